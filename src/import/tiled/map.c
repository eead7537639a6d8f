// What a game may ask of a loaded map, and change in it.
#include <stdlib.h>
#include <string.h>

#include "import/tiled/loaded.h"

tl_world *tl_map_world(const tl_map *map)
{
    return map ? map->world : NULL;
}

const tl_map_info *tl_map_describe(const tl_map *map)
{
    return map ? &map->info : NULL;
}

const tl_map_object *tl_map_find(const tl_map *map, const char *name)
{
    for (uint32_t i = 0; map && name && i < map->info.object_count; i++) {
        if (strcmp(map->objects[i].name, name) == 0) {
            return &map->objects[i];
        }
    }
    return NULL;
}

// The place of `item` in an array, or `count` if it points anywhere else.
static uint32_t place_in(const void *item, const void *array, size_t size, uint32_t count)
{
    uintptr_t offset = (uintptr_t)item - (uintptr_t)array;
    return offset % size == 0 && offset / size < count ? (uint32_t)(offset / size) : count;
}

const char *tl_map_property(const tl_map *map, const tl_map_object *object, const char *name)
{
    if (!map || !name) {
        return NULL;
    }
    tl_tmx_heritage heritage = {{map->properties}};
    if (object) {
        uint32_t place = place_in(object, map->objects, sizeof *object, map->info.object_count);
        if (place == map->info.object_count) {
            return NULL;
        }
        heritage = map->heritages[place];
    }
    const tl_tmx_property *property = tl_tmx_find_property(&heritage, name);
    return property ? property->value : NULL;
}

static int compare_ids(const void *a, const void *b)
{
    uint32_t x = *(const uint32_t *)a;
    uint32_t y = *(const uint32_t *)b;
    return (x > y) - (x < y);
}

const tl_tile *tl_map_tile(const tl_map *map, const char *tileset, uint32_t id)
{
    for (const tl_map_tileset *set = map && tileset ? map->tilesets : NULL; set; set = set->next) {
        const uint32_t *found = strcmp(set->name, tileset) == 0
                                    ? bsearch(&id, set->ids, set->count, sizeof id, compare_ids)
                                    : NULL;
        if (found) {
            return &map->tiles[set->first + (uint32_t)(found - set->ids)];
        }
    }
    return NULL;
}

tl_layer tl_map_layer(const tl_map *map, const char *name)
{
    for (const tl_map_tile_layer *layer = map && name ? map->layers : NULL; layer; layer = layer->next) {
        if (strcmp(layer->name, name) == 0) {
            return layer->handle;
        }
    }
    return (tl_layer){0};
}

static void remove_extras(tl_world *world, tl_map_tile_layer *layer, uint32_t index)
{
    for (tl_map_cell_extras **link = &layer->extras; *link; link = &(*link)->next) {
        const tl_map_cell_extras *extras = *link;
        if (extras->index == index) {
            if (extras->light.id) {
                tl_light_remove(world, extras->light);
            }
            if (extras->sprite.id) {
                tl_sprite_remove(world, extras->sprite);
            }
            *link = extras->next;
            return;
        }
    }
}

tl_status tl_map_set_tile(tl_map *map, tl_layer layer, int32_t column, int32_t row, const tl_tile *tile)
{
    if (!map) {
        return TL_ERROR_INVALID;
    }
    tl_map_tile_layer *found = map->layers;
    while (found && found->handle.id != layer.id) {
        found = found->next;
    }
    tl_layer_desc desc;
    if (!found || tl_layer_get(map->world, layer, &desc) != TL_OK) {
        return TL_ERROR_STALE;
    }
    uint32_t place = place_in(tile, map->tiles, sizeof *tile, map->tile_count);
    if (column < 0 || column >= found->columns || row < 0 || row >= found->rows ||
        (tile && place == map->tile_count)) {
        return TL_ERROR_INVALID;
    }
    uint32_t index = (uint32_t)row * (uint32_t)found->columns + (uint32_t)column;
    remove_extras(map->world, found, index);
    found->cells[index] = tile ? place + 1 : 0;
    return TL_OK;
}
