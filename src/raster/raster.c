// A renderer's memory and its choice of kernels.
#include <string.h>

#include "raster/patch.h"

enum {
    DEFAULT_PATCH_WIDTH = 256,
    // Each buffer starts on a cache line, which is also what the widest loads like.
    BUFFER_ALIGN = 64,
};

static const char *const kernel_names[] = {NULL, "scalar", "word", "sse2", "avx2", "neon"};

enum {
    KERNEL_SETS = sizeof kernel_names / sizeof *kernel_names
};

// Of the sets that one CPU can have, later ones are faster.
static tl_kernels resolve(tl_kernels kernels)
{
    if (kernels != TL_KERNELS_BEST) {
        return kernels;
    }
    int best = KERNEL_SETS - 1;
    while (!tl_kernels_find((tl_kernels)best)) {
        best--;
    }
    return (tl_kernels)best;
}

const char *tl_kernels_name(tl_kernels kernels)
{
    return (unsigned)kernels < KERNEL_SETS ? kernel_names[resolve(kernels)] : NULL;
}

bool tl_kernels_available(tl_kernels kernels)
{
    return tl_kernels_find(resolve(kernels));
}

static bool read_desc(const tl_raster_desc *given, tl_raster_desc *desc)
{
    *desc = given ? *given : (tl_raster_desc){0};
    desc->kernels = resolve(desc->kernels);
    desc->patch_width = desc->patch_width ? desc->patch_width : DEFAULT_PATCH_WIDTH;
    desc->patch_height = desc->patch_height ? desc->patch_height : TL_CELL;
    return desc->patch_width > 0 && desc->patch_width <= TL_PATCH_CELLS * TL_CELL &&
           desc->patch_width % TL_CELL == 0 && desc->patch_height >= 2 && desc->patch_height <= TL_CELL &&
           TL_CELL % desc->patch_height == 0 && desc->cache_size <= SIZE_MAX / 2 &&
           tl_kernels_find(desc->kernels);
}

// Hands out buffers from `memory`, or with NULL only counts their bytes.
typedef struct layout {
    uint8_t *memory;
    size_t size;
} layout;

static void *take(layout *from, ptrdiff_t count, size_t size)
{
    void *buffer = from->memory ? from->memory + from->size : NULL;
    from->size += ((size_t)count * size + BUFFER_ALIGN - 1) / BUFFER_ALIGN * BUFFER_ALIGN;
    return buffer;
}

static size_t lay_out(tl_raster *raster, const tl_raster_desc *desc, void *memory)
{
    layout from = {memory, 0};
    raster->cells = desc->patch_width / TL_CELL;
    raster->rows = desc->patch_height;
    raster->plane_size = (ptrdiff_t)TL_CELL * raster->rows;
    // Kernels run past the end of a row by less than a cell. In a narrow patch they run into the next row,
    // which they leave as it is; a wide one is padded so that its rows do not share sets of the CPU's cache.
    raster->stride = desc->patch_width + (raster->cells >= 8 ? TL_CELL : 0);
    const ptrdiff_t pixels = raster->stride * raster->rows + TL_CELL;
    const ptrdiff_t plane = raster->plane_size * raster->cells;
    raster->canvas = take(&from, pixels, sizeof(uint32_t));
    raster->floor_light = take(&from, 3 * plane, sizeof(uint16_t));
    raster->spare = take(&from, raster->plane_size, sizeof(uint16_t));
    for (int i = 0; i < 2; i++) {
        raster->fog_lines.cover[i] = take(&from, desc->patch_width + TL_CELL, sizeof(int16_t));
        raster->fog_lines.shade[i] = take(&from, desc->patch_width + TL_CELL, sizeof(int16_t));
    }
    raster->top = take(&from, plane, sizeof(int16_t));
    raster->surface_light = take(&from, 3 * plane, sizeof(uint16_t));
    raster->overlay = take(&from, pixels, sizeof(uint32_t));
    raster->normals = take(&from, pixels, sizeof(uint32_t));
    raster->emissive = take(&from, pixels, sizeof(uint32_t));
    // Light is worked out only between paintings, so stamps share their memory with its planes.
    raster->stamps[0] = (void *)raster->surface_light;
    raster->stamps[1] = take(&from, pixels, sizeof(uint32_t));
    raster->visibility = (void *)raster->stamps[1];
    raster->glow = memory ? raster->visibility + plane : NULL;
    raster->cookie = take(&from, raster->plane_size, sizeof(uint32_t));
    return from.size;
}

static size_t size_of(const tl_raster_desc *desc)
{
    tl_raster counted;
    return sizeof counted + TL_ARENA_ALIGN + BUFFER_ALIGN + lay_out(&counted, desc, NULL) + desc->cache_size;
}

size_t tl_raster_size(const tl_raster_desc *desc)
{
    tl_raster_desc full;
    return read_desc(desc, &full) ? size_of(&full) : 0;
}

tl_raster *tl_raster_init(void *block, size_t size, const tl_raster_desc *desc)
{
    tl_raster_desc full;
    if (!block || !read_desc(desc, &full) || size < size_of(&full)) {
        return NULL;
    }
    tl_arena arena = tl_arena_make(block, size);
    tl_raster *raster = TL_PUSH(&arena, tl_raster, 1);
    *raster = (tl_raster){.kernels = tl_kernels_find(full.kernels), .error = ""};
    const size_t bytes = lay_out(raster, &full, NULL);
    lay_out(raster, &full, memset(tl_arena_push(&arena, bytes, BUFFER_ALIGN), 0, bytes));
    tl_cache_init(&raster->cache, &arena, full.cache_size);
    return raster;
}

tl_raster *tl_raster_allocate(const tl_raster_desc *desc, const tl_allocator *allocator)
{
    const size_t size = tl_raster_size(desc);
    if (!size || !allocator || !allocator->allocate || !allocator->release) {
        return NULL;
    }
    void *block = allocator->allocate(allocator->user, size);
    tl_raster *raster = tl_raster_init(block, size, desc);
    if (raster) {
        raster->allocator = *allocator;
        raster->block = block;
    }
    return raster;
}

void tl_raster_destroy(tl_raster *raster)
{
    if (raster && raster->allocator.release) {
        raster->allocator.release(raster->allocator.user, raster->block);
    }
}

const char *tl_raster_error(const tl_raster *raster)
{
    return raster ? raster->error : "there is no renderer";
}

tl_cache_counts tl_raster_cache_counts(const tl_raster *raster)
{
    return raster ? raster->cache.counts : (tl_cache_counts){0, 0};
}
