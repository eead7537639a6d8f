// Light among walls, against rays followed in doubles and rooms that must stay sealed.
#include "support/lab.h"

static const double box[4] = {66, 70, 94, 92};
static double box_height;
static tl_light_desc lamp;

static bool is_on_box(double x, double y)
{
    return x > box[0] && y > box[1] && x < box[2] && y < box[3];
}

// Follows the ray back from the floor, for as long as it is below the box's top.
static double behind_box(double x, double y)
{
    const double angle = to_real(lamp.direction) * PI / 180;
    const double from[2] = {x, y};
    const double way[2] = {lamp.sun ? -cos(angle) : to_real(lamp.position.x) - x,
                           lamp.sun ? -sin(angle) : to_real(lamp.position.y) - y};
    const bool tall = !lamp.sun && (box_height == 0 || box_height >= to_real(lamp.height));
    if (is_on_box(x, y)) {
        return tall ? NAN : 255;
    }
    double enter = 0;
    double leave = box_height / (lamp.sun ? tan(to_real(lamp.elevation) * PI / 180) : to_real(lamp.height));
    leave = tall ? 1 : leave;
    for (int axis = 0; axis < 2; axis++) {
        const double a = (box[axis] - from[axis]) / way[axis];
        const double b = (box[axis + 2] - from[axis]) / way[axis];
        enter = fmax(enter, fmin(a, b));
        leave = fmin(leave, fmax(a, b));
    }
    return enter < leave ? 0 : 255;
}

static void check_box(double height, tl_light_desc light)
{
    open_lab((tl_look){0});
    box_height = height;
    lamp = light;
    add_box(box[0], box[1], box[2], box[3], height);
    add_light(lamp);
    assert_drawn(behind_box, 1);
}

static void a_tall_wall_has_an_endless_shadow_and_a_low_one_a_short_one_and_a_lit_top(void **state)
{
    (void)state;
    const double heights[] = {0, 80, 40, 39.9, 20, 6};
    // Beside it, aslant, in line with two of its sides and with its diagonal, and out of view.
    const double places[][2] = {{30, 80}, {120.3, 31.8}, {66, 130}, {140, 92}, {38, 48}, {-150, 200}};
    for (int i = 0; i < 36; i++) {
        check_box(heights[i % 6], flood(places[i / 6][0], places[i / 6][1], 40));
    }
    check_box(20, flood(75, 80, 40));
}

static void a_sun_sweeps_a_wall_by_height_over_tangent(void **state)
{
    (void)state;
    for (int i = 0; i < 12; i++) {
        check_box(24,
                  (tl_light_desc){.sun = true, .direction = TL_FIX(30 * i), .elevation = TL_FIX(20 + 5 * i)});
    }
}

static void light_fades_into_the_top_of_a_tall_wall_from_its_own_side(void **state)
{
    (void)state;
    for (int glow = 8; glow <= 32; glow *= 2) {
        open_lab((tl_look){.wall_glow = TL_FIX(glow)});
        add_box(60, -100, 100, 300, 0);
        add_light(flood(20, 80, 40));
        shoot();
        for (int x = 0; x < LAB; x++) {
            assert_near(level(x, 90), 255 * pow(unit(1 - (x + 0.5 - 60) / glow), 2), 2);
        }
    }
}

static void glow_never_crosses_a_thin_wall(void **state)
{
    (void)state;
    open_lab((tl_look){.wall_glow = TL_FIX(32)});
    add_box(60, -100, 63, 300, 0);
    add_light(flood(20, 80, 40));
    shoot();
    for (int y = 0; y < LAB; y++) {
        assert_true(level(60, y) > 128 && level(63, y) == 0 && level(70, y) == 0);
    }
}

// The share of a round flame that shows past the corner at (60, 80).
static double past_corner(double x, double y)
{
    const double off = (y - 80) * 40 / hypot(x - 60, y - 80) / to_real(lamp.size);
    const double u = fmax(-1, fmin(off, 1));
    return x < 63 ? NAN : 255 * (acos(u) - u * sqrt(1 - u * u)) / PI;
}

