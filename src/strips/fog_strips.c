// Fog as the paper's Gouraud strips (section 2.2): one for each row of its lattice.
#include "strips/convex.h"
#include "strips/ribbon.h"
#include "strips/shine.h"

// The sample before a place on one axis of the lattice, and the fraction of the way to the next.
static int32_t sample_before(int64_t from_origin, int64_t step, int32_t samples, tl_fix *fraction)
{
    const int32_t index = (int32_t)tl_clamp64(from_origin / step, 0, samples - 2);
    *fraction = (tl_fix)(tl_clamp64(from_origin - index * step, 0, step) * TL_ONE / step);
    return index;
}

static int32_t between(int32_t a, int32_t b, tl_fix fraction)
{
    return a + (int32_t)tl_mul64(b - a, fraction);
}

static tl_vertex vertex_at(const tl_ribbon *ribbon, const tl_frame_fog *fog, tl_vec at)
{
    tl_vec part;
    const int32_t column = sample_before(at.x - fog->origin.x, fog->step.x, fog->columns, &part.x);
    const int32_t row = sample_before(at.y - fog->origin.y, fog->step.y, fog->rows, &part.y);
    const tl_frame_fog_sample *upper = fog->samples + (ptrdiff_t)row * fog->columns + column;
    const tl_frame_fog_sample *lower = upper + fog->columns;
    const int64_t shade = between(between(upper[0].shade, upper[1].shade, part.x),
                                  between(lower[0].shade, lower[1].shade, part.x), part.y);
    int64_t cover = between(between(upper[0].cover, upper[1].cover, part.x),
                            between(lower[0].cover, lower[1].cover, part.x), part.y);
    const tl_rgb light =
        fog->lit && ribbon->frame->lit ? tl_shine_total(ribbon->frame, at) : (tl_rgb){TL_ONE, TL_ONE, TL_ONE};
    // 255 * 32,767 is white.
    const int64_t color[3] = {tl_mul64(shade * fog->color.r, light.r),
                              tl_mul64(shade * fog->color.g, light.g),
                              tl_mul64(shade * fog->color.b, light.b)};
    int64_t divisor = INT16_MAX;
    if (ribbon->desc.straight_alpha) {
        cover = tl_clamp64(tl_max64(tl_max64(color[0], color[1]), color[2]) / 255, cover, INT16_MAX);
        divisor = tl_max64(cover, 1);
    }
    uint8_t bytes[3];
    for (int c = 0; c < 3; c++) {
        bytes[c] = (uint8_t)tl_min64((color[c] + divisor / 2) / divisor, 255);
    }
    return (tl_vertex){at.x, at.y, bytes[0], bytes[1], bytes[2], (uint8_t)tl_round_shift(cover * 255, 15)};
}

static void add_point(tl_ribbon *ribbon, const tl_frame_fog *fog, tl_vec at)
{
    tl_ribbon_add(ribbon, tl_ribbon_has_room(ribbon) ? vertex_at(ribbon, fog, at) : (tl_vertex){0});
}

// The next line of the lattice, or the end of the box. The outer cells stretch to the box.
static tl_fix next_line(tl_fix from, int64_t origin, int64_t step, int32_t samples, int32_t end)
{
    const int64_t index = tl_max64(tl_floor_div(from - origin, step), 0) + 1;
    return index >= samples - 1 ? TL_FIX(end) : (tl_fix)tl_min64(origin + index * step, TL_COORD(end));
}

// False if a side of the fog cuts the cell.
static bool cut_cell(const tl_frame_fog *fog, tl_vec least, tl_vec most, tl_convex *cell)
{
    bool whole = true;
    tl_convex_set_box(cell, least, most);
    for (uint32_t i = 0; TL_WITH_SLANTED_FOG && i < fog->side_count; i++) {
        const tl_frame_fog_side *side = &fog->sides[i];
        const tl_vec outermost = {side->normal.x < 0 ? most.x : least.x,
                                  side->normal.y < 0 ? most.y : least.y};
        whole = whole && tl_vec_dot(outermost, side->normal) >= side->offset;
        tl_convex_cut(cell, side->normal, side->offset);
    }
    return whole;
}

static void add_row(tl_ribbon *ribbon, const tl_frame_fog *fog, tl_fix top, tl_fix bottom)
{
    bool running = false;
    for (tl_fix left = TL_FIX(fog->box.left), right = 0; left < TL_FIX(fog->box.right); left = right) {
        right = next_line(left, fog->origin.x, fog->step.x, fog->columns, fog->box.right);
        tl_convex cell;
        const bool whole = cut_cell(fog, (tl_vec){left, top}, (tl_vec){right, bottom}, &cell);
        if (!whole || !running) {
            tl_ribbon_break(ribbon);
        }
        for (int32_t i = whole && running ? 2 : 0; i < cell.count; i++) {
            add_point(ribbon, fog, tl_convex_zigzag(&cell, i));
        }
        running = whole;
    }
}

void tl_ribbon_add_fog(tl_ribbon *ribbon, const tl_frame_fog *fog)
{
    for (tl_fix top = TL_FIX(fog->box.top), bottom = 0; top < TL_FIX(fog->box.bottom); top = bottom) {
        bottom = next_line(top, fog->origin.y, fog->step.y, fog->rows, fog->box.bottom);
        add_row(ribbon, fog, top, bottom);
    }
}
