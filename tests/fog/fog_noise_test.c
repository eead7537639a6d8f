// Noise fog: how it looks, how it moves, and the memory that it takes.
#include "fog/fog_scene.h"

static const tl_view screen = {.width = 640, .height = 480};

static tl_fog_desc screen_fog(uint32_t seed)
{
    return (tl_fog_desc){
        .across = tl_px(640, 0), .down = tl_px(0, 480), .seed = seed, .wind = {TL_FIX(20), TL_FIX(9)}};
}

static tl_world *world_with(int slot, tl_fog_desc fog)
{
    tl_world *world = fresh_world(slot, (tl_world_desc){0});
    assert_int_not_equal(tl_fog_add(world, &fog).id, 0);
    return world;
}

static tl_world *endless_fog(uint32_t seed)
{
    tl_fog_desc fog = screen_fog(seed);
    fog.position = tl_px(-500000, -500000);
    fog.across.x = fog.down.y = TL_COORD(1000000);
    return world_with(0, fog);
}

static void it_thins_to_nothing_at_every_side(void **state)
{
    (void)state;
    dice d = {1};
    for (uint32_t i = 0; i < 120; i++) {
        const double turn = i % 2 ? roll_real(&d, 0, 2 * PI) : (i / 2 % 4) * PI / 2;
        const double wide = roll_real(&d, 30, 500);
        const double high = roll_real(&d, 30, 500) * (i & 8 ? -1 : 1);
        tl_fog_desc fog = screen_fog(i);
        fog.style = TL_FOG_BRIGHT;
        fog.position = to_point(roll_real(&d, -16, 16), roll_real(&d, -16, 16));
        fog.across = to_point(wide * cos(turn), wide * sin(turn));
        fog.down = to_point(-high * sin(turn), high * cos(turn));
        const tl_frame frame =
            build_fog(0, world_with(0, fog), (tl_view){.x = -750, .y = -750, .width = 1500, .height = 1500});
        for (int k = 0; k < 400; k++) {
            const double s = k & 2 ? k / 400.0 : k & 1;
            const double t = k & 2 ? k & 1 : k / 400.0;
            const double x = to_real(fog.position.x) + s * to_real(fog.across.x) + t * to_real(fog.down.x);
            const double y = to_real(fog.position.y) + s * to_real(fog.across.y) + t * to_real(fog.down.y);
            assert_near(255 * veil_at(&frame, (int32_t)floor(x), (int32_t)floor(y)).cover, 0, 0.5);
        }
    }
}

static void its_border_is_ragged(void **state)
{
    (void)state;
    tl_fog_desc fog = screen_fog(1);
    fog.across.x *= 4;
    const tl_frame frame = build_fog(0, world_with(0, fog), (tl_view){.width = 2560, .height = 240});
    int32_t nearest = 240;
    int32_t farthest = 0;
    for (int32_t x = 200; x < 2360; x += 20) {
        int32_t y = 0;
        while (y < 239 && veil_at(&frame, x, y).shade < 0.04) {
            y++;
        }
        nearest = tl_min(nearest, y);
        farthest = tl_max(farthest, y);
    }
    assert_in_range(nearest, 1, 50);
    assert_in_range(farthest, nearest + 50, 240);
}

static void the_default_is_a_veil_with_gaps_and_banks(void **state)
{
    (void)state;
    double count = 0;
    double cover = 0;
    double gaps = 0;
    double banks = 0;
    for (uint32_t seed = 0; seed < 20; seed++) {
        const tl_frame frame = build_fog(0, endless_fog(seed), screen);
        for (int32_t i = 0; i < 32 * 24; i++) {
            const veil v = veil_at(&frame, i % 32 * 20, i / 32 * 20);
            count++;
            cover += v.cover;
            gaps += v.cover < 0.15;
            banks += v.cover > 0.55;
        }
    }
    assert_near(cover / count, 0.35, 0.1);
    assert_true(gaps / count > 0.05);
    assert_true(banks / count > 0.05);
}

static void a_small_fog_is_never_all_gap(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 100; seed++) {
        const tl_fog_desc fog = {.across = tl_px(96, 0), .down = tl_px(0, 96), .seed = seed};
        const tl_frame frame = build_fog(0, world_with(0, fog), (tl_view){.width = 96, .height = 96});
        double most = 0;
        for (int32_t i = 0; i < 64; i++) {
            most = fmax(most, veil_at(&frame, i % 8 * 12, i / 8 * 12).shade);
        }
        assert_true(most > 0.15);
    }
}

static void it_changes_little_from_frame_to_frame_even_after_weeks(void **state)
{
    (void)state;
    tl_world *world = world_with(0, screen_fog(3));
    tl_frame frames[2];
    for (int i = 0; i < 150; i++) {
        tl_world_set_time(world, TL_SECONDS(5000000) + TL_SECONDS(1) * i / 60);
        frames[i % 2] = build_fog(i % 2, world, view_from(0, 0, 640, 480, tl_px(200 + 2 * i, 240)));
        if (i > 0) {
            const double change = veil_difference(&frames[0], &frames[1], 0, 0, 16);
            assert_true(change > 0.2);
            assert_near(change, 0, 3);
        }
    }
}

static void it_drifts_with_the_wind(void **state)
{
    (void)state;
    tl_world *world = endless_fog(5);
    const tl_frame before = build_fog(0, world, screen);
    tl_world_set_time(world, TL_SECONDS(1));
    const tl_frame after = build_fog(1, world, view_from(-40, -40, 720, 560, tl_px(340, 249)));
    assert_true(veil_difference(&before, &after, 20, 9, 8) < veil_difference(&before, &after, 0, 0, 8) / 2);
}

static void the_eye_changes_its_cover_but_not_its_grey(void **state)
{
    (void)state;
    const tl_world *world = endless_fog(6);
    const tl_frame a = build_fog(0, world, view_from(0, 0, 640, 480, tl_px(100, 240)));
    const tl_frame b = build_fog(1, world, view_from(0, 0, 640, 480, tl_px(540, 240)));
    assert_true(veil_difference(&a, &b, 0, 0, 16) > 30);
    for (int32_t i = 0; i < a.fogs[0].columns * a.fogs[0].rows; i++) {
        assert_int_equal(a.fogs[0].samples[i].shade, b.fogs[0].samples[i].shade);
    }
}

static void the_papers_scene_fits_in_three_kilobytes(void **state)
{
    (void)state;
    tl_fog_desc fog = screen_fog(0);
    fog.position = tl_px(7, 7);
    fog.across.x = fog.down.y = TL_COORD(250);
    uint8_t block[3072];
    tl_frame frame;
    assert_true(build_fog_in(block, sizeof block, world_with(0, fog),
                             (tl_view){.x = 7, .y = 7, .width = 250, .height = 250}, &frame));
    assert_int_equal(frame.fog_count, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_thins_to_nothing_at_every_side),
        cmocka_unit_test(its_border_is_ragged),
        cmocka_unit_test(the_default_is_a_veil_with_gaps_and_banks),
        cmocka_unit_test(a_small_fog_is_never_all_gap),
        cmocka_unit_test(it_changes_little_from_frame_to_frame_even_after_weeks),
        cmocka_unit_test(it_drifts_with_the_wind),
        cmocka_unit_test(the_eye_changes_its_cover_but_not_its_grey),
        cmocka_unit_test(the_papers_scene_fits_in_three_kilobytes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
