// A frame while it is filled.
#ifndef TL_FRAME_BUILDER_H
#define TL_FRAME_BUILDER_H

#include "base/arena.h"
#include "base/geometry.h"
#include "tallow/frame.h"

/// When the arena refuses, stop adding and return: the build is then repeated with more room, or fails.
/// What a step leaves at either end of the arena stays until the next build.
typedef struct tl_builder {
    tl_frame *frame;
    tl_arena arena;
    const tl_view *view;
    tl_point origin; ///< the view's top left corner in the world
    tl_rect area;    ///< the view, in world pixels
} tl_builder;

TL_BULKY tl_frame_box tl_box_from_rect(tl_rect r)
{
    return (tl_frame_box){(int16_t)tl_clamp(r.left, -INT16_MAX, INT16_MAX),
                          (int16_t)tl_clamp(r.top, -INT16_MAX, INT16_MAX),
                          (int16_t)tl_clamp(r.right, -INT16_MAX, INT16_MAX),
                          (int16_t)tl_clamp(r.bottom, -INT16_MAX, INT16_MAX)};
}

TL_BULKY tl_rect tl_rect_from_box(tl_frame_box box)
{
    return (tl_rect){box.left, box.top, box.right, box.bottom};
}

#endif
