// Convex polygons, cut down by straight lines.
#ifndef TL_STRIPS_CONVEX_H
#define TL_STRIPS_CONVEX_H

#include "base/geometry.h"

enum {
    TL_CONVEX_MAX = 16,
};

typedef struct tl_convex {
    int32_t count; ///< 0, or at least 3
    tl_vec points[TL_CONVEX_MAX];
} tl_convex;

void tl_convex_set_box(tl_convex *shape, tl_vec least, tl_vec most);

/// Keeps the part in which a linear function, given at each of its points, is not below 0.
void tl_convex_keep(tl_convex *shape, const int64_t sides[TL_CONVEX_MAX]);

/// Keeps the points P at which P . normal >= offset. `normal` is at most 4,096 long.
void tl_convex_cut(tl_convex *shape, tl_vec normal, int64_t offset);

/// Its points in the order of a triangle strip.
static inline tl_vec tl_convex_zigzag(const tl_convex *shape, int32_t index)
{
    return shape->points[index & 1 ? shape->count - 1 - index / 2 : index / 2];
}

#endif
