// Meshes: their parts, and the spheres from which their bounds in any pose are found.
#include "scene/part.h"

static bool add_part(tl_scene *scene, tl_mesh_record *mesh, const tl_part_desc *desc, uint32_t index,
                     const tl_model_record *model)
{
    tl_resource *material = NULL;
    if (!tl_resource_resolve(scene, model, TL_RESOURCE_MATERIAL, desc->material.id, "material", &material)) {
        return false;
    }
    mesh->resource.uses[mesh->resource.use_count++] = tl_resource_hold(material);
    tl_part part = {.desc = desc, .material = material ? (tl_material_record *)material : scene->plain};
    const bool added =
        tl_part_prepare(scene, &part, mesh->morph_count) && tl_part_split(scene, &part, mesh, index);
    tl_blocks_free(&scene->account, &part.scratch);
    return added;
}

static tl_vec3 position_of(const tl_piece *piece, uint32_t vertex)
{
    return tl_vec3_at(tl_vertex_floats(&piece->geometry, vertex, TL_ATTRIBUTE_POSITION), 0);
}

static void widen(tl_sphere *sphere, tl_vec3 point)
{
    sphere->radius = tl_greater(sphere->radius, tl_vec3_length(tl_vec3_sub(point, sphere->center)));
}

static void bound_rest_pose(tl_mesh_record *mesh)
{
    tl_bounds whole = TL_NO_BOUNDS;
    for (uint32_t p = 0; p < mesh->piece_count; p++) {
        tl_piece *piece = &mesh->pieces[p];
        tl_bounds box = TL_NO_BOUNDS;
        for (uint32_t i = 0; i < piece->geometry.vertex_count; i++) {
            box = tl_bounds_with(box, position_of(piece, i));
        }
        piece->center = tl_bounds_center(box);
        whole = tl_bounds_union(whole, box);
        mesh->has_rigid_piece |= !piece->geometry.joint_count;
        for (uint32_t i = 0; i < piece->geometry.joint_count; i++) {
            mesh->joint_count =
                piece->joints[i] < mesh->joint_count ? mesh->joint_count : piece->joints[i] + 1U;
        }
    }
    mesh->sphere.center = tl_bounds_center(whole);
    for (uint32_t p = 0; p < mesh->piece_count; p++) {
        for (uint32_t i = 0; i < mesh->pieces[p].geometry.vertex_count; i++) {
            widen(&mesh->sphere, position_of(&mesh->pieces[p], i));
        }
    }
}

static void bound_morphs(tl_mesh_record *mesh, const tl_piece *piece)
{
    const tl_vec3 *step = piece->morphs;
    for (uint32_t morph = 0; step && morph < mesh->morph_count; morph++) {
        for (uint32_t i = 0; i < piece->geometry.vertex_count; i++, step += piece->morph_vectors) {
            mesh->morph_reaches[morph] = tl_greater(mesh->morph_reaches[morph], tl_vec3_length(*step));
        }
    }
}

// Grows each joint's box around the vertices that it moves, or with no boxes its sphere.
static void enclose_joints(tl_mesh_record *mesh, tl_bounds *boxes)
{
    for (uint32_t p = 0; p < mesh->piece_count; p++) {
        const tl_piece *piece = &mesh->pieces[p];
        for (uint32_t i = 0; piece->geometry.joint_count && i < piece->geometry.vertex_count; i++) {
            const float *weights = tl_vertex_floats(&piece->geometry, i, TL_ATTRIBUTE_WEIGHTS);
            for (int k = 0; k < 4 && weights[k] > 0; k++) {
                const uint16_t joint = piece->joints[tl_vertex_joints(&piece->geometry, i)[k]];
                if (boxes) {
                    boxes[joint] = tl_bounds_with(boxes[joint], position_of(piece, i));
                } else {
                    widen(&mesh->joint_spheres[joint], position_of(piece, i));
                }
            }
        }
    }
}

static bool bound_joints(tl_scene *scene, tl_mesh_record *mesh)
{
    tl_blocks scratch = {0};
    mesh->joint_spheres =
        tl_resource_copy(scene, &mesh->resource, NULL, mesh->joint_count, sizeof(tl_sphere));
    tl_bounds *boxes = mesh->joint_spheres
                           ? tl_blocks_take(&scene->account, &scratch, mesh->joint_count, sizeof *boxes)
                           : NULL;
    if (!boxes) {
        return tl_scene_got(scene, NULL);
    }
    for (uint32_t i = 0; i < mesh->joint_count; i++) {
        boxes[i] = TL_NO_BOUNDS;
    }
    enclose_joints(mesh, boxes);
    for (uint32_t i = 0; i < mesh->joint_count; i++) {
        mesh->joint_spheres[i] = (tl_sphere){tl_bounds_center(boxes[i]), -1};
    }
    enclose_joints(mesh, NULL);
    tl_blocks_free(&scene->account, &scratch);
    return true;
}

static bool fill(tl_scene *scene, tl_mesh_record *mesh, const tl_mesh_desc *desc,
                 const tl_model_record *model)
{
    if ((desc->part_count && !tl_scene_check_given(scene, "parts", desc->parts)) ||
        !tl_scene_check_range(scene, "morph_count", desc->morph_count, 0, TL_MORPHS_MAX) ||
        !tl_scene_check_finite(scene, "morph_weights", desc->morph_weights, desc->morph_count)) {
        return false;
    }
    tl_resource *owner = &mesh->resource;
    mesh->morph_count = desc->morph_count;
    mesh->morph_weights =
        tl_resource_copy(scene, owner, desc->morph_weights, desc->morph_count, sizeof(float));
    mesh->morph_reaches = tl_resource_copy(scene, owner, NULL, desc->morph_count, sizeof(float));
    owner->uses = tl_resource_copy(scene, owner, NULL, desc->part_count, sizeof(tl_resource *));
    if (!mesh->morph_weights || !mesh->morph_reaches || !owner->uses) {
        return false;
    }
    for (uint32_t i = 0; i < desc->part_count; i++) {
        if (!add_part(scene, mesh, &desc->parts[i], i, model)) {
            tl_scene_blame(scene, "parts[%u]", i);
            return false;
        }
    }
    bound_rest_pose(mesh);
    for (uint32_t i = 0; i < mesh->piece_count; i++) {
        bound_morphs(mesh, &mesh->pieces[i]);
        if (!tl_geometry_show(scene, &mesh->pieces[i].geometry)) {
            return false;
        }
    }
    return !mesh->joint_count || bound_joints(scene, mesh);
}

tl_mesh_record *tl_mesh_make(tl_scene *scene, const tl_mesh_desc *desc, const char *key,
                             const tl_model_record *model)
{
    tl_mesh_record *mesh = tl_resource_make(scene, TL_RESOURCE_MESH, sizeof *mesh, key, desc->name);
    if (mesh && !fill(scene, mesh, desc, model)) {
        tl_resource_drop(scene, mesh);
        return NULL;
    }
    return mesh;
}

tl_mesh tl_mesh_add(tl_scene *scene, const tl_mesh_desc *desc)
{
    if (!scene || !tl_scene_check_given(scene, "desc", desc)) {
        return (tl_mesh){0};
    }
    void *shared = tl_resource_share(scene, TL_RESOURCE_MESH, desc->key);
    return (tl_mesh){tl_resource_hand_over(shared ? shared : tl_mesh_make(scene, desc, desc->key, NULL))};
}

tl_status tl_mesh_release(tl_scene *scene, tl_mesh mesh)
{
    return tl_resource_release(scene, TL_RESOURCE_MESH, mesh.id);
}
