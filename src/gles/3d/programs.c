// Compiles a program for each recipe, and uploads only the uniforms that change.
#include "gles/3d/programs.h"

#include <stdio.h>
#include <string.h>

// The build makes these from shaders/*.glsl.
extern const char tl_3d_glsl_prelude[], tl_3d_glsl_lamps[], tl_3d_glsl_vertex[], tl_3d_glsl_fragment[];

#define LEAST_VARYINGS 8

#define UNIFORM_ROW(constant, name, vectors) {#name, offsetof(tl_3d_values, name)},
static const struct {
    const char *name;
    size_t offset;
} uniforms[] = {TL_3D_UNIFORM_LIST(UNIFORM_ROW)};

static const struct {
    const char *macro, *sampler;
} maps[TL_MAP_KINDS] = {
    {"DIFFUSE", "u_diffuse_map"},   {"NORMAL", "u_normal_map"},       {"SPECULAR", "u_specular_map"},
    {"EMISSIVE", "u_emissive_map"}, {"OCCLUSION", "u_occlusion_map"}, {"LIGHT", "u_light_map"},
};

typedef struct text {
    char letters[900];
} text;

// The way to the eye follows from the position unless the camera is orthographic, so it is the varying to
// give up when five others and three of texture coordinates fill them all.
static bool passes_eye(const tl_3d_recipe *r)
{
    if (r->shading != TL_SHADING_PER_PIXEL) {
        return r->fog;
    }
    return 4 + (r->maps[TL_MAP_NORMAL] > 0) + (r->uvs + 1) / 2 < LEAST_VARYINGS;
}

static void write_switches(text *out, const tl_3d_state *state, const tl_3d_recipe *r, bool vertex)
{
    const struct {
        const char *name;
        int value;
    } switches[] = {
        {"VERTEX_STAGE", vertex},
        {"HIGHP", state->has_highp},
        {"PER_PIXEL", r->shading == TL_SHADING_PER_PIXEL},
        {"PER_VERTEX", r->shading == TL_SHADING_PER_VERTEX},
        {"METAL_ROUGH", r->metal_rough},
        {"LAMPS", r->lamps},
        {"JOINTS", tl_3d_reads(r, TL_ATTRIBUTE_JOINTS) ? TL_DRAW_JOINTS : 1},
        {"COLORS", tl_3d_reads(r, TL_ATTRIBUTE_COLOR)},
        {"FIRST_SET", tl_3d_reads(r, TL_ATTRIBUTE_UV0)},
        {"SECOND_SET", tl_3d_reads(r, TL_ATTRIBUTE_UV1)},
        {"UVS", r->uvs},
        {"EYE", passes_eye(r)},
        {"FOG", r->fog},
        {"MASKED", r->masked},
        {"BLENDED", r->blended},
        {"POINTS", r->points},
    };
    char *at = out->letters;
    const char *const end = at + sizeof out->letters;
    at += snprintf(at, (size_t)(end - at), "#version 100\n#define CONE_ROOM %d.0\n", TL_3D_CONE_ROOM);
    for (size_t i = 0; i < sizeof switches / sizeof *switches; i++) {
        at += snprintf(at, (size_t)(end - at), "#define %s %d\n", switches[i].name, switches[i].value);
    }
    for (int kind = 0; kind < TL_MAP_KINDS; kind++) {
        at += snprintf(at, (size_t)(end - at), "#define %s_MAP %d\n#define %s_UV v_uv%d\n", maps[kind].macro,
                       r->maps[kind] > 0, maps[kind].macro, r->maps[kind] ? r->maps[kind] - 1 : 0);
    }
}

