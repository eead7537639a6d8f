// Checks a part, makes a plain list of its primitives, and supplies the normals and tangents that it lacks.
#include "scene/part.h"

enum {
    MOST_VERTICES = 1 << 26,
    MOST_INDICES = 1 << 28,
    MOST_INFLUENCES = 32,
};

void *tl_part_scratch(tl_scene *scene, tl_part *part, size_t count, size_t size)
{
    return tl_scene_got(scene, tl_blocks_take(&scene->account, &part->scratch, count, size));
}

static uint32_t influences_of(const tl_part_desc *desc)
{
    return desc->influences ? desc->influences : 4;
}

static bool check(tl_scene *scene, const tl_part_desc *d, uint32_t morph_count)
{
    const size_t n = d->vertex_count;
    if (!tl_scene_check_range(scene, "primitive", d->primitive, 0, TL_PRIMITIVE_LINE_LOOP) ||
        !tl_scene_check_range(scene, "vertex_count", d->vertex_count, 0, MOST_VERTICES) ||
        !tl_scene_check_range(scene, "index_count", d->index_count, 0, MOST_INDICES) ||
        !tl_scene_check_range(scene, "influences", d->influences, 0, MOST_INFLUENCES) ||
        (n && !tl_scene_check_given(scene, "positions", d->positions)) ||
        (d->index_count && !tl_scene_check_given(scene, "indices", d->indices)) ||
        (d->joints && !tl_scene_check_given(scene, "weights", d->weights)) ||
        (d->weights && !tl_scene_check_given(scene, "joints", d->joints)) ||
        !tl_scene_check_finite(scene, "positions", d->positions, n * 3) ||
        !tl_scene_check_finite(scene, "weights", d->weights, n * influences_of(d))) {
        return false;
    }
    for (uint32_t i = 0; i < d->index_count; i++) {
        if (d->indices[i] >= n) {
            return tl_scene_refuse(scene, "indices[%u] is %u, but vertex_count is %zu", i, d->indices[i], n);
        }
    }
    for (uint32_t i = 0; d->morphs && i < morph_count; i++) {
        if (!tl_scene_check_finite(scene, "positions", d->morphs[i].positions, n * 3)) {
            tl_scene_blame(scene, "morphs[%u]", i);
            return false;
        }
    }
    return true;
}

static uint32_t count_primitives(tl_primitive primitive, uint32_t count)
{
    switch (primitive) {
    case TL_PRIMITIVE_TRIANGLES:
        return count / 3;
    case TL_PRIMITIVE_LINES:
        return count / 2;
    case TL_PRIMITIVE_TRIANGLE_STRIP:
    case TL_PRIMITIVE_TRIANGLE_FAN:
        return count > 2 ? count - 2 : 0;
    case TL_PRIMITIVE_LINE_STRIP:
        return count > 1 ? count - 1 : 0;
    case TL_PRIMITIVE_LINE_LOOP:
        return count > 1 ? count : 0;
    default:
        return count;
    }
}

// Which of `count` indices a corner takes. Every other triangle of a strip is turned, to keep its winding.
static uint32_t place_of_corner(tl_primitive primitive, uint32_t corner, uint32_t count)
{
    const uint32_t triangle = corner / 3, side = corner % 3;
    switch (primitive) {
    case TL_PRIMITIVE_TRIANGLE_STRIP:
        return triangle + (triangle % 2 && side ? 3 - side : side);
    case TL_PRIMITIVE_TRIANGLE_FAN:
        return side ? triangle + side : 0;
    case TL_PRIMITIVE_LINE_STRIP:
    case TL_PRIMITIVE_LINE_LOOP:
        return (corner / 2 + corner % 2) % count;
    default:
        return corner;
    }
}

static bool list_corners(tl_scene *scene, tl_part *part)
{
    static const uint8_t sides[] = {3, 2, 1, 3, 3, 2, 2};
    const tl_part_desc *desc = part->desc;
    const uint32_t count = desc->indices ? desc->index_count : desc->vertex_count;
    part->sides = sides[desc->primitive];
    part->primitive = (tl_primitive)(3 - part->sides);
    part->corner_count = count_primitives(desc->primitive, count) * part->sides;
    part->corners = tl_part_scratch(scene, part, part->corner_count, sizeof *part->corners);
    for (uint32_t i = 0; part->corners && i < part->corner_count; i++) {
        const uint32_t place = place_of_corner(desc->primitive, i, count);
        part->corners[i] = desc->indices ? desc->indices[place] : place;
    }
    return part->corners;
}

static tl_influence heaviest(const uint16_t *joints, const float *weights, uint32_t count)
{
    tl_influence kept = {{0}, {0}};
    for (uint32_t i = 0; i < count; i++) {
        for (int at = 3; at >= 0 && weights[i] > kept.weights[at]; at--) {
            if (at < 3) {
                kept.joints[at + 1] = kept.joints[at];
                kept.weights[at + 1] = kept.weights[at];
            }
            kept.joints[at] = joints[i];
            kept.weights[at] = weights[i];
        }
    }
    const float sum = kept.weights[0] + kept.weights[1] + kept.weights[2] + kept.weights[3];
    if (sum == 0) {
        return (tl_influence){{joints[0]}, {1}};
    }
    for (int i = 0; i < 4; i++) {
        kept.weights[i] /= sum;
    }
    return kept;
}

