// The runs of layers, against a model that tries every cell.
#include <stdlib.h>

#include "support/random_grid.h"
#include "tilemap/stage.h"
#include "world/grid.h"

static const tl_tile mixed_tiles[] = {
    {&sheet, .width = 8, .height = 8},
    {&sheet, .width = 5, .height = 31},
    {&sheet, .width = 27, .height = 3, .offset_x = -9, .offset_y = 14},
    {&sheet, .width = 2, .height = 2, .offset_x = 33, .offset_y = -40},
    {.width = 8, .height = 8},
};

typedef struct drawn {
    int32_t line, along; ///< the order of drawing
    tl_rect box;
    const tl_tile *tile;
    uint32_t flips;
} drawn;

static int compare_drawn(const void *left, const void *right)
{
    const drawn *a = left;
    const drawn *b = right;
    return a->line != b->line ? a->line - b->line : a->along - b->along;
}

// `view` is measured from the layer's corner.
static bool model_cell(const tl_layer_desc *layer, int32_t column, int32_t row, tl_rect view, drawn *out)
{
    int32_t wrapped_column = (column + 1000 * layer->columns) % layer->columns;
    uint32_t cell = layer->cells[(row + 1000 * layer->rows) % layer->rows * layer->columns + wrapped_column];
    uint32_t number = cell & TL_CELL_TILE;
    if (!number || number > layer->tile_count || !layer->tiles[number - 1].image) {
        return false;
    }
    const tl_tile *tile = &layer->tiles[number - 1];
    bool diagonal = cell & TL_CELL_FLIP_DIAGONAL;
    bool square = layer->grid.orientation == TL_ORTHOGONAL;
    tl_rect box = tl_grid_cell_box(layer, column, row);
    tl_rect art = {0, diagonal ? -tile->width : -tile->height, diagonal ? tile->height : tile->width, 0};
    art = tl_rect_shift(art, box.left + tile->offset_x, box.bottom + tile->offset_y);
    *out = (drawn){square && layer->grid.bottom_to_top ? -box.top : box.top,
                   square && layer->grid.right_to_left ? -box.left : box.left,
                   tl_rect_shift(art, -view.left, -view.top), tile, cell >> 28 & 14};
    return tl_rect_overlaps(art, view);
}

static size_t model_layer(const tl_layer_desc *layer, tl_rect view, drawn *out)
{
    size_t count = 0;
    tl_rect cells = {layer->repeat_x ? -50 : 0, layer->repeat_y ? -50 : 0,
                     layer->repeat_x ? 120 : layer->columns, layer->repeat_y ? 120 : layer->rows};
    for (int32_t row = cells.top; row < cells.bottom; row++) {
        for (int32_t column = cells.left; column < cells.right; column++) {
            count += model_cell(layer, column, row, view, &out[count]);
        }
    }
    qsort(out, count, sizeof *out, compare_drawn);
    return count;
}

static void assert_runs_match(const tl_frame *frame, const tl_view *view, const drawn *expected, size_t count)
{
    size_t next = 0;
    for (uint32_t i = 0; i < frame->run_count; i++) {
        const tl_frame_run *run = &frame->runs[i];
        assert_in_range(run->tile_count, 1, count - next);
        assert_true(!next || expected[next].line != expected[next - 1].line);
        assert_int_equal(expected[next].line, expected[next + run->tile_count - 1].line);
        tl_rect around = expected[next].box;
        for (uint32_t j = 0; j < run->tile_count; j++, next++) {
            assert_ptr_equal(run->tiles[j].tile, expected[next].tile);
            assert_int_equal(run->tiles[j].x, expected[next].box.left);
            assert_int_equal(run->tiles[j].y, expected[next].box.top);
            assert_int_equal(run->tiles[j].flips, expected[next].flips);
            around = tl_rect_union(around, expected[next].box);
        }
        tl_frame_box box =
            tl_box_from_rect(tl_rect_intersect(around, (tl_rect){0, 0, view->width, view->height}));
        assert_memory_equal(&run->box, &box, sizeof box);
        assert_null(run->quad);
    }
    assert_int_equal(next, count);
}

