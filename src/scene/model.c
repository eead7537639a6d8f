// Merging a model's resources into a scene, and finding them again.
#include <stdio.h>
#include <string.h>

#include "scene/state.h"

static const char *const array_names[] = {"textures", "materials", "meshes", "skeletons", "clips"};

static void blame(tl_scene *scene, const char *array, uint32_t index, const char *name)
{
    if (name && *name) {
        tl_scene_blame(scene, "%s[%u] \"%.80s\"", array, index, name);
    } else {
        tl_scene_blame(scene, "%s[%u]", array, index);
    }
}

static bool check_node_index(tl_scene *scene, const tl_model_record *model, const char *field, tl_node node)
{
    return node.id <= model->node_count ||
           tl_scene_refuse(scene, "%s has index %u, but the model has %u nodes", field, node.id - 1,
                           model->node_count);
}

static tl_skeleton_record *make_skeleton(tl_scene *scene, const tl_skeleton_desc *desc, const char *key)
{
    if (!tl_scene_check_range(scene, "joint_count", desc->joint_count, 1, TL_JOINTS_MAX) ||
        !tl_scene_check_finite(scene, "inverse_bind", (const float *)desc->inverse_bind,
                               desc->joint_count * 12)) {
        return NULL;
    }
    tl_skeleton_record *skeleton =
        tl_resource_make(scene, TL_RESOURCE_SKELETON, sizeof *skeleton, key, desc->name);
    tl_mat34 *matrices = skeleton ? tl_resource_copy(scene, &skeleton->resource, desc->inverse_bind,
                                                     desc->joint_count, sizeof *matrices)
                                  : NULL;
    if (!matrices) {
        tl_resource_drop(scene, skeleton);
        return NULL;
    }
    for (uint32_t i = 0; !desc->inverse_bind && i < desc->joint_count; i++) {
        matrices[i] = TL_IDENTITY;
    }
    skeleton->inverse_bind = matrices;
    skeleton->joint_count = desc->joint_count;
    return skeleton;
}

static bool keep_joints(tl_scene *scene, tl_model_record *model, const tl_skeleton_desc *desc, uint32_t index)
{
    const tl_skeleton_record *skeleton =
        (tl_skeleton_record *)model->resource.uses[model->resource.use_count - 1];
    if (desc->joint_count != skeleton->joint_count) {
        return tl_scene_refuse(scene, "joint_count is %u, but the skeleton with its key has %u",
                               desc->joint_count, skeleton->joint_count);
    }
    if (!tl_scene_check_given(scene, "joints", desc->joints)) {
        return false;
    }
    for (uint32_t i = 0; i < desc->joint_count; i++) {
        if (!desc->joints[i].id || desc->joints[i].id > model->node_count) {
            return tl_scene_refuse(scene, "joints[%u] is not one of the model's %u nodes", i,
                                   model->node_count);
        }
    }
    model->joints[index] =
        tl_resource_copy(scene, &model->resource, desc->joints, desc->joint_count, sizeof(tl_node));
    return model->joints[index];
}

typedef struct label {
    const char *key, *name;
} label;

static label label_of(const tl_model_desc *d, tl_resource_kind kind, uint32_t i)
{
    switch (kind) {
    case TL_RESOURCE_TEXTURE:
        return (label){d->textures[i].key, d->textures[i].name};
    case TL_RESOURCE_MATERIAL:
        return (label){d->materials[i].key, d->materials[i].name};
    case TL_RESOURCE_MESH:
        return (label){d->meshes[i].key, d->meshes[i].name};
    case TL_RESOURCE_SKELETON:
        return (label){d->skeletons[i].key, d->skeletons[i].name};
    default:
        return (label){d->clips[i].key, d->clips[i].name};
    }
}

static void *make_resource(tl_scene *scene, const tl_model_record *model, const tl_model_desc *d,
                           tl_resource_kind kind, uint32_t i, const char *key)
{
    switch (kind) {
    case TL_RESOURCE_TEXTURE:
        return tl_texture_make(scene, &d->textures[i], key);
    case TL_RESOURCE_MATERIAL:
        return tl_material_make(scene, &d->materials[i], key, model);
    case TL_RESOURCE_MESH:
        return tl_mesh_make(scene, &d->meshes[i], key, model);
    case TL_RESOURCE_SKELETON:
        return make_skeleton(scene, &d->skeletons[i], key);
    default:
        return tl_clip_make(scene, &d->clips[i], key, model);
    }
}

