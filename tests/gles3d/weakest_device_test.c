// What has broken engines on phones, as pixels, within the least that ES 2.0 promises.
#include "gles3d/budget.h"
#include "gles3d/studio.h"

#define MOST_JOINTS 45

static void assert_last_program_fits(void)
{
    const budget b = budget_of(spy.last_linked);
    print_message("%d attributes, %d vertex and %d fragment vectors, %.1f varyings, %d units\n", b.attributes,
                  b.vertex_vectors, b.fragment_vectors, b.varyings, b.samplers);
    assert_in_range(b.attributes, 1, 8);
    assert_in_range(b.vertex_vectors, 7, 128);
    assert_in_range(b.fragment_vectors, 1, 16);
    assert_in_range(ceil(b.varyings), 1, 8);
    assert_in_range(b.samplers, 0, 8);
    assert_int_equal(b.fragment_needs_highp, !studio.weakest);
}

// Joint i of a troupe stands on a grid of 7 by 7 places, half a unit apart.
static tl_vec3 place_of_joint(uint32_t joint, float rise)
{
    const uint32_t row = joint / 7;
    return (tl_vec3){(float)(joint % 7) / 2 - 1.5F, (float)row / 2 - 1.5F + rise, 0};
}

// A small square for each joint, all at the origin until they are skinned. Each has every attribute.
static tl_node add_troupe(uint32_t count, float rise, tl_material material, const tl_track_desc *track)
{
    static float positions[MOST_JOINTS * 12], normals[MOST_JOINTS * 12], tangents[MOST_JOINTS * 16];
    static float ones[MOST_JOINTS * 16], uvs[MOST_JOINTS * 8];
    static uint16_t bones[MOST_JOINTS * 4];
    static uint32_t indices[MOST_JOINTS * 6];
    static tl_node_desc nodes[MOST_JOINTS + 1];
    tl_node joints[MOST_JOINTS];
    const tl_part_desc unit = square(material);
    for (uint32_t i = 0; i < count * 4; i++) {
        for (uint32_t c = 0; c < 4; c++) {
            positions[i * 3 + c % 3] = unit.positions[i % 4 * 3 + c % 3] / 8;
            normals[i * 3 + c % 3] = unit.normals[c % 3];
            tangents[i * 4 + c] = unit.tangents[c];
            ones[i * 4 + c] = 1;
        }
        bones[i] = (uint16_t)(i / 4);
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t v = 4 * i;
        memcpy(&indices[6 * i], (uint32_t[]){v, v + 1, v + 2, v + 2, v + 1, v + 3}, sizeof(uint32_t[6]));
        nodes[i] = (tl_node_desc){.transform.position = place_of_joint(i, rise)};
        joints[i].id = TL_NTH(i);
    }
    nodes[count] = (tl_node_desc){.name = "skin", .mesh = {TL_NTH(0)}, .skeleton = {TL_NTH(0)}};
    const tl_part_desc part = {.vertex_count = count * 4,
                               .positions = positions,
                               .normals = normals,
                               .tangents = tangents,
                               .uvs = {uvs, uvs},
                               .colors = ones,
                               .joints = bones,
                               .weights = ones,
                               .influences = 1,
                               .indices = indices,
                               .index_count = count * 6};
    const tl_model model = tl_model_add(
        studio.scene,
        &(tl_model_desc){.nodes = nodes,
                         .node_count = count + 1,
                         .meshes = &(tl_mesh_desc){.parts = &part, .part_count = 1},
                         .mesh_count = 1,
                         .skeletons = &(tl_skeleton_desc){.joints = joints, .joint_count = count},
                         .skeleton_count = 1,
                         .clips = &(tl_clip_desc){.tracks = track, .track_count = 1},
                         .clip_count = track != NULL});
    const tl_node root = tl_model_place(studio.scene, model, NULL);
    assert_int_equal(tl_node_set_material(studio.scene, tl_node_find(studio.scene, root, "skin"), material),
                     TL_OK);
    if (track) {
        const tl_play_desc play = {.clip = tl_model_clip(studio.scene, model, 0)};
        assert_int_equal(tl_node_play(studio.scene, root, &play), TL_OK);
    }
    return root;
}

