// What a camera sees: culling, order, matrices, framing and picking.
#include "scene/studio.h"

enum {
    THINGS = 1500
};

// How far a sphere is inside the nearest side of what a camera sees.
static double depth_in_view(const tl_transform *eye, const tl_camera_desc *lens, double aspect, tl_vec3 at,
                            double radius)
{
    double p[3] = {(double)at.x - eye->position.x, (double)at.y - eye->position.y,
                   (double)at.z - eye->position.z};
    turn_point((tl_quat){eye->rotation.x, eye->rotation.y, eye->rotation.z, -eye->rotation.w}, p);
    const double up = lens->field_of_view * PI / 360, across = atan(tan(up) * aspect), ahead = -p[2];
    double depth = fmin(ahead - lens->near_plane, lens->far_plane > 0 ? lens->far_plane - ahead : INFINITY);
    if (lens->height > 0) {
        return radius +
               fmin(depth, fmin(lens->height * aspect / 2 - fabs(p[0]), lens->height / 2 - fabs(p[1])));
    }
    depth = fmin(depth, ahead * sin(across) - fabs(p[0]) * cos(across));
    return radius + fmin(depth, ahead * sin(up) - fabs(p[1]) * cos(up));
}

static void culling_agrees_with_brute_force_as_things_move_rest_and_go(void **state)
{
    (void)state;
    static tl_node nodes[THINGS];
    static tl_vec3 places[THINGS];
    static float sizes[THINGS];
    studio s;
    open_studio(&s, THINGS + 1);
    s.view.width = 300;
    s.view.height = 200;
    dice d = {7};
    uint32_t seen = 0;
    for (int frame = 0; frame < 300; frame++) {
        for (int change = 0; change < (frame ? 12 : THINGS); change++) {
            const int i = frame ? roll_int(&d, 0, THINGS - 1) : change;
            places[i] = roll_vec3(&d, 100);
            if (frame && change % 3) {
                assert_ok(tl_node_move(s.scene, nodes[i], places[i]));
                continue;
            }
            tl_node_remove(s.scene, nodes[i]);
            sizes[i] = (float)exp(roll_real(&d, -3, 3));
            // The colour carries its number.
            nodes[i] = add(
                &s, (tl_node_desc){.transform = {places[i], roll_turn(&d), {sizes[i], sizes[i], sizes[i]}},
                                   .mesh = s.square,
                                   .color_mask = {(float)i, 0, 0, 1}});
        }
        const tl_transform eye = {roll_vec3(&d, 100), .rotation = roll_turn(&d)};
        const tl_camera_desc lens = {(float)roll_real(&d, 20, 120), 2, frame % 2 ? 90 : 0,
                                     frame % 6 == 1 ? 70 : 0};
        assert_ok(tl_node_set_transform(s.scene, s.view.camera, &eye));
        assert_ok(tl_node_set_camera(s.scene, s.view.camera, &lens));
        int drawn[THINGS] = {0};
        seen += build(&s)->draw_count;
        for (uint32_t i = 0; i < s.list->draw_count; i++) {
            drawn[(int)s.list->draws[i].color_mask.r]++;
        }
        for (int i = 0; i < THINGS; i++) {
            const double depth = depth_in_view(&eye, &lens, 1.5, places[i], sizes[i] * sqrt(2));
            assert_true(fabs(depth) < 1e-3 || drawn[i] == (depth > 0));
        }
    }
    assert_in_range(seen, 10000, THINGS * 100);
    close_studio(&s);
}

// Either would make a tree that was not kept balanced as deep as it is large.
static void things_in_one_place_or_in_a_row_are_all_found(void **state)
{
    (void)state;
    for (int step = 0; step < 2; step++) {
        studio s;
        open_studio(&s, 10001);
        tl_node nodes[10000];
        for (int i = 0; i < 10000; i++) {
            nodes[i] =
                add(&s, (tl_node_desc){.transform.position.z = (float)(-5 - i * i * step), .mesh = s.square});
        }
        assert_int_equal(build(&s)->draw_count, 10000);
        for (int i = 0; i < 10000; i++) {
            assert_ok(i % 100 ? tl_node_remove(s.scene, nodes[i]) : TL_OK);
        }
        assert_int_equal(build(&s)->draw_count, 100);
        close_studio(&s);
    }
}

static void a_sheared_mesh_stays_in_its_sphere(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    const tl_node parent = add(&s, (tl_node_desc){.transform = {{0, 0, -5}, .scale = {10, 1, 1}}});
    const tl_node node = add(&s, (tl_node_desc){.parent = parent,
                                                .transform.rotation = tl_quat_turn((tl_vec3){0, 0, 1}, 45),
                                                .mesh = s.square});
    // Its tip is 14.14 from its centre, and the view ends at 5.
    assert_ok(tl_node_move(s.scene, parent, (tl_vec3){19, 0, -5}));
    tl_sphere sphere;
    assert_ok(tl_node_sphere(s.scene, node, &sphere));
    assert_near(sphere.radius, 14.15, 0.01);
    assert_int_equal(build(&s)->draw_count, 1);
    assert_ok(tl_node_show(s.scene, parent, false));
    assert_int_equal(build(&s)->draw_count, 0);
    assert_ok(tl_node_show(s.scene, parent, true));
    assert_ok(tl_node_set_transform(s.scene, parent, &(tl_transform){{0, 0, -5}, .scale = {1, -1, 1}}));
    assert_true(build(&s)->draws[0].mirrored);
    s.view.mask = 2;
    assert_int_equal(build(&s)->draw_count, 0);
    close_studio(&s);
}

