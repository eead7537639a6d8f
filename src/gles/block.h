// Memory that grows to the most that a frame has needed, and is then kept.
#ifndef TL_GLES_BLOCK_H
#define TL_GLES_BLOCK_H

#include "tallow/gles.h"

typedef struct tl_gles_block {
    void *bytes;
    size_t size;
} tl_gles_block;

/// At least `size` bytes, which begin with what the block held. On failure it sets the device's `trouble`,
/// leaves the block as it was and returns NULL.
void *tl_gles_reserve(tl_gles *gles, tl_gles_block *block, size_t size);

void tl_gles_release(tl_gles *gles, tl_gles_block *block);

#endif
