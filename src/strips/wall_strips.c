// A wall edge's shadow as strips. Black drawn twice is darker, so an edge leaves out what nearer ones cover.
#include "strips/ribbon.h"

enum {
    PLACE_BITS = 24, // of a place along an edge
    WHOLE_EDGE = 1 << PLACE_BITS,
    RAY_STEP = 10 * TL_ONE,
    CONE_RAY_STEP = 4 * TL_ONE,
    THINNEST = TL_ONE / 1024,
    LONGEST = 12000 * TL_ONE,
};

typedef struct interval {
    int64_t from, to;
} interval;

// A stretch of an edge, all of which is behind the same nearer edge, or none.
typedef struct piece {
    const tl_frame_light *light;
    const tl_frame_edge *edge, *cover;
    interval places;
} piece;

static bool throws_shadow(const tl_frame_edge *edge)
{
    return edge->blocks && tl_vec_dot(edge->ends[0].ray, edge->normal) > 0;
}

static tl_vec point_at(const tl_frame_edge *edge, int64_t place)
{
    const tl_vec a = edge->ends[0].at;
    const tl_vec b = edge->ends[1].at;
    return (tl_vec){(tl_fix)(a.x + tl_round_shift(((int64_t)b.x - a.x) * place, PLACE_BITS)),
                    (tl_fix)(a.y + tl_round_shift(((int64_t)b.y - a.y) * place, PLACE_BITS))};
}

// Keeps the places at which (P - on) . normal > margin.
static interval keep(interval kept, const tl_frame_edge *edge, tl_vec on, tl_vec normal, tl_fix margin)
{
    const int64_t offset = tl_vec_dot(on, normal) + margin;
    const int64_t a = tl_vec_dot(edge->ends[0].at, normal) - offset;
    const int64_t b = tl_vec_dot(edge->ends[1].at, normal) - offset;
    if (a <= 0 && b <= 0) {
        kept.to = 0;
    } else if (a < 0) {
        kept.from = tl_max64(kept.from, a * WHOLE_EDGE / (a - b));
    } else if (b < 0) {
        kept.to = tl_min64(kept.to, a * WHOLE_EDGE / (a - b));
    }
    return kept;
}

static interval behind(const tl_frame_edge *edge, const tl_frame_edge *other)
{
    interval kept = {0, WHOLE_EDGE};
    kept = keep(kept, edge, other->ends[0].at, other->normal, TL_ONE / 256);
    kept = keep(kept, edge, other->ends[0].at, tl_vec_right(other->ends[0].ray), 0);
    return keep(kept, edge, other->ends[1].at, tl_vec_negate(tl_vec_right(other->ends[1].ray)), 0);
}

static tl_vec ray_at(const tl_frame_light *light, tl_vec at)
{
    return light->sun ? light->direction : tl_vec_unit(tl_vec_sub(at, light->position));
}

static int64_t run_to_line(const tl_frame_edge *edge, tl_vec at, tl_vec ray)
{
    const int64_t gap = tl_vec_dot(edge->ends[0].at, edge->normal) - tl_vec_dot(at, edge->normal);
    return tl_clamp64(gap * TL_ONE / tl_max64(tl_vec_dot(ray, edge->normal), 1), -LONGEST, LONGEST);
}

// How far along a ray from `at` the shadow of an edge ends.
static int64_t run_to_tip(const tl_frame_light *light, const tl_frame_edge *edge, tl_vec at, tl_vec ray)
{
    const int64_t to_line = run_to_line(edge, at, ray);
    if (light->sun) {
        return tl_clamp64(to_line + edge->length, 0, LONGEST);
    }
    const int64_t distance = tl_vec_length(tl_vec_sub(at, light->position));
    // The chords between rays must clear the light's rim.
    int64_t tip = light->radius + light->radius / 128;
    if (edge->low) {
        tip = tl_min64(tip, (distance + to_line) * light->height / (light->height - edge->height));
    }
    return tl_max64(tip - distance, 0);
}

