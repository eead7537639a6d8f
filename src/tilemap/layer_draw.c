// The cells of a layer that are in view, as runs in the order in which Tiled draws them.
#include "tilemap/layer.h"

#include "tilemap/paint.h"
#include "world/grid.h"

enum {
    REMEMBERED_LOOKS = 8
};

// What a cell's value draws.
typedef struct cell_look {
    const tl_tile *tile; ///< NULL for nothing
    uint32_t cell;
    uint8_t flips;
    bool plain;  ///< it is neither scaled nor turned
    tl_rect box; ///< around plain art, from the bottom left corner of the cell's box
} cell_look;

typedef struct layer_view {
    const tl_layer_desc *desc;
    tl_time time;
    tl_lattice lattice;
    int32_t x, y;   ///< the layer's corner in the view
    tl_rect pixels; ///< the view's own
    cell_look looks[REMEMBERED_LOOKS];
} layer_view;

// The tiles of a run that is being written in the arena's free room, which it takes only when it ends.
typedef struct open_run {
    tl_frame_tile *tiles;
    uint32_t count, room;
    tl_rect box;
} open_run;

static int32_t wrap(int64_t value, int32_t period)
{
    return (int32_t)(value - tl_floor_div(value, period) * period);
}

// A repeating layer is moved by whole repeats to the view's corner. Any other is held just far enough away
// that it stays unseen, so that sums fit in 32 bits.
static int32_t corner_in_view(tl_coord place, bool repeats, int32_t cells, int32_t cell_size)
{
    const int64_t far = TL_WORLD_LIMIT + 1000000;
    int64_t pixel = tl_round_shift(place, 16);
    return repeats ? -wrap(-pixel, cells * cell_size) : (int32_t)tl_clamp64(pixel, -far, far);
}

static void view_layer(layer_view *view, const tl_builder *builder, const tl_layer_desc *desc, tl_time time)
{
    tl_point place = tl_paint_place(&desc->paint, builder, desc->position);
    *view = (layer_view){
        .desc = desc,
        .time = time,
        .lattice = tl_grid_lattice(desc),
        .x = corner_in_view(place.x, desc->repeat_x, desc->columns, desc->grid.cell_width),
        .y = corner_in_view(place.y, desc->repeat_y, desc->rows, desc->grid.cell_height),
        .pixels = {0, 0, builder->view->width, builder->view->height},
    };
}

// The places at which something that fills `box`, from a cell's bottom left corner, is in view.
static tl_rect places_in_view(const layer_view *view, tl_rect box)
{
    const tl_lattice *lattice = &view->lattice;
    tl_rect area = {lattice->u.size - box.right, -box.bottom, view->pixels.right - box.left,
                    view->pixels.bottom - box.top - lattice->v.size};
    return tl_lattice_places_in(lattice, tl_rect_shift(area, -view->x, -view->y));
}

static tl_rect places_in_layer(const tl_layer_desc *desc, tl_rect places)
{
    tl_rect all = tl_grid_places(desc);
    return tl_rect_intersect(
        places, (tl_rect){desc->repeat_x ? -INT32_MAX : 0, desc->repeat_y ? -INT32_MAX : 0,
                          desc->repeat_x ? INT32_MAX : all.right, desc->repeat_y ? INT32_MAX : all.bottom});
}

static void find_look(const layer_view *view, uint32_t cell, cell_look *look)
{
    const tl_layer_desc *desc = view->desc;
    uint32_t index = (cell & TL_CELL_TILE) - 1;
    look->cell = cell;
    look->tile = NULL;
    if (index >= desc->tile_count) {
        return;
    }
    const tl_tile *tile = &desc->tiles[index];
    const tl_tile *shown = tile->step_count ? tl_tile_at(tile, view->time) : tile;
    tl_art_size size = {tl_tile_width(shown), tl_tile_height(shown)};
    look->tile = shown->image ? shown : NULL;
    look->flips = (uint8_t)(cell >> 28 & TL_FLIP_ALL);
    look->plain = true;
    if (shown != tile || tile->draw_width || tile->draw_height) {
        tl_art_size own = size;
        size = tl_layer_art_size(tile, shown);
        look->plain = size.width == own.width && size.height == own.height;
    }
    if (cell & (TL_CELL_FLIP_DIAGONAL | TL_CELL_TURN_120) &&
        tl_grid_orientation(&desc->grid) == TL_HEXAGONAL) {
        look->flips &= TL_FLIP_X | TL_FLIP_Y;
        look->plain = false;
    } else if (cell & TL_CELL_FLIP_DIAGONAL) {
        size = (tl_art_size){size.height, size.width};
    }
    look->box = tl_rect_shift((tl_rect){0, -size.height, size.width, 0}, shown->offset_x, shown->offset_y);
}

