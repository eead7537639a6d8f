// The heights of noise fog: banks and wisps on an endless grid that drifts with the wind.
//
// Broad banks lag behind the grid and bend the wisps that ride on it, so the shapes change as they drift.
// The noise also decides how near to a side the fog comes, which frays the border.
// Cells are wider than they are high, for streaks at no more cost.
#include "fog/cloud.h"

#include "fog/lattice.h"
#include "fog/shape.h"

enum {
    CELL_LEAST = 24,     ///< pixels; finer cells cost more samples than they show
    TINY_CELL_LEAST = 8, ///< the same in a fog only a few cells wide
    CELLS_ACROSS_LEAST = 6,
    MEAN = 13500,   ///< of the noise, where 2^15 is the top of a bank
    THICK = 20000,  ///< its mean in a fog that is too small for banks and gaps
    UNIT = 1 << 14, ///< of places in an octave, and of its values
};

static int32_t cell_size(const tl_fog_record *fog, tl_fix tile_size, int32_t narrowest)
{
    const int32_t most = tl_max((tile_size >> 16) * 5 / 4, CELL_LEAST * 3 / 2);
    uint64_t area = 1;
    for (int i = 0; i < 2; i++) {
        area *= (uint64_t)tl_min64((fog->axes[i].width >> 16) / fog->axes[i].cells, INT32_MAX);
    }
    const int32_t cell = tl_clamp((int32_t)tl_sqrt64(area), CELL_LEAST, most);
    return tl_min(cell, tl_max(narrowest / CELLS_ACROSS_LEAST, TINY_CELL_LEAST));
}

/// How each octave's lattice lies on the grid. Each is turned and stretched in its own way, so that none
/// shows.
typedef struct skew {
    int32_t x_by_column, x_by_row, y_by_column, y_by_row;
} skew;

static const skew bank_skew = {4300, 1300, -1700, 3500};
static const skew wisp_skew = {5100, -1500, 2900, 9900};

/// The banks drift at two thirds of the wind's speed.
static uint32_t lag_of(const tl_cloud *cloud, tl_point drift, int32_t by_column, int32_t by_row)
{
    const uint64_t columns = (uint64_t)(drift.x / 3 / cloud->cell_width);
    const uint64_t rows = (uint64_t)(drift.y / 3 / cloud->cell_height);
    return (uint32_t)((columns * (uint64_t)by_column + rows * (uint64_t)by_row) >> 16);
}

tl_cloud tl_cloud_now(const tl_world *world, const tl_fog_record *fog)
{
    const int32_t narrowest =
        (int32_t)tl_min64(tl_min64(fog->axes[0].width, fog->axes[1].width) >> 16, 1 << 20);
    const int32_t cell = cell_size(fog, world->tile_size, narrowest);
    const tl_point drift = tl_fog_drift(fog, world->time);
    const int32_t cell_width = cell * 6 / 5;
    tl_cloud cloud = {
        .fog = fog,
        .cell_width = cell_width,
        .corner_column = -drift.x / TL_COORD(cell_width),
        .cell_height = (cell * 7 + 7) / 8,
        .border = tl_clamp(narrowest / 2, 1, cell * 7 / 2),
        .banks = tl_clamp((narrowest - CELLS_ACROSS_LEAST * cell) * 40 / cell, 0, 256),
        .origin = {fog->desc.position.x + drift.x, fog->desc.position.y + drift.y},
        .seed = tl_hash32(fog->desc.seed + 1),
    };
    cloud.lag[0] = lag_of(&cloud, drift, bank_skew.x_by_column, bank_skew.x_by_row);
    cloud.lag[1] = lag_of(&cloud, drift, bank_skew.y_by_column, bank_skew.y_by_row);
    return cloud;
}

/// From 0 to UNIT.
static inline int32_t scatter(uint32_t key)
{
    return (int32_t)(((key ^ (key >> 15)) * 0x2C1B3C6DU) >> 18);
}

