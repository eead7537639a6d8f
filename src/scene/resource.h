// What a scene keeps of each kind of resource, and how resources are named, shared and counted.
#ifndef TL_SCENE_RESOURCE_H
#define TL_SCENE_RESOURCE_H

#include "scene/memory.h"
#include "tallow/draw_list.h"

/// The first member of each kind's record.
typedef struct tl_resource {
    tl_blocks blocks; ///< all its memory, this record included
    tl_resource_kind kind;
    uint32_t id;
    uint32_t holds, caller_holds; ///< the first includes the second
    const char *key, *name;       ///< a name is never NULL
    struct tl_resource *next;     ///< with a key of the same hash; or to be freed
    struct tl_resource **uses;    ///< what it holds; some may be NULL
    uint32_t use_count;
} tl_resource;

typedef struct tl_texture_record {
    tl_resource resource;
    tl_draw_texture shown;
    tl_room texels;
} tl_texture_record;

typedef struct tl_material_record {
    tl_resource resource;
    uint64_t order; ///< its bits of a sort key: see scene/order.h
    bool scrolls;
    tl_time scrolled_to;
    tl_draw_material shown;
    tl_resource *textures[TL_MAP_KINDS];
} tl_material_record;

/// As much of a part as one draw call takes.
typedef struct tl_piece {
    tl_material_record *material;
    tl_draw_geometry geometry;
    tl_vec3 center;
    uint32_t part;
    /// For each morph and each vertex, `morph_vectors` steps: of the position, then the normal and the
    /// tangent.
    tl_vec3 *morphs;
    uint32_t morph_vectors;
    uint16_t joints[TL_DRAW_JOINTS]; ///< places in the skeleton
} tl_piece;

typedef struct tl_mesh_record {
    tl_resource resource;
    tl_sphere sphere; ///< with no morph or skin
    tl_piece *pieces;
    uint32_t piece_count, morph_count, joint_count;
    bool has_rigid_piece;
    tl_room piece_room;
    float *morph_weights;
    float *morph_reaches;     ///< the furthest that each moves a vertex
    tl_sphere *joint_spheres; ///< around the vertices that each joint moves; the radius is negative for none
} tl_mesh_record;

typedef struct tl_skeleton_record {
    tl_resource resource;
    tl_mat34 *inverse_bind;
    uint32_t joint_count;
} tl_skeleton_record;

typedef struct tl_clip_record {
    tl_resource resource;
    tl_track_desc *tracks; ///< `node_name` is never NULL
    uint32_t track_count;
    float seconds;
    uint64_t origin; ///< that of the model whose nodes its tracks number, or 0
} tl_clip_record;

typedef struct tl_model_record {
    tl_resource resource; ///< it uses its resources kind by kind, each kind from `firsts`
    uint32_t firsts[TL_RESOURCE_KINDS];
    uint64_t origin;     ///< the same for models of the same key
    tl_node_desc *nodes; ///< nodes and skeletons are places in the model; the rest are the scene's handles
    uint32_t node_count;
    tl_node **joints; ///< for each skeleton
} tl_model_record;

/// Things by slot. An id is the slot's number from 1, under a count of the slot's uses.
typedef struct tl_shelf {
    tl_room slots;
    tl_room shown; ///< a pointer for each slot, as a draw list hands them out
    uint32_t used, oldest_free, newest_free;
} tl_shelf;

enum {
    TL_KEY_BUCKETS = 512
};

typedef struct tl_library {
    tl_shelf shelves[TL_RESOURCE_KINDS], geometries;
    tl_resource *keyed[TL_KEY_BUCKETS];
    uint32_t stamps;
    uint64_t releases;
} tl_library;

uint64_t tl_key_hash(const char *key);

/// The resource with this key, with one more hold on it; or NULL.
void *tl_resource_share(tl_scene *scene, tl_resource_kind kind, const char *key);

/// A zeroed record with one hold. Here and below, a failure sets the scene's error.
void *tl_resource_make(tl_scene *scene, tl_resource_kind kind, size_t size, const char *key,
                       const char *name);

/// Memory that goes when the resource does. `from` may be NULL, for zeros.
void *tl_resource_copy(tl_scene *scene, tl_resource *owner, const void *from, size_t count, size_t size);

/// NULL is copied as "".
char *tl_resource_copy_text(tl_scene *scene, tl_resource *owner, const char *text);

/// Stamps a texture or a material, and lists it for back ends.
void tl_resource_show(tl_scene *scene, const tl_resource *resource, const void *shown, tl_draw_stamp *stamp);
bool tl_geometry_show(tl_scene *scene, tl_draw_geometry *geometry);

/// NULL if it is stale. The second also sets the error, which names `field`.
void *tl_resource_find(const tl_scene *scene, tl_resource_kind kind, uint32_t id);
void *tl_resource_need(tl_scene *scene, tl_resource_kind kind, uint32_t id, const char *field);

/// NULL for a free slot.
void *tl_resource_at(const tl_scene *scene, tl_resource_kind kind, uint32_t slot_index);

/// These take any record, or NULL.
void *tl_resource_hold(void *record);
void tl_resource_drop(tl_scene *scene, void *record);

/// Makes a hold the caller's, and returns the id for their handle: 0 for NULL.
uint32_t tl_resource_hand_over(void *record);
tl_status tl_resource_release(tl_scene *scene, tl_resource_kind kind, uint32_t id);

void tl_library_free(tl_scene *scene);

/// What a handle in a descriptor names: a place in `model`, or with no model a resource of the scene.
/// Zero gives NULL. It returns false for a bad one.
bool tl_resource_resolve(tl_scene *scene, const tl_model_record *model, tl_resource_kind kind, uint32_t id,
                         const char *field, tl_resource **found);

// Each checks a descriptor and makes a record with one hold, or returns NULL. None looks for `key` first.
tl_texture_record *tl_texture_make(tl_scene *scene, const tl_texture_desc *desc, const char *key);
tl_material_record *tl_material_make(tl_scene *scene, const tl_material_desc *desc, const char *key,
                                     const tl_model_record *model);
tl_mesh_record *tl_mesh_make(tl_scene *scene, const tl_mesh_desc *desc, const char *key,
                             const tl_model_record *model);
tl_clip_record *tl_clip_make(tl_scene *scene, const tl_clip_desc *desc, const char *key,
                             const tl_model_record *model);

/// Brings a material's maps to the scene's time.
void tl_material_scroll(tl_material_record *material, tl_time time);

/// Writes a track's value at a time: all of it, or for morphs only the weight numbered `element`.
void tl_track_sample(const tl_track_desc *track, float seconds, uint32_t element, float value[4]);

#endif
