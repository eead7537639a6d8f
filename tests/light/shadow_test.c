// Casters' shadows, against rays followed in doubles.
#include <string.h>

#include "support/lab.h"

static uint8_t samples[3][TL_CURVE_MAX];
static tl_outline outline;
static tl_caster_desc caster;
static tl_light_desc lamp;
static tl_shadow_style style;
static bool mirrored[2];

static double height_on(const uint8_t *heights, int count, double place)
{
    const double at = fmax(0, fmin(place * count - 0.5, count - 1.000001));
    const int i = (int)at;
    return (heights[i] + (heights[i + 1] - heights[i]) * (at - i)) / 255 * to_real(caster.height);
}

// From the light to a point; for a sun, its direction of travel.
static void ray_to(double x, double y, double *dx, double *dy)
{
    *dx = lamp.sun ? cos(to_real(lamp.direction) * PI / 180) : x - to_real(lamp.position.x);
    *dy = lamp.sun ? sin(to_real(lamp.direction) * PI / 180) : y - to_real(lamp.position.y);
}

static double curve_occlusion(int which, double x, double y)
{
    const tl_curve *curve = which ? &outline.b : &outline.a;
    const double angle = (to_real(caster.rotation) + 90 * which + 180 * mirrored[which]) * PI / 180;
    double dx, dy;
    ray_to(x, y, &dx, &dy);
    x -= to_real(caster.position.x);
    y -= to_real(caster.position.y);
    // The ray crosses the curve's line `back` of its lengths before the point.
    const double back = (y * cos(angle) - x * sin(angle)) / (dy * cos(angle) - dx * sin(angle));
    const double along = (x - back * dx) * cos(angle) + (y - back * dy) * sin(angle);
    const double place = 0.5 + along / to_real(which ? caster.depth : caster.width);
    if (!(back >= 0 && (lamp.sun || back < 1) && place >= 0 && place <= 1)) {
        return 0;
    }
    const double rise = lamp.sun ? tan(to_real(lamp.elevation) * PI / 180) : to_real(lamp.height);
    const double top = height_on(curve->upper, curve->count, place);
    if (back * rise >= top || (curve->lower && back * rise < height_on(curve->lower, curve->count, place))) {
        return 0;
    }
    const double t = lamp.sun ? 1 + back * rise / top : 1 / (1 - back);
    const double tip = lamp.sun ? 2 : rise / (rise - top);
    if (style == TL_SHADOW_FADE) {
        return 1 - 0.9 * (t - 1) / (tip - 1);
    }
    return style == TL_SHADOW_HARD ? 1 : 0.75 * unit((tip - t) / (tip - fmax(1, tip - 0.25)));
}

static double behind_caster(double x, double y)
{
    double dx, dy;
    ray_to(to_real(caster.position.x), to_real(caster.position.y), &dx, &dy);
    const double off_x_axis = fabs(remainder(atan2(dy, dx) * 180 / PI - to_real(caster.rotation), 180));
    const double a = unit((off_x_axis - 40) / 10);
    return 255 * (1 - a * curve_occlusion(0, x, y) - (1 - a) * curve_occlusion(1, x, y));
}

// Neither curve is symmetric, so a wrong mirror shows.
static void begin(tl_shadow_style shadow_style, uint16_t count)
{
    style = shadow_style;
    open_lab((tl_look){.shadow_style = style});
    for (int i = 0; i < count; i++) {
        const double place = (i + 0.5) / count;
        samples[0][i] = (uint8_t)lround(150 + 60 * place + 45 * sin(7 * place));
        samples[1][i] = (uint8_t)lround(255 - 150 * place * place);
    }
    outline = (tl_outline){.a = {samples[0], NULL, count}, .b = {samples[1], NULL, count}};
    caster =
        (tl_caster_desc){to_point(80.3, 79.6), 0, TL_FIX(36), TL_FIX(26), TL_FIX(30), .outline = &outline};
    mirrored[0] = mirrored[1] = false;
}

static tl_light_desc circling(double degrees, double distance, double height)
{
    return flood(to_real(caster.position.x) + distance * cos(degrees * PI / 180),
                 to_real(caster.position.y) + distance * sin(degrees * PI / 180), height);
}

