// The kernels on NEON, eight values at a time, for little-endian AArch64 and ARMv7. scalar.c says what each
// operation does.
#include "raster/kernels/neon.h"

#include <arm_neon.h>

enum {
    LANES = 8
};

typedef uint16x8_t lanes;

static inline int16x8_t as_signed(lanes a)
{
    return vreinterpretq_s16_u16(a);
}

static inline lanes as_lanes(int16x8_t a)
{
    return vreinterpretq_u16_s16(a);
}

static inline lanes lanes_splat(int32_t value)
{
    return vdupq_n_u16((uint16_t)value);
}

// As bytes, so that the compiler assumes no alignment.
static inline lanes lanes_load(const void *from)
{
    return vreinterpretq_u16_u8(vld1q_u8(from));
}

static inline void lanes_store(void *to, lanes value)
{
    vst1q_u8(to, vreinterpretq_u8_u16(value));
}

static inline lanes lanes_add(lanes a, lanes b)
{
    return vaddq_u16(a, b);
}

static inline lanes lanes_sub(lanes a, lanes b)
{
    return vsubq_u16(a, b);
}

static inline lanes lanes_add_signed(lanes a, lanes b)
{
    return as_lanes(vqaddq_s16(as_signed(a), as_signed(b)));
}

static inline lanes lanes_sub_signed(lanes a, lanes b)
{
    return as_lanes(vqsubq_s16(as_signed(a), as_signed(b)));
}

static inline lanes lanes_add_unsigned(lanes a, lanes b)
{
    return vqaddq_u16(a, b);
}

static inline lanes lanes_sub_unsigned(lanes a, lanes b)
{
    return vqsubq_u16(a, b);
}

static inline lanes lanes_mul_fraction(lanes a, lanes b)
{
    return as_lanes(vqrdmulhq_s16(as_signed(a), as_signed(b)));
}

static inline lanes lanes_mul_low(lanes a, lanes b)
{
    return vmulq_u16(a, b);
}

static inline lanes lanes_min(lanes a, lanes b)
{
    return as_lanes(vminq_s16(as_signed(a), as_signed(b)));
}

static inline lanes lanes_max(lanes a, lanes b)
{
    return as_lanes(vmaxq_s16(as_signed(a), as_signed(b)));
}

static inline lanes lanes_greater(lanes a, lanes b)
{
    return vcgtq_s16(as_signed(a), as_signed(b));
}

static inline lanes lanes_and(lanes a, lanes b)
{
    return vandq_u16(a, b);
}

static inline lanes lanes_or(lanes a, lanes b)
{
    return vorrq_u16(a, b);
}

static inline lanes lanes_select(lanes mask, lanes set, lanes clear)
{
    return vbslq_u16(mask, set, clear);
}

// The intrinsics take only constants. The operators take both kinds, and pick the instruction.
static inline lanes lanes_shift_left(lanes a, int bits)
{
    return a << (uint16_t)bits;
}

static inline lanes lanes_shift_right(lanes a, int bits)
{
    return a >> (uint16_t)bits;
}

static inline lanes lanes_shift_signed(lanes a, int bits)
{
    return as_lanes(as_signed(a) >> (int16_t)bits);
}

static inline void lanes_load_pixels(const void *from, lanes *gb, lanes *ar)
{
    const uint16x8x2_t halves = vuzpq_u16(lanes_load(from), lanes_load((const uint8_t *)from + 16));
    *gb = halves.val[0];
    *ar = halves.val[1];
}

static inline void lanes_store_pixels(void *to, lanes gb, lanes ar)
{
    const uint16x8x2_t pixels = vzipq_u16(gb, ar);
    lanes_store(to, pixels.val[0]);
    lanes_store((uint8_t *)to + 16, pixels.val[1]);
}

static inline void lanes_copy_pixels(void *to, const void *from)
{
    const lanes alpha = vreinterpretq_u16_u32(vdupq_n_u32(0xFF000000));
    lanes_store(to, lanes_or(lanes_load(from), alpha));
    lanes_store((uint8_t *)to + 16, lanes_or(lanes_load((const uint8_t *)from + 16), alpha));
}

// What the two instruction sets do differently.
#ifdef __aarch64__

static inline lanes lanes_mul_high(lanes a, lanes b)
{
    return vuzp2q_u16(vreinterpretq_u16_u32(vmull_u16(vget_low_u16(a), vget_low_u16(b))),
                      vreinterpretq_u16_u32(vmull_high_u16(a, b)));
}

static inline bool lanes_known_zero(lanes a)
{
    return vmaxvq_u32(vreinterpretq_u32_u16(a)) == 0;
}

typedef uint8x16x2_t short_table;

static inline short_table short_table_load(const uint8_t *bytes)
{
    return (short_table){{vld1q_u8(bytes), vld1q_u8(bytes + 16)}};
}

static inline uint8x16_t short_table_pick(short_table table, uint8x16_t index)
{
    return vqtbl2q_u8(table, index);
}

#else

static inline lanes lanes_mul_high(lanes a, lanes b)
{
    return vcombine_u16(vshrn_n_u32(vmull_u16(vget_low_u16(a), vget_low_u16(b)), 16),
                        vshrn_n_u32(vmull_u16(vget_high_u16(a), vget_high_u16(b)), 16));
}

static inline bool lanes_known_zero(lanes a)
{
    return vget_lane_u64(vreinterpret_u64_u16(vorr_u16(vget_low_u16(a), vget_high_u16(a))), 0) == 0;
}

typedef uint8x8x4_t short_table;

static inline short_table short_table_load(const uint8_t *bytes)
{
    return (short_table){{vld1_u8(bytes), vld1_u8(bytes + 8), vld1_u8(bytes + 16), vld1_u8(bytes + 24)}};
}

static inline uint8x16_t short_table_pick(short_table table, uint8x16_t index)
{
    return vcombine_u8(vtbl4_u8(table, vget_low_u8(index)), vtbl4_u8(table, vget_high_u8(index)));
}

#endif

typedef struct lanes_table {
    short_table start;
    const uint8_t *bytes; // NULL if `start` holds them all
} lanes_table;

static inline lanes_table lanes_table_load(const uint8_t *bytes, int32_t count)
{
    return (lanes_table){short_table_load(bytes), count > TL_SHORT_CURVE ? bytes : NULL};
}

static inline lanes lanes_lookup_pair(const lanes_table *table, lanes index)
{
    if (!table->bytes) {
        const lanes both = vmlaq_n_u16(lanes_splat(0x0100), index, 0x0101);
        return vreinterpretq_u16_u8(short_table_pick(table->start, vreinterpretq_u8_u16(both)));
    }
    uint16_t values[LANES];
    lanes_store(values, index);
    for (int i = 0; i < LANES; i++) {
        values[i] = (uint16_t)(table->bytes[values[i]] | table->bytes[values[i] + 1] << 8);
    }
    return lanes_load(values);
}

#define KERNEL_TABLE tl_kernels_neon
#include "raster/kernels/table.h"
