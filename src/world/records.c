// Adding, reading, changing and removing a world's records.
#include "world/records.h"

#include <string.h>

static tl_pool *pool_to_change(tl_world *world, const tl_record_kind *kind)
{
    return (tl_pool *)((char *)world + kind->pool);
}

static const tl_pool *pool_to_read(const tl_world *world, const tl_record_kind *kind)
{
    return (const tl_pool *)((const char *)world + kind->pool);
}

static tl_status refuse_stale(tl_world *world, const tl_record_kind *kind)
{
    return world ? tl_world_fail(world, TL_ERROR_STALE, kind->stale) : TL_ERROR_INVALID;
}

static void fill_desc(const tl_record_kind *kind, void *draft, const void *desc)
{
    if (desc) {
        memcpy(draft, desc, kind->desc_size);
    } else {
        memset(draft, 0, kind->desc_size);
    }
}

static void store(tl_world *world, const tl_record_kind *kind, uint32_t id, void *draft, const void *old)
{
    tl_pool *pool = pool_to_change(world, kind);
    tl_pool_place(pool, id, kind->accept(world, draft, old));
    memcpy(tl_pool_get(pool, id), draft, pool->record_size);
}

// The commonest slip is to write 120 for TL_FIX(120), which C cannot catch. A thing may shrink that far
// later.
static bool forgot_to_fix(const tl_record_kind *kind, const void *desc)
{
    tl_fix length = 0;
    if (kind->plain_length) {
        memcpy(&length, (const char *)desc + kind->length, sizeof length);
    }
    return length > TL_FIX_TINY && length < TL_FIX(1) / 64;
}

uint32_t tl_record_add(tl_world *world, const tl_record_kind *kind, void *draft, const void *desc)
{
    if (!world) {
        return 0;
    }
    fill_desc(kind, draft, desc);
    const char *fault = forgot_to_fix(kind, draft) ? kind->plain_length : kind->prepare(world, draft);
    if (fault) {
        tl_world_fail(world, TL_ERROR_INVALID, fault);
        return 0;
    }
    uint32_t id = tl_pool_add(pool_to_change(world, kind));
    if (!id) {
        tl_world_fail(world, TL_ERROR_FULL, kind->full);
        return 0;
    }
    store(world, kind, id, draft, NULL);
    return id;
}

tl_status tl_record_remove(tl_world *world, const tl_record_kind *kind, uint32_t id)
{
    return world && tl_pool_remove(pool_to_change(world, kind), id) ? TL_OK : refuse_stale(world, kind);
}

const void *tl_record_find(const tl_world *world, const tl_record_kind *kind, uint32_t id)
{
    return world ? tl_pool_get(pool_to_read(world, kind), id) : NULL;
}

tl_status tl_record_readable(const tl_world *world, const void *record, const void *out)
{
    if (!world || !out) {
        return TL_ERROR_INVALID;
    }
    return record ? TL_OK : TL_ERROR_STALE;
}

tl_status tl_record_get(const tl_world *world, const tl_record_kind *kind, uint32_t id, void *desc)
{
    const void *record = tl_record_find(world, kind, id);
    tl_status status = tl_record_readable(world, record, desc);
    if (status == TL_OK) {
        memcpy(desc, record, kind->desc_size);
    }
    return status;
}

tl_status tl_record_draft(tl_world *world, const tl_record_kind *kind, uint32_t id, void *draft)
{
    const void *record = tl_record_find(world, kind, id);
    if (!record) {
        return refuse_stale(world, kind);
    }
    memcpy(draft, record, pool_to_read(world, kind)->record_size);
    return TL_OK;
}

tl_status tl_record_commit(tl_world *world, const tl_record_kind *kind, uint32_t id, void *draft)
{
    const void *old = tl_record_find(world, kind, id);
    if (!old) {
        return refuse_stale(world, kind);
    }
    const char *fault = kind->prepare(world, draft);
    if (fault) {
        return tl_world_fail(world, TL_ERROR_INVALID, fault);
    }
    store(world, kind, id, draft, old);
    return TL_OK;
}

tl_status tl_record_set(tl_world *world, const tl_record_kind *kind, uint32_t id, void *draft,
                        const void *desc)
{
    tl_status status = tl_record_draft(world, kind, id, draft);
    if (status != TL_OK) {
        return status;
    }
    fill_desc(kind, draft, desc);
    return tl_record_commit(world, kind, id, draft);
}

uint32_t tl_record_next(const tl_world *world, const tl_record_kind *kind, uint32_t id)
{
    return world ? tl_pool_next(pool_to_read(world, kind), id) : 0;
}
