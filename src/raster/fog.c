// Draws fog: each stretch of rows between two of its lattice's rows is spread across the patch, then blended.
#include <string.h>

#include "raster/beam.h"

enum {
    PIECES = 16
};

// One axis of a lattice, walked a span at a time. A span's pixels lie between the same two samples.
typedef struct lattice_axis {
    int64_t origin, step;
    int64_t inverse;  // 2^48 / step
    int16_t fraction; // of a step, for a pixel
    int32_t last;     // the last sample that starts a span
} lattice_axis;

typedef struct span {
    int32_t index, end;
    int16_t start, step; // the fraction at its first pixel in the cell, and the next pixel's more
    int32_t skipped;     // how far the pixel that was asked for is past that one
} span;

static lattice_axis axis_of(int64_t origin, int64_t step, int32_t samples)
{
    const int64_t inverse = ((int64_t)1 << 48) / step;
    return (lattice_axis){origin, step, inverse, (int16_t)tl_min64(inverse >> 17, TL_FRACTION), samples - 2};
}

static int32_t index_at(const lattice_axis *axis, int32_t pixel)
{
    return (int32_t)tl_clamp64((TL_COORD(pixel) + TL_HALF - axis->origin) / axis->step, 0, axis->last);
}

// The span that holds `pixel`, at or after sample `index`, cut to the cell that begins at `cell`. Its
// fractions count from its own first pixel in the cell, wherever the patch begins.
static inline span span_at(const lattice_axis *axis, int32_t index, int32_t pixel, int32_t cell)
{
    int64_t begin = axis->origin + index * axis->step - TL_HALF;
    for (; index < axis->last && begin + axis->step <= TL_COORD(pixel); index++) {
        begin += axis->step;
    }
    const int32_t first = (int32_t)tl_clamp64((begin + TL_ONE - 1) >> 16, cell, pixel);
    const int32_t end =
        (int32_t)tl_clamp64((begin + axis->step + TL_ONE - 1) >> 16, pixel + 1, cell + TL_CELL);
    const int64_t start = (TL_COORD(first) - begin) * axis->inverse >> 33;
    return (span){index, end, (int16_t)tl_clamp64(start, 0, TL_FRACTION), axis->fraction, pixel - first};
}

static void clear_lines(const tl_fog_lines *lines, int32_t from, int32_t to)
{
    for (int i = 0; i < 2 && from < to; i++) {
        memset(lines->cover[i] + from, 0, sizeof(int16_t) * (size_t)(to - from));
        memset(lines->shade[i] + from, 0, sizeof(int16_t) * (size_t)(to - from));
    }
}

static void spread_lines(const tl_patch *patch, const tl_frame_fog *fog, const lattice_axis *across,
                         int32_t row, tl_rect area)
{
    const tl_fog_lines *lines = &patch->raster->fog_lines;
    const tl_frame_fog_sample *upper = fog->samples + (ptrdiff_t)row * fog->columns;
    span s = {.index = index_at(across, area.left), .end = area.left};
    while (s.end < area.right) {
        tl_fog_piece pieces[PIECES];
        int32_t count = 0;
        for (; count < PIECES && s.end < area.right; count++) {
            const int32_t column = s.end - patch->left;
            s = span_at(across, s.index, s.end, patch->left + (column & -TL_CELL));
            pieces[count] = (tl_fog_piece){
                {upper + s.index, upper + fog->columns + s.index}, column - s.skipped, s.start, s.step};
        }
        patch->kernels->spread(pieces, count, lines);
    }
    const int32_t left = area.left - patch->left;
    const int32_t right = area.right - patch->left;
    clear_lines(lines, left / TL_CELL * TL_CELL, left);
    clear_lines(lines, right, (right + TL_CELL - 1) / TL_CELL * TL_CELL);
}

// False if the whole cell is inside every side.
static bool find_sides(const tl_patch *patch, const tl_frame_fog *fog, int32_t cell, tl_ramp sides[4])
{
    const tl_sheet floor = {0};
    bool cut = false;
    for (uint32_t i = 0; i < 4; i++) {
        sides[i] = (tl_ramp){.center = TL_EDGE_ONE};
        if (i < fog->side_count) {
            tl_plane inside =
                tl_plane_along(fog->sides[i].normal, ((int64_t)TL_HALF - fog->sides[i].offset) * 256);
            tl_field field = tl_field_in(tl_field_of(patch, &floor, inside, (tl_vec){0, 0}), cell);
            sides[i] = tl_ramp_of(field, TL_EDGE_BITS);
            cut |= tl_field_least(field) < TL_FIELD_ONE;
        }
    }
    return cut;
}

static void blend_rows(tl_patch *patch, const tl_frame_fog *fog, tl_rect area, span down, uint16_t *light)
{
    const tl_rows rows = tl_patch_rows(patch, area.top, area.bottom);
    const tl_cells cells = tl_patch_columns(patch, area.left, area.right);
    const int32_t end = tl_bit_length(cells);
    const tl_fog_lines *lines = &patch->raster->fog_lines;
    tl_fog_job job = {.start = down.start,
                      .step = down.step,
                      .skipped = down.skipped,
                      .color = {(uint16_t)(fog->color.r << 8), (uint16_t)(fog->color.g << 8),
                                (uint16_t)(fog->color.b << 8)},
                      .thresholds = patch->thresholds};
    for (int32_t cell = tl_first_cell(cells); cell < end; cell++) {
        const int32_t x = cell * TL_CELL;
        tl_ramp sides[4];
        job.sides =
            TL_WITH_SLANTED_FOG && fog->side_count && find_sides(patch, fog, cell, sides) ? sides : NULL;
        job.lines = (tl_fog_lines){{lines->cover[0] + x, lines->cover[1] + x},
                                   {lines->shade[0] + x, lines->shade[1] + x}};
        if (light) {
            job.light = tl_light_cell(patch, light, cell) +
                        (ptrdiff_t)(rows.first - patch->rows.first) * TL_LIGHT_ROW;
        }
        const tl_pixels pixels = tl_pixel_at(patch, patch->raster->canvas, patch->left + x, area.top);
        if (!light && !fog->side_count && patch->thresholds->even) {
            patch->kernels->haze(&job, pixels, end - cell, rows.count);
            return;
        }
        patch->kernels->fog(&job, pixels, rows);
    }
}

static void draw_fog(tl_patch *patch, const tl_frame_fog *fog)
{
    const tl_rect area = tl_rect_intersect(patch->area, tl_rect_from_box(fog->box));
    const lattice_axis across = axis_of(fog->origin.x, fog->step.x, fog->columns);
    const lattice_axis down = axis_of(fog->origin.y, fog->step.y, fog->rows);
    uint16_t *light = fog->lit && patch->frame->lit ? tl_patch_floor_light(patch) : NULL;
    span s = {.index = index_at(&down, area.top), .end = area.top};
    while (s.end < area.bottom) {
        const int32_t top = s.end;
        s = span_at(&down, s.index, top, patch->area.top - patch->rows.first);
        const tl_rect part = {area.left, top, area.right, tl_min(s.end, area.bottom)};
        spread_lines(patch, fog, &across, s.index, part);
        blend_rows(patch, fog, part, s, light);
    }
}

void tl_patch_draw_fog(tl_patch *patch)
{
    for (uint32_t i = 0; i < patch->frame->fog_count; i++) {
        if (tl_patch_meets(patch, patch->frame->fogs[i].box)) {
            draw_fog(patch, &patch->frame->fogs[i]);
        }
    }
}
