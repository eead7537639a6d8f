// What guards see. The map gives them their rounds and their lanterns.
#ifndef DUNGEON_GUARDS_H
#define DUNGEON_GUARDS_H

#include "tallow/query.h"

/// The least brightness in which a guard can make someone out.
#define VISIBLE_BRIGHTNESS TL_FIX(0.55)

typedef struct guard {
    tl_caster body;
    tl_fix suspicion; ///< from 0 to 1, at which the thief is caught
} guard;

/// The light on someone, who does not stand in their own shadow.
tl_fix brightness_on(const tl_world *world, tl_point position, tl_caster body);

/// Whether a guard sees someone at `position` who is lit that brightly.
bool guard_sees(const guard *watcher, const tl_world *world, tl_point position, tl_fix brightness);

/// One step of watching. Suspicion grows while the thief is seen or touched, and else fades.
void guard_watch(guard *watcher, const tl_world *world, tl_point position, tl_fix brightness);

#endif
