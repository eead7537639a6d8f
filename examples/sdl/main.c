// Light for an SDL_Renderer game that keeps its own tiles and its own loop.
#include "game.h"
#include "maps.h"
#include "strips.h"

// A layer with no art reads the game's own grid. A byte picks the tile before it, since 0 is an empty cell.
static const tl_solid wall = {0}, crate = {.height = TL_FIX(12)};
static const tl_tile kinds[128] = {['#' - 1] = {.solid = &wall}, ['x' - 1] = {.solid = &crate}};

// The hero's height from one side to the other: shoulder, head, shoulder.
static const uint8_t heights[] = {120, 180, 190, 250, 255, 250, 190, 180, 120};
static const tl_outline outline = {.a = {heights, NULL, sizeof heights},
                                   .b = {heights, NULL, sizeof heights}};

static tl_world *make_world(void)
{
    tl_world *world = tl_world_create(&(tl_world_desc){.tile_size = TILE, .look.ambient = {56, 64, 100}});
    tl_layer_add(
        world, &(tl_layer_desc){
                   .columns = COLUMNS, .rows = ROWS, .byte_cells = level, .tiles = kinds, .tile_count = 128});
    for (int i = 0; i < ROWS * COLUMNS; i++) {
        const tl_point center = tl_px(i % COLUMNS * TILE + TILE / 2, i / COLUMNS * TILE + TILE / 2);
        if (level[i] == 'f') {
            tl_light_add(world, &(tl_light_desc){.position = center,
                                                 .color = {255, 170, 90},
                                                 .intensity = TL_FIX(1.4),
                                                 .radius = TL_FIX(136),
                                                 .height = TL_FIX(28),
                                                 .size = TL_FIX(3),
                                                 .flicker = TL_FIX(0.2)});
        }
    }
    tl_fog_add(world, &(tl_fog_desc){.position = tl_px(340, 150),
                                     .across = tl_px(220, 0),
                                     .down = tl_px(0, 150),
                                     .style = TL_FOG_BRIGHT,
                                     .color = {190, 220, 255},
                                     .density = TL_FIX(0.45),
                                     .wind = {TL_FIX(-6), 0}});
    return world;
}

int main(int count, char **words)
{
    game g = game_open(count, words);
    tl_world *world = make_world();
    tl_frame *frame = tl_frame_create();
    const maps light = maps_create(g.renderer, g.camera.w, g.camera.h);
    const tl_caster hero = tl_caster_add(world, &(tl_caster_desc){.width = TL_FIX(13), .outline = &outline});

    while (game_update(&g)) {
        const tl_view view = {.x = g.camera.x, .y = g.camera.y, .width = g.camera.w, .height = g.camera.h};
        tl_caster_move(world, hero, tl_px((int)g.hero.x, (int)g.hero.y));
        tl_world_set_time(world, g.microseconds);
        game_require(tl_frame_build(frame, world, &view) == TL_OK, "build the frame");

        game_draw_level(&g);
        if (!g.unlit) {
            game_require(g.strips ? strips_draw(g.renderer, frame) : maps_draw(&light, frame),
                         "draw the light");
        }
        game_draw_actors(&g);
        game_present(&g);
    }
    maps_destroy(&light);
    tl_frame_destroy(frame);
    tl_world_destroy(world);
    game_close(&g);
    return 0;
}
