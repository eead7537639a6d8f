// Reads an image along slanted lines, for turned sprites and cookies.
#ifndef TL_RASTER_SAMPLE_H
#define TL_RASTER_SAMPLE_H

#include "raster/field.h"

/// `s` and `t` are texels from the area's top left corner, at the centre of pixel (0, 0).
typedef struct tl_sampler {
    const tl_image *image;
    tl_rect area; ///< outside it, all is transparent
    tl_field s, t;
} tl_sampler;

/// The nearest texels to `count` pixels of a row, from (x, y) on.
void tl_sample_nearest(const tl_sampler *sampler, int32_t x, int32_t y, int32_t count, uint32_t *out);

/// The same, filtered and premultiplied. It writes whole groups of 16.
void tl_sample_smooth(const tl_kernel_table *kernels, const tl_sampler *sampler, int32_t x, int32_t y,
                      int32_t count, uint32_t *out);

#endif
