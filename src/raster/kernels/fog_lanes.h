// Kernels for fog. The lattice is interpolated along its rows once, and then only down the columns.
#ifndef TL_RASTER_FOG_LANES_H
#define TL_RASTER_FOG_LANES_H

#include "raster/kernels/lanes.h"

static inline void spread_line(int16_t *line, const int16_t ends[2], lanes fraction)
{
    lanes_store(
        line, lanes_add(lanes_splat(ends[0]), lanes_mul_fraction(lanes_splat(ends[1] - ends[0]), fraction)));
}

static void spread(const tl_fog_corners *corners, int16_t start, int16_t step, const tl_fog_lines *lines,
                   int32_t column)
{
    static const int16_t counting[TL_CELL] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const tl_fog_lines to = *lines;
    const tl_fog_corners from = *corners;
    for (int32_t x = 0; x < TL_CELL; x += LANES) {
        // Past the end of the piece this wraps, in columns that the next piece overwrites.
        lanes fraction =
            lanes_add(lanes_splat(start), lanes_mul_low(lanes_load(counting + x), lanes_splat(step)));
        spread_line(to.cover[0] + column + x, &from.cover[0], fraction);
        spread_line(to.cover[1] + column + x, &from.cover[2], fraction);
        spread_line(to.shade[0] + column + x, &from.shade[0], fraction);
        spread_line(to.shade[1] + column + x, &from.shade[2], fraction);
    }
}

SPECIALIZED lanes fog_channel(lanes pixel, lanes through, lanes shade, lanes color, const uint16_t *light,
                              lanes threshold)
{
    lanes added = lanes_mul_high(shade, color);
    if (light) {
        added = times_light(added, light);
        added = lanes_add(added, added);
        added = lanes_add_unsigned(added, added);
    }
    return lanes_add_unsigned(lanes_add(lanes_mul_high(pixel, through), threshold), added);
}

static inline lanes inside_sides(const tl_ramp sides[4], int32_t x, lanes offset)
{
    lanes inside = lanes_splat(TL_EDGE_ONE);
    for (int side = 0; side < 4; side++) {
        inside = lanes_min(inside, ramp_at(ramp_columns(sides[side], x), offset));
    }
    return edge_fraction(inside);
}

SPECIALIZED void fog_variant(const tl_fog_job *job, tl_pixels pixels, int32_t cells, tl_rows rows, bool lit,
                             bool cut)
{
    const channels color = {lanes_splat(job->color[0]), lanes_splat(job->color[1]),
                            lanes_splat(job->color[2]), lanes_splat(0xFF00)};
    for (int32_t x = 0; x < cells * TL_CELL; x += LANES) {
        const lanes top_cover = lanes_load(job->lines.cover[0] + x);
        const lanes top_shade = lanes_load(job->lines.shade[0] + x);
        const lanes more_cover = lanes_sub(lanes_load(job->lines.cover[1] + x), top_cover);
        const lanes more_shade = lanes_sub(lanes_load(job->lines.shade[1] + x), top_shade);
        lanes fraction = lanes_splat(job->start);
        for (int32_t y = 0; y < rows.count; y++) {
            lanes cover = lanes_add(top_cover, lanes_mul_fraction(more_cover, fraction));
            lanes shade = lanes_add(top_shade, lanes_mul_fraction(more_shade, fraction));
            fraction = lanes_add(fraction, lanes_splat(job->step));
            if (cut) {
                lanes inside = inside_sides(job->sides, x, row_offset(rows, y));
                cover = lanes_mul_fraction(cover, inside);
                shade = lanes_mul_fraction(shade, inside);
            }
            const lanes through = lanes_sub(lanes_splat(0xFFFF), lanes_add(cover, cover));
            const lanes threshold = threshold_at(job->thresholds, x % TL_CELL, rows.first + y);
            const uint16_t *light = lit ? &job->light[y * TL_LIGHT_ROW + x] : NULL;
            shade = lanes_add(shade, shade);
            uint32_t *at = pixels.first + y * pixels.stride + x;
            channels c = load_high(at);
            c.r = fog_channel(c.r, through, shade, color.r, light, threshold);
            c.g = fog_channel(c.g, through, shade, color.g, lit ? &light[TL_CELL] : NULL, threshold);
            c.b =
                fog_channel(c.b, through, shade, color.b, lit ? &light[TL_CELL + TL_CELL] : NULL, threshold);
            c.a = color.a;
            store_high(at, c);
        }
    }
}

static void fog(const tl_fog_job *shared, tl_pixels pixels, int32_t cells, tl_rows rows)
{
    const tl_fog_job job = *shared;
    if (job.sides) {
        fog_variant(&job, pixels, 1, rows, job.light, true);
    } else if (job.light) {
        fog_variant(&job, pixels, 1, rows, true, false);
    } else {
        fog_variant(&job, pixels, cells, rows, false, false);
    }
}

#endif
