// What the parts of the tilemap share about layers.
#ifndef TL_TILEMAP_LAYER_H
#define TL_TILEMAP_LAYER_H

#include "tilemap/placed_art.h"
#include "world/world.h"

typedef struct tl_art_size {
    int32_t width, height;
} tl_art_size;

/// The size at which a cell that holds `tile` draws `shown`: that tile, or a step of its animation.
TL_BULKY tl_art_size tl_layer_art_size(const tl_tile *tile, const tl_tile *shown)
{
    tl_art_size size = {shown->draw_width, shown->draw_height};
    size.width = size.width ? size.width : tile->draw_width;
    size.width = size.width ? size.width : tile->width;
    size.height = size.height ? size.height : tile->draw_height;
    size.height = size.height ? size.height : tile->height;
    return (tl_art_size){size.width ? size.width : tl_tile_width(shown),
                         size.height ? size.height : tl_tile_height(shown)};
}

/// Checks the tiles of a record's descriptor, and fills in the rest of it. Returns what is wrong, or NULL.
const char *tl_layer_measure(tl_layer_record *layer);

/// Whether a layer's opaque tiles hide all of the view.
bool tl_layer_covers_view(const tl_builder *builder, const tl_layer_record *layer, tl_time time);

/// Adds a run for each row of a layer that is in view. False if the arena refuses.
bool tl_layer_add_runs(tl_builder *builder, const tl_layer_record *layer, tl_time time);

#endif
