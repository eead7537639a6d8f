// A glTF file's meshes: their primitives, attributes, joints and morph targets.
#include <stdio.h>
#include <string.h>

#include "import/gltf/accessors.h"
#include "import/gltf/fields.h"

enum {
    JOINT_SETS_MAX = 8
};

// Primitives often share long accessors, so a part takes only the stretch of them that its indices reach.
typedef struct primitive {
    tl_gltf_reader *g;
    const tl_item *item, *attributes;
    tl_part_desc *part;
    uint32_t vertices; ///< in each accessor
    uint32_t first;    ///< the one that is the part's vertex 0
} primitive;

static const float *read_attribute(const primitive *p, const tl_item *reference, tl_gltf_type type)
{
    size_t width = (size_t)(type - TL_GLTF_SCALAR) + 1;
    tl_gltf_floats data = tl_gltf_read_floats(p->g, reference, type);
    if (!data.numbers) {
        return NULL;
    }
    if (data.count != p->vertices) {
        tl_gltf_fail(p->g, reference, "accessors[%.20s] has %u elements, but the primitive has %u positions",
                     reference->text, (unsigned)data.count, (unsigned)p->vertices);
    }
    return tl_gltf_use(p->g, reference, p->part->vertex_count * (uint64_t)width)
               ? data.numbers + p->first * width
               : NULL;
}

static const tl_item *numbered(const primitive *p, const char *stem, uint32_t set)
{
    char name[32];
    snprintf(name, sizeof name, "%s_%u", stem, (unsigned)set);
    return tl_gltf_member(p->attributes, name);
}

static void read_indices(primitive *p)
{
    tl_part_desc *part = p->part;
    const tl_item *reference = tl_gltf_member(p->item, "indices");
    const uint32_t *indices = tl_gltf_read_indices(p->g, reference, &part->index_count);
    part->vertex_count = reference ? 0 : p->vertices;
    if (!indices || !part->index_count || !tl_gltf_use(p->g, reference, part->index_count)) {
        return;
    }
    uint32_t low = UINT32_MAX, high = 0;
    for (uint32_t i = 0; i < part->index_count; i++) {
        if (indices[i] >= p->vertices) {
            tl_gltf_fail(p->g, reference, "index %u is %u, but there are %u vertices", (unsigned)i,
                         (unsigned)indices[i], (unsigned)p->vertices);
            return;
        }
        low = indices[i] < low ? indices[i] : low;
        high = indices[i] > high ? indices[i] : high;
    }
    p->first = low;
    part->vertex_count = high - low + 1;
    uint32_t *moved = low ? TL_KEPT(p->g->load, uint32_t, part->index_count) : NULL;
    for (uint32_t i = 0; moved && i < part->index_count; i++) {
        moved[i] = indices[i] - low;
    }
    part->indices = moved ? moved : indices;
}

static const float *read_colors(const primitive *p)
{
    const tl_item *reference = numbered(p, "COLOR", 0);
    if (!tl_gltf_has_type(p->g, reference, TL_GLTF_VEC3)) {
        return read_attribute(p, reference, TL_GLTF_VEC4);
    }
    const float *rgb = read_attribute(p, reference, TL_GLTF_VEC3);
    float *rgba = rgb ? TL_KEPT(p->g->load, float, (size_t)p->part->vertex_count * 4) : NULL;
    for (size_t i = 0; rgba && i < p->part->vertex_count; i++) {
        memcpy(rgba + i * 4, rgb + i * 3, 3 * sizeof *rgb);
        rgba[i * 4 + 3] = 1;
    }
    return rgba;
}

