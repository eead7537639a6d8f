// Where Tiled puts things on the screen.
#ifndef TL_IMPORT_TILED_GEOMETRY_H
#define TL_IMPORT_TILED_GEOMETRY_H

#include "tallow/tilemap.h"

typedef struct tl_xy {
    double x, y;
} tl_xy;

static inline tl_xy tl_xy_add(tl_xy a, tl_xy b)
{
    return (tl_xy){a.x + b.x, a.y + b.y};
}

static inline tl_xy tl_xy_sub(tl_xy a, tl_xy b)
{
    return (tl_xy){a.x - b.x, a.y - b.y};
}

/// Clockwise on the screen.
tl_xy tl_xy_turn(tl_xy v, double degrees);

// These saturate, well beyond what the core accepts.
tl_point tl_xy_to_point(tl_xy p);
tl_vec tl_xy_to_vec(tl_xy v);
tl_fix tl_tmx_to_fix(double number);

/// From -360 to 360.
tl_fix tl_tmx_to_angle(double degrees);

/// How object coordinates become pixels: as they are, but on an isometric map.
typedef struct tl_tmx_projection {
    bool isometric;
    bool hexagonal; ///< tiles turn by sixths, and have no diagonal flip
    double aspect;  ///< a cell's width over its height
    tl_xy origin;   ///< the pixel of (0, 0)
} tl_tmx_projection;

/// The projection of a map that is `rows` high.
tl_tmx_projection tl_tmx_project_grid(const tl_grid *grid, int32_t rows);

/// A step, rather than a place.
tl_xy tl_tmx_project_step(const tl_tmx_projection *projection, tl_xy step);

typedef struct tl_tmx_box {
    double left, top, width, height;
} tl_tmx_box;

/// The pixels around a rectangle of cells, in a map that is `rows` high. A staggered one starts at an even
/// column and row.
tl_tmx_box tl_tmx_cells_box(const tl_grid *grid, int32_t rows, tl_rect cells);

/// A rectangle of art on the screen. It is flipped, then turned about its centre.
typedef struct tl_tmx_spot {
    tl_xy center, size;
    double rotation;
    bool flip_x, flip_y;
} tl_tmx_spot;

/// Where a point of the art lands, given as pixels from its centre.
tl_xy tl_tmx_spot_point(const tl_tmx_spot *spot, tl_xy from_center);

/// Where a direction in the art points.
double tl_tmx_spot_direction(const tl_tmx_spot *spot, double degrees);

/// Applies a cell's TL_CELL_ bits to an unturned spot. A diagonal flip keeps the bottom left corner in place.
void tl_tmx_spot_flip(tl_tmx_spot *spot, uint32_t cell, bool hexagonal);

/// The upright box around a spot.
tl_tmx_box tl_tmx_spot_box(const tl_tmx_spot *spot);

#endif
