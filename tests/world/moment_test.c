// Lights and casters through time: flicker, days, trails and animated outlines.
#include "world/fixture.h"

#define WEEK TL_SECONDS(7 * 24 * 3600)

static double luma(tl_rgb light)
{
    return 0.299 * to_real(light.r) + 0.587 * to_real(light.g) + 0.114 * to_real(light.b);
}

static tl_vec trail_at(tl_world *world, tl_caster caster, tl_time time)
{
    tl_world_set_time(world, time);
    return tl_caster_trail(world, tl_pool_get(&world->casters, caster.id));
}

static void a_steady_light_is_its_colour_times_its_intensity(void **state)
{
    (void)state;
    tl_world *world = fresh_world(NULL);
    tl_light light = tl_light_add(world, &(tl_light_desc){.color = {255, 51, 0}, .intensity = TL_FIX(15)});
    tl_light_moment now = light_at(world, light, WEEK);
    assert_int_equal(now.color.r, TL_FIX(15));
    assert_int_equal(now.color.g, TL_FIX(3));
    assert_true(!now.color.b && !now.sky.r && !now.sway.x && !now.sway.y);
}

static void a_light_is_still_a_tenth_of_a_second_after_it_moves(void **state)
{
    (void)state;
    tl_world *world = fresh_world(NULL);
    tl_light light = tl_light_add(world, &(tl_light_desc){.flicker = TL_FIX(1)});
    assert_true(light_at(world, light, INT64_MIN).still);
    assert_true(light_at(world, light, 0).still);
    tl_light_move(world, light, tl_px(1, 0));
    assert_false(light_at(world, light, TL_MILLISECONDS(99)).still);
    tl_light_move(world, light, tl_px(1, 0));
    assert_true(light_at(world, light, TL_MILLISECONDS(100)).still);

    const tl_point points[] = {{0, 0}, {1, 0}};
    tl_light_set(world, light, &(tl_light_desc){.path = {.points = points, .count = 2}});
    assert_false(light_at(world, light, INT64_MAX).still);
}

static void flicker_is_smooth_lively_and_in_range_at_any_age(void **state)
{
    (void)state;
    tl_world *world = fresh_world(NULL);
    tl_light light = tl_light_add(world, &(tl_light_desc){.flicker = TL_FIX(0.5)});
    const tl_time starts[] = {TL_SECONDS(-10), 5000 * WEEK};
    for (int age = 0; age < 2; age++) {
        double low = 1, high = 0, widest = 0, slope = 0;
        int peaks = 0;
        tl_light_moment before = light_at(world, light, starts[age]);
        for (int i = 1; i <= 10000; i++) {
            tl_light_moment now = light_at(world, light, starts[age] + TL_MILLISECONDS(2 * i));
            double change = to_real(now.color.r - before.color.r);
            assert_near(change, 0, 0.02);
            assert_near(to_real(now.sway.x - before.sway.x), 0, 0.03);
            peaks += change < 0 && slope > 0;
            slope = change != 0 ? change : slope;
            low = fmin(low, to_real(now.color.r));
            high = fmax(high, to_real(now.color.r));
            widest = fmax(widest, hypot(to_real(now.sway.x), to_real(now.sway.y)));
            before = now;
        }
        assert_near(low, 0.58, 0.08);
        assert_near(high, 0.97, 0.03);
        assert_near(widest, 0.85, 0.15);
        assert_in_range(peaks, 3 * 20, 12 * 20);
    }
}

static void two_flames_do_not_flicker_together(void **state)
{
    (void)state;
    tl_world *world = fresh_world(NULL);
    const tl_light_desc flame = {.flicker = TL_FIX(1)};
    const tl_light lights[] = {tl_light_add(world, &flame), tl_light_add(world, &flame)};
    int agreed = 0;
    for (tl_time time = 0; time < TL_SECONDS(1000); time += TL_SECONDS(1)) {
        bool rose[2];
        for (int i = 0; i < 2; i++) {
            rose[i] =
                light_at(world, lights[i], time + 20000).color.r > light_at(world, lights[i], time).color.r;
        }
        agreed += rose[0] == rose[1];
    }
    assert_in_range(agreed, 430, 570);
}

