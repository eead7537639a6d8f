// Meshes made fit for any device; sharing, changes of level, bad descriptors and a lack of memory.
#include "scene/studio.h"

static const tl_draw *draw_part(studio *s, tl_part_desc part)
{
    open_studio(s, 0);
    add(s, (tl_node_desc){.mesh = tl_mesh_add(s->scene, &(tl_mesh_desc){.parts = &part, .part_count = 1})});
    assert_ok(tl_node_move(s->scene, s->view.camera, (tl_vec3){0, 0, 5}));
    return build(s)->draws;
}

static void every_primitive_becomes_a_plain_list(void **state)
{
    (void)state;
    const float positions[] = {0, 0, 0, 1, 0, 0, 2, 0, 0, 3, 0, 0, 4, 0, 0};
    const char *expected[] = {"012", "0123", "01234", "012132234", "012023034", "01122334", "0112233440"};
    const tl_primitive kinds[] = {0, 1, 2, 0, 0, 1, 1};
    for (tl_primitive mode = 0; mode <= TL_PRIMITIVE_LINE_LOOP; mode++) {
        studio s;
        const tl_draw *draw = draw_part(&s, (tl_part_desc){mode, 5, .positions = positions});
        char found[16] = "";
        for (uint32_t i = 0; i < draw->geometry->index_count; i++) {
            found[i] = (char)('0' + (int)shade_vertex(draw, draw->geometry->indices[i]).x);
        }
        assert_string_equal(found, expected[mode]);
        assert_int_equal(draw->geometry->primitive, kinds[mode]);
        close_studio(&s);
    }
}

static void a_big_mesh_is_split_for_16_bit_indices(void **state)
{
    (void)state;
    enum {
        COUNT = 150000
    };
    static float positions[COUNT][3];
    static uint32_t indices[COUNT * 2];
    dice d = {1};
    for (uint32_t i = 0; i < COUNT * 2; i++) {
        positions[i / 2][0] = floorf((float)i / 2);
        indices[i] = roll(&d) % COUNT;
    }
    studio s;
    draw_part(&s, (tl_part_desc){.vertex_count = COUNT,
                                 .positions = positions[0],
                                 .normals = positions[0],
                                 .indices = indices,
                                 .index_count = COUNT * 2});
    uint32_t next = 0;
    for (const tl_draw *draw = s.list->draws; draw < s.list->draws + s.list->draw_count; draw++) {
        assert_true(draw->geometry->vertex_count <= 65535);
        for (uint32_t i = 0; i < draw->geometry->index_count; i++) {
            assert_near(*attribute_of(draw, draw->geometry->indices[i], TL_ATTRIBUTE_POSITION),
                        indices[next++], 0);
        }
    }
    assert_int_equal(next, COUNT * 2);
    close_studio(&s);
}

static void missing_normals_and_tangents_are_made(void **state)
{
    (void)state;
    // The picture stands upright on the square, and then is mirrored.
    const float uvs[2][8] = {{0, 1, 1, 1, 0, 0, 1, 0}, {1, 1, 0, 1, 1, 0, 0, 0}};
    for (int i = 0; i < 2; i++) {
        studio s;
        tl_part_desc part = square_part;
        part.uvs[0] = uvs[i];
        const tl_draw *draw = draw_part(&s, part);
        for (uint32_t v = 0; v < draw->geometry->vertex_count; v++) {
            assert_near(attribute_of(draw, v, TL_ATTRIBUTE_NORMAL)[2], 1, 1e-6);
            assert_near(attribute_of(draw, v, TL_ATTRIBUTE_TANGENT)[0], i ? -1 : 1, 1e-6);
            assert_near(attribute_of(draw, v, TL_ATTRIBUTE_TANGENT)[3], i ? -1 : 1, 0);
        }
        close_studio(&s);
    }
}

/// A little of everything, with two textures.
typedef struct level {
    tl_texture_desc textures[2];
    tl_material_desc material;
    tl_part_desc part;
    tl_mesh_desc mesh;
    tl_node_desc nodes[2];
    tl_node joint;
    tl_skeleton_desc skeleton;
    tl_track_desc track;
    tl_clip_desc clip;
    tl_model_desc model;
} level;