static void draws_go_by_priority_then_state_and_blended_ones_from_the_back(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    tl_material materials[12];
    for (int i = 0; i < 12; i++) {
        materials[i] = tl_material_add(
            s.scene, &(tl_material_desc){.alpha = (tl_alpha)(i % 4), .priority = i % 3 * 127 - 128});
    }
    const tl_mesh meshes[] = {s.square,
                              tl_mesh_add(s.scene, &(tl_mesh_desc){.parts = &square_part, .part_count = 1})};
    dice d = {3};
    for (int i = 0; i < 1000; i++) {
        add(&s, (tl_node_desc){.transform.position.z = (float)roll_real(&d, -50, 1),
                               .mesh = meshes[i / 12 % 2],
                               .material = materials[i % 12],
                               .color_mask = {1, 1, 1, i % 7 ? 1 : 0.5F}});
    }
    assert_int_equal(build(&s)->draw_count, 1000);
    int states = 0;
    for (const tl_draw *b = s.list->draws, *a = NULL; b < s.list->draws + 1000; a = b++) {
        const bool blended = b->alpha >= TL_ALPHA_BLEND;
        assert_int_equal(blended, b->material->desc.alpha >= TL_ALPHA_BLEND || b->color_mask.a < 1);
        states += !blended && (!a || a->material != b->material || a->geometry != b->geometry);
        assert_true(!a || a->material->desc.priority <= b->material->desc.priority);
        if (a && a->material->desc.priority == b->material->desc.priority && a->alpha >= TL_ALPHA_BLEND) {
            assert_true(blended && a->model.rows[2][3] <= b->model.rows[2][3] + 1e-5F);
        }
    }
    assert_int_equal(states, 6 * 2);
    close_studio(&s);
}

static tl_vec3 to_clip_space(const tl_draw_list *list, tl_vec3 p)
{
    float clip[4];
    for (int i = 0; i < 4; i++) {
        const float *m = list->view_projection.m + i;
        clip[i] = m[0] * p.x + m[4] * p.y + m[8] * p.z + m[12];
    }
    return (tl_vec3){clip[0] / clip[3], clip[1] / clip[3], clip[2] / clip[3]};
}

static void a_pixel_s_ray_projects_back_to_that_pixel(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    s.view = (tl_scene_view){s.view.camera, 400, .height = 200};
    dice d = {4};
    const tl_camera_desc lenses[] = {{60, 1, 9, 0}, {60, 1, 0, 0}, {0, 1, 9, 5}};
    for (int i = 0; i < 3; i++) {
        assert_ok(tl_node_set_transform(s.scene, s.view.camera,
                                        &(tl_transform){{5, 6, 7}, roll_turn(&d), {3, 3, 3}}));
        assert_ok(tl_node_set_camera(s.scene, s.view.camera, &lenses[i]));
        tl_ray r;
        assert_ok(tl_camera_ray(s.scene, s.view.camera, 300, 25, 400, 200, &r));
        const tl_vec3 on = {r.origin.x + r.direction.x * 4 - 5, r.origin.y + r.direction.y * 4 - 6,
                            r.origin.z + r.direction.z * 4 - 7};
        const tl_vec3 clip = to_clip_space(build(&s), on);
        const double ahead = -tl_mat34_point(&s.list->view, on).z;
        const double depths[] = {1.25 - 2.25 / ahead, 1 - 2 / ahead, (ahead - 5) / 4};
        assert_vec3_near(clip, 0.5, 0.75, depths[i], 1e-4);
    }
    close_studio(&s);
}

static void a_staged_model_fills_the_picture_and_is_lit(void **state)
{
    (void)state;
    const float sizes[] = {0.001F, 1, 5000};
    for (int trial = 0; trial < 6; trial++) {
        studio s;
        open_studio(&s, 0);
        const float size = sizes[trial % 3];
        const tl_node subject =
            add(&s, (tl_node_desc){.transform = {{9 * size, 0, 0}, .scale = {size, size, size}},
                                   .mesh = s.square});
        const tl_stage_desc stage = {subject, trial % 2 ? 300 : 100, .height = 200};
        s.view = (tl_scene_view){tl_scene_stage(s.scene, &stage, NULL), stage.width, .height = 200};
        const tl_draw *draw = build(&s)->draws;
        float widest = 0;
        for (uint32_t i = 0; i < draw->geometry->vertex_count; i++) {
            const tl_vec3 clip = to_clip_space(s.list, shade_vertex(draw, i));
            widest = fmaxf(widest, fmaxf(fabsf(clip.x), fabsf(clip.y)));
            assert_near(clip.z, 0, 1);
        }
        assert_near(widest, 0.92, 0.05);
        assert_int_equal(draw->lamp_count, 3);
        assert_true(s.list->look.ambient.g > 0);
        assert_int_equal(tl_scene_stage(s.scene, NULL, NULL).id,
                         tl_node_next(s.scene, (tl_node){0}, (tl_node){0}).id);
        assert_int_equal(build(&s)->lamp_count, 3);
        close_studio(&s);
    }
}

