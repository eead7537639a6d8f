// Where a small view goes in a window, so that its pixels stay square and crisp.
#ifndef TL_APP_LAYOUT_H
#define TL_APP_LAYOUT_H

#include "tallow/base.h"

typedef struct tl_extent {
    int32_t width, height;
} tl_extent;

typedef struct tl_layout {
    tl_extent view;
    tl_rect place; ///< in the window; it may reach over the edges
} tl_layout;

/// The largest whole factor by which `wanted` fits in `room`, and at least 1.
int32_t tl_layout_scale(tl_extent wanted, tl_extent room);

/// Enlarges `wanted` by that factor. Unless it is `fixed`, the view then changes size to cover the window.
tl_layout tl_layout_fit(tl_extent wanted, tl_extent window, bool fixed);

/// A view of the window's own pixels: all of them, or if `fixed`, the most that have the shape of `wanted`.
tl_layout tl_layout_fill(tl_extent wanted, tl_extent window, bool fixed);

#endif
