// The shadow of one wall edge: the share of the flame past its first corner, less that past its second.
#include "raster/wedge.h"

#include "frame/edge.h"

typedef struct wedge_fields {
    tl_field aside[2], beyond[2], behind;
    tl_field tip, cap;
    bool ends;
    int open_end;
} wedge_fields;

typedef enum coverage {
    NONE,
    SOME,
    ALL
} coverage;

// A field in which 0 to 1 is the smoothed rim of a region.
static coverage coverage_of(tl_field field)
{
    if (tl_field_most(field) <= 0) {
        return NONE;
    }
    return tl_field_least(field) >= TL_FIELD_ONE ? ALL : SOME;
}

// A shadow is full by the time that it reaches a corner, but for an open end, where the step is constant
// before.
static tl_field past_corner(const wedge_fields *f, int end, int32_t cell)
{
    tl_field field = tl_field_in(f->beyond[end], cell);
    field.at += end == f->open_end ? 0 : TL_FIELD_ONE;
    return field;
}

// Half a pixel smooths the edge of a point light's shadow.
static int64_t half_width(int64_t beyond, tl_fix spread)
{
    return tl_max64(tl_mul64(beyond, spread), TL_FIELD_ONE / 2);
}

static coverage side_of(tl_field aside, tl_field beyond, tl_fix spread)
{
    const int64_t widest = spread ? half_width(tl_field_most(beyond), spread) : TL_FIELD_ONE / 2;
    if (tl_field_most(aside) <= -widest) {
        return NONE;
    }
    return tl_field_least(aside) >= widest ? ALL : SOME;
}

static tl_step_job make_step(coverage side, tl_field aside, tl_field beyond, tl_fix spread)
{
    if (side != SOME) {
        return (tl_step_job){.aside.center = side == ALL ? TL_EDGE_ONE : -TL_EDGE_ONE};
    }
    if (!spread) {
        return (tl_step_job){.aside = tl_edge_ramp(aside)};
    }
    const tl_field width = {tl_mul64(beyond.at, spread), tl_mul64(beyond.across, spread),
                            tl_mul64(beyond.down, spread)};
    const int64_t change = TL_CELL * tl_max64(tl_abs64(width.across), tl_abs64(width.down));
    // On a steep face, `aside` fits its ramp only with fewer spare bits, or over a larger divisor.
    const int steep = tl_field_excess(aside);
    const int64_t widest = tl_max64(tl_max64(tl_field_most(width), change), TL_FIELD_ONE / 2 << steep);
    const int64_t scale = ((int64_t)1 << 52) / widest;
    const int shift = tl_min(tl_bit_length((uint64_t)(widest >> TL_FIELD_BITS)) - steep, 4);
    const int64_t least = tl_max64(tl_field_least(width), TL_FIELD_ONE / 2) * scale >> 37;
    return (tl_step_job){.aside = tl_ramp_scaled(aside, scale, 52 - (TL_EDGE_BITS - 1) - shift),
                         .width = tl_ramp_scaled(width, scale, 37),
                         .least_width = tl_narrow(least),
                         .shift = (int16_t)shift,
                         .rounds = tl_rounds_for(least, 8),
                         .soft = true};
}

// crest - z - behind * fall, in widths of the blur at the tip.
static tl_plane tip_plane(const tl_frame_edge *edge, bool upright)
{
    const int64_t width = tl_edge_tip_width(edge, upright);
    const int64_t slope = edge->fall * TL_FIELD_ONE / width;
    return (tl_plane){(int32_t)tl_mul64(-slope, edge->normal.x), (int32_t)tl_mul64(-slope, edge->normal.y),
                      upright ? (int32_t)(-TL_FIELD_ONE * TL_ONE / width) : 0,
                      edge->crest * TL_FIELD_ONE / width + TL_FIELD_ONE / 2};
}

static tl_field cap_field(const tl_beam *beam, const tl_frame_edge *edge)
{
    tl_vec way;
    const int64_t length = tl_edge_cap(edge, &way);
    return tl_beam_field(beam, tl_plane_along(tl_vec_negate(way), length * 256), edge->ends[0].at);
}

