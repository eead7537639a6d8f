// Quantities that are linear in a pixel's place, and the convex shapes that they cut out.
#ifndef TL_GLES_ES2_FIELD_H
#define TL_GLES_ES2_FIELD_H

#include "base/geometry.h"
#include "tallow/frame.h"

/// At the point (x, y) of the view, it is across * x + down * y + at.
typedef struct tl_es2_field {
    double across, down, at;
} tl_es2_field;

#define TL_ES2_CORNERS 16

typedef struct tl_es2_shape {
    int count;
    double x[TL_ES2_CORNERS], y[TL_ES2_CORNERS];
} tl_es2_shape;

static inline double tl_real(int64_t fixed)
{
    return (double)fixed / TL_ONE;
}

static inline tl_rect tl_es2_rect(tl_frame_box box)
{
    return (tl_rect){box.left, box.top, box.right, box.bottom};
}

static inline tl_es2_field tl_es2_constant(double value)
{
    return (tl_es2_field){0, 0, value};
}

static inline double tl_es2_value(tl_es2_field field, double x, double y)
{
    return field.across * x + field.down * y + field.at;
}

/// field * scale + shift
static inline tl_es2_field tl_es2_scale(tl_es2_field field, double scale, double shift)
{
    return (tl_es2_field){field.across * scale, field.down * scale, field.at * scale + shift};
}

/// a + b * scale
static inline tl_es2_field tl_es2_add(tl_es2_field a, tl_es2_field b, double scale)
{
    return (tl_es2_field){a.across + b.across * scale, a.down + b.down * scale, a.at + b.at * scale};
}

tl_es2_shape tl_es2_shape_of(tl_rect rect);

/// Keeps the part in which the field is not negative.
void tl_es2_cut(tl_es2_shape *shape, tl_es2_field field);

void tl_es2_cut_to_rect(tl_es2_shape *shape, tl_rect rect);

/// Infinite for an empty shape.
double tl_es2_least(const tl_es2_shape *shape, tl_es2_field field);

/// The largest magnitude.
double tl_es2_size(const tl_es2_shape *shape, tl_es2_field field);

/// For a field that matters only from 0 to 1: one that a 16-bit float can hold all over the shape.
tl_es2_field tl_es2_tame(const tl_es2_shape *shape, tl_es2_field field);

#endif
