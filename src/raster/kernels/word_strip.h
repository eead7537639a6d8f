// A caster's shadow on a CPU with no vectors, which can afford to decide pixel by pixel what to skip.
#ifndef TL_RASTER_WORD_STRIP_H
#define TL_RASTER_WORD_STRIP_H

#include "raster/kernels/strip_lanes.h"
#include "raster/kernels/word.h"

// The occlusion at a pixel that is `inside` the strip's sides by some fraction.
static inline lanes occlusion_at(const tl_strip_job *job, lanes t, lanes along, lanes ray, lanes inside)
{
    const int32_t last = ((job->count - 1) << SAMPLE_BITS) - 1;
    const lanes place =
        tl_clamp((lanes_divide(along, t, job->t_rounds) >> job->along_shift) + ((last + 1) >> 1), 0, last);
    const sampled top = sample_curve(&(lanes_table){job->upper}, place);
    const lanes depth = depth_below(job, top.height, t, ray);
    if (depth == 0) {
        return 0;
    }
    if (job->lower) {
        const sampled under = sample_curve(&(lanes_table){job->lower}, place);
        const lanes gap =
            lanes_divide(depth_below(job, under.height, t, ray), pixel_depth(job, under.change), HARD_ROUNDS);
        inside -= lanes_mul_fraction(inside, gap);
    }
    return lanes_mul_fraction(occlusion_of(job, job->style, top, depth), inside);
}

// Finds how far inside the strip's sides each row of a column is, up to TL_EDGE_ONE. False if none is.
static inline bool column_inside(const tl_strip_job *job, int32_t x, tl_rows rows, int16_t inside[TL_CELL])
{
    int32_t edges[3];
    int32_t steps[3];
    for (int i = 0; i < 3; i++) {
        steps[i] = job->edges[i].down / TL_CELL;
        edges[i] = lanes_add_signed(ramp_columns(job->edges[i], x).middle,
                                    steps[i] * (2 * rows.first - (TL_CELL - 1)) >> 1);
        if (edges[i] <= 0 && edges[i] + steps[i] * (rows.count - 1) <= 0) {
            return false;
        }
    }
    for (int32_t y = 0; y < rows.count; y++) {
        const int32_t least =
            tl_min(tl_min(edges[0] + y * steps[0], edges[1] + y * steps[1]), edges[2] + y * steps[2]);
        inside[y] = (int16_t)SATURATE(least, TL_EDGE_BITS + 1);
    }
    return true;
}

static void word_strip(const tl_strip_job *shared, const uint16_t *before, uint16_t *visibility, tl_rows rows)
{
    tl_strip_job job = *shared;
    if (is_usual(&job)) {
        job.t_rounds = USUAL_T_ROUNDS;
        job.soft_rounds = USUAL_SOFT_ROUNDS;
    }
    for (int32_t x = 0; x < TL_CELL; x++) {
        int16_t inside[TL_CELL];
        if (!column_inside(&job, x, rows, inside)) {
            continue;
        }
        const ramp_lanes ts = ramp_columns(job.t, x);
        const ramp_lanes alongs = ramp_columns(job.along, x);
        const ramp_lanes rays = ramp_columns(job.ray, x);
        for (int32_t y = 0; y < rows.count; y++) {
            if (inside[y] == 0) {
                continue;
            }
            const lanes offset = row_offset(rows, y);
            const lanes occlusion =
                occlusion_at(&job, ramp_at(ts, offset), ramp_at(alongs, offset), ramp_at(rays, offset),
                             SATURATE(inside[y] << (15 - TL_EDGE_BITS), 15));
            const uint32_t share = as_unsigned(2 * occlusion) * job.weight >> 16;
            const int32_t i = y * TL_CELL + x;
            visibility[i] = (uint16_t)SATURATE(visibility[i] - (int32_t)(before[i] * share >> 16), 16);
        }
    }
}

#endif