static tl_light light_caster(tl_light_desc desc)
{
    lamp = desc;
    assert_int_not_equal(tl_caster_add(world, &caster).id, 0);
    return add_light(lamp);
}

static void each_style_follows_the_paper_with_curves_of_any_length_at_any_turn(void **state)
{
    (void)state;
    const uint16_t counts[] = {2, 3, 15, 16, 17, 31, 32, 33, 64, 100, 255, 256};
    dice d = {1};
    for (uint32_t i = 0; i < test_rounds(36); i++) {
        begin((tl_shadow_style)(i % 3), counts[i / 3 % 12]);
        caster.rotation = to_fix(roll_real(&d, -360, 360));
        light_caster(circling(roll_real(&d, 0, 360), 55, 64));
        assert_drawn(behind_caster, 5);
    }
}

static void a_flipped_sprite_mirrors_its_shadow(void **state)
{
    (void)state;
    static const tl_tile unseen = {.width = 36, .height = 26};
    for (int i = 0; i < 8; i++) {
        begin(TL_SHADOW_HARD, 32);
        mirrored[0] = i & 1;
        mirrored[1] = i & 2;
        caster.rotation = TL_FIX(15);
        tl_sprite_add(world,
                      &(tl_sprite_desc){caster.position, caster.rotation, &unseen, caster.width, caster.depth,
                                        .flips = (i & 1 ? TL_FLIP_X : 0) | (i & 2 ? TL_FLIP_Y : 0),
                                        .caster = tl_caster_add(world, &caster)});
        lamp = circling(i & 4 ? 0 : 90, 55, 64);
        add_light(lamp);
        assert_drawn(behind_caster, 2);
    }
}

static double covered_share(double x, double y)
{
    double sum = 0;
    for (int row = 0; row < 8; row++) {
        for (int column = 0; column < 8; column++) {
            sum += behind_caster(x + (column + 0.5) / 8, y + (row + 0.5) / 8) / 64;
        }
    }
    return sum;
}

static void sides_show_the_share_of_each_pixel_that_they_cover(void **state)
{
    (void)state;
    begin(TL_SHADOW_HARD, 2);
    caster.rotation = TL_FIX(12);
    light_caster(circling(-65, 55, 10));
    shoot();
    int partial = 0;
    for (int y = 90; y < 120; y++) {
        for (int x = 20; x < 120; x++) {
            assert_near(level(x, y), covered_share(x, y), 20);
            partial += level(x, y) > 30 && level(x, y) < 225;
        }
    }
    assert_true(partial > 40);
}

static void a_hard_tip_slides_smoothly_through_a_pixel(void **state)
{
    (void)state;
    int before = 255;
    for (int i = 0; i <= 24; i++) {
        // At half the light's height, the tip is twice as far from it as the caster: x = 99 to 102.
        open_lab((tl_look){.shadow_style = TL_SHADOW_HARD});
        add_light(flood(0, 80, 60));
        tl_caster_add(world, &(tl_caster_desc){to_point(49.5 + i / 16.0, 80), .height = TL_FIX(30)});
        shoot();
        assert_in_range(before - level(100, 80), 0, 40);
        before = level(100, 80);
    }
    assert_int_equal(before, 0);
}

static double darkness(void)
{
    double sum = 0;
    shoot();
    for (int i = 0; i < LAB * LAB; i++) {
        sum += 1 - channel_of(shot[i], 1) / 255.0;
    }
    return sum;
}

static void curves_cross_fade_without_a_pop(void **state)
{
    (void)state;
    begin(TL_SHADOW_HARD, 32);
    caster.depth = TL_FIX(10);
    const tl_light light = light_caster(circling(0, 50, 70));
    for (int diagonal = 45; diagonal < 360; diagonal += 90) {
        double areas[29];
        for (int i = 0; i < 29; i++) {
            lamp = circling(diagonal - 7 + i * 0.5, 50, 70);
            tl_light_set(world, light, &lamp);
            areas[i] = darkness();
            if (i % 7 == 4) {
                assert_drawn(behind_caster, 3);
            }
        }
        const double change = fabs(areas[28] - areas[0]);
        assert_true(change > 300);
        for (int i = 1; i < 29; i++) {
            assert_near(areas[i], areas[i - 1], change / 12);
        }
    }
}

