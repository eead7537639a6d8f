// Cuts a part into pieces with 16-bit indices and few joints, and interleaves their vertices.
#include <string.h>

#include "scene/part.h"

enum {
    MOST_VERTICES = 65535 // WebGL 2 and Metal keep the last index for restarting
};

typedef struct cutter {
    const tl_part *part;
    uint32_t *waiting; ///< the first corner of each primitive that is in no piece yet
    uint32_t waiting_count;
    uint16_t *numbers; ///< each vertex's number in this piece, from 1
    uint32_t *vertices;
    uint16_t *indices;
    tl_piece piece;
} cutter;

static uint32_t find_joint(const uint16_t *joints, uint32_t count, uint16_t joint)
{
    uint32_t at = 0;
    while (at < count && joints[at] != joint) {
        at++;
    }
    return at;
}

// Adds all of a primitive's joints to the piece, or none.
static bool take_joints(cutter *c, uint32_t first)
{
    uint32_t count = c->piece.geometry.joint_count;
    for (uint32_t corner = first; corner < first + c->part->sides; corner++) {
        const tl_influence *influence = &c->part->influences[c->part->corners[corner]];
        for (int i = 0; i < 4 && influence->weights[i] > 0; i++) {
            if (find_joint(c->piece.joints, count, influence->joints[i]) < count) {
                continue;
            }
            if (count == TL_DRAW_JOINTS) {
                return false;
            }
            c->piece.joints[count++] = influence->joints[i];
        }
    }
    c->piece.geometry.joint_count = count;
    return true;
}

// Takes every waiting primitive that fits. One always does: three corners have at most twelve joints.
static void choose_primitives(cutter *c)
{
    tl_draw_geometry *g = &c->piece.geometry;
    const tl_part *part = c->part;
    uint32_t left = 0;
    for (uint32_t i = 0; i < c->waiting_count; i++) {
        const uint32_t first = c->waiting[i];
        if (g->vertex_count + part->sides > MOST_VERTICES || (part->influences && !take_joints(c, first))) {
            c->waiting[left++] = first;
            continue;
        }
        for (uint32_t corner = first; corner < first + part->sides; corner++) {
            const uint32_t vertex = tl_part_vertex(part, corner);
            if (!c->numbers[vertex]) {
                c->vertices[g->vertex_count++] = vertex;
                c->numbers[vertex] = (uint16_t)g->vertex_count;
            }
            c->indices[g->index_count++] = (uint16_t)(c->numbers[vertex] - 1);
        }
    }
    c->waiting_count = left;
    for (uint32_t i = 0; i < g->vertex_count; i++) {
        c->numbers[c->vertices[i]] = 0;
    }
}

static tl_draw_geometry lay_out(const tl_part *part)
{
    static const uint8_t counts[TL_ATTRIBUTES] = {3, 3, 4, 2, 2, 4, 4, 4};
    const tl_part_desc *d = part->desc;
    const bool present[TL_ATTRIBUTES] = {true,
                                         part->flat || d->normals,
                                         part->tangents || (d->normals && d->tangents),
                                         d->uvs[0],
                                         d->uvs[1],
                                         d->colors,
                                         d->joints,
                                         d->joints};
    tl_draw_geometry geometry = {.primitive = part->primitive};
    for (int i = 0; i < TL_ATTRIBUTES; i++) {
        const bool bytes = i == TL_ATTRIBUTE_COLOR || i == TL_ATTRIBUTE_JOINTS;
        if (present[i]) {
            geometry.attributes[i] =
                (tl_draw_attribute){counts[i], bytes ? TL_COMPONENT_UINT8 : TL_COMPONENT_FLOAT,
                                    i == TL_ATTRIBUTE_COLOR, (uint8_t)geometry.stride};
            geometry.stride += counts[i] * (bytes ? 1U : 4U);
        }
    }
    return geometry;
}

static void write_vertex(const cutter *c, uint32_t vertex, uint8_t *out)
{
    const tl_part *part = c->part;
    const tl_part_desc *d = part->desc;
    const tl_draw_attribute *layout = c->piece.geometry.attributes;
    const size_t source = tl_part_source(part, vertex);
    memcpy(out, d->positions + source * 3, sizeof(tl_vec3));
    if (layout[TL_ATTRIBUTE_NORMAL].count) {
        const tl_vec3 normal = tl_part_normal(part, vertex, NULL);
        memcpy(out + layout[TL_ATTRIBUTE_NORMAL].offset, &normal, sizeof normal);
    }
    if (layout[TL_ATTRIBUTE_TANGENT].count) {
        const float *tangent =
            part->tangents ? part->tangents + (size_t)vertex * 4 : d->tangents + source * 4;
        memcpy(out + layout[TL_ATTRIBUTE_TANGENT].offset, tangent, 4 * sizeof(float));
    }
    for (int set = 0; set < 2; set++) {
        if (d->uvs[set]) {
            memcpy(out + layout[TL_ATTRIBUTE_UV0 + set].offset, d->uvs[set] + source * 2, sizeof(tl_vec2));
        }
    }
    for (size_t i = 0; d->colors && i < 4; i++) {
        out[layout[TL_ATTRIBUTE_COLOR].offset + i] =
            (uint8_t)lrintf(tl_within(d->colors[source * 4 + i], 0, 1) * 255);
    }
    if (part->influences) {
        const tl_influence *influence = &part->influences[source];
        for (int i = 0; i < 4 && influence->weights[i] > 0; i++) {
            out[layout[TL_ATTRIBUTE_JOINTS].offset + i] =
                (uint8_t)find_joint(c->piece.joints, c->piece.geometry.joint_count, influence->joints[i]);
        }
        memcpy(out + layout[TL_ATTRIBUTE_WEIGHTS].offset, influence->weights, sizeof influence->weights);
    }
}

