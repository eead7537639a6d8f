// The functions of OpenGL ES 1.1 Common-Lite that ES 2.0 lacks. None takes a float.
#ifndef TL_GLES_ES1_FUNCTIONS_H
#define TL_GLES_ES1_FUNCTIONS_H

#include "gles/functions.h"

#include <GLES/gl.h>

#define TL_ES1_CORE(F)                                                                                       \
    F(void, AlphaFuncx, (GLenum, GLfixed))                                                                   \
    F(void, ClientActiveTexture, (GLenum))                                                                   \
    F(void, ColorPointer, (GLint, GLenum, GLsizei, const void *))                                            \
    F(void, DepthRangex, (GLfixed, GLfixed))                                                                 \
    F(void, DisableClientState, (GLenum))                                                                    \
    F(void, EnableClientState, (GLenum))                                                                     \
    F(void, Hint, (GLenum, GLenum))                                                                          \
    F(GLboolean, IsEnabled, (GLenum))                                                                        \
    F(void, LoadIdentity, (void))                                                                            \
    F(void, MatrixMode, (GLenum))                                                                            \
    F(void, Orthox, (GLfixed, GLfixed, GLfixed, GLfixed, GLfixed, GLfixed))                                  \
    F(void, ShadeModel, (GLenum))                                                                            \
    F(void, TexCoordPointer, (GLint, GLenum, GLsizei, const void *))                                         \
    F(void, TexEnvi, (GLenum, GLenum, GLint))                                                                \
    F(void, TexEnvx, (GLenum, GLenum, GLfixed))                                                              \
    F(void, TexEnvxv, (GLenum, GLenum, const GLfixed *))                                                     \
    F(void, VertexPointer, (GLint, GLenum, GLsizei, const void *))

/// From GL_OES_framebuffer_object.
#define TL_ES1_RENDERBUFFERS(F)                                                                              \
    F(void, BindRenderbuffer, (GLenum, GLuint))                                                              \
    F(void, DeleteRenderbuffers, (GLsizei, const GLuint *))                                                  \
    F(void, FramebufferRenderbuffer, (GLenum, GLenum, GLenum, GLuint))                                       \
    F(void, GenRenderbuffers, (GLsizei, GLuint *))                                                           \
    F(void, RenderbufferStorage, (GLenum, GLenum, GLsizei, GLsizei))

/// From GL_OES_blend_subtract, for GL_EXT_blend_minmax.
#define TL_ES1_EQUATIONS(F) F(void, BlendEquation, (GLenum))

enum {
    TL_ES1_MAX_EQUATION = 0x8008,
};

typedef struct tl_es1_functions {
    TL_ES1_CORE(TL_GL_MEMBER)
    TL_ES1_RENDERBUFFERS(TL_GL_MEMBER)
    TL_ES1_EQUATIONS(TL_GL_MEMBER)
} tl_es1_functions;

#endif
