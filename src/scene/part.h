// A part of a mesh on its way from a descriptor to pieces that any device can draw.
#ifndef TL_SCENE_PART_H
#define TL_SCENE_PART_H

#include "scene/state.h"

/// The heaviest joints of a vertex, heaviest first. Those that it does not need have no weight.
typedef struct tl_influence {
    uint16_t joints[4];
    float weights[4];
} tl_influence;

typedef struct tl_part {
    const tl_part_desc *desc;
    tl_material_record *material;
    tl_blocks scratch;      ///< all that is below
    tl_primitive primitive; ///< triangles, lines or points
    uint32_t sides;         ///< 3, 2 or 1
    uint32_t *corners;      ///< each primitive's vertices in the descriptor
    uint32_t corner_count;
    /// Each corner is a vertex of its own, with its triangle's normal. Otherwise vertices are the
    /// descriptor's.
    bool flat;
    uint32_t vertex_count;
    float *tangents;          ///< that were made for it, by vertex
    tl_influence *influences; ///< by the descriptor's vertex
} tl_part;

/// Checks the descriptor, and works out the rest from that and the material.
bool tl_part_prepare(tl_scene *scene, tl_part *part, uint32_t morph_count);

/// Zeroed memory that lasts as long as the part.
void *tl_part_scratch(tl_scene *scene, tl_part *part, size_t count, size_t size);

static inline uint32_t tl_part_vertex(const tl_part *part, uint32_t corner)
{
    return part->flat ? corner : part->corners[corner];
}

/// Where the descriptor has a vertex.
static inline uint32_t tl_part_source(const tl_part *part, uint32_t vertex)
{
    return part->flat ? part->corners[vertex] : vertex;
}

/// A vertex's unit normal. For a flat part, `steps` may move the positions first.
tl_vec3 tl_part_normal(const tl_part *part, uint32_t vertex, const float *steps);

/// Adds the part to a mesh, in as many pieces as it takes.
bool tl_part_split(tl_scene *scene, tl_part *part, tl_mesh_record *mesh, uint32_t part_index);

static inline const float *tl_vertex_floats(const tl_draw_geometry *geometry, uint32_t vertex,
                                            tl_attribute attribute)
{
    return (const float *)geometry->vertices +
           ((size_t)vertex * geometry->stride + geometry->attributes[attribute].offset) / 4;
}

/// Places in the piece's `joints`.
static inline const uint8_t *tl_vertex_joints(const tl_draw_geometry *geometry, uint32_t vertex)
{
    return (const uint8_t *)tl_vertex_floats(geometry, vertex, TL_ATTRIBUTE_JOINTS);
}

#endif
