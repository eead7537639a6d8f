// The rules, played on the real map with no window. Places are in tiles.
#include "support/test.h"

#include <string.h>

#include "game.h"

#define STEP (TL_SECONDS(1) / TL_APP_STEPS_PER_SECOND)

static int set_up(void **state)
{
    static game g;
    tl_error error;
    *state = &g;
    if (!game_load(&g, DUNGEON_MAP, &error)) {
        fail_msg("%s", error.message);
    }
    return 0;
}

static int tear_down(void **state)
{
    game_unload(*state);
    return 0;
}

static void step(game *g, tl_vec movement, bool action)
{
    game_step(g, tl_world_time(g->world) + STEP, movement, action);
}

static void stand(game *g, int steps)
{
    for (int i = 0; i < steps; i++) {
        step(g, (tl_vec){0}, false);
    }
}

static void act(game *g)
{
    step(g, (tl_vec){0}, true);
}

static void begin_at(game *g, double x, double y)
{
    g->phase = GAME_PLAYING;
    g->thief.position = to_point(x * 32, y * 32);
    stand(g, 1);
}

// Goes straight for a place. False if a wall or a guard stops the thief.
static bool walk(game *g, double x, double y)
{
    for (int i = 0; i < 400 && g->phase != GAME_CAUGHT; i++) {
        double dx = x * 32 - to_real(g->thief.position.x), dy = y * 32 - to_real(g->thief.position.y);
        double distance = hypot(dx, dy);
        if (distance < 2 || g->phase == GAME_WON) {
            return true;
        }
        step(g, (tl_vec){to_fix(dx / distance), to_fix(dy / distance)}, false);
    }
    return false;
}

static void nobody_is_caught_before_their_first_move(void **state)
{
    game *g = *state;
    for (int i = 0; i < 30; i++) {
        stand(g, 60);
        assert_int_equal(g->suspicion, 0);
    }
    step(g, (tl_vec){TL_FIX(1), 0}, false);
    assert_int_equal(g->phase, GAME_PLAYING);
}

static void putting_out_a_torch_hides_the_thief(void **state)
{
    game *g = *state;
    begin_at(g, 9.5, 21.4);
    assert_true(g->brightness > VISIBLE_BRIGHTNESS);
    assert_non_null(g->in_reach);
    assert_string_equal(g->in_reach->object->name, "torch");
    act(g);
    stand(g, 1);
    assert_true(g->brightness < VISIBLE_BRIGHTNESS);
    act(g);
    stand(g, 1);
    assert_true(g->brightness > VISIBLE_BRIGHTNESS);
}

static void a_torch_is_out_of_reach_through_its_wall(void **state)
{
    game *g = *state;
    begin_at(g, 9.5, 18.7);
    assert_null(g->in_reach);
}

static void a_door_stops_the_thief_until_opened_and_never_shuts_on_them(void **state)
{
    game *g = *state;
    g->guard_count = 0;
    begin_at(g, 20, 18);
    assert_false(walk(g, 20, 22));
    act(g);
    assert_true(walk(g, 20, 20));
    assert_null(g->in_reach);
    assert_true(walk(g, 20, 21.5));
    act(g);
    assert_false(walk(g, 20, 18));
}

static void the_cracked_wall_breaks_for_good(void **state)
{
    game *g = *state;
    g->guard_count = 0;
    begin_at(g, 6, 10);
    assert_false(walk(g, 6, 6));
    act(g);
    act(g);
    assert_true(walk(g, 6, 6));
}

static void the_portcullis_lets_sight_through_but_no_thief(void **state)
{
    game *g = *state;
    g->guard_count = 0;
    begin_at(g, 20.125, 12);
    assert_true(tl_world_can_see(g->world, &(tl_viewer){.position = g->thief.position}, tl_px(644, 290)));
    assert_false(walk(g, 20, 8));
}

