// The context of an SDL window.
#include <stdlib.h>
#include <string.h>

#include <SDL.h>

#include "app/failure.h"
#include "app/gl/context.h"

typedef struct windowed {
    tl_gl_context context;
    SDL_Window *window;
    SDL_GLContext handle;
} windowed;

void tl_gl_prepare_window(tl_gles_version version, tl_gl_quality quality)
{
    const bool old = version == TL_GLES_1;
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_ES);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, old ? 1 : 2);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, old ? 1 : 0);
    SDL_GL_SetAttribute(SDL_GL_RED_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_GREEN_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_BLUE_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_ALPHA_SIZE, old ? 8 : 0);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, quality.depth_bits);
    SDL_GL_SetAttribute(SDL_GL_MULTISAMPLEBUFFERS, quality.samples > 0);
    SDL_GL_SetAttribute(SDL_GL_MULTISAMPLESAMPLES, quality.samples);
    SDL_GL_SetAttribute(SDL_GL_STENCIL_SIZE, 8);
}

static tl_gles_function windowed_get_proc_address(const char *name, void *user)
{
    (void)user;
    void *address = SDL_GL_GetProcAddress(name);
    tl_gles_function function = NULL;
    memcpy(&function, &address, sizeof function);
    return function;
}

// Where the system takes a context away, SDL makes another, makes it current and sends this event.
static int watch(void *user, SDL_Event *event)
{
    windowed *self = user;
    if (event->type == SDL_RENDER_DEVICE_RESET) {
        self->handle = SDL_GL_GetCurrentContext();
        self->context.replaced = true;
    }
    return 1;
}

static tl_status windowed_begin(tl_gl_context *context, tl_extent *size, tl_error *error)
{
    windowed *self = (windowed *)context;
    if (SDL_GL_MakeCurrent(self->window, self->handle) != 0) {
        return tl_app_fail(error, TL_ERROR_UNSUPPORTED, "cannot draw in the window: %s", SDL_GetError());
    }
    int width = 0, height = 0;
    SDL_GL_GetDrawableSize(self->window, &width, &height);
    *size = (tl_extent){SDL_max(width, 1), SDL_max(height, 1)};
    return TL_OK;
}

static void windowed_swap(tl_gl_context *context)
{
    SDL_GL_SwapWindow(((windowed *)context)->window);
}

static void windowed_destroy(tl_gl_context *context)
{
    SDL_DelEventWatch(watch, context);
    SDL_GL_DeleteContext(((windowed *)context)->handle);
    free(context);
}

tl_gl_context *tl_gl_open_window(SDL_Window *window, tl_gles_version version, tl_error *error)
{
    windowed *self = malloc(sizeof *self);
    if (!self) {
        tl_app_fail(error, TL_ERROR_MEMORY, "no memory for a GL context");
        return NULL;
    }
    *self = (windowed){{windowed_get_proc_address, windowed_begin, windowed_swap, windowed_destroy, false},
                       window,
                       SDL_GL_CreateContext(window)};
    if (!self->handle) {
        tl_app_fail(error, TL_ERROR_UNSUPPORTED, "the window has no %s (%s)", tl_gl_version_name(version),
                    SDL_GetError());
        free(self);
        return NULL;
    }
    // The loop keeps its own pace where this is refused.
    (void)SDL_GL_SetSwapInterval(1);
    SDL_AddEventWatch(watch, self);
    return &self->context;
}
