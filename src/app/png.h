// Pictures as PNG files.
#ifndef TL_APP_PNG_H
#define TL_APP_PNG_H

#include "tallow/art.h"

/// Writes 8-bit RGB, whole or not at all. The picture has no palette, and its stride is filled in.
tl_status tl_png_write(const char *path, const tl_image *picture, tl_error *error);

#endif
