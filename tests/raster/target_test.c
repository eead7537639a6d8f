// Targets: their formats, strides and dithering, and those that are refused.
#include <string.h>

#include "support/lab.h"

enum {
    ROWS = 21,
    GUARD = 0xA5,
};

static uint8_t bytes[8192];
static tl_frame *frame;
static tl_raster *raster;

static void build(int32_t x, int32_t width)
{
    assert_int_equal(tl_frame_build(frame, world, &(tl_view){x, 5, width, .height = ROWS}), TL_OK);
}

static uint32_t read_pixel(const uint8_t *at, tl_format format)
{
    uint32_t wide;
    uint16_t narrow;
    if (format < TL_FORMAT_RGB565) {
        memcpy(&wide, at, 4);
        return format == TL_FORMAT_ARGB8888 ? wide
                                            : (wide & 0xFF00FF00) | (wide >> 16 & 0xFF) | (wide & 0xFF) << 16;
    }
    memcpy(&narrow, at, 2);
    return format == TL_FORMAT_RGB565 ? narrow : ((uint32_t)narrow << 8 | (uint32_t)narrow >> 8) & 0xFFFF;
}

// In levels of 255.
static double channel_of_565(uint32_t pixel, int channel)
{
    return channel == 1 ? (pixel >> 5 & 63) * 255.0 / 63 : (pixel >> (channel ? 0 : 11) & 31) * 255.0 / 31;
}

// Checks each pixel of the band against `shot`, and then that no other byte has changed.
static void check_target(tl_raster *with, int32_t width, tl_target target)
{
    const int size = target.format < TL_FORMAT_RGB565 ? 4 : 2;
    memset(bytes, GUARD, sizeof bytes);
    assert_int_equal(tl_raster_draw(with, frame, &target), TL_OK);
    for (int i = 0; i < target.rows * width; i++) {
        uint8_t *at = (uint8_t *)target.pixels + i / width * target.stride + i % width * size;
        const uint32_t found = read_pixel(at, target.format);
        const uint32_t expected = shot[target.top * width + i];
        assert_true(size == 2 || found == expected);
        for (int c = 0; c < 3 && size == 2; c++) {
            // Half a step, and one level of 255.
            assert_near(channel_of_565(found, c), channel_of(expected, c), 127.5 / (c == 1 ? 63 : 31) + 1);
        }
        memset(at, GUARD, (size_t)size);
    }
    assert_true(bytes[0] == GUARD && !memcmp(bytes, bytes + 1, sizeof bytes - 1));
}

static void every_format_at_any_stride_writes_its_pixels_and_nothing_else(void **state)
{
    (void)state;
    open_lab((tl_look){.ambient = {0, 30, 90}, .dither = TL_DITHER_OFF});
    add_light((tl_light_desc){tl_px(10, 10), {255, 160, 40}, .radius = TL_FIX(50)});
    dice d = {1};
    for (int32_t width = 1; width <= 50; width++) {
        build(roll_int(&d, -20, 20), width);
        assert_int_equal(tl_raster_draw(raster, frame, &(tl_target){.pixels = shot}), TL_OK);
        for (tl_kernels kernels = TL_KERNELS_SCALAR; tl_kernels_name(kernels); kernels++) {
            tl_raster *with = tl_raster_create(&(tl_raster_desc){.kernels = kernels});
            for (int i = 0; with && i < 8; i++) {
                tl_target target = {.format = (tl_format)(i / 2), .top = roll_int(&d, 0, 4)};
                target.rows = roll_int(&d, 1, ROWS - target.top);
                target.stride = (width * (i < 4 ? 4 : 2) + roll_int(&d, 0, 7)) * (i % 2 ? -1 : 1);
                target.pixels = bytes + (i % 2 ? 7000 : 500) + roll_int(&d, 0, 3);
                check_target(with, width, target);
            }
            tl_raster_destroy(with);
        }
    }
}

typedef struct tally {
    double mean;
    bool varies;
} tally;

// One channel of a square of 4 by 4 pixels, of art times an ambient light.
static tally draw_flat(uint8_t art, uint8_t ambient, tl_dither dither, tl_format format, int channel)
{
    const int size = format < TL_FORMAT_RGB565 ? 4 : 2;
    tl_world_set_look(world, &(tl_look){{ambient, ambient, ambient}, {art, art, art}, .dither = dither});
    build(art, 4);
    assert_int_equal(tl_raster_draw(raster, frame, &(tl_target){bytes, .format = format, .rows = 4}), TL_OK);
    tally t = {0};
    for (int i = 0; i < 16; i++) {
        const uint32_t pixel = read_pixel(bytes + i * size, format);
        t.mean += (size == 2 ? channel_of_565(pixel, channel) : channel_of(pixel, channel)) / 16;
        t.varies |= pixel != read_pixel(bytes, format);
    }
    return t;
}

