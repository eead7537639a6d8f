// Making a copy of a model's nodes.
#include "scene/state.h"

static bool add_rig(tl_scene *scene, uint32_t number, const tl_model_record *model, uint32_t index,
                    const uint32_t *placed)
{
    tl_skeleton_record *skeleton =
        (tl_skeleton_record *)model->resource.uses[model->firsts[TL_RESOURCE_SKELETON] + index];
    tl_rig *rig =
        tl_chore_begin(scene, &scene->rigs, number, sizeof *rig + skeleton->joint_count * sizeof(uint32_t));
    if (!rig) {
        return false;
    }
    rig->skeleton = tl_resource_hold(skeleton);
    for (uint32_t i = 0; i < skeleton->joint_count; i++) {
        rig->joints[i] = placed[model->joints[index][i].id - 1];
        scene->nodes[tl_node_number(scene, rig->joints[i])].flags |= TL_NODE_JOINT;
    }
    scene->extras[number].rig = rig;
    scene->nodes[number].flags |= TL_NODE_SKINNED;
    return true;
}

// A node may name one that comes after it, so all are made before any is tied to another.
static bool copy_nodes(tl_scene *scene, const tl_model_record *model, tl_node root, uint32_t *placed)
{
    for (uint32_t i = 0; i < model->node_count; i++) {
        tl_node_desc alone = model->nodes[i];
        alone.parent = root;
        alone.target.id = alone.skeleton.id = 0;
        placed[i] = tl_node_add(scene, &alone).id;
        if (!placed[i]) {
            return false;
        }
    }
    for (uint32_t i = 0; i < model->node_count; i++) {
        const tl_node_desc *desc = &model->nodes[i];
        const uint32_t number = tl_node_number(scene, placed[i]);
        if (desc->parent.id) {
            tl_node_adopt(scene, number, tl_node_number(scene, placed[desc->parent.id - 1]));
        }
        if ((desc->target.id &&
             tl_node_follow(scene, (tl_node){placed[i]}, (tl_node){placed[desc->target.id - 1]}) != TL_OK) ||
            (desc->skeleton.id && !add_rig(scene, number, model, desc->skeleton.id - 1, placed))) {
            return false;
        }
    }
    return true;
}

tl_node tl_model_place(tl_scene *scene, tl_model model, const tl_node_desc *root)
{
    tl_model_record *record = tl_resource_need(scene, TL_RESOURCE_MODEL, model.id, "model");
    if (!record) {
        return (tl_node){0};
    }
    if (record->node_count >= scene->capacity - scene->count) {
        tl_scene_fail(scene, TL_ERROR_FULL, "%s needs %u nodes, and %u are left: raise tl_scene_desc.nodes",
                      *record->resource.name ? record->resource.name : "the model", record->node_count + 1,
                      scene->capacity - scene->count);
        return (tl_node){0};
    }
    tl_node_desc desc = root ? *root : (tl_node_desc){0};
    desc.name = desc.name ? desc.name : record->resource.name;
    const tl_node made = tl_node_add(scene, &desc);
    if (!made.id) {
        return made;
    }
    tl_node_extras *extras = &scene->extras[tl_node_number(scene, made.id)];
    extras->model = tl_resource_hold(record);
    extras->placed = tl_scene_take_spare(scene, record->node_count * sizeof *extras->placed);
    if (!extras->placed || !copy_nodes(scene, record, made, extras->placed)) {
        tl_node_remove(scene, made);
        return (tl_node){0};
    }
    return made;
}
