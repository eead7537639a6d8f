// The one interface behind which every back end sits.
#ifndef TL_APP_RENDERER_H
#define TL_APP_RENDERER_H

#include "app/layout.h"
#include "tallow/app.h"
#include "tallow/gles.h"

struct SDL_Window;

typedef struct tl_renderer_desc {
    tl_backend backend;
    struct SDL_Window *window; ///< made with the back end's `window_flags` (no display is used)
    int32_t threads;           ///< (1)
    tl_kernels kernels;
    bool rgb565;                       ///< draw 16-bit pixels
    bool three_d;                      ///< as in tl_app_desc
    void (*warn)(const char *message); ///< as in tl_app_desc
} tl_renderer_desc;

/// Something that a GL back end draws without knowing what it is. It may be asked for again, in parts.
typedef struct tl_gl_job {
    tl_status (*run)(tl_gles *gles, void *subject, const tl_gles_target *target, tl_error *error);
    void *subject;
    tl_extent size;
} tl_gl_job;

/// The start of each back end's own struct.
typedef struct tl_renderer tl_renderer;
struct tl_renderer {
    /// Draws a frame in full. It allocates only when the size or the art changes. The frame must last until
    /// it has been read or shown.
    tl_status (*draw)(tl_renderer *self, const tl_frame *frame, tl_error *error);
    /// The last frame, in a format with no palette and with its stride filled in, until the next call.
    tl_status (*read)(tl_renderer *self, tl_image *picture, tl_error *error);
    /// Shows the last frame, unsmoothed, on `place` of a black window.
    tl_status (*present)(tl_renderer *self, tl_rect place, tl_error *error);
    void (*destroy)(tl_renderer *self);
    /// Drops its copy of an image, or of all for NULL (it keeps none).
    void (*forget)(tl_renderer *self, const tl_image *image);
    /// GL back ends only. The first is `draw` for a job, on `place` if there is a window. The second gives
    /// the device with its context current, or NULL.
    tl_status (*draw_job)(tl_renderer *self, const tl_gl_job *job, tl_rect place, tl_error *error);
    tl_gles *(*device)(tl_renderer *self, tl_extent size, tl_error *error);
};

typedef struct tl_renderer_kind {
    uint32_t window_flags; ///< SDL_WindowFlags
    tl_renderer *(*open)(const tl_renderer_desc *desc, tl_error *error);
    /// Called before each try at making the window, from 0 on. False once it has no lesser surface to ask for
    /// (one try).
    bool (*prepare_window)(const tl_renderer_desc *desc, int attempt);
} tl_renderer_kind;

extern const tl_renderer_kind tl_soft_renderer;
extern const tl_renderer_kind tl_gl_renderer; ///< with no `open` in a build that has no GL

/// The name that --backend takes, or NULL past the last.
const char *tl_backend_name(tl_backend backend);

/// NULL if this build lacks the back end.
const tl_renderer_kind *tl_renderer_find(tl_backend backend, tl_error *error);

/// Builds `frame` from a view, and draws it.
tl_status tl_renderer_draw_view(tl_renderer *renderer, tl_frame *frame, const tl_world *world,
                                const tl_view *view, tl_error *error);

#endif
