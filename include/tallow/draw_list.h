// A draw list: what one camera sees of a scene, culled, lit and sorted, as plain data for a back end
// (tallow::scene). What it points at lasts until the list is built again or the scene changes.
//
// Its space is the world's, moved so that the camera is at the origin. Near things so have small numbers,
// however far out they are. Colours are linear: a back end decodes colour maps, and encodes what it writes.
#ifndef TALLOW_DRAW_LIST_H
#define TALLOW_DRAW_LIST_H

#include "tallow/scene.h"

#ifdef __cplusplus
extern "C" {
#endif

/// The most joints in one draw. They take 72 of ES 2.0's 128 vertex uniform vectors, and four lamps take 16.
#define TL_DRAW_JOINTS 24

/// How a back end knows what it has uploaded. The scene keeps the data, so it can always be uploaded again.
typedef struct tl_draw_stamp {
    uint64_t id;      ///< never 0, and never given twice, even by another scene
    uint32_t slot;    ///< its place in the list's `geometries`, `textures` or `materials`; slots are reused
    uint32_t version; ///< changes when its content does
} tl_draw_stamp;

/// There are eight, which is all that ES 2.0 promises.
typedef enum tl_attribute {
    TL_ATTRIBUTE_POSITION, ///< 3 floats; always there
    TL_ATTRIBUTE_NORMAL,   ///< 3 floats; without it, draw unlit
    TL_ATTRIBUTE_TANGENT,  ///< 4 floats; without it, leave out the normal map
    TL_ATTRIBUTE_UV0,      ///< 2 floats
    TL_ATTRIBUTE_UV1,      ///< 2 floats; without it, use the first set
    TL_ATTRIBUTE_COLOR,    ///< 4 bytes, normalised
    TL_ATTRIBUTE_JOINTS,   ///< 4 bytes: places in the draw's `palette`
    TL_ATTRIBUTE_WEIGHTS,  ///< 4 floats that add up to 1
    TL_ATTRIBUTES,
} tl_attribute;

typedef enum tl_component {
    TL_COMPONENT_FLOAT,
    TL_COMPONENT_UINT8,
} tl_component;

/// The arguments of glVertexAttribPointer.
typedef struct tl_draw_attribute {
    uint8_t count;     ///< 0 if the vertices lack it
    uint8_t component; ///< a tl_component
    bool normalized;
    uint8_t offset; ///< in bytes, a multiple of 4
} tl_draw_attribute;

/// One vertex buffer and one index buffer, for one draw call. Big parts and big skeletons are split into
/// several.
typedef struct tl_draw_geometry {
    tl_draw_stamp stamp;
    tl_primitive primitive; ///< only TL_PRIMITIVE_TRIANGLES, _LINES or _POINTS
    const void *vertices;   ///< interleaved
    uint32_t vertex_count;  ///< up to 65,535
    uint32_t stride;
    tl_draw_attribute attributes[TL_ATTRIBUTES];
    const uint16_t *indices;
    uint32_t index_count;
    uint32_t joint_count; ///< up to TL_DRAW_JOINTS
} tl_draw_geometry;

typedef struct tl_draw_texture {
    tl_draw_stamp stamp;
    tl_bitmap bitmap; ///< of any size: tl_bitmap_resize fits them to a device
} tl_draw_texture;

typedef struct tl_draw_map {
    const tl_draw_texture *texture; ///< NULL if there is none
    /// The new u and v are each a row's dot product with (u, v, 1). Scrolling is in it, and along an axis
    /// that repeats or mirrors, the offset is wrapped to between -1 and 1.
    float transform[2][3];
    bool transformed; ///< false if that does nothing, now and at any other time
} tl_draw_map;

typedef struct tl_draw_material {
    tl_draw_stamp stamp; ///< its version also changes as its maps scroll
    /// With defaults filled in. For `metal_rough`, `specular` and `shininess` hold the nearest Blinn-Phong.
    tl_material_desc desc;
    tl_draw_map maps[TL_MAP_KINDS];
} tl_draw_material;

/// With d the distance and L the unit vector to it, a lamp gives
///     color / (constant + linear d + quadratic d^2) * clamp(1 - (d * inverse_range)^4, 0, 1)
///           * clamp(dot(-L, direction) * cone_scale + cone_offset, 0, 1)^2.
/// That holds for every kind, but for a directional lamp L is -direction and d is 0.
typedef struct tl_draw_lamp {
    tl_node node;
    tl_lamp_kind kind;
    tl_vec3 position;
    tl_vec3 direction; ///< the way that its light travels, of length 1
    tl_color3 color;   ///< times its intensity
    float constant, linear, quadratic;
    float inverse_range;
    float cone_scale, cone_offset;
} tl_draw_lamp;

typedef struct tl_draw {
    tl_mat34 model; ///< from the vertices to the list's space; the identity if there is a `palette`
    const tl_draw_geometry *geometry;
    const tl_draw_material *material;
    /// The geometry's `joint_count` matrices, from the vertices to the list's space. NULL: do not skin.
    const tl_mat34 *palette;
    /// If not NULL, stream these in place of the geometry's vertices. They have its layout and count, and any
    /// number of morphs blended in.
    const void *morphed;
    tl_color4 color_mask;
    float lamp_shares[TL_DRAW_LAMPS]; ///< times each lamp's colour: below 1 as it fades in or out
    uint16_t lamps[TL_DRAW_LAMPS];    ///< places in the list's `lamps`
    tl_node node;
    uint8_t lamp_count;
    uint8_t alpha; ///< a tl_alpha: the material's, or TL_ALPHA_BLEND if `color_mask` calls for it
    bool mirrored; ///< its front faces are the clockwise ones
} tl_draw;

typedef struct tl_draw_list {
    /// By priority. Within one, solid draws by material and geometry, then blended ones from back to front.
    const tl_draw *draws;
    uint32_t draw_count;
    const tl_draw_lamp *lamps; ///< those that reach into the view
    uint32_t lamp_count;

    tl_vec3 eye;             ///< the camera's place in the world, which is the origin here
    tl_mat34 view;           ///< from the list's space to the camera's: a rotation alone
    tl_mat4 projection;      ///< from the camera's space to GL's clip space
    tl_mat4 view_projection; ///< both
    tl_camera_desc camera;   ///< with defaults filled in
    int32_t width, height;
    tl_scene_look look;
    tl_time time;

    /// All that the scene has loaded, by slot, with NULL in free slots. When `releases` changes, a back end
    /// frees each upload from this `scene_id` whose slot no longer has its id.
    uint32_t scene_id;
    uint64_t releases;
    const tl_draw_geometry *const *geometries;
    const tl_draw_texture *const *textures;
    const tl_draw_material *const *materials;
    uint32_t geometry_slots, texture_slots, material_slots;
} tl_draw_list;

typedef struct tl_scene_view {
    tl_node camera;
    int32_t width, height; ///< of the picture; only their ratio matters here (a square)
    uint32_t mask;         ///< it sees the nodes whose masks share a bit with this (every bit)
    /// Not for showing: list every node wherever it is, and every loaded mesh with its own materials, so that
    /// a back end can compile and upload at load all that play will need. It needs no camera.
    bool everything;
} tl_scene_view;

/// An empty list, or NULL. `allocator` may be NULL for malloc and free.
tl_draw_list *tl_draw_list_create(const tl_allocator *allocator);
void tl_draw_list_destroy(tl_draw_list *list);

/// Brings the scene up to its time and fills the list. It allocates only when the list must hold more than it
/// ever has. On failure the list is empty, and tl_scene_error says why.
tl_status tl_draw_list_build(tl_draw_list *list, tl_scene *scene, const tl_scene_view *view);

#ifdef __cplusplus
}
#endif

#endif
