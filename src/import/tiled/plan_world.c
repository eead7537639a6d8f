// Lists a world's parts, then makes a world that holds them.
#include <math.h>
#include <string.h>

#include "base/arith.h"
#include "import/tiled/plan.h"

enum {
    DIM_GREY = 0x303030,
    LARGEST_TILE_SIZE = 1024,
    MOST_FOG_VERTICES = 1 << 24,
};

static const char *const part_names[] = {"lights", "casters", "wall objects", "fogs", "layers", "sprites"};

tl_tmx_part *tl_tmx_add_part(tl_tmx_plan *plan, tl_tmx_part_kind kind, tl_place place, uint32_t *handle)
{
    if (++plan->counts[kind] > TL_CAPACITY_MAX) {
        tl_load_fail(plan->load, place, "the map has more than the limit of %d %s", TL_CAPACITY_MAX,
                     part_names[kind]);
    }
    tl_tmx_part *part = TL_SCRATCH(plan->load, tl_tmx_part, 1);
    if (part) {
        part->kind = kind;
        part->place = place;
        part->subject = plan->load->subject;
        part->handle = handle;
        *(plan->parts ? &plan->last_part->next : &plan->parts) = part;
        plan->last_part = part;
    }
    return part;
}

static tl_look read_look(const tl_tmx_plan *plan)
{
    bool has_lights = plan->counts[TL_PART_LIGHT];
    tl_tmx_settings s;
    plan->load->subject = (tl_subject){.kind = "map"};
    // On a map that has no use for Tallow, "ambient" may well be a sound.
    tl_tmx_read_settings(plan->load, &(tl_tmx_heritage){{plan->tmx->properties}}, TL_CLASS_MAP,
                         has_lights || plan->counts[TL_PART_FOG] ? TL_CLAIM_SURE : TL_CLAIM_LIKELY, &s);
    uint32_t ambient = has_lights ? DIM_GREY : 0xFFFFFF;
    tl_look look = {
        .ambient = tl_tmx_rgb(s.of[TL_PROP_AMBIENT].given ? tl_tmx_bits(&s, TL_PROP_AMBIENT) : ambient),
        .background = tl_tmx_rgb(tl_item_color(plan->load, plan->tmx->root, "backgroundcolor", 0)),
        .shadow_style = (tl_shadow_style)tl_tmx_bits(&s, TL_PROP_SHADOW_STYLE),
        .penumbra = tl_tmx_fix_or_default(&s, TL_PROP_PENUMBRA),
        .eye_height = tl_tmx_fix_or_default(&s, TL_PROP_EYE_HEIGHT),
        .longest_shadow = tl_tmx_fix_or_default(&s, TL_PROP_LONGEST_SHADOW),
        .wall_glow = tl_tmx_fix_or_default(&s, TL_PROP_WALL_GLOW),
        .steps = (uint8_t)tl_tmx_bits(&s, TL_PROP_STEPS),
        .dither = (tl_dither)tl_tmx_bits(&s, TL_PROP_DITHER),
        .paper_exp = tl_tmx_flag(&s, TL_PROP_PAPER_EXP),
    };
    plan->load->subject = (tl_subject){0};
    return look;
}

static int64_t spare_or(int32_t spare, int64_t fallback)
{
    return spare ? tl_max(spare, 0) : fallback;
}

static int32_t capacity(int64_t needed, int64_t most)
{
    return needed ? (int32_t)tl_min64(needed, most) : TL_NONE;
}

static tl_world_desc size_world(const tl_tmx_plan *plan, const tl_world_desc *spare)
{
    const uint32_t *counts = plan->counts;
    int64_t spare_fogs = spare_or(spare->fogs, 4);
    return (tl_world_desc){
        .lights = capacity(counts[TL_PART_LIGHT] + spare_or(spare->lights, 64), TL_CAPACITY_MAX),
        .casters = capacity(counts[TL_PART_CASTER] + spare_or(spare->casters, 128), TL_CAPACITY_MAX),
        .walls = capacity(counts[TL_PART_WALL] + spare_or(spare->walls, 128), TL_CAPACITY_MAX),
        .fogs = capacity(counts[TL_PART_FOG] + spare_fogs, TL_CAPACITY_MAX),
        .fog_vertices = capacity(
            (int64_t)plan->fog_vertices + spare_or(spare->fog_vertices, 256 * spare_fogs), MOST_FOG_VERTICES),
        .layers = capacity(counts[TL_PART_LAYER] + spare_or(spare->layers, 8), TL_CAPACITY_MAX),
        .sprites = capacity(counts[TL_PART_SPRITE] + spare_or(spare->sprites, 128), TL_CAPACITY_MAX),
        .tile_size = tl_min(plan->tmx->grid.cell_width, LARGEST_TILE_SIZE),
        .look = read_look(plan),
    };
}

static uint32_t add_to_world(tl_world *world, tl_tmx_part *part, uint32_t previous)
{
    switch (part->kind) {
    case TL_PART_LIGHT:
        return tl_light_add(world, &part->light).id;
    case TL_PART_CASTER:
        return tl_caster_add(world, &part->caster).id;
    case TL_PART_WALL:
        return tl_wall_add(world, &part->wall).id;
    case TL_PART_FOG:
        return tl_fog_add(world, &part->fog).id;
    case TL_PART_LAYER:
        return tl_layer_add(world, &part->layer).id;
    default:
        part->sprite.caster.id = part->has_caster ? previous : 0;
        return tl_sprite_add(world, &part->sprite).id;
    }
}

// A designer has no use for the name of the descriptor, with which the core's messages begin.
static const char *without_descriptor(const char *message)
{
    const char *dot = strncmp(message, "tl_", 3) == 0 ? strchr(message, '.') : NULL;
    return dot ? dot + 1 : message;
}

bool tl_tmx_build_world(tl_tmx_plan *plan, const tl_world_desc *spare)
{
    tl_load *load = plan->load;
    tl_world_desc desc = size_world(plan, spare);
    size_t size = tl_world_size(&desc);
    if (!size) {
        tl_load_fail(load, plan->tmx->root->place, "the map needs more room than a world can have");
    }
    void *block = tl_load_take(load, &load->kept, size, 1);
    tl_world *world = block ? tl_world_init(block, size, &desc) : NULL;
    uint32_t id = 0;
    for (tl_tmx_part *part = plan->parts; part && tl_load_ok(load); part = part->next) {
        id = add_to_world(world, part, id);
        if (!id) {
            load->subject = part->subject;
            tl_load_fail(load, part->place, "%s", without_descriptor(tl_world_error(world)));
        } else if (part->handle) {
            *part->handle = id;
        }
    }
    plan->map->world = world;
    return tl_load_ok(load);
}
