// A world's casters as records: their limits, their defaults, and what they show and trail at each moment.
#include "base/geometry.h"
#include "frame/image.h"
#include "world/moment.h"
#include "world/path.h"
#include "world/records.h"

enum {
    TRAIL_WAKES = 4,    ///< the longest trail
    TRAIL_SECONDS = 12, ///< after this long, nothing is left of one
};

static tl_pose pose_at(const tl_caster_record *caster, tl_time time)
{
    tl_pose rest = {caster->desc.position, caster->desc.rotation};
    return tl_path_pose(&caster->desc.path, caster->path_length, rest, time);
}

static const tl_outline *sprite_outline(const tl_world *world, uint32_t id)
{
    const tl_sprite_record *sprite = tl_pool_get(&world->sprites, id);
    if (!sprite || !sprite->desc.tile) {
        return NULL;
    }
    const tl_sprite_desc *desc = &sprite->desc;
    tl_time elapsed = (tl_time)((uint64_t)world->time - (uint64_t)desc->start);
    const tl_tile *showing = desc->paused ? desc->tile : tl_tile_at(desc->tile, elapsed);
    return showing ? showing->outline : NULL;
}

tl_caster_moment tl_caster_now(const tl_world *world, const tl_caster_record *caster)
{
    const tl_caster_desc *desc = &caster->desc;
    tl_caster_moment now = {pose_at(caster, world->time),
                            desc->outline ? desc->outline : sprite_outline(world, caster->sprite)};
    if (now.outline && now.outline->setback) {
        // Both curves must stay in the circle by which the caster is found.
        const tl_fix room = (tl_vec_length((tl_vec){desc->width, desc->depth}) - desc->depth) / 2;
        const tl_fix back = tl_min((tl_fix)((int64_t)desc->depth * now.outline->setback / 255), room);
        const tl_vec step = tl_vec_rotate((tl_vec){0, caster->mirror_b ? back : -back}, now.pose.rotation);
        now.pose.position = tl_point_add(now.pose.position, step);
    }
    return now;
}

static tl_vec shorten_trail(tl_vec trail, tl_fix wake)
{
    tl_fix longest = TRAIL_WAKES * wake;
    return tl_vec_length(trail) > longest ? tl_vec_scale(tl_vec_unit(trail), longest) : trail;
}

// The end of a trail closes on the caster by exp(-seconds), so at a steady speed it is one second behind.
tl_vec tl_caster_trail(const tl_world *world, const tl_caster_record *caster)
{
    const tl_time now = world->time;
    const tl_fix wake = caster->desc.wake;
    if (wake && tl_path_is_set(&caster->desc.path)) {
        tl_point before = pose_at(caster, now - TL_SECONDS(1)).position;
        return shorten_trail(tl_point_from(before, pose_at(caster, now).position), wake);
    }
    if (!wake || caster->moved_at > now || caster->moved_at < now - TL_SECONDS(TRAIL_SECONDS)) {
        return (tl_vec){0, 0};
    }
    tl_fix seconds = (tl_fix)((now - caster->moved_at) * TL_ONE / TL_SECONDS(1));
    return shorten_trail(tl_vec_scale(caster->trail, tl_fix_exp_neg(seconds)), wake);
}

// The end of the trail stays where it is while the caster steps away, unless the step is a teleport.
static void drag_trail(const tl_world *world, tl_caster_record *caster, const tl_caster_record *old)
{
    tl_vec back = tl_point_from(pose_at(old, world->time).position, pose_at(caster, world->time).position);
    if (!back.x && !back.y && tl_path_is_set(&old->desc.path) == tl_path_is_set(&caster->desc.path)) {
        return;
    }
    const tl_fix wake = caster->desc.wake;
    bool walked = wake && tl_vec_length(back) <= tl_max(TRAIL_WAKES * wake, 2 * world->tile_size);
    caster->trail = walked ? shorten_trail(tl_vec_add(tl_caster_trail(world, old), back), wake) : (tl_vec){0};
    caster->moved_at = world->time;
}

