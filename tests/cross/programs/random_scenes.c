// Prints a hash of each of many random scenes, after the name of each kernel set that draws it here.
#include <string.h>

#include "board.h"
#include "hash.h"
#include "support/random_scene.h"

enum {
    SCENES = 60,
    FAR = 960000000,
};

static random_scene scene;
static uint8_t frame_memory[1 << 20];
static uint8_t raster_memory[1 << 18];
static uint8_t pixels[SCENE_WIDTH * SCENE_HEIGHT * 4 + 1];

static bool draw(const tl_frame *frame, tl_kernels kernels, uint32_t seed)
{
    const tl_raster_desc desc = {.kernels = kernels, .patch_height = seed % 5 ? 16 : 4};
    tl_raster *raster = tl_raster_init(raster_memory, sizeof raster_memory, &desc);
    const tl_target target = {.pixels = pixels + seed / 4 % 2, .format = (tl_format)(seed % 4)};
    memset(pixels, 0, sizeof pixels);
    if (tl_raster_draw(raster, frame, &target) != TL_OK) {
        return false;
    }
    board_report(tl_kernels_name(kernels), hash_bytes(pixels, sizeof pixels));
    return true;
}

int main(void)
{
    board_print("best_is_");
    board_report(tl_kernels_name(TL_KERNELS_BEST), 1);
    tl_frame *frame = tl_frame_init(frame_memory, sizeof frame_memory);
    for (uint32_t seed = 1; seed <= SCENES; seed++) {
        const unsigned parts = seed % 3 ? SCENE_ORDINARY : SCENE_ORDINARY | SCENE_EXTREMES;
        const int32_t away = seed % 7 ? 0 : FAR;
        if (!random_scene_make(&scene, seed, parts, away, -away) ||
            tl_frame_build(frame, scene.world, &scene.view) != TL_OK) {
            board_report("refused", seed);
            return 1;
        }
        for (tl_kernels kernels = TL_KERNELS_SCALAR; tl_kernels_name(kernels); kernels++) {
            if (tl_kernels_available(kernels) && !draw(frame, kernels, seed)) {
                return 1;
            }
        }
    }
    return 0;
}