static void the_stairs_win_only_with_the_treasure(void **state)
{
    game *g = *state;
    begin_at(g, 37, 21.4);
    assert_int_equal(g->phase, GAME_PLAYING);
    begin_at(g, 20, 5.1);
    act(g);
    begin_at(g, 37, 21.4);
    assert_int_equal(g->phase, GAME_WON);
    act(g);
    assert_int_equal(g->phase, GAME_READY);
}

static void being_caught_puts_everything_back(void **state)
{
    game *g = *state;
    begin_at(g, 20, 5.1);
    act(g);
    assert_true(g->treasure->used);
    begin_at(g, 20, 6.8);
    for (int i = 0; i < 3000 && g->phase == GAME_PLAYING; i++) {
        stand(g, 1);
    }
    assert_int_equal(g->phase, GAME_CAUGHT);
    stand(g, 125);
    assert_int_equal(g->phase, GAME_READY);
    assert_false(g->treasure->used);
    assert_true(tl_light_reaches(g->world, g->treasure->object->light, tl_px(640, 170)));
    assert_true(g->thief.position.y == tl_map_describe(g->map)->start.y);
}

static void guards_walk_through_no_wall(void **state)
{
    game *g = *state;
    assert_true(g->guard_count > 0);
    for (int tick = 0; tick < 600; tick++) {
        tl_world_set_time(g->world, TL_MILLISECONDS(tick * 100));
        for (int i = 0; i < g->guard_count; i++) {
            tl_pose pose;
            tl_caster_pose(g->world, g->guards[i].body, &pose);
            tl_point end = tl_world_slide(g->world, pose.position, (tl_vec){TL_FIX(1), 0}, TL_FIX(9));
            assert_near(to_real(end.x - 65536) / 32, to_real(pose.position.x) / 32, 0.01);
            assert_near(to_real(end.y) / 32, to_real(pose.position.y) / 32, 0.01);
        }
    }
}

typedef struct stop {
    double x, y;
    bool act;
} stop;

// Follows the stops after waiting. False if the thief does not get to the last.
static bool run(game *g, int wait, const stop *stops, size_t count)
{
    game_restart(g);
    tl_world_set_time(g->world, 0);
    stand(g, wait);
    for (size_t i = 0; i < count; i++) {
        if (!walk(g, stops[i].x, stops[i].y)) {
            return false;
        }
        if (stops[i].act) {
            act(g);
        }
    }
    return g->phase == GAME_WON;
}

static void the_level_can_be_finished_but_not_at_any_moment(void **state)
{
    static const stop route[] = {
        {18, 14.4, false}, {12, 14.6, false}, {8, 12, false},    {6, 9.5, true},
        {6, 6, false},     {15, 6, false},    {17, 5, false},    {20, 5.1, true},
        {24, 5.3, false},  {29, 6, false},    {32, 8.3, false},  {36, 8.3, false},
        {36, 12, false},   {31, 18.5, true},  {31, 21.5, false}, {37, 21.4, false},
    };
    int wins = 0, tries = 6;
    for (int wait = 0; wait < tries; wait++) {
        wins += run(*state, wait * 240, route, sizeof route / sizeof *route);
    }
    assert_in_range(wins, 1, tries - 1);
}

static void a_map_that_is_not_a_level_is_refused(void **state)
{
    (void)state;
    game other;
    tl_error error;
    assert_false(game_load(&other, TALLOW_SOURCE_DIR "/tests/dungeon/empty.tmx", &error));
    assert_non_null(strstr(error.message, "empty.tmx: the game needs a player"));
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(nobody_is_caught_before_their_first_move),
        TEST(putting_out_a_torch_hides_the_thief),
        TEST(a_torch_is_out_of_reach_through_its_wall),
        TEST(a_door_stops_the_thief_until_opened_and_never_shuts_on_them),
        TEST(the_cracked_wall_breaks_for_good),
        TEST(the_portcullis_lets_sight_through_but_no_thief),
        TEST(the_stairs_win_only_with_the_treasure),
        TEST(being_caught_puts_everything_back),
        TEST(guards_walk_through_no_wall),
        TEST(the_level_can_be_finished_but_not_at_any_moment),
        cmocka_unit_test(a_map_that_is_not_a_level_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
