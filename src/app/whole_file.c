// Writing a file whole or not at all, on POSIX.
#include "app/whole_file.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "app/failure.h"

#define DRAFT_NAME_TRIES 100

// In the same folder, since a rename cannot cross file systems.
static FILE *open_draft(const char *path, char draft[PATH_MAX])
{
    const char *slash = strrchr(path, '/');
    int folder_length = slash ? (int)(slash - path + 1) : 0;
    for (int i = 0; i < DRAFT_NAME_TRIES; i++) {
        if (snprintf(draft, PATH_MAX, "%.*s.tallow-%ld-%d", folder_length, path, (long)getpid(), i) >=
            PATH_MAX) {
            errno = ENAMETOOLONG;
            return NULL;
        }
        FILE *stream = fopen(draft, "wbx");
        if (stream || errno != EEXIST) {
            return stream;
        }
    }
    return NULL;
}

static int close_after(FILE *stream, int cause)
{
    return fclose(stream) != 0 && cause == 0 ? errno : cause;
}

static int replace(const char *path, const struct stat *old, tl_file_filler *fill, const void *user)
{
    char draft[PATH_MAX];
    FILE *stream = open_draft(path, draft);
    if (!stream) {
        return errno;
    }
    if (old) {
        // A memory card's file system has no permissions to keep, and refuses this.
        (void)fchmod(fileno(stream), old->st_mode & 0777U);
    }
    int cause = fill(stream, user);
    if (cause == 0 && (fflush(stream) != 0 || fsync(fileno(stream)) != 0)) {
        cause = errno;
    }
    cause = close_after(stream, cause);
    if (cause == 0 && rename(draft, path) != 0) {
        cause = errno;
    }
    if (cause != 0) {
        unlink(draft);
    }
    return cause;
}

static int write_file(const char *path, tl_file_filler *fill, const void *user)
{
    struct stat old;
    if (lstat(path, &old) != 0) {
        return errno == ENOENT ? replace(path, NULL, fill, user) : errno;
    }
    if (stat(path, &old) != 0 || access(path, W_OK) != 0) {
        return errno;
    }
    char real[PATH_MAX];
    if (S_ISREG(old.st_mode) && realpath(path, real)) {
        return replace(real, &old, fill, user);
    }
    FILE *stream = fopen(path, "wb");
    return stream ? close_after(stream, fill(stream, user)) : errno;
}

tl_status tl_file_write_whole(const char *path, tl_file_filler *fill, const void *user, tl_error *error)
{
    int cause = write_file(path, fill, user);
    if (cause != 0) {
        return tl_app_fail(error, TL_ERROR_FILE, "%.900s: cannot write: %s", path, strerror(cause));
    }
    return TL_OK;
}
