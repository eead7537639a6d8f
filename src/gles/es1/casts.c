// Casters' shadows as the paper's strips. The first texture unit turns a ray's depth below the curve into the
// style's occlusion, and smooths the strip's near end; the second smooths its sides.
#include "gles/es1/beam.h"
#include "strips/sliver.h"

enum {
    // Depths beyond this many of the caster's heights are all alike.
    DEEPEST = 4096,
};

typedef struct casting {
    tl_es1_beam *beam;
    const tl_frame_shadow *shadow;
    const tl_frame_strip *strip;
    tl_es1_plane sides[2]; // 0 to 1 across the pixel at each
    tl_fix weight;
} casting;

// A vertex, in the terms of tl_frame_strip.
typedef struct sample {
    tl_vec at;
    int64_t depth;
    int64_t soft;   // the depth over which the occlusion rises
    int64_t inside; // pixels past the near end, or above the gap
    tl_fix weight;
} sample;

static void add_sample(const casting *c, sample s)
{
    const tl_es1_sheet *sheet = c->beam->sheet;
    const int64_t height = c->shadow->height;
    const int64_t q = tl_clamp64(s.soft * TL_ONE / height, TL_ONE / 256, 2 * (int64_t)TL_ONE);
    const int64_t depth = tl_clamp64(s.depth, -DEEPEST * height, DEEPEST * height) * TL_ONE / height;
    tl_es1_add(
        c->beam->es1,
        &(tl_es1_vertex){.at = s.at,
                         .coords = {tl_es1_table_coord(depth, tl_mul64(s.inside, q), q),
                                    tl_es1_table_coord(tl_es1_plane_at(sheet, &c->sides[0], s.at),
                                                       tl_es1_plane_at(sheet, &c->sides[1], s.at), TL_ONE)},
                         .color.a = tl_es1_byte(s.weight)});
}

// How much height a curve gains or loses in a pixel along it, near a sample.
static int64_t steepness(const casting *c, const uint8_t *samples, int32_t index)
{
    const int32_t count = c->strip->curve.count;
    if (!samples || index < 0 || index >= count) {
        return 0;
    }
    const int32_t change = tl_abs(samples[index] - samples[tl_max(index - 1, 0)]) +
                           tl_abs(samples[index] - samples[tl_min(index + 1, count - 1)]);
    return (int64_t)c->shadow->height * change / 510 * count / tl_max(tl_ceil_px(c->strip->length), count);
}

static void draw_on_floor(const casting *c)
{
    const tl_frame_strip *strip = c->strip;
    const int32_t last = tl_sliver_count(strip, 1) - 1;
    for (int32_t i = 0; i <= last; i++) {
        tl_sliver s = tl_sliver_make(c->beam->light, c->shadow, strip, 1, i);
        if (i == 0 || i == last) {
            const tl_fix fringe = tl_fix_div(TL_HALF, tl_max(strip->side_scale[i != 0], TL_ONE / 8));
            s.base = tl_vec_add(s.base, tl_vec_scale(strip->axis, i ? fringe : -fringe));
        }
        const int64_t pixel =
            tl_max64(tl_abs64(s.fall), strip->rise / 4) + steepness(c, strip->curve.upper, i - 1);
        const int64_t soft = tl_max64(s.soft, tl_min64(pixel, c->shadow->height));
        const int64_t slant = steepness(c, strip->curve.lower, i - 1) * TL_ONE / tl_max(strip->rise, 1);
        const int64_t start = tl_max64(s.start - TL_ONE - slant, -TL_HALF);
        const int64_t inside = (s.end - start) * TL_ONE / tl_max64(s.start - start, TL_ONE);
        const int64_t tip_depth = tl_min64(s.top - tl_mul64(s.end, s.fall), 2 * soft);
        add_sample(c,
                   (sample){tl_sliver_point(&s, start), s.top - tl_mul64(start, s.fall), soft, 0, c->weight});
        add_sample(c, (sample){tl_sliver_point(&s, s.end), tip_depth, soft, inside, c->weight});
    }
}

static int64_t height_at(const casting *c, const uint8_t *samples, int64_t place)
{
    const uint8_t *pair = samples + (place >> 16);
    const int64_t level = TL_COORD(pair[0]) + (place & 0xFFFF ? (pair[1] - pair[0]) * (place & 0xFFFF) : 0);
    return tl_mul64(level, c->shadow->height) / 255;
}