static void assert_troupe(uint32_t count, float rise, rgb light)
{
    for (uint32_t i = 0; i < count; i++) {
        const tl_vec3 at = place_of_joint(i, rise);
        assert_light(pixel_of(at.x), pixel_of(at.y), light, 2);
    }
}

static void forty_five_joints_four_lamps_and_six_moving_maps_fit(void **state)
{
    (void)state;
    add_sun((tl_vec3){0, 0, -1}, (tl_color3){0.5F, 0, 0});
    add_sun((tl_vec3){0.6F, 0, -0.8F}, (tl_color3){0, 0.5F, 0});
    add_sun((tl_vec3){0, 0.8F, -0.6F}, (tl_color3){0, 0, 0.5F});
    add_sun((tl_vec3){0, 0, -1}, (tl_color3){0.2F, 0.2F, 0.2F});
    set_look((tl_scene_look){.fog_start = 10, .fog_end = 20});
    tl_material_desc desc = {.alpha = TL_ALPHA_MASK,
                             .specular = {1, 1, 1},
                             .emissive = {1, 1, 1},
                             .maps = {plain_map(255, 255, 255, 255), plain_map(128, 128, 255, 255)}};
    for (uint32_t kind = 0; kind < TL_MAP_KINDS; kind++) {
        desc.maps[kind] = kind > TL_MAP_NORMAL ? plain_map(0, 0, 0, 255) : desc.maps[kind];
        desc.maps[kind].scroll.x = (float)kind + 1;
        desc.maps[kind].uv_set = kind % 2;
    }
    const tl_material material = material_of(desc);
    add_troupe(MOST_JOINTS, 0, material, NULL);
    for (int i = 0; i < 4; i++) {
        desc.shading = i == 0 ? TL_SHADING_PER_VERTEX : TL_SHADING_PER_PIXEL;
        desc.metal_rough = i == 2;
        // Four moving maps is the most that leaves a varying for the eye.
        desc.maps[TL_MAP_LIGHT].texture.id *= i < 3;
        desc.maps[TL_MAP_OCCLUSION].texture.id *= i < 3;
        tl_material_set(studio.scene, material, &desc);
        shoot();
        assert_last_program_fits();
        assert_int_equal(count_drawn(), MOST_JOINTS * 16);
        if (!desc.metal_rough) {
            assert_troupe(MOST_JOINTS, 0, (rgb){0.7, 0.6, 0.5});
        }
    }
}

static void two_skeletons_of_different_size_share_a_material_and_a_program(void **state)
{
    (void)state;
    const tl_material material = unlit(1, 0.5F, 0);
    add_troupe(3, 0.25F, material, NULL);
    add_troupe(20, 0, material, NULL);
    add_troupe(2, 3, material, NULL);
    shoot();
    assert_troupe(3, 0.25F, (rgb){1, 0.5, 0});
    assert_troupe(20, 0, (rgb){1, 0.5, 0});
    assert_troupe(2, 3, (rgb){1, 0.5, 0});
    assert_int_equal(count_drawn(), 25 * 16);
    assert_int_equal(spy.program_changes, 1);
}

