// Times works in turns. A turn is some frames to warm the caches, then the median of some more.
#include "measure.h"

#include <string.h>
#include <time.h>

enum {
    WARM_FRAMES = 3,
    TIMED_FRAMES = 9,
};

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e6 + (double)time.tv_nsec / 1e3;
}

static int compare(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static spread spread_of(double *values, int count)
{
    qsort(values, (size_t)count, sizeof *values, compare);
    return (spread){values[count / 4], values[count / 2], values[count - 1 - count / 4]};
}

static double take_turn(trial *t)
{
    double times[TIMED_FRAMES];
    for (int i = -WARM_FRAMES; i < TIMED_FRAMES; i++) {
        const double start = now();
        t->work->run(t->work, t->frame++);
        if (i >= 0) {
            times[i] = now() - start;
        }
    }
    return spread_of(times, TIMED_FRAMES).median;
}

void measure(trial *trials, int count, int rounds)
{
    for (int round = 0; round < rounds; round++) {
        for (int i = 0; i < count; i++) {
            trials[i].microseconds[round] = take_turn(&trials[i]);
        }
    }
}

spread time_of(const trial *t, int rounds)
{
    double values[MOST_ROUNDS];
    memcpy(values, t->microseconds, sizeof values);
    return spread_of(values, rounds);
}

spread ratio_of(const trial *a, const trial *less, const trial *b, const trial *b_less, int rounds)
{
    double values[MOST_ROUNDS];
    for (int i = 0; i < rounds; i++) {
        values[i] = (a->microseconds[i] - (less ? less->microseconds[i] : 0)) /
                    (b->microseconds[i] - (b_less ? b_less->microseconds[i] : 0));
    }
    return spread_of(values, rounds);
}
