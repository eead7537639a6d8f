// Records of one size, named by ids that go stale, and found by where they are.
//
// An id is a slot's number in its low bits, and in the rest a count of the slot's uses. The slot that has
// been free longest is used first. So a stale id comes back only when its own slot has been reused at least
// 2^31 / capacity times: after a billion adds or more, while the pool stays at most half full.
#ifndef TL_BASE_POOL_H
#define TL_BASE_POOL_H

#include "base/arena.h"

typedef struct tl_pool_slot tl_pool_slot;

typedef struct tl_pool {
    uint8_t *records;
    tl_pool_slot *slots;
    uint32_t *buckets;      ///< the spatial index; NULL in a pool that is too small to gain from one
    uint32_t *level_counts; ///< how many records each level of the index holds
    uint32_t record_size, capacity, count;
    uint32_t number_mask; ///< the bits of an id that number its slot, from 1; also those of a bucket
    uint32_t used;        ///< slots beyond this many have never held a record
    uint32_t oldest_free, newest_free;
    uint32_t levels; ///< a bit for each level that holds any record
} tl_pool;

/// The most that tl_pool_init takes from an arena: 28 to 36 bytes a record, beside the records themselves.
/// `capacity` is from 0 to 2^24.
size_t tl_pool_size(uint32_t capacity, size_t record_size);
bool tl_pool_init(tl_pool *pool, tl_arena *arena, uint32_t capacity, size_t record_size);

/// The id of a new record of zeros, which is nowhere until it is placed. 0 if the pool is full.
uint32_t tl_pool_add(tl_pool *pool);
bool tl_pool_remove(tl_pool *pool, uint32_t id);

/// NULL for a stale id.
void *tl_pool_get(const tl_pool *pool, uint32_t id);

/// The live id after `id`, which may have just been removed: the first after 0, and 0 after the last.
uint32_t tl_pool_next(const tl_pool *pool, uint32_t id);

/// Bounds that overlap every area.
#define TL_EVERYWHERE ((tl_rect){-INT32_MAX, -INT32_MAX, INT32_MAX, INT32_MAX})

/// Says which world pixels a record may ever touch, until it is placed again. It takes constant time.
void tl_pool_place(tl_pool *pool, uint32_t id, tl_rect bounds);

/// Where a record was placed. It is empty if it was not.
tl_rect tl_pool_bounds(const tl_pool *pool, uint32_t id);

typedef void tl_pool_visitor(void *context, uint32_t id, const void *record);

/// Calls `visit` once for each record whose bounds overlap `area`, at a cost that follows what is near it.
/// Whatever the area, they come in the order of tl_pool_next. `visit` must not change the pool.
void tl_pool_visit(const tl_pool *pool, tl_rect area, tl_pool_visitor *visit, void *context);

#endif
