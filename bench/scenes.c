// The worlds that are timed, made from seeds.
#include "scenes.h"

#include <math.h>

enum {
    TILE = 32,
    ROOM = 10,
    SAMPLES = 32,
    FOG_GRID = 16,
    LOOP_POINTS = 4,
};

typedef struct scene_art {
    uint32_t random;
    uint32_t texels[2 * TILE * TILE];
    tl_image image;
    tl_solid solid;
    tl_tile tiles[2];
    uint8_t dome[SAMPLES];
    tl_outline outline;
    uint8_t fog_heights[FOG_GRID * FOG_GRID];
    uint8_t *cells;
    tl_point *points, *next_point;
} scene_art;

static double uniform(scene_art *art, double low, double high)
{
    art->random = art->random * 1664525U + 1013904223U;
    return low + (high - low) * (art->random >> 8) / 16777216.0;
}

static scene_art *make_art(int32_t movers)
{
    scene_art *art = bench_allocate(sizeof *art);
    art->random = 7;
    for (int i = 0; i < 2 * TILE * TILE; i++) {
        art->texels[i] = 0xFF000000 | 0x010101 * (uint32_t)uniform(art, 70, 170);
    }
    art->image = (tl_image){.pixels = art->texels, .width = 2 * TILE, .height = TILE};
    art->tiles[0] = (tl_tile){.image = &art->image, .width = TILE, .opaque = true};
    art->tiles[1] = (tl_tile){.image = &art->image, .x = TILE, .opaque = true, .solid = &art->solid};
    for (int i = 0; i < SAMPLES; i++) {
        art->dome[i] = (uint8_t)lround(255 * sqrt(1 - pow((i - 15.5) / 16, 2)));
    }
    art->outline = (tl_outline){.a = {art->dome, NULL, SAMPLES}, .b = {art->dome, NULL, SAMPLES}};
    for (int i = 0; i < FOG_GRID * FOG_GRID; i++) {
        art->fog_heights[i] = (uint8_t)uniform(art, 40, 190);
    }
    art->next_point = art->points = bench_allocate(sizeof(tl_point) * LOOP_POINTS * (size_t)(movers + 1));
    return art;
}

static void expect(const scene *s, uint32_t id)
{
    if (!id) {
        bench_fail(tl_world_error(s->world));
    }
}

static tl_path loop_from(scene_art *art, int32_t x, int32_t y, double speed)
{
    tl_point *points = art->next_point;
    art->next_point += LOOP_POINTS;
    points[0] = tl_px(x, y);
    points[1] = tl_px(x + 40, y);
    points[2] = tl_px(x + 40, y + 30);
    points[3] = tl_px(x, y + 30);
    return (tl_path){.points = points, .count = LOOP_POINTS, .speed = TL_FIX(speed), .loop = true};
}

static tl_path loop_in_view(scene_art *art)
{
    const int32_t x = (int32_t)uniform(art, 60, 540);
    const int32_t y = (int32_t)uniform(art, 50, 400);
    return loop_from(art, x, y, uniform(art, 30, 90));
}

static void add_caster(const scene *s, tl_path path, double rotation)
{
    const tl_caster_desc caster = {
        .rotation = TL_FIX(rotation), .height = TL_FIX(24), .outline = &s->art->outline, .path = path};
    expect(s, tl_caster_add(s->world, &caster).id);
}

static void add_crowd(const scene *s, const scene_desc *desc)
{
    for (int32_t i = 0; i < desc->lights; i++) {
        tl_light_desc light = {.intensity = TL_FIX(0.6), .radius = TL_FIX(128), .path = loop_in_view(s->art)};
        light.color.r = (uint8_t)uniform(s->art, 100, 256);
        light.color.g = (uint8_t)uniform(s->art, 100, 256);
        light.color.b = (uint8_t)uniform(s->art, 100, 256);
        expect(s, tl_light_add(s->world, &light).id);
    }
    for (int32_t i = 0; i < desc->casters; i++) {
        const tl_path path = loop_in_view(s->art);
        add_caster(s, path, uniform(s->art, 0, 360));
    }
}

