// Adding, changing and removing layers, and finding their cells.
#include "tilemap/layer.h"

#include "tilemap/paint.h"
#include "world/grid.h"
#include "world/records.h"

enum {
    CELL_SIZE_MAX = 32767,
    CELL_COUNT_MAX = 1000000000,
};

static const char *prepare_grid(tl_grid *grid, tl_fix tile_size)
{
    grid->cell_width = grid->cell_width ? grid->cell_width : tl_floor_px(tile_size);
    grid->cell_height = grid->cell_height ? grid->cell_height : grid->cell_width;
    int32_t smaller = tl_min(grid->cell_width, grid->cell_height);
    if ((uint32_t)grid->orientation > TL_HEXAGONAL) {
        return "tl_layer_desc.grid.orientation is not a tl_orientation";
    }
    if (!TL_WITH_GRIDS && grid->orientation != TL_ORTHOGONAL) {
        return TL_LEFT_OUT("tl_layer_desc.grid.orientation", "grids");
    }
    if (smaller < 1 || tl_max(grid->cell_width, grid->cell_height) > CELL_SIZE_MAX) {
        return "tl_layer_desc.grid.cell_width and cell_height must be from 1 to 32,767";
    }
    if (smaller < 2 && grid->orientation != TL_ORTHOGONAL) {
        return "tl_layer_desc.grid.cell_width and cell_height must be at least 2, unless the grid is "
               "orthogonal";
    }
    if (grid->orientation == TL_HEXAGONAL && (grid->hex_side < 0 || grid->hex_side > CELL_SIZE_MAX)) {
        return "tl_layer_desc.grid.hex_side must be from 0 to 32,767";
    }
    return NULL;
}

// The width and height, in pixels, of the box around all the cells.
static tl_point layer_size(const tl_layer_desc *desc)
{
    tl_lattice lattice = tl_grid_lattice(desc);
    tl_rect places = tl_grid_places(desc);
    return (tl_point){tl_lattice_pixel(&lattice.u, places.right - 1) + lattice.u.size,
                      tl_lattice_pixel(&lattice.v, places.bottom - 1) + lattice.v.size};
}

static const char *layout_fault(const tl_layer_desc *desc)
{
    if (desc->columns < 1 || desc->rows < 1 || (int64_t)desc->columns * desc->rows > CELL_COUNT_MAX) {
        return "tl_layer_desc.columns and rows must be at least 1, and make at most a billion cells";
    }
    if (!desc->cells == !desc->byte_cells) {
        return "tl_layer_desc.cells or byte_cells must be given, and not both";
    }
    if (desc->tile_count && !desc->tiles) {
        return "tl_layer_desc.tiles is NULL, but tile_count is not 0";
    }
    if (desc->tiles && !desc->tile_count) {
        return "tl_layer_desc.tile_count is 0: it must say how many `tiles` there are";
    }
    if (desc->tile_count > TL_CELL_TILE) {
        return "tl_layer_desc.tile_count is more than a cell can name";
    }
    if ((desc->repeat_x || desc->repeat_y) && desc->grid.orientation != TL_ORTHOGONAL) {
        return "tl_layer_desc.repeat_x and repeat_y need an orthogonal grid";
    }
    if (!tl_point_in_world(desc->position)) {
        return "tl_layer_desc.position is beyond TL_WORLD_LIMIT";
    }
    tl_point size = layer_size(desc);
    if (tl_max64(size.x + tl_max(tl_floor_px(desc->position.x), 0),
                 size.y + tl_max(tl_floor_px(desc->position.y), 0)) > TL_WORLD_LIMIT) {
        return "tl_layer_desc.columns and rows reach beyond TL_WORLD_LIMIT";
    }
    return NULL;
}

