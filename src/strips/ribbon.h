// The one long strip that shadows and fog are added to.
#ifndef TL_STRIPS_RIBBON_H
#define TL_STRIPS_RIBBON_H

#include "frame/builder.h"
#include "tallow/strips.h"

typedef struct tl_ribbon {
    const tl_frame *frame;
    tl_strips_desc desc;
    tl_vertex *vertices;
    size_t capacity, count;
    bool broken; ///< the next vertex starts a new strip
} tl_ribbon;

static inline void tl_ribbon_break(tl_ribbon *ribbon)
{
    ribbon->broken = true;
}

/// False once vertices are only counted, so that their colours need not be worked out.
static inline bool tl_ribbon_has_room(const tl_ribbon *ribbon)
{
    return ribbon->count < ribbon->capacity;
}

void tl_ribbon_add(tl_ribbon *ribbon, tl_vertex vertex);

/// Adds a black vertex that takes `occlusion` of a light away.
void tl_ribbon_add_shade(tl_ribbon *ribbon, const tl_frame_light *light, tl_vec at, tl_fix occlusion);

/// Into how many bands to cut a shadow of some length, for its alpha to follow the light's falloff.
int32_t tl_ribbon_bands(const tl_ribbon *ribbon, const tl_frame_light *light, int64_t length);

bool tl_ribbon_sees(const tl_ribbon *ribbon, tl_frame_box box);

void tl_ribbon_add_cast(tl_ribbon *ribbon, const tl_frame_light *light, const tl_frame_shadow *shadow);
void tl_ribbon_add_wall(tl_ribbon *ribbon, const tl_frame_light *light, const tl_frame_edge *edge);
void tl_ribbon_add_fog(tl_ribbon *ribbon, const tl_frame_fog *fog);

#endif
