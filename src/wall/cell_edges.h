// The edges of the walls in a plan's cells.
#ifndef TL_WALL_CELL_EDGES_H
#define TL_WALL_CELL_EDGES_H

#include "wall/merge.h"
#include "wall/plan.h"

void tl_cell_edges_add(const tl_plan *plan, tl_merger *merger);

#endif
