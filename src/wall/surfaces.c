// What a renderer needs of the walls, for a whole frame or at one point.
#include "wall/surfaces.h"

void tl_walls_add_to_frame(tl_builder *builder, const tl_world *world)
{
    tl_tops_add_to_frame(builder, world);
    tl_faces_add_to_frame(builder, world);
    tl_faces_hide_behind_tops(builder);
}

tl_ground tl_walls_ground_at(const tl_world *world, tl_point point)
{
    tl_fix lift;
    tl_ground ground = tl_tops_drawn_at(world, point, &lift);
    // Of two surfaces that are drawn at one point, the higher is the nearer.
    ground.on_face = tl_faces_foot_at(world, point, 0, &ground.foot) && ground.foot - point.y >= lift;
    return ground;
}