static void a_vertex_and_its_normal_blend_between_four_joints(void **state)
{
    (void)state;
    add_sun((tl_vec3){-1, 0, 0}, (tl_color3){1, 1, 1});
    const tl_quat turn = tl_quat_turn((tl_vec3){0, 1, 0}, 30);
    const tl_node_desc nodes[] = {{.transform = {{5, 0, 0}, .rotation = turn}},
                                  {.transform = {{0, -5, 0}, .rotation = turn}},
                                  {.transform = {{-5, 0, 0}, .rotation = turn}},
                                  {.transform = {{0, 5, 0}, .rotation = turn}},
                                  {.mesh = {TL_NTH(0)}, .skeleton = {TL_NTH(0)}}};
    tl_part_desc part = square((tl_material){0});
    part.joints = (const uint16_t[]){0, 1, 2, 3, 0, 1, 2, 3, 3, 2, 1, 0, 3, 2, 1, 0};
    part.weights = (const float[]){0.1F, 0.2F, 0.3F, 0.4F, 0.1F, 0.2F, 0.3F, 0.4F,
                                   0.4F, 0.3F, 0.2F, 0.1F, 0.4F, 0.3F, 0.2F, 0.1F};
    const tl_skeleton_desc skeleton = {.joints = (const tl_node[]){{1}, {2}, {3}, {4}}, .joint_count = 4};
    const tl_model_desc desc = {.nodes = nodes,
                                .node_count = 5,
                                .skeletons = &skeleton,
                                .skeleton_count = 1,
                                .meshes = &(tl_mesh_desc){.parts = &part, .part_count = 1},
                                .mesh_count = 1};
    tl_model_place(studio.scene, tl_model_add(studio.scene, &desc), NULL);
    tl_node_set_camera(studio.scene, studio.camera, &(tl_camera_desc){.height = 4});
    shoot();
    // Its centre is at (-1, 1), and it is 2 cos 30 wide, which takes in 28 pixels' centres.
    assert_int_equal(count_drawn(), 28 * 32);
    assert_at(-1.83, 0.03, 0.5, 0.5, 0.5);
    assert_at(-0.17, 1.97, 0.5, 0.5, 0.5);
}

static void sixteen_morphs_act_at_once(void **state)
{
    (void)state;
    // Even ones push the right edge out by 1/8, and odd ones the top edge.
    static const float shifts[2][12] = {{[3] = 0.125F, [9] = 0.125F}, {[7] = 0.125F, [10] = 0.125F}};
    tl_morph_desc morphs[16];
    float weights[16];
    for (int i = 0; i < 16; i++) {
        morphs[i] = (tl_morph_desc){.positions = shifts[i % 2]};
        weights[i] = i % 2 ? -0.5F : 0.75F;
    }
    tl_part_desc part = square(unlit(1, 1, 1));
    part.morphs = morphs;
    const tl_mesh mesh =
        tl_mesh_add(studio.scene, &(tl_mesh_desc){.parts = &part, .part_count = 1, .morph_count = 16});
    const tl_node node = add((tl_node_desc){.mesh = mesh, .morph_weights = weights});
    shoot();
    assert_int_equal(count_drawn(), (32 + 12) * (32 - 8));
    assert_at(1.72, 0.47, 1, 1, 1);
    // A second copy at rest fills in the top.
    add((tl_node_desc){.mesh = mesh});
    tl_node_set_morphs(studio.scene, node, (const float[]){1.75F}, 1);
    shoot();
    assert_int_equal(count_drawn(), 32 * 32 + 14 * 24);
}

static void a_clip_carries_a_mesh_twenty_units_from_its_rest_bounds(void **state)
{
    (void)state;
    const tl_track_desc walk = {.node = {TL_NTH(0)},
                                .key_count = 2,
                                .times = (const float[]){0, 1},
                                .values = (const float[]){0, 0, 0, 20, 0, 0}};
    add_troupe(1, 0, unlit(1, 1, 1), &walk);
    tl_node_move(studio.scene, studio.camera, (tl_vec3){19, 0, 2});
    shoot();
    assert_int_equal(count_drawn(), 0);
    tl_scene_set_time(studio.scene, TL_SECONDS(1));
    shoot();
    assert_int_equal(count_drawn(), 16);
    assert_at(1, 0, 1, 1, 1);
}

