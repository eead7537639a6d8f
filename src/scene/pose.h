// A node's mesh as its joints and morphs have it now. The scene must be up to date.
#ifndef TL_SCENE_POSE_H
#define TL_SCENE_POSE_H

#include "scene/state.h"

/// A sphere in the world around the node's mesh.
tl_sphere tl_pose_sphere(const tl_scene *scene, uint32_t number);

/// The matrices of a piece's joints, for a space whose origin is at `origin`. The node is skinned.
void tl_pose_palette(const tl_scene *scene, uint32_t number, const tl_piece *piece, tl_vec3 origin,
                     tl_mat34 *palette);

/// Whether any morph that the piece has is in use.
bool tl_pose_is_morphed(const tl_scene *scene, uint32_t number, const tl_piece *piece);

/// Writes the piece's vertices, with the node's morphs blended in.
void tl_pose_morph(const tl_scene *scene, uint32_t number, const tl_piece *piece, float *vertices);

/// What it takes to place single vertices of one piece.
typedef struct tl_poser {
    const tl_piece *piece;
    const float *morph_weights;
    uint32_t morph_count;
    bool skinned;
    tl_mat34 matrices[TL_DRAW_JOINTS];
} tl_poser;

void tl_poser_init(tl_poser *poser, const tl_scene *scene, uint32_t number, const tl_piece *piece,
                   tl_vec3 origin);
tl_vec3 tl_poser_position(const tl_poser *poser, uint32_t vertex);

#endif
