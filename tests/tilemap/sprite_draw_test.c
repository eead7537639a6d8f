// The runs of sprites, against their geometry in doubles.
#include "tilemap/stage.h"

// Where a point of the art, from 0 to 1 along each of its sides, lies from the sprite's position.
static void model_point(const tl_sprite_desc *desc, double s, double t, double out[2])
{
    double width = desc->width ? to_real(desc->width) : desc->tile->width;
    double height = desc->height ? to_real(desc->height) : desc->tile->height;
    out[0] = (s - 0.5) * width;
    out[1] = (t - 0.5) * height;
    flip_and_turn(out, desc->flips, 0);
    out[0] += desc->tile->offset_x * width / desc->tile->width;
    out[1] += desc->tile->offset_y * height / desc->tile->height;
    out[1] -= desc->upright ? (desc->flips & TL_FLIP_DIAGONAL ? width : height) / 2 : 0;
    flip_and_turn(out, 0, to_real(desc->rotation));
}

static void point_in_run(const tl_frame_run *run, double s, double t, double out[2])
{
    const tl_frame_quad *quad = run->quad;
    if (quad) {
        out[0] = to_real(quad->corner.x) + s * to_real(quad->across.x) + t * to_real(quad->down.x);
        out[1] = to_real(quad->corner.y) + s * to_real(quad->across.y) + t * to_real(quad->down.y);
        return;
    }
    const tl_frame_tile *drawn = run->tiles;
    bool diagonal = drawn->flips & TL_FLIP_DIAGONAL;
    out[0] = (s - 0.5) * drawn->tile->width;
    out[1] = (t - 0.5) * drawn->tile->height;
    flip_and_turn(out, drawn->flips, 0);
    out[0] += drawn->x + (diagonal ? drawn->tile->height : drawn->tile->width) / 2.0;
    out[1] += drawn->y + (diagonal ? drawn->tile->width : drawn->tile->height) / 2.0;
}

// Returns how many runs the sprite gave.
static uint32_t check_sprite(const tl_sprite_desc *desc, tl_view view, double tolerance)
{
    tl_world *world = new_world();
    assert_true(tl_sprite_add(world, desc).id);
    tl_frame frame = build_runs(world, view);
    double place[2] = {to_real(desc->position.x - TL_COORD(view.x)),
                       to_real(desc->position.y - TL_COORD(view.y))};
    double low[2] = {1e9, 1e9};
    double high[2] = {-1e9, -1e9};
    for (int corner = 0; corner < 4; corner++) {
        double expected[2];
        double found[2];
        model_point(desc, corner & 1, corner >> 1, expected);
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = fmin(low[axis], place[axis] + expected[axis]);
            high[axis] = fmax(high[axis], place[axis] + expected[axis]);
            if (frame.run_count) {
                point_in_run(frame.runs, corner & 1, corner >> 1, found);
                assert_near(found[axis], place[axis] + expected[axis], frame.runs->quad ? tolerance : 0.5001);
            }
        }
    }
    tl_frame_box box = frame.run_count ? frame.runs->box : (tl_frame_box){0};
    if (frame.run_count) {
        assert_near(box.left, fmax(low[0], 0), 1 + tolerance);
        assert_near(box.bottom, fmin(high[1], view.height), 1 + tolerance);
    } else {
        assert_true(low[0] > view.width - 1 || low[1] > view.height - 1 || high[0] < 1 || high[1] < 1);
    }
    return frame.run_count;
}

static void art_lies_where_its_flips_size_offset_and_turn_put_it(void **state)
{
    (void)state;
    dice d = {4};
    uint32_t seen = 0;
    for (int trial = 0; trial < 4000; trial++) {
        int32_t scale = trial % 4 ? 1 : 256;
        tl_tile tile = {&sheet, .width = 11, .height = 6, .offset_x = (int16_t)roll_int(&d, -4, 4),
                        .offset_y = 2};
        tl_view view = {roll_int(&d, -999000000, 999000000), -999000000, 32 * scale, .height = 32 * scale};
        tl_sprite_desc desc = {.position = tl_px(view.x, view.y), .tile = &tile};
        desc.position.x += to_point(roll_real(&d, -50, 80) * scale, 0).x;
        desc.position.y += to_point(0, roll_real(&d, -50, 80) * scale).y;
        desc.rotation = roll(&d) & 1 ? TL_FIX(90) * roll_int(&d, -5, 5) : (tl_fix)roll(&d);
        desc.flips = (uint8_t)(roll(&d) & 14);
        desc.upright = roll(&d) & 1;
        if (trial % 2 == 0) {
            desc.width = TL_FIX(scale) * roll_int(&d, 1, 64);
            desc.height = TL_FIX(scale) * roll_int(&d, 1, 64);
        }
        seen += check_sprite(&desc, view, 0.002 * scale);
    }
    assert_in_range(seen, 500, 3500);
}