static inline const cell_look *look_at(layer_view *view, ptrdiff_t index)
{
    uint32_t cell = view->desc->cells ? view->desc->cells[index] : view->desc->byte_cells[index];
    cell_look *look = &view->looks[cell % REMEMBERED_LOOKS];
    if (look->cell != cell) {
        find_look(view, cell, look);
    }
    return look;
}

static bool is_opaque(const tl_tile *tile)
{
    tl_format format = tile->image->format;
    return tile->opaque || format == TL_FORMAT_RGB565 || format == TL_FORMAT_RGB565_SWAPPED;
}

bool tl_layer_covers_view(const tl_builder *builder, const tl_layer_record *layer, tl_time time)
{
    const tl_layer_desc *desc = &layer->desc;
    if (tl_grid_orientation(&desc->grid) != TL_ORTHOGONAL || desc->paint.transparency) {
        return false;
    }
    layer_view view;
    view_layer(&view, builder, desc, time);
    const tl_rect cell = {0, -desc->grid.cell_height, desc->grid.cell_width, 0};
    tl_rect places = places_in_view(&view, cell);
    tl_rect held = places_in_layer(desc, places);
    if (held.left != places.left || held.top != places.top || held.right != places.right ||
        held.bottom != places.bottom) {
        return false;
    }
    int32_t first_column = wrap(places.left, desc->columns);
    for (int32_t v = places.top; v < places.bottom; v++) {
        ptrdiff_t row_start = (ptrdiff_t)(desc->repeat_y ? wrap(v, desc->rows) : v) * desc->columns;
        for (int32_t u = places.left, column = first_column; u < places.right; u++) {
            const cell_look *look = look_at(&view, row_start + column);
            if (!look->tile || !look->plain || !is_opaque(look->tile) || look->box.left > 0 ||
                look->box.top > cell.top || look->box.right < cell.right || look->box.bottom < 0) {
                return false;
            }
            column = column + 1 < desc->columns ? column + 1 : 0;
        }
    }
    return true;
}

static open_run begin_run(tl_arena *arena)
{
    tl_frame_tile *tiles = TL_PUSH(arena, tl_frame_tile, 0);
    size_t room = tiles ? (size_t)(arena->high - arena->low) / sizeof *tiles : 0;
    return (open_run){tiles,
                      0,
                      room < INT32_MAX ? (uint32_t)room : INT32_MAX,
                      {INT32_MAX, INT32_MAX, -INT32_MAX, -INT32_MAX}};
}

static bool end_run(tl_builder *builder, const tl_layer_desc *desc, const open_run *open)
{
    if (!open->count) {
        return true;
    }
    tl_frame_run run = tl_paint_run(&desc->paint, builder->view);
    run.tiles = TL_PUSH(&builder->arena, tl_frame_tile, open->count);
    run.tile_count = open->count;
    return run.tiles && tl_run_add(builder, &run, open->box);
}

