// The main loop, for callers that need to know where its picture went.
#ifndef TL_APP_RUN_H
#define TL_APP_RUN_H

#include "app/input.h"
#include "app/renderer.h"

struct tl_app {
    tl_app_desc desc;   ///< with its defaults filled in; there is a display unless it has an `output`
    SDL_Window *window; ///< or NULL
    tl_input input;
    tl_renderer *renderer;
    tl_frame *frame;
    struct tl_app_scene *scene; ///< or NULL; it is closed through a pointer, which links nothing
    void (*close_scene)(struct tl_app_scene *scene);
    tl_layout layout;
    tl_time time;
    int64_t steps;
    bool drawn, quitting;
    tl_error error; ///< the first failure
};

/// tl_app_run. `fell_back` says whether `fallback_output` stood in for the window.
tl_status tl_app_run_reporting(const tl_app_desc *desc, bool *fell_back, tl_error *error);

#endif
