// The words for each status.
#include "tallow/base.h"

const char *tl_status_text(tl_status status)
{
    switch (status) {
    case TL_OK:
        return "no error";
    case TL_ERROR_INVALID:
        return "invalid argument";
    case TL_ERROR_STALE:
        return "stale handle";
    case TL_ERROR_FULL:
        return "capacity used up";
    case TL_ERROR_MEMORY:
        return "out of memory";
    case TL_ERROR_FILE:
        return "file cannot be read or written";
    case TL_ERROR_FORMAT:
        return "malformed file";
    case TL_ERROR_UNSUPPORTED:
        return "not supported";
    }
    return "unknown status";
}
