// What walls hide of a light. Each texture unit looks up the share of the flame that is past one corner of an
// edge, with the penumbra's width as its q, and the second is subtracted from the first.
#include "frame/edge.h"
#include "gles/es1/beam.h"

enum {
    // A shadow begins this far inside its wall: almost at the centres of the pixels there.
    INSET = TL_HALF - TL_ONE / 64,
    MOST_TIP_BANDS = 24,
    GRADED = -1,
};

// The lines along which a shadow is split, so that each piece has one formula.
typedef enum seam {
    BEYOND_FIRST, // where a corner's penumbra grows wider than a pixel
    BEYOND_SECOND,
    BEHIND,
    SEAM_COUNT
} seam;

typedef struct wedge {
    tl_es1_beam *beam;
    const tl_frame_edge *edge;
    tl_es1_plane seams[SEAM_COUNT], aside[2];
    tl_es1_plane tip;  // 0 where the shadow begins to fade
    int64_t tip_width; // 0 if the shadow has no end
    bool soft;
    tl_es1_pen pen;
    tl_fix z;
} wedge;

// Keeps the side on which a plane is above 0, or the other side. What is on the plane goes to the first.
static void keep(const wedge *w, tl_convex *shape, const tl_es1_plane *plane, bool above)
{
    int64_t sides[TL_CONVEX_MAX];
    for (int32_t i = 0; i < shape->count; i++) {
        const int64_t side = 2 * tl_es1_plane_at(w->beam->sheet, plane, shape->points[i]) + 1;
        sides[i] = above ? side : -side;
    }
    tl_convex_keep(shape, sides);
}

// `left` is what the tip leaves of the shadow, or GRADED to work that out at each vertex.
static void draw_piece(const wedge *w, const tl_convex *piece, tl_fix left)
{
    const tl_es1_sheet *sheet = w->beam->sheet;
    tl_es1_begin(w->beam->es1, &w->pen);
    for (int32_t i = 0; i < piece->count; i++) {
        tl_es1_vertex v = {.at = tl_convex_zigzag(piece, i), .z = w->z, .color = TL_ES1_WHITE};
        const int64_t share =
            left == GRADED ? TL_ONE + tl_es1_plane_at(sheet, &w->tip, v.at) * TL_ONE / w->tip_width : left;
        for (int end = 0; end < 2; end++) {
            const int64_t widened = tl_max64(tl_es1_plane_at(sheet, &w->seams[end], v.at), 0);
            const int64_t width = TL_ONE + 2 * tl_mul64(widened, w->edge->ends[end].spread);
            const int64_t aside = tl_es1_plane_at(sheet, &w->aside[end], v.at);
            v.coords[end] = tl_es1_table_coord(aside + width / 2, tl_mul64(share, width), width);
        }
        tl_es1_add(w->beam->es1, &v);
    }
}

// A fade across a piece would be bent by the q of a penumbra, so a soft shadow's tip is drawn in even bands.
static void draw_bands(const wedge *w, tl_convex *rest)
{
    const int32_t bands = w->soft ? tl_min(4 + 2 * tl_floor_px(w->edge->tip_blur), MOST_TIP_BANDS) : 1;
    tl_fix left = TL_ONE;
    for (int32_t band = 0; band < bands && rest->count && w->tip_width; band++) {
        tl_es1_plane line = w->tip;
        line.offset += w->tip_width * band / bands;
        tl_convex nearer = *rest;
        keep(w, &nearer, &line, true);
        keep(w, rest, &line, false);
        draw_piece(w, &nearer, left);
        left = w->soft ? TL_ONE - (TL_FIX(band) + TL_HALF) / bands : GRADED;
    }
    draw_piece(w, rest, left);
}

