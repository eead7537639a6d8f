// Integer arithmetic for the core's inner code. A right shift of a negative number is taken to keep its sign.
#ifndef TL_BASE_ARITH_H
#define TL_BASE_ARITH_H

#include "base/compiler.h"
#include "base/features.h"
#include "tallow/fix.h"

enum {
    TL_ONE = 65536,
    TL_HALF = 32768,
};

static inline int32_t tl_min(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static inline int32_t tl_max(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

static inline int32_t tl_clamp(int32_t value, int32_t low, int32_t high)
{
    return tl_min(tl_max(value, low), high);
}

static inline int32_t tl_abs(int32_t value)
{
    return value < 0 ? -value : value;
}

TL_BULKY int64_t tl_min64(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

TL_BULKY int64_t tl_max64(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

TL_BULKY int64_t tl_clamp64(int64_t value, int64_t low, int64_t high)
{
    return tl_min64(tl_max64(value, low), high);
}

TL_BULKY int64_t tl_abs64(int64_t value)
{
    return value < 0 ? -value : value;
}

TL_BULKY int32_t tl_saturate(int64_t value)
{
    return (int32_t)tl_clamp64(value, -INT32_MAX, INT32_MAX);
}

/// value / 2^bits, to nearest. `bits` is at least 1.
static inline int64_t tl_round_shift(int64_t value, int bits)
{
    return (value + ((int64_t)1 << (bits - 1))) >> bits;
}

/// The product of two numbers with 16 bits of fraction. It must fit in 63 bits before the shift.
TL_BULKY int64_t tl_mul64(int64_t a, int64_t b)
{
    return tl_round_shift(a * b, 16);
}

/// 3 t^2 - 2 t^3, which eases from 0 to 1 as `t` does.
TL_BULKY tl_fix tl_smoothstep(tl_fix t)
{
    return (tl_fix)tl_round_shift((int64_t)t * t * (3 * TL_ONE - 2 * t), 32);
}

/// a / b rounded down, for b > 0.
TL_BULKY int64_t tl_floor_div(int64_t a, int64_t b)
{
    return a / b - (a % b < 0);
}

/// The pixel that holds a coordinate.
static inline int32_t tl_floor_px(tl_coord value)
{
    return (int32_t)(value >> 16);
}

TL_BULKY int32_t tl_ceil_px(tl_coord value)
{
    return (int32_t)((value + TL_ONE - 1) >> 16);
}

/// How many bits it takes to write `value`: 0 for 0.
TL_BULKY int tl_bit_length(uint64_t value)
{
#ifdef __GNUC__
    return value ? 64 - __builtin_clzll(value) : 0;
#else
    int bits = 0;
    for (; value; value >>= 1) {
        bits++;
    }
    return bits;
#endif
}

/// The square root, rounded down.
uint32_t tl_sqrt64(uint64_t value);

/// Scrambles bits: nearby inputs give unrelated outputs.
TL_BULKY uint32_t tl_hash32(uint32_t value)
{
    value = (value ^ (value >> 16)) * 0x7FEB352DU;
    value = (value ^ (value >> 15)) * 0x846CA68BU;
    return value ^ (value >> 16);
}

#endif
