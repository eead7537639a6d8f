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

// Always from the same end, so that two shapes with an edge in common cut it at the very same place.
static tl_vec crossing(const tl_convex *shape, const int64_t *sides, int32_t i, int32_t j)
{
    const tl_vec *p = shape->points;
    const int32_t from = (p[i].x == p[j].x ? p[i].y < p[j].y : p[i].x < p[j].x) ? i : j;
    const int32_t to = i + j - from;
    const int64_t span = tl_abs64(sides[i] - sides[j]);
    const int spare = tl_max(tl_bit_length((uint64_t)span) - 32, 0);
    const int64_t part = (tl_abs64(sides[from]) >> spare << 30) / tl_max64(span >> spare, 1);
    return (tl_vec){(tl_fix)(p[from].x + tl_round_shift(((int64_t)p[to].x - p[from].x) * part, 30)),
                    (tl_fix)(p[from].y + tl_round_shift(((int64_t)p[to].y - p[from].y) * part, 30))};
}

void tl_convex_keep(tl_convex *shape, const int64_t sides[TL_CONVEX_MAX])
{
    int32_t inside = 0;
    for (int32_t i = 0; i < shape->count; i++) {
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
        if (sides[i] && sides[next] && (sides[i] < 0) != (sides[next] < 0) && shape->count < TL_CONVEX_MAX) {
            shape->points[shape->count++] = crossing(&whole, sides, i, next);
        }
    }
    shape->count = shape->count < 3 ? 0 : shape->count;
}

void tl_convex_cut(tl_convex *shape, tl_vec normal, int64_t offset)
{
    int64_t sides[TL_CONVEX_MAX] = {0};
    for (int32_t i = 0; i < shape->count; i++) {
        sides[i] = tl_vec_dot(shape->points[i], normal) - offset;
    }
    tl_convex_keep(shape, sides);
}
