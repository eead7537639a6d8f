// Finding and reading the files that other files name.
#include "import/file.h"

#include <string.h>

#include "import/disk.h"

static bool is_absolute(const char *path)
{
    return path[0] == '/' || path[0] == '\\' || (path[0] && path[1] == ':');
}

// Tiled too resolves ".." by the letters of a path, without asking the disk.
static void tidy(char *path)
{
    char *start = path + (*path == '/');
    char *floor = start; // what lies before it is a run of "../", which a further one cannot undo
    char *out = start;
    for (const char *part = start; *part;) {
        size_t length = strcspn(part, "/");
        size_t whole = length + (part[length] == '/');
        bool up = length == 2 && part[0] == '.' && part[1] == '.';
        if (up && out > floor) {
            for (out--; out > floor && out[-1] != '/';) {
                out--;
            }
        } else if (length > 1 || (length == 1 && *part != '.')) {
            memmove(out, part, whole);
            out += whole;
            floor = up ? out : floor;
        }
        part += whole;
    }
    *out = '\0';
}

char *tl_file_resolve(tl_load *load, const char *from, const char *name)
{
    int folder_length = 0;
    for (int i = 0; from[i] && !is_absolute(name); i++) {
        folder_length = from[i] == '/' || from[i] == '\\' ? i + 1 : folder_length;
    }
    char *path = tl_load_print(load, &load->scratch, "%.*s%s", folder_length, from, name);
    if (path) {
        for (char *slash = strchr(path, '\\'); slash; slash = strchr(slash, '\\')) {
            *slash = '/';
        }
        tidy(path);
    }
    return path;
}

// With a reader of the caller's there is no disk to ask, so the letters of the path decide.
static bool is_allowed(tl_load *load, const char *path)
{
    if (!load->folder || !load->read) {
        return !load->folder || tl_disk_is_inside(path, load->folder);
    }
    const char *folder = tl_file_resolve(load, "", load->folder);
    path = tl_file_resolve(load, "", path);
    if (!folder || !path) {
        return false;
    }
    size_t length = strlen(folder);
    if (strncmp(path, folder, length) != 0) {
        return false;
    }
    bool whole_name = length ? folder[length - 1] == '/' || path[length] == '/' : !is_absolute(path);
    return whole_name && !strstr(path + length, "../");
}

static bool refuse(tl_load *load, const char *path, tl_place named_at, const char *cause)
{
    if (named_at.file) {
        tl_load_fail_as(load, TL_ERROR_FILE, named_at, "cannot read %.400s: %s", path, cause);
    } else {
        tl_load_fail_as(load, TL_ERROR_FILE, (tl_place){path, 0}, "cannot be read: %s", cause);
    }
    return false;
}

// Takes the bytes from `given`, or from the disk if that is NULL.
static bool take(tl_load *load, const char *path, tl_place named_at, const void *given, uint64_t size,
                 tl_file *file)
{
    if (size > TL_LIMIT_FILE) {
        return refuse(load, path, named_at, "it is larger than the limit of 256 MB");
    }
    tl_load_file *record = TL_SCRATCH(load, tl_load_file, 1);
    *file = (tl_file){tl_load_keep(load, path), tl_load_take(load, &load->scratch, (size_t)size + 1, 1),
                      (size_t)size};
    if (!record || !file->bytes || !tl_load_ok(load)) {
        return false;
    }
    *record = (tl_load_file){file->path, load->files};
    load->files = record;
    load->file_count++;
    file->bytes[size] = 0;
    if (given) {
        memcpy(file->bytes, given, file->size);
        return true;
    }
    const char *cause = tl_disk_read(path, file->bytes, file->size);
    return !cause || refuse(load, path, named_at, cause);
}

bool tl_file_read(tl_load *load, const char *path, tl_place named_at, tl_file *file)
{
    static const char outside[] = "it is outside the folder that reading is confined to";
    if (!path || !tl_load_ok(load)) {
        return false;
    }
    if (load->read) {
        if (!is_allowed(load, path)) {
            return refuse(load, path, named_at, outside);
        }
        size_t size = 0;
        const void *given = load->read(load->user, path, &size);
        return given ? take(load, path, named_at, given, size, file)
                     : refuse(load, path, named_at, "there is no such file");
    }
    uint64_t size = 0;
    const char *found = path;
    const char *cause = tl_disk_measure(path, &size);
    if (cause && named_at.file) {
        char *mended = tl_load_copy(load, &load->scratch, path, strlen(path));
        if (mended && tl_disk_mend_case(mended)) {
            found = mended;
            cause = tl_disk_measure(found, &size);
        }
    }
    if (cause || !is_allowed(load, found)) {
        return refuse(load, path, named_at, cause ? cause : outside);
    }
    if (found != path) {
        tl_load_warn(load, named_at, "%.400s is spelt %.400s on the disk", path, found);
    }
    return take(load, found, named_at, NULL, size, file);
}

bool tl_file_read_optional(tl_load *load, const char *path, tl_file *file)
{
    if (!path || !tl_load_ok(load)) {
        return false;
    }
    if (load->read) {
        size_t size = 0;
        const void *given = is_allowed(load, path) ? load->read(load->user, path, &size) : NULL;
        return given && take(load, path, (tl_place){0}, given, size, file);
    }
    uint64_t size = 0;
    return !tl_disk_measure(path, &size) && is_allowed(load, path) &&
           take(load, path, (tl_place){0}, NULL, size, file);
}
