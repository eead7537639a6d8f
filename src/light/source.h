// A light as it shines now, and the shadows that it throws. Frames and queries both start here, so they
// agree.
#ifndef TL_LIGHT_SOURCE_H
#define TL_LIGHT_SOURCE_H

#include "wall/walls.h"
#include "world/moment.h"

typedef struct tl_source {
    tl_frame_light light; ///< measured from `origin`, with no edges or casts yet
    tl_point origin;      ///< a whole pixel
    tl_vec sway;
    tl_fix size;    ///< cut down so that the flame touches no wall
    tl_fix longest; ///< the limit of a sun's shadows
    bool still;
} tl_source;

/// The ambient light of a look, as a fraction.
tl_rgb tl_look_ambient(const tl_look *look);

/// The width of the glow in walls' tops. Less than two pixels would not show.
static inline tl_fix tl_look_glow(const tl_look *look)
{
    return tl_max(look->wall_glow, 2 * TL_ONE);
}

/// Where to look for the lights that may reach `area`: one on a face drops to its foot.
static inline tl_rect tl_light_search_area(const tl_world *world, tl_rect area)
{
    area.top -= tl_ceil_px(world->tallest_face);
    return tl_rect_grow(area, 2);
}

/// How many pixels a light can be moved to get it out of a wall.
int32_t tl_light_drift(const tl_world *world);

/// Resolves a light for `area` (world pixels), and adds its sky to `ambient`.
/// False if it gives that area no direct light.
bool tl_source_make(tl_source *source, const tl_world *world, uint32_t id, const tl_light_record *record,
                    tl_point origin, tl_rect area, tl_rgb *ambient);

/// The world pixels in which something may stand between a source and `area`.
tl_rect tl_source_blockers(const tl_source *source, tl_rect area);

/// The same for walls, which also glow at a distance.
tl_rect tl_source_wall_area(const tl_source *source, const tl_world *world, tl_rect area);

/// A caster as it stands now, measured from the same origin as the sources that it meets.
typedef struct tl_figure {
    tl_vec center;
    tl_vec axes[2]; ///< unit, along curves a and b
    tl_fix lengths[2];
    tl_fix height;
    tl_curve curves[2];
    uint8_t lowest[2], highest[2];
    uint32_t id, mask;
} tl_figure;

/// False if it is too far from `origin` to matter to any light.
bool tl_figure_make(tl_figure *figure, const tl_world *world, uint32_t id, const tl_caster_record *record,
                    tl_point origin);

/// Projects a figure's curves from a source. False if it throws no shadow.
bool tl_source_cast(const tl_source *source, const tl_figure *figure, const tl_look *look,
                    tl_frame_shadow *shadow);

/// Works out how a source meets a wall's edge. False if the edge neither blocks it nor glows.
/// With a NULL world, it does not find out which corners are hidden.
bool tl_source_meet(const tl_source *source, const tl_world *world, const tl_segment *segment,
                    tl_frame_edge *edge);

#endif
