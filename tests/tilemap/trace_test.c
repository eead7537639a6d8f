// Outlines from alpha, against the shapes that were drawn.
#include <string.h>

#include "support/test.h"

enum {
    SIDE = 100
};

static uint32_t canvas[SIDE][SIDE];
static const tl_image image = {.pixels = canvas, .width = SIDE, .height = SIDE};

// '#' is a pixel of the given alpha. The tile is away from the image's corner, among opaque pixels.
static tl_tile draw_text(const char *text, uint16_t width, uint32_t alpha)
{
    size_t count = strlen(text);
    memset(canvas, 255, sizeof canvas);
    for (size_t i = 0; i < count; i++) {
        canvas[3 + i / width][2 + i % width] = text[i] == '#' ? alpha << 24 : 0;
    }
    return (tl_tile){&image, 2, 3, width, .height = (uint16_t)(count / width)};
}

static void assert_round(const tl_curve *curve)
{
    assert_null(curve->lower);
    for (int i = 0; i < curve->count; i++) {
        double along = 2 * (i + 0.5) / curve->count - 1;
        assert_near(curve->upper[i], 255 * pow(1 - along * along, 0.25), fabs(along) > 0.8 ? 22 : 10);
        assert_int_equal(curve->upper[i], curve->upper[curve->count - 1 - i]);
    }
}

static void an_ellipse_from_above_rises_as_the_root_of_its_thickness(void **state)
{
    (void)state;
    const uint16_t sizes[][2] = {{32, 32}, {100, 47}, {24, 64}};
    for (int i = 0; i < 3; i++) {
        for (int y = 0; y < SIDE; y++) {
            for (int x = 0; x < SIDE; x++) {
                double radius = hypot((2 * x + 1.0) / sizes[i][0] - 1, (2 * y + 1.0) / sizes[i][1] - 1);
                canvas[y][x] = radius < 1 ? 0xFF000000 : 0;
            }
        }
        tl_traced_outline traced;
        const tl_tile tile = {&image, .width = sizes[i][0], .height = sizes[i][1]};
        assert_ptr_equal(tl_outline_trace(&traced, &tile, false), &traced.outline);
        assert_round(&traced.outline.a);
        assert_round(&traced.outline.b);
    }
}

static void a_box_from_above_is_flat_and_no_wider_than_its_art(void **state)
{
    (void)state;
    tl_traced_outline traced;
    tl_tile tile = draw_text("......"
                             ".###.."
                             ".###..",
                             6, 255);
    const tl_outline *outline = tl_outline_trace(&traced, &tile, false);
    assert_true(outline->a.count == 6 && outline->b.count == 3);
    assert_memory_equal(outline->a.upper, ((uint8_t[]){0, 255, 255, 255, 0, 0}), 6);
    assert_memory_equal(outline->b.upper, ((uint8_t[]){0, 255, 255}), 3);
}

static const char figure[] = "....##...."
                             "..######.."
                             "...####..."
                             "...#..#..."
                             "...#..#...";

static void upright_art_keeps_the_gap_between_its_legs(void **state)
{
    (void)state;
    for (uint32_t alpha = 55; alpha <= 255; alpha += 200) {
        tl_traced_outline traced;
        tl_tile tile = draw_text(figure, 10, alpha);
        const tl_outline *outline = tl_outline_trace(&traced, &tile, true);
        assert_memory_equal(outline->a.upper, ((uint8_t[]){0, 0, 204, 204, 255, 255, 204, 204, 0, 0}), 10);
        assert_memory_equal(outline->a.lower + 2, ((uint8_t[]){153, 0, 102, 102, 0, 153}), 6);
        assert_true(outline->b.upper == outline->a.upper && outline->b.lower == outline->a.lower);
        assert_true(outline->a.count == 10 && outline->b.count == 10);
    }
}

static void nothing_hangs_from_the_end_of_an_arm(void **state)
{
    (void)state;
    tl_traced_outline traced;
    tl_tile tile = draw_text(figure, 10, 255);
    const tl_curve *curve = &tl_outline_trace(&traced, &tile, true)->a;
    for (int step = 0; step < 200; step++) {
        int i = step / 100;
        double t = step % 100 / 100.0;
        double upper = curve->upper[i] * (1 - t) + curve->upper[i + 1] * t;
        double lower = curve->lower[i] * (1 - t) + curve->lower[i + 1] * t;
        assert_true(upper <= lower || lower >= 153);
    }
}

static void a_round_base_rests_on_the_floor_and_the_shadow_starts_under_it(void **state)
{
    (void)state;
    tl_traced_outline traced;
    tl_tile tile = draw_text("########"
                             "########"
                             "########"
                             "########"
                             "########"
                             "########"
                             "########"
                             "########"
                             ".######."
                             "........",
                             8, 255);
    const tl_outline *outline = tl_outline_trace(&traced, &tile, true);
    assert_null(outline->a.lower);
    // The base is widest two pixels up.
    assert_near(outline->setback * 8 / 255.0, 2, 0.1);
}

static void flying_art_keeps_its_height(void **state)
{
    (void)state;
    tl_traced_outline traced;
    tl_tile tile = draw_text("##"
                             "##"
                             "##"
                             ".."
                             "..",
                             2, 255);
    const tl_outline *outline = tl_outline_trace(&traced, &tile, true);
    assert_memory_equal(outline->a.lower, ((uint8_t[]){102, 102}), 2);
    assert_int_equal(outline->setback, 0);
}

static void art_that_rests_on_the_floor_has_no_underside(void **state)
{
    (void)state;
    tl_traced_outline traced;
    for (uint16_t width = 1; width < 98; width++) {
        char text[2 * 98 + 1] = {0};
        memset(text, '.', width);
        memset(text + width, '#', width);
        tl_tile tile = draw_text(text, width, 255);
        const tl_curve *curve = &tl_outline_trace(&traced, &tile, true)->a;
        assert_null(curve->lower);
        assert_in_range(curve->count, 2, TL_TRACE_SAMPLES);
        for (int i = 0; i < curve->count; i++) {
            assert_int_equal(curve->upper[i], 128);
        }
    }
}

static void clear_art_has_no_height_and_missing_art_is_flat(void **state)
{
    (void)state;
    tl_traced_outline traced;
    tl_tile tile = draw_text("....", 2, 255);
    for (int upright = 0; upright < 2; upright++) {
        assert_memory_equal(tl_outline_trace(&traced, &tile, upright)->b.upper, ((uint8_t[]){0, 0}), 2);
        assert_null(tl_outline_trace(&traced, &(tl_tile){0}, upright)->a.upper);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_ellipse_from_above_rises_as_the_root_of_its_thickness),
        cmocka_unit_test(a_box_from_above_is_flat_and_no_wider_than_its_art),
        cmocka_unit_test(upright_art_keeps_the_gap_between_its_legs),
        cmocka_unit_test(nothing_hangs_from_the_end_of_an_arm),
        cmocka_unit_test(a_round_base_rests_on_the_floor_and_the_shadow_starts_under_it),
        cmocka_unit_test(flying_art_keeps_its_height),
        cmocka_unit_test(art_that_rests_on_the_floor_has_no_underside),
        cmocka_unit_test(clear_art_has_no_height_and_missing_art_is_flat),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
