// Builds every kernel on the includer's lanes, and lists them in the table that it names as KERNEL_TABLE.
#ifndef TL_RASTER_TABLE_H
#define TL_RASTER_TABLE_H

#include "raster/kernels/fog_lanes.h"
#include "raster/kernels/light_lanes.h"
#include "raster/kernels/pixel_lanes.h"
#include "raster/kernels/strip_lanes.h"
#include "raster/kernels/wall_lanes.h"

const tl_kernel_table KERNEL_TABLE = {
    .fill = fill,
    .shine = shine,
    .reach = reach,
    .cone = cone,
    .quantize = quantize,
    .add = add,
    .strip = strip,
    .raise = raise_top,
    .wedge = wedge,
    .glow = glow,
    .settle = settle,
    .keep = keep,
    .shade = shade,
    .spread = spread,
    .fog = fog,
    .haze = haze,
    .clear = clear,
    .copy = copy,
    .blend = blend,
    .turn = turn,
    .mix = mix,
    .write = write_pixels,
};

#endif
