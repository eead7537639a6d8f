// Real time, and the steady steps that keep up with it.
#include "app/clock.h"

#include <time.h>

tl_time tl_clock_now(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return TL_SECONDS(now.tv_sec) + now.tv_nsec / 1000;
}

void tl_clock_sleep_until(tl_time moment)
{
    for (tl_time left = moment - tl_clock_now(); left > 0; left = moment - tl_clock_now()) {
        struct timespec span = {(time_t)(left / TL_SECONDS(1)), (long)(left % TL_SECONDS(1) * 1000)};
        nanosleep(&span, NULL);
    }
}

tl_time tl_clock_span(int64_t steps)
{
    return (TL_SECONDS(steps) + TL_APP_STEPS_PER_SECOND / 2) / TL_APP_STEPS_PER_SECOND;
}

tl_time tl_pace_due(const tl_pace *pace)
{
    return pace->start + tl_clock_span(pace->taken);
}

int32_t tl_pace_take(tl_pace *pace, tl_time now)
{
    int32_t steps = 0;
    do {
        steps++;
        pace->taken++;
    } while (steps < TL_CLOCK_STEPS_MAX && tl_pace_due(pace) <= now);
    if (tl_pace_due(pace) <= now) {
        *pace = (tl_pace){.start = now, .taken = 1};
    }
    return steps;
}
