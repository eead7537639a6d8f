// The tree of nodes, against a naive model of it.
#include "scene/studio.h"

enum {
    SLOTS = 200
};

typedef struct naive {
    tl_node node, last; ///< the second is the one that was here before
    int parent;         ///< or -1
    tl_transform transform;
} naive;

static bool is_under(const naive *all, int at, int root)
{
    while (at >= 0 && at != root) {
        at = all[at].parent;
    }
    return at == root;
}

static void remove_naively(naive *all, int root)
{
    for (int i = 0; i < SLOTS; i++) {
        if (all[i].node.id && is_under(all, i, root)) {
            all[i].last = all[i].node;
            all[i].node.id = 0;
        }
    }
}

static void assert_agrees(studio *s, const naive *all)
{
    uint32_t count = 1, walked = 0;
    for (int i = 0; i < SLOTS; i++) {
        assert_false(tl_node_exists(s->scene, all[i].last));
        if (!all[i].node.id) {
            continue;
        }
        tl_node_desc desc;
        tl_mat34 world;
        assert_ok(tl_node_get(s->scene, all[i].node, &desc));
        assert_ok(tl_node_world(s->scene, all[i].node, &world));
        assert_int_equal(desc.parent.id, all[i].parent < 0 ? 0 : all[all[i].parent].node.id);
        double point[3] = {1, 2, 3};
        for (int at = i; at >= 0; at = all[at].parent) {
            transform_point(&all[at].transform, point);
        }
        assert_vec3_near(tl_mat34_point(&world, (tl_vec3){1, 2, 3}), point[0], point[1], point[2], 0.01);
        count++;
    }
    for (tl_node at = {0}; (at = tl_node_next(s->scene, (tl_node){0}, at)).id;) {
        walked++;
    }
    assert_int_equal(walked, count);
    assert_int_equal(tl_scene_count_memory(s->scene).nodes, count);
    assert_int_equal(build(s)->draw_count, count - 1);
}

static void a_million_changes_agree_with_a_naive_model_and_take_no_memory(void **state)
{
    (void)state;
    static naive all[SLOTS];
    studio s;
    open_studio(&s, SLOTS + 1);
    assert_ok(
        tl_node_set_camera(s.scene, s.view.camera, &(tl_camera_desc){.height = 1e4F, .far_plane = 1e4F}));
    assert_ok(tl_node_move(s.scene, s.view.camera, (tl_vec3){0, 0, 5000}));
    const size_t bytes = tl_scene_count_memory(s.scene).total_bytes;
    dice d = {5};
    for (int step = 0; step < 1000000; step++) {
        const int at = roll_int(&d, 0, SLOTS - 1), other = roll_int(&d, 0, SLOTS - 1);
        const int parent = all[other].node.id && roll(&d) % 4 ? other : -1;
        const tl_node parent_node = parent < 0 ? (tl_node){0} : all[parent].node;
        if (!all[at].node.id) {
            all[at].parent = parent;
            all[at].transform = (tl_transform){roll_vec3(&d, 5), roll_turn(&d), {1.1F, 0.9F, -1}};
            all[at].node =
                add(&s, (tl_node_desc){"a name", parent_node, all[at].transform, .mesh = s.square});
        } else if (roll(&d) % 5 == 0) {
            assert_ok(tl_node_remove(s.scene, all[at].node));
            remove_naively(all, at);
        } else {
            const bool loops = is_under(all, parent, at);
            assert_int_equal(tl_node_set_parent(s.scene, all[at].node, parent_node),
                             loops ? TL_ERROR_INVALID : TL_OK);
            all[at].parent = loops ? all[at].parent : parent;
        }
        if (step % 2003 == 0 || step % 2003 == 3) {
            assert_agrees(&s, all);
        }
    }
    assert_int_equal(tl_scene_count_memory(s.scene).total_bytes, bytes);
    close_studio(&s);
}

