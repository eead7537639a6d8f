// Pictures as PNG files.
#include "app/png.h"

#include <errno.h>
#include <stdlib.h>

#include <spng.h>

#include "app/whole_file.h"

#define FASTEST_COMPRESSION 1

// As 0xRRGGBB. Repeating the top bits makes the largest value 255.
static uint32_t widen_565(uint32_t pixel)
{
    uint32_t r = pixel >> 11 & 31, g = pixel >> 5 & 63, b = pixel & 31;
    return (r << 3 | r >> 2) << 16 | (g << 2 | g >> 4) << 8 | (b << 3 | b >> 2);
}

static uint32_t color_at(const void *row, tl_format format, int32_t x)
{
    if (format == TL_FORMAT_RGB565 || format == TL_FORMAT_RGB565_SWAPPED) {
        uint32_t pixel = ((const uint16_t *)row)[x];
        return widen_565(format == TL_FORMAT_RGB565 ? pixel : pixel >> 8 | pixel << 8);
    }
    uint32_t pixel = ((const uint32_t *)row)[x];
    return format == TL_FORMAT_ARGB8888 ? pixel
                                        : (pixel & 255) << 16 | (pixel & 0xFF00) | (pixel >> 16 & 255);
}

static void convert_row(const tl_image *picture, int32_t y, uint8_t *rgb)
{
    const uint8_t *row = (const uint8_t *)picture->pixels + (ptrdiff_t)y * picture->stride;
    for (int32_t x = 0; x < picture->width; x++) {
        uint32_t color = color_at(row, picture->format, x);
        *rgb++ = (uint8_t)(color >> 16);
        *rgb++ = (uint8_t)(color >> 8);
        *rgb++ = (uint8_t)color;
    }
}

static int begin(spng_ctx *encoder, FILE *stream, const tl_image *picture)
{
    struct spng_ihdr header = {
        .width = (uint32_t)picture->width,
        .height = (uint32_t)picture->height,
        .bit_depth = 8,
        .color_type = SPNG_COLOR_TYPE_TRUECOLOR,
    };
    return spng_set_png_file(encoder, stream) || spng_set_ihdr(encoder, &header) ||
           spng_set_option(encoder, SPNG_IMG_COMPRESSION_LEVEL, FASTEST_COMPRESSION) ||
           spng_set_option(encoder, SPNG_FILTER_CHOICE, SPNG_FILTER_CHOICE_SUB) ||
           spng_encode_image(encoder, NULL, 0, SPNG_FMT_PNG, SPNG_ENCODE_PROGRESSIVE | SPNG_ENCODE_FINALIZE);
}

static int encode(FILE *stream, const void *user)
{
    const tl_image *picture = user;
    size_t row_bytes = (size_t)picture->width * 3;
    uint8_t *rgb = malloc(row_bytes);
    spng_ctx *encoder = spng_ctx_new(SPNG_CTX_ENCODER);
    int result = rgb && encoder && begin(encoder, stream, picture) == 0 ? SPNG_OK : SPNG_EMEM;
    for (int32_t y = 0; y < picture->height && result == SPNG_OK; y++) {
        convert_row(picture, y, rgb);
        result = spng_encode_row(encoder, rgb, row_bytes);
    }
    int cause = 0;
    if (ferror(stream)) {
        cause = errno ? errno : EIO;
    } else if (result != SPNG_EOI) {
        cause = ENOMEM;
    }
    spng_ctx_free(encoder);
    free(rgb);
    return cause;
}

tl_status tl_png_write(const char *path, const tl_image *picture, tl_error *error)
{
    return tl_file_write_whole(path, encode, picture, error);
}
