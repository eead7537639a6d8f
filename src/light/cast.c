// The lighting paper's shadows (section 2.1): which curve faces a light, and where it is projected.
#include "light/source.h"

enum {
    FURTHEST = 20000, // pixels from the origin: beyond a view, a radius and a caster together
    SMALLEST_LENGTH = TL_ONE,
    LOWEST_HEIGHT = TL_ONE / 16,
    SINE_OF_5_DEGREES = 5712,
    HALF_ROOT_2 = 46341,
};

static void take_curve(tl_figure *figure, int which, const tl_curve *curve)
{
    figure->curves[which] = curve && (curve->upper || curve->lower) ? *curve : (tl_curve){.count = 2};
    const uint8_t *upper = figure->curves[which].upper;
    const uint32_t count = upper ? figure->curves[which].count : 0;
    uint8_t lowest = 255;
    uint8_t highest = upper ? 0 : 255;
    for (uint32_t i = 0; i < count; i++) {
        lowest = upper[i] < lowest ? upper[i] : lowest;
        highest = upper[i] > highest ? upper[i] : highest;
    }
    figure->lowest[which] = lowest;
    figure->highest[which] = highest;
}

bool tl_figure_make(tl_figure *figure, const tl_world *world, uint32_t id, const tl_caster_record *record,
                    tl_point origin)
{
    const tl_caster_desc *desc = &record->desc;
    tl_caster_moment now = tl_caster_now(world, record);
    tl_vec center = tl_point_from(now.pose.position, origin);
    if (tl_max(tl_abs(center.x), tl_abs(center.y)) > TL_FIX(FURTHEST) || desc->height < LOWEST_HEIGHT) {
        return false;
    }
    tl_vec x_axis = tl_vec_from_angle(now.pose.rotation);
    tl_vec y_axis = tl_vec_right(x_axis);
    *figure = (tl_figure){
        .center = center,
        .axes = {record->mirror_a ? tl_vec_negate(x_axis) : x_axis,
                 record->mirror_b ? tl_vec_negate(y_axis) : y_axis},
        .lengths = {tl_max(desc->width, SMALLEST_LENGTH), tl_max(desc->depth, SMALLEST_LENGTH)},
        .height = desc->height,
        .id = id,
        .mask = desc->mask ? desc->mask : 1,
    };
    take_curve(figure, 0, now.outline ? &now.outline->a : NULL);
    take_curve(figure, 1, now.outline ? &now.outline->b : NULL);
    return true;
}

// Curve a's share: 1 while the light is nearer the caster's y axis, fading to 0 within 5 degrees of the
// diagonal.
static tl_fix share_of_a(const tl_figure *figure, tl_vec way)
{
    int64_t u = tl_abs64(tl_vec_dot(way, figure->axes[0]));
    int64_t v = tl_abs64(tl_vec_dot(way, figure->axes[1]));
    tl_fix sine = tl_clamp((tl_fix)tl_mul64(v - u, HALF_ROOT_2), -SINE_OF_5_DEGREES, SINE_OF_5_DEGREES);
    return TL_HALF + sine * TL_HALF / SINE_OF_5_DEGREES;
}

// A light over a caster's centre has no side to throw a shadow to, so the shadow fades out before it gets
// there.
static tl_fix strength_at(const tl_figure *figure, tl_fix distance)
{
    tl_fix inner = tl_max(tl_min(figure->lengths[0], figure->lengths[1]) / 8, 2 * TL_ONE);
    return distance >= 2 * inner ? TL_ONE : tl_max(tl_fix_div(distance - inner, inner), 0);
}

static void set_softness(tl_frame_strip *strip, const tl_frame_light *light, const tl_look *look)
{
    if (look->shadow_style == TL_SHADOW_FADE) {
        strip->soft_slope = TL_ONE;
    } else if (look->shadow_style == TL_SHADOW_PENUMBRA && light->sun) {
        strip->soft_slope = look->penumbra;
    } else if (look->shadow_style == TL_SHADOW_PENUMBRA) {
        // The last c of t is a depth of c (hL - h).
        strip->soft_base = tl_fix_mul(look->penumbra, light->height);
        strip->soft_slope = -look->penumbra;
    }
}

