// A renderer's memory, and the patch of the picture that it is drawing: a row of cells that stays in cache.
// Every pixel is a function of its place in the world alone, so patches and bands may fall anywhere.
#ifndef TL_RASTER_PATCH_H
#define TL_RASTER_PATCH_H

#include "frame/builder.h"
#include "raster/cache.h"

enum {
    TL_PATCH_CELLS = 32
};

/// A bit for each cell of a patch.
typedef uint32_t tl_cells;

/// Pixel buffers have `stride` pixels a row. Planes hold one cell after another, `plane_size` values each.
struct tl_raster {
    const tl_kernel_table *kernels;
    int32_t cells, rows;
    ptrdiff_t stride, plane_size;
    uint32_t *canvas;
    uint32_t *overlay; ///< art that takes another light than the floor's, until it goes on the canvas
    uint32_t *normals, *emissive;
    uint32_t *stamps[2]; ///< for art on its way to a buffer
    uint32_t *cookie;    ///< one cell
    uint16_t *floor_light, *surface_light;
    uint16_t *visibility, *glow;
    uint16_t *spare; ///< one cell
    int16_t *top;    ///< a wall's height in quarter pixels, 0 for the floor, or -1 - the index of a face
    tl_fog_lines fog_lines;
    tl_cache cache;
    const char *error;
    tl_allocator allocator; ///< zero for a renderer in the caller's block
    void *block;
};

typedef struct tl_patch {
    tl_raster *raster;
    const tl_kernel_table *kernels;
    const tl_frame *frame;
    const tl_thresholds *thresholds;
    int32_t left; ///< the view's x at the first cell, which may be before the view
    tl_rect area; ///< the pixels to draw; `area.top` is the buffers' first row
    tl_rows rows;
    int32_t cell_count;
    tl_cells all;
    uint16_t ambient[3];

    bool has_floor_light;
    bool has_tops;          ///< the rest is known
    tl_cells topped, faced; ///< cells that hold some wall top, or some face; `top` is set in these
    tl_cells all_face;      ///< cells that hold nothing else
    int16_t lowest_top[TL_PATCH_CELLS]; ///< a height that the whole cell reaches
} tl_patch;

static inline tl_cells tl_cell_bit(int32_t cell)
{
    return (tl_cells)1 << (cell & (TL_PATCH_CELLS - 1));
}

/// The first of some cells. Loop with `for (tl_cells rest = cells; rest; rest &= rest - 1)`.
TL_BULKY int32_t tl_first_cell(tl_cells cells)
{
    return tl_bit_length(cells & (0 - cells)) - 1;
}

/// The cells that hold the view's columns from `left` up to `right`.
TL_BULKY tl_cells tl_patch_columns(const tl_patch *patch, int32_t left, int32_t right)
{
    left = tl_max(left - patch->left, 0);
    right = tl_min(right - patch->left, patch->cell_count * TL_CELL);
    if (left >= right) {
        return 0;
    }
    return (UINT32_MAX >> (TL_PATCH_CELLS - 1 - (right - 1) / TL_CELL)) & (UINT32_MAX << (left / TL_CELL));
}

TL_BULKY bool tl_patch_meets(const tl_patch *patch, tl_frame_box box)
{
    return tl_rect_overlaps(patch->area, tl_rect_from_box(box));
}

/// The part of the patch's rows that lies from `top` up to `bottom`. Its count may be zero or less.
TL_BULKY tl_rows tl_patch_rows(const tl_patch *patch, int32_t top, int32_t bottom)
{
    top = tl_clamp(top, patch->area.top, patch->area.bottom);
    bottom = tl_clamp(bottom, patch->area.top, patch->area.bottom);
    return (tl_rows){(int16_t)(patch->rows.first + top - patch->area.top), (int16_t)(bottom - top)};
}

/// Where a cell's values begin in a plane.
static inline ptrdiff_t tl_plane_offset(const tl_patch *patch, int32_t cell)
{
    return cell * patch->raster->plane_size;
}

static inline uint16_t *tl_light_cell(const tl_patch *patch, uint16_t *light, int32_t cell)
{
    return light + 3 * tl_plane_offset(patch, cell);
}

static inline tl_pixels tl_pixel_cell(const tl_patch *patch, uint32_t *buffer, int32_t cell)
{
    return (tl_pixels){buffer + (ptrdiff_t)cell * TL_CELL, patch->raster->stride};
}

/// The view's pixel (x, y) in a buffer.
TL_BULKY tl_pixels tl_pixel_at(const tl_patch *patch, uint32_t *buffer, int32_t x, int32_t y)
{
    const ptrdiff_t stride = patch->raster->stride;
    return (tl_pixels){buffer + (y - patch->area.top) * stride + (x - patch->left), stride};
}

/// Sets the rows of some cells of a pixel buffer.
void tl_patch_clear(const tl_patch *patch, uint32_t *buffer, tl_cells cells, uint32_t pixel);

/// Sets the rows of one cell of a plane.
TL_BULKY void tl_plane_fill(const tl_patch *patch, uint16_t *plane, int32_t cell, uint16_t value)
{
    patch->kernels->fill(plane + tl_plane_offset(patch, cell), patch->rows.count * TL_CELL, value);
}

/// Draws the frame's runs, lit, over the canvas.
void tl_patch_draw_art(tl_patch *patch);

/// Draws the frame's fogs over the canvas.
void tl_patch_draw_fog(tl_patch *patch);

/// Draws the runs that go over the fog.
void tl_patch_draw_overlay(tl_patch *patch);

/// Works out the top plane and what the patch knows of it, once.
void tl_patch_find_tops(tl_patch *patch);

TL_BULKY tl_fix tl_face_slope(const tl_frame_face *face)
{
    const int64_t drop = (int64_t)face->right.y - face->left.y;
    return drop ? (tl_fix)(drop * TL_ONE / ((int64_t)face->right.x - face->left.x)) : 0;
}

/// A wall's height as the `top` plane holds it.
TL_BULKY int16_t tl_top_level(tl_fix height)
{
    return (int16_t)tl_clamp(height / (TL_ONE / 4), 1, INT16_MAX);
}

#endif
