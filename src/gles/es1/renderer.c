// The OpenGL ES 1.1 renderer: what it needs of a driver, and the way of a frame's panes to the target.
#include "gles/es1/es1.h"

enum {
    // Fixed-point texture coordinates place a texel of this size of texture to within 1/32.
    LARGEST_TEXTURE = 2048,
};

#define LOAD(gles, first, names, suffix, error)                                                              \
    tl_gles_load(gles, first, names, sizeof(names) / sizeof *(names), suffix, error)

static tl_status load_functions(tl_es1 *es1, tl_error *error)
{
    static const char *const core[] = {TL_ES1_CORE(TL_GL_NAME)};
    static const char *const renderbuffers[] = {TL_ES1_RENDERBUFFERS(TL_GL_NAME)};
    static const char *const equations[] = {TL_ES1_EQUATIONS(TL_GL_NAME)};
    tl_gles *gles = es1->gles;
    char *table = (char *)&es1->gl;
    if (tl_gles_has_extension(gles, "GL_OES_blend_subtract") &&
        LOAD(gles, table + offsetof(tl_es1_functions, BlendEquation), equations, "OES", NULL) == TL_OK) {
        es1->has_max = tl_gles_has_extension(gles, "GL_EXT_blend_minmax");
    }
    const tl_status status = LOAD(gles, table, core, "", error);
    return status != TL_OK ? status
                           : LOAD(gles, table + offsetof(tl_es1_functions, BindRenderbuffer), renderbuffers,
                                  "OES", error);
}

static tl_status es1_open(tl_gles *gles, tl_error *error)
{
    tl_es1 *es1 = gles->state;
    es1->gles = gles;
    if (!gles->has_framebuffers) {
        return tl_gles_fail(error, TL_ERROR_UNSUPPORTED,
                            "the OpenGL ES 1.1 driver lacks GL_OES_framebuffer_object");
    }
    es1->units = (GLenum)tl_gles_integer(gles, GL_MAX_TEXTURE_UNITS);
    if (es1->units < 2) {
        return tl_gles_fail(error, TL_ERROR_UNSUPPORTED,
                            "the GL driver has one texture unit; two are needed");
    }
    es1->clip_planes = (GLenum)tl_gles_integer(gles, GL_MAX_CLIP_PLANES);
    gles->textures.side_limit = LARGEST_TEXTURE;
    GLint viewport[2] = {0, 0};
    TL_GL(gles, GetIntegerv)(GL_MAX_VIEWPORT_DIMS, viewport);
    const int32_t limit =
        tl_min(tl_min(viewport[0], viewport[1]), tl_gles_integer(gles, GL_MAX_RENDERBUFFER_SIZE));
    es1->largest_pane = tl_min(gles->max_texture_size, LARGEST_TEXTURE);
    while (es1->largest_pane > tl_max(limit, 64)) {
        es1->largest_pane /= 2;
    }
    return load_functions(es1, error);
}

static void es1_close(tl_gles *gles)
{
    tl_es1 *es1 = gles->state;
    tl_es1_drop_buffers(es1);
    tl_es1_drop_tables(es1);
    tl_gles_release(gles, &es1->scratch);
}

// The viewport's first row shows row `from`. A vertex's z is its depth, from -1 to 1.
static void project(tl_es1 *es1, int32_t left, int32_t right, int32_t from, int32_t to)
{
    TL_ES1(es1, LoadIdentity)();
    TL_ES1(es1, Orthox)(TL_FIX(left), TL_FIX(right), TL_FIX(from), TL_FIX(to), TL_ONE, -TL_ONE);
}

