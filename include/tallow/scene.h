// A 3D scene: a tree of nodes, and the resources that they share (tallow::scene). It has no GL in it:
// tallow/draw_list.h turns it into plain data for a back end.
//
// A handle of zero names nothing, and the handle of a removed thing is stale: a call with either returns
// TL_ERROR_STALE and changes nothing. An `add` that fails returns a zero handle and leaves nothing behind.
// tl_scene_error says why a call failed. Descriptors are copied. One thread at a time may use a scene.
// A NULL scene holds nothing, and calls with it return TL_ERROR_INVALID.
#ifndef TALLOW_SCENE_H
#define TALLOW_SCENE_H

#include "tallow/model.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tl_scene tl_scene;

#define TL_NODES_MAX 4000000

/// The most lamps that light one node at once.
#define TL_DRAW_LAMPS 4

/// How the whole scene looks.
typedef struct tl_scene_look {
    tl_color3 background;   ///< (black)
    tl_color3 ambient;      ///< light from everywhere, on surfaces that face up (none)
    tl_color3 ground;       ///< and on those that face down (`ambient`)
    tl_color3 fog_color;    ///< (black)
    float fog_start;        ///< the distance from the camera at which fog begins
    float fog_end;          ///< and at which, having grown evenly, it hides all (no fog)
    int32_t lamps_per_node; ///< 1 to TL_DRAW_LAMPS (TL_DRAW_LAMPS)
    /// How long a lamp takes to fade in or out when it gains or loses its place among a node's lamps. There
    /// is no fading until the scene's time has been set (a quarter of a second).
    tl_time lamp_fade;
} tl_scene_look;

typedef struct tl_scene_desc {
    int32_t nodes; ///< capacity, up to TL_NODES_MAX; a placed model takes one more than it has (4,096)
    /// Bytes set aside for nodes' names, lamps, cameras, joints, morph weights and playing clips. They are
    /// reused through free lists, and more are allocated only when these run out (65,536).
    size_t spare_bytes;
    const tl_allocator *allocator; ///< (malloc and free)
    tl_scene_look look;
} tl_scene_desc;

/// Makes a scene, or returns NULL. `desc` may be NULL for all defaults, and `error` may be NULL.
tl_scene *tl_scene_create(const tl_scene_desc *desc, tl_error *error);
void tl_scene_destroy(tl_scene *scene);

/// Why the last failed call on this scene failed, naming the field. Its status is TL_OK if none has.
const tl_error *tl_scene_error(const tl_scene *scene);

/// The look, with its defaults filled in.
tl_scene_look tl_scene_get_look(const tl_scene *scene);
tl_status tl_scene_set_look(tl_scene *scene, const tl_scene_look *look);

/// The moment that clips, glides and scrolling maps show. It is kept within 70,000 years of zero.
tl_time tl_scene_time(const tl_scene *scene);
void tl_scene_set_time(tl_scene *scene, tl_time time);

// Resources are counted. Each `add` takes a hold that one `release` gives up, and whatever uses a resource
// holds it too. It is freed when the last hold goes. To change level, add the next before releasing the last.

typedef enum tl_resource_kind {
    TL_RESOURCE_TEXTURE,
    TL_RESOURCE_MATERIAL,
    TL_RESOURCE_MESH,
    TL_RESOURCE_SKELETON,
    TL_RESOURCE_CLIP,
    TL_RESOURCE_MODEL,
    TL_RESOURCE_KINDS,
} tl_resource_kind;

/// Whether a key is loaded, so that an importer can skip reading or decoding what it names.
bool tl_scene_has(const tl_scene *scene, tl_resource_kind kind, const char *key);

tl_texture tl_texture_add(tl_scene *scene, const tl_texture_desc *desc);
tl_status tl_texture_set(tl_scene *scene, tl_texture texture, const tl_bitmap *bitmap);
tl_status tl_texture_release(tl_scene *scene, tl_texture texture);

