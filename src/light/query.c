// How much light reaches a point: the lights near it, each tested against the walls and casters between.
#include "tallow/query.h"

#include "light/sense.h"
#include "light/source.h"

typedef struct asking {
    const tl_world *world;
    tl_point origin; // the pixel that holds the spot
    tl_rect area;    // and its neighbours, whose edges' smoothing reaches it
    tl_spot spot;
    uint32_t mask, ignore;
    tl_rgb sum;
} asking;

// One light on its way to the spot.
typedef struct passage {
    const asking *asked;
    const tl_source *source;
    int64_t occlusion;
    tl_fix glow, visibility;
} passage;

static bool begin(asking *a, const tl_world *world, const tl_probe *probe)
{
    if (!world || !probe || !tl_point_in_world(probe->position)) {
        return false;
    }
    tl_point at = probe->position;
    tl_spot spot = {.height = tl_clamp(probe->height, 0, TL_FIX(TL_RADIUS_MAX))};
    const tl_ground ground = TL_WITH_WALLS ? tl_walls_ground_at(world, at) : (tl_ground){0};
    if (ground.on_face && !spot.height) {
        spot.height = (tl_fix)(ground.foot + TL_HALF - at.y);
        at.y = ground.foot + TL_HALF;
        spot.upright = true;
    } else if (spot.height > 0 && spot.height >= ground.standing) {
        spot.upright = true;
    } else {
        spot = (tl_spot){.top = spot.height ? ground.standing : ground.height};
    }
    const tl_point origin = tl_px(tl_floor_px(at.x), tl_floor_px(at.y));
    spot.at = tl_point_from(at, origin);
    *a = (asking){world,
                  origin,
                  tl_rect_around(at.x, at.y, TL_ONE),
                  spot,
                  probe->mask ? probe->mask : 1,
                  probe->ignore.id,
                  {0, 0, 0}};
    return true;
}

typedef struct hiding {
    const tl_source *source;
    tl_frame_edge *edge;
    int end;
} hiding;

static void try_to_hide(void *context, const tl_segment *other)
{
    const hiding *h = context;
    tl_source_hide_end(h->source, h->edge, h->end, other);
}

// The walls at a corner are read only for an edge whose glow could be the brightest.
static void pass_glow(passage *p, tl_frame_edge *edge)
{
    const asking *a = p->asked;
    const tl_fix width = tl_look_glow(&a->world->look);
    if (tl_sense_glow(edge, width, a->spot.at) <= p->glow) {
        return;
    }
    hiding h = {p->source, edge, tl_source_end_to_hide(p->source, edge)};
    if (h.end >= 0) {
        const tl_point at = tl_point_add(a->origin, edge->ends[h.end].at);
        tl_walls_visit(a->world, a->origin, tl_rect_around(at.x, at.y, TL_COORD(4)), try_to_hide, &h);
    }
    p->glow = tl_max(p->glow, tl_sense_glow(edge, width, a->spot.at));
}

static void pass_edge(void *context, const tl_segment *segment)
{
    passage *p = context;
    const tl_spot *spot = &p->asked->spot;
    tl_frame_edge edge;
    if (tl_source_meet(p->source, segment, &edge)) {
        p->occlusion += tl_sense_wedge(&edge, spot);
        if (edge.glow && spot->top) {
            pass_glow(p, &edge);
        }
    }
}

static void pass_caster(void *context, uint32_t id, const void *record)
{
    passage *p = context;
    const asking *a = p->asked;
    tl_figure figure;
    tl_frame_shadow shadow;
    if (id != a->ignore && tl_figure_make(&figure, a->world, id, record, a->origin) &&
        tl_source_cast(p->source, &figure, &a->world->look, &shadow)) {
        p->visibility = tl_fix_mul(p->visibility,
                                   TL_ONE - tl_sense_shadow(&shadow, a->world->look.shadow_style, &a->spot));
    }
}

static tl_fix visibility_of(const asking *a, const tl_source *source)
{
    passage p = {.asked = a, .source = source};
    if (TL_WITH_WALLS) {
        tl_walls_visit(a->world, a->origin, tl_source_wall_area(source, a->world, a->area), pass_edge, &p);
    }
    p.visibility = (tl_fix)tl_max64(TL_ONE - p.occlusion, 0);
    if (!source->light.sun && a->spot.top >= source->light.height) {
        p.visibility = tl_fix_mul(p.visibility, p.glow);
    }
    if (p.visibility) {
        tl_pool_visit(&a->world->casters, tl_source_blockers(source, a->area), pass_caster, &p);
    }
    return p.visibility;
}

