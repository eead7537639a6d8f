// The main loop, and what its callbacks may ask of it.
#include "app/run.h"

#include <string.h>

#include "app/clock.h"
#include "app/failure.h"
#include "app/png.h"
#include "app/window.h"
#include "tallow/hosted.h"

#define DEFAULT_WIDTH 640
#define DEFAULT_HEIGHT 360

static tl_status check_range(const char *field, int32_t value, int32_t most, tl_error *error)
{
    if (value < 0 || value > most) {
        return tl_app_fail(error, TL_ERROR_INVALID, "options.%s is %d; it must be from 0 to %d", field, value,
                           most);
    }
    return TL_OK;
}

static tl_status adopt(tl_app *app, const tl_app_desc *desc)
{
    if (!desc || !desc->draw) {
        return tl_app_fail(&app->error, TL_ERROR_INVALID, "draw is NULL; it must be a function");
    }
    app->desc = *desc;
    tl_app_options *options = &app->desc.options;
    if (check_range("width", options->width, TL_VIEW_MAX, &app->error) != TL_OK ||
        check_range("height", options->height, TL_VIEW_MAX, &app->error) != TL_OK ||
        check_range("frames", options->frames, INT32_MAX, &app->error) != TL_OK ||
        check_range("threads", options->threads, TL_APP_THREADS_MAX, &app->error) != TL_OK) {
        return app->error.status;
    }
    if (options->time > INT64_MAX / 2) {
        return tl_app_fail(&app->error, TL_ERROR_INVALID, "options.time leaves no room to count on");
    }
    if (desc->three_d && options->backend != TL_BACKEND_GLES2 && tl_backend_name(options->backend)) {
        return tl_app_fail(&app->error, TL_ERROR_UNSUPPORTED,
                           "the %s back end cannot draw 3D; use --backend gles2",
                           tl_backend_name(options->backend));
    }
    app->desc.title = desc->title ? desc->title : "Tallow";
    options->width = options->width ? options->width : DEFAULT_WIDTH;
    options->height = options->height ? options->height : DEFAULT_HEIGHT;
    app->layout.view = (tl_extent){options->width, options->height};
    return TL_OK;
}

static tl_status open_window(tl_app *app, const tl_renderer_kind *kind, const tl_renderer_desc *wanted)
{
    tl_error cause = {0};
    for (int attempt = 0; !app->window; attempt++) {
        if (kind->prepare_window ? !kind->prepare_window(wanted, attempt) : attempt > 0) {
            return tl_app_fail(&app->error, cause.status, "%.900s%s", cause.message,
                               kind->prepare_window && !wanted->three_d ? "; --backend soft works" : "");
        }
        app->window = tl_window_open(app->desc.title, app->layout.view, kind->window_flags, &cause);
    }
    return TL_OK;
}

static tl_status equip(tl_app *app, const tl_renderer_kind *kind)
{
    const tl_app_options *options = &app->desc.options;
    tl_renderer_desc wanted = {.backend = options->backend,
                               .threads = options->threads,
                               .three_d = app->desc.three_d,
                               .warn = app->desc.warn};
    if (!options->output && open_window(app, kind, &wanted) != TL_OK) {
        return app->error.status;
    }
    wanted.window = app->window;
    app->renderer = kind->open(&wanted, &app->error);
    if (!app->renderer) {
        return app->error.status;
    }
    app->frame = tl_frame_create();
    return app->frame ? TL_OK : tl_app_fail(&app->error, TL_ERROR_MEMORY, "no memory for a frame");
}

static void release(tl_app *app)
{
    tl_frame_destroy(app->frame);
    if (app->scene) {
        app->close_scene(app->scene);
    }
    if (app->renderer) {
        app->renderer->destroy(app->renderer);
    }
    if (app->window) {
        tl_input_close(&app->input);
        SDL_DestroyWindow(app->window);
    }
    if (!app->desc.options.output) {
        tl_display_close();
    }
}

static bool goes_on(const tl_app *app)
{
    int32_t frames = app->desc.options.frames;
    int64_t limit = app->window ? INT64_MAX : 1;
    return !app->quitting && app->error.status == TL_OK && app->steps < (frames ? frames : limit);
}

static void play_frame(tl_app *app, int32_t steps)
{
    for (int32_t i = 0; i < steps && !app->quitting; i++) {
        if (app->window) {
            tl_input_step(&app->input);
        }
        app->time = app->desc.options.time + tl_clock_span(app->steps++);
        if (app->desc.step) {
            app->desc.step(app, app->desc.user);
        }
    }
    app->desc.draw(app, app->desc.user);
}

static void run_in_window(tl_app *app)
{
    const tl_app_options *options = &app->desc.options;
    tl_pace pace = {.start = tl_clock_now()};
    while (goes_on(app)) {
        tl_clock_sleep_until(tl_pace_due(&pace));
        if (!tl_window_listen(app->window, &app->input)) {
            return;
        }
        app->layout = (app->desc.three_d ? tl_layout_fill : tl_layout_fit)(
            (tl_extent){options->width, options->height}, tl_window_size(app->window), app->desc.fixed_size);
        int32_t steps = tl_pace_take(&pace, tl_clock_now());
        play_frame(app, options->frames ? 1 : steps);
        if (app->drawn && app->error.status == TL_OK) {
            app->renderer->present(app->renderer, app->layout.place, &app->error);
        }
    }
}

