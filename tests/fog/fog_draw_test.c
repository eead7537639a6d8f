// Fog in a frame: wakes, the order of fogs, independence of the view, and running out of room.
#include "fog/fog_scene.h"

static const tl_view screen = {.width = 320, .height = 240};
static uint8_t heights[256];

/// Dark fog whose shade is 1 everywhere, so that it shows the share that wakes leave.
static tl_world *even_fog(void)
{
    static const uint8_t full[4] = {255, 255, 255, 255};
    tl_world *world = fresh_world(0, (tl_world_desc){0});
    tl_fog_add(world,
               &(tl_fog_desc){.across = tl_px(320, 0), .down = tl_px(0, 240), .columns = 2, .heights = full});
    return world;
}

static void add_random_things(dice *d, tl_world *world, int32_t far, int kind)
{
    static tl_point paths[5][2];
    for (size_t i = 0; i < sizeof heights; i++) {
        heights[i] = (uint8_t)roll(d);
    }
    const double slant = kind & 1 ? roll_real(d, -150, 150) : 0;
    const tl_fog_desc fog = {.position = to_point(far + roll_real(d, -60, 60), far + roll_real(d, -60, 60)),
                             .across = to_point(roll_real(d, 200, 400), slant),
                             .down = to_point(-slant, roll_real(d, 200, 400)),
                             .columns = (uint16_t)roll_int(d, 2, 16),
                             .heights = kind & 2 ? heights : NULL,
                             .wind = {roll_int(d, -4000000, 4000000), roll_int(d, -4000000, 4000000)}};
    assert_int_not_equal(tl_fog_add(world, &fog).id, 0);
    for (int i = 0; kind & 4 && i < 5; i++) {
        paths[i][0] = tl_px(far + roll_int(d, -60, 380), far + roll_int(d, -60, 300));
        paths[i][1] = tl_px(far + roll_int(d, -60, 380), far + roll_int(d, -60, 300));
        tl_caster_add(world,
                      &(tl_caster_desc){.position = paths[i][0],
                                        .wake = to_fix(roll_real(d, 4, 70)),
                                        .path = {.points = i % 2 ? paths[i] : NULL, .count = i % 2 ? 2 : 0}});
    }
    tl_world_set_time(world, (tl_time)roll(d) * 1000);
}

static void a_piece_of_a_view_has_the_same_fog_as_the_whole(void **state)
{
    (void)state;
    dice d = {1};
    for (int i = 0; i < 48; i++) {
        const int32_t far = (i / 8 % 3 - 1) * 999000000;
        tl_world *world = fresh_world(0, (tl_world_desc){0});
        add_random_things(&d, world, far, i);
        const tl_point eye = tl_px(far + 150, far + 100);
        const tl_frame whole = build_fog(0, world, view_from(far - 80, far - 80, 500, 500, eye));
        assert_true(whole.fog_count > 0);
        for (int k = 0; k < 12; k++) {
            const tl_view view = view_from(far + roll_int(&d, -80, 340), far + roll_int(&d, -80, 340),
                                           roll_int(&d, 1, 50), roll_int(&d, 1, 50), eye);
            const tl_frame piece = build_fog(1, world, view);
            assert_near(veil_difference(&piece, &whole, 0, 0, 1), 0, 0);
        }
    }
}

static void the_boxes_of_a_parted_fog_cover_it_once(void **state)
{
    (void)state;
    dice d = {2};
    tl_world *world = even_fog();
    for (int i = 0; i < 12; i++) {
        tl_caster_add(world,
                      &(tl_caster_desc){.position = tl_px(roll_int(&d, -20, 340), roll_int(&d, -20, 260)),
                                        .wake = to_fix(roll_real(&d, 2, 60))});
    }
    const tl_frame frame = build_fog(0, world, screen);
    for (int32_t i = 0; i < 320 * 240; i++) {
        assert_int_equal(veil_at(&frame, i % 320, i / 320).boxes, 1);
    }
}

