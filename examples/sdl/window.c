// The game's command line, window, keys and screenshots.
#include <stdio.h>
#include <stdlib.h>

#include <spng.h>

#include "game.h"

void game_require(bool success, const char *what)
{
    if (!success) {
        (void)fprintf(stderr, "tallow-sdl: cannot %s. %s\n", what, SDL_GetError());
        exit(1);
    }
}

static bool read_option(game *g, const char *name, const char *value)
{
    char *end = NULL;
    const double first = SDL_strtod(value, &end);
    const bool number = end != value && first >= 0 && first <= 1e9;
    if (SDL_strcmp(name, "-o") == 0) {
        g->picture = value;
        return true;
    }
    if (SDL_strcmp(name, "--size") == 0 && number && *end == 'x') {
        const long second = SDL_strtol(end + 1, &end, 10);
        g->camera = (SDL_Rect){0, 0, (int)first, (int)second};
        return !*end && first >= 1 && first <= 4096 && second >= 1 && second <= 4096;
    }
    if (SDL_strcmp(name, "--time") == 0 && number) {
        g->microseconds = (int64_t)(first * 1e6);
        return !*end;
    }
    if (SDL_strcmp(name, "--frames") == 0 && number) {
        g->frames = (int64_t)first;
        return !*end && first >= 1;
    }
    return false;
}

static void read_options(game *g, int count, char **words)
{
    for (int i = 1; i < count; i++) {
        if (SDL_strcmp(words[i], "--unlit") == 0) {
            g->unlit = true;
        } else if (SDL_strcmp(words[i], "--strips") == 0) {
            g->strips = true;
        } else if (i + 1 < count && read_option(g, words[i], words[i + 1])) {
            i++;
        } else {
            (void)fprintf(stderr,
                          "tallow-sdl: cannot use %s\nOptions: --size WxH (up to 4096), --time SECONDS, "
                          "--frames N, --unlit, --strips, -o FILE.png\n",
                          words[i]);
            exit(2);
        }
    }
}

game game_open(int count, char **words)
{
    game g = {.camera = {0, 0, 480, 272}, .hero = {264, 144}, .frames = -1};
    read_options(&g, count, words);
    if (g.picture) {
        g.frames = SDL_max(g.frames, 1);
        SDL_SetHintWithPriority(SDL_HINT_VIDEODRIVER, "dummy", SDL_HINT_DEFAULT);
    }
    game_require(SDL_Init(SDL_INIT_VIDEO) == 0, "open a display; -o FILE.png needs none");
    const bool unseen = SDL_strcmp(SDL_GetCurrentVideoDriver(), "offscreen") == 0;
    game_require(g.frames > 0 || !unseen, "open a display; -o FILE.png needs none");
    const int zoom = g.picture ? 1 : 2;
    SDL_Window *window = SDL_CreateWindow(
        "Arrows walk, L switches the light, S the strips", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
        g.camera.w * zoom, g.camera.h * zoom, g.picture ? SDL_WINDOW_HIDDEN : SDL_WINDOW_RESIZABLE);
    game_require(window, "open a window");
    g.renderer = SDL_CreateRenderer(window, -1, g.picture ? 0 : SDL_RENDERER_PRESENTVSYNC);
    game_require(g.renderer, "draw in the window");
    SDL_RenderSetLogicalSize(g.renderer, g.camera.w, g.camera.h);
    g.tiles = game_make_tiles(g.renderer);
    game_require(g.tiles, "make the tiles");
    return g;
}

bool game_update(game *g)
{
    for (SDL_Event event; SDL_PollEvent(&event);) {
        const SDL_Keycode key = event.type == SDL_KEYDOWN && !event.key.repeat ? event.key.keysym.sym : 0;
        g->unlit ^= key == SDLK_l;
        g->strips ^= key == SDLK_s;
        if (event.type == SDL_QUIT || key == SDLK_ESCAPE) {
            return false;
        }
    }
    const Uint8 *held = SDL_GetKeyboardState(NULL);
    game_walk(g, 1.5F * (float)(held[SDL_SCANCODE_RIGHT] - held[SDL_SCANCODE_LEFT]),
              1.5F * (float)(held[SDL_SCANCODE_DOWN] - held[SDL_SCANCODE_UP]));
    return g->frames-- != 0;
}

static void save_picture(const game *g)
{
    const size_t size = (size_t)g->camera.w * (size_t)g->camera.h * 3;
    void *pixels = malloc(size);
    game_require(pixels && SDL_RenderReadPixels(g->renderer, NULL, SDL_PIXELFORMAT_RGB24, pixels,
                                                g->camera.w * 3) == 0,
                 "read the picture");
    struct spng_ihdr header = {.width = (uint32_t)g->camera.w,
                               .height = (uint32_t)g->camera.h,
                               .bit_depth = 8,
                               .color_type = SPNG_COLOR_TYPE_TRUECOLOR};
    spng_ctx *encoder = spng_ctx_new(SPNG_CTX_ENCODER);
    FILE *file = fopen(g->picture, "wb");
    if (!file || spng_set_png_file(encoder, file) || spng_set_ihdr(encoder, &header) ||
        spng_encode_image(encoder, pixels, size, SPNG_FMT_PNG, SPNG_ENCODE_FINALIZE) || fclose(file)) {
        perror(g->picture);
        exit(1);
    }
    spng_ctx_free(encoder);
    free(pixels);
}

// The game runs in steps of a sixtieth of a second, so it waits if the display is quicker.
void game_present(game *g)
{
    static Uint64 last;
    if (g->picture && g->frames == 0) {
        save_picture(g);
    }
    SDL_RenderPresent(g->renderer);
    const Uint64 spent = SDL_GetTicks64() - last;
    if (!g->picture && spent < 16) {
        SDL_Delay((Uint32)(16 - spent));
    }
    last = SDL_GetTicks64();
    g->microseconds += 1000000 / 60;
}

void game_close(game *g)
{
    SDL_DestroyRenderer(g->renderer);
    SDL_Quit();
}
