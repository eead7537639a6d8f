// The one kernel set of a microcontroller.
#include "raster/kernels/kernels.h"

const tl_kernel_table *tl_kernels_find(tl_kernels kernels)
{
    return kernels == TL_KERNELS_WORD ? &tl_kernels_word : NULL;
}