static void a_penumbra_widens_with_the_flame_and_the_distance(void **state)
{
    (void)state;
    for (int size = 2; size <= 8; size *= 2) {
        open_lab((tl_look){0});
        add_box(59, 80, 60, 400, 0);
        lamp = flood(20, 80, 40);
        lamp.size = TL_FIX(size);
        add_light(lamp);
        assert_drawn(past_corner, 14);
        for (int x = 100; x < LAB; x += 25) {
            int width = 0;
            for (int y = 0; y < LAB; y++) {
                width += level(x, y) > 0 && level(x, y) < 255;
            }
            assert_near(width, 2.0 * size * (x - 60) / 40, 2.5);
        }
    }
}

enum {
    CELLS = 13
};

static const tl_grid grids[] = {
    {TL_ORTHOGONAL, 12, .cell_height = 12}, {TL_ISOMETRIC, 24, .cell_height = 12},
    {TL_STAGGERED, 24, .cell_height = 16},  {TL_STAGGERED, 16, 24, .stagger_x = true, .stagger_even = true},
    {TL_HEXAGONAL, 14, 16, .hex_side = 8},  {TL_HEXAGONAL, 16, 14, 8, .stagger_x = true},
};

static uint8_t cells[CELLS * CELLS];

// The cell at (6, 6) is in the middle of the view.
static tl_layer add_cells(tl_grid grid)
{
    static const tl_solid solid = {0};
    static const tl_tile tile = {.solid = &solid};
    tl_layer_desc desc = {
        .grid = grid, .columns = CELLS, .rows = CELLS, .byte_cells = cells, .tiles = &tile, .tile_count = 1};
    const tl_layer layer = tl_layer_add(world, &desc);
    tl_point middle;
    assert_int_equal(tl_layer_cell_center(world, layer, 6, 6, &middle), TL_OK);
    desc.position = (tl_point){TL_COORD(80) - middle.x, TL_COORD(80) - middle.y};
    assert_int_equal(tl_layer_set(world, layer, &desc), TL_OK);
    return layer;
}

// How many rings out from the middle a cell is. Square cells make a diamond, and so touch only at corners.
static int ring_of(tl_grid grid, int column, int row)
{
    const int across = abs(column - 6);
    const int down = abs(row - 6);
    if (grid.orientation <= TL_ISOMETRIC) {
        return across + down;
    }
    return across > down ? across : down;
}

static int ring_at(tl_layer layer, tl_grid grid, double x, double y)
{
    int32_t column, row;
    return tl_layer_cell_at(world, layer, to_point(x, y), &column, &row) ? ring_of(grid, column, row) : CELLS;
}

// The least and the greatest ring within `reach` of a point.
static void rings_near(tl_layer layer, tl_grid grid, double x, double y, double reach, int rings[2])
{
    rings[0] = CELLS;
    rings[1] = 0;
    for (int k = 0; k < 8; k++) {
        const double angle = k * PI / 4 + 0.2;
        const int ring = ring_at(layer, grid, x + reach * cos(angle), y + reach * sin(angle));
        rings[0] = ring < rings[0] ? ring : rings[0];
        rings[1] = ring > rings[1] ? ring : rings[1];
    }
}

// On the grids with steeper sides, a pixel that is partly wall may be partly lit.
static void assert_dark_outside(tl_layer layer, tl_grid grid)
{
    const double margin = grid.orientation <= TL_ISOMETRIC ? 0.01 : 0.5;
    int lit = 0;
    shoot();
    for (int y = 0; y < LAB; y++) {
        for (int x = 0; x < LAB; x++) {
            int rings[2] = {0, 0};
            if (level(x, y) && ring_at(layer, grid, x + 0.5, y + 0.5) > 3) {
                rings_near(layer, grid, x + 0.5, y + 0.5, margin, rings);
            }
            if (rings[0] > 3) {
                fail_msg("grid %d, light at (%g, %g) of size %g: (%d, %d) is %d", grid.orientation,
                         to_real(lamp.position.x), to_real(lamp.position.y), to_real(lamp.size), x, y,
                         level(x, y));
            }
            lit += level(x, y) == 255;
        }
    }
    assert_true(lit > 100);
}

