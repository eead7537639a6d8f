// Lights and their shadows into a frame.
#ifndef TL_LIGHT_DRAW_H
#define TL_LIGHT_DRAW_H

#include "frame/builder.h"

/// Sets the frame's `lights`, `ambient` and `lit`. The frame's runs must be there already.
void tl_lights_add_to_frame(tl_builder *builder, const tl_world *world);

#endif
