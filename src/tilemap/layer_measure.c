// How far the art and the walls of a layer's tiles can stick out of their cells, whatever the cells hold.
#include "tilemap/layer.h"

#include "world/grid.h"

enum {
    OFFSET_MAX = 32768
};

// Around art of a size in each way that a cell can flip or turn it, from the cell's bottom left corner.
static tl_rect flipped_box(const tl_layer_desc *desc, tl_art_size size, tl_point offset)
{
    tl_rect box = {0, -size.height, size.width, 0};
    if (desc->cells && tl_grid_orientation(&desc->grid) == TL_HEXAGONAL) {
        // The corners stay within half the diagonal of the centre, and that is less than this.
        int32_t radius = (size.width + size.height) / 2 + 1;
        box = tl_rect_shift((tl_rect){-radius, -radius - 1, radius + 1, radius}, size.width / 2,
                            -(size.height / 2));
    } else if (desc->cells) {
        box = tl_rect_union(box, (tl_rect){0, -size.width, size.height, 0});
    }
    return (tl_rect){box.left + tl_floor_px(offset.x), box.top + tl_floor_px(offset.y),
                     box.right + tl_ceil_px(offset.x), box.bottom + tl_ceil_px(offset.y)};
}

static const char *measure_picture(tl_layer_record *layer, const tl_tile *tile, const tl_tile *shown)
{
    if (!shown->image) {
        return NULL;
    }
    tl_art_size size = tl_layer_art_size(tile, shown);
    bool scaled = size.width != tl_tile_width(shown) || size.height != tl_tile_height(shown);
    if ((scaled || tl_grid_orientation(&layer->desc.grid) == TL_HEXAGONAL) &&
        tl_max(size.width, size.height) > TL_QUAD_SIZE_MAX) {
        return "tl_layer_desc.tiles: one that is scaled, or on a hexagonal grid, must be at most 16,384 "
               "pixels a "
               "side";
    }
    tl_point offset = tl_art_offset(shown, TL_FIX(size.width), TL_FIX(size.height));
    if (tl_max64(tl_abs64(offset.x), tl_abs64(offset.y)) > TL_COORD(OFFSET_MAX)) {
        return "tl_layer_desc.tiles: an offset must be at most 32,768 pixels at the tile's draw size";
    }
    tl_rect box = flipped_box(&layer->desc, size, offset);
    layer->art_box = tl_rect_is_empty(layer->art_box) ? box : tl_rect_union(layer->art_box, box);
    return NULL;
}

// Around a solid's shapes and their origin.
static tl_rect shape_bounds(const tl_solid *solid)
{
    tl_rect bounds = {0};
    for (uint32_t i = 0; solid && i < solid->shape_count; i++) {
        for (uint32_t j = 0; j < solid->shapes[i].count; j++) {
            tl_vec point = solid->shapes[i].points[j];
            bounds = tl_rect_union(bounds, (tl_rect){tl_floor_px(point.x), tl_floor_px(point.y),
                                                     tl_ceil_px(point.x), tl_ceil_px(point.y)});
        }
    }
    return bounds;
}

// `pixels` of art, at the size that it is drawn at.
static int64_t enlarge(int32_t pixels, int32_t drawn_size, int32_t own_size)
{
    return ((int64_t)pixels * drawn_size + own_size - 1) / own_size;
}

static int64_t wall_reach(const tl_layer_desc *desc, const tl_tile *tile, tl_rect shapes)
{
    const tl_grid *grid = &desc->grid;
    tl_art_size own = {tl_tile_width(tile), tl_tile_height(tile)};
    own =
        (tl_art_size){own.width ? own.width : grid->cell_width, own.height ? own.height : grid->cell_height};
    tl_art_size size = {tile->draw_width ? tile->draw_width : own.width,
                        tile->draw_height ? tile->draw_height : own.height};
    // A flip can take what sticks out of one side of the art to any other.
    int64_t beyond_x = enlarge(tl_max(-shapes.left, shapes.right - own.width), size.width, own.width);
    int64_t beyond_y = enlarge(tl_max(-shapes.top, shapes.bottom - own.height), size.height, own.height);
    int64_t beyond =
        tl_grid_orientation(grid) == TL_HEXAGONAL ? beyond_x + beyond_y : tl_max64(beyond_x, beyond_y);
    int64_t shift = tl_max64(enlarge(tl_abs(tile->offset_x), size.width, own.width),
                             enlarge(tl_abs(tile->offset_y), size.height, own.height));
    tl_rect art = flipped_box(desc, size, (tl_point){0});
    int32_t out = tl_max(tl_max(-art.left, art.bottom),
                         tl_max(art.right - (grid->cell_width & ~1), -art.top - (grid->cell_height & ~1)));
    return out + shift + beyond;
}

static const char *measure_art(tl_layer_record *layer, const tl_tile *tile)
{
    const char *fault = tl_tile_fault(tile);
    if (!fault && !tile->step_count) {
        return measure_picture(layer, tile, tile);
    }
    for (uint32_t i = 0; !fault && i < tile->step_count; i++) {
        fault = measure_picture(layer, tile, tile->steps[i].tile);
    }
    return fault;
}

const char *tl_layer_measure(tl_layer_record *layer)
{
    const tl_layer_desc *desc = &layer->desc;
    const char *fault = tl_solid_fault(desc->solid);
    if (fault) {
        return fault;
    }
    const tl_rect layer_shapes = shape_bounds(desc->solid);
    int64_t reach = 0;
    layer->tallest_face = 0;
    layer->has_walls = desc->solid != NULL;
    layer->art_box = (tl_rect){0};
    for (uint32_t i = 0; i < desc->tile_count; i++) {
        const tl_tile *tile = &desc->tiles[i];
        fault = measure_art(layer, tile);
        if (fault) {
            return fault;
        }
        const tl_solid *solid = tile->solid ? tile->solid : desc->solid;
        if (solid) {
            layer->has_walls = true;
            layer->tallest_face = tl_max(layer->tallest_face, solid->face);
        }
        if (TL_WITH_SHAPED_WALLS && solid && solid->shape_count) {
            reach = tl_max64(reach, wall_reach(desc, tile, tile->solid ? shape_bounds(solid) : layer_shapes));
        }
    }
    if (reach > (int64_t)4 * OFFSET_MAX) {
        return "tl_layer_desc.tiles: at a tile's draw size, its solid.shapes are too far from its cell";
    }
    layer->wall_reach = (int32_t)reach;
    return NULL;
}
