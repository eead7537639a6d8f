// Changing sprites, and how their casters follow.
#include "tilemap/stage.h"
#include "world/world.h"

static const tl_point road[] = {{0, 0}, {0, TL_COORD(100)}};
static const tl_path downward = {road, 2, TL_FIX(10), .turn = true};

static tl_caster new_caster(tl_world *world)
{
    return tl_caster_add(world, &(tl_caster_desc){.height = TL_FIX(21)});
}

static tl_caster_desc caster_now(const tl_world *world, tl_caster caster)
{
    tl_caster_desc desc;
    tl_pose pose;
    assert_int_equal(tl_caster_get(world, caster, &desc), TL_OK);
    assert_int_equal(tl_caster_pose(world, caster, &pose), TL_OK);
    desc.position = pose.position;
    desc.rotation = pose.rotation;
    return desc;
}

static void a_bad_descriptor_names_its_field(void **state)
{
    (void)state;
    static const tl_image vast = {.pixels = sheet_pixels, .width = 16385, .height = 1};
    const struct {
        const char *field;
        tl_sprite_desc desc;
    } cases[] = {
        {"desc.tile", {.tile = NULL}},
        {"position", {{INT64_MAX, 0}, .tile = &slab}},
        {"width", {.tile = &slab, .width = -1}},
        {"height", {.tile = &slab, .height = TL_FIX(16384) + 1}},
        {"flips", {.tile = &slab, .flips = 1}},
        {"caster", {.tile = &slab, .caster = {77}}},
        {"path", {.tile = &slab, .path = {&(tl_point){INT64_MAX, 0}, .count = 1}}},
        {"16,384", {.tile = &(tl_tile){.image = &vast}}},
    };
    tl_world *world = new_world();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_int_equal(tl_sprite_add(world, &cases[i].desc).id, 0);
        assert_error_names(world, cases[i].field);
    }
}

static void a_caster_takes_its_sprites_path_place_turn_and_size(void **state)
{
    (void)state;
    tl_world *world = new_world();
    tl_caster caster = new_caster(world);
    tl_sprite sprite =
        tl_sprite_add(world, &(tl_sprite_desc){.tile = &slab, .caster = caster, .path = downward});
    tl_world_set_time(world, TL_SECONDS(5));
    tl_caster_desc now = caster_now(world, caster);
    assert_near(to_real(now.position.y), 50, 0.01);
    assert_near(to_real(now.rotation), 90, 0.01);
    assert_true(now.width == TL_FIX(10) && now.depth == TL_FIX(6) && now.height == TL_FIX(21));

    tl_sprite_move(world, sprite, tl_px(900000000, 7));
    tl_sprite_turn(world, sprite, TL_FIX(33));
    now = caster_now(world, caster);
    assert_true(now.position.x == TL_COORD(900000000) && now.position.y == TL_COORD(7));
    assert_int_equal(now.rotation, TL_FIX(33));

    tl_sprite_set(world, sprite, &(tl_sprite_desc){.tile = &slab, .width = TL_FIX(9000), .caster = caster});
    assert_int_equal(caster_now(world, caster).width, TL_FIX(TL_CASTER_SIZE_MAX));
}

static void a_caster_lies_as_the_flipped_art_does(void **state)
{
    (void)state;
    tl_world *world = new_world();
    for (uint8_t flips = 0; flips < 16; flips += 2) {
        tl_caster caster = new_caster(world);
        tl_sprite_add(world, &(tl_sprite_desc){
                                 .rotation = TL_FIX(20), .tile = &slab, .flips = flips, .caster = caster});
        const tl_caster_record *record = tl_pool_get(&world->casters, caster.id);
        double on_art[2] = {3, 1};
        double on_caster[2] = {record->mirror_a ? -3 : 3, record->mirror_b ? -1 : 1};
        flip_and_turn(on_art, flips, 20);
        flip_and_turn(on_caster, 0, to_real(record->desc.rotation));
        assert_near(on_caster[0], on_art[0], 1e-9);
        assert_near(on_caster[1], on_art[1], 1e-9);
    }
}

