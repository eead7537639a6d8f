// A light as it shines now, and the shadows that it throws. Frames and queries both start here, so they
// agree.
#ifndef TL_LIGHT_SOURCE_H
#define TL_LIGHT_SOURCE_H

#include "wall/walls.h"
#include "world/moment.h"

/// Where slanted walls overlap, the ends of two edges that meet may be this far apart along each axis.
enum {
    TL_SAME_CORNER = TL_ONE / 64
};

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

/// A corner as a source sees it, and how far it is from a lamp.
tl_frame_corner tl_source_corner(const tl_source *source, tl_vec at, tl_fix *distance);

static inline bool tl_source_is_above(const tl_source *source, const tl_segment *segment)
{
    return source->light.sun || segment->height < source->light.height;
}

/// Positive when a source is on the wall's side of a segment's line, so that its light leaves the wall there.
static inline int64_t tl_source_side(const tl_source *source, const tl_segment *segment)
{
    const tl_frame_light *light = &source->light;
    return tl_vec_cross(light->sun ? light->direction : tl_vec_sub(segment->a, light->position),
                        tl_vec_sub(segment->b, segment->a));
}

/// Works out how a source meets a wall's edge, with no corner hidden. False if it neither blocks nor glows.
bool tl_source_meet(const tl_source *source, const tl_segment *segment, tl_frame_edge *edge);

/// The end of an edge that its light may reach through a wall, or -1.
int tl_source_end_to_hide(const tl_source *source, const tl_frame_edge *edge);

/// Marks that end as hidden if `other` meets it in an inner corner, and the light comes through `other`.
static inline void tl_source_hide_end(const tl_source *source, tl_frame_edge *edge, int end,
                                      const tl_segment *other)
{
    const uint32_t rounding = TL_SAME_CORNER;
    const tl_vec at = edge->ends[end].at;
    const tl_vec joint = end ? other->a : other->b;
    if ((uint32_t)joint.x - (uint32_t)at.x + rounding <= 2 * rounding &&
        (uint32_t)joint.y - (uint32_t)at.y + rounding <= 2 * rounding && !tl_source_is_above(source, other) &&
        tl_source_side(source, other) > 0 &&
        tl_vec_dot(tl_vec_sub(end ? other->b : other->a, joint), edge->normal) > 0) {
        edge->ends[end].hidden = true;
    }
}

#endif
