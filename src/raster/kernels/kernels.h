// The inner loops of the CPU renderer, behind one table for each instruction set.
//
// Most work on a cell: 16 columns of up to 16 rows, lined up with the world's multiples of 16. A plane is a
// cell's 16-bit values, row after row. Visibility runs from 0 to TL_VISIBLE, and other fractions from 0 to
// 32,767.
#ifndef TL_RASTER_KERNELS_H
#define TL_RASTER_KERNELS_H

#include "tallow/frame.h"
#include "tallow/raster.h"

enum {
    TL_CELL = 16,
    TL_VISIBLE = 32768,
    TL_FRACTION = 32767,
    TL_LIGHT_BITS =
        11, ///< a light plane holds rows of 16 reds, 16 greens and 16 blues, with this many bits of fraction
    TL_LIGHT_ROW = 3 * TL_CELL,
    TL_EDGE_BITS = 10, ///< the fraction of a distance in pixels, and of the occlusion by walls
    TL_EDGE_ONE = 1 << TL_EDGE_BITS,
    TL_RADIUS_BITS = 12,
    TL_GLOW_BITS = 11,
    TL_FULL_HEIGHT = 255 * 128,          ///< a caster's height, in the shadow kernel
    TL_TIP_OCCLUSION = TL_FRACTION / 10, ///< where a fading shadow ends
    TL_SHORT_CURVE = 32, ///< the bytes that may be read from a curve's table, however short it is
};

/// The rows of a cell to work on. Planes begin at the first of them.
typedef struct tl_rows {
    int16_t first, count;
} tl_rows;

/// A value that is linear over a cell: at its centre, and its change over 16 columns and over 16 rows.
typedef struct tl_ramp {
    int16_t center, across, down;
} tl_ramp;

/// Rounding thresholds from 0 to 255, for four rows, with room to start at any of four columns.
typedef struct tl_thresholds {
    uint16_t rows[4][TL_CELL + 4];
    bool even; ///< they are all the same
} tl_thresholds;

/// Pixels in memory. `stride` counts pixels.
typedef struct tl_pixels {
    uint32_t *first;
    ptrdiff_t stride;
} tl_pixels;

/// From a light to the floor point, in radii. `x` never changes down a column, and `y` changes only one way.
typedef struct tl_reach_job {
    tl_ramp x, y;
    tl_falloff falloff;
    bool sun;
    uint16_t rim_gain; ///< for TL_FALLOFF_NONE: half the radius in pixels
} tl_reach_job;

typedef struct tl_add_job {
    int16_t color[3];
    const uint16_t *ambient; ///< for the first light in a cell: the three values to start from; else NULL
} tl_add_job;

/// What a light meets in a cell beside its weight, and the light planes that it adds to. Either may be NULL.
typedef struct tl_surface_job {
    uint16_t *flat;
    uint16_t *bumped; ///< takes as much more than `flat` as `normals` face the light
    tl_pixels normals;
    tl_ramp toward[2];      ///< to the light, in its heights, with TL_RADIUS_BITS of fraction
    const uint32_t *cookie; ///< rows of 16 premultiplied pixels, or NULL
} tl_surface_job;

typedef struct tl_cone_job {
    tl_ramp along, aside; ///< in any one unit
    int16_t half_angle;   ///< with 180 degrees as 32,767
    int16_t angle_shift;  ///< (angle << angle_shift) * angle_scale / 65,536 is its fraction of half_angle
    uint16_t angle_scale;
    int16_t rounds;
} tl_cone_job;

