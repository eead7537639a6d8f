// What all kinds of work share, and the copy that they are measured in.
#include "work.h"

#include <stdio.h>
#include <string.h>

void bench_fail(const char *why)
{
    fprintf(stderr, "tallow bench: %s\n", why);
    exit(1);
}

void *bench_allocate(size_t size)
{
    size = (size + 63) / 64 * 64;
    void *block = aligned_alloc(64, size);
    if (!block) {
        bench_fail("out of memory");
    }
    return memset(block, 0, size);
}

typedef struct copying {
    work base;
    _Alignas(64) uint32_t from[BENCH_PIXELS];
    uint32_t to[BENCH_PIXELS];
} copying;

static void copy_frame(work *base, int32_t frame)
{
    copying *self = (copying *)base;
    self->from[0] = (uint32_t)frame;
    memcpy(self->to, self->from, sizeof self->to);
}

static void destroy_copy(work *base)
{
    free(base);
}

work *copy_work(void)
{
    copying *self = bench_allocate(sizeof *self);
    self->base = (work){copy_frame, destroy_copy};
    memset(self->from, 0x55, sizeof self->from);
    return &self->base;
}
