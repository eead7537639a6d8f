// Cell geometry, against places measured in Tiled 1.8's image export and against every cell tried in turn.
#include "world/grid.h"

#include "base/geometry.h"
#include "support/random_grid.h"

static void cells_lie_where_tiled_draws_them(void **state)
{
    (void)state;
    static const struct {
        int32_t orientation, width, height, side, stagger_x, stagger_even, rows;
        tl_rect box; ///< of column 3, row 1
    } cases[] = {
        {TL_ORTHOGONAL, 17, 13, 0, 0, 0, 3, {51, 13, 68, 26}},
        {TL_ISOMETRIC, 16, 12, 0, 0, 0, 3, {32, 24, 48, 36}},
        {TL_ISOMETRIC, 17, 13, 0, 0, 0, 3, {34, 27, 51, 40}},
        {TL_ISOMETRIC, 17, 13, 0, 0, 0, 4, {43, 27, 60, 40}},
        {TL_STAGGERED, 17, 13, 6, 0, 0, 2, {56, 6, 72, 18}},
        {TL_STAGGERED, 16, 12, 0, 0, 1, 2, {48, 6, 64, 18}},
        {TL_STAGGERED, 16, 12, 0, 1, 0, 2, {24, 18, 40, 30}},
        {TL_STAGGERED, 16, 12, 0, 1, 1, 2, {24, 12, 40, 24}},
        {TL_HEXAGONAL, 16, 12, 6, 0, 0, 2, {56, 9, 72, 21}},
        {TL_HEXAGONAL, 17, 13, 5, 0, 1, 2, {48, 8, 64, 20}},
        {TL_HEXAGONAL, 17, 13, 6, 1, 0, 2, {33, 18, 49, 30}},
        {TL_HEXAGONAL, 16, 12, 6, 1, 1, 2, {33, 12, 49, 24}},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        tl_layer_desc layer = {.grid = {.orientation = (tl_orientation)cases[i].orientation,
                                        .cell_width = cases[i].width,
                                        .cell_height = cases[i].height,
                                        .hex_side = cases[i].side,
                                        .stagger_x = cases[i].stagger_x,
                                        .stagger_even = cases[i].stagger_even},
                               .columns = 4,
                               .rows = cases[i].rows};
        tl_rect box = tl_grid_cell_box(&layer, 3, 1);
        assert_memory_equal(&box, &cases[i].box, sizeof box);
    }
}

static void an_area_finds_every_cell_that_meets_it_and_few_more(void **state)
{
    (void)state;
    dice d = {1};
    for (int trial = 0; trial < 5000; trial++) {
        tl_layer_desc layer = roll_grid(&d);
        tl_rect area = {roll_int(&d, -30, 120), roll_int(&d, -30, 120), 0, 0};
        area.right = area.left + roll_int(&d, 1, 50);
        area.bottom = area.top + roll_int(&d, 1, 50);
        tl_rect found = tl_grid_cells_in(&layer, area);
        tl_rect met = {99, 99, -99, -99};
        for (int32_t row = -1; row <= layer.rows; row++) {
            for (int32_t column = -1; column <= layer.columns; column++) {
                tl_rect cell = {column, row, column + 1, row + 1};
                bool inside = tl_rect_overlaps(cell, (tl_rect){0, 0, layer.columns, layer.rows});
                bool meets = tl_rect_overlaps(tl_grid_cell_box(&layer, column, row), area);
                assert_true(tl_rect_overlaps(cell, found) ? inside : !inside || !meets);
                met = meets ? tl_rect_union(met, cell) : met;
            }
        }
        if (layer.grid.orientation != TL_ISOMETRIC && !tl_rect_is_empty(met) && !tl_rect_is_empty(found)) {
            tl_rect near = tl_rect_intersect(found, tl_rect_grow(met, 1));
            assert_memory_equal(&near, &found, sizeof found);
        }
    }
}

