// Loads a map: reads it, plans its world, and keeps what a game may ask about.
#include <math.h>
#include <stdio.h>

#include "import/tiled/plan.h"
#include "import/tiled/tiles.h"
#include "tallow/hosted.h"

// As Tiled's image export: the cells, grown by the offsets of all layers.
static void measure(const tl_tmx *tmx, tl_map_info *info)
{
    tl_xy low = {0, 0};
    tl_xy high = {0, 0};
    for (const tl_tmx_layer *layer = tmx->layers; layer; layer = layer->next) {
        low = (tl_xy){fmin(low.x, floor(layer->offset.x)), fmin(low.y, floor(layer->offset.y))};
        high = (tl_xy){fmax(high.x, ceil(layer->offset.x)), fmax(high.y, ceil(layer->offset.y))};
    }
    tl_tmx_box box = tl_tmx_cells_box(&tmx->grid, tmx->rows, tmx->extent);
    low = tl_xy_add(low, (tl_xy){box.left, box.top});
    high = tl_xy_add(high, (tl_xy){box.left + box.width, box.top + box.height});
    const double far = TL_WORLD_LIMIT;
    if (fmin(low.x, low.y) < -far || fmax(high.x, high.y) > far) {
        tl_load_fail(tmx->load, tmx->root->place,
                     "the map reaches beyond the limit of %d pixels from its origin", TL_WORLD_LIMIT);
        return;
    }
    info->bounds = (tl_rect){(int32_t)low.x, (int32_t)low.y, (int32_t)high.x, (int32_t)high.y};
    info->start = tl_xy_to_point((tl_xy){(low.x + high.x) / 2, (low.y + high.y) / 2});
    info->grid = tmx->grid;
    info->parallax_origin =
        tl_xy_to_point((tl_xy){tl_item_real(tmx->load, tmx->root, "parallaxoriginx", -far, far, 0),
                               tl_item_real(tmx->load, tmx->root, "parallaxoriginy", -far, far, 0)});
}

static void keep_tilesets(const tl_tmx *tmx, tl_map *map)
{
    map->tiles = tmx->art;
    map->tile_count = tmx->tile_count;
    tl_map_tileset **end = &map->tilesets;
    for (const tl_tmx_tileset *tileset = tmx->tilesets; tileset; tileset = tileset->next) {
        uint32_t *ids = TL_KEPT(tmx->load, uint32_t, tileset->count);
        *end = TL_KEPT(tmx->load, tl_map_tileset, 1);
        if (!ids || !*end) {
            return;
        }
        for (uint32_t i = 0; i < tileset->count; i++) {
            ids[i] = tileset->tiles[i].id;
        }
        **end = (tl_map_tileset){tileset->name, ids, tileset->first, tileset->count, NULL};
        end = &(*end)->next;
    }
}

static void keep_files(tl_load *load, tl_map_info *info)
{
    const char **paths = tl_load_take(load, &load->kept, load->file_count, sizeof(void *));
    uint32_t place = load->file_count;
    for (const tl_load_file *file = load->files; file && paths; file = file->next) {
        paths[--place] = file->path;
    }
    info->files = paths;
    info->file_count = load->file_count;
}

static void plan_layers(tl_tmx_plan *plan)
{
    plan->tmx->cell_count = 0; // from here on it counts joined chunks
    for (const tl_tmx_layer *layer = plan->tmx->layers; layer; layer = layer->next) {
        plan->load->subject = (tl_subject){.kind = "layer", .name = layer->name};
        if (layer->kind == TL_LAYER_TILES) {
            tl_tmx_plan_tile_layer(plan, layer);
        } else if (layer->kind == TL_LAYER_IMAGE) {
            tl_tmx_plan_image_layer(plan, layer);
        }
    }
}

static tl_map *load_map(tl_load *load, const tl_map_desc *desc)
{
    tl_tmx tmx;
    tl_map *map = TL_KEPT(load, tl_map, 1);
    if (!map || !tl_tmx_read(&tmx, load, desc->path) || !tl_tmx_publish_tiles(&tmx)) {
        return NULL;
    }
    tl_tmx_plan plan = {.load = load, .tmx = &tmx, .map = map};
    map->properties = tmx.properties;
    measure(&tmx, &map->info);
    plan_layers(&plan);
    tl_tmx_plan_objects(&plan);
    load->subject = (tl_subject){0};
    keep_tilesets(&tmx, map);
    keep_files(load, &map->info);
    map->info.lights = plan.counts[TL_PART_LIGHT];
    map->info.casters = plan.counts[TL_PART_CASTER];
    map->info.fogs = plan.counts[TL_PART_FOG];
    map->info.layers = plan.counts[TL_PART_LAYER];
    map->info.sprites = plan.counts[TL_PART_SPRITE];
    return tl_tmx_build_world(&plan, &desc->spare) ? map : NULL;
}

tl_map *tl_map_load(const tl_map_desc *desc, tl_error *error)
{
    tl_load load = {0};
    tl_map *map = NULL;
    if (desc && desc->path && *desc->path) {
        load.kept.allocator = load.scratch.allocator = desc->allocator ? *desc->allocator : *tl_heap();
        load.warn = desc->warn;
        load.read = desc->read;
        load.user = desc->user;
        load.folder = desc->folder;
        load.path = desc->path;
        map = load_map(&load, desc);
    } else {
        tl_load_fail_as(&load, TL_ERROR_INVALID, (tl_place){0}, "tl_map_desc.path is missing");
    }
    tl_store_free(&load.scratch);
    if (map) {
        map->store = load.kept;
    } else {
        tl_store_free(&load.kept);
    }
    if (error) {
        *error = load.error;
    }
    return map;
}

void tl_map_destroy(tl_map *map)
{
    if (map) {
        tl_store store = map->store;
        tl_store_free(&store);
    }
}
