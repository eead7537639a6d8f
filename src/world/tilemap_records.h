// How a world keeps its layers and sprites.
#ifndef TL_WORLD_TILEMAP_RECORDS_H
#define TL_WORLD_TILEMAP_RECORDS_H

#include "tallow/tilemap.h"

typedef struct tl_layer_record {
    tl_layer_desc desc;
    bool has_walls;     ///< the layer or one of its tiles is solid
    int32_t wall_reach; ///< how many pixels a tile's shapes can stick out of its cell's box
    tl_fix tallest_face;
    tl_rect art_box; ///< around any tile's art, however flipped, from the bottom left of its cell's box
} tl_layer_record;

typedef struct tl_sprite_record {
    tl_sprite_desc desc;
    tl_coord path_length;
    tl_coord reach; ///< how far its art can be from its position, at any turn and in any step
    tl_caster led;  ///< its caster before the change that is being made
} tl_sprite_record;

#endif
