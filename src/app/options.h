// Reading options from a command line.
#ifndef TL_APP_OPTIONS_H
#define TL_APP_OPTIONS_H

#include "tallow/app.h"

typedef enum tl_exit {
    TL_EXIT_OK,
    TL_EXIT_FAILURE,
    TL_EXIT_USAGE,
} tl_exit;

typedef struct tl_option {
    const char *name; ///< with its dashes; NULL ends a table
    /// Stores `text` in `value` and returns NULL, or returns what it must be. With none, `value` is a bool.
    const char *(*read)(const char *text, void *value);
    void *value;
} tl_option;

/// Takes a table's options, as "--name value" or "--name=value", out of `argv`. It stops at "--".
tl_status tl_options_take(const tl_option *table, int *argc, char **argv, tl_error *error);

/// Reads seconds into a tl_time.
const char *tl_option_read_time(const char *text, void *value);

/// The lines of --help for the options of tl_app_parse, in a program that has a window.
const char *tl_options_help(void);

#endif
