// Plans the objects that cover an area: walls and fogs.
#include <math.h>

#include "import/tiled/plan.h"
#include "import/tiled/shapes.h"
#include "import/tiled/tiles.h"

// A tile object's collision shapes, scaled and flipped as its art is, and measured from its centre.
static void take_tile_shapes(tl_load *load, const tl_tmx_thing *thing, tl_solid *solid)
{
    const tl_tmx_tile *tile = thing->tile;
    tl_xy drawn = tile->art->image ? tl_tmx_drawn_size(tile->art) : thing->spot.size;
    tl_tmx_spot unturned = {.flip_x = thing->spot.flip_x, .flip_y = thing->spot.flip_y};
    tl_polygon *shapes = TL_KEPT(load, tl_polygon, tile->shape_count);
    for (uint32_t i = 0; shapes && i < tile->shape_count; i++) {
        const tl_polygon *from = &tile->shapes[i];
        tl_vec *points = TL_KEPT(load, tl_vec, from->count);
        for (uint32_t j = 0; points && j < from->count; j++) {
            tl_xy from_center = {(from->points[j].x / 65536.0 / drawn.x - 0.5) * thing->spot.size.x,
                                 (from->points[j].y / 65536.0 / drawn.y - 0.5) * thing->spot.size.y};
            points[j] = tl_xy_to_vec(tl_tmx_spot_point(&unturned, from_center));
        }
        shapes[i] = (tl_polygon){points, from->count, from->open};
    }
    solid->shapes = shapes;
    solid->shape_count = tile->shape_count;
}

// It is traced unturned, so that the wall's own rotation is the object's.
static void take_own_shape(tl_tmx_plan *plan, const tl_tmx_object *object, tl_solid *solid)
{
    tl_tmx_object unturned = *object;
    unturned.rotation = 0;
    tl_tmx_shown shown = tl_tmx_show(plan->tmx, &unturned);
    tl_polygon *shape = TL_KEPT(plan->load, tl_polygon, 1);
    if (shape) {
        *shape = tl_tmx_keep_contour(plan->load, tl_tmx_trace_shape(plan->load, &shown),
                                     tl_tmx_shown_spot(&shown).center);
        solid->shapes = shape;
        solid->shape_count = 1;
    }
}

void tl_tmx_plan_wall(tl_tmx_plan *plan, const tl_tmx_thing *thing, const tl_tmx_object *object,
                      tl_wall *handle)
{
    const tl_tmx_spot *spot = &thing->spot;
    if (spot->size.x == 0 && spot->size.y == 0) {
        tl_load_warn(plan->load, thing->place, "it has no size, so it blocks nothing");
        return;
    }
    tl_tmx_part *part = tl_tmx_add_part(plan, TL_PART_WALL, thing->place, &handle->id);
    if (!part) {
        return;
    }
    tl_wall_desc *wall = &part->wall;
    *wall = (tl_wall_desc){
        .position = tl_xy_to_point(spot->center),
        .rotation = tl_tmx_to_angle(spot->rotation),
        .solid = tl_tmx_solid(&thing->settings, thing->tile && thing->tile->shape_count &&
                                                    plan->tmx->grid.orientation != TL_ORTHOGONAL),
        .open = tl_tmx_flag(&thing->settings, TL_PROP_OPEN)};
    tl_vec size = tl_xy_to_vec(spot->size);
    bool simple = object->shape == TL_SHAPE_RECTANGLE || object->shape == TL_SHAPE_ELLIPSE;
    if (thing->tile && thing->tile->shape_count) {
        take_tile_shapes(plan->load, thing, &wall->solid);
    } else if (thing->tile || (simple && !plan->tmx->projection.isometric && size.x && size.y)) {
        wall->width = size.x;
        wall->depth = size.y;
        wall->ellipse = object->shape == TL_SHAPE_ELLIPSE;
    } else {
        take_own_shape(plan, object, &wall->solid);
    }
    plan->map->info.walls++;
}

static void read_heights(tl_tmx_plan *plan, const tl_tmx_settings *s, tl_fog_desc *fog)
{
    tl_tmx_list list = tl_tmx_read_list(plan->load, s, TL_PROP_HEIGHTS);
    if (!list.count) {
        return;
    }
    uint32_t side = (uint32_t)lround(sqrt(list.count));
    if (!s->of[TL_PROP_GRID].given && side * side == list.count && side >= 2 && side <= TL_FOG_GRID_MAX) {
        fog->columns = (uint16_t)side;
    }
    if (list.count != (uint32_t)fog->columns * fog->columns) {
        tl_load_fail(plan->load, s->of[TL_PROP_HEIGHTS].given->place,
                     "heights has %u values; a grid of %d must have %d", (unsigned)list.count, fog->columns,
                     fog->columns * fog->columns);
    }
    uint8_t *heights = TL_KEPT(plan->load, uint8_t, list.count);
    for (uint32_t i = 0; heights && i < list.count; i++) {
        heights[i] = (uint8_t)lround(list.values[i] * 255);
    }
    fog->heights = heights;
    plan->fog_vertices += list.count;
}

static void place_fog(const tl_tmx *tmx, const tl_tmx_thing *thing, const tl_tmx_object *object,
                      tl_fog_desc *fog)
{
    tl_tmx_shown shown = tl_tmx_show(tmx, object);
    tl_tmx_box box = tl_tmx_local_box(object);
    tl_xy corners[3];
    for (int i = 0; i < 3; i++) {
        tl_xy share = {i == 1, i == 2};
        corners[i] = thing->tile
                         ? tl_tmx_spot_point(&thing->spot, (tl_xy){(share.x - 0.5) * thing->spot.size.x,
                                                                   (share.y - 0.5) * thing->spot.size.y})
                         : tl_tmx_shown_point(&shown, (tl_xy){box.left + share.x * box.width,
                                                              box.top + share.y * box.height});
    }
    fog->position = tl_xy_to_point(corners[0]);
    fog->across = tl_xy_to_point(tl_xy_sub(corners[1], corners[0]));
    fog->down = tl_xy_to_point(tl_xy_sub(corners[2], corners[0]));
}

void tl_tmx_plan_fog(tl_tmx_plan *plan, const tl_tmx_thing *thing, const tl_tmx_object *object,
                     tl_fog *handle)
{
    const tl_tmx_settings *s = &thing->settings;
    if (thing->spot.size.x < 1 || thing->spot.size.y < 1) {
        tl_load_fail(plan->load, thing->place,
                     "it has no area; it must be a rectangle at least a pixel a side");
    }
    tl_tmx_part *part = tl_tmx_add_part(plan, TL_PART_FOG, thing->place, &handle->id);
    if (!part) {
        return;
    }
    part->fog = (tl_fog_desc){
        .style = (tl_fog_style)tl_tmx_bits(s, TL_PROP_STYLE),
        .color = tl_tmx_color_or_default(s, TL_PROP_COLOR),
        .density = tl_tmx_fix_or_default(s, TL_PROP_DENSITY),
        .height = tl_tmx_fix_or_default(s, TL_PROP_HEIGHT),
        .columns = (uint16_t)s->of[TL_PROP_GRID].number,
        .seed = tl_tmx_bits(s, TL_PROP_SEED),
        .wind = {tl_tmx_fix(s, TL_PROP_WIND_X), tl_tmx_fix(s, TL_PROP_WIND_Y)},
        .unlit = !tl_tmx_flag(s, TL_PROP_LIT),
        .off = thing->paint.hidden || !tl_tmx_flag(s, TL_PROP_ON),
    };
    place_fog(plan->tmx, thing, object, &part->fog);
    read_heights(plan, s, &part->fog);
}
