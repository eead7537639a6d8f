// What the ES 1.1 renderer asks of a driver and of memory, and how it copes with other people's contexts.
#include "gles/es1_rig.h"

#define GL(r, name, ...) ((void (*)(__VA_ARGS__))(r)->context->get_proc_address(name, (r)->context))

static tl_world *busy_world(void)
{
    static tl_tile tile;
    tile.image = ball();
    tl_world *world = grey_world((tl_look){.steps = 32});
    tl_light_add(world, &(tl_light_desc){.position = tl_px(70, 90), .size = TL_FIX(4), .cone = TL_FIX(170)});
    tl_wall_add(world, &(tl_wall_desc){.position = tl_px(120, 40), .solid.face = TL_FIX(16)});
    tl_sprite_add(world, &(tl_sprite_desc){.position = tl_px(126, 100),
                                           .tile = &tile,
                                           .caster = tl_caster_add(world, &(tl_caster_desc){.mask = 1})});
    tl_fog_add(world,
               &(tl_fog_desc){.position = tl_px(20, 20), .across = tl_px(150, 0), .down = tl_px(0, 120)});
    return world;
}

// Every function that the renderer can call, as the text of its declaration.
#define DECLARATION(result, name, parameters) {"gl" #name, #parameters},
static const struct {
    const char *name, *parameters;
} declared[] = {TL_GL_SHARED(DECLARATION) TL_GL_FRAMEBUFFERS(DECLARATION) TL_ES1_CORE(DECLARATION)
                    TL_ES1_RENDERBUFFERS(DECLARATION) TL_ES1_EQUATIONS(DECLARATION)};

static char asked[128][64];
static size_t asked_count;

static tl_gles_function note_and_find(const char *name, void *user)
{
    snprintf(asked[asked_count++ % 128], sizeof *asked, "%s", name);
    return ((tl_gl_context *)user)->get_proc_address(name, user);
}

// Khronos's own headers say what each function takes.
static bool takes_a_float(const char *name)
{
    char line[512], wanted[96];
    snprintf(wanted, sizeof wanted, "GL_APIENTRY %s (", name);
    FILE *header = fopen(strstr(name, "OES") ? GLES_HEADERS "/GLES/glext.h" : GLES_HEADERS "/GLES/gl.h", "r");
    assert_non_null(header);
    bool found = false;
    while (!found && fgets(line, sizeof line, header)) {
        found = strstr(line, wanted);
    }
    fclose(header);
    if (!found) {
        fail_msg("OpenGL ES 1.1 has no %s", name);
    }
    return strstr(line, "GLfloat") || strstr(line, "GLclampf");
}

static void it_loads_no_function_that_takes_a_float(void **state)
{
    rig *r = *state;
    tl_world *world = busy_world();
    replace_device(r, (tl_gles_desc){.get_proc_address = note_and_find});
    assert_like_cpu(r, world, 0.9, 10);
    assert_true(takes_a_float("glOrthof") && takes_a_float("glClearColor"));
    assert_int_equal(asked_count, sizeof declared / sizeof *declared);
    for (size_t i = 0; i < asked_count; i++) {
        assert_false(takes_a_float(asked[i]));
        assert_null(strstr(declared[i].parameters, "float"));
    }
    tl_world_destroy(world);
}

static tl_gl_context *real_context;
static int draws;

static void GL_APIENTRY checked_draw(GLenum mode, GLint first, GLsizei count)
{
    GLint vertices = 0, coords = 0;
    PFNGLGETINTEGERVPROC get =
        (PFNGLGETINTEGERVPROC)real_context->get_proc_address("glGetIntegerv", real_context);
    get(GL_VERTEX_ARRAY_TYPE, &vertices);
    get(GL_TEXTURE_COORD_ARRAY_TYPE, &coords);
    assert_true(mode == GL_TRIANGLE_STRIP && vertices == GL_FIXED && coords == GL_FIXED);
    ((PFNGLDRAWARRAYSPROC)real_context->get_proc_address("glDrawArrays", real_context))(mode, first, count);
    draws++;
}

static void GL_APIENTRY checked_image(GLenum target, GLint level, GLint inner, GLsizei width, GLsizei height,
                                      GLint border, GLenum format, GLenum type, const void *pixels)
{
    assert_true(!(width & (width - 1)) && !(height & (height - 1)) && width <= 64 && height <= 64);
    ((PFNGLTEXIMAGE2DPROC)real_context->get_proc_address("glTexImage2D", real_context))(
        target, level, inner, width, height, border, format, type, pixels);
}

