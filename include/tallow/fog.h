// Fog: a field of heights over a parallelogram, whose thickness changes with the place of the eye.
#ifndef TALLOW_FOG_H
#define TALLOW_FOG_H

#include "tallow/world.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tl_fog {
    uint32_t id;
} tl_fog;

#define TL_FOG_GRID_MAX 1024

/// With g the fog's height from 0 to 1, and alpha the share of the picture that shows through it:
typedef enum tl_fog_style {
    TL_FOG_DARK,   ///< g * color + alpha * picture
    TL_FOG_BRIGHT, ///< (1 - alpha) * color + alpha * picture
} tl_fog_style;

typedef struct tl_fog_desc {
    tl_point position; ///< the corner at which the grid starts
    tl_point across;   ///< from there to the end of the grid's first row: tl_px(width, 0) for a rectangle
    tl_point down;     ///< and to the end of its first column: tl_px(0, height)
    tl_fog_style style;
    tl_color color;   ///< (grey if dark, white if bright)
    tl_fix density;   ///< the optical depth of fog one tile high (1)
    tl_fix height;    ///< (1 tile)
    uint16_t columns; ///< vertices in a row, from 2 to TL_FOG_GRID_MAX (16)
    uint16_t rows;    ///< vertices in a column (as many)
    /// g at each vertex, row by row, with 255 as 1. Call tl_fog_refresh after changing them.
    /// (Smooth noise, which thins out at the border. The grid then sets the size of its detail, within
    /// limits.)
    const uint8_t *heights;
    uint32_t seed; ///< picks the noise
    tl_vec wind;   ///< pixels a second by which the pattern drifts inside the fog, which stays put
    bool unlit;    ///< it keeps its colour, instead of showing the light that falls on it
    bool off;
} tl_fog_desc;

/// A fog is drawn over those that were added before it. Its corners must be in the world, and it must be at
/// least a pixel wide. With `heights` it takes columns * rows of the world's `fog_vertices`.
tl_fog tl_fog_add(tl_world *world, const tl_fog_desc *desc);
tl_status tl_fog_remove(tl_world *world, tl_fog fog);

/// Reads a fog's descriptor, with its defaults filled in.
tl_status tl_fog_get(const tl_world *world, tl_fog fog, tl_fog_desc *desc);

/// A change of wind leaves the pattern where it has drifted to.
tl_status tl_fog_set(tl_world *world, tl_fog fog, const tl_fog_desc *desc);

tl_status tl_fog_move(tl_world *world, tl_fog fog, tl_point position);
tl_status tl_fog_switch(tl_world *world, tl_fog fog, bool on);

/// Takes up a change to the fog's `heights`, by working out its normals again.
tl_status tl_fog_refresh(tl_world *world, tl_fog fog);

/// The fog after `fog`: the first after a zero handle, and a zero handle after the last.
tl_fog tl_fog_next(const tl_world *world, tl_fog fog);

#ifdef __cplusplus
}
#endif

#endif
