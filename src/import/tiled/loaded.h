// What a loaded map keeps.
#ifndef TL_IMPORT_TILED_LOADED_H
#define TL_IMPORT_TILED_LOADED_H

#include "import/tiled/properties.h"
#include "tallow/map.h"

typedef struct tl_map_tileset {
    const char *name;
    const uint32_t *ids; ///< rising
    uint32_t first, count;
    struct tl_map_tileset *next;
} tl_map_tileset;

/// What a cell gave besides its tile in the layer.
typedef struct tl_map_cell_extras {
    uint32_t index; ///< of the cell in its layer
    tl_light light;
    tl_sprite sprite;
    struct tl_map_cell_extras *next;
} tl_map_cell_extras;

typedef struct tl_map_tile_layer {
    const char *name;
    tl_layer handle;
    uint32_t *cells;
    int32_t columns, rows;
    tl_map_cell_extras *extras;
    struct tl_map_tile_layer *next;
} tl_map_tile_layer;

struct tl_map {
    tl_store store; ///< holds all the rest, and this struct
    tl_world *world;
    tl_map_info info;
    tl_map_object *objects;
    tl_tmx_heritage *heritages; ///< one for each object
    tl_tmx_property *properties;
    const tl_tile *tiles;
    uint32_t tile_count;
    tl_map_tileset *tilesets;
    tl_map_tile_layer *layers;
};

#endif
