// What the kernel sets for x86 share.
#ifndef TL_RASTER_X86_H
#define TL_RASTER_X86_H

#include <emmintrin.h>
#include <string.h>

#include "raster/kernels/kernels.h"

extern const tl_kernel_table tl_kernels_sse2, tl_kernels_avx2;

static inline int16_t tl_pair_at(const uint8_t *bytes, int index)
{
    int16_t pair = 0;
    memcpy(&pair, bytes + index, sizeof pair);
    return pair;
}

/// The two bytes at each of eight indices.
static inline __m128i tl_gather_pairs(const uint8_t *bytes, __m128i index)
{
    return _mm_setr_epi16(
        tl_pair_at(bytes, _mm_extract_epi16(index, 0)), tl_pair_at(bytes, _mm_extract_epi16(index, 1)),
        tl_pair_at(bytes, _mm_extract_epi16(index, 2)), tl_pair_at(bytes, _mm_extract_epi16(index, 3)),
        tl_pair_at(bytes, _mm_extract_epi16(index, 4)), tl_pair_at(bytes, _mm_extract_epi16(index, 5)),
        tl_pair_at(bytes, _mm_extract_epi16(index, 6)), tl_pair_at(bytes, _mm_extract_epi16(index, 7)));
}

#endif
