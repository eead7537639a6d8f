// The part of a caster's shadow that one point of its curve throws (lighting paper, equations 3 to 5).
#include "strips/sliver.h"

enum {
    // No light reaches further, and it keeps a vertex inside S15.16.
    LONGEST = 12000 * TL_ONE,
};

static int64_t height_at(const uint8_t *samples, int32_t step, int32_t split, tl_fix height)
{
    const uint8_t *pair = samples + step / split;
    const int32_t part = step % split;
    const int32_t level = pair[0] * split + (part ? (pair[1] - pair[0]) * part : 0);
    return (int64_t)height * level / ((int64_t)255 * split);
}

static int64_t fall_of(const tl_frame_strip *strip, int64_t height)
{
    return strip->rise - tl_round_shift(height * strip->growth, 30);
}

// A height that is not below the light never meets the floor.
static int64_t landing(int64_t depth, int64_t fall, int64_t limit)
{
    return fall > 0 ? tl_clamp64(depth * TL_ONE / fall, 0, limit) : limit;
}

tl_sliver tl_sliver_make(const tl_frame_light *light, const tl_frame_shadow *shadow,
                         const tl_frame_strip *strip, int32_t split, int32_t index)
{
    const tl_curve *curve = &strip->curve;
    const int32_t last = tl_sliver_count(strip, split) - 1;
    const int32_t step = tl_clamp(index - 1, 0, last - 2);
    const int64_t halves = (int64_t)2 * split * curve->count;
    const int64_t place = index == last ? halves : index ? 2 * step + split : 0;
    const int64_t along = strip->length * place / halves - strip->length / 2;
    const tl_fix lean = tl_saturate(strip->skew + tl_round_shift(along * strip->growth, 30));
    tl_sliver s = {.base = tl_vec_add(shadow->center, tl_vec_scale(strip->axis, (tl_fix)along)),
                   .way = tl_vec_add(strip->normal, tl_vec_scale(strip->axis, lean)),
                   .top =
                       curve->upper ? height_at(curve->upper, step, split, shadow->height) : shadow->height};
    s.fall = fall_of(strip, s.top);
    s.soft = tl_min64(s.top, strip->soft_base + tl_mul64(strip->soft_slope, s.top));
    const int64_t limit =
        tl_min64(light->sun ? LONGEST : light->radius, (int64_t)LONGEST * TL_ONE / (TL_ONE + tl_abs64(lean)));
    s.end = s.top ? landing(s.top, s.fall, limit) : 0;
    const int64_t under = curve->lower ? height_at(curve->lower, step, split, shadow->height) : 0;
    s.start = under ? landing(under, fall_of(strip, under), s.end) : 0;
    s.knee = tl_max64(landing(s.top - s.soft, s.fall, s.end), s.start);
    return s;
}

tl_vec tl_sliver_point(const tl_sliver *sliver, int64_t behind)
{
    return (tl_vec){tl_saturate(sliver->base.x + tl_mul64(behind, sliver->way.x)),
                    tl_saturate(sliver->base.y + tl_mul64(behind, sliver->way.y))};
}

tl_fix tl_sliver_occlusion(const tl_sliver *sliver, tl_shadow_style style, int64_t behind)
{
    const int64_t depth = tl_max64(sliver->top - tl_mul64(behind, sliver->fall), 0);
    const tl_fix rise = depth >= sliver->soft ? TL_ONE : (tl_fix)(depth * TL_ONE / sliver->soft);
    if (style == TL_SHADOW_FADE) {
        return (TL_ONE + 9 * rise) / 10;
    }
    return style == TL_SHADOW_PENUMBRA ? rise * 3 / 4 : TL_ONE;
}
