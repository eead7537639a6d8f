// The tops and the faces of walls: the two halves of tl_walls_add_to_frame and of tl_walls_ground_at.
#ifndef TL_WALL_SURFACES_H
#define TL_WALL_SURFACES_H

#include "wall/walls.h"
#include "world/world.h"

/// How far outside the view tops and faces are cut. Cutting rounds a slanted line, so it is kept rare.
enum {
    TL_SURFACE_MARGIN = 4096
};

/// An area, and below it the bases of the faces and raised tops that can reach into it.
static inline tl_rect tl_area_with_bases(const tl_world *world, tl_rect area)
{
    area.top -= 4; // a thin wall's face stands up to this far before it
    area.bottom += tl_ceil_px(world->tallest_face);
    return area;
}

void tl_tops_add_to_frame(tl_builder *builder, const tl_world *world);
void tl_faces_add_to_frame(tl_builder *builder, const tl_world *world);

/// Cuts from the frame's faces what the raised tops in front of them hide.
void tl_faces_hide_behind_tops(tl_builder *builder);

/// The `height` and `standing` at a point, and the greatest `lift` of the tops that are drawn there.
tl_ground tl_tops_drawn_at(const tl_world *world, tl_point point, tl_fix *lift);

/// The height of the tallest wall that covers a point, TL_ENDLESS, or 0.
tl_fix tl_tops_height_at(const tl_world *world, tl_point point);

/// Whether a point is on the face of a wall at least `height` high. If so, `foot` is the nearest one's base.
bool tl_faces_foot_at(const tl_world *world, tl_point point, tl_fix height, tl_coord *foot);

#endif
