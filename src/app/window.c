// The SDL window and its events.
#include "app/window.h"

#include <string.h>

#include "app/failure.h"

static bool is_set(const char *variable)
{
    const char *value = SDL_getenv(variable);
    return value && *value;
}

// With no display, SDL would fall back on a driver that shows nothing, and libwayland would print.
static bool is_worth_trying(const char *driver)
{
    if (strcmp(driver, "wayland") == 0) {
        return is_set("XDG_RUNTIME_DIR") || is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET");
    }
    return strcmp(driver, "offscreen") != 0 && strcmp(driver, "dummy") != 0 && strcmp(driver, "evdev") != 0;
}

// SDL reads this hint from version 2.0.22 on.
static void suggest_drivers(void)
{
    char list[256] = "";
    for (int i = 0; i < SDL_GetNumVideoDrivers(); i++) {
        if (is_worth_trying(SDL_GetVideoDriver(i))) {
            SDL_strlcat(list, *list ? "," : "", sizeof list);
            SDL_strlcat(list, SDL_GetVideoDriver(i), sizeof list);
        }
    }
    SDL_SetHint("SDL_VIDEODRIVER", list);
}

tl_status tl_display_open(tl_error *error)
{
    bool chosen = is_set("SDL_VIDEODRIVER");
    if (!chosen) {
        suggest_drivers();
    }
    bool started = SDL_InitSubSystem(SDL_INIT_VIDEO) == 0;
    if (!started || !(chosen || is_worth_trying(SDL_GetCurrentVideoDriver()))) {
        tl_app_fail(error, TL_ERROR_UNSUPPORTED, "there is no display (%s); -o OUT.png writes a picture",
                    started ? "SDL found none" : SDL_GetError());
        tl_display_close();
        return TL_ERROR_UNSUPPORTED;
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
