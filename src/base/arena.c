// Memory handed out from both ends of one block.
#include "base/arena.h"

tl_arena tl_arena_make(void *block, size_t size)
{
    uint8_t *bytes = block;
    return (tl_arena){.low = bytes, .high = size ? bytes + size : bytes, .least_free = size};
}

static bool reserve(tl_arena *arena, size_t size, size_t padding)
{
    size_t room = (size_t)(arena->high - arena->low);
    if (!arena->low || size > room || padding > room - size) {
        arena->overflowed = true;
        return false;
    }
    if (room - size - padding < arena->least_free) {
        arena->least_free = room - size - padding;
    }
    return true;
}

void *tl_arena_push(tl_arena *arena, size_t size, size_t align)
{
    size_t padding = (0 - (uintptr_t)arena->low) & (align - 1);
    if (!reserve(arena, size, padding)) {
        return NULL;
    }
    arena->low += padding + size;
    return arena->low - size;
}

void *tl_arena_push_high(tl_arena *arena, size_t size, size_t align)
{
    size_t padding = ((uintptr_t)arena->high - size) & (align - 1);
    if (!reserve(arena, size, padding)) {
        return NULL;
    }
    arena->high -= padding + size;
    return arena->high;
}
