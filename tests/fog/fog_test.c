// Adding, changing and removing fogs.
#include <string.h>

#include "fog/fog_scene.h"

static const tl_view screen = {.width = 200, .height = 200};

static tl_fog_desc square(const uint8_t *heights, uint16_t columns)
{
    return (tl_fog_desc){
        .across = tl_px(200, 0), .down = tl_px(0, 200), .heights = heights, .columns = columns};
}

static void defaults_are_filled_in(void **state)
{
    (void)state;
    tl_world *world = fresh_world(0, (tl_world_desc){.tile_size = 24});
    tl_fog_desc desc = square(NULL, 0);
    desc.style = TL_FOG_BRIGHT;
    assert_int_equal(tl_fog_get(world, tl_fog_add(world, &desc), &desc), TL_OK);
    assert_int_equal(desc.density, TL_FIX(1));
    assert_int_equal(desc.height, TL_FIX(24));
    assert_int_equal(desc.columns, 16);
    assert_int_equal(desc.rows, 16);
    assert_int_equal(desc.color.r & desc.color.g & desc.color.b, 255);
}

static void a_bad_descriptor_names_its_field_and_changes_nothing(void **state)
{
    (void)state;
    const tl_point a = tl_px(9, 0);
    const tl_point b = tl_px(0, 9);
    const struct {
        const char *field;
        tl_fog_desc desc;
    } cases[] = {
        {"across", {.down = b}},
        {"down", {.across = a}},
        {"across and down", {.across = a, .down = a}},
        {"across", {.across = {INT64_MIN, 0}, .down = b}},
        {"down", {.across = a, .down = {0, INT64_MAX}}},
        {"position", {.position = {INT64_MAX, 0}, .across = a, .down = b}},
        {"style", {.across = a, .down = b, .style = (tl_fog_style)2}},
        {"density", {.across = a, .down = b, .density = -1}},
        {"height", {.across = a, .down = b, .height = -1}},
        {"columns", {.across = a, .down = b, .columns = 1}},
        {"rows", {.across = a, .down = b, .rows = TL_FOG_GRID_MAX + 1}},
    };
    tl_world *world = fresh_world(0, (tl_world_desc){0});
    tl_fog_desc desc = square(NULL, 7);
    const tl_fog fog = tl_fog_add(world, &desc);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_int_equal(tl_fog_add(world, &cases[i].desc).id, 0);
        assert_non_null(strstr(tl_world_error(world), cases[i].field));
        assert_int_equal(tl_fog_set(world, fog, &cases[i].desc), TL_ERROR_INVALID);
    }
    assert_int_equal(tl_fog_move(world, fog, tl_px(TL_WORLD_LIMIT, 0)), TL_ERROR_INVALID);
    assert_int_equal(tl_fog_add(world, NULL).id, 0);
    assert_int_equal(tl_fog_add(NULL, &desc).id, 0);
    tl_fog_get(world, fog, &desc);
    assert_int_equal(desc.columns, 7);
    assert_int_equal(desc.position.x, 0);
    assert_int_equal(tl_fog_next(world, (tl_fog){0}).id, fog.id);
    assert_int_equal(tl_fog_next(world, fog).id, 0);
}

static void a_removed_fog_is_stale(void **state)
{
    (void)state;
    tl_world *world = fresh_world(0, (tl_world_desc){.fogs = 1});
    tl_fog_desc desc = square(NULL, 0);
    const tl_fog fog = tl_fog_add(world, &desc);
    assert_int_equal(tl_fog_add(world, &desc).id, 0);
    assert_int_equal(tl_fog_remove(world, fog), TL_OK);
    assert_int_not_equal(tl_fog_add(world, &desc).id, 0);
    assert_int_equal(tl_fog_remove(world, fog), TL_ERROR_STALE);
    assert_int_equal(tl_fog_get(world, fog, &desc), TL_ERROR_STALE);
    assert_int_equal(tl_fog_set(world, fog, &desc), TL_ERROR_STALE);
    assert_int_equal(tl_fog_move(world, fog, tl_px(0, 0)), TL_ERROR_STALE);
    assert_int_equal(tl_fog_switch(world, fog, false), TL_ERROR_STALE);
    assert_int_equal(tl_fog_refresh(world, fog), TL_ERROR_STALE);
}

static void fog_that_is_off_or_out_of_view_is_left_out(void **state)
{
    (void)state;
    tl_world *world = fresh_world(0, (tl_world_desc){0});
    const tl_fog_desc desc = square(NULL, 0);
    const tl_fog fog = tl_fog_add(world, &desc);
    tl_fog_switch(world, fog, false);
    assert_int_equal(build_fog(0, world, screen).fog_count, 0);
    tl_fog_switch(world, fog, true);
    assert_int_equal(build_fog(0, world, screen).fog_count, 1);
    assert_int_equal(build_fog(0, world, (tl_view){.width = 200, .height = 200, .unlit = true}).fog_count, 0);
    tl_fog_move(world, fog, tl_px(5000, 0));
    assert_int_equal(build_fog(0, world, screen).fog_count, 0);
    assert_int_equal(build_fog(0, world, (tl_view){.x = 4900, .width = 200, .height = 200}).fog_count, 1);
}

