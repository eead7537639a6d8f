// Filling in a tl_error.
#include "app/failure.h"

#include <stdarg.h>
#include <stdio.h>

tl_status tl_app_fail(tl_error *error, tl_status status, const char *format, ...)
{
    if (error) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(error->message, sizeof error->message, format, arguments);
        va_end(arguments);
        error->status = status;
    }
    return status;
}
