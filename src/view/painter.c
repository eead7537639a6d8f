// Builds a frame and draws it, in one call.
#include "tallow/painter.h"

struct tl_painter {
    tl_frame *frame;
    tl_raster *raster;
    const char *error;
    tl_allocator allocator;
};

tl_painter *tl_painter_allocate(const tl_raster_desc *desc, const tl_allocator *allocator)
{
    tl_raster *raster = tl_raster_allocate(desc, allocator);
    tl_frame *frame = raster ? tl_frame_allocate(allocator) : NULL;
    tl_painter *painter = frame ? allocator->allocate(allocator->user, sizeof *painter) : NULL;
    if (!painter) {
        tl_frame_destroy(frame);
        tl_raster_destroy(raster);
        return NULL;
    }
    *painter = (tl_painter){frame, raster, "", *allocator};
    return painter;
}

void tl_painter_destroy(tl_painter *painter)
{
    if (painter) {
        tl_frame_destroy(painter->frame);
        tl_raster_destroy(painter->raster);
        painter->allocator.release(painter->allocator.user, painter);
    }
}

static const char *build_fault(tl_status status, const tl_world *world, const tl_view *view)
{
    if (status != TL_ERROR_INVALID) {
        return "there is no memory for what is in view";
    }
    if (!world || !view) {
        return world ? "the view is NULL" : "the world is NULL";
    }
    if (view->width < 1 || view->width > TL_VIEW_MAX || view->height < 1 || view->height > TL_VIEW_MAX) {
        return "tl_view.width and height must be from 1 to TL_VIEW_MAX";
    }
    return "tl_view.x, y and parallax_origin must be within TL_WORLD_LIMIT";
}

tl_status tl_painter_draw(tl_painter *painter, const tl_world *world, const tl_view *view,
                          const tl_target *target)
{
    if (!painter) {
        return TL_ERROR_INVALID;
    }
    tl_status status = tl_frame_build(painter->frame, world, view);
    if (status != TL_OK) {
        painter->error = build_fault(status, world, view);
        return status;
    }
    status = tl_raster_draw(painter->raster, painter->frame, target);
    if (status != TL_OK) {
        painter->error = tl_raster_error(painter->raster);
    }
    return status;
}

const char *tl_painter_error(const tl_painter *painter)
{
    return painter ? painter->error : "there is no painter";
}
