// Paths against the same walk in doubles.
#include "support/test.h"

#include "world/path.h"

typedef struct walk {
    tl_path path;
    tl_coord length;
} walk;

static const tl_point square[] = {
    {0, 0}, {TL_COORD(100), 0}, {TL_COORD(100), TL_COORD(100)}, {0, TL_COORD(100)}};

static walk make_walk(const tl_point *points, uint32_t count, tl_fix speed, bool loop)
{
    walk made = {.path = {points, count, speed, loop, true}};
    assert_null(tl_path_prepare(&made.path, TL_FIX(32), &made.length));
    return made;
}

static tl_pose pose_at(const walk *w, tl_time time)
{
    return tl_path_pose(&w->path, w->length, (tl_pose){0}, time);
}

static double degrees_apart(tl_fix a, double b)
{
    return fabs(remainder(to_real(a) - b, 360));
}

static double span(const tl_path *path, uint32_t i)
{
    tl_point a = path->points[i];
    tl_point b = path->points[(i + 1) % path->count];
    return hypot(to_real(b.x - a.x), to_real(b.y - a.y));
}

static tl_point model_position(const tl_path *path, double seconds)
{
    uint32_t spans = path->loop ? path->count : path->count - 1;
    double total = 0;
    for (uint32_t i = 0; i < spans; i++) {
        total += span(path, i);
    }
    double trip = path->loop ? total : 2 * total;
    double left = trip > 0 ? fmod(fmod(seconds * to_real(path->speed), trip) + trip, trip) : 0;
    left = left > total ? trip - left : left;
    for (uint32_t i = 0; i < spans; i++) {
        if (left <= span(path, i) + 1e-7 && span(path, i) > 0) {
            tl_point a = path->points[i];
            tl_point b = path->points[(i + 1) % path->count];
            double share = left / span(path, i);
            return (tl_point){a.x + llround((double)(b.x - a.x) * share),
                              a.y + llround((double)(b.y - a.y) * share)};
        }
        left -= span(path, i);
    }
    return path->points[0];
}

static walk roll_walk(dice *d, tl_point *points, double size, tl_fix speed)
{
    uint32_t count = (uint32_t)roll_int(d, 1, 8);
    double center = roll(d) & 1 ? 0 : -9.9e8;
    for (uint32_t i = 0; i < count; i++) {
        points[i] = to_point(center + roll_real(d, 0, size), center + roll_real(d, 0, size));
        if (i > 0 && roll(d) % 4 == 0) {
            points[i] = points[roll(d) % i];
        }
    }
    return make_walk(points, count, roll(d) & 1 ? speed : -speed, roll(d) & 1);
}

static void positions_follow_the_line_at_a_steady_speed(void **state)
{
    (void)state;
    dice d = {1};
    for (int trial = 0; trial < 2000; trial++) {
        tl_point points[8];
        double size = 10 << (trial % 17);
        walk w = roll_walk(&d, points, size, to_fix(fmin(size, 30000) / 3));
        tl_rect bounds = tl_path_bounds(&w.path, tl_px(0, 0), 0);
        for (int i = 0; i < 20; i++) {
            tl_time time = i * (tl_time)roll_int(&d, -2000000, 2000000);
            tl_point found = pose_at(&w, time).position;
            tl_point expected = model_position(&w.path, (double)time / 1e6);
            assert_near(hypot(to_real(found.x - expected.x), to_real(found.y - expected.y)), 0, 0.02);
            assert_in_range((found.x >> 16) - bounds.left, 0, bounds.right - bounds.left - 1);
            assert_in_range((found.y >> 16) - bounds.top, 0, bounds.bottom - bounds.top - 1);
        }
    }
}

// In 400 * 65,536 seconds, every speed makes a whole number of laps of the square.
static void a_lap_is_the_same_after_any_number_of_years(void **state)
{
    (void)state;
    dice d = {2};
    for (int trial = 0; trial < 5000; trial++) {
        walk w = make_walk(square, 4, roll_int(&d, INT32_MIN, INT32_MAX) >> (trial % 16), true);
        tl_time time = roll_int(&d, 0, INT32_MAX);
        tl_pose early = pose_at(&w, time);
        tl_pose late = pose_at(&w, time + TL_SECONDS(400 * 65536) * roll_int(&d, -350000, 350000));
        assert_int_equal(late.position.x, early.position.x);
        assert_int_equal(late.position.y, early.position.y);
        assert_int_equal(late.rotation, early.rotation);
    }
}

