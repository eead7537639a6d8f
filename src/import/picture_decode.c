// Decodes picture files: PNG with libspng, and the rest with stb_image.
#include <string.h>

#include <spng.h>
#include <stb_image.h>

#include "import/picture.h"

typedef struct decoding {
    tl_load *load;
    const tl_file *file;
    tl_place named_at;
    tl_image *image;
} decoding;

static void reject(const decoding *d, const char *cause)
{
    tl_load_fail(d->load, d->named_at, "cannot decode %.400s: %s", d->file->path, cause);
}

static uint32_t *make_room(const decoding *d, uint32_t width, uint32_t height)
{
    if (!width || !height || width > TL_LIMIT_IMAGE_SIDE || height > TL_LIMIT_IMAGE_SIDE ||
        width * height > TL_LIMIT_IMAGE_PIXELS) {
        tl_load_fail(d->load, d->named_at, "%.400s is %ux%u; the limits are 1 to %d a side, and %d pixels",
                     d->file->path, (unsigned)width, (unsigned)height, TL_LIMIT_IMAGE_SIDE,
                     TL_LIMIT_IMAGE_PIXELS);
        return NULL;
    }
    uint32_t *pixels = tl_load_take(d->load, &d->load->kept, (size_t)width * height, 4);
    *d->image = (tl_image){
        .pixels = pixels, .width = (int32_t)width, .height = (int32_t)height, .stride = (int32_t)width * 4};
    return pixels;
}

// `rgba` may be the pixels themselves.
static void pack(const tl_image *image, const uint8_t *rgba, uint32_t *pixels)
{
    size_t count = (size_t)image->width * (size_t)image->height;
    for (size_t i = 0; i < count; i++, rgba += 4) {
        pixels[i] = (uint32_t)rgba[3] << 24 | (uint32_t)rgba[0] << 16 | (uint32_t)rgba[1] << 8 | rgba[2];
    }
}

static uint32_t *decode_png(const decoding *d)
{
    const size_t chunk_limit = (size_t)64 << 20;
    struct spng_ihdr header = {0};
    uint32_t *pixels = NULL;
    spng_ctx *png = spng_ctx_new(0);
    int result = png ? spng_set_png_buffer(png, d->file->bytes, d->file->size) : SPNG_EMEM;
    result = result ? result : spng_set_chunk_limits(png, chunk_limit, chunk_limit);
    result = result ? result : spng_get_ihdr(png, &header);
    if (!result) {
        pixels = make_room(d, header.width, header.height);
    }
    if (pixels) {
        size_t size = (size_t)header.width * header.height * 4;
        result = spng_decode_image(png, pixels, size, SPNG_FMT_RGBA8, SPNG_DECODE_TRNS);
    }
    spng_ctx_free(png);
    if (result == SPNG_EMEM) {
        tl_load_fail_memory(d->load);
    } else if (result) {
        reject(d, result == SPNG_IO_EOF ? "the file ends too soon" : spng_strerror(result));
    } else if (pixels) {
        pack(d->image, (const uint8_t *)pixels, pixels);
    }
    return result ? NULL : pixels;
}

static uint32_t *decode_other(const decoding *d)
{
    int width = 0;
    int height = 0;
    int channels = 0;
    if (!stbi_info_from_memory(d->file->bytes, (int)d->file->size, &width, &height, &channels)) {
        reject(d, "it is not a PNG, JPEG, BMP, GIF or TGA picture");
        return NULL;
    }
    // A bitmap that is stored from the top down declares a negative height.
    uint32_t *pixels = make_room(d, (uint32_t)width, height < 0 ? 0U - (uint32_t)height : (uint32_t)height);
    if (!pixels) {
        return NULL;
    }
    uint8_t *rgba = stbi_load_from_memory(d->file->bytes, (int)d->file->size, &width, &height, &channels, 4);
    const char *cause = rgba ? NULL : stbi_failure_reason();
    if (rgba && width == d->image->width && height == d->image->height) {
        pack(d->image, rgba, pixels);
    } else if (cause && strcmp(cause, "outofmem") == 0) {
        tl_load_fail_memory(d->load);
    } else {
        reject(d, cause ? cause : "it is damaged");
    }
    stbi_image_free(rgba);
    return tl_load_ok(d->load) ? pixels : NULL;
}

uint32_t *tl_picture_decode(tl_load *load, const tl_file *file, tl_place named_at, tl_image *image)
{
    decoding d = {load, file, named_at, image};
    return file->size >= 4 && memcmp(file->bytes, "\x89PNG", 4) == 0 ? decode_png(&d) : decode_other(&d);
}