static bool add_stage(tl_3d_state *state, const tl_3d_program *program, bool vertex, text *log)
{
    text switches;
    write_switches(&switches, state, &program->recipe, vertex);
    const bool lights = program->recipe.shading == (vertex ? TL_SHADING_PER_VERTEX : TL_SHADING_PER_PIXEL);
    const char *const sources[] = {switches.letters, tl_3d_glsl_prelude, lights ? tl_3d_glsl_lamps : "",
                                   vertex ? tl_3d_glsl_vertex : tl_3d_glsl_fragment};
    const GLuint shader = TL_3D(state, CreateShader)(vertex ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
    TL_3D(state, ShaderSource)(shader, sizeof sources / sizeof *sources, sources, NULL);
    TL_3D(state, CompileShader)(shader);
    TL_3D(state, AttachShader)(program->name, shader);
    GLint accepted = GL_FALSE;
    TL_3D(state, GetShaderiv)(shader, GL_COMPILE_STATUS, &accepted);
    TL_3D(state, GetShaderInfoLog)(shader, sizeof log->letters, NULL, log->letters);
    TL_3D(state, DeleteShader)(shader);
    return accepted;
}

static bool link_stages(tl_3d_state *state, GLuint name, text *log)
{
    static const char *const attributes[TL_ATTRIBUTES] = {"a_position", "a_normal", "a_tangent", "a_uv0",
                                                          "a_uv1",      "a_color",  "a_joints",  "a_weights"};
    for (GLuint i = 0; i < TL_ATTRIBUTES; i++) {
        TL_3D(state, BindAttribLocation)(name, i, attributes[i]);
    }
    GLint accepted = GL_FALSE;
    TL_3D(state, LinkProgram)(name);
    TL_3D(state, GetProgramiv)(name, GL_LINK_STATUS, &accepted);
    TL_3D(state, GetProgramInfoLog)(name, sizeof log->letters, NULL, log->letters);
    return accepted;
}

// Each kind of map has the texture unit of its own number.
static void find_uniforms(tl_3d_state *state, tl_3d_program *program)
{
    for (int i = 0; i < TL_3D_UNIFORMS; i++) {
        program->locations[i] = TL_3D(state, GetUniformLocation)(program->name, uniforms[i].name);
    }
    for (int kind = 1; kind < TL_MAP_KINDS; kind++) {
        if (program->recipe.maps[kind]) {
            const GLint location = TL_3D(state, GetUniformLocation)(program->name, maps[kind].sampler);
            tl_3d_use_program(state, program->name);
            TL_3D(state, Uniform1i)(location, kind);
        }
    }
}

static tl_3d_program *add_program(tl_3d_state *state, tl_3d_programs *programs, const tl_3d_recipe *recipe,
                                  tl_error *error)
{
    tl_gles *gles = state->gles;
    tl_3d_program *all = tl_gles_reserve(gles, &programs->all, (programs->count + 1) * sizeof *all);
    if (!all) {
        return NULL;
    }
    tl_3d_program *program = &all[programs->count];
    *program = (tl_3d_program){.recipe = *recipe, .name = TL_3D(state, CreateProgram)()};
    text log = {""};
    if (!add_stage(state, program, true, &log) || !add_stage(state, program, false, &log) ||
        !link_stages(state, program->name, &log)) {
        TL_3D(state, DeleteProgram)(program->name);
        gles->trouble = tl_gles_fail(error, TL_ERROR_UNSUPPORTED,
                                     "the GL driver refuses a 3D material's shaders: %s", log.letters);
        return NULL;
    }
    find_uniforms(state, program);
    programs->last = programs->count++;
    gles->counts.shaders++;
    gles->counts.shader_compiles++;
    return program;
}

tl_3d_program *tl_3d_find_program(tl_3d_state *state, tl_3d_programs *programs, const tl_3d_recipe *recipe,
                                  tl_error *error)
{
    tl_3d_program *all = programs->all.bytes;
    for (uint32_t tried = 0; tried < programs->count; tried++) {
        if (memcmp(&all[programs->last].recipe, recipe, sizeof *recipe) == 0) {
            return &all[programs->last];
        }
        programs->last = programs->last + 1 < programs->count ? programs->last + 1 : 0;
    }
    return add_program(state, programs, recipe, error);
}

void tl_3d_drop_programs(tl_3d_state *state, tl_3d_programs *programs)
{
    const tl_3d_program *all = programs->all.bytes;
    for (uint32_t i = 0; i < programs->count && !state->gles->lost; i++) {
        TL_3D(state, DeleteProgram)(all[i].name);
    }
    state->gles->counts.shaders -= programs->count;
    tl_gles_release(state->gles, &programs->all);
    *programs = (tl_3d_programs){0};
}

void tl_3d_set(tl_3d_state *state, tl_3d_program *program, tl_3d_uniform uniform, const void *vectors,
               uint32_t count)
{
    void *held = (char *)&program->held + uniforms[uniform].offset;
    const size_t size = count * sizeof(GLfloat[4]);
    if (program->locations[uniform] >= 0 && memcmp(held, vectors, size) != 0) {
        memcpy(held, vectors, size);
        TL_3D(state, Uniform4fv)(program->locations[uniform], (GLsizei)count, vectors);
    }
}
