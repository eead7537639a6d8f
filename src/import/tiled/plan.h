// Turns the model of a map into a world. A world cannot grow, so its parts are listed before it is made.
#ifndef TL_IMPORT_TILED_PLAN_H
#define TL_IMPORT_TILED_PLAN_H

#include "import/tiled/loaded.h"
#include "import/tiled/model.h"

typedef enum tl_tmx_part_kind {
    TL_PART_LIGHT,
    TL_PART_CASTER,
    TL_PART_WALL,
    TL_PART_FOG,
    TL_PART_LAYER,
    TL_PART_SPRITE,
    TL_PART_KINDS,
} tl_tmx_part_kind;

typedef struct tl_tmx_part {
    tl_tmx_part_kind kind;
    tl_place place;
    tl_subject subject;
    uint32_t *handle; ///< where its id goes, or NULL
    bool has_caster;  ///< it is a sprite, and the caster before it is its own
    struct tl_tmx_part *next;
    union {
        tl_light_desc light;
        tl_caster_desc caster;
        tl_wall_desc wall;
        tl_fog_desc fog;
        tl_layer_desc layer;
        tl_sprite_desc sprite;
    };
} tl_tmx_part;

typedef struct tl_tmx_plan {
    tl_load *load;
    tl_tmx *tmx;
    tl_map *map;
    tl_tmx_part *parts, *last_part;
    uint32_t counts[TL_PART_KINDS];
    uint64_t fog_vertices;
    tl_tmx_object **by_id; ///< all the objects
    tl_map_tile_layer *last_layer;
} tl_tmx_plan;

/// An object, or the tile in a cell, with all that it inherits.
typedef struct tl_tmx_thing {
    tl_place place;
    tl_tmx_class thing_class;
    tl_tmx_settings settings;
    const tl_tmx_layer *layer;
    tl_tmx_tile *tile; ///< or NULL
    tl_tmx_spot spot;
    tl_paint paint;
    bool upright;
    tl_xy anchor; ///< the point of it that a path carries: its centre, or its feet
    tl_path path;
} tl_tmx_thing;

/// A cleared part, about the load's present subject.
tl_tmx_part *tl_tmx_add_part(tl_tmx_plan *plan, tl_tmx_part_kind kind, tl_place place, uint32_t *handle);

/// Makes the map's world, and adds the parts to it.
bool tl_tmx_build_world(tl_tmx_plan *plan, const tl_world_desc *spare);

/// A layer's paint, for something in it with an opacity of its own.
tl_paint tl_tmx_layer_paint(const tl_tmx_layer *layer, double opacity);

void tl_tmx_plan_tile_layer(tl_tmx_plan *plan, const tl_tmx_layer *layer);
void tl_tmx_plan_image_layer(tl_tmx_plan *plan, const tl_tmx_layer *layer);

/// Makes lights and sprites of the cells that call for them.
void tl_tmx_plan_cells(tl_tmx_plan *plan, const tl_tmx_layer *layer, const tl_layer_desc *desc,
                       tl_map_tile_layer *kept);

void tl_tmx_plan_objects(tl_tmx_plan *plan);

/// Applies a thing's properties and its layer's class, and finds its anchor.
void tl_tmx_settle_thing(tl_load *load, tl_tmx_thing *thing, tl_tmx_heritage heritage);

void tl_tmx_plan_light(tl_tmx_plan *plan, const tl_tmx_thing *thing, tl_light *handle);
void tl_tmx_plan_caster(tl_tmx_plan *plan, const tl_tmx_thing *thing, tl_caster *handle);

/// A sprite for a thing's tile, with a caster if its class calls for one.
tl_sprite_desc *tl_tmx_plan_sprite(tl_tmx_plan *plan, const tl_tmx_thing *thing, tl_sprite *handle,
                                   tl_caster *caster);

void tl_tmx_plan_wall(tl_tmx_plan *plan, const tl_tmx_thing *thing, const tl_tmx_object *object,
                      tl_wall *handle);
void tl_tmx_plan_fog(tl_tmx_plan *plan, const tl_tmx_thing *thing, const tl_tmx_object *object,
                     tl_fog *handle);

#endif
