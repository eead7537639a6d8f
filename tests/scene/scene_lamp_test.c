// Which lamps a node gets, and how they come and go.
#include "scene/studio.h"

// The header's equation, for a point in the list's space.
static double light_from(const tl_draw_lamp *lamp, tl_vec3 at)
{
    if (lamp->kind == TL_LAMP_DIRECTIONAL) {
        return lamp->color.g;
    }
    const double d = distance_between(lamp->position, at);
    const double along =
        ((at.x - lamp->position.x) * lamp->direction.x + (at.y - lamp->position.y) * lamp->direction.y +
         (at.z - lamp->position.z) * lamp->direction.z) /
        d;
    const double cone = fmin(fmax(along * lamp->cone_scale + lamp->cone_offset, 0), 1);
    return lamp->color.g / (lamp->constant + lamp->linear * d + lamp->quadratic * d * d) *
           fmax(1 - pow(d * lamp->inverse_range, 4), 0) * cone * cone;
}

static float share_of(const tl_draw_list *list, const tl_draw *draw, tl_node lamp)
{
    for (int i = 0; i < draw->lamp_count; i++) {
        if (list->lamps[draw->lamps[i]].node.id == lamp.id) {
            return draw->lamp_shares[i];
        }
    }
    return 0;
}

static void a_node_gets_the_four_lamps_that_give_it_most(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    dice d = {1};
    assert_ok(tl_node_move(s.scene, s.view.camera, (tl_vec3){0, 0, 100}));
    for (int i = 0; i < 300; i++) {
        const tl_lamp_desc lamp = {i % 3 ? TL_LAMP_POINT : TL_LAMP_SPOT,
                                   .intensity = (float)roll_real(&d, 1, 20),
                                   .linear = (float)(i % 2),
                                   .quadratic = 1,
                                   .range = (float)roll_real(&d, 3, 25),
                                   .inner_cone = 44.99F};
        add(&s, (tl_node_desc){.transform = {roll_vec3(&d, 30), .rotation = roll_turn(&d)}, .lamp = &lamp});
        add(&s, (tl_node_desc){.transform = {roll_vec3(&d, 40), .scale = {1e-4F, 1e-4F, 1e-4F}},
                               .mesh = s.square});
    }
    assert_int_equal(build(&s)->lamp_count, 300);
    int crowded = 0;
    for (const tl_draw *draw = s.list->draws; draw < s.list->draws + s.list->draw_count; draw++) {
        const tl_vec3 at = tl_mat34_point(&draw->model, (tl_vec3){0});
        double weakest_in = INFINITY, strongest_out = 0;
        for (const tl_draw_lamp *lamp = s.list->lamps; lamp < s.list->lamps + 300; lamp++) {
            const double light = light_from(lamp, at);
            if (share_of(s.list, draw, lamp->node) == 1) {
                weakest_in = lamp->kind == TL_LAMP_SPOT ? weakest_in : fmin(weakest_in, light);
            } else {
                strongest_out = fmax(strongest_out, light);
            }
        }
        assert_true(strongest_out <= (draw->lamp_count == 4 ? weakest_in * 1.001 : 0));
        crowded += strongest_out > 0;
    }
    assert_true(crowded > 50);
    close_studio(&s);
}

static void lamps_fade_as_a_node_walks_past_them(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    tl_node lamps[30];
    float before[30];
    for (int i = 0; i < 30; i++) {
        lamps[i] = add(&s, (tl_node_desc){.transform.position = {(float)i * 2 - 30, 2, -50},
                                          .lamp = &(tl_lamp_desc){.intensity = 5}});
    }
    const tl_node walker = add(&s, (tl_node_desc){.mesh = s.square});
    assert_ok(
        tl_node_glide(s.scene, walker, (tl_vec3){-21, 0, -50}, (tl_vec3){21, 0, -50}, 0, TL_SECONDS(20)));
    for (int frame = 0; frame <= 21 * 50; frame++) {
        tl_scene_set_time(s.scene, TL_MILLISECONDS(20) * frame);
        const tl_draw *draw = build(&s)->draws;
        for (int i = 0; i < 30; i++) {
            const float share = share_of(s.list, draw, lamps[i]);
            assert_near(share, frame ? before[i] : (float)(i >= 3 && i <= 6), frame ? 0.0801 : 0);
            before[i] = share;
        }
    }
    for (int i = 0; i < 30; i++) {
        assert_near(before[i], i >= 24 && i <= 27, 0);
    }
    close_studio(&s);
}

