// Everything in a scene. Nodes are numbered from 1, and node 0 is the parent of those that have none.
#ifndef TL_SCENE_STATE_H
#define TL_SCENE_STATE_H

#include "scene/index.h"
#include "scene/resource.h"

enum {
    TL_NODE_MIRRORED = 1 << 0, ///< in the world
    TL_NODE_DIRTY = 1 << 1,    ///< it and all below it need their place in the world worked out
    TL_NODE_QUEUED = 1 << 2,   ///< its number is in `dirty`; this outlasts the node
    TL_NODE_HIDDEN = 1 << 3,
    TL_NODE_UNSEEN = 1 << 4, ///< it or something above it is hidden
    TL_NODE_JOINT = 1 << 5,
    TL_NODE_LAMP = 1 << 6,
    TL_NODE_SKINNED = 1 << 7,
    TL_NODE_MORPHED = 1 << 8,
    TL_NODE_GLIDING = 1 << 9,
    TL_NODE_TINTED = 1 << 10, ///< its colour mask may be other than white
};

// A node is spread over several arrays, so that each pass reads only what it needs.

typedef struct tl_node_record {
    tl_transform local;
    uint32_t id; ///< of a free slot, the next that it will give, but with no number in it
    uint32_t flags;
    uint32_t parent, first_child;
    uint32_t next;     ///< sibling, or free slot
    uint32_t previous; ///< the first child's is the last
} tl_node_record;

typedef struct tl_node_body {
    tl_mesh_record *mesh;
    tl_material_record *material;
    tl_color4 color_mask;
    uint32_t mask;
} tl_node_body;

/// The first member of something that a few nodes have, and that an update goes through.
typedef struct tl_chore {
    struct tl_chore *next, **from;
    uint32_t node;
} tl_chore;

typedef struct tl_rig {
    tl_chore chore;
    tl_skeleton_record *skeleton;
    bool moved;
    uint32_t joints[]; ///< ids
} tl_rig;

typedef struct tl_follower {
    tl_chore chore;
    uint32_t target; ///< an id
} tl_follower;

typedef struct tl_glide {
    tl_chore chore;
    tl_vec3 from, to;
    tl_time start, end;
} tl_glide;

typedef struct tl_player tl_player;

/// What few nodes have. The pointers are to spare blocks.
typedef struct tl_node_extras {
    char *name;
    tl_lamp_desc *lamp;
    tl_camera_desc *camera;
    float *morph_weights;
    tl_rig *rig;
    tl_follower *follower;
    tl_glide *glide;
    tl_player *player;
    tl_model_record *model; ///< of which it is the root of a copy
    uint32_t *placed;       ///< the ids of that copy's nodes
    uint32_t moved_at;      ///< for a joint, the update in which it last moved
    uint32_t channels[4];   ///< only while a clip is being bound: for each property, its channel from 1
} tl_node_extras;

struct tl_scene {
    tl_node_record *nodes;
    tl_mat34 *worlds;
    tl_node_body *bodies;
    tl_node_extras *extras;
    uint32_t *dirty;
    uint32_t dirty_count;
    uint32_t capacity, count, used, oldest_free, newest_free;
    uint32_t number_mask; ///< the bits of an id that number its node; the rest count the slot's uses
    tl_index index;

    tl_chore *rigs, *followers, *glides, *players;
    uint32_t updates;
    bool joints_moved, needs_posing, time_was_set;
    tl_time time;
    tl_scene_look look;

    uint32_t id;
    tl_library library;
    tl_material_record *plain;
    tl_account account;
    tl_blocks blocks;
    tl_spares spares;
    tl_error error;
};

#if defined(__GNUC__)
#define TL_SCENE_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#define TL_PREFETCH(address) __builtin_prefetch(address)
#else
#define TL_PREFETCH(address) ((void)(address))
#define TL_SCENE_PRINTF(format_at)
#endif

/// Sets the scene's error, and returns `status`.
TL_SCENE_PRINTF(3) tl_status tl_scene_fail(tl_scene *scene, tl_status status, const char *format, ...);

/// Sets TL_ERROR_INVALID, and returns false.
TL_SCENE_PRINTF(2) bool tl_scene_refuse(tl_scene *scene, const char *format, ...);

