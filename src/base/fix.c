// Fixed-point maths from tables and multiplications, which are fast on CPUs that cannot divide.
#include "base/arith.h"
#include "base/fix_tables.h"

enum {
    DEGREES_90 = 90 * TL_ONE,
    DEGREES_180 = 180 * TL_ONE,
    DEGREES_360 = 360 * TL_ONE,
};

static uint32_t magnitude(int32_t value)
{
    return value < 0 ? 0U - (uint32_t)value : (uint32_t)value;
}

// value / 2^bits, with halves rounded away from zero so that a mirrored input gives a mirrored result.
static int64_t round_evenly(int64_t value, int bits)
{
    return tl_round_shift(value - (value < 0), bits);
}

// The table at `place`, which has `bits` of fraction and may be the last entry.
static int32_t interpolate(const int32_t *table, uint32_t place, int bits)
{
    const int32_t *entry = table + (place >> bits);
    int64_t fraction = place & ((1U << bits) - 1);
    return fraction ? entry[0] + (int32_t)(((entry[1] - entry[0]) * fraction) >> bits) : entry[0];
}

tl_fix tl_fix_mul(tl_fix a, tl_fix b)
{
    return (tl_fix)tl_clamp64(round_evenly((int64_t)a * b, 16), INT32_MIN, INT32_MAX);
}

tl_fix tl_fix_div(tl_fix a, tl_fix b)
{
    if (b == 0) {
        return tl_saturate((int64_t)a * INT32_MAX);
    }
    int64_t size = (int64_t)((((uint64_t)magnitude(a) << 16) + magnitude(b) / 2) / magnitude(b));
    return (tl_fix)tl_clamp64((a < 0) == (b < 0) ? size : -size, INT32_MIN, INT32_MAX);
}

/// 1 / sqrt(value) is scale / 2^(62 - zeros), to about one part in 2^27.
typedef struct inverse_root {
    uint32_t scale;
    int zeros; ///< how many pairs of zero bits the value starts with
} inverse_root;

// A seed from the table, and one step of Newton's method: r' = r (3 - m r^2) / 2. `value` is not 0.
static inline inverse_root find_inverse_root(uint64_t value)
{
    int zeros = (64 - tl_bit_length(value | 1)) / 2;
    uint32_t top = (uint32_t)((value << (2 * zeros)) >> 32);
    const uint16_t *entry = inverse_root_table + ((top >> 24) - 64);
    uint32_t seed = ((uint32_t)entry[0] << 16) - (uint32_t)(entry[0] - entry[1]) * ((top >> 8) & 0xFFFF);
    uint32_t root = (uint32_t)(((uint64_t)top * seed) >> 32);
    uint32_t factor = (3U << 30) - (uint32_t)(((uint64_t)root * seed) >> 30);
    return (inverse_root){(uint32_t)(((uint64_t)seed * factor) >> 31), zeros};
}

uint32_t tl_sqrt64(uint64_t value)
{
    if (value == 0) {
        return 0;
    }
    inverse_root inverse = find_inverse_root(value);
    uint64_t scaled = value << (2 * inverse.zeros);

    // Start just below the root. A step of Newton's method then lands less than 1 below it.
    uint64_t root = (((scaled >> 32) * inverse.scale) >> 30) - 16;
    root += (((scaled - root * root) >> 12) * inverse.scale - ((uint64_t)1 << 44)) >> 51;
    root >>= inverse.zeros;
    return (uint32_t)(root + (value - root * root > 2 * root));
}

static tl_fix nearest_root(uint64_t value)
{
    uint64_t root = tl_sqrt64(value);
    return tl_saturate((int64_t)root + (value - root * root > root));
}

tl_fix tl_fix_sqrt(tl_fix x)
{
    return x > 0 ? nearest_root((uint64_t)x << 16) : 0;
}

// The sine with 24 bits of fraction, for an angle from 0 up to two turns.
static int32_t fine_sine(uint32_t degrees)
{
    bool negative = false;
    for (; degrees >= DEGREES_180; degrees -= DEGREES_180) {
        negative = !negative;
    }
    int32_t size = interpolate(sine_table, degrees > DEGREES_90 ? DEGREES_180 - degrees : degrees, 15);
    return negative ? -size : size;
}

