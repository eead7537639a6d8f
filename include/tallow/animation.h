// Playing clips on nodes, and gliding nodes between places (tallow::scene). A pose is a function of the
// scene's time, which may jump either way.
#ifndef TALLOW_ANIMATION_H
#define TALLOW_ANIMATION_H

#include "tallow/scene.h"

#ifdef __cplusplus
extern "C" {
#endif

/// How many clips one node keeps: those that play, fade out or wait. One more drops the oldest.
#define TL_PLAYING_MAX 8

typedef struct tl_play_desc {
    tl_clip clip;  ///< (none: back to the pose from before any clip)
    tl_time delay; ///< from the scene's time to its start; a negative one starts it in the past (now)
    tl_time fade;  ///< from its start, it takes this long to replace what was playing (at once)
    float speed;   ///< a negative one plays it from its end to its start (1)
    bool loop;     ///< (it holds its last pose)
    bool over;     ///< what it has no track for goes on playing (that goes back to rest)
} tl_play_desc;

/// Plays a clip on `root` and the nodes now below it. In a copy of the clip's own model, each track moves its
/// own node. Elsewhere it moves the first node of its name, so a clip fits any skeleton with matching names.
/// Tracks that match nothing are skipped, and it is TL_ERROR_INVALID if all are.
tl_status tl_node_play(tl_scene *scene, tl_node root, const tl_play_desc *desc);

/// Forgets the clips on `root`, and leaves its nodes as they are posed now.
tl_status tl_node_stop(tl_scene *scene, tl_node root);

/// Whether the last clip given to `root` has yet to end. One that loops never ends.
bool tl_node_is_playing(const tl_scene *scene, tl_node root);

/// 0 and NULL for a stale clip. A clip with no name has "".
tl_time tl_clip_length(const tl_scene *scene, tl_clip clip);
const char *tl_clip_name(const tl_scene *scene, tl_clip clip);

/// Moves a node evenly within its parent: it is at `from` until the scene's time is `start`, and at `to` from
/// `end` on, when the glide is over.
tl_status tl_node_glide(tl_scene *scene, tl_node node, tl_vec3 from, tl_vec3 to, tl_time start, tl_time end);

#ifdef __cplusplus
}
#endif

#endif
