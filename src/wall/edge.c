// Cutting an edge to an area, with the same bits however long it is and whichever way it runs.
#include "wall/edge.h"

// a * b / c, for b <= c < 2^62, by long multiplication where the product would not fit.
static uint64_t scale(uint64_t a, uint64_t b, uint64_t c, bool *inexact)
{
    if (tl_bit_length(a) + tl_bit_length(b) <= 64) {
        *inexact = a * b % c != 0;
        return a * b / c;
    }
    uint64_t quotient = 0;
    uint64_t rest = 0;
    for (int bit = tl_bit_length(a) - 1; bit >= 0; bit--) {
        quotient *= 2;
        for (rest = 2 * rest + (a >> bit & 1 ? b : 0); rest >= c; rest -= c) {
            quotient++;
        }
    }
    *inexact = rest != 0;
    return quotient;
}

tl_coord tl_line_y_at(tl_point a, tl_point b, tl_coord x)
{
    if (a.y == b.y) {
        return a.y;
    }
    bool inexact = false;
    tl_coord rise = (tl_coord)scale((uint64_t)tl_abs64(b.y - a.y), (uint64_t)tl_abs64(x - a.x),
                                    (uint64_t)tl_abs64(b.x - a.x), &inexact);
    return b.y > a.y ? a.y + rise : a.y - rise - inexact;
}

tl_coord tl_line_x_at(tl_point a, tl_point b, tl_coord y)
{
    return tl_line_y_at((tl_point){a.y, a.x}, (tl_point){b.y, b.x}, y);
}

// Moves an end along its edge, whose box touches the area, until it is in the area. False if it never is.
static bool bring_in(const tl_edge *edge, tl_rect area, tl_point *end)
{
    tl_coord x = tl_clamp64(end->x, TL_COORD(area.left), TL_COORD(area.right));
    if (x != end->x) {
        *end = (tl_point){x, tl_line_y_at(edge->a, edge->b, x)};
    }
    tl_coord y = tl_clamp64(end->y, TL_COORD(area.top), TL_COORD(area.bottom));
    if (y != end->y) {
        *end = (tl_point){tl_line_x_at(edge->a, edge->b, y), y};
    }
    return end->x >= TL_COORD(area.left) && end->x <= TL_COORD(area.right);
}

bool tl_edge_trim(const tl_edge *edge, tl_rect area, tl_point *a, tl_point *b)
{
    *a = edge->a;
    *b = edge->b;
    return tl_span_touches(*a, *b, area) && bring_in(edge, area, a) && bring_in(edge, area, b) &&
           !tl_points_equal(*a, *b);
}

bool tl_edge_cut(const tl_edge *edge, tl_rect area, tl_point origin, tl_segment *segment)
{
    tl_point a;
    tl_point b;
    if (tl_span_touches(edge->a, edge->a, area) && tl_span_touches(edge->b, edge->b, area)) {
        a = edge->a;
        b = edge->b;
    } else if (!tl_edge_trim(edge, area, &a, &b)) {
        return false;
    }
    *segment = (tl_segment){tl_point_from(a, origin), tl_point_from(b, origin), edge->height, edge->face,
                            edge->raised};
    return true;
}
