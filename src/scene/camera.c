// Cameras: their descriptors, matrices, frustums and rays.
#include "scene/camera.h"

#include <cglm/cglm.h>
#include <string.h>

static tl_camera_desc with_defaults(tl_camera_desc camera)
{
    camera.field_of_view = camera.field_of_view > 0 ? camera.field_of_view : 45;
    camera.near_plane = camera.near_plane > 0 ? camera.near_plane : 0.1F;
    camera.far_plane = camera.far_plane == 0 && camera.height > 0 ? 1000 : camera.far_plane;
    return camera;
}

bool tl_camera_check(tl_scene *scene, const tl_camera_desc *camera)
{
    const tl_camera_desc filled = with_defaults(*camera);
    return tl_scene_check_range(scene, "camera.field_of_view", camera->field_of_view, 0, 179.999) &&
           tl_scene_check_range(scene, "camera.near_plane", camera->near_plane, 0, TL_HUGE) &&
           tl_scene_check_range(scene, "camera.far_plane", camera->far_plane, 0, TL_HUGE) &&
           tl_scene_check_range(scene, "camera.height", camera->height, 0, TL_HUGE) &&
           (filled.far_plane == 0 || filled.far_plane > filled.near_plane ||
            tl_scene_refuse(scene, "camera.far_plane is %g; it must be beyond near_plane, %g",
                            filled.far_plane, filled.near_plane));
}

tl_status tl_node_set_camera(tl_scene *scene, tl_node node, const tl_camera_desc *camera)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    if (!number || (camera && !tl_camera_check(scene, camera))) {
        return tl_scene_failure(scene);
    }
    tl_camera_desc **kept = &scene->extras[number].camera;
    if (camera) {
        *kept = *kept ? *kept : tl_scene_take_spare(scene, sizeof **kept);
        if (!*kept) {
            return TL_ERROR_MEMORY;
        }
        **kept = with_defaults(*camera);
    } else {
        tl_spares_give(&scene->spares, *kept);
        *kept = NULL;
    }
    return TL_OK;
}

static tl_lens make_lens(tl_camera_desc desc, tl_mat34 pose, float aspect)
{
    const float half =
        desc.height > 0 ? desc.height / 2 : tanf(desc.field_of_view * TL_RADIANS_PER_DEGREE / 2);
    return (tl_lens){desc, pose, half * aspect, half};
}

tl_lens tl_lens_default(void)
{
    return make_lens(with_defaults((tl_camera_desc){0}), TL_IDENTITY, 1);
}

bool tl_lens_find(tl_scene *scene, tl_node camera, int32_t width, int32_t height, tl_lens *lens)
{
    const uint32_t number = tl_node_need(scene, camera, "camera");
    if (!number || !tl_scene_check_range(scene, "width", width, height > 0, INT32_MAX) ||
        !tl_scene_check_range(scene, "height", height, width > 0, INT32_MAX)) {
        return false;
    }
    if (!scene->extras[number].camera) {
        tl_scene_refuse(scene, "camera is a node that has no camera");
        return false;
    }
    tl_scene_update(scene);
    *lens = make_lens(*scene->extras[number].camera, tl_mat34_rigid(&scene->worlds[number]),
                      height ? (float)width / (float)height : 1);
    return true;
}

// `normal` is in the camera's space.
static void set_plane(tl_frustum *frustum, int index, const tl_lens *lens, tl_vec3 normal, float offset)
{
    const tl_vec3 turned = tl_mat34_direction(&lens->pose, tl_vec3_unit(normal, normal));
    frustum->x[index] = turned.x;
    frustum->y[index] = turned.y;
    frustum->z[index] = turned.z;
    frustum->offset[index] = offset;
}

tl_frustum tl_lens_frustum(const tl_lens *lens)
{
    tl_frustum frustum = {.origin = tl_mat34_column(&lens->pose, 3)};
    const bool parallel = lens->desc.height > 0;
    for (int i = 0; i < 4; i++) {
        const float sign = i % 2 ? -1 : 1, half = i < 2 ? lens->half_width : lens->half_height;
        const tl_vec3 normal = {i < 2 ? sign : 0, i < 2 ? 0 : sign, parallel ? 0 : -half};
        set_plane(&frustum, i, lens, normal, parallel ? half : 0);
    }
    set_plane(&frustum, 4, lens, (tl_vec3){0, 0, -1}, -lens->desc.near_plane);
    if (lens->desc.far_plane > 0) {
        set_plane(&frustum, 5, lens, (tl_vec3){0, 0, 1}, lens->desc.far_plane);
    }
    return frustum;
}

static void project(const tl_lens *lens, mat4 projection)
{
    const float w = lens->half_width, h = lens->half_height, n = lens->desc.near_plane,
                f = lens->desc.far_plane;
    if (lens->desc.height > 0) {
        glm_ortho(-w, w, -h, h, n, f, projection);
        return;
    }
    glm_frustum(-w * n, w * n, -h * n, h * n, n, f > 0 ? f : 2 * n, projection);
    if (f == 0) {
        // Lengyel's endless projection: a little short of the limit, so that rounding clips nothing far away.
        const float margin = 1e-6F;
        projection[2][2] = margin - 1;
        projection[3][2] = (margin - 2) * n;
    }
}

void tl_lens_show(const tl_lens *lens, tl_draw_list *list)
{
    mat4 projection, view = GLM_MAT4_IDENTITY_INIT, both;
    list->view = TL_IDENTITY;
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            view[column][row] = list->view.rows[row][column] = lens->pose.rows[column][row];
        }
    }
    project(lens, projection);
    glm_mat4_mul(projection, view, both);
    memcpy(list->projection.m, projection, sizeof projection);
    memcpy(list->view_projection.m, both, sizeof both);
    list->eye = tl_mat34_column(&lens->pose, 3);
    list->camera = lens->desc;
}

tl_status tl_camera_ray(tl_scene *scene, tl_node camera, float x, float y, int32_t width, int32_t height,
                        tl_ray *ray)
{
    tl_lens lens;
    if (!tl_lens_find(scene, camera, width, height, &lens) || !tl_scene_check_given(scene, "ray", ray) ||
        !tl_scene_check_range(scene, "width", width, 1, INT32_MAX) ||
        !tl_scene_check_range(scene, "x", x, -TL_HUGE, TL_HUGE) ||
        !tl_scene_check_range(scene, "y", y, -TL_HUGE, TL_HUGE)) {
        return tl_scene_failure(scene);
    }
    const tl_vec3 aside = {(2 * x / (float)width - 1) * lens.half_width,
                           (1 - 2 * y / (float)height) * lens.half_height, 0};
    const tl_vec3 none = {0, 0, 0}, ahead = {0, 0, -1};
    const bool parallel = lens.desc.height > 0;
    const tl_vec3 direction = tl_mat34_direction(&lens.pose, tl_vec3_add(ahead, parallel ? none : aside));
    *ray = (tl_ray){.origin = tl_mat34_apply(&lens.pose, parallel ? aside : none),
                    .direction = tl_vec3_unit(direction, ahead)};
    return TL_OK;
}
