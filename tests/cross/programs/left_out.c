// Asks a world for each feature that a build can leave out, and prints what it answers.
#include <tallow/fog.h>
#include <tallow/light.h>
#include <tallow/tilemap.h>
#include <tallow/wall.h>

#include "board.h"

static const uint32_t pixel = 0xFFFFFFFF;
static const tl_image dot = {.pixels = &pixel, .width = 1, .height = 1};
static const tl_image bumpy = {.pixels = &pixel, .width = 1, .height = 1, .normals = &dot};
static const tl_image glowing = {.pixels = &pixel, .width = 1, .height = 1, .emissive = &dot};
static const tl_tile tiles[] = {
    {.image = &dot}, {.image = &bumpy}, {.image = &glowing}, {.image = &dot, .emission = 255}};
static const uint8_t ones[4] = {1, 1, 1, 1};
static const tl_solid block = {0};

static tl_world *world;

static void answer(bool accepted)
{
    board_print(accepted ? "accepted" : tl_world_error(world));
    board_print("\n");
}

static void ask_for_layer(tl_layer_desc desc)
{
    desc.columns = desc.rows = 2;
    desc.byte_cells = ones;
    desc.tiles = tiles;
    desc.tile_count = 1;
    answer(tl_layer_add(world, &desc).id);
}

int main(void)
{
    static uint8_t memory[160 * 1024];
    world = tl_world_init(memory, sizeof memory, NULL);
    ask_for_layer((tl_layer_desc){.solid = &block});
    answer(tl_wall_add(world, NULL).id);
    ask_for_layer((tl_layer_desc){.grid.orientation = TL_ISOMETRIC});
    answer(tl_light_add(world, &(tl_light_desc){.sun = true}).id);
    answer(tl_light_set(world, tl_light_add(world, NULL), &(tl_light_desc){.cone = TL_FIX(30)}) == TL_OK);
    answer(tl_light_add(world, &(tl_light_desc){.falloff = TL_FALLOFF_LINEAR}).id);
    answer(tl_world_set_look(world, &(tl_look){.steps = 4}) == TL_OK);
    answer(tl_light_add(world, &(tl_light_desc){.cookie = &dot}).id);
    for (int i = 1; i < 4; i++) {
        answer(tl_sprite_add(world, &(tl_sprite_desc){.tile = &tiles[i]}).id);
    }
    answer(tl_sprite_add(world, &(tl_sprite_desc){.tile = tiles, .paint.smooth = true}).id);
    ask_for_layer((tl_layer_desc){.paint.smooth = true});
    const tl_point across = tl_px(64, 0);
    answer(tl_fog_add(world,
                      &(tl_fog_desc){.across = across, .down = tl_px(0, 64), .heights = ones, .columns = 2})
               .id);
    answer(tl_fog_add(world, &(tl_fog_desc){.across = across, .down = tl_px(8, 64)}).id);
    answer(tl_caster_add(world, &(tl_caster_desc){.wake = TL_FIX(8)}).id);
    return 0;
}
