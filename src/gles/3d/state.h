// GL's state while a list is drawn. It is remembered, so that GL hears only of changes.
#ifndef TL_GLES_3D_STATE_H
#define TL_GLES_3D_STATE_H

#include "gles/device.h"
#include "gles/es2/functions.h"
#include "tallow/draw_list.h"

#define TL_GL_3D(F)                                                                                          \
    TL_GL_ES2(F)                                                                                             \
    F(void, CullFace, (GLenum))                                                                              \
    F(void, FrontFace, (GLenum))                                                                             \
    F(void, GenerateMipmap, (GLenum))

typedef struct tl_gl_3d {
    TL_GL_3D(TL_GL_MEMBER)
} tl_gl_3d;

/// A counted call of a function that ES 1.1 does not share.
#define TL_3D(state, name) TL_GL_FROM((state)->gles, (state)->gl, name)

/// What GL was last told. All bits are set in what is not known.
typedef struct tl_3d_sent {
    uint32_t program, unit;
    uint32_t blend, blend_mode, cull, culled_face, front_face, unwritten_colors, depth_mask;
    uint32_t arrays[TL_ATTRIBUTES];
    struct {
        uint32_t buffers[2], textures[TL_MAP_KINDS];
        uint64_t pointers[TL_ATTRIBUTES]; ///< the buffer and the layout
    } bound;
} tl_3d_sent;

typedef struct tl_3d_state {
    tl_gles *gles;
    tl_gl_3d gl;
    bool has_highp, has_npot;
    tl_3d_sent sent;
} tl_3d_state;

/// The caller owns the context, so the first knows nothing of it. The second leaves it as 2D frames do.
void tl_3d_begin(tl_3d_state *state);
void tl_3d_end(tl_3d_state *state);

/// After deleting a buffer or a texture, whose name GL may give out again.
void tl_3d_forget_bindings(tl_3d_state *state);

void tl_3d_use_program(tl_3d_state *state, GLuint program);
void tl_3d_bind_buffer(tl_3d_state *state, GLenum target, GLuint buffer);
void tl_3d_bind_texture(tl_3d_state *state, int unit, GLuint texture);

/// Binds it, and makes its unit the active one.
void tl_3d_edit_texture(tl_3d_state *state, int unit, GLuint texture);

/// Feeds the attributes whose bits are in `wanted` from a buffer with the geometry's layout, and no others.
void tl_3d_feed(tl_3d_state *state, GLuint buffer, const tl_draw_geometry *geometry, uint32_t wanted);

void tl_3d_blend(tl_3d_state *state, tl_alpha alpha);

/// `unwritten` is tl_channel bits.
void tl_3d_mask(tl_3d_state *state, uint32_t unwritten);

/// `culled` is GL_FRONT, GL_BACK or GL_NONE.
void tl_3d_cull(tl_3d_state *state, GLenum culled, bool clockwise);

#endif
