// Keys, playing, cross-fades and glides.
#include "scene/studio.h"

static const float one_and_three[] = {1, 3};

static tl_clip clip_of(studio *s, tl_track_desc track)
{
    track.node_name = track.node_name ? track.node_name : "bone";
    track.key_count = 2;
    track.times = one_and_three;
    const tl_clip clip = tl_clip_add(s->scene, &(tl_clip_desc){.tracks = &track, .track_count = 1});
    assert_true(clip.id);
    return clip;
}

static tl_transform pose_at(studio *s, tl_node node, double seconds)
{
    tl_scene_set_time(s->scene, TL_SECONDS(seconds));
    return transform_of(s, node);
}

static void step_linear_and_cubic_keys_follow_their_equations(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    const tl_node bone = add(&s, (tl_node_desc){.name = "bone"});
    const float plain[] = {1, 0, 0, 27, 0, 0};
    // t^3 and its slope, at 1 and 3. The slopes before the first key and after the last do not count.
    const float cubic[] = {99, 0, 0, 1, 0, 0, 3, 0, 0, 27, 0, 0, 27, 0, 0, 99, 0, 0};
    for (tl_interpolation kind = TL_KEYS_LINEAR; kind <= TL_KEYS_CUBIC; kind++) {
        tl_scene_set_time(s.scene, 0);
        const tl_clip clip = clip_of(
            &s, (tl_track_desc){.interpolation = kind, .values = kind == TL_KEYS_CUBIC ? cubic : plain});
        assert_ok(tl_node_play(s.scene, bone, &(tl_play_desc){.clip = clip}));
        for (int eighth = 32; eighth >= 0; eighth--) {
            const double t = fmin(fmax(eighth / 8.0, 1), 3),
                         expected[] = {1 + 13 * (t - 1), t < 3 ? 1 : 27, t * t * t};
            assert_near(pose_at(&s, bone, eighth / 8.0).position.x, expected[kind], 1e-5);
        }
    }
    close_studio(&s);
}

static void every_key_of_a_long_track_is_found(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    const tl_node bone = add(&s, (tl_node_desc){.name = "bone"});
    float times[37], values[37][3] = {{0}};
    for (int i = 0; i < 37; i++) {
        times[i] = (float)(i / 10.0);
        values[i][1] = (float)i;
    }
    const tl_track_desc track = {{0}, "bone", TL_TRACK_SCALE, TL_KEYS_STEP, 37, times, .values = values[0]};
    const tl_clip clip = tl_clip_add(s.scene, &(tl_clip_desc){.tracks = &track, .track_count = 1});
    assert_ok(tl_node_play(s.scene, bone, &(tl_play_desc){.clip = clip}));
    for (int i = 0; i < 74; i++) {
        tl_scene_set_time(s.scene, TL_MILLISECONDS(50) * i);
        assert_vec3_near(transform_of(&s, bone).scale, 0, floor(i / 2.0), 0, 0);
    }
    close_studio(&s);
}

static void rotations_take_the_short_arc_at_a_steady_rate(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    const tl_node bone = add(&s, (tl_node_desc){.name = "bone"});
    const float keys[] = {0, 0, 0, 1, 0, -(float)sin(80 * PI / 180), 0, -(float)cos(80 * PI / 180)};
    const tl_clip clip = clip_of(&s, (tl_track_desc){.property = TL_TRACK_ROTATION, .values = keys});
    assert_ok(tl_node_play(s.scene, bone, &(tl_play_desc){.clip = clip}));
    for (int i = 0; i < 8; i++) {
        const tl_quat q = pose_at(&s, bone, 1 + i / 4.0).rotation;
        assert_near(2 * atan((double)q.y / q.w) * 180 / PI, 20 * i, 1e-3);
    }
    close_studio(&s);
}

