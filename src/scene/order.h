// Sort keys, which put draws in order. From the top bit down, a key has:
//     priority (8), blended (1), state or else nearness (31), and the draw's place before sorting (24).
// State is: alpha mask (1), shading (2), skinned (1), material (13), geometry (13), mirrored (1). Slots that
// do not fit share their low bits, which costs some changes of state and nothing else.
#ifndef TL_SCENE_ORDER_H
#define TL_SCENE_ORDER_H

#include <string.h>

#include "tallow/draw_list.h"

#define TL_ORDER_PLACES ((uint32_t)1 << 24)
#define TL_ORDER_BLENDED ((uint64_t)1 << 55)

static inline uint64_t tl_order_of_material(const tl_draw_material *material)
{
    const tl_material_desc *desc = &material->desc;
    return (uint64_t)(desc->priority + 128) << 56 | (desc->alpha >= TL_ALPHA_BLEND ? TL_ORDER_BLENDED : 0) |
           (uint64_t)(desc->alpha == TL_ALPHA_MASK) << 54 | (uint64_t)desc->shading << 52 |
           (uint64_t)(material->stamp.slot & 0x1FFF) << 38;
}

static inline uint64_t tl_order_solid(uint64_t material, const tl_draw_geometry *geometry, bool skinned,
                                      bool mirrored)
{
    return material | (uint64_t)skinned << 51 | (uint64_t)(geometry->stamp.slot & 0x1FFF) << 25 |
           (uint64_t)mirrored << 24;
}

/// `depth` is how far in front of the camera it is.
static inline uint64_t tl_order_blended(uint64_t material, float depth)
{
    uint32_t bits;
    memcpy(&bits, &depth, sizeof bits);
    // As an integer, a float's bits rise with it when it is positive and fall when it is negative.
    const uint32_t nearness = bits >> 31 ? bits : ~bits & 0x7FFFFFFFU;
    return (material >> 56 << 56) | TL_ORDER_BLENDED | (uint64_t)(nearness >> 1) << 24;
}

/// Sorts keys whose places already rise. It returns whichever of the two arrays holds the result.
uint64_t *tl_order_sort(uint64_t *keys, uint64_t *spare, uint32_t count);

#endif
