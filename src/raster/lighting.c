// Sums the lights that reach a surface.
#include "raster/beam.h"
#include "raster/sample.h"

enum {
    // Light that grazes a normal map is taken to come from no lower than 1 in 4.
    FLATTEST_LIGHT = 4,
};

typedef struct summing {
    tl_patch *patch;
    const tl_light_request *request;
    tl_cells started;            // cells whose light planes hold something
    int16_t least_top, most_top; // the values of the top plane where the present sheet shows
    tl_cells shared;             // cells that show other sheets too
} summing;

// The parts of a light that are the same for every cell.
typedef struct light_fields {
    tl_field x, y;
    tl_field toward[2];
    tl_sampler cookie;
} light_fields;

static int32_t reciprocal(tl_fix length)
{
    return (int32_t)((TL_FIELD_ONE * TL_ONE + length / 2) / length);
}

// A normal map is in the screen's terms, so an upright surface sees the light's height as up the screen.
static void find_toward(const tl_beam *beam, light_fields *fields)
{
    const tl_frame_light *light = beam->light;
    if (light->sun) {
        tl_vec way =
            tl_vec_scale(light->direction, -tl_min(tl_fix_div(TL_ONE, light->slope), TL_FIX(FLATTEST_LIGHT)));
        fields->toward[0] = (tl_field){.at = (int64_t)way.x * 256};
        fields->toward[1] = (tl_field){.at = beam->sheet->upright ? -TL_FIELD_ONE / 2 : (int64_t)way.y * 256};
        return;
    }
    const int32_t step =
        reciprocal(tl_max(tl_max(light->height, light->radius / FLATTEST_LIGHT), 4 * TL_ONE));
    tl_plane down = {.y = -step};
    if (beam->sheet->upright) {
        down = (tl_plane){.z = step, .offset = -tl_mul64(step, light->height)};
    }
    fields->toward[0] = tl_beam_field(beam, (tl_plane){.x = -step}, light->position);
    fields->toward[1] = tl_beam_field(beam, down, light->position);
}

static tl_field cookie_field(const tl_beam *beam, tl_vec axis, int32_t texels)
{
    const int64_t scale = tl_min64(TL_FIELD_ONE * TL_HALF * texels / beam->light->radius, INT32_MAX);
    tl_plane plane = {(int32_t)tl_mul64(scale, axis.x), (int32_t)tl_mul64(scale, axis.y), 0,
                      TL_FIELD_ONE * texels / 2};
    return tl_beam_field(beam, plane, beam->light->position);
}

static void find_fields(const tl_beam *beam, bool bumped, light_fields *fields)
{
    const tl_frame_light *light = beam->light;
    if (!light->sun) {
        const int32_t step = reciprocal(light->radius);
        fields->x = tl_beam_field(beam, (tl_plane){.x = step}, light->position);
        fields->y = tl_beam_field(beam, (tl_plane){.y = step}, light->position);
    }
    if (TL_WITH_NORMAL_MAPS && bumped) {
        find_toward(beam, fields);
    }
    if (TL_WITH_COOKIES && light->cookie) {
        const tl_image *image = light->cookie;
        tl_field s = cookie_field(beam, light->direction, image->width);
        tl_field t = cookie_field(beam, tl_vec_right(light->direction), image->height);
        // From the centre of the first cell to that of the patch's first pixel.
        const int64_t rows_up = TL_CELL - 1 - 2 * beam->patch->rows.first;
        fields->cookie = (tl_sampler){
            .image = image,
            .area = {0, 0, image->width, image->height},
            .s = {s.at - ((s.across * (TL_CELL - 1) + s.down * rows_up + 1) >> 1), s.across, s.down},
            .t = {t.at - ((t.across * (TL_CELL - 1) + t.down * rows_up + 1) >> 1), t.across, t.down},
        };
    }
}

static int64_t nearest_squared(tl_field radii)
{
    int64_t nearest = tl_clamp64(tl_abs64(radii.at) - tl_field_spread(radii), 0, TL_FIELD_ONE);
    return nearest * nearest;
}

static void drop_cells_out_of_reach(tl_beam *beam, const light_fields *fields)
{
    for (tl_cells rest = beam->lit; rest; rest &= rest - 1) {
        const int32_t cell = tl_first_cell(rest);
        if (nearest_squared(tl_field_in(fields->x, cell)) + nearest_squared(tl_field_in(fields->y, cell)) >=
            TL_FIELD_ONE * TL_FIELD_ONE) {
            beam->lit &= ~tl_cell_bit(cell);
        }
    }
}

