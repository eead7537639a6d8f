// Lights, casters and walls as things that are added, read, changed, placed and removed.
#include "world/fixture.h"

#define BEYOND (TL_COORD(TL_WORLD_LIMIT) + 1)

static const tl_point line[] = {{0, 0}, {TL_COORD(1000), 0}};

static void defaults_are_filled_in_from_the_tile_size(void **state)
{
    (void)state;
    tl_world *world = fresh_world(&(tl_world_desc){.tile_size = 10});
    tl_light_desc light;
    tl_caster_desc caster;
    tl_wall_desc wall;
    assert_int_equal(tl_light_get(world, tl_light_add(world, NULL), &light), TL_OK);
    tl_caster_get(world, tl_caster_add(world, &(tl_caster_desc){.width = TL_FIX(7)}), &caster);
    tl_wall_get(world, tl_wall_add(world, NULL), &wall);
    const tl_fix found[] = {light.intensity,  light.radius, light.height,  light.elevation, light.hour,
                            light.path.speed, caster.depth, caster.height, wall.width,      wall.depth};
    const int32_t expected[] = {1, 50, 20, 45, 12, 20, 7, 10, 10, 10};
    for (size_t i = 0; i < sizeof found / sizeof *found; i++) {
        assert_int_equal(found[i], TL_FIX(expected[i]));
    }
    assert_memory_equal(&light.color, "\xFF\xFF\xFF", 3);
    assert_int_equal(light.mask, UINT32_MAX);
    assert_int_equal(caster.mask, 1);
    assert_int_equal(wall.solid.height, 0);
}

static void a_refused_light_names_its_field_and_changes_nothing(void **state)
{
    (void)state;
    const tl_point outside[] = {{0, -BEYOND}};
    const tl_image empty = {0};
    const struct {
        tl_light_desc desc;
        const char *words;
    } bad[] = {
        {{.position = {BEYOND, 0}}, "position"},
        {{.position = {0, INT64_MIN}}, "position"},
        {{.radius = TL_FIX(8192) + 1}, "tl_light_desc.radius must be from 0 to 8192"},
        {{.radius = -1}, "radius"},
        {{.intensity = TL_FIX(16)}, "intensity"},
        {{.height = TL_FIX(8193)}, "height"},
        {{.size = TL_FIX(257)}, "size"},
        {{.falloff = (tl_falloff)4}, "falloff"},
        {{.cone = TL_FIX(181)}, "cone"},
        {{.flicker = TL_FIX(2)}, "flicker"},
        {{.cookie = &empty}, "image"},
        {{.path = {.points = outside, .count = 1}}, "tl_path.points"},
        {{.elevation = TL_FIX(91)}, "elevation"},
        {{.day_length = -1}, "day_length"},
        {{.day_length = INT64_MAX}, "day_length"},
        {{.hour = TL_FIX(25)}, "hour"},
    };
    tl_world *world = fresh_world(NULL);
    tl_light light = tl_light_add(world, &(tl_light_desc){.position = tl_px(5000, 0)});
    const uint8_t *record = tl_pool_get(&world->lights, light.id);
    uint8_t before[sizeof(tl_light_record)];
    memcpy(before, record, sizeof before);
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_int_equal(tl_light_set(world, light, &bad[i].desc), TL_ERROR_INVALID);
        assert_error_names(world, bad[i].words);
        assert_int_equal(tl_light_add(world, &bad[i].desc).id, 0);
    }
    assert_int_equal(tl_light_move(world, light, outside[0]), TL_ERROR_INVALID);
    assert_memory_equal(record, before, sizeof before);
    assert_int_equal(placed_at(&world->lights, 5000, 0), 1);
    assert_int_equal(tl_light_next(world, light).id, 0);
}

static void refused_casters_and_walls_name_their_fields(void **state)
{
    (void)state;
    const tl_vec far[] = {{0, 0}, {TL_FIX(16001), 0}, {0, 1}};
    const tl_polygon shape = {far, 3, false};
    const uint8_t sample = 1;
    const tl_outline outline = {.a = {&sample, NULL, 1}};
    const struct {
        tl_caster_desc caster;
        const char *caster_words;
        tl_wall_desc wall;
        const char *wall_words;
    } bad[] = {
        {{.position = {BEYOND, 0}}, "position", {.position = {0, BEYOND}}, "position"},
        {{.width = TL_FIX(2049)}, "width", {.width = TL_FIX(32001), .solid.face = 1}, "width"},
        {{.depth = -1}, "depth", {.depth = -1}, "depth"},
        {{.height = TL_FIX(2049)}, "height", {.solid.height = TL_FIX(8001)}, "height"},
        {{.wake = TL_FIX(513)}, "wake", {.solid.face = TL_FIX(1025)}, "face"},
        {{.outline = &outline}, "count", {.solid = {.shapes = &shape, .shape_count = 1}}, "shape"},
    };
    tl_world *world = fresh_world(NULL);
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_int_equal(tl_caster_add(world, &bad[i].caster).id, 0);
        assert_error_names(world, bad[i].caster_words);
        assert_int_equal(tl_wall_add(world, &bad[i].wall).id, 0);
        assert_error_names(world, bad[i].wall_words);
    }
    assert_int_equal(world->tallest_face, 0);
}

