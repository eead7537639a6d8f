// One light on its way to the cells of a patch.
#ifndef TL_RASTER_BEAM_H
#define TL_RASTER_BEAM_H

#include "raster/field.h"

typedef struct tl_beam {
    tl_patch *patch;
    const tl_sheet *sheet;
    const tl_frame_light *light;
    uint32_t owner;  ///< the caster whose shadow is left out
    tl_cells lit;    ///< the cells that it may still light
    tl_cells shaded; ///< those of them that have values in the visibility plane; the others see all of it
} tl_beam;

/// A cell's visibility, which is filled if the cell had none.
TL_BULKY uint16_t *tl_beam_visibility(tl_beam *beam, int32_t cell)
{
    uint16_t *plane = beam->patch->raster->visibility;
    if (!(beam->shaded & tl_cell_bit(cell))) {
        beam->shaded |= tl_cell_bit(cell);
        tl_plane_fill(beam->patch, plane, cell, TL_VISIBLE);
    }
    return plane + tl_plane_offset(beam->patch, cell);
}

/// The lit cells whose floor points may lie in a box.
TL_BULKY tl_cells tl_beam_cells_in(const tl_beam *beam, tl_frame_box box)
{
    if (!tl_rect_overlaps(beam->sheet->ground, tl_rect_from_box(box))) {
        return 0;
    }
    return beam->lit & tl_patch_columns(beam->patch, box.left, box.right);
}

TL_BULKY tl_field tl_beam_field(const tl_beam *beam, tl_plane plane, tl_vec anchor)
{
    return tl_field_of(beam->patch, beam->sheet, plane, anchor);
}

/// Drops the cells outside a cone, and returns those on its fringe.
tl_cells tl_beam_find_cone(tl_beam *beam);

/// Dims the fringe of a cone.
void tl_beam_dim_cone(tl_beam *beam, tl_cells fringe);

/// The first step that writes visibility.
void tl_beam_meet_walls(tl_beam *beam);

void tl_beam_meet_casters(tl_beam *beam);

/// Where light is wanted. Either of the light planes may be NULL.
typedef struct tl_light_request {
    tl_frame_surface surface;
    tl_cells cells;
    uint16_t *flat;
    uint16_t *bumped; ///< takes the renderer's normals into account
} tl_light_request;

/// Fills light planes with the ambient light and every light that reaches a surface.
void tl_patch_light(tl_patch *patch, const tl_light_request *request);

/// The light on the plain floor of the whole patch, which is worked out once.
uint16_t *tl_patch_floor_light(tl_patch *patch);

#endif
