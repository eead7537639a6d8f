// Sums the lights on every patch. Lights that share no pixel share their draw calls.
#include <math.h>

#include "gles/es2/es2.h"

// Light that grazes a normal map is taken to come from no lower than 1 in 4.
#define FLATTEST_LIGHT 4
// Which lights overlap is judged on a grid of this many cells a side.
#define GRID 64

// How a wave's lights are drawn.
typedef struct manner {
    bool shadowed;
    bool weight_only; // multiply the alpha by the falloff and the cone
    bool weighed;     // that has been done
    double gain;
} manner;

// A normal map is in the screen's terms, so an upright surface sees the light's height as up the screen.
static void find_toward(const tl_es2_beam *beam, tl_es2_field toward[2])
{
    const tl_frame_light *light = beam->light;
    const tl_es2_sheet *sheet = beam->sheet;
    if (light->sun) {
        const double run = fmin(1 / tl_real(tl_max(light->slope, 1)), FLATTEST_LIGHT);
        toward[0] = tl_es2_constant(-run * tl_real(light->direction.x));
        toward[1] = tl_es2_constant(sheet->upright ? -0.5 : -run * tl_real(light->direction.y));
        return;
    }
    const double step =
        1 / tl_real(tl_max(tl_max(light->height, light->radius / FLATTEST_LIGHT), 4 * TL_ONE));
    toward[0] = (tl_es2_field){-step, 0, step * tl_real(light->position.x)};
    toward[1] = sheet->upright ? tl_es2_scale(sheet->height, step, -step * tl_real(light->height))
                               : (tl_es2_field){0, -step, step * tl_real(light->position.y)};
}

// From radii, of which -1 and 1 are the image's edges, to the texture.
static tl_es2_field cookie_field(tl_es2_field radii, int32_t texels, int32_t first, int32_t last)
{
    return tl_es2_scale(radii, texels / 2.0 / (last - first), (texels / 2.0 - first) / (last - first));
}

static bool is_plain(const tl_es2 *self, const tl_frame_light *light)
{
    return !self->frame->steps && !light->cookie &&
           (light->sun || (light->falloff == TL_FALLOFF_SMOOTH && !light->cone));
}

// Fills in the fields of light.glsl but for the colour, and returns the cookie's texture.
static GLuint find_fields(tl_es2 *self, const tl_es2_beam *beam, bool weighed, tl_es2_field *fields)
{
    const tl_frame_light *light = beam->light;
    tl_es2_atlas_fields(self, beam->sheet->place, &fields[2]);
    find_toward(beam, &fields[8]);
    if (light->sun) {
        return self->white;
    }
    const double radius = tl_real(light->radius);
    const tl_es2_field along =
        tl_es2_scale(tl_es2_along(beam->sheet, light->position, light->direction), 1 / radius, 0);
    const tl_es2_field aside = tl_es2_scale(
        tl_es2_along(beam->sheet, light->position, tl_vec_right(light->direction)), 1 / radius, 0);
    if (!weighed) {
        fields[0] = along;
        fields[1] = aside;
        fields[12].at = light->falloff;
        fields[13].at = tl_real(light->cone) * acos(-1) / 180;
        fields[14].at = radius;
    }
    tl_gles_piece piece;
    if (!light->cookie || !tl_gles_whole_image(self->gles, light->cookie, &piece)) {
        return self->white;
    }
    fields[10] = cookie_field(along, light->cookie->width, piece.extent.left, piece.extent.right);
    fields[11] = cookie_field(aside, light->cookie->height, piece.extent.top, piece.extent.bottom);
    return piece.texture;
}

// GL caps a share at 2 before the shadows dim it, so a brighter light is added in parts.
static int count_parts(const tl_es2 *self, const tl_frame_light *light, const manner *how)
{
    const double peak = tl_real(tl_max(tl_max(light->color.r, light->color.g), light->color.b)) * how->gain;
    return how->shadowed && !how->weight_only ? (int)fmax(ceil(peak * (self->bumped ? 0.75 : 0.5)), 1) : 1;
}

static void draw_beam(tl_es2 *self, const tl_es2_beam *beam, GLenum depth_test, const manner *how)
{
    const tl_frame_light *light = beam->light;
    const bool plain = is_plain(self, light);
    tl_es2_field fields[16] = {{0}};
    const GLuint cookie = find_fields(self, beam, how->weighed, fields);
    const tl_es2_shader shaders[2][2] = {{TL_ES2_ANY_LIGHT, TL_ES2_ANY_LIGHT_BUMPED},
                                         {TL_ES2_PLAIN_LIGHT, TL_ES2_PLAIN_LIGHT_BUMPED}};
    tl_es2_use(&self->batch, (tl_es2_brush){shaders[plain][self->bumped],
                                            how->weight_only ? TL_ES2_MULTIPLY : TL_ES2_SHINE,
                                            depth_test,
                                            {plain ? 0 : cookie, self->bumped ? self->normals.texture : 0}});
    const int parts = count_parts(self, light, how);
    const tl_es2_shape shape = tl_es2_shape_of(beam->area);
    fields[4].at = tl_real(light->color.r) * how->gain / parts;
    fields[5].at = tl_real(light->color.g) * how->gain / parts;
    fields[6].at = tl_real(light->color.b) * how->gain / parts;
    for (int part = 1; part <= parts; part++) {
        fields[7].at = part == parts;
        tl_es2_fill(&self->batch, &shape, beam->sheet->place, fields);
    }
}