static void a_character_a_thousand_units_out_is_lit_as_at_the_origin(void **state)
{
    (void)state;
    tl_node_move(studio.scene, add_troupe(MOST_JOINTS, 0, material_of((tl_material_desc){0}), NULL),
                 (tl_vec3){1000, -1000, 1000});
    tl_node_move(studio.scene, studio.camera, (tl_vec3){1000, -1000, 1002});
    add((tl_node_desc){.transform.position = {1000.25F, -1000, 1000.75F}, .lamp = &(tl_lamp_desc){0}});
    shoot();
    assert_int_equal(count_drawn(), MOST_JOINTS * 16);
    for (uint32_t i = 0; i < MOST_JOINTS; i++) {
        const int column = pixel_of(place_of_joint(i, 0).x), row = pixel_of(place_of_joint(i, 0).y);
        const double square = pow(place_of(column) - 0.25, 2) + pow(place_of(row), 2) + 0.75 * 0.75;
        const double light = 0.75 / sqrt(square) / (1 + square);
        assert_pixel(column, row, light, light, light);
    }
}

// Its square is beyond a 16-bit float, and so is the lamp's intensity.
static void a_wall_a_thousand_units_from_the_camera_is_lit(void **state)
{
    (void)state;
    tl_node_set_transform(studio.scene, add_wall((tl_material_desc){0}),
                          &(tl_transform){{0, 0, -998}, .scale = {1000, 1000, 1000}});
    add((tl_node_desc){.parent = studio.camera,
                       .lamp = &(tl_lamp_desc){TL_LAMP_SPOT, .intensity = 500000, .inner_cone = 40}});
    shoot();
    const double light = 0.5 * pow(1 + pow(place_of(48) / 2, 2), -1.5);
    assert_pixel(48, 32, light, light, light);
}

// Stripes of red, green and blue, each `stripe` texels wide, in 5 rows.
static tl_texture stripes(int32_t stripe)
{
    static uint8_t texels[5 * 300 * 3];
    for (int32_t i = 0; i < 5 * 3 * stripe * 3; i++) {
        texels[i] = i / 3 / stripe % 3 == i % 3 ? 255 : 0;
    }
    return texture_of((tl_bitmap){texels, 3 * stripe, 5, TL_TEXELS_RGB8});
}

static void assert_stripes(const char *colors)
{
    const size_t count = strlen(colors);
    for (size_t i = 0; i < count; i++) {
        const int column = (int)((2 * i + 1) * SIDE / (2 * count));
        assert_pixel(column, 20, colors[i] == 'r', colors[i] == 'g', colors[i] == 'b');
    }
}

static void a_texture_scrolls_exactly_with_the_clock_at_one_hour(void **state)
{
    (void)state;
    add_wall((tl_material_desc){
        .shading = TL_SHADING_UNLIT,
        .maps = {{stripes(1), .sampling.magnify = TL_FILTER_NEAREST, .scroll = {2.5F, 0}}}});
    for (int step = 0; step < 6; step++) {
        // A pixel passes each 6.25 ms. Red ends a third of the way across, less that.
        tl_scene_set_time(studio.scene, TL_SECONDS(3600) + step * 6250);
        shoot();
        assert_pixel(20 - step, 9, 1, 0, 0);
        assert_pixel(21 - step, 9, 0, 1, 0);
    }
}

static void odd_and_large_textures_clamp_repeat_mirror_and_have_mipmaps(void **state)
{
    (void)state;
    const tl_node wall = add_wall((tl_material_desc){0});
    for (int32_t stripe = 7; stripe <= 100; stripe += 93) {
        tl_material_desc desc = {.shading = TL_SHADING_UNLIT,
                                 .maps = {{stripes(stripe),
                                           {TL_WRAP_CLAMP, TL_WRAP_CLAMP, .mipmap = TL_FILTER_NONE},
                                           .scale = {2, 1}}}};
        static const char *const expected[] = {"rgbrgb", "rgbbbb", "rgbbgr"};
        for (int i = 0; i < 3; i++) {
            desc.maps[0].sampling.wrap_u = (tl_wrap)((TL_WRAP_CLAMP + i) % 3);
            tl_node_set_material(studio.scene, wall, material_of(desc));
            shoot();
            assert_stripes(expected[desc.maps[0].sampling.wrap_u]);
        }
        desc.maps[0] = (tl_material_map){desc.maps[0].texture, .scale = {128, 128}};
        tl_node_set_material(studio.scene, wall, material_of(desc));
        shoot();
        // The last mipmap is the mean, if only roughly where a driver halves odd sides.
        const double third = to_light(85);
        assert_light(9, 9, ((rgb){third, third, third}), studio.weakest ? 3 : 60);
    }
}

