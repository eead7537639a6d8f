// Keeps the wall shadows of still lights, a cell at a time, within a fixed budget. A key holds everything
// that its value depends on, so nothing is ever out of date; it is only forgotten.
#ifndef TL_RASTER_CACHE_H
#define TL_RASTER_CACHE_H

#include "base/arena.h"
#include "raster/kernels/kernels.h"

typedef enum tl_cached {
    TL_CACHED_NOTHING,
    TL_CACHED_DARK,
    TL_CACHED_CLEAR,
    TL_CACHED_PLANE,
} tl_cached;

typedef struct tl_cache_key {
    uint64_t hash;
    tl_rows rows;
} tl_cache_key;

typedef struct tl_cache_entry tl_cache_entry;
typedef struct tl_cache_plane tl_cache_plane;

typedef struct tl_cache {
    tl_cache_entry *entries;
    tl_cache_plane *planes;
    uint32_t entry_count, plane_count;
    uint32_t clock, hand;
    tl_cache_counts counts;
} tl_cache;

/// Takes at most `size` bytes from the arena. Under about a kilobyte the cache holds nothing.
void tl_cache_init(tl_cache *cache, tl_arena *arena, size_t size);

tl_cache_key tl_cache_key_make(uint64_t light, int32_t column, int32_t row, tl_rows rows);

/// What is known of a cell. For TL_CACHED_PLANE it fills the key's rows of `plane`.
tl_cached tl_cache_find(tl_cache *cache, tl_cache_key key, uint16_t *plane);

void tl_cache_keep(tl_cache *cache, tl_cache_key key, tl_cached kind, const uint16_t *plane);

#endif