static void run_to_picture(tl_app *app)
{
    while (goes_on(app)) {
        play_frame(app, 1);
    }
    if (app->error.status == TL_OK) {
        tl_app_save(app, app->desc.options.output, &app->error);
    }
}

static void run(tl_app *app, bool *fell_back)
{
    tl_app_options *options = &app->desc.options;
    const tl_renderer_kind *kind = tl_renderer_find(options->backend, &app->error);
    if (!kind) {
        return;
    }
    const char *fallback = app->desc.fallback_output;
    if (!options->output && tl_display_open(fallback ? NULL : &app->error) != TL_OK) {
        if (!fallback) {
            return;
        }
        options->output = fallback;
        *fell_back = true;
    }
    if (equip(app, kind) == TL_OK) {
        (app->window ? run_in_window : run_to_picture)(app);
    }
    release(app);
}

tl_status tl_app_run_reporting(const tl_app_desc *desc, bool *fell_back, tl_error *error)
{
    tl_app app = {0};
    *fell_back = false;
    if (adopt(&app, desc) == TL_OK) {
        run(&app, fell_back);
    }
    if (error && app.error.status != TL_OK) {
        *error = app.error;
    }
    return app.error.status;
}

tl_status tl_app_run(const tl_app_desc *desc, tl_error *error)
{
    bool fell_back = false;
    return tl_app_run_reporting(desc, &fell_back, error);
}

void tl_app_quit(tl_app *app)
{
    app->quitting = true;
}

tl_time tl_app_time(const tl_app *app)
{
    return app->time;
}

tl_view tl_app_view(const tl_app *app)
{
    return (tl_view){.width = app->layout.view.width, .height = app->layout.view.height};
}

void tl_app_draw(tl_app *app, const tl_world *world, const tl_view *view)
{
    tl_extent size = app->layout.view;
    if (app->error.status != TL_OK) {
        return;
    }
    if (!world || !view) {
        tl_app_fail(&app->error, TL_ERROR_INVALID, "tl_app_draw: %s is NULL", world ? "view" : "world");
    } else if (view->width != size.width || view->height != size.height) {
        tl_app_fail(&app->error, TL_ERROR_INVALID,
                    "tl_app_draw: view is %dx%d; it must be tl_app_view's %dx%d", view->width, view->height,
                    size.width, size.height);
    } else {
        app->drawn = tl_renderer_draw_view(app->renderer, app->frame, world, view, &app->error) == TL_OK;
    }
}

void tl_app_forget_image(tl_app *app, const tl_image *image)
{
    if (app->renderer->forget) {
        app->renderer->forget(app->renderer, image);
    }
}

tl_status tl_app_save(tl_app *app, const char *path, tl_error *error)
{
    if (!path) {
        return tl_app_fail(error, TL_ERROR_INVALID, "tl_app_save: path is NULL");
    }
    if (!app->drawn) {
        return tl_app_fail(error, TL_ERROR_INVALID, "%s: nothing to write: `draw` has drawn no frame", path);
    }
    tl_image picture;
    tl_status status = app->renderer->read(app->renderer, &picture, error);
    return status == TL_OK ? tl_png_write(path, &picture, error) : status;
}

void tl_app_set_title(tl_app *app, const char *title)
{
    if (app->window && title && strcmp(title, SDL_GetWindowTitle(app->window)) != 0) {
        SDL_SetWindowTitle(app->window, title);
    }
}

void tl_app_set_fullscreen(tl_app *app, bool on)
{
    if (app->window) {
        tl_window_set_fullscreen(app->window, on);
    }
}

bool tl_app_held(const tl_app *app, int key)
{
    return key >= 0 && key <= TL_PAD_DOWN && app->input.held[key];
}

bool tl_app_pressed(const tl_app *app, int key)
{
    return key >= 0 && key <= TL_PAD_DOWN && app->input.pressed[key];
}

tl_vec tl_app_movement(const tl_app *app)
{
    return app->input.movement;
}

tl_pointer tl_app_pointer(const tl_app *app)
{
    tl_pointer pointer = app->input.pointer;
    if (!app->window) {
        return pointer;
    }
    // SDL counts in points, of which a dense display has fewer than pixels.
    int points = 0;
    SDL_GetWindowSize(app->window, &points, NULL);
    const tl_rect place = app->layout.place;
    const float density = (float)tl_window_size(app->window).width / (float)SDL_max(points, 1);
    const float scale = (float)app->layout.view.width / (float)SDL_max(place.right - place.left, 1);
    pointer.x = (pointer.x * density - (float)place.left) * scale;
    pointer.y = (pointer.y * density - (float)place.top) * scale;
    pointer.drag_x *= density * scale;
    pointer.drag_y *= density * scale;
    return pointer;
}
