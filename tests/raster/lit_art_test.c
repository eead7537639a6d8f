// How sprites, layers and fog take light, in cases worked on paper.
#include "support/lab.h"

enum {
    SIDE = 40
};

static uint32_t texels[3][SIDE * SIDE];
static tl_image images[3];
static const tl_tile tile = {.image = images};

// A square of one colour, with a normal map and an emissive map of one colour each unless those are 0.
static void begin(tl_look look, uint32_t color, uint32_t normal, uint32_t emissive)
{
    const uint32_t colors[] = {color, normal, emissive};
    for (int k = 0; k < 3; k++) {
        images[k] = (tl_image){.pixels = texels[k], .width = SIDE, .height = SIDE};
        for (int i = 0; i < SIDE * SIDE; i++) {
            texels[k][i] = 0xFF000000 | colors[k];
        }
    }
    images[0].normals = normal ? &images[1] : NULL;
    images[0].emissive = emissive ? &images[2] : NULL;
    look.shadow_style = TL_SHADOW_HARD;
    open_lab(look);
}

static void add_square(tl_sprite_desc desc)
{
    desc.tile = desc.tile ? desc.tile : &tile;
    assert_int_not_equal(tl_sprite_add(world, &desc).id, 0);
}

static void add_cell(int32_t x, int32_t y, const uint32_t *cell, tl_paint paint)
{
    const tl_layer_desc desc = {tl_px(x, y), {.cell_width = SIDE}, 1, 1, cell, NULL, &tile,
                                1,           .paint = paint};
    assert_int_not_equal(tl_layer_add(world, &desc).id, 0);
}

static tl_caster add_caster(int32_t x, int32_t y, int32_t width, int32_t height)
{
    return tl_caster_add(world,
                         &(tl_caster_desc){tl_px(x, y), .width = TL_FIX(width), .height = TL_FIX(height)});
}

static void a_sprite_is_spared_its_own_shadow_and_takes_anothers(void **state)
{
    (void)state;
    begin((tl_look){0}, 0xC8C8C8, 0, 0);
    add_light(flood(0, 80, 30));
    add_square((tl_sprite_desc){tl_px(60, 80), .caster = add_caster(0, 0, SIDE, 40)});
    add_square((tl_sprite_desc){tl_px(120, 110), .caster = add_caster(0, 0, SIDE, 40)});
    shoot();
    assert_true(level(50, 80) == 200 && level(75, 80) == 200 && level(85, 80) == 0);
    // The first one's shadow ends at y = 80 + x / 3.
    assert_true(level(105, 112) == 0 && level(105, 118) == 200);
    assert_true(level(135, 122) == 0 && level(135, 128) == 200 && level(145, 135) == 0);
}

static void an_upright_sprite_takes_the_light_at_its_feet_and_shadows_climb_it(void **state)
{
    (void)state;
    begin((tl_look){0}, 0xC8C8C8, 0, 0);
    tl_light_desc lamp = flood(80, 150, 40);
    lamp.falloff = TL_FALLOFF_LINEAR;
    lamp.radius = TL_FIX(200);
    add_light(lamp);
    add_square((tl_sprite_desc){tl_px(80, 50), .upright = true, .caster = add_caster(0, 0, SIDE, 40)});
    // Half way from the light, so its shadow is 20 wide and 40 - 2 * 10 high.
    add_caster(80, 100, 10, 30);
    shoot();
    for (int y = 10; y < 50; y++) {
        for (int x = 60; x < 100; x++) {
            const double inside = fmin(y + 0.5 - 30, 10 - fabs(x + 0.5 - 80));
            if (fabs(inside) > 1) {
                assert_near(level(x, y), inside > 0 ? 0 : 200 - hypot(x + 0.5 - 80, 100), 1.5);
            }
        }
    }
}

static void masks_choose_the_lights_that_touch_art(void **state)
{
    (void)state;
    const uint32_t cell = 1;
    begin((tl_look){.ambient = {0, 0, 40}}, 0xFFFFFF, 0, 0);
    tl_light_desc lamp = flood(80, 80, 40);
    for (lamp.mask = 1; lamp.mask <= 2; lamp.mask++) {
        lamp.color = lamp.mask == 1 ? (tl_color){255, 0, 0} : (tl_color){0, 255, 0};
        add_light(lamp);
    }
    for (int32_t mask = 1; mask <= 4; mask++) {
        add_square((tl_sprite_desc){tl_px(mask * SIDE - 20, 25), .paint.mask = (uint32_t)mask});
        add_cell(mask * SIDE - SIDE, 100, &cell, (tl_paint){.mask = (uint32_t)mask});
    }
    shoot();
    const uint32_t expected[] = {0xFF0028, 0x00FF28, 0xFFFF28, 0x000028};
    for (int i = 0; i < 4; i++) {
        assert_int_equal(color_at(i * SIDE + 20, 25), expected[i]);
        assert_int_equal(color_at(i * SIDE + 20, 120), expected[i]);
    }
    assert_int_equal(color_at(80, 70), 0xFF0028);
}

// The map leans by (0.6, 0.28) on the screen, and `lean` is where flips and turns take that.
static void check_lean(double lean_x, double lean_y)
{
    const tl_light light = add_light(flood(0, 0, 160));
    for (int i = 0; i < 5; i++) {
        const double x = 100 * cos(i * 1.3);
        const double y = 100 * sin(i * 1.3);
        tl_light_move(world, light, to_point(80.5 + x, 80.5 + y));
        shoot();
        // N . L, over that of a flat surface.
        assert_near(level(80, 80), 200 * (lean_x * x + lean_y * y + 0.75 * 160) / 160, 3);
    }
}

