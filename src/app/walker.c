// Walking: sliding along walls, turning, animating and carrying a light.
#include "tallow/app.h"
#include "tallow/fix.h"
#include "tallow/query.h"

#define DEFAULT_SPEED TL_FIX(120)
#define DEFAULT_TURN_SPEED TL_FIX(720)
#define FULL_TURN ((int64_t)TL_FIX(360))
// Pushing straight at a wall may still shift a disc by a rounding error.
#define LEAST_STRIDE (TL_FIX(1) / 64)
// How far a carried light keeps from walls.
#define HAND_RADIUS TL_FIX(1)
#define REACH_MAX TL_COORD(1024)

static int64_t clamp(int64_t value, int64_t low, int64_t high)
{
    if (value < low) {
        return low;
    }
    return value > high ? high : value;
}

static tl_fix per_step(tl_fix rate, tl_fix fallback)
{
    return tl_fix_div(rate > 0 ? rate : fallback, TL_FIX(TL_APP_STEPS_PER_SECOND));
}

// From -180 up to 180.
static tl_fix wrap_angle(int64_t degrees)
{
    return (tl_fix)(((degrees + FULL_TURN / 2) % FULL_TURN + FULL_TURN) % FULL_TURN - FULL_TURN / 2);
}

static tl_fix turn_toward(const tl_walker *walker, tl_fix angle, int64_t goal)
{
    tl_fix most = per_step(walker->turn_speed, DEFAULT_TURN_SPEED);
    return wrap_angle(angle + clamp(wrap_angle(goal - angle), -most, most));
}

// One who is already outside may come in, but go no farther out.
static tl_fix confine(tl_coord from, tl_fix step, int32_t low, int32_t high, tl_fix margin)
{
    int64_t back = TL_COORD(low) + margin - from, on = TL_COORD(high) - margin - from;
    return (tl_fix)clamp(step, back < 0 ? back : 0, on > 0 ? on : 0);
}

static tl_vec confine_step(const tl_walker *walker, tl_vec step)
{
    tl_rect bounds = walker->bounds;
    if (bounds.right <= bounds.left || bounds.bottom <= bounds.top) {
        return step;
    }
    return (tl_vec){confine(walker->position.x, step.x, bounds.left, bounds.right, walker->radius),
                    confine(walker->position.y, step.y, bounds.top, bounds.bottom, walker->radius)};
}

static bool advance(tl_walker *walker, const tl_world *world, tl_vec movement)
{
    tl_fix stride = per_step(walker->speed, DEFAULT_SPEED);
    tl_vec step = {tl_fix_mul(movement.x, stride), tl_fix_mul(movement.y, stride)};
    tl_point from = walker->position;
    if (walker->radius > 0) {
        tl_point to = tl_world_slide(world, from, confine_step(walker, step), walker->radius);
        step = (tl_vec){(tl_fix)(to.x - from.x), (tl_fix)(to.y - from.y)};
    }
    step = confine_step(walker, step);
    walker->position = (tl_point){from.x + step.x, from.y + step.y};
    return tl_vec_length(step) >= LEAST_STRIDE;
}

static void face(const tl_walker *walker, tl_sprite_desc *sprite, tl_vec movement)
{
    if (!sprite->upright) {
        int64_t heading = tl_fix_atan2(movement.y, movement.x);
        sprite->rotation = turn_toward(walker, sprite->rotation, heading - walker->facing);
        return;
    }
    // A stick that is pushed nearly straight up or down should not make it flit from side to side.
    if (movement.x > TL_FIX(0.1) || movement.x < TL_FIX(-0.1)) {
        bool art_looks_left = tl_fix_cos(walker->facing) < 0;
        bool mirrored = (movement.x < 0) != art_looks_left;
        sprite->flips = (uint8_t)((sprite->flips & ~TL_FLIP_X) | (mirrored ? TL_FLIP_X : 0));
    }
}

static tl_vec mirror_like(const tl_sprite_desc *sprite, tl_vec offset)
{
    return (tl_vec){sprite->flips & TL_FLIP_X ? -offset.x : offset.x, offset.y};
}

// The hand is measured once, since measuring it after each turn would let rounding errors add up.
static void pick_up(tl_walker *walker, const tl_world *world, const tl_sprite_desc *sprite)
{
    tl_pose pose;
    if (walker->in_hand.id == walker->light.id || tl_light_pose(world, walker->light, &pose) != TL_OK) {
        return;
    }
    tl_vec offset = {(tl_fix)clamp(pose.position.x - walker->position.x, -REACH_MAX, REACH_MAX),
                     (tl_fix)clamp(pose.position.y - walker->position.y, -REACH_MAX, REACH_MAX)};
    walker->hand = mirror_like(sprite, tl_vec_rotate(offset, -wrap_angle(sprite->rotation)));
    walker->in_hand = walker->light;
}

static void carry(const tl_walker *walker, tl_world *world, const tl_sprite_desc *sprite, tl_vec movement)
{
    tl_light_desc light;
    if (tl_light_get(world, walker->light, &light) != TL_OK) {
        return;
    }
    tl_vec offset = tl_vec_rotate(mirror_like(sprite, walker->hand), sprite->rotation);
    tl_point place = {walker->position.x + offset.x, walker->position.y + offset.y};
    if (walker->radius > 0) {
        place = tl_world_slide(world, walker->position, offset, HAND_RADIUS);
    }
    if (place.x != light.position.x || place.y != light.position.y || light.path.points) {
        tl_light_move(world, walker->light, place);
    }
    if (movement.x || movement.y) {
        tl_light_turn(world, walker->light,
                      turn_toward(walker, light.direction, tl_fix_atan2(movement.y, movement.x)));
    }
}

bool tl_walker_step(tl_walker *walker, tl_world *world, tl_vec movement)
{
    tl_sprite_desc sprite;
    bool seen = tl_sprite_get(world, walker->sprite, &sprite) == TL_OK;
    if (!seen) {
        sprite = (tl_sprite_desc){0};
    }
    pick_up(walker, world, &sprite);

    bool pushed = movement.x || movement.y;
    bool moved = pushed && advance(walker, world, movement);
    if (seen) {
        if (pushed) {
            face(walker, &sprite, movement);
        }
        if (moved && sprite.paused) {
            sprite.start = tl_world_time(world);
        }
        sprite.paused = !moved;
        sprite.position = walker->position;
        sprite.path = (tl_path){0};
        tl_sprite_set(world, walker->sprite, &sprite);
    }
    carry(walker, world, &sprite, movement);
    return moved;
}
