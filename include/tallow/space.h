// Vectors, turns, matrices and colours: the words that the 3D headers use (tallow::scene).
//
// Space is right-handed with y up, in any unit of length. Cameras and lamps look along their own -z.
// Angles are degrees, anticlockwise about their axis. Colours are linear light, in which 1 is full.
#ifndef TALLOW_SPACE_H
#define TALLOW_SPACE_H

#include "tallow/base.h"

#ifdef __cplusplus
extern "C" {
#endif

/// As good as zero, for a descriptor field in which zero itself would mean the default.
#define TL_TINY 1e-12F

typedef struct tl_vec2 {
    float x, y;
} tl_vec2;

typedef struct tl_vec3 {
    float x, y, z;
} tl_vec3;

/// A rotation. All zeros is no rotation, and any other length is made 1.
typedef struct tl_quat {
    float x, y, z, w;
} tl_quat;

/// Where a descriptor's colour has a default, all zeros asks for it: write {TL_TINY} for black.
typedef struct tl_color3 {
    float r, g, b;
} tl_color3;

typedef struct tl_color4 {
    float r, g, b, a;
} tl_color4;

/// Scales, then rotates, then moves.
typedef struct tl_transform {
    tl_vec3 position;
    tl_quat rotation;
    tl_vec3 scale; ///< only all three zeros ask for the default (1, 1, 1)
} tl_transform;

/// An affine matrix, as three rows: a point p goes to dot(rows[i], (p, 1)). A shader takes it as three vec4s.
typedef struct tl_mat34 {
    float rows[3][4];
} tl_mat34;

/// Sixteen numbers, column after column, as GL and glTF have them.
typedef struct tl_mat4 {
    float m[16];
} tl_mat4;

typedef struct tl_bounds {
    tl_vec3 min, max;
} tl_bounds;

typedef struct tl_sphere {
    tl_vec3 center;
    float radius;
} tl_sphere;

tl_quat tl_quat_turn(tl_vec3 axis, float degrees);

/// The rotation that points -z along `forward`, and keeps y as near to straight up as it can.
tl_quat tl_quat_facing(tl_vec3 forward);

/// `b`, then `a`.
tl_quat tl_quat_multiply(tl_quat a, tl_quat b);
tl_mat34 tl_mat34_multiply(const tl_mat34 *a, const tl_mat34 *b);

tl_mat34 tl_mat34_from_transform(const tl_transform *transform);

/// Drops the last row.
tl_mat34 tl_mat34_from_mat4(const tl_mat4 *matrix);

/// Takes a matrix apart. Mirroring is kept and shear is lost. A scale of zero comes out as TL_TINY.
tl_transform tl_transform_from_mat34(const tl_mat34 *matrix);

tl_vec3 tl_mat34_point(const tl_mat34 *matrix, tl_vec3 point);

/// The matrix for normals: the inverse transpose, scaled so that its largest entry is 1 or -1.
tl_mat34 tl_mat34_for_normals(const tl_mat34 *matrix);

#ifdef __cplusplus
}
#endif

#endif
