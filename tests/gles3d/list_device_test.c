// The 3D renderer's calls, uploads, memory, targets and failures.
#include "gles3d/studio.h"

static tl_material_desc textured(uint8_t r, uint8_t g, uint8_t b)
{
    return (tl_material_desc){.shading = TL_SHADING_UNLIT, .maps = {plain_map(r, g, b, 255)}};
}

static void a_crowd_costs_a_matrix_and_a_draw_each_and_allocates_nothing(void **state)
{
    (void)state;
    add_sun((tl_vec3){0, 0, -1}, (tl_color3){1, 1, 1});
    const tl_mesh mesh = mesh_of(square((tl_material){0}));
    const tl_material materials[] = {material_of((tl_material_desc){.maps = {plain_map(255, 0, 0, 255)}}),
                                     material_of((tl_material_desc){.maps = {plain_map(0, 255, 0, 255)}})};
    tl_node nodes[100];
    for (int i = 0; i < 100; i++) {
        nodes[i] = add(
            (tl_node_desc){.mesh = mesh, .material = materials[i % 2], .transform.position.z = (float)-i});
    }
    shoot();
    const int allocations = studio.allocations;
    for (int frame = 1; frame < 4; frame++) {
        const tl_gles_counts before = tl_gles_count(studio.gles);
        tl_node_move(studio.scene, nodes[1], (tl_vec3){0, 0, (float)frame / 10});
        shoot();
        const tl_gles_counts after = tl_gles_count(studio.gles);
        assert_at(0, 0, 0, 1, 0);
        assert_int_equal(after.draw_calls - before.draw_calls, 100);
        assert_int_equal(spy.uniform_calls, 100);
        assert_int_equal(spy.program_changes, 1);
        assert_int_equal(spy.texture_changes, 2);
        assert_in_range(after.calls - before.calls, 200, 260);
        assert_int_equal(after.meshes, 1);
        assert_int_equal(after.mesh_uploads + after.image_uploads,
                         before.mesh_uploads + before.image_uploads);
    }
    assert_int_equal(studio.allocations, allocations);
}

static void after_preparing_play_compiles_uploads_and_allocates_nothing(void **state)
{
    (void)state;
    const tl_material_desc desc = {.shading = TL_SHADING_PER_VERTEX, .maps = {plain_map(255, 0, 0, 255)}};
    const tl_mesh unplaced = mesh_of(square(material_of(desc)));
    set_look((tl_scene_look){.background = {0, 0, 1}});
    shoot();
    build_list(true);
    assert_int_equal(tl_gles_prepare_list(studio.gles, studio.list, NULL), TL_OK);
    GL(READPIXELS, ReadPixels)(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, studio.pixels);
    for (int at = 0; at < SIDE * SIDE; at++) {
        assert_pixel(at % SIDE, at / SIDE, 0, 0, 1);
    }
    const tl_gles_counts before = tl_gles_count(studio.gles);
    add((tl_node_desc){.mesh = unplaced});
    for (int lamps = 0; lamps <= 4; lamps++) {
        set_look((tl_scene_look){.fog_start = 50, .fog_end = lamps % 2 ? 100 : 0});
        build_list(false);
        const int allocations = studio.allocations;
        shoot();
        assert_int_equal(studio.allocations, allocations);
        assert_at(0, 0, lamps * 0.2, 0, 0);
        add_sun((tl_vec3){0, 0, -1}, (tl_color3){0.2F, 0.2F, 0.2F});
    }
    const tl_gles_counts after = tl_gles_count(studio.gles);
    assert_int_equal(after.shader_compiles, before.shader_compiles);
    assert_int_equal(after.mesh_uploads + after.image_uploads, before.mesh_uploads + before.image_uploads);
}

