// The OpenGL ES 1.1 renderer's state. It draws a frame a pane at a time, into buffers of its own.
//
// A light buffer holds half of the light in its colour, for "modulate 2x". Its alpha is scratch: each light
// gathers its shadows there, and is then added through what they leave.
#ifndef TL_GLES_ES1_ES1_H
#define TL_GLES_ES1_ES1_H

#include "gles/device.h"
#include "gles/es1/functions.h"
#include "gles/es1/pen.h"
#include "gles/es1/tables.h"

typedef enum tl_es1_buffer {
    TL_ES1_CANVAS,
    TL_ES1_FLOOR_LIGHT, ///< that of a floor with no normal map, for all who can share it
    TL_ES1_COAT_LIGHT,
    TL_ES1_NORMALS,
    TL_ES1_WEIGHT, ///< one light's weight, cut into steps
    TL_ES1_BUFFER_COUNT,
} tl_es1_buffer;

typedef struct tl_es1_buffers {
    int32_t width, height; ///< powers of two
    GLuint textures[TL_ES1_BUFFER_COUNT], framebuffers[TL_ES1_BUFFER_COUNT];
    GLuint depth; ///< shared by the two light buffers
    GLuint bound; ///< the framebuffer that is aimed at this pane, or 0
    bool refused; ///< the driver cannot draw into one of them
} tl_es1_buffers;

struct tl_es1 {
    tl_gles *gles;
    tl_es1_functions gl;
    GLenum units, clip_planes;
    bool has_max;
    int32_t largest_pane;
    tl_es1_buffers buffers;
    GLuint tables[TL_ES1_TABLE_COUNT];
    tl_gles_block scratch;

    const tl_frame *frame;
    bool scissored; ///< the caller's state, which cuts the target
    GLint scissor[4];
    tl_rect pane;
    tl_rect floor_lit; ///< where TL_ES1_FLOOR_LIGHT is filled in
    bool has_tops;     ///< the depth buffer is filled in
    tl_es1_batch batch;
};

#define TL_ES1(es1, name) TL_GL_FROM((es1)->gles, (es1)->gl, name)

/// A buffer's texel at a place in the frame.
static inline tl_es1_coord tl_es1_pane_coord(const tl_es1 *es1, tl_vec at)
{
    return (tl_es1_coord){.s = (tl_fix)((at.x - TL_COORD(es1->pane.left)) / es1->buffers.width),
                          .t = (tl_fix)((at.y - TL_COORD(es1->pane.top)) / es1->buffers.height),
                          .q = TL_ONE};
}

// buffers.c

/// Makes room for panes of a size. Buffers never shrink, and each is made when it is first used.
void tl_es1_size_buffers(tl_es1 *es1, int32_t width, int32_t height);
void tl_es1_drop_buffers(tl_es1 *es1);

/// Draws into a buffer from now on, and only inside `box`.
void tl_es1_aim(tl_es1 *es1, tl_es1_buffer buffer, tl_rect box);

// tops.c

/// Puts the heights of walls' tops in the depth buffer, once a pane. A light buffer must be aimed at the
/// pane.
void tl_es1_mark_tops(tl_es1 *es1);

/// The z that parts tops lower than `height` from the rest.
tl_fix tl_es1_z_below(tl_fix height);

#define TL_ES1_ABOVE_ALL (TL_ONE - 8)

// lighting.c

/// Works out the light on a surface inside `box`, and returns the texture that holds it. If it is `bumped`,
/// TL_ES1_NORMALS holds its normals.
GLuint tl_es1_light(tl_es1 *es1, const tl_frame_surface *surface, tl_rect box, bool bumped);

// art.c, fog.c

void tl_es1_draw_art(tl_es1 *es1, bool background);
void tl_es1_draw_fog(tl_es1 *es1, const tl_frame_fog *fog);
void tl_es1_draw_overlay(tl_es1 *es1);

#endif
