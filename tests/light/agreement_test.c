// Queries agree with the drawn floor within 4/255, away from edges.
#include "support/picture.h"
#include "support/random_scene.h"
#include "tallow/frame.h"

static random_scene scene;
static uint32_t pixels[SCENE_WIDTH * SCENE_HEIGHT];

typedef struct answer {
    double levels[3]; // of 255, capped at 2 as the floor's grey of 128 allows
} answer;

static answer ask(double x, double y)
{
    const tl_rgb light =
        tl_world_light_at(scene.world, &(tl_probe){.position = to_point(scene.view.x + x, scene.view.y + y)});
    return (answer){{fmin(to_real(light.r) * 255, 508), fmin(to_real(light.g) * 255, 508),
                     fmin(to_real(light.b) * 255, 508)}};
}

// An edge is where the answers within two pixels do not lie near a gentle slope.
static bool is_near_an_edge(double x, double y)
{
    const answer here = ask(x, y);
    for (int i = 0; i < 32; i++) {
        const int ring = 1 + i / 8;
        const double dx = 0.5 * ring * cos(i * PI / 8);
        const double dy = 0.5 * ring * sin(i * PI / 8);
        const answer ahead = ask(x + dx, y + dy);
        const answer behind = ask(x - dx, y - dy);
        for (int c = 0; c < 3; c++) {
            if (fabs(ahead.levels[c] + behind.levels[c] - 2 * here.levels[c]) > 3 ||
                (ring == 1 && fabs(ahead.levels[c] - behind.levels[c]) > 12)) {
                return true;
            }
        }
    }
    return false;
}

// A shadow that ends just past a light's sharp rim leaves no edge in the answers, yet its smoothing is drawn.
static bool is_on_a_sharp_rim(double x, double y)
{
    tl_frame *frame = tl_frame_create();
    assert_int_equal(tl_frame_build(frame, scene.world, &scene.view), TL_OK);
    bool found = false;
    for (const tl_frame_light *light = frame->lights; light < frame->lights + frame->light_count; light++) {
        const double distance = hypot(x - to_real(light->position.x), y - to_real(light->position.y));
        found |= !light->sun && light->falloff == TL_FALLOFF_NONE &&
                 fabs(distance + 0.5 - to_real(light->radius)) < 1;
    }
    tl_frame_destroy(frame);
    return found;
}

static void check_seeds(unsigned parts, uint32_t first, uint32_t last)
{
    int asked = 0;
    int excused = 0;
    for (uint32_t seed = first; seed <= last; seed++) {
        dice d = {seed};
        assert_true(random_scene_make(&scene, seed, parts, 4000000, -4000000));
        draw_view(scene.world, &scene.view, NULL, pixels);
        for (int i = 0; i < 200; i++, asked++) {
            const int32_t x = roll_int(&d, 0, SCENE_WIDTH - 1);
            const int32_t y = roll_int(&d, 0, SCENE_HEIGHT - 1);
            const answer here = ask(x + 0.5, y + 0.5);
            for (int c = 0; c < 3; c++) {
                const double drawn = channel_of(pixels[y * SCENE_WIDTH + x], c) * 255.0 / 128;
                if (fabs(drawn - here.levels[c]) <= 4) {
                    continue;
                }
                if (!is_near_an_edge(x + 0.5, y + 0.5) && !is_on_a_sharp_rim(x + 0.5, y + 0.5)) {
                    fail_msg("seed %u: (%d, %d) is drawn with %.1f, but the query says %.1f", seed, x, y,
                             drawn, here.levels[c]);
                }
                excused++;
                break;
            }
        }
    }
    assert_true(excused * 25 < asked);
}

static void check_scenes(unsigned parts)
{
    check_seeds(parts, 1, test_rounds(50));
}

// In this scene, the tip of a high sun's shadow runs almost straight up a face.
static void where_a_shadow_ends_steeply_on_a_face(void **state)
{
    (void)state;
    check_seeds(SCENE_WALLS, 251, 251);
}

// In this one, an edge that is seen end on must throw no line of shadow out from its far corner.
static void beside_an_edge_that_is_seen_end_on(void **state)
{
    (void)state;
    check_seeds(SCENE_WALLS, 347, 347);
}

static void lights_alone(void **state)
{
    (void)state;
    check_scenes(0);
}

static void among_casters(void **state)
{
    (void)state;
    check_scenes(SCENE_CASTERS);
}

static void among_walls(void **state)
{
    (void)state;
    check_scenes(SCENE_WALLS);
}

static void among_both(void **state)
{
    (void)state;
    check_scenes(SCENE_CASTERS | SCENE_WALLS);
}

// Out of range, a wrong sum would wrap and stray outside these bounds; sanitizers see the rest.
static void extreme_sizes_give_answers_in_range(void **state)
{
    (void)state;
    for (uint32_t seed = 1; seed <= test_rounds(150); seed++) {
        dice d = {seed};
        assert_true(random_scene_make(&scene, seed, SCENE_ORDINARY | SCENE_EXTREMES, 0, 0));
        for (int i = 0; i < 20; i++) {
            const double reach = i % 2 ? 200 : 9000;
            tl_probe probe = {.position.x = to_fix(roll_real(&d, -reach, reach))};
            probe.position.y = to_fix(roll_real(&d, -reach, reach));
            probe.height = i % 3 ? 0 : to_fix(roll_real(&d, 0, reach));
            const tl_rgb light = tl_world_light_at(scene.world, &probe);
            assert_true(light.r >= tl_world_look(scene.world).ambient.r * 257 && light.r <= TL_FIX(2));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lights_alone),
        cmocka_unit_test(among_casters),
        cmocka_unit_test(among_walls),
        cmocka_unit_test(among_both),
        cmocka_unit_test(where_a_shadow_ends_steeply_on_a_face),
        cmocka_unit_test(beside_an_edge_that_is_seen_end_on),
        cmocka_unit_test(extreme_sizes_give_answers_in_range),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
