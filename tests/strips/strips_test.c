// The strips' vertices against the paper's equations, and their picture against the light queries.
#include "tallow/strips.h"

#include "support/test.h"

enum {
    SIDE = 256,
    ROOM = 60000,
    SAMPLES = 32,
};

static tl_vertex vertices[ROOM];
static const tl_strips_desc plain = {.plain = true};

static size_t strips_of(tl_world *world, const tl_strips_desc *desc)
{
    tl_frame *frame = tl_frame_create();
    assert_int_equal(tl_frame_build(frame, world, &(tl_view){.width = SIDE, .height = SIDE}), TL_OK);
    const size_t count = tl_strips_write(frame, desc, vertices, ROOM);
    assert_true(count <= ROOM);
    assert_int_equal(tl_strips_count(frame, desc), count);
    tl_frame_destroy(frame);
    return count;
}

static tl_world *world_with(tl_look look, tl_light_desc light)
{
    tl_world *world = tl_world_create(&(tl_world_desc){.look = look});
    assert_true(tl_light_add(world, &light).id);
    return world;
}

static void add_caster(tl_world *world, double degrees, const tl_outline *outline)
{
    const tl_caster_desc desc = {
        .position = tl_px(128, 128), .rotation = to_fix(degrees), .height = TL_FIX(40), .outline = outline};
    assert_true(tl_caster_add(world, &desc).id);
}

static void add_box(tl_world *world, int32_t x, int32_t y, int32_t side, tl_fix height)
{
    const tl_wall_desc desc = {
        .position = tl_px(x + side / 2, y + side / 2), .width = TL_FIX(side), .solid.height = height};
    assert_true(tl_wall_add(world, &desc).id);
}

static void assert_vertex(tl_vertex v, double x, double y, double alpha)
{
    assert_near(to_real(v.x), x, 0.05);
    assert_near(to_real(v.y), y, 0.05);
    assert_near(v.a, 255 * alpha, 1);
    assert_int_equal(v.r | v.g | v.b, 0);
}

// What the strips leave of a white picture at a point.
static double left_at(size_t count, double x, double y)
{
    double left = 1;
    for (size_t i = 0; i + 2 < count; i++) {
        double weights[3];
        for (size_t c = 0; c < 3; c++) {
            const tl_vertex *a = &vertices[i + (c + 1) % 3];
            const tl_vertex *b = &vertices[i + (c + 2) % 3];
            weights[c] =
                (to_real(a->x) - x) * (to_real(b->y) - y) - (to_real(a->y) - y) * (to_real(b->x) - x);
        }
        const double area = weights[0] + weights[1] + weights[2];
        if (weights[0] * area > 0 && weights[1] * area > 0 && weights[2] * area > 0) {
            left *= 1 - (weights[0] * vertices[i].a + weights[1] * vertices[i + 1].a +
                         weights[2] * vertices[i + 2].a) /
                            area / 255;
        }
    }
    return left;
}

static void check_style(dice *d, tl_shadow_style style)
{
    uint8_t heights[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
        heights[i] = (uint8_t)roll_int(d, 160, 255);
    }
    const double turn = roll_real(d, 0, 2 * PI);
    const double bearing = turn + PI / 2 + roll_real(d, -0.6, 0.6);
    const double light[3] = {128 + 70 * cos(bearing), 128 + 70 * sin(bearing), roll_real(d, 70, 90)};
    tl_world *world =
        world_with((tl_look){.shadow_style = style}, (tl_light_desc){.position = to_point(light[0], light[1]),
                                                                     .radius = TL_FIX(400),
                                                                     .height = to_fix(light[2])});
    const tl_outline outline = {.a = {heights, NULL, SAMPLES}};
    add_caster(world, turn * 180 / PI, &outline);
    const size_t one = 2 * (size_t)(SAMPLES + 2);
    assert_int_equal(strips_of(world, &plain), style == TL_SHADOW_PENUMBRA ? 2 * one + 2 : one);
    for (int i = -1; i <= SAMPLES; i++) {
        const double along = fmin(fmax(i + 0.5, 0), SAMPLES) - 16;
        const double x = 128 + along * cos(turn) - light[0];
        const double y = 128 + along * sin(turn) - light[1];
        const double t = light[2] / (light[2] - 40.0 * heights[(int)fmin(fmax(i, 0), SAMPLES - 1)] / 255);
        const tl_vertex *pair = &vertices[2 * (size_t)(i + 1)];
        assert_vertex(pair[0], light[0] + x, light[1] + y, style == TL_SHADOW_PENUMBRA ? 0.75 : 1);
        if (style == TL_SHADOW_PENUMBRA) {
            assert_vertex(pair[1], light[0] + (t - 0.25) * x, light[1] + (t - 0.25) * y, 0.75);
            assert_vertex(pair[one + 2], light[0] + (t - 0.25) * x, light[1] + (t - 0.25) * y, 0.75);
            assert_vertex(pair[one + 3], light[0] + t * x, light[1] + t * y, 0);
        } else {
            assert_vertex(pair[1], light[0] + t * x, light[1] + t * y, style == TL_SHADOW_FADE ? 0.1 : 1);
        }
    }
    tl_world_destroy(world);
}

