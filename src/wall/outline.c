// The outlines of all the walls in an area, as a stream of merged edges.
#include "wall/cover.h"

typedef struct plan_walk {
    const tl_plan *plan;
    tl_merger *merger;
} plan_walk;

static void add_shape_edge(void *context, const tl_edge *edge)
{
    const plan_walk *walk = context;
    tl_cover_add_bare_parts(walk->plan, edge, walk->merger);
}

static void add_shape(void *context, const tl_footprint *footprint)
{
    tl_footprint_edges(footprint, add_shape_edge, context);
}

// Whether a cell carries on a straight wall: it is like `block`, and nothing hides any of its side.
static bool carries_on(const tl_plan *plan, tl_cell_place place, uint32_t side, tl_block block)
{
    if (!tl_cells_hold(plan->cells, place)) {
        return false;
    }
    tl_block own = tl_plan_block(plan, place);
    if (own.height != block.height || own.face != block.face) {
        return false;
    }
    tl_block across = tl_plan_block(plan, tl_plan_neighbour(plan, place, side));
    return across.height < block.height && !across.shapes;
}

// The first cell of a straight wall gives all of it, so whole cells merge whatever the size of the area.
static void add_side(const plan_walk *walk, tl_cell_place first, uint32_t side, tl_block block)
{
    const tl_plan *plan = walk->plan;
    tl_block across = tl_plan_block(plan, tl_plan_neighbour(plan, first, side));
    if (across.height >= block.height) {
        return;
    }
    uint32_t next_side = side + 1 < plan->corner_count ? side + 1 : 0;
    tl_cell_place last = first;
    if (plan->corner_count == 4 && !across.shapes) {
        if (carries_on(plan, tl_plan_neighbour(plan, first, (side + 3) % 4), side, block)) {
            return;
        }
        for (tl_cell_place next = tl_plan_neighbour(plan, last, next_side);
             carries_on(plan, next, side, block); next = tl_plan_neighbour(plan, last, next_side)) {
            last = next;
        }
    }
    tl_edge edge = {tl_point_add(tl_plan_anchor(plan, first), plan->corners[side]),
                    tl_point_add(tl_plan_anchor(plan, last), plan->corners[next_side]), block.height,
                    block.face, false};
    if (across.shapes) {
        tl_cover_add_bare_parts(plan, &edge, walk->merger);
    } else {
        tl_merger_add(walk->merger, edge);
    }
}

static void add_plan(void *context, const tl_plan *plan)
{
    plan_walk walk = {plan, context};
    for (int32_t row = plan->cells.top; row < plan->cells.bottom; row++) {
        for (int32_t column = plan->cells.left; column < plan->cells.right; column++) {
            tl_cell_place place = {column, row};
            tl_block block = tl_plan_block(plan, place);
            for (uint32_t side = 0; block.height && side < plan->corner_count; side++) {
                add_side(&walk, place, side, block);
            }
            if (block.shapes) {
                tl_plan_shapes(plan, place, add_shape, &walk);
            }
        }
    }
}

static void add_wall_edge(void *context, const tl_edge *edge)
{
    tl_merger_add(context, *edge);
}

static void add_wall(void *context, const tl_footprint *footprint)
{
    tl_footprint_edges(footprint, add_wall_edge, context);
}

void tl_edges_visit(const tl_world *world, tl_rect area, tl_edge_visitor *visit, void *context)
{
    const int32_t limit = TL_WORLD_LIMIT + (1 << 20); // shapes can stick out of the world
    area = tl_rect_intersect(area, (tl_rect){-limit, -limit, limit, limit});
    if (tl_rect_is_empty(area)) {
        return;
    }
    tl_merger merger;
    merger.area = area;
    merger.visit = visit;
    merger.context = context;
    merger.count = 0;
    tl_plans_visit(world, tl_rect_grow(area, 1), add_plan, &merger);
    tl_merger_flush(&merger);
    tl_footprints_of_walls(world, area, add_wall, &merger);
    tl_merger_flush(&merger);
}

typedef struct cutter {
    tl_point origin;
    tl_rect area;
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

void tl_walls_visit(const tl_world *world, tl_point origin, tl_rect area, tl_segment_visitor *visit,
                    void *context)
{
    tl_edges_visit(world, area, cut_edge, &(cutter){origin, area, visit, context});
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
