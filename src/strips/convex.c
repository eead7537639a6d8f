// Convex polygons, cut down by straight lines.
#include "strips/convex.h"

void tl_convex_set_box(tl_convex *shape, tl_vec least, tl_vec most)
{
    shape->count = least.x < most.x && least.y < most.y ? 4 : 0;
    shape->points[0] = least;
    shape->points[1] = (tl_vec){most.x, least.y};
    shape->points[2] = most;
    shape->points[3] = (tl_vec){least.x, most.y};
}

// Always from the inner point, so that two shapes with an edge in common cut it at the same place.
static tl_vec crossing(tl_vec inner, int64_t inside, tl_vec outer, int64_t outside)
{
    const int spare = tl_max(tl_bit_length((uint64_t)(inside - outside)) - 32, 0);
    const int64_t part = (inside >> spare) * (1 << 30) / ((inside - outside) >> spare);
    return (tl_vec){(tl_fix)(inner.x + tl_round_shift(((int64_t)outer.x - inner.x) * part, 30)),
                    (tl_fix)(inner.y + tl_round_shift(((int64_t)outer.y - inner.y) * part, 30))};
}

void tl_convex_cut(tl_convex *shape, tl_vec normal, int64_t offset)
{
    int64_t sides[TL_CONVEX_MAX];
    int32_t inside = 0;
    for (int32_t i = 0; i < shape->count; i++) {
        sides[i] = tl_vec_dot(shape->points[i], normal) - offset;
        inside += sides[i] >= 0;
    }
    if (inside == 0 || inside == shape->count) {
        shape->count = inside;
        return;
    }
    const tl_convex whole = *shape;
    shape->count = 0;
    for (int32_t i = 0; i < whole.count; i++) {
        const int32_t next = i + 1 < whole.count ? i + 1 : 0;
        if (sides[i] >= 0 && shape->count < TL_CONVEX_MAX) {
            shape->points[shape->count++] = whole.points[i];
        }
        const int32_t in = sides[i] > 0 ? i : next;
        const int32_t out = sides[i] > 0 ? next : i;
        if (sides[in] > 0 && sides[out] < 0 && shape->count < TL_CONVEX_MAX) {
            shape->points[shape->count++] =
                crossing(whole.points[in], sides[in], whole.points[out], sides[out]);
        }
    }
    shape->count = shape->count < 3 ? 0 : shape->count;
}
