// The equations of light and shadow at a single point. The renderer's kernels draw the same ones.
#ifndef TL_LIGHT_SENSE_H
#define TL_LIGHT_SENSE_H

#include "frame/builder.h"

/// A point that light falls on, measured from the origin of the lights that it meets.
typedef struct tl_spot {
    tl_vec at;
    tl_fix height;
    bool upright; ///< it is in the air or on a face, and not part of the floor or a wall's top
    tl_fix top;   ///< otherwise, the height of the wall that covers it, or 0
} tl_spot;

/// The falloff and the cone together, from 0 to 1.
tl_fix tl_sense_reach(const tl_frame_light *light, tl_vec at);

/// The colour of a light's cookie, from 0 to 1.
tl_rgb tl_sense_cookie(const tl_frame_light *light, tl_vec at);

/// The share of a light that a caster takes away.
tl_fix tl_sense_shadow(const tl_frame_shadow *shadow, tl_shadow_style style, const tl_spot *spot);

/// The share of a light that an edge takes away. Those of a light's edges add up.
tl_fix tl_sense_wedge(const tl_frame_edge *edge, const tl_spot *spot);

/// The share of a light that an edge lets into a wall's top. The largest counts.
tl_fix tl_sense_glow(const tl_frame_edge *edge, tl_fix width, tl_vec at);

#endif
