// Fog from noise: the cloud's vertices, smoothed onto a lattice that stands still in the world.
//
// The smoothing is a quadratic B-spline, first along rows and then down columns. It has no creases, and the
// same shape wherever the drifting vertices lie between samples. Only three rows are held at a time.
#include "fog/noise.h"

#include "fog/cloud.h"
#include "fog/optics.h"
#include "fog/shape.h"

enum {
    GROUP = 4, ///< samples that are blended at once
};

/// A sample's cover in the low half and its shade in the high half, so that one product weighs both.
typedef uint64_t pair;

/// The three vertices that a sample blends along one axis. Their weights add up to 2^16.
typedef struct taps {
    uint16_t first; ///< counted from the first vertex that any sample needs
    uint16_t weights[3];
} taps;

/// The lattice against the cloud's grid, along one axis.
typedef struct overlay {
    int64_t first_vertex;
    uint32_t start; ///< of the first sample, from half a cell past that vertex, in 256ths of a pixel
    uint32_t step, cell;
} overlay;

typedef struct smoother {
    tl_cloud cloud;
    tl_fog_optics optics;
    tl_fog_vector slope_scale; ///< turns differences in g into a normal
    bool square;
    tl_coord margin; ///< samples this near to a side are clear
    overlay x, y;
    int32_t columns, vertex_columns;
    taps *column_taps;
    int16_t *heights[2]; ///< of the next row of vertices and of the one below it
    pair *vertices;
    tl_frame_fog_sample *rows[3]; ///< the last three rows of vertices, smoothed along x
    int32_t rows_done;
} smoother;

static overlay overlay_of(const tl_fog_span *span, tl_coord origin, int32_t cell)
{
    const tl_coord from = tl_fog_span_at(span, 0) - origin - TL_COORD(cell) / 2;
    const int64_t first = tl_floor_div(from, TL_COORD(cell));
    return (overlay){first, (uint32_t)((from - first * TL_COORD(cell)) >> 8), (uint32_t)(span->step >> 8),
                     (uint32_t)cell << 8};
}

static taps taps_at(const overlay *o, int32_t sample)
{
    const uint32_t place = o->start + (uint32_t)sample * o->step;
    const uint32_t t = (place % o->cell << 7) / (o->cell >> 8);
    const uint32_t before = (((1U << 15) - t) * ((1U << 15) - t)) >> 15;
    const uint32_t after = (t * t) >> 15;
    return (taps){(uint16_t)(place / o->cell),
                  {(uint16_t)before, (uint16_t)((1U << 16) - before - after), (uint16_t)after}};
}

static tl_frame_fog_sample blend_along(const pair *three, const taps *t)
{
    const pair both = three[0] * t->weights[0] + three[1] * t->weights[1] + three[2] * t->weights[2];
    return (tl_frame_fog_sample){(int16_t)((uint32_t)both >> 16), (int16_t)(both >> 48)};
}

static inline int16_t weigh(int16_t a, int16_t b, int16_t c, taps t)
{
    return (int16_t)((((uint32_t)(uint16_t)a * t.weights[0]) >> 16) +
                     (((uint32_t)(uint16_t)b * t.weights[1]) >> 16) +
                     (((uint32_t)(uint16_t)c * t.weights[2]) >> 16));
}

/// Compilers turn this into a few vector instructions, since the count is fixed.
static inline void blend_down(tl_frame_fog_sample *restrict out, const tl_frame_fog_sample *restrict a,
                              const tl_frame_fog_sample *restrict b, const tl_frame_fog_sample *restrict c,
                              taps t)
{
    for (int i = 0; i < GROUP; i++) {
        out[i].cover = weigh(a[i].cover, b[i].cover, c[i].cover, t);
        out[i].shade = weigh(a[i].shade, b[i].shade, c[i].shade, t);
    }
}

