// Scenes in the app: to a picture, and with a mouse in a window of SDL's offscreen driver.
#include "support/test.h"

#include <stdio.h>
#include <string.h>

#include <SDL.h>

#include "app/run.h"

#define PICTURE "app_scene_test.png"

typedef struct show {
    tl_scene *scene;
    tl_node camera;
    tl_orbit orbit;
    int steps, moves;
    tl_view view;
    tl_gles_counts counts;
    int white, grey; // pixels of the last frame
} show;

// A white triangle with its right angle in the middle of the view, and legs of a quarter of the view's
// height.
static int open_show(void **state)
{
    static show self;
    self = (show){.scene = tl_scene_create(NULL, NULL), .orbit = {.subject.radius = 1, .distance = 10}};
    const tl_part_desc part = {.vertex_count = 3,
                               .positions = (const float[]){0, 0, 0, 1, 0, 0, 0, 1, 0},
                               .material =
                                   tl_material_add(self.scene, &(tl_material_desc){.emissive = {1, 1, 1}})};
    tl_node_add(
        self.scene,
        &(tl_node_desc){.mesh = tl_mesh_add(self.scene, &(tl_mesh_desc){.parts = &part, .part_count = 1})});
    self.camera = tl_node_add(
        self.scene, &(tl_node_desc){.transform.position.z = 2, .camera = &(tl_camera_desc){.height = 4}});
    *state = &self;
    return 0;
}

static int close_show(void **state)
{
    tl_scene_destroy(((show *)*state)->scene);
    remove(PICTURE);
    return 0;
}

static void draw(tl_app *app, void *user)
{
    show *self = user;
    tl_image picture;
    tl_app_draw_scene(app, self->scene, self->camera);
    if (!app->drawn) {
        return;
    }
    self->view = tl_app_view(app);
    self->counts = tl_gles_count(app->renderer->device(app->renderer, app->layout.view, NULL));
    assert_int_equal(app->renderer->read(app->renderer, &picture, NULL), TL_OK);
    self->white = self->grey = 0;
    for (int32_t i = 0; i < picture.width * picture.height; i++) {
        const uint32_t level = ((const uint32_t *)picture.pixels)[i] & 0xFF;
        self->white += level == 255;
        self->grey += level > 0 && level < 255;
        assert_true(level == 0 ||
                    (i % picture.width >= picture.width / 2 && i / picture.width < picture.height / 2));
    }
}

static tl_app_desc desc_for(show *self)
{
    return (tl_app_desc){.options = {TL_BACKEND_GLES2, 96, 64, .output = PICTURE},
                         .three_d = true,
                         .draw = draw,
                         .user = self};
}

static void a_picture_is_upright_with_smooth_edges(void **state)
{
    show *self = *state;
    const tl_app_desc desc = desc_for(self);
    assert_int_equal(tl_app_run(&desc, NULL), TL_OK);
    assert_int_equal(self->white, 16 * 15 / 2);
    assert_int_equal(self->grey, 16);
    assert_int_equal(self->counts.shaders, 1);
}

static void assert_fails(const tl_app_desc *desc, tl_status status, const char *words)
{
    tl_error error;
    assert_int_equal(tl_app_run(desc, &error), status);
    if (!strstr(error.message, words)) {
        fail_msg("%s", error.message);
    }
}

static void what_cannot_be_drawn_says_why(void **state)
{
    show *self = *state;
    tl_app_desc desc = desc_for(self);
    desc.options.backend = TL_BACKEND_SOFT;
    assert_fails(&desc, TL_ERROR_UNSUPPORTED, "the soft back end cannot draw 3D; use --backend gles2");
    desc.options.backend = TL_BACKEND_GLES1;
    assert_fails(&desc, TL_ERROR_UNSUPPORTED, "the gles1 back end cannot draw 3D");
    desc.three_d = false;
    assert_fails(&desc, TL_ERROR_INVALID, "three_d must be true");
    desc = desc_for(self);
    tl_node_remove(self->scene, self->camera);
    assert_fails(&desc, TL_ERROR_STALE, "camera");
}

