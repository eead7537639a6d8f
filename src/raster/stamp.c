// Reads a tile's images as they lie on the screen: flipped, turned or scaled.
#include "raster/stamp.h"

#include "frame/image.h"

// The address of the texel under pixel (x, y) of an unscaled tile, and the steps to the next pixel and row.
typedef struct walk {
    const uint8_t *first;
    ptrdiff_t across, down;
} walk;

static walk walk_from(const tl_frame_tile *placed, const tl_image *image, int32_t x, int32_t y)
{
    const tl_tile *tile = placed->tile;
    const bool diagonal = placed->flips & TL_FLIP_DIAGONAL;
    const ptrdiff_t steps[2] = {tl_format_bytes(image->format), tl_image_stride(image)};
    const int32_t sizes[2] = {tl_tile_width(tile), tl_tile_height(tile)};
    walk w = {tl_image_address(image, tile->x, tile->y), steps[diagonal], steps[!diagonal]};
    if (placed->flips & TL_FLIP_X) {
        w.first += w.across * (sizes[diagonal] - 1);
        w.across = -w.across;
    }
    if (placed->flips & TL_FLIP_Y) {
        w.first += w.down * (sizes[!diagonal] - 1);
        w.down = -w.down;
    }
    w.first += w.across * (x - placed->x) + w.down * (y - placed->y);
    return w;
}

// numerator / denominator with TL_FIELD_BITS of fraction, in two steps so that nothing overflows.
static int64_t ratio(int64_t numerator, int64_t denominator)
{
    const int64_t scaled = numerator * TL_ONE;
    const int64_t limit = (int64_t)1 << 30;
    return tl_clamp64(scaled / denominator, -limit, limit) * 256 + scaled % denominator * 256 / denominator;
}

// The texels along one of a quad's sides: `other` is its other side, and `area` their cross product.
static tl_field texel_field(tl_vec corner, tl_vec other, int64_t area, int32_t texels)
{
    const int64_t across = ratio((int64_t)other.y * texels, area);
    const int64_t down = ratio(-(int64_t)other.x * texels, area);
    const int32_t x = tl_floor_px(corner.x);
    const int32_t y = tl_floor_px(corner.y);
    const int64_t within =
        across * (TL_COORD(x) + TL_HALF - corner.x) + down * (TL_COORD(y) + TL_HALF - corner.y);
    return (tl_field){tl_round_shift(within, 16) - across * x - down * y, across, down};
}

static bool place_quad(tl_stamp *stamp)
{
    const tl_frame_quad *quad = stamp->run->quad;
    const tl_tile *tile = stamp->placed->tile;
    const int64_t area = tl_vec_cross(quad->across, quad->down) / TL_ONE;
    if (area == 0) {
        return false;
    }
    const int32_t width = tl_tile_width(tile);
    const int32_t height = tl_tile_height(tile);
    stamp->sampler = (tl_sampler){.area = {tile->x, tile->y, tile->x + width, tile->y + height},
                                  .s = texel_field(quad->corner, quad->down, area, width),
                                  .t = texel_field(quad->corner, quad->across, -area, height)};
    stamp->area = tl_rect_intersect(tl_rect_from_box(stamp->run->box), stamp->patch->area);
    return true;
}

bool tl_stamp_place(tl_stamp *stamp, const tl_frame_tile *placed)
{
    stamp->placed = placed;
    if (stamp->run->quad) {
        return place_quad(stamp);
    }
    const int32_t sizes[2] = {tl_tile_width(placed->tile), tl_tile_height(placed->tile)};
    const bool diagonal = placed->flips & TL_FLIP_DIAGONAL;
    stamp->area = tl_rect_intersect(
        (tl_rect){placed->x, placed->y, placed->x + sizes[diagonal], placed->y + sizes[!diagonal]},
        stamp->patch->area);
    return !tl_rect_is_empty(stamp->area);
}

tl_block tl_stamp_read(const tl_stamp *stamp, const tl_image *image, bool smooth, uint32_t *spare)
{
    const tl_rect area = stamp->area;
    const int32_t count = area.right - area.left;
    const ptrdiff_t stride = stamp->patch->raster->stride;
    if (!stamp->run->quad) {
        const walk w = walk_from(stamp->placed, image, area.left, area.top);
        if (image->format == TL_FORMAT_ARGB8888 && w.across == 4) {
            return (tl_block){w.first, w.down};
        }
        for (int32_t y = 0; y < area.bottom - area.top; y++) {
            tl_pixels_read(spare + y * stride, w.first + y * w.down, w.across, count, image->format,
                           image->palette);
        }
        return (tl_block){(const uint8_t *)spare, 4 * stride};
    }
    tl_sampler sampler = stamp->sampler;
    sampler.image = image;
    for (int32_t y = area.top; y < area.bottom; y++) {
        if (TL_WITH_SMOOTH && smooth) {
            tl_sample_smooth(stamp->patch->kernels, &sampler, area.left, y, count,
                             spare + (y - area.top) * stride);
        } else {
            tl_sample_nearest(&sampler, area.left, y, count, spare + (y - area.top) * stride);
        }
    }
    return (tl_block){(const uint8_t *)spare, 4 * stride};
}

// Where the art's own x and y point on the screen.
static void art_axes(const tl_stamp *s, tl_vec axes[2])
{
    if (s->run->quad) {
        axes[0] = tl_vec_unit(s->run->quad->across);
        axes[1] = tl_vec_unit(s->run->quad->down);
        return;
    }
    const uint8_t flips = s->placed->flips;
    const bool diagonal = flips & TL_FLIP_DIAGONAL;
    axes[diagonal] = (tl_vec){flips & TL_FLIP_X ? -TL_ONE : TL_ONE, 0};
    axes[!diagonal] = (tl_vec){0, flips & TL_FLIP_Y ? -TL_ONE : TL_ONE};
}

tl_block tl_stamp_read_normals(const tl_stamp *stamp, uint32_t *spare)
{
    const tl_block normals = tl_stamp_read(stamp, stamp->placed->tile->image->normals, false, spare);
    if (!stamp->run->quad && !stamp->placed->flips) {
        return normals;
    }
    tl_vec axes[2];
    art_axes(stamp, axes);
    // Green points up the screen, against y.
    const int16_t turn[4] = {(int16_t)(axes[0].x / 4), (int16_t)(-axes[1].x / 4), (int16_t)(-axes[0].y / 4),
                             (int16_t)(axes[1].y / 4)};
    const tl_blit_job job = {.to = {spare, stamp->patch->raster->stride},
                             .from = normals.first,
                             .from_stride = normals.stride,
                             .width = stamp->area.right - stamp->area.left,
                             .height = stamp->area.bottom - stamp->area.top};
    if (normals.first != (const uint8_t *)spare) {
        stamp->patch->kernels->copy(&job);
    }
    stamp->patch->kernels->turn(job.to, job.width, job.height, turn);
    return (tl_block){(const uint8_t *)spare, 4 * job.to.stride};
}