// `away` runs from the light to the caster's centre; for a sun it is the direction of travel.
static void project(tl_frame_strip *strip, const tl_source *source, const tl_figure *figure, tl_vec away)
{
    const tl_frame_light *light = &source->light;
    strip->normal = tl_vec_right(strip->axis);
    tl_fix distance = (tl_fix)tl_vec_dot(away, strip->normal);
    if (distance < 0) {
        strip->normal = tl_vec_negate(strip->normal);
        distance = -distance;
    }
    strip->skew = tl_fix_div((tl_fix)tl_vec_dot(away, strip->axis), distance);
    if (TL_WITH_SUNS && light->sun) {
        strip->rise = tl_fix_div(tl_max(light->slope, tl_fix_div(figure->height, source->longest)), distance);
    } else {
        strip->growth = (int32_t)(((int64_t)1 << 46) / tl_max(distance, TL_ONE));
        strip->rise = tl_fix_div(light->height, distance);
    }
    tl_fix flare = (tl_fix)tl_round_shift((int64_t)strip->length * strip->growth, 31);
    for (int side = 0; side < 2; side++) {
        strip->side_scale[side] =
            tl_vec_unit((tl_vec){TL_ONE, side ? strip->skew + flare : strip->skew - flare}).x;
    }
}

// How far behind the curve its highest sample lands, or else where the light gives out.
static tl_fix strip_reach(const tl_frame_strip *strip, const tl_source *source, tl_fix height)
{
    tl_fix top = (tl_fix)((int64_t)height * strip->highest / 255);
    tl_fix fall = strip->rise - (tl_fix)tl_round_shift((int64_t)top * strip->growth, 30);
    tl_fix limit = source->light.sun ? source->longest : source->light.radius;
    return fall > 0 ? tl_min(tl_fix_div(top, fall), limit) : limit;
}

static tl_rect strip_bounds(const tl_frame_strip *strip, tl_vec center, tl_fix reach)
{
    const int64_t half = strip->length / 2;
    const int64_t flare = tl_mul64(half, tl_round_shift((int64_t)reach * strip->growth, 30));
    tl_rect bounds = tl_rect_around(center.x, center.y, 0);
    for (int corner = 0; corner < 4; corner++) {
        int64_t behind = corner & 2 ? reach : 0;
        int64_t width = corner & 2 ? half + flare : half;
        int64_t along = tl_mul64(behind, strip->skew) + (corner & 1 ? width : -width);
        int64_t x = center.x + tl_mul64(along, strip->axis.x) + tl_mul64(behind, strip->normal.x);
        int64_t y = center.y + tl_mul64(along, strip->axis.y) + tl_mul64(behind, strip->normal.y);
        bounds = tl_rect_union(bounds, tl_rect_around(x, y, TL_ONE));
    }
    return bounds;
}

bool tl_source_cast(const tl_source *source, const tl_figure *figure, const tl_look *look,
                    tl_frame_shadow *shadow)
{
    const tl_frame_light *light = &source->light;
    if (!(light->mask & figure->mask)) {
        return false;
    }
    tl_vec away = light->direction;
    tl_fix strength = TL_ONE;
    if (!TL_WITH_SUNS || !light->sun) {
        int64_t x = (int64_t)figure->center.x - light->position.x - source->sway.x;
        int64_t y = (int64_t)figure->center.y - light->position.y - source->sway.y;
        int64_t furthest = (int64_t)light->radius + tl_max(figure->lengths[0], figure->lengths[1]) / 2;
        if (tl_abs64(x) > furthest || tl_abs64(y) > furthest || x * x + y * y > furthest * furthest) {
            return false;
        }
        away = (tl_vec){(tl_fix)x, (tl_fix)y};
        strength = strength_at(figure, tl_vec_length(away));
    }
    const tl_fix share = share_of_a(figure, tl_vec_unit(away));
    tl_rect bounds = tl_rect_around(figure->center.x, figure->center.y, 0);
    *shadow = (tl_frame_shadow){.center = figure->center, .height = figure->height, .owner = figure->id};
    for (int which = 0; which < 2; which++) {
        tl_fix weight = (tl_fix)tl_mul64(strength, which ? TL_ONE - share : share);
        if (weight == 0 || figure->highest[which] == 0) {
            continue;
        }
        tl_frame_strip *strip = &shadow->strips[shadow->strip_count++];
        *strip = (tl_frame_strip){.curve = figure->curves[which],
                                  .axis = figure->axes[which],
                                  .length = figure->lengths[which],
                                  .weight = weight,
                                  .lowest = figure->lowest[which],
                                  .highest = figure->highest[which]};
        project(strip, source, figure, away);
        set_softness(strip, light, look);
        tl_fix reach = strip_reach(strip, source, figure->height);
        bounds = tl_rect_union(bounds, strip_bounds(strip, figure->center, reach));
    }
    bounds = tl_rect_intersect(bounds, tl_rect_from_box(light->box));
    shadow->box = tl_box_from_rect(bounds);
    return shadow->strip_count && !tl_rect_is_empty(bounds);
}
