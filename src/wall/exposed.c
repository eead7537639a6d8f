// The outlines that light meets: those that no other wall buries, with the faces that stand on them.
#include "wall/buried.h"
#include "wall/cell_edges.h"

enum {
    CURVE_CORNERS = 12
};

typedef struct exposure {
    tl_burial burial;
    tl_rect crowd; // of the object in hand
    tl_merger merger;
    tl_wall_filter *wanted;
    tl_edge_visitor *visit;
    void *context;
} exposure;

static void give_edge(void *context, const tl_edge *edge)
{
    const exposure *e = context;
    tl_edge given = *edge;
    if (!edge->raised && !tl_edge_has_face(edge)) {
        given.face = 0;
    }
    if (!tl_points_equal(edge->a, edge->b) && tl_span_touches(edge->a, edge->b, e->burial.area)) {
        e->visit(e->context, &given);
    }
}

static void expose_cell_edge(void *context, const tl_edge *edge)
{
    exposure *e = context;
    if (e->burial.cells || e->burial.world->walls.count) {
        tl_burial_give_bare_parts(&e->burial, edge);
    } else {
        give_edge(e, edge);
    }
}

static void expose_plan(void *context, const tl_plan *plan)
{
    exposure *e = context;
    e->burial.plan = plan;
    e->burial.cells = tl_plan_has_rivals(e->burial.world, plan);
    tl_cell_edges_add(plan, &e->merger);
    tl_merger_flush(&e->merger);
}

// The sides of a curve do not continue each other.
static void merge_object_edge(void *context, const tl_edge *edge)
{
    exposure *e = context;
    if (e->burial.object->shape.count < CURVE_CORNERS) {
        tl_merger_add(&e->merger, edge);
    } else {
        give_edge(e, edge);
    }
}

static void expose_object_edge(void *context, const tl_edge *edge)
{
    exposure *e = context;
    if (!tl_rect_is_empty(e->crowd) && tl_span_touches(edge->a, edge->b, e->crowd) &&
        tl_span_touches(edge->a, edge->b, e->burial.area)) {
        tl_burial_give_bare_parts(&e->burial, edge);
    } else {
        merge_object_edge(e, edge);
    }
}

static bool is_wanted(void *context, const tl_wall_desc *wall, tl_rect bounds)
{
    const exposure *e = context;
    return e->wanted(e->context, wall, bounds);
}

static void expose_object(void *context, const tl_footprint *footprint)
{
    exposure *e = context;
    e->burial.object = footprint;
    e->crowd = tl_burial_crowd(&e->burial);
    tl_footprint_edges(footprint, expose_object_edge, e);
}

void tl_exposed_edges_visit(const tl_world *world, tl_rect area, tl_wall_filter *wanted,
                            tl_edge_visitor *visit, void *context)
{
    area = tl_edges_area(area);
    if (tl_rect_is_empty(area)) {
        return;
    }
    exposure e;
    e.burial = (tl_burial){.world = world, .area = area, .visit = give_edge, .context = &e};
    e.wanted = wanted;
    e.visit = visit;
    e.context = context;
    tl_merger_begin(&e.merger, area, expose_cell_edge, &e);
    tl_plans_visit(world, tl_rect_grow(area, 1), expose_plan, &e);

    e.burial = (tl_burial){world, area, .cells = true, .visit = merge_object_edge, .context = &e};
    tl_merger_begin(&e.merger, area, give_edge, &e);
    tl_footprints_of_walls(world, area, is_wanted, expose_object, &e);
    tl_merger_flush(&e.merger);
}
