// The display and the clock, on a desktop. Replace this file with your device's.
#include "screen.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_SIDE = 1024
};

static uint16_t memory[LONGEST_SIDE * LONGEST_SIDE];
static screen display = {.pixels = memory, .width = 320, .height = 240};
static const char *path = "framebuffer.ppm";
static int64_t frames = 1;

static _Noreturn void refuse(const char *option)
{
    (void)fprintf(stderr,
                  "tallow-framebuffer: cannot use %s\n"
                  "Options: --size WxH (up to %d), --time SECONDS, --frames N, --unlit, -o FILE.ppm\n",
                  option, LONGEST_SIDE);
    exit(2);
}

// Reads a number that `stop` ends, and steps past both.
static double number(char **text, char stop, double least, double most, const char *option)
{
    char *end = NULL;
    const double value = strtod(*text, &end);
    if (end == *text || *end != stop || !(value >= least && value <= most)) {
        refuse(option);
    }
    *text = end + 1;
    return value;
}

screen *screen_open(int count, char **words)
{
    for (int i = 1; i < count; i++) {
        const char *option = words[i];
        if (strcmp(option, "--unlit") == 0) {
            display.unlit = true;
            continue;
        }
        char *value = words[++i];
        if (value && strcmp(option, "--size") == 0) {
            display.width = (int32_t)number(&value, 'x', 1, LONGEST_SIDE, option);
            display.height = (int32_t)number(&value, 0, 1, LONGEST_SIDE, option);
        } else if (value && strcmp(option, "--time") == 0) {
            display.microseconds = (int64_t)(number(&value, 0, 0, 1e9, option) * 1e6);
        } else if (value && strcmp(option, "--frames") == 0) {
            frames = (int64_t)number(&value, 0, 1, 1e9, option);
        } else if (value && strcmp(option, "-o") == 0) {
            path = value;
        } else {
            refuse(option);
        }
    }
    return &display;
}

static bool write_ppm(FILE *file)
{
    bool written = fprintf(file, "P6\n%d %d\n255\n", display.width, display.height) > 0;
    for (int32_t i = 0; i < display.width * display.height && written; i++) {
        const int p = memory[i];
        const uint8_t rgb[] = {(uint8_t)((p >> 11) * 255 / 31), (uint8_t)((p >> 5 & 63) * 255 / 63),
                               (uint8_t)((p & 31) * 255 / 31)};
        written = fwrite(rgb, sizeof rgb, 1, file) == 1;
    }
    return fclose(file) == 0 && written;
}

bool screen_flip(void)
{
    display.microseconds += 1000000 / 60;
    if (--frames > 0) {
        return true;
    }
    FILE *file = fopen(path, "wb");
    if (!file || !write_ppm(file)) {
        perror(path);
        exit(1);
    }
    printf("Wrote %s\n", path);
    return false;
}
