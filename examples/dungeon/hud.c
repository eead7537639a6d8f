// Lays out the display afresh for each frame. Adding and removing sprites allocates nothing.
#include "hud.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

// Tiles of the "hud" tileset. Those before TILE_BAR are the gem, from dark to bright.
enum {
    TILE_BAR = 8,
    TILE_FULL_BAR,
    TILE_WARY,
    TILE_ALARMED,
    TILE_PLATE,
};

enum {
    LETTER_WIDTH = 6,
    BAR_WIDTH = 64,
};

static const tl_color PALE = {226, 220, 236}, DIM = {150, 146, 184}, GOLD = {255, 208, 104},
                      RED = {255, 96, 80};

typedef struct pen {
    hud *display;
    const game *state;
} pen;

static void put(pen p, tl_sprite_desc sprite)
{
    if (sprite.tile && p.display->count < HUD_SPRITES) {
        sprite.order = INT16_MAX;
        sprite.rank = p.display->count;
        sprite.paint.unlit = true;
        sprite.paint.parallax = (tl_vec){TL_FIX(1), TL_FIX(1)};
        p.display->sprites[p.display->count++] = tl_sprite_add(p.state->world, &sprite);
    }
}

// A width of 0 is the tile's own.
static void icon(pen p, int tile, int x, int y, int width)
{
    const tl_tile *art = tl_map_tile(p.state->map, "hud", (uint32_t)tile);
    put(p, (tl_sprite_desc){.tile = art, .position = tl_px(x, y), .width = TL_FIX(width)});
}

static int text_width(const char *words, int scale)
{
    return (int)strlen(words) * LETTER_WIDTH * scale;
}

// The font's tiles are ASCII, from the space to Z.
static void text(pen p, const char *words, int left, int y, int scale, tl_color color)
{
    const int width = text_width(words, scale);
    put(p, (tl_sprite_desc){
               .tile = tl_map_tile(p.state->map, "hud", TILE_PLATE),
               .position = tl_px(left + width / 2, y),
               .width = TL_FIX(width + 6 * scale),
               .height = TL_FIX(12 * scale),
           });
    for (int x = left + 4 * scale; *words; words++, x += LETTER_WIDTH * scale) {
        int letter = toupper((unsigned char)*words) - ' ';
        put(p, (tl_sprite_desc){
                   .tile = letter > 0 ? tl_map_tile(p.state->map, "font", (uint32_t)letter) : NULL,
                   .position = tl_px(x, y),
                   .width = TL_FIX(8 * scale),
                   .height = TL_FIX(10 * scale),
                   .paint.tint = color,
               });
    }
}

static void centered(pen p, const char *words, int x, int y, int scale, tl_color color)
{
    text(p, words, x - text_width(words, scale) / 2, y, scale, color);
}

static void show_meters(pen p, const tl_view *view)
{
    const game *state = p.state;
    int level = state->brightness * (TILE_BAR / 2) / VISIBLE_BRIGHTNESS;
    bool lit = state->brightness >= VISIBLE_BRIGHTNESS;
    icon(p, level < TILE_BAR ? level : TILE_BAR - 1, 22, 22, 0);
    text(p, lit ? "In the light" : "Hidden", 43, 16, 1, lit ? GOLD : DIM);
    icon(p, TILE_BAR, 41 + BAR_WIDTH / 2, 28, BAR_WIDTH + 2);
    int half = state->suspicion * (BAR_WIDTH / 2) / TL_FIX(1);
    if (half > 0) {
        icon(p, TILE_FULL_BAR, 41 + half, 28, 2 * half);
    }
    for (const guard *watcher = state->guards; watcher < state->guards + state->guard_count; watcher++) {
        tl_pose pose;
        if (watcher->suspicion > 0 && tl_caster_pose(state->world, watcher->body, &pose) == TL_OK) {
            icon(p, watcher->suspicion > TL_FIX(0.6) ? TILE_ALARMED : TILE_WARY,
                 (int)(pose.position.x / TL_COORD(1)) - view->x,
                 (int)(pose.position.y / TL_COORD(1)) - view->y - 28, 0);
        }
    }
}

static void show_messages(pen p, const tl_view *view)
{
    const game *state = p.state;
    const int x = view->width / 2, high = view->height / 4, low = view->height - 14;
    const char *goal = state->treasure->used ? "Reach the stairs, southeast" : "Steal the jewel, north";
    text(p, goal, view->width - 10 - text_width(goal, 1), view->width < 300 ? 42 : 16, 1, PALE);

    if (state->phase == GAME_READY) {
        centered(p, "Keep to the shadows", x, low - 14, 1, GOLD);
        centered(p, "Arrows: walk   Space: use", x, low, 1, PALE);
    } else if (state->phase == GAME_CAUGHT) {
        centered(p, "Caught!", x, high, 3, RED);
    } else if (state->phase == GAME_WON) {
        centered(p, "Escaped!", x, high, 3, GOLD);
        centered(p, "Space: play again", x, low, 1, PALE);
    } else if (state->in_reach && state->in_reach->verbs[state->in_reach->used]) {
        char hint[64];
        snprintf(hint, sizeof hint, "Space: %s the %s", state->in_reach->verbs[state->in_reach->used],
                 state->in_reach->object->name);
        centered(p, hint, x, low, 1, GOLD);
    }
}

void hud_show(hud *display, const game *state, tl_view *view)
{
    while (display->count > 0) {
        tl_sprite_remove(state->world, display->sprites[--display->count]);
    }
    // From this origin, a parallax of 1 makes a sprite's position a place on the screen.
    view->parallax_origin = (tl_point){TL_COORD(view->width) / 2, TL_COORD(view->height) / 2};
    show_meters((pen){display, state}, view);
    show_messages((pen){display, state}, view);
}