static void the_day_has_a_warm_dawn_a_white_noon_an_orange_dusk_and_a_blue_night(void **state)
{
    (void)state;
    tl_daylight dawn = tl_daylight_at(TL_FIX(7));
    tl_daylight noon = tl_daylight_at(TL_FIX(12));
    tl_daylight dusk = tl_daylight_at(TL_FIX(17));
    tl_daylight night = tl_daylight_at(0);
    assert_true(dawn.color.r > dawn.color.g && dawn.color.g > dawn.color.b);
    assert_true(dusk.color.r > 1.5 * dusk.color.g && dusk.color.g > 2 * dusk.color.b);
    assert_true(night.color.b > 2 * night.color.r && night.sky.b > 2 * night.sky.r);
    assert_near((noon.color.r + noon.sky.r) / 255.0, 1.05, 0.03);
    assert_near((noon.color.b + noon.sky.b) / 255.0, 1.05, 0.03);
    assert_near(night.sky.g / 255.0, 0.15, 0.02);
    assert_int_equal(noon.altitude, TL_FIX(1));
    assert_int_equal(dawn.direction, TL_FIX(195));
    assert_int_equal(noon.direction, TL_FIX(270));
    assert_int_equal(dusk.direction, TL_FIX(345));
    assert_int_equal(tl_daylight_at(TL_FIX(17 - 24000)).color.g, dusk.color.g);
    assert_int_equal(tl_daylight_at(INT32_MIN).color.r, tl_daylight_at(TL_FIX(16)).color.r);
}

static void nothing_jumps_in_a_day_but_the_direction_of_no_light(void **state)
{
    (void)state;
    tl_world *world = fresh_world(NULL);
    tl_light sun = tl_light_add(world, &(tl_light_desc){.sun = true, .day_length = TL_SECONDS(24)});
    tl_light_moment before = light_at(world, sun, TL_SECONDS(-1));
    for (tl_time time = TL_SECONDS(-1); time < TL_SECONDS(25); time += 1003) {
        tl_light_moment now = light_at(world, sun, time);
        assert_near(luma(now.color), luma(before.color), 0.001);
        assert_near(luma(now.sky), luma(before.sky), 0.001);
        assert_near(to_real(now.elevation), to_real(before.elevation), 0.02);
        assert_in_range(now.elevation, TL_FIX(4), TL_FIX(45));
        if (luma(now.color) > 0.001) {
            assert_near(remainder(to_real(now.direction - before.direction), 360), 0, 0.02);
        }
        before = now;
    }
}

static void a_sun_scales_and_turns_the_day(void **state)
{
    (void)state;
    tl_world *world = fresh_world(NULL);
    const tl_time day = TL_SECONDS(30 * 24 * 3600);
    tl_light sun = tl_light_add(world, &(tl_light_desc){.sun = true,
                                                        .day_length = day,
                                                        .hour = TL_FIX(18),
                                                        .color = {255, 0, 0},
                                                        .intensity = TL_FIX(2),
                                                        .direction = TL_FIX(30),
                                                        .elevation = TL_FIX(70)});
    tl_light_moment noon = light_at(world, sun, 1000 * day + day / 4 * 3);
    assert_near(to_real(noon.color.r), 2 * tl_daylight_at(TL_FIX(12)).color.r / 255.0, 0.001);
    assert_near(to_real(noon.sky.r), 2 * tl_daylight_at(TL_FIX(12)).sky.r / 255.0, 0.001);
    assert_int_equal(noon.color.g, 0);
    assert_int_equal(noon.direction, TL_FIX(300));
    assert_int_equal(noon.elevation, TL_FIX(70));
    assert_false(noon.still);

    tl_light_set(world, sun, &(tl_light_desc){.sun = true, .elevation = TL_FIX_TINY});
    assert_int_equal(light_at(world, sun, 0).elevation, TL_FIX(4));
}

static void a_trail_lags_a_second_at_any_frame_rate_and_then_closes(void **state)
{
    (void)state;
    for (int32_t rate = 25; rate <= 1000; rate *= 5) {
        tl_world *world = fresh_world(NULL);
        tl_caster caster = tl_caster_add(world, &(tl_caster_desc){.wake = TL_FIX(20)});
        for (int32_t frame = 0; frame <= 10 * rate; frame++) {
            tl_world_set_time(world, WEEK + TL_SECONDS(frame) / rate);
            tl_caster_move(world, caster, to_point(50.0 * frame / rate, 0));
        }
        double lag = to_real(trail_at(world, caster, WEEK + TL_SECONDS(10)).x);
        assert_near(lag, -50, 1.5);
        assert_near(to_real(trail_at(world, caster, WEEK + TL_SECONDS(12)).x), lag * exp(-2), 0.01);
        assert_int_equal(trail_at(world, caster, INT64_MAX).x, 0);
        assert_int_equal(trail_at(world, caster, INT64_MIN).x, 0);
    }
}

