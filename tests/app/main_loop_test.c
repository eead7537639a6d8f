// The main loop, to a picture and in a window of SDL's dummy driver.
#include "support/test.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

#include <SDL.h>

#include "tallow/app.h"

#define PICTURE "main_loop_test.png"
#define FRAMES 12

// The linker sends Tallow's calls to the allocator here.
static atomic_int allocations;

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);

void *__wrap_malloc(size_t size)
{
    allocations++;
    return __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    allocations++;
    return __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size)
{
    allocations++;
    return __real_realloc(block, size);
}

void *__wrap_aligned_alloc(size_t alignment, size_t size)
{
    allocations++;
    return __real_aligned_alloc(alignment, size);
}

typedef struct game {
    tl_world *world;
    int steps, draws, quit_at;
    int32_t extra_width;
    tl_time times[FRAMES];
    int allocations[FRAMES];
    tl_walker walker;
    bool saw_button;
} game;

static void step(tl_app *app, void *user)
{
    game *self = user;
    self->times[self->steps++] = tl_app_time(app);
    tl_world_set_time(self->world, tl_app_time(app));
    tl_walker_step(&self->walker, self->world, tl_app_movement(app));
    self->saw_button |= tl_app_pressed(app, TL_PAD_START) && tl_app_held(app, TL_PAD_START);
    self->saw_button |= tl_app_held(app, -1) || tl_app_pressed(app, 1000);
    if (self->steps == self->quit_at) {
        tl_app_quit(app);
    }
}

static void draw(tl_app *app, void *user)
{
    game *self = user;
    tl_view view = tl_app_view(app);
    view.width += self->extra_width;
    tl_app_draw(app, self->world, &view);
    tl_app_set_title(app, "the same title");
    self->allocations[self->draws++] = allocations;
}

static tl_status run_with(game *self, tl_app_desc desc, tl_error *error)
{
    self->world = tl_world_create(&(tl_world_desc){.look.background = {200, 200, 200}});
    tl_light_add(self->world, &(tl_light_desc){.position = tl_px(20, 20), .flicker = TL_FIX(0.5)});
    tl_caster_add(self->world, &(tl_caster_desc){.position = tl_px(50, 50)});
    tl_wall_add(self->world, &(tl_wall_desc){.position = tl_px(80, 20)});
    tl_fog_add(self->world, &(tl_fog_desc){.across = tl_px(100, 0), .down = tl_px(0, 100)});
    desc.user = self;
    remove(PICTURE);
    tl_status status = tl_app_run(&desc, error);
    tl_world_destroy(self->world);
    return status;
}

static tl_status run(game *self, tl_app_options options, tl_error *error)
{
    return run_with(self, (tl_app_desc){.options = options, .step = step, .draw = draw}, error);
}

static bool picture_was_written(void)
{
    return remove(PICTURE) == 0;
}

static void frames_are_a_sixtieth_of_a_second_apart(void **state)
{
    (void)state;
    game self = {0};
    assert_int_equal(run(&self, (tl_app_options){.time = 500, .frames = 4, .output = PICTURE}, NULL), TL_OK);
    assert_int_equal(self.draws, 4);
    assert_memory_equal(self.times, ((tl_time[]){500, 17167, 33833, 50500, 0}), 5 * sizeof(tl_time));
    assert_false(self.saw_button);
    assert_true(picture_was_written());
}

static void a_picture_is_one_frame_unless_more_are_asked_for(void **state)
{
    (void)state;
    game self = {0};
    assert_int_equal(run(&self, (tl_app_options){.output = PICTURE}, NULL), TL_OK);
    assert_true(self.steps == 1 && self.draws == 1 && picture_was_written());
}

static void quitting_ends_a_window_after_that_frame(void **state)
{
    (void)state;
    game self = {.quit_at = 3};
    assert_int_equal(run(&self, (tl_app_options){0}, NULL), TL_OK);
    assert_int_equal(self.steps, 3);
}

static void steady_frames_allocate_nothing(void **state)
{
    (void)state;
    for (int i = 0; i < 4; i++) {
        game self = {0};
        int before = allocations;
        tl_app_options options = {.width = 128,
                                  .height = 96,
                                  .frames = FRAMES,
                                  .threads = 1 + i % 2,
                                  .output = i < 2 ? PICTURE : NULL};
        assert_int_equal(run(&self, options, NULL), TL_OK);
        assert_true(self.allocations[0] > before);
        assert_int_equal(self.allocations[FRAMES - 1], self.allocations[0]);
    }
}

