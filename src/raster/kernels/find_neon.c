// The kernel sets of an ARM CPU that is sure to have NEON.
#include "raster/kernels/neon.h"

const tl_kernel_table *tl_kernels_find(tl_kernels kernels)
{
    if (kernels == TL_KERNELS_NEON) {
        return &tl_kernels_neon;
    }
    return tl_kernels_find_portable(kernels);
}
