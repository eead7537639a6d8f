// Turns a list's camera, lamps and materials into the built-in shaders' uniforms.
#include "gles/3d/uniforms.h"

#include <math.h>
#include <string.h>

// Well within the 2^14 that a mediump float is sure to reach.
#define LARGEST 10000.0F

// What a non-metal reflects when seen squarely, as in glTF.
#define DIELECTRIC 0.04F

// Points are a pixel wide for each this many rows of the target.
#define ROWS_PER_POINT 240

tl_3d_pass tl_3d_pass_for(const tl_draw_list *list, const tl_gles_target *target)
{
    const tl_camera_desc *camera = &list->camera;
    const bool flat = camera->height > 0;
    // A mediump float then serves from the near plane to 100,000 times as far.
    const float unit = flat ? camera->height : 8 * camera->near_plane;
    tl_3d_pass pass = {.list = list,
                       .upside_down = target->upside_down,
                       .foggy = list->look.fog_end > 0,
                       .unit = unit > 0 ? unit : 1};
    memcpy(pass.clip, list->view_projection.m, sizeof pass.clip);
    for (int column = 0; column < 4 && target->upside_down; column++) {
        pass.clip[column][1] = -pass.clip[column][1];
    }
    if (flat) {
        memcpy(pass.backward, list->view.rows[2], sizeof pass.backward);
        pass.backward[3] = 1;
    }
    pass.sizes[0] = 1 / pass.unit;
    pass.sizes[1] = fmaxf(1, roundf((float)target->height / ROWS_PER_POINT));
    return pass;
}

static void fill(GLfloat out[4], float x, float y, float z, float w)
{
    memcpy(out, (GLfloat[4]){x, y, z, w}, sizeof(GLfloat[4]));
}

static void set_color(tl_3d_state *state, tl_3d_program *program, tl_3d_uniform uniform, tl_color3 color,
                      float fourth)
{
    tl_3d_set(state, program, uniform, (GLfloat[4]){color.r, color.g, color.b, fourth}, 1);
}

static tl_color3 tinted(tl_color3 color, tl_color4 mask, float gain)
{
    return (tl_color3){color.r * mask.r * gain, color.g * mask.g * gain, color.b * mask.b * gain};
}

typedef struct packed_lamps {
    GLfloat places[TL_DRAW_LAMPS][4], colors[TL_DRAW_LAMPS][4], cones[TL_DRAW_LAMPS][4];
    GLfloat falloff[3][TL_DRAW_LAMPS];
} packed_lamps;

// Brightness moves from the colour into the falloff, which keeps a strong, distant lamp within mediump.
static void pack_lamp(packed_lamps *out, int i, const tl_draw_lamp *lamp, float share, float unit)
{
    const tl_color3 color = lamp->color;
    const tl_vec3 way = lamp->direction;
    const tl_vec3 at = {lamp->position.x / unit, lamp->position.y / unit, lamp->position.z / unit};
    const float peak = fmaxf(fmaxf(color.r, color.g), fmaxf(color.b, TL_TINY));
    const float gain = share / peak;
    fill(out->colors[i], color.r * gain, color.g * gain, color.b * gain, lamp->cone_offset / TL_3D_CONE_ROOM);
    out->falloff[0][i] = fminf(lamp->constant / peak, LARGEST);
    out->falloff[1][i] = fminf(lamp->linear * unit / peak, LARGEST);
    out->falloff[2][i] = fminf(sqrtf(lamp->quadratic / peak) * unit, LARGEST);
    if (lamp->kind == TL_LAMP_DIRECTIONAL) {
        fill(out->places[i], -way.x, -way.y, -way.z, -1);
        out->colors[i][3] = 1;
        return;
    }
    fill(out->places[i], at.x, at.y, at.z, fminf(lamp->inverse_range * unit, LARGEST));
    if (lamp->kind == TL_LAMP_SPOT) {
        const float scale = lamp->cone_scale / TL_3D_CONE_ROOM;
        fill(out->cones[i], way.x * scale, way.y * scale, way.z * scale,
             -(way.x * at.x + way.y * at.y + way.z * at.z) * scale);
    }
}

static void set_lamps(tl_3d_state *state, tl_3d_program *program, const tl_3d_pass *pass, const tl_draw *draw)
{
    const uint32_t count = program->recipe.lamps;
    packed_lamps packed = {0};
    for (int i = 0; i < draw->lamp_count; i++) {
        pack_lamp(&packed, i, &pass->list->lamps[draw->lamps[i]], draw->lamp_shares[i], pass->unit);
    }
    tl_3d_set(state, program, TL_3D_LAMP_PLACES, packed.places, count);
    tl_3d_set(state, program, TL_3D_LAMP_COLORS, packed.colors, count);
    tl_3d_set(state, program, TL_3D_CONES, packed.cones, count);
    tl_3d_set(state, program, TL_3D_FALLOFF, packed.falloff, 3);
}

