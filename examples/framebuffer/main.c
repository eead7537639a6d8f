// Light for a game that draws into a raw RGB565 frame buffer: no heap, no floating point, only tallow::core.
#include <tallow/tallow.h>

#include "art.h"

// tl_world_size, tl_frame_used and tl_raster_size say how much of each block is needed.
static uint8_t world_memory[8 * 1024], frame_memory[24 * 1024], raster_memory[12 * 1024];

static const tl_world_desc moor = {
    .lights = 1,
    .casters = 1,
    .walls = STONE_COUNT,
    .fogs = 1,
    .fog_vertices = TL_NONE,
    .layers = TL_NONE,
    .sprites = TL_NONE,
    .tile_size = 16,
    .look.ambient = {52, 66, 116},
};

// The wanderer's height from one side to the other: shoulder, head, shoulder.
static const uint8_t profile[] = {90, 170, 190, 245, 255, 245, 190, 170, 90};
static const tl_outline figure = {.a = {.upper = profile, .count = 9}, .b = {.upper = profile, .count = 9}};

static void add_scenery(tl_world *world)
{
    tl_light_add(world, &(tl_light_desc){.color = {255, 172, 96},
                                         .intensity = TL_FIX(1.7),
                                         .radius = TL_FIX(180),
                                         .height = TL_FIX(30),
                                         .size = TL_FIX(3)});
    for (int i = 0; i < STONE_COUNT; i++) {
        tl_wall_add(world, &(tl_wall_desc){.position = tl_px(stones[i].x, stones[i].y),
                                           .width = TL_FIX(2 * stones[i].radius),
                                           .ellipse = true,
                                           .solid.height = TL_FIX(22)});
    }
    tl_fog_add(world, &(tl_fog_desc){.position = tl_px(-240, 20),
                                     .across = tl_px(480, 0),
                                     .down = tl_px(0, 160),
                                     .style = TL_FOG_BRIGHT,
                                     .density = TL_FIX(0.5),
                                     .wind = {TL_FIX(8), 0}});
}

int main(int count, char **words)
{
    const screen *display = screen_open(count, words);
    tl_world *world = tl_world_init(world_memory, sizeof world_memory, &moor);
    tl_frame *frame = tl_frame_init(frame_memory, sizeof frame_memory);
    tl_raster *raster = tl_raster_init(raster_memory, sizeof raster_memory,
                                       &(tl_raster_desc){.patch_width = 32, .patch_height = 8});
    add_scenery(world);
    const tl_caster wanderer =
        tl_caster_add(world, &(tl_caster_desc){.width = TL_FIX(14), .outline = &figure});
    const tl_view view = {.x = -display->width / 2,
                          .y = -display->height / 2,
                          .width = display->width,
                          .height = display->height};
    const tl_target target = {
        .pixels = display->pixels, .format = TL_FORMAT_RGB565, .output = TL_OUTPUT_OVER};
    do {
        const tl_fix degrees =
            (tl_fix)(display->microseconds % TL_SECONDS(12) * TL_FIX(360) / TL_SECONDS(12));
        const tl_vec place = tl_vec_rotate((tl_vec){TL_FIX(34), TL_FIX(-12)}, degrees);
        tl_caster_move(world, wanderer, (tl_point){place.x, place.y});
        tl_world_set_time(world, display->microseconds);

        draw_ground(display);
        if (!display->unlit && (tl_frame_build(frame, world, &view) != TL_OK ||
                                tl_raster_draw(raster, frame, &target) != TL_OK)) {
            return 1; // a block is too small
        }
        // What is drawn after the light keeps its own colours.
        draw_wanderer(display, place.x / TL_FIX(1), place.y / TL_FIX(1));
        draw_flames(display);
    } while (screen_flip());
    return 0;
}
