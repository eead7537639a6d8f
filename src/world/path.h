// Where a path has taken something.
#ifndef TL_WORLD_PATH_H
#define TL_WORLD_PATH_H

#include "tallow/world.h"

/// Checks a path, fills in its default speed and measures it. Returns what is wrong with it, or NULL.
const char *tl_path_prepare(tl_path *path, tl_fix tile_size, tl_coord *length);

/// The pixels that something at `position` on a prepared path can ever be within `reach` of.
tl_rect tl_path_bounds(const tl_path *path, tl_point position, tl_coord reach);

/// The pose at a time: `rest` itself if there is no path. A turning path rounds its corners.
tl_pose tl_path_pose(const tl_path *path, tl_coord length, tl_pose rest, tl_time time);

#endif
