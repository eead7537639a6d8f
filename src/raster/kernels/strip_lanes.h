// The kernel for a caster's shadow. It goes from the pixel to the curve, which gives the picture of the
// paper's triangle strip with no triangles to set up.
#ifndef TL_RASTER_STRIP_LANES_H
#define TL_RASTER_STRIP_LANES_H

#include "raster/kernels/lanes.h"

enum {
    SAMPLE_BITS = 7,
    HARD_ROUNDS = 9,
    USUAL_T_ROUNDS = 3,
    USUAL_SOFT_ROUNDS = 6,
};

// What a curve holds at some places.
typedef struct sampled {
    lanes height; // of TL_FULL_HEIGHT
    lanes change; // to the next sample, of 255
} sampled;

SPECIALIZED sampled sample_curve(const lanes_table *curve, lanes place)
{
    lanes pair = lanes_lookup_pair(curve, lanes_shift_right(place, SAMPLE_BITS));
    lanes first = lanes_and(pair, lanes_splat(0xFF));
    lanes change = lanes_sub(lanes_shift_right(pair, 8), first);
    lanes between = lanes_and(place, lanes_splat((1 << SAMPLE_BITS) - 1));
    return (sampled){lanes_add(lanes_shift_left(first, SAMPLE_BITS), lanes_mul_low(change, between)), change};
}

// t times how far the ray passes below a height, or 0 where it passes above.
SPECIALIZED lanes depth_below(const tl_strip_job *job, lanes height, lanes t, lanes ray)
{
    lanes depth = lanes_sub_signed(lanes_shift_signed(lanes_mul_fraction(t, height), job->ray_shift), ray);
    depth = lanes_clamp(depth, lanes_splat(0), lanes_splat(job->depth_limit));
    return lanes_mul_high(lanes_shift_left(depth, job->depth_shift), lanes_splat(job->depth_scale));
}

// The depth that one pixel of the floor spans, over which an edge is smoothed.
SPECIALIZED lanes pixel_depth(const tl_strip_job *job, lanes change)
{
    return lanes_add_signed(lanes_splat(job->pixel_depth),
                            lanes_mul_low(lanes_abs(change), lanes_splat(job->steepness)));
}

SPECIALIZED lanes occlusion_of(const tl_strip_job *job, tl_shadow_style style, sampled top, lanes depth)
{
    if (style == TL_SHADOW_FADE) {
        lanes rise =
            lanes_divide(depth, lanes_max(top.height, lanes_splat(job->pixel_depth)), job->soft_rounds);
        lanes tip = lanes_shift_left(lanes_min(depth, lanes_splat(job->pixel_depth)), job->tip_shift);
        return lanes_add_signed(lanes_mul_fraction(rise, lanes_splat(TL_FRACTION - TL_TIP_OCCLUSION)),
                                lanes_mul_high(tip, lanes_splat(job->tip_scale)));
    }
    lanes soft = pixel_depth(job, top.change);
    if (style == TL_SHADOW_PENUMBRA) {
        lanes half = lanes_add_signed(lanes_splat(job->half_soft_base),
                                      lanes_mul_fraction(top.height, lanes_splat(job->half_soft_slope)));
        soft = lanes_max(soft, lanes_min(top.height, lanes_add_signed(half, half)));
    }
    return lanes_divide(depth, soft, job->soft_rounds);
}

// What is known of some columns, row by row. A pixel's arithmetic is one long chain, so it is done in short
// passes, in which a CPU can work on several rows at once.
typedef struct strip_rows {
    int32_t first, end; // the rows that the strip touches
    lanes inside[TL_CELL], place[TL_CELL], depth[TL_CELL];
    sampled top[TL_CELL];
} strip_rows;

SPECIALIZED void find_inside(const tl_strip_job *job, int32_t x, tl_rows rows, strip_rows *found)
{
    lanes edges[3];
    lanes steps[3];
    for (int i = 0; i < 3; i++) {
        const int32_t step = job->edges[i].down / TL_CELL;
        steps[i] = lanes_splat(step);
        edges[i] = lanes_add_signed(ramp_columns(job->edges[i], x).middle,
                                    lanes_splat(step * (2 * rows.first - (TL_CELL - 1)) >> 1));
    }
    found->first = rows.count;
    found->end = 0;
    for (int32_t y = 0; y < rows.count; y++) {
        found->inside[y] = edge_fraction(lanes_min(lanes_min(edges[0], edges[1]), edges[2]));
        const bool idle = lanes_known_zero(found->inside[y]);
        found->first = idle || found->first < y ? found->first : y;
        found->end = idle ? found->end : y + 1;
        for (int i = 0; i < 3; i++) {
            edges[i] = lanes_add_signed(edges[i], steps[i]);
        }
    }
}

