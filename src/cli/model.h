// What the subcommands do with a model. A build that cannot draw scenes has model/absent.c for them.
#ifndef TL_CLI_MODEL_H
#define TL_CLI_MODEL_H

#include "app/options.h"

/// What a command line can choose about a model. All zeros are the defaults.
typedef struct tl_model_options {
    const char *clip; ///< a number or a name (the rest pose; in a window, a clip named idle, or the first)
    uint32_t scene;   ///< one more than its number
    float exposure;   ///< (1, or less if the model's lights would burn it white)
    bool has_orbit;
    float yaw, pitch;
    bool unlit;
} tl_model_options;

/// Whether a file is a model, by its name or its first bytes.
bool tl_model_is_file(const char *path);

/// Readers for a tl_option whose value is a tl_model_options.
const char *tl_model_read_clip(const char *text, void *value);
const char *tl_model_read_scene(const char *text, void *value);
const char *tl_model_read_exposure(const char *text, void *value);
const char *tl_model_read_orbit(const char *text, void *value);

/// A complaint about an option that only a model takes, or NULL if none was given.
const char *tl_model_stray_option(const tl_model_options *options);

/// The lines of --help for the options that `render` and `play` share.
const char *tl_model_help(void);

tl_exit tl_model_info(const char *path, const tl_model_options *options, tl_time time, bool json);
tl_exit tl_model_render(const char *path, const tl_model_options *options, const tl_app_options *app);
tl_exit tl_model_play(const char *path, const tl_model_options *options, const tl_app_options *app);

#endif
