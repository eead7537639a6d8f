// Questions that go down to single vertices: exact bounds, and picking.
#include "scene/pose.h"

static void measure_mesh(const tl_scene *scene, uint32_t number, tl_scene_measures *measures)
{
    const tl_mesh_record *mesh = scene->bodies[number].mesh;
    measures->meshes++;
    for (uint32_t p = 0; p < mesh->piece_count; p++) {
        const tl_draw_geometry *geometry = &mesh->pieces[p].geometry;
        tl_poser poser;
        tl_poser_init(&poser, scene, number, &mesh->pieces[p], (tl_vec3){0, 0, 0});
        for (uint32_t i = 0; i < geometry->vertex_count; i++) {
            measures->bounds = tl_bounds_with(measures->bounds, tl_poser_position(&poser, i));
        }
        measures->vertices += geometry->vertex_count;
        measures->triangles += geometry->primitive == TL_PRIMITIVE_TRIANGLES ? geometry->index_count / 3 : 0;
    }
}

tl_status tl_scene_measure(tl_scene *scene, tl_node root, tl_scene_measures *measures)
{
    if (!scene || (root.id && !tl_node_need(scene, root, "root")) ||
        !tl_scene_check_given(scene, "measures", measures)) {
        return tl_scene_failure(scene);
    }
    tl_scene_update(scene);
    *measures = (tl_scene_measures){.bounds = TL_NO_BOUNDS};
    for (tl_node at = tl_node_next(scene, root, (tl_node){0}); at.id; at = tl_node_next(scene, root, at)) {
        const uint32_t number = tl_node_number(scene, at.id);
        if (scene->nodes[number].flags & TL_NODE_UNSEEN) {
            continue;
        }
        measures->nodes++;
        measures->lamps += scene->extras[number].lamp != NULL;
        measures->cameras += scene->extras[number].camera != NULL;
        if (scene->bodies[number].mesh) {
            measure_mesh(scene, number, measures);
        }
    }
    if (!(measures->bounds.min.x <= measures->bounds.max.x)) {
        measures->bounds = (tl_bounds){{0, 0, 0}, {0, 0, 0}};
    }
    return TL_OK;
}

typedef struct search {
    const tl_scene *scene;
    tl_ray ray;
    tl_hit hit; ///< the nearest so far; until there is one, its distance is the ray's length
} search;

// Moller and Trumbore's test, for a ray from the origin. The margin closes cracks along shared edges.
static void try_triangle(search *s, const tl_vec3 corners[3], uint32_t number, uint32_t part)
{
    const float margin = 1e-5F;
    const tl_vec3 direction = s->ray.direction, back = tl_vec3_scale(corners[0], -1);
    const tl_vec3 edge1 = tl_vec3_sub(corners[1], corners[0]), edge2 = tl_vec3_sub(corners[2], corners[0]);
    const tl_vec3 p = tl_vec3_cross(direction, edge2), q = tl_vec3_cross(back, edge1);
    const float determinant = tl_vec3_dot(edge1, p);
    if (determinant == 0) {
        return;
    }
    const float u = tl_vec3_dot(back, p) / determinant, v = tl_vec3_dot(direction, q) / determinant;
    const float distance = tl_vec3_dot(edge2, q) / determinant;
    if (u >= -margin && v >= -margin && u + v <= 1 + margin && distance >= 0 && distance < s->hit.distance) {
        const tl_vec3 normal = tl_vec3_unit(tl_vec3_cross(edge1, edge2), direction);
        s->hit = (tl_hit){{s->scene->nodes[number].id},
                          part,
                          distance,
                          tl_vec3_add(s->ray.origin, tl_vec3_scale(direction, distance)),
                          tl_vec3_scale(normal, tl_vec3_dot(normal, direction) > 0 ? -1 : 1)};
    }
}

static float try_node(void *context, uint32_t number)
{
    search *s = context;
    const tl_node_body *body = &s->scene->bodies[number];
    for (uint32_t p = 0; body->mesh && (body->mask & s->ray.mask) && p < body->mesh->piece_count; p++) {
        const tl_piece *piece = &body->mesh->pieces[p];
        const tl_draw_geometry *geometry = &piece->geometry;
        tl_poser poser;
        tl_poser_init(&poser, s->scene, number, piece, s->ray.origin);
        for (uint32_t i = 0; geometry->primitive == TL_PRIMITIVE_TRIANGLES && i < geometry->index_count;
             i += 3) {
            tl_vec3 corners[3];
            for (uint32_t k = 0; k < 3; k++) {
                corners[k] = tl_poser_position(&poser, geometry->indices[i + k]);
            }
            try_triangle(s, corners, number, piece->part);
        }
    }
    return s->hit.distance;
}

bool tl_scene_pick(tl_scene *scene, const tl_ray *ray, tl_hit *hit)
{
    if (hit) {
        *hit = (tl_hit){0};
    }
    if (!scene || !tl_scene_check_given(scene, "ray", ray) ||
        !tl_scene_check_range(scene, "ray.length", ray->length, 0, INFINITY)) {
        return false;
    }
    search s = {scene, *ray, {.distance = ray->length > 0 ? ray->length : INFINITY}};
    s.ray.direction = tl_vec3_unit(ray->direction, (tl_vec3){0, 0, 0});
    s.ray.mask = ray->mask ? ray->mask : UINT32_MAX;
    if (tl_vec3_is_zero(s.ray.direction) || !tl_vec3_is_finite(ray->origin)) {
        return tl_scene_refuse(scene,
                               "ray.origin and ray.direction must be finite, and the direction not zero");
    }
    tl_scene_update(scene);
    tl_index_cast(&scene->index, s.ray.origin, s.ray.direction, s.hit.distance, try_node, &s);
    if (hit && s.hit.node.id) {
        *hit = s.hit;
    }
    return s.hit.node.id;
}