// All of a column of an upright sheet stands on one point, so it meets the curve at one place.
static void add_column(const casting *c, tl_fix x)
{
    const tl_frame_strip *strip = c->strip;
    const tl_curve *curve = &strip->curve;
    const tl_vec ground = tl_es1_ground_at(c->beam->sheet, (tl_vec){x, 0});
    const tl_vec from = tl_vec_sub(ground, c->shadow->center);
    const int64_t signed_behind = tl_vec_dot(from, strip->normal), behind = tl_max64(signed_behind, 0);
    const int64_t t = TL_ONE + tl_round_shift(behind * strip->growth, 30);
    const int64_t along = (tl_vec_dot(from, strip->axis) - tl_mul64(behind, strip->skew)) * TL_ONE / t;
    const int64_t fraction =
        TL_HALF + tl_clamp64(along, -strip->length, strip->length) * TL_ONE / strip->length;
    const int64_t place = tl_clamp64(fraction * curve->count - TL_HALF, 0, TL_COORD(curve->count - 1));
    const int64_t top = curve->upper ? height_at(c, curve->upper, place) : c->shadow->height;
    const int64_t under = curve->lower ? height_at(c, curve->lower, place) : 0;
    const int64_t soft = tl_max64(tl_min64(top, strip->soft_base + tl_mul64(strip->soft_slope, top)),
                                  TL_ONE + steepness(c, curve->upper, tl_floor_px(place + TL_HALF)));
    const tl_fix weight = (tl_fix)tl_mul64(c->weight, tl_clamp64(signed_behind + TL_HALF, 0, TL_ONE));
    for (int end = 0; end < 2; end++) {
        const tl_vec at = {x, TL_FIX(end ? c->beam->box.bottom : c->beam->box.top)};
        const int64_t ray = tl_mul64(behind, strip->rise) + ground.y - at.y;
        const int64_t above =
            under ? tl_clamp64(ray - tl_mul64(t, under) + TL_ONE, -TL_COORD(DEEPEST), TL_COORD(DEEPEST))
                  : TL_ONE;
        add_sample(c, (sample){at, tl_mul64(t, top) - ray, soft, above, weight});
    }
}

static void draw_upright(const casting *c)
{
    const int32_t end = tl_min(c->beam->box.right, c->shadow->box.right);
    for (int32_t x = tl_max(c->beam->box.left, c->shadow->box.left) - 1; x <= end; x++) {
        add_column(c, TL_FIX(x) + TL_HALF);
    }
}

static void draw_strip(tl_es1_beam *beam, const tl_frame_shadow *shadow, const tl_frame_strip *strip,
                       tl_es1_blend blend)
{
    tl_es1 *es1 = beam->es1;
    const tl_shadow_style style = es1->frame->shadow_style;
    casting c = {beam, shadow, strip,
                 .weight = style == TL_SHADOW_PENUMBRA ? strip->weight * 3 / 4 : strip->weight};
    const int64_t flare = tl_round_shift((int64_t)strip->length * strip->growth, 31);
    for (int side = 0; side < 2; side++) {
        const tl_fix scale = strip->side_scale[side];
        const tl_fix lean = tl_saturate(tl_mul64(scale, side ? flare + strip->skew : flare - strip->skew));
        const tl_vec normal =
            tl_vec_add(tl_vec_scale(strip->normal, lean), tl_vec_scale(strip->axis, side ? -scale : scale));
        c.sides[side] =
            (tl_es1_plane){shadow->center, normal, 0, tl_mul64(scale, strip->length / 2) + TL_HALF};
    }
    tl_es1_beam_shade(beam);
    tl_es1_begin(
        es1, &(tl_es1_pen){
                 .textures = {tl_es1_table_texture(es1, style == TL_SHADOW_FADE ? TL_ES1_FADE : TL_ES1_RAMP),
                              tl_es1_table_texture(es1, TL_ES1_RAMP)},
                 .blend = blend,
                 .channels = TL_ES1_ALPHA});
    (beam->sheet->upright ? draw_upright : draw_on_floor)(&c);
}

// Shadows multiply, but the two strips of a cross-fade add up, so the weaker of them is added at the end.
void tl_es1_meet_casters(tl_es1_beam *beam)
{
    for (uint32_t weaker = 0; weaker < 2; weaker++) {
        for (uint32_t i = 0; i < beam->light->cast_count; i++) {
            const tl_frame_shadow *shadow = &beam->light->casts[i];
            if (weaker < shadow->strip_count && shadow->owner != beam->owner &&
                tl_es1_beam_meets(beam, shadow->box)) {
                const uint32_t stronger =
                    shadow->strip_count > 1 && shadow->strips[1].weight > shadow->strips[0].weight;
                draw_strip(beam, shadow, &shadow->strips[stronger ^ weaker],
                           weaker ? TL_ES1_ADD : TL_ES1_OVER);
            }
        }
    }
}
