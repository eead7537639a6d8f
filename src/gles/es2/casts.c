// Casters' shadows: a shape around each, in which strip.glsl goes from the pixel to the curve.
#include <math.h>

#include "gles/es2/es2.h"

#define STRIP_FIELDS 12
#define BOUNDS 4
// In the caster's heights a pixel: the shortest shadow that is drawn to scale is 1/64 of a pixel.
#define STEEPEST 64.0
#define MARGIN 0.25

static uint64_t stir_samples(uint64_t key, const uint8_t *samples, int32_t count)
{
    for (int32_t i = 0; samples && i < count; i++) {
        key = (key ^ samples[i]) * 0x9E3779B97F4A7C15U;
        key ^= key >> 29;
    }
    return key * 3 + (samples != NULL);
}

// A curve with more samples than a row has texels is thinned out.
static uint8_t sample_of(const uint8_t *samples, int32_t count, int32_t kept, int32_t i, uint8_t absent)
{
    return samples ? samples[(2 * tl_min(i, kept - 1) + 1) * count / (2 * kept)] : absent;
}

// Curves are known by their contents, since their owner may rewrite them between frames.
static int32_t row_of(tl_es2 *self, const tl_curve *curve)
{
    const int32_t side = self->table_side, count = curve->count, kept = tl_min(count, side);
    const uint64_t key =
        stir_samples(stir_samples((uint64_t)count << 32, curve->upper, count), curve->lower, count);
    for (int32_t row = 0; row < self->curve_count; row++) {
        if (self->curve_keys[row] == key) {
            return row;
        }
    }
    uint8_t texels[TL_ES2_CURVES][4];
    for (int32_t i = 0; i < side; i++) {
        for (int32_t next = 0; next < 2; next++) {
            texels[i][next] = sample_of(curve->upper, count, kept, i + next, 255);
            texels[i][2 + next] = sample_of(curve->lower, count, kept, i + next, 0);
        }
    }
    const int32_t row = self->curve_count++;
    self->curve_keys[row] = key;
    tl_es2_upload(&self->batch, self->curves, (tl_rect){0, row, side, row + 1}, texels);
    return row;
}

// The third varying of a strip.
static void find_softness(const tl_es2 *self, const tl_es2_sheet *sheet, const tl_frame_shadow *shadow,
                          const tl_frame_strip *strip, double rise, tl_es2_field soft[4])
{
    const double height = tl_real(shadow->height), growth = strip->growth / 0x1p30;
    const tl_shadow_style style = self->frame->shadow_style;
    double pixel = fmax(fabs(rise - growth * strip->highest / 255), rise / 4);
    pixel = sheet->upright ? fmax(fmin(pixel, 1.0 / 8), 1 / height) : pixel;
    soft[0] = tl_es2_constant(fmin(fmax(pixel, 1.0 / 512), 1));
    soft[1] = tl_es2_constant(fmin(tl_min(strip->curve.count, self->table_side) / tl_real(strip->length), 1));
    soft[2] = tl_es2_constant(style == TL_SHADOW_FADE);
    soft[3] = tl_es2_constant(0);
    if (style == TL_SHADOW_PENUMBRA) {
        soft[2].at = fmin(tl_real(strip->soft_base) / height, 2);
        soft[3].at = tl_real(strip->soft_slope);
    }
}

