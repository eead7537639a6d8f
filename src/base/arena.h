// Memory handed out from both ends of one block, and taken back all at once.
#ifndef TL_BASE_ARENA_H
#define TL_BASE_ARENA_H

#include "tallow/base.h"

enum {
    TL_ARENA_ALIGN = 8
};

typedef struct tl_arena {
    uint8_t *low, *high; ///< what lies between them is free; save and restore either to take memory back
    size_t least_free;
    bool overflowed; ///< some request was refused
} tl_arena;

tl_arena tl_arena_make(void *block, size_t size);

/// Uncleared memory from the low end, or NULL. Pushes of one struct type in a row form an array.
void *tl_arena_push(tl_arena *arena, size_t size, size_t align);

/// The same from the high end, for scratch. Pushes of one struct type in a row form an array, last first.
void *tl_arena_push_high(tl_arena *arena, size_t size, size_t align);

#define TL_PUSH(arena, type, count) ((type *)tl_arena_push(arena, sizeof(type) * (count), _Alignof(type)))
#define TL_PUSH_HIGH(arena, type, count)                                                                     \
    ((type *)tl_arena_push_high(arena, sizeof(type) * (count), _Alignof(type)))

#endif
