// A glTF file's cameras, and the lights of KHR_lights_punctual.
#include <float.h>
#include <math.h>

#include "import/gltf/fields.h"

// Light falls with the square of distance, but stays finite within a centimetre of its source.
#define SOURCE_RADIUS 0.01F
// Writers put the largest float for a distance with no end.
#define ENDLESS 1e15F

static float read_length(tl_gltf_reader *g, const tl_item *value, float fallback)
{
    float length = tl_gltf_real(g, value, fallback);
    if (length < 0) {
        tl_gltf_fail(g, value, "it is %.20s; it must not be negative", value->text);
    }
    return length;
}

static float read_reach(tl_gltf_reader *g, const tl_item *value)
{
    float reach = read_length(g, value, 0);
    return reach < ENDLESS ? reach : 0;
}

static void read_camera(tl_gltf_reader *g, const tl_item *item, tl_camera_desc *camera)
{
    static const char *const types[] = {"perspective", "orthographic", NULL};
    int orthographic = tl_gltf_choice(g, tl_gltf_need(g, item, "type"), types);
    tl_gltf_need(g, item, types[orthographic]);
    const tl_item *lens = tl_gltf_object(g, item, types[orthographic]);
    const tl_item *extent = tl_gltf_need(g, lens, orthographic ? "ymag" : "yfov");
    float size = tl_gltf_real(g, extent, 1);
    if (orthographic) {
        camera->height = tl_gltf_not_zero(2 * fminf(fabsf(size), FLT_MAX / 2));
    } else if (size > 0 && size < 3.1415F) {
        camera->field_of_view = tl_gltf_degrees(size);
    } else {
        tl_gltf_fail(g, extent, "it is %.20s; it must be above 0 and below pi radians", extent->text);
    }
    const tl_item *far = tl_gltf_member(lens, "zfar");
    float near = read_length(g, tl_gltf_need(g, lens, "znear"), 0);
    camera->near_plane = orthographic ? tl_gltf_not_zero(near) : near;
    camera->far_plane = read_reach(g, far);
    if (far && tl_gltf_real(g, far, 0) <= camera->near_plane) {
        tl_gltf_fail(g, far, "it is %.20s; it must be beyond znear", far->text);
    }
}

void tl_gltf_read_cameras(tl_gltf_reader *g)
{
    g->cameras = tl_gltf_list_of(g, g->root, "cameras");
    g->camera_descs = TL_KEPT(g->load, tl_camera_desc, g->cameras.count);
    for (uint32_t i = 0; i < g->cameras.count && tl_gltf_ok(g); i++) {
        read_camera(g, g->cameras.items[i], &g->camera_descs[i]);
    }
}

static void read_cone(tl_gltf_reader *g, const tl_item *spot, tl_lamp_desc *lamp)
{
    const float right_angle = (float)(TL_GLTF_PI / 2);
    float outer = fminf(read_length(g, tl_gltf_member(spot, "outerConeAngle"), right_angle / 2), right_angle);
    float inner = fminf(read_length(g, tl_gltf_member(spot, "innerConeAngle"), 0), outer);
    lamp->outer_cone = tl_gltf_not_zero(fminf(tl_gltf_degrees(fmaxf(outer, 0)), 90));
    lamp->inner_cone = fminf(tl_gltf_degrees(fmaxf(inner, 0)), lamp->outer_cone);
}

// A matt white surface under E lux has a luminance of E / pi, and a lamp's intensity is that luminance.
static void read_light(tl_gltf_reader *g, const tl_item *item, tl_lamp_desc *lamp)
{
    static const char *const types[] = {
        [TL_LAMP_POINT] = "point", [TL_LAMP_SPOT] = "spot", [TL_LAMP_DIRECTIONAL] = "directional", NULL};
    lamp->kind = (tl_lamp_kind)tl_gltf_choice(g, tl_gltf_need(g, item, "type"), types);
    float c[3] = {1, 1, 1};
    tl_gltf_reals(g, tl_gltf_member(item, "color"), c, 3);
    lamp->color = (tl_color3){tl_gltf_not_zero(fmaxf(c[0], 0)), fmaxf(c[1], 0), fmaxf(c[2], 0)};
    double exposure = g->desc->exposure > 0 ? g->desc->exposure : 1;
    double intensity = read_length(g, tl_gltf_member(item, "intensity"), 1) * exposure / TL_GLTF_PI;
    lamp->intensity = tl_gltf_not_zero((float)fmin(fmax(intensity, 0), FLT_MAX));
    if (lamp->kind != TL_LAMP_DIRECTIONAL) {
        lamp->constant = SOURCE_RADIUS * SOURCE_RADIUS;
        lamp->quadratic = 1;
        lamp->range = read_reach(g, tl_gltf_member(item, "range"));
    }
    if (lamp->kind == TL_LAMP_SPOT) {
        read_cone(g, tl_gltf_object(g, item, "spot"), lamp);
    }
}

void tl_gltf_read_lights(tl_gltf_reader *g)
{
    g->lights = tl_gltf_list_of(g, tl_gltf_extension(g, g->root, "KHR_lights_punctual"), "lights");
    g->lamp_descs = TL_KEPT(g->load, tl_lamp_desc, g->lights.count);
    for (uint32_t i = 0; i < g->lights.count && tl_gltf_ok(g); i++) {
        read_light(g, g->lights.items[i], &g->lamp_descs[i]);
    }
}
