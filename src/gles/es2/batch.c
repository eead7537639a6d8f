// Shapes gathered into draw calls.
#include "gles/es2/batch.h"

#include <math.h>
#include <string.h>

#include <GLES2/gl2ext.h>

// Every GPU keeps at least 4 bits of a vertex's fraction. Fields are taken where the vertex will land.
#define SUBPIXELS 16.0

static const struct {
    GLenum color[2], alpha[2], alpha_equation;
} blends[] = {
    [TL_ES2_OVER] = {{GL_ONE, GL_ONE_MINUS_SRC_ALPHA}, {GL_ONE, GL_ONE_MINUS_SRC_ALPHA}, GL_FUNC_ADD},
    [TL_ES2_SHINE] = {{GL_DST_ALPHA, GL_ONE}, {GL_ONE, GL_ONE}, GL_FUNC_ADD},
    [TL_ES2_KEEP] = {{GL_ZERO, GL_ONE}, {GL_ZERO, GL_ONE}, GL_FUNC_ADD},
    [TL_ES2_ADD] = {{GL_ZERO, GL_ONE}, {GL_ONE, GL_ONE}, GL_FUNC_ADD},
    [TL_ES2_SUBTRACT] = {{GL_ZERO, GL_ONE}, {GL_ONE, GL_ONE}, GL_FUNC_REVERSE_SUBTRACT},
    [TL_ES2_MULTIPLY] = {{GL_ZERO, GL_ONE}, {GL_ZERO, GL_SRC_ALPHA}, GL_FUNC_ADD},
    [TL_ES2_OCCLUDE] = {{GL_ZERO, GL_ONE}, {GL_ZERO, GL_ONE_MINUS_SRC_ALPHA}, GL_FUNC_ADD},
    [TL_ES2_GROW] = {{GL_ZERO, GL_ONE}, {GL_DST_ALPHA, GL_ONE}, GL_FUNC_ADD},
    [TL_ES2_MAX] = {{GL_ZERO, GL_ONE}, {GL_ONE, GL_ONE}, GL_MAX_EXT},
};

