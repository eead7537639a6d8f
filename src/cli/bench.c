// tallow bench: hands over to tallow-bench, a program of its own because it links other renderers.
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "app/failure.h"
#include "cli/command.h"

#define BENCH "tallow-bench"

static tl_exit run(tl_call *call)
{
    // Where the system cannot say which file is running, a command that was found on PATH looks there too.
    char self[PATH_MAX], path[PATH_MAX + sizeof BENCH] = BENCH;
    if (realpath("/proc/self/exe", self) || (strchr(call->program, '/') && realpath(call->program, self))) {
        snprintf(path, sizeof path, "%.*s/" BENCH, (int)(strrchr(self, '/') - self), self);
    }
    call->argv[0] = path;
    execvp(path, call->argv);

    tl_error error;
    tl_app_fail(&error, TL_ERROR_FILE, "%s: cannot run: %s; \"make bench\" builds it", path, strerror(errno));
    return tl_command_fail(&error);
}

const tl_command tl_bench_command = {
    .name = "bench",
    .arguments = "[OPTIONS]",
    .summary = "Measure how fast this machine draws",
    .run = run,
};
