// A camera and lights for a model that has none.
#include "scene/state.h"

// A long lens, as for a portrait, from a little above and to the side.
#define FIELD_OF_VIEW 35.0F
#define YAW 30.0F
#define PITCH 18.0F
#define MARGIN 1.08F

enum {
    STAGE_LAMPS = 3
};

static tl_quat orbit_rotation(const tl_orbit *orbit)
{
    return tl_quat_multiply(tl_quat_turn((tl_vec3){0, 1, 0}, orbit->yaw),
                            tl_quat_turn((tl_vec3){1, 0, 0}, -tl_within(orbit->pitch, -89, 89)));
}

tl_status tl_camera_orbit(tl_scene *scene, tl_node camera, const tl_orbit *orbit)
{
    const uint32_t number = tl_node_need(scene, camera, "camera");
    if (!number || !tl_scene_check_given(scene, "orbit", orbit) ||
        !tl_scene_check_range(scene, "orbit.subject.radius", orbit->subject.radius, 0, TL_HUGE) ||
        !tl_scene_check_range(scene, "orbit.distance", orbit->distance, TL_TINY, TL_HUGE) ||
        !tl_scene_check_range(scene, "orbit.yaw", orbit->yaw, -TL_HUGE, TL_HUGE) ||
        !tl_scene_check_range(scene, "orbit.pitch", orbit->pitch, -TL_HUGE, TL_HUGE)) {
        return tl_scene_failure(scene);
    }
    tl_camera_desc *lens = scene->extras[number].camera;
    if (!lens) {
        return tl_scene_fail(scene, TL_ERROR_INVALID, "camera is a node that has no camera");
    }
    tl_transform pose = {orbit->subject.center, orbit_rotation(orbit), {1, 1, 1}};
    const tl_mat34 at_subject = tl_mat34_from_transform(&pose);
    pose.position = tl_mat34_apply(&at_subject, (tl_vec3){0, 0, orbit->distance});
    const tl_status status = tl_node_set_transform(scene, camera, &pose);
    if (status == TL_OK) {
        // There is room for a clip to carry the subject about, and a 16-bit depth buffer still does.
        lens->near_plane = tl_greater((orbit->distance - orbit->subject.radius) / 4, orbit->distance / 50);
        lens->far_plane = 2 * orbit->distance + 30 * orbit->subject.radius;
    }
    return status;
}

// The least distance at which every corner of the box is in the picture.
static tl_orbit frame(tl_bounds box, float aspect)
{
    const tl_vec3 half = tl_vec3_scale(tl_vec3_sub(box.max, box.min), 0.5F);
    const float radius = tl_vec3_length(half);
    tl_orbit orbit = {{tl_bounds_center(box), radius > 1e-9F ? radius : 1}, 0, YAW, PITCH};
    // Something flat on the ground is seen from higher up, and something flat on its side from that side.
    if (half.y < 0.1F * tl_lesser(half.x, half.z)) {
        orbit.pitch = 45;
    } else if (half.x < 0.1F * tl_lesser(half.y, half.z)) {
        orbit.yaw = 90 - YAW;
    }
    const tl_mat34 axes = tl_mat34_from_transform(&(tl_transform){.rotation = orbit_rotation(&orbit)});
    const float up = tanf(FIELD_OF_VIEW * TL_RADIANS_PER_DEGREE / 2) / MARGIN, across = up * aspect;
    orbit.distance = 1.5F * orbit.subject.radius;
    for (int i = 0; i < 8; i++) {
        const tl_vec3 corner = {i & 1 ? half.x : -half.x, i & 2 ? half.y : -half.y, i & 4 ? half.z : -half.z};
        const float x = fabsf(tl_vec3_dot(corner, tl_mat34_column(&axes, 0)));
        const float y = fabsf(tl_vec3_dot(corner, tl_mat34_column(&axes, 1)));
        const float z = tl_vec3_dot(corner, tl_mat34_column(&axes, 2));
        orbit.distance = tl_greater(orbit.distance, z + tl_greater(x / across, y / up));
    }
    return orbit;
}

