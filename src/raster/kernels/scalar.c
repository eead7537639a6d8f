// The kernels in plain C, one value at a time. These operations are the specification of every other set.
#include <string.h>

#include "base/arith.h"
#include "raster/kernels/byte_table.h"

enum {
    LANES = 1
};

/// 16 bits, which each operation reads as signed or as unsigned.
typedef uint16_t lanes;

static inline int32_t as_signed(lanes a)
{
    return (int16_t)a;
}

static inline lanes lanes_splat(int32_t value)
{
    return (lanes)value;
}

/// Loads and stores take any alignment.
static inline lanes lanes_load(const void *from)
{
    lanes value = 0;
    memcpy(&value, from, sizeof value);
    return value;
}

static inline void lanes_store(void *to, lanes value)
{
    memcpy(to, &value, sizeof value);
}

/// These two wrap.
static inline lanes lanes_add(lanes a, lanes b)
{
    return (lanes)(a + b);
}

static inline lanes lanes_sub(lanes a, lanes b)
{
    return (lanes)(a - b);
}

/// These four saturate.
static inline lanes lanes_add_signed(lanes a, lanes b)
{
    return (lanes)tl_clamp(as_signed(a) + as_signed(b), INT16_MIN, INT16_MAX);
}

static inline lanes lanes_sub_signed(lanes a, lanes b)
{
    return (lanes)tl_clamp(as_signed(a) - as_signed(b), INT16_MIN, INT16_MAX);
}

static inline lanes lanes_add_unsigned(lanes a, lanes b)
{
    return (lanes)tl_min(a + b, UINT16_MAX);
}

static inline lanes lanes_sub_unsigned(lanes a, lanes b)
{
    return (lanes)tl_max(a - b, 0);
}

/// Signed, with 15 bits of fraction, rounded. CPUs differ on -1 times -1, so no kernel asks for it.
static inline lanes lanes_mul_fraction(lanes a, lanes b)
{
    return (lanes)((as_signed(a) * as_signed(b) + 0x4000) >> 15);
}

/// The halves of the unsigned product.
static inline lanes lanes_mul_high(lanes a, lanes b)
{
    return (lanes)((uint32_t)a * b >> 16);
}

static inline lanes lanes_mul_low(lanes a, lanes b)
{
    return (lanes)((uint32_t)a * b);
}

/// Comparisons are signed.
static inline lanes lanes_min(lanes a, lanes b)
{
    return (lanes)tl_min(as_signed(a), as_signed(b));
}

static inline lanes lanes_max(lanes a, lanes b)
{
    return (lanes)tl_max(as_signed(a), as_signed(b));
}

static inline lanes lanes_greater(lanes a, lanes b)
{
    return as_signed(a) > as_signed(b) ? UINT16_MAX : 0;
}

/// `mask` is all ones or all zeros.
static inline lanes lanes_select(lanes mask, lanes set, lanes clear)
{
    return mask ? set : clear;
}

/// True only if every lane is zero. A set may always say false, so kernels use it only to skip idle work.
static inline bool lanes_known_zero(lanes a)
{
    return a == 0;
}

static inline lanes lanes_and(lanes a, lanes b)
{
    return a & b;
}

static inline lanes lanes_or(lanes a, lanes b)
{
    return a | b;
}

/// Shifts are by 0 to 15 bits.
static inline lanes lanes_shift_left(lanes a, int bits)
{
    return (lanes)(a << bits);
}

static inline lanes lanes_shift_right(lanes a, int bits)
{
    return (lanes)(a >> bits);
}

static inline lanes lanes_shift_signed(lanes a, int bits)
{
    return (lanes)(as_signed(a) >> bits);
}

/// Splits 0xAARRGGBB into 0xGGBB and 0xAARR.
static inline void lanes_load_pixels(const void *from, lanes *gb, lanes *ar)
{
    uint32_t pixel = 0;
    memcpy(&pixel, from, sizeof pixel);
    *gb = (lanes)pixel;
    *ar = (lanes)(pixel >> 16);
}

static inline void lanes_store_pixels(void *to, lanes gb, lanes ar)
{
    uint32_t pixel = (uint32_t)ar << 16 | gb;
    memcpy(to, &pixel, sizeof pixel);
}

/// Copies pixels and makes them opaque.
static inline void lanes_copy_pixels(void *to, const void *from)
{
    uint32_t pixel = 0;
    memcpy(&pixel, from, sizeof pixel);
    pixel |= 0xFF000000;
    memcpy(to, &pixel, sizeof pixel);
}

/// The byte at `index`, with the next one above it.
static inline lanes lanes_lookup_pair(const lanes_table *table, lanes index)
{
    return (lanes)(table->bytes[index] | table->bytes[index + 1] << 8);
}

#define KERNEL_TABLE tl_kernels_scalar
#include "raster/kernels/table.h"
