// Moves a disc, and slides it along the walls that it meets. Places are measured from the disc's centre.
#include "wall/rail.h"
#include "wall/surfaces.h"

enum {
    SKIN = TL_ONE / 1024, // a path may graze a wall by this much, so that seams do not catch it
    LEAST_RADIUS = 4 * SKIN,
    ROUNDING = 4,
    MOST_CONTACTS = 8, // in one stride
};

typedef struct glide {
    tl_point center;
    tl_fix radius;
    bool inside; // the centre is in a wall, whose edges let it out
    tl_vec move, aim;
    tl_fix length; // of `move`
    tl_fix free;   // how far it gets along `aim`
    bool stopped;  // by a wall, before the end of `move`
    tl_vec normal; // that wall's aim toward the disc
} glide;

static int64_t exact_dot(tl_vec a, tl_vec b)
{
    return (int64_t)a.x * b.x + (int64_t)a.y * b.y;
}

static void stop(glide *g, tl_fix distance, tl_vec normal)
{
    g->free = distance;
    g->stopped = true;
    g->normal = normal;
}

// How far the disc goes before it is `gap` nearer to a line, up to the most that it can go.
static tl_fix run_to_close(const glide *g, tl_vec normal, tl_fix gap)
{
    int64_t rate = tl_max(-tl_aim_measure(normal, g->aim), 1);
    return (tl_fix)tl_clamp64((int64_t)gap * (1 << TL_AIM_BITS) / rate, 0, g->length);
}

static void try_side(glide *g, const tl_rail *rail, tl_fix across)
{
    tl_vec normal = tl_rail_normal(rail);
    if (exact_dot(normal, g->move) >= 0 || across + tl_aim_measure(normal, g->move) >= g->radius - SKIN) {
        return;
    }
    tl_fix distance = run_to_close(g, normal, across - g->radius);
    tl_vec at = tl_aim_step(g->aim, run_to_close(g, normal, across - g->radius + SKIN));
    if (distance < g->free && tl_aim_measure(rail->aim, tl_vec_sub(at, rail->a)) >= -ROUNDING &&
        tl_aim_measure(rail->aim, tl_vec_sub(at, rail->b)) <= ROUNDING) {
        stop(g, distance, normal);
    }
}

static void try_corner(glide *g, tl_vec corner)
{
    if (exact_dot(corner, g->move) <= 0) {
        return;
    }
    tl_fix aside = tl_abs(tl_aim_measure(tl_vec_right(g->aim), corner));
    tl_fix ahead = tl_aim_measure(g->aim, corner);
    if (aside >= g->radius - SKIN || ahead - g->radius >= g->free) {
        return;
    }
    tl_fix half_chord =
        (tl_fix)tl_sqrt64((uint64_t)((int64_t)g->radius * g->radius - (int64_t)aside * aside));
    tl_fix distance = tl_max(ahead - half_chord, 0);
    if (distance < g->free) {
        stop(g, distance, tl_aim_of(tl_vec_sub(tl_aim_step(g->aim, distance), corner)));
    }
}

static void try_edge(void *context, const tl_edge *edge)
{
    glide *g = context;
    tl_rail rail;
    if (!tl_rail_from_edge(edge, g->center, &rail)) {
        return;
    }
    // A centre that is right on a thin wall may leave by either side.
    tl_fix across = tl_rail_across(&rail, (tl_vec){0});
    if (across >= (edge->thin ? ROUNDING : -ROUNDING)) {
        try_side(g, &rail, across);
    }
    if (!g->inside || across > 0) {
        try_corner(g, rail.a);
        try_corner(g, rail.b);
    }
}

// What is left of a move along a wall. Rounding never points it into the wall.
static tl_vec deflect(tl_vec move, tl_vec normal)
{
    if (exact_dot(move, normal) >= 0) {
        return move;
    }
    tl_fix margin = normal.x && normal.y ? ROUNDING / 2 : 0;
    return tl_vec_add(move, tl_aim_step(normal, margin - tl_aim_measure(normal, move)));
}

static tl_vec share(tl_vec step, int32_t part, int32_t whole)
{
    return (tl_vec){(tl_fix)((int64_t)step.x * part / whole), (tl_fix)((int64_t)step.y * part / whole)};
}

// Each wall deflects the move that was wanted, and not the last slide, so the disc comes to rest in a corner.
static void take_stride(const tl_world *world, glide *g, tl_vec wanted)
{
    g->move = wanted;
    for (int i = 0; i < MOST_CONTACTS && (g->move.x || g->move.y); i++) {
        g->aim = tl_aim_of(g->move);
        g->length = tl_aim_measure(g->aim, g->move);
        g->free = g->length;
        g->stopped = false;
        tl_rect swept = tl_span_pixels(g->center, tl_point_add(g->center, g->move));
        tl_edges_visit(world, tl_rect_grow(swept, tl_ceil_px(g->radius)), try_edge, g);
        g->center = tl_point_add(g->center, g->stopped ? tl_aim_step(g->aim, g->free) : g->move);
        if (!g->stopped) {
            return;
        }
        wanted = share(wanted, g->length - g->free, g->length);
        g->move = deflect(wanted, g->normal);
    }
}

tl_point tl_world_slide(const tl_world *world, tl_point from, tl_vec step, tl_fix radius)
{
    if (!world || !tl_point_in_world(from)) {
        return from;
    }
    glide g = {
        .center = from, .radius = tl_clamp(radius, LEAST_RADIUS, TL_FIX(TL_RADIUS_MAX)), .inside = true};
    // Strides of about a radius let the disc curve round a corner, as it would in many short steps.
    tl_fix stride = tl_clamp(g.radius, TL_FIX(4), TL_FIX(64));
    int32_t count = (int32_t)(tl_max64(tl_abs64(step.x), tl_abs64(step.y)) / stride) + 1;
    if (!TL_WITH_WALLS) {
        g.center = tl_point_add(from, step);
    }
    for (int32_t i = 0; TL_WITH_WALLS && i < count; i++) {
        tl_point start = g.center;
        g.inside = g.inside && tl_tops_height_at(world, start);
        take_stride(world, &g, tl_vec_sub(share(step, i + 1, count), share(step, i, count)));
        if (tl_points_equal(start, g.center)) {
            break;
        }
    }
    const tl_coord limit = TL_COORD(TL_WORLD_LIMIT);
    return (tl_point){tl_clamp64(g.center.x, -limit, limit), tl_clamp64(g.center.y, -limit, limit)};
}
