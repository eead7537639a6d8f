// The game's own drawing, which knows nothing of light. Places are measured from the screen's centre.
#ifndef ART_H
#define ART_H

#include "screen.h"

enum {
    STONE_COUNT = 9
};

typedef struct stone {
    int32_t x, y, radius;
} stone;

extern const stone stones[STONE_COUNT];

/// The moor, the hearth and the ring of stones.
void draw_ground(const screen *display);
void draw_wanderer(const screen *display, int32_t x, int32_t y);
void draw_flames(const screen *display);

#endif
