// The GL functions that ES 2.0 and ES 1.1 Common-Lite share. Each renderer has a list of its own besides.
#ifndef TL_GLES_FUNCTIONS_H
#define TL_GLES_FUNCTIONS_H

#define GL_GLES_PROTOTYPES 0
#include <GLES2/gl2.h>

/// A list calls F(result, name, parameters) for each function. These make a struct and its names of one.
// NOLINTNEXTLINE(bugprone-macro-parentheses): the arguments are parts of a declaration
#define TL_GL_MEMBER(result, name, parameters) result(GL_APIENTRYP name) parameters;
#define TL_GL_NAME(result, name, parameters) "gl" #name,

#define TL_GL_SHARED(F)                                                                                      \
    F(void, ActiveTexture, (GLenum))                                                                         \
    F(void, BindBuffer, (GLenum, GLuint))                                                                    \
    F(void, BindTexture, (GLenum, GLuint))                                                                   \
    F(void, BlendFunc, (GLenum, GLenum))                                                                     \
    F(void, BufferData, (GLenum, GLsizeiptr, const void *, GLenum))                                          \
    F(void, BufferSubData, (GLenum, GLintptr, GLsizeiptr, const void *))                                     \
    F(void, Clear, (GLbitfield))                                                                             \
    F(void, ClearStencil, (GLint))                                                                           \
    F(void, ColorMask, (GLboolean, GLboolean, GLboolean, GLboolean))                                         \
    F(void, CopyTexSubImage2D, (GLenum, GLint, GLint, GLint, GLint, GLint, GLsizei, GLsizei))                \
    F(void, DeleteBuffers, (GLsizei, const GLuint *))                                                        \
    F(void, DeleteTextures, (GLsizei, const GLuint *))                                                       \
    F(void, DepthFunc, (GLenum))                                                                             \
    F(void, DepthMask, (GLboolean))                                                                          \
    F(void, Disable, (GLenum))                                                                               \
    F(void, DrawArrays, (GLenum, GLint, GLsizei))                                                            \
    F(void, DrawElements, (GLenum, GLsizei, GLenum, const void *))                                           \
    F(void, Enable, (GLenum))                                                                                \
    F(void, Finish, (void))                                                                                  \
    F(void, GenBuffers, (GLsizei, GLuint *))                                                                 \
    F(void, GenTextures, (GLsizei, GLuint *))                                                                \
    F(GLenum, GetError, (void))                                                                              \
    F(void, GetIntegerv, (GLenum, GLint *))                                                                  \
    F(const GLubyte *, GetString, (GLenum))                                                                  \
    F(void, PixelStorei, (GLenum, GLint))                                                                    \
    F(void, ReadPixels, (GLint, GLint, GLsizei, GLsizei, GLenum, GLenum, void *))                            \
    F(void, Scissor, (GLint, GLint, GLsizei, GLsizei))                                                       \
    F(void, StencilFunc, (GLenum, GLint, GLuint))                                                            \
    F(void, StencilMask, (GLuint))                                                                           \
    F(void, StencilOp, (GLenum, GLenum, GLenum))                                                             \
    F(void, TexImage2D, (GLenum, GLint, GLint, GLsizei, GLsizei, GLint, GLenum, GLenum, const void *))       \
    F(void, TexParameteri, (GLenum, GLenum, GLint))                                                          \
    F(void, TexSubImage2D, (GLenum, GLint, GLint, GLint, GLsizei, GLsizei, GLenum, GLenum, const void *))    \
    F(void, Viewport, (GLint, GLint, GLsizei, GLsizei))

/// ES 1.1 has these only with GL_OES_framebuffer_object, whose constants have the same values.
#define TL_GL_FRAMEBUFFERS(F)                                                                                \
    F(void, BindFramebuffer, (GLenum, GLuint))                                                               \
    F(GLenum, CheckFramebufferStatus, (GLenum))                                                              \
    F(void, DeleteFramebuffers, (GLsizei, const GLuint *))                                                   \
    F(void, FramebufferTexture2D, (GLenum, GLenum, GLenum, GLuint, GLint))                                   \
    F(void, GenFramebuffers, (GLsizei, GLuint *))

typedef struct tl_gl_shared {
    TL_GL_SHARED(TL_GL_MEMBER)
    TL_GL_FRAMEBUFFERS(TL_GL_MEMBER)
} tl_gl_shared;

#endif
