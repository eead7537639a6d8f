// The map's tiles as the core takes them.
#ifndef TL_IMPORT_TILED_TILES_H
#define TL_IMPORT_TILED_TILES_H

#include "import/tiled/model.h"

/// Puts all tiles in one array, with their animations, walls and outlines.
bool tl_tmx_publish_tiles(tl_tmx *tmx);

tl_subject tl_tmx_tile_subject(const tl_tmx_tile *tile);

/// A tile with no offset, so that a sprite's place is the centre of its art, and with an outline of the kind
/// asked for at each step. It is the published tile if that will do, and otherwise a copy.
const tl_tile *tl_tmx_sprite_tile(tl_tmx *tmx, tl_tmx_tile *tile, tl_tmx_trace trace);

/// A wall without its shapes. `raised` holds unless the settings say otherwise.
tl_solid tl_tmx_solid(const tl_tmx_settings *settings, bool raised);

/// The size of a tile's art in a layer.
static inline tl_xy tl_tmx_drawn_size(const tl_tile *art)
{
    return (tl_xy){art->draw_width ? art->draw_width : art->width,
                   art->draw_height ? art->draw_height : art->height};
}

#endif
