// Adding a light, and multiplying pixels by it, on a CPU with no vectors.
#ifndef TL_RASTER_WORD_LIGHT_H
#define TL_RASTER_WORD_LIGHT_H

#include "raster/kernels/light_lanes.h"
#include "raster/kernels/pixel_lanes.h"
#include "raster/kernels/word.h"

TL_INLINED uint32_t smooth_falloff(int32_t column, int32_t row)
{
    const uint32_t rest = (uint32_t)SATURATE(column - row, 16);
    return rest * rest >> 16;
}

// The first light in a cell, which cannot saturate.
typedef struct first_light {
    const uint16_t *columns, *rows, *visibility;
    int32_t color[3];
    int32_t start[3]; // the ambient light and a half, with 15 more bits
} first_light;

SPECIALIZED void shine_first(const first_light *shared, uint16_t *light, int32_t count, bool shadowed)
{
    const first_light job = *shared;
    for (int32_t y = 0; y < count; y++, light += TL_LIGHT_ROW) {
        const int32_t row = job.rows[y];
        TL_UNROLLED
        for (int x = 0; x < TL_CELL; x++) {
            const uint32_t falloff = smooth_falloff(job.columns[x], row);
            const int32_t weight =
                (int32_t)(shadowed ? falloff * job.visibility[y * TL_CELL + x] >> 16 : falloff >> 1);
            light[x] = (uint16_t)((weight * job.color[0] + job.start[0]) >> 15);
            light[x + TL_CELL] = (uint16_t)((weight * job.color[1] + job.start[1]) >> 15);
            light[x + 2 * TL_CELL] = (uint16_t)((weight * job.color[2] + job.start[2]) >> 15);
        }
    }
}

TL_APART static void shine_in_the_open(const first_light *job, uint16_t *light, int32_t rows)
{
    shine_first(job, light, rows, false);
}

TL_INLINED void add_weight(uint16_t *light, int32_t weight, int32_t color)
{
    *light = (uint16_t)SATURATE(*light + ((weight * color + 0x4000) >> 15), 15);
}

static void shine_row(const uint16_t *columns, int32_t row, const int32_t color[3],
                      const uint16_t *visibility, uint16_t *light)
{
    for (int x = 0; x < TL_CELL; x++) {
        const uint32_t seen = visibility ? visibility[x] : TL_VISIBLE;
        const int32_t weight = (int32_t)(smooth_falloff(columns[x], row) * seen >> 16);
        add_weight(&light[x], weight, color[0]);
        add_weight(&light[x + TL_CELL], weight, color[1]);
        add_weight(&light[x + 2 * TL_CELL], weight, color[2]);
    }
}

// The square of a ramp at a column. Beyond a radius it is capped, so that saturation changes nothing.
static inline int32_t part_at(tl_ramp ramp, int32_t x)
{
    const int32_t radii = ramp.center + lanes_mul_fraction(ramp.across, cell_offsets[x]);
    const int32_t size = SATURATE(tl_abs(radii), TL_RADIUS_BITS);
    return size * size >> (2 * TL_RADIUS_BITS - 16);
}

