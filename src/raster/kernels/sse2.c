// The kernels on SSE2, eight values at a time. scalar.c says what each operation does.
#include <emmintrin.h>

#include "raster/kernels/byte_table.h"
#include "raster/kernels/x86.h"

enum {
    LANES = 8
};

typedef __m128i lanes;

static inline lanes lanes_splat(int32_t value)
{
    return _mm_set1_epi16((int16_t)value);
}

static inline lanes lanes_load(const void *from)
{
    return _mm_loadu_si128(from);
}

static inline void lanes_store(void *to, lanes value)
{
    _mm_storeu_si128(to, value);
}

static inline lanes lanes_add(lanes a, lanes b)
{
    return _mm_add_epi16(a, b);
}

static inline lanes lanes_sub(lanes a, lanes b)
{
    return _mm_sub_epi16(a, b);
}

static inline lanes lanes_add_signed(lanes a, lanes b)
{
    return _mm_adds_epi16(a, b);
}

static inline lanes lanes_sub_signed(lanes a, lanes b)
{
    return _mm_subs_epi16(a, b);
}

static inline lanes lanes_add_unsigned(lanes a, lanes b)
{
    return _mm_adds_epu16(a, b);
}

static inline lanes lanes_sub_unsigned(lanes a, lanes b)
{
    return _mm_subs_epu16(a, b);
}

static inline lanes lanes_mul_high(lanes a, lanes b)
{
    return _mm_mulhi_epu16(a, b);
}

static inline lanes lanes_mul_low(lanes a, lanes b)
{
    return _mm_mullo_epi16(a, b);
}

static inline lanes lanes_min(lanes a, lanes b)
{
    return _mm_min_epi16(a, b);
}

static inline lanes lanes_max(lanes a, lanes b)
{
    return _mm_max_epi16(a, b);
}

static inline lanes lanes_greater(lanes a, lanes b)
{
    return _mm_cmpgt_epi16(a, b);
}

static inline lanes lanes_and(lanes a, lanes b)
{
    return _mm_and_si128(a, b);
}

static inline lanes lanes_or(lanes a, lanes b)
{
    return _mm_or_si128(a, b);
}

static inline lanes lanes_shift_left(lanes a, int bits)
{
    return _mm_slli_epi16(a, bits);
}

static inline lanes lanes_shift_right(lanes a, int bits)
{
    return _mm_srli_epi16(a, bits);
}

static inline lanes lanes_shift_signed(lanes a, int bits)
{
    return _mm_srai_epi16(a, bits);
}

// Twice the high half, plus the rounded top two bits of the low half.
static inline lanes lanes_mul_fraction(lanes a, lanes b)
{
    lanes high = _mm_mulhi_epi16(a, b);
    lanes carry = _mm_avg_epu16(_mm_srli_epi16(_mm_mullo_epi16(a, b), 14), _mm_setzero_si128());
    return _mm_add_epi16(_mm_add_epi16(high, high), carry);
}

static inline lanes lanes_select(lanes mask, lanes set, lanes clear)
{
    return _mm_or_si128(_mm_and_si128(mask, set), _mm_andnot_si128(mask, clear));
}

static inline bool lanes_known_zero(lanes a)
{
    return _mm_movemask_epi8(_mm_cmpeq_epi16(a, _mm_setzero_si128())) == 0xFFFF;
}

static inline void lanes_load_pixels(const void *from, lanes *gb, lanes *ar)
{
    lanes first = lanes_load(from);
    lanes second = lanes_load((const uint8_t *)from + 16);
    *gb = _mm_packs_epi32(_mm_srai_epi32(_mm_slli_epi32(first, 16), 16),
                          _mm_srai_epi32(_mm_slli_epi32(second, 16), 16));
    *ar = _mm_packs_epi32(_mm_srai_epi32(first, 16), _mm_srai_epi32(second, 16));
}

static inline void lanes_store_pixels(void *to, lanes gb, lanes ar)
{
    lanes_store(to, _mm_unpacklo_epi16(gb, ar));
    lanes_store((uint8_t *)to + 16, _mm_unpackhi_epi16(gb, ar));
}

static inline void lanes_copy_pixels(void *to, const void *from)
{
    const lanes alpha = _mm_set1_epi32(-0x1000000);
    lanes_store(to, lanes_or(lanes_load(from), alpha));
    lanes_store((uint8_t *)to + 16, lanes_or(lanes_load((const uint8_t *)from + 16), alpha));
}

static inline lanes lanes_lookup_pair(const lanes_table *table, lanes index)
{
    return tl_gather_pairs(table->bytes, index);
}

#define KERNEL_TABLE tl_kernels_sse2
#include "raster/kernels/table.h"
