// A light as it is at the world's time: along its path, flickering, or following the day.
#include "world/moment.h"

#include "base/arith.h"
#include "world/daylight.h"
#include "world/path.h"

enum {
    HERTZ = 4295, ///< 2^32 / 1,000,000: one step of noise a second, and a wave takes about two
    LOWEST_ELEVATION = 4 * TL_ONE,
    SWAY = 92682, ///< the square root of 2 on each axis, which makes at most 2 pixels
};

// Smooth value noise from 0 to 1. Its place wraps at 2^64 without a seam, so it is the same at any age.
static tl_fix noise(uint32_t seed, tl_time time, uint32_t rate)
{
    uint32_t stream = tl_hash32(seed + rate);
    uint64_t place = (uint64_t)time * rate + stream;
    uint32_t step = (uint32_t)(place >> 32) + stream;
    tl_fix from = (tl_fix)(tl_hash32(step) >> 16);
    tl_fix to = (tl_fix)(tl_hash32(step + 1) >> 16);
    return from + (tl_fix)tl_mul64(to - from, tl_smoothstep((tl_fix)((uint32_t)place >> 16)));
}

// How far a flame has sunk, from 0 to 1. The curve n^2 (2 - n) keeps it mostly bright, with brief dips.
static tl_fix flame_dip(uint32_t seed, tl_time time)
{
    tl_fix n = (4 * noise(seed, time, 53 * HERTZ / 10) + 3 * noise(seed, time, 113 * HERTZ / 10) +
                noise(seed, time, 229 * HERTZ / 10)) /
               8;
    return (tl_fix)tl_mul64(tl_mul64(n, n), 2 * TL_ONE - n);
}

static tl_vec flame_sway(uint32_t seed, tl_time time, tl_fix flicker)
{
    int64_t reach = tl_mul64(SWAY, flicker);
    return (tl_vec){(tl_fix)tl_mul64(2 * noise(seed, time, 61 * HERTZ / 10) - TL_ONE, reach),
                    (tl_fix)tl_mul64(2 * noise(seed, time, 71 * HERTZ / 10) - TL_ONE, reach)};
}

static tl_rgb multiply(tl_rgb a, tl_rgb b)
{
    return (tl_rgb){(tl_fix)tl_mul64(a.r, b.r), (tl_fix)tl_mul64(a.g, b.g), (tl_fix)tl_mul64(a.b, b.b)};
}

static void follow_day(tl_light_moment *now, const tl_light_desc *desc, tl_time time)
{
    tl_time into_day = (time % desc->day_length + desc->day_length) % desc->day_length;
    tl_fine_daylight day =
        tl_fine_daylight_at(desc->hour + (tl_fix)(into_day * TL_FIX(24) / desc->day_length));
    now->direction = (now->direction % TL_FIX(360) + day.direction) % TL_FIX(360);
    now->elevation = LOWEST_ELEVATION + (tl_fix)tl_mul64(now->elevation - LOWEST_ELEVATION, day.altitude);
    now->sky = multiply(now->color, day.sky);
    now->color = multiply(now->color, day.color);
    now->still = false;
}

tl_light_moment tl_light_now(const tl_world *world, uint32_t id, const tl_light_record *light)
{
    const tl_light_desc *desc = &light->desc;
    const tl_time time = world->time;
    tl_pose pose =
        tl_path_pose(&desc->path, light->path_length, (tl_pose){desc->position, desc->direction}, time);
    bool just_moved = light->moved_at <= time && light->moved_at > time - TL_MILLISECONDS(100);
    tl_light_moment now = {
        .position = pose.position,
        .direction = pose.rotation,
        .elevation = tl_max(desc->elevation, LOWEST_ELEVATION),
        .color = {(desc->color.r * desc->intensity + 127) / 255,
                  (desc->color.g * desc->intensity + 127) / 255,
                  (desc->color.b * desc->intensity + 127) / 255},
        .still = light->path_length == 0 && !just_moved,
    };
    if (TL_WITH_SUNS && desc->sun && desc->day_length) {
        follow_day(&now, desc, time);
    }
    if (desc->flicker) {
        uint32_t seed = tl_hash32(id);
        tl_fix left = TL_ONE - (tl_fix)tl_mul64(desc->flicker, flame_dip(seed, time));
        now.color = multiply(now.color, (tl_rgb){left, left, left});
        now.sway = flame_sway(seed, time, desc->flicker);
    }
    return now;
}
