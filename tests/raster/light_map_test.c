// Light maps and fog maps: their values, and that blending them gives the renderer's own picture.
#include <string.h>

#include "support/yard.h"

enum {
    ROUNDS = 12
};

typedef struct picture {
    uint32_t pixels[YARD_PIXELS];
} picture;

static picture art, over, light, fog;

static void draw(const tl_world *world, tl_output output, picture *into)
{
    tl_painter *painter = tl_painter_create(NULL);
    const tl_target target = {.pixels = into->pixels, .output = output};
    assert_int_equal(tl_painter_draw(painter, world, &yard_view, &target), TL_OK);
    tl_painter_destroy(painter);
}

static double channel(const picture *p, int32_t pixel, int32_t which)
{
    return p->pixels[pixel] >> (16 - 8 * which) & 0xFF;
}

static void maps_follow_the_light_equation(void **state)
{
    (void)state;
    const double ambient[] = {20, 30, 60};
    const double color[] = {255, 150, 40};
    tl_world *world = tl_world_create(&(tl_world_desc){.look.ambient = {20, 30, 60}});
    tl_light_add(world, &(tl_light_desc){.position = tl_px(60, 50),
                                         .color = {255, 150, 40},
                                         .intensity = TL_FIX(2.5),
                                         .radius = TL_FIX(70)});
    draw(world, TL_OUTPUT_LIGHT_MAP, &light);
    draw(world, TL_OUTPUT_LIGHT_MAP_2X, &over);
    draw(world, TL_OUTPUT_FOG_MAP, &fog);
    for (int32_t i = 0; i < YARD_PIXELS; i++) {
        const int32_t row = i / YARD_WIDTH;
        const double x = hypot(yard_view.x + i % YARD_WIDTH + 0.5 - 60, yard_view.y + row + 0.5 - 50) / 70;
        for (int32_t c = 0; c < 3; c++) {
            const double amount = (ambient[c] + color[c] * 2.5 * pow(fmax(1 - x * x, 0), 2)) / 255;
            assert_near(channel(&light, i, c), fmin(255 * amount, 255), 1.5);
            assert_near(channel(&over, i, c), fmin(128 * amount, 255), 1);
        }
        assert_int_equal(fog.pixels[i], 0xFF000000);
    }
    tl_world_destroy(world);
}

// `one` is the map's value for a light of 1.
static void check_blend(tl_output output, double one, double intensity, int32_t brightest_art)
{
    dice d = {4};
    double most_light = 0;
    double most_fog = 0;
    double total_error = 0;
    for (int round = 0; round < ROUNDS; round++) {
        tl_world *world = yard_create(&d, intensity);
        for (int32_t i = 0; i < YARD_PIXELS; i++) {
            const tl_color c = yard_color(&d, brightest_art);
            art.pixels[i] = (uint32_t)(c.r << 16 | c.g << 8 | c.b);
        }
        over = art;
        draw(world, TL_OUTPUT_OVER, &over);
        draw(world, output, &light);
        draw(world, TL_OUTPUT_FOG_MAP, &fog);
        for (int32_t i = 0; i < YARD_PIXELS; i++) {
            for (int32_t c = 0; c < 3; c++) {
                const double blended =
                    channel(&art, i, c) * channel(&light, i, c) / one + channel(&fog, i, c);
                // Half a level for the light and for each fog: 1.5 in the picture, 1 in the fog map, and 1.5
                // in the light map, which the art scales.
                assert_near(fmin(blended, 255), channel(&over, i, c), 2.5 + 1.5 * channel(&art, i, c) / one);
                total_error += fabs(fmin(blended, 255) - channel(&over, i, c));
                most_light = fmax(most_light, channel(&light, i, c));
                most_fog = fmax(most_fog, channel(&fog, i, c));
            }
        }
        tl_world_destroy(world);
    }
    assert_near(total_error / (ROUNDS * YARD_PIXELS * 3), 0, 0.6);
    assert_true(most_light > one * intensity / 2 && most_fog > 40);
}

static void art_times_light_map_plus_fog_map_is_the_picture(void **state)
{
    (void)state;
    check_blend(TL_OUTPUT_LIGHT_MAP, 255, 0.25, 255);
}

static void half_scale_map_keeps_the_brightening(void **state)
{
    (void)state;
    check_blend(TL_OUTPUT_LIGHT_MAP_2X, 128, 2, 127);
    check_blend(TL_OUTPUT_LIGHT_MAP_2X, 128, 0.25, 255);
}