static void picking_finds_the_nearest_square_as_brute_force_does(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    dice d = {9};
    tl_node nodes[300];
    tl_vec3 places[300];
    for (int i = 0; i < 300; i++) {
        places[i] = roll_vec3(&d, 10);
        nodes[i] =
            add(&s, (tl_node_desc){.transform.position = places[i], .mesh = s.square, .mask = 1U << i % 2});
    }
    int hits = 0;
    for (int trial = 0; trial < 1000; trial++) {
        const tl_ray ray = {roll_vec3(&d, 10), roll_vec3(&d, 3), trial % 3 ? 0 : 4, (uint32_t)trial % 2};
        const double unit = distance_between(ray.direction, (tl_vec3){0});
        double nearest = ray.length > 0 ? ray.length : INFINITY;
        tl_node expected = {0};
        places[trial % 100] = roll_vec3(&d, 10);
        assert_ok(tl_node_move(s.scene, nodes[trial % 100], places[trial % 100]));
        for (int i = 0; i < 300; i += 1 + (int)ray.mask) {
            const double t = ((double)places[i].z - ray.origin.z) / ray.direction.z;
            const double x = ray.origin.x + t * ray.direction.x - places[i].x,
                         y = ray.origin.y + t * ray.direction.y - places[i].y;
            if (t >= 0 && t * unit < nearest && fabs(x) <= 1 && fabs(y) <= 1) {
                nearest = t * unit;
                expected = nodes[i];
            }
        }
        tl_hit hit;
        assert_int_equal(tl_scene_pick(s.scene, &ray, &hit), expected.id != 0);
        assert_int_equal(hit.node.id, expected.id);
        if (expected.id) {
            assert_near(hit.distance, nearest, 1e-3);
            assert_near(distance_between(hit.point, ray.origin), nearest, 1e-3);
            assert_vec3_near(hit.normal, 0, 0, ray.direction.z > 0 ? -1 : 1, 1e-5);
            hits++;
        }
    }
    assert_in_range(hits, 100, 900);
    close_studio(&s);
}

static void a_map_scrolls_as_finely_after_an_hour_or_a_month(void **state)
{
    (void)state;
    studio s;
    open_studio(&s, 0);
    const tl_texture texture =
        tl_texture_add(s.scene, &(tl_texture_desc){.bitmap = {"\xff", 1, 1, TL_TEXELS_L8}});
    tl_material_desc desc = {
        .maps[TL_MAP_DIFFUSE] = {texture, .scale = {2, 3}, .rotation = 90, .scroll = {0.75F, -0.5F}}};
    add(&s, (tl_node_desc){
                .transform.position.z = -3, .mesh = s.square, .material = tl_material_add(s.scene, &desc)});
    uint32_t version = 0;
    for (tl_time hours = 1; hours < 1000; hours *= 720) {
        tl_scene_set_time(s.scene, TL_SECONDS(3600) * hours + TL_MILLISECONDS(1));
        const tl_draw_material *material = build(&s)->draws[0].material;
        const float *u = material->maps[TL_MAP_DIFFUSE].transform[0],
                    *v = material->maps[TL_MAP_DIFFUSE].transform[1];
        // KHR_texture_transform: a quarter turn takes (u, v) to (v, -u).
        assert_vec3_near(((tl_vec3){u[0], u[1], u[2]}), 0, 3, 0.00075, 1e-6);
        assert_vec3_near(((tl_vec3){v[0], v[1], v[2]}), -2, 0, -0.0005, 1e-6);
        assert_int_not_equal(material->stamp.version, version);
        version = material->stamp.version;
    }
    close_studio(&s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(culling_agrees_with_brute_force_as_things_move_rest_and_go),
        cmocka_unit_test(things_in_one_place_or_in_a_row_are_all_found),
        cmocka_unit_test(a_sheared_mesh_stays_in_its_sphere),
        cmocka_unit_test(draws_go_by_priority_then_state_and_blended_ones_from_the_back),
        cmocka_unit_test(a_pixel_s_ray_projects_back_to_that_pixel),
        cmocka_unit_test(a_staged_model_fills_the_picture_and_is_lit),
        cmocka_unit_test(picking_finds_the_nearest_square_as_brute_force_does),
        cmocka_unit_test(a_map_scrolls_as_finely_after_an_hour_or_a_month),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
