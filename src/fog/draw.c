// Fog into a frame: which fogs show, and the boxes that each is drawn in.
//
// A fog is cut into boxes at the edges of its wakes. Those outside every wake share one lattice and the rest
// have finer ones, so that no pixel depends on a wake that is not near it.
#include "fog/draw.h"

#include "fog/heights.h"
#include "fog/noise.h"
#include "fog/shape.h"
#include "fog/wake.h"

enum {
    NO_WAKE = TL_WAKE_STEP_MAX + 1,
};

typedef struct visible_fog {
    const tl_fog_record *record;
} visible_fog;

typedef struct search {
    tl_builder *builder;
    visible_fog *fogs; ///< in the order in which they were added
    uint32_t count;
} search;

typedef struct drawing {
    tl_builder *builder;
    const tl_fog_record *fog;
    tl_wakes wakes;
    tl_fog_lattice whole;
} drawing;

static bool shows_in(const tl_fog_record *fog, tl_rect box, tl_point corner)
{
    tl_frame_fog unused;
    return !fog->desc.off && !tl_rect_is_empty(box) && tl_fog_cut(fog, box, corner, &unused);
}

static void visit_fog(void *context, uint32_t id, const void *record)
{
    (void)id;
    search *s = context;
    const tl_fog_record *fog = record;
    if (!shows_in(fog, tl_rect_intersect(fog->bounds, s->builder->area), s->builder->origin)) {
        return;
    }
    visible_fog *place = TL_PUSH_HIGH(&s->builder->arena, visible_fog, 1);
    if (!place) {
        return;
    }
    s->fogs = place;
    for (uint32_t i = 0; i < s->count && place[1].record->order < fog->order; i++, place++) {
        place[0] = place[1];
    }
    place->record = fog;
    s->count++;
}

static void add_box(const drawing *d, tl_rect box, int32_t step)
{
    tl_builder *builder = d->builder;
    tl_frame_fog out = {.color = d->fog->desc.color, .lit = !d->fog->desc.unlit};
    if (!tl_fog_cut(d->fog, box, builder->origin, &out)) {
        return;
    }
    const tl_fog_lattice lattice = !TL_WITH_WAKES || step == NO_WAKE
                                       ? d->whole
                                       : tl_wakes_part(&builder->arena, d->wakes, &d->whole, box, step);
    tl_frame_fog *place = lattice.samples ? TL_PUSH(&builder->arena, tl_frame_fog, 1) : NULL;
    if (!place) {
        return;
    }
    out.samples = lattice.samples;
    out.columns = lattice.x.count;
    out.rows = lattice.y.count;
    out.origin = (tl_point){tl_fog_span_at(&lattice.x, 0) - builder->origin.x,
                            tl_fog_span_at(&lattice.y, 0) - builder->origin.y};
    out.step = (tl_point){lattice.x.step, lattice.y.step};
    out.box = tl_box_from_rect(tl_rect_shift(box, -builder->area.left, -builder->area.top));
    *place = out;
    if (builder->frame->fog_count++ == 0) {
        builder->frame->fogs = place;
    }
}

/// Ends `box` at the first edge of a wake below its top.
static void end_strip(tl_wakes wakes, tl_rect *box)
{
    for (uint32_t i = 0; TL_WITH_WAKES && i < wakes.count; i++) {
        const tl_rect area = wakes.items[i].area;
        if (tl_rect_overlaps(area, *box)) {
            box->bottom = tl_min(box->bottom, area.top > box->top ? area.top : area.bottom);
        }
    }
}

/// Ends a strip at the first edge of a wake after its left. Returns the step that what remains needs.
static int32_t end_piece(tl_wakes wakes, tl_rect *strip)
{
    int32_t step = NO_WAKE;
    for (uint32_t i = 0; TL_WITH_WAKES && i < wakes.count; i++) {
        const tl_wake *wake = &wakes.items[i];
        if (tl_rect_overlaps(wake->area, *strip)) {
            const bool inside = wake->area.left <= strip->left;
            strip->right = tl_min(strip->right, inside ? wake->area.right : wake->area.left);
            step = inside ? tl_min(step, wake->step) : step;
        }
    }
    return step;
}

static void add_strip(const drawing *d, tl_rect strip)
{
    tl_rect run = strip;
    int32_t run_step = end_piece(d->wakes, &run);
    while (run.right < strip.right) {
        tl_rect piece = {run.right, strip.top, strip.right, strip.bottom};
        const int32_t step = end_piece(d->wakes, &piece);
        if (step != run_step) {
            add_box(d, run, run_step);
            run.left = piece.left;
            run_step = step;
        }
        run.right = piece.right;
    }
    add_box(d, run, run_step);
}

static void add_fog(tl_builder *builder, const tl_world *world, const tl_fog_record *fog)
{
    const tl_view *view = builder->view;
    const tl_point eye = {builder->origin.x + TL_COORD(view->width) / 2 + view->eye.x,
                          builder->origin.y + TL_COORD(view->height) / 2 + view->eye.y};
    const tl_rect box = tl_rect_intersect(fog->bounds, builder->area);
    drawing d = {.builder = builder, .fog = fog};
    if (TL_WITH_WAKES) {
        d.wakes = tl_wakes_near(&builder->arena, world, box);
    }
    const tl_rect needed =
        tl_rect_intersect(fog->bounds, tl_rect_grow(box, d.wakes.count ? TL_WAKE_STEP_MAX : 0));
    d.whole = TL_WITH_FOG_HEIGHTS && fog->desc.heights
                  ? tl_fog_from_heights(&builder->arena, world, fog, eye, needed)
                  : tl_fog_from_noise(&builder->arena, world, fog, eye, needed);
    tl_rect strip = box;
    while (strip.top < box.bottom && d.whole.samples && !builder->arena.overflowed) {
        end_strip(d.wakes, &strip);
        add_strip(&d, strip);
        strip = (tl_rect){box.left, strip.bottom, box.right, box.bottom};
    }
}

void tl_fog_add_to_frame(tl_builder *builder, const tl_world *world)
{
    builder->frame->fogs = NULL;
    builder->frame->fog_count = 0;
    if (builder->view->unlit) {
        return;
    }
    search s = {builder, NULL, 0};
    tl_pool_visit(&world->fogs, builder->area, visit_fog, &s);
    for (uint32_t i = 0; i < s.count && !builder->arena.overflowed; i++) {
        add_fog(builder, world, s.fogs[i].record);
    }
}
