// Batches triangle strips, and sets the fixed-function state that they are drawn with.
#include <string.h>

#include "gles/es1/es1.h"

// A stage combines `first` with `second`, and the alpha so far with the texel's.
static const struct {
    GLint color, first, second, second_part, alpha, scale;
} stages[] = {
    [TL_ES1_MULTIPLY] = {GL_MODULATE, GL_PREVIOUS, GL_TEXTURE, GL_SRC_COLOR, GL_MODULATE, 1},
    [TL_ES1_TINT] = {GL_MODULATE, GL_PREVIOUS, GL_TEXTURE, GL_SRC_COLOR, GL_REPLACE, 1},
    [TL_ES1_TINT_TWICE] = {GL_MODULATE, GL_PREVIOUS, GL_TEXTURE, GL_SRC_COLOR, GL_REPLACE, 2},
    [TL_ES1_SUBTRACT] = {GL_SUBTRACT, GL_PREVIOUS, GL_TEXTURE, GL_SRC_COLOR, GL_SUBTRACT, 1},
    [TL_ES1_MASK_COLOR] = {GL_MODULATE, GL_PREVIOUS, GL_TEXTURE, GL_SRC_ALPHA, GL_REPLACE, 1},
    [TL_ES1_MASK_ALPHA] = {GL_REPLACE, GL_PREVIOUS, GL_TEXTURE, GL_SRC_COLOR, GL_MODULATE, 1},
    [TL_ES1_TAKE_COLOR] = {GL_REPLACE, GL_TEXTURE, GL_TEXTURE, GL_SRC_COLOR, GL_REPLACE, 1},
    [TL_ES1_FULL_BLUE] = {GL_ADD, GL_TEXTURE, GL_CONSTANT, GL_SRC_COLOR, GL_REPLACE, 1},
    [TL_ES1_DOT_MASK] = {GL_DOT3_RGB, GL_PREVIOUS, GL_PRIMARY_COLOR, GL_SRC_COLOR, GL_MODULATE, 1},
    [TL_ES1_DOT_TWICE] = {GL_DOT3_RGBA, GL_TEXTURE, GL_PRIMARY_COLOR, GL_SRC_COLOR, GL_REPLACE, 2},
};

