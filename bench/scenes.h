// The worlds that are timed.
#ifndef BENCH_SCENES_H
#define BENCH_SCENES_H

#include "tallow/map.h"
#include "work.h"

typedef enum fog_kind {
    NO_FOG,
    NOISE_FOG,  ///< drifting, over the whole view
    HEIGHT_FOG, ///< the paper's grid of given heights, seen from a moving eye
} fog_kind;

typedef struct scene_desc {
    int32_t lights, casters; ///< each on a loop of its own in the view, so that nothing can be cached
    fog_kind fog;
    /// A map of rooms this many tiles a side, with a still light and a walking caster in each 10 by 10.
    /// The same things are in view at any size.
    int32_t rooms_side;
    const char *map; ///< a Tiled map instead
} scene_desc;

typedef struct scene {
    tl_world *world;
    tl_view view;
    bool moving_eye;
    tl_map *map;
    struct scene_art *art;
} scene;

scene scene_make(const scene_desc *desc);
void scene_destroy(scene *s);

/// Sets the time and the eye of a frame, at 60 a second.
void scene_advance(scene *s, int32_t frame);

typedef struct drawing_desc {
    scene_desc scene;
    tl_kernels kernels;
    int32_t threads;
    bool rgb565;
    bool no_cache;
} drawing_desc;

/// Builds and draws each frame in full, as `tallow render --frames` does.
work *drawing_work(const drawing_desc *desc);

#endif
