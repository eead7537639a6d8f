// Game pads, through SDL's virtual joystick, and taps that are shorter than a step.
#include "support/test.h"

#include "app/window.h"

typedef struct rig {
    SDL_Window *window;
    tl_input input;
} rig;

static int set_up(void **state)
{
    static rig self;
    SDL_setenv("SDL_VIDEODRIVER", "dummy", 1);
    SDL_setenv("SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", "1", 1);
    if (tl_display_open(NULL) != TL_OK) {
        return 1;
    }
    self = (rig){.window = tl_window_open("test", (tl_extent){64, 64}, 0, NULL)};
    *state = &self;
    return self.window == NULL;
}

static int tear_down(void **state)
{
    rig *self = *state;
    tl_input_close(&self->input);
    SDL_DestroyWindow(self->window);
    tl_display_close();
    return 0;
}

static const tl_input *step(rig *self)
{
    assert_true(tl_window_listen(self->window, &self->input));
    tl_input_step(&self->input);
    return &self->input;
}

static SDL_Joystick *plug(rig *self)
{
    int device = SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER, SDL_CONTROLLER_AXIS_MAX,
                                           SDL_CONTROLLER_BUTTON_MAX, 0);
    assert_true(device >= 0);
    step(self);
    SDL_Joystick *pad = SDL_JoystickFromInstanceID(SDL_JoystickGetDeviceInstanceID(device));
    assert_non_null(pad);
    return pad;
}

static void unplug_the_last(void)
{
    assert_int_equal(SDL_JoystickDetachVirtual(SDL_NumJoysticks() - 1), 0);
}

static tl_vec tilt(rig *self, SDL_Joystick *pad, double x, double y)
{
    SDL_JoystickSetVirtualAxis(pad, SDL_CONTROLLER_AXIS_LEFTX, (int16_t)(x * 32767));
    SDL_JoystickSetVirtualAxis(pad, SDL_CONTROLLER_AXIS_LEFTY, (int16_t)(y * 32767));
    return step(self)->movement;
}

static void assert_movement(tl_vec found, double x, double y)
{
    assert_near(to_real(found.x), x, 0.002);
    assert_near(to_real(found.y), y, 0.002);
}

static void a_stick_has_a_round_dead_zone_and_a_length_of_at_most_one(void **state)
{
    SDL_Joystick *pad = plug(*state);
    assert_movement(tilt(*state, pad, 1, 0), 1, 0);
    assert_movement(tilt(*state, pad, 0.1, -0.15), 0, 0);
    assert_movement(tilt(*state, pad, 0, -0.6), 0, -0.5);
    assert_movement(tilt(*state, pad, -0.36, 0.48), -0.3, 0.4);
    assert_movement(tilt(*state, pad, 1, 1), sqrt(0.5), sqrt(0.5));
}

static void a_button_is_pressed_for_one_step_and_held_until_let_go(void **state)
{
    SDL_Joystick *pad = plug(*state);
    SDL_JoystickSetVirtualButton(pad, SDL_CONTROLLER_BUTTON_X, SDL_PRESSED);
    const tl_input *input = step(*state);
    assert_true(input->pressed[TL_PAD_X] && input->held[TL_PAD_X] && !input->held[TL_PAD_A]);
    step(*state);
    assert_true(!input->pressed[TL_PAD_X] && input->held[TL_PAD_X]);
    SDL_JoystickSetVirtualButton(pad, SDL_CONTROLLER_BUTTON_X, SDL_RELEASED);
    assert_false(step(*state)->held[TL_PAD_X]);
}

static void the_cross_of_a_second_pad_moves_too(void **state)
{
    plug(*state);
    SDL_Joystick *pad = plug(*state);
    SDL_JoystickSetVirtualButton(pad, SDL_CONTROLLER_BUTTON_DPAD_LEFT, SDL_PRESSED);
    SDL_JoystickSetVirtualButton(pad, SDL_CONTROLLER_BUTTON_DPAD_DOWN, SDL_PRESSED);
    assert_movement(step(*state)->movement, -sqrt(0.5), sqrt(0.5));
}

static void a_pad_that_is_pulled_out_lets_go_and_may_return(void **state)
{
    for (int i = 0; i < 2 * TL_INPUT_PADS; i++) {
        SDL_Joystick *pad = plug(*state);
        SDL_JoystickSetVirtualButton(pad, SDL_CONTROLLER_BUTTON_A, SDL_PRESSED);
        assert_movement(tilt(*state, pad, -1, 0), -1, 0);
        unplug_the_last();
        const tl_input *input = step(*state);
        assert_movement(input->movement, 0, 0);
        assert_false(input->held[TL_PAD_A]);
    }
}

static void each_tap_between_steps_counts_and_repeats_do_not(void **state)
{
    SDL_Event event = {.key = {.type = SDL_KEYDOWN, .keysym = {.scancode = SDL_SCANCODE_D, .sym = SDLK_d}}};
    SDL_PushEvent(&event);
    SDL_PushEvent(&event);
    event.key.repeat = 1;
    SDL_PushEvent(&event);
    for (int i = 0; i < 3; i++) {
        const tl_input *input = step(*state);
        assert_int_equal(input->pressed['d'], i < 2);
        assert_movement(input->movement, i < 2, 0);
    }
}

#define RIGGED(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIGGED(a_stick_has_a_round_dead_zone_and_a_length_of_at_most_one),
        RIGGED(a_button_is_pressed_for_one_step_and_held_until_let_go),
        RIGGED(the_cross_of_a_second_pad_moves_too),
        RIGGED(a_pad_that_is_pulled_out_lets_go_and_may_return),
        RIGGED(each_tap_between_steps_counts_and_repeats_do_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
