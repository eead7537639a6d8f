// What 3D content is made of, as plain data (tallow::scene). Importers fill a tl_model_desc; a program may
// too.
//
// A scene copies what it needs from a descriptor, so the descriptor may be freed once the call returns.
// A `key` is any text that names a resource for good, such as its file's path. Adding one whose key the scene
// already has, among those of its kind, reads no other field and shares the one that is there.
// Inside a tl_model_desc, a handle is a place in one of the model's own arrays: write TL_NTH(index).
#ifndef TALLOW_MODEL_H
#define TALLOW_MODEL_H

#include "tallow/space.h"
#include "tallow/texture.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tl_node {
    uint32_t id;
} tl_node;

typedef struct tl_texture {
    uint32_t id;
} tl_texture;

typedef struct tl_material {
    uint32_t id;
} tl_material;

typedef struct tl_mesh {
    uint32_t id;
} tl_mesh;

typedef struct tl_skeleton {
    uint32_t id;
} tl_skeleton;

typedef struct tl_clip {
    uint32_t id;
} tl_clip;

typedef struct tl_model {
    uint32_t id;
} tl_model;

/// The id by which one thing in a model names another, from its index. An index of -1 gives none.
#define TL_NTH(index) ((uint32_t)(index) + 1U)

typedef struct tl_texture_desc {
    const char *key; ///< (in a model with a key, one made from that; otherwise it is never shared)
    const char *name;
    tl_bitmap bitmap;
} tl_texture_desc;

/// The diffuse, emissive and light maps hold sRGB colours. The others are linear.
typedef enum tl_map_kind {
    TL_MAP_DIFFUSE,  ///< times `diffuse`, alpha included
    TL_MAP_NORMAL,   ///< in tangent space, as glTF has it
    TL_MAP_SPECULAR, ///< times `specular`; with `metal_rough`, green is times `roughness` and blue `metallic`
    TL_MAP_EMISSIVE, ///< times `emissive`
    TL_MAP_OCCLUSION, ///< red scales the ambient light
    TL_MAP_LIGHT,     ///< baked light, added to the ambient light; on an unlit material it is the only light
    TL_MAP_KINDS,
} tl_map_kind;

/// A texture on a material. Coordinates are scaled, rotated, then offset, as in KHR_texture_transform.
typedef struct tl_material_map {
    tl_texture texture; ///< (none)
    tl_sampling sampling;
    uint32_t uv_set; ///< 0 or 1; a part that lacks the second set uses the first
    tl_vec2 offset;
    tl_vec2 scale; ///< only both zeros ask for the default (1, 1)
    float rotation;
    tl_vec2 scroll; ///< added to `offset` each second
} tl_material_map;

typedef enum tl_shading {
    TL_SHADING_PER_PIXEL,
    TL_SHADING_PER_VERTEX, ///< cheaper, and it has no normal map
    TL_SHADING_UNLIT,
} tl_shading;

typedef enum tl_alpha {
    TL_ALPHA_OPAQUE,
    TL_ALPHA_MASK,  ///< pixels whose alpha is below `alpha_cutoff` are left out
    TL_ALPHA_BLEND, ///< drawn back to front, with no depth writes
    TL_ALPHA_ADD,   ///< the same, but its colour times its alpha is added
} tl_alpha;

typedef enum tl_channel {
    TL_CHANNEL_RED = 1,
    TL_CHANNEL_GREEN = 2,
    TL_CHANNEL_BLUE = 4,
    TL_CHANNEL_ALPHA = 8,
    TL_CHANNEL_DEPTH = 16,
} tl_channel;