static const tl_model_desc *make_level(level *l, const char *key, const char *own_texture)
{
    static const uint8_t texels[64 * 64 * 4] = {1};
    static const uint16_t joints[16] = {0};
    static const tl_lamp_desc lamp = {0};
    *l = (level){
        .textures = {{"stone", .bitmap = {texels, 64, .height = 64}},
                     {own_texture, .bitmap = {texels, 32, .height = 32}}},
        .material.maps = {{.texture = {TL_NTH(0)}}, {.texture = {TL_NTH(1)}}},
        .part = square_part,
        .mesh = {.name = "wall", .parts = &l->part, .part_count = 1},
        .nodes = {{"a", .transform.position.z = -5, .lamp = &lamp},
                  {"b", .mesh = {TL_NTH(0)}, .skeleton = {TL_NTH(0)}}},
        .joint = {TL_NTH(0)},
        .skeleton = {.joints = &l->joint, .joint_count = 1},
        .track = {{TL_NTH(0)}, .key_count = 1, .times = square_corners, .values = square_corners},
        .clip = {.tracks = &l->track, .track_count = 1},
        .model = {key, key, l->nodes, &l->mesh, &l->material, l->textures, &l->skeleton, &l->clip, 2, 1, 1, 2,
                  1, 1},
    };
    l->part.material.id = TL_NTH(0);
    l->part.joints = joints;
    l->part.weights = l->part.uvs[0] = square_corners;
    l->part.influences = 1;
    return &l->model;
}

static void a_change_of_level_frees_only_what_the_next_does_not_use(void **state)
{
    (void)state;
    studio s;
    level l;
    open_studio(&s, 0);
    const tl_node cave = place(&s, make_level(&l, "cave", "moss"));
    const size_t one = tl_scene_count_memory(s.scene).total_bytes;
    const tl_node twin = place(&s, &(tl_model_desc){.key = "cave"});
    assert_int_equal(tl_scene_count_memory(s.scene).total_bytes, one);
    assert_int_equal(build(&s)->draw_count, 2);
    const tl_draw_stamp stone = s.list->draws[0].material->maps[0].texture->stamp;
    const tl_draw_stamp moss = s.list->draws[0].material->maps[1].texture->stamp;
    const tl_draw_stamp wall = s.list->draws[0].geometry->stamp;
    const uint64_t releases = s.list->releases;

    make_level(&l, "tower", "brick");
    l.textures[0].bitmap.data = NULL;
    const tl_node tower = place(&s, &l.model);
    tl_scene_memory memory = tl_scene_count_memory(s.scene);
    assert_int_equal(memory.counts[TL_RESOURCE_TEXTURE], 3);
    assert_in_range(memory.bytes[TL_RESOURCE_TEXTURE], 16384 + 2 * 4096, 16384 + 2 * 4096 + 1024);
    assert_ok(tl_node_remove(s.scene, cave));
    assert_true(tl_scene_has(s.scene, TL_RESOURCE_TEXTURE, "moss"));
    assert_ok(tl_node_remove(s.scene, twin));
    assert_false(tl_scene_has(s.scene, TL_RESOURCE_TEXTURE, "moss") ||
                 tl_scene_has(s.scene, TL_RESOURCE_MODEL, "cave"));
    assert_int_not_equal(build(&s)->releases, releases);
    assert_int_equal(s.list->textures[stone.slot]->stamp.id, stone.id);
    assert_null(s.list->textures[moss.slot]);
    assert_null(s.list->geometries[wall.slot]);

    assert_ok(tl_node_remove(s.scene, tower));
    assert_ok(tl_mesh_release(s.scene, s.square));
    assert_int_equal(tl_mesh_release(s.scene, s.square), TL_ERROR_STALE);
    memory = tl_scene_count_memory(s.scene);
    for (int kind = 0; kind < TL_RESOURCE_KINDS; kind++) {
        assert_int_equal(memory.bytes[kind] + memory.counts[kind], 0);
    }
    close_studio(&s);
}

static void a_back_end_hears_of_changes_and_of_all_that_is_loaded(void **state)
{
    (void)state;
    studio s;
    level l;
    open_studio(&s, 0);
    const tl_model model = tl_model_add(s.scene, make_level(&l, "cave", "moss"));
    s.view = (tl_scene_view){.everything = true};
    assert_int_equal(build(&s)->draw_count, 2);
    const tl_draw *wall = &s.list->draws[s.list->draws[1].palette != NULL];
    assert_non_null(wall->palette);
    const tl_draw_texture *shown = wall->material->maps[0].texture;
    const tl_draw_stamp before = shown->stamp;
    const tl_texture stone = tl_model_texture(s.scene, model, 0);
    assert_ok(tl_texture_set(s.scene, stone, &(tl_bitmap){"abc", 1, 1, TL_TEXELS_RGB8}));
    assert_true(shown->stamp.id == before.id && shown->stamp.version != before.version);
    assert_memory_equal(shown->bitmap.data, "abc", 3);
    assert_int_equal(tl_texture_release(s.scene, stone), TL_ERROR_INVALID);
    close_studio(&s);
}

