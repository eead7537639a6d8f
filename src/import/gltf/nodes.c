// A glTF file's nodes: their tree, what they carry, the skins that name them, and the scene that shows them.
#include <math.h>

#include "import/gltf/accessors.h"
#include "import/gltf/fields.h"

static void read_inverse_binds(tl_gltf_reader *g, const tl_item *reference, tl_skeleton_desc *skeleton)
{
    tl_gltf_floats data = tl_gltf_read_floats(g, reference, TL_GLTF_MAT4);
    if (!data.numbers || !tl_gltf_use(g, reference, skeleton->joint_count * (uint64_t)16)) {
        return;
    }
    if (data.count < skeleton->joint_count) {
        tl_gltf_fail(g, reference, "accessors[%.20s] has %u matrices, but there are %u joints",
                     reference->text, (unsigned)data.count, (unsigned)skeleton->joint_count);
    }
    tl_mat34 *matrices = TL_KEPT(g->load, tl_mat34, skeleton->joint_count);
    for (size_t i = 0; matrices && i < skeleton->joint_count; i++) {
        for (size_t k = 0; k < 12; k++) {
            matrices[i].rows[k / 4][k % 4] = data.numbers[i * 16 + k % 4 * 4 + k / 4];
        }
    }
    skeleton->inverse_bind = matrices;
}

static void read_skin(tl_gltf_reader *g, const tl_item *item, tl_skeleton_desc *skeleton)
{
    const tl_item *array = tl_gltf_need(g, item, "joints");
    uint32_t count = tl_gltf_length(g, array);
    if (array && (count < 1 || count > TL_JOINTS_MAX)) {
        tl_gltf_fail(g, array, "it has %u; it must have 1 to %d", (unsigned)count, TL_JOINTS_MAX);
    }
    tl_node *joints = TL_KEPT(g->load, tl_node, count);
    *skeleton = (tl_skeleton_desc){.name = tl_gltf_name(g, item), .joints = joints, .joint_count = count};
    for (const tl_item *entry = tl_gltf_first(g, array); entry; entry = entry->next) {
        (joints++)->id = TL_NTH(tl_gltf_index(g, entry, &g->nodes));
    }
    tl_gltf_index(g, tl_gltf_member(item, "skeleton"), &g->nodes);
    read_inverse_binds(g, tl_gltf_member(item, "inverseBindMatrices"), skeleton);
}

static void read_skins(tl_gltf_reader *g)
{
    g->skins = tl_gltf_list_of(g, g->root, "skins");
    tl_skeleton_desc *skeletons = TL_KEPT(g->load, tl_skeleton_desc, g->skins.count);
    for (uint32_t i = 0; i < g->skins.count && tl_gltf_ok(g); i++) {
        read_skin(g, g->skins.items[i], &skeletons[i]);
    }
    g->model->skeletons = skeletons;
    g->model->skeleton_count = g->skins.count;
}

static tl_transform read_transform(tl_gltf_reader *g, const tl_item *item)
{
    const tl_item *array = tl_gltf_member(item, "matrix");
    if (array) {
        tl_mat4 matrix = {{0}};
        tl_gltf_reals(g, array, matrix.m, 16);
        tl_mat34 affine = tl_mat34_from_mat4(&matrix);
        return tl_transform_from_mat34(&affine);
    }
    float t[3] = {0, 0, 0}, r[4] = {0, 0, 0, 1}, s[3] = {1, 1, 1};
    tl_gltf_reals(g, tl_gltf_member(item, "translation"), t, 3);
    tl_gltf_reals(g, tl_gltf_member(item, "rotation"), r, 4);
    tl_gltf_reals(g, tl_gltf_member(item, "scale"), s, 3);
    return (tl_transform){{t[0], t[1], t[2]}, {r[0], r[1], r[2], r[3]}, {tl_gltf_not_zero(s[0]), s[1], s[2]}};
}

static void attach_mesh(tl_gltf_reader *g, const tl_item *item, tl_node_desc *node)
{
    const tl_item *skin_reference = tl_gltf_member(item, "skin");
    uint32_t skin = tl_gltf_index(g, skin_reference, &g->skins);
    uint32_t index = tl_gltf_index(g, tl_gltf_member(item, "mesh"), &g->meshes);
    if (index == TL_GLTF_NONE) {
        return;
    }
    const tl_mesh_desc *mesh = &g->model->meshes[index];
    node->mesh.id = TL_NTH(index);
    if (mesh->morph_count && tl_gltf_use(g, item, mesh->morph_count)) {
        node->morph_weights = tl_gltf_keep_reals(g, tl_gltf_member(item, "weights"), mesh->morph_count);
    }
    uint32_t needed = g->joints_needed[index];
    if (skin == TL_GLTF_NONE || !needed) {
        return;
    }
    uint32_t joints = g->model->skeletons[skin].joint_count;
    if (needed > joints) {
        tl_gltf_fail(g, skin_reference, "meshes[%u] uses joint %u, but skins[%u] has %u joints",
                     (unsigned)index, (unsigned)needed - 1, (unsigned)skin, (unsigned)joints);
    }
    tl_gltf_use(g, skin_reference, joints * (uint64_t)16);
    node->skeleton.id = TL_NTH(skin);
}

