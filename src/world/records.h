// Adding, reading, changing and removing a world's records, alike for every kind of thing.
//
// A change is made to a draft, a whole record on the caller's stack, which replaces the real one only if it
// is valid. Every function takes a NULL world.
#ifndef TL_WORLD_RECORDS_H
#define TL_WORLD_RECORDS_H

#include "world/world.h"

/// A kind of record. Each starts with its descriptor.
typedef struct tl_record_kind {
    size_t pool;      ///< the offset of its pool in tl_world
    size_t desc_size; ///< the size of its descriptor
    const char *full, *stale;
    /// The offset of a length in its descriptor, and what to say if a new record's looks like plain pixels;
    /// or NULL.
    size_t length;
    const char *plain_length;
    /// Checks a draft and fills in its defaults. Returns what is wrong with it, or NULL.
    const char *(*prepare)(const tl_world *world, void *draft);
    /// Finishes a draft that is about to replace `old`, which is NULL for a new record. Returns its bounds.
    tl_rect (*accept)(tl_world *world, void *draft, const void *old);
} tl_record_kind;

/// Fills a draft's descriptor from `desc`, or with zeros for NULL, and adds it. Returns its id, or 0.
uint32_t tl_record_add(tl_world *world, const tl_record_kind *kind, void *draft, const void *desc);
tl_status tl_record_remove(tl_world *world, const tl_record_kind *kind, uint32_t id);

/// NULL for a stale id.
const void *tl_record_find(const tl_world *world, const tl_record_kind *kind, uint32_t id);

/// Whether a record can be read into `out`: TL_OK, or the status for the caller to return.
tl_status tl_record_readable(const tl_world *world, const void *record, const void *out);

/// Copies a record's descriptor out.
tl_status tl_record_get(const tl_world *world, const tl_record_kind *kind, uint32_t id, void *desc);

/// Copies a record to a draft, to be changed and committed.
tl_status tl_record_draft(tl_world *world, const tl_record_kind *kind, uint32_t id, void *draft);
tl_status tl_record_commit(tl_world *world, const tl_record_kind *kind, uint32_t id, void *draft);

/// Replaces a record's descriptor and keeps the rest of it. `draft` is room for one record.
tl_status tl_record_set(tl_world *world, const tl_record_kind *kind, uint32_t id, void *draft,
                        const void *desc);

uint32_t tl_record_next(const tl_world *world, const tl_record_kind *kind, uint32_t id);

/// Whether a descriptor's field is from 0 to a whole number.
static inline bool tl_field_within(tl_fix value, int32_t most)
{
    return value >= 0 && value <= TL_FIX(most);
}

/// A field, or its default if it is zero.
static inline tl_fix tl_field_or(tl_fix value, tl_fix fallback)
{
    return value ? value : fallback;
}

#endif
