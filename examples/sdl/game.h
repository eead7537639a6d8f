// A small SDL_Renderer game, as it was before it had light. It knows nothing of Tallow.
#ifndef GAME_H
#define GAME_H

#include <stdbool.h>

#include <SDL.h>

enum {
    TILE = 16,
    COLUMNS = 34,
    ROWS = 19,
};

/// Row by row: '#' is a wall, 'x' a crate, 'f' a brazier, '~' water and '.' the floor.
extern const uint8_t level[ROWS * COLUMNS + 1];

typedef struct game {
    SDL_Renderer *renderer;
    SDL_Texture *tiles;
    SDL_Rect camera;
    SDL_FPoint hero;
    int64_t microseconds;
    bool unlit, strips;  ///< switched by L and S
    int64_t frames;      ///< how many are left to draw, or less than 0 for no end
    const char *picture; ///< where to save the last of them, or NULL
} game;

// window.c. On a failure these print its cause and exit.
game game_open(int count, char **words);
/// Takes input, and moves the hero and the camera. False when the game is over.
bool game_update(game *g);
void game_present(game *g);
void game_close(game *g);
void game_require(bool success, const char *what);

// level.c
SDL_Texture *game_make_tiles(SDL_Renderer *renderer);
void game_walk(game *g, float across, float down);
void game_draw_level(const game *g);
/// The hero and the flames.
void game_draw_actors(const game *g);

#endif