static void read_node(tl_gltf_reader *g, tl_node_desc *nodes, uint32_t index)
{
    const tl_item *item = g->nodes.items[index];
    tl_node_desc *node = &nodes[index];
    node->name = tl_gltf_name(g, item);
    node->transform = read_transform(g, item);
    attach_mesh(g, item, node);
    const tl_item *lit = tl_gltf_extension(g, item, "KHR_lights_punctual");
    uint32_t light = tl_gltf_index(g, tl_gltf_member(lit, "light"), &g->lights);
    uint32_t camera = tl_gltf_index(g, tl_gltf_member(item, "camera"), &g->cameras);
    node->lamp = light == TL_GLTF_NONE ? NULL : &g->lamp_descs[light];
    node->camera = camera == TL_GLTF_NONE ? NULL : &g->camera_descs[camera];
    for (const tl_item *entry = tl_gltf_first(g, tl_gltf_member(item, "children")); entry;
         entry = entry->next) {
        uint32_t child = tl_gltf_index(g, entry, &g->nodes);
        if (child == TL_GLTF_NONE) {
            return;
        }
        if (nodes[child].parent.id) {
            tl_gltf_fail(g, entry, "nodes[%u] is already a child of nodes[%u]", (unsigned)child,
                         (unsigned)nodes[child].parent.id - 1);
        }
        nodes[child].parent.id = TL_NTH(index);
    }
}

// What a node has from those above it. `root` is 0 until that is known.
typedef struct descent {
    uint32_t root; ///< TL_NTH of the top one
    bool climbed;
    double scale, reach; ///< the most that it enlarges, and the farthest that it is from the origin
} descent;

static double largest(tl_vec3 v)
{
    return fmaxf(fabsf(v.x), fmaxf(fabsf(v.y), fabsf(v.z)));
}

static void descend(tl_gltf_reader *g, const tl_node_desc *nodes, uint32_t index, descent *all)
{
    const double most = 1e18;
    const tl_node_desc *node = &nodes[index];
    descent above = node->parent.id ? all[node->parent.id - 1] : (descent){TL_NTH(index), true, 1, 0};
    all[index] = (descent){above.root, true, above.scale * largest(node->transform.scale),
                           above.reach + above.scale * largest(node->transform.position)};
    if (all[index].scale > most || all[index].reach > most) {
        tl_gltf_fail(g, g->nodes.items[index], "its place or its scale in the world passes the limit of %g",
                     most);
    }
}

// Climbs from each node to one that is known, and comes back down, so that each is passed once.
static const descent *trace_tree(tl_gltf_reader *g, const tl_node_desc *nodes)
{
    descent *all = TL_SCRATCH(g->load, descent, g->nodes.count);
    uint32_t *trail = TL_SCRATCH(g->load, uint32_t, g->nodes.count);
    for (uint32_t i = 0; i < g->nodes.count && tl_gltf_ok(g); i++) {
        uint32_t length = 0;
        for (uint32_t id = TL_NTH(i); id && !all[id - 1].root; id = nodes[id - 1].parent.id) {
            if (all[id - 1].climbed) {
                tl_gltf_fail(g, g->nodes.items[id - 1],
                             "it is its own ancestor: the nodes' children form a cycle");
                return NULL;
            }
            all[id - 1].climbed = true;
            trail[length++] = id - 1;
        }
        while (length > 0) {
            descend(g, nodes, trail[--length], all);
        }
    }
    return tl_gltf_ok(g) ? all : NULL;
}

// A file with no scene is a library of things, and all of them show.
static void show_scene(tl_gltf_reader *g, tl_node_desc *nodes, const descent *tree)
{
    tl_gltf_list scenes = tl_gltf_list_of(g, g->root, "scenes");
    uint32_t shown = tl_gltf_index(g, tl_gltf_member(g->root, "scene"), &scenes);
    if (g->desc->scene > scenes.count) {
        tl_load_fail_as(g->load, TL_ERROR_INVALID, (tl_place){g->path, 0},
                        "there is no scenes[%u]: there are %u", (unsigned)g->desc->scene - 1,
                        (unsigned)scenes.count);
    }
    shown = shown == TL_GLTF_NONE ? 0 : shown;
    shown = g->desc->scene ? g->desc->scene - 1 : shown;
    for (uint32_t i = 0; scenes.count && i < g->nodes.count; i++) {
        nodes[i].hidden = !nodes[i].parent.id;
    }
    for (uint32_t i = 0; i < scenes.count; i++) {
        const tl_item *entry = tl_gltf_first(g, tl_gltf_member(scenes.items[i], "nodes"));
        for (; entry; entry = entry->next) {
            uint32_t node = tl_gltf_index(g, entry, &g->nodes);
            if (node != TL_GLTF_NONE && i == shown) {
                nodes[tree[node].root - 1].hidden = false;
            }
        }
    }
}

void tl_gltf_read_nodes(tl_gltf_reader *g)
{
    const uint32_t most = 1000000;
    g->nodes = tl_gltf_list_of(g, g->root, "nodes");
    if (g->nodes.count > most) {
        tl_gltf_fail(g, tl_gltf_member(g->root, "nodes"), "it has %u, and the limit is %u",
                     (unsigned)g->nodes.count, (unsigned)most);
    }
    read_skins(g);
    tl_node_desc *nodes = TL_KEPT(g->load, tl_node_desc, g->nodes.count);
    for (uint32_t i = 0; i < g->nodes.count && tl_gltf_ok(g); i++) {
        read_node(g, nodes, i);
    }
    const descent *tree = nodes ? trace_tree(g, nodes) : NULL;
    if (tree) {
        show_scene(g, nodes, tree);
    }
    g->model->nodes = nodes;
    g->model->node_count = g->nodes.count;
}
