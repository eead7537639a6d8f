// A GL context with something to draw on: a window's, or one that needs no display.
#ifndef TL_APP_GL_CONTEXT_H
#define TL_APP_GL_CONTEXT_H

#include "app/layout.h"
#include "tallow/gles.h"

struct SDL_Window;

/// The start of each kind's own struct. A new context is current.
typedef struct tl_gl_context tl_gl_context;
struct tl_gl_context {
    /// For tl_gles_desc, with the context as `user`.
    tl_gles_function (*get_proc_address)(const char *name, void *user);
    /// Makes it current, on a surface as near to `size` as it can. It writes back the surface's size.
    tl_status (*begin)(tl_gl_context *self, tl_extent *size, tl_error *error);
    void (*swap)(tl_gl_context *self);
    void (*destroy)(tl_gl_context *self);
    bool replaced; ///< the context was lost, and this is a new one; whoever sees that clears it
};

/// Surfaces have depth and stencil, and alpha unless they are `rgb565`. EGL is loaded only now.
tl_gl_context *tl_gl_open_headless(tl_gles_version version, bool rgb565, tl_error *error);

/// What to ask of a surface besides its colours.
typedef struct tl_gl_quality {
    int depth_bits, samples;
} tl_gl_quality;

/// From the best down, by `attempt`. False past the last. 3D likes more depth and smooth edges.
static inline bool tl_gl_choose_quality(bool three_d, int attempt, tl_gl_quality *quality)
{
    static const tl_gl_quality ladder[] = {{24, 4}, {24, 0}, {16, 0}};
    const int last = sizeof ladder / sizeof *ladder - 1, rung = attempt + (three_d ? 0 : last);
    *quality = ladder[rung < last ? rung : last];
    return rung <= last;
}

/// An ES 2.0 context on the best surface for 3D that there is.
tl_gl_context *tl_gl_open_headless_3d(tl_error *error);

/// Call the first before the window is made.
void tl_gl_prepare_window(tl_gles_version version, tl_gl_quality quality);
tl_gl_context *tl_gl_open_window(struct SDL_Window *window, tl_gles_version version, tl_error *error);

static inline const char *tl_gl_version_name(tl_gles_version version)
{
    return version == TL_GLES_1 ? "OpenGL ES 1.1" : "OpenGL ES 2.0";
}

#endif