// The shadow lies where no bound is negative. The row of the curve is left for later.
static void find_fields(const tl_es2 *self, const tl_es2_sheet *sheet, const tl_frame_shadow *shadow,
                        const tl_frame_strip *strip, tl_es2_field *fields, tl_es2_field bounds[BOUNDS])
{
    const double height = tl_real(shadow->height), length = tl_real(strip->length);
    const double rise = fmin(tl_real(strip->rise) / height, STEEPEST);
    const double samples = tl_min(strip->curve.count, self->table_side);
    const tl_es2_field behind = tl_es2_along(sheet, shadow->center, strip->normal);
    const tl_es2_field t = tl_es2_scale(behind, strip->growth / 0x1p30, 1);
    const tl_es2_field along =
        tl_es2_add(tl_es2_along(sheet, shadow->center, strip->axis), behind, -tl_real(strip->skew));
    fields[0] = t;
    fields[1] = tl_es2_scale(tl_es2_add(tl_es2_scale(along, samples / length, 0), t, (samples - 1) / 2),
                             1.0 / self->table_side, 0);
    fields[2] = tl_es2_add(tl_es2_scale(behind, rise, 0), sheet->height, 1 / height);
    fields[4] = tl_es2_scale(behind, 1, 0.5);
    for (int side = 0; side < 2; side++) {
        const tl_es2_field inside = tl_es2_add(tl_es2_scale(t, length / 2, 0), along, side ? -1 : 1);
        fields[5 + side] = tl_es2_scale(inside, tl_real(strip->side_scale[side]), 0.5);
    }
    fields[7] = tl_es2_constant(tl_real(strip->weight) *
                                (self->frame->shadow_style == TL_SHADOW_PENUMBRA ? 0.75 : 1));
    find_softness(self, sheet, shadow, strip, rise, &fields[8]);
    bounds[3] = tl_es2_add(tl_es2_scale(t, strip->highest / 255.0, 0), fields[2], -1);
    for (int i = 0; i < BOUNDS; i++) {
        const tl_es2_field bound = i < 3 ? fields[4 + i] : bounds[i];
        bounds[i] = tl_es2_scale(bound, 1, MARGIN * hypot(bound.across, bound.down));
    }
}

static void draw_shadow(tl_es2 *self, const tl_es2_beam *beam, const tl_frame_shadow *shadow, tl_rect area)
{
    const uint32_t count = shadow->strip_count > 1 ? 2 : 1;
    tl_es2_field fields[2 * STRIP_FIELDS], bounds[2][BOUNDS];
    tl_es2_shape shape = tl_es2_shape_of(area), own[2] = {shape, shape};
    for (size_t s = 0; s < count; s++) {
        find_fields(self, beam->sheet, shadow, &shadow->strips[s], &fields[s * STRIP_FIELDS], bounds[s]);
        for (int i = 0; i < BOUNDS; i++) {
            tl_es2_cut(&own[s], bounds[s][i]);
        }
    }
    // Two strips share a shape: the bounds of each are moved out to take in the other.
    for (uint32_t s = 0; s < count; s++) {
        for (int i = 0; i < BOUNDS; i++) {
            const double least = count > 1 ? tl_es2_least(&own[1 - s], bounds[s][i]) : 0;
            tl_es2_cut(&shape, tl_es2_scale(bounds[s][i], 1, -fmin(least, 0)));
        }
    }
    if (!own[0].count && !own[count - 1].count) {
        return;
    }
    if (self->curve_count + 2 > self->table_side) {
        tl_es2_flush(&self->batch);
        self->curve_count = 0;
    }
    for (size_t s = 0; s < count; s++) {
        fields[s * STRIP_FIELDS + 3] =
            tl_es2_constant((row_of(self, &shadow->strips[s].curve) + 0.5) / self->table_side);
    }
    tl_es2_fill(&self->batch, &shape, beam->sheet->place, fields);
}

void tl_es2_meet_casters(tl_es2 *self, const tl_es2_wave *wave)
{
    const bool fade = self->frame->shadow_style == TL_SHADOW_FADE;
    tl_es2_set(&self->batch, TL_ES2_STYLE, fade ? 0.1 : 0, !fade, self->table_side, 0);
    for (int two = 0; two < 2; two++) {
        tl_es2_use(&self->batch, (tl_es2_brush){two ? TL_ES2_TWO_STRIPS : TL_ES2_ONE_STRIP,
                                                TL_ES2_OCCLUDE,
                                                wave->depth_test,
                                                {0, 0, self->curves}});
        for (const tl_es2_beam *beam = wave->beams; beam < wave->beams + wave->count; beam++) {
            for (uint32_t i = 0; i < beam->light->cast_count; i++) {
                const tl_frame_shadow *shadow = &beam->light->casts[i];
                if ((shadow->strip_count > 1) != (two != 0) || shadow->owner == beam->sheet->owner) {
                    continue;
                }
                const tl_rect area = tl_es2_shown(beam->sheet, beam->area, tl_es2_rect(shadow->box));
                if (!tl_rect_is_empty(area)) {
                    draw_shadow(self, beam, shadow, area);
                }
            }
        }
    }
}
