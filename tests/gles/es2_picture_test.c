// The ES 2.0 renderer against the CPU's, a feature at a time and all at once, on a good GPU and the weakest.
#include "gles/es2_rig.h"
#include "support/random_scene.h"

enum {
    WIDTH = 200,
    HEIGHT = 150,
    ART = 96,
    CURVE = 60,
};

// One light over a pale floor, with room for a feature.
typedef struct stage {
    tl_look look;
    tl_light_desc light;
    tl_caster_desc caster; // added if it has a width
    tl_wall_desc wall;     // likewise
    tl_sprite_desc sprite; // added if it has a tile
    tl_fog_desc fog;       // added if it has a width
    bool spared;           // the caster is the sprite's
} stage;

static uint32_t colors[3][ART * ART];
static uint8_t samples[2][CURVE];
static const tl_image plain = {.pixels = colors[0], .width = ART, .height = ART};
static const tl_image slide = {.pixels = colors[0], .width = 60, .height = 50, .stride = 4 * ART};
static const tl_image normals = {.pixels = colors[1], .width = ART, .height = ART};
static const tl_image emissive = {.pixels = colors[2], .width = ART, .height = ART};
static const tl_image bumpy = {.pixels = colors[0], .width = ART, .height = ART, .normals = &normals};
static const tl_image glowing = {.pixels = colors[0], .width = ART, .height = ART, .emissive = &emissive};
static const tl_tile plain_tile = {.image = &plain, .x = 10, .y = 20, .width = 80, .height = 60};
static const tl_tile bumpy_tile = {.image = &bumpy, .x = 10, .y = 20, .width = 80, .height = 60};
static const tl_tile glowing_tile = {.image = &glowing, .x = 10, .y = 20, .width = 80, .height = 60};
static const tl_tile shining_tile = {
    .image = &plain, .x = 10, .y = 20, .width = 80, .height = 60, .emission = 120};
static const tl_outline hill = {.a = {samples[0], NULL, CURVE}, .b = {samples[0] + 20, NULL, 32}};
static const tl_outline arch = {.a = {samples[0], samples[1], CURVE}, .b = {samples[0], samples[1], CURVE}};

static void make_art(void)
{
    for (int i = 0; i < ART * ART; i++) {
        const int x = i % ART, y = i / ART;
        const uint32_t alpha = x / 12 == 3 && y / 12 == 3 ? 0x60 : 0xFF;
        colors[0][i] = alpha << 24 | (uint32_t)((60 + 2 * x) << 16 | (60 + 2 * y) << 8 | 150);
        colors[1][i] =
            0xFF0000D0 | (uint32_t)(128 + 70 * sin(x / 9.0)) << 16 | (uint32_t)(128 + 70 * sin(y / 9.0)) << 8;
        colors[2][i] = 0xFF000000 | (uint32_t)y << 16;
    }
    for (int i = 0; i < CURVE; i++) {
        samples[0][i] = (uint8_t)(150 + 100 * sin(PI * i / CURVE));
        samples[1][i] = (uint8_t)(110 * sin(PI * i / CURVE));
    }
}

static stage bare_stage(void)
{
    return (stage){.look = {.ambient = {30, 30, 40}, .background = {190, 190, 190}},
                   .light = {.position = to_point(40.3, 110.6), .radius = TL_FIX(220), .height = TL_FIX(70)},
                   .caster.position = to_point(90.2, 90.7),
                   .wall = {.position = tl_px(100, 70), .depth = TL_FIX(30)},
                   .sprite.position = tl_px(100, 80),
                   .fog = {.position = tl_px(20, 10), .down = tl_px(0, 120), .color = {90, 160, 220}}};
}

static tl_world *build(stage s)
{
    tl_world *world = tl_world_create(&(tl_world_desc){.fog_vertices = 100 * 100, .look = s.look});
    assert_true(tl_light_add(world, &s.light).id);
    const tl_caster caster = s.caster.width ? tl_caster_add(world, &s.caster) : (tl_caster){0};
    s.sprite.caster = s.spared ? caster : (tl_caster){0};
    assert_true(!s.caster.width || caster.id);
    assert_true(!s.wall.width || tl_wall_add(world, &s.wall).id);
    assert_true(!s.sprite.tile || tl_sprite_add(world, &s.sprite).id);
    assert_true(!s.fog.across.x || tl_fog_add(world, &s.fog).id);
    return world;
}

