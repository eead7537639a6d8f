// GL's state while a list is drawn. It is remembered, so that GL hears only of changes.
#include "gles/3d/state.h"

#include <string.h>

static bool changes(uint32_t *sent, uint32_t value)
{
    const bool differs = *sent != value;
    *sent = value;
    return differs;
}

static void switch_to(tl_3d_state *state, uint32_t *sent, GLenum capability, bool on)
{
    if (changes(sent, on)) {
        (on ? TL_GL(state->gles, Enable) : TL_GL(state->gles, Disable))(capability);
    }
}

static void activate(tl_3d_state *state, int unit)
{
    if (changes(&state->sent.unit, (uint32_t)unit)) {
        TL_GL(state->gles, ActiveTexture)(GL_TEXTURE0 + (GLenum)unit);
    }
}

static void enable_arrays(tl_3d_state *state, uint32_t wanted)
{
    for (GLuint i = 0; i < TL_ATTRIBUTES; i++) {
        const bool on = wanted >> i & 1;
        if (changes(&state->sent.arrays[i], on)) {
            (on ? TL_3D(state, EnableVertexAttribArray) : TL_3D(state, DisableVertexAttribArray))(i);
        }
    }
}

void tl_3d_begin(tl_3d_state *state)
{
    tl_gles *gles = state->gles;
    memset(&state->sent, 0xFF, sizeof state->sent);
    TL_GL(gles, Disable)(GL_STENCIL_TEST);
    TL_GL(gles, Disable)(GL_POLYGON_OFFSET_FILL);
    TL_GL(gles, Disable)(GL_SAMPLE_COVERAGE);
    TL_GL(gles, Disable)(GL_SAMPLE_ALPHA_TO_COVERAGE);
    TL_GL(gles, Enable)(GL_DITHER);
    TL_GL(gles, Enable)(GL_DEPTH_TEST);
    TL_GL(gles, DepthFunc)(GL_LEQUAL);
    TL_3D(state, DepthRangef)(0, 1);
    TL_3D(state, BlendEquationSeparate)(GL_FUNC_ADD, GL_FUNC_ADD);
}

void tl_3d_end(tl_3d_state *state)
{
    enable_arrays(state, 0);
    activate(state, 0);
    tl_3d_use_program(state, 0);
    tl_3d_bind_buffer(state, GL_ARRAY_BUFFER, 0);
    tl_3d_bind_buffer(state, GL_ELEMENT_ARRAY_BUFFER, 0);
    tl_3d_blend(state, TL_ALPHA_OPAQUE);
    tl_3d_mask(state, 0);
    tl_3d_cull(state, GL_NONE, false);
    TL_GL(state->gles, Disable)(GL_DEPTH_TEST);
    TL_GL(state->gles, DepthFunc)(GL_LESS);
}

void tl_3d_forget_bindings(tl_3d_state *state)
{
    memset(&state->sent.bound, 0xFF, sizeof state->sent.bound);
}

void tl_3d_use_program(tl_3d_state *state, GLuint program)
{
    if (changes(&state->sent.program, program)) {
        TL_3D(state, UseProgram)(program);
    }
}

void tl_3d_bind_buffer(tl_3d_state *state, GLenum target, GLuint buffer)
{
    if (changes(&state->sent.bound.buffers[target == GL_ELEMENT_ARRAY_BUFFER], buffer)) {
        TL_GL(state->gles, BindBuffer)(target, buffer);
    }
}

void tl_3d_bind_texture(tl_3d_state *state, int unit, GLuint texture)
{
    if (changes(&state->sent.bound.textures[unit], texture)) {
        activate(state, unit);
        TL_GL(state->gles, BindTexture)(GL_TEXTURE_2D, texture);
    }
}

void tl_3d_edit_texture(tl_3d_state *state, int unit, GLuint texture)
{
    activate(state, unit);
    tl_3d_bind_texture(state, unit, texture);
}

void tl_3d_feed(tl_3d_state *state, GLuint buffer, const tl_draw_geometry *geometry, uint32_t wanted)
{
    enable_arrays(state, wanted);
    for (GLuint i = 0; i < TL_ATTRIBUTES; i++) {
        const tl_draw_attribute *a = &geometry->attributes[i];
        const uint32_t layout =
            (uint32_t)(a->offset << 8 | a->count << 4 | a->component << 1 | a->normalized);
        const uint64_t pointer = (uint64_t)buffer << 32 | geometry->stride << 16 | layout;
        if (wanted >> i & 1 && state->sent.bound.pointers[i] != pointer) {
            const GLenum type = a->component == TL_COMPONENT_FLOAT ? GL_FLOAT : GL_UNSIGNED_BYTE;
            // NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes an offset as a pointer
            const void *offset = (const void *)(uintptr_t)a->offset;
            state->sent.bound.pointers[i] = pointer;
            tl_3d_bind_buffer(state, GL_ARRAY_BUFFER, buffer);
            TL_3D(state, VertexAttribPointer)
            (i, a->count, type, a->normalized, (GLsizei)geometry->stride, offset);
        }
    }
}

void tl_3d_blend(tl_3d_state *state, tl_alpha alpha)
{
    const bool adds = alpha == TL_ALPHA_ADD, on = adds || alpha == TL_ALPHA_BLEND;
    switch_to(state, &state->sent.blend, GL_BLEND, on);
    if (on && changes(&state->sent.blend_mode, alpha)) {
        const GLenum kept = adds ? GL_ONE : GL_ONE_MINUS_SRC_ALPHA;
        TL_3D(state, BlendFuncSeparate)(GL_SRC_ALPHA, kept, adds ? GL_ZERO : GL_ONE, kept);
    }
}

void tl_3d_mask(tl_3d_state *state, uint32_t unwritten)
{
    if (changes(&state->sent.unwritten_colors, unwritten & (TL_CHANNEL_DEPTH - 1))) {
        TL_GL(state->gles, ColorMask)
        (!(unwritten & TL_CHANNEL_RED), !(unwritten & TL_CHANNEL_GREEN), !(unwritten & TL_CHANNEL_BLUE),
         !(unwritten & TL_CHANNEL_ALPHA));
    }
    if (changes(&state->sent.depth_mask, !(unwritten & TL_CHANNEL_DEPTH))) {
        TL_GL(state->gles, DepthMask)(!(unwritten & TL_CHANNEL_DEPTH));
    }
}

void tl_3d_cull(tl_3d_state *state, GLenum culled, bool clockwise)
{
    switch_to(state, &state->sent.cull, GL_CULL_FACE, culled != GL_NONE);
    if (culled != GL_NONE && changes(&state->sent.culled_face, culled)) {
        TL_3D(state, CullFace)(culled);
    }
    if (changes(&state->sent.front_face, clockwise)) {
        TL_3D(state, FrontFace)(clockwise ? GL_CW : GL_CCW);
    }
}