/// One strip of a caster's shadow. The first three ramps are divided by the cell's largest t.
typedef struct tl_strip_job {
    tl_ramp t;
    tl_ramp along;    ///< t times the samples from the curve's middle, with 7 + along_shift bits of fraction
    tl_ramp ray;      ///< t times the ray's height at the curve, shifted right by ray_shift
    tl_ramp edges[3]; ///< pixels inside the curve's line and the two sides, plus a half
    const uint8_t *upper, *lower;
    int16_t count;
    int16_t along_shift, ray_shift;
    int16_t depth_limit, depth_shift; ///< (depth << depth_shift) * depth_scale / 65,536 undoes the division
    uint16_t depth_scale;
    int16_t t_rounds, soft_rounds;
    tl_shadow_style style;
    int16_t half_soft_base, half_soft_slope;
    int16_t pixel_depth; ///< how much the depth changes in a pixel, where the curve is level
    int16_t steepness;   ///< and how much more for each unit between neighbouring samples
    int16_t tip_shift;   ///< (pixel_depth << tip_shift) * tip_scale / 65,536 is TL_TIP_OCCLUSION
    uint16_t tip_scale;
    uint16_t weight; ///< of 65,535
} tl_strip_job;

/// How far a pixel is to one side of the ray through a wall's corner, in widths of the penumbra.
typedef struct tl_step_job {
    tl_ramp aside; ///< TL_EDGE_ONE / 2 << shift at the rim of the cell's widest penumbra
    tl_ramp width; ///< as a fraction of that widest
    int16_t least_width, shift, rounds;
    bool soft;
    bool begins;    ///< some pixels come before the corner
    tl_ramp beyond; ///< if so, pixels past it
    int16_t divide; ///< and the `aside` at which those before it step sharply
} tl_step_job;

typedef struct tl_wedge_job {
    tl_step_job steps[2];
    tl_ramp behind, beyond[2]; ///< pixels past the edge's line, and past each corner's lead-in
    tl_ramp tip, cap;          ///< what is left of a shadow that ends
    bool gated, oblique, ends;
    int16_t height;     ///< tops this high are spared
    const int16_t *top; ///< or NULL
} tl_wedge_job;

typedef struct tl_glow_job {
    tl_ramp depth, past[2]; ///< from the edge's line, and past each end, in widths of the glow
    tl_ramp inside;         ///< the share that a hidden corner leaves
    int16_t strength;
} tl_glow_job;

/// A fog's cover and shade along two rows of its lattice.
typedef struct tl_fog_lines {
    int16_t *cover[2], *shade[2];
} tl_fog_lines;

/// Columns that lie between the same samples of a fog's lattice, in one cell.
typedef struct tl_fog_piece {
    const tl_frame_fog_sample *samples[2]; ///< the left one in each of the two rows
    int32_t column;
    int16_t start, step; ///< the first column's fraction of the way to the right, and the next one's more
} tl_fog_piece;

typedef struct tl_fog_job {
    tl_fog_lines lines;  ///< from the first cell's first column
    int32_t start, step; ///< a row's fraction of the way between the lines, and the next row's more
    int32_t skipped;     ///< how many rows that one is above the first to draw
    uint16_t color[3];   ///< times 256
    const tl_thresholds *thresholds;
    const uint16_t *light; ///< or NULL
    const tl_ramp *sides;  ///< four: pixels inside each, plus a half; or NULL
} tl_fog_job;

/// A rectangle of pixels to put on others. Up to 15 pixels after each row of `to` are rewritten unchanged.
typedef struct tl_blit_job {
    tl_pixels to;
    const uint8_t *from; ///< 0xAARRGGBB, at any alignment
    ptrdiff_t from_stride;
    int32_t width, height;
    uint32_t tint;
    bool premultiplied;
    /// For a blend, other pixels whose alpha stands in for that of `from`, or NULL.
    const uint8_t *cover;
    ptrdiff_t cover_stride;
    /// With `cover`: the colours are multiplied by their own alpha unless they are premultiplied, and
    /// `emission` / 255 of the cover's colours is added.
    bool glows;
    uint8_t emission;
} tl_blit_job;

/// Four texels round each of 16 points, top left, top right, bottom left and bottom right, and the fractions
/// between them.
typedef struct tl_texels {
    uint32_t corners[4][TL_CELL];
    int16_t across[TL_CELL], down[TL_CELL];
} tl_texels;

typedef struct tl_write_job {
    uint8_t *to;
    ptrdiff_t to_stride;
    tl_format format;
    tl_pixels from; ///< up to 15 pixels after each row are read
    int32_t width, height;
    const tl_thresholds *thresholds;
    int32_t column, row; ///< where the first pixel lies in its cell
} tl_write_job;

