// The glTF reader as a program sees it: descriptors, sharing, confinement, and damaged files.
#include "tallow/gltf.h"

#include "import/shelf.h"
#include "tallow/animation.h"
#include "tallow/draw_list.h"

#define ASSET "'asset':{'version':'2.0'},"

// Every kind of thing, on one buffer: the struct below.
static const char hero[] =
    "{" ASSET "'buffers':[{'byteLength':216%s}],"
    "'bufferViews':[{'buffer':0,'byteLength':216},{'buffer':0,'byteLength':48,'byteStride':12}],"
    "'accessors':[{'bufferView':1,'componentType':5126,'count':4,'type':'VEC3'},"
    "{'bufferView':0,'byteOffset':48,'componentType':5126,'count':2,'type':'SCALAR'},"
    "{'bufferView':0,'byteOffset':56,'componentType':5126,'count':2,'type':'MAT4'},"
    "{'bufferView':0,'byteOffset':184,'componentType':5121,'count':4,'type':'VEC4'},"
    "{'bufferView':0,'byteOffset':184,'componentType':5121,'count':4,'type':'VEC4','normalized':true},"
    "{'bufferView':0,'byteOffset':200,'componentType':5121,'count':3,'type':'SCALAR'},"
    "{'componentType':5126,'count':4,'type':'VEC3','sparse':{'count':2,"
    "'indices':{'bufferView':0,'byteOffset':200,'componentType':5121},'values':{'bufferView':0}}},"
    "{'bufferView':0,'componentType':5126,'count':2,'type':'VEC4'},"
    "{'bufferView':1,'componentType':5126,'count':4,'type':'VEC2'}],"
    "'images':[{'uri':'../art/skin.png'}],'samplers':[{'wrapS':33071}],'textures':[{'source':0,'sampler':0}],"
    "'materials':[{'normalTexture':{'index':0,'extensions':{'KHR_texture_transform':{'scale':[2,3]}}}}],"
    "'meshes':[{'weights':[0.5],'primitives':[{'attributes':{'POSITION':0,'JOINTS_0':3,'WEIGHTS_0':4,"
    "'COLOR_0':0,'TEXCOORD_0':8},'indices':5,'mode':4,'material':0,'targets':[{'POSITION':6}]}]}],"
    "'cameras':[{'type':'perspective','perspective':{'yfov':1,'znear':1,'zfar':90}}],"
    "'extensions':{'KHR_lights_punctual':{'lights':[{'type':'spot','spot':{'outerConeAngle':1}}]}},"
    "'skins':[{'joints':[1,2],'inverseBindMatrices':2}],"
    "'nodes':[{'mesh':0,'skin':0},{'name':'hip','children':[2]},{'scale':[1,2,1]},"
    "{'name':'eye','camera':0,'translation':[0,0,9],'extensions':{'KHR_lights_punctual':{'light':0}}}],"
    "'scene':0,'scenes':[{'nodes':[0,1,3]}],"
    "'animations':[{'samplers':[{'input':1,'output':7},{'input':1,'output':1}],'channels':["
    "{'sampler':0,'target':{'node':2,'path':'rotation'}},{'sampler':1,'target':{'node':0,'path':'weights'}}]}"
    "]}";

static const struct {
    float positions[12], times[2], matrices[2][16];
    uint8_t joints[16], indices[16];
} hero_data = {
    {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1},
    {0, 1},
    {{[0] = 1, [5] = 1, [10] = 1, [15] = 1}, {[0] = 1, [5] = 1, [10] = 1, [13] = -2, [15] = 1}},
    {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0},
    {1, 2, 3},
};

typedef struct bytes {
    uint8_t data[4096];
    size_t size;
} bytes;

static void put_hero(shelf *s, const char *path)
{
    char text[4096];
    snprintf(text, sizeof text, hero, ",'uri':'hero.bin'");
    put(s, path, text);
    put_bytes(s, "models/hero.bin", &hero_data, sizeof hero_data);
    put_png(s, "art/skin.png", 2, 2, 2);
}

static bytes binary_hero(void)
{
    bytes file = {0};
    char *text = (char *)file.data + 20;
    uint32_t length = ((uint32_t)snprintf(text, 3000, hero, "") + 3) / 4 * 4;
    for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    file.size = 28 + length + sizeof hero_data;
    memcpy(file.data, (uint32_t[]){0x46546C67, 2, (uint32_t)file.size, length, 0x4E4F534A}, 20);
    memcpy(text + length, (uint32_t[]){sizeof hero_data, 0x4E4942}, 8);
    memcpy(text + length + 8, &hero_data, sizeof hero_data);
    return file;
}

static tl_gltf_desc from_shelf(shelf *s, const char *path)
{
    return (tl_gltf_desc){.path = path, .read = read_shelf, .warn = note_warning, .user = s};
}

