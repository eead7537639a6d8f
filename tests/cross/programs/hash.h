// A picture's fingerprint.
#ifndef TL_TESTS_HASH_H
#define TL_TESTS_HASH_H

#include <stddef.h>
#include <stdint.h>

/// FNV-1a.
static inline uint32_t hash_bytes(const uint8_t *bytes, size_t count)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < count; i++) {
        hash = (hash ^ bytes[i]) * 16777619U;
    }
    return hash;
}

#endif
