// A wall's edge with an exact direction, for measuring distances from it.
#include "wall/rail.h"

tl_vec tl_aim_of(tl_vec v)
{
    const int32_t one = 1 << TL_AIM_BITS;
    if (!v.x || !v.y) {
        return (tl_vec){tl_clamp(v.x, -1, 1) * one, tl_clamp(v.y, -1, 1) * one};
    }
    // A short vector is enlarged first, so that its length keeps 30 bits.
    int32_t factor = 1 << (31 - tl_bit_length((uint32_t)tl_max(tl_abs(v.x), tl_abs(v.y))));
    v = (tl_vec){v.x * factor, v.y * factor};
    int64_t length = tl_sqrt64((uint64_t)tl_vec_square(v));
    return (tl_vec){(int32_t)((int64_t)v.x * one / length), (int32_t)((int64_t)v.y * one / length)};
}

bool tl_rail_from_edge(const tl_edge *edge, tl_point origin, tl_rail *rail)
{
    tl_segment segment;
    if (!tl_edge_cut(edge, tl_rect_around(origin.x, origin.y, TL_COORD(TL_RAIL_REACH)), origin, &segment)) {
        return false;
    }
    *rail = (tl_rail){segment.a, segment.b, tl_aim_of(tl_vec_sub(segment.b, segment.a))};
    return true;
}

tl_vec tl_rail_gap(const tl_rail *rail, tl_vec point)
{
    tl_vec from_a = tl_vec_sub(point, rail->a);
    tl_vec from_b = tl_vec_sub(point, rail->b);
    if (tl_aim_measure(rail->aim, from_a) <= 0) {
        return from_a;
    }
    if (tl_aim_measure(rail->aim, from_b) >= 0) {
        return from_b;
    }
    return tl_aim_step(tl_rail_normal(rail), tl_rail_across(rail, point));
}
