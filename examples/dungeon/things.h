// Things that the player can use: fires, doors, the cracked wall and the treasure.
#ifndef DUNGEON_THINGS_H
#define DUNGEON_THINGS_H

#include "tallow/map.h"

/// Using a thing changes its picture, switches its light and opens or shuts its wall.
typedef struct thing {
    const tl_map_object *object;
    const char *verbs[2];    ///< what the action does before and after use; the second may be NULL
    const tl_tile *tiles[2]; ///< how it looks before and after
    bool used;
} thing;

/// Reads the properties `use`, `undo`, `tileset` and `used_tile`. False if the object is not a thing.
bool thing_read(thing *it, const tl_map *map, const tl_map_object *object);

void thing_toggle(thing *it, tl_world *world);

/// The nearest thing that someone of this radius could use from `position`, or NULL.
thing *thing_in_reach(thing *things, int count, tl_point position, tl_fix radius);

/// How far a point lies outside an object's rectangle, along x or y. It is negative inside.
tl_coord distance_outside(const tl_map_object *object, tl_point point);

#endif