// Every piece is split by every seam, so that pieces meet corner to corner and leave no cracks. Bit i of
// `sides` is set for a piece below seam i.
static void draw_pieces(const wedge *w, const tl_convex *whole)
{
    const int seams = w->soft ? SEAM_COUNT : 0;
    for (int sides = 0; sides < 1 << seams; sides++) {
        // Only a penumbra that is past both corners spills over to the wall's side of the edge.
        if (sides & 1 << BEHIND && sides != 1 << BEHIND) {
            continue;
        }
        tl_convex piece = *whole;
        for (int i = 0; i < seams; i++) {
            keep(w, &piece, &w->seams[i], !(sides & 1 << i));
        }
        draw_bands(w, &piece);
    }
}

static void cut_sides(const wedge *w, tl_convex *shape)
{
    const tl_frame_corner *ends = w->edge->ends;
    int64_t ahead[2]; // of the other corner
    for (int end = 0; end < 2; end++) {
        ahead[end] = tl_vec_dot(ends[end].at, ends[end].ray) - tl_vec_dot(ends[!end].at, ends[end].ray);
        const tl_vec inward = end ? tl_vec_negate(w->aside[end].normal) : w->aside[end].normal;
        const tl_es1_plane side = {.origin = ends[end].at,
                                   .normal =
                                       tl_vec_add(inward, tl_vec_scale(ends[end].ray, ends[end].spread)),
                                   .offset = TL_ONE + tl_mul64(tl_max64(ahead[end], 0), ends[end].spread)};
        keep(w, shape, &side, true);
    }
    if (w->edge->oblique) {
        tl_es1_plane start = w->seams[ahead[1] < ahead[0]];
        start.offset = INSET;
        keep(w, shape, &start, true);
    }
    if (!w->soft) {
        keep(w, shape, &w->seams[BEHIND], true);
    }
}

static void cut_tip(wedge *w, tl_convex *shape)
{
    const tl_frame_edge *edge = w->edge;
    w->tip_width = tl_edge_tip_width(edge, w->beam->sheet->upright);
    tl_es1_plane tip = {edge->ends[0].at, tl_vec_scale(edge->normal, -edge->fall), -TL_ONE,
                        edge->crest + w->tip_width / 2};
    keep(w, shape, &tip, true);
    tip.offset -= w->tip_width;
    w->tip = tip;
    if (edge->low) {
        tl_vec way;
        const int64_t length = tl_edge_cap(edge, &way);
        keep(w, shape, &(tl_es1_plane){edge->ends[0].at, tl_vec_negate(way), 0, length - TL_HALF}, true);
    }
}

static void add_wedge(tl_es1_beam *beam, const tl_frame_edge *edge)
{
    const bool upright = beam->sheet->upright;
    wedge w = {.beam = beam,
               .edge = edge,
               .seams[BEHIND] = {edge->ends[0].at, edge->normal, 0, INSET},
               .soft = edge->ends[0].spread || edge->ends[1].spread,
               .z = edge->low ? tl_es1_z_below(edge->height) : TL_ES1_ABOVE_ALL};
    for (int end = 0; end < 2; end++) {
        const tl_frame_corner *corner = &edge->ends[end];
        w.seams[end] = (tl_es1_plane){corner->at, corner->ray, 0, -tl_fix_div(TL_HALF, corner->spread)};
        w.aside[end] = (tl_es1_plane){.origin = corner->at, .normal = tl_vec_right(corner->ray)};
    }
    tl_convex shape;
    tl_es1_set_box(&shape, upright ? beam->box : tl_rect_intersect(beam->box, tl_rect_from_box(edge->box)));
    cut_sides(&w, &shape);
    if (edge->crest != TL_ENDLESS && (edge->low || upright)) {
        cut_tip(&w, &shape);
    }
    if (shape.count) {
        const uint32_t step = tl_es1_table_texture(beam->es1, w.soft ? TL_ES1_EASE : TL_ES1_RAMP);
        w.pen = (tl_es1_pen){.textures = {step, step},
                             .stages = {TL_ES1_MULTIPLY, TL_ES1_SUBTRACT},
                             .blend = TL_ES1_ADD,
                             .channels = TL_ES1_ALPHA,
                             .depth = !upright && beam->es1->has_tops ? TL_ES1_ON_LOWER : TL_ES1_ANYWHERE};
        tl_es1_beam_shade(beam);
        draw_pieces(&w, &shape);
    }
}

