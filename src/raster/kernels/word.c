// The kernels for a CPU with no vectors. Those that run on every pixel are in word_*.h. The rest are built on
// these operations, which keep a value in a whole register. scalar.c says what each does.
#include <string.h>

#include "base/arith.h"
#include "raster/kernels/byte_table.h"

enum {
    LANES = 1
};

/// Always from -32,768 to 32,767, which most operations then need not restore.
typedef int32_t lanes;

static inline uint32_t as_unsigned(lanes a)
{
    return (uint16_t)a;
}

static inline lanes lanes_splat(int32_t value)
{
    return (int16_t)value;
}

// Only a target may be misaligned, and word_write_pixels stores to that by itself.
static inline lanes lanes_load(const void *from)
{
    int16_t value = 0;
    memcpy(&value, TL_ALIGNED(from, 2), sizeof value);
    return value;
}

static inline void lanes_store(void *to, lanes value)
{
    const int16_t narrow = (int16_t)value;
    memcpy(TL_ALIGNED(to, 2), &narrow, sizeof narrow);
}

static inline lanes lanes_add(lanes a, lanes b)
{
    return (int16_t)(a + b);
}

static inline lanes lanes_sub(lanes a, lanes b)
{
    return (int16_t)(a - b);
}

static inline lanes lanes_add_signed(lanes a, lanes b)
{
    return tl_clamp(a + b, INT16_MIN, INT16_MAX);
}

static inline lanes lanes_sub_signed(lanes a, lanes b)
{
    return tl_clamp(a - b, INT16_MIN, INT16_MAX);
}

static inline lanes lanes_add_unsigned(lanes a, lanes b)
{
    return (int16_t)tl_min((int32_t)(as_unsigned(a) + as_unsigned(b)), UINT16_MAX);
}

static inline lanes lanes_sub_unsigned(lanes a, lanes b)
{
    return (int16_t)tl_max((int32_t)as_unsigned(a) - (int32_t)as_unsigned(b), 0);
}

static inline lanes lanes_mul_fraction(lanes a, lanes b)
{
    return (a * b + 0x4000) >> 15;
}

static inline lanes lanes_mul_high(lanes a, lanes b)
{
    return (int32_t)(as_unsigned(a) * as_unsigned(b)) >> 16;
}

static inline lanes lanes_mul_low(lanes a, lanes b)
{
    return (int16_t)(a * b);
}

static inline lanes lanes_min(lanes a, lanes b)
{
    return tl_min(a, b);
}

static inline lanes lanes_max(lanes a, lanes b)
{
    return tl_max(a, b);
}

static inline lanes lanes_greater(lanes a, lanes b)
{
    return (b - a) >> 31;
}

static inline lanes lanes_and(lanes a, lanes b)
{
    return a & b;
}

static inline lanes lanes_or(lanes a, lanes b)
{
    return a | b;
}

static inline lanes lanes_select(lanes mask, lanes set, lanes clear)
{
    return mask ? set : clear;
}

static inline bool lanes_known_zero(lanes a)
{
    return a == 0;
}

static inline lanes lanes_shift_left(lanes a, int bits)
{
    return (int16_t)((uint32_t)a << bits);
}

static inline lanes lanes_shift_right(lanes a, int bits)
{
    return (int16_t)(as_unsigned(a) >> bits);
}

static inline lanes lanes_shift_signed(lanes a, int bits)
{
    return a >> bits;
}

/// At any alignment. A Cortex-M0 must call memcpy for an unknown one, so it pays to ask.
static inline uint32_t load_word(const void *from)
{
    if ((uintptr_t)from % 4 == 0) {
        uint32_t aligned = 0;
        memcpy(&aligned, TL_ALIGNED(from, 4), sizeof aligned);
        return aligned;
    }
    uint32_t word = 0;
    memcpy(&word, from, sizeof word);
    return word;
}

static inline void store_word(void *to, uint32_t word)
{
    if ((uintptr_t)to % 4 == 0) {
        memcpy(TL_ALIGNED(to, 4), &word, sizeof word);
    } else {
        const uint32_t copy = word;
        memcpy(to, &copy, sizeof copy);
    }
}

static inline void lanes_load_pixels(const void *from, lanes *gb, lanes *ar)
{
    const uint32_t pixel = load_word(from);
    *gb = (int16_t)pixel;
    *ar = (int32_t)pixel >> 16;
}

static inline void lanes_store_pixels(void *to, lanes gb, lanes ar)
{
    store_word(to, (uint32_t)ar << 16 | as_unsigned(gb));
}

static inline void lanes_copy_pixels(void *to, const void *from)
{
    store_word(to, load_word(from) | 0xFF000000);
}

static inline lanes lanes_lookup_pair(const lanes_table *table, lanes index)
{
    return (int16_t)(table->bytes[index] | table->bytes[index + 1] << 8);
}

#include "raster/kernels/word_fog.h"
#include "raster/kernels/word_light.h"
#include "raster/kernels/word_pixels.h"
#include "raster/kernels/word_strip.h"

#define KERNEL_TABLE tl_kernels_word
#define BUSY_KERNEL(name) word_##name
#include "raster/kernels/table.h"