static void check_sealed(tl_grid grid)
{
    for (int i = 0; i < CELLS * CELLS; i++) {
        cells[i] = ring_of(grid, i % CELLS, i / CELLS) == 3;
    }
    open_lab((tl_look){0});
    const tl_layer layer = add_cells(grid);
    const tl_light light = add_light(flood(80, 80, 40));
    int tried = 0;
    // Quarters of a cell reach every centre, seam and corner. Those on the walls' inner sides count too.
    for (int i = 0; i < 25 * 25; i++) {
        const int column = i % 25 - 12;
        const int row = i / 25 - 12;
        const double x = 80 + column * grid.cell_width / 4.0;
        const double y = 80 + row * grid.cell_height / 4.0;
        int rings[2];
        rings_near(layer, grid, x, y, 0.1, rings);
        if (rings[0] <= 2 && (rings[1] == 3 || (rings[1] < 3 && i % 5 == 0))) {
            lamp = flood(x, y, 40);
            for (lamp.size = 0; lamp.size <= TL_FIX(6); lamp.size += TL_FIX(6)) {
                tl_light_set(world, light, &lamp);
                assert_dark_outside(layer, grid);
            }
            tried++;
        }
    }
    assert_true(tried > 40);
}

static void a_sealed_room_leaks_nothing_on_any_grid(void **state)
{
    (void)state;
    for (size_t i = 0; i < sizeof grids / sizeof *grids; i++) {
        check_sealed(grids[i]);
    }
}

static void a_light_in_a_wall_shines_from_the_nearer_side_or_not_at_all(void **state)
{
    (void)state;
    open_lab((tl_look){0});
    const tl_wall wall = add_box(60, -100, 100, 300, 0);
    const tl_light light = add_light(flood(66, 80, 40));
    shoot();
    assert_true(level(10, 10) == 255 && level(110, 80) == 0);
    tl_light_move(world, light, tl_px(94, 80));
    shoot();
    assert_true(level(50, 80) == 0 && level(150, 150) == 255);
    tl_wall_remove(world, wall);
    add_box(10, -100, 400, 300, 0);
    shoot();
    assert_true(level(5, 80) == 0 && level(94, 80) == 0);
}

static void doors_open_and_walls_break_even_with_a_cache(void **state)
{
    (void)state;
    open_lab((tl_look){0});
    for (int i = 0; i < CELLS * CELLS; i++) {
        cells[i] = i % CELLS == 6 && i / CELLS != 6;
    }
    add_cells(grids[0]);
    const tl_wall door = add_box(74, 74, 86, 86, 0);
    add_light(flood(20, 80, 40));
    tl_world_set_time(world, TL_SECONDS(5));
    tl_painter *painter = tl_painter_create(&(tl_raster_desc){.cache_size = 1 << 20});
    for (int i = 0; i < 16; i++) {
        const bool open = i & 2;
        const bool broken = i & 4;
        tl_wall_open(world, door, open);
        cells[4 * CELLS + 6] = !broken;
        assert_int_equal(tl_painter_draw(painter, world, &lab_view, &(tl_target){.pixels = shot}), TL_OK);
        // The doorway's far corners are 66 from the light and 6 aside: 12 aside at x = 152.
        assert_int_equal(level(152, 69), open ? 255 : 0);
        assert_int_equal(level(152, 90), open ? 255 : 0);
        assert_true(level(152, 66) == 0 && level(152, 93) == 0);
        assert_int_equal(level(140, 32), broken ? 255 : 0);
    }
    tl_painter_destroy(painter);
}

static void a_casters_shadow_stops_at_a_wall(void **state)
{
    (void)state;
    open_lab((tl_look){.shadow_style = TL_SHADOW_HARD});
    add_box(76, -100, 84, 300, 0);
    tl_caster_add(world, &(tl_caster_desc){.position = tl_px(50, 80), .height = TL_FIX(60)});
    lamp = flood(20, 80, 40);
    lamp.color = (tl_color){255, 0, 0};
    add_light(lamp);
    lamp = flood(140, 80, 40);
    lamp.color = (tl_color){0, 255, 0};
    add_light(lamp);
    shoot();
    assert_true(color_at(70, 80) == 0 && color_at(70, 10) == 0xFF0000);
    for (int i = 0; i < LAB * LAB; i++) {
        assert_true(i % LAB < 84 || color_at(i, 0) == 0x00FF00);
    }
}

// The light is 100 from the face and 40 high, and the caster half way and 35 high. So its shadow is twice as
// wide on the face, and 40 - 2 * 5 high.
static double up_the_face(double x, double y)
{
    if (y < 10) {
        return NAN;
    }
    const double half_width = y < 50 ? 20 : 10 * (150 - y) / 50;
    return y > 20 && y < 100 && fabs(x - 80) < half_width ? 0 : 255;
}