static void a_length_without_tl_fix_is_refused_when_it_is_added(void **state)
{
    (void)state;
    tl_world *world = fresh_world(NULL);
    assert_int_equal(tl_light_add(world, &(tl_light_desc){.radius = 220}).id, 0);
    assert_error_names(world, "tl_light_desc.radius is under 1/64 of a pixel: write TL_FIX");
    assert_int_equal(tl_caster_add(world, &(tl_caster_desc){.width = 20}).id, 0);
    assert_error_names(world, "tl_caster_desc.width");
    assert_int_equal(tl_wall_add(world, &(tl_wall_desc){.width = 20}).id, 0);
    assert_error_names(world, "tl_wall_desc.width");
    const tl_light light = tl_light_add(world, &(tl_light_desc){.radius = TL_FIX_TINY});
    assert_int_equal(tl_light_set(world, light, &(tl_light_desc){.radius = 220}), TL_OK);
}

static void get_then_set_changes_nothing(void **state)
{
    (void)state;
    tl_world *world = fresh_world(NULL);
    tl_light light = tl_light_add(world, &(tl_light_desc){.sun = true, .day_length = 9, .hour = TL_FIX(24)});
    tl_caster caster = tl_caster_add(world, &(tl_caster_desc){.wake = TL_FIX(9)});
    tl_wall wall = tl_wall_add(world, &(tl_wall_desc){.ellipse = true, .rotation = INT32_MIN});
    tl_caster_move(world, caster, tl_px(3, 4));
    tl_caster_record *follower = tl_pool_get(&world->casters, caster.id);
    follower->sprite = 7;
    follower->mirror_a = follower->mirror_b = true;
    tl_world_set_time(world, TL_MILLISECONDS(300));

    size_t size = tl_world_size(NULL);
    void *before = memcpy(test_malloc(size), world->block, size);
    tl_light_desc light_desc;
    tl_caster_desc caster_desc;
    tl_wall_desc wall_desc;
    tl_light_get(world, light, &light_desc);
    tl_caster_get(world, caster, &caster_desc);
    tl_wall_get(world, wall, &wall_desc);
    assert_int_equal(tl_light_set(world, light, &light_desc), TL_OK);
    assert_int_equal(tl_caster_set(world, caster, &caster_desc), TL_OK);
    assert_int_equal(tl_wall_set(world, wall, &wall_desc), TL_OK);
    assert_memory_equal(world->block, before, size);
    test_free(before);
}

static void a_stale_handle_never_touches_the_next_owner_of_its_slot(void **state)
{
    (void)state;
    tl_world *world = fresh_world(&(tl_world_desc){.lights = 1});
    tl_light gone = tl_light_add(world, NULL);
    assert_int_equal(tl_light_remove(world, gone), TL_OK);
    tl_light next = tl_light_add(world, NULL);
    tl_light_desc desc;
    tl_pose pose;
    assert_int_equal(tl_light_remove(world, gone), TL_ERROR_STALE);
    assert_int_equal(tl_light_get(world, gone, &desc), TL_ERROR_STALE);
    assert_int_equal(tl_light_set(world, gone, NULL), TL_ERROR_STALE);
    assert_int_equal(tl_light_switch(world, gone, false), TL_ERROR_STALE);
    assert_int_equal(tl_light_pose(world, gone, &pose), TL_ERROR_STALE);
    assert_int_equal(tl_wall_open(world, (tl_wall){0}, true), TL_ERROR_STALE);
    assert_error_names(world, "tl_wall");
    assert_int_equal(tl_light_get(world, next, NULL), TL_ERROR_INVALID);
    assert_int_equal(tl_light_get(world, next, &desc), TL_OK);
    assert_false(desc.off);
}

