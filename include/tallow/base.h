// Numbers, places, time, colours, errors and memory: the words that every other header uses.
//
// Lengths are pixels: x runs right, y down and height up. Angles are degrees, clockwise from +x.
// Objects are made from descriptors in which zero means the default that the field names.
#ifndef TALLOW_BASE_H
#define TALLOW_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define TL_VERSION "0.1.0"

/// A number with 16 bits after the point (S15.16): -32,768 to 32,767.99998.
typedef int32_t tl_fix;

/// A tl_fix from an integer, or from a constant such as 0.25, which the compiler converts.
#define TL_FIX(number) ((tl_fix)((number)*65536))

/// As good as zero, for a descriptor field in which zero itself would mean the default.
#define TL_FIX_TINY 1

/// A world coordinate: a tl_fix with more range. It must stay within TL_WORLD_LIMIT pixels of the origin.
typedef int64_t tl_coord;

#define TL_WORLD_LIMIT 1000000000

/// A tl_coord from a number of pixels.
#define TL_COORD(pixels) ((tl_coord)((pixels) * (int64_t)65536))

/// A place in the world.
typedef struct tl_point {
    tl_coord x, y;
} tl_point;

/// A short step from some place, or a direction.
typedef struct tl_vec {
    tl_fix x, y;
} tl_vec;

/// Whole pixels, from `left` and `top` up to but not including `right` and `bottom`.
typedef struct tl_rect {
    int32_t left, top, right, bottom;
} tl_rect;

/// The point at whole pixels (x, y), which is the top left corner of that pixel.
static inline tl_point tl_px(int32_t x, int32_t y)
{
    tl_point point = {TL_COORD(x), TL_COORD(y)};
    return point;
}

/// Microseconds.
typedef int64_t tl_time;

#define TL_SECONDS(number) ((tl_time)((number) * (int64_t)1000000))
#define TL_MILLISECONDS(number) ((tl_time)((number) * (int64_t)1000))

/// Where a descriptor's colour has a default, {0, 0, 0} asks for it: write {1, 1, 1} for black.
typedef struct tl_color {
    uint8_t r, g, b;
} tl_color;

typedef enum tl_status {
    TL_OK,
    TL_ERROR_INVALID,     ///< an argument or a descriptor field makes no sense
    TL_ERROR_STALE,       ///< the handle names something that was removed, or never added
    TL_ERROR_FULL,        ///< a capacity that the caller chose is used up
    TL_ERROR_MEMORY,      ///< the allocator refused
    TL_ERROR_FILE,        ///< a file cannot be read or written
    TL_ERROR_FORMAT,      ///< a file's content is wrong
    TL_ERROR_UNSUPPORTED, ///< this machine or this build lacks something
} tl_status;

/// A few words for a status, such as "stale handle".
const char *tl_status_text(tl_status status);

/// A failure outside the core, with a message that names the file, the place and the cause.
typedef struct tl_error {
    tl_status status;
    char message[1024];
} tl_error;

/// A source of memory. `allocate` returns a block aligned for any type, or NULL.
typedef struct tl_allocator {
    void *(*allocate)(void *user, size_t size);
    void (*release)(void *user, void *block);
    void *user;
} tl_allocator;

#ifdef __cplusplus
}
#endif

#endif
