// Stands between a device and the driver, and notes calls that change nothing or that ES 2.0 need not allow.
#ifndef TL_TESTS_SPY_H
#define TL_TESTS_SPY_H

#include <stdio.h>
#include <string.h>

#define GL_GLES_PROTOTYPES 0
#include <GLES2/gl2.h>

#include "app/gl/context.h"
#include "support/test.h"

#define GL(type, name) ((PFNGL##type##PROC)spy.context->get_proc_address("gl" #name, spy.context))
#define SPY_TEXTURE_LIMIT 64
#define SPY_NAMES 4096

typedef struct spy_setting {
    const char *name;
    uint64_t which, value;
} spy_setting;

static struct {
    tl_gl_context *context;
    bool strict;       ///< textures are held to the least that ES 2.0 promises
    const char *fault; ///< the last of this frame
    int uniform_calls, program_changes, texture_changes; ///< in this frame
    int live_textures, live_buffers;
    GLuint last_linked;
    bool odd_sized[SPY_NAMES];
    spy_setting settings[128];
    size_t setting_count;
} spy;

static inline void spy_start_frame(void)
{
    spy.fault = NULL;
    spy.uniform_calls = spy.program_changes = spy.texture_changes = 0;
    spy.setting_count = 0;
}

static inline GLint spy_integer(GLenum name)
{
    GLint value = 0;
    GL(GETINTEGERV, GetIntegerv)(name, &value);
    return value;
}

// The first call of a frame for each setting is needed, since the context is the caller's.
static inline void spy_note(const char *name, uint64_t which, uint64_t value)
{
    size_t at = 0;
    while (at < spy.setting_count &&
           (strcmp(spy.settings[at].name, name) != 0 || spy.settings[at].which != which)) {
        at++;
    }
    if (at < spy.setting_count && spy.settings[at].value == value) {
        spy.fault = name;
    }
    assert_true(at < sizeof spy.settings / sizeof *spy.settings);
    spy.settings[at] = (spy_setting){name, which, value};
    spy.setting_count += at == spy.setting_count;
}

// F(type, name, parameters, arguments, the setting, which of its kind, its value).
#define SPY_SETTERS(F)                                                                                       \
    F(ENABLE, Enable, (GLenum a), (a), "a capability", a, 1)                                                 \
    F(DISABLE, Disable, (GLenum a), (a), "a capability", a, 0)                                               \
    F(ENABLEVERTEXATTRIBARRAY, EnableVertexAttribArray, (GLuint a), (a), "an array", a, 1)                   \
    F(DISABLEVERTEXATTRIBARRAY, DisableVertexAttribArray, (GLuint a), (a), "an array", a, 0)                 \
    F(USEPROGRAM, UseProgram, (GLuint a), (a), "the program", 0, (spy.program_changes += a != 0, a))         \
    F(ACTIVETEXTURE, ActiveTexture, (GLenum a), (a), "the unit", 0, a)                                       \
    F(BINDBUFFER, BindBuffer, (GLenum a, GLuint b), (a, b), "a buffer", a, b)                                \
    F(BINDTEXTURE, BindTexture, (GLenum a, GLuint b), (a, b), "a texture", spy_integer(GL_ACTIVE_TEXTURE),   \
      (spy.texture_changes++, b))                                                                            \
    F(CULLFACE, CullFace, (GLenum a), (a), "the culled face", 0, a)                                          \
    F(FRONTFACE, FrontFace, (GLenum a), (a), "the front face", 0, a)                                         \
    F(DEPTHFUNC, DepthFunc, (GLenum a), (a), "the depth test", 0, a)                                         \
    F(DEPTHMASK, DepthMask, (GLboolean a), (a), "the depth mask", 0, a)                                      \
    F(COLORMASK, ColorMask, (GLboolean a, GLboolean b, GLboolean c, GLboolean d), (a, b, c, d),              \
      "the colour mask", 0, a << 3 | b << 2 | c << 1 | d)                                                    \
    F(BLENDFUNCSEPARATE, BlendFuncSeparate, (GLenum a, GLenum b, GLenum c, GLenum d), (a, b, c, d),          \
      "the blend", 0, (uint64_t)(a << 16 | b) << 32 | c << 16 | d)                                           \
    F(VERTEXATTRIBPOINTER, VertexAttribPointer,                                                              \
      (GLuint a, GLint b, GLenum c, GLboolean d, GLsizei e, const void *f), (a, b, c, d, e, f), "a pointer", \
      a, (uint64_t)spy_integer(GL_ARRAY_BUFFER_BINDING) << 32 | (uint64_t)e << 16 | (uintptr_t)f)

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are parts of a declaration
#define SPY_SETTER(type, name, parameters, arguments, setting, which, value)                                 \
    static inline void GL_APIENTRY spy_##name parameters                                                     \
    {                                                                                                        \
        spy_note(setting, (uint64_t)(which), (uint64_t)(value));                                             \
        GL(type, name) arguments;                                                                            \
    }
// NOLINTEND(bugprone-macro-parentheses)
SPY_SETTERS(SPY_SETTER)

