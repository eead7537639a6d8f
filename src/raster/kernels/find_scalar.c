// The kernel sets of a CPU that has no other than the plain one.
#include "raster/kernels/kernels.h"

const tl_kernel_table *tl_kernels_find(tl_kernels kernels)
{
    return kernels == TL_KERNELS_SCALAR ? &tl_kernels_scalar : NULL;
}