static void dithering_keeps_the_mean_between_levels(void **state)
{
    (void)state;
    open_lab((tl_look){0});
    for (int i = 0; i < 256; i++) {
        const uint8_t value = (uint8_t)i;
        assert_near(draw_flat(value, 77, TL_DITHER_ON, TL_FORMAT_ARGB8888, i % 3).mean, i * 77 / 255.0, 0.1);
        for (int c = 0; c < 3; c++) {
            assert_near(draw_flat(255, value, TL_DITHER_AUTO, TL_FORMAT_RGB565, c).mean, i, 1);
        }
    }
}

static void only_16_bits_are_dithered_by_default_and_black_and_white_never(void **state)
{
    (void)state;
    open_lab((tl_look){0});
    for (tl_format format = TL_FORMAT_ARGB8888; format <= TL_FORMAT_RGB565_SWAPPED; format++) {
        assert_int_equal(draw_flat(151, 128, TL_DITHER_AUTO, format, 0).varies, format >= TL_FORMAT_RGB565);
        assert_true(draw_flat(151, 128, TL_DITHER_ON, format, 0).varies);
        assert_false(draw_flat(151, 128, TL_DITHER_OFF, format, 0).varies);
        assert_near(draw_flat(255, 0, TL_DITHER_ON, format, 0).mean, 0, 0);
        assert_near(draw_flat(255, 255, TL_DITHER_ON, format, 0).mean, 255, 0);
    }
}

static void a_refused_target_names_its_field_and_is_left_alone(void **state)
{
    (void)state;
    const struct {
        const char *field;
        tl_target target;
    } cases[] = {
        {"pixels", {0}},
        {"format", {bytes, .format = TL_FORMAT_INDEX8}},
        {"stride", {bytes, .stride = 39}},
        {"stride", {bytes + 4000, .stride = -39}},
        {"top", {bytes, .top = -1}},
        {"top", {bytes, .top = ROWS}},
        {"rows", {bytes, .rows = -1}},
        {"rows", {bytes, .top = 1, .rows = ROWS}},
        {"rows", {bytes, .top = 1, .rows = INT32_MAX}},
    };
    open_lab((tl_look){0});
    build(0, 10);
    memset(bytes, GUARD, sizeof bytes);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_int_equal(tl_raster_draw(raster, frame, &cases[i].target), TL_ERROR_INVALID);
        assert_non_null(strstr(tl_raster_error(raster), cases[i].field));
    }
    assert_int_equal(tl_raster_draw(raster, NULL, &(tl_target){.pixels = bytes}), TL_ERROR_INVALID);
    assert_int_equal(tl_raster_draw(NULL, frame, &(tl_target){.pixels = bytes}), TL_ERROR_INVALID);
    assert_true(bytes[0] == GUARD && !memcmp(bytes, bytes + 1, sizeof bytes - 1));
}

static void a_renderer_needs_a_sensible_descriptor_and_the_size_it_asks_for(void **state)
{
    (void)state;
    const tl_raster_desc refused[] = {
        {.patch_width = 24},  {.patch_width = -16}, {.patch_width = 528},        {.patch_height = 3},
        {.patch_height = 32}, {.patch_height = -2}, {.kernels = (tl_kernels)99}, {.cache_size = SIZE_MAX}};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        assert_int_equal(tl_raster_size(&refused[i]), 0);
        assert_null(tl_raster_create(&refused[i]));
    }
    open_lab((tl_look){.ambient = {1, 2, 3}});
    build(0, 10);
    const tl_raster_desc small = {.patch_width = 16, .patch_height = 2};
    const size_t size = tl_raster_size(&small);
    for (size_t offset = 0; offset < 64; offset += 7) {
        uint8_t *block = malloc(offset + size);
        assert_null(tl_raster_init(block + offset, size / 2, &small));
        tl_raster *own = tl_raster_init(block + offset, size, &small);
        shot[0] = 0;
        assert_int_equal(tl_raster_draw(own, frame, &(tl_target){.pixels = shot}), TL_OK);
        assert_int_equal(shot[0], 0xFF010203);
        free(block);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_at_any_stride_writes_its_pixels_and_nothing_else),
        cmocka_unit_test(dithering_keeps_the_mean_between_levels),
        cmocka_unit_test(only_16_bits_are_dithered_by_default_and_black_and_white_never),
        cmocka_unit_test(a_refused_target_names_its_field_and_is_left_alone),
        cmocka_unit_test(a_renderer_needs_a_sensible_descriptor_and_the_size_it_asks_for),
    };
    frame = tl_frame_create();
    raster = tl_raster_create(NULL);
    const int failures = cmocka_run_group_tests(tests, NULL, close_lab);
    tl_raster_destroy(raster);
    tl_frame_destroy(frame);
    return failures;
}
