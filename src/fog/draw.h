// Fog into a frame.
#ifndef TL_FOG_DRAW_H
#define TL_FOG_DRAW_H

#include "frame/builder.h"

/// Sets the frame's `fogs`, computing only the vertices that the view needs.
void tl_fog_add_to_frame(tl_builder *builder, const tl_world *world);

#endif
