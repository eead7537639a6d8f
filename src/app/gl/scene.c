// Scenes in the app. It is an object file of its own, so that only a program that draws one links 3D code.
#include <stdlib.h>

#include "app/failure.h"
#include "app/run.h"
#include "tallow/draw_list.h"
#include "tallow/gles.h"

typedef struct tl_app_scene {
    tl_draw_list *list;
    tl_scene *scene;
    tl_scene_view view;
    uint32_t uploaded; // the id of the scene whose uploads the device has
    bool in_window;
} tl_app_scene;

static tl_status build(tl_app_scene *self, tl_gles *gles, tl_scene *scene, const tl_scene_view *view,
                       tl_error *error)
{
    const tl_status status = tl_draw_list_build(self->list, scene, view);
    if (status != TL_OK) {
        return tl_app_fail(error, status, "cannot draw the scene: %.900s", tl_scene_error(scene)->message);
    }
    if (self->uploaded && self->uploaded != self->list->scene_id) {
        tl_gles_forget_scene(gles, self->uploaded);
    }
    self->uploaded = self->list->scene_id;
    return TL_OK;
}

static tl_status prepare(tl_app_scene *self, tl_gles *gles, tl_scene *scene, tl_error *error)
{
    const tl_status status = build(self, gles, scene, &(tl_scene_view){.everything = true}, error);
    return status == TL_OK ? tl_gles_prepare_list(gles, self->list, error) : status;
}

static tl_status run_draw(tl_gles *gles, void *subject, const tl_gles_target *target, tl_error *error)
{
    tl_app_scene *self = subject;
    tl_status status = build(self, gles, self->scene, &self->view, error);
    // A new scene has no uploads, and nor has any after a lost context. A picture has no play to keep smooth.
    if (status == TL_OK && self->in_window && self->list->draw_count && !tl_gles_count(gles).meshes) {
        status = prepare(self, gles, self->scene, error);
        status = status == TL_OK ? build(self, gles, self->scene, &self->view, error) : status;
    }
    return status == TL_OK ? tl_gles_draw_list(gles, self->list, target, error) : status;
}

static void close_scene(tl_app_scene *self)
{
    tl_draw_list_destroy(self->list);
    free(self);
}

static bool is_ready(tl_app *app, const tl_scene *scene, const char *caller)
{
    if (app->error.status != TL_OK) {
        return false;
    }
    if (!scene || !app->desc.three_d) {
        tl_app_fail(&app->error, TL_ERROR_INVALID, "%s: %s", caller,
                    scene ? "tl_app_desc.three_d must be true" : "scene is NULL");
        return false;
    }
    if (!app->scene && (app->scene = calloc(1, sizeof *app->scene))) {
        *app->scene = (tl_app_scene){.list = tl_draw_list_create(NULL), .in_window = app->window != NULL};
        app->close_scene = close_scene;
    }
    if (!app->scene || !app->scene->list) {
        tl_app_fail(&app->error, TL_ERROR_MEMORY, "no memory for a draw list");
        return false;
    }
    return true;
}

void tl_app_draw_scene(tl_app *app, tl_scene *scene, tl_node camera)
{
    if (is_ready(app, scene, "tl_app_draw_scene")) {
        const tl_extent size = app->layout.view;
        const tl_gl_job job = {run_draw, app->scene, size};
        app->scene->scene = scene;
        app->scene->view = (tl_scene_view){.camera = camera, .width = size.width, .height = size.height};
        app->drawn = app->renderer->draw_job(app->renderer, &job, app->layout.place, &app->error) == TL_OK;
    }
}

void tl_app_prepare_scene(tl_app *app, tl_scene *scene)
{
    if (is_ready(app, scene, "tl_app_prepare_scene")) {
        tl_gles *gles = app->renderer->device(app->renderer, app->layout.view, &app->error);
        if (gles) {
            prepare(app->scene, gles, scene, &app->error);
        }
    }
}
