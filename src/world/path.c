// Where a path has taken something. Every path is a round trip of straight legs: once round a loop, or out
// along a line and back.
#include "world/path.h"

#include "base/geometry.h"

enum {
    COUNT_MAX = 65535,
    TURN_REACH = 12 * TL_ONE, ///< how far before and after a corner the heading turns
};

#define LENGTH_MAX TL_COORD(10000000)

typedef struct leg {
    uint32_t number;
    tl_point from;
    tl_vec step; ///< to its end, divided by 2^shift
    int shift;
    tl_coord length;
} leg;

static uint32_t count_legs(const tl_path *path)
{
    return path->loop ? path->count : 2 * (path->count - 1);
}

// `number` is from 0 to the count of legs.
static tl_point corner_at(const tl_path *path, uint32_t number)
{
    return path->points[number < path->count ? number : count_legs(path) - number];
}

static leg leg_at(const tl_path *path, uint32_t number)
{
    tl_point from = corner_at(path, number);
    tl_point to = corner_at(path, number + 1);
    tl_coord across = tl_abs64(to.x - from.x);
    tl_coord down = tl_abs64(to.y - from.y);
    int shift = tl_max(tl_bit_length((uint64_t)(across | down)) - 30, 0);
    tl_vec size = {(tl_fix)(across >> shift), (tl_fix)(down >> shift)};
    tl_coord length = across && down ? (tl_coord)tl_vec_length(size) << shift : across + down;
    tl_vec step = {to.x < from.x ? -size.x : size.x, to.y < from.y ? -size.y : size.y};
    return (leg){number, from, step, shift, length};
}

const char *tl_path_prepare(tl_path *path, tl_fix tile_size, tl_coord *length)
{
    *length = 0;
    path->speed = path->speed ? path->speed : 2 * tile_size;
    if (!tl_path_is_set(path)) {
        return NULL;
    }
    if (path->count > COUNT_MAX) {
        return "tl_path.count must be from 0 to 65535";
    }
    for (uint32_t i = 0; i < path->count; i++) {
        if (!tl_point_in_world(path->points[i])) {
            return "tl_path.points must be within 1000000000 pixels of the origin";
        }
    }
    tl_coord total = 0;
    for (uint32_t i = 0; i < (path->loop ? path->count : path->count - 1); i++) {
        total += leg_at(path, i).length;
        if (total > LENGTH_MAX) {
            return "tl_path.points must make a line of at most 10000000 pixels";
        }
    }
    *length = path->loop ? total : 2 * total;
    return NULL;
}

tl_rect tl_path_bounds(const tl_path *path, tl_point position, tl_coord reach)
{
    if (!tl_path_is_set(path)) {
        return tl_rect_around(position.x, position.y, reach);
    }
    tl_rect bounds = tl_rect_around(path->points[0].x, path->points[0].y, reach);
    for (uint32_t i = 1; i < path->count; i++) {
        bounds = tl_rect_union(bounds, tl_rect_around(path->points[i].x, path->points[i].y, reach));
    }
    return bounds;
}

// speed * time, modulo the round trip. The product has up to 94 bits, so it is reduced in pieces.
static tl_coord distance_at(tl_fix speed, tl_time time, tl_coord length)
{
    const tl_time second = TL_SECONDS(1);
    int64_t seconds = time / second;
    int64_t distance = tl_floor_div(time % second * speed, second) + seconds * (speed % TL_ONE);
    distance = (distance + seconds * (speed / TL_ONE) % length * TL_ONE) % length;
    return distance < 0 ? distance + length : distance;
}

// Finds the leg that holds `distance` from whichever end of the trip is nearer, and leaves the distance
// along it. The searches stop at the last leg even if the points were changed since they were measured.
static leg find_leg(const tl_path *path, tl_coord length, tl_coord *distance)
{
    const uint32_t last = count_legs(path) - 1;
    if (*distance < length / 2) {
        leg found = leg_at(path, 0);
        while (*distance >= found.length && found.number < last) {
            *distance -= found.length;
            found = leg_at(path, found.number + 1);
        }
        return found;
    }
    leg found = leg_at(path, last);
    *distance += found.length - length;
    while (*distance < 0 && found.number > 0) {
        found = leg_at(path, found.number - 1);
        *distance += found.length;
    }
    return found;
}

static tl_point point_along(const leg *on, tl_coord distance)
{
    int64_t length = tl_max64(on->length >> on->shift, 1);
    int64_t along = tl_clamp64(distance >> on->shift, 0, length);
    int64_t scale = (int64_t)1 << on->shift;
    return (tl_point){on->from.x + (on->step.x ? on->step.x * along / length * scale : 0),
                      on->from.y + (on->step.y ? on->step.y * along / length * scale : 0)};
}

// To above -180, and up to 180.
static tl_fix wrap_degrees(int64_t degrees)
{
    return (tl_fix)(degrees + TL_FIX(360) * tl_floor_div(TL_FIX(180) - degrees, TL_FIX(360)));
}

// How much of the turns at nearby corners shows on a leg: those ahead have begun, and those behind are not
// over. `gap` is the distance to the first corner that way. Each turn follows a smoothstep, and they add up,
// so corners may be any distance apart.
static int64_t nearby_turns(const tl_path *path, leg on, tl_fix heading, tl_coord gap, tl_fix reach,
                            bool ahead)
{
    const uint32_t legs = count_legs(path);
    int64_t sum = 0;
    for (uint32_t i = 0; i < legs && gap >= 0 && gap < reach; i++) {
        on = leg_at(path, (on.number + (ahead ? 1 : legs - 1)) % legs);
        if (on.length == 0) {
            continue;
        }
        tl_fix other = tl_fix_atan2(on.step.y, on.step.x);
        int64_t t = (reach - gap) * TL_HALF / reach;
        sum += tl_mul64(wrap_degrees(ahead ? other - heading : heading - other), tl_smoothstep((tl_fix)t));
        heading = other;
        gap += on.length;
    }
    return sum;
}

tl_pose tl_path_pose(const tl_path *path, tl_coord length, tl_pose rest, tl_time time)
{
    if (!tl_path_is_set(path)) {
        return rest;
    }
    if (length == 0) {
        return (tl_pose){path->points[0], rest.rotation};
    }
    tl_coord distance = distance_at(path->speed, time, length);
    leg on = find_leg(path, length, &distance);
    tl_pose pose = {point_along(&on, distance), rest.rotation};
    if (path->turn) {
        tl_fix reach = (tl_fix)tl_min64(TURN_REACH, length / 2);
        tl_fix heading = tl_fix_atan2(on.step.y, on.step.x);
        int64_t turns = nearby_turns(path, on, heading, on.length - distance, reach, true) -
                        nearby_turns(path, on, heading, distance, reach, false);
        pose.rotation = wrap_degrees(turns + heading + rest.rotation + (path->speed < 0 ? TL_FIX(180) : 0));
    }
    return pose;
}
