// What a node carries: its name, mesh, material, morph weights, lamp, camera and target.
#include <string.h>

#include "scene/state.h"

static bool check_color_mask(tl_scene *scene, tl_color4 c)
{
    return tl_scene_check_color(scene, "color_mask", (tl_color3){c.r, c.g, c.b}) &&
           tl_scene_check_range(scene, "color_mask.a", c.a, 0, 1);
}

static void tint(tl_scene *scene, uint32_t number, tl_color4 color_mask)
{
    const tl_color4 c = scene->bodies[number].color_mask = tl_color4_or_white(color_mask);
    scene->nodes[number].flags |= c.r != 1 || c.g != 1 || c.b != 1 || c.a != 1 ? TL_NODE_TINTED : 0;
}

bool tl_node_check(tl_scene *scene, const tl_node_desc *desc)
{
    return tl_transform_check(scene, &desc->transform) && check_color_mask(scene, desc->color_mask) &&
           (!desc->lamp || tl_lamp_check(scene, desc->lamp)) &&
           (!desc->camera || tl_camera_check(scene, desc->camera));
}

bool tl_node_furnish(tl_scene *scene, uint32_t number, const tl_node_desc *desc)
{
    const tl_node node = {scene->nodes[number].id};
    tl_node_body *body = &scene->bodies[number];
    tint(scene, number, desc->color_mask);
    body->mask = desc->mask ? desc->mask : 1;
    if (desc->name && *desc->name) {
        const size_t size = strlen(desc->name) + 1;
        char *name = scene->extras[number].name = tl_scene_take_spare(scene, size);
        if (!name) {
            return false;
        }
        memcpy(name, desc->name, size);
    }
    return tl_node_set_mesh(scene, node, desc->mesh) == TL_OK &&
           tl_node_set_material(scene, node, desc->material) == TL_OK &&
           tl_node_set_lamp(scene, node, desc->lamp) == TL_OK &&
           tl_node_set_camera(scene, node, desc->camera) == TL_OK &&
           tl_node_follow(scene, node, desc->target) == TL_OK &&
           (!desc->morph_weights || !body->mesh ||
            tl_node_set_morphs(scene, node, desc->morph_weights, body->mesh->morph_count) == TL_OK);
}

void tl_node_strip(tl_scene *scene, uint32_t number)
{
    tl_node_extras *extras = &scene->extras[number];
    tl_node_body *body = &scene->bodies[number];
    tl_player_end(scene, number);
    tl_resource_drop(scene, extras->rig ? extras->rig->skeleton : NULL);
    tl_resource_drop(scene, extras->model);
    tl_resource_drop(scene, body->mesh);
    tl_resource_drop(scene, body->material);
    tl_chore_end(scene, extras->rig);
    tl_chore_end(scene, extras->follower);
    tl_chore_end(scene, extras->glide);
    tl_spares_give(&scene->spares, extras->name);
    tl_spares_give(&scene->spares, extras->lamp);
    tl_spares_give(&scene->spares, extras->camera);
    tl_spares_give(&scene->spares, extras->morph_weights);
    tl_spares_give(&scene->spares, extras->placed);
    *extras = (tl_node_extras){0};
    *body = (tl_node_body){0};
}

tl_status tl_node_get(tl_scene *scene, tl_node node, tl_node_desc *desc)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    if (!number || !tl_scene_check_given(scene, "desc", desc)) {
        return tl_scene_failure(scene);
    }
    tl_scene_update(scene);
    const tl_node_record *record = &scene->nodes[number];
    const tl_node_body *body = &scene->bodies[number];
    const tl_node_extras *extras = &scene->extras[number];
    *desc = (tl_node_desc){
        .name = extras->name ? extras->name : "",
        .parent = {scene->nodes[record->parent].id},
        .transform = record->local,
        .mesh = {body->mesh ? body->mesh->resource.id : 0},
        .material = {body->material ? body->material->resource.id : 0},
        .skeleton = {extras->rig ? extras->rig->skeleton->resource.id : 0},
        .morph_weights = extras->morph_weights,
        .lamp = extras->lamp,
        .camera = extras->camera,
        .target = {extras->follower && tl_node_number(scene, extras->follower->target)
                       ? extras->follower->target
                       : 0},
        .color_mask = body->color_mask,
        .mask = body->mask,
        .hidden = record->flags & TL_NODE_HIDDEN,
    };
    return TL_OK;
}

