// Kernels that move, blend, light and convert pixels.
#ifndef TL_RASTER_PIXEL_LANES_H
#define TL_RASTER_PIXEL_LANES_H

#include <string.h>

#include "raster/kernels/lanes.h"

// From a channel times 256 to one of 0 to `alpha`.
SPECIALIZED lanes shade_channel(lanes channel, const uint16_t *light, lanes threshold, lanes added,
                                lanes alpha)
{
    return lanes_min(
        lanes_add(lanes_shift_right(lanes_add(times_light(channel, light), threshold), 6), added), alpha);
}

SPECIALIZED void shade_variant(tl_pixels pixels, const uint16_t *light, const uint32_t *emissive,
                               const tl_thresholds *thresholds, tl_rows rows)
{
    const lanes none = lanes_splat(0);
    for (int32_t y = 0; y < rows.count; y++, light += TL_LIGHT_ROW) {
        for (int32_t x = 0; x < TL_CELL; x += LANES) {
            uint32_t *at = pixels.first + y * pixels.stride + x;
            channels c = load_high(at);
            channels added =
                emissive ? load_low(emissive + y * pixels.stride + x) : (channels){none, none, none, none};
            lanes threshold = lanes_shift_right(threshold_at(thresholds, x, rows.first + y), 2);
            c.a = lanes_shift_right(c.a, 8);
            c.r = shade_channel(c.r, &light[x], threshold, added.r, c.a);
            c.g = shade_channel(c.g, &light[x + TL_CELL], threshold, added.g, c.a);
            c.b = shade_channel(c.b, &light[x + 2 * TL_CELL], threshold, added.b, c.a);
            store_low(at, c);
        }
    }
}

static void shade(tl_pixels pixels, const uint16_t *light, const uint32_t *emissive,
                  const tl_thresholds *thresholds, tl_rows rows)
{
    if (emissive) {
        shade_variant(pixels, light, emissive, thresholds, rows);
    } else {
        shade_variant(pixels, light, NULL, thresholds, rows);
    }
}

static void clear(tl_pixels pixels, uint32_t pixel, int32_t rows)
{
    const lanes gb = lanes_splat((int32_t)(pixel & 0xFFFF));
    const lanes ar = lanes_splat((int32_t)(pixel >> 16));
    for (int32_t y = 0; y < rows; y++) {
        for (int32_t x = 0; x < TL_CELL; x += LANES) {
            lanes_store_pixels(pixels.first + y * pixels.stride + x, gb, ar);
        }
    }
}

static inline void copy_row(uint8_t *to, const uint8_t *from, ptrdiff_t width)
{
    if (width < LANES) {
        for (ptrdiff_t x = 0; x < width; x++) {
            uint32_t pixel = 0;
            memcpy(&pixel, from + 4 * x, 4);
            pixel |= 0xFF000000;
            memcpy(to + 4 * x, &pixel, 4);
        }
        return;
    }
    // The last step overlaps the one before it.
    const ptrdiff_t last = width - LANES;
    for (ptrdiff_t x = 0; x < last; x += LANES) {
        lanes_copy_pixels(to + 4 * x, from + 4 * x);
    }
    lanes_copy_pixels(to + 4 * last, from + 4 * last);
}

static void copy(const tl_blit_job *shared)
{
    const tl_blit_job job = *shared;
    for (int32_t y = 0; y < job.height; y++) {
        copy_row((uint8_t *)(job.to.first + y * job.to.stride), job.from + y * job.from_stride, job.width);
    }
}

// Exact to the nearest, for up to 255 * 255.
static inline lanes over_255(lanes product)
{
    return lanes_mul_high(lanes_add(product, lanes_splat(128)), lanes_splat(257));
}

static inline lanes scale_255(lanes a, lanes b)
{
    return over_255(lanes_mul_low(a, b));
}

// `weight` is the source's alpha, or its opacity if it is premultiplied.
static inline lanes blend_channel(lanes from, lanes weight, lanes to, lanes rest)
{
    lanes sum = lanes_add_unsigned(lanes_mul_low(from, weight), lanes_mul_low(to, rest));
    return over_255(lanes_sub(sum, lanes_sub_unsigned(sum, lanes_splat(255 * 255))));
}

SPECIALIZED void blend_pixels(uint32_t *to, const void *from, uint32_t tint, bool premultiplied)
{
    const lanes full = lanes_splat(255);
    const lanes opacity = lanes_splat((int32_t)(tint >> 24));
    channels s = load_low(from);
    if (lanes_known_zero(s.a)) {
        return;
    }
    if (tint != UINT32_MAX) {
        s = (channels){scale_255(s.r, lanes_splat(tint >> 16 & 0xFF)),
                       scale_255(s.g, lanes_splat(tint >> 8 & 0xFF)),
                       scale_255(s.b, lanes_splat(tint & 0xFF)), scale_255(s.a, opacity)};
    }
    // Where alpha is 0 the weight is too, so that skipping such pixels changes nothing.
    const lanes weight = premultiplied ? lanes_and(opacity, lanes_greater(s.a, lanes_splat(0))) : s.a;
    const lanes rest = lanes_sub(full, s.a);
    channels d = load_low(to);
    store_low(to, (channels){blend_channel(s.r, weight, d.r, rest), blend_channel(s.g, weight, d.g, rest),
                             blend_channel(s.b, weight, d.b, rest), lanes_add(s.a, scale_255(d.a, rest))});
}

