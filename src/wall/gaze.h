// A viewer with its defaults filled in, at a place from which it can look.
#ifndef TL_WALL_GAZE_H
#define TL_WALL_GAZE_H

#include "wall/edge.h"

/// Sets `gaze`, whose cone is 180 for all round. False if the viewer sees nothing.
bool tl_gaze_of(const tl_world *world, const tl_viewer *viewer, tl_viewer *gaze);

/// The part of an edge that is near enough to matter, from the eye. False if the gaze passes over it.
bool tl_gaze_meets(const tl_viewer *gaze, const tl_edge *edge, tl_segment *segment);

#endif
