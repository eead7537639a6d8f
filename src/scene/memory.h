// A scene's memory: groups of blocks that are freed together, and free lists for what comes and goes in play.
#ifndef TL_SCENE_MEMORY_H
#define TL_SCENE_MEMORY_H

#include "tallow/base.h"

/// An allocator, and how much is out of it.
typedef struct tl_account {
    tl_allocator allocator;
    size_t bytes;
} tl_account;

typedef struct tl_blocks {
    union tl_block_header *newest;
    size_t bytes;
} tl_blocks;

/// Zeroed room for `count` things, or NULL.
void *tl_blocks_take(tl_account *account, tl_blocks *blocks, size_t count, size_t size);

/// `blocks` may itself lie in one of them.
void tl_blocks_free(tl_account *account, tl_blocks *blocks);

/// A block that is kept from use to use.
typedef struct tl_room {
    tl_blocks blocks;
    void *data;
    size_t size;
} tl_room;

/// Makes it hold at least `count` things, and keeps its content. What is new is zero.
bool tl_room_reserve(tl_account *account, tl_room *room, size_t count, size_t size);

enum {
    TL_SPARE_CLASSES = 28
};

/// Blocks whose sizes are powers of two, with a free list for each size.
typedef struct tl_spares {
    tl_blocks chunks;
    uint8_t *unused;
    size_t unused_size;
    union tl_spare_header *free[TL_SPARE_CLASSES];
} tl_spares;

bool tl_spares_grow(tl_account *account, tl_spares *spares, size_t size);

/// Zeroed and aligned to 8 bytes, or NULL.
void *tl_spares_take(tl_account *account, tl_spares *spares, size_t size);

/// NULL is allowed.
void tl_spares_give(tl_spares *spares, void *block);

#endif