static void a_standing_caster_has_a_round_soft_clearing(void **state)
{
    (void)state;
    const double radii[] = {12, 20, 32, 48, 100};
    for (size_t k = 0; k < sizeof radii / sizeof *radii; k++) {
        tl_world *world = even_fog();
        tl_caster_add(world, &(tl_caster_desc){.position = to_point(161.3, 118.8), .wake = to_fix(radii[k])});
        const tl_frame frame = build_fog(0, world, screen);
        for (int32_t i = 0; i < 320 * 240; i += 7) {
            const int32_t x = i % 320;
            const int32_t y = i / 320;
            const double q = fmin(pow(hypot(x + 0.5 - 161.3, y + 0.5 - 118.8) / radii[k], 2), 1);
            assert_near(veil_at(&frame, x, y).shade, q * q * (3 - 2 * q), 0.08);
        }
    }
}

static void a_wake_tapers_behind_a_walker_and_never_jumps(void **state)
{
    (void)state;
    tl_world *world = even_fog();
    const tl_caster walker =
        tl_caster_add(world, &(tl_caster_desc){.position = tl_px(-40, 120), .wake = TL_FIX(32)});
    tl_frame frames[2];
    for (int i = 0; i < 330; i++) {
        tl_world_set_time(world, TL_SECONDS(1) * i / 60);
        tl_caster_move(world, walker, tl_px(-40 + tl_min(i, 240), 120));
        frames[i % 2] = build_fog(i % 2, world, (tl_view){.y = 80, .width = 320, .height = 80});
        if (i > 0) { // The clearing's steepest slope is 2.2 / 32 for each pixel, or 18 / 255.
            assert_near(veil_difference(&frames[0], &frames[1], 0, 0, 5), 0, i > 240 ? 4 : 20);
        }
        if (i == 240) {
            assert_near(veil_at(&frames[0], 200, 120).shade, 0, 0.01);
            assert_near(veil_at(&frames[0], 240, 120).shade, 1, 0.001);
            assert_near(veil_at(&frames[0], 160, 120).shade, 0.6, 0.3);
        }
    }
}

static void a_wake_leaves_the_fog_away_from_it_as_it_was(void **state)
{
    (void)state;
    dice d = {3};
    for (int kind = 0; kind < 4; kind++) {
        tl_world *world = fresh_world(0, (tl_world_desc){0});
        add_random_things(&d, world, 0, kind);
        const tl_frame before = build_fog(0, world, screen);
        tl_caster_add(world, &(tl_caster_desc){.position = tl_px(150, 130), .wake = TL_FIX(50)});
        const tl_frame after = build_fog(1, world, screen);
        assert_true(veil_difference(&before, &after, 0, 0, 4) > 10);
        for (int32_t i = 0; i < 320 * 240; i += 3) {
            const int32_t x = i % 320;
            const int32_t y = i / 320;
            if (hypot(x - 150, y - 130) > 62) {
                assert_near(255 * veil_at(&after, x, y).cover, 255 * veil_at(&before, x, y).cover, 0.05);
            }
        }
    }
}

static void fogs_are_drawn_in_the_order_in_which_they_were_added(void **state)
{
    (void)state;
    dice d = {4};
    tl_world *world = fresh_world(0, (tl_world_desc){.fogs = 8});
    tl_fog fogs[8] = {{0}};
    for (uint8_t i = 1; i < 60; i++) {
        const uint32_t slot = roll(&d) % 8;
        tl_fog_remove(world, fogs[slot]);
        const int32_t size = 100 << roll_int(&d, 0, 10);
        fogs[slot] = tl_fog_add(world, &(tl_fog_desc){.position = tl_px(roll_int(&d, -50, 200), 0),
                                                      .across = tl_px(size, 0),
                                                      .down = tl_px(0, size),
                                                      .color = {i, 0, 0}});
    }
    const tl_frame frame = build_fog(0, world, screen);
    assert_int_equal(frame.fog_count, 8);
    for (uint32_t i = 1; i < 8; i++) {
        assert_true(frame.fogs[i - 1].color.r < frame.fogs[i].color.r);
    }
}

static void too_small_a_block_is_reported_and_never_overrun(void **state)
{
    (void)state;
    dice d = {5};
    for (int kind = 4; kind < 8; kind++) {
        tl_world *world = fresh_world(0, (tl_world_desc){0});
        add_random_things(&d, world, 0, kind);
        const tl_view view = {.x = 100, .y = 100, .width = 80, .height = 60};
        const tl_frame roomy = build_fog(0, world, view);
        bool fits = false;
        for (size_t size = 8; !fits; size += 24) {
            void *block = test_malloc(size);
            tl_frame frame;
            fits = build_fog_in(block, size, world, view, &frame);
            if (fits) {
                assert_near(veil_difference(&roomy, &frame, 0, 0, 1), 0, 0);
            }
            test_free(block);
        }
    }
}

