// Draws a frame's runs in coats: each stretch of runs that takes the same light is painted, then lit at once.
#include "raster/beam.h"
#include "raster/paint.h"

static bool same_surface(const tl_frame_surface *a, const tl_frame_surface *b)
{
    return a->coat == b->coat && a->mask == b->mask && a->owner == b->owner && a->upright == b->upright &&
           (!a->upright || a->foot == b->foot);
}

static bool is_floor(const tl_frame_surface *surface)
{
    return surface->mask == 1 && !surface->owner && !surface->upright;
}

// Paints runs from `first` for as long as they have one surface, and returns the next.
static uint32_t paint_coat(tl_coat *coat, const tl_frame_surface *surface, uint32_t first)
{
    const tl_frame *frame = coat->patch->frame;
    uint32_t i = first;
    for (; i < frame->run_count - frame->overlay_count &&
           (!surface || same_surface(&frame->runs[i].surface, surface));
         i++) {
        if (tl_patch_meets(coat->patch, frame->runs[i].box)) {
            tl_coat_paint(coat, &frame->runs[i]);
        }
    }
    return i;
}

// Lights a coat's cells, and returns the planes for those without normals.
static uint16_t *find_light(const tl_coat *coat, const tl_frame_surface *surface, bool floor_needed_later)
{
    tl_patch *patch = coat->patch;
    tl_raster *raster = patch->raster;
    tl_light_request plain = {*surface, coat->cells & ~coat->bumped, raster->surface_light, NULL};
    tl_light_request bumped = {*surface, coat->bumped, NULL, raster->surface_light};
    if (is_floor(surface) && patch->has_floor_light) {
        plain = (tl_light_request){.flat = raster->floor_light};
    } else if (floor_needed_later) {
        patch->has_floor_light = true;
        plain.flat = bumped.flat = raster->floor_light;
    }
    if (plain.cells) {
        tl_patch_light(patch, &plain);
    }
    if (TL_WITH_NORMAL_MAPS && bumped.cells) {
        tl_patch_light(patch, &bumped);
    }
    return plain.flat;
}

static void light_coat(const tl_coat *coat, const tl_frame_surface *surface, bool floor_needed_later)
{
    const tl_patch *patch = coat->patch;
    tl_raster *raster = patch->raster;
    uint16_t *flat = find_light(coat, surface, floor_needed_later);
    for (tl_cells rest = coat->cells; rest; rest &= rest - 1) {
        const int32_t cell = tl_first_cell(rest);
        const tl_cells bit = tl_cell_bit(cell);
        patch->kernels->shade(tl_pixel_cell(patch, coat->pixels, cell),
                              tl_light_cell(patch, coat->bumped & bit ? raster->surface_light : flat, cell),
                              coat->glowing & bit ? tl_pixel_cell(patch, raster->emissive, cell).first : NULL,
                              patch->thresholds, patch->rows);
    }
}

static void lay_on_canvas(const tl_coat *coat)
{
    const tl_patch *patch = coat->patch;
    for (tl_cells rest = coat->cells; rest; rest &= rest - 1) {
        const int32_t cell = tl_first_cell(rest);
        patch->kernels->blend(
            &(tl_blit_job){.to = tl_pixel_cell(patch, patch->raster->canvas, cell),
                           .from = (const uint8_t *)tl_pixel_cell(patch, coat->pixels, cell).first,
                           .from_stride = patch->raster->stride * 4,
                           .width = TL_CELL,
                           .height = patch->rows.count,
                           .tint = UINT32_MAX,
                           .premultiplied = true});
    }
}

static bool shows_lit_fog(const tl_patch *patch)
{
    for (uint32_t i = 0; i < patch->frame->fog_count; i++) {
        if (patch->frame->fogs[i].lit && tl_patch_meets(patch, patch->frame->fogs[i].box)) {
            return true;
        }
    }
    return false;
}

void tl_patch_draw_art(tl_patch *patch)
{
    const tl_frame *frame = patch->frame;
    const tl_coat bare = {.patch = patch, .pixels = patch->raster->canvas, .cells = patch->all};
    tl_coat coat = bare;
    if (!frame->lit) {
        paint_coat(&coat, NULL, 0);
        return;
    }
    // The first coat is the floor, background included, and needs no buffer of its own.
    const tl_frame_surface floor = {.mask = 1};
    coat.lit = true;
    uint32_t next = paint_coat(&coat, &floor, 0);
    light_coat(&coat, &floor, !coat.bumped || shows_lit_fog(patch));
    while (next < frame->run_count - frame->overlay_count) {
        const tl_frame_surface *surface = &frame->runs[next].surface;
        coat =
            surface->mask ? (tl_coat){.patch = patch, .pixels = patch->raster->overlay, .lit = true} : bare;
        next = paint_coat(&coat, surface, next);
        if (coat.lit && coat.cells) {
            light_coat(&coat, surface, false);
            lay_on_canvas(&coat);
        }
    }
}

void tl_patch_draw_overlay(tl_patch *patch)
{
    const tl_frame *frame = patch->frame;
    tl_coat coat = {.patch = patch, .pixels = patch->raster->canvas, .cells = patch->all};
    for (uint32_t i = frame->run_count - frame->overlay_count; i < frame->run_count; i++) {
        if (tl_patch_meets(patch, frame->runs[i].box)) {
            tl_coat_paint(&coat, &frame->runs[i]);
        }
    }
}
