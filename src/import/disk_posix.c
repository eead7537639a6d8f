// The operating system's files, on POSIX.
#define _XOPEN_SOURCE 700

#include "import/disk.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "import/text.h"

const char *tl_disk_measure(const char *path, uint64_t *size)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return strerror(errno);
    }
    if (!S_ISREG(status.st_mode)) {
        return S_ISDIR(status.st_mode) ? "it is a folder" : "it is not an ordinary file";
    }
    *size = (uint64_t)status.st_size;
    return NULL;
}

const char *tl_disk_read(const char *path, void *bytes, size_t size)
{
    FILE *file = fopen(path, "rb");
    if (!file) {
        return strerror(errno);
    }
    const char *cause = NULL;
    if (fread(bytes, 1, size, file) != size) {
        cause = ferror(file) ? strerror(errno) : "it changed while it was being read";
    }
    fclose(file);
    return cause;
}

// `name` is the last part of `path`.
static bool mend_name(char *path, char *name)
{
    char first = *name;
    *name = '\0';
    DIR *folder = opendir(name == path ? "." : path);
    *name = first;
    if (!folder) {
        return false;
    }
    size_t length = strlen(name);
    int matches = 0;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        if (strlen(entry->d_name) == length && tl_text_same(entry->d_name, name)) {
            memcpy(name, entry->d_name, length + 1);
            matches++;
        }
    }
    closedir(folder);
    return matches == 1;
}

bool tl_disk_mend_case(char *path)
{
    bool found = true;
    for (char *name = path + strspn(path, "/"); *name && found;) {
        char *end = name + strcspn(name, "/");
        char after = *end;
        *end = '\0';
        struct stat status;
        found = stat(path, &status) == 0 || mend_name(path, name);
        *end = after;
        name = end + strspn(end, "/");
    }
    return found;
}

bool tl_disk_is_inside(const char *path, const char *folder)
{
    char *real_path = realpath(path, NULL);
    char *real_folder = realpath(folder, NULL);
    bool inside = false;
    if (real_path && real_folder) {
        size_t length = strlen(real_folder);
        inside = strncmp(real_path, real_folder, length) == 0 && (length == 1 || real_path[length] == '/');
    }
    free(real_path);
    free(real_folder);
    return inside;
}
