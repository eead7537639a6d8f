// Adding, changing and removing fogs, and the room that their normals take.
#include <string.h>

#include "fog/heights.h"
#include "fog/shape.h"
#include "world/world.h"

enum {
    DEFAULT_GRID = 16,
};

static const tl_color default_dark = {150, 150, 150};
static const tl_color default_bright = {255, 255, 255};

static const char *fault_in(const tl_fog_desc *desc)
{
    if (desc->style != TL_FOG_DARK && desc->style != TL_FOG_BRIGHT) {
        return "fog: style is neither TL_FOG_DARK nor TL_FOG_BRIGHT";
    }
    if (desc->density < 0) {
        return "fog: density is negative";
    }
    if (desc->height < 0) {
        return "fog: height is negative";
    }
    if (desc->columns == 1 || desc->columns > TL_FOG_GRID_MAX) {
        return "fog: columns must be from 2 to 1,024";
    }
    if (desc->rows == 1 || desc->rows > TL_FOG_GRID_MAX) {
        return "fog: rows must be from 2 to 1,024";
    }
    return NULL;
}

static tl_fog_desc with_defaults(tl_fog_desc desc, tl_fix tile_size)
{
    if (desc.color.r == 0 && desc.color.g == 0 && desc.color.b == 0) {
        desc.color = desc.style == TL_FOG_DARK ? default_dark : default_bright;
    }
    desc.density = desc.density ? desc.density : TL_ONE;
    desc.height = desc.height ? desc.height : tile_size;
    desc.columns = desc.columns ? desc.columns : DEFAULT_GRID;
    desc.rows = desc.rows ? desc.rows : desc.columns;
    return desc;
}

static uint32_t normal_count(const tl_fog_record *fog)
{
    return fog->desc.heights ? (uint32_t)fog->desc.columns * fog->desc.rows : 0;
}

/// Gives a record a new descriptor, if it is valid and its normals fit in place of the record's own.
static tl_status describe(tl_world *world, tl_fog_record *fog, const tl_fog_desc *desc)
{
    const uint32_t room = world->fog_store.capacity - world->fog_store.used + normal_count(fog);
    const char *fault = desc ? fault_in(desc) : "fog: the descriptor is NULL";
    if (!fault) {
        fog->desc = with_defaults(*desc, world->tile_size);
        fault = tl_fog_measure(fog);
    }
    if (fault) {
        return tl_world_fail(world, TL_ERROR_INVALID, fault);
    }
    if (normal_count(fog) > room) {
        return tl_world_fail(world, TL_ERROR_FULL,
                             "fog: no room for the normals of its heights; raise the world's fog_vertices");
    }
    return TL_OK;
}

/// Closes the gap that a fog's normals leave in the store.
static void release_normals(tl_world *world, const tl_fog_record *fog)
{
    tl_fog_store *store = &world->fog_store;
    const uint32_t first = fog->first_normal;
    const uint32_t count = normal_count(fog);
    if (count == 0) {
        return;
    }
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

static void keep_normals(tl_world *world, const tl_fog_record *fog)
{
    if (fog->desc.heights) {
        tl_fog_find_normals(fog, world->fog_store.normals + fog->first_normal);
    }
}

static void replace(tl_world *world, uint32_t id, const tl_fog_record *changed)
{
    tl_fog_record *fog = tl_pool_get(&world->fogs, id);
    uint32_t first_normal = fog->first_normal;
    if (normal_count(fog) != normal_count(changed)) {
        release_normals(world, fog);
        first_normal = world->fog_store.used;
        world->fog_store.used += normal_count(changed);
    }
    *fog = *changed;
    fog->first_normal = first_normal;
    keep_normals(world, fog);
    tl_pool_place(&world->fogs, id, fog->bounds);
}

static tl_status stale(tl_world *world)
{
    return tl_world_fail(world, TL_ERROR_STALE, "fog: the handle is stale");
}

tl_fog tl_fog_add(tl_world *world, const tl_fog_desc *desc)
{
    tl_fog_record fog = {.order = world->fog_store.fogs_added};
    if (describe(world, &fog, desc) != TL_OK) {
        return (tl_fog){0};
    }
    const uint32_t id = tl_pool_add(&world->fogs);
    if (id == 0) {
        tl_world_fail(world, TL_ERROR_FULL, "fog: no room for another; raise the world's fogs");
        return (tl_fog){0};
    }
    world->fog_store.fogs_added++;
    replace(world, id, &fog);
    return (tl_fog){id};
}

tl_status tl_fog_remove(tl_world *world, tl_fog fog)
{
    const tl_fog_record *record = tl_pool_get(&world->fogs, fog.id);
    if (!record) {
        return stale(world);
    }
    release_normals(world, record);
    tl_pool_remove(&world->fogs, fog.id);
    return TL_OK;
}

tl_status tl_fog_get(const tl_world *world, tl_fog fog, tl_fog_desc *desc)
{
    const tl_fog_record *record = tl_pool_get(&world->fogs, fog.id);
    if (!record) {
        return TL_ERROR_STALE;
    }
    if (!desc) {
        return TL_ERROR_INVALID;
    }
    *desc = record->desc;
    return TL_OK;
}

tl_status tl_fog_set(tl_world *world, tl_fog fog, const tl_fog_desc *desc)
{
    const tl_fog_record *record = tl_pool_get(&world->fogs, fog.id);
    if (!record) {
        return stale(world);
    }
    tl_fog_record changed = *record;
    const tl_status status = describe(world, &changed, desc);
    if (status == TL_OK) {
        tl_fog_set_drift(&changed, world->time, tl_fog_drift(record, world->time));
        replace(world, fog.id, &changed);
    }
    return status;
}

tl_status tl_fog_move(tl_world *world, tl_fog fog, tl_point position)
{
    tl_fog_record *record = tl_pool_get(&world->fogs, fog.id);
    if (!record) {
        return stale(world);
    }
    tl_fog_record moved = *record;
    moved.desc.position = position;
    const char *fault = tl_fog_measure(&moved);
    if (fault) {
        return tl_world_fail(world, TL_ERROR_INVALID, fault);
    }
    *record = moved;
    tl_pool_place(&world->fogs, fog.id, record->bounds);
    return TL_OK;
}

tl_status tl_fog_switch(tl_world *world, tl_fog fog, bool on)
{
    tl_fog_record *record = tl_pool_get(&world->fogs, fog.id);
    if (!record) {
        return stale(world);
    }
    record->desc.off = !on;
    return TL_OK;
}

tl_status tl_fog_refresh(tl_world *world, tl_fog fog)
{
    const tl_fog_record *record = tl_pool_get(&world->fogs, fog.id);
    if (!record) {
        return stale(world);
    }
    keep_normals(world, record);
    return TL_OK;
}

tl_fog tl_fog_next(const tl_world *world, tl_fog fog)
{
    return (tl_fog){tl_pool_next(&world->fogs, fog.id)};
}
