// Short constructors for programs that have a heap. They are inline so that the core itself never names
// malloc.
#ifndef TALLOW_HOSTED_H
#define TALLOW_HOSTED_H

#include <stdlib.h>

#include "tallow/painter.h"

static inline void *tl_heap_allocate(void *user, size_t size)
{
    (void)user;
    return malloc(size);
}

static inline void tl_heap_release(void *user, void *block)
{
    (void)user;
    free(block);
}

/// malloc and free.
static inline const tl_allocator *tl_heap(void)
{
    static const tl_allocator heap = {tl_heap_allocate, tl_heap_release, NULL};
    return &heap;
}

static inline tl_world *tl_world_create(const tl_world_desc *desc)
{
    return tl_world_allocate(desc, tl_heap());
}

static inline tl_frame *tl_frame_create(void)
{
    return tl_frame_allocate(tl_heap());
}

static inline tl_raster *tl_raster_create(const tl_raster_desc *desc)
{
    return tl_raster_allocate(desc, tl_heap());
}

static inline tl_painter *tl_painter_create(const tl_raster_desc *desc)
{
    return tl_painter_allocate(desc, tl_heap());
}

#endif
