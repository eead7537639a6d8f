// What the importers ask of the operating system's files.
#ifndef TL_IMPORT_DISK_H
#define TL_IMPORT_DISK_H

#include "tallow/base.h"

/// The size of an ordinary file. Otherwise it returns why there is none.
const char *tl_disk_measure(const char *path, uint64_t *size);

/// Reads exactly `size` bytes, or returns why it cannot.
const char *tl_disk_read(const char *path, void *bytes, size_t size);

/// Rewrites each part of a path that does not exist to the one entry that differs from it only in letter
/// case. False if some part has none, or several.
bool tl_disk_mend_case(char *path);

/// Whether a file is in a folder or below it, once links are followed.
bool tl_disk_is_inside(const char *path, const char *folder);

#endif
