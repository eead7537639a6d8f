// A sprite as it is at the world's time, as a run.
#include "tilemap/sprite.h"

#include "tilemap/paint.h"
#include "world/path.h"

static const tl_tile *shown_tile(const tl_sprite_desc *desc, tl_time time)
{
    return desc->paused ? desc->tile
                        : tl_tile_at(desc->tile, (tl_time)((uint64_t)time - (uint64_t)desc->start));
}

tl_pose tl_sprite_pose_at(const tl_sprite_record *sprite, tl_time time)
{
    const tl_sprite_desc *desc = &sprite->desc;
    return tl_path_pose(&desc->path, sprite->path_length, (tl_pose){desc->position, desc->rotation}, time);
}

static tl_fix flipped_height(const tl_sprite_desc *desc, tl_vec size)
{
    return desc->flips & TL_FLIP_DIAGONAL ? size.x : size.y;
}

tl_coord tl_sprite_bottom(const tl_world *world, const tl_sprite_record *sprite)
{
    const tl_sprite_desc *desc = &sprite->desc;
    tl_coord y = tl_sprite_pose_at(sprite, world->time).position.y;
    if (desc->upright) {
        return y;
    }
    return y + flipped_height(desc, tl_sprite_art_size(desc, shown_tile(desc, world->time))) / 2;
}

static tl_point turn_step(tl_point step, tl_fix degrees)
{
    if (!degrees || (!step.x && !step.y)) {
        return step;
    }
    tl_vec axis = tl_vec_from_angle(degrees);
    return (tl_point){tl_round_shift(step.x * axis.x - step.y * axis.y, 16),
                      tl_round_shift(step.x * axis.y + step.y * axis.x, 16)};
}

bool tl_sprite_add_run(tl_builder *builder, const tl_world *world, const tl_sprite_record *sprite)
{
    const tl_sprite_desc *desc = &sprite->desc;
    const tl_tile *tile = shown_tile(desc, world->time);
    if (!tile->image) {
        return true;
    }
    tl_pose pose = tl_sprite_pose_at(sprite, world->time);
    pose.rotation = desc->upright ? desc->rotation : pose.rotation;
    tl_point place = tl_paint_place(&desc->paint, builder, pose.position);
    tl_vec size = tl_sprite_art_size(desc, tile);
    tl_point to_center = tl_art_offset(tile, size.x, size.y);
    to_center.y -= desc->upright ? flipped_height(desc, size) / 2 : 0;
    to_center = turn_step(to_center, pose.rotation);

    tl_frame_run run = tl_paint_run(&desc->paint, builder->view);
    run.surface.owner = tl_pool_get(&world->casters, desc->caster.id) ? desc->caster.id : 0;
    run.surface.upright = desc->upright;
    run.surface.foot = desc->upright ? tl_saturate(place.y) : 0;
    tl_placed_art art = {.tile = tile,
                         .center = {place.x + to_center.x, place.y + to_center.y},
                         .width = size.x,
                         .height = size.y,
                         .rotation = pose.rotation,
                         .flips = desc->flips,
                         .smooth = desc->paint.smooth};
    return tl_art_add_run(builder, art, &run);
}
