// Puts a run's tiles into a patch's buffers, unlit.
#ifndef TL_RASTER_PAINT_H
#define TL_RASTER_PAINT_H

#include "raster/patch.h"

/// Art that will take one light. Its normal and emissive buffers start only when some tile needs them.
typedef struct tl_coat {
    tl_patch *patch;
    uint32_t *pixels;
    bool lit;       ///< normals and emissive colours matter
    tl_cells cells; ///< those of `pixels` that are in use; the others are cleared when a tile reaches them
    tl_cells bumped, glowing; ///< the same for the normal and the emissive buffer
} tl_coat;

/// A flat normal.
#define TL_FLAT_NORMAL 0xFF8080FFU

void tl_coat_paint(tl_coat *coat, const tl_frame_run *run);

#endif
