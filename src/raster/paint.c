// Puts a run's tiles into a patch's buffers: their colours, their normals and their emissive colours.
#include "raster/paint.h"

#include "frame/image.h"
#include "raster/sample.h"

#define ALPHA 0xFF000000U

// One tile, cut to the patch.
typedef struct stamp {
    tl_coat *coat;
    const tl_frame_run *run;
    const tl_frame_tile *placed;
    tl_rect area;
    tl_sampler sampler; // for a quad; pixel (0, 0) is the view's
} stamp;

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

static bool is_smooth(const stamp *s)
{
    return s->run->quad && s->run->quad->smooth;
}

// One row of the tile from one of its images. It is premultiplied if `smooth`.
static void read_row(const stamp *s, const tl_image *image, int32_t y, bool smooth, uint32_t *out)
{
    const int32_t count = s->area.right - s->area.left;
    if (!s->run->quad) {
        const walk w = walk_from(s->placed, image, s->area.left, y);
        tl_pixels_read(out, w.first, w.across, count, image->format, image->palette);
        return;
    }
    tl_sampler sampler = s->sampler;
    sampler.image = image;
    if (smooth) {
        tl_sample_smooth(s->coat->patch->kernels, &sampler, s->area.left, y, count, out);
    } else {
        tl_sample_nearest(&sampler, s->area.left, y, count, out);
    }
}

static tl_blit_job blit_to(const stamp *s, uint32_t *buffer, int32_t y)
{
    return (tl_blit_job){.to = tl_pixel_at(s->coat->patch, buffer, s->area.left, y),
                         .width = s->area.right - s->area.left,
                         .height = 1,
                         .tint = s->run->tint};
}

static void blend_row(const stamp *s, uint32_t *buffer, int32_t y, const uint32_t *row, uint32_t tint,
                      bool premultiplied)
{
    tl_blit_job job = blit_to(s, buffer, y);
    job.from = (const uint8_t *)row;
    job.tint = tint;
    job.premultiplied = premultiplied;
    s->coat->patch->kernels->blend(&job);
}

static bool is_solid(const stamp *s)
{
    const tl_tile *tile = s->placed->tile;
    return !s->run->quad && s->run->tint == UINT32_MAX &&
           (tile->opaque || tl_format_bytes(tile->image->format) == 2);
}

// The common case, which needs no row buffer.
static bool paint_directly(const stamp *s, const tl_image *image, uint32_t *buffer)
{
    const bool solid = is_solid(s);
    if (s->run->quad) {
        return false;
    }
    const walk w = walk_from(s->placed, image, s->area.left, s->area.top);
    tl_blit_job job = blit_to(s, buffer, s->area.top);
    job.height = s->area.bottom - s->area.top;
    if (image->format == TL_FORMAT_ARGB8888 && w.across == 4) {
        job.from = w.first;
        job.from_stride = w.down;
        (solid ? s->coat->patch->kernels->copy : s->coat->patch->kernels->blend)(&job);
        return true;
    }
    for (int32_t y = 0; y < job.height && solid; y++) {
        uint32_t *row = job.to.first + y * job.to.stride;
        tl_pixels_read(row, w.first + y * w.down, w.across, job.width, image->format, image->palette);
    }
    if (solid && tl_format_bytes(image->format) != 2) {
        job.from = (const uint8_t *)job.to.first;
        job.from_stride = job.to.stride * 4;
        s->coat->patch->kernels->copy(&job);
    }
    return solid;
}

// Where the art's own x and y point on the screen.
static void art_axes(const stamp *s, tl_vec axes[2])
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

// Green points up the screen, against y.
static uint32_t turn_normal(uint32_t pixel, const tl_vec axes[2])
{
    const int32_t x = (int32_t)(pixel >> 16 & 0xFF) - 128;
    const int32_t y = 128 - (int32_t)(pixel >> 8 & 0xFF);
    const int32_t red = tl_clamp(128 + ((x * axes[0].x + y * axes[1].x + TL_HALF) >> 16), 0, 255);
    const int32_t green = tl_clamp(128 - ((x * axes[0].y + y * axes[1].y + TL_HALF) >> 16), 0, 255);
    return (uint32_t)red << 16 | (uint32_t)green << 8 | (pixel & 0xFF);
}

static void paint_normals(const stamp *s, int32_t y, const uint32_t *art, uint32_t *row, const tl_vec axes[2])
{
    const tl_image *normals = s->placed->tile->image->normals;
    const int32_t count = s->area.right - s->area.left;
    if (normals) {
        read_row(s, normals, y, false, row);
    }
    if (normals && (s->run->quad || s->placed->flips)) {
        for (int32_t i = 0; i < count; i++) {
            row[i] = turn_normal(row[i] || !s->run->quad ? row[i] : TL_FLAT_NORMAL, axes);
        }
    }
    for (int32_t i = 0; i < count; i++) {
        row[i] = ((normals ? row[i] : TL_FLAT_NORMAL) & ~ALPHA) | (art[i] & ALPHA);
    }
    blend_row(s, s->coat->patch->raster->normals, y, row, s->run->tint | ~ALPHA, false);
}