void tl_es2_begin(tl_es2_batch *batch)
{
    static const GLenum unwanted[] = {GL_BLEND,           GL_CULL_FACE,           GL_DEPTH_TEST,
                                      GL_DITHER,          GL_POLYGON_OFFSET_FILL, GL_SAMPLE_ALPHA_TO_COVERAGE,
                                      GL_SAMPLE_COVERAGE, GL_SCISSOR_TEST,        GL_STENCIL_TEST};
    tl_gles *gles = batch->gles;
    for (size_t i = 0; i < sizeof unwanted / sizeof *unwanted; i++) {
        TL_GL(gles, Disable)(unwanted[i]);
    }
    TL_GL(gles, ColorMask)(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    TL_GL(gles, DepthMask)(GL_TRUE);
    TL_ES2(batch, DepthRangef)(0, 1);
    TL_GL(gles, ActiveTexture)(GL_TEXTURE0);
    TL_GL(gles, BindBuffer)(GL_ARRAY_BUFFER, batch->buffers[0]);
    TL_GL(gles, BindBuffer)(GL_ELEMENT_ARRAY_BUFFER, batch->buffers[1]);
    TL_ES2(batch, EnableVertexAttribArray)(0);
    for (GLuint i = 1; i < TL_ES2_ATTRIBUTES; i++) {
        TL_ES2(batch, DisableVertexAttribArray)(i);
    }
    batch->sent = (tl_es2_brush){.shader = TL_ES2_SHADERS};
    batch->sent_fields = 0;
}

static void send_blend(tl_es2_batch *batch, tl_es2_blend blend)
{
    const tl_es2_blend old = batch->sent.blend;
    if (blend == old) {
        return;
    }
    batch->sent.blend = blend;
    if (blend == TL_ES2_REPLACE) {
        TL_GL(batch->gles, Disable)(GL_BLEND);
        return;
    }
    if (old == TL_ES2_REPLACE) {
        TL_GL(batch->gles, Enable)(GL_BLEND);
    }
    if (blends[blend].alpha_equation != blends[old].alpha_equation) {
        TL_ES2(batch, BlendEquationSeparate)(GL_FUNC_ADD, blends[blend].alpha_equation);
    }
    const GLenum *color = blends[blend].color, *alpha = blends[blend].alpha;
    TL_ES2(batch, BlendFuncSeparate)(color[0], color[1], alpha[0], alpha[1]);
}

static void send_depth_test(tl_es2_batch *batch, GLenum test)
{
    if (test == batch->sent.depth_test) {
        return;
    }
    if (!test) {
        TL_GL(batch->gles, Disable)(GL_DEPTH_TEST);
    } else {
        if (!batch->sent.depth_test) {
            TL_GL(batch->gles, Enable)(GL_DEPTH_TEST);
        }
        TL_GL(batch->gles, DepthFunc)(test);
    }
    batch->sent.depth_test = test;
}

// Unit 0 is left active, so that it is the only one that making a texture can disturb.
static void send_textures(tl_es2_batch *batch)
{
    tl_gles *gles = batch->gles;
    if (gles->textures.rebound) {
        gles->textures.rebound = false;
        batch->sent.textures[0] = 0;
    }
    GLenum active = 0;
    for (GLenum unit = 0; unit < TL_ES2_UNITS; unit++) {
        const GLuint texture = batch->brush.textures[unit];
        if (texture && texture != batch->sent.textures[unit]) {
            if (unit != active) {
                active = unit;
                TL_GL(gles, ActiveTexture)(GL_TEXTURE0 + unit);
            }
            TL_GL(gles, BindTexture)(GL_TEXTURE_2D, texture);
            batch->sent.textures[unit] = texture;
        }
    }
    if (active) {
        TL_GL(gles, ActiveTexture)(GL_TEXTURE0);
    }
}

static uint32_t floats_in_vertex(int fields)
{
    return 3 + 4 * (uint32_t)fields;
}

static void send_layout(tl_es2_batch *batch, int fields)
{
    if (fields == batch->sent_fields) {
        return;
    }
    const GLsizei stride = (GLsizei)(floats_in_vertex(fields) * sizeof(GLfloat));
    for (int i = 0; i <= fields; i++) {
        const uintptr_t offset = i ? floats_in_vertex(i - 1) * sizeof(GLfloat) : 0;
        // NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes an offset in a buffer as a pointer
        TL_ES2(batch, VertexAttribPointer)((GLuint)i, i ? 4 : 3, GL_FLOAT, GL_FALSE, stride, (void *)offset);
        if (i > batch->sent_fields) {
            TL_ES2(batch, EnableVertexAttribArray)((GLuint)i);
        }
    }
    for (int i = fields + 1; i <= batch->sent_fields; i++) {
        TL_ES2(batch, DisableVertexAttribArray)((GLuint)i);
    }
    batch->sent_fields = fields;
}

static bool differ(const GLfloat a[4], const GLfloat b[4])
{
    return a[0] != b[0] || a[1] != b[1] || a[2] != b[2] || a[3] != b[3];
}

static void send_program(tl_es2_batch *batch)
{
    tl_es2_program *program = &batch->programs[batch->brush.shader];
    if (batch->sent.shader != batch->brush.shader) {
        batch->sent.shader = batch->brush.shader;
        TL_ES2(batch, UseProgram)(program->name);
    }
    for (int i = 0; i < TL_ES2_UNIFORMS; i++) {
        if (program->locations[i] >= 0 && differ(program->uniforms[i], batch->uniforms[i])) {
            memcpy(program->uniforms[i], batch->uniforms[i], sizeof batch->uniforms[i]);
            TL_ES2(batch, Uniform4fv)(program->locations[i], 1, batch->uniforms[i]);
        }
    }
    send_layout(batch, program->fields);
}

static void draw(tl_es2_batch *batch, tl_es2_blend blend)
{
    send_blend(batch, blend);
    TL_GL(batch->gles, DrawElements)(GL_TRIANGLES, (GLsizei)batch->index_count, GL_UNSIGNED_SHORT, NULL);
    batch->gles->counts.draw_calls++;
}

void tl_es2_flush(tl_es2_batch *batch)
{
    if (!batch->index_count) {
        return;
    }
    send_program(batch);
    send_textures(batch);
    send_depth_test(batch, batch->brush.depth_test);
    // New storage each time lets the driver go on without waiting for the last call.
    const size_t bytes = sizeof(GLfloat) * batch->vertex_count * floats_in_vertex(batch->sent_fields);
    const size_t index_bytes = sizeof(GLushort) * batch->index_count;
    TL_GL(batch->gles, BufferData)(GL_ARRAY_BUFFER, (GLsizeiptr)bytes, batch->vertices, GL_STREAM_DRAW);
    TL_GL(batch->gles, BufferData)
    (GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)index_bytes, batch->indices, GL_STREAM_DRAW);
    if (batch->brush.blend == TL_ES2_MAX && !batch->has_max) {
        // Subtraction stops at 0, so (a - s) + s is the larger of the two.
        draw(batch, TL_ES2_SUBTRACT);
        draw(batch, TL_ES2_ADD);
    } else {
        draw(batch, batch->brush.blend);
    }
    batch->vertex_count = batch->index_count = 0;
}