static bool merge_kind(tl_scene *scene, tl_model_record *model, const tl_model_desc *desc,
                       tl_resource_kind kind)
{
    // A control character keeps a key that is made here from being anyone's own.
    const size_t key_size = desc->key ? strlen(desc->key) + sizeof "\0014294967295" : 0;
    char *made_key = tl_resource_copy(scene, &model->resource, NULL, key_size, 1);
    for (uint32_t i = 0; made_key && i < model->firsts[kind + 1] - model->firsts[kind]; i++) {
        label l = label_of(desc, kind, i);
        if (!l.key && desc->key) {
            snprintf(made_key, key_size, "%s\001%u", desc->key, i);
            l.key = made_key;
        }
        void *record = tl_resource_share(scene, kind, l.key);
        record = record ? record : make_resource(scene, model, desc, kind, i, l.key);
        model->resource.uses[model->resource.use_count++] = record;
        if (!record || (kind == TL_RESOURCE_SKELETON && !keep_joints(scene, model, &desc->skeletons[i], i))) {
            blame(scene, array_names[kind], i, l.name);
            return false;
        }
    }
    return made_key;
}

// Replaces a pointer to the caller's memory with one to a copy.
static const void *own(tl_scene *scene, tl_model_record *model, const void *from, size_t size, bool *kept)
{
    const void *copy = from ? tl_resource_copy(scene, &model->resource, from, 1, size) : NULL;
    *kept &= copy || !from;
    return copy;
}

static bool keep_node(tl_scene *scene, tl_model_record *model, tl_node_desc *node)
{
    tl_resource *found_mesh = NULL, *material = NULL, *found_skeleton = NULL;
    if (!tl_node_check(scene, node) || !check_node_index(scene, model, "parent", node->parent) ||
        !check_node_index(scene, model, "target", node->target) ||
        !tl_resource_resolve(scene, model, TL_RESOURCE_MESH, node->mesh.id, "mesh", &found_mesh) ||
        !tl_resource_resolve(scene, model, TL_RESOURCE_MATERIAL, node->material.id, "material", &material) ||
        !tl_resource_resolve(scene, model, TL_RESOURCE_SKELETON, node->skeleton.id, "skeleton",
                             &found_skeleton)) {
        return false;
    }
    const tl_mesh_record *mesh = (tl_mesh_record *)found_mesh;
    const tl_skeleton_record *skeleton = (tl_skeleton_record *)found_skeleton;
    const uint32_t morphs = mesh ? mesh->morph_count : 0;
    if (mesh && skeleton && mesh->joint_count > skeleton->joint_count) {
        return tl_scene_refuse(scene, "its mesh uses joint %u, but its skeleton has %u joints",
                               mesh->joint_count - 1, skeleton->joint_count);
    }
    if (node->target.id && &model->nodes[node->target.id - 1] == node) {
        return tl_scene_refuse(scene, "target is the node itself");
    }
    bool kept = tl_scene_check_finite(scene, "morph_weights", node->morph_weights, morphs);
    node->mesh.id = mesh ? mesh->resource.id : 0;
    node->material.id = material ? material->id : 0;
    node->name = own(scene, model, node->name, node->name ? strlen(node->name) + 1 : 0, &kept);
    node->morph_weights = own(scene, model, node->morph_weights, morphs * sizeof(float), &kept);
    node->lamp = own(scene, model, node->lamp, sizeof *node->lamp, &kept);
    node->camera = own(scene, model, node->camera, sizeof *node->camera, &kept);
    return kept;
}

// Each climb marks its way, and ends at a mark: its own is a loop, and an earlier one is known to be sound.
static bool check_for_loops(tl_scene *scene, const tl_model_record *model)
{
    tl_blocks scratch = {0};
    uint32_t *marks =
        tl_scene_got(scene, tl_blocks_take(&scene->account, &scratch, model->node_count + 1, sizeof *marks));
    bool sound = marks;
    for (uint32_t climb = 1; sound && climb <= model->node_count; climb++) {
        uint32_t at = climb;
        for (; at && !marks[at]; at = model->nodes[at - 1].parent.id) {
            marks[at] = climb;
        }
        if (at && marks[at] == climb) {
            sound = tl_scene_refuse(scene, "it is its own ancestor");
            blame(scene, "nodes", at - 1, model->nodes[at - 1].name);
        }
    }
    tl_blocks_free(&scene->account, &scratch);
    return sound;
}

