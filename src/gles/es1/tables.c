// Functions of two numbers from 0 to 1, as textures.
#include <string.h>

#include "gles/es1/es1.h"
#include "strips/shine.h"

static int32_t side_of(const tl_es1 *es1, tl_es1_table table)
{
    if (table == TL_ES1_FLAT_NORMAL) {
        return 1;
    }
    return table >= TL_ES1_FALLOFF ? tl_min(TL_ES1_FALLOFF_SIDE, es1->gles->max_texture_size)
                                   : TL_ES1_TABLE_SIDE;
}

// A light with no falloff has a rim of one texel.
static int64_t falloff_at(tl_falloff falloff, tl_vec at, int32_t side)
{
    const tl_fix x = tl_vec_length((tl_vec){2 * at.x - TL_ONE, 2 * at.y - TL_ONE});
    return falloff == TL_FALLOFF_NONE ? (TL_ONE - x) * (side - 1) / 2 : tl_shine_falloff(falloff, x);
}

static int64_t value_at(tl_es1_table table, tl_vec at, int32_t side)
{
    const int64_t left = TL_ONE - tl_max(at.x, tl_abs(2 * at.y - TL_ONE));
    switch (table) {
    case TL_ES1_RAMP:
        return tl_mul64(at.x, at.y);
    case TL_ES1_EASE:
        return tl_mul64(tl_smoothstep(at.x), at.y);
    case TL_ES1_FADE:
        return at.x ? tl_mul64((TL_ONE + 9 * at.x) / 10, at.y) : 0;
    case TL_ES1_GLOW:
        return tl_mul64(left, left);
    case TL_ES1_LATTICE:
        return 0;
    default:
        return falloff_at((tl_falloff)(table - TL_ES1_FALLOFF), at, side);
    }
}

static uint32_t make(tl_es1 *es1, tl_es1_table table)
{
    if (table == TL_ES1_FLAT_NORMAL) {
        return tl_gles_make_texture(es1->gles, 1, 1, false, &(tl_es1_color){128, 128, 255, 255});
    }
    const int32_t side = side_of(es1, table);
    const uint32_t texture = tl_gles_make_texture(es1->gles, side, side, true, NULL);
    tl_es1_color row[TL_ES1_FALLOFF_SIDE];
    for (int32_t y = 0; y < side; y++) {
        for (int32_t x = 0; x < side; x++) {
            const tl_vec at = {TL_FIX(x) / (side - 1), TL_FIX(y) / (side - 1)};
            memset(&row[x], tl_es1_byte(value_at(table, at, side)), sizeof *row);
        }
        TL_GL(es1->gles, TexSubImage2D)(GL_TEXTURE_2D, 0, 0, y, side, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
    }
    return texture;
}

uint32_t tl_es1_table_texture(tl_es1 *es1, tl_es1_table table)
{
    if (!es1->tables[table]) {
        es1->tables[table] = make(es1, table);
    }
    return es1->tables[table];
}

void tl_es1_drop_tables(tl_es1 *es1)
{
    for (int table = 0; table < TL_ES1_TABLE_COUNT; table++) {
        const int32_t side = side_of(es1, (tl_es1_table)table);
        tl_gles_delete_texture(es1->gles, es1->tables[table], side, side);
        es1->tables[table] = 0;
    }
}
