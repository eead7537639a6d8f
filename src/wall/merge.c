// Joins edges that continue each other as they stream past, in a table of fixed size.
#include "wall/merge.h"

static bool fits_slot(const tl_edge *edge)
{
    return tl_abs64(edge->b.x - edge->a.x) <= INT32_MAX && tl_abs64(edge->b.y - edge->a.y) <= INT32_MAX;
}

// Which way an edge runs and whether it is thin or raised, under a hash of its line if that is square to the
// screen.
static uint16_t key_of(const tl_edge *edge)
{
    tl_coord line = (edge->a.x == edge->b.x ? edge->a.x : 0) + (edge->a.y == edge->b.y ? edge->a.y : 0);
    uint32_t way = (uint32_t)(edge->b.x < edge->a.x) << 2 | (uint32_t)(edge->b.y < edge->a.y) << 1;
    return (uint16_t)(((uint32_t)line * 0x9E3779B1U) >> 20 << 4 | (uint32_t)edge->raised << 3 | way |
                      edge->thin);
}

static void free_slot(tl_merger *merger, uint32_t slot)
{
    merger->count--;
    merger->held[slot] = merger->held[merger->count];
    merger->keys[slot] = merger->keys[merger->count];
}

static void pass_on(tl_merger *merger, uint32_t slot)
{
    const tl_held_edge *held = &merger->held[slot];
    tl_edge edge = {held->a,
                    tl_point_add(held->a, held->step),
                    held->height,
                    held->face,
                    merger->keys[slot] & 1,
                    merger->keys[slot] >> 3 & 1};
    free_slot(merger, slot);
    merger->visit(merger->context, &edge);
}

// Lengthens `edge` by the one in a slot, if they are in line, alike and end to end.
static bool absorb(const tl_merger *merger, uint32_t slot, tl_edge *edge)
{
    const tl_held_edge *held = &merger->held[slot];
    tl_point end = tl_point_add(held->a, held->step);
    bool before = tl_points_equal(end, edge->a);
    if (!before && !tl_points_equal(held->a, edge->b)) {
        return false;
    }
    tl_point step = tl_point_sub(edge->b, edge->a);
    if (held->height != edge->height || held->face != edge->face ||
        !tl_steps_parallel(step, (tl_point){held->step.x, held->step.y})) {
        return false;
    }
    edge->a = before ? held->a : edge->a;
    edge->b = before ? edge->b : end;
    return true;
}

// Cells come in reading order, so the edge that ends first in that order is the least likely to grow.
static uint32_t stalest_slot(const tl_merger *merger)
{
    uint32_t stalest = 0;
    tl_point first = {INT64_MAX, INT64_MAX};
    for (uint32_t slot = 0; slot < merger->count; slot++) {
        const tl_held_edge *held = &merger->held[slot];
        tl_point end = {held->a.x + tl_max(held->step.x, 0), held->a.y + tl_max(held->step.y, 0)};
        if (end.y < first.y || (end.y == first.y && end.x < first.x)) {
            first = end;
            stalest = slot;
        }
    }
    return stalest;
}

void tl_merger_add(tl_merger *merger, const tl_edge *edge)
{
    if (tl_points_equal(edge->a, edge->b) || !tl_span_touches(edge->a, edge->b, merger->area)) {
        return;
    }
    uint16_t key = key_of(edge);
    tl_edge joined = *edge;
    for (uint32_t slot = merger->count; slot-- > 0;) {
        if (merger->keys[slot] == key && absorb(merger, slot, &joined)) {
            free_slot(merger, slot);
        }
    }
    if (!fits_slot(&joined)) {
        merger->visit(merger->context, &joined);
        return;
    }
    if (merger->count == TL_MERGE_SLOTS) {
        pass_on(merger, stalest_slot(merger));
    }
    merger->keys[merger->count] = key;
    merger->held[merger->count++] =
        (tl_held_edge){joined.a, tl_point_from(joined.b, joined.a), joined.height, joined.face};
}

void tl_merger_flush(tl_merger *merger)
{
    while (merger->count) {
        pass_on(merger, merger->count - 1);
    }
}
