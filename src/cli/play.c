// tallow play: walks round a map in a window, or shows a model.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/failure.h"
#include "cli/command.h"
#include "cli/switches.h"

#define WALKING_TILES_A_SECOND 4
#define PANNING_SPEED TL_FIX(360)
#define SPEED_MAX 30000

typedef struct session {
    const char *path;
    const tl_map *map;
    tl_walker walker; ///< the player, or with no sprite, the camera
    tl_switches switches;
} session;

// Leaves `value` alone if the player has no such property.
static tl_status read_number(const session *self, const char *name, double low, double high, tl_fix *value,
                             tl_error *error)
{
    const tl_map_object *player = tl_map_describe(self->map)->player;
    const char *text = tl_map_property(self->map, player, name);
    if (!text) {
        return TL_OK;
    }
    char *rest = NULL;
    double number = strtod(text, &rest);
    if (rest == text || rest[strspn(rest, " ")] || !(number >= low && number <= high)) {
        return tl_app_fail(error, TL_ERROR_FORMAT,
                           "%s: player \"%s\" (object %u): %s is %s; it must be from %g to %g", self->path,
                           player->name, player->id, name, text, low, high);
    }
    // Zero is what an untouched field of a form in Tiled holds.
    *value = TL_FIX(number) ? TL_FIX(number) : *value;
    return TL_OK;
}

// Its feet, and narrow enough for a gap of one tile.
static tl_fix footprint(const tl_map_info *info)
{
    int64_t width = info->player->width, cell = TL_COORD(info->grid.cell_width);
    tl_fix radius = (tl_fix)((width < cell ? width : cell) * 3 / 10);
    return radius > TL_FIX(1) ? radius : TL_FIX(1);
}

static tl_status find_walker(session *self, tl_error *error)
{
    const tl_map_info *info = tl_map_describe(self->map);
    tl_walker *walker = &self->walker;
    tl_pose pose;
    if (!info->player || tl_sprite_pose(tl_map_world(self->map), info->player->sprite, &pose) != TL_OK) {
        *walker = (tl_walker){.position = info->start, .speed = PANNING_SPEED};
        return TL_OK;
    }
    const tl_map_object *lantern = tl_map_find(self->map, "lantern");
    int64_t speed = (int64_t)info->grid.cell_width * WALKING_TILES_A_SECOND;
    *walker = (tl_walker){
        .position = pose.position,
        .sprite = info->player->sprite,
        .light = lantern ? lantern->light : (tl_light){0},
        .speed = TL_FIX(speed < SPEED_MAX ? speed : SPEED_MAX),
        .radius = footprint(info),
        .bounds = info->bounds,
    };
    tl_status status = read_number(self, "speed", 0, SPEED_MAX, &walker->speed, error);
    return status == TL_OK ? read_number(self, "facing", -360, 360, &walker->facing, error) : status;
}

// Where the view's centre can be, so that turning back from an edge moves the picture at once.
static tl_rect panning_bounds(tl_rect map, tl_view view)
{
    int32_t left = map.left + view.width / 2, right = map.right - view.width / 2;
    int32_t top = map.top + view.height / 2, bottom = map.bottom - view.height / 2;
    if (right <= left) {
        left = map.left + (map.right - map.left) / 2;
        right = left + 1;
    }
    if (bottom <= top) {
        top = map.top + (map.bottom - map.top) / 2;
        bottom = top + 1;
    }
    return (tl_rect){left, top, right, bottom};
}

static void step(tl_app *app, void *user)
{
    session *self = user;
    tl_world *world = tl_map_world(self->map);
    tl_world_set_time(world, tl_app_time(app));
    tl_switches_step(&self->switches, app);
    if (!self->walker.sprite.id) {
        self->walker.bounds = panning_bounds(tl_map_describe(self->map)->bounds, tl_app_view(app));
    }
    tl_walker_step(&self->walker, world, tl_app_movement(app));
    if (tl_app_held(app, TL_PAD_BACK) && tl_app_held(app, TL_PAD_START)) {
        tl_app_quit(app);
    }
}

static void show_title(tl_app *app, const session *self)
{
    char keys[128], title[512];
    const char *slash = strrchr(self->path, '/');
    tl_switches_describe(&self->switches, keys, sizeof keys);
    snprintf(title, sizeof title, "%.255s - %s", slash ? slash + 1 : self->path, keys);
    tl_app_set_title(app, title);
}

static void draw(tl_app *app, void *user)
{
    const session *self = user;
    const tl_map_info *info = tl_map_describe(self->map);
    tl_view view = tl_app_view(app);
    view.parallax_origin = info->parallax_origin;
    view.unlit = self->switches.unlit;
    tl_view_follow(&view, self->walker.position, &info->bounds);
    tl_app_draw(app, tl_map_world(self->map), &view);
    show_title(app, self);
}

static tl_status play(session *self, const tl_app_options *options, tl_error *error)
{
    tl_status status = find_walker(self, error);
    if (status != TL_OK) {
        return status;
    }
    if (!tl_switches_init(&self->switches, tl_map_world(self->map))) {
        return tl_app_fail(error, TL_ERROR_MEMORY, "no memory for the list of lights");
    }
    status = tl_app_run(
        &(tl_app_desc){
            .options = *options, .step = step, .draw = draw, .user = self, .warn = tl_command_warn},
        error);
    tl_switches_release(&self->switches);
    return status;
}

static tl_exit run(tl_call *call)
{
    tl_app_options options = {0};
    tl_model_options model = {0};
    const tl_option table[] = {
        {"--clip", tl_model_read_clip, &model},
        {"--scene", tl_model_read_scene, &model},
        {"--orbit", tl_model_read_orbit, &model},
        {"--exposure", tl_model_read_exposure, &model},
        {0},
    };
    const char *path = tl_command_read(call, table, &model, &options);
    if (!path) {
        return TL_EXIT_USAGE;
    }
    if (tl_model_is_file(path)) {
        return tl_model_play(path, &model, &options);
    }
    tl_map *map = tl_command_load(path);
    if (!map) {
        return TL_EXIT_FAILURE;
    }
    tl_error error = {0};
    tl_status status = play(&(session){.path = path, .map = map}, &options, &error);
    tl_map_destroy(map);
    return status == TL_OK ? TL_EXIT_OK : tl_command_fail(&error);
}

static void print_help(void)
{
    printf("The tile object of class \"player\" walks, and carries the light named \"lantern\". With no such "
           "tile,\n"
           "the camera pans.\n\n"
           "Keys:              Pad:\n"
           "  arrows, WASD       stick, cross   walk\n"
           "  L                  A              lights on or off\n"
           "  H                  B              shadows: fade, penumbra or hard\n"
           "  F                  X              fog on or off\n"
           "  U                  Y              the art alone, unlit\n"
           "  F11, Alt+Enter                    full screen\n"
           "  Escape             Back + Start   leave\n\n"
           "With a model:\n"
           "  drag, arrows, WASD stick, cross   turn the camera; dragging with the right button slides it\n"
           "  wheel, = and -     shoulders      nearer and farther\n"
           "  N or Enter, P      A, B           the next clip, the one before\n"
           "  Space              X              pause\n"
           "  C                  Y              the model's own cameras\n"
           "  R                  Start          back to the first orbit\n\n"
           "Options:\n%s%s",
           tl_options_help(), tl_model_help());
}

const tl_command tl_play_command = {
    .name = "play",
    .arguments = "FILE [OPTIONS]",
    .summary = "Walk round a map, or turn and animate a model, in a window",
    .print_help = print_help,
    .run = run,
};
