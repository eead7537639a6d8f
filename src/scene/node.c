// The tree of nodes: adding, removing, re-parenting, moving and walking.
#include <string.h>

#include "scene/state.h"

static void attach(tl_scene *scene, uint32_t number, uint32_t parent)
{
    tl_node_record *nodes = scene->nodes, *node = &nodes[number];
    const uint32_t first = nodes[parent].first_child;
    node->parent = parent;
    node->next = 0;
    if (first) {
        node->previous = nodes[first].previous;
        nodes[node->previous].next = nodes[first].previous = number;
    } else {
        nodes[parent].first_child = node->previous = number;
    }
    tl_node_touch(scene, number);
}

static void detach(tl_scene *scene, uint32_t number)
{
    tl_node_record *nodes = scene->nodes;
    const tl_node_record *node = &nodes[number];
    uint32_t *first = &nodes[node->parent].first_child;
    nodes[node->next ? node->next : *first].previous = node->previous;
    *(*first == number ? first : &nodes[node->previous].next) = node->next;
}

void tl_node_adopt(tl_scene *scene, uint32_t number, uint32_t parent)
{
    detach(scene, number);
    attach(scene, number, parent);
}

// Fresh slots go first and then the one that has been free longest, which keeps a stale id stale for longest.
static uint32_t take_slot(tl_scene *scene)
{
    uint32_t number = scene->oldest_free;
    if (scene->used < scene->capacity) {
        number = ++scene->used;
    } else {
        scene->oldest_free = scene->nodes[number].next;
    }
    scene->nodes[number].id |= number;
    scene->count++;
    return number;
}

static void free_leaf(tl_scene *scene, uint32_t number)
{
    tl_node_record *node = &scene->nodes[number];
    detach(scene, number);
    tl_node_strip(scene, number);
    tl_index_remove(&scene->index, number);
    scene->joints_moved |= (node->flags & TL_NODE_JOINT) != 0;
    *node =
        (tl_node_record){.id = (node->id | scene->number_mask) + 1, .flags = node->flags & TL_NODE_QUEUED};
    *(scene->oldest_free ? &scene->nodes[scene->newest_free].next : &scene->oldest_free) = number;
    scene->newest_free = number;
    scene->count--;
}

static tl_transform with_defaults(const tl_transform *t)
{
    return (tl_transform){t->position, tl_quat_unit(t->rotation),
                          tl_vec3_is_zero(t->scale) ? (tl_vec3){1, 1, 1} : t->scale};
}

static bool check_position(tl_scene *scene, tl_vec3 p)
{
    return tl_vec3_is_finite(p) ||
           tl_scene_refuse(scene, "position is (%g, %g, %g); it must be finite", p.x, p.y, p.z);
}

static bool check_rotation(tl_scene *scene, tl_quat q)
{
    return isfinite(q.x + q.y + q.z + q.w) ||
           tl_scene_refuse(scene, "rotation is (%g, %g, %g, %g); it must be finite", q.x, q.y, q.z, q.w);
}

bool tl_transform_check(tl_scene *scene, const tl_transform *transform)
{
    const tl_vec3 s = transform->scale;
    return check_position(scene, transform->position) && check_rotation(scene, transform->rotation) &&
           (tl_vec3_is_finite(s) ||
            tl_scene_refuse(scene, "scale is (%g, %g, %g); it must be finite", s.x, s.y, s.z));
}

