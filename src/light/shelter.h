// The full shadows of a few long, tall edges, in which a light need meet nothing more.
#ifndef TL_LIGHT_SHELTER_H
#define TL_LIGHT_SHELTER_H

#include "light/source.h"

enum {
    TL_SHELTER_SHIELDS = 8,
    TL_SHADOW_SMOOTHING = 4 * TL_ONE, ///< more than a shadow's rim is ever smoothed by
};

/// A box, measured from a source's origin.
typedef struct tl_extent {
    int64_t left, top, right, bottom;
} tl_extent;

/// One edge's full shadow: where P . normals[i] is at least offsets[i], for all three.
typedef struct tl_shield {
    tl_vec normals[3];
    tl_fix offsets[3];
    tl_fix height;
} tl_shield;

typedef struct tl_shelter {
    uint32_t count;
    tl_shield shields[TL_SHELTER_SHIELDS];
} tl_shelter;

/// Takes in a segment, if its shadow is worth keeping and there is room.
void tl_shelter_add(tl_shelter *shelter, const tl_source *source, const tl_segment *segment);

/// Whether one wall stops every ray from the flame that would meet something of a `height` in a box.
bool tl_shelter_hides(const tl_shelter *shelter, const tl_extent *box, tl_fix height);

static inline tl_extent tl_extent_of_segment(const tl_segment *segment)
{
    return (tl_extent){tl_min(segment->a.x, segment->b.x), tl_min(segment->a.y, segment->b.y),
                       tl_max(segment->a.x, segment->b.x), tl_max(segment->a.y, segment->b.y)};
}

static inline tl_extent tl_extent_of_pixels(tl_rect pixels, tl_point origin)
{
    return (tl_extent){TL_COORD(pixels.left) - origin.x, TL_COORD(pixels.top) - origin.y,
                       TL_COORD(pixels.right) - origin.x, TL_COORD(pixels.bottom) - origin.y};
}

#endif
