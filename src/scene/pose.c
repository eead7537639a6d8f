// Palettes, morphed vertices, and spheres that follow both.
#include "scene/pose.h"

#include <string.h>

#include "scene/part.h"

// The vertices of a joint that has been removed stay with their own node.
static tl_mat34 joint_matrix(const tl_scene *scene, const tl_rig *rig, uint32_t joint, tl_vec3 origin)
{
    const uint32_t number = tl_node_number(scene, rig->joints[joint]);
    const tl_mat34 world = tl_mat34_seen_from(&scene->worlds[number ? number : rig->chore.node], origin);
    tl_mat34 matrix = world;
    if (number) {
        tl_mat34_product(&world, &rig->skeleton->inverse_bind[joint], &matrix);
    }
    return matrix;
}

static tl_sphere carry(const tl_mat34 *matrix, tl_sphere sphere, float morph_reach)
{
    return (tl_sphere){tl_mat34_apply(matrix, sphere.center),
                       (sphere.radius + morph_reach) * tl_mat34_stretch(matrix)};
}

// The least sphere around two. One with a negative radius is empty.
static tl_sphere merge(tl_sphere a, tl_sphere b)
{
    const tl_vec3 step = tl_vec3_sub(b.center, a.center);
    const float distance = tl_vec3_length(step);
    if (a.radius < 0 || distance + a.radius <= b.radius) {
        return b;
    }
    if (distance + b.radius <= a.radius) {
        return a;
    }
    const float radius = (distance + a.radius + b.radius) / 2;
    return (tl_sphere){tl_vec3_add(a.center, tl_vec3_scale(step, (radius - a.radius) / distance)), radius};
}

// A skinned vertex is an average of points in its joints' spheres, so it is in any sphere around those.
tl_sphere tl_pose_sphere(const tl_scene *scene, uint32_t number)
{
    const tl_mesh_record *mesh = scene->bodies[number].mesh;
    const tl_node_extras *extras = &scene->extras[number];
    float reach = 0;
    for (uint32_t i = 0; i < mesh->morph_count; i++) {
        reach += fabsf(extras->morph_weights[i]) * mesh->morph_reaches[i];
    }
    tl_sphere sphere = carry(&scene->worlds[number], mesh->sphere, reach);
    if (!extras->rig || !mesh->joint_count) {
        return sphere;
    }
    sphere.radius = mesh->has_rigid_piece ? sphere.radius : -1;
    for (uint32_t i = 0; i < mesh->joint_count; i++) {
        if (mesh->joint_spheres[i].radius >= 0) {
            const tl_mat34 matrix = joint_matrix(scene, extras->rig, i, (tl_vec3){0, 0, 0});
            sphere = merge(sphere, carry(&matrix, mesh->joint_spheres[i], reach));
        }
    }
    return sphere;
}

void tl_pose_palette(const tl_scene *scene, uint32_t number, const tl_piece *piece, tl_vec3 origin,
                     tl_mat34 *palette)
{
    for (uint32_t i = 0; i < piece->geometry.joint_count; i++) {
        palette[i] = joint_matrix(scene, scene->extras[number].rig, piece->joints[i], origin);
    }
}

bool tl_pose_is_morphed(const tl_scene *scene, uint32_t number, const tl_piece *piece)
{
    for (uint32_t i = 0; piece->morphs && i < scene->bodies[number].mesh->morph_count; i++) {
        if (scene->extras[number].morph_weights[i] != 0) {
            return true;
        }
    }
    return false;
}

// A vertex begins with its position, normal and tangent, in the order of a morph's steps.
void tl_pose_morph(const tl_scene *scene, uint32_t number, const tl_piece *piece, float *vertices)
{
    const tl_draw_geometry *geometry = &piece->geometry;
    const size_t stride = geometry->stride / sizeof(float);
    memcpy(vertices, geometry->vertices, (size_t)geometry->vertex_count * geometry->stride);
    for (size_t morph = 0; morph < scene->bodies[number].mesh->morph_count; morph++) {
        const float weight = scene->extras[number].morph_weights[morph];
        const tl_vec3 *step = piece->morphs + morph * geometry->vertex_count * piece->morph_vectors;
        for (size_t i = 0; weight != 0 && i < geometry->vertex_count; i++) {
            float *out = vertices + i * stride;
            for (uint32_t k = 0; k < piece->morph_vectors; k++, step++, out += 3) {
                out[0] += weight * step->x;
                out[1] += weight * step->y;
                out[2] += weight * step->z;
            }
        }
    }
}

void tl_poser_init(tl_poser *poser, const tl_scene *scene, uint32_t number, const tl_piece *piece,
                   tl_vec3 origin)
{
    poser->piece = piece;
    poser->morph_weights = scene->extras[number].morph_weights;
    poser->morph_count =
        tl_pose_is_morphed(scene, number, piece) ? scene->bodies[number].mesh->morph_count : 0;
    poser->skinned = scene->extras[number].rig && piece->geometry.joint_count;
    if (poser->skinned) {
        tl_pose_palette(scene, number, piece, origin, poser->matrices);
    } else {
        poser->matrices[0] = tl_mat34_seen_from(&scene->worlds[number], origin);
    }
}

tl_vec3 tl_poser_position(const tl_poser *poser, uint32_t vertex)
{
    const tl_piece *piece = poser->piece;
    const tl_draw_geometry *geometry = &piece->geometry;
    tl_vec3 position = tl_vec3_at(tl_vertex_floats(geometry, vertex, TL_ATTRIBUTE_POSITION), 0);
    for (size_t i = 0; i < poser->morph_count; i++) {
        const tl_vec3 step = piece->morphs[(i * geometry->vertex_count + vertex) * piece->morph_vectors];
        position = tl_vec3_add(position, tl_vec3_scale(step, poser->morph_weights[i]));
    }
    if (!poser->skinned) {
        return tl_mat34_apply(poser->matrices, position);
    }
    const float *weights = tl_vertex_floats(geometry, vertex, TL_ATTRIBUTE_WEIGHTS);
    const uint8_t *joints = tl_vertex_joints(geometry, vertex);
    tl_vec3 sum = {0, 0, 0};
    for (int i = 0; i < 4 && weights[i] > 0; i++) {
        sum = tl_vec3_add(sum,
                          tl_vec3_scale(tl_mat34_apply(&poser->matrices[joints[i]], position), weights[i]));
    }
    return sum;
}
