// Vectors and rectangles.
#ifndef TL_BASE_GEOMETRY_H
#define TL_BASE_GEOMETRY_H

#include "base/arith.h"

static inline tl_vec tl_vec_add(tl_vec a, tl_vec b)
{
    return (tl_vec){a.x + b.x, a.y + b.y};
}

static inline tl_vec tl_vec_sub(tl_vec a, tl_vec b)
{
    return (tl_vec){a.x - b.x, a.y - b.y};
}

static inline tl_vec tl_vec_negate(tl_vec v)
{
    return (tl_vec){-v.x, -v.y};
}

TL_BULKY tl_vec tl_vec_scale(tl_vec v, tl_fix factor)
{
    return (tl_vec){tl_saturate(tl_mul64(v.x, factor)), tl_saturate(tl_mul64(v.y, factor))};
}

/// `v` turned a quarter clockwise on the screen.
static inline tl_vec tl_vec_right(tl_vec v)
{
    return (tl_vec){-v.y, v.x};
}

TL_BULKY tl_vec tl_vec_from_angle(tl_fix degrees)
{
    return (tl_vec){tl_fix_cos(degrees), tl_fix_sin(degrees)};
}

/// With 16 bits of fraction.
TL_BULKY int64_t tl_vec_dot(tl_vec a, tl_vec b)
{
    return tl_round_shift((int64_t)a.x * b.x + (int64_t)a.y * b.y, 16);
}

/// Exact, with 32 bits of fraction. It is positive when `b` is clockwise of `a` on the screen.
TL_BULKY int64_t tl_vec_cross(tl_vec a, tl_vec b)
{
    return (int64_t)a.x * b.y - (int64_t)a.y * b.x;
}

/// `point` as seen from `origin`. It saturates beyond 32,767 pixels.
TL_BULKY tl_vec tl_point_from(tl_point point, tl_point origin)
{
    return (tl_vec){tl_saturate(point.x - origin.x), tl_saturate(point.y - origin.y)};
}

TL_BULKY tl_point tl_point_add(tl_point point, tl_vec step)
{
    return (tl_point){point.x + step.x, point.y + step.y};
}

TL_BULKY bool tl_point_in_world(tl_point point)
{
    const tl_coord limit = TL_COORD(TL_WORLD_LIMIT);
    return point.x >= -limit && point.x <= limit && point.y >= -limit && point.y <= limit;
}

static inline bool tl_rect_is_empty(tl_rect r)
{
    return r.left >= r.right || r.top >= r.bottom;
}

TL_BULKY bool tl_rect_overlaps(tl_rect a, tl_rect b)
{
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

TL_BULKY tl_rect tl_rect_intersect(tl_rect a, tl_rect b)
{
    return (tl_rect){tl_max(a.left, b.left), tl_max(a.top, b.top), tl_min(a.right, b.right),
                     tl_min(a.bottom, b.bottom)};
}

/// The rectangle around two that are not empty.
TL_BULKY tl_rect tl_rect_union(tl_rect a, tl_rect b)
{
    return (tl_rect){tl_min(a.left, b.left), tl_min(a.top, b.top), tl_max(a.right, b.right),
                     tl_max(a.bottom, b.bottom)};
}

TL_BULKY tl_rect tl_rect_grow(tl_rect r, int32_t pixels)
{
    return (tl_rect){r.left - pixels, r.top - pixels, r.right + pixels, r.bottom + pixels};
}

TL_BULKY tl_rect tl_rect_shift(tl_rect r, int32_t x, int32_t y)
{
    return (tl_rect){r.left + x, r.top + y, r.right + x, r.bottom + y};
}

/// The pixels within `reach` of a place, along each axis.
TL_BULKY tl_rect tl_rect_around(tl_coord x, tl_coord y, tl_coord reach)
{
    return (tl_rect){tl_floor_px(x - reach), tl_floor_px(y - reach), tl_floor_px(x + reach) + 1,
                     tl_floor_px(y + reach) + 1};
}

#endif
