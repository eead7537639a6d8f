// A frame gives the same bits however it is drawn.
#include <string.h>

#include "support/picture.h"
#include "support/random_scene.h"

enum {
    PIXELS = SCENE_WIDTH * SCENE_HEIGHT
};

static random_scene scene;
static uint32_t expected[PIXELS];
static uint32_t found[PIXELS];

// One seed in three takes sizes to their limits.
static void make_scene(uint32_t seed, int32_t x, int32_t y)
{
    if (!random_scene_make(&scene, seed, seed % 3 ? SCENE_ORDINARY : SCENE_ORDINARY | SCENE_EXTREMES, x, y)) {
        fail_msg("seed %u: %s", seed, tl_world_error(scene.world));
    }
}

static tl_frame *build_scene(uint32_t seed)
{
    make_scene(seed, 0, 0);
    tl_frame *frame = tl_frame_create();
    assert_int_equal(tl_frame_build(frame, scene.world, &scene.view), TL_OK);
    return frame;
}

static void draw_whole(const tl_frame *frame, const tl_raster_desc *desc, tl_format format, uint32_t *pixels)
{
    tl_raster *raster = tl_raster_create(desc);
    memset(pixels, 0, sizeof found);
    assert_int_equal(tl_raster_draw(raster, frame, &(tl_target){.pixels = pixels, .format = format}), TL_OK);
    tl_raster_destroy(raster);
}

static void every_kernel_set_gives_the_bits_of_the_plain_one(void **state)
{
    (void)state;
    for (uint32_t seed = 1; seed <= test_rounds(60); seed++) {
        tl_frame *frame = build_scene(seed);
        const tl_format format = seed % 2 ? TL_FORMAT_ARGB8888 : (tl_format)(seed / 2 % 4);
        draw_whole(frame, &(tl_raster_desc){.kernels = TL_KERNELS_SCALAR}, format, expected);
        for (int set = TL_KERNELS_SCALAR + 1; tl_kernels_name((tl_kernels)set); set++) {
            if (tl_kernels_available((tl_kernels)set)) {
                draw_whole(frame, &(tl_raster_desc){.kernels = (tl_kernels)set}, format, found);
                assert_same_pixels(found, expected, SCENE_WIDTH, SCENE_HEIGHT, seed);
            }
        }
        tl_frame_destroy(frame);
    }
}

// From the bottom up, so that no band can lean on the one above.
static void draw_in_bands(tl_raster *raster, const tl_frame *frame, tl_format format, dice *d)
{
    const ptrdiff_t stride = (ptrdiff_t)SCENE_WIDTH * (format == TL_FORMAT_ARGB8888 ? 4 : 2);
    const int32_t tallest = roll_int(d, 1, 40);
    memset(found, 0, sizeof found);
    for (int32_t top = SCENE_HEIGHT; top > 0;) {
        const int32_t rows = roll_int(d, 1, top < tallest ? top : tallest);
        top -= rows;
        const tl_target band = {
            .pixels = (uint8_t *)found + top * stride, .format = format, .top = top, .rows = rows};
        assert_int_equal(tl_raster_draw(raster, frame, &band), TL_OK);
    }
}

static void any_bands_and_patches_give_the_same_bits(void **state)
{
    (void)state;
    for (uint32_t seed = 1; seed <= test_rounds(120); seed++) {
        dice d = {seed};
        tl_frame *frame = build_scene(seed);
        const tl_format format = seed % 4 ? TL_FORMAT_ARGB8888 : TL_FORMAT_RGB565;
        draw_whole(frame, NULL, format, expected);
        tl_raster_desc desc = {.patch_width = 16 * roll_int(&d, 1, 12)};
        desc.patch_height = 2 << roll_int(&d, 0, 3);
        tl_raster *raster = tl_raster_create(&desc);
        draw_in_bands(raster, frame, format, &d);
        assert_same_pixels(found, expected, SCENE_WIDTH, SCENE_HEIGHT, seed);
        tl_raster_destroy(raster);
        tl_frame_destroy(frame);
    }
}

