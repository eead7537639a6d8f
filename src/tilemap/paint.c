// What a layer's or a sprite's paint means for its place and its runs.
#include "tilemap/paint.h"

#include "base/pool.h"

void tl_paint_fill_defaults(tl_paint *paint)
{
    if (!paint->tint.r && !paint->tint.g && !paint->tint.b) {
        paint->tint = (tl_color){255, 255, 255};
    }
    paint->mask = paint->mask ? paint->mask : 1;
}

tl_rect tl_paint_bounds(const tl_paint *paint, tl_rect bounds)
{
    return paint->parallax.x || paint->parallax.y ? TL_EVERYWHERE : bounds;
}

static tl_coord parallax_shift(tl_fix parallax, tl_coord center, tl_coord origin)
{
    const tl_coord limit = TL_COORD(TL_WORLD_LIMIT);
    tl_coord travel = center - tl_clamp64(origin, -limit, limit);
    // Whole pixels and their fraction go separately, since the full product needs 79 bits.
    return (travel >> 16) * parallax + tl_mul64(travel & (TL_ONE - 1), parallax);
}

tl_point tl_paint_place(const tl_paint *paint, const tl_builder *builder, tl_point position)
{
    const tl_view *view = builder->view;
    tl_point corner = builder->origin;
    tl_point place = {position.x - corner.x, position.y - corner.y};
    if (!view->no_parallax && (paint->parallax.x || paint->parallax.y)) {
        tl_point center = {corner.x + TL_COORD(view->width) / 2, corner.y + TL_COORD(view->height) / 2};
        place.x += parallax_shift(paint->parallax.x, center.x, view->parallax_origin.x);
        place.y += parallax_shift(paint->parallax.y, center.y, view->parallax_origin.y);
    }
    return place;
}

tl_frame_run tl_paint_run(const tl_paint *paint, const tl_view *view)
{
    uint32_t alpha = 255U - paint->transparency;
    return (tl_frame_run){
        .tint = alpha << 24 | (uint32_t)paint->tint.r << 16 | (uint32_t)paint->tint.g << 8 | paint->tint.b,
        .surface.mask = paint->unlit || view->unlit ? 0 : paint->mask,
    };
}
