// Plays the scene. In place of an SPI display, it prints a hash of the bytes that each frame would send.
#include "board.h"
#include "scene.h"

enum {
    FRAMES = 24
};

static uint32_t hash;

// On a real board, write the bytes to the SPI port here.
void display_send(const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        hash = (hash ^ bytes[i]) * 16777619U; // FNV-1a
    }
}

int main(void)
{
    const char *fault = scene_start();
    for (int i = 0; i < FRAMES && !fault; i++) {
        hash = 2166136261U;
        fault = scene_draw(i * TL_MILLISECONDS(830));
        board_report("frame", hash);
    }
    if (fault) {
        board_print(fault);
        board_print("\n");
        return 1;
    }
    board_report("memory_used", (uint32_t)scene_memory_used());
    return 0;
}
