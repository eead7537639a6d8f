// The rules: steal the treasure and reach the stairs without being caught. They know of no window.
#ifndef DUNGEON_GAME_H
#define DUNGEON_GAME_H

#include "guards.h"
#include "tallow/app.h"
#include "things.h"

enum {
    GUARDS_MAX = 16,
    THINGS_MAX = 64,
};

typedef enum game_phase {
    GAME_READY, ///< guards take no notice until the first move
    GAME_PLAYING,
    GAME_CAUGHT, ///< for a moment, and then it starts again
    GAME_WON,    ///< until the action key starts it again
} game_phase;

typedef struct game {
    tl_map *map;
    tl_world *world;
    game_phase phase;
    tl_time phase_began;
    tl_walker thief;
    tl_fix brightness; ///< of the light on the thief
    tl_fix suspicion;  ///< the most that any guard has
    guard guards[GUARDS_MAX];
    thing things[THINGS_MAX];
    int guard_count, thing_count;
    thing *treasure;
    thing *in_reach; ///< what the action would use, or NULL
    const tl_map_object *exit;
} game;

/// Loads a map that has a player, a "treasure" and an "exit". On failure it fills `error`.
bool game_load(game *state, const char *path, tl_error *error);
void game_unload(game *state);

/// Moves on by one of tallow/app.h's steps.
void game_step(game *state, tl_time now, tl_vec movement, bool action);

void game_restart(game *state);

#endif