static uint32_t within_turn(tl_fix degrees)
{
    tl_fix rest = magnitude(degrees) < DEGREES_360 ? degrees : degrees % DEGREES_360;
    return (uint32_t)(rest < 0 ? rest + DEGREES_360 : rest);
}

tl_fix tl_fix_sin(tl_fix degrees)
{
    return (tl_fix)round_evenly(fine_sine(within_turn(degrees)), 8);
}

tl_fix tl_fix_cos(tl_fix degrees)
{
    return (tl_fix)round_evenly(fine_sine(within_turn(degrees) + DEGREES_90), 8);
}

// The arc tangent of low / high, for low <= high and high > 0.
static tl_fix octant_angle(uint32_t low, uint32_t high)
{
    inverse_root inverse = find_inverse_root((uint64_t)high * high);
    int64_t ratio = tl_round_shift((int64_t)low * inverse.scale, 38 - inverse.zeros);
    uint32_t place = (uint32_t)tl_min64(ratio, 1 << 24);
    return (interpolate(arc_tangent_table, place, 16) + 128) >> 8;
}

tl_fix tl_fix_atan2(tl_fix y, tl_fix x)
{
    uint32_t across = magnitude(x);
    uint32_t down = magnitude(y);
    if (down == 0) {
        return x < 0 ? DEGREES_180 : 0;
    }
    tl_fix angle = down <= across ? octant_angle(down, across) : DEGREES_90 - octant_angle(across, down);
    if (x < 0) {
        angle = DEGREES_180 - angle;
    }
    return y < 0 ? -angle : angle;
}

// The arc cosine is endlessly steep at both ends, where a table of its own would err by whole degrees.
tl_fix tl_fix_acos(tl_fix x)
{
    int32_t cosine = tl_clamp(x, -TL_ONE, TL_ONE) * (1 << 14);
    uint32_t sine = tl_sqrt64((uint64_t)(((int64_t)1 << 60) - (int64_t)cosine * cosine));
    return tl_fix_atan2((int32_t)sine, cosine);
}

tl_fix tl_fix_exp_neg(tl_fix x)
{
    const uint64_t log2_e = 1549082005; // with 30 bits of fraction
    if (x <= 0) {
        return TL_ONE;
    }
    if (x >= 12 * TL_ONE) {
        return 0;
    }
    uint32_t halvings = (uint32_t)(((uint64_t)x * log2_e) >> 23);
    int32_t part = interpolate(halving_table, halvings & ((1U << 23) - 1), 16);
    return ((part >> (halvings >> 23)) + 128) >> 8;
}

tl_fix tl_fix_exp_neg_paper(tl_fix x)
{
    const int64_t slope = 30547690; // exp(-3) / 7, with 32 bits of fraction
    if (x < TL_ONE) {
        return paper_exp_table[(tl_max(x, 0) * 20) >> 16];
    }
    if (x < 2 * TL_ONE) {
        return paper_exp_table[10 + ((x * 10) >> 16)];
    }
    if (x < 3 * TL_ONE) {
        return paper_exp_table[20 + ((x * 5) >> 16)];
    }
    return (tl_fix)tl_round_shift(slope * tl_max(10 * TL_ONE - x, 0), 32);
}

static uint64_t square_length(tl_vec v)
{
    return (uint64_t)((int64_t)v.x * v.x) + (uint64_t)((int64_t)v.y * v.y);
}

tl_fix tl_vec_length(tl_vec v)
{
    return nearest_root(square_length(v));
}

tl_vec tl_vec_unit(tl_vec v)
{
    uint64_t square = square_length(v);
    if (square == 0) {
        return v;
    }
    inverse_root inverse = find_inverse_root(square);
    int bits = 46 - inverse.zeros;
    return (tl_vec){(tl_fix)round_evenly((int64_t)v.x * inverse.scale, bits),
                    (tl_fix)round_evenly((int64_t)v.y * inverse.scale, bits)};
}

tl_vec tl_vec_rotate(tl_vec v, tl_fix degrees)
{
    uint32_t angle = within_turn(degrees);
    int64_t sine = fine_sine(angle);
    int64_t cosine = fine_sine(angle + DEGREES_90);
    return (tl_vec){tl_saturate(round_evenly(v.x * cosine - v.y * sine, 24)),
                    tl_saturate(round_evenly(v.x * sine + v.y * cosine, 24))};
}