static void find_fields(const tl_beam *beam, const tl_frame_edge *edge, wedge_fields *f)
{
    for (int end = 0; end < 2; end++) {
        const tl_frame_corner *corner = &edge->ends[end];
        f->aside[end] = tl_beam_field(beam, tl_plane_along(tl_vec_right(corner->ray), 0), corner->at);
        f->beyond[end] = tl_beam_field(beam, tl_plane_along(corner->ray, 0), corner->at);
    }
    f->open_end = tl_edge_open_end(edge);
    // The smoothing lies inside the wall, so that no pixel outside it is left half lit.
    f->behind = tl_beam_field(beam, tl_plane_along(edge->normal, TL_FIELD_ONE), edge->ends[0].at);
    f->ends = edge->crest != TL_ENDLESS && (edge->low || beam->sheet->upright);
    if (f->ends) {
        f->tip = tl_beam_field(beam, tip_plane(edge, beam->sheet->upright), edge->ends[0].at);
        f->cap = edge->low ? cap_field(beam, edge) : (tl_field){.at = TL_FIELD_ONE};
    }
}

static coverage least_of(coverage a, coverage b)
{
    return a < b ? a : b;
}

static coverage most_of(coverage a, coverage b)
{
    return a > b ? a : b;
}

static coverage side_at(const tl_frame_edge *edge, const wedge_fields *f, int end, int32_t cell)
{
    const tl_field beyond = tl_field_in(f->beyond[end], cell);
    if (end == f->open_end && tl_field_least(beyond) < 0) {
        return SOME;
    }
    return side_of(tl_field_in(f->aside[end], cell), beyond, edge->ends[end].spread);
}

static tl_step_job step_at(const tl_frame_edge *edge, const wedge_fields *f, int end, int32_t cell,
                           coverage side)
{
    const tl_field beyond = tl_field_in(f->beyond[end], cell);
    tl_step_job step = make_step(side, tl_field_in(f->aside[end], cell), beyond, edge->ends[end].spread);
    if (side == SOME && tl_field_least(beyond) < 0) {
        step.begins = true;
        step.beyond = tl_edge_ramp(beyond);
        if (end == f->open_end) {
            step.divide = end ? INT16_MAX : INT16_MIN;
        }
    }
    return step;
}

static void add_to_cell(tl_beam *beam, const tl_frame_edge *edge, const wedge_fields *f, int32_t cell)
{
    const coverage first = side_at(edge, f, 0, cell);
    const coverage second = side_at(edge, f, 1, cell);
    if (first == NONE || second == ALL) {
        return;
    }
    const tl_field passed[2] = {past_corner(f, 0, cell), past_corner(f, 1, cell)};
    const coverage past[2] = {coverage_of(passed[0]), coverage_of(passed[1])};
    coverage gate = coverage_of(tl_field_in(f->behind, cell));
    if (edge->oblique) {
        gate = least_of(gate, most_of(past[0], past[1]));
    }
    gate = most_of(gate, least_of(past[0], past[1]));
    const coverage left =
        f->ends ? least_of(coverage_of(tl_field_in(f->tip, cell)), coverage_of(tl_field_in(f->cap, cell)))
                : ALL;
    if (gate == NONE || left == NONE) {
        return;
    }
    tl_patch *patch = beam->patch;
    const tl_cells bit = tl_cell_bit(cell);
    const bool spares_tops = edge->low && !beam->sheet->upright && (patch->topped & bit);
    if (first == ALL && second == NONE && gate == ALL && left == ALL && !spares_tops) {
        beam->lit &= ~bit;
        return;
    }
    tl_wedge_job job = {.steps = {step_at(edge, f, 0, cell, first), step_at(edge, f, 1, cell, second)},
                        .gated = gate != ALL,
                        .oblique = edge->oblique,
                        .ends = left != ALL,
                        .height = tl_top_level(edge->height),
                        .top = spares_tops ? patch->raster->top + tl_plane_offset(patch, cell) : NULL};
    if (job.gated) {
        job.behind = tl_rim_ramp(tl_field_in(f->behind, cell));
        job.beyond[0] = f->open_end == 0 ? tl_edge_ramp(passed[0]) : tl_rim_ramp(passed[0]);
        job.beyond[1] = f->open_end == 1 ? tl_edge_ramp(passed[1]) : tl_rim_ramp(passed[1]);
    }
    if (job.ends) {
        job.tip = tl_rim_ramp(tl_field_in(f->tip, cell));
        job.cap = tl_rim_ramp(tl_field_in(f->cap, cell));
    }
    if (!(beam->shaded & bit)) {
        beam->shaded |= bit;
        tl_plane_fill(patch, patch->raster->visibility, cell, 0);
    }
    patch->kernels->wedge(&job, patch->raster->visibility + tl_plane_offset(patch, cell), patch->rows);
}

void tl_beam_add_wedge(tl_beam *beam, const tl_frame_edge *edge, tl_cells cells)
{
    wedge_fields fields = {0};
    find_fields(beam, edge, &fields);
    for (tl_cells rest = cells; rest; rest &= rest - 1) {
        add_to_cell(beam, edge, &fields, tl_first_cell(rest));
    }
}
