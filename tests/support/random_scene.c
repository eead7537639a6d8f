// Seeded worlds that use every feature at once. No expression draws twice, since compilers differ on the
// order.
#include "support/random_scene.h"

#include <string.h>

typedef struct maker {
    random_scene *scene;
    tl_point origin;
    bool refused;
} maker;

static uint32_t draw(maker *m)
{
    uint32_t x = m->scene->state += 0x9E3779B9U;
    x = (x ^ x >> 16) * 0x85EBCA6BU;
    x = (x ^ x >> 13) * 0xC2B2AE35U;
    return x ^ x >> 16;
}

static int32_t pick(maker *m, int32_t low, int32_t high)
{
    return low + (int32_t)(draw(m) % (uint32_t)(high - low + 1));
}

static bool one_in(maker *m, int32_t count)
{
    return pick(m, 1, count) == 1;
}

static tl_fix pick_fix(maker *m, int32_t low, int32_t high)
{
    return pick(m, TL_FIX(low), TL_FIX(high));
}

// From `low` to `high`, or for extremes, of any magnitude up to `limit`.
static tl_fix pick_size(maker *m, int32_t low, int32_t high, int32_t limit)
{
    if (!(m->scene->parts & SCENE_EXTREMES) || one_in(m, 2)) {
        return pick_fix(m, low, high);
    }
    const tl_fix most = TL_FIX(limit) >> pick(m, 0, 24);
    return one_in(m, 4) ? TL_FIX(limit) : pick(m, 1, most + 1 < TL_FIX(limit) ? most + 1 : most);
}

// Often on the corner of a cell, where things line up with seams.
static tl_point pick_point(maker *m)
{
    const int32_t mask = one_in(m, 4) ? ~(TL_FIX(16) - 1) : -1;
    tl_point point = m->origin;
    point.x += pick_fix(m, -10, SCENE_WIDTH + 30) & mask;
    point.y += pick_fix(m, -10, SCENE_HEIGHT + 30) & mask;
    return point;
}

// A new thing's size is refused where it looks like pixels without TL_FIX.
static tl_fix addable(tl_fix size)
{
    return size < TL_FIX(1) / 64 ? TL_FIX_TINY : size;
}

static tl_color pick_color(maker *m, uint32_t most)
{
    const uint32_t bits = draw(m);
    return (tl_color){(uint8_t)(bits % most), (uint8_t)((bits >> 8) % most), (uint8_t)((bits >> 16) % most)};
}

static tl_fix pick_angle(maker *m)
{
    return one_in(m, 3) ? TL_FIX(45) * pick(m, 0, 7) : pick_fix(m, -360, 360);
}

static void expect(maker *m, uint32_t id)
{
    m->refused |= id == 0;
}

static void make_images(maker *m)
{
    random_scene *s = m->scene;
    for (int i = 0; i < SCENE_SHEET * SCENE_SHEET; i++) {
        static const uint32_t alphas[] = {0, 0, 0x60000000, 0xFF000000};
        // The top half is opaque.
        const uint32_t alpha = i < SCENE_SHEET * SCENE_SHEET / 2 ? 0xFF000000 : alphas[draw(m) % 4];
        s->colors[0][i] = alpha | (draw(m) & 0xFFFFFF);
        s->colors[1][i] = 0xFF4040C0 + (draw(m) & 0x7F7F3F);
        s->colors[2][i] = one_in(m, 5) ? draw(m) : 0;
    }
    const tl_image sheet = {.pixels = s->colors[0], .width = SCENE_SHEET, .height = SCENE_SHEET};
    for (int i = 0; i < 5; i++) {
        s->images[i] = sheet;
    }
    s->images[1].normals = &s->images[3];
    s->images[1].emissive = one_in(m, 2) ? &s->images[4] : NULL;
    s->images[2].format = TL_FORMAT_ABGR8888;
    s->images[3].pixels = s->colors[1];
    s->images[4].pixels = s->colors[2];
}

static void make_tiles(maker *m)
{
    random_scene *s = m->scene;
    s->solids[1].height = pick_size(m, 4, 40, 8000);
    s->solids[2].face = pick_fix(m, 4, 20);
    s->solids[2].height = one_in(m, 2) ? pick_fix(m, 10, 60) : 0;
    for (int i = 0; i < SCENE_TILES; i++) {
        tl_tile *tile = &s->tiles[i];
        if (i >= SCENE_TILES - 3) {
            tile->solid = &s->solids[SCENE_TILES - 1 - i];
            continue;
        }
        *tile = (tl_tile){
            .image = &s->images[i % 3], .y = i < 4 ? 0 : 12, .width = 16, .height = 16, .opaque = i < 4};
        tile->x = (uint16_t)pick(m, 0, 8);
        tile->width = i > 6 ? (uint16_t)pick(m, 3, 24) : 16;
        tile->emission = i == 6 ? 150 : 0;
    }
}

