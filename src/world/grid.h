// Where the cells of a layer lie, in each of Tiled's orientations. Pixels are measured from the layer's
// position.
#ifndef TL_WORLD_GRID_H
#define TL_WORLD_GRID_H

#include "tallow/tilemap.h"

/// The box around a cell, which may be outside the layer.
tl_rect tl_grid_cell_box(const tl_layer_desc *layer, int32_t column, int32_t row);

/// Columns (left, right) and rows (top, bottom) of the layer that include every cell whose box meets `area`.
tl_rect tl_grid_cells_in(const tl_layer_desc *layer, tl_rect area);

/// A cell's value: 0 outside the layer, and where it names no tile.
uint32_t tl_grid_cell(const tl_layer_desc *layer, int32_t column, int32_t row);

#endif
