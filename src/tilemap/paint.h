// What a layer's or a sprite's paint means for its place and its runs.
#ifndef TL_TILEMAP_PAINT_H
#define TL_TILEMAP_PAINT_H

#include "frame/builder.h"
#include "tallow/tilemap.h"

void tl_paint_fill_defaults(tl_paint *paint);

static inline bool tl_paint_shows(const tl_paint *paint)
{
    return !paint->hidden && paint->transparency < 255;
}

/// The world pixels at which a view can find something that lies in `bounds` but for its parallax.
tl_rect tl_paint_bounds(const tl_paint *paint, tl_rect bounds);

/// Where a point of the world appears, measured from the view's corner.
tl_point tl_paint_place(const tl_paint *paint, const tl_builder *builder, tl_point position);

/// A run of no tiles, with a paint's tint and mask.
tl_frame_run tl_paint_run(const tl_paint *paint, const tl_view *view);

#endif
