// A scene's error message, and the checks on fields that write it.
#include <stdarg.h>
#include <stdio.h>

#include "scene/state.h"

const tl_error *tl_scene_error(const tl_scene *scene)
{
    static const tl_error no_scene = {TL_ERROR_INVALID, "the scene is NULL"};
    return scene ? &scene->error : &no_scene;
}

tl_status tl_scene_fail(tl_scene *scene, tl_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(scene->error.message, sizeof scene->error.message, format, arguments);
    va_end(arguments);
    return scene->error.status = status;
}

bool tl_scene_refuse(tl_scene *scene, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(scene->error.message, sizeof scene->error.message, format, arguments);
    va_end(arguments);
    scene->error.status = TL_ERROR_INVALID;
    return false;
}

void tl_scene_blame(tl_scene *scene, const char *format, ...)
{
    char place[sizeof scene->error.message / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    const tl_error cause = scene->error;
    tl_scene_fail(scene, cause.status, "%s: %s", place, cause.message);
}

void *tl_scene_got(tl_scene *scene, void *block)
{
    if (!block) {
        tl_scene_fail(scene, TL_ERROR_MEMORY, "out of memory");
    }
    return block;
}

bool tl_scene_check_given(tl_scene *scene, const char *field, const void *pointer)
{
    return pointer || tl_scene_refuse(scene, "%s is NULL", field);
}

bool tl_scene_check_range(tl_scene *scene, const char *field, double value, double low, double high)
{
    return (value >= low && value <= high) ||
           tl_scene_refuse(scene, "%s is %.9g; it must be from %.9g to %.9g", field, value, low, high);
}

bool tl_scene_check_finite(tl_scene *scene, const char *field, const float *values, size_t count)
{
    for (size_t i = 0; values && i < count; i++) {
        if (!(fabsf(values[i]) <= (float)TL_HUGE)) {
            return tl_scene_refuse(scene, "%s[%zu] is %g; it must be a number within %g of zero", field, i,
                                   values[i], TL_HUGE);
        }
    }
    return true;
}

bool tl_scene_check_color(tl_scene *scene, const char *field, tl_color3 color)
{
    return tl_scene_check_range(scene, field, color.r, 0, TL_HUGE) &&
           tl_scene_check_range(scene, field, color.g, 0, TL_HUGE) &&
           tl_scene_check_range(scene, field, color.b, 0, TL_HUGE);
}
