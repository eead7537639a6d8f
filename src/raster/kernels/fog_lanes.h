// Kernels for fog. The lattice is interpolated along its rows once, and then only down the columns.
#ifndef TL_RASTER_FOG_LANES_H
#define TL_RASTER_FOG_LANES_H

#include "raster/kernels/lanes.h"

static inline void spread_line(int16_t *line, int16_t left, int16_t right, lanes fraction)
{
    const lanes first = lanes_splat(left);
    lanes_store(line, lanes_add(first, lanes_mul_fraction(lanes_sub(lanes_splat(right), first), fraction)));
}

static inline void spread(const tl_fog_piece *pieces, int32_t count, const tl_fog_lines *lines)
{
    static const int16_t counting[TL_CELL] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const tl_fog_lines to = *lines;
    for (int32_t i = 0; i < count; i++) {
        const tl_fog_piece piece = pieces[i];
        for (int32_t x = 0; x < TL_CELL; x += LANES) {
            // Past the end of the piece this wraps, in columns that the next piece overwrites.
            lanes fraction = lanes_add(lanes_splat(piece.start),
                                       lanes_mul_low(lanes_load(counting + x), lanes_splat(piece.step)));
            for (int line = 0; line < 2; line++) {
                const tl_frame_fog_sample *ends = piece.samples[line];
                spread_line(to.cover[line] + piece.column + x, ends[0].cover, ends[1].cover, fraction);
                spread_line(to.shade[line] + piece.column + x, ends[0].shade, ends[1].shade, fraction);
            }
        }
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

SPECIALIZED void fog_variant(const tl_fog_job *job, tl_pixels pixels, tl_rows rows, bool lit, bool cut)
{
    const channels color = {lanes_splat(job->color[0]), lanes_splat(job->color[1]),
                            lanes_splat(job->color[2]), lanes_splat(0xFF00)};
    for (int32_t x = 0; x < TL_CELL; x += LANES) {
        const lanes top_cover = lanes_load(job->lines.cover[0] + x);
        const lanes top_shade = lanes_load(job->lines.shade[0] + x);
        const lanes more_cover = lanes_sub(lanes_load(job->lines.cover[1] + x), top_cover);
        const lanes more_shade = lanes_sub(lanes_load(job->lines.shade[1] + x), top_shade);
        lanes fraction = lanes_splat(job->start + job->skipped * job->step);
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
            const lanes threshold = threshold_at(job->thresholds, x, rows.first + y);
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

static inline void fog(const tl_fog_job *shared, tl_pixels pixels, tl_rows rows)
{
    const tl_fog_job job = *shared;
    if (job.light && !job.sides) {
        fog_variant(&job, pixels, rows, true, false);
    } else {
        fog_variant(&job, pixels, rows, job.light, job.sides);
    }
}

// Something that changes by the same amount from each row to the next, with wrapping arithmetic.
typedef struct stepping {
    lanes value, step;
} stepping;

// The rounded steps drift by up to 8 in a cell, so the ends keep that far from wrapping.
static inline stepping down_column(const tl_fog_job *job, lanes top, lanes bottom, lanes scale, int32_t base)
{
    const lanes least = lanes_splat(TL_CELL);
    const lanes most = lanes_splat(TL_FRACTION - TL_CELL);
    top = lanes_mul_fraction(lanes_clamp(top, least, most), scale);
    const lanes more = lanes_sub(lanes_mul_fraction(lanes_clamp(bottom, least, most), scale), top);
    const lanes step = lanes_mul_fraction(more, lanes_splat(job->step));
    lanes value = lanes_add(top, lanes_mul_fraction(more, lanes_splat(job->start)));
    value = lanes_add(value, lanes_mul_low(step, lanes_splat(job->skipped)));
    return (stepping){lanes_add(lanes_add(value, value), lanes_splat(base)), lanes_add(step, step)};
}

// One value for the 0xGGBB half of each pixel and one for its 0xAARR half, in the order of memory.
static inline void by_halves(stepping halves[2], stepping gb, stepping ar)
{
    lanes values[2];
    lanes steps[2];
    lanes_store_pixels(values, gb.value, ar.value);
    lanes_store_pixels(steps, gb.step, ar.step);
    for (int i = 0; i < 2; i++) {
        halves[i] = (stepping){lanes_load(&values[i]), lanes_load(&steps[i])};
    }
}

static inline lanes next_row(stepping *s)
{
    const lanes value = s->value;
    s->value = lanes_add(value, s->step);
    return value;
}

// It leaves pixels in their order in memory, and treats the high and the low bytes of their halves.
static inline void haze(const tl_fog_job *shared, tl_pixels pixels, int32_t cells, int32_t rows)
{
    const tl_fog_job job = *shared;
    const lanes high = lanes_splat(0xFF00);
    for (int32_t x = 0; x < cells * TL_CELL; x += LANES) {
        const stepping rest = down_column(&job, lanes_load(job.lines.cover[0] + x),
                                          lanes_load(job.lines.cover[1] + x), lanes_splat(-TL_FRACTION), 0);
        stepping colors[3];
        for (int c = 0; c < 3; c++) {
            colors[c] = down_column(&job, lanes_load(job.lines.shade[0] + x),
                                    lanes_load(job.lines.shade[1] + x), lanes_splat(job.color[c] / 2), 128);
        }
        stepping through[2];
        stepping low_added[2];
        stepping high_added[2];
        by_halves(through, rest, rest);
        by_halves(low_added, colors[2], colors[0]);
        by_halves(high_added, colors[1], (stepping){high, lanes_splat(0)});
        uint8_t *row = (uint8_t *)(pixels.first + x);
        for (int32_t y = 0; y < rows; y++, row += 4 * pixels.stride) {
            for (size_t i = 0; i < 2; i++) {
                const lanes bytes = lanes_load(row + i * sizeof(lanes));
                const lanes share = next_row(&through[i]);
                lanes lows = lanes_add_unsigned(lanes_mul_high(lanes_shift_left(bytes, 8), share),
                                                next_row(&low_added[i]));
                lanes highs = lanes_add_unsigned(lanes_mul_high(lanes_and(bytes, high), share),
                                                 next_row(&high_added[i]));
                lanes_store(row + i * sizeof(lanes),
                            lanes_or(lanes_and(highs, high), lanes_shift_right(lows, 8)));
            }
        }
    }
}

#endif
