// The outlines of all the walls in an area, as a stream of merged edges.
#include "wall/cell_edges.h"

static void add_plan(void *context, const tl_plan *plan)
{
    tl_cell_edges_add(plan, context);
}

static void add_wall_edge(void *context, const tl_edge *edge)
{
    tl_merger_add(context, edge);
}

static void add_wall(void *context, const tl_footprint *footprint)
{
    tl_footprint_edges(footprint, add_wall_edge, context);
}

void tl_edges_visit(const tl_world *world, tl_rect area, tl_edge_visitor *visit, void *context)
{
    area = tl_edges_area(area);
    if (!TL_WITH_WALLS || tl_rect_is_empty(area)) {
        return;
    }
    tl_merger merger;
    tl_merger_begin(&merger, area, visit, context);
    tl_plans_visit(world, tl_rect_grow(area, 1), add_plan, &merger);
    tl_merger_flush(&merger);
    tl_footprints_of_walls(world, area, NULL, add_wall, &merger);
    tl_merger_flush(&merger);
}

typedef struct cutter {
    tl_point origin;
    tl_rect area;
    tl_wall_filter *wanted;
    tl_segment_visitor *visit;
    void *context;
} cutter;

static void cut_edge(void *context, const tl_edge *edge)
{
    const cutter *to = context;
    tl_segment segment;
    if (tl_edge_cut(edge, to->area, to->origin, &segment)) {
        to->visit(to->context, &segment);
    }
}

static bool ask_for_wall(void *context, const tl_wall_desc *wall, tl_rect bounds)
{
    const cutter *to = context;
    return !to->wanted || to->wanted(to->context, wall, bounds);
}

void tl_walls_visit_some(const tl_world *world, tl_point origin, tl_rect area, tl_wall_filter *wanted,
                         tl_segment_visitor *visit, void *context)
{
    tl_exposed_edges_visit(world, area, ask_for_wall, cut_edge,
                           &(cutter){origin, area, wanted, visit, context});
}

void tl_walls_visit(const tl_world *world, tl_point origin, tl_rect area, tl_segment_visitor *visit,
                    void *context)
{
    tl_walls_visit_some(world, origin, area, NULL, visit, context);
}

typedef struct tally {
    tl_rect area;
    uint32_t count;
} tally;

static void count_edge(void *context, const tl_edge *edge)
{
    tally *t = context;
    tl_point a = edge->a;
    tl_point b = edge->b;
    bool way_back = edge->thin && (b.x < a.x || (b.x == a.x && b.y < a.y));
    t->count += !way_back && t->count < UINT32_MAX && tl_edge_trim(edge, t->area, &a, &b);
}

uint32_t tl_world_count_edges(const tl_world *world, tl_rect area)
{
    tally t = {area, 0};
    if (world) {
        tl_edges_visit(world, area, count_edge, &t);
    }
    return t.count;
}