static void set_uv_rows(tl_3d_state *state, tl_3d_program *program, const tl_draw_material *material)
{
    static const float identity[2][3] = {{1, 0, 0}, {0, 1, 0}};
    GLfloat rows[2 * TL_MAP_KINDS][4] = {0};
    for (int kind = 0; kind < TL_MAP_KINDS; kind++) {
        const tl_draw_map *map = &material->maps[kind];
        const float(*from)[3] = map->transformed ? map->transform : identity;
        const int uv = program->recipe.maps[kind] - 1;
        if (uv >= 0) {
            fill(rows[2 * uv], from[0][0], from[0][1], from[0][2], (float)material->desc.maps[kind].uv_set);
            fill(rows[2 * uv + 1], from[1][0], from[1][1], from[1][2], 0);
        }
    }
    tl_3d_set(state, program, TL_3D_UV_ROWS, rows, 2U * program->recipe.uvs);
}

// The node's colour mask and modulate 2x are factors of these, and so cost a pixel nothing.
static void set_material(tl_3d_state *state, tl_3d_program *program, const tl_draw *draw, bool back)
{
    const tl_material_desc *desc = &draw->material->desc;
    const tl_3d_recipe *recipe = &program->recipe;
    const tl_color4 mask = draw->color_mask;
    const float gain = desc->modulate_2x ? 2 : 1;
    const tl_color3 diffuse = {desc->diffuse.r, desc->diffuse.g, desc->diffuse.b};
    const float alpha =
        recipe->masked ? fminf(desc->diffuse.a / desc->alpha_cutoff, LARGEST) : desc->diffuse.a;
    set_color(state, program, TL_3D_DIFFUSE, tinted(diffuse, mask, gain), alpha);
    set_color(state, program, TL_3D_EMISSIVE, tinted(desc->emissive, mask, 1), fminf(mask.a, 1));
    if (recipe->metal_rough) {
        set_color(state, program, TL_3D_SPECULAR, tinted((tl_color3){1, 1, 1}, mask, gain * DIELECTRIC),
                  desc->roughness);
    } else {
        set_color(state, program, TL_3D_SPECULAR, tinted(desc->specular, mask, gain),
                  fminf(desc->shininess, LARGEST));
    }
    const bool per_vertex = recipe->shading == TL_SHADING_PER_VERTEX;
    const GLfloat finish[4] = {recipe->metal_rough ? desc->metallic : 0, desc->normal_scale,
                               per_vertex ? desc->shininess : 0, per_vertex && back ? -1 : 1};
    tl_3d_set(state, program, TL_3D_FINISH, finish, 1);
}

static void set_air(tl_3d_state *state, tl_3d_program *program, const tl_3d_pass *pass, const tl_draw *draw)
{
    const tl_scene_look *look = &pass->list->look;
    const tl_material_desc *desc = &draw->material->desc;
    const bool fogged = pass->foggy && !desc->no_fog;
    const float rate = fogged ? 1 / fmaxf(look->fog_end - look->fog_start, look->fog_end / 1024) : 0;
    // What is added to the picture fades to nothing, as what lies behind it has the fog's colour already.
    const bool shows_fog = fogged && desc->alpha != TL_ALPHA_ADD;
    set_color(state, program, TL_3D_SKY, look->ambient, desc->occlusion_strength);
    set_color(state, program, TL_3D_GROUND, look->ground, fminf(rate * pass->unit, LARGEST));
    set_color(state, program, TL_3D_FOG, shows_fog ? look->fog_color : (tl_color3){0},
              -look->fog_start * rate);
}

void tl_3d_set_uniforms(tl_3d_state *state, tl_3d_program *program, const tl_3d_pass *pass,
                        const tl_draw *draw, bool back)
{
    tl_3d_set(state, program, TL_3D_CLIP, pass->clip, 4);
    tl_3d_set(state, program, TL_3D_BACKWARD, pass->backward, 1);
    tl_3d_set(state, program, TL_3D_SIZES, pass->sizes, 1);
    if (draw->palette) {
        tl_3d_set(state, program, TL_3D_ROWS, draw->palette, 3 * draw->geometry->joint_count);
    } else {
        tl_3d_set(state, program, TL_3D_ROWS, &draw->model, 3);
    }
    set_material(state, program, draw, back);
    set_air(state, program, pass, draw);
    if (program->recipe.uvs) {
        set_uv_rows(state, program, draw->material);
    }
    if (program->recipe.lamps) {
        set_lamps(state, program, pass, draw);
    }
}
