// Each feature on OpenGL ES 1.1, against the CPU's picture.
#include "gles/es1_rig.h"

static tl_point somewhere(dice *d)
{
    const double x = roll_real(d, 10, WIDTH - 10);
    return to_point(x, roll_real(d, 10, HEIGHT - 10));
}

static tl_light_desc some_lamp(dice *d)
{
    tl_light_desc lamp = {.position = somewhere(d), .color = {255, 220, 170}};
    lamp.radius = TL_FIX(roll_int(d, 120, 260));
    lamp.height = TL_FIX(roll_int(d, 20, 90));
    lamp.direction = TL_FIX(roll_int(d, 0, 359));
    lamp.elevation = TL_FIX(roll_int(d, 20, 70));
    return lamp;
}

static void add_lamp(tl_world *world, tl_light_desc lamp)
{
    assert_true(tl_light_add(world, &lamp).id);
}

static tl_caster add_figure(tl_world *world, dice *d, bool gaps)
{
    static const uint8_t head[12] = {90, 150, 170, 180, 230, 255, 255, 230, 180, 170, 150, 90};
    static const uint8_t legs[12] = {70, 60, 0, 0, 40, 90, 90, 40, 0, 0, 60, 70};
    static const tl_outline outlines[2] = {{.a = {head, NULL, 12}, .b = {NULL, NULL, 2}},
                                           {.a = {head, legs, 12}, .b = {head, legs, 12}}};
    tl_caster_desc desc = {.position = somewhere(d), .width = TL_FIX(24), .outline = &outlines[gaps]};
    desc.rotation = TL_FIX(roll_int(d, 0, 359));
    return tl_caster_add(world, &desc);
}

static void add_walls(tl_world *world, dice *d, tl_solid solid)
{
    for (int i = 0; i < 4; i++) {
        tl_wall_desc wall = {
            .position = tl_px(50 + i % 2 * 100, 40 + i / 2 * 75), .ellipse = i == 3, .solid = solid};
        wall.rotation = i ? to_fix(roll_real(d, -30, 30)) : 0;
        wall.width = TL_FIX(2 * roll_int(d, 12, 26));
        wall.depth = TL_FIX(2 * roll_int(d, 12, 18));
        assert_true(tl_wall_add(world, &wall).id);
    }
}

static void falloffs_add_up_to_twice_the_art(void **state)
{
    dice d = {1};
    for (int falloff = 0; falloff <= TL_FALLOFF_NONE; falloff++) {
        tl_world *world = grey_world((tl_look){0});
        for (int i = 0; i < 3; i++) {
            tl_light_desc lamp = some_lamp(&d);
            lamp.radius /= 3;
            lamp.falloff = (tl_falloff)falloff;
            lamp.intensity = TL_FIX(i * i) + TL_HALF;
            add_lamp(world, lamp);
        }
        assert_like_cpu(*state, world, 0.8, 0);
        tl_world_destroy(world);
    }
}

static void cones_of_any_width_and_cookies_shape_a_light(void **state)
{
    dice d = {2};
    for (int round = 0; round < 8; round++) {
        tl_world *world = grey_world((tl_look){0});
        tl_light_desc lamp = some_lamp(&d);
        lamp.cone = TL_FIX(5 + 25 * round);
        lamp.cookie = round & 1 ? ball() : NULL;
        add_lamp(world, lamp);
        assert_like_cpu(*state, world, 0.6, 1);
        tl_world_destroy(world);
    }
}

static void steps_cut_light_and_shadow_alike(void **state)
{
    dice d = {3};
    for (int round = 0; round < 4; round++) {
        tl_world *world = grey_world((tl_look){.steps = (uint8_t)(3 + round * round * 6)});
        tl_light_desc lamp = some_lamp(&d);
        lamp.sun = round == 2;
        lamp.cookie = round == 1 ? ball() : NULL;
        add_lamp(world, lamp);
        add_figure(world, &d, false);
        assert_like_cpu(*state, world, 0.9, 30);
        tl_world_destroy(world);
    }
}

