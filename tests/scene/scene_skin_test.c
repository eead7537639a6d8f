// Skins and morphs on the weakest device, against the same sums in doubles.
#include "scene/studio.h"

enum {
    MOST_JOINTS = 45,
    VERTICES = 2 * MOST_JOINTS,
    MORPHS = 16,
};

/// A ribbon up the y axis, on a chain of joints one unit apart. Each vertex's u is its number.
typedef struct worm {
    int joint_count;
    float positions[VERTICES][3], uvs[VERTICES][2], weights[VERTICES][4];
    uint16_t joints[VERTICES][4];
    tl_node_desc nodes[MOST_JOINTS + 1];
    tl_node joint_nodes[MOST_JOINTS];
    tl_mat34 inverse_bind[MOST_JOINTS];
    tl_part_desc part;
    tl_mesh_desc mesh;
    tl_skeleton_desc skeleton;
    tl_model_desc model;
} worm;

static void make_worm(worm *w, int joints, dice *d)
{
    static const tl_material_desc skin = {.key = "skin"};
    *w = (worm){.joint_count = joints};
    for (int j = 0; j < joints; j++) {
        const tl_transform bend = {{0, j ? 1 : 0, 0}, tl_quat_turn(roll_vec3(d, 1), 12), {1, 1, 1}};
        w->nodes[j] = (tl_node_desc){j ? NULL : "head", {TL_NTH(j - 1)}, .transform = bend};
        w->joint_nodes[j].id = TL_NTH(j);
        w->inverse_bind[j] = (tl_mat34){{{1, 0, 0, 0}, {0, 1, 0, (float)-j}, {0, 0, 1, 0}}};
        for (int v = 2 * j; v < 2 * j + 2; v++) {
            w->positions[v][0] = v % 2 ? 0.5F : -0.5F;
            w->positions[v][1] = (float)j;
            w->uvs[v][0] = (float)v;
            for (int k = 0; k < 4; k++) {
                w->joints[v][k] = (uint16_t)(j < k ? 0 : j - k);
                w->weights[v][k] = (float)(k + 1) / 10;
            }
        }
    }
    w->nodes[joints] =
        (tl_node_desc){"body", .transform.position.x = 77, .mesh = {TL_NTH(0)}, .skeleton = {TL_NTH(0)}};
    w->part = (tl_part_desc){TL_PRIMITIVE_TRIANGLE_STRIP, 2 * (uint32_t)joints,   w->positions[0],
                             .uvs = {w->uvs[0]},          .joints = w->joints[0], .weights = w->weights[0],
                             .material = {TL_NTH(0)}};
    w->mesh = (tl_mesh_desc){.parts = &w->part, .part_count = 1};
    w->skeleton = (tl_skeleton_desc){
        .joints = w->joint_nodes, .joint_count = (uint32_t)joints, .inverse_bind = w->inverse_bind};
    w->model = (tl_model_desc){.nodes = w->nodes,
                               .meshes = &w->mesh,
                               .materials = &skin,
                               .skeletons = &w->skeleton,
                               .node_count = (uint32_t)joints + 1,
                               .mesh_count = 1,
                               .material_count = 1,
                               .skeleton_count = 1};
}

static tl_vec3 skin_naively(const worm *w, int vertex, tl_vec3 shift)
{
    double sum[3] = {shift.x, shift.y, shift.z};
    for (int k = 0; k < 4; k++) {
        const int joint = w->joints[vertex][k];
        double p[3] = {w->positions[vertex][0], w->positions[vertex][1] - (float)joint, 0};
        for (int j = joint; j >= 0; j--) {
            transform_point(&w->nodes[j].transform, p);
        }
        for (int i = 0; i < 3; i++) {
            sum[i] += p[i] * w->weights[vertex][k];
        }
    }
    return (tl_vec3){(float)sum[0], (float)sum[1], (float)sum[2]};
}

// `shift` is from the camera to the worm. It returns how many draws it took.
static int assert_drawn(studio *s, const worm *w, tl_node root, tl_vec3 shift, double tolerance)
{
    const tl_node body = tl_node_find(s->scene, root, "body");
    tl_sphere sphere;
    assert_ok(tl_node_sphere(s->scene, body, &sphere));
    const tl_vec3 eye = build(s)->eye,
                  center = {sphere.center.x - eye.x, sphere.center.y - eye.y, sphere.center.z - eye.z};
    int draws = 0;
    uint32_t corners = 0;
    for (const tl_draw *draw = s->list->draws; draw < s->list->draws + s->list->draw_count; draw++) {
        for (uint32_t i = 0; draw->node.id == body.id && i < draw->geometry->index_count; i++, corners++) {
            const uint16_t vertex = draw->geometry->indices[i];
            const tl_vec3 expected =
                skin_naively(w, (int)*attribute_of(draw, vertex, TL_ATTRIBUTE_UV0), shift);
            assert_near(distance_between(shade_vertex(draw, vertex), expected), 0, tolerance);
            assert_true(distance_between(expected, center) <= sphere.radius + tolerance);
        }
        assert_true(draw->geometry->joint_count * 3 + 4 * 4 + 40 <= 128);
        draws += draw->node.id == body.id;
    }
    assert_int_equal(corners, (2 * w->joint_count - 2) * 3);
    assert_true(sphere.radius < (float)w->joint_count);
    return draws;
}

