// Keys, the mouse and game pads, as they stand in one step.
#include "app/input.h"

#include "tallow/fix.h"

// A stick at rest can read this far from its centre.
#define DEAD_ZONE TL_FIX(0.2)

enum {
    NO_KEY = 0,
    // The keys in the places of W, A, S and D, whatever they type.
    PLACE_LEFT = TL_PAD_DOWN + 1,
    PLACE_RIGHT,
    PLACE_UP,
    PLACE_DOWN,
};

static const uint8_t pad_keys[SDL_CONTROLLER_BUTTON_MAX] = {
    [SDL_CONTROLLER_BUTTON_A] = TL_PAD_A,
    [SDL_CONTROLLER_BUTTON_B] = TL_PAD_B,
    [SDL_CONTROLLER_BUTTON_X] = TL_PAD_X,
    [SDL_CONTROLLER_BUTTON_Y] = TL_PAD_Y,
    [SDL_CONTROLLER_BUTTON_BACK] = TL_PAD_BACK,
    [SDL_CONTROLLER_BUTTON_START] = TL_PAD_START,
    [SDL_CONTROLLER_BUTTON_LEFTSHOULDER] = TL_PAD_LEFT_SHOULDER,
    [SDL_CONTROLLER_BUTTON_RIGHTSHOULDER] = TL_PAD_RIGHT_SHOULDER,
    [SDL_CONTROLLER_BUTTON_DPAD_LEFT] = TL_PAD_LEFT,
    [SDL_CONTROLLER_BUTTON_DPAD_RIGHT] = TL_PAD_RIGHT,
    [SDL_CONTROLLER_BUTTON_DPAD_UP] = TL_PAD_UP,
    [SDL_CONTROLLER_BUTTON_DPAD_DOWN] = TL_PAD_DOWN,
};

static const uint8_t place_keys[SDL_NUM_SCANCODES] = {
    [SDL_SCANCODE_A] = PLACE_LEFT,
    [SDL_SCANCODE_D] = PLACE_RIGHT,
    [SDL_SCANCODE_W] = PLACE_UP,
    [SDL_SCANCODE_S] = PLACE_DOWN,
    [SDL_SCANCODE_LEFT] = TL_KEY_LEFT,
    [SDL_SCANCODE_RIGHT] = TL_KEY_RIGHT,
    [SDL_SCANCODE_UP] = TL_KEY_UP,
    [SDL_SCANCODE_DOWN] = TL_KEY_DOWN,
    [SDL_SCANCODE_LSHIFT] = TL_KEY_SHIFT,
    [SDL_SCANCODE_RSHIFT] = TL_KEY_SHIFT,
    [SDL_SCANCODE_LCTRL] = TL_KEY_CONTROL,
    [SDL_SCANCODE_RCTRL] = TL_KEY_CONTROL,
    [SDL_SCANCODE_KP_ENTER] = TL_KEY_ENTER,
};

// A layout with no Latin letters gets those of a US keyboard.
static int typed_key(SDL_Scancode place)
{
    SDL_Keycode code = SDL_GetKeyFromScancode(place);
    if (code > 0 && code < 128) {
        return code;
    }
    return place >= SDL_SCANCODE_A && place <= SDL_SCANCODE_Z ? 'a' + (int)(place - SDL_SCANCODE_A) : NO_KEY;
}

static void note_press(tl_input *input, int key)
{
    if (input->waiting[key] < UINT8_MAX) {
        input->waiting[key]++;
    }
}

static void open_pad(tl_input *input, int device)
{
    if (SDL_GameControllerFromInstanceID(SDL_JoystickGetDeviceInstanceID(device))) {
        return;
    }
    for (int i = 0; i < TL_INPUT_PADS; i++) {
        if (!input->pads[i]) {
            input->pads[i] = SDL_GameControllerOpen(device);
            return;
        }
    }
}

static void close_pads(tl_input *input, bool attached_too)
{
    for (int i = 0; i < TL_INPUT_PADS; i++) {
        if (input->pads[i] && (attached_too || !SDL_GameControllerGetAttached(input->pads[i]))) {
            SDL_GameControllerClose(input->pads[i]);
            input->pads[i] = NULL;
        }
    }
}

static void hear_mouse(tl_input *input, const SDL_Event *event)
{
    tl_pointer *heard = &input->heard;
    if (event->type == SDL_MOUSEMOTION) {
        heard->x = (float)event->motion.x;
        heard->y = (float)event->motion.y;
        heard->drag_x += event->motion.state ? (float)event->motion.xrel : 0;
        heard->drag_y += event->motion.state ? (float)event->motion.yrel : 0;
    } else if (event->type == SDL_MOUSEWHEEL) {
        heard->wheel += (float)event->wheel.y;
    } else if (event->type == SDL_MOUSEBUTTONDOWN && event->button.button <= SDL_BUTTON_RIGHT) {
        note_press(input, TL_MOUSE_LEFT + event->button.button - SDL_BUTTON_LEFT);
    }
}