static const GLenum blends[][2] = {
    [TL_ES1_SET] = {GL_ONE, GL_ZERO},
    [TL_ES1_ADD] = {GL_ONE, GL_ONE},
    [TL_ES1_OVER] = {GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
    [TL_ES1_MIX] = {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA},
    [TL_ES1_INVERT] = {GL_ONE_MINUS_DST_ALPHA, GL_ZERO},
    [TL_ES1_ADD_OPEN] = {GL_ONE_MINUS_DST_ALPHA, GL_ONE},
    [TL_ES1_ADD_WEIGHED] = {GL_DST_ALPHA, GL_ONE},
    [TL_ES1_LARGER] = {GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
};

static void set_enabled(tl_es1 *es1, GLenum what, bool on)
{
    if (on) {
        TL_GL(es1->gles, Enable)(what);
    } else {
        TL_GL(es1->gles, Disable)(what);
    }
}

static void set_env(tl_es1 *es1, GLenum name, GLint value)
{
    TL_ES1(es1, TexEnvi)(GL_TEXTURE_ENV, name, value);
}

static void set_stage(tl_es1 *es1, tl_es1_stage stage)
{
    set_env(es1, GL_COMBINE_RGB, stages[stage].color);
    set_env(es1, GL_SRC0_RGB, stages[stage].first);
    set_env(es1, GL_SRC1_RGB, stages[stage].second);
    set_env(es1, GL_OPERAND1_RGB, stages[stage].second_part);
    set_env(es1, GL_COMBINE_ALPHA, stages[stage].alpha);
    TL_ES1(es1, TexEnvx)(GL_TEXTURE_ENV, GL_RGB_SCALE, TL_FIX(stages[stage].scale));
    // Drivers differ on which scale a dot product's alpha takes.
    TL_ES1(es1, TexEnvx)(GL_TEXTURE_ENV, GL_ALPHA_SCALE, TL_FIX(stage == TL_ES1_DOT_TWICE ? 2 : 1));
}

static void apply_unit(tl_es1 *es1, GLenum unit, bool all)
{
    const tl_es1_pen *now = &es1->batch.pen, *was = &es1->batch.applied;
    const bool bind = all || es1->gles->textures.rebound || now->textures[unit] != was->textures[unit];
    const bool combine = all || now->stages[unit] != was->stages[unit];
    if (bind || combine) {
        TL_GL(es1->gles, ActiveTexture)(GL_TEXTURE0 + unit);
    }
    if (all || !now->textures[unit] != !was->textures[unit]) {
        set_enabled(es1, GL_TEXTURE_2D, now->textures[unit]);
    }
    if (bind) {
        TL_GL(es1->gles, BindTexture)(GL_TEXTURE_2D, now->textures[unit]);
    }
    if (combine) {
        set_stage(es1, now->stages[unit]);
    }
}

static void apply_tests(tl_es1 *es1, bool all)
{
    static const GLenum orders[] = {GL_LESS, GL_ALWAYS, GL_GREATER, GL_GREATER, GL_LESS};
    const tl_es1_pen *now = &es1->batch.pen, *was = &es1->batch.applied;
    if (all || now->depth != was->depth) {
        set_enabled(es1, GL_DEPTH_TEST, now->depth != TL_ES1_ANYWHERE);
        TL_GL(es1->gles, DepthFunc)(orders[now->depth]);
        TL_GL(es1->gles, DepthMask)(now->depth <= TL_ES1_RAISE);
    }
    if (all || now->least_alpha != was->least_alpha) {
        set_enabled(es1, GL_ALPHA_TEST, now->least_alpha);
        TL_ES1(es1, AlphaFuncx)(GL_GEQUAL, now->least_alpha);
    }
}

static void apply(tl_es1 *es1)
{
    const tl_es1_pen *now = &es1->batch.pen, *was = &es1->batch.applied;
    const bool all = !es1->batch.known;
    apply_unit(es1, 0, all);
    apply_unit(es1, 1, all);
    apply_tests(es1, all);
    if (all || now->blend != was->blend) {
        set_enabled(es1, GL_BLEND, now->blend != TL_ES1_SET);
        TL_GL(es1->gles, BlendFunc)(blends[now->blend][0], blends[now->blend][1]);
    }
    if (es1->gl.BlendEquation && (all || (now->blend == TL_ES1_LARGER) != (was->blend == TL_ES1_LARGER))) {
        TL_ES1(es1, BlendEquation)
        (now->blend == TL_ES1_LARGER && es1->has_max ? TL_ES1_MAX_EQUATION : GL_FUNC_ADD);
    }
    if (all || now->channels != was->channels) {
        const tl_es1_channels c = now->channels;
        TL_GL(es1->gles, ColorMask)
        ((c & TL_ES1_RED) != 0, (c & TL_ES1_GREEN) != 0, (c & TL_ES1_BLUE) != 0, (c & TL_ES1_ALPHA) != 0);
    }
    es1->batch.applied = *now;
    es1->batch.known = true;
    es1->gles->textures.rebound = false;
}

void tl_es1_flush(tl_es1 *es1)
{
    if (es1->batch.count >= 3) {
        apply(es1);
        TL_GL(es1->gles, DrawArrays)(GL_TRIANGLE_STRIP, 0, es1->batch.count);
        es1->gles->counts.draw_calls++;
    }
    es1->batch.count = 0;
}

void tl_es1_begin(tl_es1 *es1, const tl_es1_pen *pen)
{
    if (memcmp(pen, &es1->batch.pen, sizeof *pen) != 0) {
        tl_es1_flush(es1);
        es1->batch.pen = *pen;
    }
    es1->batch.broken = true;
}

void tl_es1_add(tl_es1 *es1, const tl_es1_vertex *vertex)
{
    tl_es1_batch *batch = &es1->batch;
    if (batch->count + 3 > TL_ES1_BATCH) {
        const tl_es1_vertex *last_two = &batch->vertices[batch->count - 2];
        tl_es1_flush(es1);
        memcpy(batch->vertices, last_two, 2 * sizeof *vertex);
        batch->count = 2;
    }
    if (batch->broken && batch->count) {
        batch->vertices[batch->count] = batch->vertices[batch->count - 1];
        batch->vertices[batch->count + 1] = *vertex;
        batch->count += 2;
    }
    batch->broken = false;
    batch->vertices[batch->count++] = *vertex;
}

void tl_es1_fill(tl_es1 *es1, const tl_es1_pen *pen, tl_rect box, tl_es1_color color, tl_fix z)
{
    tl_es1_begin(es1, pen);
    for (int corner = 0; corner < 4; corner++) {
        const tl_vec at = {TL_FIX(corner & 2 ? box.right : box.left),
                           TL_FIX(corner & 1 ? box.bottom : box.top)};
        const tl_es1_coord own = tl_es1_pane_coord(es1, at);
        tl_es1_add(es1, &(tl_es1_vertex){at, z, {own, own}, color});
    }
}

static void begin_unit(tl_es1 *es1, GLenum unit)
{
    static const GLfixed blue[4] = {0, 0, TL_ONE, 0};
    TL_GL(es1->gles, ActiveTexture)(GL_TEXTURE0 + unit);
    TL_ES1(es1, ClientActiveTexture)(GL_TEXTURE0 + unit);
    if (unit > 1) {
        set_enabled(es1, GL_TEXTURE_2D, false);
        TL_ES1(es1, DisableClientState)(GL_TEXTURE_COORD_ARRAY);
        return;
    }
    TL_ES1(es1, LoadIdentity)();
    TL_ES1(es1, EnableClientState)(GL_TEXTURE_COORD_ARRAY);
    TL_ES1(es1, TexCoordPointer)(4, GL_FIXED, sizeof(tl_es1_vertex), &es1->batch.vertices->coords[unit]);
    TL_ES1(es1, TexEnvxv)(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, blue);
    set_env(es1, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    set_env(es1, GL_OPERAND0_RGB, GL_SRC_COLOR);
    set_env(es1, GL_SRC0_ALPHA, GL_PREVIOUS);
    set_env(es1, GL_SRC1_ALPHA, GL_TEXTURE);
    set_env(es1, GL_OPERAND0_ALPHA, GL_SRC_ALPHA);
    set_env(es1, GL_OPERAND1_ALPHA, GL_SRC_ALPHA);
}

void tl_es1_pen_begin(tl_es1 *es1)
{
    static const GLenum unwanted[] = {
        GL_LIGHTING,       GL_FOG,    GL_CULL_FACE,           GL_STENCIL_TEST,
        GL_COLOR_LOGIC_OP, GL_DITHER, GL_POLYGON_OFFSET_FILL, GL_SAMPLE_ALPHA_TO_COVERAGE,
        GL_SAMPLE_COVERAGE};
    for (size_t i = 0; i < sizeof unwanted / sizeof *unwanted; i++) {
        set_enabled(es1, unwanted[i], false);
    }
    for (GLenum plane = 0; plane < es1->clip_planes; plane++) {
        set_enabled(es1, GL_CLIP_PLANE0 + plane, false);
    }
    TL_ES1(es1, ShadeModel)(GL_SMOOTH);
    TL_ES1(es1, Hint)(GL_PERSPECTIVE_CORRECTION_HINT, GL_NICEST);
    TL_ES1(es1, DepthRangex)(0, TL_ONE);
    TL_GL(es1->gles, BindBuffer)(GL_ARRAY_BUFFER, 0);
    TL_ES1(es1, MatrixMode)(GL_TEXTURE);
    for (GLenum unit = es1->units; unit-- > 0;) {
        begin_unit(es1, unit);
    }
    TL_ES1(es1, MatrixMode)(GL_MODELVIEW);
    TL_ES1(es1, LoadIdentity)();
    TL_ES1(es1, MatrixMode)(GL_PROJECTION);
    TL_ES1(es1, DisableClientState)(GL_NORMAL_ARRAY);
    TL_ES1(es1, EnableClientState)(GL_VERTEX_ARRAY);
    TL_ES1(es1, EnableClientState)(GL_COLOR_ARRAY);
    TL_ES1(es1, VertexPointer)(3, GL_FIXED, sizeof(tl_es1_vertex), &es1->batch.vertices->at);
    TL_ES1(es1, ColorPointer)(4, GL_UNSIGNED_BYTE, sizeof(tl_es1_vertex), &es1->batch.vertices->color);
    es1->batch.known = false;
}

void tl_es1_pen_end(tl_es1 *es1)
{
    tl_es1_flush(es1);
    es1->batch.pen = (tl_es1_pen){.channels = TL_ES1_RGBA};
    apply(es1);
    for (GLenum unit = 2; unit-- > 0;) {
        TL_GL(es1->gles, ActiveTexture)(GL_TEXTURE0 + unit);
        set_env(es1, GL_TEXTURE_ENV_MODE, GL_MODULATE);
        TL_ES1(es1, ClientActiveTexture)(GL_TEXTURE0 + unit);
        TL_ES1(es1, DisableClientState)(GL_TEXTURE_COORD_ARRAY);
    }
    TL_ES1(es1, DisableClientState)(GL_VERTEX_ARRAY);
    TL_ES1(es1, DisableClientState)(GL_COLOR_ARRAY);
    TL_ES1(es1, LoadIdentity)();
    TL_ES1(es1, MatrixMode)(GL_MODELVIEW);
}
