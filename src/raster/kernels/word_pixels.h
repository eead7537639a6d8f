// Blending and converting pixels on a CPU with no vectors.
#ifndef TL_RASTER_WORD_PIXELS_H
#define TL_RASTER_WORD_PIXELS_H

#include "raster/kernels/pixel_lanes.h"
#include "raster/kernels/word.h"

static void word_copy(const tl_blit_job *job)
{
    const int32_t width = job->width;
    for (int32_t y = 0; y < job->height; y++) {
        uint32_t *to = job->to.first + y * job->to.stride;
        const uint8_t *from = job->from + y * job->from_stride;
        int32_t x = 0;
        for (; (uintptr_t)from % 4 == 0 && x + TL_CELL <= width; x += TL_CELL) {
            TL_UNROLLED
            for (int32_t i = 0; i < TL_CELL; i++) {
                uint32_t pixel = 0;
                memcpy(&pixel, TL_ALIGNED(&from[4 * (x + i)], 4), sizeof pixel);
                to[x + i] = pixel | 0xFF000000;
            }
        }
        for (; x < width; x++) {
            to[x] = load_word(&from[4 * x]) | 0xFF000000;
        }
    }
}

static void word_clear(tl_pixels pixels, uint32_t pixel, int32_t rows)
{
    for (int32_t y = 0; y < rows; y++) {
        TL_UNROLLED
        for (int32_t x = 0; x < TL_CELL; x++) {
            pixels.first[y * pixels.stride + x] = pixel;
        }
    }
}

TL_APART static void blend_one(uint32_t *to, const uint8_t *from, const uint8_t *cover,
                               const tl_blit_job *job)
{
    blend_pixels(to, from, job->cover ? cover : NULL, job);
}

// Most of a sprite's pixels are either clear or opaque.
static void word_blend(const tl_blit_job *job)
{
    const uint32_t opaque = job->tint == UINT32_MAX && !job->cover ? 255 : 256;
    const int32_t width = job->width;
    for (int32_t y = 0; y < job->height; y++) {
        uint32_t *to = job->to.first + y * job->to.stride;
        const uint8_t *from = job->from + y * job->from_stride;
        const uint8_t *cover = job->cover ? job->cover + y * job->cover_stride : from;
        for (int32_t x = 0; x < width; x++) {
            const uint32_t alpha = cover[4 * x + byte_of(ALPHA)];
            if (alpha == 0) {
                continue;
            }
            if (alpha == opaque) {
                to[x] = load_word(&from[4 * x]);
            } else {
                blend_one(&to[x], &from[4 * x], &cover[4 * x], job);
            }
        }
    }
}

// A threshold as what it adds to each channel of a pixel.
static inline uint32_t narrow_rounding(uint32_t threshold)
{
    return (threshold >> 5) * 0x010001 | threshold >> 6 << 8;
}

// All three channels at once: none carries into the next.
TL_INLINED uint16_t narrow_pixel(uint32_t pixel, uint32_t rounding, bool swapped)
{
    const uint32_t levels =
        pixel - (pixel >> 5 & in_register(0x070007)) - (pixel >> 6 & in_register(0x000300)) + rounding;
    const uint16_t packed = (uint16_t)((levels >> 8 & in_register(0xF800)) |
                                       (levels >> 5 & in_register(0x07E0)) | (levels >> 3 & 0x001F));
    return (uint16_t)(swapped ? packed << 8 | packed >> 8 : packed);
}

// Every fourth pixel has the same threshold.
SPECIALIZED void narrow_row(uint16_t *to, const uint32_t *from, int32_t width, const uint16_t *thresholds,
                            bool swapped)
{
    for (int32_t phase = 0; phase < 4; phase++) {
        const uint32_t rounding = narrow_rounding(thresholds[phase]);
        int32_t x = phase;
        for (; x + 28 < width; x += 32) {
            TL_UNROLLED
            for (int32_t i = 0; i < 32; i += 4) {
                to[x + i] = narrow_pixel(from[x + i], rounding, swapped);
            }
        }
        for (; x < width; x += 4) {
            to[x] = narrow_pixel(from[x], rounding, swapped);
        }
    }
}

static void write_565(const tl_write_job *job, int32_t y)
{
    uint8_t *to = job->to + y * job->to_stride;
    const uint32_t *from = job->from.first + y * job->from.stride;
    const uint16_t *thresholds = &job->thresholds->rows[(job->row + y) & 3][job->column & 3];
    const bool swapped = job->format == TL_FORMAT_RGB565_SWAPPED;
    if ((uintptr_t)to % sizeof(uint16_t)) {
        for (int32_t x = 0; x < job->width; x++) {
            const uint16_t pixel = narrow_pixel(from[x], narrow_rounding(thresholds[x & 3]), swapped);
            memcpy(&to[2 * x], &pixel, sizeof pixel);
        }
    } else if (swapped) {
        narrow_row((uint16_t *)to, from, job->width, thresholds, true);
    } else {
        narrow_row((uint16_t *)to, from, job->width, thresholds, false);
    }
}

static void word_write_pixels(const tl_write_job *job)
{
    for (int32_t y = 0; y < job->height; y++) {
        uint8_t *to = job->to + y * job->to_stride;
        const uint32_t *from = job->from.first + y * job->from.stride;
        if (job->format == TL_FORMAT_ARGB8888) {
            copy_row(to, (const uint8_t *)from, job->width);
        } else if (job->format == TL_FORMAT_ABGR8888) {
            for (int32_t x = 0; x < job->width; x++) {
                store_word(&to[4 * x],
                           (from[x] & 0xFF00FF00) | (from[x] >> 16 & 0xFF) | (from[x] & 0xFF) << 16);
            }
        } else {
            write_565(job, y);
        }
    }
}

#endif
