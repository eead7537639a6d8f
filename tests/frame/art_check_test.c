// Faults in art are refused by name, and a tile knows its animation and its opacity.
#include <string.h>

#include "frame/image.h"
#include "support/test.h"

static const uint32_t pixels[4 * 3];
static const tl_image good = {.pixels = pixels, .width = 4, .height = 3};

static void assert_names(const char *fault, const char *field)
{
    if (!fault || !strstr(fault, field)) {
        fail_msg("\"%s\" does not name %s", fault ? fault : "no fault", field);
    }
}

static void a_bad_image_names_its_field(void **state)
{
    (void)state;
    assert_null(tl_image_fault(&good));
    assert_null(tl_image_fault(&(tl_image){pixels + 8, 4, 3, .stride = -16}));
    assert_names(tl_image_fault(NULL), "image");
    assert_names(tl_image_fault(&(tl_image){.width = 4, .height = 3}), "image.pixels");
    assert_names(tl_image_fault(&(tl_image){pixels, 0, .height = 3}), "width");
    assert_names(tl_image_fault(&(tl_image){pixels, 4, .height = 32768}), "height");
    assert_names(tl_image_fault(&(tl_image){pixels, 4, 3, .stride = 12}), "stride");
    assert_names(tl_image_fault(&(tl_image){pixels, 4, 2, .stride = 18}), "stride");
    assert_names(tl_image_fault(&(tl_image){(const char *)pixels + 2, 4, .height = 2}), "pixels");
    assert_names(tl_image_fault(&(tl_image){pixels, 4, 3, .format = (tl_format)7}), "format");
    assert_names(tl_image_fault(&(tl_image){pixels, 4, 3, .format = TL_FORMAT_INDEX8}), "palette");
    assert_names(tl_image_fault(&(tl_image){pixels, 4, 2, .normals = &good}), "normals");
    const tl_image blank = {.width = 4, .height = 3};
    assert_names(tl_image_fault(&(tl_image){pixels, 4, 3, .emissive = &blank}), "emissive.pixels");
}

static void a_bad_tile_names_its_field(void **state)
{
    (void)state;
    assert_null(tl_tile_fault(&(tl_tile){0}));
    assert_null(tl_tile_fault(&(tl_tile){&good, 1, 1, 3, .height = 2}));
    assert_names(tl_tile_fault(&(tl_tile){&good, .x = 4}), "tile.x");
    assert_names(tl_tile_fault(&(tl_tile){&good, .y = 1, .height = 3}), "tile.y");
    assert_names(tl_tile_fault(&(tl_tile){&good, .draw_width = 16385}), "draw_width");
    assert_names(tl_tile_fault(&(tl_tile){.step_count = 1}), "steps");
    assert_names(tl_tile_fault(&(tl_tile){.step_count = 1, .steps = &(tl_tile_step){0}}), "steps");
    const tl_tile_step outside = {&(tl_tile){&good, .x = 9}, 10};
    assert_names(tl_tile_fault(&(tl_tile){.step_count = 1, .steps = &outside}), "tile.x");
    assert_names(tl_tile_fault(&(tl_tile){.solid = &(tl_solid){.height = -1}}), "height");
    assert_names(tl_tile_fault(&(tl_tile){.outline = &(tl_outline){.b.count = 1}}), "outline.b");
}

static void only_a_flat_curve_needs_no_samples(void **state)
{
    (void)state;
    static const uint8_t heights[257];
    assert_null(tl_outline_fault(&(tl_outline){0}));
    assert_null(tl_outline_fault(&(tl_outline){.a = {heights, NULL, 2}, .b = {NULL, heights, 256}}));
    assert_names(tl_outline_fault(&(tl_outline){.a = {heights, NULL, 0}}), "outline.a.count");
    assert_names(tl_outline_fault(&(tl_outline){.a = {NULL, heights, 0}}), "outline.a.count");
    assert_names(tl_outline_fault(&(tl_outline){.b = {heights, NULL, 257}}), "outline.b.count");
}