static void skeletons_of_45_and_7_joints_share_a_material_and_fit_128_vectors(void **state)
{
    (void)state;
    static worm big, small;
    studio s;
    open_studio(&s, 0);
    dice d = {1};
    make_worm(&big, 45, &d);
    make_worm(&small, 7, &d);
    const tl_node roots[] = {place(&s, &big.model), place(&s, &small.model)};
    assert_ok(tl_node_move(s.scene, s.view.camera, (tl_vec3){0, 0, 50}));
    assert_in_range(assert_drawn(&s, &big, roots[0], (tl_vec3){0, 0, -50}, 1e-4), 2, 3);
    assert_int_equal(assert_drawn(&s, &small, roots[1], (tl_vec3){0, 0, -50}, 1e-4), 1);
    assert_ptr_equal(s.list->draws[0].material, s.list->draws[s.list->draw_count - 1].material);

    tl_scene_measures measures;
    assert_ok(tl_scene_measure(s.scene, roots[0], &measures));
    double low = INFINITY, high = -INFINITY;
    for (int i = 0; i < VERTICES; i++) {
        low = fmin(low, skin_naively(&big, i, (tl_vec3){0}).x);
        high = fmax(high, skin_naively(&big, i, (tl_vec3){0}).z);
    }
    assert_near(measures.bounds.min.x, low, 1e-4);
    assert_near(measures.bounds.max.z, high, 1e-4);
    assert_int_equal(measures.triangles, 88);
    close_studio(&s);
}

static void a_character_1000_units_out_has_small_numbers(void **state)
{
    (void)state;
    static worm w;
    studio s;
    open_studio(&s, 0);
    make_worm(&w, 5, &(dice){2});
    const tl_node root = place(&s, &w.model);
    assert_ok(tl_node_move(s.scene, root, (tl_vec3){1000, 1000, -1000}));
    assert_ok(tl_node_move(s.scene, s.view.camera, (tl_vec3){1000, 1001, -994}));
    assert_drawn(&s, &w, root, (tl_vec3){0, -1, -6}, 3e-4);
    for (int i = 0; i < 5 * 3; i++) {
        assert_near(s.list->draws[0].palette[i / 3].rows[i % 3][3], 0, 8);
    }
    close_studio(&s);
}

static void a_clip_carries_a_mesh_20_units_from_its_rest_bounds(void **state)
{
    (void)state;
    static worm w;
    studio s;
    open_studio(&s, 0);
    make_worm(&w, 4, &(dice){3});
    const tl_node root = place(&s, &w.model);
    const tl_track_desc track = {.node_name = "head",
                                 .key_count = 2,
                                 .times = (float[]){0, 1},
                                 .values = (float[]){0, 0, 0, 20, 0, 0}};
    const tl_clip leap = tl_clip_add(s.scene, &(tl_clip_desc){.tracks = &track, .track_count = 1});
    assert_ok(tl_node_play(s.scene, root, &(tl_play_desc){.clip = leap}));
    assert_ok(tl_node_move(s.scene, s.view.camera, (tl_vec3){20, 0, 5}));
    const tl_vec3 a = skin_naively(&w, 2, (tl_vec3){20, 0, 0}), b = skin_naively(&w, 5, (tl_vec3){20, 0, 0});
    const tl_ray ray = {{(a.x + b.x) / 2, (a.y + b.y) / 2, 5}, .direction = {0, 0, -1}};
    assert_int_equal(build(&s)->draw_count, 0);
    assert_false(tl_scene_pick(s.scene, &ray, NULL));
    tl_scene_set_time(s.scene, TL_SECONDS(1));
    assert_drawn(&s, &w, root, (tl_vec3){0, 0, -5}, 1e-4);
    assert_true(tl_scene_pick(s.scene, &ray, NULL));
    assert_ok(tl_node_remove(s.scene, tl_node_find(s.scene, root, "head")));
    assert_int_equal(build(&s)->draw_count, 0);
    close_studio(&s);
}

