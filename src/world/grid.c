// Where the cells of a layer lie, in each of Tiled's orientations.
#include "world/grid.h"

#include "base/geometry.h"

// 1 for a row, or a column, that is shifted along by half a cell.
static int32_t shift_of(const tl_grid *grid, int32_t index)
{
    return (index & 1) ^ grid->stagger_even;
}

// Tiled rounds a staggered cell's size down to an even number, and then the width of its slanted part.
static tl_lattice staggered_lattice(const tl_grid *grid)
{
    int32_t side = tl_grid_orientation(grid) == TL_HEXAGONAL ? grid->hex_side : 0;
    int32_t across = (grid->stagger_x ? grid->cell_width : grid->cell_height) & ~1;
    int32_t along = (grid->stagger_x ? grid->cell_height : grid->cell_width) & ~1;
    tl_lattice_axis lines = {across, 2 * ((across - side) / 2 + side), 0};
    tl_lattice_axis cells = {along, along, 0};
    return grid->stagger_x ? (tl_lattice){lines, cells} : (tl_lattice){cells, lines};
}

tl_lattice tl_grid_lattice(const tl_layer_desc *layer)
{
    int32_t width = layer->grid.cell_width;
    int32_t height = layer->grid.cell_height;
    switch (tl_grid_orientation(&layer->grid)) {
    case TL_ORTHOGONAL:
        return (tl_lattice){{width, 2 * width, 0}, {height, 2 * height, 0}};
    case TL_ISOMETRIC:
        // Cells of an odd size fall on half pixels, which are rounded as Tiled's image export rounds them.
        return (tl_lattice){{width, width, width & ~layer->rows & 1}, {height, height, 2 * (height & 1)}};
    default:
        return staggered_lattice(&layer->grid);
    }
}

// The first place whose box starts at `pixel` or after it.
static int32_t first_place_from(const tl_lattice_axis *axis, int64_t pixel)
{
    return tl_saturate(-tl_floor_div(axis->start - 2 * pixel, axis->pitch));
}

tl_rect tl_lattice_places_in(const tl_lattice *lattice, tl_rect area)
{
    return (tl_rect){first_place_from(&lattice->u, (int64_t)area.left - lattice->u.size + 1),
                     first_place_from(&lattice->v, (int64_t)area.top - lattice->v.size + 1),
                     first_place_from(&lattice->u, area.right), first_place_from(&lattice->v, area.bottom)};
}

tl_rect tl_grid_places(const tl_layer_desc *layer)
{
    const tl_grid *grid = &layer->grid;
    int64_t right = layer->columns;
    int64_t bottom = layer->rows;
    if (tl_grid_orientation(grid) == TL_ISOMETRIC) {
        right += bottom - 1;
        bottom = right;
    } else if (tl_grid_orientation(grid) != TL_ORTHOGONAL && grid->stagger_x) {
        bottom = 2 * bottom - (layer->columns == 1 && !grid->stagger_even);
    } else if (tl_grid_orientation(grid) != TL_ORTHOGONAL) {
        right = 2 * right - (layer->rows == 1 && !grid->stagger_even);
    }
    return (tl_rect){0, 0, tl_saturate(right), tl_saturate(bottom)};
}

tl_rect tl_grid_cell_box(const tl_layer_desc *layer, int32_t column, int32_t row)
{
    const tl_grid *grid = &layer->grid;
    int64_t u = column;
    int64_t v = row;
    if (tl_grid_orientation(grid) == TL_ISOMETRIC) {
        u += (int64_t)layer->rows - 1 - row;
        v += column;
    } else if (tl_grid_orientation(grid) != TL_ORTHOGONAL && grid->stagger_x) {
        v = 2 * v + shift_of(grid, column);
    } else if (tl_grid_orientation(grid) != TL_ORTHOGONAL) {
        u = 2 * u + shift_of(grid, row);
    }
    tl_lattice lattice = tl_grid_lattice(layer);
    int64_t left = tl_lattice_pixel(&lattice.u, u);
    int64_t top = tl_lattice_pixel(&lattice.v, v);
    return (tl_rect){tl_saturate(left), tl_saturate(top), tl_saturate(left + lattice.u.size),
                     tl_saturate(top + lattice.v.size)};
}

