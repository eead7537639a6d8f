// Keys, the mouse and game pads, as they stand in one step.
#ifndef TL_APP_INPUT_H
#define TL_APP_INPUT_H

#include <SDL.h>

#include "tallow/app.h"

#define TL_INPUT_PADS 8
#define TL_INPUT_KEYS 192

/// All zero is a valid start, and is how it stays with no window.
typedef struct tl_input {
    SDL_GameController *pads[TL_INPUT_PADS];
    uint8_t waiting[TL_INPUT_KEYS]; ///< presses that no step has seen yet
    bool held[TL_INPUT_KEYS], pressed[TL_INPUT_KEYS];
    tl_vec movement;
    tl_pointer pointer; ///< in the window's points
    tl_pointer heard;   ///< what the next step will see
} tl_input;

/// Notes a press, a move of the mouse, or a pad that came or went.
void tl_input_hear(tl_input *input, const SDL_Event *event);

/// Sets `held`, `pressed`, `movement` and `pointer` for the next step.
void tl_input_step(tl_input *input);

void tl_input_close(tl_input *input);

#endif
