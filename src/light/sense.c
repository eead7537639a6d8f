// The equations of light and shadow at a single point.
#include "light/sense.h"

#include "frame/edge.h"
#include "frame/image.h"

static tl_fix unit_clamp(int64_t value)
{
    return (tl_fix)tl_clamp64(value, 0, TL_ONE);
}

// n / d as a fraction from 0 to 1.
static tl_fix share_of(int64_t n, int64_t d)
{
    if (n <= 0) {
        return 0;
    }
    return n >= d ? TL_ONE : (tl_fix)(n * TL_ONE / d);
}

static tl_fix falloff_at(const tl_frame_light *light, tl_fix distance)
{
    const tl_fix x = share_of(distance, light->radius);
    const tl_fix x2 = tl_fix_mul(x, x);
    const tl_fix smooth = tl_fix_mul(TL_ONE - x2, TL_ONE - x2);
    switch (TL_WITH_FALLOFFS ? light->falloff : TL_FALLOFF_SMOOTH) {
    case TL_FALLOFF_LINEAR:
        return TL_ONE - x;
    case TL_FALLOFF_INVERSE_SQUARE:
        return tl_fix_div(smooth, TL_ONE + 15 * x2);
    case TL_FALLOFF_NONE:
        return unit_clamp(light->radius - distance);
    default:
        return smooth;
    }
}

tl_fix tl_sense_reach(const tl_frame_light *light, tl_vec at)
{
    if (light->sun) {
        return TL_ONE;
    }
    const tl_vec away = tl_vec_sub(at, light->position);
    const tl_fix falloff = falloff_at(light, tl_vec_length(away));
    if (!TL_WITH_CONES || !light->cone) {
        return falloff;
    }
    const tl_fix angle = tl_abs(tl_fix_atan2((tl_fix)tl_vec_dot(away, tl_vec_right(light->direction)),
                                             (tl_fix)tl_vec_dot(away, light->direction)));
    return tl_fix_mul(falloff, share_of(light->cone - angle, angle));
}

tl_rgb tl_sense_cookie(const tl_frame_light *light, tl_vec at)
{
    const tl_image *image = light->cookie;
    const tl_vec away = tl_vec_sub(at, light->position);
    const int64_t side = 2 * (int64_t)light->radius;
    const int64_t s =
        (tl_vec_dot(away, light->direction) + light->radius) * image->width * TL_ONE / side - TL_HALF;
    const int64_t t =
        (tl_vec_dot(away, tl_vec_right(light->direction)) + light->radius) * image->height * TL_ONE / side -
        TL_HALF;
    int64_t sums[3] = {0, 0, 0};
    for (int corner = 0; corner < 4; corner++) {
        const int32_t x = tl_floor_px(s) + (corner & 1);
        const int32_t y = tl_floor_px(t) + (corner >> 1);
        if (x >= 0 && y >= 0 && x < image->width && y < image->height) {
            const uint32_t pixel = tl_image_pixel(image, x, y);
            const int64_t weight =
                tl_mul64(TL_ONE - tl_abs64(s - TL_COORD(x)), TL_ONE - tl_abs64(t - TL_COORD(y)));
            for (int c = 0; c < 3; c++) {
                sums[c] += weight * (pixel >> 24) * (pixel >> (16 - 8 * c) & 0xFF);
            }
        }
    }
    const int64_t full = (int64_t)255 * 255;
    return (tl_rgb){(tl_fix)(sums[0] / full), (tl_fix)(sums[1] / full), (tl_fix)(sums[2] / full)};
}

// `place` is from 0 at the curve's first edge to 1 at its last.
static int64_t height_at(const uint8_t *samples, int32_t count, int64_t place, tl_fix height)
{
    if (!samples) {
        return height;
    }
    const int64_t sample = tl_clamp64(place * count - TL_HALF, 0, TL_COORD(count - 1) - 1);
    const uint8_t *pair = samples + (sample >> 16);
    return tl_mul64(TL_COORD(pair[0]) + (pair[1] - pair[0]) * (sample & 0xFFFF), height) / 255;
}

static tl_fix strip_occlusion(const tl_frame_shadow *shadow, const tl_frame_strip *strip,
                              tl_shadow_style style, const tl_spot *spot)
{
    const tl_vec from = tl_vec_sub(spot->at, shadow->center);
    const int64_t behind = tl_vec_dot(from, strip->normal);
    if (behind < 0) {
        return 0;
    }
    const int64_t t = TL_ONE + tl_round_shift(behind * strip->growth, 30);
    const int64_t along = (tl_vec_dot(from, strip->axis) - tl_mul64(behind, strip->skew)) * TL_ONE / t;
    if (2 * tl_abs64(along) > strip->length) {
        return 0;
    }
    const int64_t place = TL_HALF + along * TL_ONE / strip->length;
    const int64_t ray = tl_mul64(behind, strip->rise) + spot->height;
    const tl_curve *curve = &strip->curve;
    const int64_t top = height_at(curve->upper, curve->count, place, shadow->height);
    const int64_t depth = tl_mul64(t, top) - ray;
    if (depth <= 0 ||
        (curve->lower && tl_mul64(t, height_at(curve->lower, curve->count, place, shadow->height)) > ray)) {
        return 0;
    }
    const tl_fix rise = share_of(depth, tl_min64(top, strip->soft_base + tl_mul64(strip->soft_slope, top)));
    if (style == TL_SHADOW_FADE) {
        return (TL_ONE + 9 * rise) / 10;
    }
    return style == TL_SHADOW_PENUMBRA ? rise * 3 / 4 : TL_ONE;
}

