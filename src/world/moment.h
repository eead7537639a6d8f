// Lights and casters as they are at the world's time, with paths, flicker, days and animation resolved.
#ifndef TL_WORLD_MOMENT_H
#define TL_WORLD_MOMENT_H

#include "tallow/query.h"
#include "world/world.h"

typedef struct tl_light_moment {
    tl_point position;
    tl_fix direction;
    tl_fix elevation; ///< a sun's, from 4 to 90
    tl_rgb color;     ///< with intensity and flicker
    tl_rgb sky;       ///< what a sun with days adds to the ambient light
    tl_vec sway;      ///< how far flicker has moved the flame, for casters' shadows: a pixel or two
    bool still;       ///< it has no path or days, and has not moved in the last tenth of a second
} tl_light_moment;

tl_light_moment tl_light_now(const tl_world *world, uint32_t id, const tl_light_record *light);

typedef struct tl_caster_moment {
    tl_pose pose;              ///< where its curves cross
    const tl_outline *outline; ///< its own, else that of the tile that its sprite shows, else NULL
} tl_caster_moment;

tl_caster_moment tl_caster_now(const tl_world *world, const tl_caster_record *caster);

/// From a caster to the end of its wake: about where it was a second ago, and at most 4 wakes away.
tl_vec tl_caster_trail(const tl_world *world, const tl_caster_record *caster);

#endif
