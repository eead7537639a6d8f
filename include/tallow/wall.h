// Walls of any shape. Walls on a grid are simpler as a layer whose tiles are solid (tallow/tilemap.h).
//
// A wall as high as a light blocks all of it, and the light fades a little way into its top. A lower wall
// has a lit top and a shadow of finite length.
#ifndef TALLOW_WALL_H
#define TALLOW_WALL_H

#include "tallow/art.h"
#include "tallow/world.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tl_wall {
    uint32_t id;
} tl_wall;

typedef struct tl_wall_desc {
    tl_point position;   ///< the centre of a rectangle or an ellipse, or the origin of `solid.shapes`
    tl_fix rotation;     ///< about `position`, which suits a door on its hinge
    tl_fix width, depth; ///< with no shapes, it is a rectangle of this size, up to 32,000 (1 tile; its width)
    bool ellipse;        ///< the ellipse inside that rectangle instead
    tl_solid solid;      ///< its height, its face and its shapes, within 16,000 pixels of `position`
    bool open;           ///< an open door: for now it blocks nothing
} tl_wall_desc;

tl_wall tl_wall_add(tl_world *world, const tl_wall_desc *desc);
tl_status tl_wall_remove(tl_world *world, tl_wall wall);

/// Reads a wall's descriptor, with its size filled in.
tl_status tl_wall_get(const tl_world *world, tl_wall wall, tl_wall_desc *desc);
tl_status tl_wall_set(tl_world *world, tl_wall wall, const tl_wall_desc *desc);

/// Opens or shuts a door.
tl_status tl_wall_open(tl_world *world, tl_wall wall, bool open);

/// The wall after `wall`: the first after a zero handle, and a zero handle after the last.
tl_wall tl_wall_next(const tl_world *world, tl_wall wall);

/// How many straight edges the walls in `area` have, layers included, once neighbours are merged. The
/// area may be of any size. An edge counts once however long it is, and a thin wall's two sides count as one.
/// Whole cells always merge; the edges of other shapes may count in pieces where many lie side by side, or
/// where they add up to more than 32,767 pixels.
uint32_t tl_world_count_edges(const tl_world *world, tl_rect area);

#ifdef __cplusplus
}
#endif

#endif
