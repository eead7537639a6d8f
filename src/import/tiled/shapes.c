// The shapes of objects, in screen pixels.
#include "import/tiled/shapes.h"

#include <math.h>

tl_tmx_shown tl_tmx_show(const tl_tmx *tmx, const tl_tmx_object *object)
{
    tl_tmx_shown shown = {object, tmx->projection};
    shown.projection.origin = tl_xy_add(shown.projection.origin, object->layer->offset);
    return shown;
}

// Tiled projects a shape first, and then turns it on the screen.
tl_xy tl_tmx_shown_point(const tl_tmx_shown *shown, tl_xy local)
{
    const tl_tmx_projection *projection = &shown->projection;
    tl_xy pivot = tl_xy_add(projection->origin, tl_tmx_project_step(projection, shown->object->position));
    return tl_xy_add(pivot, tl_xy_turn(tl_tmx_project_step(projection, local), shown->object->rotation));
}

tl_tmx_box tl_tmx_local_box(const tl_tmx_object *object)
{
    bool sized = !object->point_count && object->shape != TL_SHAPE_POINT;
    tl_xy corner = sized ? object->size : (tl_xy){0, 0};
    tl_xy low = object->point_count ? object->points[0] : (tl_xy){fmin(corner.x, 0), fmin(corner.y, 0)};
    tl_xy high = object->point_count ? low : (tl_xy){fmax(corner.x, 0), fmax(corner.y, 0)};
    for (uint32_t i = 0; i < object->point_count; i++) {
        low = (tl_xy){fmin(low.x, object->points[i].x), fmin(low.y, object->points[i].y)};
        high = (tl_xy){fmax(high.x, object->points[i].x), fmax(high.y, object->points[i].y)};
    }
    return (tl_tmx_box){low.x, low.y, high.x - low.x, high.y - low.y};
}

static tl_tmx_spot art_spot(const tl_tmx_shown *shown)
{
    const tl_tmx_object *object = shown->object;
    const tl_tmx_tileset *tileset = object->tile->tileset;
    const tl_tile *art = &object->tile->draft;
    tl_tmx_spot spot = {
        {object->size.x * (0.5 - tileset->anchor.x), object->size.y * (0.5 - tileset->anchor.y)},
        object->size,
        0,
        false,
        false};
    if (art->image) {
        tl_xy scale = {object->size.x / art->width, object->size.y / art->height};
        if (tileset->keeps_aspect) {
            scale.x = scale.y = fmin(scale.x, scale.y);
            spot.size = (tl_xy){art->width * scale.x, art->height * scale.y};
        }
        spot.center =
            tl_xy_add(spot.center, (tl_xy){tileset->offset.x * scale.x, tileset->offset.y * scale.y});
    }
    tl_tmx_spot_flip(&spot, object->flips, shown->projection.hexagonal);
    spot.flip_x ^= spot.size.x < 0;
    spot.flip_y ^= spot.size.y < 0;
    spot.size = (tl_xy){fabs(spot.size.x), fabs(spot.size.y)};
    spot.center =
        tl_xy_add(tl_tmx_shown_point(shown, (tl_xy){0, 0}), tl_xy_turn(spot.center, object->rotation));
    spot.rotation += object->rotation;
    return spot;
}

tl_tmx_spot tl_tmx_shown_spot(const tl_tmx_shown *shown)
{
    if (shown->object->tile) {
        return art_spot(shown);
    }
    tl_tmx_box box = tl_tmx_local_box(shown->object);
    tl_xy center = {box.left + box.width / 2, box.top + box.height / 2};
    tl_xy across = tl_tmx_project_step(&shown->projection, (tl_xy){box.width, 0});
    tl_xy down = tl_tmx_project_step(&shown->projection, (tl_xy){0, box.height});
    return (tl_tmx_spot){.center = tl_tmx_shown_point(shown, center),
                         .size = {fabs(across.x) + fabs(down.x), fabs(across.y) + fabs(down.y)},
                         .rotation = shown->object->rotation};
}

// An ellipse is a box whose corners are rounded all the way; a capsule's are rounded as far as its short
// side.
static uint32_t round_box(tl_tmx_box box, bool capsule, tl_xy *points, uint32_t quarter)
{
    tl_xy radii = {box.width / 2, box.height / 2};
    if (capsule) {
        radii.x = radii.y = fmin(radii.x, radii.y);
    }
    uint32_t count = 0;
    for (int corner = 0; corner < 4; corner++) {
        tl_xy center = {box.left + (corner == 0 || corner == 3 ? box.width - radii.x : radii.x),
                        box.top + (corner < 2 ? box.height - radii.y : radii.y)};
        bool straight_follows = corner % 2 ? box.height > 2 * radii.y : box.width > 2 * radii.x;
        for (uint32_t i = 0; i < quarter + straight_follows; i++) {
            tl_xy unit = tl_xy_turn((tl_xy){1, 0}, 90 * (corner + (double)i / quarter));
            points[count++] = (tl_xy){center.x + unit.x * radii.x, center.y + unit.y * radii.y};
        }
    }
    return count;
}

tl_tmx_contour tl_tmx_trace_shape(tl_load *load, const tl_tmx_shown *shown)
{
    const tl_tmx_object *object = shown->object;
    tl_tmx_box box = tl_tmx_local_box(object);
    if (box.width == 0 && box.height == 0) {
        return (tl_tmx_contour){0};
    }
    // With this many chords to a quarter, none is more than a third of a pixel from the curve.
    uint32_t quarter = (uint32_t)fmin(16, ceil(sqrt(fmax(box.width, box.height) / 2)) + 1);
    tl_tmx_contour contour = {
        TL_SCRATCH(load, tl_xy, object->point_count ? object->point_count : 4 * quarter + 4),
        object->point_count, object->shape == TL_SHAPE_POLYLINE};
    tl_xy *points = contour.points;
    if (!points) {
        return (tl_tmx_contour){0};
    }
    if (object->point_count) {
        for (uint32_t i = 0; i < contour.count; i++) {
            points[i] = object->points[i];
        }
    } else if (box.width == 0 || box.height == 0) {
        points[1] = object->size;
        contour.count = 2;
    } else if (object->shape == TL_SHAPE_ELLIPSE || object->shape == TL_SHAPE_CAPSULE) {
        contour.count = round_box(box, object->shape == TL_SHAPE_CAPSULE, points, quarter);
    } else {
        points[1].x = object->size.x;
        points[2] = object->size;
        points[3].y = object->size.y;
        contour.count = 4;
    }
    contour.open |= contour.count == 2;
    for (uint32_t i = 0; i < contour.count; i++) {
        points[i] = tl_tmx_shown_point(shown, points[i]);
    }
    return contour;
}

tl_polygon tl_tmx_keep_contour(tl_load *load, tl_tmx_contour contour, tl_xy origin)
{
    tl_vec *points = TL_KEPT(load, tl_vec, contour.count);
    for (uint32_t i = 0; points && i < contour.count; i++) {
        points[i] = tl_xy_to_vec(tl_xy_sub(contour.points[i], origin));
    }
    return (tl_polygon){points, points ? contour.count : 0, contour.open};
}
