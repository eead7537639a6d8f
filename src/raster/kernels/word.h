// What the kernels for a CPU with no vectors share. Each gives the bits of its twin in *_lanes.h in fewer
// steps: 32 bits hold a product whole, so shifts merge and most saturation falls away.
#ifndef TL_RASTER_WORD_H
#define TL_RASTER_WORD_H

#include "base/arith.h"
#include "raster/kernels/lanes.h"

enum {
    BRIGHTEST = 2 << TL_LIGHT_BITS,
    BLUE = 0,
    GREEN = 1,
    RED = 2,
    ALPHA = 3,
};

/// Which byte of a pixel holds a channel. The compiler works it out.
TL_INLINED int byte_of(int channel)
{
    const uint32_t order = ALPHA << 24 | RED << 16 | GREEN << 8 | BLUE;
    return ((const uint8_t *)&order)[channel];
}

/// A value brought within 0 to 2^bits - 1, for a constant `bits`. Compilers find the instruction only at
/// times.
#if defined(__ARM_FEATURE_SAT) && defined(__GNUC__) && !defined(__aarch64__)
#define SATURATE(value, bits) ((int32_t)__builtin_arm_usat(value, bits))
#else
#define SATURATE(value, bits) tl_clamp(value, 0, (1 << (bits)) - 1)
#endif

/// A constant that the compiler will not know. With a mask in a register, Thumb-2 shifts and masks in one
/// step.
TL_INLINED uint32_t in_register(uint32_t value)
{
#if defined(__GNUC__) && defined(__thumb2__)
    __asm__("" : "+r"(value));
#endif
    return value;
}

#endif
