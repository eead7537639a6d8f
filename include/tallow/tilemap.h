// What is drawn: layers of tiles, and sprites. Lower `order`s are drawn first; within one order, layers come
// before sprites, and sprites are sorted as their descriptors say.
#ifndef TALLOW_TILEMAP_H
#define TALLOW_TILEMAP_H

#include "tallow/caster.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tl_layer {
    uint32_t id;
} tl_layer;

typedef struct tl_sprite {
    uint32_t id;
} tl_sprite;

/// A cell holds 0 for nothing, or 1 + an index into the layer's tiles, with these bits as in Tiled.
#define TL_CELL_FLIP_X 0x80000000U
#define TL_CELL_FLIP_Y 0x40000000U
#define TL_CELL_FLIP_DIAGONAL 0x20000000U ///< on a hexagonal grid, a turn of 60 degrees
#define TL_CELL_TURN_120 0x10000000U      ///< for hexagonal grids
#define TL_CELL_TILE 0x0FFFFFFFU

typedef enum tl_orientation {
    TL_ORTHOGONAL,
    TL_ISOMETRIC,
    TL_STAGGERED,
    TL_HEXAGONAL,
} tl_orientation;

/// How cells lie on the screen, in Tiled's terms.
typedef struct tl_grid {
    tl_orientation orientation;
    int32_t cell_width, cell_height;   ///< (1 tile; its width)
    int32_t hex_side;                  ///< the length of a hexagon's two sides that lie along an axis
    bool stagger_x;                    ///< columns are staggered, not rows
    bool stagger_even;                 ///< the even ones are shifted, not the odd
    bool right_to_left, bottom_to_top; ///< the order in which an orthogonal grid's tiles overlap
} tl_grid;

/// How a layer or a sprite takes colour and light.
typedef struct tl_paint {
    tl_color tint;        ///< (white)
    uint8_t transparency; ///< 255 is unseen (opaque)
    uint32_t mask;        ///< it is lit by the lights whose masks share a bit with this (1)
    bool unlit;           ///< it keeps its own colours, like a sky or a sign
    bool hidden;          ///< it is not drawn; its walls and its caster still block light
    bool smooth;          ///< blend neighbouring pixels when it is turned or scaled
    /// How much of the view's motion it ignores: 1 is fixed to the screen (none). Unlit art that is
    /// fixed to the screen, with an order above 0 and no other kind after it, goes over the fog, as suits a
    /// score.
    tl_vec parallax;
} tl_paint;

typedef struct tl_layer_desc {
    tl_point position; ///< the top left corner of the box around all its cells
    tl_grid grid;
    int32_t columns, rows;
    /// The cells, row by row. They are read at each frame: write to them to open a door or break a wall.
    const uint32_t *cells;
    const uint8_t *byte_cells; ///< instead of `cells`, for up to 255 tiles and no flips
    /// A tile's art stands on the bottom left corner of its cell's box. As in Tiled, the steps of an
    /// animation are stretched to the size that their tile states, unless they have a draw size of their own.
    const tl_tile *tiles;
    uint32_t tile_count;     ///< cells beyond it are empty
    const tl_solid *solid;   ///< makes a wall of every tile that has no `solid` of its own (no)
    bool repeat_x, repeat_y; ///< an orthogonal layer's art goes on without end
    int32_t order;
    tl_paint paint;
} tl_layer_desc;

tl_layer tl_layer_add(tl_world *world, const tl_layer_desc *desc);
tl_status tl_layer_remove(tl_world *world, tl_layer layer);

/// Reads a layer's descriptor, with its defaults filled in.
tl_status tl_layer_get(const tl_world *world, tl_layer layer, tl_layer_desc *desc);

/// Changes a layer. Call it too after changing the size, offset or shapes of one of its tiles.
tl_status tl_layer_set(tl_world *world, tl_layer layer, const tl_layer_desc *desc);

/// The centre of a cell.
tl_status tl_layer_cell_center(const tl_world *world, tl_layer layer, int32_t column, int32_t row,
                               tl_point *center);

/// The cell that holds a point. False if there is none.
bool tl_layer_cell_at(const tl_world *world, tl_layer layer, tl_point point, int32_t *column, int32_t *row);

typedef struct tl_sprite_desc {
    tl_point position; ///< the centre of its art; if `upright`, the middle of the bottom edge
    tl_fix rotation;   ///< about `position`
    const tl_tile *tile;
    tl_fix width, height; ///< the size to draw it at, up to 16,384 (the tile's)
    uint8_t flips;        ///< tl_flip bits, which mirror the art at that size and leave its offset alone
    tl_time start;        ///< the moment at which its animation began
    bool paused;          ///< it shows `tile` itself, and not its animation
    /// It stands on its feet, as in a three-quarter view: it takes the light there, and shadows climb it.
    /// A path does not turn it.
    bool upright;
    /// Its shadow, which never darkens it. The caster follows the sprite's place, path, turn, size and flips,
    /// and takes the outline of the tile that is showing (none).
    tl_caster caster;
    tl_path path;
    int32_t order;
    bool sort_by_y; ///< within its order, those whose unturned art ends lower on the screen are drawn later
    int32_t rank;   ///< then those of a higher rank
    tl_paint paint;
} tl_sprite_desc;

tl_sprite tl_sprite_add(tl_world *world, const tl_sprite_desc *desc);

/// Removes a sprite, and its caster with it.
tl_status tl_sprite_remove(tl_world *world, tl_sprite sprite);

/// Reads a sprite's descriptor.
tl_status tl_sprite_get(const tl_world *world, tl_sprite sprite, tl_sprite_desc *desc);
tl_status tl_sprite_set(tl_world *world, tl_sprite sprite, const tl_sprite_desc *desc);

/// Puts a sprite somewhere, and takes it off its path.
tl_status tl_sprite_move(tl_world *world, tl_sprite sprite, tl_point position);
tl_status tl_sprite_turn(tl_world *world, tl_sprite sprite, tl_fix rotation);

/// Shows a tile. Its animation starts now, unless it is the one already playing.
tl_status tl_sprite_play(tl_world *world, tl_sprite sprite, const tl_tile *tile);

/// Where its path has taken it.
tl_status tl_sprite_pose(const tl_world *world, tl_sprite sprite, tl_pose *pose);

#ifdef __cplusplus
}
#endif

#endif
