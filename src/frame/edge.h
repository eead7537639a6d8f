// The lines of a wall's shadow and glow that renderers and queries both derive from a frame's edges and
// faces.
#ifndef TL_FRAME_EDGE_H
#define TL_FRAME_EDGE_H

#include "frame/builder.h"

/// The far end of an edge that blocks although it faces its light, or -1. Beside such an edge, only the near
/// corner bounds the shadow.
static inline int tl_edge_open_end(const tl_frame_edge *edge)
{
    if (!edge->oblique || tl_vec_dot(edge->ends[0].ray, edge->normal) > 0) {
        return -1;
    }
    return tl_vec_dot(edge->ends[0].ray, tl_vec_right(edge->normal)) > 0;
}

/// The change in crest - z - behind * fall over which the end of a shadow is blurred.
TL_BULKY int64_t tl_edge_tip_width(const tl_frame_edge *edge, bool upright)
{
    const int64_t fall = tl_abs(edge->fall);
    const int64_t blur = tl_max(2 * edge->tip_blur, TL_ONE);
    if (upright) {
        // At least half a pixel from side to side, which is as steep as a renderer's 16 bits can hold.
        const int64_t least = tl_max64(fall / 64, tl_mul64(fall, tl_abs(edge->normal.x)) / 2);
        return tl_max64(tl_mul64(tl_min64(fall, TL_ONE), blur), tl_max64(TL_ONE, least));
    }
    return tl_max64(tl_mul64(fall, blur), 1);
}

/// The line of a low wall's tip runs on past the shadow's corners, so a line across the rays closes it.
/// That lies the returned distance from the first corner, along `way`.
TL_BULKY int64_t tl_edge_cap(const tl_frame_edge *edge, tl_vec *way)
{
    *way = tl_vec_unit(tl_vec_add(edge->ends[0].ray, edge->ends[1].ray));
    const int64_t second = tl_vec_dot(tl_vec_sub(edge->ends[1].at, edge->ends[0].at), *way);
    return tl_max64(second, 0) + edge->length + edge->tip_blur + TL_ONE;
}

/// The glow of a wall with a face begins where the face ends.
TL_BULKY tl_vec tl_edge_glow_end(const tl_frame_edge *edge, int end)
{
    return (tl_vec){edge->ends[end].at.x, edge->ends[end].at.y - edge->face};
}

/// A quarter of a unit vector from a corner's ray into the wedge of an edge that glows, which runs
/// anticlockwise as its light sees it. At a hidden corner, the glow rises from 1 to 5 pixels inside the ray.
TL_BULKY tl_vec tl_edge_inward(const tl_frame_edge *edge, int end)
{
    return tl_vec_scale(tl_vec_right(edge->ends[end].ray), end ? TL_ONE / 4 : -TL_ONE / 4);
}

#endif
