// What a linked program takes of a device's attributes, varyings, uniforms and units, by the driver's count.
#ifndef TL_TESTS_BUDGET_H
#define TL_TESTS_BUDGET_H

#include "gles3d/spy.h"

typedef struct budget {
    int attributes, vertex_vectors, fragment_vectors, samplers;
    double varyings; ///< two vec2s share a vector
    bool fragment_needs_highp;
} budget;

// The vectors that a program's active uniforms take, of those whose names begin with `letter`.
static inline double count_vectors(GLuint program, char letter, int *samplers)
{
    GLint count = 0;
    double vectors = 0;
    *samplers = 0;
    GL(GETPROGRAMIV, GetProgramiv)(program, GL_ACTIVE_UNIFORMS, &count);
    for (GLuint i = 0; i < (GLuint)count; i++) {
        char name[64];
        GLint size = 0;
        GLenum type = 0;
        GL(GETACTIVEUNIFORM, GetActiveUniform)(program, i, sizeof name, NULL, &size, &type, name);
        if (type == GL_SAMPLER_2D) {
            *samplers += size;
        } else if (name[0] == letter) {
            assert_in_range(type, GL_FLOAT_VEC2, GL_FLOAT_VEC4);
            vectors += type == GL_FLOAT_VEC2 ? size / 2.0 : size;
        }
    }
    return vectors;
}

static inline void attach_source(GLuint program, GLenum stage, const char *const *sources, GLsizei count)
{
    const GLuint shader = GL(CREATESHADER, CreateShader)(stage);
    GL(SHADERSOURCE, ShaderSource)(shader, count, sources, NULL);
    GL(COMPILESHADER, CompileShader)(shader);
    GL(ATTACHSHADER, AttachShader)(program, shader);
    GL(DELETESHADER, DeleteShader)(shader);
}

// GL lists neither varyings nor a uniform's stage. So the fragment shader is linked again by itself, with its
// varyings turned into uniforms, and with `highp` spoilt.
static inline GLuint link_fragment_alone(GLuint program, bool spoil_highp)
{
    static char source[32768];
    GLuint shaders[2] = {0};
    GLint first_stage = 0, linked = GL_FALSE;
    GL(GETATTACHEDSHADERS, GetAttachedShaders)(program, 2, NULL, shaders);
    GL(GETSHADERIV, GetShaderiv)(shaders[0], GL_SHADER_TYPE, &first_stage);
    GL(GETSHADERSOURCE, GetShaderSource)
    (shaders[first_stage == GL_VERTEX_SHADER], sizeof source, NULL, source);
    const char *const vertex[] = {"void main() { gl_Position = vec4(0.0); }"};
    const char *const fragment[] = {"#define varying uniform\n", spoil_highp ? "#define highp @\n" : "",
                                    source + strlen("#version 100")};
    const GLuint probe = GL(CREATEPROGRAM, CreateProgram)();
    attach_source(probe, GL_VERTEX_SHADER, vertex, 1);
    attach_source(probe, GL_FRAGMENT_SHADER, fragment, 3);
    GL(LINKPROGRAM, LinkProgram)(probe);
    GL(GETPROGRAMIV, GetProgramiv)(probe, GL_LINK_STATUS, &linked);
    if (!linked) {
        GL(DELETEPROGRAM, DeleteProgram)(probe);
    }
    return linked ? probe : 0;
}

static inline budget budget_of(GLuint program)
{
    budget b = {0};
    GLuint probe = link_fragment_alone(program, true);
    b.fragment_needs_highp = !probe;
    probe = probe ? probe : link_fragment_alone(program, false);
    assert_int_not_equal(probe, 0);
    b.fragment_vectors = (int)count_vectors(probe, 'u', &b.samplers);
    b.varyings = count_vectors(probe, 'v', &b.samplers);
    b.vertex_vectors = (int)count_vectors(program, 'u', &b.samplers) - b.fragment_vectors;
    GL(GETPROGRAMIV, GetProgramiv)(program, GL_ACTIVE_ATTRIBUTES, &b.attributes);
    GL(DELETEPROGRAM, DeleteProgram)(probe);
    return b;
}

#endif