/// Of any magnitude up to 2^bits, and either sign.
static int64_t any_size(dice *d, int bits)
{
    const uint64_t random = (uint64_t)roll(d) << 32 | roll(d);
    const int64_t size = (int64_t)(random >> (64 - (roll(d) % 3 ? roll_int(d, 1, bits) : bits)));
    return roll(d) % 2 ? size : -size;
}

static tl_fog_desc extreme_fog(dice *d)
{
    const int64_t slant = roll(d) % 2;
    const uint16_t columns = (uint16_t)(1 << roll_int(d, 1, 7));
    return (tl_fog_desc){.position = {any_size(d, 45), any_size(d, 45)},
                         .across = {any_size(d, 46), slant * any_size(d, 46)},
                         .down = {slant * any_size(d, 46), any_size(d, 46)},
                         .style = roll(d) % 2 ? TL_FOG_DARK : TL_FOG_BRIGHT,
                         .density = (tl_fix)tl_abs64(any_size(d, 31)),
                         .height = (tl_fix)tl_abs64(any_size(d, 31)),
                         .columns = columns,
                         .rows = (uint16_t)(256 / columns),
                         .heights = roll(d) % 2 ? heights : NULL,
                         .wind = {(tl_fix)any_size(d, 31), (tl_fix)any_size(d, 31)}};
}

static void extreme_fogs_give_samples_in_range(void **state)
{
    (void)state;
    dice d = {6};
    int drawn = 0;
    for (int i = 0; i < 4000; i++) {
        heights[i % 256] = (uint8_t)(roll(&d) % 2 ? roll(&d) : 0);
        tl_world *world =
            fresh_world(0, (tl_world_desc){.tile_size = 1 << roll_int(&d, 0, 10),
                                           .look.eye_height = (tl_fix)tl_abs64(any_size(&d, 29))});
        const tl_fog_desc fog = extreme_fog(&d);
        const tl_fog handle = tl_fog_add(
            world, &(tl_fog_desc){.across = tl_px(9, 0), .down = tl_px(0, 9), .wind = extreme_fog(&d).wind});
        tl_world_set_time(world, any_size(&d, 63));
        if (tl_fog_set(world, handle, &fog) != TL_OK) {
            continue;
        }
        tl_world_set_time(world, any_size(&d, 63));
        const int64_t s = roll_int(&d, 0, 2);
        const tl_point at = {fog.position.x + (fog.across.x * s + fog.down.x) / 2,
                             fog.position.y + (fog.across.y * s + fog.down.y) / 2};
        tl_caster_add(world, &(tl_caster_desc){.position = at, .wake = (tl_fix)tl_abs64(any_size(&d, 25))});
        const tl_frame frame = build_fog(0, world,
                                         (tl_view){.x = tl_floor_px(at.x) - 9,
                                                   .y = tl_floor_px(at.y) - 9,
                                                   .width = 20,
                                                   .height = 20,
                                                   .eye = {(tl_fix)any_size(&d, 31), 0}});
        for (int32_t k = 0; k < 400; k += 7) {
            const veil v = veil_at(&frame, frame.x + k % 20, frame.y + k / 20);
            assert_near(v.cover, 0.5, 0.500001);
            assert_near(v.shade, 0.5, 0.500001);
        }
        drawn += frame.fog_count > 0;
    }
    assert_true(drawn > 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_piece_of_a_view_has_the_same_fog_as_the_whole),
        cmocka_unit_test(the_boxes_of_a_parted_fog_cover_it_once),
        cmocka_unit_test(a_standing_caster_has_a_round_soft_clearing),
        cmocka_unit_test(a_wake_tapers_behind_a_walker_and_never_jumps),
        cmocka_unit_test(a_wake_leaves_the_fog_away_from_it_as_it_was),
        cmocka_unit_test(fogs_are_drawn_in_the_order_in_which_they_were_added),
        cmocka_unit_test(too_small_a_block_is_reported_and_never_overrun),
        cmocka_unit_test(extreme_fogs_give_samples_in_range),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