/// Value noise from -UNIT / 2 to UNIT / 2. The lattice's keys wrap with the coordinates, so it has no seam.
static inline int32_t octave(uint32_t x, uint32_t y, uint32_t seed)
{
    const uint32_t left = (x >> 14) * 0x9E3779B1U;
    const uint32_t right = ((x + UNIT) >> 14) * 0x9E3779B1U;
    const uint32_t top = (y >> 14) * 0x85EBCA77U + seed;
    const uint32_t bottom = ((y + UNIT) >> 14) * 0x85EBCA77U + seed;
    const int32_t across = tl_fog_ease((int32_t)(x % UNIT * 2));
    const int32_t down = tl_fog_ease((int32_t)(y % UNIT * 2));
    const int32_t a = scatter(left ^ top);
    const int32_t b = scatter(left ^ bottom);
    const int32_t upper = a + (((scatter(right ^ top) - a) * across) >> 15);
    const int32_t lower = b + (((scatter(right ^ bottom) - b) * across) >> 15);
    return upper + (((lower - upper) * down) >> 15) - UNIT / 2;
}

static inline uint32_t mixed(uint32_t column, int32_t by_column, uint32_t row, int32_t by_row)
{
    return column * (uint32_t)by_column + row * (uint32_t)by_row;
}

/// g at a vertex that is `within` the border, from 0 at a side to 2^15.
static inline int32_t height_at(const tl_cloud *cloud, uint32_t column, uint32_t row, int32_t within)
{
    const int32_t bank =
        octave(mixed(column, bank_skew.x_by_column, row, bank_skew.x_by_row) + cloud->lag[0],
               mixed(column, bank_skew.y_by_column, row, bank_skew.y_by_row) + cloud->lag[1], cloud->seed);
    const int32_t wisp = octave(
        mixed(column, wisp_skew.x_by_column, row, wisp_skew.x_by_row) + (uint32_t)bank,
        mixed(column, wisp_skew.y_by_column, row, wisp_skew.y_by_row) + (uint32_t)(bank * 2), ~cloud->seed);
    const int32_t grain = scatter((column * 0x9E3779B1U) ^ (row * 0x85EBCA77U + cloud->seed)) - UNIT / 2;
    const int32_t detail = wisp + (wisp >> 1) + (grain >> 1);
    const int32_t half_detail = detail >> 1;
    const int32_t swing = ((bank + half_detail + MEAN - THICK) * cloud->banks) >> 8;
    const int32_t noise = tl_clamp(THICK + half_detail + swing, 0, 1 << 15);
    const int32_t g = (tl_fog_ease(noise) * 7) >> 3;
    if (within == 1 << 15) {
        return g;
    }
    // A small fog has little room to fray, so it fills more of its shape.
    within += (((within * ((1 << 15) - within)) >> 15) * (256 - cloud->banks)) >> 9;
    const int32_t retreat = (((1 << 15) - within) * tl_clamp(UNIT - 2 * detail, 0, 3 * UNIT)) >> 14;
    return (g * tl_fog_ease(tl_clamp(within + within / 2 - retreat, 0, 1 << 15))) >> 15;
}

/// A walk through the fog along one of its axes.
typedef struct crossing {
    tl_coord inset, step, width;
} crossing;

/// From 0 at either side to 2^15 a border's width inside. Then it takes a step.
static inline int32_t cross(crossing *c, tl_coord border, uint32_t per_border)
{
    const tl_coord depth = tl_min64(c->inset, c->width - c->inset);
    c->inset += c->step;
    if (depth >= border) {
        return 1 << 15;
    }
    return depth > 0 ? (int32_t)(((uint32_t)(depth >> 8) * per_border) >> 16) : 0;
}

void tl_cloud_row(const tl_cloud *cloud, int64_t column, int64_t row, int32_t count, int16_t *heights)
{
    const tl_coord border = TL_COORD(cloud->border);
    const uint32_t per_border = (1U << 23) / (uint32_t)cloud->border;
    crossing ways[2];
    for (int i = 0; i < 2; i++) {
        // Whole steps from the fog's corner, so that a vertex has the same inset wherever its row starts.
        const tl_fog_axis *axis = &cloud->fog->axes[i];
        const tl_coord step = tl_fog_along(tl_px(cloud->cell_width, 0), axis->inward);
        const tl_coord corner =
            tl_fog_inset(cloud->fog, i, tl_cloud_vertex(cloud, cloud->corner_column, row));
        ways[i] = (crossing){corner + (column - cloud->corner_column) * step, step, axis->width};
    }
    for (int32_t i = 0; i < count; i++) {
        const int32_t within =
            (cross(&ways[0], border, per_border) * cross(&ways[1], border, per_border)) >> 15;
        heights[i] = (int16_t)(within ? height_at(cloud, (uint32_t)(column + i), (uint32_t)row, within) : 0);
    }
}
