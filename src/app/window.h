// The SDL window and its events.
#ifndef TL_APP_WINDOW_H
#define TL_APP_WINDOW_H

#include "app/input.h"
#include "app/layout.h"

/// Starts SDL's video and pads. It fails when there is no display. On success, end with tl_display_close.
tl_status tl_display_open(tl_error *error);
void tl_display_close(void);

/// A window of the largest whole multiple of `view` that suits the desktop, or NULL.
SDL_Window *tl_window_open(const char *title, tl_extent view, uint32_t flags, tl_error *error);

/// In the display's own pixels.
tl_extent tl_window_size(SDL_Window *window);

void tl_window_set_fullscreen(SDL_Window *window, bool on);

/// Handles the events that wait. False once the user has asked to leave.
bool tl_window_listen(SDL_Window *window, tl_input *input);

#endif