// The feature is what `after` adds to `before`. It must show, so that leaving it out could not pass.
static void assert_draws(const char *feature, stage before, stage after)
{
    static uint32_t without[WIDTH * HEIGHT];
    const tl_view view = {.x = -3, .y = 2, .width = WIDTH, .height = HEIGHT};
    tl_world *world = build(before);
    draw_view(world, &view, NULL, without);
    tl_world_destroy(world);
    world = build(after);
    tl_gles_forget_image(rig.gles, NULL);
    assert_like_cpu(world, &view, 0.8, 0.005, feature);
    tl_world_destroy(world);
    const int32_t shown = difference_of(without, rig.cpu, WIDTH * HEIGHT).far;
    const int32_t wrong = difference_of(rig.gl, rig.cpu, WIDTH * HEIGHT).far;
    if (shown < 40 || wrong > shown / 5) {
        fail_msg("%s changes %d pixels, and %d are wrong", feature, shown, wrong);
    }
}

// Makes a change to the stage `s`, and checks it.
#define THEN(feature, ...)                                                                                   \
    do {                                                                                                     \
        const stage before = s;                                                                              \
        __VA_ARGS__;                                                                                         \
        assert_draws(feature, before, s);                                                                    \
    } while (0)

static void lights_of_every_shape(void **state)
{
    (void)state;
    stage s = bare_stage();
    THEN("ambient", s.look.ambient = (tl_color){90, 20, 60});
    THEN("linear", s.light.falloff = TL_FALLOFF_LINEAR);
    THEN("inverse square", s.light.falloff = TL_FALLOFF_INVERSE_SQUARE);
    THEN("no falloff", s.light.falloff = TL_FALLOFF_NONE, s.light.radius = TL_FIX(120));
    THEN("cookie", s.light.cookie = &slide, s.light.direction = TL_FIX(-30));
    THEN("cone", s.light.cone = TL_FIX(50));
    s = bare_stage();
    THEN("cap of 2", s.look.background = (tl_color){90, 90, 90}, s.light.intensity = TL_FIX(6));
    THEN("sun", s.light.sun = true, s.light.intensity = TL_FIX(0.7));
    s = bare_stage();
    THEN("steps", s.look.steps = 4);
}

static void casters_in_every_style(void **state)
{
    (void)state;
    stage s = bare_stage();
    THEN("fade", s.caster.width = TL_FIX(36), s.caster.outline = &hill);
    THEN("cross-fade", s.caster.rotation = TL_FIX(23));
    assert_int_equal(rig.frame->lights[0].casts[0].strip_count, 2);
    THEN("penumbra", s.look.shadow_style = TL_SHADOW_PENUMBRA);
    THEN("hard", s.look.shadow_style = TL_SHADOW_HARD);
    THEN("gap", s.caster.outline = &arch);
    THEN("low light", s.light.height = TL_FIX(20));
    THEN("sun's shadow", s.light.sun = true, s.light.elevation = TL_FIX(25), s.light.direction = TL_FIX(-20));
    s = bare_stage();
    s.caster.width = TL_FIX(36);
    THEN("bright light in a thin shadow", s.look.background = (tl_color){60, 60, 60},
         s.light.intensity = TL_FIX(5));
    THEN("stepped shadow", s.look.steps = 3, s.light.intensity = TL_FIX(2));
}

static void walls_with_tops_and_faces(void **state)
{
    (void)state;
    stage s = bare_stage();
    THEN("tall wall", s.wall.width = TL_FIX(60));
    THEN("wide glow", s.look.wall_glow = TL_FIX(26));
    THEN("soft shadow", s.light.size = TL_FIX(10));
    THEN("low wall", s.wall.solid.height = TL_FIX(25));
    THEN("face", s.wall.solid.face = TL_FIX(24), s.wall.solid.height = 0);
    THEN("shadow on a face", s.caster.width = TL_FIX(16), s.caster.position = tl_px(75, 96));
    THEN("slanted face", s.wall.rotation = TL_FIX(20));
    THEN("round wall", s.wall.ellipse = true);
    THEN("wall under a sun", s.light.sun = true, s.light.direction = TL_FIX(-50),
         s.wall.solid.height = TL_FIX(30));
}

