// Leaves out the parts of an edge that are buried in walls of another kind: objects, or cells of other grids.
#ifndef TL_WALL_BURIED_H
#define TL_WALL_BURIED_H

#include "wall/plan.h"

/// The walls that may bury an edge, and who takes what is left of it.
typedef struct tl_burial {
    const tl_world *world;
    tl_rect area;               ///< far beyond it, edges may end anywhere
    bool cells;                 ///< false if only objects need be looked at
    const tl_plan *plan;        ///< that of a cell's edge, whose grid is passed over
    const tl_footprint *object; ///< that of an object's edge, which is passed over
    tl_edge_visitor *visit;
    void *context;
} tl_burial;

/// The pixels around all that may bury some of the burial's `object`. It is empty for one that stands alone.
tl_rect tl_burial_crowd(const tl_burial *burial);

/// Gives the parts of `edge` that have no wall at least as high just outside them.
void tl_burial_give_bare_parts(const tl_burial *burial, const tl_edge *edge);

#endif
