// The edges of walls that one light of a frame meets. Those that can change no pixel are left out.
#include "light/edges.h"

#include "light/shelter.h"

enum {
    // A still light with a larger radius is not worth gathering in full for the sake of the cache.
    LARGEST_CACHED_RADIUS = 1024 * TL_ONE,
    EXIT_BITS = 512,
};

typedef struct gathering {
    const tl_source *source;
    tl_arena *arena;
    tl_fix glow, tallest_face;
    tl_extent between; // all that can stand between the light and the view
    bool keyed;
    bool objects; // the cells are done
    uint64_t key;
    tl_segment *segments; // scratch, last found first
    uint32_t count;
    uint32_t exits[EXIT_BITS / 32]; // a bit for each end of the tall segments through which light leaves
    tl_shelter *shelter;            // scratch
} gathering;

static uint64_t stir(uint64_t key, int64_t value)
{
    key = (key ^ (uint64_t)value) * 0x9E3779B97F4A7C15U;
    return key ^ key >> 29;
}

static uint64_t stir_point(uint64_t key, tl_point origin, tl_vec at)
{
    return stir(stir(key, origin.x + at.x), origin.y + at.y);
}

// It is the same for any view, and takes in all of a wall but its place in memory.
static uint64_t stir_wall(uint64_t key, const tl_wall_desc *wall)
{
    key = stir(stir(stir(key, wall->position.x), wall->position.y),
               (int64_t)wall->rotation * 4 + (wall->solid.raised ? 2 : 0) + wall->ellipse);
    key = stir(stir(stir(stir(key, wall->width), wall->depth), wall->solid.height), wall->solid.face);
    for (uint32_t i = 0; i < wall->solid.shape_count; i++) {
        const tl_polygon *shape = &wall->solid.shapes[i];
        key = stir(key, (int64_t)shape->count * 2 + shape->open);
        for (uint32_t j = 0; j < shape->count; j++) {
            key = stir(stir(key, shape->points[j].x), shape->points[j].y);
        }
    }
    return key;
}

// Around the tops that a wall's edges can light.
static tl_extent with_glow(const gathering *g, tl_extent e, tl_fix face)
{
    const int64_t margin = (int64_t)g->glow * 3 / 2;
    return (tl_extent){e.left - margin, e.top - margin - face, e.right + margin, e.bottom + margin};
}

static bool is_in_reach(const tl_source *source, tl_extent e)
{
    const tl_frame_light *light = &source->light;
    const int64_t x = (tl_clamp64(light->position.x, e.left, e.right) - light->position.x) / TL_ONE;
    const int64_t y = (tl_clamp64(light->position.y, e.top, e.bottom) - light->position.y) / TL_ONE;
    const int64_t reach = tl_ceil_px((int64_t)light->radius + source->size + TL_SHADOW_SMOOTHING);
    return light->sun || x * x + y * y <= reach * reach;
}

static bool matters(const gathering *g, tl_extent e, tl_fix height)
{
    return e.left <= g->between.right && e.right >= g->between.left && e.top <= g->between.bottom &&
           e.bottom >= g->between.top && !tl_shelter_hides(g->shelter, &e, height);
}

// A tall one may hide the corner of another wall, which may have any face.
static bool gather_object(void *context, const tl_wall_desc *wall, tl_rect bounds)
{
    gathering *g = context;
    const tl_fix height = wall->solid.height ? wall->solid.height : TL_ENDLESS;
    tl_extent e = tl_extent_of_pixels(bounds, g->source->origin);
    e.top -= wall->solid.raised ? wall->solid.face : 0;
    e = g->source->light.sun || height < g->source->light.height ? e : with_glow(g, e, g->tallest_face);
    g->objects = true;
    if (!is_in_reach(g->source, e)) {
        return false;
    }
    g->key = g->keyed ? stir_wall(g->key, wall) : 0;
    return matters(g, e, height);
}

// Places in one eighth of a pixel along a diagonal share a bit.
static uint32_t exit_bit(tl_vec at, int32_t nudge)
{
    return ((uint32_t)at.x + (uint32_t)at.y + (uint32_t)nudge) / (TL_ONE / 8) % EXIT_BITS;
}

static void note_exit(gathering *g, const tl_segment *segment)
{
    for (int i = 0; i < 4; i++) {
        const uint32_t bit =
            exit_bit(i & 1 ? segment->a : segment->b, i & 2 ? 2 * TL_SAME_CORNER : -2 * TL_SAME_CORNER);
        g->exits[bit / 32] |= (uint32_t)1 << bit % 32;
    }
}

