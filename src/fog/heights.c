// Fog from given heights: the lighting paper's height field, section 2.2.
//
// Wind slides an endless grid through the fog. It holds the heights and their mirror images in turn, so that
// any pattern joins itself without a seam.
#include "fog/heights.h"

#include "fog/optics.h"
#include "fog/shape.h"

/// The endless grid, along one of the fog's axes.
typedef struct sliding_axis {
    tl_coord cell;    ///< the distance between its lines
    tl_coord slide;   ///< how far line 0 is past the fog's first side: less than a cell
    tl_point step;    ///< from one vertex to the next
    tl_vec direction; ///< of `step`, with 14 bits of fraction
    int32_t phase;    ///< the pattern's index at line 0
    int32_t cells;
} sliding_axis;

typedef struct field {
    const tl_fog_record *fog;
    const tl_fog_normal *normals;
    tl_fog_optics optics;
    tl_point origin; ///< of vertex (0, 0)
    sliding_axis axes[2];
} field;

/// Vertices that are worked out once for many samples.
typedef struct vertex_table {
    tl_frame_fog_sample *samples; ///< NULL if each sample works out its own
    int32_t first[2], count[2];
} vertex_table;

// Normals

/// Rounded up, so that the grid covers the fog.
static tl_coord cell_size(const tl_fog_axis *axis)
{
    return (axis->width + axis->cells - 1) / axis->cells;
}

/// The rise for each pixel along an axis's `inward`, with 16 bits of fraction.
static int64_t slope(const uint8_t *g, ptrdiff_t stride, bool is_last, tl_fix height, tl_coord cell)
{
    const int64_t rise = is_last ? g[0] - g[-stride] : g[stride] - g[0];
    return rise * height * TL_ONE / (255 * cell);
}

static tl_fog_normal unit_normal(int64_t x, int64_t y, int64_t z)
{
    const tl_fog_vector v = tl_fog_shorten(x, y, z);
    const int32_t length =
        (int32_t)tl_sqrt64((uint64_t)((int64_t)v.x * v.x + (int64_t)v.y * v.y + (int64_t)v.z * v.z));
    return (tl_fog_normal){(int16_t)(v.x * TL_FOG_FULL / length), (int16_t)(v.y * TL_FOG_FULL / length),
                           (int16_t)(v.z * TL_FOG_FULL / length)};
}

// The cross product of the two edges is (-gradient, 1), up to its length and sign.
void tl_fog_find_normals(const tl_fog_record *fog, tl_fog_normal *normals)
{
    const tl_fog_axis *u = &fog->axes[0];
    const tl_fog_axis *v = &fog->axes[1];
    const tl_coord cells[2] = {cell_size(u), cell_size(v)};
    const tl_fog_unit to_x = {u->inward.x, v->inward.x};
    const tl_fog_unit to_y = {u->inward.y, v->inward.y};
    const uint8_t *g = fog->desc.heights;
    for (int32_t row = 0; row <= v->cells; row++) {
        for (int32_t column = 0; column <= u->cells; column++, g++) {
            const tl_point slopes = {
                slope(g, 1, column == u->cells, fog->desc.height, cells[0]),
                slope(g, fog->desc.columns, row == v->cells, fog->desc.height, cells[1])};
            *normals++ = unit_normal(-tl_fog_along(slopes, to_x), -tl_fog_along(slopes, to_y), TL_ONE);
        }
    }
}

// The sliding grid

static sliding_axis slide_axis(const tl_fog_axis *axis, tl_point drift)
{
    const tl_coord cell = cell_size(axis);
    const tl_coord distance = tl_fog_along(drift, axis->inward);
    const int64_t lines = tl_floor_div(distance, cell);
    const tl_fog_unit direction = tl_fog_direction(axis->side);
    return (sliding_axis){
        .cell = cell,
        .slide = distance - lines * cell,
        .step = {axis->side.x / axis->cells, axis->side.y / axis->cells},
        .direction = {direction.x >> 16, direction.y >> 16},
        .phase = (int32_t)(-lines % (2 * (int64_t)axis->cells)),
        .cells = axis->cells,
    };
}

