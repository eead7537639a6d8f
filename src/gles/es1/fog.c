// Draws a fog's lattice as a texture, whose filter does the interpolation, as much at a time as one holds.
#include "gles/es1/beam.h"

enum {
    SIDE = TL_ES1_TABLE_SIDE,
};

// A stretch of pixels along one axis, and the samples around them.
typedef struct window {
    int32_t from, to;
    int32_t first, count;
    int64_t origin, step; // of sample `first`
} window;

static window window_at(int32_t from, int32_t end, int64_t origin, int64_t step, int32_t samples)
{
    window w = {.from = from, .to = end, .step = step};
    w.first = (int32_t)tl_clamp64((TL_COORD(from) + TL_HALF - origin) / step, 0, samples - 2);
    w.count = tl_min(samples - w.first, SIDE - 1);
    w.origin = origin + w.first * step;
    if (w.first + w.count < samples) {
        w.to = (int32_t)tl_clamp64((w.origin + (w.count - 1) * step + TL_HALF) >> 16, from + 1, end);
    }
    return w;
}

static tl_fix coord_in(const window *w, tl_fix place)
{
    return (tl_fix)(((place - w->origin) * TL_ONE / w->step + TL_HALF) / SIDE);
}

// The last row and column are repeated, since the filter may touch the next.
static void upload(tl_es1 *es1, const tl_frame_fog *fog, const window *across, const window *down)
{
    const int32_t width = across->count + 1, height = down->count + 1;
    tl_es1_color *texels = tl_gles_reserve(es1->gles, &es1->scratch, sizeof *texels * SIDE * SIDE);
    if (!texels) {
        return;
    }
    for (int32_t y = 0; y < height; y++) {
        const tl_frame_fog_sample *row =
            fog->samples + (ptrdiff_t)(down->first + tl_min(y, height - 2)) * fog->columns + across->first;
        for (int32_t x = 0; x < width; x++) {
            const tl_frame_fog_sample sample = row[tl_min(x, width - 2)];
            const int32_t shade = sample.shade;
            texels[y * width + x] = (tl_es1_color){(uint8_t)((shade * fog->color.r + 16384) >> 15),
                                                   (uint8_t)((shade * fog->color.g + 16384) >> 15),
                                                   (uint8_t)((shade * fog->color.b + 16384) >> 15),
                                                   (uint8_t)((sample.cover * 255 + 16384) >> 15)};
        }
    }
    tl_es1_flush(es1);
    TL_GL(es1->gles, BindTexture)(GL_TEXTURE_2D, es1->tables[TL_ES1_LATTICE]);
    TL_GL(es1->gles, PixelStorei)(GL_UNPACK_ALIGNMENT, 4);
    TL_GL(es1->gles, TexSubImage2D)(GL_TEXTURE_2D, 0, 0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    es1->gles->textures.rebound = true;
}

static void draw_window(tl_es1 *es1, const tl_frame_fog *fog, const window *across, const window *down,
                        GLuint light)
{
    const tl_es1_pen pen = {{tl_es1_table_texture(es1, TL_ES1_LATTICE), light},
                            {TL_ES1_MULTIPLY, TL_ES1_TINT_TWICE},
                            TL_ES1_OVER,
                            .channels = TL_ES1_RGBA};
    tl_convex shape;
    tl_es1_set_box(&shape, (tl_rect){across->from, down->from, across->to, down->to});
    for (uint32_t i = 0; i < fog->side_count; i++) {
        tl_convex_cut(&shape, fog->sides[i].normal, fog->sides[i].offset);
    }
    if (shape.count) {
        upload(es1, fog, across, down);
    }
    tl_es1_begin(es1, &pen);
    for (int32_t i = 0; i < shape.count; i++) {
        const tl_vec at = tl_convex_zigzag(&shape, i);
        const tl_es1_coord sample = {coord_in(across, at.x), coord_in(down, at.y), 0, TL_ONE};
        tl_es1_add(es1, &(tl_es1_vertex){at, 0, {sample, tl_es1_pane_coord(es1, at)}, TL_ES1_WHITE});
    }
}

static tl_rect box_of(const tl_es1 *es1, const tl_frame_fog *fog)
{
    return tl_rect_intersect(tl_rect_from_box(fog->box), es1->pane);
}

// One pass over the lights serves every fog.
static GLuint light_fogs(tl_es1 *es1, tl_rect box)
{
    for (uint32_t i = 0; i < es1->frame->fog_count; i++) {
        const tl_rect other = box_of(es1, &es1->frame->fogs[i]);
        box = es1->frame->fogs[i].lit && !tl_rect_is_empty(other) ? tl_rect_union(box, other) : box;
    }
    return tl_es1_light(es1, &(tl_frame_surface){.mask = 1}, box, false);
}

void tl_es1_draw_fog(tl_es1 *es1, const tl_frame_fog *fog)
{
    const tl_rect box = box_of(es1, fog);
    if (tl_rect_is_empty(box)) {
        return;
    }
    const GLuint light = fog->lit && es1->frame->lit ? light_fogs(es1, box) : 0;
    tl_es1_aim(es1, TL_ES1_CANVAS, box);
    for (window down = {.to = box.top}; down.to < box.bottom;) {
        down = window_at(down.to, box.bottom, fog->origin.y, fog->step.y, fog->rows);
        for (window across = {.to = box.left}; across.to < box.right;) {
            across = window_at(across.to, box.right, fog->origin.x, fog->step.x, fog->columns);
            draw_window(es1, fog, &across, &down, light);
        }
    }
}