static void step_with_a_pad(tl_app *app, void *user)
{
    game *self = user;
    if (self->steps == 0) {
        SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER, SDL_CONTROLLER_AXIS_MAX,
                                  SDL_CONTROLLER_BUTTON_MAX, 0);
    } else if (self->steps == 1) {
        SDL_Joystick *pad =
            SDL_JoystickFromInstanceID(SDL_JoystickGetDeviceInstanceID(SDL_NumJoysticks() - 1));
        SDL_JoystickSetVirtualAxis(pad, SDL_CONTROLLER_AXIS_LEFTY, INT16_MIN);
        SDL_JoystickSetVirtualButton(pad, SDL_CONTROLLER_BUTTON_START, SDL_PRESSED);
    }
    step(app, user);
}

static void a_pad_plugged_in_during_play_walks_the_player(void **state)
{
    (void)state;
    game self = {0};
    tl_app_desc desc = {.options.frames = FRAMES, .step = step_with_a_pad, .draw = draw};
    assert_int_equal(run_with(&self, desc, NULL), TL_OK);
    assert_near(to_real(self.walker.position.y), -2 * (FRAMES - 2), 0.01);
    assert_true(self.saw_button);
}

static void assert_refused(game *self, tl_app_options options, tl_status status, const char *words)
{
    tl_error error = {0};
    options.output = PICTURE;
    assert_int_equal(run(self, options, &error), status);
    assert_non_null(strstr(error.message, words));
    assert_false(picture_was_written());
}

static void a_mistake_ends_the_run_and_names_its_cause(void **state)
{
    (void)state;
    game self = {.extra_width = 1};
    assert_refused(&self, (tl_app_options){.frames = 5}, TL_ERROR_INVALID, "641x360");
    assert_int_equal(self.draws, 1);
    assert_refused(&self, (tl_app_options){.threads = 65}, TL_ERROR_INVALID, "options.threads");
    assert_refused(&self, (tl_app_options){.height = -1}, TL_ERROR_INVALID, "options.height");
    assert_refused(&self, (tl_app_options){.backend = (tl_backend)9}, TL_ERROR_INVALID, "backend");
    assert_int_equal(tl_app_run(&(tl_app_desc){0}, NULL), TL_ERROR_INVALID);
}

static void main_gives_the_three_exit_statuses(void **state)
{
    (void)state;
    game self = {.world = tl_world_create(NULL)};
    tl_app_desc desc = {.draw = draw, .user = &self};
    assert_int_equal(tl_app_main(&desc, 3, (char *[]){"game", "-o", PICTURE, NULL}), 0);
    assert_true(picture_was_written());
    assert_int_equal(tl_app_main(&desc, 3, (char *[]){"game", "-o", "no/such/folder.png", NULL}), 1);
    assert_int_equal(tl_app_main(&desc, 2, (char *[]){"game", "--nonsense", NULL}), 2);
    assert_int_equal(tl_app_main(&desc, 2, (char *[]){"game", "--help", NULL}), 0);
    assert_int_equal(self.draws, 2);

    SDL_setenv("SDL_VIDEODRIVER", "none that exists", 1);
    assert_int_equal(tl_app_main(&desc, 1, (char *[]){"game", NULL}), 1);
    desc.fallback_output = PICTURE;
    assert_int_equal(tl_app_main(&desc, 1, (char *[]){"game", NULL}), 0);
    assert_true(picture_was_written());
    tl_world_destroy(self.world);
}

static int use_no_display(void **state)
{
    (void)state;
    return SDL_setenv("SDL_VIDEODRIVER", "dummy", 1) ||
           SDL_setenv("SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", "1", 1);
}

#define UNSEEN(test) cmocka_unit_test_setup(test, use_no_display)

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNSEEN(frames_are_a_sixtieth_of_a_second_apart),
        UNSEEN(a_picture_is_one_frame_unless_more_are_asked_for),
        UNSEEN(quitting_ends_a_window_after_that_frame),
        UNSEEN(steady_frames_allocate_nothing),
        UNSEEN(a_pad_plugged_in_during_play_walks_the_player),
        UNSEEN(a_mistake_ends_the_run_and_names_its_cause),
        UNSEEN(main_gives_the_three_exit_statuses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
