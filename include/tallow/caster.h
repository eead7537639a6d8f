// Casters: characters and furniture, whose shadows come from two height curves.
#ifndef TALLOW_CASTER_H
#define TALLOW_CASTER_H

#include "tallow/art.h"
#include "tallow/world.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tl_caster {
    uint32_t id;
} tl_caster;

#define TL_CASTER_SIZE_MAX 2048

typedef struct tl_caster_desc {
    tl_point position; ///< its centre on the floor
    tl_fix rotation;
    tl_fix width;              ///< the length of curve a, up to TL_CASTER_SIZE_MAX (1 tile)
    tl_fix depth;              ///< the length of curve b (its width)
    tl_fix height;             ///< what 255 stands for in a curve, up to TL_CASTER_SIZE_MAX (1 tile)
    const tl_outline *outline; ///< (that of its sprite's tile, else flat)
    uint32_t mask;             ///< it shadows the lights whose masks share a bit with this (1)
    tl_fix wake; ///< it parts fog this far around it, and leaves a trail; up to 512 (not at all)
    tl_path path;
} tl_caster_desc;

tl_caster tl_caster_add(tl_world *world, const tl_caster_desc *desc);
tl_status tl_caster_remove(tl_world *world, tl_caster caster);

/// Reads a caster's descriptor, with its defaults filled in.
tl_status tl_caster_get(const tl_world *world, tl_caster caster, tl_caster_desc *desc);
tl_status tl_caster_set(tl_world *world, tl_caster caster, const tl_caster_desc *desc);

/// Puts a caster somewhere, and takes it off its path.
tl_status tl_caster_move(tl_world *world, tl_caster caster, tl_point position);
tl_status tl_caster_turn(tl_world *world, tl_caster caster, tl_fix rotation);

/// Where its path has taken it.
tl_status tl_caster_pose(const tl_world *world, tl_caster caster, tl_pose *pose);

/// The caster after `caster`: the first after a zero handle, and a zero handle after the last.
tl_caster tl_caster_next(const tl_world *world, tl_caster caster);

#ifdef __cplusplus
}
#endif

#endif
