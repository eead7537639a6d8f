// The clearings that casters leave in fog.
#ifndef TL_FOG_WAKE_H
#define TL_FOG_WAKE_H

#include "fog/lattice.h"
#include "world/world.h"

enum {
    TL_WAKE_STEP_MAX = 8, ///< pixels between samples in the widest wakes
};

typedef struct tl_wake {
    tl_point head;
    tl_vec axis;    ///< along the trail, in radii for each pixel, with 24 bits of fraction
    int32_t length; ///< of the trail, in radii, with 12 bits of fraction
    tl_rect area;   ///< the world pixels that need a finer lattice
    int32_t step;   ///< the most pixels between its samples
    uint32_t caster;
} tl_wake;

typedef struct tl_wakes {
    tl_wake *items; ///< by caster, so that their order does not depend on the view
    uint32_t count;
} tl_wakes;

/// The wakes that can change the fog in `box`, from the high end of the arena, which may overflow.
tl_wakes tl_wakes_near(tl_arena *arena, const tl_world *world, tl_rect box);

/// The fog over `box` on a lattice of at most `step` pixels, parted by the wakes. `whole` covers the box and
/// TL_WAKE_STEP_MAX pixels around it, as far as the fog goes.
tl_fog_lattice tl_wakes_part(tl_arena *arena, tl_wakes wakes, const tl_fog_lattice *whole, tl_rect box,
                             int32_t step);

#endif
