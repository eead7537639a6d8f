// Finding and reading the files that other files name.
#ifndef TL_IMPORT_FILE_H
#define TL_IMPORT_FILE_H

#include "import/load.h"

typedef struct tl_file {
    const char *path; ///< as it was found, in the kept store
    uint8_t *bytes;   ///< in the scratch store, with a zero after them
    size_t size;
} tl_file;

/// The path that `name` means inside the file at `from`, with forward slashes and no needless dots.
char *tl_file_resolve(tl_load *load, const char *from, const char *name);

/// Reads a file that is named at `named_at`. A name in the wrong letter case is found, with a warning.
bool tl_file_read(tl_load *load, const char *path, tl_place named_at, tl_file *file);

/// The same for a file that need not exist: if it does not, that is false but no failure.
bool tl_file_read_optional(tl_load *load, const char *path, tl_file *file);

/// A file's content as terminated UTF-8 with no byte-order mark, from UTF-8, 16 or 32, or Windows-1252.
char *tl_file_text(tl_load *load, const tl_file *file);

#endif
