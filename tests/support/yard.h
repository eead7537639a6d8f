// A seeded world with some of everything that changes light, for tests that compare two ways to draw it.
#ifndef TL_TESTS_YARD_H
#define TL_TESTS_YARD_H

#include "support/test.h"

enum {
    YARD_WIDTH = 150,
    YARD_HEIGHT = 101,
    YARD_PIXELS = YARD_WIDTH * YARD_HEIGHT,
};

static const tl_view yard_view = {.x = -7, .y = 5, .width = YARD_WIDTH, .height = YARD_HEIGHT};

static inline tl_point yard_point(dice *d)
{
    const double x = roll_real(d, 0, YARD_WIDTH);
    return to_point(x, roll_real(d, 0, YARD_HEIGHT));
}

static inline tl_color yard_color(dice *d, int32_t most)
{
    const uint8_t r = (uint8_t)roll_int(d, 1, most);
    const uint8_t g = (uint8_t)roll_int(d, 1, most);
    return (tl_color){r, g, (uint8_t)roll_int(d, 1, most)};
}

/// Three lights of `intensity`, with walls, casters, a lit fog and a slanted, unlit one.
static inline tl_world *yard_create(dice *d, double intensity)
{
    tl_world *world = tl_world_create(&(tl_world_desc){.tile_size = 16, .look.ambient = yard_color(d, 60)});
    for (int i = 0; i < 3; i++) {
        tl_light_desc light = {.intensity = to_fix(intensity), .radius = TL_FIX(110), .size = TL_FIX(2 * i)};
        light.position = yard_point(d);
        light.color = yard_color(d, 255);
        tl_light_add(world, &light);
        tl_caster_add(world, &(tl_caster_desc){.position = yard_point(d)});
        tl_wall_add(world, &(tl_wall_desc){.position = yard_point(d),
                                           .solid = {.height = TL_FIX(10 * i), .face = TL_FIX(3 * i)}});
    }
    tl_fog_add(world, &(tl_fog_desc){.across = tl_px(120, 0),
                                     .down = tl_px(0, 90),
                                     .style = TL_FOG_BRIGHT,
                                     .color = yard_color(d, 120)});
    tl_fog_add(world, &(tl_fog_desc){.position = tl_px(60, 10),
                                     .across = tl_px(80, 20),
                                     .down = tl_px(-20, 70),
                                     .color = yard_color(d, 120),
                                     .unlit = true});
    assert_string_equal(tl_world_error(world), "");
    return world;
}

#endif