static bool make_arrays(tl_scene *scene, tl_model_record *model, const tl_model_desc *d)
{
    const uint32_t counts[] = {d->texture_count, d->material_count, d->mesh_count, d->skeleton_count,
                               d->clip_count};
    const void *const arrays[] = {d->textures, d->materials, d->meshes, d->skeletons, d->clips};
    for (int kind = 0; kind < TL_RESOURCE_MODEL; kind++) {
        if ((counts[kind] && !tl_scene_check_given(scene, array_names[kind], arrays[kind])) ||
            !tl_scene_check_range(scene, array_names[kind], counts[kind], 0, TL_NODES_MAX)) {
            return false;
        }
        model->firsts[kind + 1] = model->firsts[kind] + counts[kind];
    }
    if ((d->node_count && !tl_scene_check_given(scene, "nodes", d->nodes)) ||
        !tl_scene_check_range(scene, "node_count", d->node_count, 0, TL_NODES_MAX)) {
        return false;
    }
    tl_resource *owner = &model->resource;
    model->node_count = d->node_count;
    model->nodes = tl_resource_copy(scene, owner, d->nodes, d->node_count, sizeof *model->nodes);
    model->joints = tl_resource_copy(scene, owner, NULL, d->skeleton_count, sizeof(tl_node *));
    owner->uses =
        tl_resource_copy(scene, owner, NULL, model->firsts[TL_RESOURCE_MODEL], sizeof(tl_resource *));
    return model->nodes && model->joints && owner->uses;
}

static bool fill(tl_scene *scene, tl_model_record *model, const tl_model_desc *desc)
{
    model->origin = desc->key ? tl_key_hash(desc->key) : ++scene->library.stamps;
    if (!make_arrays(scene, model, desc)) {
        return false;
    }
    for (int kind = 0; kind < TL_RESOURCE_MODEL; kind++) {
        if (!merge_kind(scene, model, desc, (tl_resource_kind)kind)) {
            return false;
        }
    }
    for (uint32_t i = 0; i < desc->node_count; i++) {
        if (!keep_node(scene, model, &model->nodes[i])) {
            blame(scene, "nodes", i, desc->nodes[i].name);
            return false;
        }
    }
    return check_for_loops(scene, model);
}

tl_model tl_model_add(tl_scene *scene, const tl_model_desc *desc)
{
    if (!scene || !tl_scene_check_given(scene, "desc", desc)) {
        return (tl_model){0};
    }
    tl_model_record *model = tl_resource_share(scene, TL_RESOURCE_MODEL, desc->key);
    if (!model) {
        model = tl_resource_make(scene, TL_RESOURCE_MODEL, sizeof *model, desc->key, desc->name);
        if (!model || !fill(scene, model, desc)) {
            tl_resource_drop(scene, model);
            tl_scene_blame(scene, "%s", desc->name ? desc->name : "model");
            return (tl_model){0};
        }
    }
    return (tl_model){tl_resource_hand_over(model)};
}

tl_status tl_model_release(tl_scene *scene, tl_model model)
{
    return tl_resource_release(scene, TL_RESOURCE_MODEL, model.id);
}

static uint32_t nth(const tl_scene *scene, tl_model model, tl_resource_kind kind, uint32_t index)
{
    const tl_model_record *m = tl_resource_find(scene, TL_RESOURCE_MODEL, model.id);
    return m && index < m->firsts[kind + 1] - m->firsts[kind] ? m->resource.uses[m->firsts[kind] + index]->id
                                                              : 0;
}

static uint32_t named(const tl_scene *scene, tl_model model, tl_resource_kind kind, const char *name)
{
    const tl_model_record *m = tl_resource_find(scene, TL_RESOURCE_MODEL, model.id);
    for (uint32_t i = m ? m->firsts[kind] : 0; m && name && i < m->firsts[kind + 1]; i++) {
        if (strcmp(m->resource.uses[i]->name, name) == 0) {
            return m->resource.uses[i]->id;
        }
    }
    return 0;
}

tl_texture tl_model_texture(const tl_scene *scene, tl_model model, uint32_t index)
{
    return (tl_texture){nth(scene, model, TL_RESOURCE_TEXTURE, index)};
}

tl_material tl_model_material(const tl_scene *scene, tl_model model, uint32_t index)
{
    return (tl_material){nth(scene, model, TL_RESOURCE_MATERIAL, index)};
}

tl_mesh tl_model_mesh(const tl_scene *scene, tl_model model, uint32_t index)
{
    return (tl_mesh){nth(scene, model, TL_RESOURCE_MESH, index)};
}

tl_clip tl_model_clip(const tl_scene *scene, tl_model model, uint32_t index)
{
    return (tl_clip){nth(scene, model, TL_RESOURCE_CLIP, index)};
}

tl_material tl_model_find_material(const tl_scene *scene, tl_model model, const char *name)
{
    return (tl_material){named(scene, model, TL_RESOURCE_MATERIAL, name)};
}

tl_mesh tl_model_find_mesh(const tl_scene *scene, tl_model model, const char *name)
{
    return (tl_mesh){named(scene, model, TL_RESOURCE_MESH, name)};
}

tl_clip tl_model_find_clip(const tl_scene *scene, tl_model model, const char *name)
{
    return (tl_clip){named(scene, model, TL_RESOURCE_CLIP, name)};
}
