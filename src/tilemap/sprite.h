// What the parts of the tilemap share about sprites.
#ifndef TL_TILEMAP_SPRITE_H
#define TL_TILEMAP_SPRITE_H

#include "tilemap/placed_art.h"
#include "world/world.h"

/// The size at which a sprite draws one of its tiles, along the art's own axes.
TL_BULKY tl_vec tl_sprite_art_size(const tl_sprite_desc *desc, const tl_tile *shown)
{
    return (tl_vec){desc->width ? desc->width : tl_saturate(TL_COORD(tl_tile_width(shown))),
                    desc->height ? desc->height : tl_saturate(TL_COORD(tl_tile_height(shown)))};
}

/// Where its path has taken a sprite, and which way it heads.
tl_pose tl_sprite_pose_at(const tl_sprite_record *sprite, tl_time time);

/// The y in the world of the bottom edge of a sprite's art, were it not turned or offset.
tl_coord tl_sprite_bottom(const tl_world *world, const tl_sprite_record *sprite);

/// Adds a sprite's run, if it is in view. False if the arena refuses.
bool tl_sprite_add_run(tl_builder *builder, const tl_world *world, const tl_sprite_record *sprite);

#endif
