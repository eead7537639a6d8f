// The heights of walls' tops, in the depth buffer. Their polygons may be concave, so they go in as spans.
#include "gles/es1/es1.h"

enum {
    // A level is a quarter of a pixel of height, and eight steps of a 16-bit depth buffer.
    LEVEL = 16,
    ENDLESS_LEVEL = 8190,
};

static tl_fix z_of(tl_fix height)
{
    const int32_t level = height == TL_ENDLESS ? ENDLESS_LEVEL : tl_clamp(height >> 14, 1, ENDLESS_LEVEL - 1);
    return (level + 1) * LEVEL - TL_ONE;
}

tl_fix tl_es1_z_below(tl_fix height)
{
    return z_of(height) - LEVEL / 2;
}

static int32_t pixel_from(int64_t coordinate)
{
    return tl_ceil_px(coordinate - TL_HALF);
}

// Where a polygon's edges cross a row, in order, and the first row for which that no longer holds.
typedef struct crossings {
    int32_t *columns;
    uint32_t count;
    int32_t until;
} crossings;

static void cross(crossings *found, tl_vec upper, tl_vec lower, int32_t y)
{
    const int32_t first = pixel_from(upper.y), end = pixel_from(lower.y);
    if (y < first) {
        found->until = tl_min(found->until, first);
    } else if (y < end) {
        const int64_t run = (int64_t)lower.x - upper.x;
        const int32_t x =
            pixel_from(upper.x + run * (TL_COORD(y) + TL_HALF - upper.y) / ((int64_t)lower.y - upper.y));
        uint32_t i = found->count++;
        for (; i > 0 && found->columns[i - 1] > x; i--) {
            found->columns[i] = found->columns[i - 1];
        }
        found->columns[i] = x;
        found->until = tl_min(found->until, run ? y + 1 : end);
    }
}

static void mark_top(tl_es1 *es1, const tl_frame_top *top, tl_rect box)
{
    int32_t *columns = tl_gles_reserve(es1->gles, &es1->scratch, top->count * sizeof *columns);
    for (int32_t y = box.top; columns && y < box.bottom;) {
        crossings found = {columns, 0, box.bottom};
        for (uint32_t i = 0; i < top->count; i++) {
            const tl_vec a = top->points[i], b = top->points[(i + 1) % top->count];
            cross(&found, a.y < b.y ? a : b, a.y < b.y ? b : a, y);
        }
        for (uint32_t i = 0; i + 1 < found.count; i += 2) {
            const tl_rect span =
                tl_rect_intersect(box, (tl_rect){columns[i], y, columns[i + 1], found.until});
            if (!tl_rect_is_empty(span)) {
                tl_es1_fill(es1, &(tl_es1_pen){.depth = TL_ES1_RAISE}, span, TL_ES1_WHITE, z_of(top->height));
            }
        }
        y = found.until;
    }
}

void tl_es1_mark_tops(tl_es1 *es1)
{
    es1->has_tops = true;
    tl_es1_fill(es1, &(tl_es1_pen){.depth = TL_ES1_LEVEL}, es1->pane, TL_ES1_WHITE, LEVEL - TL_ONE);
    for (uint32_t i = 0; i < es1->frame->top_count; i++) {
        const tl_frame_top *top = &es1->frame->tops[i];
        const tl_rect box = tl_rect_intersect(tl_rect_from_box(top->box), es1->pane);
        if (!tl_rect_is_empty(box)) {
            mark_top(es1, top, box);
        }
    }
}
