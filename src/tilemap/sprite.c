// Adding, changing and removing sprites, and keeping their casters with them.
#include "tilemap/sprite.h"

#include "tilemap/paint.h"
#include "world/path.h"
#include "world/records.h"

static const char *measure_picture(tl_sprite_record *record, const tl_tile *tile)
{
    if (!tile->image) {
        return NULL;
    }
    tl_vec size = tl_sprite_art_size(&record->desc, tile);
    if (tl_max(size.x, size.y) > TL_FIX(TL_QUAD_SIZE_MAX)) {
        return "tl_sprite_desc.tile is over 16,384 pixels a side: give a smaller width and height, or use a "
               "layer";
    }
    tl_point offset = tl_art_offset(tile, size.x, size.y);
    tl_coord reach = ((tl_coord)size.x + size.y) / (record->desc.upright ? 1 : 2) + TL_COORD(2);
    record->reach = tl_max64(record->reach, reach + tl_abs64(offset.x) + tl_abs64(offset.y));
    return NULL;
}

static const char *measure(tl_sprite_record *record)
{
    const tl_tile *tile = record->desc.tile;
    record->reach = 0;
    if (record->desc.paused || !tile->step_count) {
        return measure_picture(record, tile);
    }
    const char *fault = NULL;
    for (uint32_t i = 0; i < tile->step_count && !fault; i++) {
        fault = measure_picture(record, tile->steps[i].tile);
    }
    return fault;
}

static const char *sprite_fault(const tl_sprite_desc *desc)
{
    if (!desc->tile) {
        return "tl_sprite_desc.tile is NULL";
    }
    if (!tl_point_in_world(desc->position)) {
        return "tl_sprite_desc.position is beyond TL_WORLD_LIMIT";
    }
    if (!tl_field_within(desc->width, TL_QUAD_SIZE_MAX) || !tl_field_within(desc->height, TL_QUAD_SIZE_MAX)) {
        return "tl_sprite_desc.width and height must be from 0 to 16,384";
    }
    if (!TL_WITH_SMOOTH && desc->paint.smooth) {
        return TL_LEFT_OUT("tl_sprite_desc.paint.smooth", "smooth");
    }
    if (desc->flips & ~TL_FLIP_ALL) {
        return "tl_sprite_desc.flips has a bit that is not a tl_flip";
    }
    return tl_tile_fault(desc->tile);
}

// A sprite may outlive its caster, but a new caster must be there, and free.
static const char *caster_fault(const tl_world *world, const tl_sprite_record *sprite)
{
    uint32_t id = sprite->desc.caster.id;
    if (!id || id == sprite->led.id) {
        return NULL;
    }
    const tl_caster_record *caster = tl_pool_get(&world->casters, id);
    if (!caster) {
        return "tl_sprite_desc.caster was removed, or never added";
    }
    return caster->sprite ? "tl_sprite_desc.caster already follows another sprite" : NULL;
}

static const char *prepare(const tl_world *world, void *draft)
{
    tl_sprite_record *sprite = draft;
    tl_paint_fill_defaults(&sprite->desc.paint);
    const char *fault = sprite_fault(&sprite->desc);
    fault = fault ? fault : caster_fault(world, sprite);
    fault = fault ? fault : tl_path_prepare(&sprite->desc.path, world->tile_size, &sprite->path_length);
    return fault ? fault : measure(sprite);
}

static tl_rect accept(tl_world *world, void *draft, const void *old)
{
    (void)old;
    tl_sprite_record *sprite = draft;
    const tl_sprite_desc *desc = &sprite->desc;
    tl_caster_record *former = tl_pool_get(&world->casters, sprite->led.id);
    if (former && sprite->led.id != desc->caster.id) {
        former->sprite = 0;
        former->mirror_a = former->mirror_b = false;
    }
    sprite->led = desc->caster;
    world->last_floor_order = tl_min64(world->last_floor_order, desc->order);
    return tl_paint_bounds(&desc->paint, tl_path_bounds(&desc->path, desc->position, sprite->reach));
}

static const tl_record_kind sprites = {
    .pool = offsetof(tl_world, sprites),
    .desc_size = sizeof(tl_sprite_desc),
    .full = "there is no room for another sprite: raise tl_world_desc.sprites",
    .stale = "the tl_sprite was removed, or never added",
    .prepare = prepare,
    .accept = accept,
};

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

tl_sprite tl_sprite_add(tl_world *world, const tl_sprite_desc *desc)
{
    tl_sprite_record draft = {0};
    uint32_t id = tl_record_add(world, &sprites, &draft, desc);
    if (id) {
        lead_caster(world, id, &draft.desc);
    }
    return (tl_sprite){id};
}

tl_status tl_sprite_remove(tl_world *world, tl_sprite sprite)
{
    const tl_sprite_record *record = tl_record_find(world, &sprites, sprite.id);
    if (record && tl_pool_get(&world->casters, record->desc.caster.id)) {
        tl_caster_remove(world, record->desc.caster);
    }
    return tl_record_remove(world, &sprites, sprite.id);
}

tl_status tl_sprite_get(const tl_world *world, tl_sprite sprite, tl_sprite_desc *desc)
{
    return tl_record_get(world, &sprites, sprite.id, desc);
}

tl_status tl_sprite_set(tl_world *world, tl_sprite sprite, const tl_sprite_desc *desc)
{
    tl_sprite_record draft;
    tl_status status = tl_record_set(world, &sprites, sprite.id, &draft, desc);
    if (status == TL_OK) {
        lead_caster(world, sprite.id, &draft.desc);
    }
    return status;
}

tl_status tl_sprite_move(tl_world *world, tl_sprite sprite, tl_point position)
{
    tl_sprite_desc desc = {0};
    tl_sprite_get(world, sprite, &desc);
    desc.position = position;
    desc.path = (tl_path){0};
    return tl_sprite_set(world, sprite, &desc);
}

tl_status tl_sprite_turn(tl_world *world, tl_sprite sprite, tl_fix rotation)
{
    tl_sprite_desc desc = {0};
    tl_sprite_get(world, sprite, &desc);
    desc.rotation = rotation;
    return tl_sprite_set(world, sprite, &desc);
}

tl_status tl_sprite_play(tl_world *world, tl_sprite sprite, const tl_tile *tile)
{
    tl_sprite_desc desc = {0};
    if (tl_sprite_get(world, sprite, &desc) == TL_OK && (desc.tile != tile || desc.paused)) {
        desc.tile = tile;
        desc.start = world->time;
        desc.paused = false;
    }
    return tl_sprite_set(world, sprite, &desc);
}

tl_status tl_sprite_pose(const tl_world *world, tl_sprite sprite, tl_pose *pose)
{
    const tl_sprite_record *record = tl_record_find(world, &sprites, sprite.id);
    tl_status status = tl_record_readable(world, record, pose);
    if (status == TL_OK) {
        *pose = tl_sprite_pose_at(record, world->time);
    }
    return status;
}
