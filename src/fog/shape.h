// Where a fog lies: its parallelogram, and how far the wind has carried its pattern.
#ifndef TL_FOG_SHAPE_H
#define TL_FOG_SHAPE_H

#include "base/geometry.h"
#include "tallow/frame.h"
#include "world/fog_record.h"

/// The length of `v` along a unit vector. The parts of `v` may be up to 2^61 long.
TL_BULKY tl_coord tl_fog_along(tl_point v, tl_fog_unit unit)
{
    const int64_t low = ((int64_t)1 << 30) - 1;
    return (v.x >> 30) * unit.x + (v.y >> 30) * unit.y +
           tl_round_shift((v.x & low) * unit.x + (v.y & low) * unit.y, 30);
}

/// How far a world point is past the side of the fog at which an axis starts.
TL_BULKY tl_coord tl_fog_inset(const tl_fog_record *fog, int axis, tl_point point)
{
    const tl_point from = {point.x - fog->desc.position.x, point.y - fog->desc.position.y};
    return tl_fog_along(from, fog->axes[axis].inward);
}

/// The direction of `v`, which is not zero.
tl_fog_unit tl_fog_direction(tl_point v);

/// Sets `axes` and `bounds` from the descriptor. Returns what is wrong with the shape, or NULL.
const char *tl_fog_measure(tl_fog_record *fog);

/// Whether the fog's sides are square to the screen.
bool tl_fog_is_square(const tl_fog_record *fog);

/// Sets the sides of `out` that cut through `box`, for a view whose top left pixel is at `corner`. False if
/// the box is outside the fog.
bool tl_fog_cut(const tl_fog_record *fog, tl_rect box, tl_point corner, tl_frame_fog *out);

/// How far the pattern has moved at a time. Its parts are under 2^61.
tl_point tl_fog_drift(const tl_fog_record *fog, tl_time time);

/// Sets `drift` so that the pattern has moved by `drift_then` at `time`.
void tl_fog_set_drift(tl_fog_record *fog, tl_time time, tl_point drift_then);

#endif
