// Records of one size, named by ids that go stale, and found by where they are.
#ifndef TL_BASE_POOL_H
#define TL_BASE_POOL_H

#include "base/arena.h"

typedef struct tl_pool_slot tl_pool_slot;

typedef struct tl_pool {
    uint8_t *records;
    tl_pool_slot *slots;
    uint32_t *buckets;
    uint32_t record_size, capacity, count;
} tl_pool;

/// The most that tl_pool_init takes from an arena.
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

typedef void tl_pool_visitor(void *context, uint32_t id, const void *record);

/// Calls `visit` once for each record whose bounds overlap `area`, at a cost that follows what is near it.
void tl_pool_visit(const tl_pool *pool, tl_rect area, tl_pool_visitor *visit, void *context);

#endif
