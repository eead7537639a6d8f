// Carries changes down the tree, into world matrices and the spatial index.
#include "scene/lamp.h"
#include "scene/pose.h"

enum {
    // One follower may carry another's target, so they are aimed again while any turns.
    AIMING_ROUNDS = 4
};

static void index_node(tl_scene *scene, uint32_t number)
{
    const tl_lamp_desc *lamp = scene->extras[number].lamp;
    const bool has_mesh = scene->bodies[number].mesh, shines = lamp && !lamp->off;
    if ((scene->nodes[number].flags & TL_NODE_UNSEEN) || (!has_mesh && !shines)) {
        tl_index_remove(&scene->index, number);
        return;
    }
    tl_sphere sphere = {tl_mat34_column(&scene->worlds[number], 3), shines ? tl_lamp_reach(lamp) : 0};
    if (has_mesh) {
        const tl_sphere mesh = tl_pose_sphere(scene, number);
        const float distance = tl_vec3_length(tl_vec3_sub(mesh.center, sphere.center));
        sphere = (tl_sphere){mesh.center, tl_greater(mesh.radius, shines ? distance + sphere.radius : 0)};
    }
    tl_index_place(&scene->index, number, sphere);
}

static void place_unusual(tl_scene *scene, uint32_t number)
{
    const uint32_t flags = scene->nodes[number].flags;
    if (flags & TL_NODE_JOINT) {
        scene->extras[number].moved_at = scene->updates;
        scene->joints_moved = true;
    }
    if (flags & TL_NODE_SKINNED) {
        scene->extras[number].rig->moved = true;
        scene->joints_moved = true;
    } else {
        index_node(scene, number);
    }
}

static inline void place(tl_scene *scene, uint32_t number)
{
    tl_node_record *node = &scene->nodes[number];
    tl_mat34 *world = &scene->worlds[number];
    const tl_vec3 scale = node->local.scale;
    uint32_t flags = node->flags & ~(uint32_t)(TL_NODE_DIRTY | TL_NODE_UNSEEN | TL_NODE_MIRRORED);
    flags |= flags & TL_NODE_HIDDEN ? TL_NODE_UNSEEN : 0;
    flags |= scale.x * scale.y * scale.z < 0 ? TL_NODE_MIRRORED : 0;
    float stretch;
    if (node->parent) {
        const uint32_t above = scene->nodes[node->parent].flags;
        flags = (flags | (above & TL_NODE_UNSEEN)) ^ (above & TL_NODE_MIRRORED);
        tl_mat34 local;
        tl_mat34_compose(&node->local, &local);
        tl_mat34_product(&scene->worlds[node->parent], &local, world);
        stretch = tl_mat34_stretch(world);
    } else {
        tl_mat34_compose(&node->local, world);
        stretch = tl_greater(fabsf(scale.x), tl_greater(fabsf(scale.y), fabsf(scale.z)));
    }
    node->flags = flags;

    const tl_mesh_record *mesh = scene->bodies[number].mesh;
    if (!mesh ||
        (flags & (TL_NODE_UNSEEN | TL_NODE_JOINT | TL_NODE_LAMP | TL_NODE_SKINNED | TL_NODE_MORPHED))) {
        place_unusual(scene, number);
    } else {
        const tl_sphere sphere = {tl_mat34_apply(world, mesh->sphere.center), mesh->sphere.radius * stretch};
        tl_index_place(&scene->index, number, sphere);
    }
}

// Starting from the highest dirty node of each branch means that no node is placed twice.
static void flush(tl_scene *scene)
{
    tl_node_record *nodes = scene->nodes;
    for (uint32_t i = 0, count = scene->dirty_count; i < count; i++) {
        uint32_t top = scene->dirty[i];
        nodes[top].flags &= ~(uint32_t)TL_NODE_QUEUED;
        if (!(nodes[top].flags & TL_NODE_DIRTY)) {
            continue;
        }
        for (uint32_t at = nodes[top].parent; at; at = nodes[at].parent) {
            top = nodes[at].flags & TL_NODE_DIRTY ? at : top;
        }
        for (uint32_t at = top; at; at = tl_node_after(scene, top, at)) {
            place(scene, at);
        }
    }
    scene->dirty_count = 0;
}

static void aim(tl_scene *scene, const tl_follower *follower)
{
    const uint32_t number = follower->chore.node, target = tl_node_number(scene, follower->target);
    tl_node_record *node = &scene->nodes[number];
    const tl_vec3 way =
        tl_vec3_sub(tl_mat34_column(&scene->worlds[target], 3), tl_mat34_column(&scene->worlds[number], 3));
    if (!target || tl_vec3_is_zero(way)) {
        return;
    }
    // The columns of the inverse transpose take a direction from the world into the parent's space.
    const tl_mat34 undo = tl_mat34_for_normals(&scene->worlds[node->parent]);
    const tl_vec3 forward = {tl_vec3_dot(tl_mat34_column(&undo, 0), way),
                             tl_vec3_dot(tl_mat34_column(&undo, 1), way),
                             tl_vec3_dot(tl_mat34_column(&undo, 2), way)};
    const tl_quat q = tl_quat_looking(forward, tl_vec3_at(undo.rows[1], 0)), old = node->local.rotation;
    if (q.x != old.x || q.y != old.y || q.z != old.z || q.w != old.w) {
        node->local.rotation = q;
        tl_node_touch(scene, number);
    }
}

static void bound_rigs(tl_scene *scene)
{
    for (tl_chore *chore = scene->rigs; chore; chore = chore->next) {
        tl_rig *rig = (tl_rig *)chore;
        for (uint32_t i = 0; !rig->moved && i < rig->skeleton->joint_count; i++) {
            const uint32_t joint = tl_node_number(scene, rig->joints[i]);
            rig->moved = !joint || scene->extras[joint].moved_at == scene->updates;
        }
        if (rig->moved) {
            index_node(scene, chore->node);
            rig->moved = false;
        }
    }
    scene->joints_moved = false;
}

void tl_scene_update(tl_scene *scene)
{
    tl_scene_pose(scene);
    scene->updates++;
    for (int round = 0; scene->dirty_count; round++) {
        flush(scene);
        for (tl_chore *chore = scene->followers; chore && round < AIMING_ROUNDS; chore = chore->next) {
            aim(scene, (tl_follower *)chore);
        }
    }
    if (scene->joints_moved) {
        bound_rigs(scene);
    }
}

tl_status tl_node_world(tl_scene *scene, tl_node node, tl_mat34 *matrix)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    if (!number || !tl_scene_check_given(scene, "matrix", matrix)) {
        return tl_scene_failure(scene);
    }
    tl_scene_update(scene);
    *matrix = scene->worlds[number];
    return TL_OK;
}

tl_status tl_node_sphere(tl_scene *scene, tl_node node, tl_sphere *sphere)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    if (!number || !tl_scene_check_given(scene, "sphere", sphere)) {
        return tl_scene_failure(scene);
    }
    tl_scene_update(scene);
    const tl_sphere point = {tl_mat34_column(&scene->worlds[number], 3), 0};
    *sphere = scene->bodies[number].mesh ? tl_pose_sphere(scene, number) : point;
    return TL_OK;
}