static void casters_shadow_only_their_own_light_in_every_style(void **state)
{
    dice d = {4};
    for (int round = 0; round < 24; round++) {
        tl_world *world = grey_world((tl_look){.shadow_style = (tl_shadow_style)(round % 3)});
        tl_light_desc lamp = some_lamp(&d);
        lamp.sun = round % 4 == 0;
        add_lamp(world, lamp);
        add_lamp(world, (tl_light_desc){.position = somewhere(&d), .color = {0, 40, 90}, .no_shadows = true});
        for (int i = 0; i < 3; i++) {
            add_figure(world, &d, round >= 12);
        }
        assert_like_cpu(*state, world, 0.8, 30);
        tl_world_destroy(world);
    }
}

static void cross_fading_curves_add_up_to_a_whole_shadow(void **state)
{
    rig *r = *state;
    tl_world *world = grey_world((tl_look){.shadow_style = TL_SHADOW_HARD});
    add_lamp(world, (tl_light_desc){.position = tl_px(40, 20)});
    tl_caster_add(world, &(tl_caster_desc){.position = tl_px(80, 60)});
    assert_like_cpu(r, world, 0.6, 0);
    assert_near(r->drawn[80][100][0], 150.0 * 30 / 255, 1.5);
    tl_world_destroy(world);
}

static void walls_throw_hard_and_soft_shadows_and_glow(void **state)
{
    dice d = {5};
    for (int round = 0; round < 24; round++) {
        tl_world *world = grey_world((tl_look){0});
        tl_light_desc lamp = some_lamp(&d);
        lamp.size = round & 1 ? TL_FIX(roll_int(&d, 1, 12)) : 0;
        lamp.sun = round % 8 == 0;
        add_lamp(world, lamp);
        add_walls(world, &d, (tl_solid){.height = round % 3 ? TL_FIX(18) : 0});
        assert_like_cpu(*state, world, 0.7, 25);
        tl_world_destroy(world);
    }
}

static void no_light_leaks_through_the_seams_of_a_soft_shadow(void **state)
{
    rig *r = *state;
    dice d = {6};
    tl_vec ring[40];
    for (int i = 0; i < 40; i++) {
        ring[i] = tl_vec_rotate((tl_vec){TL_FIX(i & 1 ? 44 : 38), 0}, TL_FIX(9 * i));
    }
    const tl_polygon sides[2] = {{ring, 40, true}, {(tl_vec[]){ring[39], ring[0]}, 2, true}};
    for (int round = 0; round < 20; round++) {
        tl_world *world = grey_world((tl_look){0});
        tl_wall_add(
            world, &(tl_wall_desc){.position = tl_px(100, 75), .solid = {.shapes = sides, .shape_count = 2}});
        const double x = roll_real(&d, 80, 120);
        add_lamp(world, (tl_light_desc){.position = to_point(x, roll_real(&d, 60, 90)),
                                        .size = TL_FIX(round % 5 * 2)});
        draw_both(r, world);
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            const int column = i % WIDTH, row = i / WIDTH;
            if (hypot(column - 100, row - 75) > 47) {
                assert_near(r->drawn[row][column][0], 150.0 * 30 / 255, 4);
            }
        }
        tl_world_destroy(world);
    }
}

static void a_concave_top_is_dark_only_inside(void **state)
{
    static const tl_vec comb[] = {{0, 0},
                                  {TL_FIX(90), TL_FIX(10)},
                                  {TL_FIX(80), TL_FIX(70)},
                                  {TL_FIX(45), TL_FIX(25)},
                                  {TL_FIX(5), TL_FIX(70)}};
    static const tl_polygon shape = {comb, 5, false};
    tl_world *world = grey_world((tl_look){0});
    tl_wall_add(world,
                &(tl_wall_desc){.position = tl_px(50, 20), .solid = {.shapes = &shape, .shape_count = 1}});
    add_lamp(world, (tl_light_desc){.position = tl_px(95, 110)});
    assert_like_cpu(*state, world, 0.6, 0);
    tl_world_destroy(world);
}

