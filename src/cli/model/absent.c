// Refuses models, in a build that cannot draw scenes.
#include "app/failure.h"
#include "cli/command.h"

static tl_exit refuse(const char *path)
{
    tl_error error;
    tl_app_fail(&error, TL_ERROR_UNSUPPORTED,
                "%s: this build reads no models: it needs tallow::scene, tallow::gles and EGL", path);
    return tl_command_fail(&error);
}

tl_exit tl_model_info(const char *path, const tl_model_options *options, tl_time time, bool json)
{
    (void)options;
    (void)time;
    (void)json;
    return refuse(path);
}

tl_exit tl_model_render(const char *path, const tl_model_options *options, const tl_app_options *app)
{
    (void)options;
    (void)app;
    return refuse(path);
}

tl_exit tl_model_play(const char *path, const tl_model_options *options, const tl_app_options *app)
{
    return tl_model_render(path, options, app);
}
