// Which variant of the built-in shaders a draw needs.
#include "gles/3d/recipe.h"

static bool has(const tl_draw *draw, tl_attribute attribute)
{
    return draw->geometry->attributes[attribute].count > 0;
}

static bool shows_map(const tl_draw *draw, tl_shading shading, tl_map_kind kind)
{
    if (!draw->material->maps[kind].texture) {
        return false;
    }
    switch (kind) {
    case TL_MAP_NORMAL:
        return shading == TL_SHADING_PER_PIXEL && has(draw, TL_ATTRIBUTE_TANGENT);
    case TL_MAP_SPECULAR:
        return shading == TL_SHADING_PER_PIXEL ||
               (shading == TL_SHADING_PER_VERTEX && !draw->material->desc.metal_rough);
    case TL_MAP_OCCLUSION:
        return shading != TL_SHADING_UNLIT;
    default:
        return true;
    }
}

// Maps that are not transformed share the coordinates of their set.
static void choose_maps(tl_3d_recipe *recipe, const tl_draw *draw)
{
    const tl_draw_material *material = draw->material;
    uint8_t plain[2] = {0};
    for (int kind = 0; kind < TL_MAP_KINDS; kind++) {
        if (!shows_map(draw, recipe->shading, (tl_map_kind)kind)) {
            continue;
        }
        const bool second = material->desc.maps[kind].uv_set && has(draw, TL_ATTRIBUTE_UV1);
        uint8_t *uv = material->maps[kind].transformed ? &recipe->maps[kind] : &plain[second];
        *uv = *uv ? *uv : ++recipe->uvs;
        recipe->maps[kind] = *uv;
        recipe->attributes |=
            (uint8_t)(has(draw, TL_ATTRIBUTE_UV0) << TL_ATTRIBUTE_UV0 | second << TL_ATTRIBUTE_UV1);
    }
}

tl_3d_recipe tl_3d_recipe_for(const tl_draw *draw, uint32_t lamp_count, bool foggy)
{
    // Rounding the count up keeps the programs few.
    static const uint8_t lamps[TL_DRAW_LAMPS + 1] = {1, 1, 2, 4, 4};
    const tl_material_desc *desc = &draw->material->desc;
    const tl_shading shading = has(draw, TL_ATTRIBUTE_NORMAL) ? desc->shading : TL_SHADING_UNLIT;
    const bool lit = shading != TL_SHADING_UNLIT, per_pixel = shading == TL_SHADING_PER_PIXEL;
    tl_3d_recipe recipe = {
        .shading = (uint8_t)shading,
        .lamps = lit ? lamps[lamp_count] : 0,
        .metal_rough = per_pixel && desc->metal_rough,
        // Lighting a pixel measures its distance anyway, so there fog is not worth a second program.
        .fog = per_pixel || (foggy && !desc->no_fog),
        .masked = desc->alpha == TL_ALPHA_MASK && desc->alpha_cutoff > TL_TINY,
        .blended = desc->alpha == TL_ALPHA_BLEND || desc->alpha == TL_ALPHA_ADD,
        .points = draw->geometry->primitive == TL_PRIMITIVE_POINTS,
    };
    choose_maps(&recipe, draw);
    const bool bumped = recipe.maps[TL_MAP_NORMAL] > 0, skinned = draw->palette != NULL;
    const bool colored = has(draw, TL_ATTRIBUTE_COLOR) && !desc->no_vertex_colors;
    recipe.attributes |= (uint8_t)(1 << TL_ATTRIBUTE_POSITION | lit << TL_ATTRIBUTE_NORMAL |
                                   bumped << TL_ATTRIBUTE_TANGENT | colored << TL_ATTRIBUTE_COLOR |
                                   skinned << TL_ATTRIBUTE_JOINTS | skinned << TL_ATTRIBUTE_WEIGHTS);
    return recipe;
}