static void a_light_no_higher_than_the_caster_throws_an_endless_shadow(void **state)
{
    (void)state;
    const double heights[] = {0.5, 10, 22, 29.99, 30, 30.01};
    for (int i = 0; i < 12; i++) {
        begin(TL_SHADOW_HARD, 32);
        light_caster(circling(i < 6 ? 170 : 280, 40, heights[i % 6]));
        assert_drawn(behind_caster, 2);
    }
    for (int i = 0; i < 3; i++) {
        begin((tl_shadow_style)i, 32);
        light_caster(circling(180, 40, 10));
        shoot();
        assert_true(level(159, 80) <= 64 && level(60, 80) == 255 && level(0, 80) == 255);
    }
}

static void a_light_passes_over_a_caster_without_a_flash(void **state)
{
    (void)state;
    // Across its centre, and along each of its curves.
    for (int way = 0; way < 135; way += 45) {
        begin(TL_SHADOW_HARD, 32);
        const tl_light light = light_caster(circling(way, 0, 60));
        double before = darkness();
        assert_near(before, 0, 0);
        for (int step = 1; step <= 80; step++) {
            lamp = circling(way, step * 0.25, 60);
            tl_light_set(world, light, &lamp);
            const double now = darkness();
            assert_near(now, before, 40);
            before = now;
        }
        assert_drawn(behind_caster, 3);
    }
}

static void light_passes_under_a_lower_curve(void **state)
{
    (void)state;
    for (int i = 0; i < 6; i++) {
        const uint16_t count = i < 3 ? 16 : 64;
        begin((tl_shadow_style)(i % 3), count);
        memset(samples[2], 0, count);
        memset(samples[2] + count / 4, 110, count / 2);
        outline.a.lower = samples[2];
        light_caster(circling(-90, 50, 60));
        assert_drawn(behind_caster, 5);
        assert_true(level(80, 86) == 255 && level(80, 97) < 200 && level(64, 83) < 100);
    }
}

static void a_setback_moves_the_shadow_as_far_as_the_caster_has_room(void **state)
{
    (void)state;
    for (int i = 0; i < 8; i++) {
        begin(TL_SHADOW_HARD, 32);
        outline.setback = i < 4 ? 51 : 255;
        caster.rotation = TL_FIX(100 * i);
        light_caster(circling(70 * i, 55, 64));
        const double back = i < 4 ? 26 / 5.0 : (hypot(36, 26) - 26) / 2;
        const double turn = 100 * i * PI / 180;
        caster.position = to_point(80.3 + back * sin(turn), 79.6 - back * cos(turn));
        assert_drawn(behind_caster, 3);
    }
}

static void a_shadow_takes_only_its_own_light(void **state)
{
    (void)state;
    begin(TL_SHADOW_HARD, 32);
    open_lab((tl_look){.ambient = {10, 20, 30}, .shadow_style = TL_SHADOW_HARD});
    tl_light_desc other = circling(0, 50, 60);
    other.color = (tl_color){0, 0, 200};
    add_light(other);
    other = circling(180, 50, 60);
    other.color = (tl_color){200, 0, 0};
    light_caster(other);
    shoot();
    assert_int_equal(color_at(95, 80), 10 << 16 | 20 << 8 | 230);
    assert_int_equal(color_at(65, 80), 210 << 16 | 20 << 8 | 30);
    assert_int_equal(color_at(80, 20), 210 << 16 | 20 << 8 | 230);
}

static void overlapping_shadows_multiply(void **state)
{
    (void)state;
    begin(TL_SHADOW_PENUMBRA, 32);
    light_caster(circling(180, 50, 60));
    tl_caster_add(world, &caster);
    shoot();
    assert_near(level(90, 80), 255 / 16.0, 1);
}

