// Draws a frame's runs in coats: each stretch of runs with one surface gets its light, and then its colours.
#include "gles/es1/stamp.h"

typedef struct coat {
    tl_frame_surface surface;
    uint32_t first, end;
    tl_rect box; // empty if none of it is in the pane
    bool bumped;
} coat;

static bool belongs(const tl_frame_run *run, const coat *c)
{
    const tl_frame_surface *s = &run->surface;
    return s->coat == c->surface.coat && s->mask == c->surface.mask && s->owner == c->surface.owner &&
           s->upright == c->surface.upright && s->foot == c->surface.foot;
}

static bool is_in_pane(const tl_es1 *es1, const tl_frame_run *run)
{
    return tl_rect_overlaps(tl_rect_from_box(run->box), es1->pane);
}

static void gather(const tl_es1 *es1, coat *c)
{
    const tl_frame *frame = es1->frame;
    const uint32_t end = frame->run_count - frame->overlay_count;
    for (c->end = c->first; c->end < end && (!frame->lit || belongs(&frame->runs[c->end], c)); c->end++) {
        const tl_frame_run *run = &frame->runs[c->end];
        if (is_in_pane(es1, run)) {
            const tl_rect box = tl_rect_intersect(tl_rect_from_box(run->box), es1->pane);
            c->box = tl_rect_is_empty(c->box) ? box : tl_rect_union(c->box, box);
            for (uint32_t i = 0; i < run->tile_count && !c->bumped; i++) {
                c->bumped = run->tiles[i].tile->image->normals && frame->light_count;
            }
        }
    }
}

static GLuint light_coat(tl_es1 *es1, const coat *c)
{
    if (!es1->frame->lit || !c->surface.mask) {
        return 0;
    }
    if (c->bumped) {
        tl_es1_aim(es1, TL_ES1_NORMALS, c->box);
        tl_es1_fill(es1, &(tl_es1_pen){.channels = TL_ES1_RGBA}, c->box, (tl_es1_color){128, 128, 255, 255},
                    0);
        for (uint32_t i = c->first; i < c->end; i++) {
            if (is_in_pane(es1, &es1->frame->runs[i])) {
                tl_es1_stamp_normals(es1, &es1->frame->runs[i]);
            }
        }
    }
    return tl_es1_light(es1, &c->surface, c->box, c->bumped);
}

static void paint_coat(tl_es1 *es1, const coat *c, GLuint light)
{
    for (uint32_t i = c->first; i < c->end; i++) {
        if (is_in_pane(es1, &es1->frame->runs[i])) {
            tl_es1_stamp_colors(es1, &es1->frame->runs[i], light);
        }
    }
}

void tl_es1_draw_art(tl_es1 *es1, bool background)
{
    const tl_frame *frame = es1->frame;
    coat c = {.surface.mask = 1, .box = es1->pane};
    gather(es1, &c);
    GLuint light = light_coat(es1, &c);
    const tl_es1_color floor = {frame->background.r, frame->background.g, frame->background.b, 255};
    const tl_es1_pen pen = {
        .textures[1] = frame->covered ? 0 : light, .stages[1] = TL_ES1_TINT_TWICE, .channels = TL_ES1_RGBA};
    tl_es1_aim(es1, TL_ES1_CANVAS, es1->pane);
    tl_es1_fill(es1, &pen, es1->pane, background ? floor : (tl_es1_color){0}, 0);
    paint_coat(es1, &c, light);
    while (c.end < frame->run_count - frame->overlay_count) {
        c = (coat){.surface = frame->runs[c.end].surface, .first = c.end};
        gather(es1, &c);
        if (!tl_rect_is_empty(c.box)) {
            light = light_coat(es1, &c);
            tl_es1_aim(es1, TL_ES1_CANVAS, c.box);
            paint_coat(es1, &c, light);
        }
    }
}

void tl_es1_draw_overlay(tl_es1 *es1)
{
    const tl_frame *frame = es1->frame;
    tl_es1_aim(es1, TL_ES1_CANVAS, es1->pane);
    paint_coat(es1, &(coat){.first = frame->run_count - frame->overlay_count, .end = frame->run_count}, 0);
}