// A room has a door in each wall, and four pillars.
static bool is_wall(int32_t column, int32_t row)
{
    const int32_t x = column % ROOM;
    const int32_t y = row % ROOM;
    if (x == 0 || y == 0) {
        return (x + y) / 2 != 2;
    }
    return x % 4 == 3 && y % 4 == 3;
}

static void add_rooms(scene *s, int32_t side)
{
    for (int32_t i = 0; i < side * side; i++) {
        s->art->cells[i] = is_wall(i % side, i / side) ? 2 : 1;
    }
    for (int32_t y = 0; y < side * TILE; y += ROOM * TILE) {
        for (int32_t x = 0; x < side * TILE; x += ROOM * TILE) {
            const tl_light_desc torch = {.position = tl_px(x + 170, y + 150),
                                         .color = {255, 190, 120},
                                         .radius = TL_FIX(240),
                                         .size = TL_FIX(5),
                                         .flicker = TL_FIX(0.2)};
            expect(s, tl_light_add(s->world, &torch).id);
            add_caster(s, loop_from(s->art, x + 150, y + 190, 50), 30);
        }
    }
    s->view.x = s->view.y = side / 2 * TILE + 100;
}

static void add_fog(scene *s, fog_kind kind)
{
    tl_fog_desc fog = {.across = tl_px(BENCH_WIDTH, 0),
                       .down = tl_px(0, BENCH_HEIGHT),
                       .columns = FOG_GRID,
                       .seed = 1,
                       .unlit = true};
    s->moving_eye = kind == HEIGHT_FOG;
    fog.heights = kind == HEIGHT_FOG ? s->art->fog_heights : NULL;
    fog.wind.x = kind == NOISE_FOG ? TL_FIX(20) : 0;
    expect(s, tl_fog_add(s->world, &fog).id);
}

static void load_map(scene *s, const char *path)
{
    tl_error error;
    s->map = tl_map_load(&(tl_map_desc){.path = path}, &error);
    if (!s->map) {
        bench_fail(error.message);
    }
    s->world = tl_map_world(s->map);
    const tl_map_info *info = tl_map_describe(s->map);
    tl_view_follow(&s->view, info->start, &info->bounds);
}

scene scene_make(const scene_desc *desc)
{
    scene s = {.view = {.width = BENCH_WIDTH, .height = BENCH_HEIGHT}};
    if (desc->map) {
        load_map(&s, desc->map);
        return s;
    }
    const int32_t rooms = desc->rooms_side * desc->rooms_side / (ROOM * ROOM);
    const int32_t side = desc->rooms_side ? desc->rooms_side : BENCH_WIDTH / TILE;
    const uint8_t ambient = desc->lights || rooms ? 32 : 255;
    s.art = make_art(desc->lights + desc->casters + rooms);
    s.art->cells = bench_allocate((size_t)side * (size_t)side);
    s.world = tl_world_create(&(tl_world_desc){.lights = desc->lights + rooms,
                                               .casters = desc->casters + rooms,
                                               .look.ambient = {ambient, ambient, ambient}});
    if (!s.world) {
        bench_fail("cannot make a world");
    }
    for (int32_t i = 0; i < side * side; i++) {
        s.art->cells[i] = 1;
    }
    const tl_layer_desc floor = {.columns = side,
                                 .rows = side,
                                 .byte_cells = s.art->cells,
                                 .tiles = s.art->tiles,
                                 .tile_count = rooms ? 2 : 1};
    expect(&s, tl_layer_add(s.world, &floor).id);
    add_crowd(&s, desc);
    if (rooms) {
        add_rooms(&s, side);
    }
    if (desc->fog != NO_FOG) {
        add_fog(&s, desc->fog);
    }
    return s;
}

void scene_destroy(scene *s)
{
    if (s->map) {
        tl_map_destroy(s->map);
        return;
    }
    tl_world_destroy(s->world);
    free(s->art->cells);
    free(s->art->points);
    free(s->art);
}

void scene_advance(scene *s, int32_t frame)
{
    tl_world_set_time(s->world, TL_SECONDS(frame) / 60);
    if (s->moving_eye) {
        s->view.eye.x = TL_FIX(frame % 200 - 100);
    }
}
