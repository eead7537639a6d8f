// Functions of two numbers from 0 to 1, as textures. Outside that range they hold their edges.
#ifndef TL_GLES_ES1_TABLES_H
#define TL_GLES_ES1_TABLES_H

#include "gles/es1/pen.h"

typedef enum tl_es1_table {
    TL_ES1_RAMP, ///< s t
    TL_ES1_EASE, ///< smoothstep(s) t
    TL_ES1_FADE, ///< (0.1 + 0.9 s) t, but 0 at s = 0
    TL_ES1_GLOW, ///< (1 - max(s, |2 t - 1|))^2
    TL_ES1_FLAT_NORMAL,
    TL_ES1_LATTICE, ///< for a fog to fill
    TL_ES1_FALLOFF, ///< the first of one for each tl_falloff, across the square of a light's radius
    TL_ES1_TABLE_COUNT = TL_ES1_FALLOFF + TL_FALLOFF_NONE + 1,
} tl_es1_table;

enum {
    TL_ES1_TABLE_SIDE = 64,
    TL_ES1_FALLOFF_SIDE = 256,
};

/// Its texture, which is made when it is first asked for.
uint32_t tl_es1_table_texture(tl_es1 *es1, tl_es1_table table);
void tl_es1_drop_tables(tl_es1 *es1);

/// Where a table with a side of `side` holds its value for (s / q, t / q): 0 and 1 are texels' centres.
static inline tl_es1_coord tl_es1_coord_in(int64_t side, int64_t s, int64_t t, int64_t q)
{
    return (tl_es1_coord){.s = tl_saturate((2 * s * (side - 1) + q) / (2 * side)),
                          .t = tl_saturate((2 * t * (side - 1) + q) / (2 * side)),
                          .q = tl_saturate(q)};
}

static inline tl_es1_coord tl_es1_table_coord(int64_t s, int64_t t, int64_t q)
{
    return tl_es1_coord_in(TL_ES1_TABLE_SIDE, s, t, q);
}

#endif
