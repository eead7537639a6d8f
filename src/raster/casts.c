// Casters' shadows: each strip of tallow/frame.h, scaled cell by cell to fit 16 bits.
#include <string.h>

#include "raster/beam.h"

enum {
    // What a plane's slope can hold, and so the shortest shadow that is drawn to scale: 1/64 of a pixel.
    STEEPEST = 64 << TL_FIELD_BITS,
    INVERSE_BITS = 30,
    WIDEST_SHIFT = 15,
};

typedef struct strip_fields {
    tl_field t;
    tl_field along;     // t times the place along the curve, in its lengths
    tl_field ray;       // t times the ray's height at the curve, in the caster's heights
    tl_field edges[3];  // as in tl_strip_job
    tl_field depth;     // that of the highest sample
    int64_t margins[4]; // how far a cell's pixels stray in the edges and the depth
    int64_t least_t;
    tl_strip_job job;
    uint8_t tables[2][TL_SHORT_CURVE];
} strip_fields;

// Kernels read whole tables, which a short curve's own memory may not allow.
static const uint8_t *table_for(const uint8_t *samples, int32_t count, uint8_t table[TL_SHORT_CURVE])
{
    if (count >= TL_SHORT_CURVE) {
        return samples;
    }
    memset(table, 0, TL_SHORT_CURVE);
    memcpy(table, samples, (size_t)count);
    return table;
}

static void take_curve(strip_fields *f, const tl_curve *curve)
{
#define FULL_16 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255
#define FULL_64 FULL_16, FULL_16, FULL_16, FULL_16
    static const uint8_t flat[TL_CURVE_MAX] = {FULL_64, FULL_64, FULL_64, FULL_64};
    f->job.count = (int16_t)curve->count;
    f->job.upper = curve->upper ? table_for(curve->upper, curve->count, f->tables[0]) : flat;
    f->job.lower = curve->lower ? table_for(curve->lower, curve->count, f->tables[1]) : NULL;
}

static tl_plane weighed(int64_t a, tl_vec u, int64_t b, tl_vec v, int64_t offset)
{
    return (tl_plane){(int32_t)tl_round_shift(a * u.x + b * v.x, 16),
                      (int32_t)tl_round_shift(a * u.y + b * v.y, 16), 0, offset};
}

// Fills in all that does not depend on the cell, but for the style. `rise` and `growth` are per pixel.
static void find_fields(const tl_beam *beam, const tl_frame_shadow *shadow, const tl_frame_strip *strip,
                        int64_t rise, int64_t growth, strip_fields *f)
{
    const tl_vec n = strip->normal;
    const tl_vec e = strip->axis;
    const tl_vec at = shadow->center;
    const int64_t per_length = TL_FIELD_ONE * TL_ONE / strip->length;
    const int64_t flare = tl_round_shift((int64_t)strip->length * strip->growth, 31);
    f->t = tl_beam_field(beam, weighed(growth, n, 0, e, TL_FIELD_ONE), at);
    f->along = tl_beam_field(beam, weighed(-tl_mul64(per_length, strip->skew), n, per_length, e, 0), at);
    tl_plane ray = weighed(rise, n, 0, e, 0);
    ray.z = beam->sheet->upright ? (int32_t)(TL_FIELD_ONE * TL_ONE / shadow->height) : 0;
    f->ray = tl_beam_field(beam, ray, at);
    f->edges[0] = tl_beam_field(beam, tl_plane_along(n, TL_FIELD_ONE / 2), at);
    for (int side = 0; side < 2; side++) {
        const int64_t scale = (int64_t)strip->side_scale[side] * 256;
        const int64_t lean = tl_mul64(scale, side ? flare + strip->skew : flare - strip->skew);
        const int64_t offset = tl_mul64(scale, strip->length / 2) + TL_FIELD_ONE / 2;
        f->edges[1 + side] = tl_beam_field(beam, weighed(lean, n, side ? -scale : scale, e, offset), at);
    }
    const int64_t top = strip->highest * 257 + 1;
    f->depth = (tl_field){(f->t.at * top >> 16) - f->ray.at, (f->t.across * top >> 16) - f->ray.across,
                          (f->t.down * top >> 16) - f->ray.down};
    for (int i = 0; i < 3; i++) {
        f->margins[i] = tl_field_spread(f->edges[i]);
        f->job.edges[i] = tl_rim_ramp(f->edges[i]);
    }
    f->margins[3] = tl_field_spread(f->depth) + TL_FIELD_ONE / 1024;
    f->least_t = TL_FIELD_ONE - growth / 2;
}

