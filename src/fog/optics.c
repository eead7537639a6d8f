// How much a column of fog hides: equations 6 and 7 of the lighting paper.
#include "fog/optics.h"

enum {
    /// Nothing shows through this optical depth, with either exp table.
    OPAQUE_DEPTH = 12 * TL_ONE,
};

/// The square roots of k * 2^26, for k from 16 to 64.
static const uint32_t roots[] = {32768, 33776, 34756, 35708, 36636, 37540, 38424, 39287, 40132, 40960,
                                 41771, 42567, 43348, 44115, 44869, 45611, 46341, 47059, 47767, 48465,
                                 49152, 49830, 50499, 51159, 51811, 52454, 53090, 53719, 54340, 54954,
                                 55561, 56162, 56756, 57344, 57926, 58503, 59073, 59639, 60199, 60753,
                                 61303, 61848, 62388, 62924, 63455, 63982, 64504, 65022, 65536};

/// The square root of a number above 0, within 1 + 1 part in 8,000.
static uint32_t quick_root(uint32_t value)
{
    const int half_shift = (32 - tl_bit_length(value | 1)) / 2;
    const uint32_t scaled = value << (2 * half_shift);
    const uint32_t *root = &roots[(scaled >> 26) - 16];
    return (root[0] + (((root[1] - root[0]) * ((scaled >> 10) & 0xFFFF)) >> 16)) >> half_shift;
}

static uint32_t square_length(tl_fog_vector v)
{
    return (uint32_t)(v.x * v.x) + (uint32_t)(v.y * v.y) + (uint32_t)(v.z * v.z);
}

tl_fog_vector tl_fog_shorten(int64_t x, int64_t y, int64_t z)
{
    const int excess = tl_bit_length((uint64_t)(tl_abs64(x) | tl_abs64(y) | tl_abs64(z))) - 15;
    if (excess >= 0) {
        return (tl_fog_vector){(int32_t)(x >> excess), (int32_t)(y >> excess), (int32_t)(z >> excess)};
    }
    const int32_t scale = 1 << -excess;
    return (tl_fog_vector){(int32_t)x * scale, (int32_t)y * scale, (int32_t)z * scale};
}

tl_fog_optics tl_fog_optics_make(const tl_world *world, const tl_fog_desc *desc, tl_point eye)
{
    const int64_t full_depth = (int64_t)desc->density * desc->height / world->tile_size;
    return (tl_fog_optics){
        .eye = eye,
        .eye_height = world->look.eye_height,
        .height = desc->height,
        .full_depth = tl_saturate(full_depth),
        .dark = desc->style == TL_FOG_DARK,
        .exp_neg = world->look.paper_exp ? tl_fix_exp_neg_paper : tl_fix_exp_neg,
    };
}

/// |cos theta| with 15 bits of fraction.
static uint32_t cosine(tl_fog_vector normal, tl_fog_vector to_eye)
{
    const int32_t half_dot =
        ((normal.x * to_eye.x) >> 1) + ((normal.y * to_eye.y) >> 1) + ((normal.z * to_eye.z) >> 1);
    const uint32_t eye_square = square_length(to_eye);
    if (eye_square == 0) {
        return TL_FOG_FULL;
    }
    const uint32_t lengths = (quick_root(square_length(normal)) * quick_root(eye_square) + (1U << 14)) >> 15;
    return (2 * (uint32_t)tl_abs(half_dot) + lengths / 2) / lengths;
}

/// depth / cosine, in two steps of long division so that 32 bits are enough.
static tl_fix slant_depth(uint32_t depth, uint32_t cos_theta)
{
    if (depth >= cos_theta * (OPAQUE_DEPTH >> 15)) {
        return OPAQUE_DEPTH;
    }
    const uint32_t scaled = depth << 11;
    return (tl_fix)((scaled / cos_theta << 4) + (scaled % cos_theta << 4) / cos_theta);
}

tl_frame_fog_sample tl_fog_see(const tl_fog_optics *optics, tl_point at, int32_t g, tl_fog_vector normal)
{
    if (g == 0) {
        return (tl_frame_fog_sample){0, 0};
    }
    const int64_t height = ((int64_t)optics->height * g) >> 16;
    const tl_fog_vector to_eye =
        tl_fog_shorten(optics->eye.x - at.x, optics->eye.y - at.y, optics->eye_height - height);
    const int32_t cos_theta = tl_max((int32_t)cosine(normal, to_eye), optics->least_cosine);
    const uint32_t depth = (uint32_t)tl_mul64(optics->full_depth, g);
    const tl_fix alpha = optics->exp_neg(slant_depth(depth, (uint32_t)cos_theta));
    const int16_t cover = (int16_t)tl_min((TL_ONE - alpha) >> 1, TL_FOG_FULL);
    return (tl_frame_fog_sample){cover, (int16_t)(optics->dark ? tl_min(g >> 1, TL_FOG_FULL) : cover)};
}