// The usual case needs no division of 64 bits.
static tl_rect orthogonal_cells_in(const tl_layer_desc *layer, tl_rect area)
{
    const int32_t width = layer->grid.cell_width;
    const int32_t height = layer->grid.cell_height;
    area = (tl_rect){tl_max(area.left, 0), tl_max(area.top, 0), area.right, area.bottom};
    if (tl_rect_is_empty(area)) {
        return (tl_rect){0};
    }
    const tl_rect cells = {area.left / width, area.top / height,
                           tl_min((area.right - 1) / width + 1, layer->columns),
                           tl_min((area.bottom - 1) / height + 1, layer->rows)};
    return tl_rect_is_empty(cells) ? (tl_rect){0} : cells;
}

tl_rect tl_grid_cells_in(const tl_layer_desc *layer, tl_rect area)
{
    if (tl_grid_orientation(&layer->grid) == TL_ORTHOGONAL) {
        return orthogonal_cells_in(layer, area);
    }
    tl_lattice lattice = tl_grid_lattice(layer);
    tl_rect places = tl_rect_intersect(tl_lattice_places_in(&lattice, area), tl_grid_places(layer));
    if (tl_rect_is_empty(area) || tl_rect_is_empty(places)) {
        return (tl_rect){0};
    }
    tl_rect cells = places;
    if (tl_grid_orientation(&layer->grid) == TL_ISOMETRIC) {
        // column = (v + d) / 2 and row = (v - d) / 2, where d = column - row.
        int64_t first_d = (int64_t)places.left - (layer->rows - 1);
        int64_t last_d = (int64_t)places.right - layer->rows;
        cells = (tl_rect){
            (int32_t)((places.top + first_d + 1) >> 1), (int32_t)((places.top - last_d + 1) >> 1),
            (int32_t)((places.bottom + last_d + 1) >> 1), (int32_t)((places.bottom - first_d + 1) >> 1)};
    } else if (tl_grid_orientation(&layer->grid) != TL_ORTHOGONAL && layer->grid.stagger_x) {
        cells.top = places.top / 2;
        cells.bottom = (places.bottom - 1) / 2 + 1;
    } else if (tl_grid_orientation(&layer->grid) != TL_ORTHOGONAL) {
        cells.left = places.left / 2;
        cells.right = (places.right - 1) / 2 + 1;
    }
    cells = tl_rect_intersect(cells, (tl_rect){0, 0, layer->columns, layer->rows});
    return tl_rect_is_empty(cells) ? (tl_rect){0} : cells;
}

uint32_t tl_grid_cell(const tl_layer_desc *layer, int32_t column, int32_t row)
{
    if (column < 0 || column >= layer->columns || row < 0 || row >= layer->rows) {
        return 0;
    }
    size_t index = (size_t)row * (size_t)layer->columns + (size_t)column;
    uint32_t cell = layer->cells ? layer->cells[index] : layer->byte_cells[index];
    return (cell & TL_CELL_TILE) - 1 < layer->tile_count ? cell : 0;
}

static tl_grid_line isometric_line(const tl_layer_desc *layer, int32_t v, int32_t left, int32_t right)
{
    // Along the line, row = v - column and u = 2 * column + base.
    int64_t base = (int64_t)layer->rows - 1 - v;
    int64_t first = tl_max64((left - base + 1) >> 1, tl_max(0, v - layer->rows + 1));
    int64_t end = tl_min64((right - base + 1) >> 1, tl_min(layer->columns, v + 1));
    if (first >= end) {
        return (tl_grid_line){0};
    }
    return (tl_grid_line){
        (int32_t)(end - first), (int32_t)first, (int32_t)(v - first), (int32_t)(2 * first + base), 1, -1, 2};
}

