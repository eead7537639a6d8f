// Fog: its lattice becomes a texture, a block at a time, and the GPU's filter interpolates it.
#include "gles/es2/es2.h"

// Samples `first` to `last` of one axis, which hold the centres of pixels `from` up to `to`.
typedef struct stretch {
    int32_t from, to, first, last;
    double scale, shift; // from the view to the texture
} stretch;

typedef struct axis {
    int64_t origin, step;
    int32_t samples, end;
} axis;

static int32_t sample_before(const axis *a, int32_t pixel)
{
    return (int32_t)tl_clamp64((TL_COORD(pixel) + TL_HALF - a->origin) / a->step, 0, a->samples - 2);
}

static stretch stretch_from(const axis *a, int32_t pixel, int32_t side)
{
    stretch s = {pixel, a->end, sample_before(a, pixel), sample_before(a, a->end - 1) + 1, 0, 0};
    if (s.last - s.first >= side) {
        s.last = s.first + side - 1;
        s.to = tl_ceil_px(a->origin + s.last * a->step - TL_HALF);
    }
    s.scale = 1 / (tl_real(a->step) * side);
    s.shift = (0.5 - s.first) / side - tl_real(a->origin) * s.scale;
    return s;
}

static uint8_t narrow(int16_t value)
{
    return (uint8_t)((tl_max(value, 0) * 255 + INT16_MAX / 2) / INT16_MAX);
}

// The last samples are repeated where there is room, since rounding may take the filter just past them.
static bool upload(tl_es2 *self, const tl_frame_fog *fog, stretch across, stretch down)
{
    const int32_t width = tl_min(across.last - across.first + 2, self->table_side);
    const int32_t height = tl_min(down.last - down.first + 2, self->table_side);
    uint8_t *texels = tl_gles_reserve(self->gles, &self->scratch, (size_t)(width * height) * 4);
    if (!texels) {
        return false;
    }
    uint8_t *out = texels;
    for (int32_t y = 0; y < height; y++) {
        const tl_frame_fog_sample *row =
            fog->samples + (ptrdiff_t)tl_min(down.first + y, down.last) * fog->columns;
        for (int32_t x = 0; x < width; x++, out += 4) {
            const tl_frame_fog_sample sample = row[tl_min(across.first + x, across.last)];
            out[0] = narrow(sample.cover);
            out[1] = narrow(sample.shade);
            out[2] = out[3] = 0;
        }
    }
    tl_es2_flush(&self->batch);
    tl_es2_upload(&self->batch, self->lattice, (tl_rect){0, 0, width, height}, texels);
    return true;
}

static void draw_block(tl_es2 *self, const tl_frame_fog *fog, const tl_es2_patch *patch, stretch across,
                       stretch down)
{
    tl_es2_shape shape = tl_es2_shape_of((tl_rect){across.from, down.from, across.to, down.to});
    tl_es2_field fields[12] = {
        {across.scale, 0, across.shift}, {0, down.scale, down.shift},  [4] = {.at = fog->color.r / 255.0},
        {.at = fog->color.g / 255.0},    {.at = fog->color.b / 255.0}, {.at = patch != NULL}};
    if (patch) {
        tl_es2_atlas_fields(self, patch->place, &fields[2]);
    }
    for (uint32_t i = 0; i < 4; i++) {
        const tl_frame_fog_side *side = &fog->sides[i];
        fields[8 + i] = tl_es2_constant(1);
        if (i < fog->side_count) {
            fields[8 + i] =
                (tl_es2_field){tl_real(side->normal.x), tl_real(side->normal.y), 0.5 - tl_real(side->offset)};
        }
    }
    if (upload(self, fog, across, down)) {
        const GLuint light = patch ? self->lights.texture : self->black;
        tl_es2_use(&self->batch, (tl_es2_brush){TL_ES2_FOG, TL_ES2_OVER, 0, {self->lattice, 0, light}});
        tl_es2_fill(&self->batch, &shape, tl_es2_on_canvas(self), fields);
    }
}

void tl_es2_draw_fog(tl_es2 *self, const tl_frame_fog *fog, const tl_es2_patch *patch)
{
    const tl_rect area = tl_rect_intersect(tl_es2_rect(fog->box), self->panel);
    const axis columns = {fog->origin.x, fog->step.x, fog->columns, area.right};
    const axis rows = {fog->origin.y, fog->step.y, fog->rows, area.bottom};
    for (stretch down = {.to = area.top}; down.to < area.bottom;) {
        down = stretch_from(&rows, down.to, self->table_side);
        for (stretch across = {.to = area.left}; across.to < area.right;) {
            across = stretch_from(&columns, across.to, self->table_side);
            draw_block(self, fog, patch, across, down);
        }
    }
}
