// Making worlds, and their look and time.
#include "world/fixture.h"

#include <stdlib.h>

static void a_world_fits_the_size_it_asks_for_at_any_alignment(void **state)
{
    (void)state;
    const tl_world_desc desc = {
        .lights = 33, .casters = 3, .walls = TL_NONE, .fog_vertices = 7, .sprites = 1};
    size_t size = tl_world_size(&desc);
    for (size_t offset = 0; offset < 16; offset++) {
        uint8_t *block = malloc(size + offset);
        memset(block, 0xA5, size + offset);
        assert_null(tl_world_init(block + offset, size - 1, &desc));
        tl_world *world = tl_world_init(block + offset, size, &desc);
        assert_int_equal(world->fog_store.capacity, 7);
        memset(world->fog_store.normals, 0xFF, 7 * sizeof(tl_fog_normal));
        for (int i = 0; i < 40; i++) {
            assert_int_equal(tl_light_add(world, NULL).id != 0, i < 33);
            assert_int_equal(tl_caster_add(world, NULL).id != 0, i < 3);
        }
        assert_error_names(world, "tl_world_desc.casters");
        assert_int_equal(tl_wall_add(world, NULL).id, 0);
        assert_error_names(world, "tl_world_desc.walls");
        assert_int_equal(placed_at(&world->lights, 0, 0), 33);
        tl_world_destroy(world);
        free(block);
    }
}

static void the_defaults_are_those_of_the_header(void **state)
{
    (void)state;
    tl_world *world = fresh_world(NULL);
    const uint32_t found[] = {world->lights.capacity,   world->casters.capacity, world->walls.capacity,
                              world->fogs.capacity,     world->layers.capacity,  world->sprites.capacity,
                              world->fog_store.capacity};
    const uint32_t expected[] = {64, 128, 128, 4, 8, 128, 1024};
    assert_memory_equal(found, expected, sizeof expected);
    tl_look look = tl_world_look(world);
    assert_int_equal(look.penumbra, TL_FIX(0.25));
    assert_int_equal(look.eye_height, TL_FIX(256));
    assert_int_equal(look.longest_shadow, TL_FIX(256));
    assert_int_equal(look.wall_glow, TL_FIX(16));
    assert_string_equal(tl_world_error(world), "");
}

static void defaults_stay_within_their_limits_at_any_tile_size(void **state)
{
    (void)state;
    for (int32_t tile_size = 1; tile_size <= 1024; tile_size *= 2) {
        tl_world *world = fresh_world(&(tl_world_desc){.tile_size = tile_size});
        tl_look look = tl_world_look(world);
        assert_int_equal(tl_world_set_look(world, &look), TL_OK);
        assert_true(tl_light_add(world, NULL).id && tl_caster_add(world, NULL).id &&
                    tl_wall_add(world, NULL).id);
    }
}

static void a_senseless_descriptor_makes_no_world(void **state)
{
    (void)state;
    const tl_world_desc bad[] = {
        {.lights = -2},       {.casters = TL_CAPACITY_MAX + 1},
        {.fogs = INT32_MAX},  {.fogs = INT32_MIN},
        {.fog_vertices = -2}, {.tile_size = 1025},
        {.tile_size = -1},    {.look = {.steps = 65}},
    };
    static uint8_t block[1 << 18];
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_int_equal(tl_world_size(&bad[i]), 0);
        assert_null(tl_world_init(block, sizeof block, &bad[i]));
    }
    assert_null(tl_world_init(NULL, sizeof block, NULL));
    assert_true(tl_world_size(&(tl_world_desc){.lights = TL_CAPACITY_MAX}) > TL_CAPACITY_MAX);
}

static void *lend(void *user, size_t size)
{
    int *spare = user;
    return *spare > 0 && (*spare)-- ? malloc(size) : NULL;
}

static void take_back(void *user, void *block)
{
    ++*(int *)user;
    free(block);
}

static void an_allocated_world_returns_its_one_block(void **state)
{
    (void)state;
    int spare = 1;
    const tl_allocator allocator = {lend, take_back, &spare};
    tl_world *world = tl_world_allocate(NULL, &allocator);
    assert_non_null(world);
    assert_null(tl_world_allocate(NULL, &allocator));
    tl_world_destroy(world);
    assert_int_equal(spare, 1);
    assert_null(tl_world_allocate(NULL, NULL));
}

static void a_refused_look_names_its_field_and_changes_nothing(void **state)
{
    (void)state;
    const struct {
        tl_look look;
        const char *words;
    } bad[] = {
        {{.shadow_style = (tl_shadow_style)3}, "shadow_style"},
        {{.penumbra = TL_FIX(1) + 1}, "penumbra must be from 0 to 1"},
        {{.eye_height = -1}, "eye_height"},
        {{.longest_shadow = TL_FIX(4097)}, "longest_shadow"},
        {{.wall_glow = TL_FIX(257)}, "wall_glow"},
        {{.steps = 65}, "steps"},
        {{.dither = (tl_dither)3}, "dither"},
    };
    tl_world *world = fresh_world(&(tl_world_desc){.look = {.ambient = {9, 9, 9}}});
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_int_equal(tl_world_set_look(world, &bad[i].look), TL_ERROR_INVALID);
        assert_error_names(world, bad[i].words);
        assert_int_equal(tl_world_look(world).ambient.r, 9);
    }
    assert_int_equal(tl_world_set_look(world, NULL), TL_OK);
    assert_int_equal(tl_world_look(world).ambient.r, 0);
}

static void a_null_world_holds_nothing(void **state)
{
    (void)state;
    tl_light_desc desc;
    tl_pose pose;
    tl_world_destroy(NULL);
    tl_world_set_time(NULL, 5);
    assert_int_equal(tl_world_time(NULL), 0);
    assert_error_names(NULL, "NULL");
    assert_int_equal(tl_world_look(NULL).wall_glow, TL_FIX(16));
    assert_int_equal(tl_light_add(NULL, NULL).id, 0);
    assert_int_equal(tl_wall_next(NULL, (tl_wall){0}).id, 0);
    assert_int_equal(tl_world_set_look(NULL, NULL), TL_ERROR_INVALID);
    assert_int_equal(tl_light_get(NULL, (tl_light){1}, &desc), TL_ERROR_INVALID);
    assert_int_equal(tl_light_set(NULL, (tl_light){1}, NULL), TL_ERROR_INVALID);
    assert_int_equal(tl_caster_pose(NULL, (tl_caster){1}, &pose), TL_ERROR_INVALID);
    assert_int_equal(tl_caster_move(NULL, (tl_caster){1}, tl_px(0, 0)), TL_ERROR_INVALID);
    assert_int_equal(tl_wall_remove(NULL, (tl_wall){1}), TL_ERROR_INVALID);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_world_fits_the_size_it_asks_for_at_any_alignment),
        cmocka_unit_test(the_defaults_are_those_of_the_header),
        cmocka_unit_test(defaults_stay_within_their_limits_at_any_tile_size),
        cmocka_unit_test(a_senseless_descriptor_makes_no_world),
        cmocka_unit_test(an_allocated_world_returns_its_one_block),
        cmocka_unit_test(a_refused_look_names_its_field_and_changes_nothing),
        cmocka_unit_test(a_null_world_holds_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
