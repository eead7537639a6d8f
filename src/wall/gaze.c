// Where a viewer looks from, and whether it sees a point.
#include "wall/gaze.h"

#include "wall/clearing.h"
#include "wall/rail.h"
#include "world/world.h"

// Nearer to a wall than this, it is a matter of rounding which side an eye is on.
enum {
    TOUCHING = TL_ONE / 256
};

bool tl_gaze_of(const tl_world *world, const tl_viewer *viewer, tl_viewer *gaze)
{
    if (!world || !viewer || viewer->radius < 0 || viewer->cone < 0 || !tl_point_in_world(viewer->position)) {
        return false;
    }
    *gaze = *viewer;
    gaze->radius = tl_min(viewer->radius ? viewer->radius : 5 * world->tile_size, TL_FIX(TL_RADIUS_MAX));
    gaze->cone = viewer->cone ? tl_min(viewer->cone, TL_FIX(180)) : TL_FIX(180);
    gaze->direction %= TL_FIX(360);
    return !TL_WITH_WALLS || tl_clearing_room(world, gaze->position, gaze->height, TOUCHING) == TOUCHING ||
           tl_clearing_seek(world, &gaze->position, gaze->height);
}

bool tl_gaze_meets(const tl_viewer *gaze, const tl_edge *edge, tl_segment *segment)
{
    tl_point eye = gaze->position;
    return edge->height >= gaze->height &&
           tl_edge_cut(edge, tl_rect_around(eye.x, eye.y, gaze->radius + TL_ONE), eye, segment);
}

typedef struct sight_line {
    const tl_viewer *gaze;
    tl_vec target;
    bool blocked;
} sight_line;

// A line through the very end of an edge is blocked, so that nothing slips between walls that touch.
static void try_edge(void *context, const tl_edge *edge)
{
    sight_line *line = context;
    tl_segment s;
    if (!line->blocked && tl_gaze_meets(line->gaze, edge, &s)) {
        line->blocked = tl_vec_cross(s.b, s.a) > 0 && tl_vec_cross(s.b, line->target) >= 0 &&
                        tl_vec_cross(line->target, s.a) >= 0 &&
                        tl_vec_cross(tl_vec_sub(s.b, s.a), tl_vec_sub(line->target, s.a)) > 0;
    }
}

static bool in_cone(const tl_viewer *gaze, tl_vec target)
{
    if (gaze->cone == TL_FIX(180) || (!target.x && !target.y)) {
        return true;
    }
    tl_fix turn = tl_abs(tl_fix_atan2(target.y, target.x) - gaze->direction) % TL_FIX(360);
    return tl_min(turn, TL_FIX(360) - turn) <= gaze->cone;
}

bool tl_world_can_see(const tl_world *world, const tl_viewer *viewer, tl_point point)
{
    tl_viewer gaze;
    if (!tl_point_in_world(point) || !tl_gaze_of(world, viewer, &gaze)) {
        return false;
    }
    sight_line line = {&gaze, tl_point_from(point, gaze.position), false};
    if (tl_vec_square(line.target) > (int64_t)gaze.radius * gaze.radius || !in_cone(&gaze, line.target)) {
        return false;
    }
    tl_edges_visit(world, tl_span_pixels(gaze.position, point), try_edge, &line);
    return !line.blocked;
}
