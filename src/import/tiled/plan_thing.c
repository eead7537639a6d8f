// Plans the lights and sprites that objects and cells have in common.
#include <math.h>

#include "base/arith.h"
#include "import/tiled/plan.h"
#include "import/tiled/tiles.h"

void tl_tmx_settle_thing(tl_load *load, tl_tmx_thing *thing, tl_tmx_heritage heritage)
{
    const tl_tmx_layer *layer = thing->layer;
    if (!(thing->thing_class & ~(uint32_t)TL_CLASS_ART) && layer->content_class) {
        thing->thing_class = layer->content_class;
    }
    if (thing->thing_class == layer->content_class) {
        heritage.lists[3] = layer->content_properties[0];
        heritage.lists[4] = layer->content_properties[1];
    }
    tl_tmx_read_settings(load, &heritage, thing->thing_class | (thing->tile ? TL_CLASS_ART : 0U),
                         thing->thing_class ? TL_CLAIM_SURE : TL_CLAIM_DOUBTFUL, &thing->settings);
    tl_tmx_apply_paint(&thing->settings, &thing->paint, &thing->upright);
    thing->upright &= thing->tile || (thing->thing_class & (TL_CLASS_CASTER | TL_CLASS_PLAYER));
    tl_xy to_feet = {0, thing->upright ? thing->spot.size.y / 2 : 0};
    thing->anchor = tl_xy_add(thing->spot.center, tl_xy_turn(to_feet, thing->spot.rotation));
}

// A flame that is off its carrier's anchor follows the same path, that much to the side.
static tl_path shift_path(tl_load *load, tl_path path, tl_xy by)
{
    tl_point shift = tl_xy_to_point(by);
    tl_point *points = path.points && (shift.x || shift.y) ? TL_KEPT(load, tl_point, path.count) : NULL;
    for (uint32_t i = 0; points && i < path.count; i++) {
        points[i] = (tl_point){path.points[i].x + shift.x, path.points[i].y + shift.y};
    }
    path.points = points ? points : path.points;
    return path;
}

static void describe_lamp(tl_load *load, const tl_tmx_thing *thing, tl_light_desc *light)
{
    const tl_tmx_settings *s = &thing->settings;
    tl_xy flame = tl_tmx_spot_point(&thing->spot,
                                    (tl_xy){s->of[TL_PROP_OFFSET_X].number, s->of[TL_PROP_OFFSET_Y].number});
    light->position = tl_xy_to_point(flame);
    light->radius = tl_tmx_fix_or_default(s, TL_PROP_RADIUS);
    light->height = tl_tmx_fix_or_default(s, TL_PROP_HEIGHT);
    light->size = tl_tmx_fix(s, TL_PROP_SIZE);
    light->falloff = (tl_falloff)tl_tmx_bits(s, TL_PROP_FALLOFF);
    light->cone = tl_tmx_fix(s, TL_PROP_CONE);
    light->flicker = tl_tmx_fix(s, TL_PROP_FLICKER);
    light->path = shift_path(load, thing->path, tl_xy_sub(flame, thing->anchor));
    const tl_tmx_property *cookie = s->of[TL_PROP_COOKIE].given;
    if (cookie) {
        light->cookie = tl_picture_load(
            load, &(tl_picture_request){
                      .path = tl_tmx_file(load, s, TL_PROP_COOKIE), .named_at = cookie->place, .bare = true});
    }
}

void tl_tmx_plan_light(tl_tmx_plan *plan, const tl_tmx_thing *thing, tl_light *handle)
{
    const tl_tmx_settings *s = &thing->settings;
    tl_tmx_part *part = tl_tmx_add_part(plan, TL_PART_LIGHT, thing->place, &handle->id);
    if (!part) {
        return;
    }
    bool black = s->of[TL_PROP_COLOR].number == 0;
    part->light = (tl_light_desc){
        .color = tl_tmx_color_or_default(s, TL_PROP_COLOR),
        .intensity = black ? TL_FIX_TINY : tl_tmx_fix_or_default(s, TL_PROP_INTENSITY),
        .direction = tl_tmx_to_angle(tl_tmx_spot_direction(&thing->spot, s->of[TL_PROP_DIRECTION].number)),
        .mask = tl_tmx_bits(s, TL_PROP_MASK),
        .off = thing->paint.hidden || !tl_tmx_flag(s, TL_PROP_ON),
        .no_shadows = !tl_tmx_flag(s, TL_PROP_SHADOWS),
        .sun = thing->thing_class == TL_CLASS_SUN,
    };
    if (part->light.sun) {
        part->light.elevation = tl_tmx_fix_or_default(s, TL_PROP_ELEVATION);
        part->light.day_length = llround(s->of[TL_PROP_DAY_LENGTH].number * 1e6);
        part->light.hour = tl_tmx_fix_or_default(s, TL_PROP_HOUR);
    } else {
        describe_lamp(plan->load, thing, &part->light);
    }
}

tl_sprite_desc *tl_tmx_plan_sprite(tl_tmx_plan *plan, const tl_tmx_thing *thing, tl_sprite *handle,
                                   tl_caster *caster)
{
    bool casts = thing->thing_class & (TL_CLASS_CASTER | TL_CLASS_PLAYER);
    tl_tmx_trace trace = TL_TRACE_NONE;
    if (casts) {
        tl_tmx_plan_caster(plan, thing, caster);
        trace = thing->upright ? TL_TRACE_UPRIGHT : TL_TRACE_FROM_ABOVE;
    }
    tl_tmx_part *part = tl_tmx_add_part(plan, TL_PART_SPRITE, thing->place, &handle->id);
    if (!part) {
        return NULL;
    }
    const tl_tmx_spot *spot = &thing->spot;
    part->has_caster = casts;
    part->sprite = (tl_sprite_desc){
        .position = tl_xy_to_point(thing->anchor),
        .rotation = tl_tmx_to_angle(spot->rotation),
        .tile = tl_tmx_sprite_tile(plan->tmx, thing->tile, trace),
        .width = tl_max(tl_tmx_to_fix(spot->size.x), TL_FIX_TINY),
        .height = tl_max(tl_tmx_to_fix(spot->size.y), TL_FIX_TINY),
        .flips = (uint8_t)((spot->flip_x ? TL_FLIP_X : 0) | (spot->flip_y ? TL_FLIP_Y : 0)),
        .upright = thing->upright,
        .path = thing->path,
        .order = thing->layer->order,
        .paint = thing->paint,
    };
    return &part->sprite;
}