SPECIALIZED void find_places(const tl_strip_job *job, int32_t x, tl_rows rows, strip_rows *found)
{
    const lanes middle = lanes_splat((job->count - 1) << (SAMPLE_BITS - 1));
    const lanes last = lanes_splat(((job->count - 1) << SAMPLE_BITS) - 1);
    const ramp_lanes ts = ramp_columns(job->t, x);
    const ramp_lanes alongs = ramp_columns(job->along, x);
    for (int32_t y = found->first; y < found->end; y++) {
        const lanes offset = row_offset(rows, y);
        lanes place = lanes_divide(ramp_at(alongs, offset), ramp_at(ts, offset), job->t_rounds);
        place = lanes_add_signed(lanes_shift_signed(place, job->along_shift), middle);
        found->place[y] = lanes_clamp(place, lanes_splat(0), last);
    }
}

SPECIALIZED void find_depths(const tl_strip_job *job, const uint8_t *samples, int32_t x, tl_rows rows,
                             strip_rows *found)
{
    const lanes_table curve = lanes_table_load(samples, job->count);
    const ramp_lanes ts = ramp_columns(job->t, x);
    const ramp_lanes rays = ramp_columns(job->ray, x);
    for (int32_t y = found->first; y < found->end; y++) {
        const lanes offset = row_offset(rows, y);
        found->top[y] = sample_curve(&curve, found->place[y]);
        found->depth[y] = depth_below(job, found->top[y].height, ramp_at(ts, offset), ramp_at(rays, offset));
    }
}

SPECIALIZED void strip_variant(const tl_strip_job *job, const uint16_t *before, uint16_t *visibility,
                               tl_rows rows, tl_shadow_style style, bool gaps)
{
    for (int32_t x = 0; x < TL_CELL; x += LANES) {
        strip_rows found;
        find_inside(job, x, rows, &found);
        find_places(job, x, rows, &found);
        if (gaps) {
            find_depths(job, job->lower, x, rows, &found);
            for (int32_t y = found.first; y < found.end; y++) {
                const lanes gap =
                    lanes_divide(found.depth[y], pixel_depth(job, found.top[y].change), HARD_ROUNDS);
                found.inside[y] = lanes_sub(found.inside[y], lanes_mul_fraction(found.inside[y], gap));
            }
        }
        find_depths(job, job->upper, x, rows, &found);
        for (int32_t y = found.first; y < found.end; y++) {
            lanes occlusion =
                lanes_mul_fraction(occlusion_of(job, style, found.top[y], found.depth[y]), found.inside[y]);
            occlusion = lanes_mul_high(lanes_add(occlusion, occlusion), lanes_splat(job->weight));
            const int32_t i = y * TL_CELL + x;
            lanes_store(visibility + i,
                        lanes_sub_unsigned(lanes_load(visibility + i),
                                           lanes_mul_high(lanes_load(before + i), occlusion)));
        }
    }
}

static inline bool is_usual(const tl_strip_job *job)
{
    return job->style == TL_SHADOW_FADE && !job->lower && job->count <= TL_SHORT_CURVE &&
           job->t_rounds <= USUAL_T_ROUNDS && job->soft_rounds <= USUAL_SOFT_ROUNDS;
}

static inline void strip(const tl_strip_job *shared, const uint16_t *before, uint16_t *visibility,
                         tl_rows rows)
{
    // A copy tells the compiler that stores to the plane leave the job alone, and which fields are constant.
    tl_strip_job job = *shared;
    if (is_usual(&job)) {
        job.t_rounds = USUAL_T_ROUNDS;
        job.soft_rounds = USUAL_SOFT_ROUNDS;
        strip_variant(&job, before, visibility, rows, TL_SHADOW_FADE, false);
    } else {
        strip_variant(&job, before, visibility, rows, job.style, job.lower);
    }
}

#endif
