// How a world keeps its fogs.
#ifndef TL_WORLD_FOG_RECORD_H
#define TL_WORLD_FOG_RECORD_H

#include "tallow/fog.h"

/// A unit vector with 15 bits of fraction, pointing up.
typedef struct tl_fog_normal {
    int16_t x, y, z;
} tl_fog_normal;

/// Room for the kept normals of all fogs. The first `used` are taken, with no gaps.
typedef struct tl_fog_store {
    tl_fog_normal *normals;
    uint32_t capacity, used;
    uint64_t fogs_added;
} tl_fog_store;

/// A unit vector with 30 bits of fraction.
typedef struct tl_fog_unit {
    int32_t x, y;
} tl_fog_unit;

/// One of the two ways through a fog's grid: along its rows, or along its columns.
typedef struct tl_fog_axis {
    tl_point side;      ///< `across` or `down`
    tl_fog_unit inward; ///< square to the other axis's side, into the fog from its `position`
    tl_coord width;     ///< the fog's size along `inward`: at least a pixel
    int32_t cells;
} tl_fog_axis;

/// Placed by its `bounds`.
typedef struct tl_fog_record {
    tl_fog_desc desc;
    tl_fog_axis axes[2];
    tl_rect bounds; ///< the pixels whose centres are inside the rectangle around it
    tl_point drift; ///< the pattern's drift at time zero, which keeps it in place when the wind changes
    uint64_t order; ///< a fog is drawn over those with less
    uint32_t first_normal; ///< in the store, if it has heights
} tl_fog_record;

#endif
