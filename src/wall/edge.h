// The edges of walls at their places in the world, before they are cut to any area.
#ifndef TL_WALL_EDGE_H
#define TL_WALL_EDGE_H

#include "wall/walls.h"

/// It runs as a tl_segment does, and its ends differ.
typedef struct tl_edge {
    tl_point a, b;
    tl_fix height, face;
    bool thin; ///< its wall has no inside
    bool raised;
} tl_edge;

/// A face stands on an edge that looks down the screen. On one steeper than 4 in 1 it would be a sliver.
static inline bool tl_edge_has_face(const tl_edge *edge)
{
    return edge->face && tl_abs64(edge->b.y - edge->a.y) <= 4 * (edge->a.x - edge->b.x);
}

typedef void tl_edge_visitor(void *context, const tl_edge *edge);

/// Gives the merged edges that touch `area`, its border included. Beyond it they may end anywhere.
void tl_edges_visit(const tl_world *world, tl_rect area, tl_edge_visitor *visit, void *context);

/// The same without the parts that are buried in a wall at least as high. An edge keeps its `face` only if it
/// is raised or a face stands on it. Objects come last, and only those that are `wanted`.
void tl_exposed_edges_visit(const tl_world *world, tl_rect area, tl_wall_filter *wanted,
                            tl_edge_visitor *visit, void *context);

/// The part of an area that can hold edges. Shapes can stick out of the world.
static inline tl_rect tl_edges_area(tl_rect area)
{
    const int32_t limit = TL_WORLD_LIMIT + (1 << 20);
    return tl_rect_intersect(area, (tl_rect){-limit, -limit, limit, limit});
}

/// The ends of the part of an edge that is in `area`, its border included. False if it has no length.
bool tl_edge_trim(const tl_edge *edge, tl_rect area, tl_point *a, tl_point *b);

/// The same part, measured from `origin`.
bool tl_edge_cut(const tl_edge *edge, tl_rect area, tl_point origin, tl_segment *segment);

/// Where the line through `a` and `b` is at an x between them, rounded down. They must differ in x. The
/// result depends on the line alone, and not on which two of its points are given.
tl_coord tl_line_y_at(tl_point a, tl_point b, tl_coord x);

/// The same with x and y exchanged.
tl_coord tl_line_x_at(tl_point a, tl_point b, tl_coord y);

TL_BULKY bool tl_points_equal(tl_point a, tl_point b)
{
    return a.x == b.x && a.y == b.y;
}

TL_BULKY tl_point tl_point_sub(tl_point a, tl_point b)
{
    return (tl_point){a.x - b.x, a.y - b.y};
}

/// Whether two steps lie along one line. The products wrap: a false match takes a triangle of exactly a
/// multiple of 2^31 square pixels.
TL_BULKY bool tl_steps_parallel(tl_point a, tl_point b)
{
    return (uint64_t)a.x * (uint64_t)b.y == (uint64_t)a.y * (uint64_t)b.x;
}

/// Whether the box around two points touches `area`.
TL_BULKY bool tl_span_touches(tl_point a, tl_point b, tl_rect area)
{
    return tl_max64(a.x, b.x) >= TL_COORD(area.left) && tl_min64(a.x, b.x) <= TL_COORD(area.right) &&
           tl_max64(a.y, b.y) >= TL_COORD(area.top) && tl_min64(a.y, b.y) <= TL_COORD(area.bottom);
}

/// The pixels that hold two points, and all between.
TL_BULKY tl_rect tl_span_pixels(tl_point a, tl_point b)
{
    return (tl_rect){tl_floor_px(tl_min64(a.x, b.x)), tl_floor_px(tl_min64(a.y, b.y)),
                     tl_floor_px(tl_max64(a.x, b.x)) + 1, tl_floor_px(tl_max64(a.y, b.y)) + 1};
}

#endif