// The key takes in even the edges that throw no shadow, since they bound the tops.
static void gather_segment(void *context, const tl_segment *segment)
{
    gathering *g = context;
    if (!g->objects) {
        if (!is_in_reach(g->source, with_glow(g, tl_extent_of_segment(segment), g->tallest_face))) {
            return;
        }
        g->key = stir_point(stir_point(g->key, g->source->origin, segment->a), g->source->origin, segment->b);
        g->key = stir(stir(g->key, segment->height), (int64_t)segment->face * 2 + segment->raised);
        tl_shelter_add(g->shelter, g->source, segment);
    }
    const bool low = tl_source_is_above(g->source, segment);
    const bool leaves = tl_source_side(g->source, segment) > 0;
    if (low && !leaves) {
        return;
    }
    if (!low && leaves) {
        note_exit(g, segment);
    }
    tl_segment *kept = TL_PUSH_HIGH(g->arena, tl_segment, 1);
    if (kept) {
        *kept = *segment;
        g->segments = kept;
        g->count++;
    }
}

static void hide_corner(const gathering *g, tl_frame_edge *edge)
{
    const int end = tl_source_end_to_hide(g->source, edge);
    const uint32_t bit = exit_bit(edge->ends[end > 0].at, 0);
    if (end < 0 || !(g->exits[bit / 32] >> bit % 32 & 1)) {
        return;
    }
    for (uint32_t i = 0; i < g->count; i++) {
        tl_source_hide_end(g->source, edge, end, &g->segments[i]);
    }
}

static void meet_segments(const gathering *g, tl_frame_light *light)
{
    for (uint32_t i = g->count; i-- > 0;) {
        const tl_segment *segment = &g->segments[i];
        tl_extent e = tl_extent_of_segment(segment);
        e = tl_source_side(g->source, segment) > 0 ? e : with_glow(g, e, segment->face);
        tl_frame_edge edge;
        if (!matters(g, e, segment->height) || !is_in_reach(g->source, e) ||
            !tl_source_meet(g->source, segment, &edge)) {
            continue;
        }
        hide_corner(g, &edge);
        tl_frame_edge *kept = TL_PUSH(g->arena, tl_frame_edge, 1);
        if (!kept) {
            return;
        }
        *kept = edge;
        light->edges = light->edge_count++ ? light->edges : kept;
    }
}

// A key is a hash of everything that wall shadows depend on, so a cache never has to be told of a change.
static uint64_t finish_key(const gathering *g)
{
    const tl_source *source = g->source;
    const tl_frame_light *light = &source->light;
    uint64_t key =
        stir(stir(stir_point(g->key, source->origin, light->position), light->height), source->size);
    key = stir(stir(stir(key, light->radius), g->glow), light->cone);
    return (light->cone ? stir(stir(key, light->direction.x), light->direction.y) : key) | 1;
}

bool tl_source_add_edges(tl_source *source, const tl_world *world, tl_rect floor, tl_arena *arena)
{
    tl_frame_light *light = &source->light;
    uint8_t *scratch = arena->high;
    // A lamp's walls are gathered without regard to the view, so that they are cut at the same places.
    const bool whole = !light->sun && light->radius <= LARGEST_CACHED_RADIUS;
    gathering g = {.source = source,
                   .arena = arena,
                   .glow = tl_look_glow(&world->look),
                   .tallest_face = world->tallest_face,
                   .between = tl_extent_of_pixels(tl_source_blockers(source, floor), source->origin),
                   .keyed = whole && source->still,
                   .shelter = TL_PUSH_HIGH(arena, tl_shelter, 1)};
    if (!g.shelter) {
        return false;
    }
    g.shelter->count = 0;
    tl_walls_visit_some(world, source->origin,
                        tl_source_wall_area(source, world, whole ? TL_EVERYWHERE : floor), gather_object,
                        gather_segment, &g);
    const tl_rect reach = tl_rect_shift(tl_rect_from_box(light->box), tl_floor_px(source->origin.x),
                                        tl_floor_px(source->origin.y));
    const tl_extent lit = tl_extent_of_pixels(tl_rect_intersect(reach, floor), source->origin);
    const bool seen = !tl_shelter_hides(g.shelter, &lit, TL_ENDLESS);
    if (seen) {
        meet_segments(&g, light);
        light->wall_key = g.keyed && light->edge_count ? finish_key(&g) : 0;
    }
    arena->high = scratch;
    return seen;
}
