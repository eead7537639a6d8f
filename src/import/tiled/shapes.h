// The shapes of objects, in screen pixels.
#ifndef TL_IMPORT_TILED_SHAPES_H
#define TL_IMPORT_TILED_SHAPES_H

#include "import/tiled/model.h"

/// An object as a projection shows it.
typedef struct tl_tmx_shown {
    const tl_tmx_object *object;
    tl_tmx_projection projection;
} tl_tmx_shown;

/// An object of a layer, with the layer's offset.
tl_tmx_shown tl_tmx_show(const tl_tmx *tmx, const tl_tmx_object *object);

/// Where a point lands that is given in object coordinates from the object's x and y.
tl_xy tl_tmx_shown_point(const tl_tmx_shown *shown, tl_xy local);

/// The box around a shape, in those coordinates.
tl_tmx_box tl_tmx_local_box(const tl_tmx_object *object);

/// A tile object's art, or the box around a shape as it was before it was turned.
tl_tmx_spot tl_tmx_shown_spot(const tl_tmx_shown *shown);

typedef struct tl_tmx_contour {
    tl_xy *points; ///< in the scratch store
    uint32_t count;
    bool open;
} tl_tmx_contour;

/// The line round a shape. One with no length, such as a point, has no points.
tl_tmx_contour tl_tmx_trace_shape(tl_load *load, const tl_tmx_shown *shown);

/// The same in the kept store, measured from `origin`.
tl_polygon tl_tmx_keep_contour(tl_load *load, tl_tmx_contour contour, tl_xy origin);

#endif
