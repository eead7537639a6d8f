// A glTF file's materials, as Tallow's. The factors of both are linear, and their colour maps sRGB.
#include <math.h>

#include "import/gltf/fields.h"

#define EMISSION_MAX 10000.0F
#define SHININESS_MAX 1024.0F
// What stays of clear glass, so that it can still be seen.
#define GLASS_ALPHA 0.25F

// Writers overshoot by a rounding error often enough that this is no reason to refuse a file.
static float within(float value, float most)
{
    return fminf(fmaxf(value, 0), most);
}

static float read_share(tl_gltf_reader *g, const tl_item *object, const char *name, float fallback)
{
    return within(tl_gltf_real(g, tl_gltf_member(object, name), fallback), 1);
}

static tl_color4 read_color(tl_gltf_reader *g, const tl_item *object, const char *name)
{
    float c[4] = {1, 1, 1, 1};
    tl_gltf_reals(g, tl_gltf_member(object, name), c, 4);
    return (tl_color4){tl_gltf_not_zero(within(c[0], 1)), within(c[1], 1), within(c[2], 1), within(c[3], 1)};
}

static tl_material_map read_map(tl_gltf_reader *g, const tl_item *object, const char *name)
{
    return tl_gltf_read_map(g, tl_gltf_object(g, object, name));
}

static void read_metal_rough(tl_gltf_reader *g, const tl_item *item, tl_material_desc *material)
{
    material->diffuse = read_color(g, item, "baseColorFactor");
    material->maps[TL_MAP_DIFFUSE] = read_map(g, item, "baseColorTexture");
    if (material->shading != TL_SHADING_UNLIT) {
        material->metal_rough = true;
        material->metallic = read_share(g, item, "metallicFactor", 1);
        material->roughness = read_share(g, item, "roughnessFactor", 1);
        material->maps[TL_MAP_SPECULAR] = read_map(g, item, "metallicRoughnessTexture");
    }
}

// The exponent whose highlight is as wide is 2 / roughness^4 - 2 (Walter and others, 2007).
static void read_specular_gloss(tl_gltf_reader *g, const tl_item *item, tl_material_desc *material)
{
    float c[3] = {1, 1, 1};
    tl_gltf_reals(g, tl_gltf_member(item, "specularFactor"), c, 3);
    float roughness = fmaxf(1 - read_share(g, item, "glossinessFactor", 1), 0.01F);
    material->diffuse = read_color(g, item, "diffuseFactor");
    material->specular = (tl_color3){within(c[0], 1), within(c[1], 1), within(c[2], 1)};
    material->shininess = fmaxf(within(2 / powf(roughness, 4) - 2, SHININESS_MAX), 1);
    material->maps[TL_MAP_DIFFUSE] = read_map(g, item, "diffuseTexture");
    material->maps[TL_MAP_SPECULAR] = read_map(g, item, "specularGlossinessTexture");
}

static void read_emission(tl_gltf_reader *g, const tl_item *item, tl_material_desc *material)
{
    const tl_item *boost = tl_gltf_extension(g, item, "KHR_materials_emissive_strength");
    float strength = within(tl_gltf_real(g, tl_gltf_member(boost, "emissiveStrength"), 1), EMISSION_MAX);
    float c[3] = {0, 0, 0};
    tl_gltf_reals(g, tl_gltf_member(item, "emissiveFactor"), c, 3);
    for (int i = 0; i < 3; i++) {
        c[i] = within(within(c[i], EMISSION_MAX) * strength, EMISSION_MAX);
    }
    material->emissive = (tl_color3){c[0], c[1], c[2]};
    material->maps[TL_MAP_EMISSIVE] = read_map(g, item, "emissiveTexture");
}

static void read_relief(tl_gltf_reader *g, const tl_item *item, tl_material_desc *material)
{
    const tl_item *normals = tl_gltf_object(g, item, "normalTexture");
    const tl_item *occlusion = tl_gltf_object(g, item, "occlusionTexture");
    material->maps[TL_MAP_NORMAL] = tl_gltf_read_map(g, normals);
    material->normal_scale = tl_gltf_not_zero(tl_gltf_real(g, tl_gltf_member(normals, "scale"), 1));
    material->maps[TL_MAP_OCCLUSION] = tl_gltf_read_map(g, occlusion);
    material->occlusion_strength = tl_gltf_not_zero(read_share(g, occlusion, "strength", 1));
}