static void draw_beams(tl_es2 *self, const tl_es2_wave *wave, manner how)
{
    tl_es2_set(&self->batch, TL_ES2_STYLE, how.shadowed ? 0 : self->frame->steps, how.weight_only, 0, 0);
    for (int plain = 0; plain < 2; plain++) {
        for (size_t i = 0; i < wave->count; i++) {
            if (is_plain(self, wave->beams[i].light) == (plain != 0)) {
                draw_beam(self, &wave->beams[i], wave->depth_test, &how);
            }
        }
    }
}

static void blend_beams(tl_es2 *self, const tl_es2_wave *wave, tl_es2_blend blend, double alpha)
{
    tl_es2_use(&self->batch, (tl_es2_brush){TL_ES2_FLAT, blend, wave->depth_test, {0}});
    for (size_t i = 0; i < wave->count; i++) {
        tl_es2_fill_flat(&self->batch, wave->beams[i].area, wave->beams[i].sheet->place, alpha);
    }
}

// No shader can read the shadows, so the target itself rounds to steps: its alpha is scaled down until it
// has only that many levels, and doubled back up. This returns the gain that is still to be made good.
static double round_to_steps(tl_es2 *self, const tl_es2_wave *wave)
{
    int32_t full = self->frame->steps;
    draw_beams(self, wave, (manner){.shadowed = true, .weight_only = true});
    blend_beams(self, wave, TL_ES2_MULTIPLY, full / 255.0);
    for (; 2 * full <= 255; full *= 2) {
        blend_beams(self, wave, TL_ES2_GROW, 1);
    }
    return 255.0 / full;
}

static tl_es2_wave gather_beams(tl_es2 *self, const uint32_t *lights, size_t count, bool faces)
{
    tl_es2_wave wave = {.depth_test = faces ? GL_EQUAL : GL_GREATER};
    const tl_es2_sheet *sheets = self->sheets.bytes;
    for (size_t i = 0; i < count; i++) {
        const tl_frame_light *light = &self->frame->lights[lights[i]];
        tl_es2_beam *beams =
            tl_gles_reserve(self->gles, &self->beams, (wave.count + self->sheet_count) * sizeof *beams);
        for (size_t s = 0; beams && s < self->sheet_count; s++) {
            const tl_es2_sheet *sheet = &sheets[s];
            if ((sheet->place.depth > TL_ES2_FIRST_FACE) == faces && sheet->mask & light->mask) {
                beams[wave.count] =
                    (tl_es2_beam){light, sheet, tl_es2_shown(sheet, sheet->area, tl_es2_rect(light->box))};
                wave.count += !tl_rect_is_empty(beams[wave.count].area);
            }
        }
    }
    wave.beams = self->beams.bytes;
    return wave;
}

static void draw_lights(tl_es2 *self, const uint32_t *lights, size_t count, bool shadowed)
{
    for (int faces = 0; faces < 2; faces++) {
        const tl_es2_wave wave = gather_beams(self, lights, count, faces);
        manner how = {.shadowed = shadowed, .weighed = shadowed && self->frame->steps, .gain = 1};
        if (!wave.count) {
            continue;
        }
        if (shadowed) {
            tl_es2_meet_walls(self, &wave);
            tl_es2_meet_casters(self, &wave);
        }
        how.gain = how.weighed ? round_to_steps(self, &wave) : 1;
        draw_beams(self, &wave, how);
    }
}

static bool has_shadows(const tl_es2 *self, const tl_frame_light *light)
{
    return light->shadows && (light->edge_count || light->cast_count || (!light->sun && self->span_count));
}

static int32_t cell_of(int32_t at, int32_t first, int32_t end)
{
    return tl_clamp((at - first) * GRID / (end - first), 0, GRID - 1);
}

// Takes a light's cells, if they are all free. Those at the rim stand for all the floor beyond it.
static bool claim(uint64_t rows[GRID], tl_rect panel, tl_frame_box box)
{
    const uint64_t columns = (UINT64_MAX << cell_of(box.left, panel.left, panel.right)) &
                             (UINT64_MAX >> (GRID - 1 - cell_of(box.right - 1, panel.left, panel.right)));
    const int32_t first = cell_of(box.top, panel.top, panel.bottom);
    const int32_t last = cell_of(box.bottom - 1, panel.top, panel.bottom);
    for (int32_t row = first; row <= last; row++) {
        if (rows[row] & columns) {
            return false;
        }
    }
    for (int32_t row = first; row <= last; row++) {
        rows[row] |= columns;
    }
    return true;
}

void tl_es2_light_patches(tl_es2 *self)
{
    static const GLfloat dark_and_clear[4] = {0, 0, 0, 1};
    const tl_frame *frame = self->frame;
    tl_es2_aim(self, &self->lights, dark_and_clear);
    uint32_t *waiting = tl_gles_reserve(self->gles, &self->waiting, 2 * sizeof *waiting * frame->light_count);
    if (!waiting) {
        return;
    }
    tl_es2_lay_ground(self);
    uint32_t *chosen = waiting + frame->light_count;
    size_t left = 0, count = 0;
    for (uint32_t i = 0; i < frame->light_count; i++) {
        const tl_frame_light *light = &frame->lights[i];
        if (light->box.left < self->panel.right && light->box.right > self->panel.left) {
            *(has_shadows(self, light) ? &waiting[left++] : &chosen[count++]) = i;
        }
    }
    draw_lights(self, chosen, count, false);
    while (left) {
        uint64_t rows[GRID] = {0};
        const size_t asked = left;
        left = count = 0;
        for (size_t i = 0; i < asked; i++) {
            const uint32_t light = waiting[i];
            *(claim(rows, self->panel, frame->lights[light].box) ? &chosen[count++] : &waiting[left++]) =
                light;
        }
        draw_lights(self, chosen, count, true);
    }
}
