// A disc that moves among walls.
#include "wall/site.h"

static spot slide(const site *s, spot from, spot step, double radius)
{
    tl_vec move = {to_fix(step.x), to_fix(step.y)};
    return site_spot(s, tl_world_slide(s->world, site_point(s, from), move, to_fix(radius)));
}

#define assert_at(found, x, y) assert_near(apart(found, (spot){x, y}), 0, 0.01)

static void a_free_step_is_exact(void **state)
{
    (void)state;
    site *s = site_from_text("#|", 0);
    tl_vec step = {INT32_MIN, 1234567};
    tl_point end = tl_world_slide(s->world, tl_px(-9, 0), step, TL_FIX(5));
    assert_true(end.x == TL_COORD(-9) + step.x && end.y == step.y);
    site_destroy(s);
}

static void a_disc_slides_along_a_wall_and_rests_in_a_corner(void **state)
{
    (void)state;
    site *s = site_from_text(".....#|.....#|##oBo#|", 0);
    assert_at(slide(s, (spot){8, 20}, (spot){50, 30}, 4), 58, 28);
    assert_at(slide(s, (spot){8, 20}, (spot){30000, 30000}, 4), 76, 28);
    assert_at(slide(s, (spot){76, 28}, (spot){-3, 1}, 4), 73, 28);
    site_destroy(s);
}

static void seams_do_not_catch_at_any_angle(void **state)
{
    (void)state;
    for (int degrees = 0; degrees < 360; degrees += 7) {
        site *s = site_create(tl_px(-999990000, 999990000));
        for (int i = 0; i < 10; i++) {
            site_add_wall(s, box_slab(i * 10, 0, i * 10 + 10, 5 + i), (spot){0, 0}, degrees, 0);
        }
        spot p = turned((spot){5, -3}, degrees);
        for (int i = 0; i < 120; i++) {
            p = slide(s, p, turned((spot){0.75, 0.6}, degrees), 3);
        }
        assert_near(apart(turned(p, -degrees), (spot){95, -3}), 0, 0.15);
        site_destroy(s);
    }
}

static void a_disc_rounds_a_corner_and_fits_a_gap_of_its_own_width(void **state)
{
    (void)state;
    site *s = site_from_text("#.#|#.#|", 0);
    assert_at(slide(s, (spot){24, -20}, (spot){0, 80}, 8), 24, 60);
    assert_true(slide(s, (spot){17, -20}, (spot){0, 80}, 5).y > 45);
    assert_at(slide(s, (spot){24, -20}, (spot){0, 80}, 10), 24, -6);
    site_destroy(s);
}

static void a_disc_that_overlaps_a_wall_gets_out_but_no_deeper(void **state)
{
    (void)state;
    site *s = site_from_text("###|###|", 0);
    site_add_wall(s, (slab){{{100, 0}, {100, 40}}, 2, true, ENDLESS}, (spot){0, 0}, 0, 0);
    assert_at(slide(s, (spot){20, 34}, (spot){0, 10}, 5), 20, 44);
    assert_at(slide(s, (spot){20, 34}, (spot){4, -10}, 5), 24, 34);
    assert_at(slide(s, (spot){20, 32}, (spot){0, -10}, 5), 20, 32);
    assert_at(slide(s, (spot){46, 20}, (spot){0, 30}, 5), 46, 50);
    assert_at(slide(s, (spot){100, 20}, (spot){9, 0}, 5), 109, 20);
    assert_at(slide(s, (spot){100, 20}, (spot){-9, 0}, 5), 91, 20);
    site_destroy(s);
}

static void no_step_leaves_a_thin_pen(void **state)
{
    (void)state;
    dice d = {1};
    const slab pen = {{{0, 0}, {90, 7}, {40, 20}, {70, 60}, {-5, 44}, {0, 0}}, 6, true, 1};
    const double radii[] = {0, 0.01, 0.5, 6};
    const double lengths[] = {0.0005, 1, 60, 2000};
    for (int round = 0; round < 40; round++) {
        site *s = site_create(tl_px(0, 0));
        site_add_wall(s, pen, (spot){0, 0}, round * 37, 0);
        spot p = turned((spot){18, 22}, round * 37);
        for (int i = 0; i < 200; i++) {
            spot corner = s->slabs[0].corners[roll(&d) % 5];
            double heading = i % 3 ? roll_real(&d, 0, 360) : atan2(corner.y - p.y, corner.x - p.x) * 180 / PI;
            p = slide(s, p, turned((spot){lengths[roll(&d) % 4], 0}, heading), radii[round % 4]);
            assert_true(ring_holds(s->slabs[0].corners, 5, p));
        }
        site_destroy(s);
    }
}

static void a_wandering_disc_keeps_its_distance_and_is_never_stuck(void **state)
{
    (void)state;
    dice d = {2};
    int deflected = 0;
    for (int round = 0; round < 300; round++) {
        site *s = roll_site(&d, LAST_TILE, true, 0);
        double radius = roll_real(&d, 1, 6);
        spot p = roll_spot(&d, s);
        bool starts_clear = model_room(s, p, 0) >= radius;
        for (int i = 0; starts_clear && i < 60; i++) {
            spot goal = roll_spot(&d, s);
            spot step = between((spot){0, 0}, (spot){goal.x - p.x, goal.y - p.y}, i % 2 ? 0.01 : 0.4);
            spot wanted = {p.x + step.x, p.y + step.y};
            spot end = slide(s, p, step, radius);
            assert_true(model_room(s, end, 0) > radius - 0.003);
            assert_true(apart(p, end) < apart(p, wanted) + 0.001);
            bool free_way = apart(p, wanted) < 0.9;
            for (int j = 1; free_way && j <= 8; j++) {
                free_way = model_room(s, between(p, wanted, j / 8.0), 0) > radius + 0.002;
            }
            assert_true(!free_way || apart(end, wanted) < 0.01);
            deflected += apart(end, wanted) > 0.01;
            p = end;
        }
        site_destroy(s);
    }
    assert_true(deflected > 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_free_step_is_exact),
        cmocka_unit_test(a_disc_slides_along_a_wall_and_rests_in_a_corner),
        cmocka_unit_test(seams_do_not_catch_at_any_angle),
        cmocka_unit_test(a_disc_rounds_a_corner_and_fits_a_gap_of_its_own_width),
        cmocka_unit_test(a_disc_that_overlaps_a_wall_gets_out_but_no_deeper),
        cmocka_unit_test(no_step_leaves_a_thin_pen),
        cmocka_unit_test(a_wandering_disc_keeps_its_distance_and_is_never_stuck),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
