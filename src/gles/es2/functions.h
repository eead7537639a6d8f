// The GL functions of ES 2.0 that ES 1.1 lacks.
#ifndef TL_GLES_ES2_FUNCTIONS_H
#define TL_GLES_ES2_FUNCTIONS_H

#include "gles/functions.h"

#define TL_GL_ES2(F)                                                                                         \
    F(void, AttachShader, (GLuint, GLuint))                                                                  \
    F(void, BindAttribLocation, (GLuint, GLuint, const GLchar *))                                            \
    F(void, BindRenderbuffer, (GLenum, GLuint))                                                              \
    F(void, BlendEquationSeparate, (GLenum, GLenum))                                                         \
    F(void, BlendFuncSeparate, (GLenum, GLenum, GLenum, GLenum))                                             \
    F(void, ClearColor, (GLfloat, GLfloat, GLfloat, GLfloat))                                                \
    F(void, ClearDepthf, (GLfloat))                                                                          \
    F(void, CompileShader, (GLuint))                                                                         \
    F(GLuint, CreateProgram, (void))                                                                         \
    F(GLuint, CreateShader, (GLenum))                                                                        \
    F(void, DeleteProgram, (GLuint))                                                                         \
    F(void, DeleteRenderbuffers, (GLsizei, const GLuint *))                                                  \
    F(void, DeleteShader, (GLuint))                                                                          \
    F(void, DepthRangef, (GLfloat, GLfloat))                                                                 \
    F(void, DisableVertexAttribArray, (GLuint))                                                              \
    F(void, EnableVertexAttribArray, (GLuint))                                                               \
    F(void, FramebufferRenderbuffer, (GLenum, GLenum, GLenum, GLuint))                                       \
    F(void, GenRenderbuffers, (GLsizei, GLuint *))                                                           \
    F(void, GetProgramInfoLog, (GLuint, GLsizei, GLsizei *, GLchar *))                                       \
    F(void, GetProgramiv, (GLuint, GLenum, GLint *))                                                         \
    F(void, GetShaderInfoLog, (GLuint, GLsizei, GLsizei *, GLchar *))                                        \
    F(void, GetShaderPrecisionFormat, (GLenum, GLenum, GLint *, GLint *))                                    \
    F(void, GetShaderiv, (GLuint, GLenum, GLint *))                                                          \
    F(GLint, GetUniformLocation, (GLuint, const GLchar *))                                                   \
    F(GLboolean, IsEnabled, (GLenum))                                                                        \
    F(void, LinkProgram, (GLuint))                                                                           \
    F(void, RenderbufferStorage, (GLenum, GLenum, GLsizei, GLsizei))                                         \
    F(void, ShaderSource, (GLuint, GLsizei, const GLchar *const *, const GLint *))                           \
    F(void, Uniform1i, (GLint, GLint))                                                                       \
    F(void, Uniform4fv, (GLint, GLsizei, const GLfloat *))                                                   \
    F(void, UseProgram, (GLuint))                                                                            \
    F(void, VertexAttribPointer, (GLuint, GLint, GLenum, GLboolean, GLsizei, const void *))

typedef struct tl_gl_es2 {
    TL_GL_ES2(TL_GL_MEMBER)
} tl_gl_es2;

#endif