static void a_mesh_beyond_sixteen_bit_indices_has_no_hole(void **state)
{
    (void)state;
    enum {
        POINTS = 260,
        CELLS = POINTS - 1
    };
    static float positions[POINTS * POINTS][3];
    static uint32_t indices[CELLS * CELLS][6];
    for (uint32_t v = 0; v < POINTS * POINTS; v++) {
        const uint32_t x = v % POINTS, y = v / POINTS;
        positions[v][0] = (float)x * 3 / CELLS - 1.5F;
        positions[v][1] = (float)y * 3 / CELLS - 1.5F;
        if (x < CELLS && y < CELLS) {
            const uint32_t cell[] = {v, v + 1, v + POINTS, v + POINTS, v + 1, v + POINTS + 1};
            memcpy(indices[y * CELLS + x], cell, sizeof cell);
        }
    }
    add((tl_node_desc){.mesh = mesh_of((tl_part_desc){.vertex_count = POINTS * POINTS,
                                                      .positions = *positions,
                                                      .indices = *indices,
                                                      .index_count = CELLS * CELLS * 6,
                                                      .material = unlit(1, 1, 1)})});
    shoot();
    assert_int_equal(count_drawn(), 48 * 48);
}

static void all_comes_back_after_a_lost_context(void **state)
{
    (void)state;
    const tl_material_desc desc = {.shading = TL_SHADING_UNLIT, .maps = {{stripes(7), .offset = {0.5F, 0}}}};
    add_troupe(30, 0, material_of(desc), NULL);
    shoot();
    const tl_gles_counts before = tl_gles_count(studio.gles);
    spy.context->destroy(spy.context);
    tl_gles_lose(studio.gles);
    const tl_gles_counts lost = tl_gles_count(studio.gles);
    assert_int_equal(lost.calls, before.calls);
    assert_int_equal(lost.map_bytes + lost.mesh_bytes + lost.maps + lost.meshes + lost.shaders, 0);
    open_context();
    draw_and_read((tl_gles_target){.width = SIDE, .height = SIDE});
    assert_troupe(30, 0, (rgb){0, 1, 0});
    assert_int_equal(tl_gles_count(studio.gles).map_bytes, before.map_bytes);
    assert_int_equal(tl_gles_count(studio.gles).mesh_bytes, before.mesh_bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCENE_TEST(forty_five_joints_four_lamps_and_six_moving_maps_fit),
        SCENE_TEST(two_skeletons_of_different_size_share_a_material_and_a_program),
        SCENE_TEST(a_vertex_and_its_normal_blend_between_four_joints),
        SCENE_TEST(sixteen_morphs_act_at_once),
        SCENE_TEST(a_clip_carries_a_mesh_twenty_units_from_its_rest_bounds),
        SCENE_TEST(a_character_a_thousand_units_out_is_lit_as_at_the_origin),
        SCENE_TEST(a_wall_a_thousand_units_from_the_camera_is_lit),
        SCENE_TEST(a_texture_scrolls_exactly_with_the_clock_at_one_hour),
        SCENE_TEST(odd_and_large_textures_clamp_repeat_mirror_and_have_mipmaps),
        SCENE_TEST(a_mesh_beyond_sixteen_bit_indices_has_no_hole),
        SCENE_TEST(all_comes_back_after_a_lost_context),
    };
    return RUN_ON_BOTH(tests);
}
