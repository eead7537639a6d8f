// Kernels that weigh a light and add it to a light plane.
#ifndef TL_RASTER_LIGHT_LANES_H
#define TL_RASTER_LIGHT_LANES_H

#include "raster/kernels/lanes.h"

static void fill(uint16_t *plane, int32_t count, uint16_t value)
{
    for (int32_t i = 0; i < count; i += LANES) {
        lanes_store(plane + i, lanes_splat(value));
    }
}

// With 16 bits of fraction, and at most 1.
static inline lanes squared(lanes radii)
{
    lanes wide = lanes_shift_left(lanes_min(lanes_abs(radii), lanes_splat((1 << TL_RADIUS_BITS) - 1)),
                                  16 - TL_RADIUS_BITS);
    return lanes_mul_high(wide, wide);
}

// 1 - (d / r)^2 is a part for the column less a part for the row.
static inline lanes column_part(const tl_reach_job *job, int32_t x)
{
    lanes part = lanes_sub_unsigned(lanes_splat(0xFFFF), squared(ramp_columns(job->x, x).middle));
    return job->y.down ? part : lanes_sub_unsigned(part, squared(ramp_columns(job->y, x).middle));
}

static inline void row_parts(const tl_reach_job *job, uint16_t parts[TL_CELL])
{
    const tl_ramp turned = {(int16_t)(job->y.down ? job->y.center : 0), job->y.down, 0};
    for (int32_t y = 0; y < TL_CELL; y += LANES) {
        lanes_store(parts + y, squared(ramp_columns(turned, y).middle));
    }
}

SPECIALIZED void add_channel(uint16_t *light, lanes share, bool first, lanes ambient)
{
    lanes_store(light, lanes_add_signed(first ? ambient : lanes_load(light), share));
}

SPECIALIZED void splat_colors(const tl_add_job *job, bool first, lanes color[3], lanes ambient[3])
{
    for (int c = 0; c < 3; c++) {
        color[c] = lanes_splat(job->color[c]);
        ambient[c] = lanes_splat(first ? job->ambient[c] : 0);
    }
}

SPECIALIZED void shine_variant(const tl_reach_job *reach, const tl_add_job *add, const uint16_t *visibility,
                               uint16_t *light, tl_rows rows, bool shadowed, bool first)
{
    uint16_t parts[TL_CELL];
    row_parts(reach, parts);
    lanes color[3];
    lanes ambient[3];
    splat_colors(add, first, color, ambient);
    for (int32_t x = 0; x < TL_CELL; x += LANES) {
        const lanes column = column_part(reach, x);
        uint16_t *out = light + x;
        for (int32_t y = 0; y < rows.count; y++, out += TL_LIGHT_ROW) {
            lanes rest = lanes_sub_unsigned(column, lanes_splat(parts[rows.first + y]));
            lanes falloff = lanes_mul_high(rest, rest);
            lanes weight = shadowed ? lanes_mul_high(falloff, lanes_load(&visibility[y * TL_CELL + x]))
                                    : lanes_shift_right(falloff, 1);
            add_channel(&out[0], lanes_mul_fraction(weight, color[0]), first, ambient[0]);
            add_channel(&out[TL_CELL], lanes_mul_fraction(weight, color[1]), first, ambient[1]);
            add_channel(&out[TL_CELL + TL_CELL], lanes_mul_fraction(weight, color[2]), first, ambient[2]);
        }
    }
}

static inline void shine(const tl_reach_job *reach, const tl_add_job *add, const uint16_t *visibility,
                         uint16_t *light, tl_rows rows)
{
    if (visibility && add->ambient) {
        shine_variant(reach, add, visibility, light, rows, true, true);
    } else if (visibility) {
        shine_variant(reach, add, visibility, light, rows, true, false);
    } else if (add->ambient) {
        shine_variant(reach, add, NULL, light, rows, false, true);
    } else {
        shine_variant(reach, add, NULL, light, rows, false, false);
    }
}