static void set_style(const tl_beam *beam, const tl_frame_shadow *shadow, const tl_frame_strip *strip,
                      int64_t rise, int64_t growth, tl_strip_job *job)
{
    int64_t pixel = tl_max64(tl_abs64(rise - growth * strip->highest / 255), rise / 4);
    if (beam->sheet->upright) {
        pixel = tl_max64(tl_min64(pixel, TL_FIELD_ONE / 8), TL_FIELD_ONE * TL_ONE / shadow->height);
    }
    job->style = beam->patch->frame->shadow_style;
    job->pixel_depth = (int16_t)tl_clamp64(pixel * TL_FULL_HEIGHT >> TL_FIELD_BITS, 64, TL_FULL_HEIGHT);
    job->tip_shift = (int16_t)(16 - tl_bit_length((uint64_t)job->pixel_depth));
    job->tip_scale = (uint16_t)(TL_TIP_OCCLUSION * 65536 / (job->pixel_depth << job->tip_shift));
    job->weight = (uint16_t)tl_min(strip->weight, UINT16_MAX);
    int32_t softest = strip->lowest * 128;
    if (job->style != TL_SHADOW_FADE || job->lower) {
        job->steepness = (int16_t)tl_min(128 * job->count / tl_ceil_px(strip->length), 128);
    }
    if (job->style == TL_SHADOW_PENUMBRA) {
        job->half_soft_base = tl_narrow((int64_t)strip->soft_base * (TL_FULL_HEIGHT / 2) / shadow->height);
        job->half_soft_slope = (int16_t)(strip->soft_slope / 4);
        job->weight = (uint16_t)(job->weight * 3 / 4);
        int32_t sample = (strip->soft_slope < 0 ? strip->highest : strip->lowest) * 128;
        softest = tl_min(softest, 2 * (job->half_soft_base + (sample * job->half_soft_slope >> 15)));
    } else if (job->style == TL_SHADOW_HARD) {
        softest = 0;
    }
    // Short rounds only thin a fading shadow where its curve is under a twentieth of the caster's height.
    job->soft_rounds = tl_rounds_for(tl_max(softest, job->pixel_depth), job->style == TL_SHADOW_FADE ? 6 : 9);
}

static void prepare(const tl_beam *beam, const tl_frame_shadow *shadow, const tl_frame_strip *strip,
                    strip_fields *f)
{
    const int64_t rise = tl_min64(strip->rise * TL_FIELD_ONE / shadow->height, STEEPEST);
    const int64_t growth = tl_round_shift(strip->growth, 30 - TL_FIELD_BITS);
    f->job = (tl_strip_job){0};
    take_curve(f, &strip->curve);
    find_fields(beam, shadow, strip, rise, growth, f);
    set_style(beam, shadow, strip, rise, growth, &f->job);
}

