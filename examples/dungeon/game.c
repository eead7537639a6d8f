// Finds the game's pieces in a map, and plays a step.
#include "game.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CAUGHT_PAUSE TL_SECONDS(2)

// Returns what is wrong with the map, or NULL.
static const char *find_pieces(game *state)
{
    const tl_map_info *info = tl_map_describe(state->map);
    for (uint32_t i = 0; i < info->object_count; i++) {
        const tl_map_object *object = &info->objects[i];
        thing it;
        if (strcmp(object->name, "guard") == 0 && object->caster.id) {
            if (state->guard_count == GUARDS_MAX) {
                return "it has more guards than GUARDS_MAX";
            }
            state->guards[state->guard_count++].body = object->caster;
        } else if (thing_read(&it, state->map, object)) {
            if (state->thing_count == THINGS_MAX) {
                return "it has more things to use than THINGS_MAX";
            }
            if (strcmp(object->name, "treasure") == 0) {
                state->treasure = &state->things[state->thing_count];
            }
            state->things[state->thing_count++] = it;
        }
    }
    state->exit = tl_map_find(state->map, "exit");
    if (!info->player || !state->treasure || !state->exit) {
        return "the game needs a player, a \"treasure\" that can be used, and an \"exit\"";
    }
    const char *speed = tl_map_property(state->map, info->player, "speed");
    state->thief = (tl_walker){
        .sprite = info->player->sprite,
        .speed = speed ? TL_FIX(strtod(speed, NULL)) : 0,
        .radius = TL_FIX(9),
        .bounds = info->bounds,
    };
    return NULL;
}

bool game_load(game *state, const char *path, tl_error *error)
{
    // The spare sprites are for the display's letters.
    *state = (game){.map = tl_map_load(&(tl_map_desc){.path = path, .spare.sprites = 256}, error)};
    if (!state->map) {
        return false;
    }
    state->world = tl_map_world(state->map);
    const char *fault = find_pieces(state);
    if (fault) {
        error->status = TL_ERROR_FORMAT;
        snprintf(error->message, sizeof error->message, "%s: %s", path, fault);
        game_unload(state);
        return false;
    }
    game_restart(state);
    return true;
}

void game_unload(game *state)
{
    tl_map_destroy(state->map);
    *state = (game){0};
}

static void enter(game *state, game_phase phase)
{
    state->phase = phase;
    state->phase_began = tl_world_time(state->world);
}

void game_restart(game *state)
{
    for (int i = 0; i < state->thing_count; i++) {
        if (state->things[i].used) {
            thing_toggle(&state->things[i], state->world);
        }
    }
    for (int i = 0; i < state->guard_count; i++) {
        state->guards[i].suspicion = 0;
    }
    state->suspicion = 0;
    state->thief.position = tl_map_describe(state->map)->start;
    tl_sprite_move(state->world, state->thief.sprite, state->thief.position);
    enter(state, GAME_READY);
}

static void play(game *state, bool action)
{
    state->in_reach =
        thing_in_reach(state->things, state->thing_count, state->thief.position, state->thief.radius);
    if (action && state->in_reach) {
        thing_toggle(state->in_reach, state->world);
    }
    state->suspicion = 0;
    for (guard *watcher = state->guards; watcher < state->guards + state->guard_count; watcher++) {
        guard_watch(watcher, state->world, state->thief.position, state->brightness);
        state->suspicion = watcher->suspicion > state->suspicion ? watcher->suspicion : state->suspicion;
    }
    if (state->suspicion == TL_FIX(1)) {
        enter(state, GAME_CAUGHT);
    } else if (state->treasure->used && distance_outside(state->exit, state->thief.position) < 0) {
        enter(state, GAME_WON);
    }
}

void game_step(game *state, tl_time now, tl_vec movement, bool action)
{
    tl_world_set_time(state->world, now);
    if (state->phase == GAME_READY && (movement.x || movement.y)) {
        enter(state, GAME_PLAYING);
    }
    tl_walker_step(&state->thief, state->world, state->phase == GAME_PLAYING ? movement : (tl_vec){0});
    tl_caster body = tl_map_describe(state->map)->player->caster;
    state->brightness = brightness_on(state->world, state->thief.position, body);
    state->in_reach = NULL;

    if (state->phase == GAME_PLAYING) {
        play(state, action);
    } else if ((state->phase == GAME_CAUGHT && now - state->phase_began >= CAUGHT_PAUSE) ||
               (state->phase == GAME_WON && action)) {
        game_restart(state);
    }
}
