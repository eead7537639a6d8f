// One tile's art at any place, size and turn: a sprite, or a cell that is scaled or turned.
#ifndef TL_TILEMAP_PLACED_ART_H
#define TL_TILEMAP_PLACED_ART_H

#include "frame/builder.h"
#include "frame/image.h"

enum {
    /// The longest side of scaled or turned art. Its diagonal and the widest view together fit in a tl_fix.
    TL_QUAD_SIZE_MAX = 16384,
    TL_FLIP_ALL = TL_FLIP_DIAGONAL | TL_FLIP_X | TL_FLIP_Y,
};

typedef struct tl_placed_art {
    const tl_tile *tile;  ///< it has an image
    tl_point center;      ///< from the view's corner
    tl_fix width, height; ///< along the art's own axes
    tl_fix rotation;
    uint8_t flips; ///< before the turn
    bool smooth;
} tl_placed_art;

/// The offset of a tile that has an image. As in Tiled, it grows with the size that the tile is drawn at.
tl_point tl_art_offset(const tl_tile *tile, tl_fix width, tl_fix height);

/// Adds a run that is painted as `run` is, if the art is in view. False if the arena refuses.
bool tl_art_add_run(tl_builder *builder, tl_placed_art art, const tl_frame_run *run);

/// Adds a run whose tiles lie in `box`, in the view's pixels. Runs collect at the arena's high end, last
/// first, and nothing else may be put there between them. NULL if the arena refuses.
tl_frame_run *tl_run_add(tl_builder *builder, const tl_frame_run *run, tl_rect box);

#endif
