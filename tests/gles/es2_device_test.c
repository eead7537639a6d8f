// An ES 2.0 device in someone else's context: targets, state, costs, changing art, failures and a lost
// context.
#include "gles/es2_rig.h"
#include "support/random_scene.h"
#include "tallow/map.h"

enum {
    PIXELS = SCENE_WIDTH * SCENE_HEIGHT
};

static random_scene scene;
static uint32_t first[PIXELS];

static void draw_first(void)
{
    assert_true(random_scene_make(&scene, 5, SCENE_ORDINARY, 0, 0));
    tl_gles_forget_image(rig.gles, NULL);
    assert_like_cpu(scene.world, &scene.view, 1, 0.015, "the first picture");
    memcpy(first, rig.gl, sizeof first);
}

static void assert_draws_the_same(void)
{
    draw_on_both(scene.world, &scene.view);
    assert_same_pixels(rig.gl, first, SCENE_WIDTH, SCENE_HEIGHT, 5);
}

static GLint integer(GLenum name)
{
    GLint values[4] = {0};
    GL(GETINTEGERV, GetIntegerv)(name, values);
    return values[0];
}

static void clear_to(float red, float green, float blue)
{
    GL(CLEARCOLOR, ClearColor)(red, green, blue, 1);
    GL(CLEAR, Clear)(GL_COLOR_BUFFER_BIT);
}

typedef struct ledger {
    int32_t allocations, live, budget;
} ledger;

static void *allocate(void *user, size_t size)
{
    ledger *books = user;
    if (books->budget-- <= 0) {
        return NULL;
    }
    books->allocations++;
    books->live++;
    return malloc(size);
}

static void release(void *user, void *block)
{
    ((ledger *)user)->live--;
    free(block);
}

static GLuint compile(GLenum stage, const char *source)
{
    const GLuint shader = GL(CREATESHADER, CreateShader)(stage);
    GL(SHADERSOURCE, ShaderSource)(shader, 1, &source, NULL);
    GL(COMPILESHADER, CompileShader)(shader);
    return shader;
}

// The pictures of the other tests prove mediump only on a driver that takes it at its word.
static void the_driver_computes_mediump_in_16_bits(void **state)
{
    (void)state;
    const GLuint program = GL(CREATEPROGRAM, CreateProgram)();
    GL(ATTACHSHADER, AttachShader)
    (program,
     compile(GL_VERTEX_SHADER, "void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 1.0; }"));
    GL(ATTACHSHADER, AttachShader)
    (program,
     compile(
         GL_FRAGMENT_SHADER,
         "precision mediump float; uniform vec2 u; void main() { gl_FragColor = vec4(fract(u.x + u.y)); }"));
    GL(LINKPROGRAM, LinkProgram)(program);
    GL(USEPROGRAM, UseProgram)(program);
    GL(UNIFORM2F, Uniform2f)(GL(GETUNIFORMLOCATION, GetUniformLocation)(program, "u"), 1024, 0.25F);
    size_surface(1, 1);
    clear_to(1, 1, 1);
    GL(DRAWARRAYS, DrawArrays)(GL_POINTS, 0, 1);
    read_surface(1, 1);
    if (channel_of(rig.gl[0], 0) == 64) {
        skip();
    }
    assert_int_equal(channel_of(rig.gl[0], 0), 0);
}

static void the_dungeon_is_close_and_cheap(void **state)
{
    (void)state;
    static ledger books = {.budget = INT32_MAX};
    use_device((tl_gles_desc){.allocator = &(tl_allocator){allocate, release, &books}});
    tl_map *map =
        tl_map_load(&(tl_map_desc){.path = TALLOW_SOURCE_DIR "/examples/dungeon/dungeon.tmx"}, NULL);
    assert_non_null(map);
    const tl_map_info *info = tl_map_describe(map);
    tl_view view = {.width = info->bounds.right, .height = info->bounds.bottom};
    assert_like_cpu(tl_map_world(map), &view, 0.5, 0.001, "the whole dungeon");
    view = (tl_view){.width = 640, .height = 360};
    tl_view_follow(&view, info->start, &info->bounds);
    assert_like_cpu(tl_map_world(map), &view, 0.6, 0.002, "the dungeon's start");

    const tl_gles_counts before = tl_gles_count(rig.gles);
    const int32_t allocations = books.allocations;
    draw_on_both(tl_map_world(map), &view);
    const tl_gles_counts after = tl_gles_count(rig.gles);
    print_message("%u lights: %d GL calls, %d draw calls, %d target switches\n", rig.frame->light_count,
                  (int)(after.calls - before.calls), (int)(after.draw_calls - before.draw_calls),
                  (int)(after.target_switches - before.target_switches));
    assert_int_equal(books.allocations, allocations);
    assert_int_equal(after.image_uploads, before.image_uploads);
    assert_int_equal(after.texture_bytes, before.texture_bytes);
    assert_in_range(after.draw_calls - before.draw_calls, 1, 200);
    assert_in_range(after.target_switches - before.target_switches, 1, 4);
    use_device((tl_gles_desc){0});
    assert_int_equal(books.live, 0);
    tl_map_destroy(map);
}

