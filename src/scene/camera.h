// What a camera sees.
#ifndef TL_SCENE_CAMERA_H
#define TL_SCENE_CAMERA_H

#include "scene/state.h"

typedef struct tl_lens {
    tl_camera_desc desc;
    tl_mat34 pose; ///< in the world, with no scale
    /// Half of what it sees across and up: at a distance of 1, unless it is orthographic.
    float half_width, half_height;
} tl_lens;

/// The lens of a camera node, after an update; or false, with the error set.
bool tl_lens_find(tl_scene *scene, tl_node camera, int32_t width, int32_t height, tl_lens *lens);

/// That of a default camera at the origin.
tl_lens tl_lens_default(void);

tl_frustum tl_lens_frustum(const tl_lens *lens);

/// Fills in a list's eye, camera and matrices.
void tl_lens_show(const tl_lens *lens, tl_draw_list *list);

#endif
