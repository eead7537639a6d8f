// Plans a caster, and turns heights in pixels into its curves.
#include <math.h>

#include "import/tiled/plan.h"

static tl_tmx_list read_curve(tl_load *load, const tl_tmx_settings *settings, tl_tmx_key key)
{
    tl_tmx_list list = tl_tmx_read_list(load, settings, key);
    if (list.count == 1) {
        tl_load_fail(load, settings->of[key].given->place, "%s has one height; it must have at least 2",
                     settings->of[key].rule->name);
    }
    return list;
}

static double largest(tl_tmx_list list)
{
    double most = 0;
    for (uint32_t i = 0; i < list.count; i++) {
        most = fmax(most, list.values[i]);
    }
    return most;
}

// Both rows of samples stand at the middles of equal parts of the same length.
static const uint8_t *resample(tl_load *load, tl_tmx_list list, uint32_t count, double full)
{
    uint8_t *samples = list.count ? TL_KEPT(load, uint8_t, count) : NULL;
    for (uint32_t i = 0; samples && i < count; i++) {
        double place = fmax(0, fmin((i + 0.5) * list.count / count - 0.5, list.count - 1));
        uint32_t before = (uint32_t)place;
        uint32_t after = before + 1 < list.count ? before + 1 : before;
        double height = list.values[before] + (list.values[after] - list.values[before]) * (place - before);
        samples[i] = (uint8_t)lround(fmin(height / full, 1) * 255);
    }
    return samples;
}

static tl_curve make_curve(tl_load *load, tl_tmx_list upper, tl_tmx_list lower, double full)
{
    uint32_t count = upper.count > lower.count ? upper.count : lower.count;
    count = count < TL_CURVE_MAX ? count : TL_CURVE_MAX;
    return (tl_curve){resample(load, upper, count, full), resample(load, lower, count, full),
                      (uint16_t)count};
}

// Returns the caster's full height, which curves overrule.
static double read_outline(tl_load *load, const tl_tmx_settings *settings, double height,
                           tl_caster_desc *caster)
{
    tl_tmx_list upper[2] = {read_curve(load, settings, TL_PROP_CURVE_A),
                            read_curve(load, settings, TL_PROP_CURVE_B)};
    tl_tmx_list lower[2] = {read_curve(load, settings, TL_PROP_LOWER_A),
                            read_curve(load, settings, TL_PROP_LOWER_B)};
    bool has_upper = upper[0].count || upper[1].count;
    tl_outline *outline = has_upper || lower[0].count || lower[1].count ? TL_KEPT(load, tl_outline, 1) : NULL;
    if (!outline) {
        return height;
    }
    height = has_upper ? fmax(largest(upper[0]), largest(upper[1])) : height;
    double full = fmax(height, 1e-9);
    for (int axis = 0; axis < 2; axis++) {
        int top = upper[axis].count ? axis : !axis;
        int underside = upper[axis].count || lower[axis].count ? axis : !axis;
        *(axis ? &outline->b : &outline->a) = make_curve(load, upper[top], lower[underside], full);
    }
    caster->outline = outline;
    return height;
}

static tl_fix to_size(double pixels)
{
    return tl_tmx_to_fix(fmin(pixels, TL_CASTER_SIZE_MAX));
}

void tl_tmx_plan_caster(tl_tmx_plan *plan, const tl_tmx_thing *thing, tl_caster *handle)
{
    const tl_tmx_settings *s = &thing->settings;
    const tl_tmx_spot *spot = &thing->spot;
    tl_tmx_part *part = tl_tmx_add_part(plan, TL_PART_CASTER, thing->place, handle ? &handle->id : NULL);
    if (!part) {
        return;
    }
    part->caster = (tl_caster_desc){
        .position = tl_xy_to_point(thing->anchor),
        .rotation = tl_tmx_to_angle(spot->rotation),
        .width = to_size(spot->size.x),
        .depth = to_size(thing->upright ? spot->size.x : spot->size.y),
        .mask = tl_tmx_bits(s, TL_PROP_MASK),
        .wake = tl_tmx_fix(s, TL_PROP_WAKE),
        .path = thing->path,
    };
    double height = thing->upright && spot->size.y > 0 ? spot->size.y : plan->tmx->grid.cell_width;
    height = s->of[TL_PROP_HEIGHT].given ? s->of[TL_PROP_HEIGHT].number : height;
    tl_fix full = to_size(read_outline(plan->load, s, height, &part->caster));
    part->caster.height = full ? full : TL_FIX_TINY;
}