void tl_es2_end(tl_es2_batch *batch)
{
    tl_es2_flush(batch);
    for (int i = 0; i <= batch->sent_fields; i++) {
        TL_ES2(batch, DisableVertexAttribArray)((GLuint)i);
    }
    send_blend(batch, TL_ES2_REPLACE);
    send_depth_test(batch, 0);
    TL_ES2(batch, BlendEquationSeparate)(GL_FUNC_ADD, GL_FUNC_ADD);
    TL_ES2(batch, UseProgram)(0);
    TL_ES2(batch, ClearDepthf)(1);
    TL_GL(batch->gles, DepthFunc)(GL_LESS);
    TL_GL(batch->gles, DepthMask)(GL_TRUE);
    TL_GL(batch->gles, BindBuffer)(GL_ARRAY_BUFFER, 0);
    TL_GL(batch->gles, BindBuffer)(GL_ELEMENT_ARRAY_BUFFER, 0);
}

void tl_es2_use(tl_es2_batch *batch, tl_es2_brush brush)
{
    const tl_es2_brush *old = &batch->brush;
    if (brush.shader != old->shader || brush.blend != old->blend || brush.depth_test != old->depth_test ||
        memcmp(brush.textures, old->textures, sizeof brush.textures) != 0) {
        tl_es2_flush(batch);
        batch->brush = brush;
    }
}

void tl_es2_set(tl_es2_batch *batch, tl_es2_uniform uniform, double x, double y, double z, double w)
{
    const GLfloat value[4] = {(GLfloat)x, (GLfloat)y, (GLfloat)z, (GLfloat)w};
    if (differ(value, batch->uniforms[uniform])) {
        tl_es2_flush(batch);
        memcpy(batch->uniforms[uniform], value, sizeof value);
    }
}

void tl_es2_fill(tl_es2_batch *batch, const tl_es2_shape *shape, tl_es2_place place,
                 const tl_es2_field *fields)
{
    if (shape->count < 3) {
        return;
    }
    const int field_count = batch->programs[batch->brush.shader].fields;
    const uint32_t floats = floats_in_vertex(field_count), corners = (uint32_t)shape->count;
    // A vertex has at least 7 floats and brings at most 3 indices, so the vertices fill up first.
    if ((batch->vertex_count + corners) * floats > TL_ES2_FLOATS) {
        tl_es2_flush(batch);
    }
    GLfloat *out = batch->vertices + (size_t)batch->vertex_count * floats;
    for (uint32_t i = 0; i < corners; i++) {
        const double x = rint(shape->x[i] * SUBPIXELS) / SUBPIXELS,
                     y = rint(shape->y[i] * SUBPIXELS) / SUBPIXELS;
        *out++ = (GLfloat)(x + place.x);
        *out++ = (GLfloat)(y + place.y);
        *out++ = (GLfloat)(place.depth * (2.0 / UINT16_MAX) - 1);
        for (int f = 0; f < 4 * field_count; f++) {
            *out++ = (GLfloat)tl_es2_value(fields[f], x, y);
        }
    }
    for (uint32_t i = 2; i < corners; i++) {
        batch->indices[batch->index_count++] = (GLushort)batch->vertex_count;
        batch->indices[batch->index_count++] = (GLushort)(batch->vertex_count + i - 1);
        batch->indices[batch->index_count++] = (GLushort)(batch->vertex_count + i);
    }
    batch->vertex_count += corners;
}

void tl_es2_fill_flat(tl_es2_batch *batch, tl_rect rect, tl_es2_place place, double alpha)
{
    const tl_es2_shape shape = tl_es2_shape_of(rect);
    const tl_es2_field fields[4] = {[3] = tl_es2_constant(alpha)};
    tl_es2_fill(batch, &shape, place, fields);
}

void tl_es2_upload(tl_es2_batch *batch, GLuint texture, tl_rect rect, const void *pixels)
{
    tl_gles *gles = batch->gles;
    const GLsizei width = rect.right - rect.left, height = rect.bottom - rect.top;
    gles->textures.rebound = true;
    TL_GL(gles, BindTexture)(GL_TEXTURE_2D, texture);
    TL_GL(gles, PixelStorei)(GL_UNPACK_ALIGNMENT, 4);
    TL_GL(gles, TexSubImage2D)
    (GL_TEXTURE_2D, 0, rect.left, rect.top, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}
