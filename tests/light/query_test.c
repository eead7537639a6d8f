// Questions about light, in cases worked on paper.
#include "support/lab.h"

static double red_share(tl_light light, tl_probe probe)
{
    return to_real(tl_light_share(world, light, &probe).r);
}

static void a_share_is_one_light_and_the_total_is_capped(void **state)
{
    (void)state;
    open_lab((tl_look){.ambient = {51, 51, 51}});
    const tl_light red = add_light((tl_light_desc){.color = {255, 0, 0}, TL_FIX(4), TL_FIX(100)});
    add_light((tl_light_desc){.color = {0, 255, 0}, .radius = TL_FIX(100)});
    // Half way out, (1 - 1/4)^2 is 9/16.
    const tl_probe probe = {.position = tl_px(30, -40)};
    assert_near(red_share(red, probe), 2.25, 0.001);
    assert_int_equal(tl_light_share(world, red, &probe).g, 0);
    const tl_rgb all = tl_world_light_at(world, &probe);
    assert_int_equal(all.r, TL_FIX(2));
    assert_near(to_real(all.g), 0.7625, 0.001);
    assert_near(to_real(all.b), 0.2, 0.001);
    assert_near(to_real(tl_world_brightness(world, probe.position)), 0.598 + 0.587 * 0.7625 + 0.0228, 0.001);
}

static void a_light_reaches_as_far_as_it_adds_one_level(void **state)
{
    (void)state;
    open_lab((tl_look){.ambient = {255, 255, 255}});
    const tl_light light = add_light((tl_light_desc){.radius = TL_FIX(1000), .cone = TL_FIX(30)});
    // (1 - x^2)^2 is 1/255 at x = 0.9682.
    assert_true(tl_light_reaches(world, light, tl_px(967, 0)));
    assert_false(tl_light_reaches(world, light, tl_px(969, 0)));
    assert_true(tl_light_reaches(world, light, tl_px(100, 56)));
    assert_false(tl_light_reaches(world, light, tl_px(100, 59)));
    const tl_wall door = add_box(50, -10, 60, 10, 0);
    assert_false(tl_light_reaches(world, light, tl_px(100, 0)));
    tl_wall_open(world, door, true);
    assert_true(tl_light_reaches(world, light, tl_px(100, 0)));
    tl_light_switch(world, light, false);
    assert_false(tl_light_reaches(world, light, tl_px(100, 0)));
}

static void a_probe_has_a_height_a_mask_and_a_caster_to_ignore(void **state)
{
    (void)state;
    open_lab((tl_look){.shadow_style = TL_SHADOW_HARD});
    tl_light_desc lamp = flood(0, 0, 60);
    lamp.mask = 3;
    const tl_light light = add_light(lamp);
    const tl_caster caster = tl_caster_add(world, &(tl_caster_desc){tl_px(40, 0), .height = TL_FIX(40)});
    add_box(-40, -10, -30, 10, 40);
    // The ray over either top falls 1 in 2, and so is 20 high at 80.
    for (int x = -80; x <= 80; x += 160) {
        assert_near(red_share(light, (tl_probe){tl_px(x, 0), .height = TL_FIX(18)}), 0, 0);
        assert_near(red_share(light, (tl_probe){tl_px(x, 0), .height = TL_FIX(22)}), 1, 0);
        assert_near(red_share(light, (tl_probe){tl_px(x, 0), .ignore = caster}), x > 0, 0);
    }
    assert_near(red_share(light, (tl_probe){tl_px(0, 50), .mask = 2}), 1, 0);
    assert_near(red_share(light, (tl_probe){tl_px(0, 50), .mask = 4}), 0, 0);
}

static void a_light_finds_the_casters_that_it_shines_on(void **state)
{
    (void)state;
    open_lab((tl_look){.shadow_style = TL_SHADOW_HARD});
    const tl_light light = add_light((tl_light_desc){.radius = TL_FIX(100), .height = TL_FIX(30), .mask = 1});
    add_box(-30, -10, -20, 10, 0);
    add_box(-10, 20, 10, 30, 12);
    const tl_caster open = tl_caster_add(world, &(tl_caster_desc){.position = tl_px(40, 0)});
    const tl_caster over_crate = tl_caster_add(world, &(tl_caster_desc){.position = tl_px(0, 40)});
    tl_caster_add(world, &(tl_caster_desc){.position = tl_px(70, 0)});   // behind the first
    tl_caster_add(world, &(tl_caster_desc){.position = tl_px(-50, 0)});  // behind the wall
    tl_caster_add(world, &(tl_caster_desc){.position = tl_px(0, -105)}); // too far
    tl_caster_add(world, &(tl_caster_desc){.position = tl_px(0, -40), .mask = 2});
    tl_caster found[3] = {{0}};
    assert_int_equal(tl_light_find_casters(world, light, NULL, 0), 2);
    assert_int_equal(tl_light_find_casters(world, light, found, 1), 2);
    assert_int_equal(found[1].id, 0);
    assert_int_equal(tl_light_find_casters(world, light, found, 3), 2);
    const int first = found[0].id != open.id;
    assert_true(found[first].id == open.id && found[!first].id == over_crate.id && !found[2].id);
    const tl_light sun = add_light((tl_light_desc){.sun = true, .elevation = TL_FIX(90)});
    assert_int_equal(tl_light_find_casters(world, sun, NULL, 0), 6);
}

static void a_stale_light_gives_nothing(void **state)
{
    (void)state;
    open_lab((tl_look){0});
    tl_caster_add(world, &(tl_caster_desc){.position = tl_px(40, 0)});
    const tl_light removed = add_light(flood(0, 0, 60));
    tl_light_remove(world, removed);
    const tl_light lights[] = {add_light(flood(0, 0, 60)), removed, {0}, {UINT32_MAX}};
    for (int i = 0; i < 4; i++) {
        assert_near(red_share(lights[i], (tl_probe){.position = tl_px(9, 9)}), i == 0, 0);
        assert_int_equal(tl_light_reaches(world, lights[i], tl_px(9, 9)), i == 0);
        assert_int_equal(tl_light_find_casters(world, lights[i], NULL, 0), i == 0);
    }
    assert_false(tl_light_reaches(NULL, lights[0], tl_px(9, 9)));
    assert_int_equal(tl_light_find_casters(NULL, lights[0], NULL, 0), 0);
    assert_int_equal(tl_world_light_at(world, NULL).r, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_share_is_one_light_and_the_total_is_capped),
        cmocka_unit_test(a_light_reaches_as_far_as_it_adds_one_level),
        cmocka_unit_test(a_probe_has_a_height_a_mask_and_a_caster_to_ignore),
        cmocka_unit_test(a_light_finds_the_casters_that_it_shines_on),
        cmocka_unit_test(a_stale_light_gives_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, close_lab);
}
