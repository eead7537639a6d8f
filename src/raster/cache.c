// Cells of wall shadow, in small sets from which the least recently used entry goes. Most cells are all dark
// or all clear and need no more than an entry; the others also take a plane, by the second-chance rule.
#include "raster/cache.h"

#include <string.h>

enum {
    WAYS = 4,
    ENTRIES_PER_PLANE = 8,
    NO_PLANE = -1,
};

// Bands may cut a cell anywhere, so each of its rows is known on its own.
struct tl_cache_entry {
    uint64_t hash;
    uint32_t used_at;
    int32_t plane;
    uint16_t dark_rows, clear_rows, plane_rows;
};

struct tl_cache_plane {
    uint16_t values[TL_CELL * TL_CELL];
    uint32_t owner; // 1 + the index of its entry
    bool wanted;
};

void tl_cache_init(tl_cache *cache, tl_arena *arena, size_t size)
{
    const size_t padding = (size_t)2 * TL_ARENA_ALIGN;
    const size_t unit = sizeof(tl_cache_plane) + ENTRIES_PER_PLANE * sizeof(tl_cache_entry);
    size_t planes = size > padding ? (size - padding) / unit : 0;
    planes = planes > INT32_MAX / ENTRIES_PER_PLANE ? INT32_MAX / ENTRIES_PER_PLANE : planes;
    *cache = (tl_cache){.entry_count = (uint32_t)planes * ENTRIES_PER_PLANE, .plane_count = (uint32_t)planes};
    if (!planes) {
        return;
    }
    cache->entries = TL_PUSH(arena, tl_cache_entry, cache->entry_count);
    cache->planes = TL_PUSH(arena, tl_cache_plane, planes);
    for (uint32_t i = 0; i < cache->entry_count; i++) {
        cache->entries[i] = (tl_cache_entry){.plane = NO_PLANE};
    }
}

tl_cache_key tl_cache_key_make(uint64_t light, int32_t column, int32_t row, tl_rows rows)
{
    uint64_t hash = (light ^ ((uint64_t)(uint32_t)column << 32 | (uint32_t)row)) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93U;
    return (tl_cache_key){hash | 1, rows};
}

static uint16_t row_bits(tl_rows rows)
{
    return (uint16_t)(((1U << rows.count) - 1) << rows.first);
}

// The key's entry, or else the one that it should replace.
static tl_cache_entry *look_up(const tl_cache *cache, uint64_t hash)
{
    tl_cache_entry *set = &cache->entries[((hash >> 32) * (cache->entry_count / WAYS) >> 32) * WAYS];
    tl_cache_entry *oldest = set;
    for (int way = 0; way < WAYS; way++) {
        if (set[way].hash == hash) {
            return &set[way];
        }
        oldest = cache->clock - set[way].used_at > cache->clock - oldest->used_at ? &set[way] : oldest;
    }
    return oldest;
}

static tl_cached read_rows(const tl_cache *cache, const tl_cache_entry *entry, tl_rows rows, uint16_t *plane)
{
    const uint16_t wanted = row_bits(rows);
    if ((entry->dark_rows & wanted) == wanted) {
        return TL_CACHED_DARK;
    }
    if ((entry->clear_rows & wanted) == wanted) {
        return TL_CACHED_CLEAR;
    }
    if ((entry->plane_rows & wanted) != wanted) {
        return TL_CACHED_NOTHING;
    }
    tl_cache_plane *kept = &cache->planes[entry->plane];
    kept->wanted = true;
    memcpy(plane, &kept->values[(ptrdiff_t)rows.first * TL_CELL],
           sizeof *plane * TL_CELL * (size_t)rows.count);
    return TL_CACHED_PLANE;
}

tl_cached tl_cache_find(tl_cache *cache, tl_cache_key key, uint16_t *plane)
{
    tl_cache_entry *entry = look_up(cache, key.hash);
    tl_cached found = entry->hash == key.hash ? read_rows(cache, entry, key.rows, plane) : TL_CACHED_NOTHING;
    if (found == TL_CACHED_NOTHING) {
        cache->counts.misses++;
    } else {
        cache->counts.hits++;
        entry->used_at = ++cache->clock;
    }
    return found;
}

// One step of the hand for each request: when the budget is too small for a view, the planes that are in use
// stay and go on being found, instead of each pushing out the one that is needed next.
static int32_t take_plane(tl_cache *cache, uint32_t entry)
{
    const uint32_t index = cache->hand % cache->plane_count;
    tl_cache_plane *plane = &cache->planes[index];
    const bool used_before = cache->hand >= cache->plane_count;
    cache->hand = index + 1 + (used_before ? cache->plane_count : 0);
    if (used_before && plane->owner) {
        if (plane->wanted) {
            plane->wanted = false;
            return NO_PLANE;
        }
        cache->entries[plane->owner - 1].plane = NO_PLANE;
        cache->entries[plane->owner - 1].plane_rows = 0;
    }
    plane->owner = entry + 1;
    plane->wanted = true;
    return (int32_t)index;
}

void tl_cache_keep(tl_cache *cache, tl_cache_key key, tl_cached kind, const uint16_t *plane)
{
    tl_cache_entry *entry = look_up(cache, key.hash);
    if (entry->hash != key.hash) {
        if (entry->plane != NO_PLANE) {
            cache->planes[entry->plane].owner = 0;
        }
        *entry = (tl_cache_entry){.hash = key.hash, .plane = NO_PLANE};
    }
    entry->used_at = ++cache->clock;
    if (kind == TL_CACHED_DARK) {
        entry->dark_rows |= row_bits(key.rows);
        return;
    }
    if (kind == TL_CACHED_CLEAR) {
        entry->clear_rows |= row_bits(key.rows);
        return;
    }
    if (entry->plane == NO_PLANE) {
        entry->plane = take_plane(cache, (uint32_t)(entry - cache->entries));
    }
    if (entry->plane != NO_PLANE) {
        entry->plane_rows |= row_bits(key.rows);
        memcpy(&cache->planes[entry->plane].values[(ptrdiff_t)key.rows.first * TL_CELL], plane,
               sizeof *plane * TL_CELL * (size_t)key.rows.count);
    }
}
