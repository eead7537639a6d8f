// Leaves out the parts of an edge that other walls of its plan stand against. Every cut is at another wall's
// own corner, so the outlines that remain still meet exactly.
#include "wall/cover.h"

// One look at the neighbours, from a place on the edge.
typedef struct search {
    const tl_edge *edge;
    tl_point step; // of the edge
    tl_point from;
    tl_point covered_to; // the far end of a cover that holds `from`, or `from`
    tl_point bare_to;    // the start of the next cover, or the end of the edge
} search;

// A measure that grows along the edge.
static tl_coord along(const search *s, tl_point point)
{
    if (s->step.x) {
        return s->step.x > 0 ? point.x : -point.x;
    }
    return s->step.y > 0 ? point.y : -point.y;
}

static void try_cover(void *context, const tl_edge *cover)
{
    search *s = context;
    tl_coord start = along(s, cover->b);
    tl_coord end = along(s, cover->a);
    if (start >= end || end <= along(s, s->from) || cover->thin ||
        !tl_steps_parallel(s->step, tl_point_sub(cover->a, s->from)) ||
        !tl_steps_parallel(s->step, tl_point_sub(cover->b, s->from))) {
        return;
    }
    if (start > along(s, s->from)) {
        s->bare_to = start < along(s, s->bare_to) ? cover->b : s->bare_to;
    } else if (end > along(s, s->covered_to)) {
        s->covered_to = cover->a;
    }
}

static void try_footprint(void *context, const tl_footprint *footprint)
{
    const search *s = context;
    if (footprint->height >= s->edge->height) {
        tl_footprint_edges(footprint, try_cover, context);
    }
}

// The pixels that touch the outer side of an edge.
static tl_rect outer_pixels(const tl_edge *edge)
{
    tl_point a = edge->a;
    tl_point b = edge->b;
    tl_rect pixels = {tl_floor_px(tl_min64(a.x, b.x)), tl_floor_px(tl_min64(a.y, b.y)),
                      tl_ceil_px(tl_max64(a.x, b.x)), tl_ceil_px(tl_max64(a.y, b.y))};
    if (pixels.left == pixels.right) {
        pixels.left -= b.y < a.y;
        pixels.right += b.y > a.y;
    } else if (pixels.top == pixels.bottom) {
        pixels.top -= b.x > a.x;
        pixels.bottom += b.x < a.x;
    }
    return pixels;
}

void tl_cover_add_bare_parts(const tl_plan *plan, const tl_edge *edge, tl_merger *merger)
{
    if (tl_points_equal(edge->a, edge->b) || !tl_span_touches(edge->a, edge->b, merger->area)) {
        return;
    }
    if (edge->thin) {
        tl_merger_add(merger, edge);
        return;
    }
    tl_rect cells = tl_rect_intersect(tl_plan_cells_in(plan, outer_pixels(edge)), plan->cells);
    search s = {.edge = edge, .step = tl_point_sub(edge->b, edge->a), .from = edge->a};
    while (along(&s, s.from) < along(&s, edge->b)) {
        s.covered_to = s.from;
        s.bare_to = edge->b;
        tl_plan_footprints(plan, cells, try_footprint, &s);
        bool bare = tl_points_equal(s.covered_to, s.from);
        if (bare) {
            tl_merger_add(merger,
                          &(tl_edge){s.from, s.bare_to, edge->height, edge->face, false, edge->raised});
        }
        s.from = bare ? s.bare_to : s.covered_to;
    }
}
