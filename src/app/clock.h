// Real time, and the steady steps that keep up with it.
#ifndef TL_APP_CLOCK_H
#define TL_APP_CLOCK_H

#include "tallow/app.h"

/// After a longer stall than this many steps, the game slows down instead of leaping.
#define TL_CLOCK_STEPS_MAX 6

/// From some fixed moment. It never goes back.
tl_time tl_clock_now(void);
void tl_clock_sleep_until(tl_time moment);

/// The length of a number of steps, with no error that adds up.
tl_time tl_clock_span(int64_t steps);

typedef struct tl_pace {
    tl_time start; ///< when the first step was due
    int64_t taken;
} tl_pace;

/// When the next step is due.
tl_time tl_pace_due(const tl_pace *pace);

/// Counts the steps that are due at `now` as taken, and returns how many: 1 to TL_CLOCK_STEPS_MAX.
int32_t tl_pace_take(tl_pace *pace, tl_time now);

#endif