static field field_now(const tl_world *world, const tl_fog_record *fog, tl_point eye)
{
    const tl_point drift = tl_fog_drift(fog, world->time);
    field f = {fog,
               world->fog_store.normals + fog->first_normal,
               tl_fog_optics_make(world, &fog->desc, eye),
               fog->desc.position,
               {slide_axis(&fog->axes[0], drift), slide_axis(&fog->axes[1], drift)}};
    for (int i = 0; i < 2; i++) {
        const int64_t share = f.axes[i].slide * (1 << 14) / f.axes[i].cell;
        f.origin.x += (f.axes[i].step.x * share) >> 14;
        f.origin.y += (f.axes[i].step.y * share) >> 14;
    }
    return f;
}

/// The pattern's index at a line of the grid. It is negated in a mirror image.
static int32_t pattern_index(const sliding_axis *axis, int32_t line)
{
    const int32_t period = 2 * axis->cells;
    const int32_t index = (line + axis->phase + 2 * period) % period;
    return index > axis->cells ? index - period : index;
}

static tl_fog_vector mirror(tl_fog_vector normal, tl_vec direction)
{
    const int32_t along = (normal.x * direction.x + normal.y * direction.y) >> 14;
    return tl_fog_shorten(normal.x - ((along * direction.x) >> 13), normal.y - ((along * direction.y) >> 13),
                          normal.z);
}

static tl_frame_fog_sample vertex(const field *f, int32_t u, int32_t v)
{
    const int32_t column = pattern_index(&f->axes[0], u);
    const int32_t row = pattern_index(&f->axes[1], v);
    const int32_t index = tl_abs(row) * f->fog->desc.columns + tl_abs(column);
    tl_fog_vector normal = {f->normals[index].x, f->normals[index].y, f->normals[index].z};
    if (column < 0 && row < 0) {
        normal = (tl_fog_vector){-normal.x, -normal.y, normal.z};
    } else if (column < 0 || row < 0) {
        normal = mirror(normal, f->axes[row < 0].direction);
    }
    const tl_point at = {f->origin.x + u * f->axes[0].step.x + v * f->axes[1].step.x,
                         f->origin.y + u * f->axes[0].step.y + v * f->axes[1].step.y};
    return tl_fog_see(&f->optics, at, (f->fog->desc.heights[index] * TL_ONE + 127) / 255, normal);
}

// A fog that is square to the screen

static tl_fog_lattice own_vertices(tl_arena *arena, const field *f, tl_rect box)
{
    const bool turned = f->fog->desc.across.x == 0;
    const sliding_axis *x = &f->axes[turned];
    const sliding_axis *y = &f->axes[!turned];
    const int64_t x_sign = x->step.x < 0 ? -1 : 1;
    const int64_t y_sign = y->step.y < 0 ? -1 : 1;
    const tl_point anchor = {f->fog->desc.position.x + x_sign * x->slide,
                             f->fog->desc.position.y + y_sign * y->slide};
    const tl_fog_lattice lattice = tl_fog_lattice_over(arena, box, anchor, (tl_point){x->cell, y->cell});
    tl_frame_fog_sample *sample = lattice.samples;
    for (int32_t row = 0; sample && row < lattice.y.count; row++) {
        const int32_t y_line = (int32_t)(y_sign * (lattice.y.first + row));
        for (int32_t column = 0; column < lattice.x.count; column++) {
            const int32_t x_line = (int32_t)(x_sign * (lattice.x.first + column));
            *sample++ = turned ? vertex(f, y_line, x_line) : vertex(f, x_line, y_line);
        }
    }
    return lattice;
}

// Any other fog

