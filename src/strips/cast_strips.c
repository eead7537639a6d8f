// A caster's shadow as the paper's one or two strips (section 2.1).
#include "strips/ribbon.h"
#include "strips/shine.h"
#include "strips/sliver.h"

enum {
    // A short curve is split up, so that its shadow can follow a cone or the corner of a wall.
    FEWEST_SLIVERS = 12,
};

typedef struct casting {
    tl_ribbon *ribbon;
    const tl_frame_light *light;
    const tl_frame_shadow *shadow;
    const tl_frame_strip *strip;
    int32_t split;
} casting;

// Shadows stop at a tall wall, and a caster behind one has none.
static tl_sliver sliver_at(const casting *c, int32_t index)
{
    tl_sliver s = tl_sliver_make(c->light, c->shadow, c->strip, c->split, index);
    if (TL_WITH_WALLS && c->strip->growth && c->light->edge_count) {
        const int64_t to_light = ((int64_t)1 << 46) / c->strip->growth;
        s.end = tl_max64(tl_shine_until_wall(c->light, s.base, s.way, -to_light, s.end), 0);
        s.knee = tl_min64(s.knee, s.end);
        s.start = tl_min64(s.start, s.end);
    }
    return s;
}

typedef enum stretch {
    WHOLE,
    UMBRA,
    PENUMBRA,
} stretch;

static int64_t begin_of(const tl_sliver *s, stretch part)
{
    return part == PENUMBRA ? s->knee : s->start;
}

static int64_t length_of(const tl_sliver *s, stretch part)
{
    return (part == UMBRA ? s->knee : s->end) - begin_of(s, part);
}

static void add_stretch(const casting *c, stretch part)
{
    const int32_t count = tl_sliver_count(c->strip, c->split);
    int64_t longest = 0;
    for (int32_t i = 0; i < count; i++) {
        const tl_sliver s = sliver_at(c, i);
        longest = tl_max64(longest, length_of(&s, part));
    }
    const int32_t bands = longest ? tl_ribbon_bands(c->ribbon, c->light, longest) : 0;
    for (int32_t band = 0; band < bands; band++) {
        tl_ribbon_break(c->ribbon);
        for (int32_t i = 0; i < count; i++) {
            const tl_sliver s = sliver_at(c, i);
            for (int32_t row = band; row <= band + 1; row++) {
                const int64_t behind = begin_of(&s, part) + length_of(&s, part) * row / bands;
                const tl_fix occlusion = tl_sliver_occlusion(&s, c->ribbon->frame->shadow_style, behind);
                tl_ribbon_add_shade(c->ribbon, c->light, tl_sliver_point(&s, behind),
                                    tl_fix_mul(occlusion, c->strip->weight));
            }
        }
    }
}

void tl_ribbon_add_cast(tl_ribbon *ribbon, const tl_frame_light *light, const tl_frame_shadow *shadow)
{
    for (uint32_t i = 0; i < shadow->strip_count && tl_ribbon_sees(ribbon, shadow->box); i++) {
        const tl_frame_strip *strip = &shadow->strips[i];
        const casting c = {ribbon, light, shadow, strip,
                           ribbon->desc.plain ? 1 : 1 + FEWEST_SLIVERS / strip->curve.count};
        if (ribbon->frame->shadow_style == TL_SHADOW_PENUMBRA) {
            add_stretch(&c, UMBRA);
            add_stretch(&c, PENUMBRA);
        } else {
            add_stretch(&c, WHOLE);
        }
    }
}