static void shadows_climb_faces_and_upright_sprites(void **state)
{
    dice d = {7};
    const tl_tile tile = {.image = ball()};
    for (int round = 0; round < 18; round++) {
        tl_world *world = grey_world((tl_look){.shadow_style = (tl_shadow_style)(round % 3)});
        tl_light_desc lamp = some_lamp(&d);
        lamp.sun = round % 5 == 0;
        lamp.cone = round % 4 == 1 ? TL_FIX(100) : 0;
        lamp.size = round & 2 ? TL_FIX(4) : 0;
        add_lamp(world, lamp);
        add_walls(world, &d, (tl_solid){.height = round & 1 ? TL_FIX(20) : 0, .face = TL_FIX(20)});
        for (int i = 0; i < 4; i++) {
            const tl_caster caster = add_figure(world, &d, i & 1);
            tl_sprite_add(world,
                          &(tl_sprite_desc){
                              .position = somewhere(&d), .tile = &tile, .upright = true, .caster = caster});
        }
        assert_like_cpu(*state, world, 0.9, 40);
        tl_world_destroy(world);
    }
}

static void a_sprite_is_spared_its_own_shadow_and_lights_of_other_masks(void **state)
{
    tl_image plain = *ball();
    plain.normals = plain.emissive = NULL;
    const tl_tile tile = {.image = &plain};
    tl_world *world = grey_world((tl_look){.shadow_style = TL_SHADOW_HARD});
    add_lamp(world, (tl_light_desc){.position = tl_px(100, 20), .mask = 1});
    add_lamp(world, (tl_light_desc){.position = tl_px(100, 100), .color = {255, 0, 0}, .mask = 2});
    for (int i = 0; i < 4; i++) {
        tl_sprite_add(world,
                      &(tl_sprite_desc){.position = tl_px(i == 3 ? 100 : 50 + 50 * i, i == 3 ? 100 : 80),
                                        .tile = &tile,
                                        .caster = tl_caster_add(world, &(tl_caster_desc){.mask = 1}),
                                        .paint = {.mask = i == 2 ? 2 : 1, .unlit = i == 0}});
    }
    assert_like_cpu(*state, world, 0.6, 0);
    tl_world_destroy(world);
    tl_gles_forget_image(((rig *)*state)->gles, &plain);
}

static void normals_and_emissive_colours_follow_flips_and_turns(void **state)
{
    dice d = {8};
    const tl_tile tiles[2] = {{.image = ball()}, {.image = ball(), .emission = 90}};
    uint32_t cells[8 * 4];
    for (uint32_t i = 0; i < 8 * 4; i++) {
        cells[i] = i << 29 | (i / 8 % 2 + 1);
    }
    for (int round = 0; round < 6; round++) {
        tl_world *world = grey_world((tl_look){.steps = round == 5 ? 32 : 0});
        tl_light_desc lamp = some_lamp(&d);
        lamp.sun = round == 0;
        add_lamp(world, lamp);
        tl_layer_add(world, &(tl_layer_desc){.grid.cell_width = 24,
                                             .columns = 8,
                                             .rows = 4,
                                             .cells = cells,
                                             .tiles = tiles,
                                             .tile_count = 2});
        for (int i = 0; i < 5; i++) {
            tl_sprite_add(world, &(tl_sprite_desc){.position = tl_px(20 + 40 * i, 115),
                                                   .rotation = TL_FIX(roll_int(&d, 0, 359)),
                                                   .tile = tiles,
                                                   .width = TL_FIX(37),
                                                   .height = TL_FIX(45),
                                                   .flips = (uint8_t)(2 * i),
                                                   .paint = {.tint = {255, 200, 150},
                                                             .transparency = (uint8_t)(30 * i),
                                                             .smooth = i & 1}});
        }
        assert_like_cpu(*state, world, 0.9, 4);
        tl_world_destroy(world);
    }
}

