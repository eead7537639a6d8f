// The sizes of texel formats, and resizing.
#include "tallow/texture.h"

#include <math.h>

static size_t channels_of(tl_texel_format format)
{
    static const uint8_t channels[] = {4, 3, 2, 1};
    return (unsigned)format < sizeof channels ? channels[format] : 0;
}

static bool is_side(int32_t side)
{
    return side >= 1 && side <= TL_TEXTURE_SIZE_MAX;
}

size_t tl_bitmap_size(const tl_bitmap *bitmap)
{
    if (!bitmap || !is_side(bitmap->width) || !is_side(bitmap->height)) {
        return 0;
    }
    return (size_t)bitmap->width * (size_t)bitmap->height * channels_of(bitmap->format);
}

// What a new texel covers of the old ones. It is at least one texel wide, which makes stretching bilinear.
typedef struct span {
    double low, high;
    int32_t first, end;
} span;

static span span_of(int32_t index, int32_t new_side, int32_t old_side)
{
    const double step = (double)old_side / new_side;
    const double center = (index + 0.5) * step;
    const double half = step > 1 ? step / 2 : 0.5;
    const double low = center > half ? center - half : 0;
    const double high = center + half < old_side ? center + half : old_side;
    return (span){low, high, (int32_t)low, (int32_t)ceil(high)};
}

static double overlap(const span *s, int32_t index)
{
    return (s->high < index + 1 ? s->high : index + 1) - (s->low > index ? s->low : index);
}

static void average(const tl_bitmap *from, const span *across, const span *down, uint8_t *out)
{
    const size_t channels = channels_of(from->format);
    double sums[4] = {0};
    for (int32_t y = down->first; y < down->end; y++) {
        const uint8_t *row = (const uint8_t *)from->data + (size_t)y * (size_t)from->width * channels;
        for (int32_t x = across->first; x < across->end; x++) {
            const double weight = overlap(down, y) * overlap(across, x);
            for (size_t c = 0; c < channels; c++) {
                sums[c] += weight * row[(size_t)x * channels + c];
            }
        }
    }
    const double scale = 1 / ((across->high - across->low) * (down->high - down->low));
    for (size_t c = 0; c < channels; c++) {
        out[c] = (uint8_t)lrint(sums[c] * scale);
    }
}

tl_status tl_bitmap_resize(const tl_bitmap *from, int32_t width, int32_t height, void *to)
{
    if (!tl_bitmap_size(from) || !from->data || !to || !is_side(width) || !is_side(height)) {
        return TL_ERROR_INVALID;
    }
    uint8_t *out = to;
    for (int32_t y = 0; y < height; y++) {
        const span down = span_of(y, height, from->height);
        for (int32_t x = 0; x < width; x++) {
            const span across = span_of(x, width, from->width);
            average(from, &across, &down, out);
            out += channels_of(from->format);
        }
    }
    return TL_OK;
}