static void a_shadow_climbs_a_face_that_is_dark_from_behind(void **state)
{
    (void)state;
    open_lab((tl_look){.shadow_style = TL_SHADOW_HARD});
    tl_wall_add(world, &(tl_wall_desc){tl_px(80, 20), 0, TL_FIX(400), TL_FIX(60), .solid.face = TL_FIX(40)});
    tl_caster_add(world, &(tl_caster_desc){tl_px(80, 100), .width = TL_FIX(20), .height = TL_FIX(35)});
    const tl_light light = add_light(flood(80, 150, 40));
    assert_drawn(up_the_face, 1);
    tl_light_move(world, light, tl_px(80, -30));
    shoot();
    assert_true(level(30, 12) == 0 && level(30, 48) == 0);
}

static void a_thin_wall_never_shadows_the_face_that_looks_at_the_light(void **state)
{
    (void)state;
    for (int drop = -30; drop <= 30; drop += 15) {
        const tl_vec ends[] = {{-TL_FIX(30), -TL_FIX(drop)}, {TL_FIX(30), TL_FIX(drop)}};
        const tl_polygon fence = {ends, 2, true};
        open_lab((tl_look){0});
        tl_wall_add(world,
                    &(tl_wall_desc){tl_px(80, 70),
                                    .solid = {.face = TL_FIX(20), .shapes = &fence, .shape_count = 1}});
        const tl_light light = add_light(flood(80, 150, 40));
        shoot();
        assert_int_equal(level(80, 60), 255);
        assert_near(to_real(tl_world_brightness(world, to_point(80.5, 60.5))), 1, 0.01);
        tl_light_move(world, light, tl_px(80, 5));
        shoot();
        assert_int_equal(level(80, 60), 0);
    }
}

// Only in the columns of the face below.
static double as_queried(double x, double y)
{
    const tl_point at = to_point(x, y);
    return x > 101 && x < 129 && y > 5 && y < 146 ? to_real(tl_world_brightness(world, at)) * 255 : NAN;
}

// Faces at slants up to the steepest, whose fields change by up to 4 with each pixel.
static void shadows_keep_their_places_on_steep_faces(void **state)
{
    (void)state;
    for (int i = 0; i < 24; i++) {
        open_lab((tl_look){.shadow_style = TL_SHADOW_HARD});
        const tl_vec corners[] = {{0, 0}, {TL_FIX(30), TL_FIX(60 + 28 * (i % 3))}, {TL_FIX(30), 0}};
        tl_wall_add(world,
                    &(tl_wall_desc){tl_px(100, 30), .solid = {.face = TL_FIX(25),
                                                              .shapes = &(tl_polygon){corners, 3, false},
                                                              .shape_count = 1}});
        const int shift = i / 2;
        if (i & 4) {
            add_box(70, 55 + shift, 74, 85, 0);
        } else {
            tl_caster_add(world, &(tl_caster_desc){to_point(72, 70 + shift), .width = TL_FIX(20),
                                                   .height = TL_FIX(90)});
        }
        tl_light_desc light = flood(10, 75, 40);
        light.size = i & 8 ? TL_FIX(1) : 0;
        add_light(light);
        assert_drawn(as_queried, 8);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tall_wall_has_an_endless_shadow_and_a_low_one_a_short_one_and_a_lit_top),
        cmocka_unit_test(a_sun_sweeps_a_wall_by_height_over_tangent),
        cmocka_unit_test(light_fades_into_the_top_of_a_tall_wall_from_its_own_side),
        cmocka_unit_test(glow_never_crosses_a_thin_wall),
        cmocka_unit_test(a_penumbra_widens_with_the_flame_and_the_distance),
        cmocka_unit_test(a_sealed_room_leaks_nothing_on_any_grid),
        cmocka_unit_test(a_light_in_a_wall_shines_from_the_nearer_side_or_not_at_all),
        cmocka_unit_test(doors_open_and_walls_break_even_with_a_cache),
        cmocka_unit_test(a_casters_shadow_stops_at_a_wall),
        cmocka_unit_test(a_shadow_climbs_a_face_that_is_dark_from_behind),
        cmocka_unit_test(a_thin_wall_never_shadows_the_face_that_looks_at_the_light),
        cmocka_unit_test(shadows_keep_their_places_on_steep_faces),
    };
    return cmocka_run_group_tests(tests, NULL, close_lab);
}
