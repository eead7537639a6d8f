// What a viewer sees, as a point and as a polygon.
#include "wall/site.h"

enum {
    CORNERS_MAX = 2048
};

typedef struct outline {
    spot corners[CORNERS_MAX];
    int count;
} outline;

static const outline *look(const site *s, const tl_viewer *viewer)
{
    static tl_point points[CORNERS_MAX];
    static outline seen;
    seen.count = (int)tl_world_visible_polygon(s->world, viewer, points, CORNERS_MAX);
    assert_in_range(seen.count, 0, CORNERS_MAX);
    for (int i = 0; i < seen.count; i++) {
        seen.corners[i] = site_spot(s, points[i]);
    }
    return &seen;
}

static double area_of(const outline *o)
{
    double area = 0;
    for (int i = 0; i < o->count; i++) {
        spot next = o->corners[(i + 1) % o->count];
        area += (o->corners[i].x * next.y - o->corners[i].y * next.x) / 2;
    }
    return area;
}

static void a_room_is_seen_as_its_four_corners(void **state)
{
    (void)state;
    site *s = site_from_text("#####|#...#|#...#|#####|", 0);
    const spot corners[] = {{16, 16}, {64, 16}, {64, 48}, {16, 48}};
    for (tl_fix radius = TL_FIX(64); radius <= TL_FIX(8192); radius *= 2) {
        const outline *seen = look(s, &(tl_viewer){.position = tl_px(32, 32), .radius = radius});
        assert_int_equal(seen->count, 4);
        assert_memory_equal(seen->corners, corners, sizeof corners);
    }
    site_destroy(s);
}

static void nothing_is_seen_between_corners_that_touch(void **state)
{
    (void)state;
    site *s = site_from_text(".#.|#.#|.#.|", 0);
    tl_viewer viewer = {.position = tl_px(24, 24)};
    assert_int_equal(look(s, &viewer)->count, 4);
    assert_near(area_of(look(s, &viewer)), 256, 0);
    assert_true(tl_world_can_see(s->world, &viewer, tl_px(32, 32)));
    for (int i = 0; i < 4; i++) {
        assert_false(tl_world_can_see(s->world, &viewer, tl_px(i % 2 ? 8 : 40, i / 2 ? 8 : 40)));
    }
    site_destroy(s);
}

static void an_open_view_is_a_disc_or_a_sector(void **state)
{
    (void)state;
    site *s = site_from_text("o|", 0);
    tl_viewer viewer = {.position = tl_px(30, 8), .height = TL_FIX(9), .direction = TL_FIX(-190)};
    assert_near(area_of(look(s, &viewer)), PI * 80 * 80, 2 * PI * 80 / 4);
    viewer.cone = TL_FIX(30);
    const outline *seen = look(s, &viewer);
    assert_near(apart(seen->corners[0], (spot){30, 8}), 0, 0);
    assert_near(area_of(seen), PI * 80 * 80 / 6, 2 * PI * 80 / 4 / 6);
    assert_true(tl_world_can_see(s->world, &viewer, tl_px(-50, 8)));
    assert_false(tl_world_can_see(s->world, &viewer, tl_px(-51, 8)));
    assert_false(tl_world_can_see(s->world, &viewer, tl_px(40, 8)));
    viewer.height = TL_FIX(8);
    assert_false(tl_world_can_see(s->world, &viewer, tl_px(-50, 8)));
    site_destroy(s);
}

static void a_short_array_gets_the_first_corners_and_the_full_count(void **state)
{
    (void)state;
    site *s = site_from_text("#.#|...|#.#|", 0);
    tl_viewer viewer = {.position = tl_px(24, 24)};
    const outline *seen = look(s, &viewer);
    tl_point few[6] = {[5] = {7, 7}};
    assert_int_equal(tl_world_visible_polygon(s->world, &viewer, few, 5), seen->count);
    assert_int_equal(tl_world_visible_polygon(s->world, &viewer, NULL, 0), seen->count);
    assert_near(apart(site_spot(s, few[4]), seen->corners[4]), 0, 0);
    assert_int_equal(few[5].x, 7);
    site_destroy(s);
}

static void a_viewer_on_a_wall_looks_out_of_it(void **state)
{
    (void)state;
    site *s = site_from_text("#####|#####|#####|#####|#####|", 0);
    tl_viewer viewer = {.position = tl_px(40, 80), .radius = TL_FIX(200)};
    assert_true(tl_world_can_see(s->world, &viewer, tl_px(0, 90)));
    assert_false(tl_world_can_see(s->world, &viewer, tl_px(40, -5)));
    viewer.position = tl_px(40, 40);
    assert_false(tl_world_can_see(s->world, &viewer, tl_px(41, 40)));
    assert_int_equal(look(s, &viewer)->count, 0);
    site_destroy(s);
}