static void runs_hold_exactly_the_visible_tiles_in_order(void **state)
{
    (void)state;
    static drawn expected[170 * 170];
    dice d = {3};
    size_t total = 0;
    for (int trial = 0; trial < 6000; trial++) {
        uint32_t cells[GRID_SIDE_MAX * GRID_SIDE_MAX];
        tl_layer_desc layer = roll_grid(&d);
        uint32_t flip_bits = layer.grid.orientation == TL_HEXAGONAL ? 0xC0000000U : 0xF0000000U;
        for (size_t i = 0; i < sizeof cells / sizeof *cells; i++) {
            cells[i] = roll(&d) & (flip_bits | 7);
        }
        int32_t x = trial % 2 ? roll_int(&d, -999999000, 999999000) : 0;
        layer.position = tl_px(x, -x);
        layer.cells = cells;
        layer.tiles = mixed_tiles;
        layer.tile_count = (uint32_t)roll_int(&d, 1, 5);
        layer.repeat_x = layer.grid.orientation == TL_ORTHOGONAL && roll(&d) % 3 == 0;
        layer.repeat_y = layer.grid.orientation == TL_ORTHOGONAL && roll(&d) % 3 == 0;
        tl_world *world = new_world();
        assert_true(tl_layer_add(world, &layer).id);

        tl_rect area = {roll_int(&d, -50, 90), roll_int(&d, -50, 90), 0, 0};
        tl_view view = {x + area.left, area.top - x, roll_int(&d, 1, 90), .height = roll_int(&d, 1, 90)};
        area.right = area.left + view.width;
        area.bottom = area.top + view.height;
        size_t count = model_layer(&layer, area, expected);
        tl_frame frame = build_runs(world, view);
        assert_runs_match(&frame, &view, expected, count);
        total += count;
    }
    assert_true(total > 10000);
}

static tl_layer_desc one_cell(const uint32_t *cell, const tl_tile *tile)
{
    return (tl_layer_desc){.grid = {.cell_width = 10, .cell_height = 6},
                           .columns = 1,
                           .rows = 1,
                           .cells = cell,
                           .tiles = tile,
                           .tile_count = 1};
}

static void a_repeating_layer_keeps_its_phase_across_the_world(void **state)
{
    (void)state;
    tl_world *world = new_world();
    tl_layer_desc layer = one_cell(&(uint32_t){1}, &slab);
    layer.position = tl_px(-999999993, 0);
    layer.repeat_x = true;
    tl_layer_add(world, &layer);
    tl_frame frame = build_runs(world, (tl_view){999999000, 0, 20, .height = 50});
    assert_int_equal(frame.run_count, 1);
    assert_int_equal(frame.runs[0].tile_count, 3);
    assert_int_equal(frame.runs[0].tiles[0].x, -3);
}

static void parallax_follows_the_view_from_its_origin(void **state)
{
    (void)state;
    tl_world *world = new_world();
    tl_layer_desc layer = one_cell(&(uint32_t){1}, &slab);
    layer.position = tl_px(200000030, 5);
    layer.paint.parallax = (tl_vec){TL_FIX(0.75), TL_FIX(1)};
    tl_layer_add(world, &layer);
    tl_view view = {800000000, -700000000, 80, 60, .parallax_origin = tl_px(40, 10)};
    tl_frame frame = build_runs(world, view);
    assert_int_equal(frame.run_count, 1);
    assert_int_equal(frame.runs[0].tiles[0].x, 30);
    assert_int_equal(frame.runs[0].tiles[0].y, 25);
    view.no_parallax = true;
    assert_int_equal(build_runs(world, view).run_count, 0);
}

static void hexagonal_cells_turn_about_their_centres(void **state)
{
    (void)state;
    const uint32_t cells[] = {1, 1 | TL_CELL_FLIP_DIAGONAL | TL_CELL_FLIP_X, 1 | TL_CELL_TURN_120, 1, 1};
    tl_world *world = new_world();
    tl_layer_desc layer = one_cell(cells, &slab);
    layer.grid.orientation = TL_HEXAGONAL;
    layer.columns = 5;
    tl_layer_add(world, &layer);
    tl_frame frame = build_runs(world, (tl_view){.width = 100, .height = 100});
    assert_int_equal(frame.run_count, 4);
    assert_int_equal(frame.runs[3].tile_count, 2);
    for (int i = 1; i <= 2; i++) {
        double corner[2] = {-5, -3};
        double across[2] = {10, 0};
        flip_and_turn(corner, i == 1 ? TL_FLIP_X : 0, 60 * i);
        flip_and_turn(across, i == 1 ? TL_FLIP_X : 0, 60 * i);
        assert_vec_near(frame.runs[i].quad->corner, 5 + 10 * i + corner[0], 3 + corner[1], 0.001);
        assert_vec_near(frame.runs[i].quad->across, across[0], across[1], 0.001);
    }
    assert_int_equal(build_runs(world, (tl_view){0, -2, 100, .height = 1}).run_count, 2);
}

