// Fog from noise: the cloud's vertices, smoothed onto a lattice that stands still in the world.
#ifndef TL_FOG_NOISE_H
#define TL_FOG_NOISE_H

#include "fog/lattice.h"
#include "world/world.h"

/// The fog over `box`, a part of its bounds, as seen from `eye`.
tl_fog_lattice tl_fog_from_noise(tl_arena *arena, const tl_world *world, const tl_fog_record *fog,
                                 tl_point eye, tl_rect box);

#endif
