// The walls of a world, from its layers and its shapes, as light meets them. Nothing is stored between
// calls, so a changed cell or door costs nothing.
#ifndef TL_WALL_WALLS_H
#define TL_WALL_WALLS_H

#include "frame/builder.h"
#include "tallow/wall.h"

/// A straight piece of a wall's outline. Pieces run clockwise on the screen round a solid, so that
/// (b.y - a.y, a.x - b.x) points out of it. A thin wall gives one in each direction.
typedef struct tl_segment {
    tl_vec a, b;
    tl_fix height; ///< or TL_ENDLESS
    tl_fix face;   ///< 0 unless a face stands on it or its wall is raised
    bool raised;
} tl_segment;

typedef void tl_segment_visitor(void *context, const tl_segment *segment);

/// Gives the outlines inside `area` (world pixels, within 30,000 of `origin`), measured from `origin` and
/// cut to the area. What is buried in a wall at least as high is left out, and pieces in line are merged.
/// Pieces that meet have the same end: exactly, unless slanted walls overlap there. The order does not depend
/// on `origin`. An edge of a wall that lies along the area's border is given too.
void tl_walls_visit(const tl_world *world, tl_point origin, tl_rect area, tl_segment_visitor *visit,
                    void *context);

/// Whether to read the outline of a wall from tl_wall_add, which lies within `bounds`.
typedef bool tl_wall_filter(void *context, const tl_wall_desc *wall, tl_rect bounds);

/// As tl_walls_visit, for the cells and then for the objects that are `wanted`. The others still bury edges.
void tl_walls_visit_some(const tl_world *world, tl_point origin, tl_rect area, tl_wall_filter *wanted,
                         tl_segment_visitor *visit, void *context);

/// Sets the frame's `tops` and `faces`. Nearer faces come later; two whose bases cross may come in either
/// order.
void tl_walls_add_to_frame(tl_builder *builder, const tl_world *world);

/// What a renderer finds at a point from the frame's tops and faces.
typedef struct tl_ground {
    tl_fix height;   ///< of the tallest wall whose top is drawn there, TL_ENDLESS, or 0
    tl_fix standing; ///< the same for the walls whose outlines hold it
    bool on_face;
    tl_coord foot; ///< on a face: the y of the face's base below the point
} tl_ground;

tl_ground tl_walls_ground_at(const tl_world *world, tl_point point);

/// A place from which a light can shine.
typedef struct tl_clearing {
    tl_point position;
    tl_fix room; ///< the distance from there to the nearest tall wall, up to `room_wanted`
    bool buried; ///< it is deep in a wall, and gives no light
} tl_clearing;

/// Moves a light that is inside or within a pixel of a wall at least `height` high to the nearest place a
/// pixel clear of all such walls, up to two tiles away. One on such a wall's face goes down to its base.
tl_clearing tl_walls_find_clearing(const tl_world *world, tl_point position, tl_fix height,
                                   tl_fix room_wanted);

#endif
