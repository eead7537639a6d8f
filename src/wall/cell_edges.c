// The edges of the walls in a plan's cells.
#include "wall/cell_edges.h"

#include <string.h>

#include "base/compiler.h"
#include "wall/cover.h"

enum {
    WINDOW_COLUMNS = 34,
    NARROW_COLUMNS = 9,
};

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
    if (own.height != block.height || own.face != block.face || own.raised != block.raised) {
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
                    tl_point_add(tl_plan_anchor(plan, last), plan->corners[next_side]),
                    block.height,
                    block.face,
                    false,
                    block.raised};
    if (TL_WITH_SHAPED_WALLS && across.shapes) {
        tl_cover_add_bare_parts(plan, &edge, walk->merger);
    } else {
        tl_merger_add(walk->merger, &edge);
    }
}

// This serves any grid and any area.
TL_APART static void add_cell_by_cell(plan_walk *walk)
{
    const tl_plan *plan = walk->plan;
    for (int32_t row = plan->cells.top; row < plan->cells.bottom; row++) {
        for (int32_t column = plan->cells.left; column < plan->cells.right; column++) {
            tl_cell_place place = {column, row};
            tl_block block = tl_plan_block(plan, place);
            for (uint32_t side = 0; block.height && side < plan->corner_count; side++) {
                add_side(walk, place, side, block);
            }
            if (block.shapes) {
                tl_plan_shapes(plan, place, add_shape, walk);
            }
        }
    }
}

// What lies on the line between two cells: the side of the taller, which `shapes` in the other may hide.
typedef struct border {
    tl_block wall;
    int way; // 1 if that is the second cell, -1 if the first, and 0 for no edge
} border;

static border border_of(tl_block first, tl_block second)
{
    if (first.height == second.height) {
        return (border){0};
    }
    border b = first.height < second.height ? (border){second, 1} : (border){first, -1};
    b.wall.shapes = b.way > 0 ? first.shapes : second.shapes;
    return b;
}

static bool same_block(tl_block a, tl_block b)
{
    return a.height == b.height && a.face == b.face && a.raised == b.raised && a.shapes == b.shapes;
}

// An orthogonal plan, read once, a row at a time, inside a ring of cells that count as empty. The false edges
// along that ring are outside the area, so they are dropped.
typedef struct window {
    plan_walk *walk;
    int32_t row;
    bool shapes;       // some were seen: until then no edge can join another, so none need wait
    tl_block *rows[2]; // each with two more than the plan's columns
    int32_t *tops;     // the row at which the border left of each column began
} window;

// Ends a stretch of border between two corners of cells, if `next` differs from it.
static bool end_border(const window *w, border last, border next, tl_cell_place from, tl_cell_place to)
{
    if (last.way == next.way && same_block(last.wall, next.wall)) {
        return false;
    }
    if (last.way) {
        const tl_plan *plan = w->walk->plan;
        tl_merger *merger = w->walk->merger;
        tl_edge edge = {tl_plan_anchor(plan, last.way > 0 ? from : to),
                        tl_plan_anchor(plan, last.way > 0 ? to : from),
                        last.wall.height,
                        last.wall.face,
                        false,
                        last.wall.raised};
        if (TL_WITH_SHAPED_WALLS && last.wall.shapes) {
            tl_cover_add_bare_parts(plan, &edge, merger);
        } else if (w->shapes) {
            tl_merger_add(merger, &edge);
        } else if (tl_span_touches(edge.a, edge.b, merger->area)) {
            merger->visit(merger->context, &edge);
        }
    }
    return true;
}

// Borders start and end only at the corners where four cells meet that are not two equal pairs.
static void add_row(window *w, const tl_block *above, const tl_block *below)
{
    tl_rect cells = w->walk->plan->cells;
    int32_t left = cells.left;
    for (int32_t i = 0; i <= cells.right - cells.left; i++) {
        tl_cell_place corner = {cells.left + i, w->row};
        const bool open = !(above[i].height | above[i + 1].height | below[i].height | below[i + 1].height);
        if (!open && !(same_block(above[i], above[i + 1]) && same_block(below[i], below[i + 1])) &&
            !(same_block(above[i], below[i]) && same_block(above[i + 1], below[i + 1]))) {
            if (end_border(w, border_of(above[i], below[i]), border_of(above[i + 1], below[i + 1]),
                           (tl_cell_place){left, w->row}, corner)) {
                left = corner.column;
            }
            if (end_border(w, border_of(above[i], above[i + 1]), border_of(below[i], below[i + 1]), corner,
                           (tl_cell_place){corner.column, w->tops[i]})) {
                w->tops[i] = w->row;
            }
        }
        if (below[i + 1].shapes) {
            tl_plan_shapes(w->walk->plan, corner, add_shape, w->walk);
        }
    }
}

static void add_row_by_row(window w)
{
    const plan_walk *walk = w.walk;
    tl_rect cells = walk->plan->cells;
    int32_t columns = cells.right - cells.left;
    for (w.row = cells.top; w.row <= cells.bottom; w.row++) {
        tl_block *below = w.rows[w.row & 1];
        if (w.row < cells.bottom) {
            tl_plan_read_row(walk->plan, (tl_cell_place){cells.left, w.row}, columns, below + 1);
        } else {
            memset(below, 0, sizeof *below * (size_t)(columns + 2));
        }
        for (int32_t i = 1; i <= columns; i++) {
            w.shapes |= below[i].shapes;
        }
        add_row(&w, w.rows[~w.row & 1], below);
    }
}

TL_APART static void add_wide(plan_walk *walk)
{
    tl_block rows[2][WINDOW_COLUMNS + 2] = {0};
    int32_t tops[WINDOW_COLUMNS + 1] = {0};
    add_row_by_row((window){.walk = walk, .rows = {rows[0], rows[1]}, .tops = tops});
}

// The same on less stack. A search around one point is narrow, and may run inside another's visitor.
TL_APART static void add_narrow(plan_walk *walk)
{
    tl_block rows[2][NARROW_COLUMNS + 2] = {0};
    int32_t tops[NARROW_COLUMNS + 1] = {0};
    add_row_by_row((window){.walk = walk, .rows = {rows[0], rows[1]}, .tops = tops});
}

void tl_cell_edges_add(const tl_plan *plan, tl_merger *merger)
{
    plan_walk walk = {plan, merger};
    const int32_t columns = plan->cells.right - plan->cells.left;
    if (columns > WINDOW_COLUMNS || plan->layers[0].desc->grid.orientation != TL_ORTHOGONAL) {
        add_cell_by_cell(&walk);
    } else if (columns > NARROW_COLUMNS) {
        add_wide(&walk);
    } else {
        add_narrow(&walk);
    }
}
