// The game's level, its tiles and its hero.
#include "game.h"

const uint8_t level[ROWS * COLUMNS + 1] = "##################################"
                                          "##################################"
                                          "###.......####..........##########"
                                          "###..f....####..........###....###"
                                          "###............#.....#..###..f.###"
                                          "###....x.......................###"
                                          "###.......##...................###"
                                          "###xx.....##......f....x###x...###"
                                          "############............####..####"
                                          "############............####..####"
                                          "####.....##....#.....#...#......##"
                                          "###...........................f.##"
                                          "###..#..#........x.......~~~~~..##"
                                          "###.....................~~#~~#~~##"
                                          "###...f.....####..####..~~~~~~~~##"
                                          "###..#..#...####..####..~~~~~~~~##"
                                          "####.......#####..#####..~~~~~~###"
                                          "##################################"
                                          "##################################";

// In the order of the texture's tiles. The floor and the wall are four tiles wide, to repeat less.
enum {
    FLOOR = 0,
    WALL = 4,
    WATER = 8,
    CRATE,
    BRAZIER,
    HERO,
    FLAME,
    TILE_COUNT = FLAME + 4
};

// From 0 to 31.
static int grain(int x, int y)
{
    const uint32_t bits = ((uint32_t)x * 2654435761U ^ (uint32_t)y * 40503U) * 2246822519U;
    return (int)((bits ^ bits >> 15) * 3266489917U >> 27);
}

static SDL_Color shade(int r, int g, int b, int percent)
{
    return (SDL_Color){(Uint8)(r * percent / 100), (Uint8)(g * percent / 100), (Uint8)(b * percent / 100),
                       255};
}

// The shade of staggered blocks with bevelled edges, each a little unlike the next.
static int masonry(int x, int y, int width, int height)
{
    x = (x + y / height * width / 2) % (4 * TILE);
    if (x % width == 0 || y % height == 0) {
        return 58;
    }
    const int bevel = x % width == 1 || y % height == 1 ? 8 : 0;
    return 78 + bevel + grain(x / width, y / height) / 2 + grain(x, y) / 4;
}

static SDL_Color figure_pixel(int tile, int x, int y)
{
    const SDL_Color clear = {0};
    const int dx = 2 * x - 15;
    const int dy = 2 * y - 15;
    const int out = dx * dx + dy * dy;
    if (tile == BRAZIER) {
        return out > 170 ? clear : shade(110, 90, 80, out > 100 ? 100 : 35);
    }
    if (tile == HERO && out < 50) {
        return shade(240, 200, 130, 100 - out / 2);
    }
    if (tile == HERO) {
        return dx * dx + 2 * dy * dy > 230 ? clear : shade(70, 130, 190, 110 - out / 4);
    }
    const int heat = 110 - dx * dx * (18 - y) / 8 - dy * dy / (dy < 0 ? 2 : 1) - grain(x + 16 * tile, y / 2);
    return heat < 10 ? clear : shade(255, 90 + heat * 3 / 2, heat * heat / 60, 100);
}

static SDL_Color tile_pixel(int x, int y)
{
    const int tile = x / TILE;
    const int u = x % TILE;
    if (tile < WALL) {
        return shade(156, 154, 144, masonry(x, y, 16, 8));
    }
    if (tile < WATER) {
        return shade(128, 116, 124, masonry(x, y, 8, 4));
    }
    if (tile == WATER) {
        return shade(60, 112, 140, grain((u + 3 * y) % TILE / 4, y) > 27 ? 118 : 92 + grain(u / 2, y) / 4);
    }
    if (tile == CRATE) {
        const int inset = SDL_min(SDL_min(u, y), 15 - SDL_max(u, y));
        const bool batten = inset < 3 || SDL_abs(u - y) < 2;
        return shade(190, 136, 80,
                     inset == 0 || (!batten && u % 3 == 0) ? 45 : 64 + 24 * batten + grain(x, y / 4) / 3);
    }
    return figure_pixel(tile, u, y);
}

SDL_Texture *game_make_tiles(SDL_Renderer *renderer)
{
    SDL_Color pixels[TILE][TILE_COUNT * TILE];
    for (int y = 0; y < TILE; y++) {
        for (int x = 0; x < TILE_COUNT * TILE; x++) {
            pixels[y][x] = tile_pixel(x, y);
        }
    }
    SDL_Texture *tiles = SDL_CreateTexture(renderer, SDL_PIXELFORMAT_RGBA32, SDL_TEXTUREACCESS_STATIC,
                                           TILE_COUNT * TILE, TILE);
    SDL_UpdateTexture(tiles, NULL, pixels, sizeof *pixels);
    SDL_SetTextureBlendMode(tiles, SDL_BLENDMODE_BLEND);
    return tiles;
}

static bool has_room(float x, float y)
{
    for (int corner = 0; corner < 4; corner++) {
        const int column = ((int)x + (corner & 1 ? 6 : -6)) / TILE;
        const int row = ((int)y + (corner & 2 ? 6 : -6)) / TILE;
        if (!SDL_strchr(".~", level[row * COLUMNS + column])) {
            return false;
        }
    }
    return true;
}

static int follow(float hero, int view, int world)
{
    return view > world ? (world - view) / 2 : SDL_clamp((int)hero - view / 2, 0, world - view);
}

void game_walk(game *g, float across, float down)
{
    g->hero.x += has_room(g->hero.x + across, g->hero.y) ? across : 0;
    g->hero.y += has_room(g->hero.x, g->hero.y + down) ? down : 0;
    g->camera.x = follow(g->hero.x, g->camera.w, COLUMNS * TILE);
    g->camera.y = follow(g->hero.y, g->camera.h, ROWS * TILE);
}

static void draw_tile(const game *g, int tile, int x, int y)
{
    SDL_RenderCopy(g->renderer, g->tiles, &(SDL_Rect){tile * TILE, 0, TILE, TILE},
                   &(SDL_Rect){x - g->camera.x, y - g->camera.y, TILE, TILE});
}

void game_draw_level(const game *g)
{
    SDL_SetRenderDrawColor(g->renderer, 0, 0, 0, 255);
    SDL_RenderClear(g->renderer);
    for (int i = 0; i < ROWS * COLUMNS; i++) {
        const int x = i % COLUMNS * TILE;
        const int y = i / COLUMNS * TILE;
        const int stretch = (i % COLUMNS + grain(0, y)) % 4;
        draw_tile(g, level[i] == '~' ? WATER : (level[i] == '#' ? WALL : FLOOR) + stretch, x, y);
        if (level[i] == 'x' || level[i] == 'f') {
            draw_tile(g, level[i] == 'x' ? CRATE : BRAZIER, x, y);
        }
    }
}

void game_draw_actors(const game *g)
{
    draw_tile(g, HERO, (int)g->hero.x - TILE / 2, (int)g->hero.y - TILE / 2);
    for (int i = 0; i < ROWS * COLUMNS; i++) {
        if (level[i] == 'f') {
            draw_tile(g, FLAME + (int)((g->microseconds / 110000 + i) % 4), i % COLUMNS * TILE,
                      i / COLUMNS * TILE - 2);
        }
    }
}
