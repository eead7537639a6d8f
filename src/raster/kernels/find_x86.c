// Which kernel sets an x86 CPU runs.
#include <cpuid.h>

#include "raster/kernels/x86.h"

typedef struct cpu_answer {
    unsigned a, b, c, d;
} cpu_answer;

static cpu_answer ask_cpu(unsigned leaf)
{
    cpu_answer answer = {0};
    __get_cpuid_count(leaf, 0, &answer.a, &answer.b, &answer.c, &answer.d);
    return answer;
}

// The operating system must also save the wide registers, which bits 1 and 2 of XCR0 say.
static bool has_avx2(void)
{
    const unsigned needed = bit_OSXSAVE | bit_AVX;
    if ((ask_cpu(1).c & needed) != needed) {
        return false;
    }
    unsigned low = 0;
    unsigned high = 0;
    __asm__("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return (low & 6) == 6 && (ask_cpu(7).b & bit_AVX2);
}

const tl_kernel_table *tl_kernels_find(tl_kernels kernels)
{
    if (kernels == TL_KERNELS_AVX2) {
        return has_avx2() ? &tl_kernels_avx2 : NULL;
    }
    if (kernels == TL_KERNELS_SSE2) {
        return ask_cpu(1).d & bit_SSE2 ? &tl_kernels_sse2 : NULL;
    }
    return tl_kernels_find_portable(kernels);
}
