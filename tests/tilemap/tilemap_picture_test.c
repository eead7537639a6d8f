// Layers and sprites through the rasteriser, against pictures written as text.
#include "tilemap/stage.h"

// Each pixel's blue is a letter, and the background is '.'.
#define INK(letter) (0xFF000000U | (uint32_t)(letter))

static const uint32_t letter_pixels[] = {INK('a'), INK('b'), INK('c'), INK('d'), INK('e'), INK('f')};
static const tl_image letters = {.pixels = letter_pixels, .width = 3, .height = 2};
static const tl_tile whole = {.image = &letters};
static const tl_tile columns[] = {{&letters, 0, .width = 1}, {&letters, 1, .width = 1}};

static const uint32_t *draw(tl_world *world, tl_view view)
{
    static uint8_t frame_block[1 << 14];
    static uint32_t pixels[64];
    const tl_raster_desc small = {.patch_width = 16};
    size_t size = tl_raster_size(&small);
    void *raster_block = test_malloc(size);
    tl_frame *frame = tl_frame_init(frame_block, sizeof frame_block);
    view.unlit = true;
    tl_world_set_look(world, &(tl_look){.background.b = '.'});
    assert_int_equal(tl_frame_build(frame, world, &view), TL_OK);
    tl_raster *raster = tl_raster_init(raster_block, size, &small);
    assert_int_equal(tl_raster_draw(raster, frame, &(tl_target){.pixels = pixels}), TL_OK);
    test_free(raster_block);
    return pixels;
}

// `expected` has a space between rows.
static void assert_picture(tl_world *world, int32_t x, int32_t y, const char *expected)
{
    int32_t width = (int32_t)strcspn(expected, " ");
    int32_t length = (int32_t)strlen(expected);
    const uint32_t *pixel = draw(world, (tl_view){x, y, width, .height = (length + 1) / (width + 1)});
    char found[80] = {0};
    for (int32_t i = 0; i < length; i++) {
        found[i] = (char)(i % (width + 1) == width ? ' ' : *pixel++ & 127);
    }
    assert_string_equal(found, expected);
}

static tl_layer_desc lone_cell(const uint32_t *cell, int32_t width, int32_t height)
{
    return (tl_layer_desc){.grid = {.cell_width = width, .cell_height = height},
                           .columns = 1,
                           .rows = 1,
                           .cells = cell,
                           .tiles = &whole,
                           .tile_count = 1};
}

static void all_eight_flips_stand_on_the_bottom_left_corner(void **state)
{
    (void)state;
    const char *pictures[] = {"... abc def", "ad. be. cf.", "... def abc", "cf. be. ad.",
                              "... cba fed", "da. eb. fc.", "... fed cba", "fc. eb. da."};
    uint32_t cell = 0;
    tl_world *world = new_world();
    tl_layer_desc layer = lone_cell(&cell, 3, 3);
    tl_layer_add(world, &layer);
    for (uint32_t flips = 0; flips < 8; flips++) {
        cell = 1 | flips << 29;
        assert_picture(world, 0, 0, pictures[flips]);
    }
}

static void sprites_turn_clockwise_and_scale(void **state)
{
    (void)state;
    tl_world *world = new_world();
    tl_sprite_desc desc = {to_point(1, 1.5), TL_FIX(90), .tile = &whole};
    tl_sprite sprite = tl_sprite_add(world, &desc);
    assert_picture(world, 0, 0, "da. eb. fc.");
    tl_sprite_turn(world, sprite, TL_FIX(93));
    assert_picture(world, 0, 0, "da. eb. fc.");
    desc = (tl_sprite_desc){tl_px(3, 3), .tile = &whole, .width = TL_FIX(6), .flips = TL_FLIP_X,
                            .upright = true};
    tl_sprite_set(world, sprite, &desc);
    assert_picture(world, 0, 0, "....... ccbbaa. ffeedd. .......");
    tl_sprite_turn(world, sprite, TL_FIX(180));
    assert_picture(world, 0, 2, "....... ddeeff. aabbcc. .......");
}

static void cells_animate_with_the_worlds_time(void **state)
{
    (void)state;
    const tl_tile_step steps[] = {{&columns[0], 100}, {&columns[1], 100}};
    tl_world *world = new_world();
    tl_layer_desc layer = lone_cell(&(uint32_t){1}, 2, 2);
    layer.tiles = &(tl_tile){.steps = steps, .step_count = 2};
    tl_layer_add(world, &layer);
    assert_picture(world, 0, 0, "a. d.");
    tl_world_set_time(world, TL_SECONDS(3000000) + TL_MILLISECONDS(100));
    assert_picture(world, 0, 0, "b. e.");
}

static void the_lower_of_two_sprites_is_in_front(void **state)
{
    (void)state;
    tl_world *world = new_world();
    tl_sprite_desc desc = {tl_px(0, 3), .tile = &columns[0], .upright = true, .sort_by_y = true};
    tl_sprite walker = tl_sprite_add(world, &desc);
    desc.position = tl_px(0, 2);
    desc.tile = &columns[1];
    tl_sprite_add(world, &desc);
    assert_picture(world, 0, -1, ". b a d");
    tl_sprite_move(world, walker, tl_px(0, 1));
    assert_picture(world, 0, -1, "a b e .");
}

static void a_repeating_backdrop_slides_at_half_speed(void **state)
{
    (void)state;
    tl_world *world = new_world();
    tl_layer_desc layer = lone_cell(&(uint32_t){1}, 3, 2);
    layer.repeat_x = true;
    layer.paint.parallax.x = TL_FIX(0.5);
    tl_layer_add(world, &layer);
    assert_picture(world, -4, 0, "cabcabca fdefdefd ........");
    assert_picture(world, -2, 0, "abcabcab defdefde ........");
    assert_picture(world, 599999998, 0, "abcabcab defdefde ........");
}

static void tint_and_transparency_multiply_the_art(void **state)
{
    (void)state;
    tl_world *world = new_world();
    tl_layer_desc layer = lone_cell(&(uint32_t){1}, 3, 2);
    layer.paint = (tl_paint){{255, 255, 200}, .transparency = 51};
    tl_layer_add(world, &layer);
    const uint32_t *pixel = draw(world, (tl_view){.width = 1, .height = 1});
    assert_near(*pixel & 255, 'a' * (200 / 255.0) * 0.8 + '.' * 0.2, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_eight_flips_stand_on_the_bottom_left_corner),
        cmocka_unit_test(sprites_turn_clockwise_and_scale),
        cmocka_unit_test(cells_animate_with_the_worlds_time),
        cmocka_unit_test(the_lower_of_two_sprites_is_in_front),
        cmocka_unit_test(a_repeating_backdrop_slides_at_half_speed),
        cmocka_unit_test(tint_and_transparency_multiply_the_art),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
