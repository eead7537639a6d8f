// The heights of noise fog: banks and wisps on an endless grid that drifts with the wind.
#ifndef TL_FOG_CLOUD_H
#define TL_FOG_CLOUD_H

#include "world/world.h"

typedef struct tl_cloud {
    const tl_fog_record *fog;
    int32_t cell_width, cell_height;
    int32_t border;        ///< the pixels over which the fog frays at its sides
    int32_t banks;         ///< from 0 in a small fog, which is one bank, to 256 in one with room for gaps
    tl_point origin;       ///< of vertex (0, 0)
    int64_t corner_column; ///< a column of vertices near the fog's position
    uint32_t lag[2];       ///< how far the banks are behind the grid, in their own lattice
    uint32_t seed;
} tl_cloud;

tl_cloud tl_cloud_now(const tl_world *world, const tl_fog_record *fog);

/// The world point of a vertex.
static inline tl_point tl_cloud_vertex(const tl_cloud *cloud, int64_t column, int64_t row)
{
    return (tl_point){cloud->origin.x + column * TL_COORD(cloud->cell_width),
                      cloud->origin.y + row * TL_COORD(cloud->cell_height)};
}

/// Writes g, with 15 bits of fraction, for `count` vertices of a row.
void tl_cloud_row(const tl_cloud *cloud, int64_t column, int64_t row, int32_t count, int16_t *heights);

#endif