/// Where a sample is along an axis, in cells with 15 bits of fraction. Outside, it is at the nearest side.
static int32_t grid_place(const field *f, int axis, const tl_fog_lattice *lattice, int32_t column,
                          int32_t row)
{
    const tl_point point = {tl_fog_span_at(&lattice->x, column), tl_fog_span_at(&lattice->y, row)};
    const tl_coord inset = tl_clamp64(tl_fog_inset(f->fog, axis, point), 0, f->fog->axes[axis].width);
    const int spare = f->axes[axis].cell >> 32 ? 15 : 0;
    return (int32_t)tl_floor_div(((inset - f->axes[axis].slide) >> spare) * (1 << 15),
                                 f->axes[axis].cell >> spare);
}

/// The vertices that a lattice needs, unless they far outnumber its samples. False if the arena refused.
static bool tabulate(tl_arena *arena, const field *f, const tl_fog_lattice *lattice, vertex_table *table)
{
    for (int axis = 0; axis < 2; axis++) {
        int32_t least = INT32_MAX;
        int32_t most = INT32_MIN;
        for (int32_t corner = 0; corner < 4; corner++) {
            const int32_t place = grid_place(f, axis, lattice, corner % 2 * (lattice->x.count - 1),
                                             corner / 2 * (lattice->y.count - 1));
            least = tl_min(least, place >> 15);
            most = tl_max(most, place >> 15);
        }
        table->first[axis] = least;
        table->count[axis] = most - least + 2;
    }
    const int32_t count = table->count[0] * table->count[1];
    if (count > 2 * lattice->x.count * lattice->y.count) {
        return true;
    }
    table->samples = TL_PUSH_HIGH(arena, tl_frame_fog_sample, (size_t)count);
    for (int32_t i = 0; table->samples && i < count; i++) {
        table->samples[i] =
            vertex(f, table->first[0] + i % table->count[0], table->first[1] + i / table->count[0]);
    }
    return table->samples != NULL;
}

static tl_frame_fog_sample along_row(const field *f, const vertex_table *table, int32_t place, int32_t v)
{
    const int32_t u = place >> 15;
    if (!table->samples) {
        return tl_fog_mix(vertex(f, u, v), vertex(f, u + 1, v), place & 0x7FFF);
    }
    const tl_frame_fog_sample *pair =
        &table->samples[(v - table->first[1]) * table->count[0] + u - table->first[0]];
    return tl_fog_mix(pair[0], pair[1], place & 0x7FFF);
}

static tl_fog_lattice resample(tl_arena *arena, const field *f, tl_rect box)
{
    const tl_coord cell = tl_min64(f->axes[0].cell, f->axes[1].cell);
    tl_coord step = TL_COORD(16);
    while (step > TL_COORD(2) && step * 4 > cell) {
        step /= 2;
    }
    tl_fog_lattice lattice = tl_fog_lattice_over(arena, box, (tl_point){0, 0}, (tl_point){step, step});
    uint8_t *const scratch = arena->high;
    vertex_table table = {0};
    if (!lattice.samples || !tabulate(arena, f, &lattice, &table)) {
        lattice.samples = NULL;
        return lattice;
    }
    tl_frame_fog_sample *sample = lattice.samples;
    for (int32_t row = 0; row < lattice.y.count; row++) {
        for (int32_t column = 0; column < lattice.x.count; column++) {
            const int32_t u = grid_place(f, 0, &lattice, column, row);
            const int32_t v = grid_place(f, 1, &lattice, column, row);
            *sample++ = tl_fog_mix(along_row(f, &table, u, v >> 15), along_row(f, &table, u, (v >> 15) + 1),
                                   v & 0x7FFF);
        }
    }
    arena->high = scratch;
    return lattice;
}

tl_fog_lattice tl_fog_from_heights(tl_arena *arena, const tl_world *world, const tl_fog_record *fog,
                                   tl_point eye, tl_rect box)
{
    const field f = field_now(world, fog, eye);
    if (tl_fog_is_square(fog) && f.axes[0].cell >= TL_ONE && f.axes[1].cell >= TL_ONE) {
        return own_vertices(arena, &f, box);
    }
    return resample(arena, &f, box);
}
