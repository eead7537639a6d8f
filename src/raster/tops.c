// Marks which pixels of a patch show the top of a wall, or a face.
#include "raster/patch.h"

// A bit for each pixel of a row.
typedef struct row_mask {
    uint16_t cells[TL_PATCH_CELLS];
} row_mask;

// The first pixel whose centre is at or after a coordinate.
static int32_t first_pixel(int64_t coordinate)
{
    return tl_ceil_px(coordinate - TL_HALF);
}

static void toggle_from(const tl_patch *patch, row_mask *mask, tl_cells cells, int32_t x)
{
    for (tl_cells rest = cells; rest; rest &= rest - 1) {
        const int32_t cell = tl_first_cell(rest);
        mask->cells[cell] ^= (uint16_t)(0xFFFFU << tl_clamp(x - patch->left - cell * TL_CELL, 0, TL_CELL));
    }
}

// Clears the pixels of the first and last cells that are outside a box.
static void trim(const tl_patch *patch, row_mask *mask, tl_cells cells, tl_frame_box box)
{
    if (cells) {
        const int32_t first = tl_first_cell(cells);
        const int32_t last = tl_bit_length(cells) - 1;
        mask->cells[first] &=
            (uint16_t)(0xFFFFU << tl_clamp(box.left - patch->left - first * TL_CELL, 0, TL_CELL));
        mask->cells[last] &=
            (uint16_t) ~(0xFFFFU << tl_clamp(box.right - patch->left - last * TL_CELL, 0, TL_CELL));
    }
}

static void mark(tl_patch *patch, const row_mask *mask, tl_cells cells, tl_rows rows, int16_t value)
{
    for (tl_cells rest = cells; rest; rest &= rest - 1) {
        const int32_t cell = tl_first_cell(rest);
        const tl_cells bit = tl_cell_bit(cell);
        if (!mask->cells[cell]) {
            continue;
        }
        if (!((patch->topped | patch->faced) & bit)) {
            tl_plane_fill(patch, (uint16_t *)patch->raster->top, cell, 0);
            patch->lowest_top[cell] = 0;
        }
        int16_t *top = patch->raster->top + tl_plane_offset(patch, cell);
        patch->kernels->raise(top + (ptrdiff_t)(rows.first - patch->rows.first) * TL_CELL, mask->cells[cell],
                              value, rows.count);
        const bool whole = mask->cells[cell] == UINT16_MAX && rows.count == patch->rows.count;
        if (value < 0) {
            patch->faced |= bit;
            patch->all_face |= whole ? bit : 0;
        } else {
            patch->topped |= bit;
            patch->lowest_top[cell] = (int16_t)tl_max(patch->lowest_top[cell], whole ? value : 0);
        }
    }
}

// Finds the pixels of row y inside a polygon, and returns the next row in which they may differ.
static int32_t scan(const tl_patch *patch, const tl_vec *points, uint32_t count, tl_cells cells, int32_t y,
                    row_mask *mask)
{
    int32_t next = INT32_MAX;
    for (uint32_t i = 0; i < count; i++) {
        tl_vec a = points[i];
        tl_vec b = points[i + 1 < count ? i + 1 : 0];
        if (a.y > b.y) {
            a = b;
            b = points[i];
        }
        const int32_t top = first_pixel(a.y);
        const int32_t bottom = first_pixel(b.y);
        if (y < top || y >= bottom) {
            next = y < top ? tl_min(next, top) : next;
        } else if (a.x == b.x) {
            toggle_from(patch, mask, cells, first_pixel(a.x));
            next = tl_min(next, bottom);
        } else {
            const int64_t down = TL_COORD(y) + TL_HALF - a.y;
            toggle_from(patch, mask, cells,
                        first_pixel(a.x + ((int64_t)b.x - a.x) * down / ((int64_t)b.y - a.y)));
            next = y + 1;
        }
    }
    return next;
}

static void mark_polygon(tl_patch *patch, const tl_vec *points, uint32_t count, tl_frame_box box,
                         int16_t value)
{
    const tl_cells cells = tl_patch_columns(patch, box.left, box.right);
    const int32_t bottom = tl_min(box.bottom, patch->area.bottom);
    for (int32_t y = tl_max(box.top, patch->area.top); y < bottom;) {
        row_mask mask = {{0}};
        const int32_t next = tl_min(scan(patch, points, count, cells, y, &mask), bottom);
        trim(patch, &mask, cells, box);
        mark(patch, &mask, cells, tl_patch_rows(patch, y, next), value);
        y = next;
    }
}

void tl_patch_find_tops(tl_patch *patch)
{
    if (!TL_WITH_WALLS || patch->has_tops) {
        return;
    }
    patch->has_tops = true;
    const tl_frame *frame = patch->frame;
    for (uint32_t i = 0; i < frame->top_count; i++) {
        const tl_frame_top *top = &frame->tops[i];
        if (tl_patch_meets(patch, top->box)) {
            mark_polygon(patch, top->points, top->count, top->box, tl_top_level(top->height));
        }
    }
    for (uint32_t i = 0; i < frame->face_count && i < INT16_MAX; i++) {
        const tl_frame_face *face = &frame->faces[i];
        if (tl_patch_meets(patch, face->box)) {
            const tl_vec corners[4] = {face->left,
                                       face->right,
                                       {face->right.x, face->right.y - face->height},
                                       {face->left.x, face->left.y - face->height}};
            mark_polygon(patch, corners, 4, face->box, (int16_t)(-1 - (int32_t)i));
        }
    }
}
