// The part of a caster's shadow that one point of its curve throws (lighting paper, equations 3 to 5).
#ifndef TL_STRIPS_SLIVER_H
#define TL_STRIPS_SLIVER_H

#include "frame/builder.h"

/// Its points are base + behind * way, where `behind` is the distance from the curve's line.
typedef struct tl_sliver {
    tl_vec base, way;
    int64_t start; ///< past the gap below the caster
    int64_t knee;  ///< the end of the umbra
    int64_t end;   ///< the tip, or where the light gives out
    int64_t top;   ///< the curve's height
    int64_t fall;  ///< the ray's depth below the curve is top - behind * fall
    int64_t soft;  ///< the depth over which the occlusion rises
} tl_sliver;

/// The slivers of a curve, with `split` to each sample: one at each edge, and the rest from the first sample
/// to the last.
static inline int32_t tl_sliver_count(const tl_frame_strip *strip, int32_t split)
{
    return (strip->curve.count - 1) * split + 3;
}

tl_sliver tl_sliver_make(const tl_frame_light *light, const tl_frame_shadow *shadow,
                         const tl_frame_strip *strip, int32_t split, int32_t index);

tl_vec tl_sliver_point(const tl_sliver *sliver, int64_t behind);

/// Before the strip's weight.
tl_fix tl_sliver_occlusion(const tl_sliver *sliver, tl_shadow_style style, int64_t behind);

#endif
