// What a guard sees, in a world small enough to work out on paper.
#include "support/test.h"

#include "guards.h"
#include "tallow/hosted.h"

typedef struct scene {
    tl_world *world;
    guard watcher; ///< at the origin, looking along +x
} scene;

static int set_up(void **state)
{
    static scene s;
    s.world = tl_world_create(&(tl_world_desc){.look.ambient = {51, 51, 51}});
    s.watcher = (guard){.body = tl_caster_add(s.world, &(tl_caster_desc){.width = TL_FIX(8)})};
    *state = &s;
    return 0;
}

static int tear_down(void **state)
{
    tl_world_destroy(((scene *)*state)->world);
    return 0;
}

static void light_up(scene *s, int x, int y)
{
    tl_light_add(s->world, &(tl_light_desc){.position = tl_px(x, y), .radius = TL_FIX(30)});
}

static bool sees(const scene *s, int x, int y)
{
    return guard_sees(&s->watcher, s->world, tl_px(x, y),
                      brightness_on(s->world, tl_px(x, y), (tl_caster){0}));
}

static void a_guard_sees_someone_lit_but_not_someone_dark(void **state)
{
    assert_false(sees(*state, 100, 0));
    light_up(*state, 100, 0);
    assert_true(sees(*state, 100, 0));
}

static void a_guard_sees_only_ahead_and_in_range(void **state)
{
    scene *s = *state;
    light_up(s, 100, 70); // 35 degrees off
    light_up(s, 0, 100);
    light_up(s, 220, 0);
    assert_true(sees(s, 100, 70));
    assert_false(sees(s, 0, 100));
    assert_false(sees(s, 220, 0));
    tl_caster_turn(s->world, s->watcher.body, TL_FIX(90));
    assert_true(sees(s, 0, 100));
}

static void a_guard_sees_over_a_crate_but_not_through_a_wall(void **state)
{
    scene *s = *state;
    light_up(s, 100, 0);
    tl_wall_add(s->world, &(tl_wall_desc){.position = tl_px(40, 0), .solid.height = TL_FIX(16)});
    assert_true(sees(s, 100, 0));
    tl_wall_add(s->world, &(tl_wall_desc){.position = tl_px(40, 0)});
    assert_false(sees(s, 100, 0));
}

static void nobody_hides_in_their_own_shadow(void **state)
{
    scene *s = *state;
    tl_caster body = tl_caster_add(s->world, &(tl_caster_desc){.position = tl_px(100, 0)});
    light_up(s, 88, 0);
    // 0.2 + (1 - (15/30)^2)^2, just behind the caster.
    assert_near(to_real(brightness_on(s->world, tl_px(103, 0), body)), 0.7625, 0.02);
    assert_true(brightness_on(s->world, tl_px(103, 0), (tl_caster){0}) < VISIBLE_BRIGHTNESS);
}

static void watch(scene *s, int steps, int x, double brightness)
{
    for (int i = 0; i < steps; i++) {
        guard_watch(&s->watcher, s->world, tl_px(x, 0), to_fix(brightness));
    }
}

static void suspicion_builds_in_the_light_and_fades_in_the_dark(void **state)
{
    scene *s = *state;
    watch(s, 30, 100, 1);
    watch(s, 30, 100, 2);
    assert_near(to_real(s->watcher.suspicion), 0.8, 0.01);
    watch(s, 60, 100, 0.2);
    assert_near(to_real(s->watcher.suspicion), 0.5, 0.01);
    watch(s, 200, 100, 0.2);
    assert_int_equal(s->watcher.suspicion, 0);
}

static void bumping_into_a_guard_is_noticed_in_the_dark(void **state)
{
    scene *s = *state;
    watch(s, 30, -10, 0);
    assert_int_equal(s->watcher.suspicion, TL_FIX(1));
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_guard_sees_someone_lit_but_not_someone_dark),
        TEST(a_guard_sees_only_ahead_and_in_range),
        TEST(a_guard_sees_over_a_crate_but_not_through_a_wall),
        TEST(nobody_hides_in_their_own_shadow),
        TEST(suspicion_builds_in_the_light_and_fades_in_the_dark),
        TEST(bumping_into_a_guard_is_noticed_in_the_dark),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
