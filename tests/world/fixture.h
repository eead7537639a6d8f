// A world in static memory, and a way to ask where its records are placed.
#ifndef TL_TESTS_WORLD_FIXTURE_H
#define TL_TESTS_WORLD_FIXTURE_H

#include "support/test.h"

#include <string.h>

#include "world/moment.h"

/// It replaces the world that was made before.
static inline tl_world *fresh_world(const tl_world_desc *desc)
{
    static uint8_t block[1 << 18];
    tl_world *world = tl_world_init(block, sizeof block, desc);
    assert_non_null(world);
    return world;
}

static inline void count_visit(void *context, uint32_t id, const void *record)
{
    (void)id;
    (void)record;
    ++*(int *)context;
}

/// How many of a pool's records are placed over a pixel.
static inline int placed_at(const tl_pool *pool, int32_t x, int32_t y)
{
    int count = 0;
    tl_pool_visit(pool, (tl_rect){x, y, x + 1, y + 1}, count_visit, &count);
    return count;
}

static inline void assert_error_names(const tl_world *world, const char *words)
{
    if (!strstr(tl_world_error(world), words)) {
        fail_msg("\"%s\" does not say \"%s\"", tl_world_error(world), words);
    }
}

static inline tl_light_moment light_at(tl_world *world, tl_light light, tl_time time)
{
    tl_world_set_time(world, time);
    return tl_light_now(world, light.id, tl_pool_get(&world->lights, light.id));
}

#endif