// The driver says what the uniform holds. Mesa gives an array's elements locations in a row.
static inline void GL_APIENTRY spy_Uniform4fv(GLint location, GLsizei count, const GLfloat *values)
{
    bool is_new = false;
    for (GLsizei i = 0; i < count && !is_new; i++) {
        uint32_t held[4], given[4];
        GLfloat found[4] = {0};
        GL(GETUNIFORMFV, GetUniformfv)((GLuint)spy_integer(GL_CURRENT_PROGRAM), location + i, found);
        memcpy(held, found, sizeof held);
        memcpy(given, values + 4 * i, sizeof given);
        is_new = memcmp(held, given, sizeof held) != 0;
    }
    spy.fault = is_new ? spy.fault : "a uniform";
    spy.uniform_calls++;
    GL(UNIFORM4FV, Uniform4fv)(location, count, values);
}

static inline void GL_APIENTRY spy_TexImage2D(GLenum target, GLint level, GLint inner, GLsizei width,
                                              GLsizei height, GLint border, GLenum format, GLenum type,
                                              const void *pixels)
{
    if (spy.strict && (width > SPY_TEXTURE_LIMIT || height > SPY_TEXTURE_LIMIT)) {
        spy.fault = "a texture is too large";
    }
    spy.odd_sized[spy_integer(GL_TEXTURE_BINDING_2D) % SPY_NAMES] =
        width & (width - 1) || height & (height - 1);
    GL(TEXIMAGE2D, TexImage2D)(target, level, inner, width, height, border, format, type, pixels);
}

static inline GLint spy_parameter(GLenum name)
{
    GLint value = 0;
    GL(GETTEXPARAMETERIV, GetTexParameteriv)(GL_TEXTURE_2D, name, &value);
    return value;
}

static inline void GL_APIENTRY spy_TexParameteri(GLenum target, GLenum name, GLint value)
{
    spy.fault = spy_parameter(name) == value ? "a texture's parameter" : spy.fault;
    GL(TEXPARAMETERI, TexParameteri)(target, name, value);
}

static inline void GL_APIENTRY spy_DrawElements(GLenum mode, GLsizei count, GLenum type, const void *indices)
{
    const GLenum active = (GLenum)spy_integer(GL_ACTIVE_TEXTURE);
    for (GLenum unit = 0; unit < 8 && spy.strict; unit++) {
        GL(ACTIVETEXTURE, ActiveTexture)(GL_TEXTURE0 + unit);
        if (spy.odd_sized[spy_integer(GL_TEXTURE_BINDING_2D) % SPY_NAMES] &&
            (spy_parameter(GL_TEXTURE_WRAP_S) != GL_CLAMP_TO_EDGE ||
             spy_parameter(GL_TEXTURE_WRAP_T) != GL_CLAMP_TO_EDGE ||
             spy_parameter(GL_TEXTURE_MIN_FILTER) > GL_LINEAR)) {
            spy.fault = "a texture that is no power of two repeats or has mipmaps";
        }
    }
    GL(ACTIVETEXTURE, ActiveTexture)(active);
    spy.fault = type == GL_UNSIGNED_SHORT ? spy.fault : "indices are not 16 bits";
    GL(DRAWELEMENTS, DrawElements)(mode, count, type, indices);
}

static inline void GL_APIENTRY spy_LinkProgram(GLuint program)
{
    spy.last_linked = program;
    GL(LINKPROGRAM, LinkProgram)(program);
}

// Deleting an object unbinds it, and frees its name.
#define SPY_OBJECTS(type, name, live)                                                                        \
    static inline void GL_APIENTRY spy_Gen##name(GLsizei count, GLuint *names)                               \
    {                                                                                                        \
        (live) += count;                                                                                     \
        GL(GEN##type, Gen##name)(count, names);                                                              \
    }                                                                                                        \
    static inline void GL_APIENTRY spy_Delete##name(GLsizei count, const GLuint *names)                      \
    {                                                                                                        \
        (live) -= count;                                                                                     \
        spy.setting_count = 0;                                                                               \
        GL(DELETE##type, Delete##name)(count, names);                                                        \
    }
SPY_OBJECTS(TEXTURES, Textures, spy.live_textures)
SPY_OBJECTS(BUFFERS, Buffers, spy.live_buffers)

#define SPY_ROW(name) {"gl" #name, (tl_gles_function)spy_##name},
#define SPY_SETTER_ROW(type, name, ...) SPY_ROW(name)
#define SPY_OTHERS(F)                                                                                        \
    F(Uniform4fv)                                                                                            \
    F(TexImage2D)                                                                                            \
    F(TexParameteri)                                                                                         \
    F(DrawElements) F(LinkProgram) F(GenTextures) F(DeleteTextures) F(GenBuffers) F(DeleteBuffers)

static inline tl_gles_function spy_function(const char *name, void *user)
{
    static const struct {
        const char *name;
        tl_gles_function function;
    } watched[] = {SPY_SETTERS(SPY_SETTER_ROW) SPY_OTHERS(SPY_ROW)};
    (void)user;
    for (size_t i = 0; i < sizeof watched / sizeof *watched; i++) {
        if (strcmp(name, watched[i].name) == 0) {
            return watched[i].function;
        }
    }
    return spy.context->get_proc_address(name, spy.context);
}

#endif
