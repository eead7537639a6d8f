// Leaves out the parts of an edge that are buried in walls of another kind: objects, or cells of other grids.
// The edge is cut wherever another outline meets it, and each piece is judged by a point beside its middle.
#include "wall/buried.h"

enum {
    TOUCH = TL_ONE / 256, // walls with a narrower gap between them touch, so that turned ones can
    // A cut rounds a slanted edge's line, so cuts well outside the area are still made where they belong.
    SLANT_MARGIN = 256,
};

typedef struct neighbours {
    const tl_burial *burial;
    tl_fix height;
    tl_footprint_visitor *visit;
    void *context;
} neighbours;

static void try_neighbour(void *context, const tl_footprint *footprint)
{
    const neighbours *n = context;
    const tl_footprint *own = n->burial->object;
    if (footprint->height >= n->height && !footprint->shape.open &&
        !(own && own->wall == footprint->wall && own->part == footprint->part)) {
        n->visit(n->context, footprint);
    }
}

static void try_plan(void *context, const tl_plan *plan)
{
    const neighbours *n = context;
    if (!n->burial->plan || !tl_plans_share_grid(n->burial->plan, plan)) {
        tl_plan_footprints(plan, plan->cells, try_neighbour, context);
    }
}

static bool is_as_high(void *context, const tl_wall_desc *wall, tl_rect bounds)
{
    (void)bounds;
    const neighbours *n = context;
    return tl_solid_height(&wall->solid) >= n->height;
}

static void visit_neighbours(neighbours *n, tl_rect area)
{
    if (n->burial->cells) {
        tl_plans_visit(n->burial->world, area, try_plan, n);
    }
    tl_footprints_of_walls(n->burial->world, area, is_as_high, try_neighbour, n);
}

typedef struct crowding {
    tl_rect own, crowd;
} crowding;

static void widen_crowd(void *context, const tl_footprint *footprint)
{
    crowding *c = context;
    const tl_rect shared = tl_rect_intersect(tl_footprint_bounds(footprint), c->own);
    if (!tl_rect_is_empty(shared)) {
        c->crowd = tl_rect_is_empty(c->crowd) ? shared : tl_rect_union(c->crowd, shared);
    }
}

tl_rect tl_burial_crowd(const tl_burial *burial)
{
    crowding c = {.own = tl_rect_intersect(tl_footprint_bounds(burial->object),
                                           tl_rect_grow(burial->area, SLANT_MARGIN + 1))};
    visit_neighbours(&(neighbours){burial, burial->object->height, widen_crowd, &c}, c.own);
    return c.crowd;
}

// A walk along an edge, in axes that are exchanged and mirrored until it runs to the right, at 45 degrees or
// less.
typedef struct walk {
    bool exchanged, mirrored;
    tl_point a, b;
    tl_coord from, to; // the piece in hand
    bool crowded;      // some wall is near it
    bool buried;
    tl_point beside; // in the world's own axes
} walk;

static tl_point to_walk(const walk *w, tl_point p)
{
    p = w->exchanged ? (tl_point){p.y, p.x} : p;
    return (tl_point){w->mirrored ? -p.x : p.x, p.y};
}

static tl_point to_world(const walk *w, tl_coord x, tl_coord aside)
{
    tl_point p = {w->mirrored ? -x : x, tl_line_y_at(w->a, w->b, x) + aside};
    return w->exchanged ? (tl_point){p.y, p.x} : p;
}

static void cut_at(walk *w, tl_coord x)
{
    w->to = x > w->from && x < w->to ? x : w->to;
}

// A needless cut does no harm, since bare pieces are joined again.
static void cut_by_side(walk *w, tl_point a, tl_point b)
{
    const tl_coord left = tl_max64(tl_min64(a.x, b.x), w->a.x);
    const tl_coord right = tl_min64(tl_max64(a.x, b.x), w->b.x);
    if (right <= w->from || left >= w->to) {
        return;
    }
    const tl_coord first = (a.x == b.x ? a.y : tl_line_y_at(a, b, left)) - tl_line_y_at(w->a, w->b, left);
    const tl_coord last = (a.x == b.x ? b.y : tl_line_y_at(a, b, right)) - tl_line_y_at(w->a, w->b, right);
    if (tl_abs64(first) <= TOUCH) {
        cut_at(w, left);
    }
    if (tl_abs64(last) <= TOUCH) {
        cut_at(w, right);
    }
    if ((first < -TOUCH && last > TOUCH) || (first > TOUCH && last < -TOUCH)) {
        cut_at(w, tl_line_x_at((tl_point){left, first}, (tl_point){right, last}, 0));
    }
}

static void cut_by_footprint(void *context, const tl_footprint *footprint)
{
    walk *w = context;
    w->crowded = true;
    tl_point from = to_walk(w, tl_footprint_corner(footprint, footprint->shape.count - 1));
    for (uint32_t i = 0; i < footprint->shape.count; i++) {
        tl_point to = to_walk(w, tl_footprint_corner(footprint, i));
        cut_by_side(w, from, to);
        from = to;
    }
}

static void judge(void *context, const tl_footprint *footprint)
{
    walk *w = context;
    w->buried = w->buried || tl_footprint_holds(footprint, w->beside);
}

// Finds where the piece that begins at `from` ends, and whether it is buried.
static void take_piece(walk *w, const tl_burial *burial, tl_fix height)
{
    const tl_coord outward = w->exchanged == w->mirrored ? -TOUCH : TOUCH;
    const tl_rect near = tl_span_pixels(to_world(w, w->from, outward), to_world(w, w->to, outward));
    w->crowded = w->buried = false;
    visit_neighbours(&(neighbours){burial, height, cut_by_footprint, w}, near);
    if (w->crowded) {
        w->beside = to_world(w, w->from + (w->to - w->from) / 2, outward);
        visit_neighbours(&(neighbours){burial, height, judge, w}, tl_span_pixels(w->beside, w->beside));
    }
}

static void give_piece(const tl_burial *burial, const walk *w, const tl_edge *edge, tl_coord from,
                       tl_coord to)
{
    if (from < to) {
        burial->visit(burial->context, &(tl_edge){to_world(w, from, 0), to_world(w, to, 0), edge->height,
                                                  edge->face, edge->thin, edge->raised});
    }
}

void tl_burial_give_bare_parts(const tl_burial *burial, const tl_edge *edge)
{
    const tl_point step = tl_point_sub(edge->b, edge->a);
    walk w = {.exchanged = tl_abs64(step.y) > tl_abs64(step.x)};
    w.mirrored = (w.exchanged ? step.y : step.x) < 0;
    w.a = to_walk(&w, edge->a);
    w.b = to_walk(&w, edge->b);
    const tl_rect area = tl_rect_grow(burial->area, step.x && step.y ? SLANT_MARGIN : 1);
    const tl_coord first = to_walk(&w, tl_px(area.left, area.top)).x;
    const tl_coord last = to_walk(&w, tl_px(area.right, area.bottom)).x;
    const tl_coord end = tl_min64(w.b.x, tl_max64(first, last));
    tl_coord bare_from = w.a.x;
    for (w.from = tl_max64(w.a.x, tl_min64(first, last)); w.from < end; w.from = w.to) {
        // Short steps keep down the number of cells that each must read.
        w.to = burial->cells ? tl_min64(end, w.from + 2 * (tl_coord)burial->world->tile_size) : end;
        take_piece(&w, burial, edge->height);
        if (w.buried) {
            give_piece(burial, &w, edge, bare_from, w.from);
            bare_from = w.to;
        }
    }
    give_piece(burial, &w, edge, bare_from, w.b.x);
}
