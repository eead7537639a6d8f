// What a renderer needs of the walls, for a whole frame or at one point.
#include "wall/surfaces.h"

void tl_walls_add_to_frame(tl_builder *builder, const tl_world *world)
{
    tl_tops_add_to_frame(builder, world);
    tl_faces_add_to_frame(builder, world);
}

tl_ground tl_walls_ground_at(const tl_world *world, tl_point point)
{
    tl_ground ground = {.height = tl_tops_height_at(world, point)};
    ground.on_face = tl_faces_foot_at(world, point, 0, &ground.foot);
    return ground;
}
