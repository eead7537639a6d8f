// Turns a ray clockwise about an eye, and writes the corners of what it meets. Places are from the eye.
#ifndef TL_WALL_SWEEP_H
#define TL_WALL_SWEEP_H

#include "base/geometry.h"

/// Something that stops sight, from `from` clockwise to just short of `to`: less than half a turn.
typedef struct tl_screen {
    tl_vec from, to;
} tl_screen;

typedef void tl_screen_visitor(void *context, const tl_screen *screen);

/// Gives the same screens each time that it is called, and among them all that reach into the wedge.
typedef void tl_screen_source(const void *source, tl_screen_visitor *visit, void *context);

/// Plain data: a copy can be put back to undo a wedge.
typedef struct tl_sweep {
    tl_point eye;
    tl_point *corners;
    uint32_t capacity, count;
    bool all_round, started;
    tl_screen first, last;
    tl_vec start, end; ///< of what was swept; `end` is not written until the outline turns there
    tl_fix extent;     ///< the largest x or y, of either sign, that the last wedge met
} tl_sweep;

/// Sweeps the wedge between the eye and `rim`, which must start where the last one ended.
void tl_sweep_wedge(tl_sweep *sweep, tl_screen rim, tl_screen_source *screens, const void *source);

/// Writes the last corners, and returns how many there are in all.
uint32_t tl_sweep_finish(tl_sweep *sweep);

#endif
