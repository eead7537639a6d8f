// The search behind tl_walls_find_clearing, which viewers share.
#ifndef TL_WALL_CLEARING_H
#define TL_WALL_CLEARING_H

#include "wall/walls.h"

/// The distance from a point to the nearest wall at least `height` high, up to `most`. It is 0 inside one.
tl_fix tl_clearing_room(const tl_world *world, tl_point point, tl_fix height, tl_fix most);

/// Moves a point that is not a pixel clear of such walls to the nearest place that is. False, and no move,
/// if there is none within two tiles.
bool tl_clearing_seek(const tl_world *world, tl_point *point, tl_fix height);

#endif
