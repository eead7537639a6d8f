// Memory that grows a block at a time and is freed all at once, so that a failed load cannot leak.
#ifndef TL_IMPORT_STORE_H
#define TL_IMPORT_STORE_H

#include "tallow/base.h"

typedef struct tl_store {
    tl_allocator allocator;
    struct tl_store_block *blocks;
    uint8_t *next;
    size_t room;  ///< bytes free at `next`
    size_t total; ///< bytes taken from the allocator
} tl_store;

/// Uncleared memory, aligned for pointers and 64-bit numbers, or NULL.
void *tl_store_take(tl_store *store, size_t size);

void tl_store_free(tl_store *store);

#endif
