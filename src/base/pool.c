// A pool's slots, and its spatial index: a loose grid of many levels, hashed into one table.
//
// A record lies in one cell: at the finest level whose cells are as large as it is, the one that holds its
// centre. So it sticks out by at most half a cell, and a search looks that much further.
#include "base/pool.h"

#include <string.h>

#include "base/compiler.h"

#include "base/geometry.h"

enum {
    FINEST_BITS = 7, ///< the cells of level 0 are 128 pixels wide
    LEVELS = 33 - FINEST_BITS,
    SCAN_LIMIT = 32, ///< this many slots are faster to scan than to look up
    BATCH = 96,      ///< how many matches one pass over the index puts in order
    CELL_COST = 4,   ///< a look into a cell takes about as long as scanning this many slots
};

/// The `previous` of a slot with no record.
#define FREE UINT32_MAX

/// Bounds that overlap no area.
#define NOWHERE ((tl_rect){INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN})

/// Slots are numbered from 1, and 0 ends a list.
struct tl_pool_slot {
    tl_rect bounds;
    uint32_t id;
    uint32_t next, previous; ///< in its bucket; `next` also links the queue of free slots
};

typedef struct cell {
    int32_t column, row;
    int level;
} cell;

static tl_pool_slot *slot_at(const tl_pool *pool, uint32_t number)
{
    return &pool->slots[number - 1];
}

static void *record_at(const tl_pool *pool, uint32_t number)
{
    return pool->records + (size_t)(number - 1) * pool->record_size;
}

static uint32_t number_mask(uint32_t capacity)
{
    return (uint32_t)(((uint64_t)1 << tl_bit_length(capacity)) - 1);
}

static size_t index_size(uint32_t capacity)
{
    return TL_WITH_INDEX && capacity > SCAN_LIMIT
               ? (LEVELS + (size_t)number_mask(capacity) + 1) * sizeof(uint32_t)
               : 0;
}

size_t tl_pool_size(uint32_t capacity, size_t record_size)
{
    size_t padding = capacity ? TL_ARENA_ALIGN + _Alignof(tl_pool_slot) : 0;
    return capacity * (record_size + sizeof(tl_pool_slot)) + index_size(capacity) + padding;
}

bool tl_pool_init(tl_pool *pool, tl_arena *arena, uint32_t capacity, size_t record_size)
{
    *pool = (tl_pool){.record_size = (uint32_t)record_size};
    if (capacity == 0) {
        return true;
    }
    pool->records = tl_arena_push(arena, capacity * record_size, TL_ARENA_ALIGN);
    pool->slots = TL_PUSH(arena, tl_pool_slot, capacity);
    uint32_t *index = tl_arena_push(arena, index_size(capacity), _Alignof(uint32_t));
    if (!pool->records || !pool->slots || !index) {
        return false;
    }
    if (TL_WITH_INDEX && capacity > SCAN_LIMIT) {
        memset(index, 0, index_size(capacity));
        pool->level_counts = index;
        pool->buckets = index + LEVELS;
    }
    pool->capacity = capacity;
    pool->number_mask = number_mask(capacity);
    return true;
}

static cell cell_of(tl_rect bounds)
{
    int64_t size = tl_max64((int64_t)bounds.right - bounds.left, (int64_t)bounds.bottom - bounds.top);
    int bits = tl_max(tl_bit_length((uint64_t)size - 1), FINEST_BITS);
    return (cell){(int32_t)(((int64_t)bounds.left + bounds.right) >> (bits + 1)),
                  (int32_t)(((int64_t)bounds.top + bounds.bottom) >> (bits + 1)), bits - FINEST_BITS};
}

// The cells of a row take buckets that follow one another, and so share cache lines.
static uint32_t *bucket_of(const tl_pool *pool, cell at)
{
    uint32_t row_start = tl_hash32((uint32_t)at.row * LEVELS + (uint32_t)at.level);
    uint32_t stretch = ((uint32_t)at.column >> 4) * 0x9E3779B1U;
    return &pool->buckets[(row_start + (stretch >> 8) + (uint32_t)at.column) & pool->number_mask];
}

