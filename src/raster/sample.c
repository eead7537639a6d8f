// Reads an image along slanted lines.
#include "raster/sample.h"

#include "frame/image.h"

typedef struct texture {
    const tl_image *image;
    const uint32_t *direct; // the area's first texel, if it needs no conversion
    const uint8_t *indices; // or if it needs only the palette
    ptrdiff_t stride;       // in texels
    tl_rect area;
    uint64_t width, height;
} texture;

static texture texture_of(const tl_sampler *sampler)
{
    const tl_image *image = sampler->image;
    const tl_rect area = sampler->area;
    const void *first = tl_image_address(image, area.left, area.top);
    return (texture){image,
                     image->format == TL_FORMAT_ARGB8888 ? first : NULL,
                     image->format == TL_FORMAT_INDEX8 ? first : NULL,
                     tl_image_stride(image) / (image->format == TL_FORMAT_INDEX8 ? 1 : 4),
                     area,
                     (uint64_t)(area.right - area.left),
                     (uint64_t)(area.bottom - area.top)};
}

static inline uint32_t texel(const texture *from, int64_t s, int64_t t)
{
    if ((uint64_t)s >= from->width || (uint64_t)t >= from->height) {
        return 0;
    }
    if (from->direct) {
        return from->direct[t * from->stride + s];
    }
    if (from->indices) {
        return from->image->palette[from->indices[(ptrdiff_t)t * from->stride + (ptrdiff_t)s]];
    }
    return tl_image_pixel(from->image, from->area.left + (int32_t)s, from->area.top + (int32_t)t);
}

static int64_t value_at(tl_field field, int32_t x, int32_t y)
{
    return field.at + field.across * x + field.down * y;
}

void tl_sample_nearest(const tl_sampler *sampler, int32_t x, int32_t y, int32_t count, uint32_t *out)
{
    const texture from = texture_of(sampler);
    int64_t s = value_at(sampler->s, x, y);
    int64_t t = value_at(sampler->t, x, y);
    for (int32_t i = 0; i < count; i++, s += sampler->s.across, t += sampler->t.across) {
        out[i] = texel(&from, s >> TL_FIELD_BITS, t >> TL_FIELD_BITS);
    }
}

void tl_sample_smooth(const tl_kernel_table *kernels, const tl_sampler *sampler, int32_t x, int32_t y,
                      int32_t count, uint32_t *out)
{
    const texture from = texture_of(sampler);
    int64_t s = value_at(sampler->s, x, y) - TL_FIELD_ONE / 2;
    int64_t t = value_at(sampler->t, x, y) - TL_FIELD_ONE / 2;
    for (int32_t done = 0; done < count; done += TL_CELL) {
        tl_texels texels;
        for (int32_t i = 0; i < TL_CELL; i++, s += sampler->s.across, t += sampler->t.across) {
            const int64_t column = s >> TL_FIELD_BITS;
            const int64_t row = t >> TL_FIELD_BITS;
            texels.corners[0][i] = texel(&from, column, row);
            texels.corners[1][i] = texel(&from, column + 1, row);
            texels.corners[2][i] = texel(&from, column, row + 1);
            texels.corners[3][i] = texel(&from, column + 1, row + 1);
            texels.across[i] = (int16_t)(s >> (TL_FIELD_BITS - 15) & TL_FRACTION);
            texels.down[i] = (int16_t)(t >> (TL_FIELD_BITS - 15) & TL_FRACTION);
        }
        kernels->mix(&texels, out + done);
    }
}
