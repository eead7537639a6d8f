// One model, alone in a scene of its own.
#ifndef TL_CLI_MODEL_EXHIBIT_H
#define TL_CLI_MODEL_EXHIBIT_H

#include "cli/model.h"
#include "tallow/animation.h"

typedef struct tl_exhibit {
    const char *path;
    tl_scene *scene;
    tl_model model;
    tl_node root;
    uint32_t node_count, material_count, joint_count, clip_count;
    uint32_t clip; ///< the one that plays; `clip_count` for the rest pose
    tl_error error;
} tl_exhibit;

/// Loads a model, prints its warnings, and finds the clip that `options` names. Close it even if this fails.
bool tl_exhibit_open(tl_exhibit *self, const char *path, const tl_model_options *options);

/// Prints its error, if it has one, and returns the exit status.
tl_exit tl_exhibit_close(tl_exhibit *self);

/// Takes the scene's last error as its own, and returns false.
bool tl_exhibit_fail(tl_exhibit *self);

/// Starts `clip` at the scene's time.
void tl_exhibit_play(tl_exhibit *self, tl_time fade, bool loop);

/// Starts `clip` for pictures up to `last`. It loops only if need be, so that its very end can be seen.
void tl_exhibit_pose(tl_exhibit *self, tl_time last);

tl_clip tl_exhibit_clip(const tl_exhibit *self, uint32_t index);

/// Adds a camera that frames all of the clip, and lights it or sets its exposure. Zero after a failure.
tl_node tl_exhibit_stage(tl_exhibit *self, const tl_model_options *options, const tl_app_options *app,
                         tl_orbit *orbit);

/// The next node with a camera after `node` (zero: the first) in the scene that shows; zero after the last.
tl_node tl_exhibit_next_camera(tl_exhibit *self, tl_node node);

#endif
