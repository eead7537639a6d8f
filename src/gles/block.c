// Memory that grows to the most that a frame has needed, and is then kept.
#include "gles/block.h"

#include <string.h>

#include "gles/device.h"

void *tl_gles_reserve(tl_gles *gles, tl_gles_block *block, size_t size)
{
    if (block->bytes && size <= block->size) {
        return block->bytes;
    }
    const size_t room = size + size / 2 + 256;
    void *bytes = room > size ? gles->allocator.allocate(gles->allocator.user, room) : NULL;
    if (!bytes) {
        gles->trouble = TL_ERROR_MEMORY;
        return NULL;
    }
    if (block->bytes) {
        memcpy(bytes, block->bytes, block->size);
    }
    tl_gles_release(gles, block);
    *block = (tl_gles_block){bytes, room};
    return bytes;
}

void tl_gles_release(tl_gles *gles, tl_gles_block *block)
{
    if (block->bytes) {
        gles->allocator.release(gles->allocator.user, block->bytes);
    }
    *block = (tl_gles_block){0};
}
