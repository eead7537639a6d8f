// Picture files, decoded into images.
#ifndef TL_IMPORT_PICTURE_H
#define TL_IMPORT_PICTURE_H

#include "import/file.h"
#include "tallow/art.h"

/// Decodes PNG, JPEG, BMP, GIF or TGA into a TL_FORMAT_ARGB8888 image in the kept store, and returns its
/// pixels.
uint32_t *tl_picture_decode(tl_load *load, const tl_file *file, tl_place named_at, tl_image *image);

typedef struct tl_picture_request {
    const char *path; ///< resolved; NULL with `embedded`
    const tl_file *embedded;
    tl_place named_at;
    uint32_t color_key; ///< 0xFFRRGGBB: pixels of this colour become clear (none)
    bool bare;          ///< it takes no normal map and no emissive map
    /// Resolved paths (NAME_normal.png and NAME_emissive.png beside it, if they exist).
    const char *normals, *emissive;
} tl_picture_request;

/// An image with its companions. Each is read once, however often it is asked for.
const tl_image *tl_picture_load(tl_load *load, const tl_picture_request *request);

#endif