static void sixteen_morphs_blend_at_once_and_move_the_bounds(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    dice d = {4};
    float steps[MORPHS][2][9], keys[2][MORPHS] = {{0}},
                               expected[2][9] = {{0, 0, 9, 1, 0, 9, 0, 1, 9}, {0, 0, 1, 0, 0, 1, 0, 0, 1}};
    float rest[2][9];
    memcpy(rest, expected, sizeof rest);
    tl_morph_desc morphs[MORPHS];
    for (int m = 0; m < MORPHS; m++) {
        morphs[m] = (tl_morph_desc){steps[m][0], steps[m][1], NULL};
        keys[1][m] = (float)roll_real(&d, 1, 2);
        for (int i = 0; i < 18; i++) {
            steps[m][i / 9][i % 9] = (float)roll_real(&d, -0.1, 0.1) - (i < 9 && i % 3 == 2 ? 2.0F : 0);
            expected[i / 9][i % 9] += steps[m][i / 9][i % 9] * keys[1][m] / 2;
        }
    }
    const tl_part_desc part = {.vertex_count = 3, .positions = rest[0], .normals = rest[1], .morphs = morphs};
    const tl_mesh mesh =
        tl_mesh_add(s.scene, &(tl_mesh_desc){.parts = &part, .part_count = 1, .morph_count = MORPHS});
    const tl_node face = add(&s, (tl_node_desc){"face", .mesh = mesh});
    const tl_track_desc track = {{0}, "face",          TL_TRACK_MORPHS, TL_KEYS_LINEAR,
                                 2,   (float[]){0, 2}, keys[0],         MORPHS};
    assert_ok(tl_node_play(
        s.scene, face,
        &(tl_play_desc){.clip = tl_clip_add(s.scene, &(tl_clip_desc){.tracks = &track, .track_count = 1})}));
    assert_int_equal(build(&s)->draw_count, 0);
    tl_scene_set_time(s.scene, TL_SECONDS(1));
    assert_int_equal(build(&s)->draw_count, 1);
    for (uint32_t i = 0; i < 18; i++) {
        assert_near(attribute_of(s.list->draws, i % 9 / 3, (tl_attribute)(i / 9))[i % 3],
                    expected[i / 9][i % 9], 1e-4);
    }
    tl_scene_measures measures;
    assert_ok(tl_scene_measure(s.scene, face, &measures));
    assert_near(measures.bounds.min.z, fminf(expected[0][2], fminf(expected[0][5], expected[0][8])), 1e-4);
    close_studio(&s);
}

static void steady_frames_allocate_nothing(void **state)
{
    (void)state;
    static worm w;
    studio s;
    open_studio(&s, 0);
    make_worm(&w, 30, &(dice){5});
    const tl_morph_desc swell = {.positions = w.positions[0]};
    w.part.morphs = &swell;
    w.mesh.morph_count = 1;
    w.mesh.morph_weights = (float[]){0.1F};
    const tl_model model = tl_model_add(s.scene, &w.model);
    const tl_track_desc track = {
        .node_name = "head", .key_count = 2, .times = (float[]){0, 1}, .values = (float[]){0, 0, 0, 1, 0, 0}};
    const tl_clip clip = tl_clip_add(s.scene, &(tl_clip_desc){.tracks = &track, .track_count = 1});
    tl_node roots[6] = {{0}};
    long warm = 0;
    for (int frame = 0; frame < 600; frame++) {
        tl_scene_set_time(s.scene, TL_MILLISECONDS(16) * frame);
        tl_node_remove(s.scene, roots[frame % 6]);
        roots[frame % 6] = tl_model_place(
            s.scene, model, &(tl_node_desc){.transform.position.z = -40, .lamp = &(tl_lamp_desc){0}});
        for (int i = 0; i < 6 && i <= frame; i++) {
            assert_ok(tl_node_play(s.scene, roots[i], &(tl_play_desc){clip, .fade = TL_MILLISECONDS(100)}));
        }
        assert_true(build(&s)->draw_count >= 2 && s.list->draws[0].morphed);
        warm = frame < 12 ? s.allocations : warm;
    }
    assert_int_equal(s.allocations, warm);
    close_studio(&s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(skeletons_of_45_and_7_joints_share_a_material_and_fit_128_vectors),
        cmocka_unit_test(a_character_1000_units_out_has_small_numbers),
        cmocka_unit_test(a_clip_carries_a_mesh_20_units_from_its_rest_bounds),
        cmocka_unit_test(sixteen_morphs_blend_at_once_and_move_the_bounds),
        cmocka_unit_test(steady_frames_allocate_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