void tl_input_hear(tl_input *input, const SDL_Event *event)
{
    hear_mouse(input, event);
    if (event->type == SDL_KEYDOWN && !event->key.repeat) {
        note_press(input, typed_key(event->key.keysym.scancode));
        note_press(input, place_keys[event->key.keysym.scancode]);
    } else if (event->type == SDL_CONTROLLERBUTTONDOWN && event->cbutton.button < SDL_CONTROLLER_BUTTON_MAX) {
        note_press(input, pad_keys[event->cbutton.button]);
    } else if (event->type == SDL_CONTROLLERDEVICEADDED) {
        open_pad(input, event->cdevice.which);
    } else if (event->type == SDL_CONTROLLERDEVICEREMOVED) {
        close_pads(input, false);
    }
}

static void read_keyboard(tl_input *input)
{
    int count = 0;
    const uint8_t *down = SDL_GetKeyboardState(&count);
    for (int place = 0; place < count && place < SDL_NUM_SCANCODES; place++) {
        if (down[place]) {
            input->held[typed_key((SDL_Scancode)place)] = true;
            input->held[place_keys[place]] = true;
        }
    }
}

static void read_mouse(tl_input *input)
{
    const uint32_t down = SDL_GetMouseState(NULL, NULL);
    for (int button = SDL_BUTTON_LEFT; button <= SDL_BUTTON_RIGHT; button++) {
        if (down & (uint32_t)SDL_BUTTON(button)) {
            input->held[TL_MOUSE_LEFT + button - SDL_BUTTON_LEFT] = true;
        }
    }
    input->pointer = input->heard;
    input->heard = (tl_pointer){.x = input->heard.x, .y = input->heard.y};
}

static void read_buttons(tl_input *input, SDL_GameController *pad)
{
    for (int button = 0; button < SDL_CONTROLLER_BUTTON_MAX; button++) {
        if (SDL_GameControllerGetButton(pad, (SDL_GameControllerButton)button)) {
            input->held[pad_keys[button]] = true;
        }
    }
}

// It rises from zero at the rim of the dead zone, so that creeping is possible in any direction.
static tl_vec read_stick(SDL_GameController *pad)
{
    tl_vec tilt = {SDL_GameControllerGetAxis(pad, SDL_CONTROLLER_AXIS_LEFTX) * 2,
                   SDL_GameControllerGetAxis(pad, SDL_CONTROLLER_AXIS_LEFTY) * 2};
    tl_fix beyond = tl_vec_length(tilt) - DEAD_ZONE;
    tl_fix strength = tl_fix_div(SDL_max(beyond, 0), TL_FIX(1) - DEAD_ZONE);
    tl_vec unit = tl_vec_unit(tilt);
    return (tl_vec){tl_fix_mul(unit.x, strength), tl_fix_mul(unit.y, strength)};
}

// `way` counts from left, in the order that all three sets of keys share.
static tl_fix push(const tl_input *input, int way)
{
    bool held =
        input->held[TL_KEY_LEFT + way] || input->held[TL_PAD_LEFT + way] || input->held[PLACE_LEFT + way];
    return held ? TL_FIX(1) : 0;
}

void tl_input_step(tl_input *input)
{
    for (int key = 0; key < TL_INPUT_KEYS; key++) {
        input->pressed[key] = input->waiting[key] > 0;
        input->held[key] = input->pressed[key];
        if (input->pressed[key]) {
            input->waiting[key]--;
        }
    }
    read_keyboard(input);
    read_mouse(input);
    tl_vec sum = {0, 0};
    for (int i = 0; i < TL_INPUT_PADS; i++) {
        if (input->pads[i]) {
            read_buttons(input, input->pads[i]);
            tl_vec stick = read_stick(input->pads[i]);
            sum = (tl_vec){sum.x + stick.x, sum.y + stick.y};
        }
    }
    sum.x += push(input, 1) - push(input, 0);
    sum.y += push(input, 3) - push(input, 2);
    input->movement = tl_vec_length(sum) > TL_FIX(1) ? tl_vec_unit(sum) : sum;
    input->held[NO_KEY] = false;
    input->pressed[NO_KEY] = false;
}

void tl_input_close(tl_input *input)
{
    close_pads(input, true);
}
