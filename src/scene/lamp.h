// Lamps: their reach, and which few light each node that a draw list shows.
#ifndef TL_SCENE_LAMP_H
#define TL_SCENE_LAMP_H

#include "scene/state.h"

/// How far a lamp with its defaults filled in gives light. It may be endless.
float tl_lamp_reach(const tl_lamp_desc *lamp);

/// A node's lamp, for a space whose origin is at `origin`.
tl_draw_lamp tl_lamp_show(const tl_scene *scene, uint32_t number, tl_vec3 origin);

/// The lamps of one node in one list.
typedef struct tl_lamp_set {
    float shares[TL_DRAW_LAMPS];
    uint16_t lamps[TL_DRAW_LAMPS];
    uint8_t count;
} tl_lamp_set;

enum {
    TL_LAMP_SLABS = 32
};

/// What one list remembers from build to build, so that lamps can fade.
typedef struct tl_lamp_chooser {
    tl_room memories; ///< by node
    uint32_t scene_id, builds;
    tl_time time;
    bool fading; ///< in the last build, some node had a lamp that was waiting or not yet full
    /// With only a few suns, every node has them all and nothing need be remembered of it. These are their
    /// ids in this build and in the last, or none if it was not so.
    struct {
        uint32_t ids[TL_DRAW_LAMPS], count;
    } for_all, last_for_all;

    // For the build in hand.
    const tl_draw_lamp *lamps;
    uint32_t lamp_count, limit;
    float step;      ///< how far a fade goes; 1 or more for none at all
    tl_room ratings; ///< by lamp
    /// Space is cut into slabs along each axis. For each slab there is a bit for each lamp that begins in or
    /// before it, and one for each that ends in or after it.
    tl_room slabs;
    uint32_t words;
    float low[3], slabs_per_unit[3];
} tl_lamp_chooser;

/// Starts a build, or returns false for lack of memory. If `common` gets every lamp, it is the set of every
/// node.
bool tl_lamp_chooser_begin(tl_lamp_chooser *chooser, tl_account *account, const tl_scene *scene,
                           const tl_draw_lamp *lamps, uint32_t lamp_count, tl_lamp_set *common);

/// `sphere` is the node's, in the lamps' space.
void tl_lamp_choose(tl_lamp_chooser *chooser, const tl_scene *scene, uint32_t number, tl_sphere sphere,
                    tl_lamp_set *set);

void tl_lamp_chooser_free(tl_lamp_chooser *chooser, tl_account *account);

#endif
