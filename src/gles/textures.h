// Images as textures. Each is RGBA with sides that are powers of two, and has the image's top row at t = 0.
// Making one changes the binding of the active texture unit, and sets `gles->textures.rebound`.
#ifndef TL_GLES_TEXTURES_H
#define TL_GLES_TEXTURES_H

#include "gles/block.h"

typedef enum tl_gles_use {
    TL_GLES_CRISP,          ///< premultiplied and unsmoothed; the tiles of an image share textures
    TL_GLES_SMOOTH,         ///< premultiplied and bilinear, with nothing but clear texels around the area
    TL_GLES_VECTORS,        ///< opaque and unsmoothed, and laid out as TL_GLES_CRISP: for a normal map
    TL_GLES_SMOOTH_VECTORS, ///< the same, laid out as TL_GLES_SMOOTH, with flat normals around the area
    TL_GLES_CUT_OUT,        ///< premultiplied and unsmoothed, laid out as TL_GLES_SMOOTH
} tl_gles_use;

/// As much of an area as one texture holds. Both rectangles are in the image's texels.
typedef struct tl_gles_piece {
    uint32_t texture;
    tl_rect area;   ///< what to draw with it; a smooth area is a texel larger all round, to hold its fringe
    tl_rect extent; ///< where the texture's coordinates are 0 and 1
} tl_gles_piece;

/// A walk over the pieces of an area. There is one, unless the image is too large for a texture.
typedef struct tl_gles_pieces {
    const tl_image *image;
    tl_gles_use use;
    tl_rect area;
    int32_t across, down; ///< how far it has come: start these at 0
} tl_gles_pieces;

/// False after the last piece, or on a failure, which sets the device's `trouble`.
bool tl_gles_next_piece(tl_gles *gles, tl_gles_pieces *walk, tl_gles_piece *piece);

/// A whole image in one smooth texture, as for a cookie. One that is too large is shrunk to fit.
bool tl_gles_whole_image(tl_gles *gles, const tl_image *image, tl_gles_piece *piece);

/// Makes a texture with no mipmaps that clamps at its edges, and leaves it bound. `pixels` may be NULL.
uint32_t tl_gles_make_texture(tl_gles *gles, int32_t width, int32_t height, bool smooth, const void *pixels);

/// Deletes one, unless the context is lost. It does nothing for 0.
void tl_gles_delete_texture(tl_gles *gles, uint32_t texture, int32_t width, int32_t height);

/// The least power of two that is at least `size`.
int32_t tl_gles_power_of_two(int32_t size);

typedef struct tl_gles_textures {
    tl_gles_block entries, scratch;
    uint32_t count, last;
    int32_t side_limit; ///< a power of two, for a renderer that cannot address the largest textures (none)
    bool rebound;
} tl_gles_textures;

void tl_gles_close_textures(tl_gles *gles);

#endif
