// Layers of any orientation and cell size, for property tests.
#ifndef TL_TESTS_RANDOM_GRID_H
#define TL_TESTS_RANDOM_GRID_H

#include "support/test.h"

enum {
    GRID_SIDE_MAX = 9
};

/// A layer with a grid, columns and rows, and nothing else.
static inline tl_layer_desc roll_grid(dice *d)
{
    tl_layer_desc layer = {0};
    tl_grid *grid = &layer.grid;
    layer.columns = roll_int(d, 1, GRID_SIDE_MAX);
    layer.rows = roll_int(d, 1, GRID_SIDE_MAX);
    grid->orientation = (tl_orientation)roll_int(d, TL_ORTHOGONAL, TL_HEXAGONAL);
    grid->cell_width = roll_int(d, 2, 21);
    grid->cell_height = roll_int(d, 2, 21);
    grid->stagger_x = roll(d) & 1;
    grid->stagger_even = roll(d) & 1;
    grid->right_to_left = roll(d) & 1;
    grid->bottom_to_top = roll(d) & 1;
    grid->hex_side = roll_int(d, 0, (grid->stagger_x ? grid->cell_width : grid->cell_height) & ~1);
    return layer;
}

#endif
