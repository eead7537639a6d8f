// Layers and sprites into a frame.
#ifndef TL_TILEMAP_DRAW_H
#define TL_TILEMAP_DRAW_H

#include "frame/builder.h"

/// Sets the frame's `runs` and `covered`.
void tl_tilemap_add_to_frame(tl_builder *builder, const tl_world *world);

#endif
