// Draws a run's tiles: their lit colours, or their normals.
#ifndef TL_GLES_ES1_STAMP_H
#define TL_GLES_ES1_STAMP_H

#include "gles/es1/es1.h"

/// Multiplies the art by twice the texture `light`, and adds its emissive colours. With 0 it is unlit.
void tl_es1_stamp_colors(tl_es1 *es1, const tl_frame_run *run, GLuint light);

void tl_es1_stamp_normals(tl_es1 *es1, const tl_frame_run *run);

#endif