static void masks_and_no_shadows_let_light_through(void **state)
{
    (void)state;
    begin(TL_SHADOW_HARD, 32);
    caster.mask = 6;
    const tl_light light = light_caster(circling(180, 50, 60));
    for (uint32_t i = 0; i < 8; i++) {
        lamp.mask = 1 | (i & 6);
        lamp.no_shadows = i & 1;
        tl_light_set(world, light, &lamp);
        shoot();
        assert_int_equal(level(95, 80), i < 2 || lamp.no_shadows ? 255 : 0);
    }
}

static void a_sun_throws_parallel_shadows_of_height_over_tangent(void **state)
{
    (void)state;
    for (int i = 0; i < 18; i++) {
        begin((tl_shadow_style)(i % 3), 32);
        light_caster(
            (tl_light_desc){.sun = true, .direction = TL_FIX(i * 47), .elevation = TL_FIX(15 + i * 3)});
        assert_drawn(behind_caster, 5);
    }
    tl_light_set(world, tl_light_next(world, (tl_light){0}),
                 &(tl_light_desc){.sun = true, .elevation = TL_FIX(90)});
    assert_near(darkness(), 0, 26); // at most a line, as long as the curve
}

static void no_sun_shadow_outruns_the_longest(void **state)
{
    (void)state;
    open_lab((tl_look){.shadow_style = TL_SHADOW_HARD, .longest_shadow = TL_FIX(50)});
    add_light((tl_light_desc){.sun = true, .elevation = TL_FIX(5)});
    tl_caster_add(world, &(tl_caster_desc){.position = tl_px(40, 30)});
    add_box(20, 70, 40, 90, 0);
    add_box(20, 120, 40, 140, 30);
    shoot();
    for (int y = 30; y <= 130; y += 50) {
        assert_true(level(42, y) == 0 && level(88, y) == 0 && level(91, y) == 255);
    }
}

static void shadows_swing_from_west_to_east_in_a_day(void **state)
{
    (void)state;
    open_lab((tl_look){.background = {128, 128, 128}, .shadow_style = TL_SHADOW_HARD});
    add_light((tl_light_desc){.sun = true, .day_length = TL_SECONDS(24), .hour = TL_FIX(24)});
    tl_caster_add(world, &(tl_caster_desc){tl_px(80, 80), .width = TL_FIX(12), .height = TL_FIX(30)});
    for (int hour = 8; hour <= 16; hour += 2) {
        tl_world_set_time(world, TL_SECONDS(24 * 1000 + hour));
        shoot();
        // The sun turns 15 degrees an hour from due east at 6, and rises from 4 to 45 by the sine of that.
        const double turn = (hour - 6) * 15 * PI / 180;
        const double length = 30 / tan((4 + 41 * sin(turn)) * PI / 180);
        const tl_daylight day = tl_daylight_at(TL_FIX(hour));
        for (int past = -4; past <= 4; past += 8) {
            assert_near(
                level((int)(80 - (length + past) * cos(turn)), (int)(80 - (length + past) * sin(turn))),
                (day.sky.g + (past > 0) * day.color.g) * 128 / 255.0, 1.5);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_style_follows_the_paper_with_curves_of_any_length_at_any_turn),
        cmocka_unit_test(a_flipped_sprite_mirrors_its_shadow),
        cmocka_unit_test(sides_show_the_share_of_each_pixel_that_they_cover),
        cmocka_unit_test(a_hard_tip_slides_smoothly_through_a_pixel),
        cmocka_unit_test(curves_cross_fade_without_a_pop),
        cmocka_unit_test(a_light_no_higher_than_the_caster_throws_an_endless_shadow),
        cmocka_unit_test(a_light_passes_over_a_caster_without_a_flash),
        cmocka_unit_test(light_passes_under_a_lower_curve),
        cmocka_unit_test(a_setback_moves_the_shadow_as_far_as_the_caster_has_room),
        cmocka_unit_test(a_shadow_takes_only_its_own_light),
        cmocka_unit_test(overlapping_shadows_multiply),
        cmocka_unit_test(masks_and_no_shadows_let_light_through),
        cmocka_unit_test(a_sun_throws_parallel_shadows_of_height_over_tangent),
        cmocka_unit_test(no_sun_shadow_outruns_the_longest),
        cmocka_unit_test(shadows_swing_from_west_to_east_in_a_day),
    };
    return cmocka_run_group_tests(tests, NULL, close_lab);
}