static void a_path_turns_neither_upright_art_nor_its_caster(void **state)
{
    (void)state;
    tl_world *world = new_world();
    tl_caster caster = new_caster(world);
    tl_sprite sprite = tl_sprite_add(
        world, &(tl_sprite_desc){
                   .tile = &slab, .flips = TL_FLIP_X, .upright = true, .caster = caster, .path = downward});
    tl_world_set_time(world, TL_SECONDS(5));
    tl_caster_desc now = caster_now(world, caster);
    assert_true(now.rotation == 0 && now.width == TL_FIX(10) && now.depth == TL_FIX(10));
    const tl_caster_record *record = tl_pool_get(&world->casters, caster.id);
    assert_true(record->mirror_a && record->mirror_b);

    tl_frame_run run = build_runs(world, (tl_view){-20, 10, 100, .height = 100}).runs[0];
    assert_true(!run.quad && run.tiles->flips == TL_FLIP_X && run.tiles->x == 15 && run.tiles->y == 34);
    assert_true(run.surface.upright && run.surface.owner == caster.id);
    assert_near(to_real(run.surface.foot), 40, 0.01);
    tl_pose pose;
    assert_int_equal(tl_sprite_pose(world, sprite, &pose), TL_OK);
    assert_near(to_real(pose.rotation), 90, 0.01);
}

static void a_caster_follows_one_sprite_until_either_goes(void **state)
{
    (void)state;
    tl_world *world = new_world();
    tl_sprite_desc desc = {.tile = &slab, .caster = new_caster(world)};
    tl_sprite first = tl_sprite_add(world, &desc);
    assert_int_equal(tl_sprite_add(world, &desc).id, 0);
    assert_error_names(world, "another sprite");

    tl_sprite_set(world, first, &(tl_sprite_desc){.tile = &slab});
    tl_sprite second = tl_sprite_add(world, &desc);
    assert_int_equal(tl_sprite_remove(world, second), TL_OK);
    assert_int_equal(tl_caster_turn(world, desc.caster, 0), TL_ERROR_STALE);
    assert_int_equal(tl_sprite_move(world, second, tl_px(0, 0)), TL_ERROR_STALE);
    assert_int_equal(tl_sprite_set(world, first, &desc), TL_ERROR_INVALID);

    desc.caster = new_caster(world);
    tl_sprite_set(world, first, &desc);
    tl_caster_remove(world, desc.caster);
    assert_int_equal(tl_sprite_set(world, first, &desc), TL_OK);
    assert_int_equal(build_runs(world, (tl_view){.width = 9, .height = 9}).runs[0].surface.owner, 0);
}

static void playing_restarts_only_a_new_animation(void **state)
{
    (void)state;
    const tl_tile large = {.image = &sheet};
    const tl_tile walk = {.steps = (const tl_tile_step[]){{&slab, 100}, {&large, 100}}, .step_count = 2};
    const tl_view far_corner = {30, 30, 9, .height = 9};
    tl_world *world = new_world();
    tl_sprite sprite = tl_sprite_add(world, &(tl_sprite_desc){.tile = &slab});
    tl_world_set_time(world, TL_MILLISECONDS(150));
    tl_sprite_play(world, sprite, &walk);
    assert_int_equal(build_runs(world, far_corner).run_count, 0);
    tl_world_set_time(world, TL_MILLISECONDS(250));
    tl_sprite_play(world, sprite, &walk);
    assert_ptr_equal(build_runs(world, far_corner).runs[0].tiles->tile, &large);

    tl_sprite_desc desc;
    assert_int_equal(tl_sprite_get(world, sprite, &desc), TL_OK);
    desc.paused = true;
    tl_sprite_set(world, sprite, &desc);
    assert_int_equal(build_runs(world, far_corner).run_count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_descriptor_names_its_field),
        cmocka_unit_test(a_caster_takes_its_sprites_path_place_turn_and_size),
        cmocka_unit_test(a_caster_lies_as_the_flipped_art_does),
        cmocka_unit_test(a_path_turns_neither_upright_art_nor_its_caster),
        cmocka_unit_test(a_caster_follows_one_sprite_until_either_goes),
        cmocka_unit_test(playing_restarts_only_a_new_animation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
