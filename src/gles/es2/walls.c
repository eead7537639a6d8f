// What walls leave of a wave's light: the glow in tall tops, less the shadows of edges.
#include <math.h>

#include "frame/edge.h"
#include "gles/es2/es2.h"

#define GLOWS_APART 64
// Shapes reach this far past the last pixel that they can change, since their corners are rounded.
#define MARGIN 0.25

static bool has_tall_tops(const tl_es2_beam *beam)
{
    return !beam->sheet->upright && !beam->light->sun;
}

static bool darken_tops(tl_es2 *self, const tl_es2_beam *beam)
{
    const tl_es2_span *spans = self->spans.bytes;
    const int32_t tall = tl_es2_top_depth(beam->light->height);
    bool any = false;
    for (size_t i = 0; i < self->span_count; i++) {
        if (spans[i].depth >= tall && spans[i].depth < TL_ES2_FIRST_FACE &&
            tl_rect_overlaps(spans[i].area, beam->area)) {
            tl_es2_fill_flat(&self->batch, tl_rect_intersect(spans[i].area, beam->area), beam->sheet->place,
                             1);
            any = true;
        }
    }
    return any;
}

// Where the glows of the present draw call lie in the atlas.
typedef struct glows {
    tl_rect areas[GLOWS_APART];
    int count;
} glows;

static void keep_apart(tl_es2_batch *batch, glows *drawn, tl_rect area)
{
    bool clash = drawn->count == GLOWS_APART;
    for (int i = 0; i < drawn->count && !clash; i++) {
        clash = tl_rect_overlaps(drawn->areas[i], area);
    }
    if (clash) {
        tl_es2_flush(batch);
        drawn->count = 0;
    }
    drawn->areas[drawn->count++] = area;
}

static void draw_glow(tl_es2 *self, const tl_es2_beam *beam, const tl_frame_edge *edge, glows *drawn)
{
    const tl_es2_sheet *sheet = beam->sheet;
    const tl_vec a = tl_edge_glow_end(edge, 0), b = tl_edge_glow_end(edge, 1),
                 along = tl_vec_right(edge->normal);
    const int64_t reach = (int64_t)self->frame->wall_glow * 3 / 2;
    const tl_rect area = tl_rect_intersect(
        beam->area, tl_rect_union(tl_rect_around(a.x, a.y, reach), tl_rect_around(b.x, b.y, reach)));
    if (tl_rect_is_empty(area)) {
        return;
    }
    const double per_pixel = 1 / tl_real(self->frame->wall_glow);
    tl_es2_field fields[8] = {tl_es2_scale(tl_es2_along(sheet, a, edge->normal), per_pixel, 0),
                              tl_es2_scale(tl_es2_along(sheet, a, along), -per_pixel, 0),
                              tl_es2_scale(tl_es2_along(sheet, b, along), per_pixel, 0), tl_es2_constant(1),
                              tl_es2_constant(tl_real(edge->glow))};
    for (int end = 0; end < 2; end++) {
        if (edge->ends[end].hidden) {
            fields[3] =
                tl_es2_scale(tl_es2_along(sheet, edge->ends[end].at, tl_edge_inward(edge, end)), 1, -0.25);
        }
    }
    tl_es2_shape shape = tl_es2_shape_of(area);
    tl_es2_cut(&shape, tl_es2_scale(fields[0], 1, 1));
    for (int i = 0; i < 3; i++) {
        tl_es2_cut(&shape, tl_es2_scale(fields[i], -1, 1));
    }
    if (shape.count && !self->batch.has_max) {
        keep_apart(&self->batch, drawn, tl_rect_shift(area, sheet->place.x, sheet->place.y));
    }
    tl_es2_fill(&self->batch, &shape, sheet->place, fields);
}

static bool runs_across(const tl_frame_edge *edge)
{
    return tl_abs(edge->normal.y) > tl_abs(edge->normal.x);
}

// Edges that run the same way seldom overlap, so they are drawn together.
static void light_tall_tops(tl_es2 *self, const tl_es2_wave *wave)
{
    const tl_es2_beam *const end = wave->beams + wave->count;
    bool any = false;
    tl_es2_use(&self->batch, (tl_es2_brush){TL_ES2_FLAT, TL_ES2_SUBTRACT, wave->depth_test, {0}});
    for (const tl_es2_beam *beam = wave->beams; beam < end; beam++) {
        any |= has_tall_tops(beam) && darken_tops(self, beam);
    }
    glows drawn = {.count = 0};
    tl_es2_use(&self->batch, (tl_es2_brush){TL_ES2_GLOW, TL_ES2_MAX, wave->depth_test, {0}});
    for (int across = 0; across < 2 && any; across++) {
        for (const tl_es2_beam *beam = wave->beams; beam < end; beam++) {
            for (uint32_t i = 0; has_tall_tops(beam) && i < beam->light->edge_count; i++) {
                const tl_frame_edge *edge = &beam->light->edges[i];
                if (edge->glow && runs_across(edge) == (across != 0)) {
                    draw_glow(self, beam, edge, &drawn);
                }
            }
        }
    }
}

