// Tiled maps, read into a world that is ready to draw (tallow::import). docs/tiled.md lists the classes
// and properties that describe light.
#ifndef TALLOW_MAP_H
#define TALLOW_MAP_H

#include "tallow/fog.h"
#include "tallow/light.h"
#include "tallow/tilemap.h"
#include "tallow/view.h"
#include "tallow/wall.h"

#ifdef __cplusplus
extern "C" {
#endif

/// A loaded map. It owns its world, and all the art and names that it hands out.
typedef struct tl_map tl_map;

typedef struct tl_map_desc {
    const char *path; ///< a .tmx, .tmj or .json file
    /// Capacities for what the game adds, beyond what the map holds (a world's defaults).
    tl_world_desc spare;
    /// Hears of each thing that is probably a mistake, such as a misspelt property (nobody does).
    void (*warn)(void *user, const char *message);
    void *user;
    /// For the map, its world and nearly all that loading needs; the parsers' own state uses malloc (malloc).
    const tl_allocator *allocator;
    /// Gives a file's bytes, which must last until the next call, or NULL if there is no such file. It gets
    /// `user` too, and is also asked for files that need not exist, such as normal maps (the disk).
    const void *(*read)(void *user, const char *path, size_t *size);
    const char *folder; ///< files outside it are refused, as suits maps from strangers (no limit)
} tl_map_desc;

/// Reads a map, or returns NULL and fills `error`, which may be NULL.
tl_map *tl_map_load(const tl_map_desc *desc, tl_error *error);
void tl_map_destroy(tl_map *map);

tl_world *tl_map_world(const tl_map *map);

/// An object of the map, and what was made of it. Handles are zero for what it is not.
typedef struct tl_map_object {
    uint32_t id;
    const char *name, *class_name; ///< never NULL
    tl_point position;             ///< its centre
    tl_fix width, height;
    tl_light light;
    tl_caster caster;
    tl_wall wall;
    tl_fog fog;
    tl_sprite sprite;
} tl_map_object;

typedef struct tl_map_info {
    tl_rect bounds; ///< the whole map, as Tiled exports it
    tl_grid grid;
    tl_point parallax_origin;
    tl_point start;              ///< where the player is (its feet, if upright), or the map's centre
    const tl_map_object *player; ///< or NULL
    const tl_map_object *objects;
    uint32_t object_count;
    uint32_t lights, casters, fogs, layers, sprites;
    uint32_t walls;           ///< wall objects, and cells that are walls
    const char *const *files; ///< every file that was read, the map first: watch them to reload it
    uint32_t file_count;
} tl_map_info;

const tl_map_info *tl_map_describe(const tl_map *map);

/// The first object of a name, or NULL.
const tl_map_object *tl_map_find(const tl_map *map, const char *name);

/// The text of an object's property, inherited ones included, or of the map's if `object` is NULL.
/// NULL if there is none. A member of a class-typed property is named "property.member".
const char *tl_map_property(const tl_map *map, const tl_map_object *object, const char *name);

/// A tile by its tileset's name and its id there, or NULL. It has its tileset's drawing offset, which the
/// map's own sprites have in their positions instead.
const tl_tile *tl_map_tile(const tl_map *map, const char *tileset, uint32_t id);

/// The first tile layer of a name, or a zero handle.
tl_layer tl_map_layer(const tl_map *map, const char *name);

/// Puts one of this map's tiles in a cell, or clears it for NULL. Walls follow at once. The light or the
/// caster of the tile that the map had there goes; a new tile brings none. Columns and rows are those of
/// tl_layer_cell_at, which on an infinite map count from its top left chunk.
tl_status tl_map_set_tile(tl_map *map, tl_layer layer, int32_t column, int32_t row, const tl_tile *tile);

#ifdef __cplusplus
}
#endif

#endif
