// The cache of textures: a sorted list of the pieces of images that have been drawn.
#include "gles/textures.h"

#include <string.h>

#include "base/arith.h"
#include "base/geometry.h"
#include "frame/image.h"
#include "gles/device.h"

// Rows are converted and uploaded about this many bytes at a time.
#define UPLOAD_BYTES (64 * 1024)

// It has no padding, so that keys can be compared as bytes.
typedef struct key {
    const tl_image *image;
    tl_rect source; // the texels that may be read
    tl_rect extent;
    int32_t use;
    int32_t shrink; // texels of the image along a side of one of the texture's
} key;

typedef struct entry {
    key key;
    tl_image seen; // the image as it was at the upload
    GLuint texture;
    bool stale;
} entry;

int32_t tl_gles_power_of_two(int32_t size)
{
    int32_t power = 1;
    while (power < size) {
        power *= 2;
    }
    return power;
}

uint32_t tl_gles_make_texture(tl_gles *gles, int32_t width, int32_t height, bool smooth, const void *pixels)
{
    GLuint texture = 0;
    TL_GL(gles, GenTextures)(1, &texture);
    TL_GL(gles, BindTexture)(GL_TEXTURE_2D, texture);
    TL_GL(gles, TexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, smooth ? GL_LINEAR : GL_NEAREST);
    TL_GL(gles, TexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, smooth ? GL_LINEAR : GL_NEAREST);
    TL_GL(gles, TexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    TL_GL(gles, TexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    TL_GL(gles, PixelStorei)(GL_UNPACK_ALIGNMENT, 4);
    TL_GL(gles, TexImage2D)(GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    gles->textures.rebound = true;
    gles->counts.texture_bytes += (uint64_t)width * (uint64_t)height * 4;
    return texture;
}

void tl_gles_delete_texture(tl_gles *gles, uint32_t texture, int32_t width, int32_t height)
{
    if (texture && !gles->lost) {
        TL_GL(gles, DeleteTextures)(1, &texture);
        gles->textures.rebound = true;
        gles->counts.texture_bytes -= (uint64_t)width * (uint64_t)height * 4;
    }
}

static int32_t width_of(const key *k)
{
    return (k->extent.right - k->extent.left) / k->shrink;
}

static int32_t height_of(const key *k)
{
    return (k->extent.bottom - k->extent.top) / k->shrink;
}

// The mean of the image's texels from (left, top) that one of the texture's stands for.
static void convert_texel(const key *k, int32_t left, int32_t top, uint8_t out[4])
{
    const bool vectors = k->use == TL_GLES_VECTORS || k->use == TL_GLES_SMOOTH_VECTORS;
    const tl_rect part =
        tl_rect_intersect(k->source, (tl_rect){left, top, left + k->shrink, top + k->shrink});
    if (tl_rect_is_empty(part)) {
        memcpy(out, vectors ? (uint8_t[4]){128, 128, 255, 255} : (uint8_t[4]){0}, 4);
        return;
    }
    uint64_t sums[4] = {0};
    for (int32_t y = part.top; y < part.bottom; y++) {
        for (int32_t x = part.left; x < part.right; x++) {
            const uint32_t pixel = tl_image_pixel(k->image, x, y);
            const uint32_t alpha = vectors ? 255 : pixel >> 24;
            for (int c = 0; c < 3; c++) {
                sums[c] += ((pixel >> (16 - 8 * c) & 0xFF) * alpha + 127) / 255;
            }
            sums[3] += alpha;
        }
    }
    const uint64_t count = (uint64_t)k->shrink * (uint64_t)k->shrink;
    for (int c = 0; c < 4; c++) {
        out[c] = (uint8_t)(count == 1 ? sums[c] : (sums[c] + count / 2) / count);
    }
}

static bool upload(tl_gles *gles, entry *e)
{
    const key *k = &e->key;
    const int32_t width = width_of(k), height = height_of(k);
    const int32_t rows = tl_clamp(UPLOAD_BYTES / 4 / width, 1, height);
    uint8_t *band = tl_gles_reserve(gles, &gles->textures.scratch, (size_t)(width * rows) * 4);
    if (!band) {
        return false;
    }
    if (e->texture) {
        TL_GL(gles, BindTexture)(GL_TEXTURE_2D, e->texture);
        TL_GL(gles, PixelStorei)(GL_UNPACK_ALIGNMENT, 4);
        gles->textures.rebound = true;
    } else {
        e->texture = tl_gles_make_texture(gles, width, height, k->use == TL_GLES_SMOOTH, NULL);
    }
    for (int32_t top = 0; top < height; top += rows) {
        uint8_t *out = band;
        for (int32_t y = top; y < top + rows; y++) {
            for (int32_t x = 0; x < width; x++, out += 4) {
                convert_texel(k, k->extent.left + x * k->shrink, k->extent.top + y * k->shrink, out);
            }
        }
        TL_GL(gles, TexSubImage2D)(GL_TEXTURE_2D, 0, 0, top, width, rows, GL_RGBA, GL_UNSIGNED_BYTE, band);
    }
    e->seen = *k->image;
    e->stale = false;
    gles->counts.image_uploads++;
    return true;
}

static entry *find_or_add(tl_gles *gles, const key *k)
{
    tl_gles_textures *cache = &gles->textures;
    entry *entries = cache->entries.bytes;
    if (cache->last < cache->count && memcmp(&entries[cache->last].key, k, sizeof *k) == 0) {
        return &entries[cache->last];
    }
    uint32_t low = 0;
    for (uint32_t high = cache->count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        const int order = memcmp(&entries[middle].key, k, sizeof *k);
        if (order == 0) {
            cache->last = middle;
            return &entries[middle];
        }
        low = order < 0 ? middle + 1 : low;
        high = order < 0 ? high : middle;
    }
    entries = tl_gles_reserve(gles, &cache->entries, (cache->count + 1) * sizeof *entries);
    if (!entries) {
        return NULL;
    }
    memmove(&entries[low + 1], &entries[low], (cache->count++ - low) * sizeof *entries);
    entries[low] = (entry){.key = *k, .stale = true};
    return &entries[low];
}

static bool has_changed(const tl_image *now, const tl_image *seen)
{
    return now->pixels != seen->pixels || now->width != seen->width || now->height != seen->height ||
           now->stride != seen->stride || now->format != seen->format || now->palette != seen->palette;
}

static bool fetch(tl_gles *gles, const key *k, tl_gles_piece *piece)
{
    entry *e = find_or_add(gles, k);
    if (!e || ((e->stale || has_changed(k->image, &e->seen)) && !upload(gles, e))) {
        return false;
    }
    piece->texture = e->texture;
    piece->extent = k->extent;
    return true;
}

static int32_t side_of(const tl_gles *gles)
{
    const int32_t limit = gles->textures.side_limit;
    return limit ? tl_min(limit, gles->max_texture_size) : gles->max_texture_size;
}

// A piece along one axis.
typedef struct stretch {
    int32_t end, first, last;
} stretch;

static stretch crisp_stretch(int32_t at, int32_t end, int32_t size, int32_t side)
{
    const int32_t first = at / side * side;
    return (stretch){tl_min(end, first + side), first,
                     first + tl_gles_power_of_two(tl_min(size - first, side))};
}

// Pieces overlap, so that filtering finds the texel on the other side of a seam.
static stretch smooth_stretch(int32_t at, int32_t end, int32_t side)
{
    const int32_t stop = tl_min(end, at + side - 2);
    return (stretch){stop, at - 1, at - 1 + tl_gles_power_of_two(stop - at + 2)};
}

bool tl_gles_next_piece(tl_gles *gles, tl_gles_pieces *walk, tl_gles_piece *piece)
{
    const tl_image *image = walk->image;
    const bool smooth = walk->use != TL_GLES_CRISP && walk->use != TL_GLES_VECTORS;
    const tl_rect all = {walk->area.left - smooth, walk->area.top - smooth, walk->area.right + smooth,
                         walk->area.bottom + smooth};
    const int32_t x = all.left + walk->across, y = all.top + walk->down, side = side_of(gles);
    if (x >= all.right || y >= all.bottom) {
        return false;
    }
    const stretch across =
        smooth ? smooth_stretch(x, all.right, side) : crisp_stretch(x, all.right, image->width, side);
    const stretch down =
        smooth ? smooth_stretch(y, all.bottom, side) : crisp_stretch(y, all.bottom, image->height, side);
    walk->across = across.end < all.right ? across.end - all.left : 0;
    walk->down = across.end < all.right ? walk->down : down.end - all.top;
    piece->area = (tl_rect){x, y, across.end, down.end};
    const key k = {image,
                   smooth ? walk->area : (tl_rect){0, 0, image->width, image->height},
                   {across.first, down.first, across.last, down.last},
                   (int32_t)walk->use,
                   1};
    return fetch(gles, &k, piece);
}

bool tl_gles_whole_image(tl_gles *gles, const tl_image *image, tl_gles_piece *piece)
{
    const int32_t room = side_of(gles) - 2;
    const int32_t shrink = (tl_max(image->width, image->height) + room - 1) / room;
    const int32_t width = tl_gles_power_of_two((image->width + shrink - 1) / shrink + 2);
    const int32_t height = tl_gles_power_of_two((image->height + shrink - 1) / shrink + 2);
    const key k = {image,
                   {0, 0, image->width, image->height},
                   {-shrink, -shrink, (width - 1) * shrink, (height - 1) * shrink},
                   TL_GLES_SMOOTH,
                   shrink};
    piece->area = (tl_rect){-shrink, -shrink, image->width + shrink, image->height + shrink};
    return fetch(gles, &k, piece);
}

static bool belongs_to(const entry *e, const tl_image *image)
{
    const tl_image *own = e->key.image;
    return !image || own == image || own == image->normals || own == image->emissive;
}

void tl_gles_refresh_image(tl_gles *gles, const tl_image *image)
{
    for (uint32_t i = 0; gles && i < gles->textures.count; i++) {
        entry *e = (entry *)gles->textures.entries.bytes + i;
        e->stale |= belongs_to(e, image);
    }
}

void tl_gles_forget_image(tl_gles *gles, const tl_image *image)
{
    if (!gles) {
        return;
    }
    entry *entries = gles->textures.entries.bytes;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < gles->textures.count; i++) {
        if (belongs_to(&entries[i], image)) {
            tl_gles_delete_texture(gles, entries[i].texture, width_of(&entries[i].key),
                                   height_of(&entries[i].key));
        } else {
            entries[kept++] = entries[i];
        }
    }
    gles->textures.count = kept;
}

void tl_gles_close_textures(tl_gles *gles)
{
    tl_gles_forget_image(gles, NULL);
    tl_gles_release(gles, &gles->textures.entries);
    tl_gles_release(gles, &gles->textures.scratch);
}
