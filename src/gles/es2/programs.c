// Compiles the shaders, all at once so that play never waits for one.
#include <stdio.h>

#include "gles/es2/batch.h"

// The build makes these from shaders/*.glsl.
extern const char tl_es2_glsl_vertex[], tl_es2_glsl_prelude[], tl_es2_glsl_art[], tl_es2_glsl_normals[],
    tl_es2_glsl_flat[], tl_es2_glsl_wedge[], tl_es2_glsl_glow[], tl_es2_glsl_strip[], tl_es2_glsl_light[],
    tl_es2_glsl_fog[], tl_es2_glsl_show[];

typedef struct recipe {
    const char *name, *source;
    const char *samplers[TL_ES2_UNITS];
    int fields;
    bool bumped;
} recipe;

static const recipe recipes[TL_ES2_SHADERS] = {
    [TL_ES2_ART] = {"art", tl_es2_glsl_art, {"u_art", "u_emissive", "u_light"}, 3, false},
    [TL_ES2_NORMALS] = {"normals", tl_es2_glsl_normals, {"u_art", "u_normals"}, 2, false},
    [TL_ES2_FLAT] = {"flat", tl_es2_glsl_flat, {NULL}, 1, false},
    [TL_ES2_WEDGE] = {"wedge", tl_es2_glsl_wedge, {NULL}, 3, false},
    [TL_ES2_GLOW] = {"glow", tl_es2_glsl_glow, {NULL}, 2, false},
    [TL_ES2_ONE_STRIP] = {"strip", tl_es2_glsl_strip, {NULL, NULL, "u_curves"}, 3, false},
    [TL_ES2_TWO_STRIPS] = {"strip", tl_es2_glsl_strip, {NULL, NULL, "u_curves"}, 6, false},
    [TL_ES2_PLAIN_LIGHT] = {"light", tl_es2_glsl_light, {NULL}, 2, false},
    [TL_ES2_PLAIN_LIGHT_BUMPED] = {"light", tl_es2_glsl_light, {NULL, "u_normals"}, 3, true},
    [TL_ES2_ANY_LIGHT] = {"light", tl_es2_glsl_light, {"u_cookie"}, 4, false},
    [TL_ES2_ANY_LIGHT_BUMPED] = {"light", tl_es2_glsl_light, {"u_cookie", "u_normals"}, 4, true},
    [TL_ES2_FOG] = {"fog", tl_es2_glsl_fog, {"u_lattice", NULL, "u_light"}, 3, false},
    [TL_ES2_SHOW] = {"show", tl_es2_glsl_show, {"u_canvas"}, 1, false},
};

typedef struct report {
    char text[800];
} report;

static bool attach(tl_es2_batch *batch, GLuint program, GLenum stage, const recipe *r, report *log)
{
    char head[128];
    snprintf(head, sizeof head, "#version 100\n#define FIELDS %d\n#define BUMPED %d\n#define HIGHP %d\n",
             r->fields, r->bumped, batch->has_highp);
    const bool vertex = stage == GL_VERTEX_SHADER;
    const char *const sources[] = {head, vertex ? tl_es2_glsl_vertex : tl_es2_glsl_prelude, r->source};
    const GLuint shader = TL_ES2(batch, CreateShader)(stage);
    GLint compiled = GL_FALSE;
    TL_ES2(batch, ShaderSource)(shader, vertex ? 2 : 3, sources, NULL);
    TL_ES2(batch, CompileShader)(shader);
    TL_ES2(batch, GetShaderiv)(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) {
        TL_ES2(batch, GetShaderInfoLog)(shader, sizeof log->text, NULL, log->text);
    }
    TL_ES2(batch, AttachShader)(program, shader);
    TL_ES2(batch, DeleteShader)(shader);
    return compiled;
}

static bool build(tl_es2_batch *batch, tl_es2_program *program, const recipe *r, report *log)
{
    static const char *const attributes[] = {"a_position", "a_0", "a_1", "a_2", "a_3", "a_4", "a_5"};
    static const char *const uniforms[TL_ES2_UNIFORMS] = {"u_place", "u_dither", "u_ambient", "u_style"};
    const GLuint name = TL_ES2(batch, CreateProgram)();
    *program = (tl_es2_program){.name = name, .fields = r->fields};
    if (!attach(batch, name, GL_VERTEX_SHADER, r, log) || !attach(batch, name, GL_FRAGMENT_SHADER, r, log)) {
        return false;
    }
    for (int i = 0; i <= r->fields; i++) {
        TL_ES2(batch, BindAttribLocation)(name, (GLuint)i, attributes[i]);
    }
    GLint linked = GL_FALSE;
    TL_ES2(batch, LinkProgram)(name);
    TL_ES2(batch, GetProgramiv)(name, GL_LINK_STATUS, &linked);
    if (!linked) {
        TL_ES2(batch, GetProgramInfoLog)(name, sizeof log->text, NULL, log->text);
        return false;
    }
    TL_ES2(batch, UseProgram)(name);
    for (int i = 0; i < TL_ES2_UNIFORMS; i++) {
        program->locations[i] = TL_ES2(batch, GetUniformLocation)(name, uniforms[i]);
    }
    for (int unit = 0; unit < TL_ES2_UNITS; unit++) {
        if (r->samplers[unit]) {
            const GLint location = TL_ES2(batch, GetUniformLocation)(name, r->samplers[unit]);
            TL_ES2(batch, Uniform1i)(location, unit);
        }
    }
    TL_ES2(batch, UseProgram)(0);
    return true;
}

tl_status tl_es2_compile(tl_es2_batch *batch, tl_error *error)
{
    for (int i = 0; i < TL_ES2_SHADERS; i++) {
        report log = {""};
        if (!build(batch, &batch->programs[i], &recipes[i], &log)) {
            return tl_gles_fail(error, TL_ERROR_UNSUPPORTED, "the GL driver refuses the shader %s.glsl: %s",
                                recipes[i].name, log.text);
        }
    }
    return TL_OK;
}