static void a_normal_map_leans_with_its_art(void **state)
{
    (void)state;
    const uint32_t leaning = (128 + 76) << 16 | (128 - 36) << 8 | (128 + 95);
    for (uint32_t flips = 0; flips < 16; flips += 2) {
        const double x = (flips & TL_FLIP_DIAGONAL ? 0.28 : 0.6) * (flips & TL_FLIP_X ? -1 : 1);
        const double y = (flips & TL_FLIP_DIAGONAL ? 0.6 : 0.28) * (flips & TL_FLIP_Y ? -1 : 1);
        const uint32_t cell = 1 | flips << 28;
        begin((tl_look){0}, 0xC8C8C8, leaning, 0);
        add_cell(60, 60, &cell, (tl_paint){0});
        check_lean(x, y);
        for (int degrees = 0; degrees < 360; degrees += 130) {
            const double turn = degrees * PI / 180;
            begin((tl_look){0}, 0xC8C8C8, leaning, 0);
            add_square((tl_sprite_desc){tl_px(80, 80), TL_FIX(degrees), .flips = (uint8_t)flips});
            check_lean(x * cos(turn) - y * sin(turn), x * sin(turn) + y * cos(turn));
        }
    }
}

static void a_flat_normal_map_changes_nothing_and_ambient_light_ignores_any(void **state)
{
    (void)state;
    begin((tl_look){.background = {200, 200, 200}}, 0xC8C8C8, 0x8080FF, 0);
    add_light((tl_light_desc){tl_px(30, 80), .radius = TL_FIX(100)});
    add_square((tl_sprite_desc){.position = tl_px(80, 60)});
    shoot();
    for (int x = 60; x < 100; x++) {
        assert_near(level(x, 70), level(x, 89), 1);
    }
    begin((tl_look){.ambient = {51, 51, 51}}, 0xC8C8C8, 0xFF8080, 0);
    add_light(flood(0, 80, 160));
    add_square((tl_sprite_desc){.position = tl_px(80, 80)});
    shoot();
    assert_int_equal(level(80, 80), 40);
}

static void emissive_art_is_added_after_lighting_and_hidden_by_what_covers_it(void **state)
{
    (void)state;
    begin((tl_look){.ambient = {51, 51, 51}}, 0x646464, 0, 0xFA3200);
    const tl_image plain = {.pixels = texels[0], .width = SIDE, .height = SIDE};
    const tl_tile tiles[] = {{.image = &plain}, {&plain, .emission = 102}};
    add_square((tl_sprite_desc){.position = tl_px(40, 40)});
    add_square((tl_sprite_desc){tl_px(60, 40), .tile = &tiles[0], .order = 1});
    add_square((tl_sprite_desc){tl_px(120, 40), .tile = &tiles[1]});
    shoot();
    assert_int_equal(color_at(30, 40), 255 << 16 | 70 << 8 | 20);
    assert_int_equal(level(50, 40), 20);
    assert_int_equal(level(120, 40), 20 + 40);
}

static void unlit_art_keeps_its_colours_in_glare_and_in_the_dark(void **state)
{
    (void)state;
    const uint32_t cell = 1;
    begin((tl_look){0}, 0x336699, 0xFF8080, 0);
    add_light((tl_light_desc){tl_px(40, 80), .intensity = TL_FIX(4), .radius = TL_FIX(60)});
    add_cell(60, 40, &cell, (tl_paint){.unlit = true});
    add_square((tl_sprite_desc){tl_px(80, 100), .paint.unlit = true});
    add_square((tl_sprite_desc){tl_px(140, 100), .paint = {.unlit = true, .transparency = 170}});
    shoot();
    for (int i = 0; i < SIDE * SIDE * 2; i++) {
        assert_int_equal(color_at(60 + i % SIDE, 40 + i / SIDE), 0x336699);
    }
    assert_near(level(140, 100), 0x22, 1);
}

static void lit_fog_shows_halos_and_shadows(void **state)
{
    (void)state;
    static const uint8_t full[] = {255, 255, 255, 255};
    for (int unlit = 0; unlit < 2; unlit++) {
        begin((tl_look){.ambient = {51, 51, 51}, .background = {0, 0, 1}}, 0, 0, 0);
        tl_fog_add(world, &(tl_fog_desc){tl_px(0, 0), tl_px(LAB, 0), tl_px(0, LAB), TL_FOG_BRIGHT,
                                         .color = {200, 200, 200}, .density = TL_FIX(12), .columns = 2,
                                         .heights = full, .unlit = unlit});
        add_light((tl_light_desc){to_point(80.5, 80.5), .radius = TL_FIX(80), .height = TL_FIX(20)});
        add_caster(100, 80, 10, 30);
        add_box(75, 100, 85, 104, 0);
        shoot();
        assert_near(level(40, 80), unlit ? 200 : 200 * (0.2 + 9.0 / 16), 1.5);
        assert_near(level(120, 80), unlit ? 200 : 40, 1);
        assert_near(level(80, 120), unlit ? 200 : 40, 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sprite_is_spared_its_own_shadow_and_takes_anothers),
        cmocka_unit_test(an_upright_sprite_takes_the_light_at_its_feet_and_shadows_climb_it),
        cmocka_unit_test(masks_choose_the_lights_that_touch_art),
        cmocka_unit_test(a_normal_map_leans_with_its_art),
        cmocka_unit_test(a_flat_normal_map_changes_nothing_and_ambient_light_ignores_any),
        cmocka_unit_test(emissive_art_is_added_after_lighting_and_hidden_by_what_covers_it),
        cmocka_unit_test(unlit_art_keeps_its_colours_in_glare_and_in_the_dark),
        cmocka_unit_test(lit_fog_shows_halos_and_shadows),
    };
    return cmocka_run_group_tests(tests, NULL, close_lab);
}
