// What every test includes: cmocka, seeded random numbers, and fixed point as doubles.
#ifndef TL_TESTS_TEST_H
#define TL_TESTS_TEST_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "tallow/tallow.h"

#define PI 3.14159265358979323846

typedef struct dice {
    uint64_t state;
} dice;

static inline uint32_t roll(dice *d)
{
    d->state = d->state * 6364136223846793005U + 1442695040888963407U;
    uint64_t mixed = (d->state ^ (d->state >> 29)) * 0xBF58476D1CE4E5B9U;
    return (uint32_t)(mixed >> 32);
}

/// From `low` to `high`, both included.
static inline int32_t roll_int(dice *d, int32_t low, int32_t high)
{
    return (int32_t)(low + (int64_t)(roll(d) % (uint64_t)((int64_t)high - low + 1)));
}

static inline double roll_real(dice *d, double low, double high)
{
    return low + (high - low) * (roll(d) / 4294967296.0);
}

static inline tl_fix to_fix(double value)
{
    return (tl_fix)llround(value * 65536);
}

static inline double to_real(int64_t value)
{
    return (double)value / 65536;
}

static inline tl_point to_point(double x, double y)
{
    return (tl_point){llround(x * 65536), llround(y * 65536)};
}

#define assert_near(found, expected, tolerance)                                                              \
    check_near(found, expected, tolerance, #found, __FILE__, __LINE__)

static inline void check_near(double found, double expected, double tolerance, const char *what,
                              const char *file, int line)
{
    if (!(fabs(found - expected) <= tolerance)) {
        print_error("%s is %g, not within %g of %g\n", what, found, tolerance, expected);
        _fail(file, line);
    }
}

#endif
