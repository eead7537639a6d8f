// Leaves out the parts of an edge that other walls of its plan stand against.
#ifndef TL_WALL_COVER_H
#define TL_WALL_COVER_H

#include "wall/merge.h"
#include "wall/plan.h"

/// Adds the parts of `edge` along which no wall at least as high has an edge that runs the other way.
void tl_cover_add_bare_parts(const tl_plan *plan, const tl_edge *edge, tl_merger *merger);

#endif