tl_material tl_material_add(tl_scene *scene, const tl_material_desc *desc);
/// Reads its descriptor, with the defaults filled in. Setting one leaves its key and name as they are.
tl_status tl_material_get(tl_scene *scene, tl_material material, tl_material_desc *desc);
tl_status tl_material_set(tl_scene *scene, tl_material material, const tl_material_desc *desc);
tl_status tl_material_release(tl_scene *scene, tl_material material);

tl_mesh tl_mesh_add(tl_scene *scene, const tl_mesh_desc *desc);
tl_status tl_mesh_release(tl_scene *scene, tl_mesh mesh);

tl_clip tl_clip_add(tl_scene *scene, const tl_clip_desc *desc);
tl_status tl_clip_release(tl_scene *scene, tl_clip clip);

/// Checks a model, every index included, and merges its resources into the scene. It makes no node.
tl_model tl_model_add(tl_scene *scene, const tl_model_desc *desc);

/// Makes the model's nodes under a new root, which `root` describes (NULL: at the origin, with the model's
/// name). Call it for each copy. The root holds the model until tl_node_remove takes the copy away.
tl_node tl_model_place(tl_scene *scene, tl_model model, const tl_node_desc *root);
tl_status tl_model_release(tl_scene *scene, tl_model model);

/// A model's resources by their places in its descriptor, or a zero handle past the last. They take no hold.
tl_texture tl_model_texture(const tl_scene *scene, tl_model model, uint32_t index);
tl_material tl_model_material(const tl_scene *scene, tl_model model, uint32_t index);
tl_mesh tl_model_mesh(const tl_scene *scene, tl_model model, uint32_t index);
tl_clip tl_model_clip(const tl_scene *scene, tl_model model, uint32_t index);

/// And by name: the first that has it, or a zero handle.
tl_material tl_model_find_material(const tl_scene *scene, tl_model model, const char *name);
tl_mesh tl_model_find_mesh(const tl_scene *scene, tl_model model, const char *name);
tl_clip tl_model_find_clip(const tl_scene *scene, tl_model model, const char *name);

typedef struct tl_scene_memory {
    size_t bytes[TL_RESOURCE_KINDS];
    uint32_t counts[TL_RESOURCE_KINDS];
    size_t node_bytes;  ///< the nodes' capacity, the spatial index and the spare bytes
    size_t total_bytes; ///< all that the scene has from its allocator
    uint32_t nodes;     ///< in use
} tl_scene_memory;

tl_scene_memory tl_scene_count_memory(const tl_scene *scene);

// Nodes. Changes are cheap: what follows from them is worked out once, when something next asks.

tl_node tl_node_add(tl_scene *scene, const tl_node_desc *desc);

/// Removes a node and all that is below it.
tl_status tl_node_remove(tl_scene *scene, tl_node node);
bool tl_node_exists(const tl_scene *scene, tl_node node);

/// Moves a node, with its transform as it is, under `parent` (zero: under none). A loop is TL_ERROR_INVALID.
tl_status tl_node_set_parent(tl_scene *scene, tl_node node, tl_node parent);

/// Reads its descriptor as it is now, defaults filled in. The pointers last until the scene next changes.
tl_status tl_node_get(tl_scene *scene, tl_node node, tl_node_desc *desc);

/// Within its parent. Setting its position ends a glide.
tl_status tl_node_set_transform(tl_scene *scene, tl_node node, const tl_transform *transform);
tl_status tl_node_move(tl_scene *scene, tl_node node, tl_vec3 position);
tl_status tl_node_turn(tl_scene *scene, tl_node node, tl_quat rotation);

/// Keeps a node facing `target`, until that is removed or this is called with a zero handle.
tl_status tl_node_follow(tl_scene *scene, tl_node node, tl_node target);

tl_status tl_node_show(tl_scene *scene, tl_node node, bool shown);
tl_status tl_node_set_mask(tl_scene *scene, tl_node node, uint32_t mask);
tl_status tl_node_set_color_mask(tl_scene *scene, tl_node node, tl_color4 color_mask);