static void a_solid_stays_within_its_limits(void **state)
{
    (void)state;
    tl_vec points[] = {{0, 0}, {TL_FIX(16000), -TL_FIX(16000)}};
    tl_polygon shape = {points, 2, true};
    const tl_solid largest = {TL_FIX(8000), TL_FIX(1024), &shape, 1, true};
    assert_null(tl_solid_fault(&largest));
    assert_names(tl_solid_fault(&(tl_solid){.height = TL_FIX(8000) + 1}), "height");
    assert_names(tl_solid_fault(&(tl_solid){.face = TL_FIX(1024) + 1}), "face");
    assert_names(tl_solid_fault(&(tl_solid){.shape_count = 1}), "shapes");
    points[1].y--;
    assert_names(tl_solid_fault(&largest), "16,000");
    shape.open = false;
    assert_names(tl_solid_fault(&largest), "count");
    shape.points = NULL;
    assert_names(tl_solid_fault(&largest), "points");
}

static void an_animation_loops_for_ever_in_both_directions(void **state)
{
    (void)state;
    static const tl_tile pictures[3];
    const tl_tile_step steps[] = {{&pictures[0], 100}, {&pictures[1], 0}, {&pictures[2], 50}};
    const tl_tile tile = {.steps = steps, .step_count = 3};
    for (int64_t loops = -3000000000; loops <= 3000000000; loops += 3000000000) {
        tl_time start = loops * 150000;
        assert_ptr_equal(tl_tile_at(&tile, start), &pictures[0]);
        assert_ptr_equal(tl_tile_at(&tile, start + 99999), &pictures[0]);
        assert_ptr_equal(tl_tile_at(&tile, start + 100000), &pictures[2]);
        assert_ptr_equal(tl_tile_at(&tile, start - 1), &pictures[2]);
    }
    assert_ptr_equal(tl_tile_at(&(tl_tile){.steps = &steps[1], .step_count = 1}, 7), &pictures[1]);
    assert_ptr_equal(tl_tile_at(&pictures[0], 7), &pictures[0]);
}

static void one_clear_pixel_inside_a_tile_makes_it_not_opaque(void **state)
{
    (void)state;
    uint32_t art[3][50];
    const tl_image image = {.pixels = art, .width = 50, .height = 3};
    const tl_tile tile = {&image, 2, 1, 45, .height = 1};
    for (int i = 0; i < 150; i++) {
        memset(art, 255, sizeof art);
        art[i / 50][i % 50] = 0xFEFFFFFF;
        assert_int_equal(tl_tile_is_opaque(&tile), i < 52 || i >= 97);
    }
    assert_false(tl_tile_is_opaque(&(tl_tile){0}));
}

static void one_glowing_pixel_inside_a_tile_makes_it_not_dull(void **state)
{
    (void)state;
    static const uint32_t texels[4] = {0xFF000000, 0x00FFFFFF, 0x01000100, 0};
    const tl_image emissive = {.pixels = texels, .width = 4, .height = 1};
    const tl_image image = {.pixels = texels, .width = 4, .height = 1, .emissive = &emissive};
    assert_true(tl_tile_is_dull(&(tl_tile){.image = &image, .width = 2}));
    assert_false(tl_tile_is_dull(&(tl_tile){.image = &image, .x = 1, .width = 2}));
    assert_true(tl_tile_is_dull(&(tl_tile){.image = &image, .x = 3}));
    assert_true(tl_tile_is_dull(&(tl_tile){.image = &emissive}));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_image_names_its_field),
        cmocka_unit_test(a_bad_tile_names_its_field),
        cmocka_unit_test(only_a_flat_curve_needs_no_samples),
        cmocka_unit_test(a_solid_stays_within_its_limits),
        cmocka_unit_test(an_animation_loops_for_ever_in_both_directions),
        cmocka_unit_test(one_clear_pixel_inside_a_tile_makes_it_not_opaque),
        cmocka_unit_test(one_glowing_pixel_inside_a_tile_makes_it_not_dull),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