static tl_paint pick_paint(maker *m)
{
    tl_paint paint = {.mask = one_in(m, 5) ? 2 : 0};
    paint.unlit = one_in(m, 8);
    paint.smooth = one_in(m, 2);
    if (one_in(m, 4)) {
        paint.tint = pick_color(m, 256);
        paint.transparency = (uint8_t)pick(m, 0, 200);
    }
    return paint;
}

static void add_layer(maker *m, int index, int32_t first_tile, int32_t last_tile, int32_t sparseness)
{
    random_scene *s = m->scene;
    for (int i = 0; i < SCENE_GRID * SCENE_GRID; i++) {
        s->cells[index][i] = one_in(m, sparseness) ? (uint32_t)pick(m, first_tile, last_tile) + 1 : 0;
        s->cells[index][i] |= s->cells[index][i] && one_in(m, 4) ? draw(m) & 0xE0000000 : 0;
    }
    tl_layer_desc layer = {.position = m->origin,
                           .grid = {.cell_width = 16},
                           .columns = SCENE_GRID,
                           .rows = SCENE_GRID,
                           .cells = s->cells[index],
                           .tiles = s->tiles,
                           .tile_count = SCENE_TILES,
                           .order = index};
    if (index == 1) {
        layer.paint = pick_paint(m);
    }
    if (index == 2 && one_in(m, 3)) {
        layer.grid = (tl_grid){.orientation = TL_ISOMETRIC, .cell_width = 32, .cell_height = 16};
        layer.position.x -= TL_COORD(128);
    }
    expect(m, tl_layer_add(s->world, &layer).id);
}

static void add_wall(maker *m, int index)
{
    random_scene *s = m->scene;
    tl_wall_desc wall = {.position = pick_point(m)};
    wall.rotation = pick_angle(m);
    wall.width = addable(pick_size(m, 4, 50, 2000));
    wall.depth = pick_fix(m, 4, 30);
    wall.ellipse = one_in(m, 3);
    wall.solid = s->solids[pick(m, 0, 2)];
    if (one_in(m, 3)) {
        for (int i = 0; i < 3; i++) {
            s->corners[index][i].x = pick_fix(m, -40, 40);
            s->corners[index][i].y = pick_fix(m, -40, 40);
        }
        s->shapes[index] = (tl_polygon){s->corners[index], 3, one_in(m, 2)};
        wall.solid.shapes = &s->shapes[index];
        wall.solid.shape_count = 1;
    }
    expect(m, tl_wall_add(s->world, &wall).id);
}

static void make_outlines(maker *m)
{
    static const uint16_t counts[SCENE_OUTLINES] = {32, 2, 9, SCENE_CURVE};
    random_scene *s = m->scene;
    for (int i = 0; i < SCENE_OUTLINES; i++) {
        for (int curve = 0; curve < 3; curve++) {
            int32_t level = curve < 2 ? pick(m, 120, 255) : pick(m, 0, 60);
            for (int k = 0; k < SCENE_CURVE; k++) {
                level += pick(m, -12, 12);
                level = level > 255 ? 255 : level;
                level = level < 0 || (s->parts & SCENE_EXTREMES && one_in(m, 9)) ? 0 : level;
                s->samples[i][curve][k] = (uint8_t)level;
            }
        }
        const uint8_t *lower = one_in(m, 3) ? s->samples[i][2] : NULL;
        s->outlines[i] =
            (tl_outline){.a = {s->samples[i][0], lower, counts[i]}, .b = {s->samples[i][1], NULL, counts[i]}};
    }
}

static void add_character(maker *m)
{
    random_scene *s = m->scene;
    tl_caster_desc caster = {.position = pick_point(m)};
    caster.rotation = pick_angle(m);
    caster.width = addable(pick_size(m, 12, 40, TL_CASTER_SIZE_MAX));
    caster.depth = pick_size(m, 12, 40, TL_CASTER_SIZE_MAX);
    caster.height = pick_size(m, 10, 50, TL_CASTER_SIZE_MAX);
    caster.outline = one_in(m, 5) ? NULL : &s->outlines[pick(m, 0, SCENE_OUTLINES - 1)];
    caster.wake = one_in(m, 4) ? TL_FIX(20) : 0;
    tl_sprite_desc sprite = {.position = caster.position, .rotation = caster.rotation};
    if (s->parts & SCENE_CASTERS) {
        sprite.caster = tl_caster_add(s->world, &caster);
        expect(m, sprite.caster.id);
    }
    if (s->parts & SCENE_ART && !one_in(m, 3)) {
        sprite.tile = &s->tiles[pick(m, 3, SCENE_TILES - 4)];
        sprite.width = one_in(m, 2) ? pick_size(m, 8, 50, 2048) : 0;
        sprite.flips = (uint8_t)(pick(m, 0, 7) * 2);
        sprite.upright = one_in(m, 3);
        sprite.order = pick(m, 0, 1);
        sprite.paint = pick_paint(m);
        expect(m, tl_sprite_add(s->world, &sprite).id);
    }
}