static void a_small_area_of_a_huge_layer_finds_few_cells(void **state)
{
    (void)state;
    for (int orientation = TL_ORTHOGONAL; orientation <= TL_HEXAGONAL; orientation++) {
        tl_layer_desc layer = {
            .grid = {(tl_orientation)orientation, 32, 16, .hex_side = 8}, .columns = 30000, .rows = 30000};
        tl_rect found = tl_grid_cells_in(&layer, tl_grid_cell_box(&layer, 20000, 25000));
        assert_in_range(found.left, 19999, 20000);
        assert_in_range(found.right, 20001, 20002);
        assert_in_range(found.top, 24999, 25000);
        assert_in_range(found.bottom, 25001, 25002);
        found = tl_grid_cells_in(&layer, (tl_rect){-INT32_MAX, -INT32_MAX, INT32_MAX, INT32_MAX});
        assert_memory_equal(&found, (&(tl_rect){0, 0, 30000, 30000}), sizeof found);
    }
}

// How far inside a cell's rectangle, diamond or hexagon a point is, in pixels; negative outside.
static double depth_in_cell(const tl_layer_desc *layer, int32_t column, int32_t row, const double at[2])
{
    const tl_grid *grid = &layer->grid;
    tl_rect box = tl_grid_cell_box(layer, column, row);
    double half[2] = {(box.right - box.left) / 2.0, (box.bottom - box.top) / 2.0};
    double x = fabs(at[0] - box.left - half[0]);
    double y = fabs(at[1] - box.top - half[1]);
    double depth = fmin(half[0] - x, half[1] - y);
    double flat = grid->orientation == TL_HEXAGONAL ? grid->hex_side / 2.0 : 0;
    double run = half[0] - (grid->stagger_x ? flat : 0);
    double rise = half[1] - (grid->stagger_x ? 0 : flat);
    double slant = ((half[0] - x) * rise + (half[1] - y) * run - run * rise) / hypot(run, rise);
    return grid->orientation == TL_ORTHOGONAL ? depth : fmin(depth, slant);
}

static void a_point_belongs_to_the_cell_whose_shape_holds_it(void **state)
{
    (void)state;
    dice d = {2};
    for (int trial = 0; trial < 20000; trial++) {
        tl_layer_desc layer = roll_grid(&d);
        const tl_grid *grid = &layer.grid;
        double at[2] = {roll_real(&d, -10, 80), roll_real(&d, -10, 80)};
        double slack = (grid->cell_width | grid->cell_height | grid->hex_side) & 1 ? 0.75 : 0.001;
        int32_t column = 0;
        int32_t row = 0;
        if (tl_grid_cell_at(&layer, to_point(at[0], at[1]), &column, &row)) {
            assert_true(column >= 0 && column < layer.columns && row >= 0 && row < layer.rows);
            assert_true(depth_in_cell(&layer, column, row, at) > -slack);
            continue;
        }
        for (int32_t i = 0; i < layer.columns * layer.rows; i++) {
            assert_true(depth_in_cell(&layer, i % layer.columns, i / layer.columns, at) < slack);
        }
    }
}

static void cells_that_name_no_tile_are_empty(void **state)
{
    (void)state;
    const uint32_t cells[] = {2 | TL_CELL_FLIP_X, 3, TL_CELL_FLIP_Y, 1};
    tl_layer_desc layer = {.columns = 2, .rows = 2, .cells = cells, .tile_count = 2};
    assert_int_equal(tl_grid_cell(&layer, 0, 0), cells[0]);
    assert_int_equal(tl_grid_cell(&layer, 1, 0), 0);
    assert_int_equal(tl_grid_cell(&layer, 0, 1), 0);
    assert_int_equal(tl_grid_cell(&layer, -1, 2), 0);
    layer.cells = NULL;
    layer.byte_cells = (const uint8_t[]){1, 1, 1, 2};
    assert_int_equal(tl_grid_cell(&layer, 1, 1), 2);
    assert_int_equal(tl_grid_cell(&layer, 2, 0), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cells_lie_where_tiled_draws_them),
        cmocka_unit_test(an_area_finds_every_cell_that_meets_it_and_few_more),
        cmocka_unit_test(a_small_area_of_a_huge_layer_finds_few_cells),
        cmocka_unit_test(a_point_belongs_to_the_cell_whose_shape_holds_it),
        cmocka_unit_test(cells_that_name_no_tile_are_empty),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