static void a_clip_starts_in_the_past_or_future_and_loops_for_weeks(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    const tl_node bone = add(&s, (tl_node_desc){"bone", .transform.position.x = -5});
    const tl_clip clip = clip_of(&s, (tl_track_desc){.values = (float[]){1, 0, 0, 3, 0, 0}});
    assert_int_equal(tl_clip_length(s.scene, clip), TL_SECONDS(3));
    assert_ok(tl_node_play(s.scene, bone, &(tl_play_desc){clip, .delay = TL_SECONDS(10)}));
    assert_near(pose_at(&s, bone, 9).position.x, -5, 0);
    assert_near(pose_at(&s, bone, 12).position.x, 2, 1e-6);
    assert_true(tl_node_is_playing(s.scene, bone));
    assert_near(pose_at(&s, bone, 30).position.x, 3, 0);
    assert_false(tl_node_is_playing(s.scene, bone));
    assert_ok(tl_node_play(s.scene, bone, &(tl_play_desc){clip, -TL_SECONDS(1.5), .loop = true}));
    assert_near(pose_at(&s, bone, 30).position.x, 1.5, 1e-6);
    assert_near(pose_at(&s, bone, 3000000.001).position.x, 1.501, 1e-5);
    tl_scene_set_time(s.scene, 0);
    assert_ok(tl_node_play(s.scene, bone, &(tl_play_desc){clip, .speed = -2}));
    assert_near(pose_at(&s, bone, 0.25).position.x, 2.5, 1e-6);
    assert_ok(tl_node_stop(s.scene, bone));
    assert_near(pose_at(&s, bone, 1).position.x, 2.5, 1e-6);
    close_studio(&s);
}

static void a_cross_fade_mixes_clips_even_when_it_is_interrupted(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    const tl_node bone = add(&s, (tl_node_desc){"bone", .transform.position.x = 100});
    const tl_clip ten = clip_of(&s, (tl_track_desc){.values = (float[]){10, 0, 0, 10, 0, 0}});
    const tl_clip twenty = clip_of(&s, (tl_track_desc){.values = (float[]){20, 0, 0, 20, 0, 0}});
    const tl_clip grow =
        clip_of(&s, (tl_track_desc){.property = TL_TRACK_SCALE, .values = (float[]){5, 5, 5, 5, 5, 5}});
    assert_ok(tl_node_play(s.scene, bone, &(tl_play_desc){.clip = ten}));
    assert_ok(tl_node_play(s.scene, bone, &(tl_play_desc){twenty, .fade = TL_SECONDS(4)}));
    assert_near(pose_at(&s, bone, 1).position.x, 12.5, 1e-5);
    assert_ok(tl_node_play(s.scene, bone, &(tl_play_desc){grow, .fade = TL_SECONDS(2)}));
    assert_near(pose_at(&s, bone, 1).position.x, 12.5, 1e-5);
    assert_near(pose_at(&s, bone, 2).position.x, (15 + 100) / 2.0, 1e-5);
    assert_near(pose_at(&s, bone, 2).scale.x, 3, 1e-5);
    assert_near(pose_at(&s, bone, 3).position.x, 100, 0);
    assert_ok(tl_node_play(s.scene, bone, &(tl_play_desc){ten, .over = true}));
    assert_near(pose_at(&s, bone, 4).position.x, 10, 0);
    assert_near(pose_at(&s, bone, 4).scale.x, 5, 0);
    for (int i = 0; i < 3 * TL_PLAYING_MAX; i++) {
        assert_ok(tl_node_play(s.scene, bone, &(tl_play_desc){twenty, .fade = TL_SECONDS(1)}));
    }
    assert_near(pose_at(&s, bone, 5).position.x, 20, 0);
    assert_ok(tl_node_play(s.scene, bone, NULL));
    assert_near(pose_at(&s, bone, 5).position.x, 100, 0);
    assert_near(pose_at(&s, bone, 5).scale.x, 1, 0);
    close_studio(&s);
}