// 1 - sqrt(1 - rest). The square is scaled by fours into 1/4 to 1, where a cubic gives its root to 1/1000.
static inline lanes linear_falloff(lanes rest)
{
    lanes square = lanes_shift_right(lanes_sub(lanes_splat(0xFFFF), rest), 1);
    lanes scale = lanes_splat(0xFFFF);
    for (int bits = 4; bits; bits >>= 1) {
        const lanes small = lanes_greater(lanes_splat(0x8000 >> 2 * bits), square);
        square = lanes_select(small, lanes_shift_left(square, 2 * bits), square);
        scale = lanes_select(small, lanes_shift_right(scale, bits), scale);
    }
    lanes root = lanes_add(lanes_splat(-12513), lanes_mul_fraction(square, lanes_splat(4159)));
    root = lanes_add(lanes_splat(21097), lanes_mul_fraction(square, root));
    root = lanes_add(lanes_splat(3650), lanes_mul_fraction(square, root));
    root = lanes_mul_high(lanes_shift_left(lanes_min(root, lanes_splat(0x3FFF)), 2), scale);
    // What rounding leaves of the rest outside the radius is below 32.
    return lanes_and(lanes_sub(lanes_splat(0xFFFF), root),
                     lanes_greater(lanes_shift_right(rest, 5), lanes_splat(0)));
}

// With 16 bits of fraction, from rest = 1 - (d / r)^2.
static inline lanes falloff_of(const tl_reach_job *job, lanes rest)
{
    if (job->sun) {
        return lanes_splat(0xFFFF);
    }
    if (job->falloff == TL_FALLOFF_LINEAR) {
        return linear_falloff(rest);
    }
    if (job->falloff == TL_FALLOFF_NONE) {
        // At the rim, rest grows by 2 / r a pixel. What rounding leaves of it outside is below 32.
        lanes inside = lanes_sub_unsigned(rest, lanes_splat(32));
        lanes over = lanes_sub_unsigned(inside, lanes_splat(0xFFFF / job->rim_gain));
        lanes ramp = lanes_mul_low(lanes_sub(inside, over), lanes_splat(job->rim_gain));
        return lanes_add_unsigned(ramp, over);
    }
    lanes smooth = lanes_mul_high(rest, rest);
    if (job->falloff == TL_FALLOFF_INVERSE_SQUARE) {
        lanes sixteenth = lanes_sub(lanes_splat(TL_FRACTION), lanes_mul_high(rest, lanes_splat(15 * 2048)));
        return lanes_shift_left(lanes_divide(lanes_shift_right(smooth, 5), sixteenth, 7), 1);
    }
    return smooth;
}

static void reach(const tl_reach_job *shared, uint16_t *plane, tl_rows rows)
{
    const tl_reach_job copy = *shared;
    const tl_reach_job *job = &copy;
    uint16_t parts[TL_CELL];
    row_parts(job, parts);
    for (int32_t x = 0; x < TL_CELL; x += LANES) {
        const lanes column = column_part(job, x);
        for (int32_t y = 0; y < rows.count; y++) {
            uint16_t *at = &plane[y * TL_CELL + x];
            lanes rest = lanes_sub_unsigned(column, lanes_splat(parts[rows.first + y]));
            lanes_store(at, lanes_mul_high(falloff_of(job, rest), lanes_load(at)));
        }
    }
}

// The angle from the x axis, with 180 degrees as 32,767. The polynomial is a minimax fit of atan(z) / z.
static inline lanes angle_of(lanes x, lanes y, int32_t rounds)
{
    lanes run = lanes_abs(x);
    lanes rise = lanes_abs(y);
    lanes z = lanes_divide(lanes_min(run, rise), lanes_max(run, rise), rounds);
    lanes z2 = lanes_mul_fraction(z, z);
    lanes sum = lanes_add(lanes_splat(1526), lanes_mul_fraction(z2, lanes_splat(-407)));
    sum = lanes_add(lanes_splat(-3350), lanes_mul_fraction(z2, sum));
    sum = lanes_add(lanes_splat(10422), lanes_mul_fraction(z2, sum));
    lanes angle = lanes_mul_fraction(z, sum);
    angle = lanes_select(lanes_greater(rise, run), lanes_sub(lanes_splat(16384), angle), angle);
    return lanes_select(lanes_greater(lanes_splat(0), x), lanes_sub(lanes_splat(TL_FRACTION), angle), angle);
}

