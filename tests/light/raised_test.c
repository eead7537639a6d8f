// Blocks whose tops are drawn above their outlines, against cases worked on paper.
#include "support/lab.h"

// Clockwise round a cell of 48 by 24.
static const tl_vec diamond[] = {{0, -TL_FIX(12)}, {TL_FIX(24), 0}, {0, TL_FIX(12)}, {-TL_FIX(24), 0}};
static const tl_polygon shape = {diamond, 4, false};

static tl_wall add_block(double x, double y, double height, double face)
{
    return tl_wall_add(
        world, &(tl_wall_desc){to_point(x, y), .solid = {to_fix(height), to_fix(face), &shape, 1, true}});
}

// The same at (80, 100), as the only cell of a layer.
static void add_cell(tl_orientation orientation, double height, double face)
{
    static tl_solid solid;
    static const tl_tile tile = {.solid = &solid};
    static uint32_t cell = 1;
    solid = (tl_solid){to_fix(height), to_fix(face), .raised = true};
    tl_layer_add(world, &(tl_layer_desc){.position = tl_px(56, 88),
                                         .grid = {orientation, 48, .cell_height = 24},
                                         .columns = 1,
                                         .rows = 1,
                                         .cells = &cell,
                                         .tiles = &tile,
                                         .tile_count = 1});
}

// Every pixel that is wholly in a diamond has one level, and a query agrees.
static void assert_diamond(int center_x, int center_y, int expected)
{
    for (int y = center_y - 12; y < center_y + 12; y++) {
        for (int x = center_x - 24; x < center_x + 24; x++) {
            if (fabs(x + 0.5 - center_x) / 2 + fabs(y + 0.5 - center_y) < 11.5) {
                assert_int_equal(level(x, y), expected);
                assert_near(to_real(tl_world_brightness(world, to_point(x + 0.5, y + 0.5))) * 255, expected,
                            1);
            }
        }
    }
}

static void a_low_top_is_lit_and_a_tall_one_dark_from_every_side(void **state)
{
    (void)state;
    for (int i = 0; i < 48; i++) {
        const double height = i & 8 ? 20 : 0;
        open_lab((tl_look){.wall_glow = TL_FIX(2)});
        if (i < 16) {
            add_block(80, 100, height, 20);
        } else {
            add_cell(i < 32 ? TL_ISOMETRIC : TL_STAGGERED, height, 20);
        }
        add_light(flood(80 + 70 * cos(i * PI / 4), 100 + 70 * sin(i * PI / 4), 40));
        shoot();
        if (i & 8) {
            assert_diamond(80, 80, 255);
        } else {
            assert_true(level(80, 72) == 0 && level(64, 80) == 0 && level(96, 80) == 0 && level(80, 90) == 0);
        }
    }
}

static void a_tall_top_glows_from_its_drawn_back_edge(void **state)
{
    (void)state;
    open_lab((tl_look){.wall_glow = TL_FIX(16)});
    tl_wall_add(world, &(tl_wall_desc){tl_px(80, 100), 0, TL_FIX(400), TL_FIX(40),
                                       .solid = {.face = TL_FIX(30), .raised = true}});
    add_light(flood(80, 10, 40));
    shoot();
    for (int y = 0; y < LAB; y++) {
        assert_near(level(70, y), 255 * pow(unit(1 - (y + 0.5 - 50) / 16), 2), 2);
    }
}

static void a_top_shows_while_its_outline_is_below_the_view(void **state)
{
    (void)state;
    open_lab((tl_look){.wall_glow = TL_FIX(2)});
    add_block(80, 200, 0, 60);
    add_light(flood(80, 20, 40));
    shoot();
    assert_true(level(80, 120) == 255 && level(80, 140) == 0);
}

// With a gap, the light is high: it lights the nearer top, whose shadow darkens the face behind. With none,
// it is low: it lights that face, and not the top.
static void a_nearer_top_hides_the_face_behind_it(void **state)
{
    (void)state;
    for (int gap = 0; gap <= 6; gap += 6) {
        open_lab((tl_look){.wall_glow = TL_FIX(2)});
        add_block(80, 80, 0, 40);
        add_block(56, 92 + gap, 30, 16);
        add_light(flood(56, 200, gap ? 60 : 10));
        shoot();
        for (int x = 73; x < 76; x++) {
            const double rim = 64 + gap + (x + 0.5 - 56) / 2; // the back of the nearer top
            for (int y = 68 + gap; y < 78 + gap; y++) {
                const tl_fix asked = tl_world_brightness(world, to_point(x + 0.5, y + 0.5));
                assert_near(level(x, y), to_real(asked) * 255, 4);
                assert_int_equal(level(x, y), (y + 0.5 < rim) == (gap > 0) ? 0 : 255);
            }
        }
    }
}

static void a_caster_behind_a_block_is_still_reached(void **state)
{
    (void)state;
    open_lab((tl_look){.wall_glow = TL_FIX(2)});
    add_block(80, 100, 0, 24);
    tl_caster_add(world, &(tl_caster_desc){tl_px(80, 78), .height = TL_FIX(20)});
    assert_int_equal(tl_light_find_casters(world, add_light(flood(80, 20, 40)), NULL, 0), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_low_top_is_lit_and_a_tall_one_dark_from_every_side),
        cmocka_unit_test(a_tall_top_glows_from_its_drawn_back_edge),
        cmocka_unit_test(a_top_shows_while_its_outline_is_below_the_view),
        cmocka_unit_test(a_nearer_top_hides_the_face_behind_it),
        cmocka_unit_test(a_caster_behind_a_block_is_still_reached),
    };
    return cmocka_run_group_tests(tests, NULL, close_lab);
}
