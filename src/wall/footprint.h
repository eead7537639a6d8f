// The ground that one piece of a wall stands on: a shape, scaled, flipped and turned into its place.
#ifndef TL_WALL_FOOTPRINT_H
#define TL_WALL_FOOTPRINT_H

#include "wall/edge.h"
#include "world/world.h"

/// A point p lies at base + turn(flip(p * drawn / own - pivot)). Corners are worked out when asked for.
typedef struct tl_footprint {
    tl_polygon shape; ///< with no points: `count` corners round an ellipse of `radii`
    tl_vec radii;
    bool scaled;
    tl_vec own, drawn; ///< sizes in whole pixels, if it is `scaled`
    tl_vec pivot;
    uint8_t flips; ///< tl_flip bits
    tl_vec turn;   ///< a unit vector, or zero for none
    tl_point base;
    tl_fix height, face;
    bool raised;
    uint32_t wall, part; ///< an object's id, or 0 in a cell, and which of its shapes this is
} tl_footprint;

typedef void tl_footprint_visitor(void *context, const tl_footprint *footprint);

TL_BULKY tl_fix tl_solid_height(const tl_solid *solid)
{
    return solid->height ? solid->height : TL_ENDLESS;
}

tl_point tl_footprint_corner(const tl_footprint *footprint, uint32_t index);

/// The pixels around it, with at least 1/256 of one to spare.
tl_rect tl_footprint_bounds(const tl_footprint *footprint);

/// 1 if its corners run clockwise on the screen, -1 if they run the other way, and 0 if it has no inside.
int tl_footprint_winding(const tl_footprint *footprint);

/// Gives its edges, clockwise or in both directions. Some may have no length.
void tl_footprint_edges(const tl_footprint *footprint, tl_edge_visitor *visit, void *context);

/// By the even-odd rule. Its top and left borders are inside, and the others are not.
bool tl_footprint_holds(const tl_footprint *footprint, tl_point point);

/// The shapes of a cell that has some. `corner` is the world pixel at the bottom left of the cell's box.
void tl_footprints_of_cell(const tl_layer_desc *layer, uint32_t cell, tl_point corner,
                           tl_footprint_visitor *visit, void *context);

/// Those of the walls from tl_wall_add that are shut, may touch `area` and are `wanted`, unless that is NULL.
void tl_footprints_of_walls(const tl_world *world, tl_rect area, tl_wall_filter *wanted,
                            tl_footprint_visitor *visit, void *context);

#endif
