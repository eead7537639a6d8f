// The heights of noise fog: banks and wisps on an endless grid that drifts with the wind.
//
// Broad banks lag behind the grid and bend the wisps that ride on it, so the shapes change as they drift.
// Near a side the noise sinks below the floor, and only its crests remain: that frays the border.
#include "fog/cloud.h"

#include "fog/lattice.h"
#include "fog/shape.h"

enum {
    CELL_LEAST = 24,     ///< pixels; finer cells cost more samples than they show
    TINY_CELL_LEAST = 8, ///< the same in a fog only a few cells wide
    CELLS_ACROSS_LEAST = 6,
    UNIT = 1 << 14, ///< of places in an octave, and of its values
};

static int32_t cell_size(const tl_fog_record *fog, tl_fix tile_size, int32_t narrowest)
{
    const int32_t most = tl_max(2 * (tile_size >> 16), 2 * CELL_LEAST);
    uint64_t area = 1;
    for (int i = 0; i < 2; i++) {
        area *= (uint64_t)tl_min64((fog->axes[i].width >> 16) / fog->axes[i].cells, INT32_MAX);
    }
    const int32_t cell = tl_clamp((int32_t)tl_sqrt64(area), CELL_LEAST, most);
    return tl_min(cell, tl_max(narrowest / CELLS_ACROSS_LEAST, TINY_CELL_LEAST));
}

static uint32_t lag_of(tl_coord drift, int32_t cell)
{
    return (uint32_t)(drift / (10 * (int64_t)cell));
}

tl_cloud tl_cloud_now(const tl_world *world, const tl_fog_record *fog)
{
    const int32_t narrowest =
        (int32_t)tl_min64(tl_min64(fog->axes[0].width, fog->axes[1].width) >> 16, 1 << 20);
    const int32_t cell = cell_size(fog, world->tile_size, narrowest);
    const tl_point drift = tl_fog_drift(fog, world->time);
    return (tl_cloud){
        .fog = fog,
        .cell = cell,
        .border = tl_clamp(narrowest * 2 / 5, 1, 3 * cell),
        .banks = tl_min(narrowest * 20 / cell, 256),
        .origin = {fog->desc.position.x + drift.x, fog->desc.position.y + drift.y},
        .lag = {lag_of(drift.x, cell), lag_of(drift.y, cell)},
        .seed = tl_hash32(fog->desc.seed + 1),
    };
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

/// The noise at a vertex, where 0 is clear and 2^15 is a thick bank. Each octave is turned and stretched in
/// its own way, so that no lattice shows.
static inline int32_t noise_at(const tl_cloud *cloud, uint32_t column, uint32_t row)
{
    const int32_t bank = octave(column * 2900U + row * 1500U + cloud->lag[0],
                                row * 3700U - column * 1100U + cloud->lag[1], cloud->seed);
    const int32_t wisp = octave(column * 4100U - row * 2300U + (uint32_t)bank,
                                row * 8300U + column * 2700U + (uint32_t)(bank * 2), ~cloud->seed);
    const int32_t grain = scatter((column * 0x9E3779B1U) ^ (row * 0x85EBCA77U + cloud->seed)) - UNIT / 2;
    return 17000 + ((bank * cloud->banks * 3) >> 9) + wisp * 5 / 4 + grain / 2;
}

/// From 0 at either side to 2^15 a border's width inside.
static inline int32_t inside(tl_coord inset, tl_coord width, tl_coord border, int32_t per_border)
{
    const int32_t depth = (int32_t)(tl_clamp64(tl_min64(inset, width - inset), 0, border) >> 8);
    return tl_min((int32_t)(((uint32_t)depth * (uint32_t)per_border) >> 15), 1 << 15);
}

void tl_cloud_row(const tl_cloud *cloud, int64_t column, int64_t row, int32_t count, int16_t *heights)
{
    const tl_fog_axis *axes = cloud->fog->axes;
    const tl_coord border = TL_COORD(cloud->border);
    const int32_t per_border = (1 << 22) / cloud->border + 1;
    const tl_point first = tl_cloud_vertex(cloud, column, row);
    for (int32_t i = 0; i < count; i++) {
        const tl_point at = {first.x + i * TL_COORD(cloud->cell), first.y};
        const int32_t within = (inside(tl_fog_inset(cloud->fog, 0, at), axes[0].width, border, per_border) *
                                inside(tl_fog_inset(cloud->fog, 1, at), axes[1].width, border, per_border)) >>
                               15;
        const int32_t outside = (1 << 15) - within;
        const int32_t noise =
            noise_at(cloud, (uint32_t)(column + i), (uint32_t)row) - ((outside * outside) >> 15);
        heights[i] = (int16_t)((tl_fog_ease(tl_clamp(noise * 3 / 4, 0, 1 << 15)) * 3) >> 2);
    }
}
