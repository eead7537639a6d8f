// Which variant of the built-in shaders a draw needs.
#ifndef TL_GLES_3D_RECIPE_H
#define TL_GLES_3D_RECIPE_H

#include "tallow/draw_list.h"

/// Bytes only, so that two can be compared as memory.
typedef struct tl_3d_recipe {
    uint8_t shading;            ///< a tl_shading
    uint8_t lamps;              ///< 0 if unlit, else 1, 2 or 4
    uint8_t attributes;         ///< a bit for each tl_attribute that it reads
    uint8_t uvs;                ///< how many pairs of texture coordinates it interpolates
    uint8_t maps[TL_MAP_KINDS]; ///< which of those each map uses, counting from 1; 0 leaves the map out
    uint8_t metal_rough, fog, masked, blended, points;
} tl_3d_recipe;

/// For a draw under `lamp_count` lamps, in a scene that has fog or not.
tl_3d_recipe tl_3d_recipe_for(const tl_draw *draw, uint32_t lamp_count, bool foggy);

static inline bool tl_3d_reads(const tl_3d_recipe *recipe, tl_attribute attribute)
{
    return recipe->attributes >> attribute & 1;
}

#endif