tl_node tl_node_add(tl_scene *scene, const tl_node_desc *desc)
{
    static const tl_node_desc defaults = {0};
    desc = desc ? desc : &defaults;
    if (!scene || !tl_node_check(scene, desc) ||
        (desc->parent.id && !tl_node_need(scene, desc->parent, "parent"))) {
        return (tl_node){0};
    }
    if (desc->skeleton.id) {
        tl_scene_refuse(scene, "skeleton is for the nodes of a model; tl_model_place makes those");
        return (tl_node){0};
    }
    if (scene->count == scene->capacity) {
        tl_scene_fail(scene, TL_ERROR_FULL, "all %u nodes are in use: raise tl_scene_desc.nodes",
                      scene->capacity);
        return (tl_node){0};
    }
    const uint32_t number = take_slot(scene);
    tl_node_record *node = &scene->nodes[number];
    node->local = with_defaults(&desc->transform);
    node->flags |= desc->hidden ? TL_NODE_HIDDEN : 0;
    attach(scene, number, tl_node_number(scene, desc->parent.id));
    if (!tl_node_furnish(scene, number, desc)) {
        free_leaf(scene, number);
        return (tl_node){0};
    }
    return (tl_node){node->id};
}

tl_status tl_node_remove(tl_scene *scene, tl_node node)
{
    const uint32_t root = tl_node_need(scene, node, "node");
    if (!root) {
        return tl_scene_failure(scene);
    }
    for (uint32_t at = root; at;) {
        while (scene->nodes[at].first_child) {
            at = scene->nodes[at].first_child;
        }
        const uint32_t next = at == root ? 0 : scene->nodes[at].parent;
        free_leaf(scene, at);
        at = next;
    }
    return TL_OK;
}

bool tl_node_exists(const tl_scene *scene, tl_node node)
{
    return scene && tl_node_number(scene, node.id);
}

tl_status tl_node_set_parent(tl_scene *scene, tl_node node, tl_node parent)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    if (!number || (parent.id && !tl_node_need(scene, parent, "parent"))) {
        return tl_scene_failure(scene);
    }
    const uint32_t adopter = tl_node_number(scene, parent.id);
    for (uint32_t at = adopter; at; at = scene->nodes[at].parent) {
        if (at == number) {
            return tl_scene_fail(scene, TL_ERROR_INVALID, "parent is the node itself, or is below it");
        }
    }
    tl_node_adopt(scene, number, adopter);
    return TL_OK;
}

static void mark_moved(tl_scene *scene, uint32_t number)
{
    tl_node_touch(scene, number);
    if (scene->nodes[number].flags & TL_NODE_GLIDING) {
        tl_glide_end(scene, number);
    }
}

tl_status tl_node_set_transform(tl_scene *scene, tl_node node, const tl_transform *transform)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    if (!number || !tl_scene_check_given(scene, "transform", transform) ||
        !tl_transform_check(scene, transform)) {
        return tl_scene_failure(scene);
    }
    scene->nodes[number].local = with_defaults(transform);
    mark_moved(scene, number);
    return TL_OK;
}

tl_status tl_node_move(tl_scene *scene, tl_node node, tl_vec3 position)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    if (!number || !check_position(scene, position)) {
        return tl_scene_failure(scene);
    }
    scene->nodes[number].local.position = position;
    mark_moved(scene, number);
    return TL_OK;
}

tl_status tl_node_turn(tl_scene *scene, tl_node node, tl_quat rotation)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    if (!number || !check_rotation(scene, rotation)) {
        return tl_scene_failure(scene);
    }
    scene->nodes[number].local.rotation = tl_quat_unit(rotation);
    tl_node_touch(scene, number);
    return TL_OK;
}

tl_node tl_node_next(const tl_scene *scene, tl_node root, tl_node node)
{
    if (!scene || (root.id && !tl_node_exists(scene, root)) || (node.id && !tl_node_exists(scene, node))) {
        return (tl_node){0};
    }
    if (root.id && !node.id) {
        return root;
    }
    const uint32_t next =
        tl_node_after(scene, tl_node_number(scene, root.id), tl_node_number(scene, node.id));
    return (tl_node){scene->nodes[next].id};
}

tl_node tl_node_find(const tl_scene *scene, tl_node root, const char *name)
{
    tl_node at = name ? tl_node_next(scene, root, (tl_node){0}) : (tl_node){0};
    for (; at.id; at = tl_node_next(scene, root, at)) {
        const char *its = scene->extras[at.id & scene->number_mask].name;
        if (its && strcmp(its, name) == 0) {
            break;
        }
    }
    return at;
}