static void turning_keeps_a_path_and_moving_leaves_it(void **state)
{
    (void)state;
    tl_world *world = fresh_world(NULL);
    const tl_path path = {.points = line, .count = 2, .speed = TL_FIX(10)};
    tl_light light = tl_light_add(world, &(tl_light_desc){.path = path});
    tl_caster caster = tl_caster_add(world, &(tl_caster_desc){.path = path});
    tl_pose poses[2];
    tl_world_set_time(world, TL_SECONDS(3));
    tl_light_turn(world, light, TL_FIX(20));
    tl_caster_turn(world, caster, TL_FIX(20));
    for (int32_t moved = 0; moved < 2; moved++) {
        tl_light_pose(world, light, &poses[0]);
        tl_caster_pose(world, caster, &poses[1]);
        for (int i = 0; i < 2; i++) {
            assert_int_equal(poses[i].position.x, TL_COORD(moved ? -7 : 30));
            assert_int_equal(poses[i].rotation, TL_FIX(20));
        }
        assert_int_equal(placed_at(&world->lights, 1000, 0), !moved);
        assert_int_equal(placed_at(&world->casters, 1000, 0), !moved);
        tl_light_move(world, light, tl_px(-7, 0));
        tl_caster_move(world, caster, tl_px(-7, 0));
    }
}

static void lights_switch_and_doors_open(void **state)
{
    (void)state;
    tl_world *world = fresh_world(NULL);
    tl_light light = tl_light_add(world, NULL);
    tl_wall door = tl_wall_add(world, NULL);
    for (int i = 0; i < 3; i++) {
        tl_light_desc light_desc;
        tl_wall_desc door_desc;
        tl_light_switch(world, light, i == 1);
        tl_wall_open(world, door, i != 1);
        tl_light_get(world, light, &light_desc);
        tl_wall_get(world, door, &door_desc);
        assert_int_equal(light_desc.off, i != 1);
        assert_int_equal(door_desc.open, i != 1);
    }
}

static void lights_and_casters_are_placed_by_all_that_they_reach(void **state)
{
    (void)state;
    tl_world *world = fresh_world(NULL);
    const int32_t edge = TL_WORLD_LIMIT;
    tl_light_add(world, &(tl_light_desc){.position = tl_px(edge, 0), .radius = TL_FIX(100)});
    assert_int_equal(placed_at(&world->lights, edge + 164, -164), 1);
    assert_int_equal(placed_at(&world->lights, edge + 170, 0), 0);
    tl_light_add(world, &(tl_light_desc){.sun = true});
    assert_int_equal(placed_at(&world->lights, -edge, edge), 1);

    tl_caster_add(world, &(tl_caster_desc){.width = TL_FIX(60), .depth = TL_FIX(80), .wake = TL_FIX(10)});
    assert_int_equal(placed_at(&world->casters, 0, 99), 1);
    assert_int_equal(placed_at(&world->casters, 0, 105), 0);
}

static void a_wall_is_placed_by_its_turned_outline_alone(void **state)
{
    (void)state;
    tl_world *world = fresh_world(NULL);
    tl_wall_desc desc = {.width = TL_FIX(200), .depth = TL_FIX(20), .rotation = TL_FIX(90)};
    desc.solid.face = TL_FIX(50);
    tl_wall wall = tl_wall_add(world, &desc);
    assert_int_equal(placed_at(&world->walls, 9, -100), 1);
    assert_int_equal(placed_at(&world->walls, 14, 0) + placed_at(&world->walls, 0, -104), 0);

    const tl_vec points[] = {{TL_FIX(500), 0}, {TL_FIX(600), 0}};
    desc.solid = (tl_solid){.shapes = &(tl_polygon){points, 2, true}, .shape_count = 1};
    assert_int_equal(tl_wall_set(world, wall, &desc), TL_OK);
    assert_int_equal(placed_at(&world->walls, -1, 550) + placed_at(&world->walls, 0, 550), 2);
    assert_int_equal(placed_at(&world->walls, 0, 0), 0);
    assert_int_equal(world->tallest_face, TL_FIX(50));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(defaults_are_filled_in_from_the_tile_size),
        cmocka_unit_test(a_refused_light_names_its_field_and_changes_nothing),
        cmocka_unit_test(refused_casters_and_walls_name_their_fields),
        cmocka_unit_test(a_length_without_tl_fix_is_refused_when_it_is_added),
        cmocka_unit_test(get_then_set_changes_nothing),
        cmocka_unit_test(a_stale_handle_never_touches_the_next_owner_of_its_slot),
        cmocka_unit_test(turning_keeps_a_path_and_moving_leaves_it),
        cmocka_unit_test(lights_switch_and_doors_open),
        cmocka_unit_test(lights_and_casters_are_placed_by_all_that_they_reach),
        cmocka_unit_test(a_wall_is_placed_by_its_turned_outline_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