static void blend(const tl_blit_job *shared)
{
    const tl_blit_job job = *shared;
    const ptrdiff_t whole = job.width - job.width % LANES;
    uint32_t tail[LANES] = {0};
    for (int32_t y = 0; y < job.height; y++) {
        uint32_t *to = job.to.first + y * job.to.stride;
        const uint8_t *from = job.from + y * job.from_stride;
        for (ptrdiff_t x = 0; x < whole; x += LANES) {
            blend_pixels(to + x, from + 4 * x, job.tint, job.premultiplied);
        }
        if (whole < job.width) {
            memcpy(tail, from + 4 * whole, 4 * (size_t)(job.width - whole));
            blend_pixels(to + whole, tail, job.tint, job.premultiplied);
        }
    }
}

static inline lanes between(lanes a, lanes b, lanes fraction)
{
    return lanes_add(a, lanes_mul_fraction(lanes_sub(b, a), fraction));
}

static inline channels channels_between(channels a, channels b, lanes fraction)
{
    return (channels){between(a.r, b.r, fraction), between(a.g, b.g, fraction), between(a.b, b.b, fraction),
                      between(a.a, b.a, fraction)};
}

static inline channels load_premultiplied(const uint32_t *pixels)
{
    channels c = load_low(pixels);
    return (channels){scale_255(c.r, c.a), scale_255(c.g, c.a), scale_255(c.b, c.a), c.a};
}

static void mix(const tl_texels *texels, uint32_t *pixels)
{
    for (int32_t x = 0; x < TL_CELL; x += LANES) {
        const lanes across = lanes_load(texels->across + x);
        channels top = channels_between(load_premultiplied(texels->corners[0] + x),
                                        load_premultiplied(texels->corners[1] + x), across);
        channels bottom = channels_between(load_premultiplied(texels->corners[2] + x),
                                           load_premultiplied(texels->corners[3] + x), across);
        store_low(pixels + x, channels_between(top, bottom, lanes_load(texels->down + x)));
    }
}

// A channel times 256, as one of `highest` + 1 levels.
static inline lanes narrow_channel(lanes channel, int32_t highest, lanes threshold)
{
    return lanes_shift_right(lanes_add(lanes_mul_high(channel, lanes_splat(highest * 257)), threshold), 8);
}

SPECIALIZED void convert_pixels(uint8_t *to, const uint32_t *from, tl_format format, lanes threshold)
{
    channels c = load_high(from);
    if (format == TL_FORMAT_ABGR8888) {
        store_high(to, (channels){c.b, c.g, c.r, c.a});
        return;
    }
    lanes packed = lanes_or(lanes_shift_left(narrow_channel(c.r, 31, threshold), 11),
                            lanes_shift_left(narrow_channel(c.g, 63, threshold), 5));
    packed = lanes_or(packed, narrow_channel(c.b, 31, threshold));
    if (format == TL_FORMAT_RGB565_SWAPPED) {
        packed = lanes_or(lanes_shift_left(packed, 8), lanes_shift_right(packed, 8));
    }
    lanes_store(to, packed);
}

SPECIALIZED void convert(const tl_write_job *job, tl_format format)
{
    const ptrdiff_t bytes = format == TL_FORMAT_ABGR8888 ? 4 : 2;
    const int32_t whole = job->width - job->width % LANES;
    for (int32_t y = 0; y < job->height; y++) {
        uint8_t *to = job->to + y * job->to_stride;
        const uint32_t *from = job->from.first + y * job->from.stride;
        for (int32_t x = 0; x < whole; x += LANES) {
            convert_pixels(to + x * bytes, from + x, format,
                           threshold_at(job->thresholds, (job->column + x) & 3, job->row + y));
        }
        if (whole < job->width) {
            uint8_t tail[4 * LANES];
            convert_pixels(tail, from + whole, format,
                           threshold_at(job->thresholds, (job->column + whole) & 3, job->row + y));
            memcpy(to + whole * bytes, tail, (size_t)((job->width - whole) * bytes));
        }
    }
}

static void write_pixels(const tl_write_job *shared)
{
    const tl_write_job job = *shared;
    if (job.format == TL_FORMAT_ARGB8888) {
        for (int32_t y = 0; y < job.height; y++) {
            copy_row(job.to + y * job.to_stride, (const uint8_t *)(job.from.first + y * job.from.stride),
                     job.width);
        }
    } else if (job.format == TL_FORMAT_ABGR8888) {
        convert(&job, TL_FORMAT_ABGR8888);
    } else if (job.format == TL_FORMAT_RGB565) {
        convert(&job, TL_FORMAT_RGB565);
    } else {
        convert(&job, TL_FORMAT_RGB565_SWAPPED);
    }
}

#endif
