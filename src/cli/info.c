// tallow info: says what a map or a model holds, as text or as JSON.
#include <stdio.h>

#include "cli/command.h"
#include "cli/escape.h"

typedef struct report {
    const char *path;
    const tl_map_info *info;
    const tl_world *world;
    long long width, height;
    const char *orientation;
} report;

static double pixels(tl_coord value)
{
    return (double)value / TL_FIX(1);
}

// Its centre, wherever its path has taken it.
static tl_point place_of(const tl_world *world, const tl_map_object *object)
{
    tl_pose pose;
    tl_light_desc light;
    tl_caster_desc caster;
    tl_sprite_desc sprite;
    if (tl_sprite_get(world, object->sprite, &sprite) == TL_OK && sprite.path.points) {
        tl_sprite_pose(world, object->sprite, &pose);
        pose.position.y -= sprite.upright ? object->height / 2 : 0;
    } else if (tl_light_get(world, object->light, &light) == TL_OK && light.path.points) {
        tl_light_pose(world, object->light, &pose);
    } else if (tl_caster_get(world, object->caster, &caster) == TL_OK && caster.path.points) {
        tl_caster_pose(world, object->caster, &pose);
    } else {
        pose.position = object->position;
    }
    return pose.position;
}

static void print_object_as_json(const report *self, const tl_map_object *object)
{
    tl_point place = place_of(self->world, object);
    printf("{\"id\": %u, \"name\": ", object->id);
    tl_escape_for_json(stdout, object->name);
    fputs(", \"class\": ", stdout);
    tl_escape_for_json(stdout, object->class_name);
    printf(", \"x\": %.3f, \"y\": %.3f}", pixels(place.x), pixels(place.y));
}

static void print_json(const report *self)
{
    const tl_map_info *info = self->info;
    fputs("{\n  \"kind\": \"map\",\n  \"file\": ", stdout);
    tl_escape_for_json(stdout, self->path);
    printf(",\n  \"width\": %lld,\n  \"height\": %lld,\n", self->width, self->height);
    printf("  \"left\": %d,\n  \"top\": %d,\n", info->bounds.left, info->bounds.top);
    printf("  \"orientation\": \"%s\",\n", self->orientation);
    printf("  \"tile_width\": %d,\n  \"tile_height\": %d,\n", info->grid.cell_width, info->grid.cell_height);
    printf("  \"layers\": %u,\n  \"sprites\": %u,\n", info->layers, info->sprites);
    printf("  \"lights\": %u,\n  \"casters\": %u,\n", info->lights, info->casters);
    printf("  \"walls\": %u,\n  \"fogs\": %u,\n  \"player\": ", info->walls, info->fogs);
    if (info->player) {
        print_object_as_json(self, info->player);
    } else {
        fputs("null", stdout);
    }
    fputs(",\n  \"objects\": [", stdout);
    for (uint32_t i = 0; i < info->object_count; i++) {
        fputs(i ? ",\n    " : "\n    ", stdout);
        print_object_as_json(self, &info->objects[i]);
    }
    puts(info->object_count ? "\n  ]\n}" : "]\n}");
}

static void print_text(const report *self)
{
    const tl_map_info *info = self->info;
    tl_escape_for_terminal(stdout, self->path);
    printf(": %s map, %lldx%lld pixels, tiles of %dx%d\n", self->orientation, self->width, self->height,
           info->grid.cell_width, info->grid.cell_height);
    printf("  layers   %u\n  sprites  %u\n  lights   %u\n", info->layers, info->sprites, info->lights);
    printf("  casters  %u\n  walls    %u\n  fogs     %u\n", info->casters, info->walls, info->fogs);
    if (!info->player) {
        puts("  player   none");
        return;
    }
    tl_point place = place_of(self->world, info->player);
    fputs("  player   ", stdout);
    tl_escape_for_terminal(stdout, info->player->name);
    printf("%sat (%.10g, %.10g)\n", *info->player->name ? " " : "", pixels(place.x), pixels(place.y));
}

static tl_exit run(tl_call *call)
{
    static const char *const orientations[] = {
        [TL_ORTHOGONAL] = "orthogonal",
        [TL_ISOMETRIC] = "isometric",
        [TL_STAGGERED] = "staggered",
        [TL_HEXAGONAL] = "hexagonal",
    };
    bool json = false;
    tl_time time = 0;
    tl_model_options model = {0};
    const tl_option table[] = {
        {"--json", NULL, &json},
        {"--time", tl_option_read_time, &time},
        {"--clip", tl_model_read_clip, &model},
        {"--scene", tl_model_read_scene, &model},
        {0},
    };
    const char *path = tl_command_read(call, table, &model, NULL);
    if (!path) {
        return TL_EXIT_USAGE;
    }
    if (tl_model_is_file(path)) {
        return tl_model_info(path, &model, time, json);
    }
    tl_map *map = tl_command_load(path);
    if (!map) {
        return TL_EXIT_FAILURE;
    }
    tl_world_set_time(tl_map_world(map), time);
    const tl_map_info *info = tl_map_describe(map);
    report self = {
        .path = path,
        .info = info,
        .world = tl_map_world(map),
        .width = (long long)info->bounds.right - info->bounds.left,
        .height = (long long)info->bounds.bottom - info->bounds.top,
        .orientation = orientations[info->grid.orientation],
    };
    (json ? print_json : print_text)(&self);
    tl_map_destroy(map);
    return TL_EXIT_OK;
}

static void print_help(void)
{
    puts("Options:\n"
         "  --json           print one JSON object, which also lists a map's objects\n"
         "  --time S         the moment, for things on a map's paths or for a model's clip (0)\n"
         "  --clip N         the animation in which to measure a model, by number or name (the rest pose)\n"
         "  --scene N        which of a model's scenes, from 0 (its default one)\n"
         "  -h, --help       show this");
}

const tl_command tl_info_command = {
    .name = "info",
    .arguments = "FILE [OPTIONS]",
    .summary = "Say what a map or a model holds",
    .print_help = print_help,
    .run = run,
};
