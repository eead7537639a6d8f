// Where a fog lies: its parallelogram, and how far the wind has carried its pattern.
#include "fog/shape.h"

tl_fog_unit tl_fog_direction(tl_point v)
{
    const int excess = tl_bit_length((uint64_t)(tl_abs64(v.x) | tl_abs64(v.y))) - 31;
    const int64_t scale = (int64_t)1 << tl_abs(excess);
    const int64_t x = excess > 0 ? v.x / scale : v.x * scale;
    const int64_t y = excess > 0 ? v.y / scale : v.y * scale;
    const int64_t length = tl_sqrt64((uint64_t)(x * x + y * y));
    return (tl_fog_unit){(int32_t)(x * (1 << 30) / length), (int32_t)(y * (1 << 30) / length)};
}

static tl_point sum(tl_point a, tl_point b)
{
    return (tl_point){a.x + b.x, a.y + b.y};
}

static bool spans_at_most_the_world(tl_point side)
{
    return tl_point_in_world((tl_point){side.x / 2, side.y / 2});
}

static tl_fog_axis measure_axis(tl_point side, tl_point other_side, int32_t vertices)
{
    const tl_fog_unit inward = tl_fog_direction((tl_point){other_side.y, -other_side.x});
    const tl_coord width = tl_fog_along(side, inward);
    const tl_fog_unit outward = {-inward.x, -inward.y};
    return (tl_fog_axis){side, width < 0 ? outward : inward, tl_abs64(width), vertices - 1};
}

static int32_t first_centre_from(tl_coord edge)
{
    return tl_ceil_px(edge - TL_HALF);
}

const char *tl_fog_measure(tl_fog_record *fog)
{
    const tl_point position = fog->desc.position;
    const tl_point across = fog->desc.across;
    const tl_point down = fog->desc.down;
    if (!tl_point_in_world(position)) {
        return "a fog's position is outside the world";
    }
    if (!spans_at_most_the_world(across) || !tl_point_in_world(sum(position, across))) {
        return "a fog's across reaches outside the world";
    }
    if (!spans_at_most_the_world(down) || !tl_point_in_world(sum(position, down)) ||
        !tl_point_in_world(sum(sum(position, across), down))) {
        return "a fog's down reaches outside the world";
    }
    if (across.x == 0 && across.y == 0) {
        return "a fog's across is zero; it must be at least a pixel long";
    }
    if (down.x == 0 && down.y == 0) {
        return "a fog's down is zero; it must be at least a pixel long";
    }
    if (!TL_WITH_SLANTED_FOG && !tl_fog_is_square(fog)) {
        return TL_LEFT_OUT("a slant in tl_fog_desc.across or down", "slanted_fog");
    }
    fog->axes[0] = measure_axis(across, down, fog->desc.columns);
    fog->axes[1] = measure_axis(down, across, fog->desc.rows);
    if (fog->axes[0].width < TL_ONE || fog->axes[1].width < TL_ONE) {
        return "a fog's across and down must span a shape at least a pixel wide";
    }
    fog->bounds = (tl_rect){first_centre_from(position.x + tl_min64(across.x, 0) + tl_min64(down.x, 0)),
                            first_centre_from(position.y + tl_min64(across.y, 0) + tl_min64(down.y, 0)),
                            first_centre_from(position.x + tl_max64(across.x, 0) + tl_max64(down.x, 0)),
                            first_centre_from(position.y + tl_max64(across.y, 0) + tl_max64(down.y, 0))};
    return NULL;
}

bool tl_fog_is_square(const tl_fog_record *fog)
{
    const tl_fog_desc *desc = &fog->desc;
    return (desc->across.y == 0 && desc->down.x == 0) || (desc->across.x == 0 && desc->down.y == 0);
}

// A side turns about its middle when its normal is rounded to 16 bits. The view's corner is a whole pixel, so
// the offset is the same line in every view.
static bool add_side(tl_point middle, tl_vec normal, tl_rect box, tl_point corner, tl_frame_fog *out)
{
    const tl_fog_unit unit = {normal.x * (1 << 14), normal.y * (1 << 14)};
    const tl_coord offset = tl_fog_along(middle, unit);
    const tl_coord least = (int64_t)normal.x * (normal.x > 0 ? box.left : box.right) +
                           (int64_t)normal.y * (normal.y > 0 ? box.top : box.bottom);
    const tl_coord most = (int64_t)normal.x * (normal.x > 0 ? box.right : box.left) +
                          (int64_t)normal.y * (normal.y > 0 ? box.bottom : box.top);
    if (most < offset) {
        return false;
    }
    if (least < offset) {
        out->sides[out->side_count++] =
            (tl_frame_fog_side){normal, (tl_fix)(offset - tl_fog_along(corner, unit))};
    }
    return true;
}

bool tl_fog_cut(const tl_fog_record *fog, tl_rect box, tl_point corner, tl_frame_fog *out)
{
    out->side_count = 0;
    if (!TL_WITH_SLANTED_FOG || tl_fog_is_square(fog)) {
        return true;
    }
    for (int i = 0; i < 2; i++) {
        const tl_fog_axis *axis = &fog->axes[i];
        const tl_point other_side = fog->axes[1 - i].side;
        const tl_point middle = sum(fog->desc.position, (tl_point){other_side.x / 2, other_side.y / 2});
        const tl_vec normal = {(tl_fix)tl_round_shift(axis->inward.x, 14),
                               (tl_fix)tl_round_shift(axis->inward.y, 14)};
        if (!add_side(middle, normal, box, corner, out) ||
            !add_side(sum(middle, axis->side), tl_vec_negate(normal), box, corner, out)) {
            return false;
        }
    }
    return true;
}

// The clock wraps after 17 years, which keeps this under 2^60.
static tl_coord blown(tl_fix speed, tl_time time)
{
    const tl_time second = TL_SECONDS(1);
    return speed * (time / second % (1 << 29)) + speed * (time % second) / second;
}

tl_point tl_fog_drift(const tl_fog_record *fog, tl_time time)
{
    return sum(fog->drift, (tl_point){blown(fog->desc.wind.x, time), blown(fog->desc.wind.y, time)});
}

void tl_fog_set_drift(tl_fog_record *fog, tl_time time, tl_point drift_then)
{
    const tl_coord limit = (tl_coord)1 << 60;
    fog->drift = (tl_point){(drift_then.x - blown(fog->desc.wind.x, time)) % limit,
                            (drift_then.y - blown(fog->desc.wind.y, time)) % limit};
}
