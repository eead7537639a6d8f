// How much of a frame's light falls on a vertex.
#ifndef TL_STRIPS_SHINE_H
#define TL_STRIPS_SHINE_H

#include "frame/builder.h"

/// A falloff at `x` radii from its light.
tl_fix tl_shine_falloff(tl_falloff falloff, tl_fix x);

/// The lighthouse falloff at `angle` from the axis of a cone.
tl_fix tl_shine_cone(tl_fix half_angle, tl_fix angle);

/// The lighthouse falloff of a light with a cone, at `away` from it.
tl_fix tl_shine_cone_at(const tl_frame_light *light, tl_vec away);

/// A light's brightness over the larger of 1 and that of all the light, were there no shadows.
tl_fix tl_shine_share(const tl_frame *frame, const tl_frame_light *light, tl_vec at);

/// The light on the floor, up to 2, with the shadows of tall walls.
tl_rgb tl_shine_total(const tl_frame *frame, tl_vec at);

/// The least k from `first` to `last` at which from + k * way is on a tall wall's edge, or else `last`.
int64_t tl_shine_until_wall(const tl_frame_light *light, tl_vec from, tl_vec way, int64_t first,
                            int64_t last);

#endif