// The piece that begins at `from`. Of the edges before it, the one whose shadow ends last is its cover.
static piece piece_from(const tl_frame_light *light, const tl_frame_edge *edge, int64_t from)
{
    piece p = {light, edge, NULL, {from, WHOLE_EDGE}};
    const tl_vec at = point_at(edge, from);
    int64_t longest = -1;
    for (uint32_t i = 0; i < light->edge_count; i++) {
        const tl_frame_edge *other = &light->edges[i];
        if (other == edge || !throws_shadow(other) ||
            !tl_rect_overlaps(tl_rect_from_box(other->box), tl_rect_from_box(edge->box))) {
            continue;
        }
        const interval hidden = behind(edge, other);
        if (hidden.from >= hidden.to || hidden.to <= from) {
            continue;
        }
        if (hidden.from <= from && !other->low) {
            return (piece){light, edge, other, {from, hidden.to}};
        }
        p.places.to = tl_min64(p.places.to, hidden.from > from ? hidden.from : hidden.to);
        const int64_t run = hidden.from > from ? -1 : run_to_tip(light, other, at, ray_at(light, at));
        p.cover = run > longest ? other : p.cover;
        longest = tl_max64(longest, run);
    }
    return p;
}

static void add_ray(tl_ribbon *ribbon, const piece *p, tl_vec at, int32_t band, int32_t bands)
{
    const tl_vec ray = ray_at(p->light, at);
    const int64_t end = run_to_tip(p->light, p->edge, at, ray);
    const int64_t start = p->cover ? tl_min64(run_to_tip(p->light, p->cover, at, ray), end) : 0;
    for (int32_t row = band; row <= band + 1; row++) {
        const int64_t run = start + (end - start) * row / bands;
        const tl_vec to = {tl_saturate(at.x + tl_mul64(run, ray.x)),
                           tl_saturate(at.y + tl_mul64(run, ray.y))};
        tl_ribbon_add_shade(ribbon, p->light, to, TL_ONE);
    }
}

static void add_piece(tl_ribbon *ribbon, const piece *p)
{
    const tl_frame_light *light = p->light;
    const tl_vec ends[2] = {point_at(p->edge, p->places.from), point_at(p->edge, p->places.to)};
    // Rounding leaves slivers between the shadows of edges that meet.
    if (tl_abs64((int64_t)ends[1].x - ends[0].x) + tl_abs64((int64_t)ends[1].y - ends[0].y) < THINNEST) {
        return;
    }
    const tl_vec rays[2] = {ray_at(light, ends[0]), ray_at(light, ends[1])};
    const tl_fix angle = tl_abs(tl_fix_atan2((tl_fix)tl_vec_dot(rays[1], tl_vec_right(rays[0])),
                                             (tl_fix)tl_vec_dot(rays[1], rays[0])));
    const int32_t steps = 1 + angle / (light->cone ? CONE_RAY_STEP : RAY_STEP);
    // Pieces that meet must have the same bands, or cracks would show between them.
    const int32_t bands = tl_ribbon_bands(ribbon, light, light->radius / 3);
    for (int32_t band = 0; band < bands; band++) {
        tl_ribbon_break(ribbon);
        add_ray(ribbon, p, ends[0], band, bands);
        for (int32_t i = 1; i < steps; i++) {
            const tl_vec ray = tl_vec_rotate(rays[0], angle / steps * i);
            const tl_fix run = (tl_fix)run_to_line(p->edge, light->position, ray);
            add_ray(ribbon, p, tl_vec_add(light->position, tl_vec_scale(ray, run)), band, bands);
        }
        add_ray(ribbon, p, ends[1], band, bands);
    }
}

void tl_ribbon_add_wall(tl_ribbon *ribbon, const tl_frame_light *light, const tl_frame_edge *edge)
{
    if (!throws_shadow(edge) || !tl_ribbon_sees(ribbon, edge->box)) {
        return;
    }
    for (int64_t from = 0; from < WHOLE_EDGE;) {
        const piece p = piece_from(light, edge, from);
        if (!p.cover || p.cover->low) {
            add_piece(ribbon, &p);
        }
        from = p.places.to;
    }
}