static void add_light(maker *m)
{
    random_scene *s = m->scene;
    tl_light_desc light = {.position = pick_point(m)};
    light.color = pick_color(m, 256);
    light.intensity = pick_size(m, 3, 12, 10 * TL_INTENSITY_MAX) / 10;
    light.radius = addable(pick_size(m, 40, 200, TL_RADIUS_MAX));
    light.height = pick_size(m, 12, 90, 8192);
    light.size = one_in(m, 2) ? pick_size(m, 1, 8, 256) : 0;
    light.falloff = one_in(m, 2) ? TL_FALLOFF_SMOOTH : (tl_falloff)pick(m, 0, TL_FALLOFF_NONE);
    light.direction = pick_angle(m);
    light.cone = one_in(m, 4) ? pick_size(m, 15, 180, 180) : 0;
    light.flicker = one_in(m, 4) ? TL_FIX(1) / 3 : 0;
    light.cookie = one_in(m, 6) ? &s->images[pick(m, 0, 3)] : NULL;
    light.mask = one_in(m, 6) ? (uint32_t)pick(m, 1, 2) : 0;
    light.no_shadows = one_in(m, 10);
    light.sun = one_in(m, 8);
    light.elevation = pick_size(m, 10, 80, 90);
    expect(m, tl_light_add(s->world, &light).id);
}

static void add_fog(maker *m)
{
    random_scene *s = m->scene;
    tl_fog_desc fog = {.position = pick_point(m), .columns = 8};
    fog.position.x -= TL_COORD(80);
    fog.position.y -= TL_COORD(60);
    fog.across.x = pick_size(m, 60, 260, 30000);
    fog.down.y = pick_size(m, 60, 200, 30000);
    fog.across.x += TL_FIX(8);
    fog.down.y += TL_FIX(8);
    if (one_in(m, 3)) {
        fog.across.y = fog.down.y / pick(m, 2, 9);
    }
    fog.style = one_in(m, 2) ? TL_FOG_DARK : TL_FOG_BRIGHT;
    fog.color = pick_color(m, 256);
    fog.seed = draw(m);
    fog.wind.x = pick_fix(m, -9, 9);
    fog.unlit = one_in(m, 2);
    fog.heights = one_in(m, 2) ? s->heights : NULL;
    expect(m, tl_fog_add(s->world, &fog).id);
}

static tl_look pick_look(maker *m)
{
    const unsigned parts = m->scene->parts;
    tl_look look = {.ambient = pick_color(m, 70), .background = {128, 128, 128}};
    look.shadow_style = (tl_shadow_style)pick(m, 0, TL_SHADOW_HARD);
    look.penumbra = pick_size(m, 2, 5, 10) / 10;
    look.wall_glow = pick_size(m, 6, 14, 256);
    look.longest_shadow = pick_size(m, 30, 120, 4096);
    if (parts & SCENE_STEPS) {
        look.steps = one_in(m, 5) ? (uint8_t)pick(m, 1, 12) : 0;
        look.dither = (tl_dither)pick(m, 0, TL_DITHER_OFF);
    }
    return look;
}

bool random_scene_make(random_scene *scene, uint32_t seed, unsigned parts, int32_t x, int32_t y)
{
    memset(scene, 0, sizeof *scene);
    scene->state = seed * 0x2545F491U;
    scene->parts = parts;
    maker m = {scene, tl_px(x, y), false};
    const tl_world_desc desc = {.lights = 8,
                                .casters = 8,
                                .walls = 4,
                                .fogs = 2,
                                .sprites = 8,
                                .tile_size = 16,
                                .look = pick_look(&m)};
    scene->world = tl_world_init(scene->memory, sizeof scene->memory, &desc);
    if (!scene->world) {
        return false;
    }
    scene->view = (tl_view){.x = x + pick(&m, 0, 31), .width = SCENE_WIDTH, .height = SCENE_HEIGHT};
    scene->view.y = y + pick(&m, 0, 31);
    make_images(&m);
    make_tiles(&m);
    make_outlines(&m);
    for (size_t i = 0; i < sizeof scene->heights; i++) {
        scene->heights[i] = (uint8_t)pick(&m, 0, 200);
    }
    if (parts & SCENE_ART) {
        add_layer(&m, 0, 0, 3, pick(&m, 1, 2));
        add_layer(&m, 1, 2, SCENE_TILES - 4, 7);
    }
    if (parts & SCENE_WALLS) {
        add_layer(&m, 2, SCENE_TILES - 3, SCENE_TILES - 1, pick(&m, 6, 30));
    }
    for (int i = parts & SCENE_WALLS ? pick(&m, 0, 3) : 0; i > 0; i--) {
        add_wall(&m, i - 1);
    }
    for (int i = pick(&m, 2, 6); i > 0; i--) {
        add_character(&m);
    }
    for (int i = pick(&m, 1, 5); i > 0; i--) {
        add_light(&m);
    }
    for (int i = parts & SCENE_FOG ? pick(&m, 0, 2) : 0; i > 0; i--) {
        add_fog(&m);
    }
    tl_world_set_time(scene->world, TL_MILLISECONDS(pick(&m, 1000, 90000)));
    return !m.refused;
}
