// Stands in for a device's display and clock: an RGB565 frame buffer, whose last frame goes to a PPM file.
#ifndef SCREEN_H
#define SCREEN_H

#include <stdbool.h>
#include <stdint.h>

typedef struct screen {
    uint16_t *pixels;
    int32_t width, height;
    int64_t microseconds;
    bool unlit;
} screen;

/// Reads the command line. It exits if that is wrong.
screen *screen_open(int count, char **words);

/// Shows the frame, moves the clock on, and returns whether to draw another. It exits if it cannot write.
bool screen_flip(void);

#endif
