// The textures that are drawn into.
#include "gles/es2/es2.h"

static uint64_t depth_bytes(const tl_es2_target *target)
{
    return target->depth ? 2 * (uint64_t)target->width * (uint64_t)target->height : 0;
}

void tl_es2_drop_target(tl_es2 *self, tl_es2_target *target)
{
    tl_gles *gles = self->gles;
    if (target->framebuffer && !gles->lost) {
        TL_GL(gles, DeleteFramebuffers)(1, &target->framebuffer);
        TL_ES2(&self->batch, DeleteRenderbuffers)(1, &target->depth);
        gles->counts.texture_bytes -= depth_bytes(target);
        tl_gles_delete_texture(gles, target->texture, target->width, target->height);
    }
    *target = (tl_es2_target){0};
    // GL may give the name to another texture.
    self->batch.sent.textures[1] = self->batch.sent.textures[2] = 0;
}

bool tl_es2_fit_target(tl_es2 *self, tl_es2_target *target, int32_t width, int32_t height, bool depth)
{
    if (width <= target->width && height <= target->height) {
        return true;
    }
    tl_gles *gles = self->gles;
    tl_es2_batch *batch = &self->batch;
    width = tl_gles_power_of_two(tl_max(width, target->width));
    height = tl_gles_power_of_two(tl_max(height, target->height));
    tl_es2_flush(batch);
    tl_es2_drop_target(self, target);
    *target = (tl_es2_target){
        .texture = tl_gles_make_texture(gles, width, height, false, NULL), .width = width, .height = height};
    TL_GL(gles, GenFramebuffers)(1, &target->framebuffer);
    tl_gles_bind_framebuffer(gles, target->framebuffer);
    TL_GL(gles, FramebufferTexture2D)
    (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, target->texture, 0);
    if (depth) {
        TL_ES2(batch, GenRenderbuffers)(1, &target->depth);
        TL_ES2(batch, BindRenderbuffer)(GL_RENDERBUFFER, target->depth);
        TL_ES2(batch, RenderbufferStorage)(GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, width, height);
        TL_ES2(batch, FramebufferRenderbuffer)
        (GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, target->depth);
        gles->counts.texture_bytes += depth_bytes(target);
    }
    if (TL_GL(gles, CheckFramebufferStatus)(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        tl_es2_drop_target(self, target);
        gles->trouble = TL_ERROR_UNSUPPORTED;
        return false;
    }
    return true;
}

void tl_es2_aim(tl_es2 *self, const tl_es2_target *target, const GLfloat color[4])
{
    tl_gles *gles = self->gles;
    tl_es2_flush(&self->batch);
    tl_gles_bind_framebuffer(gles, target->framebuffer);
    TL_GL(gles, Viewport)(0, 0, target->width, target->height);
    tl_es2_set(&self->batch, TL_ES2_PLACE, 2.0 / target->width, 2.0 / target->height, -1, -1);
    if (color) {
        TL_ES2(&self->batch, ClearColor)(color[0], color[1], color[2], color[3]);
        if (target->depth) {
            TL_GL(gles, DepthMask)(GL_TRUE);
            TL_ES2(&self->batch, ClearDepthf)(0);
        }
        TL_GL(gles, Clear)(GL_COLOR_BUFFER_BIT | (target->depth ? GL_DEPTH_BUFFER_BIT : 0));
    }
}