static tl_node find_camera(const tl_scene *scene, tl_node subject)
{
    tl_node at = tl_node_next(scene, subject, (tl_node){0});
    for (; at.id; at = tl_node_next(scene, subject, at)) {
        const uint32_t number = tl_node_number(scene, at.id);
        if (scene->extras[number].camera && !(scene->nodes[number].flags & TL_NODE_UNSEEN)) {
            break;
        }
    }
    return at;
}

static bool has_lamp(const tl_scene *scene)
{
    for (uint32_t number = 1; number <= scene->used; number++) {
        if ((scene->nodes[number].flags & (TL_NODE_LAMP | TL_NODE_UNSEEN)) == TL_NODE_LAMP) {
            return true;
        }
    }
    return false;
}

static bool add_lamps(tl_scene *scene, tl_node camera)
{
    static const struct {
        const char *name;
        tl_vec3 travel; ///< as the camera sees it
        tl_color3 color;
    } lamps[STAGE_LAMPS] = {
        {"key light", {0.55F, -0.6F, -0.6F}, {0.78F, 0.73F, 0.66F}},
        {"fill light", {-0.8F, -0.05F, -0.55F}, {0.12F, 0.14F, 0.19F}},
        {"rim light", {-0.45F, -0.45F, 0.8F}, {0.26F, 0.28F, 0.32F}},
    };
    const tl_node rig = tl_node_add(scene, &(tl_node_desc){.name = "stage lights", .parent = camera});
    for (int i = 0; rig.id && i < STAGE_LAMPS; i++) {
        const tl_lamp_desc lamp = {.kind = TL_LAMP_DIRECTIONAL, .color = lamps[i].color};
        const tl_node_desc node = {.name = lamps[i].name,
                                   .parent = rig,
                                   .transform.rotation = tl_quat_facing(lamps[i].travel),
                                   .lamp = &lamp};
        if (!tl_node_add(scene, &node).id) {
            tl_node_remove(scene, rig);
            return false;
        }
    }
    return rig.id;
}

static void fill_look(tl_scene_look *look, bool has_own_lamps)
{
    const float level = has_own_lamps ? 0.25F : 1;
    if (tl_color3_is_zero(look->ambient) && tl_color3_is_zero(look->ground)) {
        look->ambient = (tl_color3){0.18F * level, 0.2F * level, 0.23F * level};
        look->ground = (tl_color3){0.11F * level, 0.1F * level, 0.09F * level};
    }
    if (tl_color3_is_zero(look->background)) {
        look->background = (tl_color3){0.035F, 0.04F, 0.052F};
    }
}

tl_node tl_scene_stage(tl_scene *scene, const tl_stage_desc *desc, tl_orbit *orbit)
{
    const tl_stage_desc d = desc ? *desc : (tl_stage_desc){0};
    tl_scene_measures measures;
    if (tl_scene_measure(scene, d.subject, &measures) != TL_OK ||
        !tl_scene_check_range(scene, "width", d.width, d.height > 0, INT32_MAX) ||
        !tl_scene_check_range(scene, "height", d.height, d.width > 0, INT32_MAX)) {
        return (tl_node){0};
    }
    const tl_orbit framing = frame(measures.bounds, d.height ? (float)d.width / (float)d.height : 1);
    const tl_node own = d.new_camera ? (tl_node){0} : find_camera(scene, d.subject);
    const tl_node_desc added = {.name = "stage camera",
                                .camera = &(tl_camera_desc){.field_of_view = FIELD_OF_VIEW}};
    const tl_node camera = own.id ? own : tl_node_add(scene, &added);
    const bool has_own_lamps = !d.new_lamps && has_lamp(scene);
    if (!camera.id || (!own.id && tl_camera_orbit(scene, camera, &framing) != TL_OK) ||
        (!has_own_lamps && !add_lamps(scene, camera))) {
        if (camera.id && !own.id) {
            tl_node_remove(scene, camera);
        }
        return (tl_node){0};
    }
    fill_look(&scene->look, has_own_lamps);
    if (orbit) {
        *orbit = framing;
    }
    return camera;
}
