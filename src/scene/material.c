// Materials: their defaults, and the matrices of their maps.
#include "scene/order.h"
#include "scene/state.h"

static bool check_map(tl_scene *scene, const tl_material_map *map)
{
    const tl_sampling *s = &map->sampling;
    return tl_scene_check_range(scene, "sampling.wrap_u", s->wrap_u, 0, TL_WRAP_MIRROR) &&
           tl_scene_check_range(scene, "sampling.wrap_v", s->wrap_v, 0, TL_WRAP_MIRROR) &&
           tl_scene_check_range(scene, "sampling.magnify", s->magnify, 0, TL_FILTER_NEAREST) &&
           tl_scene_check_range(scene, "sampling.minify", s->minify, 0, TL_FILTER_NEAREST) &&
           tl_scene_check_range(scene, "sampling.mipmap", s->mipmap, 0, TL_FILTER_NONE) &&
           tl_scene_check_range(scene, "uv_set", map->uv_set, 0, 1) &&
           tl_scene_check_finite(scene, "offset", (float[]){map->offset.x, map->offset.y}, 2) &&
           tl_scene_check_finite(scene, "scale", (float[]){map->scale.x, map->scale.y}, 2) &&
           tl_scene_check_finite(scene, "scroll", (float[]){map->scroll.x, map->scroll.y}, 2) &&
           tl_scene_check_range(scene, "rotation", map->rotation, -TL_HUGE, TL_HUGE);
}

static bool check(tl_scene *scene, const tl_material_desc *d)
{
    return tl_scene_check_range(scene, "shading", d->shading, 0, TL_SHADING_UNLIT) &&
           tl_scene_check_color(scene, "diffuse", (tl_color3){d->diffuse.r, d->diffuse.g, d->diffuse.b}) &&
           tl_scene_check_range(scene, "diffuse.a", d->diffuse.a, 0, 1) &&
           tl_scene_check_color(scene, "specular", d->specular) &&
           tl_scene_check_color(scene, "emissive", d->emissive) &&
           tl_scene_check_range(scene, "shininess", d->shininess, 0, TL_HUGE) &&
           tl_scene_check_range(scene, "metallic", d->metallic, 0, 1) &&
           tl_scene_check_range(scene, "roughness", d->roughness, 0, 1) &&
           tl_scene_check_range(scene, "normal_scale", d->normal_scale, -TL_HUGE, TL_HUGE) &&
           tl_scene_check_range(scene, "occlusion_strength", d->occlusion_strength, 0, 1) &&
           tl_scene_check_range(scene, "alpha", d->alpha, 0, TL_ALPHA_ADD) &&
           tl_scene_check_range(scene, "alpha_cutoff", d->alpha_cutoff, 0, TL_HUGE) &&
           tl_scene_check_range(scene, "unwritten", d->unwritten, 0, TL_CHANNEL_DEPTH * 2 - 1) &&
           tl_scene_check_range(scene, "priority", d->priority, -128, 127);
}

static void fill_defaults(tl_material_desc *d)
{
    d->diffuse = tl_color4_or_white(d->diffuse);
    d->shininess = d->shininess != 0 ? d->shininess : 32;
    d->normal_scale = d->normal_scale != 0 ? d->normal_scale : 1;
    d->occlusion_strength = d->occlusion_strength != 0 ? d->occlusion_strength : 1;
    d->alpha_cutoff = d->alpha_cutoff != 0 ? d->alpha_cutoff : 0.5F;
    if (d->metal_rough) {
        // What is not metal reflects 4%. The exponent is Walter's match to a microfacet width of roughness^2.
        const float plain = 0.04F * (1 - d->metallic);
        const float width = tl_greater(d->roughness * d->roughness, 0.03F);
        d->specular = (tl_color3){plain + d->diffuse.r * d->metallic, plain + d->diffuse.g * d->metallic,
                                  plain + d->diffuse.b * d->metallic};
        d->shininess = tl_greater(2 / (width * width) - 2, 1);
    }
    for (int i = 0; i < TL_MAP_KINDS; i++) {
        if (d->maps[i].scale.x == 0 && d->maps[i].scale.y == 0) {
            d->maps[i].scale = (tl_vec2){1, 1};
        }
    }
}

// Two is a whole period of both repeating and mirroring.
static float offset_at(float offset, float scroll, tl_wrap wrap, tl_time time)
{
    const double moved = offset + (double)scroll * (double)time / 1e6;
    return (float)(wrap == TL_WRAP_CLAMP ? moved : remainder(moved, 2));
}

