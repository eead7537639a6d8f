// Finds spheres by where they are. Still ones are in a balanced tree of boxes, so they cost nothing while out
// of view. Moving ones are in a plain list, since testing one is cheaper than moving it in a tree.
#ifndef TL_SCENE_INDEX_H
#define TL_SCENE_INDEX_H

#include "scene/memory.h"
#include "scene/vector.h"

#define TL_INDEX_LISTED 0x80000000U

typedef struct tl_index_entry {
    tl_sphere sphere;
    uint32_t place;    ///< 0 if it is absent; else a leaf, or TL_INDEX_LISTED and a place in the list
    uint32_t moved_at; ///< the tick
} tl_index_entry;

typedef struct tl_index {
    tl_index_entry *entries; ///< by item
    uint32_t *listed;
    uint32_t listed_count, count;
    struct tl_branch *branches; ///< the first is not used
    uint32_t root, used_branches, free_branch;
    uint32_t tick;
} tl_index;

/// A convex volume: the points p where dot(normal, p - origin) + offset >= 0 for each plane. Planes that are
/// not needed are all zeros.
typedef struct tl_frustum {
    _Alignas(16) float x[8], y[8], z[8], offset[8];
    tl_vec3 origin;
} tl_frustum;

/// Items are numbered below `capacity`.
bool tl_index_init(tl_index *index, tl_account *account, tl_blocks *blocks, uint32_t capacity);

void tl_index_remove(tl_index *index, uint32_t item);

/// For an item that is not in the list.
void tl_index_enter(tl_index *index, uint32_t item);

static inline void tl_index_place(tl_index *index, uint32_t item, tl_sphere sphere)
{
    tl_index_entry *entry = &index->entries[item];
    entry->sphere = sphere;
    entry->moved_at = index->tick;
    if (!(entry->place & TL_INDEX_LISTED)) {
        tl_index_enter(index, item);
    }
}

/// Counts a frame, and moves what has come to rest into the tree.
void tl_index_tick(tl_index *index);

bool tl_frustum_touches(const tl_frustum *frustum, tl_sphere sphere);

/// Writes the items whose spheres touch the frustum, and counts them. `found` has room for every item.
uint32_t tl_index_cull(const tl_index *index, const tl_frustum *frustum, uint32_t *found);

/// Hears of an item that a ray touches, and returns how long the ray is from then on.
typedef float tl_index_visitor(void *context, uint32_t item);

/// `direction` is of length 1.
void tl_index_cast(const tl_index *index, tl_vec3 origin, tl_vec3 direction, float length,
                   tl_index_visitor *visit, void *context);

#endif
