// One tile of a run, cut to a patch, and how to read its images.
#ifndef TL_RASTER_STAMP_H
#define TL_RASTER_STAMP_H

#include "raster/sample.h"

typedef struct tl_stamp {
    const tl_patch *patch;
    const tl_frame_run *run;
    const tl_frame_tile *placed;
    tl_rect area;
    tl_sampler sampler; ///< for a quad; pixel (0, 0) is the view's
} tl_stamp;

/// Rows of 0xAARRGGBB pixels. `stride` counts bytes.
typedef struct tl_block {
    const uint8_t *first;
    ptrdiff_t stride;
} tl_block;

/// Cuts one of a run's tiles to the patch. False if nothing is left.
bool tl_stamp_place(tl_stamp *stamp, const tl_frame_tile *placed);

/// Whether its art is filtered, and so premultiplied.
static inline bool tl_stamp_is_smooth(const tl_stamp *stamp)
{
    return stamp->run->quad && stamp->run->quad->smooth;
}

/// The pixels of its area in one of its tile's images: where they lie if they need no change, else copied to
/// `spare`, which has the stride of the patch's buffers.
tl_block tl_stamp_read(const tl_stamp *stamp, const tl_image *image, bool smooth, uint32_t *spare);

/// The same for its normal map, with the normals turned as the art is.
tl_block tl_stamp_read_normals(const tl_stamp *stamp, uint32_t *spare);

#endif