static void uploads_follow_what_the_scene_changes_and_releases(void **state)
{
    (void)state;
    shoot();
    const int textures = spy.live_textures, buffers = spy.live_buffers;
    for (int level = 0; level < 3; level++) {
        const tl_material_desc desc = textured(255, 0, 0);
        const tl_material material = material_of(desc);
        const tl_mesh mesh = mesh_of(square(material));
        const tl_node node = add((tl_node_desc){.mesh = mesh});
        tl_texture_release(studio.scene, desc.maps[0].texture);
        tl_material_release(studio.scene, material);
        tl_mesh_release(studio.scene, mesh);
        shoot();
        assert_at(0, 0, 1, 0, 0);
        uint8_t white[16 * 16];
        memset(white, 255, sizeof white);
        tl_texture_set(studio.scene, desc.maps[0].texture, &(tl_bitmap){white, 16, 16, TL_TEXELS_L8});
        shoot();
        assert_at(0, 0, 1, 1, 1);
        tl_gles_counts counts = tl_gles_count(studio.gles);
        assert_int_equal(counts.map_bytes, 256 + 64 + 16 + 4 + 1);
        assert_int_equal(counts.mesh_bytes, 4 * (3 + 3 + 4 + 2) * 4 + 6 * 2);
        tl_node_remove(studio.scene, node);
        shoot();
        counts = tl_gles_count(studio.gles);
        assert_int_equal(counts.map_bytes + counts.mesh_bytes + counts.maps + counts.meshes, 0);
        assert_int_equal(spy.live_textures, textures);
        assert_int_equal(spy.live_buffers, buffers);
    }
}

static void two_scenes_keep_their_uploads_apart(void **state)
{
    add_wall(textured(255, 0, 0));
    shoot();
    tl_scene *first = studio.scene;
    const tl_node first_camera = studio.camera;
    const uint64_t uploads = tl_gles_count(studio.gles).image_uploads;
    open_scene(state);
    add_wall(textured(0, 255, 0));
    shoot();
    assert_at(0, 0, 0, 1, 0);
    assert_int_equal(tl_gles_count(studio.gles).maps, 2);
    tl_gles_forget_scene(studio.gles, studio.list->scene_id);
    tl_scene_destroy(studio.scene);
    studio.scene = first;
    studio.camera = first_camera;
    shoot();
    assert_at(0, 0, 1, 0, 0);
    assert_int_equal(tl_gles_count(studio.gles).maps, 1);
    assert_int_equal(tl_gles_count(studio.gles).image_uploads, uploads + 1);
}

static void one_texture_is_sampled_two_ways_in_one_draw(void **state)
{
    (void)state;
    const tl_texture halves = texture_of((tl_bitmap){(uint8_t[]){0, 0, 255, 255}, 4, 1, TL_TEXELS_L8});
    const tl_material_map repeated = {halves, .offset = {1, 0}};
    const tl_material_map clamped = {halves, .sampling.wrap_u = TL_WRAP_CLAMP, .offset = {1, 0}};
    add_wall((tl_material_desc){.shading = TL_SHADING_UNLIT,
                                .diffuse = {1, 0, 0, 1},
                                .emissive = {0, 1, 0},
                                .maps = {[TL_MAP_DIFFUSE] = repeated, [TL_MAP_EMISSIVE] = clamped}});
    shoot();
    assert_at(-1, 0, 0, 1, 0);
    assert_at(1, 0, 1, 1, 0);
    assert_int_equal(tl_gles_count(studio.gles).maps, 2);
}

static void a_target_is_a_part_of_the_surface_either_way_up(void **state)
{
    (void)state;
    set_look((tl_scene_look){.background = {0, 0, 0.5F}});
    shoot();
    set_look((tl_scene_look){.background = {0, 1, 0}});
    add((tl_node_desc){.mesh = mesh_of(square(unlit(1, 0, 0))), .transform.position.y = 1});
    shoot_at((tl_gles_target){.width = 32, .height = 32});
    shoot_at((tl_gles_target){.x = 32, .width = 32, .height = 32, .upside_down = true, .over = true});
    GL(SCISSOR, Scissor)(16, 0, 48, 64);
    GL(ENABLE, Enable)(GL_SCISSOR_TEST);
    shoot_at((tl_gles_target){.y = 32, .width = 32, .height = 32});
    assert_true(GL(ISENABLED, IsEnabled)(GL_SCISSOR_TEST));
    GL(DISABLE, Disable)(GL_SCISSOR_TEST);
    // From the top, a letter for each 8 by 16 pixels.
    static const char *const rows[] = {"bbrgbbbb", "bbggbbbb", "grrgbbbb", "ggggbrrb"};
    for (int i = 0; i < 32; i++) {
        const char color = rows[i / 8][i % 8];
        assert_pixel(i % 8 * 8 + 4, 56 - i / 8 * 16, color == 'r', color == 'g', color == 'b' ? 0.5 : 0);
    }
}