static void the_heading_is_that_of_travel_and_half_turned_at_a_corner(void **state)
{
    (void)state;
    const struct {
        bool loop;
        int32_t speed, seconds, degrees;
    } cases[] = {
        {true, 1, 50, 0},     {true, 1, 88, 0},      {true, 1, 100, 45}, {true, 1, 112, 90},
        {true, 1, 300, -135}, {true, 1, 400, -45},   {true, -1, 50, 90}, {true, -1, 150, 0},
        {false, 1, 250, 180}, {false, 1, 300, -90},  {false, 1, 350, 0}, {false, 1, 450, -90},
        {false, -1, 50, 0},   {false, -1, 550, 180},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        walk w = make_walk(square, 4, TL_FIX(cases[i].speed), cases[i].loop);
        tl_pose rest = {.rotation = TL_FIX(32410)};
        tl_pose pose = tl_path_pose(&w.path, w.length, rest, TL_SECONDS(cases[i].seconds));
        assert_near(degrees_apart(pose.rotation, cases[i].degrees + 10), 0, 0.001);
    }
}

static void the_heading_never_pops_even_where_corners_crowd(void **state)
{
    (void)state;
    dice d = {3};
    for (int trial = 0; trial < 100; trial++) {
        tl_point points[8];
        walk w = roll_walk(&d, points, 1 << (trial % 8), TL_FIX(1));
        // A smoothstep's steepest slope is 1.5, and at worst every corner is a reversal in one place.
        double trip = to_real(w.length);
        double step = trip / 2000;
        double limit = trip > 0 ? 14 * 180 * 1.5 * step / fmin(24, trip) : 0;
        tl_fix before = pose_at(&w, 0).rotation;
        for (int i = 1; i < 2100; i++) {
            tl_fix now = pose_at(&w, llround(i * step * 1e6)).rotation;
            assert_near(degrees_apart(now, to_real(before)), 0, fmin(limit, 20));
            before = now;
        }
    }
}

static void paths_that_go_nowhere_stand_still(void **state)
{
    (void)state;
    const tl_pose rest = {tl_px(1, 2), 3};
    const tl_point same[] = {tl_px(8, 9), tl_px(8, 9)};
    for (uint32_t count = 0; count <= 2; count++) {
        walk w = make_walk(same, count, 0, count == 1);
        tl_pose pose = tl_path_pose(&w.path, w.length, rest, INT64_MIN);
        assert_int_equal(pose.position.x, TL_COORD(count ? 8 : 1));
        assert_int_equal(pose.rotation, 3);
    }
    walk none = make_walk(NULL, 5, 0, false);
    assert_int_equal(tl_path_pose(&none.path, none.length, rest, 77).position.y, TL_COORD(2));
}

static void the_longest_path_is_exact_and_a_longer_one_is_refused(void **state)
{
    (void)state;
    tl_point ends[] = {tl_px(0, 0), tl_px(10000000, 0)};
    walk w = make_walk(ends, 2, TL_FIX(100), false);
    assert_int_equal(pose_at(&w, TL_SECONDS(175000)).position.x, TL_COORD(2500000));
    ends[1].x++;
    assert_non_null(tl_path_prepare(&w.path, TL_FIX(32), &w.length));
    ends[0] = tl_px(-TL_WORLD_LIMIT, -TL_WORLD_LIMIT);
    ends[1] = tl_px(TL_WORLD_LIMIT, TL_WORLD_LIMIT);
    assert_non_null(tl_path_prepare(&w.path, TL_FIX(32), &w.length));
    w.path.count = 65536;
    assert_non_null(tl_path_prepare(&w.path, TL_FIX(32), &w.length));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(positions_follow_the_line_at_a_steady_speed),
        cmocka_unit_test(a_lap_is_the_same_after_any_number_of_years),
        cmocka_unit_test(the_heading_is_that_of_travel_and_half_turned_at_a_corner),
        cmocka_unit_test(the_heading_never_pops_even_where_corners_crowd),
        cmocka_unit_test(paths_that_go_nowhere_stand_still),
        cmocka_unit_test(the_longest_path_is_exact_and_a_longer_one_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
