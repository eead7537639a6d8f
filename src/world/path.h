// Where a path has taken something.
#ifndef TL_WORLD_PATH_H
#define TL_WORLD_PATH_H

#include "tallow/world.h"

/// Whether a path has a point, and so takes the place of a thing's `position`.
static inline bool tl_path_is_set(const tl_path *path)
{
    return path->points && path->count;
}

/// Checks a path, fills in its default speed and measures its round trip. Returns what is wrong, or NULL.
const char *tl_path_prepare(tl_path *path, tl_fix tile_size, tl_coord *length);

/// The pixels that something at `position` on a prepared path can ever be within `reach` of.
tl_rect tl_path_bounds(const tl_path *path, tl_point position, tl_coord reach);

/// The pose at a time: `rest` itself if there is no path. On a turning path the rotation is from -180
/// to 180, and swings round over the 12 pixels on either side of a corner.
tl_pose tl_path_pose(const tl_path *path, tl_coord length, tl_pose rest, tl_time time);

#endif
