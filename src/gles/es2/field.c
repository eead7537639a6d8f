// Convex shapes, cut by fields.
#include "gles/es2/field.h"

#include <math.h>

#define LARGEST_HALF_FLOAT 60000.0

tl_es2_shape tl_es2_shape_of(tl_rect rect)
{
    return (tl_es2_shape){tl_rect_is_empty(rect) ? 0 : 4,
                          {rect.left, rect.right, rect.right, rect.left},
                          {rect.top, rect.top, rect.bottom, rect.bottom}};
}

static void append(tl_es2_shape *shape, double x, double y)
{
    if (shape->count < TL_ES2_CORNERS) {
        shape->x[shape->count] = x;
        shape->y[shape->count++] = y;
    }
}

void tl_es2_cut(tl_es2_shape *shape, tl_es2_field field)
{
    if (tl_es2_least(shape, field) >= 0) {
        return;
    }
    const tl_es2_shape whole = *shape;
    shape->count = 0;
    for (int i = 0; i < whole.count; i++) {
        const int next = i + 1 < whole.count ? i + 1 : 0;
        const double here = tl_es2_value(field, whole.x[i], whole.y[i]);
        const double there = tl_es2_value(field, whole.x[next], whole.y[next]);
        if (here >= 0) {
            append(shape, whole.x[i], whole.y[i]);
        }
        if ((here < 0) != (there < 0)) {
            const double part = here / (here - there);
            append(shape, whole.x[i] + part * (whole.x[next] - whole.x[i]),
                   whole.y[i] + part * (whole.y[next] - whole.y[i]));
        }
    }
}

void tl_es2_cut_to_rect(tl_es2_shape *shape, tl_rect rect)
{
    tl_es2_cut(shape, (tl_es2_field){1, 0, -rect.left});
    tl_es2_cut(shape, (tl_es2_field){-1, 0, rect.right});
    tl_es2_cut(shape, (tl_es2_field){0, 1, -rect.top});
    tl_es2_cut(shape, (tl_es2_field){0, -1, rect.bottom});
}

double tl_es2_least(const tl_es2_shape *shape, tl_es2_field field)
{
    double least = INFINITY;
    for (int i = 0; i < shape->count; i++) {
        const double value = tl_es2_value(field, shape->x[i], shape->y[i]);
        least = value < least ? value : least;
    }
    return least;
}

double tl_es2_size(const tl_es2_shape *shape, tl_es2_field field)
{
    return -fmin(tl_es2_least(shape, field), tl_es2_least(shape, tl_es2_scale(field, -1, 0)));
}

tl_es2_field tl_es2_tame(const tl_es2_shape *shape, tl_es2_field field)
{
    if (tl_es2_least(shape, field) >= 1) {
        return tl_es2_constant(1);
    }
    const double size = tl_es2_size(shape, field);
    return size > LARGEST_HALF_FLOAT ? tl_es2_scale(field, LARGEST_HALF_FLOAT / size, 0) : field;
}