tl_grid_line tl_grid_line_at(const tl_layer_desc *layer, int32_t v, int32_t left, int32_t right)
{
    tl_rect places = tl_grid_places(layer);
    left = tl_max(left, 0);
    right = tl_min(right, places.right);
    if (v < 0 || v >= places.bottom || left >= right) {
        return (tl_grid_line){0};
    }
    if (tl_grid_orientation(&layer->grid) == TL_ORTHOGONAL) {
        return (tl_grid_line){right - left, left, v, left, 1, 0, 1};
    }
    if (tl_grid_orientation(&layer->grid) == TL_ISOMETRIC) {
        return isometric_line(layer, v, left, right);
    }
    int32_t u = left + ((left & 1) ^ shift_of(&layer->grid, v));
    int32_t count = (right - u + 1) / 2;
    return layer->grid.stagger_x ? (tl_grid_line){count, u, v / 2, u, 2, 0, 2}
                                 : (tl_grid_line){count, u / 2, v, u, 1, 0, 2};
}

// The cell at a place, which may be outside the layer. False for a place between cells.
static bool cell_of_place(const tl_layer_desc *layer, int64_t u, int64_t v, int64_t cell[2])
{
    const tl_grid *grid = &layer->grid;
    if (tl_grid_orientation(grid) == TL_ISOMETRIC) {
        cell[0] = (v + u - layer->rows + 1) >> 1;
        cell[1] = v - cell[0];
        return ((u + v + layer->rows) & 1) == 1;
    }
    cell[0] = grid->stagger_x ? u : u >> 1;
    cell[1] = grid->stagger_x ? v >> 1 : v;
    return ((u + v) & 1) == grid->stagger_even;
}

// From the last centre at or before a coordinate, whose place is put in `place`, to that coordinate.
static int64_t past_center(const tl_lattice_axis *axis, tl_coord at, int64_t *place)
{
    tl_coord from_first = at - ((int64_t)axis->start + axis->size) * TL_HALF;
    *place = tl_floor_div(from_first, (int64_t)axis->pitch * TL_HALF);
    return from_first - *place * axis->pitch * TL_HALF;
}

// Of the four places round a point, two on a diagonal are cells, and their shared edge passes midway between
// them: it runs as the slanted side of a diamond or a hexagon does.
static void find_slanted_cell(const tl_layer_desc *layer, tl_point point, int64_t cell[2])
{
    tl_lattice lattice = tl_grid_lattice(layer);
    int64_t u = 0;
    int64_t v = 0;
    int64_t x = past_center(&lattice.u, point.x, &u) - (int64_t)lattice.u.pitch * (TL_HALF / 2);
    int64_t y = past_center(&lattice.v, point.y, &v) - (int64_t)lattice.v.pitch * (TL_HALF / 2);
    x *= tl_max(2 * lattice.v.size - lattice.v.pitch, 0);
    y *= tl_max(2 * lattice.u.size - lattice.u.pitch, 0);
    if (cell_of_place(layer, u, v, cell)) {
        bool beyond = x + y >= 0;
        cell_of_place(layer, u + beyond, v + beyond, cell);
    } else {
        bool beyond = y - x >= 0;
        cell_of_place(layer, u + !beyond, v + beyond, cell);
    }
}

bool tl_grid_cell_at(const tl_layer_desc *layer, tl_point point, int32_t *column, int32_t *row)
{
    int64_t cell[2];
    if (tl_grid_orientation(&layer->grid) == TL_ORTHOGONAL) {
        cell[0] = tl_floor_div(point.x >> 16, layer->grid.cell_width);
        cell[1] = tl_floor_div(point.y >> 16, layer->grid.cell_height);
    } else {
        find_slanted_cell(layer, point, cell);
    }
    if (cell[0] < 0 || cell[0] >= layer->columns || cell[1] < 0 || cell[1] >= layer->rows) {
        return false;
    }
    *column = (int32_t)cell[0];
    *row = (int32_t)cell[1];
    return true;
}
