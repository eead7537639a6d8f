// Kernels for walls: their tops, their shadows and their glow.
#ifndef TL_RASTER_WALL_LANES_H
#define TL_RASTER_WALL_LANES_H

#include "raster/kernels/lanes.h"

static void raise_top(int16_t *top, uint16_t columns, int16_t value, int32_t rows)
{
    static const uint16_t bits[TL_CELL] = {1,   2,   4,    8,    16,   32,   64,    128,
                                           256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
    for (int32_t x = 0; x < TL_CELL; x += LANES) {
        lanes bit = lanes_and(lanes_splat(columns), lanes_load(bits + x));
        lanes chosen = lanes_greater(lanes_abs(bit), lanes_splat(0));
        for (int32_t y = 0; y < rows; y++) {
            int16_t *at = &top[y * TL_CELL + x];
            lanes old = lanes_load(at);
            lanes raised = value < 0 ? lanes_splat(value) : lanes_max(old, lanes_splat(value));
            lanes_store(at, lanes_select(chosen, raised, old));
        }
    }
}

typedef struct step_lanes {
    ramp_lanes aside, width, beyond;
} step_lanes;

static inline step_lanes step_columns(const tl_step_job *job, int32_t x)
{
    return (step_lanes){ramp_columns(job->aside, x), ramp_columns(job->width, x),
                        ramp_columns(job->beyond, x)};
}

// The share of the flame that is on one side of a corner, less a half. Two edges that share the corner get
// the same bits, so their shadows add up to exactly 1 across the seam.
SPECIALIZED lanes step_at(const tl_step_job *job, const step_lanes *ramps, lanes offset)
{
    enum {
        HALF = TL_EDGE_ONE / 2
    };
    lanes aside = ramp_at(ramps->aside, offset);
    // Before the corner the step is sharp, since the edge on its other side has no shadow there yet.
    if (job->begins) {
        lanes sharp =
            lanes_select(lanes_greater(lanes_max(aside, lanes_splat(-INT16_MAX)), lanes_splat(job->divide)),
                         lanes_splat(INT16_MAX), lanes_splat(-INT16_MAX));
        aside = lanes_select(lanes_greater(lanes_splat(0), ramp_at(ramps->beyond, offset)), sharp, aside);
    }
    if (!job->soft) {
        return lanes_clamp(aside, lanes_splat(-HALF), lanes_splat(HALF));
    }
    lanes width = lanes_max(ramp_at(ramps->width, offset), lanes_splat(job->least_width));
    aside = lanes_shift_signed(lanes_divide(aside, width, job->rounds), job->shift);
    // u (3 - u^2) / 2 is near the area of a disc that a straight edge uncovers.
    lanes u = lanes_shift_left(lanes_clamp(aside, lanes_splat(-HALF), lanes_splat(HALF)), 15 - TL_EDGE_BITS);
    lanes eased = lanes_mul_fraction(u, lanes_sub(lanes_splat(3 * 8192), lanes_mul_fraction(u, u)));
    return lanes_shift_signed(eased, 14 - TL_EDGE_BITS);
}

// Exact when `distance` is TL_EDGE_ONE or more.
static inline lanes times_edge(lanes value, lanes distance)
{
    distance = lanes_clamp(distance, lanes_splat(0), lanes_splat(TL_EDGE_ONE));
    return lanes_mul_fraction(lanes_shift_left(value, 14 - TL_EDGE_BITS), lanes_add(distance, distance));
}

static void wedge(const tl_wedge_job *shared, uint16_t *occlusion, tl_rows rows)
{
    const tl_wedge_job job = *shared;
    for (int32_t x = 0; x < TL_CELL; x += LANES) {
        const step_lanes first = step_columns(&job.steps[0], x);
        const step_lanes second = step_columns(&job.steps[1], x);
        const ramp_lanes behind = ramp_columns(job.behind, x);
        const ramp_lanes beyond[2] = {ramp_columns(job.beyond[0], x), ramp_columns(job.beyond[1], x)};
        const ramp_lanes tip = ramp_columns(job.tip, x);
        const ramp_lanes cap = ramp_columns(job.cap, x);
        for (int32_t y = 0; y < rows.count; y++) {
            const int32_t i = y * TL_CELL + x;
            const lanes offset = row_offset(rows, y);
            lanes cover =
                lanes_sub(step_at(&job.steps[0], &first, offset), step_at(&job.steps[1], &second, offset));
            cover = lanes_max(cover, lanes_splat(0));
            if (job.gated) {
                lanes past_first = ramp_at(beyond[0], offset);
                lanes past_second = ramp_at(beyond[1], offset);
                lanes gate = ramp_at(behind, offset);
                if (job.oblique) {
                    gate = lanes_min(gate, lanes_max(past_first, past_second));
                }
                cover = times_edge(cover, lanes_max(gate, lanes_min(past_first, past_second)));
            }
            if (job.ends) {
                cover = times_edge(cover, lanes_min(ramp_at(tip, offset), ramp_at(cap, offset)));
            }
            if (job.top) {
                cover = lanes_and(cover, lanes_greater(lanes_splat(job.height), lanes_load(job.top + i)));
            }
            lanes_store(occlusion + i, lanes_add_signed(lanes_load(occlusion + i), cover));
        }
    }
}

static void glow(const tl_glow_job *job, uint16_t *plane, tl_rows rows)
{
    const lanes strength = lanes_splat(job->strength);
    for (int32_t x = 0; x < TL_CELL; x += LANES) {
        const ramp_lanes depth = ramp_columns(job->depth, x);
        const ramp_lanes past[2] = {ramp_columns(job->past[0], x), ramp_columns(job->past[1], x)};
        const ramp_lanes inside = ramp_columns(job->inside, x);
        for (int32_t y = 0; y < rows.count; y++) {
            uint16_t *at = &plane[y * TL_CELL + x];
            const lanes offset = row_offset(rows, y);
            lanes distance = lanes_max(ramp_at(past[0], offset), ramp_at(past[1], offset));
            distance = lanes_max(distance, lanes_abs(ramp_at(depth, offset)));
            lanes left = lanes_sub_unsigned(lanes_splat((1 << TL_GLOW_BITS) - 1), distance);
            left = lanes_shift_left(left, 15 - TL_GLOW_BITS);
            lanes share = lanes_mul_fraction(strength, edge_fraction(ramp_at(inside, offset)));
            lanes_store(at,
                        lanes_max(lanes_load(at), lanes_mul_fraction(lanes_mul_fraction(left, left), share)));
        }
    }
}

static void settle(uint16_t *plane, const int16_t *top, int16_t tall, const uint16_t *glowing, tl_rows rows)
{
    for (int32_t i = 0; i < rows.count * TL_CELL; i += LANES) {
        lanes open = lanes_sub_unsigned(lanes_splat(TL_EDGE_ONE), lanes_load(plane + i));
        lanes visibility = lanes_shift_left(open, 15 - TL_EDGE_BITS);
        if (top) {
            lanes left = glowing ? lanes_load(glowing + i) : lanes_splat(0);
            visibility = lanes_select(lanes_greater(lanes_splat(tall), lanes_load(top + i)), visibility,
                                      lanes_mul_high(visibility, lanes_add(left, left)));
        }
        lanes_store(plane + i, visibility);
    }
}

static void keep(uint16_t *visibility, const int16_t *top, int16_t least, int16_t most, tl_rows rows)
{
    for (int32_t i = 0; i < rows.count * TL_CELL; i += LANES) {
        lanes height = lanes_load(top + i);
        lanes outside =
            lanes_or(lanes_greater(lanes_splat(least), height), lanes_greater(height, lanes_splat(most)));
        lanes_store(visibility + i, lanes_select(outside, lanes_splat(0), lanes_load(visibility + i)));
    }
}

#endif