/// Puts the place of the error before its message.
TL_SCENE_PRINTF(2) void tl_scene_blame(tl_scene *scene, const char *format, ...);

/// Passes on what an allocation gave, and sets the error if that is NULL.
void *tl_scene_got(tl_scene *scene, void *block);

/// The status of a call that has failed.
static inline tl_status tl_scene_failure(const tl_scene *scene)
{
    return scene ? scene->error.status : TL_ERROR_INVALID;
}

// Each returns false, having set the error, if the field is wrong.
bool tl_scene_check_given(tl_scene *scene, const char *field, const void *pointer);
bool tl_scene_check_range(tl_scene *scene, const char *field, double value, double low, double high);
bool tl_scene_check_finite(tl_scene *scene, const char *field, const float *values, size_t count);
bool tl_scene_check_color(tl_scene *scene, const char *field, tl_color3 color);

/// The largest number that a descriptor may hold: its square is still a float.
#define TL_HUGE 1e18

/// Keeps a time within 70,000 years of zero, so that a few can be added.
tl_time tl_scene_limit_time(tl_time time);

/// A node's number, or 0 if it is stale.
static inline uint32_t tl_node_number(const tl_scene *scene, uint32_t id)
{
    const uint32_t number = id & scene->number_mask;
    return number <= scene->used && scene->nodes[number].id == id ? number : 0;
}

/// The same, but `scene` may be NULL, and it sets the error.
static inline uint32_t tl_node_need(tl_scene *scene, tl_node node, const char *field)
{
    const uint32_t number = scene ? tl_node_number(scene, node.id) : 0;
    if (!number && scene) {
        tl_scene_fail(scene, TL_ERROR_STALE, "%s was removed, or never added", field);
    }
    return number;
}

static inline void tl_node_touch(tl_scene *scene, uint32_t number)
{
    tl_node_record *node = &scene->nodes[number];
    if (!(node->flags & TL_NODE_QUEUED)) {
        scene->dirty[scene->dirty_count++] = number;
    }
    node->flags |= TL_NODE_DIRTY | TL_NODE_QUEUED;
}

static inline void tl_node_flag(tl_scene *scene, uint32_t number, uint32_t flag, bool on)
{
    scene->nodes[number].flags = (scene->nodes[number].flags & ~flag) | (on ? flag : 0);
    tl_node_touch(scene, number);
}

/// The node after `at` in a walk of `root` and all below it, or 0.
static inline uint32_t tl_node_after(const tl_scene *scene, uint32_t root, uint32_t at)
{
    const tl_node_record *nodes = scene->nodes;
    if (nodes[at].first_child) {
        return nodes[at].first_child;
    }
    while (at && at != root && !nodes[at].next) {
        at = nodes[at].parent;
    }
    return at == root ? 0 : nodes[at].next;
}

/// Makes it the last child of `parent`, which is not below it.
void tl_node_adopt(tl_scene *scene, uint32_t number, uint32_t parent);

/// Checks the fields of a descriptor that are not handles.
bool tl_node_check(tl_scene *scene, const tl_node_desc *desc);
bool tl_transform_check(tl_scene *scene, const tl_transform *transform);
bool tl_lamp_check(tl_scene *scene, const tl_lamp_desc *lamp);
bool tl_camera_check(tl_scene *scene, const tl_camera_desc *camera);

/// Gives a new node what its descriptor has, and takes all that away from an old one.
bool tl_node_furnish(tl_scene *scene, uint32_t number, const tl_node_desc *desc);
void tl_node_strip(tl_scene *scene, uint32_t number);

/// A zeroed spare block, or NULL with the error set.
void *tl_scene_take_spare(tl_scene *scene, size_t size);
void *tl_chore_begin(tl_scene *scene, tl_chore **list, uint32_t node, size_t size);

/// NULL is allowed.
void tl_chore_end(tl_scene *scene, void *chore);

void tl_glides_pose(tl_scene *scene);
void tl_glide_end(tl_scene *scene, uint32_t number);
void tl_player_end(tl_scene *scene, uint32_t number);

/// Poses nodes by their clips and glides, if the time or those have changed.
void tl_scene_pose(tl_scene *scene);

/// Works out all that follows from the changes since it last did.
void tl_scene_update(tl_scene *scene);

#endif