static void fog_of_any_grid_shows_light_and_lies_under_a_score(void **state)
{
    dice d = {9};
    static uint8_t heights[100 * 100];
    for (int i = 0; i < 100 * 100; i++) {
        heights[i] = (uint8_t)(120 + 100 * sin(i % 100 * 0.2) * cos(i * 0.002));
    }
    const tl_tile tile = {.image = ball()};
    for (int round = 0; round < 8; round++) {
        tl_world *world = tl_world_create(&(tl_world_desc){
            .fog_vertices = 10000, .look = {.background = {90, 80, 70}, .ambient = {60, 60, 60}}});
        add_lamp(world, some_lamp(&d));
        add_figure(world, &d, false);
        assert_true(tl_fog_add(world, &(tl_fog_desc){.position = tl_px(-7, 12),
                                                     .across = tl_px(190, round & 1 ? 30 : 0),
                                                     .down = tl_px(0, 125),
                                                     .style = (tl_fog_style)(round % 3 == 0),
                                                     .color = {120, 170, 200},
                                                     .columns = round & 2 ? 100 : 0,
                                                     .heights = round & 2 ? heights : NULL,
                                                     .unlit = round & 4})
                        .id);
        tl_sprite_add(world, &(tl_sprite_desc){.position = tl_px(0, 0),
                                               .tile = &tile,
                                               .order = 1,
                                               .paint = {.unlit = true, .parallax = {TL_ONE, TL_ONE}}});
        assert_like_cpu(*state, world, 0.9, 10);
        assert_int_equal(((rig *)*state)->frame->overlay_count, 1);
        tl_world_destroy(world);
    }
}

static void the_largest_and_smallest_things_stay_in_range(void **state)
{
    dice d = {10};
    for (int round = 0; round < 12; round++) {
        tl_world *world = grey_world((tl_look){.shadow_style = (tl_shadow_style)(round % 3)});
        tl_light_desc lamp = some_lamp(&d);
        lamp.radius = TL_FIX(TL_RADIUS_MAX);
        lamp.position.x -= round & 1 ? TL_COORD(5000) : 0;
        lamp.height = round & 2 ? TL_FIX(8192) : TL_FIX(1);
        lamp.size = round & 4 ? TL_FIX(256) : 0;
        add_lamp(world, lamp);
        add_lamp(world, (tl_light_desc){.position = somewhere(&d), .radius = TL_FIX(3)});
        tl_caster_add(world, &(tl_caster_desc){.position = somewhere(&d),
                                               .width = TL_FIX(round > 7 ? 2048 : 30),
                                               .height = TL_FIX(round > 5 ? 2048 : 2)});
        tl_wall_add(world, &(tl_wall_desc){.position = tl_px(100, 140),
                                           .width = TL_FIX(32000),
                                           .depth = TL_FIX(10),
                                           .solid.face = TL_FIX(6)});
        assert_like_cpu(*state, world, 1.2, 30);
        tl_world_destroy(world);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(falloffs_add_up_to_twice_the_art),
        cmocka_unit_test(cones_of_any_width_and_cookies_shape_a_light),
        cmocka_unit_test(steps_cut_light_and_shadow_alike),
        cmocka_unit_test(casters_shadow_only_their_own_light_in_every_style),
        cmocka_unit_test(cross_fading_curves_add_up_to_a_whole_shadow),
        cmocka_unit_test(walls_throw_hard_and_soft_shadows_and_glow),
        cmocka_unit_test(no_light_leaks_through_the_seams_of_a_soft_shadow),
        cmocka_unit_test(a_concave_top_is_dark_only_inside),
        cmocka_unit_test(shadows_climb_faces_and_upright_sprites),
        cmocka_unit_test(a_sprite_is_spared_its_own_shadow_and_lights_of_other_masks),
        cmocka_unit_test(normals_and_emissive_colours_follow_flips_and_turns),
        cmocka_unit_test(fog_of_any_grid_shows_light_and_lies_under_a_score),
        cmocka_unit_test(the_largest_and_smallest_things_stay_in_range),
    };
    return cmocka_run_group_tests(tests, open_rig, close_rig);
}
