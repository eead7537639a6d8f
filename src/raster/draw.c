// Cuts a band into patches, and takes each from its background to the target.
#include "frame/image.h"
#include "raster/patch.h"

#define FIVE_TIMES(a, b, c, d)                                                                               \
    {                                                                                                        \
        a, b, c, d, a, b, c, d, a, b, c, d, a, b, c, d, a, b, c, d                                           \
    }

static const tl_thresholds nearest = {{FIVE_TIMES(128, 128, 128, 128), FIVE_TIMES(128, 128, 128, 128),
                                       FIVE_TIMES(128, 128, 128, 128), FIVE_TIMES(128, 128, 128, 128)},
                                      true};

// Bayer's matrix. It is tied to the world and not the screen, so that it does not crawl as the view moves.
static const tl_thresholds dithered = {{FIVE_TIMES(8, 136, 40, 168), FIVE_TIMES(200, 72, 232, 104),
                                        FIVE_TIMES(56, 184, 24, 152), FIVE_TIMES(248, 120, 216, 88)},
                                       false};

void tl_patch_clear(const tl_patch *patch, uint32_t *buffer, tl_cells cells, uint32_t pixel)
{
    for (tl_cells rest = cells; rest; rest &= rest - 1) {
        patch->kernels->clear(tl_pixel_cell(patch, buffer, tl_first_cell(rest)), pixel, patch->rows.count);
    }
}

static uint8_t *target_address(const tl_target *target, int32_t x, int32_t y)
{
    return (uint8_t *)target->pixels + (y - target->top) * target->stride +
           (ptrdiff_t)x * tl_format_bytes(target->format);
}

static void read_target(const tl_patch *patch, const tl_target *target)
{
    const tl_rect area = patch->area;
    tl_blit_job job = {.to = tl_pixel_at(patch, patch->raster->canvas, area.left, area.top),
                       .from = target_address(target, area.left, area.top),
                       .from_stride = target->stride,
                       .width = area.right - area.left,
                       .height = area.bottom - area.top};
    if (target->format != TL_FORMAT_ARGB8888) {
        for (int32_t y = 0; y < job.height; y++) {
            tl_pixels_read(job.to.first + y * job.to.stride, job.from + y * job.from_stride,
                           tl_format_bytes(target->format), job.width, target->format, NULL);
        }
        job.from = (const uint8_t *)job.to.first;
        job.from_stride = job.to.stride * 4;
    }
    patch->kernels->copy(&job);
}

static void draw_picture(tl_patch *patch, const tl_target *target)
{
    const tl_frame *frame = patch->frame;
    if (!frame->covered && target->output == TL_OUTPUT_OVER) {
        read_target(patch, target);
    } else if (!frame->covered) {
        const tl_color c = frame->background;
        tl_patch_clear(patch, patch->raster->canvas, patch->all,
                       0xFF000000 | (uint32_t)(c.r << 16 | c.g << 8 | c.b));
    }
    tl_patch_draw_art(patch);
    tl_patch_draw_fog(patch);
    tl_patch_draw_overlay(patch);
}

// A light map is the picture of a bare floor, of the colour that stands for 1, under fog that is black.
static void draw_light_map(tl_patch *patch, uint32_t one)
{
    const tl_frame *frame = patch->frame;
    tl_frame bare = *frame;
    bare.run_count = bare.overlay_count = 0;
    patch->frame = &bare;
    tl_patch_clear(patch, patch->raster->canvas, patch->all, one);
    tl_patch_draw_art(patch);
    for (uint32_t i = 0; i < frame->fog_count; i++) {
        tl_frame_fog black = frame->fogs[i];
        black.color = (tl_color){0, 0, 0};
        black.lit = false;
        bare.fogs = &black;
        bare.fog_count = 1;
        tl_patch_draw_fog(patch);
    }
    patch->frame = frame;
}