static tl_es1_coord inside_hidden_corners(const tl_frame_edge *edge, tl_vec at)
{
    int64_t inside[2] = {TL_ONE, TL_ONE};
    for (int end = 0; end < 2; end++) {
        if (edge->ends[end].hidden) {
            const tl_vec inward = tl_edge_inward(edge, end);
            inside[end] = tl_vec_dot(at, inward) - tl_vec_dot(edge->ends[end].at, inward) - TL_ONE / 4;
        }
    }
    return tl_es1_table_coord(inside[0], inside[1], TL_ONE);
}

// A band along the edge, in two halves that each fade out past their own end.
static void add_glow(const tl_es1_beam *beam, const tl_frame_edge *edge, tl_fix z)
{
    tl_es1 *es1 = beam->es1;
    const tl_fix width = es1->frame->wall_glow;
    const tl_vec a = tl_edge_glow_end(edge, 0), b = tl_edge_glow_end(edge, 1);
    const tl_rect reach = tl_rect_union(tl_rect_around(a.x, a.y, 2 * (int64_t)width),
                                        tl_rect_around(b.x, b.y, 2 * (int64_t)width));
    if (!tl_rect_overlaps(reach, beam->box)) {
        return;
    }
    const tl_vec out = tl_vec_scale(edge->normal, width), along = tl_vec_right(out);
    const tl_vec half = {b.x / 2 - a.x / 2, b.y / 2 - a.y / 2};
    const tl_vec stops[3] = {tl_vec_sub(a, along), tl_vec_add(a, half), tl_vec_add(b, along)};
    const int64_t past[3] = {TL_ONE, -tl_fix_div(tl_vec_length(half), width), TL_ONE};
    tl_es1_begin(es1, &(tl_es1_pen){.textures = {tl_es1_table_texture(es1, TL_ES1_GLOW),
                                                 tl_es1_table_texture(es1, TL_ES1_RAMP)},
                                    .blend = TL_ES1_LARGER,
                                    .channels = TL_ES1_ALPHA,
                                    .depth = TL_ES1_ON_HIGHER});
    for (int i = 0; i < 6; i++) {
        const tl_vec at = i & 1 ? tl_vec_add(stops[i / 2], out) : tl_vec_sub(stops[i / 2], out);
        tl_es1_add(es1, &(tl_es1_vertex){at,
                                         z,
                                         {tl_es1_table_coord(past[i / 2], i & 1 ? TL_ONE : 0, TL_ONE),
                                          inside_hidden_corners(edge, at)},
                                         {.a = tl_es1_byte(edge->glow)}});
    }
}

// The top of a tall wall hides all of the light but its glow.
static void cover_tall_tops(tl_es1_beam *beam)
{
    const tl_frame *frame = beam->es1->frame;
    const tl_frame_light *light = beam->light;
    bool any = false;
    for (uint32_t i = 0; i < frame->top_count && !any; i++) {
        any = frame->tops[i].height >= light->height && tl_es1_beam_meets(beam, frame->tops[i].box);
    }
    if (!any) {
        return;
    }
    const tl_fix z = tl_es1_z_below(light->height);
    tl_es1_beam_shade(beam);
    for (uint32_t i = 0; i < light->edge_count; i++) {
        if (light->edges[i].glow) {
            add_glow(beam, &light->edges[i], z);
        }
    }
    const tl_es1_pen invert = {.blend = TL_ES1_INVERT, .channels = TL_ES1_ALPHA, .depth = TL_ES1_ON_HIGHER};
    tl_es1_fill(beam->es1, &invert, beam->box, TL_ES1_WHITE, z);
}

void tl_es1_meet_walls(tl_es1_beam *beam)
{
    const tl_frame_light *light = beam->light;
    if (!beam->sheet->upright && !light->sun) {
        cover_tall_tops(beam);
    }
    for (uint32_t i = 0; i < light->edge_count; i++) {
        if (light->edges[i].blocks && tl_es1_beam_meets(beam, light->edges[i].box)) {
            add_wedge(beam, &light->edges[i]);
        }
    }
}
