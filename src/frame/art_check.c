// What can be wrong with images, tiles, outlines and solids.
#include "frame/image.h"

#include "base/features.h"

enum {
    IMAGE_SIZE_MAX = 32767,
    SOLID_HEIGHT_MAX = 8000,
    FACE_MAX = 1024,
    SHAPE_REACH_MAX = 16000,
};

enum {
    NO_PIXELS,
    BAD_FORMAT,
    BAD_SIZE,
    SHORT_STRIDE,
    MISALIGNED,
    NO_PALETTE,
    PIXEL_FAULT_COUNT,
};

#define PIXEL_FAULTS(name)                                                                                   \
    {                                                                                                        \
        [NO_PIXELS] = (name ".pixels is NULL"), [BAD_FORMAT] = (name ".format is not a tl_format"),          \
        [BAD_SIZE] = (name ".width and height must be from 1 to 32,767"),                                    \
        [SHORT_STRIDE] = (name ".stride is less than the bytes in a row"),                                   \
        [MISALIGNED] = (name ".pixels and stride must be multiples of the size of a pixel"),                 \
        [NO_PALETTE] = (name ".palette is NULL, but the format is TL_FORMAT_INDEX8"),                        \
    }

static const char *const image_faults[PIXEL_FAULT_COUNT] = PIXEL_FAULTS("image");
static const char *const normals_faults[PIXEL_FAULT_COUNT] = PIXEL_FAULTS("image.normals");
static const char *const emissive_faults[PIXEL_FAULT_COUNT] = PIXEL_FAULTS("image.emissive");

static const char *pixels_fault(const tl_image *image, const char *const *faults)
{
    if (!image->pixels) {
        return faults[NO_PIXELS];
    }
    if ((uint32_t)image->format > TL_FORMAT_INDEX8) {
        return faults[BAD_FORMAT];
    }
    if (image->width < 1 || image->width > IMAGE_SIZE_MAX || image->height < 1 ||
        image->height > IMAGE_SIZE_MAX) {
        return faults[BAD_SIZE];
    }
    int32_t bytes = tl_format_bytes(image->format);
    if (image->stride && image->stride < image->width * bytes && image->stride > -image->width * bytes) {
        return faults[SHORT_STRIDE];
    }
    if (((uintptr_t)image->pixels | (uintptr_t)image->stride) & (uintptr_t)(bytes - 1)) {
        return faults[MISALIGNED];
    }
    return image->format == TL_FORMAT_INDEX8 && !image->palette ? faults[NO_PALETTE] : NULL;
}

static bool same_size(const tl_image *a, const tl_image *b)
{
    return a->width == b->width && a->height == b->height;
}

const char *tl_image_fault(const tl_image *image)
{
    if (!image) {
        return "image is NULL";
    }
    if (!TL_WITH_NORMAL_MAPS && image->normals) {
        return TL_LEFT_OUT("image.normals", "normal_maps");
    }
    if (!TL_WITH_EMISSION && image->emissive) {
        return TL_LEFT_OUT("image.emissive", "emission");
    }
    const char *fault = pixels_fault(image, image_faults);
    if (!fault && image->normals) {
        fault = same_size(image, image->normals) ? pixels_fault(image->normals, normals_faults)
                                                 : "image.normals must be the same size as the image";
    }
    if (!fault && image->emissive) {
        fault = same_size(image, image->emissive) ? pixels_fault(image->emissive, emissive_faults)
                                                  : "image.emissive must be the same size as the image";
    }
    return fault;
}

static bool count_fits(const tl_curve *curve)
{
    bool flat = !curve->upper && !curve->lower;
    return (flat && curve->count == 0) || (curve->count >= 2 && curve->count <= TL_CURVE_MAX);
}

const char *tl_outline_fault(const tl_outline *outline)
{
    if (outline && !count_fits(&outline->a)) {
        return "outline.a.count must be from 2 to 256";
    }
    if (outline && !count_fits(&outline->b)) {
        return "outline.b.count must be from 2 to 256";
    }
    return NULL;
}

static const char *shape_fault(const tl_polygon *shape)
{
    if (!shape->points) {
        return "solid.shapes: points is NULL";
    }
    if (shape->count < (shape->open ? 2U : 3U)) {
        return "solid.shapes: count must be at least 3, or 2 for an open shape";
    }
    const tl_fix limit = TL_FIX(SHAPE_REACH_MAX);
    for (uint32_t i = 0; i < shape->count; i++) {
        tl_vec point = shape->points[i];
        if (point.x < -limit || point.x > limit || point.y < -limit || point.y > limit) {
            return "solid.shapes: points must be within 16,000 pixels of their origin";
        }
    }
    return NULL;
}

const char *tl_solid_fault(const tl_solid *solid)
{
    if (!solid) {
        return NULL;
    }
    if (!TL_WITH_WALLS) {
        return TL_LEFT_OUT("solid", "walls");
    }
    if (!TL_WITH_SHAPED_WALLS && solid->shape_count) {
        return TL_LEFT_OUT("solid.shapes", "shaped_walls");
    }
    if (solid->height < 0 || solid->height > TL_FIX(SOLID_HEIGHT_MAX)) {
        return "solid.height must be from 0 (endless) to 8,000";
    }
    if (solid->face < 0 || solid->face > TL_FIX(FACE_MAX)) {
        return "solid.face must be from 0 to 1,024";
    }
    if (solid->shape_count && !solid->shapes) {
        return "solid.shapes is NULL, but shape_count is not 0";
    }
    const char *fault = NULL;
    for (uint32_t i = 0; i < solid->shape_count && !fault; i++) {
        fault = shape_fault(&solid->shapes[i]);
    }
    return fault;
}

// All that is used of a tile while it shows as a step of an animation.
static const char *picture_fault(const tl_tile *tile)
{
    const tl_image *image = tile->image;
    const char *fault = image ? tl_image_fault(image) : NULL;
    if (fault) {
        return fault;
    }
    if (image && (tile->x >= image->width || tile->x + tile->width > image->width)) {
        return "tile.x and width reach outside its image";
    }
    if (image && (tile->y >= image->height || tile->y + tile->height > image->height)) {
        return "tile.y and height reach outside its image";
    }
    if (!TL_WITH_EMISSION && tile->emission) {
        return TL_LEFT_OUT("tile.emission", "emission");
    }
    if (tile->draw_width > 16384 || tile->draw_height > 16384) {
        return "tile.draw_width and draw_height must be at most 16,384";
    }
    return tl_outline_fault(tile->outline);
}

const char *tl_tile_fault(const tl_tile *tile)
{
    if (!tile) {
        return "tile is NULL";
    }
    if (tile->step_count && !tile->steps) {
        return "tile.steps is NULL, but step_count is not 0";
    }
    const char *fault = picture_fault(tile);
    for (uint32_t i = 0; i < tile->step_count && !fault; i++) {
        fault =
            tile->steps[i].tile ? picture_fault(tile->steps[i].tile) : "tile.steps: a step's tile is NULL";
    }
    return fault ? fault : tl_solid_fault(tile->solid);
}
