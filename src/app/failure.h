// Filling in a tl_error.
#ifndef TL_APP_FAILURE_H
#define TL_APP_FAILURE_H

#include "tallow/base.h"

/// Writes a status and a message to `error`, which may be NULL, and returns the status.
tl_status tl_app_fail(tl_error *error, tl_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
