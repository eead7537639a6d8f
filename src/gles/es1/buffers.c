// The textures that the ES 1.1 renderer draws into.
#include "gles/es1/es1.h"

static uint64_t depth_bytes(const tl_es1_buffers *buffers)
{
    return (uint64_t)buffers->width * (uint64_t)buffers->height * 2;
}

void tl_es1_drop_buffers(tl_es1 *es1)
{
    tl_es1_buffers *buffers = &es1->buffers;
    for (int i = 0; i < TL_ES1_BUFFER_COUNT && !es1->gles->lost; i++) {
        if (buffers->framebuffers[i]) {
            TL_GL(es1->gles, DeleteFramebuffers)(1, &buffers->framebuffers[i]);
        }
        tl_gles_delete_texture(es1->gles, buffers->textures[i], buffers->width, buffers->height);
    }
    if (buffers->depth && !es1->gles->lost) {
        TL_ES1(es1, DeleteRenderbuffers)(1, &buffers->depth);
        es1->gles->counts.texture_bytes -= depth_bytes(buffers);
    }
    *buffers = (tl_es1_buffers){0};
}

void tl_es1_size_buffers(tl_es1 *es1, int32_t width, int32_t height)
{
    width = tl_max(tl_gles_power_of_two(width), es1->buffers.width);
    height = tl_max(tl_gles_power_of_two(height), es1->buffers.height);
    if (width != es1->buffers.width || height != es1->buffers.height) {
        tl_es1_drop_buffers(es1);
        es1->buffers = (tl_es1_buffers){.width = width, .height = height};
    }
}

static void attach_depth(tl_es1 *es1)
{
    tl_es1_buffers *buffers = &es1->buffers;
    if (!buffers->depth) {
        TL_ES1(es1, GenRenderbuffers)(1, &buffers->depth);
        TL_ES1(es1, BindRenderbuffer)(GL_RENDERBUFFER, buffers->depth);
        TL_ES1(es1, RenderbufferStorage)
        (GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, buffers->width, buffers->height);
        es1->gles->counts.texture_bytes += depth_bytes(buffers);
    }
    TL_ES1(es1, FramebufferRenderbuffer)
    (GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, buffers->depth);
}

static void make_framebuffer(tl_es1 *es1, tl_es1_buffer buffer)
{
    tl_gles *gles = es1->gles;
    const GLuint texture = tl_gles_make_texture(gles, es1->buffers.width, es1->buffers.height, false, NULL);
    es1->buffers.textures[buffer] = texture;
    TL_GL(gles, GenFramebuffers)(1, &es1->buffers.framebuffers[buffer]);
    tl_gles_bind_framebuffer(gles, es1->buffers.framebuffers[buffer]);
    TL_GL(gles, FramebufferTexture2D)(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    if (buffer == TL_ES1_FLOOR_LIGHT || buffer == TL_ES1_COAT_LIGHT) {
        attach_depth(es1);
    }
    es1->buffers.refused |= TL_GL(gles, CheckFramebufferStatus)(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE ||
                            tl_gles_integer(gles, GL_ALPHA_BITS) < 8;
}

void tl_es1_aim(tl_es1 *es1, tl_es1_buffer buffer, tl_rect box)
{
    tl_es1_buffers *buffers = &es1->buffers;
    tl_es1_flush(es1);
    if (!buffers->framebuffers[buffer]) {
        make_framebuffer(es1, buffer);
    } else if (buffers->bound != buffers->framebuffers[buffer]) {
        tl_gles_bind_framebuffer(es1->gles, buffers->framebuffers[buffer]);
    }
    buffers->bound = buffers->framebuffers[buffer];
    TL_GL(es1->gles, Scissor)
    (box.left - es1->pane.left, box.top - es1->pane.top, box.right - box.left, box.bottom - box.top);
}