// What a shadow's tip leaves of it, and the line that caps a low wall's.
static void find_ends(const tl_es2_sheet *sheet, const tl_frame_edge *edge, tl_es2_field behind,
                      tl_es2_field ends[2])
{
    ends[0] = ends[1] = tl_es2_constant(1);
    if (edge->crest == TL_ENDLESS || !(edge->low || sheet->upright)) {
        return;
    }
    const double width = tl_real(tl_edge_tip_width(edge, sheet->upright));
    ends[0] = tl_es2_scale(tl_es2_add(sheet->height, behind, tl_real(edge->fall)), -1 / width,
                           tl_real(edge->crest) / width + 0.5);
    if (edge->low) {
        tl_vec way;
        const int64_t length = tl_edge_cap(edge, &way);
        ends[1] = tl_es2_scale(tl_es2_along(sheet, edge->ends[0].at, way), -1, tl_real(length));
    }
}

// `fields` are those of wedge.glsl.
static void cut_wedge(tl_es2_shape *shape, const tl_frame_edge *edge, const tl_es2_field *fields)
{
    if (!edge->ends[0].spread && !edge->ends[1].spread) {
        tl_es2_cut(shape, tl_es2_scale(fields[4], 1, MARGIN));
    }
    for (int end = 0; end < 2; end++) {
        const tl_es2_field rim = fields[8 + end];
        tl_es2_cut(shape, tl_es2_scale(rim, 1, MARGIN * hypot(rim.across, rim.down)));
    }
    // The penumbra's half width is never under half a pixel, even before the corner.
    for (int end = 0; end < 2; end++) {
        if (end == tl_edge_open_end(edge)) {
            continue;
        }
        const double least = fmin(tl_es2_least(shape, fields[2 + end]), 0);
        tl_es2_cut(shape, tl_es2_add(tl_es2_scale(fields[2 + end], 1, 0.5 + MARGIN - least), fields[end],
                                     end ? -1 : 1));
    }
}

static void draw_wedge(tl_es2 *self, const tl_es2_beam *beam, const tl_frame_edge *edge)
{
    const tl_es2_sheet *sheet = beam->sheet;
    const tl_rect area = tl_es2_shown(sheet, beam->area, tl_es2_rect(edge->box));
    if (tl_rect_is_empty(area)) {
        return;
    }
    const tl_es2_field behind = tl_es2_along(sheet, edge->ends[0].at, edge->normal);
    tl_es2_field fields[12] = {
        [4] = tl_es2_scale(behind, 1, 1), [7] = tl_es2_constant(edge->oblique + tl_edge_open_end(edge) + 1)};
    for (int end = 0; end < 2; end++) {
        const tl_frame_corner *corner = &edge->ends[end];
        fields[end] = tl_es2_along(sheet, corner->at, tl_vec_right(corner->ray));
        fields[5 + end] = tl_es2_along(sheet, corner->at, corner->ray);
        fields[2 + end] = tl_es2_scale(fields[5 + end], tl_real(corner->spread), 0);
        fields[10 + end] = tl_es2_constant(corner->spread != 0);
    }
    find_ends(sheet, edge, behind, &fields[8]);
    tl_es2_shape shape = tl_es2_shape_of(area);
    cut_wedge(&shape, edge, fields);
    if (!shape.count) {
        return;
    }
    for (int end = 0; end < 2; end++) {
        fields[8 + end] = tl_es2_tame(&shape, fields[8 + end]);
        // A GPU may keep varyings in 16 bits. Wedges overlap by what that could lose, so that seams stay
        // shut.
        fields[end].at += self->batch.has_highp ? 0 : tl_es2_size(&shape, fields[end]) / (end ? -4096 : 4096);
    }
    tl_es2_place place = sheet->place;
    place.depth = edge->low && !sheet->upright ? tl_es2_top_depth(edge->height) : place.depth;
    tl_es2_fill(&self->batch, &shape, place, fields);
}

void tl_es2_meet_walls(tl_es2 *self, const tl_es2_wave *wave)
{
    light_tall_tops(self, wave);
    tl_es2_use(&self->batch, (tl_es2_brush){TL_ES2_WEDGE, TL_ES2_SUBTRACT, wave->depth_test, {0}});
    for (const tl_es2_beam *beam = wave->beams; beam < wave->beams + wave->count; beam++) {
        for (uint32_t i = 0; i < beam->light->edge_count; i++) {
            if (beam->light->edges[i].blocks) {
                draw_wedge(self, beam, &beam->light->edges[i]);
            }
        }
    }
}
