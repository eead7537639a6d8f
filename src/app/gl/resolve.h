// Reading a multisampled surface. Mesa's glReadPixels takes one sample of each pixel, but a copy takes the
// mean.
#ifndef TL_APP_GL_RESOLVE_H
#define TL_APP_GL_RESOLVE_H

#include "app/gl/context.h"

/// All zero if the surface itself is to be read.
typedef struct tl_gl_copy {
    uint32_t texture, framebuffer;
} tl_gl_copy;

/// If the ES 2.0 surface has samples, copies it to a framebuffer, and leaves that bound.
tl_gl_copy tl_gl_resolve(tl_gl_context *context, tl_extent size);

/// Deletes the copy, which binds the surface again.
void tl_gl_drop_copy(tl_gl_context *context, const tl_gl_copy *copy);

#endif
