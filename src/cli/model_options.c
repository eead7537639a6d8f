// Telling a model from a map, and reading the options that only a model takes.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "cli/model.h"

bool tl_model_is_file(const char *path)
{
    const char *dot = strrchr(path, '.');
    if (dot && (strcasecmp(dot, ".gltf") == 0 || strcasecmp(dot, ".glb") == 0)) {
        return true;
    }
    // Opening a pipe would wait for a writer.
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (!file) {
        return false;
    }
    char start[4];
    bool binary = fread(start, 1, 4, file) == 4 && memcmp(start, "glTF", 4) == 0;
    fclose(file);
    return binary;
}

// Returns what follows a number from `low` to `high`, or NULL.
static const char *scan(const char *text, float low, float high, float *number)
{
    char *rest = NULL;
    *number = strtof(text, &rest);
    return rest != text && *number >= low && *number <= high ? rest : NULL;
}

static bool is_number(const char *text, float low, float high, float *number)
{
    const char *rest = scan(text, low, high, number);
    return rest && !*rest;
}

const char *tl_model_read_clip(const char *text, void *value)
{
    ((tl_model_options *)value)->clip = text;
    return *text ? NULL : "a clip's number, from 0, or its name";
}

const char *tl_model_read_scene(const char *text, void *value)
{
    float number = 0;
    if (!is_number(text, 0, 1e7F, &number) || number != floorf(number)) {
        return "a scene's number, from 0";
    }
    ((tl_model_options *)value)->scene = (uint32_t)number + 1;
    return NULL;
}

const char *tl_model_read_exposure(const char *text, void *value)
{
    bool good = is_number(text, 1e-9F, 1e9F, &((tl_model_options *)value)->exposure);
    return good ? NULL : "a number above 0, such as 0.5";
}

const char *tl_model_read_orbit(const char *text, void *value)
{
    tl_model_options *options = value;
    const char *rest = scan(text, -360, 360, &options->yaw);
    options->has_orbit = rest && *rest == ',' && is_number(rest + 1, -90, 90, &options->pitch);
    return options->has_orbit ? NULL : "degrees round, up to 360, and up, up to 90, such as -30,20";
}

const char *tl_model_stray_option(const tl_model_options *options)
{
    if (options->clip) {
        return "--clip is for models, not maps";
    }
    if (options->scene) {
        return "--scene is for models, not maps";
    }
    if (options->exposure > 0) {
        return "--exposure is for models, not maps";
    }
    return options->has_orbit ? "--orbit is for models, not maps" : NULL;
}

const char *tl_model_help(void)
{
    return "\nFor a model, which gles2 draws:\n"
           "  --clip N         the animation, by its number from 0 or its name\n"
           "  --orbit Y,P      look from Y degrees round and P up (its own camera, or a view that suits it)\n"
           "  --exposure X     times its own lights (1, or less if they would burn it white)\n"
           "  --scene N        which of the file's scenes, from 0 (its default one)\n";
}
