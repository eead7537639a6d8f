// Fog on a CPU with no vectors. A value that is linear along a row or a column is kept with 15 more bits, so
// that the next takes one addition.
#ifndef TL_RASTER_WORD_FOG_H
#define TL_RASTER_WORD_FOG_H

#include "raster/kernels/fog_lanes.h"
#include "raster/kernels/word.h"

typedef struct stepper {
    uint32_t value, step;
} stepper;

static inline stepper stepper_between(int32_t from, int32_t to, int32_t start, int32_t step)
{
    return (stepper){(uint32_t)(from * 32768 + 0x4000) + (uint32_t)((to - from) * start),
                     (uint32_t)((to - from) * step)};
}

TL_INLINED uint32_t take_step(stepper *s)
{
    const uint32_t value = s->value;
    s->value += s->step;
    return value >> 15;
}

TL_APART static void spread_pair(int16_t *cover, int16_t *shade, stepper covers, stepper shades,
                                 int32_t count)
{
    for (const int16_t *end = cover + count; cover < end;) {
        *cover++ = (int16_t)take_step(&covers);
        *shade++ = (int16_t)take_step(&shades);
    }
}

// It stops at the end of each piece, since the next one overwrites the rest.
static void word_spread(const tl_fog_piece *pieces, int32_t count, const tl_fog_lines *lines)
{
    for (const tl_fog_piece *piece = pieces; piece < pieces + count; piece++) {
        const int32_t columns =
            piece + 1 < pieces + count ? tl_min(piece[1].column - piece->column, TL_CELL) : TL_CELL;
        for (int line = 0; line < 2; line++) {
            const tl_frame_fog_sample *ends = piece->samples[line];
            spread_pair(lines->cover[line] + piece->column, lines->shade[line] + piece->column,
                        stepper_between(ends[0].cover, ends[1].cover, piece->start, piece->step),
                        stepper_between(ends[0].shade, ends[1].shade, piece->start, piece->step), columns);
        }
    }
}

// `through` and `added` have 16 bits of fraction.
TL_INLINED void veil_channel(uint8_t *channel, uint32_t through, uint32_t added)
{
    *channel = (uint8_t)SATURATE((int32_t)(*channel * through + added) >> 16, 8);
}

// `color` is times 2, and `threshold` times 256.
static inline uint32_t lit_fog(uint32_t shade, uint32_t color, uint16_t light, uint32_t threshold)
{
    return ((shade * color >> 8) * (uint32_t)tl_min(light, BRIGHTEST) >> 13 << 10) + threshold;
}

static void word_fog(const tl_fog_job *job, tl_pixels pixels, tl_rows rows)
{
    if (job->sides || !job->light || !job->thresholds->even) {
        fog_variant(job, pixels, rows, job->light, job->sides);
        return;
    }
    const uint32_t color[3] = {job->color[0] >> 7U, job->color[1] >> 7U, job->color[2] >> 7U};
    const uint32_t threshold = (uint32_t)job->thresholds->rows[0][0] << 8;
    const int32_t start = job->start + job->skipped * job->step;
    for (int32_t x = 0; x < TL_CELL; x++) {
        stepper covers = stepper_between(job->lines.cover[0][x], job->lines.cover[1][x], start, job->step);
        stepper shades = stepper_between(job->lines.shade[0][x], job->lines.shade[1][x], start, job->step);
        const uint16_t *light = job->light + x;
        for (int32_t y = 0; y < rows.count; y++) {
            uint8_t *pixel = (uint8_t *)(pixels.first + y * pixels.stride + x);
            const uint32_t through = 0xFFFF - 2 * take_step(&covers);
            const uint32_t shade = take_step(&shades);
            TL_UNROLLED
            for (int c = 0; c < 3; c++) {
                veil_channel(&pixel[byte_of(RED - c)], through,
                             lit_fog(shade, color[c], light[y * TL_LIGHT_ROW + c * TL_CELL], threshold));
            }
            pixel[byte_of(ALPHA)] = 255;
        }
    }
}

// The first row to draw, and the rounding of down_column.
typedef struct haze_rows {
    int32_t start, step, skipped;
} haze_rows;

static inline int32_t clear_of_wrapping(int16_t value)
{
    return (uint32_t)(value - TL_CELL) <= TL_FRACTION - 2 * TL_CELL ? value
           : value < TL_CELL                                        ? TL_CELL
                                                                    : TL_FRACTION - TL_CELL;
}

// The steps of down_column, which never leave 16 bits, times `unit` / 2.
static inline stepper haze_stepper(haze_rows rows, int32_t top, int32_t bottom, int32_t scale, uint32_t unit,
                                   uint32_t base)
{
    const int32_t first = lanes_mul_fraction(top, scale);
    const int32_t more = lanes_mul_fraction(bottom, scale) - first;
    const int32_t step = lanes_mul_fraction(more, rows.step);
    const int32_t value = first + lanes_mul_fraction(more, rows.start) + step * rows.skipped;
    return (stepper){(uint32_t)value * unit + base, (uint32_t)step * unit};
}

SPECIALIZED void haze_variant(const tl_fog_job *job, tl_pixels pixels, int32_t cells, int32_t count,
                              bool grey)
{
    const haze_rows rows = {job->start, job->step, job->skipped};
    const tl_fog_lines lines = job->lines;
    const int32_t scale[3] = {job->color[0] / 2, job->color[1] / 2, job->color[2] / 2};
    const ptrdiff_t stride = 4 * pixels.stride;
    for (int32_t x = 0; x < cells * TL_CELL; x++) {
        stepper through = haze_stepper(rows, clear_of_wrapping(lines.cover[0][x]),
                                       clear_of_wrapping(lines.cover[1][x]), -TL_FRACTION, 2, 0x10000);
        const int32_t top = clear_of_wrapping(lines.shade[0][x]);
        const int32_t bottom = clear_of_wrapping(lines.shade[1][x]);
        stepper added[3];
        TL_UNROLLED
        for (int c = 0; c < 3; c++) {
            added[c] = haze_stepper(rows, top, bottom, scale[c], 512, 0x8000);
        }
        uint8_t *pixel = (uint8_t *)(pixels.first + x);
        for (const uint8_t *last = pixel + (count - 1) * stride;; pixel += stride) {
            TL_UNROLLED
            for (int c = 0; c < 3; c++) {
                veil_channel(&pixel[byte_of(RED - c)], through.value, added[grey ? 0 : c].value);
            }
            TL_UNROLLED
            for (int c = 0; c < 3; c++) {
                added[c].value += added[c].step;
            }
            through.value += through.step;
            pixel[byte_of(ALPHA)] = 255;
            if (pixel == last) {
                break;
            }
        }
    }
}

static void word_haze(const tl_fog_job *job, tl_pixels pixels, int32_t cells, int32_t rows)
{
    if (job->color[0] == job->color[1] && job->color[0] == job->color[2]) {
        haze_variant(job, pixels, cells, rows, true);
    } else {
        haze_variant(job, pixels, cells, rows, false);
    }
}

#endif
