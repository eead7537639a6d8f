// Making a world in one block, and keeping its look, its time and its last error.
#include "world/world.h"

#include "base/arith.h"
#include "world/records.h"

enum {
    POOLS = 6,
    TILE_SIZE_MAX = 1024,
    VERTICES_PER_FOG = 256,
};

/// Sums and differences of two times within this of zero fit in a tl_time.
#define TIME_LIMIT ((tl_time)1 << 61)

/// A world's descriptor, checked and with its defaults filled in.
typedef struct plan {
    struct {
        int32_t capacity;
        size_t record_size;
    } pools[POOLS];
    int32_t fog_vertices;
    tl_fix tile_size;
    tl_look look;
    size_t size; ///< 0 if the descriptor makes no sense
} plan;

static const char *look_fault(const tl_look *look)
{
    if ((unsigned)look->shadow_style > TL_SHADOW_HARD) {
        return "tl_look.shadow_style must be TL_SHADOW_FADE, TL_SHADOW_PENUMBRA or TL_SHADOW_HARD";
    }
    if (!tl_field_within(look->penumbra, 1)) {
        return "tl_look.penumbra must be from 0 to 1";
    }
    if (!tl_field_within(look->eye_height, 16384)) {
        return "tl_look.eye_height must be from 0 to 16384";
    }
    if (!tl_field_within(look->longest_shadow, 4096)) {
        return "tl_look.longest_shadow must be from 0 to 4096";
    }
    if (!tl_field_within(look->wall_glow, 256)) {
        return "tl_look.wall_glow must be from 0 to 256";
    }
    if (!TL_WITH_FALLOFFS && look->steps) {
        return TL_LEFT_OUT("tl_look.steps", "falloffs");
    }
    if (look->steps > 64) {
        return "tl_look.steps must be from 0 to 64";
    }
    if ((unsigned)look->dither > TL_DITHER_OFF) {
        return "tl_look.dither must be TL_DITHER_AUTO, TL_DITHER_ON or TL_DITHER_OFF";
    }
    return NULL;
}

static tl_look look_with_defaults(tl_look look, tl_fix tile_size)
{
    look.penumbra = tl_field_or(look.penumbra, TL_ONE / 4);
    look.eye_height = tl_field_or(look.eye_height, 8 * tile_size);
    look.longest_shadow = tl_field_or(look.longest_shadow, tl_min(8 * tile_size, TL_FIX(4096)));
    look.wall_glow = tl_field_or(look.wall_glow, tl_min(tile_size / 2, TL_FIX(256)));
    return look;
}

// Negative for a capacity that makes no sense.
static int32_t capacity_or(int32_t asked, int32_t fallback, int32_t most)
{
    if (asked == TL_NONE) {
        return 0;
    }
    return asked > most ? -1 : tl_field_or(asked, fallback);
}

static plan make_plan(const tl_world_desc *given)
{
    const tl_world_desc desc = given ? *given : (tl_world_desc){0};
    int32_t fogs = capacity_or(desc.fogs, 4, TL_CAPACITY_MAX);
    plan made = {
        .pools = {{capacity_or(desc.lights, 64, TL_CAPACITY_MAX), sizeof(tl_light_record)},
                  {capacity_or(desc.casters, 128, TL_CAPACITY_MAX), sizeof(tl_caster_record)},
                  {capacity_or(desc.walls, 128, TL_CAPACITY_MAX), sizeof(tl_wall_record)},
                  {fogs, sizeof(tl_fog_record)},
                  {capacity_or(desc.layers, 8, TL_CAPACITY_MAX), sizeof(tl_layer_record)},
                  {capacity_or(desc.sprites, 128, TL_CAPACITY_MAX), sizeof(tl_sprite_record)}},
        .fog_vertices = capacity_or(desc.fog_vertices, tl_max(fogs, 0) * VERTICES_PER_FOG, INT32_MAX),
    };
    if (made.fog_vertices < 0 || desc.tile_size < 0 || desc.tile_size > TILE_SIZE_MAX ||
        look_fault(&desc.look)) {
        return made;
    }
    made.tile_size = TL_FIX(tl_field_or(desc.tile_size, 32));
    made.look = look_with_defaults(desc.look, made.tile_size);

    uint64_t size = _Alignof(tl_world) + sizeof(tl_world);
    size += (uint64_t)made.fog_vertices * sizeof(tl_fog_normal);
    for (int i = 0; i < POOLS; i++) {
        if (made.pools[i].capacity < 0) {
            return made;
        }
        size += tl_pool_size((uint32_t)made.pools[i].capacity, made.pools[i].record_size);
    }
    made.size = (size_t)size == size ? (size_t)size : 0;
    return made;
}

size_t tl_world_size(const tl_world_desc *desc)
{
    return make_plan(desc).size;
}

tl_world *tl_world_init(void *block, size_t size, const tl_world_desc *desc)
{
    plan made = make_plan(desc);
    if (!block || made.size == 0 || size < made.size) {
        return NULL;
    }
    tl_arena arena = tl_arena_make(block, size);
    tl_world *world = TL_PUSH(&arena, tl_world, 1);
    *world = (tl_world){.look = made.look,
                        .tile_size = made.tile_size,
                        .last_floor_order = INT32_MAX,
                        .error = "",
                        .block = block};
    world->fog_store.capacity = (uint32_t)made.fog_vertices;
    world->fog_store.normals = TL_PUSH(&arena, tl_fog_normal, world->fog_store.capacity);

    tl_pool *pools[POOLS] = {&world->lights, &world->casters, &world->walls,
                             &world->fogs,   &world->layers,  &world->sprites};
    for (int i = 0; i < POOLS; i++) {
        tl_pool_init(pools[i], &arena, (uint32_t)made.pools[i].capacity, made.pools[i].record_size);
    }
    return arena.overflowed ? NULL : world;
}

tl_world *tl_world_allocate(const tl_world_desc *desc, const tl_allocator *allocator)
{
    size_t size = tl_world_size(desc);
    if (size == 0 || !allocator || !allocator->allocate) {
        return NULL;
    }
    tl_world *world = tl_world_init(allocator->allocate(allocator->user, size), size, desc);
    if (world) {
        world->allocator = *allocator;
    }
    return world;
}

void tl_world_destroy(tl_world *world)
{
    if (world && world->allocator.release) {
        world->allocator.release(world->allocator.user, world->block);
    }
}

tl_status tl_world_fail(tl_world *world, tl_status status, const char *why)
{
    if (world) {
        world->error = why;
    }
    return status;
}

const char *tl_world_error(const tl_world *world)
{
    return world ? world->error : "the world is NULL";
}

tl_look tl_world_look(const tl_world *world)
{
    return world ? world->look : make_plan(NULL).look;
}

tl_status tl_world_set_look(tl_world *world, const tl_look *look)
{
    if (!world) {
        return TL_ERROR_INVALID;
    }
    tl_look wanted = look ? *look : (tl_look){0};
    const char *fault = look_fault(&wanted);
    if (fault) {
        return tl_world_fail(world, TL_ERROR_INVALID, fault);
    }
    world->look = look_with_defaults(wanted, world->tile_size);
    return TL_OK;
}

tl_time tl_world_time(const tl_world *world)
{
    return world ? world->time : 0;
}

void tl_world_set_time(tl_world *world, tl_time time)
{
    if (world) {
        world->time = tl_clamp64(time, -TIME_LIMIT, TIME_LIMIT);
    }
}
