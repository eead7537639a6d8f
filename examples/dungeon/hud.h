// The light gem, the bar of suspicion and the messages: unlit sprites, fixed to the screen.
#ifndef DUNGEON_HUD_H
#define DUNGEON_HUD_H

#include "game.h"

enum {
    HUD_SPRITES = 240
};

/// Starts as all zeros.
typedef struct hud {
    tl_sprite sprites[HUD_SPRITES];
    int count;
} hud;

/// Replaces the display's sprites, and sets the view's parallax origin so that they stay on the screen.
void hud_show(hud *display, const game *state, tl_view *view);

#endif
