// Where the cells of a layer lie, in each of Tiled's orientations. Pixels are measured from the layer's
// position.
#ifndef TL_WORLD_GRID_H
#define TL_WORLD_GRID_H

#include "base/features.h"
#include "tallow/tilemap.h"

/// A constant in a build without other grids.
static inline tl_orientation tl_grid_orientation(const tl_grid *grid)
{
    return TL_WITH_GRIDS ? grid->orientation : TL_ORTHOGONAL;
}

/// The box around a cell, which may be outside the layer.
tl_rect tl_grid_cell_box(const tl_layer_desc *layer, int32_t column, int32_t row);

/// Columns (left, right) and rows (top, bottom) of the layer that include every cell whose box meets `area`.
tl_rect tl_grid_cells_in(const tl_layer_desc *layer, tl_rect area);

/// A cell's value: 0 outside the layer, and where it names no tile.
uint32_t tl_grid_cell(const tl_layer_desc *layer, int32_t column, int32_t row);

/// Every grid is a lattice of boxes in rows and columns that are square to the screen. An orthogonal grid has
/// a cell at each place (u, v); the others have one at every second place, like a chessboard's white squares.
typedef struct tl_lattice_axis {
    int32_t size;  ///< of a box
    int32_t pitch; ///< from one place to the next, in half pixels
    int32_t start; ///< where the box of place 0 starts, in half pixels
} tl_lattice_axis;

typedef struct tl_lattice {
    tl_lattice_axis u, v;
} tl_lattice;

tl_lattice tl_grid_lattice(const tl_layer_desc *layer);

/// The first pixel of the box at a place.
static inline int64_t tl_lattice_pixel(const tl_lattice_axis *axis, int64_t place)
{
    return (place * axis->pitch + axis->start) >> 1;
}

/// The places whose boxes meet `area`, inside the layer or not.
tl_rect tl_lattice_places_in(const tl_lattice *lattice, tl_rect area);

/// The places of the layer's cells run from (0, 0) up to but not including `right` and `bottom`.
tl_rect tl_grid_places(const tl_layer_desc *layer);

/// Cells that lie side by side on the screen, from left to right.
typedef struct tl_grid_line {
    int32_t count;
    int32_t column, row, u; ///< of the first
    int32_t column_step, row_step, u_step;
} tl_grid_line;

/// The layer's cells at places (u, v), for u from `left` up to but not including `right`.
tl_grid_line tl_grid_line_at(const tl_layer_desc *layer, int32_t v, int32_t left, int32_t right);

/// The cell whose shape holds a point, measured from the layer's position. False if there is none.
bool tl_grid_cell_at(const tl_layer_desc *layer, tl_point point, int32_t *column, int32_t *row);

#endif