static void draw_patch(tl_patch *patch, const tl_target *target, const tl_thresholds *last_rounding)
{
    const tl_rect area = patch->area;
    if (target->output == TL_OUTPUT_FOG_MAP) {
        tl_patch_clear(patch, patch->raster->canvas, patch->all, 0xFF000000);
        tl_patch_draw_fog(patch);
    } else if (target->output == TL_OUTPUT_LIGHT_MAP || target->output == TL_OUTPUT_LIGHT_MAP_2X) {
        draw_light_map(patch, target->output == TL_OUTPUT_LIGHT_MAP ? 0xFFFFFFFF : 0xFF808080);
    } else {
        draw_picture(patch, target);
    }
    patch->kernels->write(
        &(tl_write_job){.to = target_address(target, area.left, area.top),
                        .to_stride = target->stride,
                        .format = target->format,
                        .from = tl_pixel_at(patch, patch->raster->canvas, area.left, area.top),
                        .width = area.right - area.left,
                        .height = area.bottom - area.top,
                        .thresholds = last_rounding,
                        .column = area.left - patch->left,
                        .row = patch->rows.first});
}

static uint16_t ambient_level(tl_fix amount)
{
    return (uint16_t)tl_round_shift(tl_clamp(amount, 0, 2 * TL_ONE), 16 - TL_LIGHT_BITS);
}

static void draw_band(tl_raster *raster, const tl_frame *frame, const tl_target *target)
{
    // Only the last rounding is dithered: to 16 bits if there is one, else from light to 8 bits a colour.
    const bool narrow = tl_format_bytes(target->format) == 2;
    const bool dither = frame->dither == TL_DITHER_ON || (frame->dither == TL_DITHER_AUTO && narrow);
    const tl_patch common = {.raster = raster,
                             .kernels = raster->kernels,
                             .frame = frame,
                             .thresholds = dither && !narrow ? &dithered : &nearest,
                             .ambient = {ambient_level(frame->ambient.r), ambient_level(frame->ambient.g),
                                         ambient_level(frame->ambient.b)}};
    const int32_t end = target->top + target->rows;
    for (int32_t top = target->top, bottom = 0; top < end; top = bottom) {
        const int32_t first = (frame->y + top) & (TL_CELL - 1);
        bottom = tl_min(top + tl_min(raster->rows, TL_CELL - first), end);
        for (int32_t left = -(frame->x & (TL_CELL - 1)); left < frame->width;
             left += raster->cells * TL_CELL) {
            tl_patch patch = common;
            patch.left = left;
            patch.area =
                (tl_rect){tl_max(left, 0), top, tl_min(left + raster->cells * TL_CELL, frame->width), bottom};
            patch.rows = (tl_rows){(int16_t)first, (int16_t)(bottom - top)};
            patch.cell_count = (patch.area.right - left + TL_CELL - 1) / TL_CELL;
            patch.all = tl_patch_columns(&patch, left, patch.area.right);
            draw_patch(&patch, target, dither ? &dithered : &nearest);
        }
    }
}

// Fills in the target's defaults, and returns what is wrong with it, or NULL.
static const char *complete(tl_target *target, const tl_frame *frame)
{
    if (!frame || frame->width <= 0) {
        return "the frame is empty: tl_frame_build has not filled it";
    }
    if (!target->pixels) {
        return "tl_target.pixels is NULL";
    }
    if ((unsigned)target->format > TL_FORMAT_RGB565_SWAPPED) {
        return "tl_target.format must be a format of 16 or 32 bits";
    }
    if ((unsigned)target->output > TL_OUTPUT_FOG_MAP) {
        return "tl_target.output is not a tl_output";
    }
    if (target->top < 0 || target->top >= frame->height) {
        return "tl_target.top must be a row of the frame";
    }
    if (target->rows < 0 || target->rows > frame->height - target->top) {
        return "tl_target.rows must be from 0 to the rows that the frame has left";
    }
    const ptrdiff_t row = (ptrdiff_t)frame->width * tl_format_bytes(target->format);
    if (target->stride && target->stride < row && target->stride > -row) {
        return "tl_target.stride is less than the bytes in a row";
    }
    target->stride = target->stride ? target->stride : row;
    target->rows = target->rows ? target->rows : frame->height - target->top;
    return NULL;
}

tl_status tl_raster_draw(tl_raster *raster, const tl_frame *frame, const tl_target *target)
{
    if (!raster) {
        return TL_ERROR_INVALID;
    }
    tl_target band = target ? *target : (tl_target){0};
    const char *fault = complete(&band, frame);
    if (fault) {
        raster->error = fault;
        return TL_ERROR_INVALID;
    }
    draw_band(raster, frame, &band);
    return TL_OK;
}