static void enter_index(tl_pool *pool, uint32_t number)
{
    tl_pool_slot *slot = slot_at(pool, number);
    cell at = cell_of(slot->bounds);
    uint32_t *bucket = bucket_of(pool, at);
    slot->previous = 0;
    slot->next = *bucket;
    if (slot->next) {
        slot_at(pool, slot->next)->previous = number;
    }
    *bucket = number;
    pool->level_counts[at.level]++;
    pool->levels |= 1U << at.level;
}

static void leave_index(tl_pool *pool, const tl_pool_slot *slot)
{
    cell at = cell_of(slot->bounds);
    *(slot->previous ? &slot_at(pool, slot->previous)->next : bucket_of(pool, at)) = slot->next;
    if (slot->next) {
        slot_at(pool, slot->next)->previous = slot->previous;
    }
    if (--pool->level_counts[at.level] == 0) {
        pool->levels &= ~(1U << at.level);
    }
}

// The number of the slot that an id names, or 0 if it is stale.
static uint32_t live_number(const tl_pool *pool, uint32_t id)
{
    uint32_t number = id & pool->number_mask;
    if (number == 0 || number > pool->used) {
        return 0;
    }
    const tl_pool_slot *slot = slot_at(pool, number);
    return slot->id == id && slot->previous != FREE ? number : 0;
}

uint32_t tl_pool_add(tl_pool *pool)
{
    uint32_t id = 0;
    if (pool->used < pool->capacity) {
        id = ++pool->used;
    } else if (pool->oldest_free) {
        const tl_pool_slot *oldest = slot_at(pool, pool->oldest_free);
        id = oldest->id + pool->number_mask + 1;
        pool->oldest_free = oldest->next;
    } else {
        return 0;
    }
    uint32_t number = id & pool->number_mask;
    *slot_at(pool, number) = (tl_pool_slot){.bounds = NOWHERE, .id = id};
    memset(record_at(pool, number), 0, pool->record_size);
    pool->count++;
    return id;
}

bool tl_pool_remove(tl_pool *pool, uint32_t id)
{
    uint32_t number = live_number(pool, id);
    if (!number) {
        return false;
    }
    tl_pool_place(pool, id, NOWHERE);
    tl_pool_slot *slot = slot_at(pool, number);
    slot->previous = FREE;
    slot->next = 0;
    *(pool->oldest_free ? &slot_at(pool, pool->newest_free)->next : &pool->oldest_free) = number;
    pool->newest_free = number;
    pool->count--;
    return true;
}

void *tl_pool_get(const tl_pool *pool, uint32_t id)
{
    uint32_t number = live_number(pool, id);
    return number ? record_at(pool, number) : NULL;
}

uint32_t tl_pool_next(const tl_pool *pool, uint32_t id)
{
    for (uint32_t number = (id & pool->number_mask) + 1; number <= pool->used; number++) {
        if (slot_at(pool, number)->previous != FREE) {
            return slot_at(pool, number)->id;
        }
    }
    return 0;
}

tl_rect tl_pool_bounds(const tl_pool *pool, uint32_t id)
{
    uint32_t number = live_number(pool, id);
    return number ? slot_at(pool, number)->bounds : NOWHERE;
}

void tl_pool_place(tl_pool *pool, uint32_t id, tl_rect bounds)
{
    uint32_t number = live_number(pool, id);
    if (!number) {
        return;
    }
    tl_pool_slot *slot = slot_at(pool, number);
    if (TL_WITH_INDEX && pool->buckets && !tl_rect_is_empty(slot->bounds)) {
        leave_index(pool, slot);
    }
    slot->bounds = tl_rect_is_empty(bounds) ? NOWHERE : bounds;
    if (TL_WITH_INDEX && pool->buckets && !tl_rect_is_empty(bounds)) {
        enter_index(pool, number);
    }
}

