// What a tile shows: its animation, whether anything shows through it, and whether it glows.
#include "base/arith.h"
#include "frame/image.h"

const tl_tile *tl_tile_at(const tl_tile *tile, tl_time elapsed)
{
    if (!tile || !tile->step_count || !tile->steps) {
        return tile;
    }
    tl_time period = 0;
    for (uint32_t i = 0; i < tile->step_count; i++) {
        period += TL_MILLISECONDS(tile->steps[i].milliseconds);
    }
    const tl_tile_step *step = tile->steps;
    if (period == 0) {
        return step->tile;
    }
    tl_time left = elapsed % period;
    left += left < 0 ? period : 0;
    for (; left >= TL_MILLISECONDS(step->milliseconds); step++) {
        left -= TL_MILLISECONDS(step->milliseconds);
    }
    return step->tile;
}

bool tl_tile_is_opaque(const tl_tile *tile)
{
    if (!tile || !tile->image || tl_tile_fault(tile)) {
        return false;
    }
    enum {
        CHUNK = 32
    };
    const tl_image *image = tile->image;
    int32_t width = tl_tile_width(tile);
    int32_t height = tl_tile_height(tile);
    uint32_t shared_bits = UINT32_MAX;
    for (int32_t y = 0; y < height && shared_bits >> 24 == 255; y++) {
        for (int32_t x = 0; x < width; x += CHUNK) {
            uint32_t pixels[CHUNK];
            int32_t count = tl_min(width - x, CHUNK);
            tl_pixels_read(pixels, tl_image_address(image, tile->x + x, tile->y + y),
                           tl_format_bytes(image->format), count, image->format, image->palette);
            for (int32_t i = 0; i < count; i++) {
                shared_bits &= pixels[i];
            }
        }
    }
    return shared_bits >> 24 == 255;
}

bool tl_tile_is_dull(const tl_tile *tile)
{
    if (!tile || !tile->image || tl_tile_fault(tile)) {
        return false;
    }
    const tl_image *emissive = tile->image->emissive;
    for (int32_t y = 0; emissive && y < tl_tile_height(tile); y++) {
        for (int32_t x = 0; x < tl_tile_width(tile); x++) {
            const uint32_t pixel = tl_image_pixel(emissive, tile->x + x, tile->y + y);
            if (pixel >> 24 && pixel << 8) {
                return false;
            }
        }
    }
    return true;
}
