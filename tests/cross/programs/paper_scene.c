// Counts the instructions in whole frames of the lighting paper's scene, and of some like it.
// The light and the fog reach every pixel, and the character walks round the light, turning as it goes.
#include <tallow/fix.h>
#include <tallow/fog.h>
#include <tallow/light.h>
#include <tallow/raster.h>
#include <tallow/tilemap.h>

#include "art.h"
#include "board.h"
#include "counter.h"
#include "hash.h"

enum {
    SIZE = 250,
    CELLS = 8,
    GRID = 16,
    FRAMES = 8,
};

typedef struct variant {
    const char *name;
    bool no_fog, no_shadow, lit_fog;
    tl_raster_desc raster;
} variant;

static const variant variants[] = {
    {.name = "paper"},
    {.name = "no_fog", .no_fog = true},
    {.name = "no_shadow", .no_shadow = true},
    {.name = "neither", .no_fog = true, .no_shadow = true},
    {.name = "lit_fog", .lit_fog = true},
    {.name = "small_patch", .raster = {.patch_width = 32, .patch_height = 2}},
};

static uint8_t world_memory[1 << 17];
static uint8_t frame_memory[1 << 14];
static uint8_t raster_memory[1 << 18];
static uint8_t cells[CELLS * CELLS];
static uint8_t heights[GRID * GRID];
static uint16_t pixels[SIZE * SIZE];

static tl_sprite fill_world(tl_world *world, const variant *kind)
{
    static const uint8_t curve[] = {0, 130, 200, 255, 235, 235, 255, 200, 130, 0};
    static const tl_outline outline = {.a = {.upper = curve, .count = 10},
                                       .b = {.upper = curve, .count = 10}};
    for (int i = 0; i < CELLS * CELLS; i++) {
        cells[i] = (uint8_t)(1 + i / CELLS % 3 * 3 + i % CELLS % 3);
    }
    for (int i = 0; i < GRID * GRID; i++) {
        heights[i] = (uint8_t)(16 + hash_bytes((const uint8_t[]){(uint8_t)i, 0, 0}, 3) % 48);
    }
    tl_world_set_look(world, &(tl_look){.ambient = {40, 40, 56}, .shadow_style = TL_SHADOW_PENUMBRA});
    tl_layer_add(
        world,
        &(tl_layer_desc){
            .columns = CELLS, .rows = CELLS, .byte_cells = cells, .tiles = room_tiles, .tile_count = 9});
    tl_light_add(world, &(tl_light_desc){.position = tl_px(SIZE / 2, SIZE / 2),
                                         .color = {255, 220, 170},
                                         .radius = TL_FIX(180)});
    tl_fog_add(world, &(tl_fog_desc){.across = tl_px(SIZE, 0),
                                     .down = tl_px(0, SIZE),
                                     .heights = heights,
                                     .unlit = !kind->lit_fog,
                                     .off = kind->no_fog});
    const tl_caster shadow =
        kind->no_shadow ? (tl_caster){0} : tl_caster_add(world, &(tl_caster_desc){.outline = &outline});
    return tl_sprite_add(world, &(tl_sprite_desc){.tile = &fox_tile, .caster = shadow, .order = 1});
}

static bool play(const variant *kind)
{
    tl_world *world = tl_world_init(world_memory, sizeof world_memory, NULL);
    tl_frame *frame = tl_frame_init(frame_memory, sizeof frame_memory);
    tl_raster *raster = tl_raster_init(raster_memory, sizeof raster_memory, &kind->raster);
    const tl_sprite fox = fill_world(world, kind);
    bool drawn = !*tl_world_error(world);
    for (int i = 0; i < FRAMES && drawn; i++) {
        const tl_vec out = tl_vec_rotate((tl_vec){TL_FIX(48), 0}, TL_FIX(10 + i * 360 / FRAMES));
        counter_start();
        tl_sprite_move(world, fox, (tl_point){TL_COORD(SIZE / 2) + out.x, TL_COORD(SIZE / 2) + out.y});
        tl_sprite_turn(world, fox, TL_FIX(100 + i * 56));
        drawn = tl_frame_build(frame, world, &(tl_view){.width = SIZE, .height = SIZE}) == TL_OK &&
                tl_raster_draw(raster, frame, &(tl_target){.pixels = pixels, .format = TL_FORMAT_RGB565}) ==
                    TL_OK;
        board_report(kind->name, counter_read());
        board_report("frame", hash_bytes((const uint8_t *)pixels, sizeof pixels));
    }
    return drawn;
}

int main(void)
{
    board_report("known_loop", counter_prove());
    for (size_t i = 0; i < sizeof variants / sizeof *variants; i++) {
        if (!play(&variants[i])) {
            return 1;
        }
    }
    return 0;
}