static void a_stale_handle_changes_nothing(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 2);
    const tl_node old = add(&s, (tl_node_desc){0});
    assert_int_equal(tl_node_add(s.scene, NULL).id, 0);
    assert_error_has(&s, TL_ERROR_FULL, "tl_scene_desc.nodes");
    assert_ok(tl_node_remove(s.scene, old));
    const tl_node heir = add(&s, (tl_node_desc){.transform.position.x = 7});
    const tl_node stale[] = {old, {0}, {UINT32_MAX}};
    for (int i = 0; i < 3; i++) {
        assert_int_equal(tl_node_move(s.scene, stale[i], (tl_vec3){1, 1, 1}), TL_ERROR_STALE);
        assert_int_equal(tl_node_remove(s.scene, stale[i]), TL_ERROR_STALE);
        assert_int_equal(tl_node_play(s.scene, stale[i], NULL), TL_ERROR_STALE);
    }
    assert_int_equal(tl_node_set_parent(s.scene, heir, old), TL_ERROR_STALE);
    assert_int_equal(tl_node_move(s.scene, heir, (tl_vec3){NAN, 0, 0}), TL_ERROR_INVALID);
    assert_int_equal(tl_node_move(NULL, heir, (tl_vec3){0}), TL_ERROR_INVALID);
    assert_vec3_near(transform_of(&s, heir).position, 7, 0, 0, 0);
    close_studio(&s);
}

static void names_are_found_within_a_branch(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    tl_node roots[2], hands[2];
    for (int i = 0; i < 2; i++) {
        roots[i] = add(&s, (tl_node_desc){0});
        hands[i] =
            add(&s, (tl_node_desc){"hand", .parent = add(&s, (tl_node_desc){"arm", .parent = roots[i]})});
    }
    add(&s, (tl_node_desc){.name = "moon"});
    assert_int_equal(tl_node_find(s.scene, (tl_node){0}, "hand").id, hands[0].id);
    assert_int_equal(tl_node_find(s.scene, roots[1], "hand").id, hands[1].id);
    assert_int_equal(tl_node_find(s.scene, roots[1], "moon").id, 0);
    close_studio(&s);
}

static void a_follower_faces_its_target_from_under_any_parent(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    dice d = {1};
    const tl_node parent = add(&s, (tl_node_desc){.transform = {{1, 2, 3}, roll_turn(&d), {2, 1, 3}}});
    const tl_node target = add(&s, (tl_node_desc){0});
    const tl_node eye = add(&s, (tl_node_desc){.parent = parent, .target = target});
    const tl_node nose = add(&s, (tl_node_desc){.parent = eye, .transform.position.z = -1});
    for (int i = 0; i < 20; i++) {
        const tl_vec3 there = roll_vec3(&d, 50), from = {1, 2, 3};
        tl_mat34 world;
        assert_ok(tl_node_move(s.scene, target, there));
        assert_ok(tl_node_world(s.scene, nose, &world));
        const tl_vec3 tip = tl_mat34_point(&world, (tl_vec3){0});
        assert_near(distance_between(from, tip) + distance_between(tip, there), distance_between(from, there),
                    1e-4);
    }
    const tl_quat last = transform_of(&s, eye).rotation;
    assert_ok(tl_node_remove(s.scene, target));
    assert_ok(tl_node_move(s.scene, eye, (tl_vec3){4, 4, 4}));
    assert_near(transform_of(&s, eye).rotation.w, last.w, 0);
    close_studio(&s);
}

static void a_matrix_comes_apart_and_goes_back_together(void **state)
{
    (void)state;
    dice d = {2};
    for (int trial = 0; trial < 500; trial++) {
        tl_transform t = {roll_vec3(&d, 9), roll_turn(&d), roll_vec3(&d, 3)};
        t.scale.x *= (float)(trial % 3 != 0);
        t.scale.z *= (float)(trial % 5 != 0);
        const tl_mat34 matrix = tl_mat34_from_transform(&t);
        const tl_transform apart = tl_transform_from_mat34(&matrix);
        double expected[3] = {1, 2, 3}, found[3] = {1, 2, 3};
        transform_point(&t, expected);
        transform_point(&apart, found);
        for (int i = 0; i < 3; i++) {
            assert_near(found[i], expected[i], 1e-4);
        }
    }
    const tl_mat34 mirror = {{{-2, 0, 0, 5}, {0, 4, 0, 5}, {0, 0, 8, 5}}},
                   normals = tl_mat34_for_normals(&mirror);
    assert_vec3_near(tl_mat34_point(&normals, (tl_vec3){1, 1, 1}), -1, 0.5, 0.25, 1e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_million_changes_agree_with_a_naive_model_and_take_no_memory),
        cmocka_unit_test(a_stale_handle_changes_nothing),
        cmocka_unit_test(names_are_found_within_a_branch),
        cmocka_unit_test(a_follower_faces_its_target_from_under_any_parent),
        cmocka_unit_test(a_matrix_comes_apart_and_goes_back_together),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
