// Lights on a bare floor, against their equations.
#include "support/lab.h"

static tl_light_desc lamp;

static double falloff(double x, double y)
{
    const double d = hypot(x - to_real(lamp.position.x), y - to_real(lamp.position.y)) / to_real(lamp.radius);
    const double smooth = (1 - d * d) * (1 - d * d);
    const double kinds[] = {[TL_FALLOFF_SMOOTH] = smooth,
                            [TL_FALLOFF_LINEAR] = 1 - d,
                            [TL_FALLOFF_INVERSE_SQUARE] = smooth / (1 + 15 * d * d),
                            [TL_FALLOFF_NONE] = 1};
    return d < 1 ? 255 * kinds[lamp.falloff] : 0;
}

static void each_falloff_follows_its_equation_at_any_radius(void **state)
{
    (void)state;
    const double places[][3] = {{70.3, 85.6, 9}, {70.3, 85.6, 75}, {-300, 20, 700}, {5000, -2000, 8000}};
    for (int kind = TL_FALLOFF_SMOOTH; kind <= TL_FALLOFF_NONE; kind++) {
        for (int i = 0; i < 4; i++) {
            open_lab((tl_look){0});
            lamp = (tl_light_desc){.position = to_point(places[i][0], places[i][1]),
                                   .radius = to_fix(places[i][2]),
                                   .falloff = (tl_falloff)kind};
            add_light(lamp);
            assert_drawn(falloff, 1.5);
        }
    }
}

static void colours_add_up_to_twice_the_art(void **state)
{
    (void)state;
    open_lab((tl_look){.ambient = {51, 51, 51}, .background = {100, 100, 200}});
    lamp = flood(80, 80, 50);
    lamp.color = (tl_color){255, 102, 0};
    const tl_light light = add_light(lamp);
    shoot();
    assert_int_equal(color_at(9, 9), 120 << 16 | 60 << 8 | 40);
    lamp.color = (tl_color){255, 255, 255};
    lamp.intensity = TL_FIX(15);
    for (int i = 0; i < 20; i++) {
        add_light(lamp);
    }
    assert_int_equal(tl_light_switch(world, light, false), TL_OK);
    shoot();
    assert_int_equal(color_at(9, 9), 200 << 16 | 200 << 8 | 255);
}

static void two_hundred_faint_lights_all_count(void **state)
{
    (void)state;
    open_lab((tl_look){0});
    for (int i = 0; i < 200; i++) {
        lamp = flood(i, 80, 50);
        lamp.intensity = to_fix(1.0 / 256);
        add_light(lamp);
    }
    shoot();
    assert_near(level(40, 120), 255 * 200 / 256.0, 1);
}

static double lighthouse(double x, double y)
{
    const double angle = atan2(y - to_real(lamp.position.y), x - to_real(lamp.position.x)) * 180 / PI;
    return falloff(x, y) *
           unit(to_real(lamp.cone) / fabs(remainder(angle - to_real(lamp.direction), 360)) - 1);
}

static void a_cone_is_full_within_half_its_angle_and_dark_beyond_it(void **state)
{
    (void)state;
    const int32_t cones[] = {4, 25, 60, 90, 135, 180};
    for (int i = 0; i < 12; i++) {
        open_lab((tl_look){0});
        lamp = (tl_light_desc){.position = to_point(78.2, 81.7),
                               .radius = TL_FIX(120),
                               .direction = TL_FIX(i * 75 - 360),
                               .cone = TL_FIX(cones[i % 6])};
        add_light(lamp);
        assert_drawn(lighthouse, 3);
    }
}

static void a_cookie_colours_the_light_and_turns_with_it(void **state)
{
    (void)state;
    // Red, green, blue and clear quarters, clockwise from the top left.
    const uint32_t quarters[] = {0xFFFF0000, 0xFF00FF00, 0xFF0000FF, 0x00FFFFFF};
    const uint32_t expected[] = {0xFF0000, 0x00FF00, 0x0000FF, 0};
    const int places[][2] = {{50, 50}, {110, 50}, {110, 110}, {50, 110}};
    uint32_t texels[64];
    for (int i = 0; i < 64; i++) {
        texels[i] = quarters[i < 32 ? i % 8 / 4 : 3 - i % 8 / 4];
    }
    const tl_image cookie = {.pixels = texels, .width = 8, .height = 8};
    for (int turns = 0; turns < 4; turns++) {
        open_lab((tl_look){0});
        lamp = flood(80, 80, 50);
        lamp.radius = TL_FIX(64);
        lamp.cookie = &cookie;
        lamp.direction = TL_FIX(90 * turns);
        add_light(lamp);
        shoot();
        for (int i = 0; i < 4; i++) {
            const int *place = places[(i + turns) % 4];
            assert_int_equal(color_at(place[0], place[1]), expected[i]);
        }
        assert_int_equal(color_at(150, 70), 0);
        // A texel is 16 pixels, so red blends into green from x = 72 to 88.
        for (int x = 72; x < 88 && turns == 0; x++) {
            assert_near(level(x, 50), 255 * (x + 0.5 - 72) / 16, 3);
        }
    }
}

static double four_steps(double x, double y)
{
    return round(falloff(x, y) * 4 / 255) * 255 / 4;
}

static void steps_leave_only_that_many_levels(void **state)
{
    (void)state;
    open_lab((tl_look){.steps = 4});
    lamp = (tl_light_desc){.position = tl_px(80, 80), .radius = TL_FIX(75)};
    add_light(lamp);
    assert_drawn(four_steps, 1);
    for (int i = 0; i < LAB * LAB; i++) {
        assert_near(remainder(channel_of(shot[i], 1), 255.0 / 4), 0, 1);
    }
}

static void flicker_changes_the_picture_with_time_alone(void **state)
{
    (void)state;
    open_lab((tl_look){.background = {100, 100, 100}});
    lamp = flood(80, 80, 50);
    lamp.flicker = TL_FIX(0.5);
    add_light(lamp);
    int levels[20];
    int changes = 0;
    for (int i = 0; i < 40; i++) {
        tl_world_set_time(world, TL_MILLISECONDS(i % 20 * 70));
        shoot();
        assert_in_range(level(9, 9), 50, 150);
        if (i < 20) {
            levels[i] = level(9, 9);
            changes += i && levels[i] != levels[i - 1];
        }
        assert_int_equal(level(9, 9), levels[i % 20]);
    }
    assert_true(changes > 12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_falloff_follows_its_equation_at_any_radius),
        cmocka_unit_test(colours_add_up_to_twice_the_art),
        cmocka_unit_test(two_hundred_faint_lights_all_count),
        cmocka_unit_test(a_cone_is_full_within_half_its_angle_and_dark_beyond_it),
        cmocka_unit_test(a_cookie_colours_the_light_and_turns_with_it),
        cmocka_unit_test(steps_leave_only_that_many_levels),
        cmocka_unit_test(flicker_changes_the_picture_with_time_alone),
    };
    return cmocka_run_group_tests(tests, NULL, close_lab);
}