// The lighthouse falloff, saturate(half_angle / angle - 1).
static void cone(const tl_cone_job *job, uint16_t *visibility, tl_rows rows)
{
    const lanes one = lanes_splat(TL_FRACTION);
    for (int32_t x = 0; x < TL_CELL; x += LANES) {
        const ramp_lanes along = ramp_columns(job->along, x);
        const ramp_lanes aside = ramp_columns(job->aside, x);
        for (int32_t y = 0; y < rows.count; y++) {
            uint16_t *at = &visibility[y * TL_CELL + x];
            lanes offset = row_offset(rows, y);
            lanes angle = angle_of(ramp_at(along, offset), ramp_at(aside, offset), job->rounds);
            lanes spare = lanes_sub_unsigned(lanes_splat(job->half_angle), angle);
            spare = lanes_mul_high(lanes_shift_left(spare, job->angle_shift), lanes_splat(job->angle_scale));
            lanes lit = lanes_divide(spare, lanes_sub(one, spare), 4);
            lanes_store(at, occlude(lanes_load(at), lanes_sub(one, lit)));
        }
    }
}

static void quantize(int16_t steps, uint16_t *weight, tl_rows rows)
{
    const lanes step = lanes_splat(TL_FRACTION / steps);
    for (int32_t i = 0; i < rows.count * TL_CELL; i += LANES) {
        lanes_store(weight + i,
                    lanes_mul_low(lanes_mul_fraction(lanes_load(weight + i), lanes_splat(steps)), step));
    }
}

// From -1 to 1, with 128 as exactly 0.
static inline lanes normal_part(lanes channel)
{
    return lanes_max(lanes_add(channel, lanes_splat(0x8000)), lanes_splat(-TL_FRACTION));
}

// N . L over that of a flat surface, so that a flat normal map changes nothing. It is capped at 2.
SPECIALIZED lanes gain_of(const uint32_t *normals, lanes right, lanes down)
{
    enum {
        ONE = 1 << TL_RADIUS_BITS,
        ONE_AT_255 = ONE * 128 / 127
    };
    const channels n = load_high(normals);
    lanes tilt = lanes_sub_signed(lanes_mul_fraction(normal_part(n.r), right),
                                  lanes_mul_fraction(normal_part(n.g), down));
    lanes sum = lanes_add_signed(tilt, lanes_mul_fraction(normal_part(n.b), lanes_splat(ONE_AT_255)));
    return lanes_shift_left(lanes_clamp(sum, lanes_splat(0), lanes_splat(2 * ONE - 1)), 15 - TL_RADIUS_BITS);
}

static inline lanes through_cookie(lanes weight, lanes channel)
{
    return lanes_mul_high(weight, lanes_mul_low(channel, lanes_splat(257)));
}

SPECIALIZED void add_variant(const tl_add_job *job, const tl_surface_job *surface, const uint16_t *weight,
                             tl_rows rows, bool flat, bool bumped, bool first)
{
    lanes color[3];
    lanes ambient[3];
    splat_colors(job, first, color, ambient);
    for (int32_t x = 0; x < TL_CELL; x += LANES) {
        const ramp_lanes right = ramp_columns(surface->toward[0], x);
        const ramp_lanes down = ramp_columns(surface->toward[1], x);
        for (int32_t y = 0; y < rows.count; y++) {
            const lanes w = lanes_load(&weight[y * TL_CELL + x]);
            lanes weights[3] = {w, w, w};
            if (surface->cookie) {
                const channels c = load_low(&surface->cookie[y * TL_CELL + x]);
                weights[0] = through_cookie(w, c.r);
                weights[1] = through_cookie(w, c.g);
                weights[2] = through_cookie(w, c.b);
            }
            const lanes offset = row_offset(rows, y);
            const lanes gain = bumped ? gain_of(surface->normals.first + y * surface->normals.stride + x,
                                                ramp_at(right, offset), ramp_at(down, offset))
                                      : w;
            for (int c = 0; c < 3; c++) {
                const int32_t i = y * TL_LIGHT_ROW + c * TL_CELL + x;
                const lanes share = lanes_mul_fraction(weights[c], color[c]);
                if (flat) {
                    add_channel(&surface->flat[i], share, first, ambient[c]);
                }
                if (bumped) {
                    const lanes turned = lanes_mul_high(lanes_add(share, share), gain);
                    add_channel(&surface->bumped[i],
                                lanes_sub(turned, lanes_sub_unsigned(turned, lanes_splat(TL_FRACTION))),
                                first, ambient[c]);
                }
            }
        }
    }
}

static void add(const tl_add_job *job, const tl_surface_job *shared, const uint16_t *weight, tl_rows rows)
{
    const tl_surface_job surface = *shared;
    if (job->ambient || !surface.bumped) {
        add_variant(job, &surface, weight, rows, surface.flat, surface.bumped, job->ambient);
    } else {
        add_variant(job, &surface, weight, rows, surface.flat, true, false);
    }
}

#endif
