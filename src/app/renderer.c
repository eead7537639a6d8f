// The table of back ends, and what they share.
#include "app/renderer.h"

#include "app/failure.h"

static const struct {
    const char *name;
    const tl_renderer_kind *kind;
} backends[] = {
    [TL_BACKEND_SOFT] = {"soft", &tl_soft_renderer},
    [TL_BACKEND_GLES2] = {"gles2", &tl_gl_renderer},
    [TL_BACKEND_GLES1] = {"gles1", &tl_gl_renderer},
};

const char *tl_backend_name(tl_backend backend)
{
    return (size_t)backend < sizeof backends / sizeof *backends ? backends[backend].name : NULL;
}

const tl_renderer_kind *tl_renderer_find(tl_backend backend, tl_error *error)
{
    const char *name = tl_backend_name(backend);
    if (!name) {
        tl_app_fail(error, TL_ERROR_INVALID, "backend is %d; it must be a tl_backend", (int)backend);
        return NULL;
    }
    if (!backends[backend].kind->open) {
        tl_app_fail(error, TL_ERROR_UNSUPPORTED, "this build has no %s back end; --backend soft works", name);
        return NULL;
    }
    return backends[backend].kind;
}

tl_status tl_renderer_draw_view(tl_renderer *renderer, tl_frame *frame, const tl_world *world,
                                const tl_view *view, tl_error *error)
{
    tl_status status = tl_frame_build(frame, world, view);
    if (status != TL_OK) {
        return tl_app_fail(error, status, "cannot draw the %dx%d view at (%d, %d): %s", view->width,
                           view->height, view->x, view->y, tl_status_text(status));
    }
    return renderer->draw(renderer, frame, error);
}
