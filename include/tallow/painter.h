// A view of a world into pixels, in one call. To draw one frame in bands, on threads or into two maps, or
// to do without a heap, use the parts: tl_frame_build (tallow/view.h) and tl_raster_draw (tallow/raster.h).
#ifndef TALLOW_PAINTER_H
#define TALLOW_PAINTER_H

#include "tallow/raster.h"

#ifdef __cplusplus
extern "C" {
#endif

/// A frame and a CPU renderer together.
typedef struct tl_painter tl_painter;

/// Makes a painter in memory from `allocator`, or returns NULL. A NULL `desc` is all defaults.
/// tallow/hosted.h has the short form.
tl_painter *tl_painter_allocate(const tl_raster_desc *desc, const tl_allocator *allocator);

/// Returns a painter's memory. It does nothing for NULL.
void tl_painter_destroy(tl_painter *painter);

/// Draws what a view sees now. It allocates only when a view needs more than any before it.
/// On failure it has written nothing.
tl_status tl_painter_draw(tl_painter *painter, const tl_world *world, const tl_view *view,
                          const tl_target *target);

/// Why the last failed draw failed; "" if none has.
const char *tl_painter_error(const tl_painter *painter);

#ifdef __cplusplus
}
#endif

#endif
