// Plans tile layers and image layers.
#include <math.h>
#include <string.h>

#include "base/geometry.h"
#include "import/tiled/plan.h"
#include "import/tiled/tiles.h"

static uint8_t to_byte(double share)
{
    return (uint8_t)lround(share * 255);
}

tl_paint tl_tmx_layer_paint(const tl_tmx_layer *layer, double opacity)
{
    tl_paint paint = layer->paint;
    paint.tint = (tl_color){to_byte(layer->tint[0]), to_byte(layer->tint[1]), to_byte(layer->tint[2])};
    if (!paint.tint.r && !paint.tint.g && !paint.tint.b) {
        paint.tint = (tl_color){1, 1, 1};
    }
    paint.transparency = to_byte(1 - layer->opacity * opacity);
    paint.parallax = tl_xy_to_vec((tl_xy){1 - layer->parallax.x, 1 - layer->parallax.y});
    return paint;
}

// All the layers of an infinite map get the same cells, so that a column and a row mean one place.
static uint32_t *join_chunks(tl_tmx *tmx, const tl_tmx_layer *layer)
{
    tl_rect all = tmx->extent;
    size_t columns = (size_t)(all.right - all.left);
    uint32_t *cells = tl_tmx_count_cells(tmx, layer->node->place, all)
                          ? TL_KEPT(tmx->load, uint32_t, columns * (size_t)(all.bottom - all.top))
                          : NULL;
    for (const tl_tmx_chunk *chunk = layer->chunks; chunk && cells; chunk = chunk->next) {
        tl_rect area = chunk->area;
        tl_rect part = tl_rect_intersect(area, all);
        for (int32_t row = part.top; row < part.bottom && part.left < part.right; row++) {
            memcpy(cells + (size_t)(row - all.top) * columns + (part.left - all.left),
                   chunk->cells + (size_t)(row - area.top) * (size_t)(area.right - area.left) +
                       (part.left - area.left),
                   (size_t)(part.right - part.left) * sizeof *cells);
        }
    }
    return cells;
}

// A layer's own solid fills whole cells, so tiles with collision shapes need copies that are solid by those.
static void make_walls(tl_tmx_plan *plan, const tl_tmx_layer *layer, tl_layer_desc *desc)
{
    tl_load *load = plan->load;
    tl_tmx_settings s;
    tl_tmx_read_settings(load,
                         &(tl_tmx_heritage){{layer->content_properties[0], layer->content_properties[1]}},
                         TL_CLASS_WALL, TL_CLAIM_SURE, &s);
    tl_solid *whole = TL_KEPT(load, tl_solid, 1);
    if (!whole) {
        return;
    }
    *whole = tl_tmx_solid(&s, plan->tmx->grid.orientation != TL_ORTHOGONAL);
    desc->solid = whole;
    tl_tile *copies = NULL;
    for (uint32_t i = 0; i < desc->tile_count; i++) {
        const tl_tmx_tile *tile = plan->tmx->tiles[i];
        if (!tile->shape_count || tile->art->solid) {
            continue;
        }
        if (!copies && (copies = TL_KEPT(load, tl_tile, desc->tile_count))) {
            desc->tiles = memcpy(copies, desc->tiles, desc->tile_count * sizeof *copies);
        }
        tl_solid *shaped = TL_KEPT(load, tl_solid, 1);
        if (!copies || !shaped) {
            return;
        }
        *shaped = (tl_solid){whole->height, whole->face, tile->shapes, tile->shape_count, whole->raised};
        copies[i].solid = shaped;
    }
}

static uint32_t count_walls(const tl_layer_desc *desc)
{
    uint32_t count = 0;
    for (size_t i = 0; i < (size_t)desc->columns * (size_t)desc->rows; i++) {
        uint32_t tile = desc->cells[i] & TL_CELL_TILE;
        count += tile && (desc->solid || desc->tiles[tile - 1].solid);
    }
    return count;
}

void tl_tmx_plan_tile_layer(tl_tmx_plan *plan, const tl_tmx_layer *layer)
{
    tl_tmx *tmx = plan->tmx;
    tl_map_tile_layer *kept = TL_KEPT(plan->load, tl_map_tile_layer, 1);
    tl_tmx_part *part =
        kept ? tl_tmx_add_part(plan, TL_PART_LAYER, layer->node->place, &kept->handle.id) : NULL;
    if (!part) {
        return;
    }
    const tl_tmx_chunk *only = !tmx->infinite && layer->chunks && !layer->chunks->next ? layer->chunks : NULL;
    tl_rect area = only ? only->area : tmx->extent;
    kept->name = tl_load_keep(plan->load, layer->name);
    kept->cells = only ? only->cells : join_chunks(tmx, layer);
    kept->columns = area.right - area.left;
    kept->rows = area.bottom - area.top;
    *(plan->last_layer ? &plan->last_layer->next : &plan->map->layers) = kept;
    plan->last_layer = kept;

    tl_tmx_box box = tl_tmx_cells_box(&tmx->grid, tmx->rows, area);
    part->layer =
        (tl_layer_desc){.position = tl_xy_to_point(tl_xy_add((tl_xy){box.left, box.top}, layer->offset)),
                        .grid = tmx->grid,
                        .columns = kept->columns,
                        .rows = kept->rows,
                        .cells = kept->cells,
                        .tiles = tmx->art,
                        .tile_count = tmx->tile_count,
                        .order = layer->order,
                        .paint = tl_tmx_layer_paint(layer, 1)};
    if (layer->content_class == TL_CLASS_WALL) {
        make_walls(plan, layer, &part->layer);
    }
    if (kept->cells && tl_load_ok(plan->load)) {
        tl_tmx_plan_cells(plan, layer, &part->layer, kept);
        plan->map->info.walls += count_walls(&part->layer);
    }
}

void tl_tmx_plan_image_layer(tl_tmx_plan *plan, const tl_tmx_layer *layer)
{
    static const uint32_t one_cell = 1;
    tl_load *load = plan->load;
    tl_tile *tile = layer->image ? TL_KEPT(load, tl_tile, 1) : NULL;
    tl_tmx_part *part = tile ? tl_tmx_add_part(plan, TL_PART_LAYER, layer->node->place, NULL) : NULL;
    if (!part) {
        return;
    }
    tile->image = layer->image;
    tile->opaque = tl_tile_is_opaque(tile);
    part->layer =
        (tl_layer_desc){.position = tl_xy_to_point(layer->offset),
                        .grid = {.cell_width = layer->image->width, .cell_height = layer->image->height},
                        .columns = 1,
                        .rows = 1,
                        .cells = &one_cell,
                        .tiles = tile,
                        .tile_count = 1,
                        .repeat_x = tl_item_bool(load, layer->node, "repeatx", false),
                        .repeat_y = tl_item_bool(load, layer->node, "repeaty", false),
                        .order = layer->order,
                        .paint = tl_tmx_layer_paint(layer, 1)};
}
