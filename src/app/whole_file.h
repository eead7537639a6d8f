// Writing a file whole or not at all.
#ifndef TL_APP_WHOLE_FILE_H
#define TL_APP_WHOLE_FILE_H

#include <stdio.h>

#include "tallow/base.h"

/// Writes the content, and returns 0 or an errno value.
typedef int tl_file_filler(FILE *stream, const void *user);

/// Fills a new file beside `path` and renames it, so that a failure leaves what was there. A link is
/// followed, and an old file's permissions are kept. A pipe or a device is written to directly.
tl_status tl_file_write_whole(const char *path, tl_file_filler *fill, const void *user, tl_error *error);

#endif
