// Arithmetic on the public vector types, inline for the loops that need it. cglm has no 3x4 matrix.
#ifndef TL_SCENE_VECTOR_H
#define TL_SCENE_VECTOR_H

#include <math.h>

#include "tallow/space.h"

#define TL_RADIANS_PER_DEGREE 0.017453292519943295F
#define TL_IDENTITY ((tl_mat34){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}})

// Unlike fminf and fmaxf, these are one instruction.
static inline float tl_lesser(float a, float b)
{
    return a < b ? a : b;
}

static inline float tl_greater(float a, float b)
{
    return a > b ? a : b;
}

static inline float tl_within(float value, float low, float high)
{
    return tl_lesser(tl_greater(value, low), high);
}

static inline tl_vec3 tl_vec3_at(const float *floats, size_t index)
{
    return (tl_vec3){floats[index * 3], floats[index * 3 + 1], floats[index * 3 + 2]};
}

static inline tl_vec3 tl_vec3_add(tl_vec3 a, tl_vec3 b)
{
    return (tl_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline tl_vec3 tl_vec3_sub(tl_vec3 a, tl_vec3 b)
{
    return (tl_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline tl_vec3 tl_vec3_scale(tl_vec3 a, float factor)
{
    return (tl_vec3){a.x * factor, a.y * factor, a.z * factor};
}

static inline float tl_vec3_dot(tl_vec3 a, tl_vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline tl_vec3 tl_vec3_cross(tl_vec3 a, tl_vec3 b)
{
    return (tl_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline float tl_vec3_length(tl_vec3 a)
{
    return sqrtf(tl_vec3_dot(a, a));
}

/// In doubles, where the square of no float overflows or vanishes.
static inline tl_vec3 tl_vec3_unit(tl_vec3 a, tl_vec3 otherwise)
{
    const double length = sqrt((double)a.x * a.x + (double)a.y * a.y + (double)a.z * a.z);
    if (!(length > 0) || !isfinite(length)) {
        return otherwise;
    }
    return (tl_vec3){(float)(a.x / length), (float)(a.y / length), (float)(a.z / length)};
}

/// Some unit vector at right angles to the unit vector `a`.
static inline tl_vec3 tl_vec3_across(tl_vec3 a)
{
    const tl_vec3 other = fabsf(a.y) < 0.9F ? (tl_vec3){0, 1, 0} : (tl_vec3){0, 0, -1};
    return tl_vec3_unit(tl_vec3_cross(other, a), (tl_vec3){1, 0, 0});
}

static inline bool tl_vec3_is_finite(tl_vec3 a)
{
    return isfinite(a.x + a.y + a.z);
}

static inline bool tl_vec3_is_zero(tl_vec3 a)
{
    return a.x == 0 && a.y == 0 && a.z == 0;
}

static inline bool tl_color3_is_zero(tl_color3 c)
{
    return c.r == 0 && c.g == 0 && c.b == 0;
}

static inline tl_color4 tl_color4_or_white(tl_color4 c)
{
    return c.r == 0 && c.g == 0 && c.b == 0 && c.a == 0 ? (tl_color4){1, 1, 1, 1} : c;
}

static inline tl_quat tl_quat_unit(tl_quat q)
{
    const float squared = q.x * q.x + q.y * q.y + q.z * q.z + q.w * q.w;
    if (fabsf(squared - 1) < 1e-6F) {
        return q;
    }
    if (!(squared > 1e-30F) || !isfinite(squared)) {
        return (tl_quat){0, 0, 0, 1};
    }
    const float scale = 1 / sqrtf(squared);
    return (tl_quat){q.x * scale, q.y * scale, q.z * scale, q.w * scale};
}

static inline tl_vec3 tl_mat34_column(const tl_mat34 *m, int column)
{
    return (tl_vec3){m->rows[0][column], m->rows[1][column], m->rows[2][column]};
}

static inline tl_vec3 tl_mat34_direction(const tl_mat34 *m, tl_vec3 v)
{
    return (tl_vec3){tl_vec3_dot(tl_vec3_at(m->rows[0], 0), v), tl_vec3_dot(tl_vec3_at(m->rows[1], 0), v),
                     tl_vec3_dot(tl_vec3_at(m->rows[2], 0), v)};
}

static inline tl_vec3 tl_mat34_apply(const tl_mat34 *m, tl_vec3 point)
{
    return tl_vec3_add(tl_mat34_direction(m, point), tl_mat34_column(m, 3));
}

static inline float tl_mat34_determinant(const tl_mat34 *m)
{
    return tl_vec3_dot(tl_vec3_at(m->rows[0], 0),
                       tl_vec3_cross(tl_vec3_at(m->rows[1], 0), tl_vec3_at(m->rows[2], 0)));
}

/// `t` has a unit rotation, and its scale is taken as it is.
static inline void tl_mat34_compose(const tl_transform *t, tl_mat34 *out)
{
    const tl_quat q = t->rotation;
    const tl_vec3 s = t->scale, p = t->position;
    const float x2 = q.x + q.x, y2 = q.y + q.y, z2 = q.z + q.z;
    const float xx = q.x * x2, yy = q.y * y2, zz = q.z * z2;
    const float xy = q.x * y2, xz = q.x * z2, yz = q.y * z2;
    const float wx = q.w * x2, wy = q.w * y2, wz = q.w * z2;
    *out = (tl_mat34){{{(1 - yy - zz) * s.x, (xy - wz) * s.y, (xz + wy) * s.z, p.x},
                       {(xy + wz) * s.x, (1 - xx - zz) * s.y, (yz - wx) * s.z, p.y},
                       {(xz - wy) * s.x, (yz + wx) * s.y, (1 - xx - yy) * s.z, p.z}}};
}

static inline void tl_mat34_product(const tl_mat34 *a, const tl_mat34 *b, tl_mat34 *restrict out)
{
    static const float last_row[4] = {0, 0, 0, 1};
    for (int row = 0; row < 3; row++) {
        const float *r = a->rows[row];
        for (int i = 0; i < 4; i++) {
            out->rows[row][i] =
                r[0] * b->rows[0][i] + r[1] * b->rows[1][i] + r[2] * b->rows[2][i] + r[3] * last_row[i];
        }
    }
}

/// The same matrix, for a space whose origin is at `origin`.
static inline tl_mat34 tl_mat34_seen_from(const tl_mat34 *m, tl_vec3 origin)
{
    tl_mat34 moved = *m;
    moved.rows[0][3] -= origin.x;
    moved.rows[1][3] -= origin.y;
    moved.rows[2][3] -= origin.z;
    return moved;
}

/// No length grows by more than this. It is Gershgorin's bound on M^T M, which is exact if there is no shear.
static inline float tl_mat34_stretch(const tl_mat34 *m)
{
    const tl_vec3 x = tl_mat34_column(m, 0), y = tl_mat34_column(m, 1), z = tl_mat34_column(m, 2);
    const float xy = fabsf(tl_vec3_dot(x, y)), xz = fabsf(tl_vec3_dot(x, z)), yz = fabsf(tl_vec3_dot(y, z));
    return sqrtf(tl_greater(tl_vec3_dot(x, x) + xy + xz,
                            tl_greater(tl_vec3_dot(y, y) + xy + yz, tl_vec3_dot(z, z) + xz + yz)));
}

#define TL_NO_BOUNDS ((tl_bounds){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

static inline tl_bounds tl_bounds_union(tl_bounds a, tl_bounds b)
{
    return (tl_bounds){
        {tl_lesser(a.min.x, b.min.x), tl_lesser(a.min.y, b.min.y), tl_lesser(a.min.z, b.min.z)},
        {tl_greater(a.max.x, b.max.x), tl_greater(a.max.y, b.max.y), tl_greater(a.max.z, b.max.z)}};
}

static inline tl_bounds tl_bounds_with(tl_bounds a, tl_vec3 point)
{
    return tl_bounds_union((tl_bounds){point, point}, a);
}

static inline tl_bounds tl_bounds_of_sphere(tl_sphere s)
{
    const tl_vec3 reach = {s.radius, s.radius, s.radius};
    return (tl_bounds){tl_vec3_sub(s.center, reach), tl_vec3_add(s.center, reach)};
}

static inline tl_vec3 tl_bounds_center(tl_bounds b)
{
    return b.min.x <= b.max.x ? tl_vec3_scale(tl_vec3_add(b.min, b.max), 0.5F) : (tl_vec3){0, 0, 0};
}

/// Along the shorter arc, at a steady rate. Both are of length 1.
tl_quat tl_quat_between(tl_quat from, tl_quat to, float share);

/// As tl_quat_facing, with any way up.
tl_quat tl_quat_looking(tl_vec3 forward, tl_vec3 up);

/// Right-handed unit axes that keep the matrix's z, and its y as nearly as they can. Its position is kept.
tl_mat34 tl_mat34_rigid(const tl_mat34 *matrix);

#endif