static void art_on_every_surface(void **state)
{
    (void)state;
    stage s = bare_stage();
    THEN("tile", s.sprite.tile = &plain_tile);
    THEN("emission", s.sprite.tile = &shining_tile);
    THEN("emissive image", s.sprite.tile = &glowing_tile);
    THEN("normal map", s.sprite.tile = &bumpy_tile);
    THEN("flips", s.sprite.flips = TL_FLIP_DIAGONAL | TL_FLIP_X);
    THEN("turn", s.sprite.rotation = TL_FIX(33));
    THEN("smooth", s.sprite.paint.smooth = true, s.sprite.width = TL_FIX(110));
    THEN("tint", s.sprite.paint.tint = (tl_color){255, 120, 60}, s.sprite.paint.transparency = 70);
    THEN("mask", s.sprite.paint.mask = 2, s.light.mask = 1);
    THEN("unlit", s.sprite.paint.unlit = true);
    s = bare_stage();
    s.sprite.tile = &bumpy_tile;
    s.caster = (tl_caster_desc){.position = s.sprite.position, .width = TL_FIX(30)};
    THEN("spared", s.spared = true);
    THEN("upright", s.spared = false, s.sprite.upright = true, s.sprite.position.y = TL_COORD(70));
    THEN("shadow climbs", s.caster.position = tl_px(75, 85));
}

static void fog_lit_and_unlit(void **state)
{
    (void)state;
    stage s = bare_stage();
    THEN("lit fog", s.fog.across = tl_px(160, 0));
    THEN("bright fog", s.fog.style = TL_FOG_BRIGHT, s.fog.density = TL_FIX(3));
    THEN("unlit fog", s.fog.unlit = true);
    THEN("slanted fog", s.fog.across.y = TL_COORD(40), s.fog.heights = samples[0], s.fog.columns = 7);
    s.sprite =
        (tl_sprite_desc){.position = tl_px(100, 80), .tile = &plain_tile, .order = 1, .paint.unlit = true};
    THEN("overlay", s.sprite.paint.parallax = (tl_vec){TL_FIX(1), TL_FIX(1)});
    assert_int_equal(rig.frame->overlay_count, 1);
}

static void cookies_curves_and_fogs_may_outgrow_a_texture(void **state)
{
    (void)state;
    static uint8_t heights[100 * 100], ramp[TL_CURVE_MAX];
    for (int i = 0; i < 100 * 100; i++) {
        heights[i] = (uint8_t)(120 + 100 * sin(i % 100 / 7.0 + i / 900.0));
        ramp[i % TL_CURVE_MAX] = (uint8_t)i;
    }
    const tl_outline wedge = {.a = {ramp, NULL, TL_CURVE_MAX}, .b = {ramp, NULL, TL_CURVE_MAX}};
    const tl_fog_desc fog = {
        .across = tl_px(200, 0), .down = tl_px(0, 200), .columns = 100, .heights = heights};
    stage s = bare_stage();
    s.light.cookie = &plain;
    s.caster.width = TL_FIX(40);
    s.caster.outline = &wedge;
    tl_world *world = build(s);
    assert_true(tl_fog_add(world, &fog).id);
    assert_like_cpu(world, &(tl_view){.width = WIDTH, .height = HEIGHT}, 1, 0.03, "large tables");
    assert_true(rig.frame->fogs[0].columns > 64);
    tl_world_destroy(world);
}

static void dither_follows_the_world(void **state)
{
    (void)state;
    stage s = bare_stage();
    s.light.off = true;
    s.look = (tl_look){.ambient = {90, 130, 170}, .background = {89, 91, 92}, .dither = TL_DITHER_ON};
    tl_world *world = build(s);
    for (int32_t shift = 0; shift < 4; shift++) {
        draw_on_both(world, &(tl_view){.x = shift - 9, .y = 3 * shift, .width = 70, .height = 70});
        assert_true(difference_of(rig.cpu, rig.cpu + 1, 69).mean > 0.3);
        assert_true(difference_of(rig.gl, rig.cpu, 70 * 70).mean < 0.1);
    }
    tl_world_destroy(world);
}

