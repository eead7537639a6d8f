// A world, some blank art, and the runs that a view gets from them.
#ifndef TL_TESTS_TILEMAP_STAGE_H
#define TL_TESTS_TILEMAP_STAGE_H

#include <string.h>

#include "support/test.h"
#include "tilemap/draw.h"

static const uint32_t sheet_pixels[64 * 64];
static const tl_image sheet = {.pixels = sheet_pixels, .width = 64, .height = 64};
static const tl_tile slab = {.image = &sheet, .width = 10, .height = 6};

/// An empty world, in place of the last.
static inline tl_world *new_world(void)
{
    static uint8_t block[1 << 19];
    tl_world *world = tl_world_init(block, sizeof block, &(tl_world_desc){.sprites = 400, .layers = 4});
    assert_non_null(world);
    return world;
}

static inline tl_builder build_runs_in(tl_frame *frame, const tl_world *world, const tl_view *view,
                                       void *block, size_t size)
{
    *frame = (tl_frame){0};
    tl_builder builder = {frame,
                          tl_arena_make(block, size),
                          view,
                          tl_px(view->x, view->y),
                          {view->x, view->y, view->x + view->width, view->y + view->height}};
    tl_tilemap_add_to_frame(&builder, world);
    return builder;
}

/// The frame lasts until the next call.
static inline tl_frame build_runs(const tl_world *world, tl_view view)
{
    static uint8_t block[1 << 20];
    tl_frame frame;
    assert_false(build_runs_in(&frame, world, &view, block, sizeof block).arena.overflowed);
    return frame;
}

static inline void assert_error_names(const tl_world *world, const char *field)
{
    if (!strstr(tl_world_error(world), field)) {
        fail_msg("\"%s\" does not name %s", tl_world_error(world), field);
    }
}

static inline void assert_vec_near(tl_vec found, double x, double y, double tolerance)
{
    assert_near(to_real(found.x), x, tolerance);
    assert_near(to_real(found.y), y, tolerance);
}

/// Flips and then turns a step from the centre of some art.
static inline void flip_and_turn(double step[2], int flips, double degrees)
{
    double x = (flips & TL_FLIP_DIAGONAL ? step[1] : step[0]) * (flips & TL_FLIP_X ? -1 : 1);
    double y = (flips & TL_FLIP_DIAGONAL ? step[0] : step[1]) * (flips & TL_FLIP_Y ? -1 : 1);
    step[0] = x * cos(degrees * PI / 180) - y * sin(degrees * PI / 180);
    step[1] = x * sin(degrees * PI / 180) + y * cos(degrees * PI / 180);
}

#endif
