// A radix sort that skips the bits on which all keys agree, which is most of them.
#include "scene/order.h"

enum {
    DIGITS = 256,
    FIRST_BIT = 24,
};

static void sort_by_digit(const uint64_t *from, uint64_t *to, uint32_t count, int shift)
{
    uint32_t starts[DIGITS] = {0};
    for (uint32_t i = 0; i < count; i++) {
        starts[(from[i] >> shift) % DIGITS]++;
    }
    for (uint32_t digit = 0, sum = 0; digit < DIGITS; digit++) {
        const uint32_t size = starts[digit];
        starts[digit] = sum;
        sum += size;
    }
    for (uint32_t i = 0; i < count; i++) {
        to[starts[(from[i] >> shift) % DIGITS]++] = from[i];
    }
}

uint64_t *tl_order_sort(uint64_t *keys, uint64_t *spare, uint32_t count)
{
    uint64_t varying = 0;
    for (uint32_t i = 1; i < count; i++) {
        varying |= keys[i] ^ keys[0];
    }
    for (int shift = FIRST_BIT; shift < 64; shift++) {
        if (varying >> shift & 1) {
            uint64_t *sorted = spare;
            sort_by_digit(keys, sorted, count, shift);
            spare = keys;
            keys = sorted;
            shift += 7;
        }
    }
    return keys;
}