static tl_gles_function find_checked(const char *name, void *user)
{
    real_context = user;
    if (strcmp(name, "glDrawArrays") == 0) {
        return (tl_gles_function)checked_draw;
    }
    return strcmp(name, "glTexImage2D") == 0 ? (tl_gles_function)checked_image
                                             : real_context->get_proc_address(name, user);
}

static void it_draws_fixed_point_strips_in_panes_of_the_smallest_textures(void **state)
{
    rig *r = *state;
    tl_world *world = busy_world();
    replace_device(r, (tl_gles_desc){.get_proc_address = find_checked, .max_texture_size = 64});
    assert_like_cpu(r, world, 0.9, 10);
    assert_int_equal(draws, tl_gles_count(r->gles).draw_calls);
    assert_true(draws > 12);
    tl_world_destroy(world);
}

static int allocations, allowed;

static void *allocate_counted(void *user, size_t size)
{
    (void)user;
    return allocations++ < allowed ? malloc(size) : NULL;
}

static const tl_allocator counted = {allocate_counted, tl_heap_release, NULL};

static void a_steady_frame_takes_no_memory_and_a_refusal_is_reported(void **state)
{
    rig *r = *state;
    tl_world *world = busy_world();
    allowed = INT32_MAX;
    replace_device(r, (tl_gles_desc){.allocator = &counted});
    draw_both(r, world);
    const int needed = allocations;
    const tl_gles_counts before = tl_gles_count(r->gles);
    tl_light_move(world, tl_light_next(world, (tl_light){0}), tl_px(60, 70));
    draw_both(r, world);
    assert_int_equal(allocations, needed);
    assert_int_equal(tl_gles_count(r->gles).texture_bytes, before.texture_bytes);
    assert_int_equal(tl_gles_count(r->gles).image_uploads, before.image_uploads);
    for (int limit = 1; limit < needed; limit++) {
        allocations = 0;
        allowed = limit;
        replace_device(r, (tl_gles_desc){.allocator = &counted});
        assert_int_equal(tl_gles_draw(r->gles, r->frame, NULL, NULL), TL_ERROR_MEMORY);
        allowed = INT32_MAX;
        assert_like_cpu(r, world, 0.9, 10);
    }
    tl_world_destroy(world);
}

static void it_draws_the_same_after_a_lost_context(void **state)
{
    rig *r = *state;
    static uint8_t before[sizeof r->drawn];
    tl_world *world = busy_world();
    replace_device(r, (tl_gles_desc){0});
    draw_both(r, world);
    memcpy(before, r->drawn, sizeof before);
    // The device keeps the old context as its `user`, so that one outlives it.
    tl_gl_context *old = r->context;
    open_context(r);
    tl_gles_lose(r->gles);
    draw_both(r, world);
    assert_memory_equal(before, r->drawn, sizeof before);
    tl_gles_lose(r->gles);
    r->context->destroy(r->context);
    r->context = old;
    assert_int_equal(old->begin(old, &(tl_extent){WIDTH, HEIGHT}, NULL), TL_OK);
    tl_world_destroy(world);
}

static void the_callers_state_does_not_change_the_picture(void **state)
{
    rig *r = *state;
    tl_world *world = busy_world();
    static const GLenum switches[] = {GL_LIGHTING,   GL_FOG,          GL_CULL_FACE, GL_DEPTH_TEST,
                                      GL_ALPHA_TEST, GL_SCISSOR_TEST, GL_BLEND,     GL_COLOR_LOGIC_OP};
    draw_both(r, world);
    for (size_t i = 0; i < sizeof switches / sizeof *switches; i++) {
        r->gles->gl.Enable(switches[i]);
    }
    r->gles->gl.ColorMask(0, 1, 0, 0);
    r->gles->gl.Scissor(0, 0, WIDTH, HEIGHT);
    GL(r, "glBlendEquationOES", GLenum)(GL_FUNC_SUBTRACT);
    for (GLenum matrix = GL_MODELVIEW; matrix <= GL_TEXTURE; matrix++) {
        GL(r, "glMatrixMode", GLenum)(matrix);
        GL(r, "glScalex", GLfixed, GLfixed, GLfixed)(TL_FIX(3), TL_FIX(-2), TL_ONE);
    }
    assert_like_cpu(r, world, 0.9, 10);
    tl_world_destroy(world);
}

