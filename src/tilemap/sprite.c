// Adding, changing and removing sprites, and keeping their casters with them.
#include "tilemap/sprite.h"

#include "tilemap/paint.h"
#include "world/path.h"

static const char *const far_position = "sprite.position is beyond TL_WORLD_LIMIT";

static tl_status fail_stale(tl_world *world)
{
    return tl_world_fail(world, TL_ERROR_STALE, "sprite: the handle is stale");
}

static const char *measure_picture(tl_sprite_record *record, const tl_tile *tile)
{
    if (!tile->image) {
        return NULL;
    }
    tl_vec size = tl_sprite_art_size(&record->desc, tile);
    if (tl_max(size.x, size.y) > TL_FIX(TL_QUAD_SIZE_MAX)) {
        return "sprite.tile is over 16,384 pixels a side: give a smaller width and height, or use a layer";
    }
    tl_point offset = tl_art_offset(tile, size.x, size.y);
    tl_coord reach = ((tl_coord)size.x + size.y) / (record->desc.upright ? 1 : 2) + TL_COORD(2);
    record->reach = tl_max64(record->reach, reach + tl_abs64(offset.x) + tl_abs64(offset.y));
    return NULL;
}

static const char *measure(tl_sprite_record *record)
{
    const tl_tile *tile = record->desc.tile;
    if (record->desc.paused || !tile->step_count) {
        return measure_picture(record, tile);
    }
    const char *fault = NULL;
    for (uint32_t i = 0; i < tile->step_count && !fault; i++) {
        fault = measure_picture(record, tile->steps[i].tile);
    }
    return fault;
}

static const char *prepare(const tl_world *world, const tl_sprite_desc *desc, tl_sprite_record *record)
{
    if (!desc || !desc->tile) {
        return "sprite.tile is NULL";
    }
    if (!tl_point_in_world(desc->position)) {
        return far_position;
    }
    if (tl_min(desc->width, desc->height) < 0 ||
        tl_max(desc->width, desc->height) > TL_FIX(TL_QUAD_SIZE_MAX)) {
        return "sprite.width and height must be from 0 to 16,384";
    }
    if (desc->flips & ~TL_FLIP_ALL) {
        return "sprite.flips has a bit that is not a tl_flip";
    }
    *record = (tl_sprite_record){.desc = *desc};
    tl_paint_fill_defaults(&record->desc.paint);
    const char *fault = tl_tile_fault(desc->tile);
    fault = fault ? fault : tl_path_prepare(&record->desc.path, world->tile_size, &record->path_length);
    return fault ? fault : measure(record);
}

// `id` and `former` are the sprite and its caster until now, or 0. A caster that it has lost is no fault.
static tl_status check(tl_world *world, const tl_sprite_desc *desc, uint32_t id, tl_caster former,
                       tl_sprite_record *record)
{
    const char *fault = prepare(world, desc, record);
    if (fault) {
        tl_world_fail(world, TL_ERROR_INVALID, fault);
        return TL_ERROR_INVALID;
    }
    const tl_caster_record *caster = tl_pool_get(&world->casters, desc->caster.id);
    if (!caster && desc->caster.id && desc->caster.id != former.id) {
        return tl_world_fail(world, TL_ERROR_STALE, "sprite.caster is stale");
    }
    if (caster && caster->sprite && caster->sprite != id) {
        return tl_world_fail(world, TL_ERROR_INVALID, "sprite.caster already follows another sprite");
    }
    return TL_OK;
}

static tl_fix caster_size(tl_fix drawn, tl_fix present)
{
    return drawn ? tl_min(drawn, TL_FIX(TL_CASTER_SIZE_MAX)) : present;
}

static void lead_caster(tl_world *world, uint32_t id, const tl_sprite_desc *sprite)
{
    tl_caster_record *record = tl_pool_get(&world->casters, sprite->caster.id);
    tl_caster_desc caster;
    if (!record || tl_caster_get(world, sprite->caster, &caster) != TL_OK) {
        return;
    }
    bool diagonal = sprite->flips & TL_FLIP_DIAGONAL;
    bool flip_x = sprite->flips & TL_FLIP_X;
    bool flip_y = sprite->flips & TL_FLIP_Y;
    tl_vec size = tl_sprite_art_size(sprite, sprite->paused ? sprite->tile : tl_tile_at(sprite->tile, 0));
    caster.position = sprite->position;
    caster.path = sprite->path;
    caster.rotation = sprite->rotation;
    if (sprite->upright) {
        caster.path.turn = false;
        caster.rotation = 0;
        size = diagonal ? (tl_vec){size.y, size.y} : (tl_vec){size.x, size.x};
    } else if (diagonal) {
        caster.rotation = sprite->rotation % TL_FIX(360) + TL_FIX(90);
    }
    caster.width = caster_size(size.x, caster.width);
    caster.depth = caster_size(size.y, caster.depth);
    tl_caster_set(world, sprite->caster, &caster);
    record->sprite = id;
    if (sprite->upright) {
        record->mirror_a = record->mirror_b = flip_x;
    } else {
        // The diagonal flip is a flip in y and then a quarter turn, which exchanges the other two flips.
        record->mirror_a = diagonal ? flip_y : flip_x;
        record->mirror_b = diagonal ? !flip_x : flip_y;
    }
}

