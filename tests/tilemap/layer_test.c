// Adding and changing layers, and what a world learns from their tiles.
#include "tilemap/stage.h"
#include "world/world.h"

static const uint32_t ones[] = {1, 1, 1, 1, 1, 1};
static const tl_layer_desc plain = {.columns = 3, .rows = 2, .cells = ones, .tiles = &slab, .tile_count = 1};

static void zeros_become_defaults(void **state)
{
    (void)state;
    tl_world *world = new_world();
    tl_layer_desc desc;
    assert_int_equal(tl_layer_get(world, tl_layer_add(world, &plain), &desc), TL_OK);
    assert_int_equal(desc.grid.cell_width, 32);
    assert_int_equal(desc.grid.cell_height, 32);
    assert_int_equal(desc.paint.mask, 1);
    assert_int_equal(desc.paint.tint.g, 255);
}

static void a_bad_descriptor_names_its_field_and_changes_nothing(void **state)
{
    (void)state;
    const char *fields[] = {"columns",     "cells",    "byte_cells", "tiles",       "cell_width",
                            "orientation", "hex_side", "repeat",     "cell_height", "position",
                            "TL_WORLD",    "tile.x",   "solid.face"};
    tl_layer_desc bad[13];
    for (size_t i = 0; i < 13; i++) {
        bad[i] = plain;
    }
    bad[0].columns = 0;
    bad[1].cells = NULL;
    bad[2].byte_cells = (const uint8_t *)ones;
    bad[3].tiles = NULL;
    bad[4].grid.cell_width = -1;
    bad[5].grid.orientation = (tl_orientation)4;
    bad[6].grid = (tl_grid){TL_HEXAGONAL, .hex_side = -1};
    bad[7].grid.orientation = TL_ISOMETRIC;
    bad[7].repeat_y = true;
    bad[8].grid = (tl_grid){TL_STAGGERED, .cell_height = 1};
    bad[9].position.y = INT64_MIN;
    bad[10].columns = 100000000;
    bad[11].tiles = &(tl_tile){&sheet, .x = 64};
    bad[12].solid = &(tl_solid){.face = -1};
    tl_world *world = new_world();
    tl_layer layer = tl_layer_add(world, &plain);
    for (size_t i = 0; i < 13; i++) {
        assert_int_equal(tl_layer_add(world, &bad[i]).id, 0);
        assert_error_names(world, fields[i]);
        assert_int_equal(tl_layer_set(world, layer, &bad[i]), TL_ERROR_INVALID);
        assert_int_equal(build_runs(world, (tl_view){.width = 99, .height = 99}).run_count, 2);
    }
}

static void a_removed_layer_is_stale_and_makes_room(void **state)
{
    (void)state;
    tl_world *world = new_world();
    tl_layer first = tl_layer_add(world, &plain);
    for (int i = 1; i <= 4; i++) {
        assert_int_equal(tl_layer_add(world, &plain).id != 0, i < 4);
    }
    assert_error_names(world, "tl_world_desc.layers");
    assert_int_equal(tl_layer_remove(world, first), TL_OK);
    assert_true(tl_layer_add(world, &plain).id);
    assert_int_equal(tl_layer_remove(world, first), TL_ERROR_STALE);
    assert_int_equal(tl_layer_set(world, first, &plain), TL_ERROR_STALE);
    assert_int_equal(tl_layer_get(world, first, &(tl_layer_desc){0}), TL_ERROR_STALE);
    assert_int_equal(tl_layer_cell_center(world, first, 0, 0, &(tl_point){0}), TL_ERROR_STALE);
}

static void cells_and_points_convert_far_from_the_origin(void **state)
{
    (void)state;
    tl_world *world = new_world();
    tl_layer_desc desc = plain;
    desc.position = tl_px(-900000000, 900000000);
    desc.grid = (tl_grid){TL_ISOMETRIC, 64, .cell_height = 32};
    tl_layer layer = tl_layer_add(world, &desc);
    tl_point center;
    assert_int_equal(tl_layer_cell_center(world, layer, 2, 1, &center), TL_OK);
    assert_int_equal(center.x, desc.position.x + TL_COORD(96));
    assert_int_equal(center.y, desc.position.y + TL_COORD(64));
    int32_t column = 0;
    int32_t row = 0;
    assert_true(tl_layer_cell_at(world, layer, center, &column, &row));
    assert_true(column == 2 && row == 1);
    assert_false(tl_layer_cell_at(world, layer, desc.position, &column, &row));
    assert_int_equal(tl_layer_cell_center(world, layer, 3, 1, &center), TL_ERROR_INVALID);
}

static void adding_reads_no_cell_and_drawing_only_those_in_view(void **state)
{
    (void)state;
    // All but the first six of these cells are missing, which the address sanitiser would notice.
    tl_layer_desc desc = plain;
    desc.columns = desc.rows = 30000;
    tl_world *world = new_world();
    tl_layer_add(world, &desc);
    assert_int_equal(build_runs(world, (tl_view){.width = 6 * 32, .height = 32}).runs[0].tile_count, 6);
}

static void walls_and_their_reach_come_from_the_tiles(void **state)
{
    (void)state;
    tl_world *world = new_world();
    tl_layer layer = tl_layer_add(world, &plain);
    const tl_layer_record *record = tl_pool_get(&world->layers, layer.id);
    assert_false(record->has_walls);

    const tl_vec points[] = {{0, 0}, {TL_FIX(19), 0}, {0, TL_FIX(16)}};
    const tl_solid solid = {.face = TL_FIX(12), .shapes = &(tl_polygon){points, 3, false}, .shape_count = 1};
    tl_tile tile = {&sheet, .width = 16, .height = 16, .draw_width = 64, .offset_x = 2, .solid = &solid};
    tl_layer_desc desc = plain;
    desc.tiles = &tile;
    assert_int_equal(tl_layer_set(world, layer, &desc), TL_OK);
    assert_true(record->has_walls);
    assert_int_equal(record->wall_reach, (19 + 2) * 4 - 32);
    assert_int_equal(world->tallest_face, TL_FIX(12));
}

static void a_view_follows_its_target_inside_its_bounds(void **state)
{
    (void)state;
    tl_view view = {.width = 100, .height = 61};
    tl_view_follow(&view, to_point(-500000000.25, 20), NULL);
    assert_int_equal(view.x, -500000050);
    assert_int_equal(view.y, -10);
    assert_vec_near(view.eye, -0.25, -0.5, 0);
    tl_view_follow(&view, tl_px(10, 290), &(tl_rect){0, 0, 400, 300});
    assert_true(view.x == 0 && view.y == 239);
    assert_vec_near(view.eye, -40, 20.5, 0);
    tl_view_follow(&view, (tl_point){INT64_MAX, INT64_MIN}, &(tl_rect){10, 10, 50, 31});
    assert_true(view.x == -20 && view.y == -10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(zeros_become_defaults),
        cmocka_unit_test(a_bad_descriptor_names_its_field_and_changes_nothing),
        cmocka_unit_test(a_removed_layer_is_stale_and_makes_room),
        cmocka_unit_test(cells_and_points_convert_far_from_the_origin),
        cmocka_unit_test(adding_reads_no_cell_and_drawing_only_those_in_view),
        cmocka_unit_test(walls_and_their_reach_come_from_the_tiles),
        cmocka_unit_test(a_view_follows_its_target_inside_its_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