// A joint with no weight may be any number at all, so it becomes 0.
static void read_joint_set(const primitive *p, uint32_t set, uint16_t *joints, float *weights,
                           uint32_t *needed)
{
    const tl_item *reference = numbered(p, "JOINTS", set), *shares = numbered(p, "WEIGHTS", set);
    if (!shares) {
        tl_gltf_fail(p->g, reference, "there is no WEIGHTS_%u to go with it", (unsigned)set);
    }
    const float *which = read_attribute(p, reference, TL_GLTF_VEC4);
    const float *weight = read_attribute(p, shares, TL_GLTF_VEC4);
    for (size_t i = 0; which && weight && i < (size_t)p->part->vertex_count * 4; i++) {
        if (weight[i] <= 0) {
            continue;
        }
        if (which[i] < 0 || which[i] >= TL_JOINTS_MAX || which[i] != (float)(uint16_t)which[i]) {
            tl_gltf_fail(p->g, reference, "vertex %lu has the joint %g; it must be a whole number below %d",
                         (unsigned long)(p->first + i / 4), which[i], TL_JOINTS_MAX);
            return;
        }
        size_t place = i / 4 * p->part->influences + set * 4 + i % 4;
        joints[place] = (uint16_t)which[i];
        weights[place] = weight[i];
        *needed = joints[place] < *needed ? *needed : joints[place] + 1U;
    }
}

static void read_joints(const primitive *p, uint32_t *needed)
{
    uint32_t sets = 0;
    while (sets < JOINT_SETS_MAX && numbered(p, "JOINTS", sets)) {
        sets++;
    }
    if (!sets) {
        return;
    }
    tl_part_desc *part = p->part;
    part->influences = sets * 4;
    uint16_t *joints = TL_KEPT(p->g->load, uint16_t, (size_t)part->vertex_count * part->influences);
    float *weights = TL_KEPT(p->g->load, float, (size_t)part->vertex_count * part->influences);
    for (uint32_t set = 0; set < sets && joints && weights; set++) {
        read_joint_set(p, set, joints, weights, needed);
    }
    part->joints = joints;
    part->weights = weights;
}

static void read_morphs(const primitive *p, uint32_t morph_count)
{
    tl_gltf_list targets = tl_gltf_list_of(p->g, p->item, "targets");
    if (!targets.count) {
        return;
    }
    if (targets.count != morph_count) {
        tl_gltf_fail(p->g, tl_gltf_member(p->item, "targets"),
                     "it has %u, but another primitive of the mesh has %u", (unsigned)targets.count,
                     (unsigned)morph_count);
    }
    tl_morph_desc *morphs = TL_KEPT(p->g->load, tl_morph_desc, morph_count);
    for (uint32_t i = 0; morphs && i < targets.count; i++) {
        const tl_item *target = targets.items[i];
        morphs[i].positions = read_attribute(p, tl_gltf_member(target, "POSITION"), TL_GLTF_VEC3);
        if (p->part->normals) {
            morphs[i].normals = read_attribute(p, tl_gltf_member(target, "NORMAL"), TL_GLTF_VEC3);
        }
        if (p->part->tangents) {
            morphs[i].tangents = read_attribute(p, tl_gltf_member(target, "TANGENT"), TL_GLTF_VEC3);
        }
    }
    p->part->morphs = morphs;
}

static void read_surface(const primitive *p)
{
    tl_part_desc *part = p->part;
    uint32_t material = tl_gltf_index(p->g, tl_gltf_member(p->item, "material"), &p->g->materials);
    tl_gltf_uv_sets sets = material == TL_GLTF_NONE ? (tl_gltf_uv_sets){{0, 1}} : p->g->uv_sets[material];
    part->material.id = TL_NTH(material);
    part->normals = read_attribute(p, tl_gltf_member(p->attributes, "NORMAL"), TL_GLTF_VEC3);
    if (part->normals) {
        part->tangents = read_attribute(p, tl_gltf_member(p->attributes, "TANGENT"), TL_GLTF_VEC4);
    }
    for (int i = 0; i < 2; i++) {
        part->uvs[i] = read_attribute(p, numbered(p, "TEXCOORD", sets.from[i]), TL_GLTF_VEC2);
    }
    part->colors = read_colors(p);
}

