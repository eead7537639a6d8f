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

static inline void shade(tl_pixels pixels, const uint16_t *light, const uint32_t *emissive,
                         const tl_thresholds *thresholds, tl_rows rows)
{
    if (emissive) {
        shade_variant(pixels, light, emissive, thresholds, rows);
    } else {
        shade_variant(pixels, light, NULL, thresholds, rows);
    }
}

static inline void clear(tl_pixels pixels, uint32_t pixel, int32_t rows)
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

static inline void copy(const tl_blit_job *shared)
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

SPECIALIZED void blend_pixels(uint32_t *to, const void *from, const void *cover, const tl_blit_job *job)
{
    const uint32_t tint = job->tint;
    const lanes full = lanes_splat(255);
    const lanes opacity = lanes_splat((int32_t)(tint >> 24));
    channels s = load_low(cover ? cover : from);
    if (lanes_known_zero(s.a)) {
        return;
    }
    if (cover) {
        const channels c = load_low(from);
        if (job->glows) {
            const lanes own = job->premultiplied ? full : c.a;
            const lanes emission = lanes_splat(job->emission);
            s = (channels){blend_channel(c.r, own, s.r, emission), blend_channel(c.g, own, s.g, emission),
                           blend_channel(c.b, own, s.b, emission), s.a};
        } else {
            s = (channels){c.r, c.g, c.b, s.a};
        }
    }
    if (tint != UINT32_MAX) {
        s = (channels){scale_255(s.r, lanes_splat((uint8_t)(tint >> 16))),
                       scale_255(s.g, lanes_splat((uint8_t)(tint >> 8))),
                       scale_255(s.b, lanes_splat((uint8_t)tint)), scale_255(s.a, opacity)};
    }
    if (tint == UINT32_MAX && lanes_known_zero(lanes_sub(full, s.a))) {
        store_low(to, s);
        return;
    }
    // Where alpha is 0 the weight is too, so that skipping such pixels changes nothing.
    const lanes weight = job->premultiplied ? lanes_and(opacity, lanes_greater(s.a, lanes_splat(0))) : s.a;
    const lanes rest = lanes_sub(full, s.a);
    channels d = load_low(to);
    store_low(to, (channels){blend_channel(s.r, weight, d.r, rest), blend_channel(s.g, weight, d.g, rest),
                             blend_channel(s.b, weight, d.b, rest), lanes_add(s.a, scale_255(d.a, rest))});
}

SPECIALIZED void blend_variant(const tl_blit_job *job, bool covered)
{
    const ptrdiff_t whole = job->width - job->width % LANES;
    const size_t rest = 4 * (size_t)(job->width - whole);
    uint32_t tails[2][LANES] = {{0}};
    for (int32_t y = 0; y < job->height; y++) {
        uint32_t *to = job->to.first + y * job->to.stride;
        const uint8_t *from = job->from + y * job->from_stride;
        const uint8_t *cover = covered ? job->cover + y * job->cover_stride : NULL;
        for (ptrdiff_t x = 0; x < whole; x += LANES) {
            blend_pixels(to + x, from + 4 * x, covered ? cover + 4 * x : NULL, job);
        }
        if (rest) {
            memcpy(tails[0], from + 4 * whole, rest);
            blend_pixels(to + whole, tails[0], covered ? memcpy(tails[1], cover + 4 * whole, rest) : NULL,
                         job);
        }
    }
}

static inline void blend(const tl_blit_job *shared)
{
    const tl_blit_job job = *shared;
    if (job.cover) {
        blend_variant(&job, true);
    } else {
        blend_variant(&job, false);
    }
}

static inline lanes turned_part(lanes x, lanes y, const int16_t row[2])
{
    lanes sum =
        lanes_add(lanes_mul_fraction(x, lanes_splat(row[0])), lanes_mul_fraction(y, lanes_splat(row[1])));
    return lanes_clamp(lanes_shift_signed(lanes_add(sum, lanes_splat(128 * 64 + 32)), 6), lanes_splat(0),
                       lanes_splat(255));
}

static void turn(tl_pixels normals, int32_t width, int32_t height, const int16_t matrix[4])
{
    const lanes middle = lanes_splat(128);
    for (int32_t y = 0; y < height; y++) {
        for (int32_t x = 0; x < width; x += LANES) {
            uint32_t *at = normals.first + y * normals.stride + x;
            const channels n = load_low(at);
            const lanes known = lanes_greater(lanes_or(lanes_or(n.r, n.g), n.b), lanes_splat(0));
            const lanes right = lanes_and(lanes_shift_left(lanes_sub(n.r, middle), 7), known);
            const lanes up = lanes_and(lanes_shift_left(lanes_sub(n.g, middle), 7), known);
            store_low(at, (channels){turned_part(right, up, &matrix[0]), turned_part(right, up, &matrix[2]),
                                     lanes_select(known, n.b, lanes_splat(255)), n.a});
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

// Widening repeats a channel's high bits in its low ones. Taking them off again leaves a colour that 16 bits
// can hold exactly on a level, where dithering lets it be.
static inline lanes narrow_channel(lanes channel, int bits, lanes threshold)
{
    const lanes level = lanes_shift_left(lanes_sub(channel, lanes_shift_right(channel, bits)), bits);
    return lanes_shift_right(lanes_add(level, threshold), 8);
}

SPECIALIZED void convert_pixels(uint8_t *to, const uint32_t *from, tl_format format, lanes threshold)
{
    channels c = load_low(from);
    if (format == TL_FORMAT_ABGR8888) {
        store_low(to, (channels){c.b, c.g, c.r, c.a});
        return;
    }
    lanes packed = lanes_or(lanes_shift_left(narrow_channel(c.r, 5, threshold), 11),
                            lanes_shift_left(narrow_channel(c.g, 6, threshold), 5));
    packed = lanes_or(packed, narrow_channel(c.b, 5, threshold));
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

static inline void write_pixels(const tl_write_job *shared)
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