static void a_new_lamp_waits_for_the_one_that_it_displaces(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    add(&s, (tl_node_desc){.transform.position.z = -5, .mesh = s.square});
    tl_node suns[5];
    for (int i = 0; i < 5; i++) {
        tl_scene_set_time(s.scene, TL_MILLISECONDS(50) * i);
        suns[i] =
            add(&s, (tl_node_desc){.lamp = &(tl_lamp_desc){TL_LAMP_DIRECTIONAL, .intensity = (float)i + 1}});
        assert_near(share_of(s.list, build(&s)->draws, suns[i]), i < 4, 0);
    }
    const double leaving[] = {0.8, 0.55, 0.3, 0.05, 0, 0, 0, 0, 0},
                 coming[] = {0, 0, 0, 0, 0, 0.25, 0.5, 0.75, 1};
    for (int i = 0; i < 9; i++) {
        tl_scene_set_time(s.scene, TL_MILLISECONDS(200 + 62.5 * i));
        assert_near(share_of(s.list, build(&s)->draws, suns[0]), leaving[i], 1e-5);
        assert_near(share_of(s.list, s.list->draws, suns[4]), coming[i], 1e-5);
    }
    close_studio(&s);
}

static void a_lamp_reaches_the_list_as_it_was_described(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    const tl_lamp_desc spot = {TL_LAMP_SPOT, {1, 0.5F, 1}, 8, 0, 0, 2, 10, 30, 60, .mask = 2};
    add(&s, (tl_node_desc){.transform = {{0, 3, -9}, tl_quat_facing((tl_vec3){0, -1, 0}), {7, 7, 7}},
                           .lamp = &spot});
    add(&s, (tl_node_desc){.transform.position.z = 500, .lamp = &(tl_lamp_desc){0}});
    add(&s, (tl_node_desc){.lamp = &(tl_lamp_desc){.off = true}});
    const tl_node floor = add(&s, (tl_node_desc){.transform.position.z = -9, .mesh = s.square});
    assert_int_equal(build(&s)->lamp_count, 1);
    assert_int_equal(s.list->draws[0].lamp_count, 0);
    assert_near(light_from(s.list->lamps, (tl_vec3){0, 1, -9}), 0.5 * (1 - 0.0016), 1e-5);
    assert_near(light_from(s.list->lamps, (tl_vec3){1, 2, -9}),
                0.9996 * pow((sqrt(0.5) - 0.5) / (sqrt(0.75) - 0.5), 2), 1e-5);
    assert_ok(tl_node_set_mask(s.scene, floor, 3));
    assert_int_equal(build(&s)->draws[0].lamp_count, 1);
    assert_int_equal(tl_node_set_lamp(s.scene, floor, &(tl_lamp_desc){.inner_cone = 50}), TL_ERROR_INVALID);
    assert_error_has(&s, TL_ERROR_INVALID, "lamp.inner_cone is 50");
    assert_ok(tl_node_set_lamp(s.scene, floor, &(tl_lamp_desc){0}));
    const tl_draw *draw = build(&s)->draws;
    assert_near(1 / s.list->lamps[s.list->lamps[1].node.id == floor.id].inverse_range, sqrt(1023), 1e-3);
    assert_int_equal(draw->lamp_count, 2);
    close_studio(&s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_node_gets_the_four_lamps_that_give_it_most),
        cmocka_unit_test(lamps_fade_as_a_node_walks_past_them),
        cmocka_unit_test(a_new_lamp_waits_for_the_one_that_it_displaces),
        cmocka_unit_test(a_lamp_reaches_the_list_as_it_was_described),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