static void release_caster(tl_world *world, tl_caster caster)
{
    tl_caster_record *record = tl_pool_get(&world->casters, caster.id);
    if (record) {
        record->sprite = 0;
        record->mirror_a = record->mirror_b = false;
    }
}

// Tells the pool and the caster of a change to a record.
static tl_status settle(tl_world *world, uint32_t id, const tl_sprite_record *record)
{
    const tl_sprite_desc *desc = &record->desc;
    tl_rect bounds = tl_path_bounds(&desc->path, desc->position, record->reach);
    tl_pool_place(&world->sprites, id, tl_paint_bounds(&desc->paint, bounds));
    lead_caster(world, id, desc);
    return TL_OK;
}

tl_sprite tl_sprite_add(tl_world *world, const tl_sprite_desc *desc)
{
    tl_sprite_record prepared;
    if (check(world, desc, 0, (tl_caster){0}, &prepared) != TL_OK) {
        return (tl_sprite){0};
    }
    uint32_t id = tl_pool_add(&world->sprites);
    tl_sprite_record *record = tl_pool_get(&world->sprites, id);
    if (!record) {
        tl_world_fail(world, TL_ERROR_FULL, "the world is full of sprites: raise tl_world_desc.sprites");
        return (tl_sprite){0};
    }
    *record = prepared;
    settle(world, id, record);
    return (tl_sprite){id};
}

tl_status tl_sprite_remove(tl_world *world, tl_sprite sprite)
{
    const tl_sprite_record *record = tl_pool_get(&world->sprites, sprite.id);
    if (!record) {
        return fail_stale(world);
    }
    if (tl_pool_get(&world->casters, record->desc.caster.id)) {
        tl_caster_remove(world, record->desc.caster);
    }
    tl_pool_remove(&world->sprites, sprite.id);
    return TL_OK;
}

tl_status tl_sprite_get(const tl_world *world, tl_sprite sprite, tl_sprite_desc *desc)
{
    const tl_sprite_record *record = tl_pool_get(&world->sprites, sprite.id);
    if (!record || !desc) {
        return record ? TL_ERROR_INVALID : TL_ERROR_STALE;
    }
    *desc = record->desc;
    return TL_OK;
}

tl_status tl_sprite_set(tl_world *world, tl_sprite sprite, const tl_sprite_desc *desc)
{
    tl_sprite_record *record = tl_pool_get(&world->sprites, sprite.id);
    if (!record) {
        return fail_stale(world);
    }
    tl_sprite_record prepared;
    tl_status status = check(world, desc, sprite.id, record->desc.caster, &prepared);
    if (status != TL_OK) {
        return status;
    }
    release_caster(world, record->desc.caster);
    *record = prepared;
    return settle(world, sprite.id, record);
}

tl_status tl_sprite_move(tl_world *world, tl_sprite sprite, tl_point position)
{
    tl_sprite_record *record = tl_pool_get(&world->sprites, sprite.id);
    if (!record) {
        return fail_stale(world);
    }
    if (!tl_point_in_world(position)) {
        return tl_world_fail(world, TL_ERROR_INVALID, far_position);
    }
    record->desc.position = position;
    record->desc.path = (tl_path){0};
    record->path_length = 0;
    return settle(world, sprite.id, record);
}

tl_status tl_sprite_turn(tl_world *world, tl_sprite sprite, tl_fix rotation)
{
    tl_sprite_record *record = tl_pool_get(&world->sprites, sprite.id);
    if (!record) {
        return fail_stale(world);
    }
    record->desc.rotation = rotation;
    return settle(world, sprite.id, record);
}

tl_status tl_sprite_play(tl_world *world, tl_sprite sprite, const tl_tile *tile)
{
    tl_sprite_desc desc;
    if (tl_sprite_get(world, sprite, &desc) != TL_OK) {
        return fail_stale(world);
    }
    if (desc.tile == tile && !desc.paused) {
        return TL_OK;
    }
    desc.tile = tile;
    desc.start = world->time;
    desc.paused = false;
    return tl_sprite_set(world, sprite, &desc);
}

tl_status tl_sprite_pose(const tl_world *world, tl_sprite sprite, tl_pose *pose)
{
    const tl_sprite_record *record = tl_pool_get(&world->sprites, sprite.id);
    if (!record || !pose) {
        return record ? TL_ERROR_INVALID : TL_ERROR_STALE;
    }
    const tl_sprite_desc *desc = &record->desc;
    *pose = tl_path_pose(&desc->path, record->path_length, (tl_pose){desc->position, desc->rotation},
                         world->time);
    return TL_OK;
}