/// A pixel is diffuse * (ambient + the sum of light * N.L) + highlights + emissive, then fogged.
typedef struct tl_material_desc {
    const char *key;
    const char *name;
    tl_shading shading;
    tl_color4 diffuse;  ///< times the vertices' colours, where they have any (opaque white)
    tl_color3 specular; ///< (none)
    float shininess;    ///< the Blinn-Phong exponent (32)
    tl_color3 emissive; ///< (none)
    /// As in glTF: `diffuse` is the base colour, and these two take the place of `specular` and `shininess`.
    bool metal_rough;
    float metallic, roughness; ///< 0 to 1
    tl_material_map maps[TL_MAP_KINDS];
    float normal_scale;       ///< (1)
    float occlusion_strength; ///< (1)
    tl_alpha alpha;
    float alpha_cutoff; ///< (0.5)
    bool two_sided;
    bool no_vertex_colors;
    bool no_fog;
    bool modulate_2x;   ///< doubles the lit colour, so that light can brighten a texture
    uint32_t unwritten; ///< tl_channel bits that it leaves as they are (none)
    int32_t priority;   ///< -128 to 127: lower is drawn first, whatever its `alpha`
} tl_material_desc;

/// Numbered for zero to be the usual one, so not as in GL.
typedef enum tl_primitive {
    TL_PRIMITIVE_TRIANGLES, ///< anticlockwise from the front
    TL_PRIMITIVE_LINES,
    TL_PRIMITIVE_POINTS,
    TL_PRIMITIVE_TRIANGLE_STRIP,
    TL_PRIMITIVE_TRIANGLE_FAN,
    TL_PRIMITIVE_LINE_STRIP,
    TL_PRIMITIVE_LINE_LOOP,
} tl_primitive;

#define TL_MORPHS_MAX 1024
#define TL_JOINTS_MAX 65535

/// What a blend shape adds to each vertex at a weight of 1: three floats each, or NULL for nothing.
typedef struct tl_morph_desc {
    const float *positions, *normals, *tangents;
} tl_morph_desc;

/// A piece of a mesh with one material. Each array has `vertex_count` entries with no gaps, or is NULL.
typedef struct tl_part_desc {
    tl_primitive primitive;
    uint32_t vertex_count;
    const float *positions; ///< x, y, z; required
    const float *normals;   ///< x, y, z (triangles are flat; lines and points are unlit)
    /// x, y, z, and 1 or -1: the bitangent is cross(normal, tangent) times that (made for a normal map).
    const float *tangents;
    const float *uvs[2];     ///< u, v
    const float *colors;     ///< r, g, b, a
    const uint16_t *joints;  ///< `influences` places in the skeleton's joints
    const float *weights;    ///< as many; the four heaviest are kept, and scaled to add up to 1
    uint32_t influences;     ///< up to 32 (4)
    const uint32_t *indices; ///< what is left over after the last whole primitive is ignored (in order)
    uint32_t index_count;
    const tl_morph_desc *morphs; ///< the mesh's `morph_count` of them (this part keeps its shape)
    tl_material material;        ///< (plain white)
} tl_part_desc;

typedef struct tl_mesh_desc {
    const char *key;
    const char *name;
    const tl_part_desc *parts;
    uint32_t part_count;
    uint32_t morph_count;       ///< up to TL_MORPHS_MAX
    const float *morph_weights; ///< `morph_count` of them (zeros)
} tl_mesh_desc;

/// The joints that bend a mesh. They are ordinary nodes, and each placing of a model has its own.
typedef struct tl_skeleton_desc {
    const char *key;
    const char *name;
    const tl_node *joints;        ///< in the model's nodes; these and their count are read whatever the key
    uint32_t joint_count;         ///< 1 to TL_JOINTS_MAX
    const tl_mat34 *inverse_bind; ///< from the mesh's space to each joint's (identities)
} tl_skeleton_desc;

typedef enum tl_track_property {
    TL_TRACK_POSITION, ///< three floats a value
    TL_TRACK_ROTATION, ///< four
    TL_TRACK_SCALE,    ///< three
    TL_TRACK_MORPHS,   ///< `morph_count`
} tl_track_property;

typedef enum tl_interpolation {
    TL_KEYS_LINEAR, ///< rotations take the shorter arc, at a steady rate
    TL_KEYS_STEP,
    TL_KEYS_CUBIC, ///< as in glTF, a key has three values: the slope in, the value and the slope out
} tl_interpolation;