static tl_model load_model(shelf *s, tl_scene *scene, const char *path, const char *folder)
{
    tl_gltf_desc desc = from_shelf(s, path);
    desc.folder = folder;
    return tl_gltf_load(scene, &desc, &s->error);
}

static tl_model_desc *read_text(shelf *s, const char *text)
{
    put(s, "a.gltf", text);
    tl_gltf_desc desc = from_shelf(s, "a.gltf");
    tl_model_desc *model = tl_gltf_read(&desc, &s->error);
    assert_string_equal(s->error.message, "");
    return model;
}

static void a_material_keeps_its_maps_and_real_zeros(void **state)
{
    put_png(*state, "solid.png", 2, 1, 2);
    put_png(*state, "holed.png", 2, 1, 0);
    tl_model_desc *model = read_text(
        *state,
        "{" ASSET "'images':[{'uri':'unused.png'},{'uri':'solid.png'},{'uri':'holed.png'},"
        "{'uri':'./solid.png'}],'samplers':[{'magFilter':9728,'minFilter':9985,'wrapT':33648},"
        "{'minFilter':9728}],'textures':[{'source':1,'sampler':0},{'source':2,'sampler':1},{'source':3}],"
        "'materials':[{},{'pbrMetallicRoughness':{'baseColorTexture':{'index':0},'metallicFactor':0,"
        "'roughnessFactor':1.01,'metallicRoughnessTexture':{'index':1,'texCoord':1}},"
        "'normalTexture':{'index':2,'scale':0},'occlusionTexture':{'index':1,'strength':0}}]}");
    const tl_material_desc *plain = &model->materials[0], *full = &model->materials[1];
    assert_true(plain->metal_rough && plain->metallic == 1 && plain->roughness == 1 && plain->diffuse.g == 1);
    assert_true(full->metallic == 0 && full->roughness == 1);
    assert_true(full->normal_scale == TL_TINY && full->occlusion_strength == TL_TINY);
    const uint32_t textures[TL_MAP_KINDS] = {
        [TL_MAP_DIFFUSE] = 1, [TL_MAP_NORMAL] = 1, [TL_MAP_SPECULAR] = 2, [TL_MAP_OCCLUSION] = 2};
    for (int i = 0; i < TL_MAP_KINDS; i++) {
        assert_int_equal(full->maps[i].texture.id, textures[i]);
        assert_int_equal(full->maps[i].uv_set, i == TL_MAP_SPECULAR);
    }
    const tl_sampling first = {TL_WRAP_REPEAT, TL_WRAP_MIRROR, TL_FILTER_NEAREST, TL_FILTER_LINEAR,
                               TL_FILTER_NEAREST};
    const tl_sampling second = {.minify = TL_FILTER_NEAREST, .mipmap = TL_FILTER_NONE};
    assert_memory_equal(&full->maps[TL_MAP_DIFFUSE].sampling, &first, sizeof first);
    assert_memory_equal(&full->maps[TL_MAP_SPECULAR].sampling, &second, sizeof second);
    assert_int_equal(model->texture_count, 2);
    assert_int_equal(model->textures[0].bitmap.format, TL_TEXELS_RGB8);
    assert_memory_equal(model->textures[0].bitmap.data, "\0\0\xFF\1\0\xFF", 6);
    assert_int_equal(model->textures[1].bitmap.format, TL_TEXELS_RGBA8);
    assert_memory_equal(model->textures[1].bitmap.data, "\0\0\xFF\xFF\1\0\xFF\0", 8);
    tl_gltf_free(model);
}

static void gloss_and_glass_get_their_nearest_forms(void **state)
{
    tl_model_desc *model =
        read_text(*state, "{" ASSET "'materials':[{'extensions':{'KHR_materials_pbrSpecularGlossiness':{"
                          "'diffuseFactor':[1,0.5,0,1],'specularFactor':[0,0,0.25],'glossinessFactor':0.5}}},"
                          "{'pbrMetallicRoughness':{'metallicFactor':0},"
                          "'extensions':{'KHR_materials_transmission':{'transmissionFactor':1}}}]}");
    const tl_material_desc *gloss = &model->materials[0], *glass = &model->materials[1];
    assert_true(!gloss->metal_rough && gloss->diffuse.g == 0.5 && gloss->specular.b == 0.25);
    assert_near(gloss->shininess, 30, 1e-4);
    assert_true(glass->alpha == TL_ALPHA_BLEND && glass->diffuse.a == 0.25);
    tl_gltf_free(model);
}

