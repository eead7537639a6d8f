// A lamp's descriptor, and the numbers that a back end lights with.
#include "scene/lamp.h"

// In linear light, this is about three levels of an 8-bit sRGB picture.
#define FAINTEST (1.0 / 1024)

bool tl_lamp_check(tl_scene *scene, const tl_lamp_desc *lamp)
{
    return tl_scene_check_range(scene, "lamp.kind", lamp->kind, 0, TL_LAMP_DIRECTIONAL) &&
           tl_scene_check_color(scene, "lamp.color", lamp->color) &&
           tl_scene_check_range(scene, "lamp.intensity", lamp->intensity, 0, TL_HUGE) &&
           tl_scene_check_range(scene, "lamp.constant", lamp->constant, 0, TL_HUGE) &&
           tl_scene_check_range(scene, "lamp.linear", lamp->linear, 0, TL_HUGE) &&
           tl_scene_check_range(scene, "lamp.quadratic", lamp->quadratic, 0, TL_HUGE) &&
           tl_scene_check_range(scene, "lamp.range", lamp->range, 0, TL_HUGE) &&
           tl_scene_check_range(scene, "lamp.outer_cone", lamp->outer_cone, 0, 90) &&
           tl_scene_check_range(scene, "lamp.inner_cone", lamp->inner_cone, 0,
                                lamp->outer_cone > 0 ? lamp->outer_cone : 45);
}

// `range` stays zero, so that it follows the intensity when a descriptor is read, changed and set.
static tl_lamp_desc with_defaults(tl_lamp_desc lamp)
{
    lamp.color = tl_color3_is_zero(lamp.color) ? (tl_color3){1, 1, 1} : lamp.color;
    lamp.intensity = lamp.intensity > 0 ? lamp.intensity : 1;
    lamp.outer_cone = lamp.outer_cone > 0 ? lamp.outer_cone : 45;
    lamp.mask = lamp.mask ? lamp.mask : UINT32_MAX;
    if (lamp.constant == 0 && lamp.linear == 0 && lamp.quadratic == 0) {
        lamp.constant = lamp.quadratic = 1;
    }
    return lamp;
}

tl_status tl_node_set_lamp(tl_scene *scene, tl_node node, const tl_lamp_desc *lamp)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    if (!number || (lamp && !tl_lamp_check(scene, lamp))) {
        return tl_scene_failure(scene);
    }
    tl_lamp_desc **kept = &scene->extras[number].lamp;
    if (lamp) {
        *kept = *kept ? *kept : tl_scene_take_spare(scene, sizeof **kept);
        if (!*kept) {
            return TL_ERROR_MEMORY;
        }
        **kept = with_defaults(*lamp);
    } else {
        tl_spares_give(&scene->spares, *kept);
        *kept = NULL;
    }
    tl_node_flag(scene, number, TL_NODE_LAMP, lamp && !lamp->off);
    return TL_OK;
}

float tl_lamp_reach(const tl_lamp_desc *lamp)
{
    if (lamp->kind == TL_LAMP_DIRECTIONAL ||
        (lamp->range == 0 && lamp->linear == 0 && lamp->quadratic == 0)) {
        return INFINITY;
    }
    if (lamp->range > 0) {
        return lamp->range;
    }
    // The root of quadratic d^2 + linear d = excess, in the form that holds when `quadratic` is zero.
    const double peak =
        (double)lamp->intensity * tl_greater(lamp->color.r, tl_greater(lamp->color.g, lamp->color.b));
    const double excess = peak / FAINTEST - lamp->constant, linear = lamp->linear;
    const double reach =
        excess > 0 ? 2 * excess / (linear + sqrt(linear * linear + 4 * excess * lamp->quadratic)) : 0;
    return (float)fmin(fmax(reach, TL_TINY), TL_HUGE);
}

tl_draw_lamp tl_lamp_show(const tl_scene *scene, uint32_t number, tl_vec3 origin)
{
    const tl_lamp_desc *lamp = scene->extras[number].lamp;
    const tl_mat34 *world = &scene->worlds[number];
    const tl_color3 c = lamp->color;
    tl_draw_lamp shown = {
        .node = {scene->nodes[number].id},
        .kind = lamp->kind,
        .direction = tl_vec3_scale(tl_vec3_unit(tl_mat34_column(world, 2), (tl_vec3){0, 0, 1}), -1),
        .color = {c.r * lamp->intensity, c.g * lamp->intensity, c.b * lamp->intensity},
        .constant = 1,
        .cone_offset = 1,
    };
    if (lamp->kind != TL_LAMP_DIRECTIONAL) {
        shown.position = tl_vec3_sub(tl_mat34_column(world, 3), origin);
        shown.constant = lamp->constant;
        shown.linear = lamp->linear;
        shown.quadratic = lamp->quadratic;
        shown.inverse_range = 1 / tl_lamp_reach(lamp);
    }
    if (lamp->kind == TL_LAMP_SPOT) {
        // As KHR_lights_punctual suggests.
        const float outer = cosf(lamp->outer_cone * TL_RADIANS_PER_DEGREE);
        shown.cone_scale = 1 / tl_greater(cosf(lamp->inner_cone * TL_RADIANS_PER_DEGREE) - outer, 0.001F);
        shown.cone_offset = -outer * shown.cone_scale;
    }
    return shown;
}