// The columns and rows of a level whose records can overlap `area`.
static tl_rect cells_near(tl_rect area, int level)
{
    int bits = level + FINEST_BITS;
    int64_t half = (int64_t)1 << (bits - 1);
    return (tl_rect){(int32_t)((area.left - half) >> bits), (int32_t)((area.top - half) >> bits),
                     (int32_t)((area.right + half) >> bits) + 1, (int32_t)((area.bottom + half) >> bits) + 1};
}

static uint64_t count_cells(const tl_pool *pool, tl_rect area)
{
    uint64_t count = 0;
    for (int level = 0; pool->levels >> level; level++) {
        if (pool->levels >> level & 1) {
            tl_rect cells = cells_near(area, level);
            count += (uint64_t)(cells.right - cells.left) * (uint64_t)(cells.bottom - cells.top);
        }
    }
    return count;
}

/// One pass over the index, which keeps the lowest slot numbers beyond `after` that match, in order.
typedef struct batch {
    tl_rect area;
    uint32_t after;
    uint32_t matches; ///< all that were found, kept or not
    uint32_t kept;
    uint32_t numbers[BATCH];
} batch;

static void keep_in_order(batch *found, uint32_t number)
{
    found->matches++;
    if (found->kept < BATCH) {
        found->kept++;
    } else if (number > found->numbers[BATCH - 1]) {
        return;
    }
    uint32_t place = found->kept - 1;
    for (; place > 0 && found->numbers[place - 1] > number; place--) {
        found->numbers[place] = found->numbers[place - 1];
    }
    found->numbers[place] = number;
}

static void search_cell(const tl_pool *pool, cell at, batch *found)
{
    for (uint32_t number = *bucket_of(pool, at); number; number = slot_at(pool, number)->next) {
        tl_rect bounds = slot_at(pool, number)->bounds;
        if (number <= found->after || !tl_rect_overlaps(bounds, found->area)) {
            continue;
        }
        // Another cell of this search may share the bucket.
        cell home = cell_of(bounds);
        if (home.column == at.column && home.row == at.row && home.level == at.level) {
            keep_in_order(found, number);
        }
    }
}

static void search(const tl_pool *pool, batch *found)
{
    found->matches = 0;
    found->kept = 0;
    for (int level = 0; pool->levels >> level; level++) {
        if (!(pool->levels >> level & 1)) {
            continue;
        }
        tl_rect cells = cells_near(found->area, level);
        for (int32_t row = cells.top; row < cells.bottom; row++) {
            for (int32_t column = cells.left; column < cells.right; column++) {
                search_cell(pool, (cell){column, row, level}, found);
            }
        }
    }
}

// Visits records for as long as the index beats a scan. Returns the number of the last slot dealt with.
TL_APART static uint32_t visit_by_index(const tl_pool *pool, tl_rect area, tl_pool_visitor *visit,
                                        void *context)
{
    uint64_t cells = count_cells(pool, area);
    uint64_t cost = cells;
    batch found;
    found.area = area;
    found.after = 0;
    while (cost < pool->used - found.after) {
        search(pool, &found);
        for (uint32_t i = 0; i < found.kept; i++) {
            found.after = found.numbers[i];
            visit(context, slot_at(pool, found.after)->id, record_at(pool, found.after));
        }
        uint64_t passes_left = (found.matches - found.kept + BATCH - 1) / BATCH;
        if (passes_left == 0) {
            return pool->used;
        }
        cost = passes_left * (cells + found.matches) * CELL_COST;
    }
    return found.after;
}

void tl_pool_visit(const tl_pool *pool, tl_rect area, tl_pool_visitor *visit, void *context)
{
    if (pool->count == 0 || tl_rect_is_empty(area)) {
        return;
    }
    uint32_t done = TL_WITH_INDEX && pool->used > SCAN_LIMIT ? visit_by_index(pool, area, visit, context) : 0;
    for (uint32_t number = done + 1; number <= pool->used; number++) {
        const tl_pool_slot *slot = slot_at(pool, number);
        if (tl_rect_overlaps(slot->bounds, area)) {
            visit(context, slot->id, record_at(pool, number));
        }
    }
}
