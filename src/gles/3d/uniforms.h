// Turns a list's camera, lamps and materials into the built-in shaders' uniforms.
#ifndef TL_GLES_3D_UNIFORMS_H
#define TL_GLES_3D_UNIFORMS_H

#include "gles/3d/programs.h"

/// What all the draws of one list into one target share.
typedef struct tl_3d_pass {
    const tl_draw_list *list;
    bool upside_down, foggy;
    float unit; ///< of the lengths that fragment shaders see
    GLfloat clip[4][4], backward[4], sizes[4];
} tl_3d_pass;

tl_3d_pass tl_3d_pass_for(const tl_draw_list *list, const tl_gles_target *target);

/// Sets every uniform of the program in use. `back` turns the normals that are lit per vertex.
void tl_3d_set_uniforms(tl_3d_state *state, tl_3d_program *program, const tl_3d_pass *pass,
                        const tl_draw *draw, bool back);

#endif
