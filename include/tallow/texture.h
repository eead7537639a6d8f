// The pixels of 3D textures, and how they are sampled (tallow::scene).
#ifndef TALLOW_TEXTURE_H
#define TALLOW_TEXTURE_H

#include "tallow/base.h"

#ifdef __cplusplus
extern "C" {
#endif

#define TL_TEXTURE_SIZE_MAX 16384

/// Bytes in the order of the name. Colours are not multiplied by alpha.
typedef enum tl_texel_format {
    TL_TEXELS_RGBA8,
    TL_TEXELS_RGB8,
    TL_TEXELS_LA8, ///< grey and alpha
    TL_TEXELS_L8,
} tl_texel_format;

/// Rows with no gap between them. The first row is at v = 0, as in glTF and glTexImage2D.
typedef struct tl_bitmap {
    const void *data;
    int32_t width, height; ///< 1 to TL_TEXTURE_SIZE_MAX
    tl_texel_format format;
} tl_bitmap;

typedef enum tl_wrap {
    TL_WRAP_REPEAT,
    TL_WRAP_CLAMP,
    TL_WRAP_MIRROR,
} tl_wrap;

typedef enum tl_filter {
    TL_FILTER_LINEAR,
    TL_FILTER_NEAREST,
    TL_FILTER_NONE, ///< for `mipmap` only: use no mipmaps
} tl_filter;

typedef struct tl_sampling {
    tl_wrap wrap_u, wrap_v;
    tl_filter magnify, minify, mipmap;
} tl_sampling;

/// The bytes that `bitmap` takes, or 0 if its size or format makes no sense.
size_t tl_bitmap_size(const tl_bitmap *bitmap);

/// Stretches or shrinks a bitmap to `width` by `height` in the same format, as for a device that wants powers
/// of two or has a small limit. Shrinking averages all that a new texel covers. It allocates nothing.
tl_status tl_bitmap_resize(const tl_bitmap *from, int32_t width, int32_t height, void *to);

#ifdef __cplusplus
}
#endif

#endif