static bool weigh_joints(tl_scene *scene, tl_part *part)
{
    const tl_part_desc *desc = part->desc;
    const uint32_t each = influences_of(desc);
    part->influences = tl_part_scratch(scene, part, desc->vertex_count, sizeof *part->influences);
    for (size_t i = 0; part->influences && i < desc->vertex_count; i++) {
        part->influences[i] = heaviest(desc->joints + i * each, desc->weights + i * each, each);
    }
    return part->influences;
}

// The two edges from a triangle's first corner.
static void find_edges(const float *positions, const uint32_t *corners, tl_vec3 edges[2])
{
    for (int i = 0; i < 2; i++) {
        const tl_vec3 edge =
            tl_vec3_sub(tl_vec3_at(positions, corners[i + 1]), tl_vec3_at(positions, corners[0]));
        edges[i] = tl_vec3_add(edges[i], edge);
    }
}

tl_vec3 tl_part_normal(const tl_part *part, uint32_t vertex, const float *steps)
{
    const tl_vec3 up = {0, 1, 0};
    if (!part->flat) {
        return tl_vec3_unit(tl_vec3_at(part->desc->normals, vertex), up);
    }
    const uint32_t *corners = &part->corners[vertex - vertex % 3];
    tl_vec3 edges[2] = {{0}};
    find_edges(part->desc->positions, corners, edges);
    if (steps) {
        find_edges(steps, corners, edges);
    }
    return tl_vec3_unit(tl_vec3_cross(edges[0], edges[1]), up);
}

// Lengyel's method: each vertex sums the ways that u and v run over its triangles. A normal map's green
// points up its picture, which is the way that v falls.
static bool make_tangents(tl_scene *scene, tl_part *part, const float *uvs)
{
    tl_vec3(*sums)[2] = tl_part_scratch(scene, part, part->vertex_count, sizeof *sums);
    part->tangents = tl_part_scratch(scene, part, part->vertex_count, 4 * sizeof(float));
    if (!sums || !part->tangents) {
        return false;
    }
    for (uint32_t first = 0; first < part->corner_count; first += 3) {
        const uint32_t *corners = &part->corners[first];
        const float *a = uvs + (size_t)corners[0] * 2, *b = uvs + (size_t)corners[1] * 2,
                    *c = uvs + (size_t)corners[2] * 2;
        const float u1 = b[0] - a[0], v1 = b[1] - a[1], u2 = c[0] - a[0], v2 = c[1] - a[1];
        const float sign = u1 * v2 < u2 * v1 ? -1 : 1;
        tl_vec3 e[2] = {{0}};
        find_edges(part->desc->positions, corners, e);
        const tl_vec3 right = tl_vec3_sub(tl_vec3_scale(e[0], v2 * sign), tl_vec3_scale(e[1], v1 * sign));
        const tl_vec3 up = tl_vec3_sub(tl_vec3_scale(e[0], u2 * sign), tl_vec3_scale(e[1], u1 * sign));
        for (uint32_t corner = first; corner < first + 3; corner++) {
            tl_vec3 *sum = sums[tl_part_vertex(part, corner)];
            sum[0] = tl_vec3_add(sum[0], tl_vec3_unit(right, (tl_vec3){0}));
            sum[1] = tl_vec3_add(sum[1], tl_vec3_unit(up, (tl_vec3){0}));
        }
    }
    for (uint32_t i = 0; i < part->vertex_count; i++) {
        const tl_vec3 normal = tl_part_normal(part, i, NULL);
        const tl_vec3 level = tl_vec3_sub(sums[i][0], tl_vec3_scale(normal, tl_vec3_dot(normal, sums[i][0])));
        const tl_vec3 tangent = tl_vec3_unit(level, tl_vec3_across(normal));
        float *out = part->tangents + (size_t)i * 4;
        out[0] = tangent.x;
        out[1] = tangent.y;
        out[2] = tangent.z;
        out[3] = tl_vec3_dot(tl_vec3_cross(normal, tangent), sums[i][1]) < 0 ? -1 : 1;
    }
    return true;
}

bool tl_part_prepare(tl_scene *scene, tl_part *part, uint32_t morph_count)
{
    const tl_part_desc *desc = part->desc;
    if (!check(scene, desc, morph_count) || !list_corners(scene, part) ||
        (desc->joints && !weigh_joints(scene, part))) {
        return false;
    }
    part->flat = part->sides == 3 && !desc->normals;
    part->vertex_count = part->flat ? part->corner_count : desc->vertex_count;

    // A part with no material of its own is there to be given one, which may have a normal map.
    const tl_material_map *map = &part->material->shown.desc.maps[TL_MAP_NORMAL];
    const float *uvs = desc->uvs[map->uv_set] ? desc->uvs[map->uv_set] : desc->uvs[0];
    const bool wants_tangents = map->texture.id || part->material == scene->plain;
    if (part->sides == 3 && uvs && wants_tangents && (part->flat || !desc->tangents)) {
        return make_tangents(scene, part, uvs);
    }
    return true;
}