/// One property of one node through time. Its values are taken as they are: a scale of zero is zero.
typedef struct tl_track_desc {
    tl_node node;          ///< in the model's nodes; none for a clip that is added alone
    const char *node_name; ///< what it binds to in other models (the name of `node`)
    tl_track_property property;
    tl_interpolation interpolation;
    uint32_t key_count; ///< at least 1
    const float *times; ///< seconds, never falling; the first and last values hold before and after
    const float *values;
    uint32_t morph_count;
} tl_track_desc;

typedef struct tl_clip_desc {
    const char *key;
    const char *name;
    const tl_track_desc *tracks;
    uint32_t track_count;
    float seconds; ///< its length (up to the last key)
} tl_clip_desc;

typedef enum tl_lamp_kind {
    TL_LAMP_POINT,
    TL_LAMP_SPOT,
    TL_LAMP_DIRECTIONAL,
} tl_lamp_kind;

/// A 3D light. At a distance d it gives color * intensity / (constant + linear d + quadratic d^2), times
/// 1 - (d / range)^4. Where that is 1, a white surface that faces it is white. Its node's scale is ignored.
typedef struct tl_lamp_desc {
    tl_lamp_kind kind;
    tl_color3 color;                   ///< (white)
    float intensity;                   ///< (1)
    float constant, linear, quadratic; ///< only all three zeros ask for the default (1, 0, 1)
    float range;                       ///< it reads back as 0 (where it has fallen to 1/1024, if ever)
    float inner_cone;                  ///< a spot's half-angle of full light, up to `outer_cone` (0)
    float outer_cone;                  ///< and of any light, up to 90 (45)
    uint32_t mask;                     ///< it lights the nodes whose masks share a bit with this (every bit)
    bool off;
} tl_lamp_desc;

/// The view's own shape gives the width. Its node's scale is ignored.
typedef struct tl_camera_desc {
    float field_of_view; ///< from bottom to top, below 180 (45)
    float near_plane;    ///< (0.1)
    float far_plane;     ///< (endless; for an orthographic camera, 1,000)
    float height;        ///< makes it orthographic, and is how much it sees from bottom to top (perspective)
} tl_camera_desc;

/// A place in the tree, which may also have a mesh, a lamp and a camera.
typedef struct tl_node_desc {
    const char *name;
    tl_node parent;         ///< (none; in a model, the node that tl_model_place makes)
    tl_transform transform; ///< within its parent
    tl_mesh mesh;
    tl_material material; ///< for every part of the mesh (the parts' own)
    /// In a model only. As in glTF, a skinned mesh goes where its joints go, whatever its own node does.
    tl_skeleton skeleton;
    const float *morph_weights; ///< the mesh's `morph_count` of them (the mesh's)
    const tl_lamp_desc *lamp;
    const tl_camera_desc *camera;
    tl_node target;       ///< it keeps turning its -z toward this node (none)
    tl_color4 color_mask; ///< times its mesh's final colour; an alpha below 1 makes it blend (opaque white)
    uint32_t mask;        ///< for views, lamps and rays to choose by (1)
    bool hidden;          ///< with all that is below it: not drawn, lighting, picked or measured
} tl_node_desc;

/// A file's content. Nodes may come in any order. Leave out those that should not be in the scene, or hide
/// them.
typedef struct tl_model_desc {
    const char *key;
    const char *name; ///< for its root node, and to begin error messages: the file's name suits
    const tl_node_desc *nodes;
    const tl_mesh_desc *meshes;
    const tl_material_desc *materials;
    const tl_texture_desc *textures;
    const tl_skeleton_desc *skeletons;
    const tl_clip_desc *clips;
    uint32_t node_count, mesh_count, material_count, texture_count, skeleton_count, clip_count;
} tl_model_desc;

#ifdef __cplusplus
}
#endif

#endif
