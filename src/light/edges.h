// The edges of walls that one light of a frame meets.
#ifndef TL_LIGHT_EDGES_H
#define TL_LIGHT_EDGES_H

#include "light/source.h"

/// Sets the `edges` and the `wall_key` of a source's light. `floor` is the world pixels whose light the
/// picture can show. False, with nothing added, if a wall hides all of that from the light.
bool tl_source_add_edges(tl_source *source, const tl_world *world, tl_rect floor, tl_arena *arena);

#endif