// (x, y) is the bottom left corner of the cell's box.
static bool add_scaled_or_turned(tl_builder *builder, const tl_layer_desc *desc, const cell_look *look,
                                 int32_t x, int32_t y)
{
    tl_art_size size = tl_layer_art_size(&desc->tiles[(look->cell & TL_CELL_TILE) - 1], look->tile);
    tl_placed_art art = {.tile = look->tile,
                         .width = TL_FIX(size.width),
                         .height = TL_FIX(size.height),
                         .flips = look->flips,
                         .smooth = desc->paint.smooth};
    if (tl_grid_orientation(&desc->grid) == TL_HEXAGONAL) {
        art.rotation = (look->cell & TL_CELL_FLIP_DIAGONAL ? TL_FIX(60) : 0) +
                       (look->cell & TL_CELL_TURN_120 ? TL_FIX(120) : 0);
    }
    tl_point offset = tl_art_offset(art.tile, art.width, art.height);
    art.center = (tl_point){TL_COORD(x) + offset.x + TL_COORD(look->box.right - look->box.left) / 2,
                            TL_COORD(y) + offset.y - TL_COORD(look->box.bottom - look->box.top) / 2};
    tl_frame_run run = tl_paint_run(&desc->paint, builder->view);
    return tl_art_add_run(builder, art, &run);
}

// The cells at places (u, v) for u inside `places`, in the order of drawing. The column may need to wrap.
static tl_grid_line line_in_order(const tl_layer_desc *desc, int32_t v, tl_rect places)
{
    if (tl_grid_orientation(&desc->grid) != TL_ORTHOGONAL) {
        return tl_grid_line_at(desc, v, places.left, places.right);
    }
    int32_t step = desc->grid.right_to_left ? -1 : 1;
    int32_t u = desc->grid.right_to_left ? places.right - 1 : places.left;
    return (tl_grid_line){.count = places.right - places.left,
                          .column = desc->repeat_x ? wrap(u, desc->columns) : u,
                          .row = desc->repeat_y ? wrap(v, desc->rows) : v,
                          .u = u,
                          .column_step = step,
                          .u_step = step};
}

static bool add_line(tl_builder *builder, layer_view *view, tl_grid_line line, int32_t v)
{
    const tl_layer_desc *desc = view->desc;
    const int32_t columns = desc->columns;
    const int32_t y = (int32_t)(view->y + tl_lattice_pixel(&view->lattice.v, v)) + view->lattice.v.size;
    const int32_t x_step = line.u_step * view->lattice.u.pitch / 2;
    int32_t x = (int32_t)(view->x + tl_lattice_pixel(&view->lattice.u, line.u));
    open_run run = begin_run(&builder->arena);
    for (; line.count > 0 && run.count <= run.room; line.count--, x += x_step) {
        const cell_look *look = look_at(view, (ptrdiff_t)line.row * columns + line.column);
        line.row += line.row_step;
        line.column += line.column_step;
        if ((uint32_t)line.column >= (uint32_t)columns) {
            line.column = line.column < 0 ? columns - 1 : 0;
        }
        if (!look->tile) {
            continue;
        }
        tl_rect box = tl_rect_shift(look->box, x, y);
        if (!look->plain) {
            if (!end_run(builder, desc, &run) || !add_scaled_or_turned(builder, desc, look, x, y)) {
                return false;
            }
            run = begin_run(&builder->arena);
        } else if (tl_rect_overlaps(box, view->pixels) && run.count++ < run.room) {
            run.tiles[run.count - 1] =
                (tl_frame_tile){look->tile, (int16_t)box.left, (int16_t)box.top, look->flips};
            run.box = tl_rect_union(run.box, box);
        }
    }
    // A run that outgrew its room counts one tile too many, which the arena then refuses.
    return end_run(builder, desc, &run);
}

bool tl_layer_add_runs(tl_builder *builder, const tl_layer_record *layer, tl_time time)
{
    const tl_layer_desc *desc = &layer->desc;
    layer_view view;
    view_layer(&view, builder, desc, time);
    tl_rect places = places_in_layer(desc, places_in_view(&view, layer->art_box));
    if (tl_rect_is_empty(layer->art_box) || tl_rect_is_empty(places)) {
        return true;
    }
    bool upward = desc->grid.bottom_to_top && tl_grid_orientation(&desc->grid) == TL_ORTHOGONAL;
    for (int32_t i = 0; i < places.bottom - places.top; i++) {
        int32_t v = upward ? places.bottom - 1 - i : places.top + i;
        tl_grid_line line = line_in_order(desc, v, places);
        if (line.count && !add_line(builder, &view, line, v)) {
            return false;
        }
    }
    return true;
}
