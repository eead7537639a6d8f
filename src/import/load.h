// One run of an importer: its memory, its messages and its limits.
//
// The first failure is kept and later ones are ignored, so a reader may take several fields and then ask
// tl_load_ok once. Whatever returns NULL or false for a failure has already reported it.
#ifndef TL_IMPORT_LOAD_H
#define TL_IMPORT_LOAD_H

#include "import/store.h"

#ifdef __GNUC__
#define TL_PRINTF(place) __attribute__((format(printf, (place), (place) + 1)))
#else
#define TL_PRINTF(place)
#endif

enum {
    TL_LIMIT_MEMORY = 1 << 30,
    TL_LIMIT_FILE = 1 << 28,
    TL_LIMIT_NODES = 8000000, ///< elements, attributes and values in one file
    TL_LIMIT_DEPTH = 200,
    TL_LIMIT_IMAGE_SIDE = 16384,
    TL_LIMIT_IMAGE_PIXELS = 1 << 26,
    TL_LIMIT_WARNINGS = 100,
};

/// Somewhere in a file. A line of 0 is the file as a whole.
typedef struct tl_place {
    const char *file;
    uint32_t line;
} tl_place;

/// What messages are about, as in: light "torch" (object 17). Any part may be NULL.
typedef struct tl_subject {
    const char *kind, *name;
    const char *counted_as;
    uint32_t number;
} tl_subject;

/// A file that has been read.
typedef struct tl_load_file {
    const char *path;
    struct tl_load_file *next;
} tl_load_file;

typedef struct tl_load {
    tl_store kept;    ///< becomes part of the result
    tl_store scratch; ///< ends with the load
    const char *path; ///< of the file that was asked for
    tl_error error;
    tl_subject subject;
    void (*warn)(void *user, const char *message);
    const void *(*read)(void *user, const char *path, size_t *size);
    void *user;
    const char *folder; ///< if set, nothing outside it is read
    uint32_t warnings;
    tl_load_file *files; ///< the latest first
    uint32_t file_count;
    struct tl_load_memo **memos;
} tl_load;

static inline bool tl_load_ok(const tl_load *load)
{
    return load->error.status == TL_OK;
}

/// Reports a fault in a file's content.
void tl_load_fail(tl_load *load, tl_place place, const char *format, ...) TL_PRINTF(3);
void tl_load_fail_as(tl_load *load, tl_status status, tl_place place, const char *format, ...) TL_PRINTF(4);
void tl_load_fail_memory(tl_load *load);
void tl_load_warn(tl_load *load, tl_place place, const char *format, ...) TL_PRINTF(3);

/// Uncleared memory from one of the load's two stores. It is NULL once the load has failed.
void *tl_load_take(tl_load *load, tl_store *store, size_t count, size_t size);
void *tl_load_take_zeroed(tl_load *load, tl_store *store, size_t count, size_t size);

#define TL_KEPT(load, type, count) ((type *)tl_load_take_zeroed(load, &(load)->kept, count, sizeof(type)))
#define TL_SCRATCH(load, type, count)                                                                        \
    ((type *)tl_load_take_zeroed(load, &(load)->scratch, count, sizeof(type)))

/// A terminated copy of `length` bytes.
char *tl_load_copy(tl_load *load, tl_store *store, const char *text, size_t length);

/// A copy in the kept store; "" on failure.
const char *tl_load_keep(tl_load *load, const char *text);

char *tl_load_print(tl_load *load, tl_store *store, const char *format, ...) TL_PRINTF(3);

/// A slot for whatever is made from `key`, so that it is made once. It holds NULL at first.
void **tl_load_memo(tl_load *load, const char *kind, const char *key);

#endif
