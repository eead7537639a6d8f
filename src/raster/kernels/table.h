// Builds every kernel on the includer's lanes, and lists them in the table that it names as KERNEL_TABLE.
#ifndef TL_RASTER_TABLE_H
#define TL_RASTER_TABLE_H

#include "base/features.h"
#include "raster/kernels/fog_lanes.h"
#include "raster/kernels/light_lanes.h"
#include "raster/kernels/pixel_lanes.h"
#include "raster/kernels/strip_lanes.h"
#include "raster/kernels/wall_lanes.h"

// A set may have its own versions of the kernels that take the most time.
#ifndef BUSY_KERNEL
#define BUSY_KERNEL(name) name
#endif

const tl_kernel_table KERNEL_TABLE = {
    .fill = fill,
    .shine = BUSY_KERNEL(shine),
    .reach = TL_WITH_WEIGHED_LIGHT ? reach : NULL,
    .cone = TL_WITH_CONES ? cone : NULL,
    .quantize = TL_WITH_FALLOFFS ? quantize : NULL,
    .add = TL_WITH_WEIGHED_LIGHT ? add : NULL,
    .strip = BUSY_KERNEL(strip),
    .raise = TL_WITH_WALLS ? raise_top : NULL,
    .wedge = TL_WITH_WALLS ? wedge : NULL,
    .glow = TL_WITH_WALLS ? glow : NULL,
    .settle = TL_WITH_WALLS ? settle : NULL,
    .keep = TL_WITH_WALLS ? keep : NULL,
    .shade = BUSY_KERNEL(shade),
    .spread = BUSY_KERNEL(spread),
    .fog = BUSY_KERNEL(fog),
    .haze = BUSY_KERNEL(haze),
    .clear = BUSY_KERNEL(clear),
    .copy = BUSY_KERNEL(copy),
    .blend = BUSY_KERNEL(blend),
    .turn = TL_WITH_NORMAL_MAPS ? turn : NULL,
    .mix = TL_WITH_SMOOTH || TL_WITH_COOKIES ? mix : NULL,
    .write = BUSY_KERNEL(write_pixels),
};

#endif