static const char *caster_fault(const tl_caster_desc *desc)
{
    if (!tl_point_in_world(desc->position)) {
        return "tl_caster_desc.position must be within 1000000000 pixels of the origin";
    }
    if (!tl_field_within(desc->width, TL_CASTER_SIZE_MAX)) {
        return "tl_caster_desc.width must be from 0 to 2048";
    }
    if (!tl_field_within(desc->depth, TL_CASTER_SIZE_MAX)) {
        return "tl_caster_desc.depth must be from 0 to 2048";
    }
    if (!tl_field_within(desc->height, TL_CASTER_SIZE_MAX)) {
        return "tl_caster_desc.height must be from 0 to 2048";
    }
    if (!TL_WITH_WAKES && desc->wake) {
        return TL_LEFT_OUT("tl_caster_desc.wake", "wakes");
    }
    if (!tl_field_within(desc->wake, 512)) {
        return "tl_caster_desc.wake must be from 0 to 512";
    }
    return desc->outline ? tl_outline_fault(desc->outline) : NULL;
}

static const char *prepare(const tl_world *world, void *draft)
{
    tl_caster_record *caster = draft;
    tl_caster_desc *desc = &caster->desc;
    desc->width = tl_field_or(desc->width, world->tile_size);
    desc->depth = tl_field_or(desc->depth, desc->width);
    desc->height = tl_field_or(desc->height, world->tile_size);
    desc->mask = desc->mask ? desc->mask : 1;
    const char *fault = caster_fault(desc);
    return fault ? fault : tl_path_prepare(&desc->path, world->tile_size, &caster->path_length);
}

static tl_rect accept(tl_world *world, void *draft, const void *old)
{
    tl_caster_record *caster = draft;
    const tl_caster_desc *desc = &caster->desc;
    if (TL_WITH_WAKES && old) {
        drag_trail(world, caster, old);
    }
    tl_fix radius = tl_vec_length((tl_vec){desc->width, desc->depth}) / 2;
    return tl_path_bounds(&desc->path, desc->position, radius + (TRAIL_WAKES + 1) * desc->wake);
}

static const tl_record_kind casters = {
    .pool = offsetof(tl_world, casters),
    .desc_size = sizeof(tl_caster_desc),
    .full = "there is no room for another caster: raise tl_world_desc.casters",
    .stale = "the tl_caster was removed, or never added",
    .length = offsetof(tl_caster_desc, width),
    .plain_length = "tl_caster_desc.width is under 1/64 of a pixel: write TL_FIX(pixels)",
    .prepare = prepare,
    .accept = accept,
};

tl_caster tl_caster_add(tl_world *world, const tl_caster_desc *desc)
{
    tl_caster_record draft = {.moved_at = INT64_MIN};
    return (tl_caster){tl_record_add(world, &casters, &draft, desc)};
}

tl_status tl_caster_remove(tl_world *world, tl_caster caster)
{
    return tl_record_remove(world, &casters, caster.id);
}

tl_status tl_caster_get(const tl_world *world, tl_caster caster, tl_caster_desc *desc)
{
    return tl_record_get(world, &casters, caster.id, desc);
}

tl_status tl_caster_set(tl_world *world, tl_caster caster, const tl_caster_desc *desc)
{
    tl_caster_record draft;
    return tl_record_set(world, &casters, caster.id, &draft, desc);
}

tl_status tl_caster_move(tl_world *world, tl_caster caster, tl_point position)
{
    tl_caster_record draft;
    tl_status status = tl_record_draft(world, &casters, caster.id, &draft);
    draft.desc.position = position;
    draft.desc.path = (tl_path){0};
    return status == TL_OK ? tl_record_commit(world, &casters, caster.id, &draft) : status;
}

tl_status tl_caster_turn(tl_world *world, tl_caster caster, tl_fix rotation)
{
    tl_caster_record draft;
    tl_status status = tl_record_draft(world, &casters, caster.id, &draft);
    draft.desc.rotation = rotation;
    return status == TL_OK ? tl_record_commit(world, &casters, caster.id, &draft) : status;
}

tl_status tl_caster_pose(const tl_world *world, tl_caster caster, tl_pose *pose)
{
    const tl_caster_record *record = tl_record_find(world, &casters, caster.id);
    tl_status status = tl_record_readable(world, record, pose);
    if (status == TL_OK) {
        *pose = pose_at(record, world->time);
    }
    return status;
}

tl_caster tl_caster_next(const tl_world *world, tl_caster caster)
{
    return (tl_caster){tl_record_next(world, &casters, caster.id)};
}
