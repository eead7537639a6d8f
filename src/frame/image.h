// Reading the pixels of images and tiles, in any format.
#ifndef TL_FRAME_IMAGE_H
#define TL_FRAME_IMAGE_H

#include "tallow/art.h"

static inline int32_t tl_format_bytes(tl_format format)
{
    if (format == TL_FORMAT_INDEX8) {
        return 1;
    }
    return format == TL_FORMAT_ARGB8888 || format == TL_FORMAT_ABGR8888 ? 4 : 2;
}

static inline ptrdiff_t tl_image_stride(const tl_image *image)
{
    return image->stride ? image->stride : (ptrdiff_t)image->width * tl_format_bytes(image->format);
}

static inline const uint8_t *tl_image_address(const tl_image *image, int32_t x, int32_t y)
{
    return (const uint8_t *)image->pixels + y * tl_image_stride(image) +
           (ptrdiff_t)x * tl_format_bytes(image->format);
}

static inline int32_t tl_tile_width(const tl_tile *tile)
{
    return tile->width || !tile->image ? tile->width : tile->image->width - tile->x;
}

static inline int32_t tl_tile_height(const tl_tile *tile)
{
    return tile->height || !tile->image ? tile->height : tile->image->height - tile->y;
}

/// The emissive image that a tile needs, or NULL.
static inline const tl_image *tl_tile_emissive(const tl_tile *tile)
{
    return tile->dull ? NULL : tile->image->emissive;
}

/// Converts `count` pixels, `step` bytes apart and at any alignment, to 0xAARRGGBB.
void tl_pixels_read(uint32_t *out, const uint8_t *from, ptrdiff_t step, int32_t count, tl_format format,
                    const uint32_t *palette);

/// One pixel of an image as 0xAARRGGBB. It must be inside.
uint32_t tl_image_pixel(const tl_image *image, int32_t x, int32_t y);

/// What is wrong with an image or its companions, or NULL.
const char *tl_image_fault(const tl_image *image);

/// What is wrong with a tile's art, its animation, its outline or its solid, or NULL.
const char *tl_tile_fault(const tl_tile *tile);

/// What is wrong with an outline, or NULL.
const char *tl_outline_fault(const tl_outline *outline);

/// What is wrong with a solid, or NULL.
const char *tl_solid_fault(const tl_solid *solid);

#endif