// Divides the fields by the cell's largest t, which leaves t itself a fraction near 1 that is quick to divide
// by.
static bool aim(strip_fields *f, int32_t cell)
{
    if (tl_field_in(f->edges[0], cell).at <= -f->margins[0] ||
        tl_field_in(f->edges[1], cell).at <= -f->margins[1] ||
        tl_field_in(f->edges[2], cell).at <= -f->margins[2] ||
        tl_field_in(f->depth, cell).at <= -f->margins[3]) {
        return false;
    }
    tl_strip_job *job = &f->job;
    for (int i = 0; i < 3; i++) {
        job->edges[i].center = tl_rim_ramp(tl_field_in(f->edges[i], cell)).center;
    }
    const tl_field t = tl_field_in(f->t, cell);
    const int64_t most_t = tl_max64(tl_field_size(t), TL_FIELD_ONE);
    const int64_t inverse = (TL_FIELD_ONE << INVERSE_BITS) / most_t;
    const int64_t fraction = inverse * TL_FRACTION >> 24; // with 6 bits more than a fraction
    job->t = tl_ramp_scaled(t, fraction, TL_FIELD_BITS + 6);
    job->t_rounds =
        tl_rounds_for(tl_max64(tl_field_least(t), f->least_t) * fraction >> (TL_FIELD_BITS + 6), 8);

    const tl_field along = tl_field_in(f->along, cell);
    const int64_t samples = inverse * job->count >> 17; // 128 for each, with 6 bits more
    const int64_t widest =
        tl_max64(tl_field_size(along) * samples >> (TL_FIELD_BITS + 6), (int64_t)job->count * 64);
    job->along_shift = (int16_t)tl_max(15 - tl_bit_length((uint64_t)widest), 0);
    job->along = tl_ramp_scaled(along, samples, TL_FIELD_BITS + 6 - job->along_shift);

    const tl_field ray = tl_field_in(f->ray, cell);
    const int64_t heights = inverse * TL_FULL_HEIGHT >> 24;
    const int ray_shift =
        tl_max(tl_bit_length((uint64_t)(tl_field_size(ray) * heights >> (TL_FIELD_BITS + 6))) - 15, 0);
    const int t_bits = tl_bit_length((uint64_t)(most_t >> TL_FIELD_BITS));
    if (t_bits + ray_shift > WIDEST_SHIFT) {
        return false;
    }
    job->ray_shift = (int16_t)ray_shift;
    job->ray = tl_ramp_scaled(ray, heights, TL_FIELD_BITS + 6 + ray_shift);
    job->depth_shift = (int16_t)(t_bits + ray_shift);
    job->depth_scale = (uint16_t)(most_t >> (TL_FIELD_BITS - 16 + t_bits));
    job->depth_limit = (int16_t)(fraction >> (6 + ray_shift));
    return true;
}

// Two strips that cross-fade each take their share of the light that was there before either.
static void draw_cell(tl_beam *beam, strip_fields *strips, uint32_t count, int32_t cell, tl_rows rows)
{
    const tl_patch *patch = beam->patch;
    const bool first = aim(&strips[0], cell);
    const bool second = count > 1 && aim(&strips[1], cell);
    if (!first && !second) {
        return;
    }
    uint16_t *visibility =
        tl_beam_visibility(beam, cell) + (ptrdiff_t)(rows.first - patch->rows.first) * TL_CELL;
    const uint16_t *before = visibility;
    if (first && second) {
        before = memcpy(patch->raster->spare, visibility, sizeof *visibility * TL_CELL * (size_t)rows.count);
    }
    if (first) {
        patch->kernels->strip(&strips[0].job, before, visibility, rows);
    }
    if (second) {
        patch->kernels->strip(&strips[1].job, before, visibility, rows);
    }
}

void tl_beam_meet_casters(tl_beam *beam)
{
    for (uint32_t i = 0; i < beam->light->cast_count; i++) {
        const tl_frame_shadow *shadow = &beam->light->casts[i];
        const tl_cells cells = tl_beam_cells_in(beam, shadow->box);
        if (!cells || shadow->owner == beam->owner) {
            continue;
        }
        strip_fields strips[2];
        prepare(beam, shadow, &shadow->strips[0], &strips[0]);
        if (shadow->strip_count > 1) {
            prepare(beam, shadow, &shadow->strips[1], &strips[1]);
        }
        const tl_rows rows = beam->sheet->upright
                                 ? beam->patch->rows
                                 : tl_patch_rows(beam->patch, shadow->box.top, shadow->box.bottom);
        for (tl_cells rest = rows.count > 0 ? cells : 0; rest; rest &= rest - 1) {
            draw_cell(beam, strips, shadow->strip_count, tl_first_cell(rest), rows);
        }
    }
}
