// Groups of blocks, growing rooms and free lists.
#include "scene/memory.h"

#include <string.h>

enum {
    SMALLEST_SPARE = 16,
    LEAST_CHUNK = 65536,
};

typedef union tl_block_header {
    union tl_block_header *older;
    max_align_t alignment;
} block_header;

typedef union tl_spare_header {
    union tl_spare_header *next_free;
    uint64_t size_class; ///< while it is in use
} spare_header;

void *tl_blocks_take(tl_account *account, tl_blocks *blocks, size_t count, size_t size)
{
    if (size && count > SIZE_MAX / 2 / size) {
        return NULL;
    }
    const size_t bytes = sizeof(block_header) + count * size;
    block_header *header = account->allocator.allocate(account->allocator.user, bytes);
    if (!header) {
        return NULL;
    }
    memset(header, 0, bytes);
    header->older = blocks->newest;
    blocks->newest = header;
    blocks->bytes += bytes;
    account->bytes += bytes;
    return header + 1;
}

void tl_blocks_free(tl_account *account, tl_blocks *blocks)
{
    const tl_allocator allocator = account->allocator;
    block_header *header = blocks->newest;
    account->bytes -= blocks->bytes;
    *blocks = (tl_blocks){0};
    while (header) {
        block_header *older = header->older;
        allocator.release(allocator.user, header);
        header = older;
    }
}

bool tl_room_reserve(tl_account *account, tl_room *room, size_t count, size_t size)
{
    if (count <= room->size / size) {
        return true;
    }
    const size_t doubled = room->size / size * 2;
    count = count > doubled ? count : doubled;
    tl_blocks blocks = {0};
    void *data = tl_blocks_take(account, &blocks, count, size);
    if (!data) {
        return false;
    }
    if (room->size) {
        memcpy(data, room->data, room->size);
    }
    tl_blocks_free(account, &room->blocks);
    *room = (tl_room){blocks, data, count * size};
    return true;
}

bool tl_spares_grow(tl_account *account, tl_spares *spares, size_t size)
{
    uint8_t *chunk = tl_blocks_take(account, &spares->chunks, size, 1);
    if (chunk) {
        spares->unused = chunk;
        spares->unused_size = size;
    }
    return chunk;
}

void *tl_spares_take(tl_account *account, tl_spares *spares, size_t size)
{
    size_t size_class = 0;
    while (((size_t)SMALLEST_SPARE << size_class) - sizeof(spare_header) < size) {
        if (++size_class == TL_SPARE_CLASSES) {
            return NULL;
        }
    }
    spare_header *header = spares->free[size_class];
    if (header) {
        spares->free[size_class] = header->next_free;
    } else {
        const size_t bytes = (size_t)SMALLEST_SPARE << size_class;
        if (bytes > spares->unused_size &&
            !tl_spares_grow(account, spares, bytes > LEAST_CHUNK ? bytes : LEAST_CHUNK)) {
            return NULL;
        }
        header = (spare_header *)(void *)spares->unused;
        spares->unused += bytes;
        spares->unused_size -= bytes;
    }
    header->size_class = size_class;
    return memset(header + 1, 0, size);
}

void tl_spares_give(tl_spares *spares, void *block)
{
    if (block) {
        spare_header *header = (spare_header *)block - 1;
        const size_t size_class = (size_t)header->size_class;
        header->next_free = spares->free[size_class];
        spares->free[size_class] = header;
    }
}