static void a_trail_is_at_most_four_wakes_and_a_teleport_leaves_none(void **state)
{
    (void)state;
    tl_world *world = fresh_world(NULL);
    tl_caster caster = tl_caster_add(world, &(tl_caster_desc){.wake = TL_FIX(5)});
    tl_caster_move(world, caster, tl_px(30, 40));
    assert_near(to_real(trail_at(world, caster, 0).x), -12, 0.001);
    assert_near(to_real(trail_at(world, caster, 0).y), -16, 0.001);
    tl_caster_move(world, caster, tl_px(TL_WORLD_LIMIT, 40));
    assert_int_equal(tl_vec_length(trail_at(world, caster, 0)), 0);
}

static void a_trail_follows_a_path_and_outlasts_it(void **state)
{
    (void)state;
    tl_world *world = fresh_world(NULL);
    const tl_point points[] = {tl_px(0, 0), tl_px(0, 900)};
    const tl_path path = {.points = points, .count = 2, .speed = TL_FIX(30)};
    tl_caster caster = tl_caster_add(world, &(tl_caster_desc){.wake = TL_FIX(20), .path = path});
    assert_int_equal(trail_at(world, caster, TL_SECONDS(5)).y, TL_FIX(-30));
    tl_caster_move(world, caster, tl_px(0, 150));
    assert_near(to_real(trail_at(world, caster, TL_SECONDS(6)).y), -30 * exp(-1), 0.01);
}

static void a_caster_shows_its_own_outline_or_that_of_its_sprites_step(void **state)
{
    (void)state;
    const tl_outline outlines[4] = {0};
    const tl_tile pictures[] = {{.outline = &outlines[0]}, {.outline = &outlines[1]}};
    const tl_tile_step steps[] = {{&pictures[0], 100}, {&pictures[1], 100}};
    const tl_tile walking = {.steps = steps, .step_count = 2, .outline = &outlines[2]};
    tl_world *world = fresh_world(NULL);
    tl_caster caster = tl_caster_add(world, NULL);
    const tl_caster_record *record = tl_pool_get(&world->casters, caster.id);
    assert_null(tl_caster_now(world, record).outline);

    tl_sprite_desc desc = {.tile = &walking, .caster = caster, .start = TL_MILLISECONDS(60)};
    tl_sprite sprite = tl_sprite_add(world, &desc);
    tl_world_set_time(world, TL_MILLISECONDS(150));
    assert_ptr_equal(tl_caster_now(world, record).outline, &outlines[0]);
    tl_world_set_time(world, TL_MILLISECONDS(170));
    assert_ptr_equal(tl_caster_now(world, record).outline, &outlines[1]);
    desc.paused = true;
    tl_sprite_set(world, sprite, &desc);
    assert_ptr_equal(tl_caster_now(world, record).outline, &outlines[2]);
    tl_caster_set(world, caster, &(tl_caster_desc){.outline = &outlines[3]});
    assert_ptr_equal(tl_caster_now(world, record).outline, &outlines[3]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_steady_light_is_its_colour_times_its_intensity),
        cmocka_unit_test(a_light_is_still_a_tenth_of_a_second_after_it_moves),
        cmocka_unit_test(flicker_is_smooth_lively_and_in_range_at_any_age),
        cmocka_unit_test(two_flames_do_not_flicker_together),
        cmocka_unit_test(the_day_has_a_warm_dawn_a_white_noon_an_orange_dusk_and_a_blue_night),
        cmocka_unit_test(nothing_jumps_in_a_day_but_the_direction_of_no_light),
        cmocka_unit_test(a_sun_scales_and_turns_the_day),
        cmocka_unit_test(a_trail_lags_a_second_at_any_frame_rate_and_then_closes),
        cmocka_unit_test(a_trail_is_at_most_four_wakes_and_a_teleport_leaves_none),
        cmocka_unit_test(a_trail_follows_a_path_and_outlasts_it),
        cmocka_unit_test(a_caster_shows_its_own_outline_or_that_of_its_sprites_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
