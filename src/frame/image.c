// Pixels of any format, read as 0xAARRGGBB.
#include "frame/image.h"

#include <string.h>

#include "base/compiler.h"

// Repeating the high bits in the low ones makes the brightest level 255.
static uint32_t widen_565(uint32_t pixel)
{
    uint32_t wide = (pixel & 0xF800) << 8 | (pixel & 0x07E0) << 5 | (pixel & 0x001F) << 3;
    return 0xFF000000 | wide | (wide >> 5 & 0x070007) | (wide >> 6 & 0x000300);
}

static uint32_t read_32(const uint8_t *from)
{
    uint32_t pixel = 0;
    memcpy(&pixel, from, sizeof pixel);
    return pixel;
}

static uint32_t read_16(const uint8_t *from)
{
    uint16_t pixel = 0;
    memcpy(&pixel, from, sizeof pixel);
    return pixel;
}

void tl_pixels_read(uint32_t *out, const uint8_t *from, ptrdiff_t step, int32_t count, tl_format format,
                    const uint32_t *palette)
{
    switch (format) {
    case TL_FORMAT_ARGB8888:
        // With a constant step, a compiler can move several pixels of a mirrored row at once.
        if (step == -4) {
            for (int32_t i = 0; i < count; i++) {
                out[i] = read_32(from - 4 * (ptrdiff_t)i);
            }
            break;
        }
        for (int32_t i = 0; i < count; i++) {
            out[i] = read_32(from + i * step);
        }
        break;
    case TL_FORMAT_ABGR8888:
        for (int32_t i = 0; i < count; i++) {
            uint32_t pixel = read_32(from + i * step);
            out[i] = (pixel & 0xFF00FF00) | (pixel >> 16 & 0xFF) | (pixel & 0xFF) << 16;
        }
        break;
    case TL_FORMAT_RGB565:
        for (int32_t i = 0; i < count; i++) {
            out[i] = widen_565(read_16(from + i * step));
        }
        break;
    case TL_FORMAT_RGB565_SWAPPED:
        for (int32_t i = 0; i < count; i++) {
            uint32_t pixel = read_16(from + i * step);
            out[i] = widen_565(pixel >> 8 | pixel << 8);
        }
        break;
    case TL_FORMAT_INDEX8:
        for (; step == 1 && count >= 16; count -= 16, out += 16, from += 16) {
            TL_UNROLLED
            for (int i = 0; i < 16; i++) {
                out[i] = palette[from[i]];
            }
        }
        for (int32_t i = 0; i < count; i++) {
            out[i] = palette[from[i * step]];
        }
        break;
    }
}

uint32_t tl_image_pixel(const tl_image *image, int32_t x, int32_t y)
{
    uint32_t pixel = 0;
    tl_pixels_read(&pixel, tl_image_address(image, x, y), 0, 1, image->format, image->palette);
    return pixel;
}