static const char *prepare(const tl_world *world, void *draft)
{
    tl_layer_record *layer = draft;
    if (!TL_WITH_SMOOTH && layer->desc.paint.smooth) {
        return TL_LEFT_OUT("tl_layer_desc.paint.smooth", "smooth");
    }
    tl_paint_fill_defaults(&layer->desc.paint);
    const char *fault = prepare_grid(&layer->desc.grid, world->tile_size);
    fault = fault ? fault : layout_fault(&layer->desc);
    return fault ? fault : tl_layer_measure(layer);
}

// A layer's bounds are all that its art, its walls and their faces can touch.
static tl_rect accept(tl_world *world, void *draft, const void *old)
{
    (void)old;
    const tl_layer_record *layer = draft;
    const tl_layer_desc *desc = &layer->desc;
    world->tallest_face = tl_max(world->tallest_face, layer->tallest_face);
    if (desc->paint.unlit || desc->paint.mask > 1) {
        world->last_floor_order = tl_min64(world->last_floor_order, (int64_t)desc->order - 1);
    }
    tl_point size = layer_size(desc);
    tl_rect art = layer->art_box;
    int32_t margin = tl_max(tl_max(-art.left, -art.top), tl_max(art.right, art.bottom));
    margin = tl_max(margin, layer->wall_reach + tl_ceil_px(layer->tallest_face)) + 1;
    tl_rect bounds = tl_rect_shift(tl_rect_grow((tl_rect){0, 0, (int32_t)size.x, (int32_t)size.y}, margin),
                                   tl_floor_px(desc->position.x), tl_floor_px(desc->position.y));
    return desc->repeat_x || desc->repeat_y ? TL_EVERYWHERE : tl_paint_bounds(&desc->paint, bounds);
}

static const tl_record_kind layers = {
    .pool = offsetof(tl_world, layers),
    .desc_size = sizeof(tl_layer_desc),
    .full = "there is no room for another layer: raise tl_world_desc.layers",
    .stale = "the tl_layer was removed, or never added",
    .prepare = prepare,
    .accept = accept,
};

tl_layer tl_layer_add(tl_world *world, const tl_layer_desc *desc)
{
    tl_layer_record draft;
    return (tl_layer){tl_record_add(world, &layers, &draft, desc)};
}

tl_status tl_layer_remove(tl_world *world, tl_layer layer)
{
    return tl_record_remove(world, &layers, layer.id);
}

tl_status tl_layer_get(const tl_world *world, tl_layer layer, tl_layer_desc *desc)
{
    return tl_record_get(world, &layers, layer.id, desc);
}

tl_status tl_layer_set(tl_world *world, tl_layer layer, const tl_layer_desc *desc)
{
    tl_layer_record draft;
    return tl_record_set(world, &layers, layer.id, &draft, desc);
}

tl_status tl_layer_cell_center(const tl_world *world, tl_layer layer, int32_t column, int32_t row,
                               tl_point *center)
{
    const tl_layer_record *record = tl_record_find(world, &layers, layer.id);
    tl_status status = tl_record_readable(world, record, center);
    if (status != TL_OK) {
        return status;
    }
    const tl_layer_desc *desc = &record->desc;
    if (column < 0 || column >= desc->columns || row < 0 || row >= desc->rows) {
        return TL_ERROR_INVALID;
    }
    tl_rect box = tl_grid_cell_box(desc, column, row);
    *center = (tl_point){desc->position.x + ((tl_coord)box.left + box.right) * TL_HALF,
                         desc->position.y + ((tl_coord)box.top + box.bottom) * TL_HALF};
    return TL_OK;
}

bool tl_layer_cell_at(const tl_world *world, tl_layer layer, tl_point point, int32_t *column, int32_t *row)
{
    const tl_layer_record *record = tl_record_find(world, &layers, layer.id);
    if (!record || !column || !row || !tl_point_in_world(point)) {
        return false;
    }
    tl_point corner = record->desc.position;
    return tl_grid_cell_at(&record->desc, (tl_point){point.x - corner.x, point.y - corner.y}, column, row);
}
