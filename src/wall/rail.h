// A wall's edge with an exact direction, for measuring distances from it. Places are measured from a point
// nearby, and must be within TL_RAIL_REACH pixels of it along each axis.
#ifndef TL_WALL_RAIL_H
#define TL_WALL_RAIL_H

#include "wall/edge.h"

enum {
    TL_RAIL_REACH = 10000,
    TL_AIM_BITS = 30, ///< an aim is a unit vector with this many bits of fraction
};

typedef struct tl_rail {
    tl_vec a, b;
    tl_vec aim; ///< from `a` to `b`
} tl_rail;

/// Zero for zero.
tl_vec tl_aim_of(tl_vec v);

/// The length of `v` along an aim.
TL_BULKY tl_fix tl_aim_measure(tl_vec aim, tl_vec v)
{
    return (tl_fix)tl_round_shift((int64_t)aim.x * v.x + (int64_t)aim.y * v.y, TL_AIM_BITS);
}

TL_BULKY tl_vec tl_aim_step(tl_vec aim, tl_fix length)
{
    return (tl_vec){(tl_fix)tl_round_shift((int64_t)aim.x * length, TL_AIM_BITS),
                    (tl_fix)tl_round_shift((int64_t)aim.y * length, TL_AIM_BITS)};
}

/// With 32 bits of fraction.
TL_BULKY int64_t tl_vec_square(tl_vec v)
{
    return (int64_t)v.x * v.x + (int64_t)v.y * v.y;
}

/// False if no part of the edge is within reach of `origin`.
bool tl_rail_from_edge(const tl_edge *edge, tl_point origin, tl_rail *rail);

/// The aim out of the wall.
TL_BULKY tl_vec tl_rail_normal(const tl_rail *rail)
{
    return (tl_vec){rail->aim.y, -rail->aim.x};
}

/// How far a point is outside the rail's line.
TL_BULKY tl_fix tl_rail_across(const tl_rail *rail, tl_vec point)
{
    return tl_aim_measure(tl_rail_normal(rail), tl_vec_sub(point, rail->a));
}

/// The step to `point` from the nearest place on the rail.
tl_vec tl_rail_gap(const tl_rail *rail, tl_vec point);

#endif
