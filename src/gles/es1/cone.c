// What a light's cone hides of it.
#include "gles/es1/beam.h"
#include "strips/shine.h"

enum {
    FRINGE_SECTORS = 12,
    DARK_SECTORS = 4,
    SECTORS = FRINGE_SECTORS + DARK_SECTORS,
    RIM_Q = 256,
};

// From the edge of the cone's core round to the light's back.
static tl_fix angle_of(const tl_frame_light *light, int32_t ray)
{
    if (ray <= FRINGE_SECTORS) {
        return light->cone / 2 + light->cone / 2 * ray / FRINGE_SECTORS;
    }
    return light->cone + (TL_FIX(180) - light->cone) * (ray - FRINGE_SECTORS) / DARK_SECTORS;
}

// With next to no q at the light, a triangle's texel depends on the direction alone.
static void draw_fan(const tl_es1_beam *beam)
{
    const tl_frame_light *light = beam->light;
    const tl_es1_vertex apex = {.at = light->position, .coords[0] = {0, 1, 0, 1}, .color = TL_ES1_WHITE};
    // A sector spans up to 45 degrees, and its chord must clear the light's rim.
    const tl_vec spoke = tl_vec_scale(light->direction, light->radius + light->radius / 8 + TL_ONE);
    for (int32_t ray = 0; ray <= 2 * SECTORS; ray++) {
        const tl_fix angle = angle_of(light, SECTORS - tl_abs(ray - SECTORS));
        const int64_t hidden = TL_ONE - tl_shine_cone(light->cone, angle);
        tl_es1_vertex rim = apex;
        rim.at = tl_vec_add(light->position, tl_vec_rotate(spoke, ray > SECTORS ? -angle : angle));
        rim.coords[0] = tl_es1_table_coord(hidden * RIM_Q, TL_COORD(RIM_Q), TL_COORD(RIM_Q));
        tl_es1_add(beam->es1, &rim);
        tl_es1_add(beam->es1, &apex);
    }
}

static void draw_columns(const tl_es1_beam *beam)
{
    const tl_frame_light *light = beam->light;
    for (int32_t x = beam->box.left; x <= beam->box.right + 1; x += 2) {
        tl_es1_vertex v = {.at = {TL_FIX(x), TL_FIX(beam->box.top)}};
        const tl_vec away = tl_vec_sub(tl_es1_ground_at(beam->sheet, v.at), light->position);
        v.color.a = tl_es1_byte(TL_ONE - tl_shine_cone_at(light, away));
        tl_es1_add(beam->es1, &v);
        v.at.y = TL_FIX(beam->box.bottom);
        tl_es1_add(beam->es1, &v);
    }
}

void tl_es1_meet_cone(tl_es1_beam *beam)
{
    const bool upright = beam->sheet->upright;
    tl_es1_beam_shade(beam);
    tl_es1_begin(beam->es1,
                 &(tl_es1_pen){.textures[0] = upright ? 0 : tl_es1_table_texture(beam->es1, TL_ES1_RAMP),
                               .blend = TL_ES1_OVER,
                               .channels = TL_ES1_ALPHA});
    (upright ? draw_columns : draw_fan)(beam);
}