static void place_maps(tl_material_record *material, tl_time time)
{
    for (int i = 0; i < TL_MAP_KINDS; i++) {
        const tl_material_map *map = &material->shown.desc.maps[i];
        float(*rows)[3] = material->shown.maps[i].transform;
        rows[0][2] = offset_at(map->offset.x, map->scroll.x, map->sampling.wrap_u, time);
        rows[1][2] = offset_at(map->offset.y, map->scroll.y, map->sampling.wrap_v, time);
    }
    material->scrolled_to = time;
    material->shown.stamp.version++;
}

void tl_material_scroll(tl_material_record *material, tl_time time)
{
    if (material->scrolled_to != time) {
        place_maps(material, time);
    }
}

static void set_map(tl_material_record *material, int kind, tl_texture_record *texture)
{
    tl_material_map *map = &material->shown.desc.maps[kind];
    const float angle = map->rotation * TL_RADIANS_PER_DEGREE, c = cosf(angle), s = sinf(angle);
    const bool scrolls = map->scroll.x != 0 || map->scroll.y != 0;
    map->texture.id = texture ? texture->resource.id : 0;
    material->scrolls |= scrolls;
    material->shown.maps[kind] = (tl_draw_map){
        .texture = texture ? &texture->shown : NULL,
        .transform = {{c * map->scale.x, s * map->scale.y}, {-s * map->scale.x, c * map->scale.y}},
        .transformed = scrolls || angle != 0 || map->offset.x != 0 || map->offset.y != 0 ||
                       map->scale.x != 1 || map->scale.y != 1,
    };
}

static bool fill(tl_scene *scene, tl_material_record *material, const tl_material_desc *desc,
                 const tl_model_record *model)
{
    static const char *const kinds[] = {"DIFFUSE", "NORMAL", "SPECULAR", "EMISSIVE", "OCCLUSION", "LIGHT"};
    tl_resource *textures[TL_MAP_KINDS];
    if (!check(scene, desc)) {
        return false;
    }
    for (int i = 0; i < TL_MAP_KINDS; i++) {
        const tl_material_map *map = &desc->maps[i];
        if (!check_map(scene, map) || !tl_resource_resolve(scene, model, TL_RESOURCE_TEXTURE, map->texture.id,
                                                           "texture", &textures[i])) {
            tl_scene_blame(scene, "maps[TL_MAP_%s]", kinds[i]);
            return false;
        }
    }
    tl_material_desc *kept = &material->shown.desc;
    *kept = *desc;
    kept->key = material->resource.key;
    kept->name = material->resource.name;
    fill_defaults(kept);
    material->scrolls = false;
    for (int i = 0; i < TL_MAP_KINDS; i++) {
        set_map(material, i, tl_resource_hold(textures[i]));
    }
    for (int i = 0; i < TL_MAP_KINDS; i++) {
        tl_resource_drop(scene, material->textures[i]);
        material->textures[i] = textures[i];
    }
    material->order = tl_order_of_material(&material->shown);
    place_maps(material, scene->time);
    return true;
}

tl_material_record *tl_material_make(tl_scene *scene, const tl_material_desc *desc, const char *key,
                                     const tl_model_record *model)
{
    tl_material_record *material =
        tl_resource_make(scene, TL_RESOURCE_MATERIAL, sizeof *material, key, desc->name);
    if (!material) {
        return NULL;
    }
    material->resource.uses = material->textures;
    material->resource.use_count = TL_MAP_KINDS;
    tl_resource_show(scene, &material->resource, &material->shown, &material->shown.stamp);
    if (!fill(scene, material, desc, model)) {
        tl_resource_drop(scene, material);
        return NULL;
    }
    return material;
}

tl_material tl_material_add(tl_scene *scene, const tl_material_desc *desc)
{
    if (!scene || !tl_scene_check_given(scene, "desc", desc)) {
        return (tl_material){0};
    }
    void *shared = tl_resource_share(scene, TL_RESOURCE_MATERIAL, desc->key);
    return (tl_material){
        tl_resource_hand_over(shared ? shared : tl_material_make(scene, desc, desc->key, NULL))};
}

tl_status tl_material_get(tl_scene *scene, tl_material material, tl_material_desc *desc)
{
    const tl_material_record *record = tl_resource_need(scene, TL_RESOURCE_MATERIAL, material.id, "material");
    if (!record || !tl_scene_check_given(scene, "desc", desc)) {
        return tl_scene_failure(scene);
    }
    *desc = record->shown.desc;
    return TL_OK;
}

tl_status tl_material_set(tl_scene *scene, tl_material material, const tl_material_desc *desc)
{
    tl_material_record *record = tl_resource_need(scene, TL_RESOURCE_MATERIAL, material.id, "material");
    const bool done = record && tl_scene_check_given(scene, "desc", desc) && fill(scene, record, desc, NULL);
    return done ? TL_OK : tl_scene_failure(scene);
}

tl_status tl_material_release(tl_scene *scene, tl_material material)
{
    return tl_resource_release(scene, TL_RESOURCE_MATERIAL, material.id);
}
