// Stealth from two queries: is there a line of sight, and is it bright at the end of it?
#include "guards.h"

#include <stdlib.h>

#include "tallow/app.h"
#include "tallow/fix.h"

enum {
    GROWTH = TL_FIX(0.8) / TL_APP_STEPS_PER_SECOND, // in full light
    FADING = TL_FIX(0.3) / TL_APP_STEPS_PER_SECOND,
    TOUCH = TL_FIX(18),
};

tl_fix brightness_on(const tl_world *world, tl_point position, tl_caster body)
{
    return tl_rgb_brightness(tl_world_light_at(world, &(tl_probe){.position = position, .ignore = body}));
}

static tl_pose pose_of(const guard *watcher, const tl_world *world)
{
    tl_pose pose = {0};
    tl_caster_pose(world, watcher->body, &pose);
    return pose;
}

bool guard_sees(const guard *watcher, const tl_world *world, tl_point position, tl_fix brightness)
{
    tl_pose pose = pose_of(watcher, world);
    tl_viewer eyes = {
        .position = pose.position,
        .direction = pose.rotation,
        .radius = TL_FIX(190),
        .cone = TL_FIX(42),
        .height = TL_FIX(24),
    };
    return brightness >= VISIBLE_BRIGHTNESS && tl_world_can_see(world, &eyes, position);
}

void guard_watch(guard *watcher, const tl_world *world, tl_point position, tl_fix brightness)
{
    tl_point here = pose_of(watcher, world).position;
    tl_fix suspicion = watcher->suspicion;
    if (llabs(here.x - position.x) < TOUCH && llabs(here.y - position.y) < TOUCH) {
        suspicion += 3 * GROWTH;
    } else if (guard_sees(watcher, world, position, brightness)) {
        suspicion += brightness < TL_FIX(1) ? tl_fix_mul(GROWTH, brightness) : GROWTH;
    } else {
        suspicion -= suspicion < FADING ? suspicion : FADING;
    }
    watcher->suspicion = suspicion < TL_FIX(1) ? suspicion : TL_FIX(1);
}