static tl_fix add_share(tl_fix sum, tl_fix color, tl_fix cookie, tl_fix weight)
{
    return tl_min(sum + tl_fix_mul(tl_fix_mul(color, cookie), weight), TL_FIX(2 * TL_INTENSITY_MAX));
}

static void add_source(asking *a, const tl_source *source)
{
    const tl_frame_light *light = &source->light;
    tl_fix weight = light->mask & a->mask ? tl_sense_reach(light, a->spot.at) : 0;
    if (weight && light->shadows) {
        weight = tl_fix_mul(weight, visibility_of(a, source));
    }
    const int32_t steps = a->world->look.steps;
    if (steps) {
        weight = ((weight * steps + TL_HALF) >> 16) * TL_ONE / steps;
    }
    const tl_rgb cookie = TL_WITH_COOKIES && weight && light->cookie ? tl_sense_cookie(light, a->spot.at)
                                                                     : (tl_rgb){TL_ONE, TL_ONE, TL_ONE};
    a->sum = (tl_rgb){add_share(a->sum.r, light->color.r, cookie.r, weight),
                      add_share(a->sum.g, light->color.g, cookie.g, weight),
                      add_share(a->sum.b, light->color.b, cookie.b, weight)};
}

typedef struct totalling {
    asking asked;
    tl_rgb ambient;
} totalling;

static void add_light(void *context, uint32_t id, const void *record)
{
    totalling *t = context;
    tl_source source;
    if (tl_source_make(&source, t->asked.world, id, record, t->asked.origin, t->asked.area, &t->ambient)) {
        add_source(&t->asked, &source);
    }
}

tl_rgb tl_world_light_at(const tl_world *world, const tl_probe *probe)
{
    totalling t;
    if (!begin(&t.asked, world, probe)) {
        return (tl_rgb){0, 0, 0};
    }
    t.ambient = tl_look_ambient(&world->look);
    tl_pool_visit(&world->lights, tl_light_search_area(world, t.asked.area), add_light, &t);
    const tl_rgb sum = t.asked.sum;
    return (tl_rgb){tl_min(t.ambient.r + sum.r, 2 * TL_ONE), tl_min(t.ambient.g + sum.g, 2 * TL_ONE),
                    tl_min(t.ambient.b + sum.b, 2 * TL_ONE)};
}

tl_fix tl_rgb_brightness(tl_rgb light)
{
    return (tl_fix)((299 * (int64_t)light.r + 587 * (int64_t)light.g + 114 * (int64_t)light.b + 500) / 1000);
}

tl_fix tl_world_brightness(const tl_world *world, tl_point point)
{
    return tl_rgb_brightness(tl_world_light_at(world, &(tl_probe){.position = point}));
}

tl_rgb tl_light_share(const tl_world *world, tl_light light, const tl_probe *probe)
{
    const tl_light_record *record = world ? tl_pool_get(&world->lights, light.id) : NULL;
    totalling t = {.ambient = {0, 0, 0}};
    if (record && begin(&t.asked, world, probe)) {
        add_light(&t, light.id, record);
    }
    return t.asked.sum;
}

static bool is_noticed(tl_rgb share)
{
    return tl_max(tl_max(share.r, share.g), share.b) >= TL_ONE / 255;
}

bool tl_light_reaches(const tl_world *world, tl_light light, tl_point point)
{
    return is_noticed(tl_light_share(world, light, &(tl_probe){.position = point}));
}

typedef struct finding {
    const tl_world *world;
    tl_light light;
    tl_caster *casters;
    uint32_t capacity, count;
} finding;

static void find_caster(void *context, uint32_t id, const void *record)
{
    finding *f = context;
    const tl_caster_record *caster = record;
    const tl_probe probe = {
        tl_caster_now(f->world, caster).pose.position, caster->desc.height / 2, caster->desc.mask, {id}};
    if (is_noticed(tl_light_share(f->world, f->light, &probe))) {
        if (f->casters && f->count < f->capacity) {
            f->casters[f->count] = probe.ignore;
        }
        f->count++;
    }
}

uint32_t tl_light_find_casters(const tl_world *world, tl_light light, tl_caster *casters, uint32_t capacity)
{
    const tl_light_record *record = world ? tl_pool_get(&world->lights, light.id) : NULL;
    if (!record) {
        return 0;
    }
    const tl_point at = tl_light_now(world, light.id, record).position;
    const tl_rect reach = tl_rect_around(at.x, at.y, record->desc.radius + TL_COORD(tl_light_drift(world)));
    finding f = {world, light, casters, capacity, 0};
    tl_pool_visit(&world->casters, record->desc.sun ? TL_EVERYWHERE : reach, find_caster, &f);
    return f.count;
}