static void read_alpha(tl_gltf_reader *g, const tl_item *item, tl_material_desc *material)
{
    static const char *const modes[] = {
        [TL_ALPHA_OPAQUE] = "OPAQUE", [TL_ALPHA_MASK] = "MASK", [TL_ALPHA_BLEND] = "BLEND", NULL};
    material->alpha = (tl_alpha)tl_gltf_choice(g, tl_gltf_member(item, "alphaMode"), modes);
    float cutoff = tl_gltf_real(g, tl_gltf_member(item, "alphaCutoff"), 0.5F);
    if (material->alpha == TL_ALPHA_MASK && cutoff <= 0) {
        material->alpha = TL_ALPHA_OPAQUE;
    }
    material->alpha_cutoff = tl_gltf_not_zero(within(cutoff, 2));

    // Opaque glass would hide what it was put there to show. Metal lets nothing through.
    const tl_item *glass = tl_gltf_extension(g, item, "KHR_materials_transmission");
    float clear = read_share(g, glass, "transmissionFactor", 0);
    clear *= material->maps[TL_MAP_SPECULAR].texture.id ? 1 : 1 - material->metallic;
    if (clear > 0 && material->alpha == TL_ALPHA_OPAQUE && !tl_gltf_member(glass, "transmissionTexture")) {
        material->alpha = TL_ALPHA_BLEND;
        material->diffuse.a = 1 - clear * (1 - GLASS_ALPHA);
    }
}

// Sets 0 and 1 keep their places, and a higher one takes a place that no map of this material uses.
static tl_gltf_uv_sets choose_uv_sets(tl_gltf_reader *g, const tl_item *item, tl_material_map *maps)
{
    tl_gltf_uv_sets sets = {{0, 1}};
    bool taken[2] = {false, false};
    for (int i = 0; i < TL_MAP_KINDS; i++) {
        if (maps[i].texture.id && maps[i].uv_set < 2) {
            taken[maps[i].uv_set] = true;
        }
    }
    for (int i = 0; i < TL_MAP_KINDS; i++) {
        uint32_t wanted = maps[i].uv_set, place = 0;
        if (wanted < 2) {
            continue;
        }
        while (place < 2 && taken[place] && sets.from[place] != wanted) {
            place++;
        }
        if (place == 2) {
            tl_gltf_warn(g, item, "it uses over two sets of coordinates, so a map on TEXCOORD_%u is left out",
                         (unsigned)wanted);
            maps[i] = (tl_material_map){0};
            continue;
        }
        taken[place] = true;
        sets.from[place] = wanted;
        maps[i].uv_set = place;
    }
    return sets;
}

static void read_material(tl_gltf_reader *g, const tl_item *item, tl_material_desc *material)
{
    const tl_item *glossy = tl_gltf_extension(g, item, "KHR_materials_pbrSpecularGlossiness");
    bool unlit = tl_gltf_extension(g, item, "KHR_materials_unlit") != NULL;
    material->name = tl_gltf_name(g, item);
    material->shading = unlit ? TL_SHADING_UNLIT : TL_SHADING_PER_PIXEL;
    material->two_sided = tl_gltf_flag(g, tl_gltf_member(item, "doubleSided"));
    if (glossy && !unlit) {
        read_specular_gloss(g, glossy, material);
    } else {
        read_metal_rough(g, tl_gltf_object(g, item, "pbrMetallicRoughness"), material);
    }
    if (!unlit) {
        read_emission(g, item, material);
        read_relief(g, item, material);
    }
    read_alpha(g, item, material);
}

void tl_gltf_read_materials(tl_gltf_reader *g)
{
    g->materials = tl_gltf_list_of(g, g->root, "materials");
    tl_material_desc *materials = TL_KEPT(g->load, tl_material_desc, g->materials.count);
    g->uv_sets = TL_SCRATCH(g->load, tl_gltf_uv_sets, g->materials.count);
    for (uint32_t i = 0; i < g->materials.count && tl_gltf_ok(g); i++) {
        read_material(g, g->materials.items[i], &materials[i]);
        g->uv_sets[i] = choose_uv_sets(g, g->materials.items[i], materials[i].maps);
    }
    g->model->materials = materials;
    g->model->material_count = g->materials.count;
}