static void normals_are_kept_until_a_refresh(void **state)
{
    (void)state;
    uint8_t heights[4] = {255, 255, 255, 255};
    tl_fog_desc desc = square(heights, 2);
    desc.height = TL_FIX(200);
    desc.density = TL_FIX(0.16);
    tl_world *world = fresh_world(0, (tl_world_desc){0});
    const tl_fog fog = tl_fog_add(world, &desc);
    const tl_view view = view_from(0, 0, 200, 200, tl_px(0, 0));
    heights[1] = 0;
    tl_fog_move(world, fog, tl_px(0, 0));
    assert_near(build_fog(0, world, view).fogs[0].samples[0].cover / 32767.0, 1 - exp(-1), 0.001);
    tl_fog_refresh(world, fog);
    assert_near(build_fog(0, world, view).fogs[0].samples[0].cover / 32767.0, 1 - exp(-sqrt(2)), 0.001);
}

static void the_store_never_fragments_or_mixes_up_normals(void **state)
{
    (void)state;
    dice d = {1};
    uint8_t heights[128];
    for (size_t i = 0; i < sizeof heights; i++) {
        heights[i] = (uint8_t)roll(&d);
    }
    tl_world *world = fresh_world(0, (tl_world_desc){.fogs = 6, .fog_vertices = 120});
    tl_fog fogs[6] = {{0}};
    int32_t sizes[6] = {0};
    int32_t used = 0;
    for (int i = 0; i < 600; i++) {
        const int32_t k = roll_int(&d, 0, 5);
        tl_fog_desc desc =
            square(roll(&d) % 5 ? heights + roll(&d) % 64 : NULL, (uint16_t)roll_int(&d, 2, 8));
        desc.position = tl_px(1000 * k, 0);
        const int32_t size = desc.heights ? desc.columns * desc.columns : 0;
        if (roll(&d) % 2) {
            tl_fog_remove(world, fogs[k]);
            used -= sizes[k];
            sizes[k] = 0;
            fogs[k].id = 0;
        }
        const bool fits = used - sizes[k] + size <= 120;
        if (fogs[k].id) {
            assert_int_equal(tl_fog_set(world, fogs[k], &desc), fits ? TL_OK : TL_ERROR_FULL);
        } else {
            fogs[k] = tl_fog_add(world, &desc);
            assert_int_equal(fogs[k].id != 0, fits);
        }
        used += fits ? size - sizes[k] : 0;
        sizes[k] = fits ? size : sizes[k];
        if (tl_fog_get(world, fogs[roll(&d) % 6], &desc) == TL_OK) {
            tl_world *alone = fresh_world(1, (tl_world_desc){0});
            tl_fog_add(alone, &desc);
            const tl_view view = {.x = tl_floor_px(desc.position.x), .width = 200, .height = 200};
            const tl_frame a = build_fog(0, world, view);
            const tl_frame b = build_fog(1, alone, view);
            assert_near(veil_difference(&a, &b, 0, 0, 19), 0, 0);
        }
    }
}

static void a_change_of_wind_leaves_the_pattern_where_it_is(void **state)
{
    (void)state;
    tl_world *world = fresh_world(0, (tl_world_desc){0});
    tl_fog_desc desc = square(NULL, 0);
    desc.wind = (tl_vec){TL_FIX(10), 0};
    const tl_fog fog = tl_fog_add(world, &desc);
    tl_world_set_time(world, TL_SECONDS(1000000));
    const tl_frame before = build_fog(0, world, screen);
    desc.wind = (tl_vec){0, TL_FIX(-25)};
    tl_fog_set(world, fog, &desc);
    tl_frame after = build_fog(1, world, screen);
    assert_near(veil_difference(&before, &after, 0, 0, 3), 0, 0);
    tl_world_set_time(world, TL_SECONDS(1000001));
    after = build_fog(1, world, screen);
    assert_true(veil_difference(&before, &after, 0, 0, 3) > 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(defaults_are_filled_in),
        cmocka_unit_test(a_bad_descriptor_names_its_field_and_changes_nothing),
        cmocka_unit_test(a_removed_fog_is_stale),
        cmocka_unit_test(fog_that_is_off_or_out_of_view_is_left_out),
        cmocka_unit_test(normals_are_kept_until_a_refresh),
        cmocka_unit_test(the_store_never_fragments_or_mixes_up_normals),
        cmocka_unit_test(a_change_of_wind_leaves_the_pattern_where_it_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