static void vertices_are_the_papers_in_every_style(void **state)
{
    (void)state;
    dice d = {1};
    for (int round = 0; round < 60; round++) {
        check_style(&d, (tl_shadow_style)(round % 3));
    }
}

static void a_gap_starts_the_shadow_where_the_underside_lands(void **state)
{
    (void)state;
    static const uint8_t under[2] = {102, 102};
    static const tl_outline table = {.a = {NULL, under, 2}};
    tl_world *world =
        world_with((tl_look){0}, (tl_light_desc){.position = tl_px(128, 64), .height = TL_FIX(80)});
    add_caster(world, 0, &table);
    assert_int_equal(strips_of(world, &plain), 8);
    assert_vertex(vertices[0], 128 - 16 * 1.25, 64 + 64 * 1.25, 1 - 0.9 * 0.25);
    assert_vertex(vertices[1], 128 - 16 * 2, 64 + 64 * 2, 0.1);
    tl_world_destroy(world);
}

static void a_suns_shadow_is_height_over_the_tangent(void **state)
{
    (void)state;
    tl_world *world = world_with(
        (tl_look){0}, (tl_light_desc){.sun = true, .direction = TL_FIX(80), .elevation = TL_FIX(30)});
    add_caster(world, 0, NULL);
    assert_int_equal(strips_of(world, &plain), 8);
    const double length = 40 / tan(PI / 6);
    assert_vertex(vertices[7], 144 + length * cos(PI * 80 / 180), 128 + length * sin(PI * 80 / 180), 0.1);
    tl_world_destroy(world);
}

static void curves_share_the_shadow_on_the_diagonal(void **state)
{
    (void)state;
    tl_world *world =
        world_with((tl_look){0}, (tl_light_desc){.position = tl_px(78, 78), .height = TL_FIX(80)});
    add_caster(world, 0, NULL);
    assert_int_equal(strips_of(world, &plain), 18);
    assert_vertex(vertices[0], 112, 128, 0.5);
    assert_vertex(vertices[10], 128, 112, 0.5);
    tl_world_destroy(world);
}

static void a_low_lights_shadow_runs_out_and_fades_with_it(void **state)
{
    (void)state;
    tl_world *world =
        world_with((tl_look){0}, (tl_light_desc){.position = tl_px(128, 100), .height = TL_FIX(10)});
    add_caster(world, 0, NULL);
    const size_t count = strips_of(world, NULL);
    for (int y = 130; y < 290; y += 7) {
        const double x = fmin((y - 100) / 160.0, 1);
        assert_near(left_at(count, 128.3, y + 0.1), 1 - pow(1 - x * x, 2), 0.025);
    }
    assert_near(left_at(count, 128.3, 90), 1, 0);
    tl_world_destroy(world);
}

