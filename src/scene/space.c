// Rotations and matrices.
#include <cglm/cglm.h>

#include "scene/vector.h"

static tl_quat from_versor(const versor q)
{
    return tl_quat_unit((tl_quat){q[0], q[1], q[2], q[3]});
}

static tl_quat from_axes(tl_vec3 x, tl_vec3 y, tl_vec3 z)
{
    mat3 axes = {{x.x, x.y, x.z}, {y.x, y.y, y.z}, {z.x, z.y, z.z}};
    versor q;
    glm_mat3_quat(axes, q);
    return from_versor(q);
}

static tl_mat34 axes_around(tl_vec3 back, tl_vec3 up, tl_vec3 p)
{
    const tl_vec3 z = tl_vec3_unit(back, (tl_vec3){0, 0, 1});
    const tl_vec3 side = tl_vec3_cross(tl_vec3_unit(up, (tl_vec3){0, 1, 0}), z);
    const tl_vec3 x = tl_vec3_length(side) > 1e-6F ? tl_vec3_unit(side, side) : tl_vec3_across(z);
    const tl_vec3 y = tl_vec3_cross(z, x);
    return (tl_mat34){{{x.x, y.x, z.x, p.x}, {x.y, y.y, z.y, p.y}, {x.z, y.z, z.z, p.z}}};
}

tl_quat tl_quat_turn(tl_vec3 axis, float degrees)
{
    const float half = fmodf(degrees, 720) * TL_RADIANS_PER_DEGREE / 2;
    const tl_vec3 v = tl_vec3_scale(tl_vec3_unit(axis, (tl_vec3){0, 0, 0}), sinf(half));
    return tl_quat_unit((tl_quat){v.x, v.y, v.z, cosf(half)});
}

tl_quat tl_quat_looking(tl_vec3 forward, tl_vec3 up)
{
    const tl_mat34 m = axes_around(tl_vec3_scale(forward, -1), up, (tl_vec3){0, 0, 0});
    return from_axes(tl_mat34_column(&m, 0), tl_mat34_column(&m, 1), tl_mat34_column(&m, 2));
}

tl_quat tl_quat_facing(tl_vec3 forward)
{
    return tl_quat_looking(forward, (tl_vec3){0, 1, 0});
}

tl_quat tl_quat_multiply(tl_quat a, tl_quat b)
{
    a = tl_quat_unit(a);
    b = tl_quat_unit(b);
    versor p = {a.x, a.y, a.z, a.w}, q = {b.x, b.y, b.z, b.w}, product;
    glm_quat_mul(p, q, product);
    return from_versor(product);
}

tl_quat tl_quat_between(tl_quat from, tl_quat to, float share)
{
    versor a = {from.x, from.y, from.z, from.w}, b = {to.x, to.y, to.z, to.w}, between;
    if (glm_vec4_dot(a, b) < 0) {
        glm_vec4_negate(b);
    }
    // Over a short arc the chord is as good, and the sine of the angle is mostly rounding.
    if (glm_vec4_dot(a, b) > 0.9995F) {
        glm_vec4_lerp(a, b, share, between);
    } else {
        glm_quat_slerp(a, b, share, between);
    }
    return from_versor(between);
}

tl_mat34 tl_mat34_multiply(const tl_mat34 *a, const tl_mat34 *b)
{
    tl_mat34 product;
    tl_mat34_product(a, b, &product);
    return product;
}

tl_mat34 tl_mat34_from_transform(const tl_transform *transform)
{
    const tl_transform filled = {transform->position, tl_quat_unit(transform->rotation),
                                 tl_vec3_is_zero(transform->scale) ? (tl_vec3){1, 1, 1} : transform->scale};
    tl_mat34 matrix;
    tl_mat34_compose(&filled, &matrix);
    return matrix;
}

tl_mat34 tl_mat34_from_mat4(const tl_mat4 *matrix)
{
    const float *m = matrix->m;
    return (tl_mat34){{{m[0], m[4], m[8], m[12]}, {m[1], m[5], m[9], m[13]}, {m[2], m[6], m[10], m[14]}}};
}

tl_transform tl_transform_from_mat34(const tl_mat34 *matrix)
{
    tl_vec3 axes[3];
    float scale[3];
    int longest = 0;
    for (int i = 0; i < 3; i++) {
        axes[i] = tl_vec3_unit(tl_mat34_column(matrix, i), (tl_vec3){0, 0, 0});
        scale[i] = tl_vec3_dot(axes[i], tl_mat34_column(matrix, i));
        longest = scale[i] > scale[longest] ? i : longest;
    }
    // An axis of no length points nowhere, so it is made from the others.
    const int a = longest, b = (a + 1) % 3, c = (a + 2) % 3;
    if (scale[a] == 0) {
        axes[a] = (tl_vec3){1, 0, 0};
    }
    if (scale[b] == 0) {
        axes[b] = tl_vec3_unit(tl_vec3_cross(axes[c], axes[a]), tl_vec3_across(axes[a]));
    }
    if (scale[c] == 0) {
        axes[c] = tl_vec3_cross(axes[a], axes[b]);
    }
    if (tl_vec3_dot(axes[0], tl_vec3_cross(axes[1], axes[2])) < 0) {
        axes[0] = tl_vec3_scale(axes[0], -1);
        scale[0] = -scale[0];
    }
    for (int i = 0; i < 3; i++) {
        scale[i] = scale[i] == 0 ? TL_TINY : scale[i];
    }
    return (tl_transform){tl_mat34_column(matrix, 3), from_axes(axes[0], axes[1], axes[2]),
                          tl_vec3_at(scale, 0)};
}

tl_vec3 tl_mat34_point(const tl_mat34 *matrix, tl_vec3 point)
{
    return tl_mat34_apply(matrix, point);
}

// The cofactors are the inverse transpose times the determinant, and are there even when that is zero.
tl_mat34 tl_mat34_for_normals(const tl_mat34 *matrix)
{
    double cofactors[3][3];
    double largest = 0, determinant = 0;
    for (int row = 0; row < 3; row++) {
        const float *p = matrix->rows[(row + 1) % 3], *q = matrix->rows[(row + 2) % 3];
        for (int i = 0; i < 3; i++) {
            cofactors[row][i] =
                (double)p[(i + 1) % 3] * q[(i + 2) % 3] - (double)p[(i + 2) % 3] * q[(i + 1) % 3];
            largest = fabs(cofactors[row][i]) > largest ? fabs(cofactors[row][i]) : largest;
        }
        determinant += cofactors[row][0] * matrix->rows[row][0];
    }
    tl_mat34 result = TL_IDENTITY;
    const double scale = largest > 0 ? copysign(1 / largest, determinant) : 0;
    for (int i = 0; i < 9 && largest > 0; i++) {
        result.rows[i / 3][i % 3] = (float)(cofactors[i / 3][i % 3] * scale);
    }
    return result;
}

tl_mat34 tl_mat34_rigid(const tl_mat34 *matrix)
{
    return axes_around(tl_mat34_column(matrix, 2), tl_mat34_column(matrix, 1), tl_mat34_column(matrix, 3));
}
