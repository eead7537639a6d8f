// Fog from given heights: the lighting paper's height field, section 2.2.
#ifndef TL_FOG_HEIGHTS_H
#define TL_FOG_HEIGHTS_H

#include "fog/lattice.h"
#include "world/world.h"

/// Works out a normal for each of a fog's heights.
void tl_fog_find_normals(const tl_fog_record *fog, tl_fog_normal *normals);

/// The fog over `box`, a part of its bounds, as seen from `eye`.
tl_fog_lattice tl_fog_from_heights(tl_arena *arena, const tl_world *world, const tl_fog_record *fog,
                                   tl_point eye, tl_rect box);

#endif
