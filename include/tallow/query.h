// Questions about light and sight, for stealth games and AI. They draw nothing, allocate nothing, and cost
// one test for each nearby light, caster and wall. They agree with the drawn floor within 4/255, away from
// the edges of shadows.
#ifndef TALLOW_QUERY_H
#define TALLOW_QUERY_H

#include "tallow/caster.h"
#include "tallow/light.h"

#ifdef __cplusplus
extern "C" {
#endif

/// An amount of light, in which TL_FIX(1) shows art as it is.
typedef struct tl_rgb {
    tl_fix r, g, b;
} tl_rgb;

/// Something that light falls on.
typedef struct tl_probe {
    tl_point position;
    tl_fix height;    ///< above the floor (on it)
    uint32_t mask;    ///< only lights whose masks share a bit with this count (1)
    tl_caster ignore; ///< whose shadow does not count: pass the player's, to ask about the player (nobody's)
} tl_probe;

/// The light at a probe, ambient included, after shadows: from 0 to TL_FIX(2) in each colour.
tl_rgb tl_world_light_at(const tl_world *world, const tl_probe *probe);

/// How bright an amount of light looks: its luma, by the weights of BT.601.
tl_fix tl_rgb_brightness(tl_rgb light);

/// How much light reaches `point` on the floor, after shadows: TL_FIX(1) is full brightness.
tl_fix tl_world_brightness(const tl_world *world, tl_point point);

/// What one light gives a probe, after shadows. It is zero for a stale handle.
tl_rgb tl_light_share(const tl_world *world, tl_light light, const tl_probe *probe);

/// Whether a light adds at least 1/255 to any colour at `point` on the floor.
bool tl_light_reaches(const tl_world *world, tl_light light, tl_point point);

/// The casters that a light reaches, at their centres and half their height. It writes up to `capacity`
/// handles, and returns how many there are.
uint32_t tl_light_find_casters(const tl_world *world, tl_light light, tl_caster *casters, uint32_t capacity);

/// Someone who looks. One that is in or on a wall as high as its eyes looks from a pixel outside it, and
/// sees nothing if that is more than two tiles away.
typedef struct tl_viewer {
    tl_point position;
    tl_fix radius;    ///< how far they see, up to TL_RADIUS_MAX (5 tiles)
    tl_fix height;    ///< of their eyes: they see over lower walls (on the floor)
    tl_fix direction; ///< the way that they look
    tl_fix cone;      ///< half their field of view (all round)
} tl_viewer;

/// Whether `point` is in a viewer's range and field of view, with no wall between. Light plays no part.
bool tl_world_can_see(const tl_world *world, const tl_viewer *viewer, tl_point point);

/// The polygon that a viewer sees, clockwise; a cone's starts at the viewer. Arcs are drawn as chords.
/// It writes up to `capacity` corners, and returns how many there are.
uint32_t tl_world_visible_polygon(const tl_world *world, const tl_viewer *viewer, tl_point *corners,
                                  uint32_t capacity);

/// Where a disc ends up that tries to move by `step`: it slides along walls of any height, and no step is
/// long enough to jump one. A disc that starts in a wall is not pushed out, but is free to leave.
tl_point tl_world_slide(const tl_world *world, tl_point from, tl_vec step, tl_fix radius);

#ifdef __cplusplus
}
#endif

#endif
