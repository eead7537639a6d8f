// The scene, which is the same code on the chip and on a desktop.
#include "scene.h"

#include <tallow/fog.h>
#include <tallow/light.h>
#include <tallow/raster.h>
#include <tallow/tilemap.h>

#include "art.h"

// The world, the renderer and the frame share this. A desktop's pointers are twice as wide.
static uint8_t memory[10400 * (sizeof(void *) / 4)];
static uint16_t band[BAND_ROWS * DISPLAY_WIDTH];

static tl_world *world;
static tl_frame *frame;
static tl_raster *raster;
static size_t fixed_size, frame_used;

#define AT(x, y)                                                                                             \
    {                                                                                                        \
        TL_COORD(x), TL_COORD(y)                                                                             \
    }

static const tl_world_desc world_desc = {
    .lights = 2,
    .casters = 1,
    .walls = TL_NONE,
    .fogs = 1,
    .fog_vertices = TL_NONE,
    .layers = 1,
    .sprites = 2,
    .look = {.ambient = {50, 54, 88}, .shadow_style = TL_SHADOW_PENUMBRA},
};

static const tl_light_desc fire = {
    .position = AT(112, 140),
    .color = {255, 170, 90},
    .intensity = TL_FIX(1.35),
    .radius = TL_FIX(160),
    .height = TL_FIX(44),
    .size = TL_FIX(4),
    .flicker = TL_FIX(0.25),
};

static const tl_point wisp_way[] = {AT(20, 90), AT(236, 100), AT(150, 236), AT(24, 230)};
static const tl_light_desc wisp = {
    .color = {40, 150, 255},
    .intensity = TL_FIX(0.9),
    .radius = TL_FIX(96),
    .height = TL_FIX(40),
    .path = {.points = wisp_way, .count = 4, .speed = TL_FIX(36), .loop = true},
};

static const tl_fog_desc fog = {
    .position = AT(-64, 48),
    .across = AT(384, 0),
    .down = AT(0, 288),
    .style = TL_FOG_BRIGHT,
    .color = {170, 200, 235},
    .density = TL_FIX(0.8),
    .columns = 12,
    .rows = 9,
    .wind = {TL_FIX(9), TL_FIX(-2)},
};

// Heights from tail to nose, and from side to side.
static const uint8_t fox_length[] = {0, 70, 110, 120, 190, 235, 255, 250, 150, 0};
static const uint8_t fox_width[] = {0, 130, 200, 255, 235, 235, 255, 200, 130, 0};
static const tl_outline fox_outline = {.a = {.upper = fox_length, .count = 10},
                                       .b = {.upper = fox_width, .count = 10}};
static const tl_caster_desc fox_shadow = {
    .width = TL_FIX(36),
    .depth = TL_FIX(26),
    .height = TL_FIX(28),
    .outline = &fox_outline,
};

static const tl_point fox_way[] = {AT(92, 190), AT(62, 162),  AT(62, 120),  AT(92, 92),
                                   AT(134, 92), AT(162, 120), AT(162, 162), AT(134, 190)};

static const tl_sprite_desc brazier = {
    .position = AT(112, 122),
    .tile = &brazier_tile,
    .order = 2,
    .paint = {.unlit = true},
};

const char *scene_start(void)
{
    const tl_raster_desc raster_desc = {.patch_width = 32, .patch_height = BAND_ROWS};
    const size_t world_size = tl_world_size(&world_desc);
    const size_t raster_size = tl_raster_size(&raster_desc);
    fixed_size = world_size + raster_size;
    if (fixed_size > sizeof memory) {
        return "there is too little memory";
    }
    world = tl_world_init(memory, world_size, &world_desc);
    raster = tl_raster_init(memory + world_size, raster_size, &raster_desc);
    frame = tl_frame_init(memory + fixed_size, sizeof memory - fixed_size);
    tl_layer_add(world, &(tl_layer_desc){.columns = ROOM_SIZE,
                                         .rows = ROOM_SIZE,
                                         .byte_cells = room_cells,
                                         .tiles = room_tiles,
                                         .tile_count = room_tile_count});
    tl_sprite_add(world, &(tl_sprite_desc){
                             .tile = &fox_tile,
                             .caster = tl_caster_add(world, &fox_shadow),
                             .path = {fox_way, 8, .speed = TL_FIX(40), .loop = true, .turn = true},
                             .order = 1,
                         });
    tl_sprite_add(world, &brazier);
    tl_light_add(world, &fire);
    tl_light_add(world, &wisp);
    tl_fog_add(world, &fog);
    return *tl_world_error(world) ? tl_world_error(world) : NULL;
}

const char *scene_draw(tl_time time)
{
    static const tl_view view = {.x = 0, .y = 16, .width = DISPLAY_WIDTH, .height = DISPLAY_HEIGHT};
    tl_world_set_time(world, time);
    const tl_status status = tl_frame_build(frame, world, &view);
    if (status != TL_OK) {
        return tl_status_text(status);
    }
    frame_used = tl_frame_used(frame) > frame_used ? tl_frame_used(frame) : frame_used;

    tl_target target = {.pixels = band, .format = TL_FORMAT_RGB565_SWAPPED, .rows = BAND_ROWS};
    for (; target.top < DISPLAY_HEIGHT; target.top += BAND_ROWS) {
        if (tl_raster_draw(raster, frame, &target) != TL_OK) {
            return tl_raster_error(raster);
        }
        display_send((const uint8_t *)band, sizeof band);
    }
    return NULL;
}

size_t scene_memory_used(void)
{
    return fixed_size + frame_used;
}
