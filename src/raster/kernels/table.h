// Builds every kernel on the includer's lanes, and lists them in the table that it names as KERNEL_TABLE.
#ifndef TL_RASTER_TABLE_H
#define TL_RASTER_TABLE_H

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
    .reach = reach,
    .cone = cone,
    .quantize = quantize,
    .add = add,
    .strip = BUSY_KERNEL(strip),
    .raise = raise_top,
    .wedge = wedge,
    .glow = glow,
    .settle = settle,
    .keep = keep,
    .shade = BUSY_KERNEL(shade),
    .spread = BUSY_KERNEL(spread),
    .fog = BUSY_KERNEL(fog),
    .haze = BUSY_KERNEL(haze),
    .clear = BUSY_KERNEL(clear),
    .copy = BUSY_KERNEL(copy),
    .blend = BUSY_KERNEL(blend),
    .turn = turn,
    .mix = mix,
    .write = BUSY_KERNEL(write_pixels),
};

#endif
