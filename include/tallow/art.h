// Art: images, and the tiles cut from them. All of it is plain data that the engine borrows and never
// writes, so it may be constant and live in flash. It must outlive the worlds and frames that use it.
#ifndef TALLOW_ART_H
#define TALLOW_ART_H

#include "tallow/base.h"

#ifdef __cplusplus
extern "C" {
#endif

/// A pixel is one integer in the CPU's byte order, named from its high bits down, as in SDL.
typedef enum tl_format {
    TL_FORMAT_ARGB8888,       ///< 0xAARRGGBB; colours are not multiplied by alpha
    TL_FORMAT_ABGR8888,       ///< 0xAABBGGRR: the bytes R, G, B, A on a little-endian CPU
    TL_FORMAT_RGB565,         ///< 16 bits, opaque
    TL_FORMAT_RGB565_SWAPPED, ///< with its two bytes exchanged, as SPI displays take it
    TL_FORMAT_INDEX8,         ///< a byte that picks from a palette; for images only
} tl_format;

typedef struct tl_image {
    const void *pixels;    ///< aligned to the size of a pixel
    int32_t width, height; ///< up to 32,767
    int32_t stride;        ///< bytes from row to row (rows with no gap)
    tl_format format;
    const uint32_t *palette; ///< for TL_FORMAT_INDEX8: 0xAARRGGBB for every index that is used
    /// A normal map of the same size (none). Red points right, green up the screen, blue at the viewer.
    const struct tl_image *normals;
    /// Colours of the same size that are added after lighting, and so glow in the dark (none).
    const struct tl_image *emissive;
} tl_image;

#define TL_CURVE_MAX 256

/// A row of heights, in which 255 is the caster's full height. Sample i stands (i + 1/2) / count of the way
/// along, and the first and last hold out to the edges.
typedef struct tl_curve {
    const uint8_t *upper; ///< the top of the caster (flat, at its full height)
    const uint8_t *lower; ///< its underside: light passes below, between legs or under a table (none)
    uint16_t count;       ///< 2 to TL_CURVE_MAX; up to 32 are drawn fastest
} tl_curve;

/// The shape that casts a shadow: two curves that cross at the caster's centre and turn with it.
typedef struct tl_outline {
    tl_curve a; ///< along the caster's own x axis, left to right
    tl_curve b; ///< along its own y axis, top to bottom
    /// Moves the crossing toward the start of b, from the front edge of upright art to the middle of its
    /// base. It is in 255ths of the caster's depth, and stays within the circle round its corners (not at
    /// all).
    uint8_t setback;
} tl_outline;

/// A line through points. Either winding will do.
typedef struct tl_polygon {
    const tl_vec *points;
    uint32_t count;
    bool open; ///< a thin wall that does not return to its first point, and has no inside
} tl_polygon;

/// What makes something a wall.
typedef struct tl_solid {
    tl_fix height; ///< (endless)
    /// For a three-quarter view: how many pixels of art, up from each edge that looks down the screen, show
    /// the wall's face. They are lit as an upright surface, which shadows climb (none).
    tl_fix face;
    /// A tile's shapes are measured from the top left of its art and flip with it (the whole cell).
    const tl_polygon *shapes;
    uint32_t shape_count;
    bool raised; ///< its top is drawn `face` pixels above its outline, as for an isometric block
} tl_solid;

/// One picture of an animation.
typedef struct tl_tile_step {
    const struct tl_tile *tile;
    uint32_t milliseconds;
} tl_tile_step;

/// A rectangle of an image, for a layer's cell or a sprite.
typedef struct tl_tile {
    const tl_image *image;            ///< NULL draws nothing, as for an unseen wall
    uint16_t x, y;                    ///< its top left corner in the image
    uint16_t width, height;           ///< (the rest of the image)
    uint16_t draw_width, draw_height; ///< its size in a layer (its own size)
    int16_t offset_x, offset_y;       ///< a shift of the art from where it would be drawn
    bool opaque;                      ///< a promise that every alpha is 255, which draws faster
    bool dull;        ///< a promise that its image's `emissive` is black here, which draws faster
    uint8_t emission; ///< 255 adds the art itself after lighting, so that it glows (0)
    uint16_t step_count;
    const tl_tile_step *steps; ///< a looping animation that is shown in this tile's place (none)
    const tl_outline *outline; ///< the shadow of a sprite while it shows this tile (its caster's)
    const tl_solid *solid;     ///< makes the cells that hold this tile walls (none)
} tl_tile;

/// How a tile is mirrored. The diagonal flip, which exchanges x and y, comes first.
typedef enum tl_flip {
    TL_FLIP_DIAGONAL = 2,
    TL_FLIP_Y = 4,
    TL_FLIP_X = 8,
} tl_flip;

/// Whether every pixel of a tile has alpha 255: the value for `tl_tile.opaque`.
bool tl_tile_is_opaque(const tl_tile *tile);

/// Whether a tile's part of its image's `emissive` is all black or clear: the value for `tl_tile.dull`.
bool tl_tile_is_dull(const tl_tile *tile);

/// The tile that an animation shows `elapsed` after its start; `tile` itself if it has none.
const tl_tile *tl_tile_at(const tl_tile *tile, tl_time elapsed);

#define TL_TRACE_SAMPLES 32

/// An outline with room for its own samples. `outline` points into the struct, so do not copy it.
typedef struct tl_traced_outline {
    tl_outline outline;
    uint8_t samples[2][TL_TRACE_SAMPLES];
} tl_traced_outline;

/// Derives an outline from a tile's alpha, and returns `&traced->outline`.
/// Seen from above, the art is highest where it is thickest. Upright art stands on its bottom edge: the
/// curves follow its top and its underside, as fractions of the tile's height, so gaps between legs show.
/// A round base, or one a little above the edge, rests on the floor, and the shadow starts under it.
/// A tile with no art, or with a fault, gives a flat outline.
const tl_outline *tl_outline_trace(tl_traced_outline *traced, const tl_tile *tile, bool upright);

#ifdef __cplusplus
}
#endif

#endif