static void a_bad_model_names_its_field_and_leaves_nothing(void **state)
{
    (void)state;
    const char *messages[] = {"cave: meshes[0] \"wall\": parts[0]: indices[2] is 4, but vertex_count is 4",
                              "materials[0]: maps[TL_MAP_NORMAL]: texture has index 2, but the model has 2",
                              "nodes[0] \"a\": it is its own ancestor",
                              "nodes[1] \"b\": its mesh uses joint 9",
                              "skeletons[0]: joints[0] is not",
                              "clips[0]: tracks[0]: times[2] is 0",
                              "textures[1]: bitmap.width is 0",
                              "positions[0] is nan",
                              "parent has index 2"};
    const uint32_t indices[] = {0, 1, 4};
    const uint16_t joints[] = {0, 0, 0, 9};
    const float times[9] = {0, 1, 0}, positions[12] = {NAN};
    level bad[9];
    for (int i = 0; i < 9; i++) {
        make_level(&bad[i], "cave", "moss");
    }
    bad[0].part.indices = indices;
    bad[0].part.index_count = 3;
    bad[1].material.maps[1].texture.id = TL_NTH(2);
    bad[2].nodes[0].parent.id = TL_NTH(1);
    bad[2].nodes[1].parent.id = TL_NTH(0);
    bad[3].part.joints = joints;
    bad[4].joint.id = TL_NTH(2);
    bad[5].track = (tl_track_desc){{TL_NTH(0)}, .key_count = 3, .times = times, .values = times};
    bad[6].textures[1].bitmap.width = 0;
    bad[7].part.positions = positions;
    bad[8].nodes[0].parent.id = TL_NTH(2);
    studio s;
    open_studio(&s, 0);
    for (int i = 0; i < 9; i++) {
        assert_int_equal(tl_model_add(s.scene, &bad[i].model).id, 0);
        assert_error_has(&s, TL_ERROR_INVALID, messages[i]);
        assert_false(tl_scene_has(s.scene, TL_RESOURCE_TEXTURE, "stone"));
    }
    close_studio(&s);
}

static void any_refused_allocation_is_reported_and_nothing_leaks(void **state)
{
    (void)state;
    tl_status status = TL_ERROR_MEMORY;
    long limit = 1;
    for (; status != TL_OK; limit++) {
        level l;
        tl_error error;
        studio s = {.allocator = {studio_allocate, studio_release, &s}, .refuse_from = limit};
        s.scene = tl_scene_create(&(tl_scene_desc){8, 1, .allocator = &s.allocator}, &error);
        const tl_model model = tl_model_add(s.scene, make_level(&l, "cave", "moss"));
        const bool staged = model.id && tl_model_place(s.scene, model, NULL).id &&
                            (s.view.camera = tl_scene_stage(s.scene, NULL, NULL)).id;
        s.list = staged ? tl_draw_list_create(&s.allocator) : NULL;
        if (s.list) {
            status = tl_draw_list_build(s.list, s.scene, &s.view);
            assert_int_equal(status, s.list->draw_count ? TL_OK : TL_ERROR_MEMORY);
        } else if (!staged) {
            assert_int_equal((s.scene ? tl_scene_error(s.scene) : &error)->status, TL_ERROR_MEMORY);
        }
        close_studio(&s);
    }
    assert_true(limit > 50);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_primitive_becomes_a_plain_list),
        cmocka_unit_test(a_big_mesh_is_split_for_16_bit_indices),
        cmocka_unit_test(missing_normals_and_tangents_are_made),
        cmocka_unit_test(a_change_of_level_frees_only_what_the_next_does_not_use),
        cmocka_unit_test(a_back_end_hears_of_changes_and_of_all_that_is_loaded),
        cmocka_unit_test(a_bad_model_names_its_field_and_leaves_nothing),
        cmocka_unit_test(any_refused_allocation_is_reported_and_nothing_leaks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