static void a_cache_of_any_size_changes_no_pixel(void **state)
{
    (void)state;
    uint64_t hits = 0;
    for (uint32_t seed = 1; seed <= test_rounds(40); seed++) {
        dice d = {seed};
        tl_frame *frame = build_scene(seed);
        tl_raster *raster =
            tl_raster_create(&(tl_raster_desc){.cache_size = (size_t)500 << roll_int(&d, 0, 10)});
        for (int step = 0; step < 5; step++) {
            scene.view.x += roll_int(&d, -9, 9);
            scene.view.y += roll_int(&d, -9, 9);
            scene.cells[2][roll_int(&d, 0, SCENE_GRID * SCENE_GRID - 1)] =
                step % 2 ? SCENE_TILES - (uint32_t)step / 2 * 2 : 0;
            assert_int_equal(tl_frame_build(frame, scene.world, &scene.view), TL_OK);
            draw_whole(frame, NULL, TL_FORMAT_ARGB8888, expected);
            draw_in_bands(raster, frame, TL_FORMAT_ARGB8888, &d);
            assert_same_pixels(found, expected, SCENE_WIDTH, SCENE_HEIGHT, seed);
        }
        hits += tl_raster_cache_counts(raster).hits;
        tl_raster_destroy(raster);
        tl_frame_destroy(frame);
    }
    assert_true(hits > 10000);
}

static void nothing_changes_far_from_the_origin(void **state)
{
    (void)state;
    for (uint32_t seed = 1; seed <= test_rounds(30); seed++) {
        // Noise fog's lattice is tied to the world, at steps that all divide 48.
        const int32_t far = 48 * 20000000;
        make_scene(seed, 0, 0);
        draw_view(scene.world, &scene.view, NULL, expected);
        make_scene(seed, seed % 2 ? far : -far, seed % 4 < 2 ? far : -far);
        draw_view(scene.world, &scene.view, NULL, found);
        assert_same_pixels(found, expected, SCENE_WIDTH, SCENE_HEIGHT, seed);
    }
}

static int difference(uint32_t a, uint32_t b)
{
    int most = 0;
    for (int c = 0; c < 3; c++) {
        const int apart = abs(channel_of(a, c) - channel_of(b, c));
        most = apart > most ? apart : most;
    }
    return most;
}

// The walls of a sun and of a very large light are cut to the view, which may round their lines differently.
static void scrolling_moves_the_picture_and_leaves_it_as_it_was(void **state)
{
    (void)state;
    for (uint32_t seed = 1; seed <= test_rounds(60); seed++) {
        dice d = {seed};
        assert_true(random_scene_make(&scene, seed, SCENE_ORDINARY & ~SCENE_STEPS, 0, 0));
        draw_view(scene.world, &scene.view, NULL, expected);
        const int32_t x = roll_int(&d, 0, 60);
        const int32_t y = roll_int(&d, 0, 60);
        const tl_view moved = {.x = scene.view.x + x,
                               .y = scene.view.y + y,
                               .width = SCENE_WIDTH,
                               .height = SCENE_HEIGHT,
                               .eye = {TL_FIX(-x), TL_FIX(-y)}};
        draw_view(scene.world, &moved, NULL, found);
        for (int32_t i = 0; i < (SCENE_HEIGHT - y) * SCENE_WIDTH; i++) {
            if (i % SCENE_WIDTH < SCENE_WIDTH - x &&
                difference(found[i], expected[i + y * SCENE_WIDTH + x]) > 1) {
                fail_msg("seed %u: pixel (%d, %d) changed from %08x to %08x", seed, i % SCENE_WIDTH + x,
                         i / SCENE_WIDTH + y, expected[i + y * SCENE_WIDTH + x], found[i]);
            }
        }
    }
}

static void one_more_light_never_darkens_a_pixel(void **state)
{
    (void)state;
    int brightened = 0;
    for (uint32_t seed = 1; seed <= test_rounds(60); seed++) {
        make_scene(seed, 0, 0);
        draw_view(scene.world, &scene.view, NULL, found);
        assert_int_equal(tl_light_switch(scene.world, tl_light_next(scene.world, (tl_light){0}), false),
                         TL_OK);
        draw_view(scene.world, &scene.view, NULL, expected);
        brightened += memcmp(found, expected, sizeof found) != 0;
        for (int32_t i = 0; i < 3 * PIXELS; i++) {
            if (channel_of(found[i / 3], i % 3) < channel_of(expected[i / 3], i % 3)) {
                fail_msg("seed %u: pixel %d went from %08x to %08x", seed, i / 3, expected[i / 3],
                         found[i / 3]);
            }
        }
    }
    assert_true(brightened > 30);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_set_gives_the_bits_of_the_plain_one),
        cmocka_unit_test(any_bands_and_patches_give_the_same_bits),
        cmocka_unit_test(a_cache_of_any_size_changes_no_pixel),
        cmocka_unit_test(nothing_changes_far_from_the_origin),
        cmocka_unit_test(scrolling_moves_the_picture_and_leaves_it_as_it_was),
        cmocka_unit_test(one_more_light_never_darkens_a_pixel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
