// Finds what is in reach, and changes lights, walls and sprites as it is used.
#include "things.h"

#include <stdlib.h>

#define REACH TL_COORD(22)

bool thing_read(thing *it, const tl_map *map, const tl_map_object *object)
{
    const char *use = tl_map_property(map, object, "use");
    const char *tileset = tl_map_property(map, object, "tileset");
    const char *used_tile = tl_map_property(map, object, "used_tile");
    tl_sprite_desc sprite;
    if (!use || !tileset || !used_tile ||
        tl_sprite_get(tl_map_world(map), object->sprite, &sprite) != TL_OK) {
        return false;
    }
    *it = (thing){
        .object = object,
        .verbs = {use, tl_map_property(map, object, "undo")},
        .tiles = {sprite.tile, tl_map_tile(map, tileset, (uint32_t)strtoul(used_tile, NULL, 10))},
    };
    return it->tiles[1] != NULL;
}

void thing_toggle(thing *it, tl_world *world)
{
    it->used = !it->used;
    tl_sprite_play(world, it->object->sprite, it->tiles[it->used]);

    tl_light_desc light;
    if (tl_light_get(world, it->object->light, &light) == TL_OK) {
        tl_light_switch(world, it->object->light, light.off);
    }
    tl_wall_desc wall;
    if (tl_wall_get(world, it->object->wall, &wall) == TL_OK) {
        tl_wall_open(world, it->object->wall, !wall.open);
    }
}

tl_coord distance_outside(const tl_map_object *object, tl_point point)
{
    tl_coord x = llabs(point.x - object->position.x) - object->width / 2;
    tl_coord y = llabs(point.y - object->position.y) - object->height / 2;
    return x > y ? x : y;
}

// A door is reached from either side. All else is reached at its foot, and so not through its wall.
static tl_coord distance_to(const tl_map_object *object, tl_point point)
{
    if (object->wall.id) {
        return distance_outside(object, point);
    }
    tl_map_object foot = {.position = object->position, .width = object->width / 2, .height = TL_FIX(24)};
    foot.position.y += object->height / 2 - TL_COORD(4);
    return distance_outside(&foot, point);
}

thing *thing_in_reach(thing *things, int count, tl_point position, tl_fix radius)
{
    thing *nearest = NULL;
    tl_coord least = REACH;
    for (thing *it = things; it < things + count; it++) {
        tl_coord distance = distance_to(it->object, position);
        bool in_doorway = it->object->wall.id && distance < radius / 2;
        if (it->verbs[it->used] && !in_doorway && distance < least) {
            nearest = it;
            least = distance;
        }
    }
    return nearest;
}
