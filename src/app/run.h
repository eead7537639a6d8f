// The main loop, for callers that need to know where its picture went.
#ifndef TL_APP_RUN_H
#define TL_APP_RUN_H

#include "tallow/app.h"

/// tl_app_run. `fell_back` says whether `fallback_output` stood in for the window.
tl_status tl_app_run_reporting(const tl_app_desc *desc, bool *fell_back, tl_error *error);

#endif
