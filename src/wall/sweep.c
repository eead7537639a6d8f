// Turns a ray clockwise about an eye, and writes the corners of what it meets.
//
// A direction is a point that the ray passes through, mostly a wall's own corner, so that every question of
// order is an exact cross product.
#include "wall/sweep.h"

// Rounding can part two places that are the same by this much.
enum {
    SAME_PLACE = 8
};

static bool before(tl_vec a, tl_vec b)
{
    return tl_vec_cross(a, b) > 0;
}

static bool spans(const tl_screen *screen, tl_vec ray)
{
    return !before(ray, screen->from) && before(ray, screen->to);
}

// It is positive on the eye's side of a screen's line.
static int64_t in_front(const tl_screen *screen, tl_vec point)
{
    return tl_vec_cross(tl_vec_sub(screen->to, screen->from), tl_vec_sub(point, screen->from));
}

// The point that parts a screen in the ratio of `near` to `far`.
static tl_vec divide(const tl_screen *screen, int64_t near, int64_t far)
{
    if (near <= 0 || far <= 0) {
        return near <= 0 ? screen->from : screen->to;
    }
    int shift = tl_max(tl_bit_length((uint64_t)(near + far)) - 31, 0);
    int64_t part = near >> shift;
    int64_t whole = (near + far) >> shift;
    tl_vec step = tl_vec_sub(screen->to, screen->from);
    return (tl_vec){screen->from.x + (tl_fix)tl_floor_div(step.x * part + whole / 2, whole),
                    screen->from.y + (tl_fix)tl_floor_div(step.y * part + whole / 2, whole)};
}

static tl_vec meet(const tl_screen *screen, tl_vec ray)
{
    return divide(screen, tl_vec_cross(screen->from, ray), tl_vec_cross(ray, screen->to));
}

typedef struct pick {
    tl_vec ray;
    tl_screen nearest;
    int64_t depth;
} pick;

static void try_nearest(void *context, const tl_screen *screen)
{
    pick *p = context;
    if (spans(screen, p->ray)) {
        tl_vec at = meet(screen, p->ray);
        int64_t depth = (int64_t)at.x * p->ray.x + (int64_t)at.y * p->ray.y;
        if (depth < p->depth) {
            p->depth = depth;
            p->nearest = *screen;
        }
    }
}

// The ray's turn along one screen.
typedef struct stretch {
    tl_screen screen;
    tl_vec from, to;
    bool crossed; // it ends where `next` passes in front; otherwise the nearest must be sought afresh
    tl_screen next;
} stretch;

static void try_to_shorten(void *context, const tl_screen *other)
{
    stretch *s = context;
    bool spanning = spans(other, s->from);
    if (!spanning && !(before(s->from, other->from) && before(other->from, s->to))) {
        return;
    }
    int64_t start = in_front(&s->screen, other->from);
    int64_t end = in_front(&s->screen, other->to);
    if (!spanning && start >= 0) {
        s->to = other->from;
        s->crossed = false;
    } else if (end > 0 && end > start) {
        // Only a screen that turns toward the eye takes over, so two can never take turns for ever.
        tl_vec at = divide(other, -start, end);
        at = spanning && !before(s->from, at) ? s->from : at;
        if (!before(at, s->from) && before(at, s->to) && before(at, other->to)) {
            s->to = at;
            s->crossed = true;
            s->next = *other;
        }
    }
}

static void write_corner(tl_sweep *sweep, tl_vec corner)
{
    if (sweep->count < sweep->capacity) {
        sweep->corners[sweep->count] = tl_point_add(sweep->eye, corner);
    }
    sweep->count++;
}

static tl_fix extent_of(tl_vec v)
{
    return tl_max(tl_abs(v.x), tl_abs(v.y));
}

// Joins the outline so far to one that starts at `start` on `screen`.
static void turn_to(tl_sweep *sweep, const tl_screen *screen, tl_vec start)
{
    if (in_front(&sweep->last, screen->from) || in_front(&sweep->last, screen->to)) {
        write_corner(sweep, sweep->end);
        if (extent_of(tl_vec_sub(start, sweep->end)) > SAME_PLACE) {
            write_corner(sweep, start);
        }
    }
}

static void trace(tl_sweep *sweep, const stretch *s)
{
    tl_vec start = meet(&s->screen, s->from);
    if (sweep->started) {
        turn_to(sweep, &s->screen, start);
    } else {
        sweep->started = true;
        sweep->first = s->screen;
        sweep->start = start;
        if (!sweep->all_round) {
            write_corner(sweep, (tl_vec){0});
            write_corner(sweep, start);
        }
    }
    sweep->last = s->screen;
    sweep->end = s->crossed ? s->to : meet(&s->screen, s->to);
    sweep->extent = tl_max(sweep->extent, tl_max(extent_of(start), extent_of(sweep->end)));
}

void tl_sweep_wedge(tl_sweep *sweep, tl_screen rim, tl_screen_source *screens, const void *source)
{
    sweep->extent = 0;
    for (stretch s = {.from = rim.from}; before(s.from, rim.to); s.from = s.to) {
        if (!s.crossed) {
            pick p = {s.from, rim, INT64_MAX};
            try_nearest(&p, &rim);
            screens(source, try_nearest, &p);
            s.next = p.nearest;
        }
        s.screen = s.next;
        s.to = before(s.screen.to, rim.to) ? s.screen.to : rim.to;
        s.crossed = false;
        screens(source, try_to_shorten, &s);
        try_to_shorten(&s, &rim);
        if (before(s.from, s.to)) {
            trace(sweep, &s);
        }
    }
}

uint32_t tl_sweep_finish(tl_sweep *sweep)
{
    if (sweep->started && sweep->all_round) {
        turn_to(sweep, &sweep->first, sweep->start);
    } else if (sweep->started) {
        write_corner(sweep, sweep->end);
    }
    return sweep->count;
}
