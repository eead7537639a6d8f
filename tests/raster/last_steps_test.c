// What happens to a picture after its light: art over the fog, and the rounding to 16 bits.
#include "support/picture.h"

static void every_16_bit_colour_survives_dithering(void **state)
{
    (void)state;
    static uint16_t colors[256 * 256];
    static uint16_t pixels[256 * 256];
    for (int i = 0; i < 256 * 256; i++) {
        colors[i] = pixels[i] = (uint16_t)i;
    }
    tl_world *world =
        tl_world_create(&(tl_world_desc){.look = {.ambient = {255, 255, 255}, .dither = TL_DITHER_ON}});
    tl_painter *painter = tl_painter_create(NULL);
    const tl_target target = {.pixels = pixels, .format = TL_FORMAT_RGB565, .output = TL_OUTPUT_OVER};
    assert_int_equal(tl_painter_draw(painter, world, &(tl_view){.width = 256, .height = 256}, &target),
                     TL_OK);
    assert_memory_equal(pixels, colors, sizeof colors);
    tl_painter_destroy(painter);
    tl_world_destroy(world);
}

static void only_unlit_art_fixed_to_the_screen_goes_over_fog(void **state)
{
    (void)state;
    static const uint32_t red = 0xFFFF0000;
    static const uint8_t thick[4] = {255, 255, 255, 255};
    const tl_image image = {.pixels = &red, .width = 1, .height = 1};
    const tl_tile tile = {.image = &image};
    tl_world *world = tl_world_create(NULL);
    const tl_fog_desc fog = {.position = tl_px(-64, -64),
                             .across = tl_px(128, 0),
                             .down = tl_px(0, 128),
                             .style = TL_FOG_BRIGHT,
                             .color = {1, 1, 255},
                             .density = TL_FIX(20),
                             .columns = 2,
                             .heights = thick,
                             .unlit = true};
    assert_int_not_equal(tl_fog_add(world, &fog).id, 0);
    tl_sprite_desc sprite = {.position = tl_px(-8, 0),
                             .tile = &tile,
                             .width = TL_FIX(8),
                             .height = TL_FIX(8),
                             .order = 1,
                             .paint.unlit = true};
    assert_int_not_equal(tl_sprite_add(world, &sprite).id, 0);
    sprite.position = tl_px(8, 0);
    sprite.paint.parallax = (tl_vec){TL_FIX(1), TL_FIX(1)};
    assert_int_not_equal(tl_sprite_add(world, &sprite).id, 0);

    uint32_t pixels[32 * 32];
    draw_view(world, &(tl_view){.x = -16, .y = -16, .width = 32, .height = 32}, NULL, pixels);
    assert_int_equal(pixels[16 * 32 + 8], 0xFF0101FF);
    assert_int_equal(pixels[16 * 32 + 24], red);
    tl_world_destroy(world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_16_bit_colour_survives_dithering),
        cmocka_unit_test(only_unlit_art_fixed_to_the_screen_goes_over_fog),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