static void blend_row(tl_frame_fog_sample *out, tl_frame_fog_sample *const rows[3], int32_t count, taps t)
{
    const tl_frame_fog_sample *a = rows[0];
    const tl_frame_fog_sample *b = rows[1];
    const tl_frame_fog_sample *c = rows[2];
    ptrdiff_t i = 0;
    for (; i + GROUP <= count; i += GROUP) {
        blend_down(out + i, a + i, b + i, c + i, t);
    }
    for (; i < count; i++) {
        out[i] = (tl_frame_fog_sample){weigh(a[i].cover, b[i].cover, c[i].cover, t),
                                       weigh(a[i].shade, b[i].shade, c[i].shade, t)};
    }
}

/// Takes what is left of the frayed border to nothing: from 0 near a side of the fog to 2^15 further in.
static int32_t fade(const smoother *s, int axis, tl_coord inset)
{
    const tl_coord depth = tl_min64(inset, s->cloud.fog->axes[axis].width - inset) - s->margin;
    const int32_t width = s->cloud.border * 64;
    if (depth >> 8 >= width) {
        return 1 << 15;
    }
    return depth > 0 ? tl_fog_ease((int32_t)(depth >> 8) * 512 / s->cloud.border) : 0;
}

/// The taps of a column (0) or row (1) of samples. A square fog's fade is separable, so it goes into them.
static taps faded_taps(const smoother *s, const tl_fog_lattice *lattice, int way, int32_t sample)
{
    taps t = taps_at(way ? &s->y : &s->x, sample);
    if (!TL_WITH_SLANTED_FOG || s->square) {
        const tl_fog_record *fog = s->cloud.fog;
        const int axis = fog->desc.across.x == 0 ? 1 - way : way;
        const tl_coord inset = way ? tl_fog_span_at(&lattice->y, sample) - fog->desc.position.y
                                   : tl_fog_span_at(&lattice->x, sample) - fog->desc.position.x;
        const bool backward = fog->axes[axis].side.x + fog->axes[axis].side.y < 0;
        const int32_t share = fade(s, axis, backward ? -inset : inset);
        for (int i = 0; share < 1 << 15 && i < 3; i++) {
            t.weights[i] = (uint16_t)((t.weights[i] * share) >> 15);
        }
    }
    return t;
}

static bool take_scratch(tl_arena *arena, smoother *s)
{
    const size_t columns = (size_t)s->columns;
    const size_t vertex_columns = (size_t)s->vertex_columns;
    s->vertices = TL_PUSH_HIGH(arena, pair, vertex_columns);
    s->column_taps = TL_PUSH_HIGH(arena, taps, columns);
    tl_frame_fog_sample *rows = TL_PUSH_HIGH(arena, tl_frame_fog_sample, 3 * columns);
    int16_t *heights = TL_PUSH_HIGH(arena, int16_t, 2 * (vertex_columns + 1));
    if (!s->vertices || !s->column_taps || !rows || !heights) {
        return false;
    }
    for (size_t i = 0; i < 3; i++) {
        s->rows[i] = rows + i * columns;
    }
    s->heights[0] = heights;
    s->heights[1] = heights + vertex_columns + 1;
    return true;
}

static void next_heights(smoother *s, int64_t row)
{
    int16_t *oldest = s->heights[0];
    s->heights[0] = s->heights[1];
    s->heights[1] = oldest;
    tl_cloud_row(&s->cloud, s->x.first_vertex, row, s->vertex_columns + 1, oldest);
}

static void see_row(smoother *s, int64_t row)
{
    const int16_t *g = s->heights[0];
    const int16_t *below = s->heights[1];
    const tl_fog_vector scale = s->slope_scale;
    tl_point at = tl_cloud_vertex(&s->cloud, s->x.first_vertex, row);
    for (int32_t i = 0; i < s->vertex_columns; i++, at.x += TL_COORD(s->cloud.cell_width)) {
        const tl_fog_vector normal = {((g[i] - g[i + 1]) * scale.x) >> 15,
                                      ((g[i] - below[i]) * scale.y) >> 15, scale.z};
        const tl_frame_fog_sample sample = tl_fog_see(&s->optics, at, 2 * g[i], normal);
        s->vertices[i] = (pair)sample.cover | (pair)sample.shade << 32;
    }
}

