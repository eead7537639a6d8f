// The example's art. All of it is constant, so it takes no RAM.
#ifndef MCU_ART_H
#define MCU_ART_H

#include <tallow/art.h>

enum {
    ROOM_SIZE = 8, ///< tiles each way
};

/// Nine tiles of floor, three by three, and then those of the walls.
extern const tl_tile room_tiles[];
extern const uint32_t room_tile_count;
extern const uint8_t room_cells[ROOM_SIZE * ROOM_SIZE];

extern const tl_tile fox_tile, brazier_tile;

#endif