static void it_takes_turns_with_2d_frames_and_the_callers_state(void **state)
{
    (void)state;
    add_wall(textured(255, 0, 0));
    tl_world *world = tl_world_create(NULL);
    tl_frame *frame = tl_frame_create();
    assert_int_equal(tl_frame_build(frame, world, &(tl_view){.width = SIDE, .height = SIDE}), TL_OK);
    for (int turn = 0; turn < 2; turn++) {
        assert_int_equal(tl_gles_draw(studio.gles, frame, &(tl_gles_target){.width = 8, .height = 8}, NULL),
                         TL_OK);
        GL(ENABLE, Enable)(GL_BLEND);
        GL(BLENDFUNC, BlendFunc)(GL_ZERO, GL_ZERO);
        GL(ENABLE, Enable)(GL_CULL_FACE);
        GL(CULLFACE, CullFace)(GL_FRONT_AND_BACK);
        GL(COLORMASK, ColorMask)(0, 0, 0, 0);
        GL(DEPTHFUNC, DepthFunc)(GL_NEVER);
        GL(ACTIVETEXTURE, ActiveTexture)(GL_TEXTURE3);
        shoot();
        assert_pixel(2, 2, 1, 0, 0);
    }
    tl_frame_destroy(frame);
    tl_world_destroy(world);
}

static void assert_refused(const tl_draw_list *list, tl_status status, const char *words)
{
    tl_error error = {0};
    assert_int_equal(tl_gles_draw_list(studio.gles, list, &(tl_gles_target){.width = 8, .height = 8}, &error),
                     status);
    assert_int_equal(error.status, status);
    assert_non_null(strstr(error.message, words));
}

static void failures_say_why_and_the_next_frame_works(void **state)
{
    (void)state;
    tl_material_desc desc = {.shading = TL_SHADING_UNLIT, .diffuse = {1, 0, 0, 1}};
    desc.maps[0].texture = texture_of((tl_bitmap){(uint8_t[]){255, 255, 255}, 3, 1, TL_TEXELS_L8});
    add_wall(desc);
    build_list(false);
    assert_refused(NULL, TL_ERROR_INVALID, "the list is NULL");
    // The renderer, its shelves, their two tables, the programs and, with no extension, the fitted texture.
    for (int fails = 1; fails <= 5 + studio.weakest; fails++) {
        tl_gles_destroy(studio.gles);
        open_device();
        studio.refuse_at = studio.allocations + fails;
        assert_refused(studio.list, TL_ERROR_MEMORY, "no memory");
        shoot();
        assert_at(0, 0, 1, 0, 0);
    }
    tl_gles_destroy(studio.gles);
    studio.gles =
        tl_gles_create(&(tl_gles_desc){.get_proc_address = spy_function, .without = TL_GLES_DEPTH}, NULL);
    assert_refused(studio.list, TL_ERROR_UNSUPPORTED, "no depth buffer");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCENE_TEST(a_crowd_costs_a_matrix_and_a_draw_each_and_allocates_nothing),
        SCENE_TEST(after_preparing_play_compiles_uploads_and_allocates_nothing),
        SCENE_TEST(uploads_follow_what_the_scene_changes_and_releases),
        SCENE_TEST(two_scenes_keep_their_uploads_apart),
        SCENE_TEST(one_texture_is_sampled_two_ways_in_one_draw),
        SCENE_TEST(a_target_is_a_part_of_the_surface_either_way_up),
        SCENE_TEST(it_takes_turns_with_2d_frames_and_the_callers_state),
        SCENE_TEST(failures_say_why_and_the_next_frame_works),
    };
    return RUN_ON_BOTH(tests);
}