static void a_clip_fits_any_skeleton_with_its_names_and_each_copy_has_its_own_time(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    const tl_node_desc own[] = {{.name = "knee"}, {.name = "knee"}, {.name = "tail"}};
    const tl_node_desc other[] = {
        {"hip", .parent = {0}}, {"shin", .parent = {TL_NTH(2)}}, {"knee", .parent = {TL_NTH(0)}}};
    const float values[] = {1, 0, 0, 3, 0, 0};
    const tl_track_desc tracks[] = {{{TL_NTH(1)}, .key_count = 2, .times = one_and_three, .values = values},
                                    {{TL_NTH(2)}, .key_count = 2, .times = one_and_three, .values = values}};
    const tl_clip_desc kick = {.name = "kick", .tracks = tracks, .track_count = 2};
    const tl_model moves = tl_model_add(
        s.scene, &(tl_model_desc){.nodes = own, .node_count = 3, .clips = &kick, .clip_count = 1});
    const tl_clip clip = tl_model_find_clip(s.scene, moves, "kick");
    const tl_model_desc stranger = {.key = "stranger", .nodes = other, .node_count = 3};
    const tl_node roots[] = {place(&s, &stranger), place(&s, &stranger),
                             tl_model_place(s.scene, moves, NULL)};
    for (int i = 0; i < 3; i++) {
        assert_ok(tl_node_play(s.scene, roots[i], &(tl_play_desc){clip, .delay = TL_MILLISECONDS(250) * i}));
    }
    assert_near(pose_at(&s, tl_node_find(s.scene, roots[0], "knee"), 2).position.x, 2, 1e-6);
    assert_near(pose_at(&s, tl_node_find(s.scene, roots[0], "shin"), 2).position.x, 0, 0);
    assert_near(pose_at(&s, tl_node_find(s.scene, roots[1], "knee"), 2).position.x, 1.75, 1e-6);
    const tl_node first_knee = tl_node_find(s.scene, roots[2], "knee");
    assert_near(pose_at(&s, first_knee, 2).position.x, 0, 0);
    assert_near(pose_at(&s, tl_node_next(s.scene, roots[2], first_knee), 2).position.x, 1.5, 1e-6);
    assert_int_equal(tl_node_play(s.scene, s.view.camera, &(tl_play_desc){.clip = clip}), TL_ERROR_INVALID);
    assert_error_has(&s, TL_ERROR_INVALID, "\"kick\" moves no node");

    // A clip outlives its model for as long as it plays, and a node may go while it does.
    assert_ok(tl_model_release(s.scene, moves));
    assert_ok(tl_node_remove(s.scene, roots[2]));
    assert_ok(tl_node_remove(s.scene, tl_node_find(s.scene, roots[1], "knee")));
    assert_near(pose_at(&s, tl_node_find(s.scene, roots[0], "knee"), 2.5).position.x, 2.5, 1e-6);
    assert_ok(tl_node_remove(s.scene, roots[0]));
    assert_ok(tl_node_remove(s.scene, roots[1]));
    assert_null(tl_clip_name(s.scene, clip));
    close_studio(&s);
}

static void a_glide_goes_between_two_places_and_times(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    const tl_node node = add(&s, (tl_node_desc){0});
    assert_ok(
        tl_node_glide(s.scene, node, (tl_vec3){1, 0, 0}, (tl_vec3){5, 8, 0}, TL_SECONDS(2), TL_SECONDS(6)));
    assert_vec3_near(pose_at(&s, node, 0).position, 1, 0, 0, 0);
    assert_vec3_near(pose_at(&s, node, 3).position, 2, 2, 0, 1e-6);
    assert_vec3_near(pose_at(&s, node, 9).position, 5, 8, 0, 0);
    assert_ok(tl_node_glide(s.scene, node, (tl_vec3){0}, (tl_vec3){1, 1, 1}, 0, TL_SECONDS(20)));
    assert_ok(tl_node_move(s.scene, node, (tl_vec3){0, 0, 4}));
    assert_vec3_near(pose_at(&s, node, 10).position, 0, 0, 4, 0);
    close_studio(&s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(step_linear_and_cubic_keys_follow_their_equations),
        cmocka_unit_test(every_key_of_a_long_track_is_found),
        cmocka_unit_test(rotations_take_the_short_arc_at_a_steady_rate),
        cmocka_unit_test(a_clip_starts_in_the_past_or_future_and_loops_for_weeks),
        cmocka_unit_test(a_cross_fade_mixes_clips_even_when_it_is_interrupted),
        cmocka_unit_test(a_clip_fits_any_skeleton_with_its_names_and_each_copy_has_its_own_time),
        cmocka_unit_test(a_glide_goes_between_two_places_and_times),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
