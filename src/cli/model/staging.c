// Gives a model the camera, the light and the exposure that show it well.
#include <math.h>

#include "cli/model/exhibit.h"

#define FRAMING_SAMPLES 12
// Of the light that makes white paper white: more than the first is dimmed to the second.
#define GLARE 2.0F
#define WELL_LIT 1.2F

// The next node that is not hidden, nor below one that is.
static tl_node next_shown(tl_exhibit *self, tl_node node, tl_node_desc *desc)
{
    node = tl_node_next(self->scene, self->root, node);
    while (node.id && tl_node_get(self->scene, node, desc) == TL_OK && desc->hidden) {
        const tl_node hidden = node;
        tl_node last = hidden;
        for (; node.id; node = tl_node_next(self->scene, hidden, node)) {
            last = node;
        }
        node = tl_node_next(self->scene, self->root, last);
    }
    return node;
}

tl_node tl_exhibit_next_camera(tl_exhibit *self, tl_node node)
{
    tl_node_desc desc = {0};
    do {
        node = next_shown(self, node, &desc);
    } while (node.id && !desc.camera);
    return node;
}

static tl_bounds join(tl_bounds a, tl_bounds b)
{
    return (tl_bounds){{fminf(a.min.x, b.min.x), fminf(a.min.y, b.min.y), fminf(a.min.z, b.min.z)},
                       {fmaxf(a.max.x, b.max.x), fmaxf(a.max.y, b.max.y), fmaxf(a.max.z, b.max.z)}};
}

// All that the clip sweeps through, so that one camera suits each of its moments.
static tl_bounds measure_sweep(tl_exhibit *self)
{
    tl_time length = tl_clip_length(self->scene, tl_exhibit_clip(self, self->clip));
    tl_bounds sweep = {0};
    for (int i = 0; i <= (length ? FRAMING_SAMPLES : 0); i++) {
        tl_scene_measures measures = {0};
        tl_scene_set_time(self->scene, i ? (length - 1) * i / FRAMING_SAMPLES : 0);
        tl_scene_measure(self->scene, self->root, &measures);
        sweep = i ? join(sweep, measures.bounds) : measures.bounds;
    }
    tl_scene_set_time(self->scene, 0);
    return sweep;
}

// The stage frames a node, so two points stand in for the box.
static tl_node frame_box(tl_exhibit *self, tl_bounds box, const tl_app_options *app, tl_orbit *orbit)
{
    const float corners[] = {box.min.x, box.min.y, box.min.z, box.max.x, box.max.y, box.max.z};
    const tl_part_desc part = {.primitive = TL_PRIMITIVE_POINTS, .vertex_count = 2, .positions = corners};
    tl_mesh mesh = tl_mesh_add(self->scene, &(tl_mesh_desc){.parts = &part, .part_count = 1});
    tl_node marker = mesh.id ? tl_node_add(self->scene, &(tl_node_desc){.mesh = mesh}) : (tl_node){0};
    if (!marker.id) {
        return marker;
    }
    tl_stage_desc stage = {.subject = marker, .width = app->width, .height = app->height};
    tl_node camera = tl_scene_stage(self->scene, &stage, orbit);
    tl_node_remove(self->scene, marker);
    tl_mesh_release(self->scene, mesh);
    return camera;
}

// At the subject's centre, but as if no nearer than a quarter of its radius.
static float brightness(tl_exhibit *self, tl_node node, const tl_lamp_desc *lamp, tl_sphere subject)
{
    float light = lamp->intensity * fmaxf(lamp->color.r, fmaxf(lamp->color.g, lamp->color.b));
    tl_mat34 world;
    if (lamp->kind == TL_LAMP_DIRECTIONAL || tl_node_world(self->scene, node, &world) != TL_OK) {
        return light;
    }
    tl_vec3 c = subject.center;
    float distance = hypotf(hypotf(world.rows[0][3] - c.x, world.rows[1][3] - c.y), world.rows[2][3] - c.z);
    distance = fmaxf(distance, subject.radius / 4);
    return light / (lamp->constant + distance * distance);
}

// From as many lamps as light one node.
static float measure_light(tl_exhibit *self, tl_sphere subject)
{
    tl_node_desc desc = {0};
    float brightest[TL_DRAW_LAMPS] = {0}, sum = 0;
    for (tl_node node = next_shown(self, (tl_node){0}, &desc); node.id;
         node = next_shown(self, node, &desc)) {
        float light = desc.lamp ? brightness(self, node, desc.lamp, subject) : 0;
        for (int i = 0; i < TL_DRAW_LAMPS; i++) {
            float lesser = fminf(brightest[i], light);
            brightest[i] = fmaxf(brightest[i], light);
            light = lesser;
        }
    }
    for (int i = 0; i < TL_DRAW_LAMPS; i++) {
        sum += brightest[i];
    }
    return sum;
}

// Files give lights in real units, in which a room and a sunny day are a thousand times apart.
static void tame_lamps(tl_exhibit *self, tl_sphere subject)
{
    tl_node_desc desc = {0};
    float light = measure_light(self, subject);
    if (light <= GLARE) {
        return;
    }
    for (tl_node node = next_shown(self, (tl_node){0}, &desc); node.id;
         node = next_shown(self, node, &desc)) {
        if (desc.lamp) {
            tl_lamp_desc lamp = *desc.lamp;
            lamp.intensity = fmaxf(lamp.intensity * WELL_LIT / light, TL_TINY);
            tl_node_set_lamp(self->scene, node, &lamp);
        }
    }
}

static void make_unlit(tl_exhibit *self)
{
    tl_material_desc desc;
    for (uint32_t i = 0; tl_model_material(self->scene, self->model, i).id; i++) {
        tl_material material = tl_model_material(self->scene, self->model, i);
        tl_material_get(self->scene, material, &desc);
        desc.shading = TL_SHADING_UNLIT;
        tl_material_set(self->scene, material, &desc);
    }
    // Parts with no material of their own are white under this.
    tl_scene_look look = tl_scene_get_look(self->scene);
    look.ambient = look.ground = (tl_color3){1, 1, 1};
    tl_scene_set_look(self->scene, &look);
}

tl_node tl_exhibit_stage(tl_exhibit *self, const tl_model_options *options, const tl_app_options *app,
                         tl_orbit *orbit)
{
    tl_node camera = frame_box(self, measure_sweep(self), app, orbit);
    if (!camera.id) {
        tl_exhibit_fail(self);
        return camera;
    }
    if (options->has_orbit) {
        // From another side, only the whole sphere is sure to fit.
        tl_node_desc desc;
        tl_node_get(self->scene, camera, &desc);
        float narrowest = fminf((float)app->width / (float)app->height, 1);
        float half_angle = atanf(tanf(desc.camera->field_of_view * (float)M_PI / 360) * narrowest);
        *orbit = (tl_orbit){orbit->subject, orbit->subject.radius / sinf(half_angle), options->yaw,
                            options->pitch};
    }
    if (options->exposure == 0) {
        tame_lamps(self, orbit->subject);
    }
    if (options->unlit) {
        make_unlit(self);
    }
    return camera;
}
