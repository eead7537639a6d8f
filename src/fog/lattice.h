// The visible part of an endless lattice of fog samples, whose place does not depend on the view.
#ifndef TL_FOG_LATTICE_H
#define TL_FOG_LATTICE_H

#include "base/arena.h"
#include "base/arith.h"
#include "tallow/frame.h"

/// The samples along x or y. Sample k stands at anchor + k * step in the world.
typedef struct tl_fog_span {
    tl_coord anchor, step;
    int64_t first;
    int32_t count;
} tl_fog_span;

typedef struct tl_fog_lattice {
    tl_fog_span x, y;
    tl_frame_fog_sample *samples; ///< row by row; NULL if the arena refused
} tl_fog_lattice;

/// The fewest samples, a `step` apart from `anchor`, that surround the pixel centres of `box`. They are taken
/// from the high end of the arena, and not filled in.
tl_fog_lattice tl_fog_lattice_over(tl_arena *arena, tl_rect box, tl_point anchor, tl_point step);

/// The world coordinate of a sample, counted from the span's first.
TL_BULKY tl_coord tl_fog_span_at(const tl_fog_span *span, int32_t index)
{
    return span->anchor + (span->first + index) * span->step;
}

/// From `a` to `b` as `share` goes from 0 to 2^15.
TL_BULKY tl_frame_fog_sample tl_fog_mix(tl_frame_fog_sample a, tl_frame_fog_sample b, int32_t share)
{
    return (tl_frame_fog_sample){(int16_t)(a.cover + (((b.cover - a.cover) * share + (1 << 14)) >> 15)),
                                 (int16_t)(a.shade + (((b.shade - a.shade) * share + (1 << 14)) >> 15))};
}

/// A sample times `share`, from 0 to 2^15.
TL_BULKY tl_frame_fog_sample tl_fog_thin(tl_frame_fog_sample sample, int32_t share)
{
    return (tl_frame_fog_sample){(int16_t)((sample.cover * share) >> 15),
                                 (int16_t)((sample.shade * share) >> 15)};
}

/// 3t^2 - 2t^3, for t and the result from 0 to 2^15.
TL_BULKY int32_t tl_fog_ease(int32_t t)
{
    return (((t * t) >> 15) * ((3 << 14) - t)) >> 14;
}

#endif
