// Lights and their shadows into a frame.
#include "light/draw.h"

#include "light/edges.h"

typedef struct gathering {
    tl_builder *builder;
    const tl_world *world;
    tl_rect floor;      // the world pixels whose light the picture can show
    tl_source *sources; // scratch, last found first
    uint32_t source_count;
    tl_figure *figures; // scratch, likewise
    uint32_t figure_count;
} gathering;

// Upright things show the light at their feet, which may be below the view or above it.
static tl_rect floor_in_view(const tl_builder *builder, const tl_world *world)
{
    const tl_frame *frame = builder->frame;
    tl_rect floor = builder->area;
    floor.bottom += world->tallest_face ? tl_ceil_px(world->tallest_face) + 2 : 0;
    for (uint32_t i = 0; i < frame->run_count; i++) {
        if (frame->runs[i].surface.upright) {
            int32_t foot = tl_clamp(tl_floor_px(frame->runs[i].surface.foot), -1024, frame->height + 1024);
            floor.top = tl_min(floor.top, frame->y + foot);
            floor.bottom = tl_max(floor.bottom, frame->y + foot + 1);
        }
    }
    return floor;
}

static void gather_source(void *context, uint32_t id, const void *record)
{
    gathering *g = context;
    tl_source source;
    if (tl_source_make(&source, g->world, id, record, g->builder->origin, g->floor,
                       &g->builder->frame->ambient)) {
        tl_source *kept = TL_PUSH_HIGH(&g->builder->arena, tl_source, 1);
        if (kept) {
            *kept = source;
            g->sources = kept;
            g->source_count++;
        }
    }
}

static void gather_figure(void *context, uint32_t id, const void *record)
{
    gathering *g = context;
    tl_figure figure;
    if (tl_figure_make(&figure, g->world, id, record, g->builder->origin)) {
        tl_figure *kept = TL_PUSH_HIGH(&g->builder->arena, tl_figure, 1);
        if (kept) {
            *kept = figure;
            g->figures = kept;
            g->figure_count++;
        }
    }
}

static void gather_figures(gathering *g)
{
    tl_rect area = {0};
    for (uint32_t i = 0; i < g->source_count; i++) {
        if (g->sources[i].light.shadows) {
            tl_rect blockers = tl_source_blockers(&g->sources[i], g->floor);
            area = tl_rect_is_empty(area) ? blockers : tl_rect_union(area, blockers);
        }
    }
    if (!tl_rect_is_empty(area)) {
        tl_pool_visit(&g->world->casters, area, gather_figure, g);
    }
}

static void add_casts(const gathering *g, tl_source *source)
{
    tl_frame_light *light = &source->light;
    const tl_frame *frame = g->builder->frame;
    const tl_rect floor = tl_rect_shift(g->floor, -frame->x, -frame->y);
    for (uint32_t i = 0; i < g->figure_count; i++) {
        tl_frame_shadow shadow;
        if (!tl_source_cast(source, &g->figures[i], &g->world->look, &shadow) ||
            !tl_rect_overlaps(tl_rect_from_box(shadow.box), floor)) {
            continue;
        }
        tl_frame_shadow *kept = TL_PUSH(&g->builder->arena, tl_frame_shadow, 1);
        if (!kept) {
            return;
        }
        *kept = shadow;
        light->casts = light->cast_count++ ? light->casts : kept;
    }
}

void tl_lights_add_to_frame(tl_builder *builder, const tl_world *world)
{
    tl_frame *frame = builder->frame;
    uint8_t *scratch = builder->arena.high;
    gathering g = {.builder = builder, .world = world, .floor = floor_in_view(builder, world)};
    frame->wall_glow = tl_look_glow(&world->look);
    frame->ambient = tl_look_ambient(&world->look);
    tl_pool_visit(&world->lights, tl_light_search_area(world, g.floor), gather_source, &g);
    gather_figures(&g);

    tl_frame_light *lights = TL_PUSH(&builder->arena, tl_frame_light, g.source_count);
    for (uint32_t i = 0; i < g.source_count && !builder->arena.overflowed; i++) {
        tl_source *source = &g.sources[i];
        if (source->light.shadows) {
            if (TL_WITH_WALLS && !tl_source_add_edges(source, world, g.floor, &builder->arena)) {
                continue;
            }
            add_casts(&g, source);
        }
        lights[frame->light_count++] = source->light;
    }
    frame->lights = lights;
    // Asking the world and not the view keeps emissive art from blinking as the last light goes out of sight.
    frame->lit = world->lights.count || frame->ambient.r != TL_ONE || frame->ambient.g != TL_ONE ||
                 frame->ambient.b != TL_ONE;
    builder->arena.high = scratch;
}