tl_fix tl_sense_shadow(const tl_frame_shadow *shadow, tl_shadow_style style, const tl_spot *spot)
{
    tl_fix sum = 0;
    for (uint32_t i = 0; i < shadow->strip_count; i++) {
        sum += tl_fix_mul(shadow->strips[i].weight, strip_occlusion(shadow, &shadow->strips[i], style, spot));
    }
    return unit_clamp(sum);
}

// The share of the flame that a point sees past a corner on its anticlockwise side, from -1/2 to 1/2.
static tl_fix step_at(const tl_frame_edge *edge, int end, tl_vec at)
{
    const tl_frame_corner *corner = &edge->ends[end];
    const tl_vec from = tl_vec_sub(at, corner->at);
    const int64_t beyond = tl_vec_dot(from, corner->ray);
    const int64_t aside = tl_vec_dot(from, tl_vec_right(corner->ray));
    if (beyond < 0) {
        return (end == tl_edge_open_end(edge) ? !end : aside > 0) ? TL_HALF : -TL_HALF;
    }
    const int64_t width = tl_max64(tl_mul64(beyond, corner->spread), TL_HALF);
    const int64_t u = tl_clamp64(aside * TL_ONE / width, -TL_ONE, TL_ONE);
    return (tl_fix)(corner->spread ? tl_mul64(u, TL_COORD(3) - tl_mul64(u, u)) / 4 : u / 2);
}

// What is left of a shadow that ends.
static tl_fix before_tip(const tl_frame_edge *edge, const tl_spot *spot, int64_t behind)
{
    if (edge->crest == TL_ENDLESS || !(edge->low || spot->upright)) {
        return TL_ONE;
    }
    const int64_t width = tl_edge_tip_width(edge, spot->upright);
    const int64_t clearance = (int64_t)edge->crest - spot->height - tl_mul64(behind, edge->fall);
    const tl_fix left = share_of(clearance + width / 2, width);
    if (!edge->low) {
        return left;
    }
    tl_vec way;
    const int64_t length = tl_edge_cap(edge, &way);
    return tl_min(left, unit_clamp(length - tl_vec_dot(tl_vec_sub(spot->at, edge->ends[0].at), way)));
}

tl_fix tl_sense_wedge(const tl_frame_edge *edge, const tl_spot *spot)
{
    if (!edge->blocks || (edge->low && !spot->upright && spot->top >= edge->height)) {
        return 0;
    }
    const tl_fix cover = step_at(edge, 0, spot->at) - step_at(edge, 1, spot->at);
    if (cover <= 0) {
        return 0;
    }
    const int64_t behind = tl_vec_dot(tl_vec_sub(spot->at, edge->ends[0].at), edge->normal);
    const int64_t first = tl_vec_dot(tl_vec_sub(spot->at, edge->ends[0].at), edge->ends[0].ray);
    const int64_t second = tl_vec_dot(tl_vec_sub(spot->at, edge->ends[1].at), edge->ends[1].ray);
    int64_t gate = edge->oblique ? tl_min64(behind, tl_max64(first, second)) : behind;
    const int open = tl_edge_open_end(edge);
    gate = tl_max64(TL_ONE + gate,
                    tl_min64(first + (open == 0 ? 0 : TL_ONE), second + (open == 1 ? 0 : TL_ONE)));
    return tl_fix_mul(tl_fix_mul(cover, unit_clamp(gate)), before_tip(edge, spot, behind));
}

tl_fix tl_sense_glow(const tl_frame_edge *edge, tl_fix width, tl_vec at)
{
    const tl_vec along = tl_vec_right(edge->normal);
    const tl_vec from_first = tl_vec_sub(at, tl_edge_glow_end(edge, 0));
    const int64_t past = tl_max64(-tl_vec_dot(from_first, along),
                                  tl_vec_dot(tl_vec_sub(at, tl_edge_glow_end(edge, 1)), along));
    const tl_fix left =
        TL_ONE - share_of(tl_max64(past, tl_abs64(tl_vec_dot(from_first, edge->normal))), width);
    tl_fix share = edge->glow;
    for (int end = 0; end < 2; end++) {
        if (edge->ends[end].hidden) {
            int64_t inside = tl_vec_dot(tl_vec_sub(at, edge->ends[end].at), tl_edge_inward(edge, end));
            share = tl_fix_mul(share, unit_clamp(inside - TL_ONE / 4));
        }
    }
    return tl_fix_mul(tl_fix_mul(left, left), share);
}
