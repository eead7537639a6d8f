// Arithmetic that the kernels share. Kernels are written once, on LANES values of 16 bits at a time. Before
// it includes them, the file of an instruction set defines `lanes` and the operations that scalar.c
// specifies.
#ifndef TL_RASTER_LANES_H
#define TL_RASTER_LANES_H

#include "raster/kernels/kernels.h"

// A kernel's variants come from inlining one body with constant flags. A build for size keeps one.
#if defined(__GNUC__) && !defined(__OPTIMIZE_SIZE__)
#define SPECIALIZED static inline __attribute__((always_inline))
#else
#define SPECIALIZED static inline
#endif

// (i - 7.5) / 16: how far each pixel's centre is from that of its cell.
static const int16_t cell_offsets[TL_CELL] = {-15360, -13312, -11264, -9216, -7168, -5120, -3072, -1024,
                                              1024,   3072,   5120,   7168,  9216,  11264, 13312, 15360};

static inline lanes lanes_clamp(lanes value, lanes low, lanes high)
{
    return lanes_min(lanes_max(value, low), high);
}

static inline lanes lanes_abs(lanes value)
{
    return lanes_max(value, lanes_sub_signed(lanes_splat(0), value));
}

/// A ramp in some columns: its values halfway down the cell, and its change over 16 rows.
typedef struct ramp_lanes {
    lanes middle, down;
} ramp_lanes;

static inline ramp_lanes ramp_columns(tl_ramp ramp, int32_t x)
{
    lanes across = lanes_mul_fraction(lanes_splat(ramp.across), lanes_load(cell_offsets + x));
    return (ramp_lanes){lanes_add_signed(lanes_splat(ramp.center), across), lanes_splat(ramp.down)};
}

/// The argument for ramp_at.
static inline lanes row_offset(tl_rows rows, int32_t y)
{
    return lanes_splat(cell_offsets[rows.first + y]);
}

static inline lanes ramp_at(ramp_lanes ramp, lanes offset)
{
    return lanes_add_signed(ramp.middle, lanes_mul_fraction(ramp.down, offset));
}

/// n / d for a fraction d, saturating, by Goldschmidt's method: 1 / (1 - e) = (1 + e)(1 + e^2)(1 + e^4)...
/// After r rounds it is short by a share of (1 - d)^(2^r).
SPECIALIZED lanes lanes_divide(lanes n, lanes d, int32_t rounds)
{
    lanes e = lanes_sub_signed(lanes_splat(TL_FRACTION), d);
    for (int32_t i = 0; i < rounds; i++) {
        n = lanes_add_signed(n, lanes_mul_fraction(n, e));
        e = lanes_mul_fraction(e, e);
    }
    return n;
}

/// A distance of 0 to TL_EDGE_ONE as a fraction.
static inline lanes edge_fraction(lanes distance)
{
    lanes half =
        lanes_shift_left(lanes_clamp(distance, lanes_splat(0), lanes_splat(TL_EDGE_ONE)), 14 - TL_EDGE_BITS);
    return lanes_add_signed(half, half);
}

/// Visibility less a fraction of it. A fraction of 0 changes nothing, and 32,767 leaves no light.
static inline lanes occlude(lanes visibility, lanes fraction)
{
    return lanes_sub(visibility, lanes_mul_high(visibility, lanes_add(fraction, fraction)));
}

/// The channels of pixels, as red, green, blue and alpha.
typedef struct channels {
    lanes r, g, b, a;
} channels;

/// Each times 256.
static inline channels load_high(const void *pixels)
{
    lanes gb;
    lanes ar;
    lanes_load_pixels(pixels, &gb, &ar);
    const lanes high = lanes_splat(0xFF00);
    return (channels){lanes_shift_left(ar, 8), lanes_and(gb, high), lanes_shift_left(gb, 8),
                      lanes_and(ar, high)};
}

/// Each from 0 to 255.
static inline channels load_low(const void *pixels)
{
    lanes gb;
    lanes ar;
    lanes_load_pixels(pixels, &gb, &ar);
    const lanes low = lanes_splat(0xFF);
    return (channels){lanes_and(ar, low), lanes_shift_right(gb, 8), lanes_and(gb, low),
                      lanes_shift_right(ar, 8)};
}

/// Drops each channel's low byte; that of alpha must be zero.
static inline void store_high(void *pixels, channels c)
{
    lanes_store_pixels(pixels, lanes_or(lanes_and(c.g, lanes_splat(0xFF00)), lanes_shift_right(c.b, 8)),
                       lanes_or(c.a, lanes_shift_right(c.r, 8)));
}

static inline void store_low(void *pixels, channels c)
{
    lanes_store_pixels(pixels, lanes_or(lanes_shift_left(c.g, 8), c.b),
                       lanes_or(lanes_shift_left(c.a, 8), c.r));
}

/// A channel times 256, times light that is capped at 2. The product has 6 bits of fraction.
static inline lanes times_light(lanes channel, const uint16_t *light)
{
    lanes capped = lanes_min(lanes_load(light), lanes_splat(2 << TL_LIGHT_BITS));
    return lanes_mul_high(channel, lanes_shift_left(capped, 14 - TL_LIGHT_BITS));
}

static inline lanes threshold_at(const tl_thresholds *thresholds, int32_t x, int32_t y)
{
    return lanes_load(&thresholds->rows[y & 3][x]);
}

#endif
