// Finds the nearest place that is a pixel clear of tall walls.
//
// That place lies on the border of the clear ground, which is made of lines a pixel outside edges and of
// circles round their ends. So it is the nearest point of one of those, or a point where two of them cross.
#include "wall/clearing.h"

#include "wall/rail.h"
#include "wall/surfaces.h"
#include "world/world.h"

enum {
    SLACK = 16, // rounding, in 65,536ths of a pixel
    CLEAR = TL_ONE - SLACK,
    BATCH = 6,
};

typedef struct room_search {
    tl_point point;
    tl_fix height;
    int64_t square;
} room_search;

static void measure_room(void *context, const tl_edge *edge)
{
    room_search *search = context;
    tl_rail rail;
    if (edge->height >= search->height && tl_rail_from_edge(edge, search->point, &rail)) {
        search->square = tl_min64(search->square, tl_vec_square(tl_rail_gap(&rail, (tl_vec){0})));
    }
}

tl_fix tl_clearing_room(const tl_world *world, tl_point point, tl_fix height, tl_fix most)
{
    if (TL_WITH_WALLS && tl_tops_height_at(world, point) >= tl_max(height, 1)) {
        return 0;
    }
    room_search search = {point, height, (int64_t)most * most};
    tl_edges_visit(world, tl_rect_around(point.x, point.y, most), measure_room, &search);
    return search.square == (int64_t)most * most ? most : (tl_fix)tl_sqrt64((uint64_t)search.square);
}

// Places are measured from the light.
typedef struct seeker {
    const tl_world *world;
    tl_point light;
    tl_fix height;
    bool found;
    tl_vec best;
    tl_fix distance; // of the best place, or the farthest allowed
} seeker;

typedef struct ranked_rail {
    tl_rail rail;
    tl_fix distance;
} ranked_rail;

// The rails near the light, nearest first, read from the world a few at a time.
typedef struct rail_queue {
    const seeker *seeker;
    const tl_rail *beside; // if set, only those that may come within two pixels of this one
    ranked_rail after;     // the last one that was taken
    ranked_rail rails[BATCH];
    uint32_t count, taken;
} rail_queue;

static bool precedes(const ranked_rail *a, const ranked_rail *b)
{
    const int32_t keys[][2] = {{a->distance, b->distance},
                               {a->rail.a.x, b->rail.a.x},
                               {a->rail.a.y, b->rail.a.y},
                               {a->rail.b.x, b->rail.b.x},
                               {a->rail.b.y, b->rail.b.y}};
    size_t i = 0;
    while (i < 4 && keys[i][0] == keys[i][1]) {
        i++;
    }
    return keys[i][0] < keys[i][1];
}

static bool clear_of_line(const tl_rail *line, const tl_rail *rail)
{
    tl_fix a = tl_rail_across(line, rail->a);
    tl_fix b = tl_rail_across(line, rail->b);
    return tl_min(a, b) > 2 * TL_ONE || tl_max(a, b) < -2 * TL_ONE;
}

static void enqueue(void *context, const tl_edge *edge)
{
    rail_queue *queue = context;
    ranked_rail ranked;
    if (edge->height < queue->seeker->height ||
        !tl_rail_from_edge(edge, queue->seeker->light, &ranked.rail)) {
        return;
    }
    if (queue->beside &&
        (clear_of_line(queue->beside, &ranked.rail) || clear_of_line(&ranked.rail, queue->beside))) {
        return;
    }
    ranked.distance = tl_vec_length(tl_rail_gap(&ranked.rail, (tl_vec){0}));
    if (!precedes(&queue->after, &ranked)) {
        return;
    }
    uint32_t i = queue->count;
    for (; i > 0 && precedes(&ranked, &queue->rails[i - 1]); i--) {
        if (i < BATCH) {
            queue->rails[i] = queue->rails[i - 1];
        }
    }
    if (i < BATCH) {
        queue->rails[i] = ranked;
        queue->count += queue->count < BATCH;
    }
}

// Takes the next rail into `after`. False when none is left that could lead to a better place.
static bool dequeue(rail_queue *queue)
{
    const seeker *s = queue->seeker;
    if (queue->taken == BATCH) {
        queue->count = 0;
        queue->taken = 0;
        tl_edges_visit(s->world, tl_rect_around(s->light.x, s->light.y, 2 * (s->world->tile_size + TL_ONE)),
                       enqueue, queue);
    }
    if (queue->taken == queue->count) {
        return false;
    }
    queue->after = queue->rails[queue->taken++];
    return queue->after.distance <= s->distance + TL_ONE + SLACK;
}

// Keeps a place if it is clear and better. On a tie the lower one wins, and then the one to the right.
static void try_place(seeker *s, tl_vec place)
{
    tl_fix distance = tl_vec_length(place);
    bool preferred = tl_abs(place.y - s->best.y) > SLACK ? place.y > s->best.y : place.x > s->best.x;
    bool better =
        distance <= s->distance + SLACK / 2 && (!s->found || preferred || distance < s->distance - SLACK / 2);
    if (better && tl_clearing_room(s->world, tl_point_add(s->light, place), s->height, TL_ONE) >= CLEAR) {
        s->found = true;
        s->best = place;
        s->distance = distance;
    }
}