static void push_motion(uint32_t buttons, int across, int down)
{
    SDL_PushEvent(&(SDL_Event){
        .motion = {SDL_MOUSEMOTION, .state = buttons, .x = 30, .y = 20, .xrel = across, .yrel = down}});
}

// What one step pushes, the next hears.
static void use_mouse(tl_app *app, void *user)
{
    show *self = user;
    const int height = tl_app_view(app).height;
    self->moves += tl_app_steer_orbit(app, &self->orbit);
    if (self->steps == 0) {
        push_motion(0, 50, 50);
    } else if (self->steps == 1) {
        assert_near(tl_app_pointer(app).x, 30, 0);
        push_motion(SDL_BUTTON_LMASK, -height / 4, 0);
        push_motion(SDL_BUTTON_LMASK, -height / 8, 0);
        SDL_PushEvent(&(SDL_Event){.wheel = {SDL_MOUSEWHEEL, .y = 2}});
    } else if (self->steps == 2) {
        SDL_PushEvent(&(SDL_Event){.button = {SDL_MOUSEBUTTONDOWN, .button = SDL_BUTTON_RIGHT}});
        push_motion(SDL_BUTTON_RMASK, height, 0);
    } else if (self->steps == 3) {
        assert_true(tl_app_pressed(app, TL_MOUSE_RIGHT));
        push_motion(SDL_BUTTON_LMASK, 0, height);
    }
    self->steps++;
}

static void a_window_has_its_full_resolution_and_the_mouse_steers_an_orbit(void **state)
{
    show *self = *state;
    tl_app_desc desc = desc_for(self);
    desc.options.output = NULL;
    desc.options.frames = 6;
    desc.step = use_mouse;
    SDL_setenv("SDL_VIDEODRIVER", "offscreen", 1);
    SDL_setenv("EGL_PLATFORM", "surfaceless", 1);
    tl_error error;
    if (tl_app_run(&desc, &error) != TL_OK) {
        fail_msg("%s", error.message);
    }
    const double leg = self->view.height / 4.0, distance = 10 / 1.15 / 1.15;
    assert_true(self->view.height > 64);
    assert_near(self->white + self->grey / 2.0, leg * leg / 2, leg);
    assert_int_equal(self->counts.shaders, 3); // for one, two and four lamps
    assert_int_equal(self->moves, 3);
    assert_near(self->orbit.yaw, 90, 0.01);
    assert_near(self->orbit.pitch, 89, 0);
    assert_near(self->orbit.distance, distance, 0.001);
    // From +x, the camera's left is +z. The drag was as long as the view is high.
    assert_near(self->orbit.subject.center.z, 2 * tan(17.5 * PI / 180) * distance, 0.01);
}

static void a_fixed_view_keeps_its_shape_between_bars(void **state)
{
    (void)state;
    const tl_layout wide = tl_layout_fill((tl_extent){4, 3}, (tl_extent){1000, 600}, true);
    const tl_layout tall = tl_layout_fill((tl_extent){4, 3}, (tl_extent){400, 600}, true);
    assert_memory_equal(&wide, (&(tl_layout){{800, 600}, {100, 0, 900, 600}}), sizeof wide);
    assert_memory_equal(&tall, (&(tl_layout){{400, 300}, {0, 150, 400, 450}}), sizeof tall);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(a_picture_is_upright_with_smooth_edges, open_show, close_show),
        cmocka_unit_test_setup_teardown(what_cannot_be_drawn_says_why, open_show, close_show),
        cmocka_unit_test_setup_teardown(a_window_has_its_full_resolution_and_the_mouse_steers_an_orbit,
                                        open_show, close_show),
        cmocka_unit_test(a_fixed_view_keeps_its_shape_between_bars),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