static void a_draw_size_scales_the_art_and_its_offset(void **state)
{
    (void)state;
    const tl_tile tile = {&sheet, .width = 4, .height = 4, .draw_width = 12, .draw_height = 8, .offset_x = 1};
    tl_world *world = new_world();
    tl_layer_desc layer = one_cell(&(uint32_t){1 | TL_CELL_FLIP_DIAGONAL}, &tile);
    tl_layer_add(world, &layer);
    const tl_frame_quad *quad = build_runs(world, (tl_view){.width = 100, .height = 100}).runs[0].quad;
    assert_vec_near(quad->corner, 3, -6, 0);
    assert_vec_near(quad->across, 0, 12, 0);
    assert_vec_near(quad->down, 8, 0, 0);
}

static void only_an_unbroken_opaque_layer_hides_what_is_beneath(void **state)
{
    (void)state;
    const tl_tile tiles[] = {{&sheet, .width = 10, .height = 6, .opaque = true},
                             slab,
                             {&sheet, .width = 9, .height = 6, .opaque = true},
                             {&sheet, .width = 10, .height = 6, .offset_y = 1, .opaque = true}};
    uint32_t cells[] = {1, 1, 1, 1};
    tl_world *world = new_world();
    tl_layer_desc layer = one_cell(cells, tiles);
    layer.columns = layer.rows = 2;
    layer.tile_count = 4;
    tl_layer floor = tl_layer_add(world, &layer);
    tl_sprite_add(world, &(tl_sprite_desc){tl_px(5, 5), .tile = &slab, .order = -1});
    tl_sprite_add(world, &(tl_sprite_desc){tl_px(5, 5), .tile = &slab});
    const tl_view all = {.width = 20, .height = 12};
    assert_true(build_runs(world, all).covered);
    assert_int_equal(build_runs(world, all).run_count, 3);
    assert_false(build_runs(world, (tl_view){.width = 21, .height = 12}).covered);
    assert_false(build_runs(world, (tl_view){0, -1, 20, .height = 12}).covered);
    const uint32_t holes[] = {0, 2, 3, 4, 5, 1 | TL_CELL_FLIP_DIAGONAL};
    for (size_t i = 0; i < sizeof holes / sizeof *holes; i++) {
        cells[3] = holes[i];
        assert_false(build_runs(world, all).covered);
        assert_int_equal(build_runs(world, all).run_count, 4);
        assert_true(build_runs(world, (tl_view){.width = 20, .height = 6}).covered);
    }
    cells[3] = 1;
    layer.repeat_x = layer.repeat_y = true;
    tl_layer_set(world, floor, &layer);
    assert_true(build_runs(world, (tl_view){-77, -33, 200, .height = 100}).covered);
    layer.paint.transparency = 1;
    tl_layer_set(world, floor, &layer);
    assert_false(build_runs(world, all).covered);
}

static void any_block_that_is_too_small_is_reported_and_not_overrun(void **state)
{
    (void)state;
    tl_world *world = new_world();
    tl_layer_desc layer = one_cell(&(uint32_t){1}, &slab);
    layer.repeat_x = layer.repeat_y = true;
    tl_layer_add(world, &layer);
    tl_sprite_add(world, &(tl_sprite_desc){tl_px(5, 5), TL_FIX(30), .tile = &slab});
    const tl_view view = {.width = 50, .height = 18};
    bool fitted = false;
    for (size_t size = 1; size < 1000; size++) {
        void *block = test_malloc(size);
        tl_frame frame;
        tl_builder builder = build_runs_in(&frame, world, &view, block, size);
        assert_false(fitted && builder.arena.overflowed);
        fitted = !builder.arena.overflowed;
        assert_int_equal(frame.run_count, fitted ? 4 : 0);
        assert_true(!fitted || (frame.runs[2].tiles[4].x == 40 && frame.runs[3].quad));
        test_free(block);
    }
    assert_true(fitted);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runs_hold_exactly_the_visible_tiles_in_order),
        cmocka_unit_test(a_repeating_layer_keeps_its_phase_across_the_world),
        cmocka_unit_test(parallax_follows_the_view_from_its_origin),
        cmocka_unit_test(hexagonal_cells_turn_about_their_centres),
        cmocka_unit_test(a_draw_size_scales_the_art_and_its_offset),
        cmocka_unit_test(only_an_unbroken_opaque_layer_hides_what_is_beneath),
        cmocka_unit_test(any_block_that_is_too_small_is_reported_and_not_overrun),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
