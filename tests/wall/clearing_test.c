// Where a light shines from when it is in or near a wall.
#include "wall/site.h"

static tl_clearing clear(const site *s, spot p)
{
    return tl_walls_find_clearing(s->world, site_point(s, p), TL_FIX(32), TL_FIX(6));
}

#define assert_moves(s, from_x, from_y, to_x, to_y)                                                          \
    assert_near(apart(site_spot(s, clear(s, (spot){from_x, from_y}).position), (spot){to_x, to_y}), 0, 0.001)

static void a_clear_light_stays_and_knows_its_room(void **state)
{
    (void)state;
    site *s = site_from_text("#.o|", 0);
    tl_clearing near = clear(s, (spot){19, 20});
    assert_true(near.position.x == TL_COORD(19) && near.position.y == TL_COORD(20) && !near.buried);
    assert_int_equal(near.room, TL_FIX(5));
    assert_int_equal(clear(s, (spot){40, 8}).room, TL_FIX(6));
    assert_moves(s, 40, 8, 40, 8);
    site_destroy(s);
}

static void edges_seams_and_corners_let_go_downward(void **state)
{
    (void)state;
    site *s = site_from_text("###..#.|......#|", 0);
    assert_moves(s, 8, 0, 8, -1);
    assert_moves(s, 16, 16, 16, 17);
    assert_moves(s, 16, 8, 16, 17);
    assert_moves(s, 48, 16, 48, 17);
    assert_moves(s, 48, 0, 49, 0);
    assert_moves(s, 48.3, 16.4, 48.6, 16.8);
    assert_moves(s, 96, 16, 95, 17);
    site_destroy(s);
}

static void a_thin_wall_keeps_a_light_on_its_own_side(void **state)
{
    (void)state;
    site *s = site_create(tl_px(0, 0));
    site_add_wall(s, (slab){{{0, 10}, {40, 10}}, 2, true, ENDLESS}, (spot){0, 0}, 0, 0);
    assert_moves(s, 20, 9.99, 20, 9);
    assert_moves(s, 20, 10, 20, 11);
    assert_moves(s, 40.5, 10, 41, 10);
    site_destroy(s);
}

static void a_door_in_a_wall_is_left_by_the_nearest_way(void **state)
{
    (void)state;
    site *s = site_from_text("##.##|", 0);
    site_add_wall(s, box_slab(28, 6, 52, 10), (spot){0, 0}, 0, 0);
    assert_moves(s, 30, 8, 33, 11);
    assert_moves(s, 40, 7, 40, 5);
    site_destroy(s);
}

static void a_corridor_must_be_two_pixels_wide(void **state)
{
    (void)state;
    site *s = site_from_text("#|", 0);
    site_add_wall(s, box_slab(18, 0, 40, 16), (spot){0, 0}, 0, 0);
    site_add_wall(s, box_slab(41.2, 0, 60, 16), (spot){0, 0}, 0, 0);
    assert_moves(s, 16.2, 8, 17, 8);
    assert_moves(s, 40.6, 12, 40.6, 16.8);
    site_destroy(s);
}

static void a_light_on_a_face_goes_to_its_base(void **state)
{
    (void)state;
    site *s = site_from_text("###.o|", 14);
    assert_moves(s, 24, 3, 24, 17);
    assert_moves(s, 24, 1, 24, -1);
    assert_moves(s, 72, 12, 72, 12);
    site_destroy(s);
}

static void a_light_deep_in_a_wall_is_buried(void **state)
{
    (void)state;
    site *s = site_from_text("#####|#####|#####|#####|#####|", 0);
    assert_true(clear(s, (spot){40, 40}).buried);
    assert_false(clear(s, (spot){40, 50}).buried);
    assert_moves(s, 40, 50, 40, 81);
    site_destroy(s);
}

static void a_light_that_hugs_a_wall_never_jumps(void **state)
{
    (void)state;
    site *s = site_from_text("#..|#W.|###|", 0);
    const spot path[] = {{8, -3},      {8, -0.2},    {16.3, -0.2}, {16.3, 16.1},
                         {32.1, 31.8}, {48.3, 31.8}, {48.3, 60}};
    spot last = path[0];
    for (int leg = 0; leg < 6; leg++) {
        for (int i = 0; i < 2000; i++) {
            spot now = site_spot(s, clear(s, between(path[leg], path[leg + 1], i / 2000.0)).position);
            assert_near(apart(now, last), 0, 0.07);
            last = now;
        }
    }
    site_destroy(s);
}

// The place that is found is clear, and no place on rings inside its distance is.
static void no_clear_place_is_nearer(void **state)
{
    (void)state;
    dice d = {1};
    int moved = 0;
    for (int round = 0; round < 60; round++) {
        site *s = roll_site(&d, LAST_TILE, true, 0);
        for (int i = 0; i < 20; i++) {
            spot p = i % 4 || !s->slab_count ? roll_spot(&d, s)
                                             : s->slabs[roll_int(&d, 0, s->slab_count - 1)].corners[0];
            tl_clearing found = clear(s, p);
            spot at = site_spot(s, found.position);
            double distance = found.buried ? 32 : apart(p, at);
            if (!found.buried) {
                assert_true(model_room(s, at, 32) > 0.998);
                assert_near(to_real(found.room), fmin(model_room(s, at, 32), 6), 0.002);
            }
            assert_true(distance < 0.001 || model_room(s, p, 32) < 1.001);
            moved += distance > 0.02;
            for (int j = 0; distance > 0.02 && j < 120; j++) {
                spot step = turned((spot){(distance - 0.01) * (j % 3 ? 1 : roll_real(&d, 0, 1)), 0}, j * 3);
                assert_true(model_room(s, (spot){p.x + step.x, p.y + step.y}, 32) < 1.002);
            }
        }
        site_destroy(s);
    }
    assert_true(moved > 300);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clear_light_stays_and_knows_its_room),
        cmocka_unit_test(edges_seams_and_corners_let_go_downward),
        cmocka_unit_test(a_thin_wall_keeps_a_light_on_its_own_side),
        cmocka_unit_test(a_door_in_a_wall_is_left_by_the_nearest_way),
        cmocka_unit_test(a_corridor_must_be_two_pixels_wide),
        cmocka_unit_test(a_light_on_a_face_goes_to_its_base),
        cmocka_unit_test(a_light_deep_in_a_wall_is_buried),
        cmocka_unit_test(a_light_that_hugs_a_wall_never_jumps),
        cmocka_unit_test(no_clear_place_is_nearer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
