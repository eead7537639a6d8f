// Joins edges that continue each other as they stream past, in a table of fixed size.
#ifndef TL_WALL_MERGE_H
#define TL_WALL_MERGE_H

#include "wall/edge.h"

enum {
    TL_MERGE_SLOTS = 16
};

typedef struct tl_held_edge {
    tl_point a;
    tl_vec step;
    tl_fix height, face;
} tl_held_edge;

typedef struct tl_merger {
    tl_rect area; ///< edges that do not touch it are dropped
    tl_edge_visitor *visit;
    void *context;
    uint32_t count;
    uint16_t keys[TL_MERGE_SLOTS]; ///< the same for edges that can be joined; bit 0 is `thin`, bit 3 `raised`
    tl_held_edge held[TL_MERGE_SLOTS];
} tl_merger;

static inline void tl_merger_begin(tl_merger *merger, tl_rect area, tl_edge_visitor *visit, void *context)
{
    merger->area = area;
    merger->visit = visit;
    merger->context = context;
    merger->count = 0;
}

/// Takes an edge, which may have no length. A full table passes on the edge that is first in reading order.
void tl_merger_add(tl_merger *merger, const tl_edge *edge);

/// Passes on all that is held.
void tl_merger_flush(tl_merger *merger);

#endif
