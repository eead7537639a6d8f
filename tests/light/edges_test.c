// Which edges of walls a frame's lights meet.
#include "support/picture.h"
#include "tallow/frame.h"

enum {
    COLUMNS = 12,
    SIZE = 16 * COLUMNS
};

static const tl_view view = {.width = SIZE, .height = SIZE};
static const tl_solid solid = {.face = TL_FIX(8)};
static const tl_tile tile = {0};

// A wall across the view from y = 64 to 96, on white, with a gap of some cells from x = 64.
static tl_world *make_wall(uint8_t cells[2 * COLUMNS], int gap)
{
    tl_world *world = tl_world_create(NULL);
    tl_look look = tl_world_look(world);
    look.background = (tl_color){255, 255, 255};
    look.ambient = (tl_color){0, 0, 0};
    look.wall_glow = TL_FIX(24);
    assert_int_equal(tl_world_set_look(world, &look), TL_OK);
    for (int i = 0; i < 2 * COLUMNS; i++) {
        cells[i] = i % COLUMNS < 4 || i % COLUMNS >= 4 + gap;
    }
    tl_layer_add(world, &(tl_layer_desc){.position = tl_px(0, 64),
                                         .grid.cell_width = 16,
                                         .columns = COLUMNS,
                                         .rows = 2,
                                         .byte_cells = cells,
                                         .tiles = &tile,
                                         .tile_count = 1,
                                         .solid = &solid});
    return world;
}

static void add_lamp(tl_world *world, int32_t x, int32_t y)
{
    tl_light_add(world, &(tl_light_desc){.position = tl_px(x, y), .radius = TL_FIX(90)});
}

static void a_shut_door_is_lit_as_the_wall_that_it_fills(void **state)
{
    (void)state;
    static uint32_t pixels[2][SIZE * SIZE];
    for (int width = 32; width <= 42; width += 10) {
        for (int door = 0; door < 2; door++) {
            uint8_t cells[2 * COLUMNS];
            tl_world *world = make_wall(cells, 2 * door);
            if (door) {
                tl_wall_add(world, &(tl_wall_desc){.position = tl_px(80, 80),
                                                   .width = TL_FIX(width),
                                                   .depth = TL_FIX(32),
                                                   .solid = solid});
            }
            add_lamp(world, 40, 120);
            draw_view(world, &view, NULL, pixels[door]);
            tl_world_destroy(world);
        }
        assert_true(channel_of(pixels[0][84 * SIZE + 66], 0) > 50);
        for (int i = 0; i < SIZE * SIZE; i++) {
            assert_near(channel_of(pixels[1][i], 0), channel_of(pixels[0][i], 0), 1);
        }
    }
}

static uint32_t count_edges_with_post(int32_t x, int32_t y)
{
    uint8_t cells[2 * COLUMNS];
    tl_world *world = make_wall(cells, 0);
    add_lamp(world, 96, 104);
    tl_wall_add(world,
                &(tl_wall_desc){.position = tl_px(x, y), .width = TL_FIX(4), .solid.height = TL_FIX(2)});
    tl_frame *frame = tl_frame_create();
    assert_int_equal(tl_frame_build(frame, world, &view), TL_OK);
    const uint32_t count = frame->lights[0].edge_count;
    tl_frame_destroy(frame);
    tl_world_destroy(world);
    return count;
}

static void edges_behind_a_wall_or_out_of_reach_are_left_out(void **state)
{
    (void)state;
    const uint32_t bare = count_edges_with_post(9000, 9000);
    assert_int_equal(count_edges_with_post(120, 130), bare + 2);
    assert_int_equal(count_edges_with_post(96, 40), bare);
    assert_int_equal(count_edges_with_post(176, 184), bare);
}

static void a_light_that_a_wall_hides_from_the_view_is_left_out(void **state)
{
    (void)state;
    tl_frame *frame = tl_frame_create();
    for (int gap = 0; gap < 2; gap++) {
        uint8_t cells[2 * COLUMNS];
        tl_world *world = make_wall(cells, gap);
        add_lamp(world, 72, 104);
        assert_int_equal(tl_frame_build(frame, world, &(tl_view){.x = 40, .width = 64, .height = 40}), TL_OK);
        assert_int_equal(frame->light_count, gap);
        tl_world_destroy(world);
    }
    tl_frame_destroy(frame);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_shut_door_is_lit_as_the_wall_that_it_fills),
        cmocka_unit_test(edges_behind_a_wall_or_out_of_reach_are_left_out),
        cmocka_unit_test(a_light_that_a_wall_hides_from_the_view_is_left_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
