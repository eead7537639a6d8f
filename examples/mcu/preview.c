// Shows on a desktop what the chip's display would: tallow-mcu -o PICTURE.ppm
#include <stdio.h>
#include <string.h>

#include "scene.h"

static uint8_t picture[DISPLAY_HEIGHT * DISPLAY_WIDTH * 3];
static size_t filled;

void display_send(const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i += 2) {
        const int pixel = bytes[i] << 8 | bytes[i + 1];
        picture[filled++] = (uint8_t)((pixel >> 11) * 255 / 31);
        picture[filled++] = (uint8_t)((pixel >> 5 & 63) * 255 / 63);
        picture[filled++] = (uint8_t)((pixel & 31) * 255 / 31);
    }
}

static bool write_ppm(const char *path)
{
    FILE *file = fopen(path, "wb");
    if (!file) {
        return false;
    }
    const bool written = fprintf(file, "P6 %d %d 255\n", DISPLAY_WIDTH, DISPLAY_HEIGHT) > 0 &&
                         fwrite(picture, 1, filled, file) == filled;
    return fclose(file) == 0 && written;
}

int main(int argc, char **argv)
{
    if (argc != 3 || strcmp(argv[1], "-o") != 0) {
        fprintf(stderr, "Usage: tallow-mcu -o PICTURE.ppm\n");
        return 2;
    }
    const char *fault = scene_start();
    fault = fault ? fault : scene_draw(TL_SECONDS(1));
    if (fault) {
        fprintf(stderr, "tallow-mcu: %s\n", fault);
        return 1;
    }
    if (!write_ppm(argv[2])) {
        perror(argv[2]);
        return 1;
    }
    return 0;
}