static void unturned_art_snaps_to_pixels_with_halves_rounded_up(void **state)
{
    (void)state;
    tl_world *world = new_world();
    tl_sprite_add(world, &(tl_sprite_desc){to_point(-10.5, -10.51), .tile = &slab});
    tl_frame_run run = build_runs(world, (tl_view){-20, -20, 40, .height = 40}).runs[0];
    assert_true(!run.quad && run.tiles->x == 5 && run.tiles->y == 6);
}

static void paint_becomes_a_tint_and_a_mask(void **state)
{
    (void)state;
    tl_world *world = new_world();
    const tl_paint paints[] = {
        {{1, 2, 3}, 5, .mask = 6}, {.unlit = true}, {.hidden = true}, {.transparency = 255}};
    for (int32_t i = 0; i < 4; i++) {
        tl_sprite_add(world, &(tl_sprite_desc){.tile = &slab, .order = i, .paint = paints[i]});
    }
    tl_frame frame = build_runs(world, (tl_view){.width = 9, .height = 9});
    assert_int_equal(frame.run_count, 2);
    assert_true(frame.runs[0].tint == 0xFA010203 && frame.runs[0].surface.mask == 6);
    assert_true(frame.runs[1].tint == 0xFFFFFFFF && frame.runs[1].surface.mask == 0);
    assert_int_equal(
        build_runs(world, (tl_view){.width = 9, .height = 9, .unlit = true}).runs[0].surface.mask, 0);
}

static void sprites_go_by_order_then_bottom_then_rank_then_id(void **state)
{
    (void)state;
    enum {
        COUNT = 300
    };
    double keys[COUNT + 1][4] = {{0, -1e9}};
    dice d = {5};
    tl_world *world = new_world();
    // Each one's mask is its number, so that the runs show which is which.
    for (uint32_t i = 1; i <= COUNT; i++) {
        tl_sprite_desc desc = {
            .position = tl_px(roll_int(&d, 0, 900), 0), .tile = &slab, .paint.mask = i + 1};
        int32_t y = roll_int(&d, 10, 16);
        desc.position.y = TL_COORD(y);
        desc.order = roll_int(&d, -1, 1);
        desc.rank = roll_int(&d, -1, 1);
        desc.upright = roll(&d) & 1;
        desc.sort_by_y = roll(&d) & 3;
        keys[i][0] = desc.order;
        keys[i][1] = desc.sort_by_y * (y + (desc.upright ? 0 : 3));
        keys[i][2] = desc.rank;
        keys[i][3] = tl_sprite_add(world, &desc).id;
    }
    tl_layer_add(
        world,
        &(tl_layer_desc){.columns = 1, .rows = 1, .cells = &(uint32_t){1}, .tiles = &slab, .tile_count = 1});
    tl_frame frame = build_runs(world, (tl_view){.width = 900, .height = 40});
    assert_int_equal(frame.run_count, COUNT + 1);
    for (uint32_t i = 1; i <= COUNT; i++) {
        const double *before = keys[frame.runs[i - 1].surface.mask - 1];
        const double *after = keys[frame.runs[i].surface.mask - 1];
        int key = 0;
        while (key < 3 && before[key] == after[key]) {
            key++;
        }
        assert_true(before[key] < after[key]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(art_lies_where_its_flips_size_offset_and_turn_put_it),
        cmocka_unit_test(unturned_art_snaps_to_pixels_with_halves_rounded_up),
        cmocka_unit_test(paint_becomes_a_tint_and_a_mask),
        cmocka_unit_test(sprites_go_by_order_then_bottom_then_rank_then_id),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