static void a_light_anywhere_near_a_caster_throws_its_shadow_away_from_it(void **state)
{
    (void)state;
    dice d = {2};
    for (int round = 0; round < 300; round++) {
        const double x = roll_int(&d, -9, 9) * 2;
        const double y = roll_int(&d, -9, 9) * 2;
        tl_world *world = world_with((tl_look){.shadow_style = (tl_shadow_style)(round % 3)},
                                     (tl_light_desc){.position = to_point(128 + x, 128 + y),
                                                     .radius = TL_FIX(round & 1 ? TL_RADIUS_MAX : 50),
                                                     .height = TL_FIX(40) + roll_int(&d, -2, 2)});
        add_caster(world, 0, NULL);
        const size_t count = strips_of(world, &plain);
        assert_true(hypot(x, y) <= 4 ? count == 0 : count > 0);
        for (size_t i = 0; i < count; i++) {
            assert_true((to_real(vertices[i].x) - 128) * x <= 0.01 ||
                        (to_real(vertices[i].y) - 128) * y <= 0.01);
        }
        tl_world_destroy(world);
    }
}

static void a_shadow_takes_only_its_lights_share(void **state)
{
    (void)state;
    tl_world *world = world_with((tl_look){.ambient = {51, 51, 51}, .shadow_style = TL_SHADOW_HARD},
                                 (tl_light_desc){.sun = true, .direction = TL_FIX(90)});
    tl_light_add(world, &(tl_light_desc){.sun = true, .intensity = TL_FIX(0.8), .no_shadows = true});
    add_caster(world, 0, NULL);
    assert_near(left_at(strips_of(world, NULL), 128.3, 140.1), 0.5, 0.005);
    tl_world_destroy(world);
}

static void a_casters_shadow_stops_at_a_tall_wall(void **state)
{
    (void)state;
    tl_world *world =
        world_with((tl_look){0}, (tl_light_desc){.position = tl_px(128, 90), .height = TL_FIX(10)});
    add_caster(world, 0, NULL);
    add_box(world, 64, 170, 128, 0);
    const size_t count = strips_of(world, &(tl_strips_desc){.parts = TL_STRIPS_CASTERS, .plain = true});
    assert_near(left_at(count, 128.3, 169), 0, 0.001);
    assert_near(left_at(count, 128.3, 171), 1, 0);
    tl_world_destroy(world);
}

static void walls_darken_what_they_hide_exactly_once(void **state)
{
    (void)state;
    dice d = {3};
    for (int round = 0; round < 12; round++) {
        tl_world *world =
            world_with((tl_look){0}, (tl_light_desc){.position = tl_px(128, 128),
                                                     .radius = TL_FIX(300),
                                                     .intensity = TL_FIX(0.5),
                                                     .falloff = TL_FALLOFF_LINEAR,
                                                     .sun = round % 3 == 0,
                                                     .direction = TL_FIX(roll_int(&d, 0, 359))});
        bool taken[8][8] = {[3] = {[3] = true, [4] = true}, [4] = {[3] = true, [4] = true}};
        for (int i = 0; i < 20; i++) {
            const int32_t x = roll_int(&d, 0, 7);
            const int32_t y = roll_int(&d, 0, 7);
            if (!taken[x][y]) {
                add_box(world, x * 32 + 4, y * 32 + 4, 24, round & 1 ? TL_FIX(30) : 0);
            }
            taken[x][y] = true;
        }
        const size_t count = strips_of(world, NULL);
        int wrong = 0;
        int shadowed = 0;
        for (int i = 0; i < 300; i++) {
            const double x = roll_real(&d, 0, SIDE);
            const double y = roll_real(&d, 0, SIDE);
            const double given = round % 3 ? 0.5 * (1 - hypot(x - 128, y - 128) / 300) : 0.5;
            const double lost = given - to_real(tl_world_brightness(world, to_point(x, y)));
            const bool sharp = lost < 0.002 || lost > given - 0.002;
            if (sharp && !taken[(int)x / 32][(int)y / 32]) {
                wrong += fabs(1 - left_at(count, x, y) - lost) > 0.02;
                shadowed += lost > 0.1;
            }
        }
        assert_true(shadowed > 3);
        assert_int_equal(wrong, 0);
        tl_world_destroy(world);
    }
}