static int16_t light_level(tl_fix amount)
{
    return tl_narrow(tl_round_shift(amount, 16 - TL_LIGHT_BITS));
}

static void add_weighed(const summing *sum, tl_beam *beam, const light_fields *fields,
                        const tl_reach_job *reach, const tl_add_job *add, int32_t cell)
{
    tl_patch *patch = sum->patch;
    tl_raster *raster = patch->raster;
    const tl_light_request *request = sum->request;
    uint16_t *weight = tl_beam_visibility(beam, cell);
    patch->kernels->reach(reach, weight, patch->rows);
    if (TL_WITH_FALLOFFS && patch->frame->steps) {
        patch->kernels->quantize(patch->frame->steps, weight, patch->rows);
    }
    tl_surface_job surface = {.flat = request->flat ? tl_light_cell(patch, request->flat, cell) : NULL};
    if (TL_WITH_COOKIES && beam->light->cookie) {
        for (int32_t y = 0; y < patch->rows.count; y++) {
            tl_sample_smooth(patch->kernels, &fields->cookie, cell * TL_CELL, y, TL_CELL,
                             &raster->cookie[(ptrdiff_t)y * TL_CELL]);
        }
        surface.cookie = raster->cookie;
    }
    if (TL_WITH_NORMAL_MAPS && request->bumped) {
        surface.bumped = tl_light_cell(patch, request->bumped, cell);
        surface.normals = tl_pixel_cell(patch, raster->normals, cell);
        surface.toward[0] = tl_ramp_of(tl_field_in(fields->toward[0], cell), TL_RADIUS_BITS);
        surface.toward[1] = tl_ramp_of(tl_field_in(fields->toward[1], cell), TL_RADIUS_BITS);
    }
    patch->kernels->add(add, &surface, weight, patch->rows);
}

static void add_beam(summing *sum, tl_beam *beam, const light_fields *fields)
{
    tl_patch *patch = sum->patch;
    const tl_frame_light *light = beam->light;
    const bool plain = !light->sun && light->falloff == TL_FALLOFF_SMOOTH && !light->cookie &&
                       !patch->frame->steps && !sum->request->bumped;
    tl_add_job add = {
        .color = {light_level(light->color.r), light_level(light->color.g), light_level(light->color.b)}};
    tl_reach_job reach = {.x = tl_ramp_of(fields->x, TL_RADIUS_BITS),
                          .y = tl_ramp_of(fields->y, TL_RADIUS_BITS),
                          .falloff = light->falloff,
                          .sun = light->sun,
                          .rim_gain = (uint16_t)tl_max(tl_floor_px(light->radius) / 2, 1)};
    for (tl_cells rest = beam->lit; rest; rest &= rest - 1) {
        const int32_t cell = tl_first_cell(rest);
        const tl_cells bit = tl_cell_bit(cell);
        const ptrdiff_t offset = tl_plane_offset(patch, cell);
        if (TL_WITH_WALLS && sum->shared & bit) {
            patch->kernels->keep(tl_beam_visibility(beam, cell), patch->raster->top + offset, sum->least_top,
                                 sum->most_top, patch->rows);
        }
        reach.x.center = tl_ramp_of(tl_field_in(fields->x, cell), TL_RADIUS_BITS).center;
        reach.y.center = tl_ramp_of(tl_field_in(fields->y, cell), TL_RADIUS_BITS).center;
        add.ambient = sum->started & bit ? NULL : patch->ambient;
        if (plain || !TL_WITH_WEIGHED_LIGHT) {
            patch->kernels->shine(&reach, &add,
                                  beam->shaded & bit ? patch->raster->visibility + offset : NULL,
                                  tl_light_cell(patch, sum->request->flat, cell), patch->rows);
        } else {
            add_weighed(sum, beam, fields, &reach, &add, cell);
        }
    }
    sum->started |= beam->lit;
}

