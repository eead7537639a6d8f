// The contents of a frame, for those who write a renderer. Places are measured from the view's top left
// corner, and a pixel's centre is at (x + 1/2, y + 1/2). docs/methods.md gives the equations.
#ifndef TALLOW_FRAME_H
#define TALLOW_FRAME_H

#include "tallow/light.h"
#include "tallow/query.h"
#include "tallow/view.h"

#ifdef __cplusplus
extern "C" {
#endif

/// The height of a wall that has none.
#define TL_ENDLESS INT32_MAX

/// Pixels of the view, from `left` and `top` up to but not including `right` and `bottom`.
typedef struct tl_frame_box {
    int16_t left, top, right, bottom;
} tl_frame_box;

/// Which light some art takes.
typedef struct tl_frame_surface {
    uint32_t mask;  ///< that of the lights that share a bit with this; 0 leaves it unlit
    uint32_t owner; ///< the id of a caster whose shadow does not fall on it, or 0
    bool upright;   ///< pixel (x, y) shows the floor point (x, foot), at a height of foot - y
    tl_fix foot;
    /// Runs in a row with equal surfaces may be blended first and lit once, those of coat 0 with the
    /// background. Normal maps make that differ from lighting each alone, so a coat never depends on what is
    /// in view.
    uint32_t coat;
} tl_frame_surface;

/// A tile to draw. Its animation is already resolved, and it has an image.
typedef struct tl_frame_tile {
    const tl_tile *tile;
    int16_t x, y;  ///< the top left corner of the flipped art
    uint8_t flips; ///< tl_flip bits
} tl_frame_tile;

/// Where a turned or scaled tile lies, flips included: its art spans corner + s * across + t * down, with s
/// and t from 0 to 1 along the art's own x and y.
typedef struct tl_frame_quad {
    tl_vec corner, across, down;
    bool smooth; ///< sample it bilinearly
} tl_frame_quad;

/// Tiles that are drawn in order and painted alike: a row of a layer, or a sprite.
typedef struct tl_frame_run {
    const tl_frame_tile *tiles;
    uint32_t tile_count;
    const tl_frame_quad *quad; ///< if set, there is one tile, and this replaces its x, y and flips
    tl_frame_box box;          ///< around all of them, cut to the view
    uint32_t tint;             ///< 0xAARRGGBB, which multiplies the art
    tl_frame_surface surface;
} tl_frame_run;

/// One height curve, projected from one light. For a floor point P, at a height z:
///
///     behind = (P - center) . normal        t = 1 + behind * growth
///     along  = ((P - center) . axis - behind * skew) / t
///     depth  = t * height(along) - behind * rise - z
///
/// P is in the shadow where behind >= 0, |along| <= length / 2 and depth >= 0.
typedef struct tl_frame_strip {
    tl_curve curve; ///< `count` is at least 2
    tl_vec axis;    ///< unit, from the first sample to the last
    tl_vec normal;  ///< unit, away from the light
    tl_fix length;
    int32_t growth; ///< 1 / the light's distance from the curve's line, with 30 bits of fraction; 0 for a sun
    tl_fix skew, rise;
    tl_fix side_scale[2]; ///< turns t * (length / 2 +- along) into pixels from each side
    /// The occlusion rises from the tip over a depth of min(height, soft_base + soft_slope * height).
    tl_fix soft_base, soft_slope;
    tl_fix weight;           ///< its share of the shadow, up to 1
    uint8_t lowest, highest; ///< the extremes of `curve.upper`
} tl_frame_strip;

/// The shadow of one caster from one light. It takes away the weighted sum of its strips.
typedef struct tl_frame_shadow {
    tl_vec center;
    tl_fix height; ///< what 255 stands for in the curves
    uint32_t owner;
    tl_frame_box box; ///< around the floor that it can darken; it may reach outside the view
    uint32_t strip_count;
    tl_frame_strip strips[2]; ///< two while the curves cross-fade
} tl_frame_shadow;

/// An end of a wall's edge, as one light sees it.
typedef struct tl_frame_corner {
    tl_vec at;
    tl_vec ray;    ///< unit, away from the light
    tl_fix spread; ///< half the width of the penumbra, for each pixel along the ray
    bool hidden;   ///< the ray arrives through a wall, so the edge's glow must keep inside it
} tl_frame_corner;

/// A wall's edge, as one light sees it. The shadows of a light's edges add up, so that seams close.
typedef struct tl_frame_edge {
    tl_frame_corner ends[2]; ///< clockwise round the wall
    tl_vec normal;           ///< unit, out of the wall
    tl_fix height;           ///< or TL_ENDLESS
    tl_fix face;             ///< how far above it the wall's top begins
    bool blocks;             ///< light leaves the wall here, so that it has a shadow
    bool oblique;            ///< the light is past one of its ends, so its shadow begins at that corner
    bool low; ///< it is below the light: its shadow ends, and skips the tops of walls as high as itself
    /// A point at height z, `behind` the edge, is in its shadow while z + behind * fall < crest.
    tl_fix fall, crest;
    tl_fix length;    ///< how far a low wall's shadow runs along the longer of its two rays
    tl_fix tip_blur;  ///< the width of a low wall's penumbra at the end of its shadow
    tl_fix glow;      ///< 0 to 1: the light that enters the top of a tall wall here
    tl_frame_box box; ///< around the floor that it can darken; it may reach outside the view
} tl_frame_edge;

typedef struct tl_frame_light {
    tl_vec position;
    tl_fix height, radius;
    tl_rgb color;     ///< with intensity and flicker
    tl_vec direction; ///< unit
    tl_fix cone;      ///< a half-angle, or 0
    tl_falloff falloff;
    const tl_image *cookie;
    uint32_t mask;
    bool sun;
    tl_fix slope;     ///< the tangent of a sun's elevation
    bool shadows;     ///< false if it shines through walls
    tl_frame_box box; ///< around the floor that it can light; it may reach outside the view
    /// Equal keys promise equal wall shadows at equal places in the world. It is 0 if they will not last.
    uint64_t wall_key;
    const tl_frame_edge *edges; ///< those that can change no pixel of the view may be left out
    uint32_t edge_count;
    const tl_frame_shadow *casts;
    uint32_t cast_count;
} tl_frame_light;

/// A wall's top: the pixels whose centres are inside this polygon by the even-odd rule.
typedef struct tl_frame_top {
    const tl_vec *points;
    uint32_t count;
    tl_fix height;    ///< or TL_ENDLESS
    tl_frame_box box; ///< cut to the view
    tl_fix lift;      ///< how far above the wall's outline `points` have been moved
} tl_frame_top;

/// A wall's face: the pixels up to `height` above the line from `left` to `right`. Each shows the point of
/// that line below it, raised by the distance between them. Later faces cover earlier ones.
/// `left.x` is less than `right.x`. An edge steeper than 4 in 1 has no face, which would be a sliver, and nor
/// has one that is buried in a wall at least as high.
typedef struct tl_frame_face {
    tl_vec left, right;
    tl_fix height;
    /// Only its pixels in this box show. One that a raised top partly hides comes several times, with a box
    /// for each part that is left.
    tl_frame_box box;
} tl_frame_face;

/// Fog turns a pixel into shade * color + (1 - cover) * pixel. Both run from 0 to 32,767.
typedef struct tl_frame_fog_sample {
    int16_t cover, shade;
} tl_frame_fog_sample;

/// One side of a fog: a point P is inside while P . normal >= offset.
typedef struct tl_frame_fog_side {
    tl_vec normal;
    tl_fix offset;
} tl_frame_fog_side;

/// Fog as a lattice that is square to the view, to be interpolated bilinearly.
typedef struct tl_frame_fog {
    const tl_frame_fog_sample *samples; ///< row by row
    int32_t columns, rows;              ///< at least 2 each
    tl_point origin;                    ///< the place of the first sample, from the view's corner
    tl_point step;                      ///< from one sample to the next: at least a pixel
    tl_frame_box box;                   ///< the pixels to draw: their centres are all inside the lattice
    tl_color color;
    bool lit;            ///< `color` is multiplied by the light on the floor
    uint32_t side_count; ///< the sides that cut through `box`, if the fog is slanted
    tl_frame_fog_side sides[4];
} tl_frame_fog;

/// Draw the background and the runs in order, each times the light on its surface, and then the fogs.
struct tl_frame {
    int32_t x, y; ///< the world pixel at the top left
    int32_t width, height;
    tl_color background;
    bool covered; ///< opaque tiles hide all of the background
    bool lit;     ///< false if no pixel's light differs from 1, so that lighting can be skipped
    tl_rgb ambient;
    tl_shadow_style shadow_style;
    tl_fix wall_glow;
    uint8_t steps;
    tl_dither dither;
    const tl_frame_run *runs;
    uint32_t run_count;
    uint32_t overlay_count; ///< the last this many runs, all unlit, go over the fog
    const tl_frame_light *lights;
    uint32_t light_count;
    const tl_frame_top *tops;
    uint32_t top_count;
    const tl_frame_face *faces;
    uint32_t face_count;
    const tl_frame_fog *fogs;
    uint32_t fog_count;
};

#ifdef __cplusplus
}
#endif

#endif
