// Puts a run's tiles into a patch's buffers: their colours, their normals and their emissive colours.
#include "raster/paint.h"

#include "frame/image.h"
#include "raster/stamp.h"

// A stamp, and the art that it has read.
typedef struct painting {
    tl_coat *coat;
    const tl_stamp *stamp;
    tl_cells cells;
    tl_block art;
    bool solid; // it replaces what is beneath it
} painting;

static tl_blit_job blit_to(const painting *p, uint32_t *buffer, tl_block from)
{
    const tl_rect area = p->stamp->area;
    return (tl_blit_job){.to = tl_pixel_at(p->coat->patch, buffer, area.left, area.top),
                         .from = from.first,
                         .from_stride = from.stride,
                         .width = area.right - area.left,
                         .height = area.bottom - area.top,
                         .tint = p->stamp->run->tint};
}

// Starts the cells of a buffer that a stamp is the first to reach.
static void start_cells(const painting *p, uint32_t *buffer, tl_cells *started, uint32_t pixel)
{
    if (p->cells & ~*started) {
        tl_patch_clear(p->coat->patch, buffer, p->cells & ~*started, pixel);
        *started |= p->cells;
    }
}

// Every row of the block is the same one.
static tl_block plain_block(const painting *p, uint32_t pixel)
{
    uint32_t *row = p->coat->patch->raster->stamps[1];
    for (int32_t x = 0; x < p->stamp->area.right - p->stamp->area.left; x += TL_CELL) {
        p->coat->patch->kernels->clear((tl_pixels){row + x, 0}, pixel, 1);
    }
    return (tl_block){(const uint8_t *)row, 0};
}

static void paint_normals(const painting *p)
{
    const tl_patch *patch = p->coat->patch;
    start_cells(p, patch->raster->normals, &p->coat->bumped, TL_FLAT_NORMAL);
    const tl_block normals = p->stamp->placed->tile->image->normals
                                 ? tl_stamp_read_normals(p->stamp, patch->raster->stamps[1])
                                 : plain_block(p, TL_FLAT_NORMAL);
    tl_blit_job job = blit_to(p, patch->raster->normals, normals);
    job.tint |= 0xFFFFFF;
    job.cover = p->art.first;
    job.cover_stride = p->art.stride;
    (p->solid ? patch->kernels->copy : patch->kernels->blend)(&job);
}

// Art hides the emissive colours beneath it with its own: those of its emissive image, and itself if it has
// emission.
static void paint_emissive(const painting *p)
{
    const tl_patch *patch = p->coat->patch;
    const tl_tile *tile = p->stamp->placed->tile;
    const bool smooth = tl_stamp_is_smooth(p->stamp);
    start_cells(p, patch->raster->emissive, &p->coat->glowing, 0);
    const tl_block own = tl_tile_emissive(tile) ? tl_stamp_read(p->stamp, tile->image->emissive, smooth,
                                                                patch->raster->stamps[1])
                                                : plain_block(p, 0);
    tl_blit_job job = blit_to(p, patch->raster->emissive, own);
    job.premultiplied = smooth;
    job.cover = p->art.first;
    job.cover_stride = p->art.stride;
    job.glows = true;
    job.emission = tile->emission;
    patch->kernels->blend(&job);
}

static void paint_stamp(tl_coat *coat, const tl_stamp *stamp)
{
    const tl_patch *patch = coat->patch;
    const tl_tile *tile = stamp->placed->tile;
    const bool smooth = tl_stamp_is_smooth(stamp);
    const painting p = {coat, stamp, tl_patch_columns(patch, stamp->area.left, stamp->area.right),
                        tl_stamp_read(stamp, tile->image, smooth, patch->raster->stamps[0]),
                        !stamp->run->quad && stamp->run->tint == UINT32_MAX &&
                            (tile->opaque || tl_format_bytes(tile->image->format) == 2)};
    start_cells(&p, coat->pixels, &coat->cells, 0);
    tl_blit_job job = blit_to(&p, coat->pixels, p.art);
    job.premultiplied = smooth;
    (p.solid ? patch->kernels->copy : patch->kernels->blend)(&job);
    if (TL_WITH_NORMAL_MAPS && coat->lit && (tile->image->normals || (coat->bumped & p.cells))) {
        paint_normals(&p);
    }
    if (TL_WITH_EMISSION && coat->lit &&
        (tl_tile_emissive(tile) || tile->emission || (coat->glowing & p.cells))) {
        paint_emissive(&p);
    }
}

void tl_coat_paint(tl_coat *coat, const tl_frame_run *run)
{
    tl_stamp stamp;
    stamp.patch = coat->patch;
    stamp.run = run;
    for (uint32_t i = 0; i < run->tile_count; i++) {
        if ((run->quad || run->tiles[i].x < coat->patch->area.right) &&
            tl_stamp_place(&stamp, &run->tiles[i])) {
            paint_stamp(coat, &stamp);
        }
    }
}
