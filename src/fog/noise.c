// Fog from noise: the cloud's vertices, smoothed onto a lattice that stands still in the world.
//
// The smoothing is a quadratic B-spline, first along rows and then down columns. It has no creases, and the
// same shape wherever the drifting vertices lie between samples. Only three rows are held at a time.
#include "fog/noise.h"

#include "fog/cloud.h"
#include "fog/optics.h"
#include "fog/shape.h"

/// A sample's cover in the low half and its shade in the high half, so that one product weighs both.
typedef uint64_t pair;

/// The three vertices that a sample blends along one axis. Their weights add up to 2^15.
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
    overlay x, y;
    int32_t columns, vertex_columns;
    taps *column_taps;
    int16_t *heights[2]; ///< of the next row of vertices and of the one below it
    pair *vertices;
    pair *rows[3]; ///< the last three rows of vertices, smoothed along x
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
    const uint32_t before = (((1U << 15) - t) * ((1U << 15) - t)) >> 16;
    const uint32_t after = (t * t) >> 16;
    return (taps){(uint16_t)(place / o->cell),
                  {(uint16_t)before, (uint16_t)((1U << 15) - before - after), (uint16_t)after}};
}

static inline pair blend(pair a, pair b, pair c, taps t)
{
    return ((a * t.weights[0] + b * t.weights[1] + c * t.weights[2]) >> 15) & 0x00007FFF00007FFFU;
}

static bool take_scratch(tl_arena *arena, smoother *s)
{
    const size_t columns = (size_t)s->columns;
    const size_t vertex_columns = (size_t)s->vertex_columns;
    pair *pairs = TL_PUSH_HIGH(arena, pair, 3 * columns + vertex_columns);
    s->column_taps = TL_PUSH_HIGH(arena, taps, columns);
    int16_t *heights = TL_PUSH_HIGH(arena, int16_t, 2 * (vertex_columns + 1));
    if (!pairs || !s->column_taps || !heights) {
        return false;
    }
    for (size_t i = 0; i < 3; i++) {
        s->rows[i] = pairs + i * columns;
    }
    s->vertices = pairs + 3 * columns;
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
    for (int32_t i = 0; i < s->vertex_columns; i++, at.x += TL_COORD(s->cloud.cell)) {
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
    pair *out = s->rows[0];
    s->rows[0] = s->rows[1];
    s->rows[1] = s->rows[2];
    s->rows[2] = out;
    for (int32_t i = 0; i < s->columns; i++) {
        const pair *three = s->vertices + s->column_taps[i].first;
        out[i] = blend(three[0], three[1], three[2], s->column_taps[i]);
    }
}

static void smooth(smoother *s, const tl_fog_lattice *lattice)
{
    for (int32_t i = 0; i < s->columns; i++) {
        s->column_taps[i] = taps_at(&s->x, i);
    }
    next_heights(s, s->y.first_vertex);
    tl_frame_fog_sample *sample = lattice->samples;
    for (int32_t row = 0; row < lattice->y.count; row++) {
        const taps t = taps_at(&s->y, row);
        while (s->rows_done < t.first + 3) {
            next_row(s);
        }
        for (int32_t i = 0; i < s->columns; i++) {
            const pair both = blend(s->rows[0][i], s->rows[1][i], s->rows[2][i], t);
            *sample++ = (tl_frame_fog_sample){(int16_t)(both & 0x7FFF), (int16_t)(both >> 32)};
        }
    }
}

/// Thins one sample by its distance from the sides. False if it is far enough inside to stay as it is.
static bool fade_sample(const tl_cloud *cloud, const tl_fog_lattice *lattice, int32_t column, int32_t row)
{
    const tl_point at = {tl_fog_span_at(&lattice->x, column), tl_fog_span_at(&lattice->y, row)};
    const int32_t width = cloud->border * 128;
    int32_t share = 1 << 15;
    for (int axis = 0; axis < 2; axis++) {
        const tl_coord inset = tl_fog_inset(cloud->fog, axis, at);
        const tl_coord depth = tl_min64(inset, cloud->fog->axes[axis].width - inset) - lattice->x.step / 2;
        if (depth >> 8 < width) {
            share = (share * tl_fog_ease((int32_t)(tl_max64(depth, 0) >> 8) * 256 / cloud->border)) >> 15;
        }
    }
    tl_frame_fog_sample *sample = &lattice->samples[row * lattice->x.count + column];
    *sample = tl_fog_thin(*sample, share);
    return share < 1 << 15;
}

/// Takes what is left of the frayed border to nothing. The inside is convex, so a row is done from its ends.
static void fade_border(const tl_cloud *cloud, const tl_fog_lattice *lattice)
{
    for (int32_t row = 0; row < lattice->y.count; row++) {
        int32_t left = 0;
        while (left < lattice->x.count && fade_sample(cloud, lattice, left, row)) {
            left++;
        }
        int32_t right = lattice->x.count - 1;
        while (right > left && fade_sample(cloud, lattice, right, row)) {
            right--;
        }
    }
}

/// At least two samples for each cell.
static tl_coord step_for(int32_t cell)
{
    return TL_COORD(tl_min(cell / 8 * 4, 16));
}

tl_fog_lattice tl_fog_from_noise(tl_arena *arena, const tl_world *world, const tl_fog_record *fog,
                                 tl_point eye, tl_rect box)
{
    smoother s = {.cloud = tl_cloud_now(world, fog), .optics = tl_fog_optics_make(world, &fog->desc, eye)};
    const tl_coord step = step_for(s.cloud.cell);
    tl_fog_lattice lattice = tl_fog_lattice_over(arena, box, (tl_point){0, 0}, (tl_point){step, step});

    // Where the eye grazes the surface, the paper's fog is opaque. Drifting vertices would flash there.
    s.optics.least_cosine = TL_FOG_FULL / 3;
    s.slope_scale = tl_fog_shorten(fog->desc.height, fog->desc.height, TL_COORD(s.cloud.cell));
    s.slope_scale.z = tl_max(s.slope_scale.z, 256);
    s.x = overlay_of(&lattice.x, s.cloud.origin.x, s.cloud.cell);
    s.y = overlay_of(&lattice.y, s.cloud.origin.y, s.cloud.cell);
    s.columns = lattice.x.count;
    s.vertex_columns = taps_at(&s.x, s.columns - 1).first + 3;

    uint8_t *const scratch = arena->high;
    if (!lattice.samples || !take_scratch(arena, &s)) {
        lattice.samples = NULL;
        return lattice;
    }
    smooth(&s, &lattice);
    fade_border(&s.cloud, &lattice);
    arena->high = scratch;
    return lattice;
}
