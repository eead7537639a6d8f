// A camera that follows a point.
#include "base/geometry.h"
#include "tallow/view.h"

static int32_t follow_axis(tl_coord target, int32_t size, int64_t low, int64_t high)
{
    if (size >= high - low) {
        return tl_saturate((low + high - size) >> 1);
    }
    return tl_saturate(tl_clamp64(tl_round_shift(target - TL_COORD(size) / 2, 16), low, high - size));
}

void tl_view_follow(tl_view *view, tl_point target, const tl_rect *bounds)
{
    const tl_coord limit = TL_COORD(TL_WORLD_LIMIT);
    tl_rect inside = bounds ? *bounds : tl_rect_grow((tl_rect){0}, TL_WORLD_LIMIT);
    target = (tl_point){tl_clamp64(target.x, -limit, limit), tl_clamp64(target.y, -limit, limit)};
    view->x = follow_axis(target.x, view->width, inside.left, inside.right);
    view->y = follow_axis(target.y, view->height, inside.top, inside.bottom);
    tl_point center = {TL_COORD(view->x) + TL_COORD(view->width) / 2,
                       TL_COORD(view->y) + TL_COORD(view->height) / 2};
    view->eye = tl_point_from(target, center);
}
