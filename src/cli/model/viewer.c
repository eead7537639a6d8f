// tallow play and tallow render for a model: an orbit camera, and keys to choose among its clips.
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "app/clock.h"
#include "cli/command.h"
#include "cli/model/exhibit.h"

#define DEFAULT_WIDTH 800
#define DEFAULT_HEIGHT 600
#define CROSS_FADE TL_MILLISECONDS(250)

typedef struct viewer {
    tl_exhibit exhibit;
    tl_node camera;      ///< it carries the stage's lights, so it takes the place of the model's own cameras
    tl_node borrowed;    ///< the model's camera that it copies, or zero on the orbit
    tl_camera_desc lens; ///< on the orbit
    tl_orbit orbit, home;
    tl_time lost; ///< to pauses
    bool paused;
} viewer;

static bool pressed(const tl_app *app, int key, int button)
{
    return tl_app_pressed(app, key) || tl_app_pressed(app, button);
}

// The rest pose comes after the last clip.
static void choose_clip(viewer *self, const tl_app *app)
{
    tl_exhibit *exhibit = &self->exhibit;
    bool next = pressed(app, 'n', TL_PAD_A) || tl_app_pressed(app, TL_KEY_ENTER);
    if (exhibit->clip_count && (next || pressed(app, 'p', TL_PAD_B))) {
        exhibit->clip = (exhibit->clip + (next ? 1 : exhibit->clip_count)) % (exhibit->clip_count + 1);
        tl_exhibit_play(exhibit, CROSS_FADE, true);
        self->paused = false;
    }
    self->paused ^= pressed(app, TL_KEY_SPACE, TL_PAD_X);
}

static void place_camera(viewer *self)
{
    tl_scene *scene = self->exhibit.scene;
    tl_node_desc desc;
    tl_mat34 world;
    if (!self->borrowed.id || tl_node_world(scene, self->borrowed, &world) != TL_OK ||
        tl_node_get(scene, self->borrowed, &desc) != TL_OK) {
        tl_node_set_camera(scene, self->camera, &self->lens);
        tl_camera_orbit(scene, self->camera, &self->orbit);
        return;
    }
    tl_camera_desc lens = *desc.camera;
    tl_transform pose = tl_transform_from_mat34(&world);
    pose.scale = (tl_vec3){1, 1, 1};
    tl_node_set_camera(scene, self->camera, &lens);
    tl_node_set_transform(scene, self->camera, &pose);
}

static void step(tl_app *app, void *user)
{
    viewer *self = user;
    tl_scene *scene = self->exhibit.scene;
    choose_clip(self, app);
    if (self->paused) {
        self->lost = tl_app_time(app) - tl_scene_time(scene);
    }
    tl_scene_set_time(scene, tl_app_time(app) - self->lost);
    if (pressed(app, 'c', TL_PAD_Y)) {
        self->borrowed = tl_exhibit_next_camera(&self->exhibit, self->borrowed);
    }
    bool reset = pressed(app, 'r', TL_PAD_START);
    self->orbit = reset ? self->home : self->orbit;
    if (tl_app_steer_orbit(app, &self->orbit) || reset) {
        self->borrowed = (tl_node){0};
    }
    place_camera(self);
    if (self->exhibit.error.status != TL_OK ||
        (tl_app_held(app, TL_PAD_BACK) && tl_app_held(app, TL_PAD_START))) {
        tl_app_quit(app);
    }
}

static void show_title(tl_app *app, const viewer *self)
{
    const tl_exhibit *exhibit = &self->exhibit;
    char clip[160] = "rest pose", title[512];
    if (exhibit->clip < exhibit->clip_count) {
        const char *name = tl_clip_name(exhibit->scene, tl_exhibit_clip(exhibit, exhibit->clip));
        snprintf(clip, sizeof clip, "clip %u%s%.100s", exhibit->clip, *name ? " " : "", name);
    }
    const char *slash = strrchr(exhibit->path, '/');
    snprintf(title, sizeof title, "%.200s - [N, P] %s   [Space] %s   [C] %s camera",
             slash ? slash + 1 : exhibit->path, clip, self->paused ? "paused" : "playing",
             self->borrowed.id ? "own" : "orbit");
    tl_app_set_title(app, title);
}

static void draw(tl_app *app, void *user)
{
    const viewer *self = user;
    tl_app_draw_scene(app, self->exhibit.scene, self->camera);
    show_title(app, self);
}

// A character's clips are often in the order of the alphabet, with an attack or a death first.
static uint32_t find_idle_clip(const tl_exhibit *exhibit)
{
    uint32_t best = 0;
    size_t shortest = SIZE_MAX;
    for (uint32_t i = 0; i < exhibit->clip_count; i++) {
        const char *name = tl_clip_name(exhibit->scene, tl_exhibit_clip(exhibit, i));
        size_t length = strlen(name);
        for (const char *at = name; *at && length < shortest; at++) {
            if (strncasecmp(at, "idle", 4) == 0) {
                best = i;
                shortest = length;
            }
        }
    }
    return best;
}

static void run(viewer *self, const tl_model_options *options, tl_app_options app)
{
    tl_exhibit *exhibit = &self->exhibit;
    app.width = app.width ? app.width : DEFAULT_WIDTH;
    app.height = app.height ? app.height : DEFAULT_HEIGHT;
    self->camera = tl_exhibit_stage(exhibit, options, &app, &self->orbit);
    tl_node_desc desc;
    if (exhibit->error.status != TL_OK || tl_node_get(exhibit->scene, self->camera, &desc) != TL_OK) {
        return;
    }
    self->lens = *desc.camera;
    self->home = self->orbit;
    self->borrowed = options->has_orbit ? (tl_node){0} : tl_exhibit_next_camera(exhibit, (tl_node){0});
    tl_app_run(&(tl_app_desc){.options = app,
                              .three_d = true,
                              .step = step,
                              .draw = draw,
                              .user = self,
                              .warn = tl_command_warn},
               &exhibit->error);
}

tl_exit tl_model_render(const char *path, const tl_model_options *options, const tl_app_options *app)
{
    viewer self = {0};
    if (tl_exhibit_open(&self.exhibit, path, options)) {
        tl_exhibit_pose(&self.exhibit, app->time + tl_clock_span(app->frames ? app->frames - 1 : 0));
        run(&self, options, *app);
    }
    return tl_exhibit_close(&self.exhibit);
}

tl_exit tl_model_play(const char *path, const tl_model_options *options, const tl_app_options *app)
{
    viewer self = {0};
    if (tl_exhibit_open(&self.exhibit, path, options)) {
        self.exhibit.clip = options->clip ? self.exhibit.clip : find_idle_clip(&self.exhibit);
        tl_exhibit_play(&self.exhibit, 0, true);
        run(&self, options, *app);
    }
    return tl_exhibit_close(&self.exhibit);
}
