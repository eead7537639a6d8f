// Lights. A pixel is its art times min(ambient + the sum of the lights that reach it, 2).
#ifndef TALLOW_LIGHT_H
#define TALLOW_LIGHT_H

#include "tallow/art.h"
#include "tallow/world.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tl_light {
    uint32_t id;
} tl_light;

#define TL_RADIUS_MAX 8192
#define TL_INTENSITY_MAX 15

/// How light weakens with x, the distance along the floor divided by the radius.
typedef enum tl_falloff {
    TL_FALLOFF_SMOOTH,         ///< (1 - x^2)^2
    TL_FALLOFF_LINEAR,         ///< 1 - x
    TL_FALLOFF_INVERSE_SQUARE, ///< (1 - x^2)^2 / (1 + 15 x^2): a hot core and a long tail
    TL_FALLOFF_NONE,           ///< full out to the radius, as suits a cookie
} tl_falloff;

typedef struct tl_light_desc {
    tl_point position;
    tl_color color;   ///< (white)
    tl_fix intensity; ///< up to TL_INTENSITY_MAX (1)
    tl_fix radius;    ///< up to TL_RADIUS_MAX; less than 3 is drawn as 3 (5 tiles)
    tl_fix height;    ///< above the floor, up to 8,192: a lower light casts longer shadows (2 tiles)
    tl_fix size;      ///< the flame's radius, which softens wall shadows with distance, up to 256 (a point)
    tl_falloff falloff;
    tl_fix direction; ///< the way that a cone or a cookie points, or that a sun's light travels
    tl_fix cone;      ///< a half-angle up to 180: full light within half of it, none beyond it (no cone)
    tl_fix flicker;   ///< 0 to 1: how much it wavers, and its casters' shadows with it (steady)
    /// A picture that colours the light, stretched over the square of its radius and turned by `direction`.
    const tl_image *cookie;
    uint32_t mask; ///< it touches the art and the casters whose masks share a bit with this (every bit)
    bool off;
    bool no_shadows; ///< it shines through casters and walls
    tl_path path;

    /// A sun shines everywhere from one direction. It has no position, radius, height, cone or cookie.
    bool sun;
    tl_fix elevation; ///< a sun's angle above the horizon, up to 90; less than 4 is drawn as 4 (45)
    /// With a length, a sun follows tl_daylight_at: that is multiplied by `color` and `intensity`, turned by
    /// `direction` and scaled to reach `elevation` at noon, and its sky adds to the ambient light (no days).
    tl_time day_length; ///< up to 30 real days
    tl_fix hour;        ///< the time of day at time zero, up to 24, which is midnight (12)
} tl_light_desc;

tl_light tl_light_add(tl_world *world, const tl_light_desc *desc);
tl_status tl_light_remove(tl_world *world, tl_light light);

/// Reads a light's descriptor, with its defaults filled in.
tl_status tl_light_get(const tl_world *world, tl_light light, tl_light_desc *desc);
tl_status tl_light_set(tl_world *world, tl_light light, const tl_light_desc *desc);

/// Puts a light somewhere, and takes it off its path. One inside a tall wall shines from just outside it.
tl_status tl_light_move(tl_world *world, tl_light light, tl_point position);
tl_status tl_light_turn(tl_world *world, tl_light light, tl_fix direction);
tl_status tl_light_switch(tl_world *world, tl_light light, bool on);

/// Where its path has taken it.
tl_status tl_light_pose(const tl_world *world, tl_light light, tl_pose *pose);

/// The light after `light`: the first after a zero handle, and a zero handle after the last.
tl_light tl_light_next(const tl_world *world, tl_light light);

/// The sun by day and the moon by night.
typedef struct tl_daylight {
    tl_fix direction; ///< the way that light travels: west at dawn, up the screen at noon, east at dusk
    tl_fix altitude;  ///< 0 on the horizon, 1 at its highest
    tl_color color;   ///< black on the horizon, so that nothing jumps when the moon takes over
    tl_color sky;     ///< the ambient light that goes with it
} tl_daylight;

/// The light at an hour of the day. It changes smoothly, and repeats every 24.
tl_daylight tl_daylight_at(tl_fix hour);

#ifdef __cplusplus
}
#endif

#endif
