// A piece of work to time: one frame of something, by Tallow or by a peer.
#ifndef BENCH_WORK_H
#define BENCH_WORK_H

#include "tallow/tallow.h"

enum {
    BENCH_WIDTH = 640,
    BENCH_HEIGHT = 480,
    BENCH_PIXELS = BENCH_WIDTH * BENCH_HEIGHT,
};

/// The first member of each kind's own struct.
typedef struct work {
    void (*run)(struct work *self, int32_t frame);
    void (*destroy)(struct work *self);
} work;

/// Prints why, and exits with status 1.
_Noreturn void bench_fail(const char *why);

/// Zeroed memory that starts on a cache line.
void *bench_allocate(size_t size);

/// The unit: a plain copy of a frame.
work *copy_work(void);

/// pixman's bilinear OVER of a fog's grid. It fails unless the picture is the one that Tallow draws.
work *pixman_fog_work(tl_kernels kernels);

#endif