static void next_row(smoother *s)
{
    const int64_t row = s->y.first_vertex + s->rows_done++;
    next_heights(s, row + 1);
    see_row(s, row);
    tl_frame_fog_sample *out = s->rows[0];
    s->rows[0] = s->rows[1];
    s->rows[1] = s->rows[2];
    s->rows[2] = out;
    const pair *vertices = s->vertices;
    const taps *end = s->column_taps + s->columns;
    for (const taps *t = s->column_taps; t < end; t++) {
        *out++ = blend_along(vertices + t->first, t);
    }
}

static void smooth(smoother *s, const tl_fog_lattice *lattice)
{
    const int32_t columns = s->columns;
    for (int32_t i = 0; i < columns; i++) {
        s->column_taps[i] = faded_taps(s, lattice, 0, i);
    }
    next_heights(s, s->y.first_vertex);
    for (int32_t row = 0; row < lattice->y.count; row++) {
        const taps t = faded_taps(s, lattice, 1, row);
        while (s->rows_done < t.first + 3) {
            next_row(s);
        }
        blend_row(lattice->samples + (ptrdiff_t)row * columns, s->rows, columns, t);
    }
}

static void fade_slanted(const smoother *s, const tl_fog_lattice *lattice)
{
    const tl_fog_record *fog = s->cloud.fog;
    tl_frame_fog_sample *sample = lattice->samples;
    for (int32_t row = 0; row < lattice->y.count; row++) {
        for (int32_t column = 0; column < lattice->x.count; column++, sample++) {
            if (sample->cover || sample->shade) {
                const tl_point at = {tl_fog_span_at(&lattice->x, column), tl_fog_span_at(&lattice->y, row)};
                const int32_t share =
                    fade(s, 0, tl_fog_inset(fog, 0, at)) * fade(s, 1, tl_fog_inset(fog, 1, at));
                *sample = tl_fog_thin(*sample, share >> 15);
            }
        }
    }
}

/// About two samples for each cell.
static tl_coord step_for(const tl_cloud *cloud)
{
    return TL_COORD(tl_clamp(cloud->cell_height / 7 * 4, 4, 16));
}

tl_fog_lattice tl_fog_from_noise(tl_arena *arena, const tl_world *world, const tl_fog_record *fog,
                                 tl_point eye, tl_rect box)
{
    smoother s = {.cloud = tl_cloud_now(world, fog),
                  .optics = tl_fog_optics_make(world, &fog->desc, eye),
                  .square = tl_fog_is_square(fog)};
    const tl_coord step = step_for(&s.cloud);
    tl_fog_lattice lattice = tl_fog_lattice_over(arena, box, (tl_point){0, 0}, (tl_point){step, step});

    // Where the eye grazes the surface, the paper's fog is opaque. Drifting vertices would flash there.
    // Full slopes would make neighbours differ enough to show the grid, so the normals take half.
    s.optics.least_cosine = TL_FOG_FULL / 3;
    s.slope_scale = tl_fog_shorten(fog->desc.height / s.cloud.cell_width,
                                   fog->desc.height / s.cloud.cell_height, TL_COORD(2));
    s.slope_scale.z = tl_max(s.slope_scale.z, 256);
    s.margin = step;
    s.x = overlay_of(&lattice.x, s.cloud.origin.x, s.cloud.cell_width);
    s.y = overlay_of(&lattice.y, s.cloud.origin.y, s.cloud.cell_height);
    s.columns = lattice.x.count;
    s.vertex_columns = taps_at(&s.x, s.columns - 1).first + 3;

    uint8_t *const scratch = arena->high;
    if (!lattice.samples || !take_scratch(arena, &s)) {
        lattice.samples = NULL;
        return lattice;
    }
    smooth(&s, &lattice);
    if (TL_WITH_SLANTED_FOG && !s.square) {
        fade_slanted(&s, &lattice);
    }
    arena->high = scratch;
    return lattice;
}
