// How much of a frame's light falls on a vertex.
#include "strips/shine.h"

tl_fix tl_shine_falloff(tl_falloff falloff, tl_fix x)
{
    if (x >= TL_ONE || falloff == TL_FALLOFF_NONE) {
        return x < TL_ONE ? TL_ONE : 0;
    }
    if (falloff == TL_FALLOFF_LINEAR) {
        return TL_ONE - x;
    }
    const tl_fix rest = TL_ONE - tl_fix_mul(x, x);
    const tl_fix smooth = tl_fix_mul(rest, rest);
    return falloff == TL_FALLOFF_SMOOTH ? smooth : tl_fix_div(smooth, 16 * TL_ONE - 15 * rest);
}

tl_fix tl_shine_cone(tl_fix half_angle, tl_fix angle)
{
    return 2 * angle <= half_angle ? TL_ONE : tl_max(tl_fix_div(half_angle - angle, angle), 0);
}

tl_fix tl_shine_cone_at(const tl_frame_light *light, tl_vec away)
{
    const tl_fix aside = (tl_fix)tl_abs64(tl_vec_dot(away, tl_vec_right(light->direction)));
    return tl_shine_cone(light->cone, tl_fix_atan2(aside, (tl_fix)tl_vec_dot(away, light->direction)));
}

static tl_fix reach(const tl_frame_light *light, tl_vec at)
{
    if (!(light->mask & 1) || light->sun) {
        return light->mask & 1 ? TL_ONE : 0;
    }
    const int64_t x = (int64_t)at.x - light->position.x;
    const int64_t y = (int64_t)at.y - light->position.y;
    if (tl_abs64(x) >= light->radius || tl_abs64(y) >= light->radius) {
        return 0;
    }
    const tl_vec away = {(tl_fix)x, (tl_fix)y};
    const tl_fix falloff = tl_shine_falloff(light->falloff, tl_fix_div(tl_vec_length(away), light->radius));
    return light->cone ? tl_fix_mul(falloff, tl_shine_cone_at(light, away)) : falloff;
}

tl_fix tl_shine_share(const tl_frame *frame, const tl_frame_light *light, tl_vec at)
{
    const int64_t own = tl_mul64(reach(light, at), tl_rgb_brightness(light->color));
    int64_t all = own + tl_rgb_brightness(frame->ambient);
    for (uint32_t i = 0; i < frame->light_count && own; i++) {
        const tl_frame_light *other = &frame->lights[i];
        all += other == light ? 0 : tl_mul64(reach(other, at), tl_rgb_brightness(other->color));
    }
    return (tl_fix)(own * TL_ONE / tl_max64(all, TL_ONE));
}

static bool is_walled_off(const tl_frame_light *light, tl_vec at)
{
    if (!TL_WITH_WALLS || light->sun || !light->edge_count) {
        return false;
    }
    const tl_vec away = tl_vec_sub(at, light->position);
    const tl_fix distance = tl_vec_length(away);
    return tl_shine_until_wall(light, light->position, tl_vec_unit(away), 0, distance) < distance;
}

tl_rgb tl_shine_total(const tl_frame *frame, tl_vec at)
{
    tl_rgb sum = frame->ambient;
    for (uint32_t i = 0; i < frame->light_count; i++) {
        const tl_frame_light *light = &frame->lights[i];
        const tl_fix weight = reach(light, at);
        if (weight && !is_walled_off(light, at)) {
            sum = (tl_rgb){tl_min(sum.r + tl_fix_mul(weight, light->color.r), 2 * TL_ONE),
                           tl_min(sum.g + tl_fix_mul(weight, light->color.g), 2 * TL_ONE),
                           tl_min(sum.b + tl_fix_mul(weight, light->color.b), 2 * TL_ONE)};
        }
    }
    return sum;
}

// (to - from) . axis, which holds for points that are further apart than a tl_fix can say.
static int64_t apart(tl_vec to, tl_vec from, tl_vec axis)
{
    return tl_vec_dot(to, axis) - tl_vec_dot(from, axis);
}

int64_t tl_shine_until_wall(const tl_frame_light *light, tl_vec from, tl_vec way, int64_t first, int64_t last)
{
    const tl_vec aside = tl_vec_right(way);
    for (uint32_t i = 0; TL_WITH_WALLS && i < light->edge_count; i++) {
        const tl_frame_edge *edge = &light->edges[i];
        if (edge->low ||
            (apart(edge->ends[0].at, from, aside) < 0) == (apart(edge->ends[1].at, from, aside) < 0)) {
            continue;
        }
        const int64_t closing = tl_vec_dot(way, edge->normal);
        const int64_t k = closing ? apart(edge->ends[0].at, from, edge->normal) * TL_ONE / closing : last;
        last = k >= first && k < last ? k : last;
    }
    return last;
}
