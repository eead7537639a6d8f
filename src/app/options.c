// Reading options from a command line.
#include "app/options.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "app/failure.h"
#include "app/renderer.h"

#define QUOTED(number) #number
#define TEXT(number) QUOTED(number)

#define FRAMES_MAX 1000000000
#define SECONDS_MAX 1000000000

// Returns the text after a number from 1 to `most`, or NULL.
static const char *scan_count(const char *text, int32_t most, int32_t *count)
{
    int64_t sum = 0;
    for (; *text >= '0' && *text <= '9' && sum <= most; text++) {
        sum = sum * 10 + (*text - '0');
    }
    if (sum < 1 || sum > most) {
        return NULL;
    }
    *count = (int32_t)sum;
    return text;
}

static bool is_count(const char *text, int32_t most, int32_t *count)
{
    const char *rest = scan_count(text, most, count);
    return rest && !*rest;
}

static const char *read_frames(const char *text, void *value)
{
    return is_count(text, FRAMES_MAX, value) ? NULL : "a whole number from 1 to " TEXT(FRAMES_MAX);
}

static const char *read_threads(const char *text, void *value)
{
    return is_count(text, TL_APP_THREADS_MAX, value) ? NULL
                                                     : "a whole number from 1 to " TEXT(TL_APP_THREADS_MAX);
}

static const char *read_size(const char *text, void *value)
{
    tl_app_options *options = value;
    const char *rest = scan_count(text, TL_VIEW_MAX, &options->width);
    if (rest && (*rest == 'x' || *rest == 'X') && is_count(rest + 1, TL_VIEW_MAX, &options->height)) {
        return NULL;
    }
    return "a width and a height from 1 to " TEXT(TL_VIEW_MAX) ", such as 640x480";
}

const char *tl_option_read_time(const char *text, void *value)
{
    char *rest = NULL;
    double seconds = strtod(text, &rest);
    if (rest == text || *rest || !(fabs(seconds) <= SECONDS_MAX)) {
        return "a number of seconds within " TEXT(SECONDS_MAX) " of zero, such as 2.5";
    }
    *(tl_time *)value = llround(seconds * 1e6);
    return NULL;
}

static const char *read_backend(const char *text, void *value)
{
    for (tl_backend backend = 0; tl_backend_name(backend); backend++) {
        if (strcmp(text, tl_backend_name(backend)) == 0) {
            *(tl_backend *)value = backend;
            return NULL;
        }
    }
    return "soft, gles2 or gles1";
}

static const char *read_path(const char *text, void *value)
{
    *(const char **)value = text;
    return *text ? NULL : "the name of a file";
}

static const tl_option *find_option(const tl_option *table, const char *word)
{
    size_t length = strcspn(word, "=");
    for (; table->name; table++) {
        if (strlen(table->name) == length && strncmp(table->name, word, length) == 0) {
            return table;
        }
    }
    return NULL;
}

static tl_status apply_option(const tl_option *option, const char *text, tl_error *error)
{
    if (!option->read) {
        *(bool *)option->value = true;
        return text ? tl_app_fail(error, TL_ERROR_INVALID, "%s takes no value", option->name) : TL_OK;
    }
    if (!text) {
        return tl_app_fail(error, TL_ERROR_INVALID, "%s needs a value", option->name);
    }
    const char *wanted = option->read(text, option->value);
    if (wanted) {
        return tl_app_fail(error, TL_ERROR_INVALID, "%s is \"%.200s\"; it must be %s", option->name, text,
                           wanted);
    }
    return TL_OK;
}

tl_status tl_options_take(const tl_option *table, int *argc, char **argv, tl_error *error)
{
    int kept = 1;
    bool ended = false;
    for (int i = 1; i < *argc; i++) {
        ended = ended || strcmp(argv[i], "--") == 0;
        const tl_option *option = ended ? NULL : find_option(table, argv[i]);
        if (!option) {
            argv[kept++] = argv[i];
            continue;
        }
        const char *text = strchr(argv[i], '=');
        if (text) {
            text++;
        } else if (option->read && i + 1 < *argc && strncmp(argv[i + 1], "--", 2) != 0) {
            text = argv[++i];
        }
        tl_status status = apply_option(option, text, error);
        if (status != TL_OK) {
            return status;
        }
    }
    if (kept < *argc) {
        argv[kept] = NULL;
        *argc = kept;
    }
    return TL_OK;
}

tl_status tl_app_parse(tl_app_options *options, int *argc, char **argv, tl_error *error)
{
    const tl_option table[] = {
        {"--backend", read_backend, &options->backend},  {"--size", read_size, options},
        {"--time", tl_option_read_time, &options->time}, {"--frames", read_frames, &options->frames},
        {"--threads", read_threads, &options->threads},  {"-o", read_path, &options->output},
        {"--output", read_path, &options->output},       {0},
    };
    return tl_options_take(table, argc, argv, error);
}

const char *tl_options_help(void)
{
    return "  --size WxH       the view, which the window enlarges by a whole factor\n"
           "  --time S         the moment to start at, in seconds (0)\n"
           "  --frames N       stop after N frames, 1/60 s apart\n"
           "  --threads N      how many threads draw (1)\n"
           "  --backend NAME   soft, gles2 or gles1 (soft)\n"
           "  -o OUT.png       open no window, and write the last frame\n"
           "  -h, --help       show this\n";
}
