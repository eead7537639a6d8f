// The `gles2` and `gles1` back ends. A window's 2D frame is drawn when its place there is known.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define GL_GLES_PROTOTYPES 0
#include <GLES2/gl2.h>
#include <SDL.h>

#include "app/failure.h"
#include "app/gl/context.h"
#include "app/gl/resolve.h"
#include "app/renderer.h"
#include "tallow/frame.h"

typedef struct backend {
    tl_renderer renderer;
    tl_gles_version version;
    tl_gl_context *context;
    tl_gles *gles;
    bool in_window;
    const tl_frame *frame;
    tl_gl_job job;      ///< the last frame or scene
    bool placed;        ///< the window holds that, and has yet to show it
    const char *advice; ///< the end of a failure's message
    bool on_surface;    ///< the surface holds the whole frame, upside down
    uint8_t *pixels;
    size_t pixels_size;
    void (*warn)(const char *message);
    uint32_t warned; ///< tl_gles_feature bits
} backend;

#define GL(self, type, name) ((type)(self)->context->get_proc_address(name, (self)->context))

static tl_status begin(backend *self, tl_extent *size, tl_error *error)
{
    const tl_status status = self->context->begin(self->context, size, error);
    if (self->context->replaced) {
        self->context->replaced = self->on_surface = false;
        tl_gles_lose(self->gles);
    }
    return status;
}

static tl_status run_frame(tl_gles *gles, void *subject, const tl_gles_target *target, tl_error *error)
{
    return tl_gles_draw(gles, ((const backend *)subject)->frame, target, error);
}

// Draws with the frame's pixel (x, y) at the surface's origin.
static tl_status draw_from(backend *self, int32_t x, int32_t y, tl_error *error)
{
    const tl_extent *frame = &self->job.size;
    const tl_gles_target target = {
        .x = -x, .y = -y, .width = frame->width, .height = frame->height, .upside_down = true};
    const tl_status status = self->job.run(self->gles, self->job.subject, &target, error);
    const GLenum fault = GL(self, PFNGLGETERRORPROC, "glGetError")();
    if (status == TL_OK && fault != GL_NO_ERROR) {
        return tl_app_fail(error, fault == GL_OUT_OF_MEMORY ? TL_ERROR_MEMORY : TL_ERROR_UNSUPPORTED,
                           "GL error 0x%X in a %dx%d frame%s", fault, frame->width, frame->height,
                           self->advice);
    }
    return status;
}

static void warn_of_missing(backend *self)
{
    const uint32_t news = self->warn ? tl_gles_missing(self->gles, self->frame) & ~self->warned : 0;
    for (uint32_t feature = 1; news && tl_gles_feature_name(feature); feature <<= 1) {
        if (news & feature) {
            char message[160];
            snprintf(message, sizeof message, "%s cannot draw %s in full here; --backend soft can",
                     tl_gl_version_name(self->version), tl_gles_feature_name(feature));
            self->warn(message);
        }
    }
    self->warned |= news;
}

static tl_status draw_headless(backend *self, tl_error *error)
{
    const tl_extent whole = self->job.size;
    tl_extent size = whole;
    tl_status status = begin(self, &size, error);
    status = status == TL_OK ? draw_from(self, 0, 0, error) : status;
    self->on_surface = status == TL_OK && size.width == whole.width && size.height == whole.height;
    return status;
}

static tl_status backend_draw(tl_renderer *renderer, const tl_frame *frame, tl_error *error)
{
    backend *self = (backend *)renderer;
    self->frame = frame;
    self->job = (tl_gl_job){run_frame, self, {frame->width, frame->height}};
    self->placed = false;
    warn_of_missing(self);
    return self->in_window ? TL_OK : draw_headless(self, error);
}

// ES 2.0 reads only into rows with no gap, so a part that is narrower than the picture goes a row at a time.
static void read_part(backend *self, int32_t x, int32_t y, tl_extent surface)
{
    const tl_extent *frame = &self->job.size;
    const int32_t width = SDL_min(surface.width, frame->width - x);
    const int32_t height = SDL_min(surface.height, frame->height - y);
    const int32_t rows = width == frame->width ? height : 1;
    PFNGLREADPIXELSPROC read_pixels = GL(self, PFNGLREADPIXELSPROC, "glReadPixels");
    const tl_gl_copy copy = self->version == TL_GLES_2
                                ? tl_gl_resolve(self->context, (tl_extent){width, height})
                                : (tl_gl_copy){0};
    for (int32_t row = 0; row < height; row += rows) {
        read_pixels(0, row, width, rows, GL_RGBA, GL_UNSIGNED_BYTE,
                    self->pixels + ((ptrdiff_t)(y + row) * frame->width + x) * 4);
    }
    tl_gl_drop_copy(self->context, &copy);
}

