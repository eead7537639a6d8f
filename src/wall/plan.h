// A floor plan: the layers with walls that lie on one grid, read as one.
#ifndef TL_WALL_PLAN_H
#define TL_WALL_PLAN_H

#include "wall/footprint.h"

enum {
    TL_PLAN_LAYERS = 4
};

typedef struct tl_cell_place {
    int32_t column, row;
} tl_cell_place;

typedef struct tl_plan_layer {
    const tl_layer_desc *desc;
    tl_cell_place first; ///< where its cell (0, 0) is in the plan
    tl_vec position;     ///< in whole pixels
} tl_plan_layer;

typedef struct tl_plan {
    tl_plan_layer layers[TL_PLAN_LAYERS];
    uint32_t layer_count;
    int32_t reach; ///< how many pixels a wall can stick out of its cell's box
    tl_rect cells; ///< those whose walls may touch the area that was asked for
    /// A whole cell, clockwise from its anchor. Side i runs from corner i to the next.
    tl_vec corners[6];
    uint32_t corner_count;
} tl_plan;

/// What stands in a cell.
typedef struct tl_block {
    tl_fix height;       ///< of the tallest wall that fills it, or 0
    signed face : 30;    ///< that wall's, as a tl_fix
    unsigned raised : 1; ///< that wall's
    unsigned shapes : 1; ///< it has walls of other shapes
} tl_block;

typedef void tl_plan_visitor(void *context, const tl_plan *plan);

/// Gives plans that hold, once each, the layers whose walls may touch `area`.
void tl_plans_visit(const tl_world *world, tl_rect area, tl_plan_visitor *visit, void *context);

/// Whether the cells of two plans coincide.
bool tl_plans_share_grid(const tl_plan *a, const tl_plan *b);

/// Whether the world has walls in the cells of some other grid.
bool tl_plan_has_rivals(const tl_world *world, const tl_plan *plan);

/// Columns and rows that include every cell whose walls may cover a pixel of `area`.
tl_rect tl_plan_cells_in(const tl_plan *plan, tl_rect area);

/// The blocks of `count` cells, from `first` to the right.
void tl_plan_read_row(const tl_plan *plan, tl_cell_place first, int32_t count, tl_block *blocks);

/// The place in the world that a cell's corners are measured from.
tl_point tl_plan_anchor(const tl_plan *plan, tl_cell_place place);

/// The cell across a side.
tl_cell_place tl_plan_neighbour(const tl_plan *plan, tl_cell_place place, uint32_t side);

/// Gives the walls in a cell that do not fill it.
void tl_plan_shapes(const tl_plan *plan, tl_cell_place place, tl_footprint_visitor *visit, void *context);

/// Gives all the walls in some cells, whether they fill them or not.
void tl_plan_footprints(const tl_plan *plan, tl_rect cells, tl_footprint_visitor *visit, void *context);

TL_BULKY tl_block tl_plan_block(const tl_plan *plan, tl_cell_place place)
{
    tl_block block;
    tl_plan_read_row(plan, place, 1, &block);
    return block;
}

TL_BULKY bool tl_cells_hold(tl_rect cells, tl_cell_place place)
{
    return place.column >= cells.left && place.column < cells.right && place.row >= cells.top &&
           place.row < cells.bottom;
}

#endif
