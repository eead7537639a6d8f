// The kernel for a caster's shadow. It goes from the pixel to the curve, which gives the picture of the
// paper's triangle strip with no triangles to set up.
#ifndef TL_RASTER_STRIP_LANES_H
#define TL_RASTER_STRIP_LANES_H

#include "raster/kernels/lanes.h"

enum {
    SAMPLE_BITS = 7,
    HARD_ROUNDS = 9,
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

SPECIALIZED void strip_variant(const tl_strip_job *job, const uint16_t *before, uint16_t *visibility,
                               tl_rows rows, tl_shadow_style style, bool gaps)
{
    const lanes_table upper = lanes_table_load(job->upper, job->count);
    const lanes_table lower = gaps ? lanes_table_load(job->lower, job->count) : upper;
    const lanes middle = lanes_splat((job->count - 1) << (SAMPLE_BITS - 1));
    const lanes last = lanes_splat(((job->count - 1) << SAMPLE_BITS) - 1);
    for (int32_t x = 0; x < TL_CELL; x += LANES) {
        const ramp_lanes ts = ramp_columns(job->t, x);
        const ramp_lanes alongs = ramp_columns(job->along, x);
        const ramp_lanes rays = ramp_columns(job->ray, x);
        const ramp_lanes edges[3] = {ramp_columns(job->edges[0], x), ramp_columns(job->edges[1], x),
                                     ramp_columns(job->edges[2], x)};
        for (int32_t y = 0; y < rows.count; y++) {
            const lanes offset = row_offset(rows, y);
            lanes inside = lanes_min(ramp_at(edges[1], offset), ramp_at(edges[2], offset));
            inside = edge_fraction(lanes_min(inside, ramp_at(edges[0], offset)));
            if (lanes_known_zero(inside)) {
                continue;
            }
            const lanes t = ramp_at(ts, offset);
            const lanes ray = ramp_at(rays, offset);
            lanes place = lanes_divide(ramp_at(alongs, offset), t, job->t_rounds);
            place = lanes_add_signed(lanes_shift_signed(place, job->along_shift), middle);
            place = lanes_clamp(place, lanes_splat(0), last);

            sampled top = sample_curve(&upper, place);
            lanes occlusion = occlusion_of(job, style, top, depth_below(job, top.height, t, ray));
            if (gaps) {
                sampled under = sample_curve(&lower, place);
                lanes gap = lanes_divide(depth_below(job, under.height, t, ray),
                                         pixel_depth(job, under.change), HARD_ROUNDS);
                occlusion = lanes_sub(occlusion, lanes_mul_fraction(occlusion, gap));
            }
            occlusion = lanes_mul_fraction(occlusion, inside);
            occlusion = lanes_mul_high(lanes_add(occlusion, occlusion), lanes_splat(job->weight));
            const int32_t i = y * TL_CELL + x;
            lanes taken = lanes_mul_high(lanes_load(before + i), occlusion);
            lanes_store(visibility + i, lanes_sub_unsigned(lanes_load(visibility + i), taken));
        }
    }
}

static void strip(const tl_strip_job *shared, const uint16_t *before, uint16_t *visibility, tl_rows rows)
{
    // A copy tells the compiler that stores to the plane leave the job alone.
    const tl_strip_job job = *shared;
    if (job.lower) {
        strip_variant(&job, before, visibility, rows, job.style, true);
    } else if (job.style == TL_SHADOW_FADE) {
        strip_variant(&job, before, visibility, rows, TL_SHADOW_FADE, false);
    } else {
        strip_variant(&job, before, visibility, rows, job.style, false);
    }
}

#endif
