// Which cells a cone of light covers, and its falloff in those on its fringe.
#include "raster/beam.h"

static void cone_fields(const tl_beam *beam, tl_field fields[2])
{
    const tl_frame_light *light = beam->light;
    fields[0] = tl_beam_field(beam, tl_plane_along(light->direction, 0), light->position);
    fields[1] = tl_beam_field(beam, tl_plane_along(tl_vec_right(light->direction), 0), light->position);
}

// A line through the apex, at an angle from the axis, as the two distances of cone_fields weigh it.
// The result is how far a point is outside that line, on the side to which `aside` is positive.
static int64_t outside(tl_vec line, int64_t along, int64_t aside)
{
    return tl_mul64(aside, line.x) - tl_mul64(along, line.y);
}

tl_cells tl_beam_find_cone(tl_beam *beam)
{
    tl_field fields[2];
    cone_fields(beam, fields);
    const tl_vec outer = tl_vec_from_angle(beam->light->cone);
    const tl_vec inner = tl_vec_from_angle(beam->light->cone / 2);
    const int64_t margin = tl_field_spread(fields[0]) + tl_field_spread(fields[1]);
    tl_cells fringe = 0;
    for (tl_cells rest = beam->lit; rest; rest &= rest - 1) {
        const int32_t cell = tl_first_cell(rest);
        const int64_t along = tl_field_in(fields[0], cell).at;
        const int64_t aside = tl_abs64(tl_field_in(fields[1], cell).at);
        if (outside(outer, along, aside) > margin) {
            beam->lit &= ~tl_cell_bit(cell);
        } else if (outside(inner, along, aside) > -margin) {
            fringe |= tl_cell_bit(cell);
        }
    }
    return fringe;
}

void tl_beam_dim_cone(tl_beam *beam, tl_cells fringe)
{
    tl_field fields[2];
    cone_fields(beam, fields);
    const int32_t half_angle = tl_clamp(beam->light->cone / (180 * 2), 2, TL_FRACTION);
    const int shift = 16 - tl_bit_length((uint64_t)half_angle);
    tl_cone_job job = {.half_angle = (int16_t)half_angle,
                       .angle_shift = (int16_t)shift,
                       .angle_scale =
                           (uint16_t)((uint32_t)TL_FRACTION * 65536 / (uint32_t)(half_angle << shift))};
    for (tl_cells rest = fringe; rest; rest &= rest - 1) {
        const int32_t cell = tl_first_cell(rest);
        const tl_field along = tl_field_in(fields[0], cell);
        const tl_field aside = tl_field_in(fields[1], cell);
        const int64_t scale =
            ((int64_t)TL_FRACTION << 40) / tl_max64(tl_max64(tl_field_size(along), tl_field_size(aside)), 1);
        const int64_t nearest = tl_max64(tl_abs64(along.at) - tl_field_spread(along),
                                         tl_abs64(aside.at) - tl_field_spread(aside));
        job.along = tl_ramp_scaled(along, scale, 40);
        job.aside = tl_ramp_scaled(aside, scale, 40);
        job.rounds = tl_rounds_for(nearest * scale >> 40, 8);
        beam->patch->kernels->cone(&job, tl_beam_visibility(beam, cell), beam->patch->rows);
    }
}