static void lights_and_cameras_are_converted(void **state)
{
    tl_model_desc *model = read_text(
        *state, "{" ASSET "'cameras':[{'type':'orthographic','orthographic':{'ymag':-3,'znear':0,'zfar':7}}],"
                "'extensions':{'KHR_lights_punctual':{'lights':[{'type':'directional','intensity':0},"
                "{'type':'spot','intensity':10,'range':4,'color':[0,0,0],"
                "'spot':{'innerConeAngle':0.5,'outerConeAngle':1.5708}}]}},"
                "'nodes':[{'camera':0,'extensions':{'KHR_lights_punctual':{'light':0}}},"
                "{'extensions':{'KHR_lights_punctual':{'light':1}}}]}");
    const tl_camera_desc *camera = model->nodes[0].camera;
    const tl_lamp_desc *sun = model->nodes[0].lamp, *spot = model->nodes[1].lamp;
    assert_true(camera->height == 6 && camera->near_plane == TL_TINY && camera->far_plane == 7);
    assert_true(sun->kind == TL_LAMP_DIRECTIONAL && sun->intensity == TL_TINY);
    assert_true(spot->kind == TL_LAMP_SPOT && spot->range == 4 && spot->color.r == TL_TINY);
    assert_near(spot->intensity / (spot->constant + spot->linear * 2 + spot->quadratic * 4), 10 / PI / 4,
                1e-3);
    assert_near(spot->inner_cone, 28.648, 1e-3);
    assert_near(spot->outer_cone, 90, 1e-4);
    tl_gltf_free(model);
}

static void a_part_takes_only_the_vertices_that_it_reaches(void **state)
{
    put_hero(*state, "models/hero.gltf");
    tl_gltf_desc desc = from_shelf(*state, "models/hero.gltf");
    tl_model_desc *model = tl_gltf_read(&desc, NULL);
    const tl_part_desc *part = model->meshes[0].parts;
    assert_int_equal(part->vertex_count, 3);
    assert_memory_equal(part->indices, ((uint32_t[]){0, 1, 2}), 12);
    assert_memory_equal(part->positions, ((float[]){1, 0, 0, 0, 1, 0, 0, 0, 1}), 36);
    assert_memory_equal(part->colors, ((float[]){1, 0, 0, 1, 0, 1, 0, 1}), 32);
    assert_memory_equal(part->morphs[0].positions, ((float[]){0, 0, 0, 1, 0, 0, 0, 0, 0}), 36);
    assert_near(model->skeletons[0].inverse_bind[1].rows[1][3], -2, 0);
    tl_gltf_free(model);
}

static void nothing_is_loaded_twice(void **state)
{
    shelf *s = *state;
    put_hero(s, "models/hero.gltf");
    put_hero(s, "models/twin.gltf");
    tl_scene *scene = tl_scene_create(NULL, NULL);
    tl_model first = load_model(s, scene, "models/hero.gltf", NULL);
    assert_int_not_equal(first.id, 0);
    put(s, "models/hero.gltf", "spoilt");
    put(s, "art/skin.png", "spoilt");
    assert_int_equal(load_model(s, scene, "./art/../models/hero.gltf", NULL).id, first.id);
    tl_model twin = load_model(s, scene, "models/twin.gltf", NULL);
    assert_int_not_equal(twin.id, first.id);
    assert_int_equal(tl_model_texture(scene, twin, 0).id, tl_model_texture(scene, first, 0).id);
    tl_model_release(scene, first);
    tl_model_release(scene, first);
    assert_int_equal(tl_scene_count_memory(scene).counts[TL_RESOURCE_TEXTURE], 1);
    tl_model_release(scene, twin);
    assert_int_equal(tl_scene_count_memory(scene).counts[TL_RESOURCE_TEXTURE], 0);
    tl_scene_destroy(scene);
}

static void a_confined_model_gets_nothing_from_outside_even_if_it_is_loaded(void **state)
{
    shelf *s = *state;
    put_hero(s, "models/hero.gltf");
    tl_scene *scene = tl_scene_create(NULL, NULL);
    for (int loaded = 0; loaded < 2; loaded++) {
        assert_int_equal(load_model(s, scene, "models/hero.gltf", "models").id, 0);
        assert_says(s->error.message, "images[0]: cannot read art/skin.png: it is outside the folder");
        assert_int_not_equal(load_model(s, scene, "models/hero.gltf", ".").id, 0);
    }
    tl_scene_destroy(scene);
}

static void missing_arguments_are_errors(void **state)
{
    shelf *s = *state;
    assert_null(tl_gltf_read(NULL, NULL));
    assert_null(tl_gltf_read(&(tl_gltf_desc){.path = "a.gltf", .exposure = NAN}, &s->error));
    assert_says(s->error.message, "exposure");
    assert_int_equal(load_model(s, NULL, "a.gltf", NULL).id, 0);
    assert_int_equal(s->error.status, TL_ERROR_INVALID);
    tl_gltf_free(NULL);
}

static void *allocate_until(void *user, size_t size)
{
    return (*(int *)user)-- == 0 ? NULL : malloc(size);
}

static void release(void *user, void *block)
{
    (void)user;
    free(block);
}