static void maps_leave_out_the_art_and_the_background(void **state)
{
    (void)state;
    static const uint32_t red = 0xFFFF0000;
    static const tl_image image = {.pixels = &red, .width = 1, .height = 1};
    static const tl_tile tile = {.image = &image, .opaque = true, .emission = 255};
    for (tl_output output = TL_OUTPUT_LIGHT_MAP; output <= TL_OUTPUT_FOG_MAP; output++) {
        tl_world *world = yard_create(&(dice){1}, 1);
        draw(world, output, &light);
        tl_look look = tl_world_look(world);
        look.background = (tl_color){0, 200, 0};
        tl_world_set_look(world, &look);
        tl_sprite_add(world, &(tl_sprite_desc){.tile = &tile, .width = TL_FIX(90), .height = TL_FIX(90)});
        draw(world, output, &over);
        assert_memory_equal(&light, &over, sizeof light);
        assert_true(tl_layer_add(world, &(tl_layer_desc){.grid.cell_width = 1,
                                                         .columns = 1,
                                                         .rows = 1,
                                                         .byte_cells = (const uint8_t[]){1},
                                                         .tiles = &tile,
                                                         .tile_count = 1,
                                                         .repeat_x = true,
                                                         .repeat_y = true})
                        .id);
        draw(world, output, &over);
        assert_memory_equal(&light, &over, sizeof light);
        tl_world_destroy(world);
    }
}

static void full_ambient_light_gives_maps_that_change_nothing(void **state)
{
    (void)state;
    tl_world *world = tl_world_create(&(tl_world_desc){.look.ambient = {255, 255, 255}});
    draw(world, TL_OUTPUT_LIGHT_MAP, &light);
    draw(world, TL_OUTPUT_LIGHT_MAP_2X, &over);
    for (int32_t i = 0; i < YARD_PIXELS; i++) {
        assert_int_equal(light.pixels[i], 0xFFFFFFFF);
        assert_int_equal(over.pixels[i], 0xFF808080);
    }
    tl_world_destroy(world);
}

static void check_bands(dice *d, const tl_frame *frame, tl_kernels kernels, tl_target target)
{
    tl_raster *plain = tl_raster_create(&(tl_raster_desc){.kernels = TL_KERNELS_SCALAR});
    tl_raster *other = tl_raster_create(&(tl_raster_desc){kernels, 16 * roll_int(d, 1, 6), 4, 0});
    target.stride = (ptrdiff_t)YARD_WIDTH * 4;
    target.pixels = memset(&light, 0, sizeof light);
    assert_int_equal(tl_raster_draw(plain, frame, &target), TL_OK);
    memset(&over, 0, sizeof over);
    for (; target.top < YARD_HEIGHT; target.top += target.rows) {
        target.rows = roll_int(d, 1, (YARD_HEIGHT - target.top + 3) / 4);
        target.pixels = &over.pixels[(ptrdiff_t)target.top * YARD_WIDTH];
        assert_int_equal(tl_raster_draw(other, frame, &target), TL_OK);
    }
    assert_memory_equal(&light, &over, sizeof light);
    tl_raster_destroy(other);
    tl_raster_destroy(plain);
}

static void maps_have_the_same_bits_in_any_bands_with_any_kernels(void **state)
{
    (void)state;
    dice d = {9};
    tl_frame *frame = tl_frame_create();
    for (tl_kernels kernels = TL_KERNELS_SCALAR; tl_kernels_name(kernels); kernels++) {
        for (tl_format format = 0; format < TL_FORMAT_INDEX8 && tl_kernels_available(kernels); format++) {
            tl_world *world = yard_create(&d, 1.5);
            assert_int_equal(tl_frame_build(frame, world, &yard_view), TL_OK);
            for (tl_output output = TL_OUTPUT_LIGHT_MAP; output <= TL_OUTPUT_FOG_MAP; output++) {
                check_bands(&d, frame, kernels, (tl_target){.format = format, .output = output});
            }
            tl_world_destroy(world);
        }
    }
    tl_frame_destroy(frame);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(maps_follow_the_light_equation),
        cmocka_unit_test(art_times_light_map_plus_fog_map_is_the_picture),
        cmocka_unit_test(half_scale_map_keeps_the_brightening),
        cmocka_unit_test(maps_leave_out_the_art_and_the_background),
        cmocka_unit_test(full_ambient_light_gives_maps_that_change_nothing),
        cmocka_unit_test(maps_have_the_same_bits_in_any_bands_with_any_kernels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