static void word_shine(const tl_reach_job *reach, const tl_add_job *add, const uint16_t *visibility,
                       uint16_t *light, tl_rows rows)
{
    uint16_t columns[TL_CELL];
    for (int32_t x = 0; x < TL_CELL; x++) {
        const int32_t slant = reach->y.down ? 0 : part_at(reach->y, x);
        columns[x] = (uint16_t)SATURATE(0xFFFF - part_at(reach->x, x) - slant, 16);
    }
    uint16_t parts[TL_CELL];
    const tl_ramp turned = {(int16_t)(reach->y.down ? reach->y.center : 0), reach->y.down, 0};
    for (int32_t y = 0; y < rows.count; y++) {
        parts[y] = (uint16_t)part_at(turned, rows.first + y);
    }
    first_light job;
    job.columns = columns;
    job.rows = parts;
    job.visibility = visibility;
    bool first = add->ambient;
    for (int c = 0; c < 3; c++) {
        const int32_t ambient = add->ambient ? add->ambient[c] : 0;
        job.color[c] = add->color[c];
        job.start[c] = ambient << 15 | 0x4000;
        first = first && ambient + add->color[c] <= INT16_MAX;
    }
    if (first && visibility) {
        shine_first(&job, light, rows.count, true);
    } else if (first) {
        shine_in_the_open(&job, light, rows.count);
    }
    for (int32_t y = 0; y < rows.count && !first; y++, light += TL_LIGHT_ROW) {
        for (int i = 0; add->ambient && i < TL_LIGHT_ROW; i++) {
            light[i] = add->ambient[i / TL_CELL];
        }
        shine_row(columns, parts[y], job.color, visibility ? &visibility[y * TL_CELL] : NULL, light);
    }
}

static inline uint8_t shade_any_channel(int32_t channel, int32_t light, int32_t rounding, int32_t added,
                                        int32_t alpha)
{
    return (uint8_t)tl_min(((channel * tl_min(light, BRIGHTEST) + rounding) >> TL_LIGHT_BITS) + added, alpha);
}

static inline void shade_any_pixel(uint8_t *pixel, const uint16_t *light, int32_t rounding, uint32_t added)
{
    const int32_t alpha = pixel[byte_of(ALPHA)];
    TL_UNROLLED
    for (int c = BLUE; c <= RED; c++) {
        pixel[byte_of(c)] = shade_any_channel(pixel[byte_of(c)], light[(RED - c) * TL_CELL], rounding,
                                              (int32_t)(added >> 8 * c & 0xFF), alpha);
    }
}

static inline int32_t shade_rounding(uint16_t threshold)
{
    return threshold >> 2 << (TL_LIGHT_BITS - 6);
}

TL_INLINED void shade_opaque_channel(uint8_t *channel, int32_t light, int32_t rounding)
{
    *channel = (uint8_t)SATURATE((*channel * light + rounding) >> TL_LIGHT_BITS, 8);
}

// Shades a row up to the first pixel that is not opaque or has light of 2 or more, and returns its column.
TL_APART static int32_t shade_plain_row(uint8_t *pixel, const uint16_t *light, int32_t rounding)
{
    TL_UNROLLED
    for (int32_t x = 0; x < TL_CELL; x++, pixel += 4) {
        const int32_t red = light[x];
        const int32_t green = light[x + TL_CELL];
        const int32_t blue = light[x + 2 * TL_CELL];
        if ((red | green | blue) >= BRIGHTEST || pixel[byte_of(ALPHA)] != 255) {
            return x;
        }
        shade_opaque_channel(&pixel[byte_of(RED)], red, rounding);
        shade_opaque_channel(&pixel[byte_of(GREEN)], green, rounding);
        shade_opaque_channel(&pixel[byte_of(BLUE)], blue, rounding);
    }
    return TL_CELL;
}

static void word_shade(tl_pixels pixels, const uint16_t *light, const uint32_t *emissive,
                       const tl_thresholds *thresholds, tl_rows rows)
{
    const bool plain = thresholds->even && !emissive;
    const int32_t rounding = shade_rounding(thresholds->rows[0][0]);
    for (int32_t y = 0; y < rows.count; y++, light += TL_LIGHT_ROW) {
        uint32_t *row = pixels.first + y * pixels.stride;
        for (int32_t x = plain ? shade_plain_row((uint8_t *)row, light, rounding) : 0; x < TL_CELL; x++) {
            if (row[x]) {
                shade_any_pixel((uint8_t *)&row[x], &light[x],
                                shade_rounding(thresholds->rows[(rows.first + y) & 3][x]),
                                emissive ? emissive[y * pixels.stride + x] : 0);
            }
        }
    }
}

#endif
