// The kernel sets of a CPU that has no vectors that Tallow knows.
#include "raster/kernels/kernels.h"

const tl_kernel_table *tl_kernels_find(tl_kernels kernels)
{
    return tl_kernels_find_portable(kernels);
}