static void add_lights(summing *sum, const tl_sheet *sheet, tl_cells cells)
{
    const tl_frame *frame = sum->patch->frame;
    for (uint32_t i = 0; i < frame->light_count; i++) {
        const tl_frame_light *light = &frame->lights[i];
        tl_beam beam = {sum->patch, sheet, light, sum->request->surface.owner, cells, 0};
        beam.lit = light->mask & sum->request->surface.mask ? tl_beam_cells_in(&beam, light->box) : 0;
        if (!beam.lit) {
            continue;
        }
        light_fields fields = {0};
        find_fields(&beam, sum->request->bumped, &fields);
        drop_cells_out_of_reach(&beam, &fields);
        const tl_cells fringe = TL_WITH_CONES && light->cone ? tl_beam_find_cone(&beam) : 0;
        if (light->shadows) {
            tl_beam_meet_walls(&beam);
            tl_beam_meet_casters(&beam);
        }
        if (fringe & beam.lit) {
            tl_beam_dim_cone(&beam, fringe & beam.lit);
        }
        add_beam(sum, &beam, &fields);
    }
}

// What is tested against a sheet's ground must not depend on where patches and bands fall.
static tl_rect ground_of(const tl_patch *patch, tl_cells cells, int32_t top, int32_t bottom)
{
    return (tl_rect){patch->left + tl_first_cell(cells) * TL_CELL, top,
                     patch->left + tl_bit_length(cells) * TL_CELL, bottom};
}

// A face stands half a pixel clear of its wall, so that the wall shadows it only from behind.
static void add_faces(summing *sum, tl_cells cells)
{
    const tl_patch *patch = sum->patch;
    for (uint32_t i = 0; i < patch->frame->face_count && i < INT16_MAX; i++) {
        const tl_frame_face *face = &patch->frame->faces[i];
        tl_cells own = tl_patch_meets(patch, face->box)
                           ? cells & tl_patch_columns(patch, face->box.left, face->box.right)
                           : 0;
        if (own) {
            const tl_fix slope = tl_face_slope(face);
            const int32_t column = tl_floor_px(face->left.x);
            const tl_fix foot =
                face->left.y - (tl_fix)tl_mul64(slope, face->left.x - TL_COORD(column)) + TL_HALF;
            const int32_t top = tl_floor_px(tl_min(face->left.y, face->right.y));
            const int32_t bottom = tl_floor_px(tl_max(face->left.y, face->right.y)) + 2;
            const tl_sheet sheet = {true, column, foot, slope, ground_of(patch, own, top, bottom)};
            sum->least_top = sum->most_top = (int16_t)(-1 - (int32_t)i);
            add_lights(sum, &sheet, own);
        }
    }
}

static void fill_ambient(const tl_patch *patch, uint16_t *light, tl_cells cells)
{
    // Adding a black light starts a cell.
    const tl_add_job nothing = {.ambient = patch->ambient};
    const tl_reach_job anywhere = {.rim_gain = 1};
    for (tl_cells rest = cells; rest && light; rest &= rest - 1) {
        patch->kernels->shine(&anywhere, &nothing, NULL, tl_light_cell(patch, light, tl_first_cell(rest)),
                              patch->rows);
    }
}

void tl_patch_light(tl_patch *patch, const tl_light_request *request)
{
    summing sum = {.patch = patch, .request = request, .most_top = INT16_MAX};
    if (request->surface.upright) {
        const int32_t foot = tl_floor_px(request->surface.foot);
        const tl_sheet sheet = {true, 0, request->surface.foot, 0,
                                ground_of(patch, request->cells, foot, foot + 1)};
        add_lights(&sum, &sheet, request->cells);
    } else {
        tl_patch_find_tops(patch);
        sum.shared = patch->faced;
        const int32_t top = patch->area.top - patch->rows.first;
        const tl_sheet floor = {.ground = ground_of(patch, request->cells, top, top + TL_CELL)};
        add_lights(&sum, &floor, request->cells & ~patch->all_face);
        if (TL_WITH_WALLS && request->cells & patch->faced) {
            add_faces(&sum, request->cells & patch->faced);
        }
    }
    fill_ambient(patch, request->flat, request->cells & ~sum.started);
    fill_ambient(patch, request->bumped, request->cells & ~sum.started);
}

uint16_t *tl_patch_floor_light(tl_patch *patch)
{
    if (!patch->has_floor_light) {
        patch->has_floor_light = true;
        tl_patch_light(patch, &(tl_light_request){{.mask = 1}, patch->all, patch->raster->floor_light, NULL});
    }
    return patch->raster->floor_light;
}