// Emissive colours are kept premultiplied, and are hidden by the art that covers them.
static uint32_t emissive_pixel(uint32_t art, uint32_t own, uint32_t emission, bool premultiplied)
{
    const uint32_t own_weight = premultiplied ? 255 * 255 : (own >> 24) * (art >> 24);
    const uint32_t art_weight = emission * (premultiplied ? 255 : art >> 24);
    uint32_t pixel = art & ALPHA;
    for (int shift = 0; shift < 24; shift += 8) {
        uint32_t sum =
            ((own >> shift & 0xFF) * own_weight + (art >> shift & 0xFF) * art_weight + 32512) / 65025;
        pixel |= (sum > 255 ? 255 : sum) << shift;
    }
    return pixel;
}

static void paint_emissive(const stamp *s, int32_t y, const uint32_t *art, uint32_t *row)
{
    const tl_tile *tile = s->placed->tile;
    const tl_image *own = tile->image->emissive;
    const int32_t count = s->area.right - s->area.left;
    if (own) {
        read_row(s, own, y, is_smooth(s), row);
    }
    for (int32_t i = 0; i < count; i++) {
        const uint32_t color = own && row[i] & ALPHA && row[i] & ~ALPHA ? row[i] : 0;
        row[i] = color || tile->emission ? emissive_pixel(art[i], color, tile->emission, is_smooth(s))
                                         : art[i] & ALPHA;
    }
    blend_row(s, s->coat->patch->raster->emissive, y, row, s->run->tint, true);
}

// Starts the cells of a buffer that a stamp is the first to reach.
static void start_cells(const tl_patch *patch, uint32_t *buffer, tl_cells *started, tl_cells cells,
                        uint32_t pixel)
{
    tl_patch_clear(patch, buffer, cells & ~*started, pixel);
    *started |= cells;
}

static void paint_stamp(const stamp *s)
{
    tl_coat *coat = s->coat;
    const tl_patch *patch = coat->patch;
    tl_raster *raster = patch->raster;
    const tl_tile *tile = s->placed->tile;
    const tl_cells cells = tl_patch_columns(patch, s->area.left, s->area.right);
    bool normals = coat->lit && (tile->image->normals || (coat->bumped & cells));
    const bool emissive = coat->lit && (tile->image->emissive || tile->emission || (coat->glowing & cells));
    if (cells & ~coat->cells) {
        start_cells(patch, coat->pixels, &coat->cells, cells, 0);
    }
    tl_vec axes[2] = {{0, 0}, {0, 0}};
    if (normals) {
        start_cells(patch, raster->normals, &coat->bumped, cells, TL_FLAT_NORMAL);
        normals = !(tile->image->normals && !s->placed->flips && is_solid(s) &&
                    paint_directly(s, tile->image->normals, raster->normals));
        art_axes(s, axes);
    }
    if (emissive) {
        start_cells(patch, raster->emissive, &coat->glowing, cells, 0);
    }
    const bool painted = paint_directly(s, tile->image, coat->pixels);
    uint32_t *art = raster->scanlines;
    for (int32_t y = s->area.top; y < s->area.bottom && (!painted || normals || emissive); y++) {
        read_row(s, tile->image, y, is_smooth(s), art);
        if (!painted) {
            blend_row(s, coat->pixels, y, art, s->run->tint, is_smooth(s));
        }
        if (normals) {
            paint_normals(s, y, art, art + raster->stride, axes);
        }
        if (emissive) {
            paint_emissive(s, y, art, art + raster->stride);
        }
    }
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

static void paint_quad(stamp *s)
{
    const tl_frame_quad *quad = s->run->quad;
    const tl_tile *tile = s->placed->tile;
    const int64_t area = tl_vec_cross(quad->across, quad->down) / TL_ONE;
    if (area == 0) {
        return;
    }
    const int32_t width = tl_tile_width(tile);
    const int32_t height = tl_tile_height(tile);
    s->sampler = (tl_sampler){.area = {tile->x, tile->y, tile->x + width, tile->y + height},
                              .s = texel_field(quad->corner, quad->down, area, width),
                              .t = texel_field(quad->corner, quad->across, -area, height)};
    s->area = tl_rect_intersect(tl_rect_from_box(s->run->box), s->coat->patch->area);
    paint_stamp(s);
}

void tl_coat_paint(tl_coat *coat, const tl_frame_run *run)
{
    stamp s = {.coat = coat, .run = run, .placed = run->tiles};
    if (run->quad) {
        paint_quad(&s);
        return;
    }
    const tl_rect area = coat->patch->area;
    for (uint32_t i = 0; i < run->tile_count; i++) {
        s.placed = &run->tiles[i];
        if (s.placed->x >= area.right) {
            continue;
        }
        const int32_t sizes[2] = {tl_tile_width(s.placed->tile), tl_tile_height(s.placed->tile)};
        const bool diagonal = s.placed->flips & TL_FLIP_DIAGONAL;
        const tl_rect placed = {s.placed->x, s.placed->y, s.placed->x + sizes[diagonal],
                                s.placed->y + sizes[!diagonal]};
        s.area = tl_rect_intersect(placed, area);
        if (!tl_rect_is_empty(s.area)) {
            paint_stamp(&s);
        }
    }
}