static void a_hundred_lights_add_up(void **state)
{
    (void)state;
    dice d = {7};
    tl_world *world = tl_world_create(&(tl_world_desc){.lights = 100, .look.background = {120, 120, 120}});
    for (int i = 0; i < 100; i++) {
        tl_light_desc light = {.radius = TL_FIX(120), .intensity = TL_FIX(0.05)};
        light.position.x = TL_COORD(roll_int(&d, 0, WIDTH));
        light.position.y = TL_COORD(roll_int(&d, 0, HEIGHT));
        assert_true(tl_light_add(world, &light).id);
    }
    assert_like_cpu(world, &(tl_view){.width = WIDTH, .height = HEIGHT}, 2, 0.002, "100 lights");
    tl_world_destroy(world);
}

static void no_light_leaks_between_wedges(void **state)
{
    (void)state;
    const tl_view view = {.width = 700, .height = 500};
    stage s = bare_stage();
    s.look.ambient = (tl_color){0, 0, 0};
    s.light.radius = TL_FIX(4000);
    static const tl_vec zigzag[] = {{TL_FIX(70), TL_FIX(-900)}, {TL_FIX(80), TL_FIX(103)},
                                    {TL_FIX(75), TL_FIX(111)},  {TL_FIX(83), TL_FIX(117)},
                                    {TL_FIX(77), TL_FIX(126)},  {TL_FIX(85), TL_FIX(139)},
                                    {TL_FIX(70), TL_FIX(900)}};
    const tl_polygon line = {zigzag, sizeof zigzag / sizeof *zigzag, true};
    s.wall = (tl_wall_desc){.width = 1, .solid = {.shapes = &line, .shape_count = 1}};
    tl_world *world = build(s);
    draw_on_both(world, &view);
    assert_true(channel_of(rig.gl[110 * view.width + 50], 0) > 180);
    for (int32_t i = 0; i < view.width * view.height; i++) {
        assert_in_range(i % view.width > 90 ? channel_of(rig.gl[i], 0) : 0, 0, 3);
    }
    tl_world_destroy(world);
}

static void random_worlds_near_and_far(void **state)
{
    (void)state;
    static random_scene scene;
    for (uint32_t seed = 1; seed <= test_rounds(18); seed++) {
        const int32_t far = seed % 2 ? 0 : -999999984 + 4096;
        char name[32];
        snprintf(name, sizeof name, "seed %u", seed);
        assert_true(random_scene_make(&scene, seed, SCENE_ORDINARY, far, -far));
        tl_gles_forget_image(rig.gles, NULL);
        assert_like_cpu(scene.world, &scene.view, 1, 0.015, name);
    }
}

static void worlds_of_extreme_sizes(void **state)
{
    (void)state;
    static random_scene scene;
    for (uint32_t seed = 1; seed <= test_rounds(8); seed++) {
        char name[32];
        snprintf(name, sizeof name, "extreme seed %u", seed);
        assert_true(random_scene_make(&scene, seed, SCENE_ORDINARY | SCENE_EXTREMES, 0, 0));
        tl_gles_forget_image(rig.gles, NULL);
        assert_like_cpu(scene.world, &scene.view, 2, 0.05, name);
    }
}

static int open_mediump(void **state)
{
    open_rig(state);
    use_device(
        (tl_gles_desc){.get_proc_address = weakest_function, .without = TL_GLES_HIGHP | TL_GLES_EXTENSIONS});
    return 0;
}

static int open_small(void **state)
{
    open_rig(state);
    use_device((tl_gles_desc){.max_texture_size = 64});
    return 0;
}

int main(void)
{
    make_art();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lights_of_every_shape),
        cmocka_unit_test(casters_in_every_style),
        cmocka_unit_test(walls_with_tops_and_faces),
        cmocka_unit_test(art_on_every_surface),
        cmocka_unit_test(fog_lit_and_unlit),
        cmocka_unit_test(dither_follows_the_world),
        cmocka_unit_test(a_hundred_lights_add_up),
        cmocka_unit_test(no_light_leaks_between_wedges),
        cmocka_unit_test(random_worlds_near_and_far),
        cmocka_unit_test(worlds_of_extreme_sizes),
        cmocka_unit_test(cookies_curves_and_fogs_may_outgrow_a_texture),
    };
    return cmocka_run_group_tests_name("the driver as it is", tests, open_rig, close_rig) +
           cmocka_run_group_tests_name("16-bit varyings, no extension", tests, open_mediump, close_rig) +
           cmocka_run_group_tests_name("textures of 64 by 64", tests, open_small, close_rig);
}