static void fog_vertices_follow_equation_6(void **state)
{
    (void)state;
    static const uint8_t level[9] = {153, 153, 153, 153, 153, 153, 153, 153, 153};
    for (int style = 0; style < 2; style++) {
        tl_world *world = tl_world_create(&(tl_world_desc){.look.ambient = {255, 255, 255}});
        tl_fog_add(world, &(tl_fog_desc){.position = tl_px(16, 32),
                                         .across = tl_px(200, 0),
                                         .down = tl_px(0, 160),
                                         .style = (tl_fog_style)style,
                                         .color = {200, 100, 50},
                                         .columns = 3,
                                         .heights = level});
        for (int straight = 0; straight < 2; straight++) {
            assert_int_equal(strips_of(world, &(tl_strips_desc){.straight_alpha = straight}), 14);
            for (size_t i = 0; i < 14; i++) {
                const tl_vertex v = vertices[i];
                const double above = 256 - 0.6 * 32;
                const double cosine = above / hypot(hypot(to_real(v.x) - 128, to_real(v.y) - 128), above);
                const double alpha = exp(-0.6 / cosine);
                const double shade = style == TL_FOG_DARK ? 0.6 : 1 - alpha;
                assert_near(v.a, fmax(255 * (1 - alpha), straight ? 200 * shade : 0), 1.5);
                assert_near(v.r * (straight ? v.a / 255.0 : 1), 200 * shade, 1.5);
                assert_near(v.b * (straight ? v.a / 255.0 : 1), 50 * shade, 1.5);
            }
        }
        tl_world_destroy(world);
    }
}

static void slanted_fog_covers_its_parallelogram_and_shows_the_light(void **state)
{
    (void)state;
    static const uint8_t level[4] = {255, 255, 255, 255};
    tl_world *world =
        world_with((tl_look){0}, (tl_light_desc){.position = tl_px(100, 100), .radius = TL_FIX(90)});
    tl_fog_add(world, &(tl_fog_desc){.position = tl_px(60, 20),
                                     .across = tl_px(150, 40),
                                     .down = tl_px(-30, 160),
                                     .color = {200, 200, 200},
                                     .columns = 2,
                                     .heights = level});
    const size_t count = strips_of(world, NULL);
    double area = 0;
    for (size_t i = 0; i + 2 < count; i++) {
        const tl_vertex *v = &vertices[i];
        area += fabs(to_real(v[1].x - v->x) * to_real(v[2].y - v->y) -
                     to_real(v[1].y - v->y) * to_real(v[2].x - v->x)) /
                2;
        const double x = fmin(hypot(to_real(v->x) - 100, to_real(v->y) - 100) / 90, 1);
        assert_near(v->g, 200 * pow(1 - x * x, 2), 1.5);
    }
    assert_near(area, 150 * 160 + 40 * 30, 5);
    tl_world_destroy(world);
}

static void a_short_array_gets_the_first_vertices_and_no_more(void **state)
{
    (void)state;
    tl_world *world = world_with((tl_look){0}, (tl_light_desc){.position = tl_px(78, 78)});
    add_caster(world, 0, NULL);
    const size_t count = strips_of(world, NULL);
    tl_frame *frame = tl_frame_create();
    assert_int_equal(tl_strips_count(frame, NULL), 0);
    assert_int_equal(tl_strips_count(NULL, NULL), 0);
    tl_frame_build(frame, world, &(tl_view){.width = SIDE, .height = SIDE});
    for (size_t room = 1; room < count; room++) {
        tl_vertex *few = test_malloc(room * sizeof *few);
        assert_int_equal(tl_strips_write(frame, NULL, few, room), count);
        assert_memory_equal(few, vertices, room * sizeof *few);
        test_free(few);
    }
    tl_frame_destroy(frame);
    tl_world_destroy(world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vertices_are_the_papers_in_every_style),
        cmocka_unit_test(a_gap_starts_the_shadow_where_the_underside_lands),
        cmocka_unit_test(a_suns_shadow_is_height_over_the_tangent),
        cmocka_unit_test(curves_share_the_shadow_on_the_diagonal),
        cmocka_unit_test(a_low_lights_shadow_runs_out_and_fades_with_it),
        cmocka_unit_test(a_light_anywhere_near_a_caster_throws_its_shadow_away_from_it),
        cmocka_unit_test(a_shadow_takes_only_its_lights_share),
        cmocka_unit_test(a_casters_shadow_stops_at_a_tall_wall),
        cmocka_unit_test(walls_darken_what_they_hide_exactly_once),
        cmocka_unit_test(fog_vertices_follow_equation_6),
        cmocka_unit_test(slanted_fog_covers_its_parallelogram_and_shows_the_light),
        cmocka_unit_test(a_short_array_gets_the_first_vertices_and_no_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
