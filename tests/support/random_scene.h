// Seeded worlds that use every feature at once. They take integers alone, so every CPU makes the same ones.
#ifndef TL_TESTS_RANDOM_SCENE_H
#define TL_TESTS_RANDOM_SCENE_H

#include "tallow/tallow.h"

enum {
    SCENE_WIDTH = 176,
    SCENE_HEIGHT = 120,
    SCENE_GRID = 14,
    SCENE_SHEET = 32,
    SCENE_TILES = 12,
    SCENE_OUTLINES = 4,
    SCENE_CURVE = 48,
};

/// What a scene may hold beside lights.
typedef enum scene_part {
    SCENE_CASTERS = 1,
    SCENE_WALLS = 2,
    SCENE_FOG = 4,
    SCENE_ART = 8,       ///< without it, the floor is a plain grey of 128
    SCENE_STEPS = 16,    ///< stepped and dithered light
    SCENE_EXTREMES = 32, ///< sizes and heights from the least to the most that are allowed
    SCENE_ORDINARY = SCENE_CASTERS | SCENE_WALLS | SCENE_FOG | SCENE_ART | SCENE_STEPS,
} scene_part;

/// It points into itself, so do not copy it.
typedef struct random_scene {
    tl_world *world;
    tl_view view; ///< SCENE_WIDTH by SCENE_HEIGHT
    uint32_t state;
    unsigned parts;
    uint32_t colors[3][SCENE_SHEET * SCENE_SHEET];
    tl_image images[5];
    tl_tile tiles[SCENE_TILES];
    tl_solid solids[3];
    uint32_t cells[3][SCENE_GRID * SCENE_GRID];
    uint8_t samples[SCENE_OUTLINES][3][SCENE_CURVE];
    tl_outline outlines[SCENE_OUTLINES];
    tl_vec corners[3][4];
    tl_polygon shapes[3];
    uint8_t heights[8 * 8];
    uint8_t memory[32 * 1024];
} random_scene;

/// Makes a scene whose view begins near (x, y), which must be multiples of 16. False if the world refuses any
/// of it.
bool random_scene_make(random_scene *scene, uint32_t seed, unsigned parts, int32_t x, int32_t y);

#endif
