// Memory that grows a block at a time and is freed all at once.
#include "import/store.h"

enum {
    ALIGN = 8,
    SMALLEST_BLOCK = 4096,
    LARGEST_BLOCK = 1 << 20,
};

// AddressSanitizer sees an overrun only at the end of a block, so there each request gets its own.
#ifdef __SANITIZE_ADDRESS__
static const bool shares_blocks = false;
#else
static const bool shares_blocks = true;
#endif

struct tl_store_block {
    struct tl_store_block *next;
    uint64_t bytes[];
};

static void *add_block(tl_store *store, size_t size)
{
    struct tl_store_block *block = store->allocator.allocate(store->allocator.user, sizeof *block + size);
    if (!block) {
        return NULL;
    }
    block->next = store->blocks;
    store->blocks = block;
    store->total += size;
    return block->bytes;
}

void *tl_store_take(tl_store *store, size_t size)
{
    if (!shares_blocks) {
        return add_block(store, size);
    }
    size = size ? (size + ALIGN - 1) / ALIGN * ALIGN : ALIGN;
    if (size > store->room) {
        size_t block_size = SMALLEST_BLOCK + store->total / 8;
        block_size = block_size < LARGEST_BLOCK ? block_size : LARGEST_BLOCK;
        if (size > block_size / 4) {
            return add_block(store, size);
        }
        uint8_t *bytes = add_block(store, block_size);
        if (!bytes) {
            return NULL;
        }
        store->next = bytes;
        store->room = block_size;
    }
    void *taken = store->next;
    store->next += size;
    store->room -= size;
    return taken;
}

void tl_store_free(tl_store *store)
{
    struct tl_store_block *block = store->blocks;
    while (block) {
        struct tl_store_block *next = block->next;
        store->allocator.release(store->allocator.user, block);
        block = next;
    }
    *store = (tl_store){.allocator = store->allocator};
}
