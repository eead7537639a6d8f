// A fox walks round a fire in a foggy room, on a display that takes its pixels a few rows at a time.
#ifndef MCU_SCENE_H
#define MCU_SCENE_H

#include <tallow/base.h>

enum {
    DISPLAY_WIDTH = 240,
    DISPLAY_HEIGHT = 240,
    BAND_ROWS = 2,
};

/// Both return NULL, or what went wrong.
const char *scene_start(void);
const char *scene_draw(tl_time time);

/// The most bytes that the world, the renderer and a frame have needed.
size_t scene_memory_used(void);

/// The program supplies this. It gets BAND_ROWS rows of RGB565, high byte first, from the top down.
void display_send(const uint8_t *bytes, size_t count);

#endif
