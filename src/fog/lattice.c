// The visible part of an endless lattice of fog samples, whose place does not depend on the view.
#include "fog/lattice.h"

static tl_fog_span span_over(int32_t from, int32_t to, tl_coord anchor, tl_coord step)
{
    const int64_t first = tl_floor_div(TL_COORD(from) + TL_HALF - anchor, step);
    const int64_t last = tl_floor_div(TL_COORD(to) - TL_HALF - anchor, step) + 1;
    return (tl_fog_span){anchor, step, first, (int32_t)(last - first + 1)};
}

tl_fog_lattice tl_fog_lattice_over(tl_arena *arena, tl_rect box, tl_point anchor, tl_point step)
{
    tl_fog_lattice lattice = {span_over(box.left, box.right, anchor.x, step.x),
                              span_over(box.top, box.bottom, anchor.y, step.y), NULL};
    lattice.samples =
        TL_PUSH_HIGH(arena, tl_frame_fog_sample, (size_t)lattice.x.count * (size_t)lattice.y.count);
    return lattice;
}