static void each_allocation_may_fail(void **state)
{
    shelf *s = *state;
    put_hero(s, "models/hero.gltf");
    int left = -1, failures = 0;
    tl_allocator allocator = {allocate_until, release, &left};
    tl_scene *scene = tl_scene_create(&(tl_scene_desc){.allocator = &allocator}, NULL);
    tl_gltf_desc desc = from_shelf(s, "models/hero.gltf");
    desc.allocator = &allocator;
    for (left = 0; !tl_gltf_load(scene, &desc, &s->error).id; left = ++failures) {
        assert_int_equal(s->error.status, TL_ERROR_MEMORY);
        assert_int_equal(tl_scene_count_memory(scene).counts[TL_RESOURCE_TEXTURE], 0);
    }
    assert_true(failures > 10 && left >= 0);
    tl_scene_destroy(scene);
}

// A file that loads is also placed, played, measured and listed for drawing.
static bool survives(shelf *s, const bytes *file)
{
    put_bytes(s, "models/hero.glb", file->data, file->size);
    tl_scene *scene = tl_scene_create(&(tl_scene_desc){.nodes = 16, .spare_bytes = 1024}, NULL);
    tl_model model = load_model(s, scene, "models/hero.glb", NULL);
    if (model.id) {
        tl_node root = tl_model_place(scene, model, NULL);
        assert_int_not_equal(root.id, 0);
        tl_node_play(scene, root, &(tl_play_desc){.clip = tl_model_clip(scene, model, 0), .loop = true});
        tl_scene_set_time(scene, TL_MILLISECONDS(400));
        tl_draw_list *list = tl_draw_list_create(NULL);
        tl_draw_list_build(list, scene, &(tl_scene_view){.camera = tl_scene_stage(scene, NULL, NULL)});
        tl_draw_list_destroy(list);
    } else {
        assert_int_not_equal(s->error.status, TL_OK);
        assert_says(s->error.message, "models/hero.glb");
    }
    tl_scene_destroy(scene);
    return model.id;
}

static void a_file_that_is_cut_short_anywhere_is_refused(void **state)
{
    put_png(*state, "art/skin.png", 2, 2, 2);
    bytes file = binary_hero();
    assert_true(survives(*state, &file));
    while (file.size-- > 0) {
        memcpy(file.data + 8, &(uint32_t){(uint32_t)file.size},
               4); // so that the header does not give it away
        assert_false(survives(*state, &file));
    }
}

// Most random bytes only break the JSON, so digits change to digits and letters to letters.
static void damage(bytes *file, dice *d)
{
    static const float odd[] = {NAN, INFINITY, 3e38F, -3e38F, 1e17F, 1e-42F, -1, 0};
    uint8_t *at = file->data + roll(d) % file->size;
    uint32_t kind = roll(d) % 8;
    if (kind == 0) {
        *at = (uint8_t)roll(d);
    } else if (kind == 1) {
        memcpy(file->data + file->size - 4 * (1 + roll(d) % 54), &odd[roll(d) % 8], 4);
    } else {
        uint8_t low = kind < 4 ? 'a' : '0', span = kind < 4 ? 26 : 10;
        while (*at < low || *at >= low + span) {
            at = file->data + roll(d) % file->size;
        }
        *at = (uint8_t)(low + roll(d) % span);
    }
}

static void a_damaged_file_loads_or_is_refused(void **state)
{
    enum {
        TRIES = 2000
    };
    put_png(*state, "art/skin.png", 2, 2, 2);
    const bytes sound = binary_hero();
    dice d = {5};
    int loaded = 0;
    for (int i = 0; i < TRIES; i++) {
        bytes file = sound;
        for (int wounds = roll_int(&d, 1, 2); wounds > 0; wounds--) {
            damage(&file, &d);
        }
        loaded += survives(*state, &file);
    }
    assert_in_range(loaded, TRIES / 20, TRIES - TRIES / 20);
}

int main(void)
{
#define ON_SHELF(test) cmocka_unit_test_setup_teardown(test, open_shelf, close_shelf)
    const struct CMUnitTest tests[] = {
        ON_SHELF(a_material_keeps_its_maps_and_real_zeros),
        ON_SHELF(gloss_and_glass_get_their_nearest_forms),
        ON_SHELF(lights_and_cameras_are_converted),
        ON_SHELF(a_part_takes_only_the_vertices_that_it_reaches),
        ON_SHELF(nothing_is_loaded_twice),
        ON_SHELF(a_confined_model_gets_nothing_from_outside_even_if_it_is_loaded),
        ON_SHELF(missing_arguments_are_errors),
        ON_SHELF(each_allocation_may_fail),
        ON_SHELF(a_file_that_is_cut_short_anywhere_is_refused),
        ON_SHELF(a_damaged_file_loads_or_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