static tl_vec pixel_outside(const tl_rail *rail, tl_vec point)
{
    return tl_vec_add(point, tl_aim_step(tl_rail_normal(rail), TL_ONE));
}

static void try_nearest_points(seeker *s, const tl_rail *rail)
{
    try_place(s, pixel_outside(rail, tl_vec_negate(tl_rail_gap(rail, (tl_vec){0}))));
    const tl_vec ends[] = {rail->a, rail->b};
    for (int i = 0; i < 2; i++) {
        tl_vec away = ends[i].x || ends[i].y ? tl_vec_negate(ends[i]) : (tl_vec){0, 1};
        try_place(s, tl_vec_add(ends[i], tl_aim_step(tl_aim_of(away), TL_ONE)));
    }
}

// The two ends of a chord of a circle of one pixel, whose middle is `offset` from the circle's centre.
static void try_chord(seeker *s, tl_vec middle, tl_vec aim, tl_fix offset)
{
    int64_t square = (int64_t)TL_ONE * TL_ONE - (int64_t)offset * offset;
    if (square >= 0) {
        tl_vec half = tl_aim_step(aim, (tl_fix)tl_sqrt64((uint64_t)square));
        try_place(s, tl_vec_add(middle, half));
        try_place(s, tl_vec_sub(middle, half));
    }
}

static void try_line_and_circle(seeker *s, const tl_rail *rail, tl_vec center)
{
    tl_fix offset = TL_ONE - tl_rail_across(rail, center);
    if (tl_abs(offset) <= TL_ONE) {
        try_chord(s, tl_vec_add(center, tl_aim_step(tl_rail_normal(rail), offset)), rail->aim, offset);
    }
}

static void try_circles(seeker *s, tl_vec a, tl_vec b)
{
    tl_vec step = tl_vec_sub(b, a);
    if ((step.x || step.y) && tl_max(tl_abs(step.x), tl_abs(step.y)) <= 2 * TL_ONE) {
        try_chord(s, (tl_vec){a.x + step.x / 2, a.y + step.y / 2}, tl_vec_right(tl_aim_of(step)),
                  tl_vec_length(step) / 2);
    }
}

static void try_lines(seeker *s, const tl_rail *rail, const tl_rail *other)
{
    tl_vec start = tl_aim_step(tl_rail_normal(rail), TL_ONE - tl_rail_across(rail, (tl_vec){0}));
    int64_t rate = tl_aim_measure(tl_rail_normal(other), rail->aim);
    int64_t rest = (int64_t)TL_ONE - tl_rail_across(other, start);
    int64_t run = rate ? rest * (1 << TL_AIM_BITS) / rate : INT32_MAX;
    if (tl_abs64(run) <= s->distance + SLACK) {
        try_place(s, tl_vec_add(start, tl_aim_step(rail->aim, (tl_fix)run)));
    }
}

static void try_crossings(seeker *s, const ranked_rail *first)
{
    const tl_rail *rail = &first->rail;
    rail_queue queue = {.seeker = s, .beside = rail, .after = *first, .taken = BATCH};
    while (dequeue(&queue)) {
        const tl_rail *other = &queue.after.rail;
        try_lines(s, rail, other);
        for (int i = 0; i < 2; i++) {
            try_line_and_circle(s, rail, i ? other->a : other->b);
            try_line_and_circle(s, other, i ? rail->a : rail->b);
            try_circles(s, rail->a, i ? other->a : other->b);
            try_circles(s, rail->b, i ? other->a : other->b);
        }
    }
}

bool tl_clearing_seek(const tl_world *world, tl_point *point, tl_fix height)
{
    seeker s = {.world = world, .light = *point, .height = height, .distance = 2 * world->tile_size};
    rail_queue queue = {.seeker = &s, .after.distance = -1, .taken = BATCH};
    while (dequeue(&queue)) {
        try_nearest_points(&s, &queue.after.rail);
        // Crossings matter only if the nearest point outside this rail is nearer than the best so far.
        tl_fix across = tl_rail_across(&queue.after.rail, (tl_vec){0});
        bool abreast = tl_abs(across) + SLACK >= queue.after.distance;
        if (!s.found || !abreast || s.distance > TL_ONE - across + SLACK) {
            try_crossings(&s, &queue.after);
        }
    }
    *point = tl_point_add(*point, s.best);
    return s.found;
}

// Leaves a clear light where it is.
static tl_clearing settle(const tl_world *world, tl_point position, tl_fix height, tl_fix room_wanted)
{
    tl_fix most = tl_max(room_wanted, TL_ONE);
    tl_fix room = tl_clearing_room(world, position, height, most);
    if (TL_WITH_WALLS && room < CLEAR) {
        if (!tl_clearing_seek(world, &position, height)) {
            return (tl_clearing){position, 0, true};
        }
        room = TL_ONE; // it is on the border of the clear ground
    }
    return (tl_clearing){position, tl_clamp(room, 0, tl_max(room_wanted, 0)), false};
}

tl_clearing tl_walls_find_clearing(const tl_world *world, tl_point position, tl_fix height,
                                   tl_fix room_wanted)
{
    tl_point base = position;
    if (TL_WITH_WALLS && tl_faces_foot_at(world, position, height, &base.y)) {
        tl_clearing clearing = settle(world, base, height, room_wanted);
        if (!clearing.buried) {
            return clearing;
        }
    }
    return settle(world, position, height, room_wanted);
}