typedef struct tl_kernel_table {
    /// Sets `count` values, a multiple of 16.
    void (*fill)(uint16_t *plane, int32_t count, uint16_t value);

    /// Adds a light of smooth falloff: `reach` and `add` in one. `visibility` may be NULL.
    void (*shine)(const tl_reach_job *reach, const tl_add_job *add, const uint16_t *visibility,
                  uint16_t *light, tl_rows rows);
    /// Turns visibility into a weight, by multiplying it by the falloff.
    void (*reach)(const tl_reach_job *job, uint16_t *plane, tl_rows rows);
    void (*cone)(const tl_cone_job *job, uint16_t *visibility, tl_rows rows);
    /// Rounds weights to multiples of 1 / steps.
    void (*quantize)(int16_t steps, uint16_t *weight, tl_rows rows);
    void (*add)(const tl_add_job *job, const tl_surface_job *surface, const uint16_t *weight, tl_rows rows);

    /// Takes the strip's share of `before` from `visibility`. They may be the same plane.
    void (*strip)(const tl_strip_job *job, const uint16_t *before, uint16_t *visibility, tl_rows rows);

    /// In the columns whose bits are set, raises `top` to `value`; a negative value replaces it.
    void (*raise)(int16_t *top, uint16_t columns, int16_t value, int32_t rows);
    void (*wedge)(const tl_wedge_job *job, uint16_t *occlusion, tl_rows rows);
    void (*glow)(const tl_glow_job *job, uint16_t *glow, tl_rows rows);
    /// Turns occlusion into visibility. Where `top` is at least `tall`, only `glow` is left. Either may be
    /// NULL.
    void (*settle)(uint16_t *plane, const int16_t *top, int16_t tall, const uint16_t *glow, tl_rows rows);
    /// Clears visibility wherever `top` is outside `least` to `most`.
    void (*keep)(uint16_t *visibility, const int16_t *top, int16_t least, int16_t most, tl_rows rows);

    /// Multiplies premultiplied pixels by light, and adds `emissive`, which has their stride, unless it is
    /// NULL.
    void (*shade)(tl_pixels pixels, const uint16_t *light, const uint32_t *emissive,
                  const tl_thresholds *thresholds, tl_rows rows);

    /// Fills 16 columns of each line for each piece in turn.
    void (*spread)(const tl_fog_piece *pieces, int32_t count, const tl_fog_lines *lines);
    /// Blends fog over a cell.
    void (*fog)(const tl_fog_job *job, tl_pixels pixels, tl_rows rows);
    /// The same for a row of cells, faster, if the job has no light, no sides and no dither.
    void (*haze)(const tl_fog_job *job, tl_pixels pixels, int32_t cells, int32_t rows);

    /// Sets the pixels of a cell.
    void (*clear)(tl_pixels pixels, uint32_t pixel, int32_t rows);
    /// Copies pixels and makes them opaque.
    void (*copy)(const tl_blit_job *job);
    void (*blend)(const tl_blit_job *job);
    /// Multiplies the red and green of normals by a matrix with 14 bits of fraction, row by row, in whole
    /// groups of 16. A pixel of zeros, from beyond a tile's border, becomes flat.
    void (*turn)(tl_pixels normals, int32_t width, int32_t height, const int16_t matrix[4]);
    /// Filters texels into 16 premultiplied pixels.
    void (*mix)(const tl_texels *texels, uint32_t *pixels);
    void (*write)(const tl_write_job *job);
} tl_kernel_table;

extern const tl_kernel_table tl_kernels_scalar, tl_kernels_word;

/// The table of a set that needs no special instruction, else NULL.
static inline const tl_kernel_table *tl_kernels_find_portable(tl_kernels kernels)
{
    if (kernels == TL_KERNELS_WORD) {
        return &tl_kernels_word;
    }
    return kernels == TL_KERNELS_SCALAR ? &tl_kernels_scalar : NULL;
}

/// A set's table if this build and this CPU have it, else NULL. The build picks the file that answers.
const tl_kernel_table *tl_kernels_find(tl_kernels kernels);

#endif
