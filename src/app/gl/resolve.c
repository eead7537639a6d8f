// Copies a multisampled surface to a plain one, so that it can be read.
#include "app/gl/resolve.h"

#define GL_GLES_PROTOTYPES 0
#include <GLES2/gl2.h>

#define GL(type, name) ((PFNGL##type##PROC)context->get_proc_address("gl" #name, context))

void tl_gl_drop_copy(tl_gl_context *context, const tl_gl_copy *copy)
{
    if (copy->texture) {
        GL(DELETEFRAMEBUFFERS, DeleteFramebuffers)(1, &copy->framebuffer);
        GL(DELETETEXTURES, DeleteTextures)(1, &copy->texture);
    }
}

tl_gl_copy tl_gl_resolve(tl_gl_context *context, tl_extent size)
{
    tl_gl_copy copy = {0};
    GLint samples = 0;
    GL(GETINTEGERV, GetIntegerv)(GL_SAMPLES, &samples);
    if (samples < 2) {
        return copy;
    }
    GL(GENTEXTURES, GenTextures)(1, &copy.texture);
    GL(BINDTEXTURE, BindTexture)(GL_TEXTURE_2D, copy.texture);
    GL(COPYTEXIMAGE2D, CopyTexImage2D)(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, size.width, size.height, 0);
    GL(GENFRAMEBUFFERS, GenFramebuffers)(1, &copy.framebuffer);
    GL(BINDFRAMEBUFFER, BindFramebuffer)(GL_FRAMEBUFFER, copy.framebuffer);
    GL(FRAMEBUFFERTEXTURE2D, FramebufferTexture2D)
    (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, copy.texture, 0);
    const GLenum status = GL(CHECKFRAMEBUFFERSTATUS, CheckFramebufferStatus)(GL_FRAMEBUFFER);
    if (GL(GETERROR, GetError)() != GL_NO_ERROR || status != GL_FRAMEBUFFER_COMPLETE) {
        tl_gl_drop_copy(context, &copy);
        return (tl_gl_copy){0};
    }
    return copy;
}