static void senseless_viewers_see_nothing(void **state)
{
    (void)state;
    site *s = site_from_text("#|", 0);
    const tl_viewer viewers[] = {{.position = {INT64_MAX, INT64_MIN}}, {.radius = INT32_MIN}, {.cone = -1}};
    for (int i = 0; i < 3; i++) {
        assert_int_equal(look(s, &viewers[i])->count, 0);
        assert_false(tl_world_can_see(s->world, &viewers[i], tl_px(-1, -1)));
    }
    tl_viewer extreme = {tl_px(-9, -9), INT32_MAX, INT32_MIN, INT32_MIN, INT32_MAX};
    assert_true(tl_world_can_see(s->world, &extreme, tl_px(-8000, 0)));
    assert_false(tl_world_can_see(s->world, &extreme, tl_px(900000, 900000)));
    assert_true(area_of(look(s, &extreme)) > 0.8 * PI * 8192 * 8192);
    site_destroy(s);
}

// Returns how many of the points were seen.
static int compare_with_rays(dice *d, const site *s, const tl_viewer *viewer, int rays)
{
    spot eye = site_spot(s, viewer->position);
    double radius = to_real(viewer->radius);
    double cone = viewer->cone ? to_real(viewer->cone) : 999;
    const outline *seen = look(s, viewer);
    int count = 0;
    for (int i = 0; i < rays; i++) {
        double turn = roll_real(d, -180, 180);
        spot step = turned((spot){radius * 1.1, 0}, to_real(viewer->direction) + turn);
        spot far = {eye.x + step.x, eye.y + step.y};
        double depth = fmin(model_hit(s, eye, far, to_real(viewer->height)) * radius * 1.1, radius);
        if (model_grazes(s, eye, far) || fabs(fabs(turn) - cone) < 0.1 || depth < 0.6) {
            continue;
        }
        for (int side = -1; side <= 1; side += 2) {
            spot p = between(eye, far, (depth + side * 0.3) / (radius * 1.1));
            bool expected = side < 0 && fabs(turn) < cone;
            if (model_distance(s, p, 0) > 0.002) {
                assert_int_equal(ring_holds(seen->corners, seen->count, p), expected);
                assert_int_equal(tl_world_can_see(s->world, viewer, site_point(s, p)), expected);
                count += expected;
            }
        }
    }
    return count;
}

static void sight_agrees_with_rays_cast_at_the_solids(void **state)
{
    (void)state;
    dice d = {1};
    int seen = 0;
    for (int round = 0; round < 120; round++) {
        site *s = roll_site(&d, LAST_TILE, true, 5);
        for (int i = 0; i < 5; i++) {
            spot eye = roll_spot(&d, s);
            tl_viewer viewer = {.position = site_point(s, eye)};
            viewer.radius = TL_FIX(roll_int(&d, 5, 400));
            viewer.height = TL_FIX(roll_int(&d, 0, 2) * 15);
            viewer.direction = TL_FIX(45 * roll_int(&d, -9, 9));
            viewer.cone = i % 2 ? TL_FIX(roll_int(&d, 1, 179)) : 0;
            if (model_room(s, eye, to_real(viewer.height)) > 0.01) {
                seen += compare_with_rays(&d, s, &viewer, 40);
            }
        }
        site_destroy(s);
    }
    assert_true(seen > 5000);
}

static void a_thicket_of_crossing_walls_is_seen_exactly(void **state)
{
    (void)state;
    dice d = {2};
    site *s = site_create(tl_px(0, 0));
    for (int i = 0; i < 60; i++) {
        spot at = {roll_real(&d, 60, 70), roll_real(&d, -5, 5)};
        site_add_wall(s, (slab){{{0, -90}, {0, 90}}, 2, true, ENDLESS}, at, roll_real(&d, -25, 25), 0);
    }
    assert_true(compare_with_rays(&d, s, &(tl_viewer){.radius = TL_FIX(150)}, 2000) > 1500);
    site_destroy(s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_room_is_seen_as_its_four_corners),
        cmocka_unit_test(nothing_is_seen_between_corners_that_touch),
        cmocka_unit_test(an_open_view_is_a_disc_or_a_sector),
        cmocka_unit_test(a_short_array_gets_the_first_corners_and_the_full_count),
        cmocka_unit_test(a_viewer_on_a_wall_looks_out_of_it),
        cmocka_unit_test(senseless_viewers_see_nothing),
        cmocka_unit_test(sight_agrees_with_rays_cast_at_the_solids),
        cmocka_unit_test(a_thicket_of_crossing_walls_is_seen_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
