// Times several works in turns, so that whatever slows the machine slows them all, and compares them.
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "work.h"

enum {
    MOST_ROUNDS = 101
};

typedef struct trial {
    const char *name;
    work *work;
    int32_t frame;
    double microseconds[MOST_ROUNDS]; ///< a frame, in each round
} trial;

/// The median, and the quartiles on either side of it.
typedef struct spread {
    double low, median, high;
} spread;

void measure(trial *trials, int count, int rounds);

spread time_of(const trial *t, int rounds);

/// (a - less) / (b - b_less), round by round. Either subtrahend may be NULL.
spread ratio_of(const trial *a, const trial *less, const trial *b, const trial *b_less, int rounds);

#endif