static tl_status backend_read(tl_renderer *renderer, tl_image *picture, tl_error *error)
{
    backend *self = (backend *)renderer;
    const int32_t width = self->job.size.width, height = self->job.size.height;
    const size_t size = (size_t)width * (size_t)height * 4;
    if (size > self->pixels_size) {
        free(self->pixels);
        self->pixels = calloc(size, 1);
        self->pixels_size = self->pixels ? size : 0;
    }
    if (!self->pixels) {
        return tl_app_fail(error, TL_ERROR_MEMORY, "no memory for a %dx%d picture", width, height);
    }
    tl_extent surface = {width, height};
    self->placed = false;
    tl_status status = begin(self, &surface, error);
    for (int32_t y = 0; y < height && status == TL_OK; y += surface.height) {
        for (int32_t x = 0; x < width && status == TL_OK; x += surface.width) {
            status = self->on_surface ? TL_OK : draw_from(self, x, y, error);
            read_part(self, x, y, surface);
        }
    }
    for (uint8_t *at = self->pixels; at < self->pixels + size && status == TL_OK; at += 4) {
        const uint32_t pixel = 0xFF000000 | (uint32_t)(at[0] << 16 | at[1] << 8 | at[2]);
        memcpy(at, &pixel, sizeof pixel);
    }
    *picture = (tl_image){.pixels = self->pixels, .width = width, .height = height, .stride = width * 4};
    return status;
}

static void clear_to_black(backend *self)
{
    if (self->version == TL_GLES_1) {
        typedef void(GL_APIENTRYP clear_color)(GLfixed, GLfixed, GLfixed, GLfixed);
        GL(self, clear_color, "glClearColorx")(0, 0, 0, TL_FIX(1));
    } else {
        GL(self, PFNGLCLEARCOLORPROC, "glClearColor")(0, 0, 0, 1);
    }
    GL(self, PFNGLCLEARPROC, "glClear")(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

static tl_status draw_in_window(backend *self, tl_rect place, tl_error *error)
{
    tl_extent window = {0};
    tl_status status = begin(self, &window, error);
    if (status == TL_OK) {
        const tl_gles_target target = {.x = place.left,
                                       .y = window.height - place.bottom,
                                       .width = place.right - place.left,
                                       .height = place.bottom - place.top};
        clear_to_black(self);
        status = self->job.run(self->gles, self->job.subject, &target, error);
    }
    self->placed = status == TL_OK;
    return status;
}

static tl_status backend_present(tl_renderer *renderer, tl_rect place, tl_error *error)
{
    backend *self = (backend *)renderer;
    const tl_status status = self->placed ? TL_OK : draw_in_window(self, place, error);
    if (status == TL_OK) {
        self->context->swap(self->context);
    }
    self->placed = false;
    return status;
}

static tl_status backend_draw_job(tl_renderer *renderer, const tl_gl_job *job, tl_rect place, tl_error *error)
{
    backend *self = (backend *)renderer;
    self->job = *job;
    return self->in_window ? draw_in_window(self, place, error) : draw_headless(self, error);
}

static tl_gles *backend_device(tl_renderer *renderer, tl_extent size, tl_error *error)
{
    backend *self = (backend *)renderer;
    return begin(self, &size, error) == TL_OK ? self->gles : NULL;
}

static void backend_forget(tl_renderer *renderer, const tl_image *image)
{
    backend *self = (backend *)renderer;
    if (self->context->replaced) {
        tl_gles_lose(self->gles);
    }
    tl_gles_forget_image(self->gles, image);
}

static void backend_destroy(tl_renderer *renderer)
{
    backend *self = (backend *)renderer;
    // The context takes its objects with it.
    tl_gles_lose(self->gles);
    tl_gles_destroy(self->gles);
    if (self->context) {
        self->context->destroy(self->context);
    }
    free(self->pixels);
    free(self);
}

static tl_gles_version version_of(tl_backend chosen)
{
    return chosen == TL_BACKEND_GLES1 ? TL_GLES_1 : TL_GLES_2;
}

static tl_renderer *backend_open(const tl_renderer_desc *desc, tl_error *error)
{
    backend *self = calloc(1, sizeof *self);
    if (!self) {
        tl_app_fail(error, TL_ERROR_MEMORY, "no memory for the renderer");
        return NULL;
    }
    tl_error cause = {0};
    self->renderer = (tl_renderer){backend_draw,   backend_read,     backend_present, backend_destroy,
                                   backend_forget, backend_draw_job, backend_device};
    self->advice = desc->three_d ? "" : "; --backend soft works";
    self->version = version_of(desc->backend);
    self->warn = desc->warn;
    self->in_window = desc->window != NULL;
    if (desc->window) {
        self->context = tl_gl_open_window(desc->window, self->version, &cause);
    } else {
        self->context = desc->three_d ? tl_gl_open_headless_3d(&cause)
                                      : tl_gl_open_headless(self->version, desc->rgb565, &cause);
    }
    if (self->context) {
        const tl_gles_desc wanted = {.version = self->version,
                                     .get_proc_address = self->context->get_proc_address,
                                     .user = self->context};
        self->gles = tl_gles_create(&wanted, &cause);
    }
    if (!self->gles) {
        tl_app_fail(error, cause.status, "%s: %.900s%s", tl_backend_name(desc->backend), cause.message,
                    self->advice);
        backend_destroy(&self->renderer);
        return NULL;
    }
    return &self->renderer;
}

static bool backend_prepare(const tl_renderer_desc *desc, int attempt)
{
    tl_gl_quality quality;
    const bool is_left = tl_gl_choose_quality(desc->three_d, attempt, &quality);
    tl_gl_prepare_window(version_of(desc->backend), quality);
    return is_left;
}

const tl_renderer_kind tl_gl_renderer = {
    .window_flags = SDL_WINDOW_OPENGL, .open = backend_open, .prepare_window = backend_prepare};