static void draw_pane(tl_es1 *es1, tl_rect pane, bool background)
{
    const int32_t width = es1->buffers.width, height = es1->buffers.height;
    es1->pane = pane;
    es1->floor_lit = (tl_rect){0};
    es1->has_tops = false;
    es1->buffers.bound = 0;
    TL_GL(es1->gles, Enable)(GL_SCISSOR_TEST);
    TL_GL(es1->gles, Viewport)(0, 0, width, height);
    project(es1, pane.left, pane.left + width, pane.top, pane.top + height);
    tl_es1_draw_art(es1, background);
    for (uint32_t i = 0; i < es1->frame->fog_count; i++) {
        tl_es1_draw_fog(es1, &es1->frame->fogs[i]);
    }
    tl_es1_draw_overlay(es1);
    tl_es1_flush(es1);
}

static void show_pane(tl_es1 *es1, const tl_gles_target *target)
{
    const tl_frame *frame = es1->frame;
    tl_gles_bind_framebuffer(es1->gles, target->framebuffer);
    TL_GL(es1->gles, Scissor)(es1->scissor[0], es1->scissor[1], es1->scissor[2], es1->scissor[3]);
    if (!es1->scissored) {
        TL_GL(es1->gles, Disable)(GL_SCISSOR_TEST);
    }
    if (frame->dither != TL_DITHER_OFF) {
        TL_GL(es1->gles, Enable)(GL_DITHER);
    }
    TL_GL(es1->gles, Viewport)(target->x, target->y, target->width, target->height);
    project(es1, 0, frame->width, target->upside_down ? 0 : frame->height,
            target->upside_down ? frame->height : 0);
    if (!es1->buffers.refused) {
        const tl_es1_pen pen = {.textures[0] = es1->buffers.textures[TL_ES1_CANVAS],
                                .blend = target->over ? TL_ES1_OVER : TL_ES1_SET,
                                .channels = TL_ES1_RGBA};
        tl_es1_fill(es1, &pen, es1->pane, TL_ES1_WHITE, 0);
        tl_es1_flush(es1);
    }
    TL_GL(es1->gles, Disable)(GL_DITHER);
}

static tl_status es1_draw(tl_gles *gles, const tl_frame *frame, const tl_gles_target *target, tl_error *error)
{
    tl_es1 *es1 = gles->state;
    const int32_t side = es1->largest_pane;
    es1->frame = frame;
    es1->scissored = TL_ES1(es1, IsEnabled)(GL_SCISSOR_TEST);
    TL_GL(gles, GetIntegerv)(GL_SCISSOR_BOX, es1->scissor);
    tl_es1_pen_begin(es1);
    tl_es1_size_buffers(es1, tl_min(frame->width, side), tl_min(frame->height, side));
    for (int32_t y = 0; y < frame->height; y += side) {
        for (int32_t x = 0; x < frame->width; x += side) {
            draw_pane(es1, (tl_rect){x, y, tl_min(x + side, frame->width), tl_min(y + side, frame->height)},
                      !target->over);
            show_pane(es1, target);
        }
    }
    tl_es1_pen_end(es1);
    if (es1->buffers.refused) {
        const tl_es1_buffers refused = es1->buffers;
        tl_es1_drop_buffers(es1);
        return tl_gles_fail(error, TL_ERROR_UNSUPPORTED,
                            "the GL driver cannot draw into a %dx%d RGBA8 texture with a depth buffer",
                            refused.width, refused.height);
    }
    return TL_OK;
}

static bool has_glow(const tl_frame *frame)
{
    for (uint32_t i = 0; i < frame->light_count && frame->top_count; i++) {
        for (uint32_t j = 0; j < frame->lights[i].edge_count; j++) {
            if (frame->lights[i].edges[j].glow) {
                return true;
            }
        }
    }
    return false;
}

static uint32_t es1_missing(const tl_gles *gles, const tl_frame *frame)
{
    const tl_es1 *es1 = gles->state;
    return (frame->dither == TL_DITHER_ON ? TL_GLES_DITHER : 0U) |
           (!es1->has_max && has_glow(frame) ? TL_GLES_WALL_GLOW : 0U);
}

const tl_gles_renderer tl_es1_renderer = {sizeof(tl_es1), es1_open, es1_draw, es1_missing, es1_close};