/// Zero handles and NULL take away what the node had. A skinned node keeps its joints for the new mesh.
tl_status tl_node_set_mesh(tl_scene *scene, tl_node node, tl_mesh mesh);
tl_status tl_node_set_material(tl_scene *scene, tl_node node, tl_material material);
tl_status tl_node_set_lamp(tl_scene *scene, tl_node node, const tl_lamp_desc *lamp);
tl_status tl_node_set_camera(tl_scene *scene, tl_node node, const tl_camera_desc *camera);

/// Sets the first `count` of its mesh's morph weights.
tl_status tl_node_set_morphs(tl_scene *scene, tl_node node, const float *weights, uint32_t count);

/// From the node's space to the world's.
tl_status tl_node_world(tl_scene *scene, tl_node node, tl_mat34 *matrix);

/// The sphere in the world by which its mesh is culled. It follows joints and morphs.
tl_status tl_node_sphere(tl_scene *scene, tl_node node, tl_sphere *sphere);

/// Walks `root` and all below it (zero: the whole scene), parents first and children in the order they came.
/// It gives the first node after a zero handle, and a zero handle after the last.
tl_node tl_node_next(const tl_scene *scene, tl_node root, tl_node node);

/// The first node of that walk with this name, or a zero handle.
tl_node tl_node_find(const tl_scene *scene, tl_node root, const char *name);

// Questions.

typedef struct tl_scene_measures {
    tl_bounds
        bounds; ///< in the world, over every drawn vertex after morphs and skinning; zeros if there is none
    uint64_t vertices, triangles; ///< each copy counts; triangles with no area do too
    uint32_t nodes, meshes, lamps, cameras;
} tl_scene_measures;

/// Measures `root` and all that shows below it (zero: the whole scene) as it is now. It visits every vertex.
tl_status tl_scene_measure(tl_scene *scene, tl_node root, tl_scene_measures *measures);

typedef struct tl_ray {
    tl_vec3 origin;
    tl_vec3 direction; ///< of any length but zero
    float length;      ///< (endless)
    uint32_t mask;     ///< it hits the nodes whose masks share a bit with this (every bit)
} tl_ray;

typedef struct tl_hit {
    tl_node node;
    uint32_t part;
    float distance;
    tl_vec3 point;
    tl_vec3 normal; ///< the triangle's, on the ray's side
} tl_hit;

/// Finds the nearest triangle on a ray, from either side, as it is posed now. `hit` may be NULL.
bool tl_scene_pick(tl_scene *scene, const tl_ray *ray, tl_hit *hit);

/// The ray through (x, y), in pixels from the top left of a camera's picture of `width` by `height`.
tl_status tl_camera_ray(tl_scene *scene, tl_node camera, float x, float y, int32_t width, int32_t height,
                        tl_ray *ray);

// Showing a model that has no camera or light.

/// A camera's place around a subject.
typedef struct tl_orbit {
    tl_sphere subject;
    float distance; ///< from the subject's centre
    float yaw;      ///< about y; at 0 the camera is on the +z side, which a glTF model faces
    float pitch;    ///< above the horizon; it is kept within 89 of it
} tl_orbit;

/// Puts a camera that has no parent on an orbit, with near and far planes that suit the subject.
tl_status tl_camera_orbit(tl_scene *scene, tl_node camera, const tl_orbit *orbit);

typedef struct tl_stage_desc {
    tl_node subject;       ///< (the whole scene)
    int32_t width, height; ///< of the picture (a square)
    bool new_camera;       ///< make a camera even if the subject has one
    bool new_lamps;        ///< add lamps even if the scene has some
} tl_stage_desc;

/// Returns a camera to see a subject by: its own first one, or a new one that frames it as it is posed now.
/// A scene with no lamp gets a key, a fill and a rim light that turn with that camera, and a look with no
/// ambient light or background gets some. `orbit`, unless NULL, gets the framing in either case.
tl_node tl_scene_stage(tl_scene *scene, const tl_stage_desc *desc, tl_orbit *orbit);

#ifdef __cplusplus
}
#endif

#endif