static void lights_apart_share_draw_calls(void **state)
{
    (void)state;
    tl_world *world = tl_world_create(&(tl_world_desc){.look.background = {200, 200, 200}});
    for (int32_t i = 0; i < 48; i++) {
        const int32_t x = 30 + i % 8 * 60, y = 30 + i / 8 * 60;
        tl_light_add(world, &(tl_light_desc){.position = tl_px(x, y), .radius = TL_FIX(20)});
        tl_caster_add(world, &(tl_caster_desc){.position = tl_px(x + 6, y), .width = TL_FIX(6)});
    }
    const uint64_t before = tl_gles_count(rig.gles).draw_calls;
    assert_like_cpu(world, &(tl_view){.width = 480, .height = 360}, 0.5, 0.002, "48 lights");
    assert_int_equal(rig.frame->lights[47].cast_count, 1);
    assert_in_range(tl_gles_count(rig.gles).draw_calls - before, 1, 5);
    tl_world_destroy(world);
}

static void a_frame_is_stretched_over_a_viewport_of_a_framebuffer(void **state)
{
    (void)state;
    draw_first();
    GLuint texture = 0, framebuffer = 0;
    GL(GENTEXTURES, GenTextures)(1, &texture);
    GL(BINDTEXTURE, BindTexture)(GL_TEXTURE_2D, texture);
    GL(TEXIMAGE2D, TexImage2D)(GL_TEXTURE_2D, 0, GL_RGBA, 600, 400, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    GL(GENFRAMEBUFFERS, GenFramebuffers)(1, &framebuffer);
    GL(BINDFRAMEBUFFER, BindFramebuffer)(GL_FRAMEBUFFER, framebuffer);
    GL(FRAMEBUFFERTEXTURE2D, FramebufferTexture2D)
    (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    clear_to(1, 0, 1);
    GL(BINDFRAMEBUFFER, BindFramebuffer)(GL_FRAMEBUFFER, 0);
    const tl_gles_target target = {true, framebuffer, 7, 11, 3 * SCENE_WIDTH, 3 * SCENE_HEIGHT, false, false};
    assert_int_equal(tl_gles_draw(rig.gles, rig.frame, &target, NULL), TL_OK);
    assert_int_equal(integer(GL_FRAMEBUFFER_BINDING), framebuffer);
    assert_int_equal(integer(GL_VIEWPORT), 7);
    read_surface(600, 400);
    GL(DELETEFRAMEBUFFERS, DeleteFramebuffers)(1, &framebuffer);
    for (int32_t i = 0; i < 600 * 400; i++) {
        const int32_t x = i % 600 - 7, y = 11 + target.height - 1 - i / 600;
        const bool inside = x >= 0 && x < target.width && y >= 0 && y < target.height;
        assert_int_equal(rig.gl[i], inside ? first[y / 3 * SCENE_WIDTH + x / 3] : 0xFFFF00FF);
    }
}

static void a_hud_blends_with_the_target_inside_its_scissor(void **state)
{
    (void)state;
    static const uint32_t half_red = 0x80FF0000;
    const tl_image image = {.pixels = &half_red, .width = 1, .height = 1};
    const tl_tile tile = {.image = &image};
    tl_world *world = tl_world_create(&(tl_world_desc){.look.background = {0, 255, 0}});
    tl_sprite_add(world, &(tl_sprite_desc){.position = tl_px(2, 0),
                                           .tile = &tile,
                                           .width = TL_FIX(2),
                                           .height = TL_FIX(2),
                                           .paint.unlit = true});
    draw_on_cpu(world, &(tl_view){.width = 4, .height = 1});
    size_surface(4, 1);
    clear_to(0, 0, 1);
    GL(SCISSOR, Scissor)(0, 0, 2, 1);
    GL(ENABLE, Enable)(GL_SCISSOR_TEST);
    assert_int_equal(tl_gles_draw(rig.gles, rig.frame, &(tl_gles_target){.over = true}, NULL), TL_OK);
    assert_true(integer(GL_SCISSOR_TEST));
    GL(DISABLE, Disable)(GL_SCISSOR_TEST);
    read_surface(4, 1);
    assert_same_pixels(rig.gl, (uint32_t[]){0xFF0000FF, 0xFF80007F, 0xFF0000FF, 0xFF0000FF}, 4, 1, 0);
    tl_world_destroy(world);
}

static void the_owners_state_neither_matters_nor_is_left_odd(void **state)
{
    (void)state;
    draw_first();
    const GLenum switches[] = {GL_BLEND, GL_CULL_FACE, GL_DEPTH_TEST, GL_STENCIL_TEST,
                               GL_POLYGON_OFFSET_FILL};
    for (size_t i = 0; i < sizeof switches / sizeof *switches; i++) {
        GL(ENABLE, Enable)(switches[i]);
    }
    GL(CULLFACE, CullFace)(GL_FRONT_AND_BACK);
    GL(STENCILFUNC, StencilFunc)(GL_NEVER, 0, 0);
    GL(BLENDEQUATION, BlendEquation)(GL_FUNC_SUBTRACT);
    GL(COLORMASK, ColorMask)(GL_FALSE, GL_TRUE, GL_FALSE, GL_FALSE);
    GL(DEPTHMASK, DepthMask)(GL_FALSE);
    GL(DEPTHRANGEF, DepthRangef)(1, 0);
    GL(PIXELSTOREI, PixelStorei)(GL_UNPACK_ALIGNMENT, 8);
    GL(ENABLEVERTEXATTRIBARRAY, EnableVertexAttribArray)(7);
    for (GLenum unit = 0; unit < 5; unit++) {
        GL(ACTIVETEXTURE, ActiveTexture)(GL_TEXTURE0 + unit);
        GL(BINDTEXTURE, BindTexture)(GL_TEXTURE_2D, 0);
    }
    assert_draws_the_same();
    for (size_t i = 0; i < sizeof switches / sizeof *switches; i++) {
        assert_false(integer(switches[i]));
    }
    assert_int_equal(integer(GL_CURRENT_PROGRAM) | integer(GL_ARRAY_BUFFER_BINDING), 0);
    assert_int_equal(integer(GL_ACTIVE_TEXTURE), GL_TEXTURE0);
    assert_int_equal(integer(GL_BLEND_EQUATION_ALPHA), GL_FUNC_ADD);
    assert_int_equal(integer(GL_DEPTH_FUNC), GL_LESS);
    assert_true(integer(GL_DEPTH_WRITEMASK));
}

static void art_changes_when_it_is_refreshed_or_forgotten(void **state)
{
    (void)state;
    draw_first();
    for (int i = 0; i < SCENE_SHEET * SCENE_SHEET; i++) {
        scene.colors[0][i] ^= 0xFFFFFF;
        scene.colors[1][i] ^= 0xFFFF00;
    }
    assert_draws_the_same();
    assert_true(difference_of(rig.gl, rig.cpu, PIXELS).mean > 3);
    const uint64_t bytes = tl_gles_count(rig.gles).texture_bytes;
    for (int i = 0; i < 3; i++) {
        tl_gles_refresh_image(rig.gles, &scene.images[i]);
    }
    assert_like_cpu(scene.world, &scene.view, 1, 0.015, "refreshed");
    assert_int_equal(tl_gles_count(rig.gles).texture_bytes, bytes);
    tl_gles_forget_image(rig.gles, &scene.images[1]);
    assert_in_range(tl_gles_count(rig.gles).texture_bytes, 1, bytes - 1);
    assert_like_cpu(scene.world, &scene.view, 1, 0.015, "forgotten");
}

static void replace_context(bool rgb565)
{
    rig.context->destroy(rig.context);
    const uint64_t calls = tl_gles_count(rig.gles).calls;
    tl_gles_lose(rig.gles);
    assert_int_equal(tl_gles_count(rig.gles).calls, calls);
    assert_int_equal(tl_gles_count(rig.gles).texture_bytes, 0);
    open_context(rgb565);
}

static void the_picture_returns_in_a_new_context(void **state)
{
    (void)state;
    draw_first();
    replace_context(false);
    assert_draws_the_same();
}

// 100 is 12.16 of red's 31 levels, and 24.7 of green's 63.
static void a_16_bit_target_is_dithered(void **state)
{
    (void)state;
    tl_world *world = tl_world_create(&(tl_world_desc){.look.background = {100, 100, 100}});
    replace_context(true);
    draw_on_both(world, &(tl_view){.width = 4, .height = 4, .unlit = true});
    replace_context(false);
    int sums[2] = {0, 0};
    for (int i = 0; i < 16; i++) {
        sums[0] += channel_of(rig.gl[i], 0) >> 3;
        sums[1] += channel_of(rig.gl[i], 1) >> 2;
    }
    assert_near(sums[0] / 16.0, 12.16, 0.05);
    assert_near(sums[1] / 16.0, 24.7, 0.05);
    tl_world_destroy(world);
}

static void every_lack_of_memory_is_reported_and_survived(void **state)
{
    (void)state;
    draw_first();
    static ledger books;
    tl_status status = TL_ERROR_MEMORY;
    books.budget = 1;
    use_device((tl_gles_desc){.allocator = &(tl_allocator){allocate, release, &books}});
    while (status != TL_OK) {
        books.budget = 1;
        status = tl_gles_draw(rig.gles, rig.frame, NULL, NULL);
        assert_true(status == TL_OK || status == TL_ERROR_MEMORY);
    }
    assert_true(books.allocations > 5);
    assert_draws_the_same();
    use_device((tl_gles_desc){0});
    assert_int_equal(books.live, 0);
}

static tl_gles_function all_but_one(const char *name, void *user)
{
    return strcmp(name, user) == 0 ? NULL : driver_function(name, NULL);
}

static void assert_refused(const tl_gles_desc *desc, const char *words)
{
    tl_error error;
    assert_null(tl_gles_create(desc, &error));
    assert_non_null(strstr(error.message, words));
}

static void refusals_name_the_cause(void **state)
{
    (void)state;
    assert_refused(NULL, "get_proc_address");
    assert_refused(&(tl_gles_desc){.get_proc_address = driver_function, .max_texture_size = 8},
                   "max_texture_size");
    assert_refused(&(tl_gles_desc){TL_GLES_1, .get_proc_address = driver_function}, "OpenGL ES 1.1");
    assert_refused(&(tl_gles_desc){.get_proc_address = all_but_one, .user = "glClear"}, "no glClear");
    assert_refused(&(tl_gles_desc){.get_proc_address = all_but_one, .user = "glUseProgram"},
                   "no glUseProgram");
    assert_int_equal(tl_gles_draw(rig.gles, NULL, NULL, NULL), TL_ERROR_INVALID);
    assert_int_equal(tl_gles_draw(rig.gles, rig.frame, &(tl_gles_target){.width = -1}, NULL),
                     TL_ERROR_INVALID);
    assert_no_gl_error();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_driver_computes_mediump_in_16_bits),
        cmocka_unit_test(the_dungeon_is_close_and_cheap),
        cmocka_unit_test(lights_apart_share_draw_calls),
        cmocka_unit_test(a_frame_is_stretched_over_a_viewport_of_a_framebuffer),
        cmocka_unit_test(a_hud_blends_with_the_target_inside_its_scissor),
        cmocka_unit_test(the_owners_state_neither_matters_nor_is_left_odd),
        cmocka_unit_test(art_changes_when_it_is_refreshed_or_forgotten),
        cmocka_unit_test(the_picture_returns_in_a_new_context),
        cmocka_unit_test(a_16_bit_target_is_dithered),
        cmocka_unit_test(every_lack_of_memory_is_reported_and_survived),
        cmocka_unit_test(refusals_name_the_cause),
    };
    return cmocka_run_group_tests(tests, open_rig, close_rig);
}
