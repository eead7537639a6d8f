// Quantities that are linear in space, and how they vary over the pixels that show a flat surface.
#ifndef TL_RASTER_FIELD_H
#define TL_RASTER_FIELD_H

#include "raster/patch.h"

enum {
    TL_FIELD_BITS = 24
};

#define TL_FIELD_ONE ((int64_t)1 << TL_FIELD_BITS)

/// offset + (x, y, z) . (point - anchor), with TL_FIELD_BITS of fraction.
typedef struct tl_plane {
    int32_t x, y, z;
    int64_t offset;
} tl_plane;

/// The floor, or an upright surface that stands on the line y = foot + slope * (x - column).
typedef struct tl_sheet {
    bool upright;
    int32_t column;
    tl_fix foot, slope;
    tl_rect ground; ///< around the floor points that the patch shows of it
} tl_sheet;

/// A plane's value at the centre of a cell, and its change with each pixel.
typedef struct tl_field {
    int64_t at, across, down;
} tl_field;

/// The distance along a unit vector.
TL_BULKY tl_plane tl_plane_along(tl_vec unit, int64_t offset)
{
    return (tl_plane){unit.x * 256, unit.y * 256, 0, offset};
}

/// A plane's field in the patch's first cell. Only whole pixels enter after the one rounding, so the same
/// place gets the same bits from every patch and view.
TL_BULKY tl_field tl_field_of(const tl_patch *patch, const tl_sheet *sheet, tl_plane plane, tl_vec anchor)
{
    const int32_t x = patch->left + TL_CELL / 2;
    const int32_t y = patch->area.top - patch->rows.first + TL_CELL / 2;
    if (!sheet->upright) {
        int64_t corner = tl_round_shift(-(int64_t)plane.x * anchor.x - (int64_t)plane.y * anchor.y, 16);
        return (tl_field){plane.offset + corner + (int64_t)plane.x * x + (int64_t)plane.y * y, plane.x,
                          plane.y};
    }
    int64_t base = plane.x * ((TL_COORD(sheet->column) - anchor.x) / 4) +
                   plane.y * (((int64_t)sheet->foot - anchor.y) / 4) + (int64_t)plane.z * (sheet->foot >> 2);
    int64_t across = plane.x + tl_mul64((int64_t)plane.y + plane.z, sheet->slope);
    return (tl_field){plane.offset + tl_round_shift(base, 14) + across * (x - sheet->column) -
                          (int64_t)plane.z * y,
                      across, -(int64_t)plane.z};
}

TL_BULKY tl_field tl_field_in(tl_field field, int32_t cell)
{
    field.at += field.across * TL_CELL * cell;
    return field;
}

/// How far a cell's pixels stray from its centre.
TL_BULKY int64_t tl_field_spread(tl_field field)
{
    return (tl_abs64(field.across) + tl_abs64(field.down)) * (TL_CELL - 1) / 2;
}

TL_BULKY int64_t tl_field_most(tl_field field)
{
    return field.at + tl_field_spread(field);
}

TL_BULKY int64_t tl_field_least(tl_field field)
{
    return field.at - tl_field_spread(field);
}

/// What a ramp must hold for this field: its largest value in the cell, or its change across it.
TL_BULKY int64_t tl_field_size(tl_field field)
{
    return tl_max64(tl_abs64(field.at) + tl_field_spread(field),
                    TL_CELL * tl_max64(tl_abs64(field.across), tl_abs64(field.down)));
}

TL_BULKY int16_t tl_narrow(int64_t value)
{
    return (int16_t)tl_clamp64(value, -INT16_MAX, INT16_MAX);
}

/// A field times `factor`, over 2^shift.
TL_BULKY tl_ramp tl_ramp_scaled(tl_field field, int64_t factor, int shift)
{
    return (tl_ramp){tl_narrow(tl_round_shift(field.at * factor, shift)),
                     tl_narrow(tl_round_shift(field.across * factor, shift - 4)),
                     tl_narrow(tl_round_shift(field.down * factor, shift - 4))};
}

/// A field as a ramp with `bits` of fraction.
TL_BULKY tl_ramp tl_ramp_of(tl_field field, int bits)
{
    return tl_ramp_scaled(field, 1, TL_FIELD_BITS - bits);
}

/// How many times a distance must be halved to change by under 2 with each pixel, as an edge's ramp must.
TL_BULKY int tl_field_excess(tl_field field)
{
    const int64_t steepest = (tl_abs64(field.across) | tl_abs64(field.down)) >> (TL_FIELD_BITS + 1);
    return steepest ? tl_bit_length((uint64_t)steepest) : 0;
}

/// A distance from an edge as a ramp. One that is too steep is scaled down whole, so the edge stays in place.
TL_BULKY tl_ramp tl_edge_ramp(tl_field field)
{
    return tl_ramp_of(field, TL_EDGE_BITS - tl_field_excess(field));
}

/// The same for a rim that runs from 0 to 1, whose middle stays in place.
TL_BULKY tl_ramp tl_rim_ramp(tl_field field)
{
    field.at += (TL_FIELD_ONE / 2 << tl_field_excess(field)) - TL_FIELD_ONE / 2;
    return tl_edge_ramp(field);
}

/// The rounds of division that leave under 1/1000 of error, for divisors down to `least` / 32,767.
TL_BULKY int16_t tl_rounds_for(int64_t least, int16_t most_rounds)
{
    int32_t error = TL_FRACTION - (int32_t)tl_clamp64(least, 0, TL_FRACTION);
    int16_t rounds = 0;
    for (; error > 32 && rounds < most_rounds; rounds++) {
        error = error * error >> 15;
    }
    return rounds;
}

#endif
