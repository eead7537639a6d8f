// The programs made from the built-in shaders, each with a copy of the values that its uniforms hold.
#ifndef TL_GLES_3D_PROGRAMS_H
#define TL_GLES_3D_PROGRAMS_H

#include "gles/3d/recipe.h"
#include "gles/3d/state.h"

/// Cones reach the shader divided by this, so that a sharp one far from its lamp fits a mediump float.
#define TL_3D_CONE_ROOM 64

/// F(constant, name in the shaders, the most vectors). The shaders say what each holds.
#define TL_3D_UNIFORM_LIST(F)                                                                                \
    F(TL_3D_CLIP, u_clip, 4)                                                                                 \
    F(TL_3D_ROWS, u_rows, 3 * TL_DRAW_JOINTS)                                                                \
    F(TL_3D_BACKWARD, u_backward, 1)                                                                         \
    F(TL_3D_SIZES, u_sizes, 1)                                                                               \
    F(TL_3D_DIFFUSE, u_diffuse, 1)                                                                           \
    F(TL_3D_FINISH, u_finish, 1)                                                                             \
    F(TL_3D_UV_ROWS, u_uv_rows, 2 * TL_MAP_KINDS)                                                            \
    F(TL_3D_CONES, u_cones, TL_DRAW_LAMPS)                                                                   \
    F(TL_3D_LAMP_PLACES, u_lamp_places, TL_DRAW_LAMPS)                                                       \
    F(TL_3D_LAMP_COLORS, u_lamp_colors, TL_DRAW_LAMPS)                                                       \
    F(TL_3D_FALLOFF, u_falloff, 3)                                                                           \
    F(TL_3D_SPECULAR, u_specular, 1)                                                                         \
    F(TL_3D_EMISSIVE, u_emissive, 1)                                                                         \
    F(TL_3D_SKY, u_sky, 1)                                                                                   \
    F(TL_3D_GROUND, u_ground, 1)                                                                             \
    F(TL_3D_FOG, u_fog, 1)

#define TL_3D_UNIFORM_CONSTANT(constant, name, vectors) constant,
#define TL_3D_UNIFORM_MEMBER(constant, name, vectors) GLfloat name[vectors][4];

typedef enum tl_3d_uniform {
    TL_3D_UNIFORM_LIST(TL_3D_UNIFORM_CONSTANT) TL_3D_UNIFORMS,
} tl_3d_uniform;

typedef struct tl_3d_values {
    TL_3D_UNIFORM_LIST(TL_3D_UNIFORM_MEMBER)
} tl_3d_values;

typedef struct tl_3d_program {
    tl_3d_recipe recipe;
    GLuint name;
    GLint locations[TL_3D_UNIFORMS];
    tl_3d_values held; ///< zeros at first, as in GL
} tl_3d_program;

typedef struct tl_3d_programs {
    tl_gles_block all;
    uint32_t count, last;
} tl_3d_programs;

/// Finds or compiles a program. The pointer lasts until the next call. NULL is a failure.
tl_3d_program *tl_3d_find_program(tl_3d_state *state, tl_3d_programs *programs, const tl_3d_recipe *recipe,
                                  tl_error *error);

void tl_3d_drop_programs(tl_3d_state *state, tl_3d_programs *programs);

/// Sets the first `count` vectors of a uniform of the program in use, unless it lacks or holds them.
void tl_3d_set(tl_3d_state *state, tl_3d_program *program, tl_3d_uniform uniform, const void *vectors,
               uint32_t count);

#endif
