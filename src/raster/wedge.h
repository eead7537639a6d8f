// The shadow of one wall edge.
#ifndef TL_RASTER_WEDGE_H
#define TL_RASTER_WEDGE_H

#include "raster/beam.h"

/// Adds an edge's occlusion to the visibility plane, which holds occlusion in the beam's `shaded` cells for
/// now. A cell that it hides completely is no longer lit.
void tl_beam_add_wedge(tl_beam *beam, const tl_frame_edge *edge, tl_cells cells);

#endif