static uint32_t count_morph_vectors(const tl_part *part, uint32_t morph_count)
{
    const tl_part_desc *d = part->desc;
    uint32_t vectors = part->flat ? 2 : 1;
    for (uint32_t i = 0; d->normals && i < morph_count; i++) {
        if (d->tangents && d->morphs[i].tangents) {
            return 3;
        }
        vectors = d->morphs[i].normals ? 2 : vectors;
    }
    return vectors;
}

static void write_morph(const cutter *c, const tl_morph_desc *morph, tl_vec3 *out)
{
    const tl_part *part = c->part;
    const float *steps[3] = {morph->positions, morph->normals, morph->tangents};
    const uint32_t vectors = c->piece.morph_vectors;
    for (uint32_t i = 0; i < c->piece.geometry.vertex_count; i++, out += vectors) {
        const uint32_t vertex = c->vertices[i];
        for (uint32_t k = 0; k < 3; k++) {
            if (k < vectors && steps[k]) {
                out[k] = tl_vec3_at(steps[k], tl_part_source(part, vertex));
            }
        }
        if (part->flat) {
            out[1] = tl_vec3_sub(tl_part_normal(part, vertex, morph->positions),
                                 tl_part_normal(part, vertex, NULL));
        }
    }
}

static bool keep_piece(tl_scene *scene, cutter *c, tl_mesh_record *mesh)
{
    tl_piece *piece = &c->piece;
    tl_draw_geometry *g = &piece->geometry;
    uint8_t *vertices = tl_resource_copy(scene, &mesh->resource, NULL, g->vertex_count, g->stride);
    g->vertices = vertices;
    g->indices = tl_resource_copy(scene, &mesh->resource, c->indices, g->index_count, sizeof *g->indices);
    if (!vertices || !g->indices) {
        return false;
    }
    for (uint32_t i = 0; i < g->vertex_count; i++) {
        write_vertex(c, c->vertices[i], vertices + (size_t)i * g->stride);
    }
    if (mesh->morph_count && c->part->desc->morphs) {
        piece->morph_vectors = count_morph_vectors(c->part, mesh->morph_count);
        const size_t each = (size_t)g->vertex_count * piece->morph_vectors;
        piece->morphs =
            tl_resource_copy(scene, &mesh->resource, NULL, each, mesh->morph_count * sizeof(tl_vec3));
        if (!piece->morphs) {
            return false;
        }
        for (uint32_t i = 0; i < mesh->morph_count; i++) {
            write_morph(c, &c->part->desc->morphs[i], piece->morphs + i * each);
        }
    }
    if (!tl_room_reserve(&scene->account, &mesh->piece_room, mesh->piece_count + 1, sizeof *piece)) {
        return tl_scene_got(scene, NULL);
    }
    mesh->pieces = mesh->piece_room.data;
    mesh->pieces[mesh->piece_count++] = *piece;
    return true;
}

bool tl_part_split(tl_scene *scene, tl_part *part, tl_mesh_record *mesh, uint32_t part_index)
{
    cutter c = {.part = part, .waiting_count = part->corner_count / part->sides};
    c.waiting = tl_part_scratch(scene, part, c.waiting_count, sizeof *c.waiting);
    c.numbers = tl_part_scratch(scene, part, part->vertex_count, sizeof *c.numbers);
    c.vertices = tl_part_scratch(scene, part, part->vertex_count, sizeof *c.vertices);
    c.indices = tl_part_scratch(scene, part, part->corner_count, sizeof *c.indices);
    if (!c.waiting || !c.numbers || !c.vertices || !c.indices) {
        return false;
    }
    for (uint32_t i = 0; i < c.waiting_count; i++) {
        c.waiting[i] = i * part->sides;
    }
    while (c.waiting_count) {
        c.piece = (tl_piece){.material = part->material, .geometry = lay_out(part), .part = part_index};
        choose_primitives(&c);
        if (!keep_piece(scene, &c, mesh)) {
            return false;
        }
    }
    return true;
}
