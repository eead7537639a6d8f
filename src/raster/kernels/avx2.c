// The kernels on AVX2, a cell's row at a time. scalar.c says what each operation does.
#include <immintrin.h>

#include "raster/kernels/x86.h"

enum {
    LANES = 16
};

typedef __m256i lanes;

static inline lanes lanes_splat(int32_t value)
{
    return _mm256_set1_epi16((int16_t)value);
}

static inline lanes lanes_load(const void *from)
{
    return _mm256_loadu_si256(from);
}

static inline void lanes_store(void *to, lanes value)
{
    _mm256_storeu_si256(to, value);
}

static inline lanes lanes_add(lanes a, lanes b)
{
    return _mm256_add_epi16(a, b);
}

static inline lanes lanes_sub(lanes a, lanes b)
{
    return _mm256_sub_epi16(a, b);
}

static inline lanes lanes_add_signed(lanes a, lanes b)
{
    return _mm256_adds_epi16(a, b);
}

static inline lanes lanes_sub_signed(lanes a, lanes b)
{
    return _mm256_subs_epi16(a, b);
}

static inline lanes lanes_add_unsigned(lanes a, lanes b)
{
    return _mm256_adds_epu16(a, b);
}

static inline lanes lanes_sub_unsigned(lanes a, lanes b)
{
    return _mm256_subs_epu16(a, b);
}

static inline lanes lanes_mul_high(lanes a, lanes b)
{
    return _mm256_mulhi_epu16(a, b);
}

static inline lanes lanes_mul_low(lanes a, lanes b)
{
    return _mm256_mullo_epi16(a, b);
}

static inline lanes lanes_min(lanes a, lanes b)
{
    return _mm256_min_epi16(a, b);
}

static inline lanes lanes_max(lanes a, lanes b)
{
    return _mm256_max_epi16(a, b);
}

static inline lanes lanes_greater(lanes a, lanes b)
{
    return _mm256_cmpgt_epi16(a, b);
}

static inline lanes lanes_and(lanes a, lanes b)
{
    return _mm256_and_si256(a, b);
}

static inline lanes lanes_or(lanes a, lanes b)
{
    return _mm256_or_si256(a, b);
}

static inline lanes lanes_shift_left(lanes a, int bits)
{
    return _mm256_slli_epi16(a, bits);
}

static inline lanes lanes_shift_right(lanes a, int bits)
{
    return _mm256_srli_epi16(a, bits);
}

static inline lanes lanes_shift_signed(lanes a, int bits)
{
    return _mm256_srai_epi16(a, bits);
}

static inline lanes lanes_mul_fraction(lanes a, lanes b)
{
    return _mm256_mulhrs_epi16(a, b);
}

static inline lanes lanes_select(lanes mask, lanes set, lanes clear)
{
    return _mm256_blendv_epi8(clear, set, mask);
}

static inline bool lanes_known_zero(lanes a)
{
    return _mm256_testz_si256(a, a);
}

// Shuffles stay within each half of a register, so pixels 0 to 7 are loaded into the low halves of two.
static inline void lanes_load_pixels(const void *from, lanes *gb, lanes *ar)
{
    const lanes split =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15));
    const __m128i_u *quarters = from;
    lanes first = _mm256_shuffle_epi8(_mm256_loadu2_m128i(quarters + 2, quarters), split);
    lanes second = _mm256_shuffle_epi8(_mm256_loadu2_m128i(quarters + 3, quarters + 1), split);
    *gb = _mm256_unpacklo_epi64(first, second);
    *ar = _mm256_unpackhi_epi64(first, second);
}

static inline void lanes_store_pixels(void *to, lanes gb, lanes ar)
{
    lanes first = _mm256_unpacklo_epi16(gb, ar);
    lanes second = _mm256_unpackhi_epi16(gb, ar);
    lanes_store(to, _mm256_inserti128_si256(first, _mm256_castsi256_si128(second), 1));
    lanes_store((uint8_t *)to + 32, _mm256_permute2x128_si256(first, second, 0x31));
}

static inline void lanes_copy_pixels(void *to, const void *from)
{
    const lanes alpha = _mm256_set1_epi32(-0x1000000);
    lanes_store(to, lanes_or(lanes_load(from), alpha));
    lanes_store((uint8_t *)to + 32, lanes_or(lanes_load((const uint8_t *)from + 32), alpha));
}

typedef struct lanes_table {
    lanes low, high;
    const uint8_t *long_bytes; // a table too long for the two registers, or NULL
} lanes_table;

static inline lanes_table lanes_table_load(const uint8_t *bytes, int32_t count)
{
    const __m128i_u *halves = (const __m128i_u *)bytes;
    return (lanes_table){_mm256_broadcastsi128_si256(_mm_loadu_si128(halves)),
                         _mm256_broadcastsi128_si256(_mm_loadu_si128(halves + 1)),
                         count > TL_SHORT_CURVE ? bytes : NULL};
}

static inline lanes lanes_lookup_pair(const lanes_table *table, lanes index)
{
    if (table->long_bytes) {
        return _mm256_set_m128i(tl_gather_pairs(table->long_bytes, _mm256_extracti128_si256(index, 1)),
                                tl_gather_pairs(table->long_bytes, _mm256_castsi256_si128(index)));
    }
    // A shuffle gives zero for an index with its top bit set, which picks between the registers.
    lanes pair = lanes_add(lanes_mul_low(index, lanes_splat(0x0101)), lanes_splat(0x7170));
    return lanes_or(_mm256_shuffle_epi8(table->low, pair),
                    _mm256_shuffle_epi8(table->high, _mm256_xor_si256(pair, lanes_splat(0x8080))));
}

#define KERNEL_TABLE tl_kernels_avx2
#include "raster/kernels/table.h"