static void the_callers_scissor_cuts_the_frame(void **state)
{
    rig *r = *state;
    tl_world *world = grey_world((tl_look){0});
    GL(r, "glClearColorx", GLfixed, GLfixed, GLfixed, GLfixed)(0, 0, 0, 0);
    r->gles->gl.Disable(GL_SCISSOR_TEST);
    r->gles->gl.Clear(GL_COLOR_BUFFER_BIT);
    r->gles->gl.Enable(GL_SCISSOR_TEST);
    r->gles->gl.Scissor(10, 20, 30, 40);
    draw_both(r, world);
    r->gles->gl.Disable(GL_SCISSOR_TEST);
    assert_near(r->drawn[20][10][0], 150.0 * 30 / 255, 1);
    assert_int_equal(r->drawn[19][10][0] | r->drawn[20][9][0] | r->drawn[60][39][0], 0);
    tl_world_destroy(world);
}

static void a_frame_goes_over_a_target_the_right_way_up_and_enlarged(void **state)
{
    rig *r = *state;
    const tl_tile tile = {.image = ball()};
    tl_world *world = tl_world_create(&(tl_world_desc){.look.ambient = {255, 255, 255}});
    tl_sprite_add(world, &(tl_sprite_desc){.position = tl_px(12, 12), .tile = &tile});
    tl_frame_build(r->frame, world, &(tl_view){.width = WIDTH / 2, .height = HEIGHT / 2});
    GL(r, "glClearColorx", GLfixed, GLfixed, GLfixed, GLfixed)(0, TL_ONE, 0, TL_ONE);
    r->gles->gl.Clear(GL_COLOR_BUFFER_BIT);
    draw_with_gl(r, (tl_gles_target){.width = WIDTH, .height = HEIGHT, .over = true});
    assert_memory_equal(r->drawn[HEIGHT - 1][0], ((uint8_t[]){0, 255, 0}), 3);
    assert_memory_equal(r->drawn[HEIGHT - 1 - 2 * 8][2 * 14 + 1], ((uint8_t[]){40 + 4 * 14, 40 + 4 * 8, 90}),
                        3);
    tl_world_destroy(world);
}

static const GLubyte *GL_APIENTRY fewest_extensions(GLenum name)
{
    PFNGLGETSTRINGPROC get = (PFNGLGETSTRINGPROC)real_context->get_proc_address("glGetString", real_context);
    return name == GL_EXTENSIONS ? (const GLubyte *)"GL_OES_framebuffer_object" : get(name);
}

static tl_gles_function find_fewest(const char *name, void *user)
{
    real_context = user;
    return strcmp(name, "glGetString") == 0 ? (tl_gles_function)fewest_extensions
                                            : real_context->get_proc_address(name, user);
}

static void with_no_maximum_blend_glows_overlap_and_it_says_so(void **state)
{
    rig *r = *state;
    tl_world *world = grey_world((tl_look){0});
    tl_light_add(world, &(tl_light_desc){.position = tl_px(50, 30)});
    tl_wall_add(world, &(tl_wall_desc){.position = tl_px(110, 90), .width = TL_FIX(60)});
    replace_device(r, (tl_gles_desc){.get_proc_address = find_fewest});
    draw_both(r, world);
    assert_int_equal(tl_gles_missing(r->gles, r->frame), TL_GLES_WALL_GLOW);
    assert_near(r->drawn[63][110][0], r->expected[63][110][0], 2);
    assert_true(r->drawn[63][83][0] > r->expected[63][83][0] + 10);
    tl_world_destroy(world);
}

static void it_says_what_it_lacks(void **state)
{
    rig *r = *state;
    tl_error error;
    assert_null(make_device(r, (tl_gles_desc){.without = TL_GLES_EXTENSIONS}, &error));
    assert_non_null(strstr(error.message, "GL_OES_framebuffer_object"));
    tl_world *world = grey_world((tl_look){.dither = TL_DITHER_ON});
    draw_both(r, world);
    assert_int_equal(tl_gles_missing(r->gles, r->frame), TL_GLES_DITHER);
    tl_world_destroy(world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_loads_no_function_that_takes_a_float),
        cmocka_unit_test(it_draws_fixed_point_strips_in_panes_of_the_smallest_textures),
        cmocka_unit_test(a_steady_frame_takes_no_memory_and_a_refusal_is_reported),
        cmocka_unit_test(it_draws_the_same_after_a_lost_context),
        cmocka_unit_test(the_callers_state_does_not_change_the_picture),
        cmocka_unit_test(the_callers_scissor_cuts_the_frame),
        cmocka_unit_test(a_frame_goes_over_a_target_the_right_way_up_and_enlarged),
        cmocka_unit_test(with_no_maximum_blend_glows_overlap_and_it_says_so),
        cmocka_unit_test(it_says_what_it_lacks),
    };
    return cmocka_run_group_tests(tests, open_rig, close_rig);
}
