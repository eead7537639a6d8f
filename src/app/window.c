// The SDL window and its events.
#include "app/window.h"

#include <string.h>

#include "app/failure.h"

// With no display, SDL falls back on a driver that shows nothing. That counts only if it was asked for.
static bool is_unseen(const char *driver)
{
    const char *asked = SDL_getenv("SDL_VIDEODRIVER");
    bool blind =
        strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0 || strcmp(driver, "evdev") == 0;
    return blind && !(asked && *asked);
}

tl_status tl_display_open(tl_error *error)
{
    if (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0) {
        tl_app_fail(error, TL_ERROR_UNSUPPORTED, "there is no display (%s); -o OUT.png writes a picture",
                    SDL_GetError());
        tl_display_close();
        return TL_ERROR_UNSUPPORTED;
    }
    if (is_unseen(SDL_GetCurrentVideoDriver())) {
        tl_display_close();
        return tl_app_fail(error, TL_ERROR_UNSUPPORTED, "there is no display; -o OUT.png writes a picture");
    }
    // The keyboard is enough to play with, so pads are allowed to fail.
    (void)SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER);
    // Otherwise an input method may swallow keys, or offer accents for one that is held.
    SDL_StopTextInput();
    return TL_OK;
}

void tl_display_close(void)
{
    SDL_Quit();
}

SDL_Window *tl_window_open(const char *title, tl_extent view, uint32_t flags, tl_error *error)
{
    SDL_Rect desktop = {0};
    SDL_GetDisplayUsableBounds(0, &desktop);
    int32_t scale = tl_layout_scale(view, (tl_extent){desktop.w * 9 / 10, desktop.h * 9 / 10});
    SDL_Window *window =
        SDL_CreateWindow(title, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, view.width * scale,
                         view.height * scale, flags | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!window) {
        tl_app_fail(error, TL_ERROR_UNSUPPORTED, "cannot open a window: %s", SDL_GetError());
    }
    return window;
}

tl_extent tl_window_size(SDL_Window *window)
{
    int width = 0, height = 0;
    SDL_Renderer *screen = SDL_GetRenderer(window);
    if (!screen || SDL_GetRendererOutputSize(screen, &width, &height) != 0) {
        SDL_GL_GetDrawableSize(window, &width, &height);
    }
    return (tl_extent){width, height};
}

void tl_window_set_fullscreen(SDL_Window *window, bool on)
{
    if (SDL_SetWindowFullscreen(window, on ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0) == 0) {
        SDL_ShowCursor(on ? SDL_DISABLE : SDL_ENABLE);
    }
}

static bool asks_for_fullscreen(const SDL_Keysym *key)
{
    return key->sym == SDLK_F11 || (key->sym == SDLK_RETURN && (key->mod & KMOD_ALT));
}

bool tl_window_listen(SDL_Window *window, tl_input *input)
{
    SDL_Event event;
    while (SDL_PollEvent(&event)) {
        bool press = event.type == SDL_KEYDOWN && !event.key.repeat;
        if (event.type == SDL_QUIT || (press && event.key.keysym.sym == SDLK_ESCAPE)) {
            return false;
        }
        if (press && asks_for_fullscreen(&event.key.keysym)) {
            tl_window_set_fullscreen(window, !(SDL_GetWindowFlags(window) & SDL_WINDOW_FULLSCREEN));
        } else {
            tl_input_hear(input, &event);
        }
    }
    return true;
}