tl_status tl_node_follow(tl_scene *scene, tl_node node, tl_node target)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    if (!number || (target.id && !tl_node_need(scene, target, "target"))) {
        return tl_scene_failure(scene);
    }
    if (target.id == node.id) {
        return tl_scene_fail(scene, TL_ERROR_INVALID, "target is the node itself");
    }
    tl_follower **follower = &scene->extras[number].follower;
    if (!target.id) {
        tl_chore_end(scene, *follower);
        *follower = NULL;
        return TL_OK;
    }
    *follower = *follower ? *follower : tl_chore_begin(scene, &scene->followers, number, sizeof **follower);
    if (!*follower) {
        return TL_ERROR_MEMORY;
    }
    (*follower)->target = target.id;
    tl_node_touch(scene, number);
    return TL_OK;
}

tl_status tl_node_show(tl_scene *scene, tl_node node, bool shown)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    if (!number) {
        return tl_scene_failure(scene);
    }
    if (shown == ((scene->nodes[number].flags & TL_NODE_HIDDEN) != 0)) {
        tl_node_flag(scene, number, TL_NODE_HIDDEN, !shown);
    }
    return TL_OK;
}

tl_status tl_node_set_mask(tl_scene *scene, tl_node node, uint32_t mask)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    if (!number) {
        return tl_scene_failure(scene);
    }
    scene->bodies[number].mask = mask ? mask : 1;
    return TL_OK;
}

tl_status tl_node_set_color_mask(tl_scene *scene, tl_node node, tl_color4 color_mask)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    if (!number || !check_color_mask(scene, color_mask)) {
        return tl_scene_failure(scene);
    }
    tint(scene, number, color_mask);
    return TL_OK;
}

tl_status tl_node_set_mesh(tl_scene *scene, tl_node node, tl_mesh mesh)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    tl_resource *found = NULL;
    if (!number || !tl_resource_resolve(scene, NULL, TL_RESOURCE_MESH, mesh.id, "mesh", &found)) {
        return tl_scene_failure(scene);
    }
    tl_mesh_record *record = (tl_mesh_record *)found;
    tl_node_extras *extras = &scene->extras[number];
    if (record && extras->rig && record->joint_count > extras->rig->skeleton->joint_count) {
        return tl_scene_fail(scene, TL_ERROR_INVALID,
                             "mesh uses joint %u, but the node's skeleton has %u joints",
                             record->joint_count - 1, extras->rig->skeleton->joint_count);
    }
    float *weights = NULL;
    if (record && record->morph_count) {
        weights = tl_scene_take_spare(scene, record->morph_count * sizeof *weights);
        if (!weights) {
            return TL_ERROR_MEMORY;
        }
        memcpy(weights, record->morph_weights, record->morph_count * sizeof *weights);
    }
    tl_spares_give(&scene->spares, extras->morph_weights);
    extras->morph_weights = weights;
    tl_resource_hold(record);
    tl_resource_drop(scene, scene->bodies[number].mesh);
    scene->bodies[number].mesh = record;
    tl_node_flag(scene, number, TL_NODE_MORPHED, weights);
    return TL_OK;
}

tl_status tl_node_set_material(tl_scene *scene, tl_node node, tl_material material)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    tl_resource *found = NULL;
    if (!number || !tl_resource_resolve(scene, NULL, TL_RESOURCE_MATERIAL, material.id, "material", &found)) {
        return tl_scene_failure(scene);
    }
    tl_resource_hold(found);
    tl_resource_drop(scene, scene->bodies[number].material);
    scene->bodies[number].material = (tl_material_record *)found;
    return TL_OK;
}

tl_status tl_node_set_morphs(tl_scene *scene, tl_node node, const float *weights, uint32_t count)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    const tl_mesh_record *mesh = number ? scene->bodies[number].mesh : NULL;
    if (!number || !tl_scene_check_range(scene, "count", count, 0, mesh ? mesh->morph_count : 0) ||
        (count && !tl_scene_check_given(scene, "weights", weights)) ||
        !tl_scene_check_finite(scene, "morph_weights", weights, count)) {
        return tl_scene_failure(scene);
    }
    if (count) {
        memmove(scene->extras[number].morph_weights, weights, count * sizeof *weights);
        tl_node_touch(scene, number);
    }
    return TL_OK;
}
