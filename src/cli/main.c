// The tallow command: picks a subcommand, and answers --help and --version.
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "app/failure.h"
#include "cli/command.h"

static const tl_command *const commands[] = {
    &tl_play_command, &tl_render_command, &tl_info_command, &tl_bench_command, NULL,
};

static void print_overview(FILE *stream)
{
    fputs("Usage: tallow COMMAND [ARGUMENTS]\n\nLights, shadows and fog for Tiled maps, and glTF "
          "models.\n\nCommands:\n",
          stream);
    for (const tl_command *const *command = commands; *command; command++) {
        fprintf(stream, "  %-8s %s\n", (*command)->name, (*command)->summary);
    }
    fputs("\n\"tallow COMMAND --help\" lists a command's options, and \"tallow --version\" gives the "
          "version.\n",
          stream);
}

static bool has_word(const tl_call *call, const char *word)
{
    for (int i = 0; i < call->argc && strcmp(call->argv[i], "--") != 0; i++) {
        if (strcmp(call->argv[i], word) == 0) {
            return true;
        }
    }
    return false;
}

static const tl_command *find_command(const char *name)
{
    const tl_command *const *command = commands;
    while (*command && strcmp((*command)->name, name) != 0) {
        command++;
    }
    return *command;
}

static tl_exit dispatch(tl_call *call)
{
    if (call->argc < 1) {
        print_overview(stderr);
        return TL_EXIT_USAGE;
    }
    const char *name = call->argv[0];
    const tl_command *command = find_command(name);
    bool help = has_word(call, "--help") || has_word(call, "-h");
    if (has_word(call, "--version")) {
        puts("tallow " TL_VERSION);
        return TL_EXIT_OK;
    }
    if (!command && ((help && name[0] == '-') || strcmp(name, "help") == 0)) {
        print_overview(stdout);
        return TL_EXIT_OK;
    }
    if (!command) {
        tl_error error;
        tl_app_fail(&error, TL_ERROR_INVALID, "there is no command \"%s\"", name);
        return tl_command_misused(NULL, error.message);
    }
    if (help && command->print_help) {
        printf("Usage: tallow %s %s\n\n%s.\n\n", name, command->arguments, command->summary);
        command->print_help();
        return TL_EXIT_OK;
    }
    return command->run(call);
}

int main(int argc, char **argv)
{
    // A limit on file sizes then fails the write, which cleans up, instead of ending the process.
    signal(SIGXFSZ, SIG_IGN);
    tl_exit status = dispatch(&(tl_call){.program = argv[0], .argc = argc - 1, .argv = argv + 1});
    if (fflush(stdout) != 0 || ferror(stdout)) {
        tl_error error;
        tl_app_fail(&error, TL_ERROR_FILE, "standard output: cannot write: %s", strerror(errno));
        status = tl_command_fail(&error);
    }
    return (int)status;
}
