// The kernel set for ARM's vector instructions.
#ifndef TL_RASTER_NEON_H
#define TL_RASTER_NEON_H

#include "raster/kernels/kernels.h"

extern const tl_kernel_table tl_kernels_neon;

#endif
