// Adding, changing and removing fogs, and the room that their normals take.
#include <string.h>

#include "fog/heights.h"
#include "fog/shape.h"
#include "world/records.h"

enum {
    DEFAULT_GRID = 16,
};

static const tl_color default_dark = {150, 150, 150};
static const tl_color default_bright = {255, 255, 255};

static const char *fault_in(const tl_fog_desc *desc)
{
    if (desc->style != TL_FOG_DARK && desc->style != TL_FOG_BRIGHT) {
        return "a fog's style is neither TL_FOG_DARK nor TL_FOG_BRIGHT";
    }
    if (!TL_WITH_FOG_HEIGHTS && desc->heights) {
        return TL_LEFT_OUT("tl_fog_desc.heights", "fog_heights");
    }
    if (desc->density < 0) {
        return "a fog's density is negative";
    }
    if (desc->height < 0) {
        return "a fog's height is negative";
    }
    if (desc->columns == 1 || desc->columns > TL_FOG_GRID_MAX) {
        return "a fog's columns must be from 2 to 1,024";
    }
    if (desc->rows == 1 || desc->rows > TL_FOG_GRID_MAX) {
        return "a fog's rows must be from 2 to 1,024";
    }
    return NULL;
}

static const char *prepare(const tl_world *world, void *draft)
{
    tl_fog_record *fog = draft;
    tl_fog_desc *desc = &fog->desc;
    const char *fault = fault_in(desc);
    if (fault) {
        return fault;
    }
    if (desc->color.r == 0 && desc->color.g == 0 && desc->color.b == 0) {
        desc->color = desc->style == TL_FOG_DARK ? default_dark : default_bright;
    }
    desc->density = tl_field_or(desc->density, TL_ONE);
    desc->height = tl_field_or(desc->height, world->tile_size);
    desc->columns = desc->columns ? desc->columns : DEFAULT_GRID;
    desc->rows = desc->rows ? desc->rows : desc->columns;
    return tl_fog_measure(fog);
}

static uint32_t normal_count(const tl_fog_record *fog)
{
    return TL_WITH_FOG_HEIGHTS && fog && fog->desc.heights ? (uint32_t)fog->desc.columns * fog->desc.rows : 0;
}

/// Prepares a draft, and checks that its normals fit in place of those of `old`, which may be NULL.
static tl_status check(tl_world *world, tl_fog_record *draft, const tl_fog_record *old)
{
    const char *fault = prepare(world, draft);
    if (fault) {
        return tl_world_fail(world, TL_ERROR_INVALID, fault);
    }
    if (normal_count(draft) > world->fog_store.capacity - world->fog_store.used + normal_count(old)) {
        return tl_world_fail(world, TL_ERROR_FULL,
                             "there is no room for this fog's heights: raise tl_world_desc.fog_vertices");
    }
    return TL_OK;
}

/// Closes the gap that a fog's normals leave in the store.
static void release_normals(tl_world *world, const tl_fog_record *fog)
{
    const uint32_t count = normal_count(fog);
    if (count == 0) {
        return;
    }
    tl_fog_store *store = &world->fog_store;
    const uint32_t first = fog->first_normal;
    store->used -= count;
    memmove(store->normals + first, store->normals + first + count,
            (store->used - first) * sizeof *store->normals);
    for (uint32_t id = tl_pool_next(&world->fogs, 0); id; id = tl_pool_next(&world->fogs, id)) {
        tl_fog_record *other = tl_pool_get(&world->fogs, id);
        if (other->desc.heights && other->first_normal > first) {
            other->first_normal -= count;
        }
    }
}

static tl_rect accept(tl_world *world, void *draft, const void *old)
{
    tl_fog_record *fog = draft;
    if (old) {
        tl_fog_set_drift(fog, world->time, tl_fog_drift(old, world->time));
    } else {
        fog->order = world->fog_store.fogs_added++;
    }
    if (normal_count(fog) != normal_count(old)) {
        release_normals(world, old);
        fog->first_normal = world->fog_store.used;
        world->fog_store.used += normal_count(fog);
    }
    return fog->bounds;
}

static const tl_record_kind fogs = {
    .pool = offsetof(tl_world, fogs),
    .desc_size = sizeof(tl_fog_desc),
    .full = "there is no room for another fog: raise tl_world_desc.fogs",
    .stale = "the fog's handle is stale",
    .prepare = prepare,
    .accept = accept,
};

tl_fog tl_fog_add(tl_world *world, const tl_fog_desc *desc)
{
    tl_fog_record draft = {0};
    draft.desc = desc ? *desc : draft.desc;
    if (!world || check(world, &draft, NULL) != TL_OK) {
        return (tl_fog){0};
    }
    const tl_fog fog = {tl_record_add(world, &fogs, &draft, desc)};
    if (fog.id) {
        tl_fog_refresh(world, fog);
    }
    return fog;
}

tl_status tl_fog_remove(tl_world *world, tl_fog fog)
{
    release_normals(world, tl_record_find(world, &fogs, fog.id));
    return tl_record_remove(world, &fogs, fog.id);
}

tl_status tl_fog_get(const tl_world *world, tl_fog fog, tl_fog_desc *desc)
{
    return tl_record_get(world, &fogs, fog.id, desc);
}

tl_status tl_fog_set(tl_world *world, tl_fog fog, const tl_fog_desc *desc)
{
    tl_fog_record draft;
    tl_status status = tl_record_draft(world, &fogs, fog.id, &draft);
    if (status == TL_OK) {
        draft.desc = desc ? *desc : (tl_fog_desc){0};
        status = check(world, &draft, tl_record_find(world, &fogs, fog.id));
    }
    if (status == TL_OK) {
        status = tl_record_commit(world, &fogs, fog.id, &draft);
    }
    return status == TL_OK ? tl_fog_refresh(world, fog) : status;
}

tl_status tl_fog_move(tl_world *world, tl_fog fog, tl_point position)
{
    tl_fog_record draft;
    const tl_status status = tl_record_draft(world, &fogs, fog.id, &draft);
    draft.desc.position = position;
    return status == TL_OK ? tl_record_commit(world, &fogs, fog.id, &draft) : status;
}

tl_status tl_fog_switch(tl_world *world, tl_fog fog, bool on)
{
    tl_fog_record draft;
    const tl_status status = tl_record_draft(world, &fogs, fog.id, &draft);
    draft.desc.off = !on;
    return status == TL_OK ? tl_record_commit(world, &fogs, fog.id, &draft) : status;
}

tl_status tl_fog_refresh(tl_world *world, tl_fog fog)
{
    tl_fog_record record;
    const tl_status status = tl_record_draft(world, &fogs, fog.id, &record);
    if (TL_WITH_FOG_HEIGHTS && status == TL_OK && record.desc.heights) {
        tl_fog_find_normals(&record, world->fog_store.normals + record.first_normal);
    }
    return status;
}

tl_fog tl_fog_next(const tl_world *world, tl_fog fog)
{
    return (tl_fog){tl_record_next(world, &fogs, fog.id)};
}