// False if there is nothing to draw.
static bool read_primitive(tl_gltf_reader *g, const tl_item *item, uint32_t morph_count, tl_part_desc *part,
                           uint32_t *joints_needed)
{
    static const tl_primitive modes[] = {
        TL_PRIMITIVE_POINTS,       TL_PRIMITIVE_LINES,     TL_PRIMITIVE_LINE_LOOP,
        TL_PRIMITIVE_LINE_STRIP,   TL_PRIMITIVE_TRIANGLES, TL_PRIMITIVE_TRIANGLE_STRIP,
        TL_PRIMITIVE_TRIANGLE_FAN,
    };
    *part = (tl_part_desc){.primitive = modes[tl_gltf_whole(g, tl_gltf_member(item, "mode"), 0, 6, 4)]};
    tl_gltf_need(g, item, "attributes");
    primitive p = {.g = g, .item = item, .attributes = tl_gltf_object(g, item, "attributes"), .part = part};
    for (const tl_item *attribute = p.attributes ? p.attributes->first : NULL; attribute;
         attribute = attribute->next) {
        tl_gltf_index(g, attribute, &g->accessors);
    }
    const tl_item *positions = tl_gltf_member(p.attributes, "POSITION");
    p.vertices = tl_gltf_read_floats(g, positions, TL_GLTF_VEC3).count;
    if (positions) {
        read_indices(&p);
    }
    if (!part->vertex_count) {
        tl_gltf_warn(g, item, "it has no positions to draw, so it is left out");
        return false;
    }
    part->positions = read_attribute(&p, positions, TL_GLTF_VEC3);
    read_surface(&p);
    read_joints(&p, joints_needed);
    read_morphs(&p, morph_count);
    return true;
}

static uint32_t count_morphs(tl_gltf_reader *g, const tl_gltf_list *primitives)
{
    uint32_t most = 0;
    for (uint32_t i = 0; i < primitives->count; i++) {
        const tl_item *targets = tl_gltf_member(primitives->items[i], "targets");
        uint32_t count = tl_gltf_length(g, targets);
        if (count > TL_MORPHS_MAX) {
            tl_gltf_fail(g, targets, "it has %u, and the limit is %d", (unsigned)count, TL_MORPHS_MAX);
        }
        most = count > most ? count : most;
    }
    return most;
}

static void read_mesh(tl_gltf_reader *g, const tl_item *item, tl_mesh_desc *mesh, uint32_t *joints_needed)
{
    tl_gltf_need(g, item, "primitives");
    tl_gltf_list primitives = tl_gltf_list_of(g, item, "primitives");
    tl_part_desc *parts = TL_KEPT(g->load, tl_part_desc, primitives.count);
    mesh->name = tl_gltf_name(g, item);
    mesh->parts = parts;
    mesh->morph_count = count_morphs(g, &primitives);
    if (mesh->morph_count) {
        mesh->morph_weights = tl_gltf_keep_reals(g, tl_gltf_member(item, "weights"), mesh->morph_count);
    }
    for (uint32_t i = 0; i < primitives.count && tl_gltf_ok(g); i++) {
        mesh->part_count += read_primitive(g, primitives.items[i], mesh->morph_count,
                                           &parts[mesh->part_count], joints_needed);
    }
}

void tl_gltf_read_meshes(tl_gltf_reader *g)
{
    g->meshes = tl_gltf_list_of(g, g->root, "meshes");
    tl_mesh_desc *meshes = TL_KEPT(g->load, tl_mesh_desc, g->meshes.count);
    g->joints_needed = TL_SCRATCH(g->load, uint32_t, g->meshes.count);
    for (uint32_t i = 0; i < g->meshes.count && tl_gltf_ok(g); i++) {
        read_mesh(g, g->meshes.items[i], &meshes[i], &g->joints_needed[i]);
    }
    g->model->meshes = meshes;
    g->model->mesh_count = g->meshes.count;
}
