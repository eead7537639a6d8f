// Which kernel sets a 32-bit ARM CPU runs. Only privileged code may ask the CPU, so this asks Linux.
#include <sys/auxv.h>

#include "raster/kernels/neon.h"

enum {
    // The kernel's HWCAP_NEON, which each C library names in its own way.
    HAS_NEON = 1 << 12
};

const tl_kernel_table *tl_kernels_find(tl_kernels kernels)
{
    if (kernels == TL_KERNELS_NEON) {
        return getauxval(AT_HWCAP) & HAS_NEON ? &tl_kernels_neon : NULL;
    }
    return tl_kernels_find_portable(kernels);
}
