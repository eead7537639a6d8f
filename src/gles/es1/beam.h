// One light on its way to one sheet: the floor, a wall's face or an upright sprite.
#ifndef TL_GLES_ES1_BEAM_H
#define TL_GLES_ES1_BEAM_H

#include "gles/es1/es1.h"
#include "strips/convex.h"

typedef struct tl_es1_sheet {
    tl_rect box;
    tl_convex shape; ///< inside `box`
    bool upright;    ///< it stands on the line through `foot` that drops by `slope`
    tl_vec foot;
    tl_fix slope;
} tl_es1_sheet;

typedef struct tl_es1_beam {
    tl_es1 *es1;
    const tl_es1_sheet *sheet;
    const tl_frame_light *light;
    uint32_t owner;
    tl_rect box;    ///< the pixels of the sheet that it may light
    tl_rect ground; ///< the floor below them
    bool shaded;    ///< the buffer's alpha holds the share of the light that is hidden
} tl_es1_beam;

/// The point of the floor that a place on a sheet shows, or stands above.
static inline tl_vec tl_es1_ground_at(const tl_es1_sheet *sheet, tl_vec at)
{
    if (sheet->upright) {
        at.y = tl_saturate(sheet->foot.y + tl_mul64(sheet->slope, (int64_t)at.x - sheet->foot.x));
    }
    return at;
}

/// (P - origin) . normal + height * climb + offset, for the floor point P that a place shows.
typedef struct tl_es1_plane {
    tl_vec origin, normal;
    tl_fix climb;
    int64_t offset;
} tl_es1_plane;

static inline int64_t tl_es1_plane_at(const tl_es1_sheet *sheet, const tl_es1_plane *plane, tl_vec at)
{
    const tl_vec ground = tl_es1_ground_at(sheet, at);
    return tl_vec_dot(ground, plane->normal) - tl_vec_dot(plane->origin, plane->normal) +
           tl_mul64((int64_t)ground.y - at.y, plane->climb) + plane->offset;
}

static inline bool tl_es1_beam_meets(const tl_es1_beam *beam, tl_frame_box floor)
{
    return tl_rect_overlaps(beam->ground, tl_rect_from_box(floor));
}

/// Must come before anything is drawn into the alpha.
static inline void tl_es1_beam_shade(tl_es1_beam *beam)
{
    if (!beam->shaded) {
        tl_es1_fill(beam->es1, &(tl_es1_pen){.channels = TL_ES1_ALPHA}, beam->box, (tl_es1_color){0}, 0);
    }
    beam->shaded = true;
}

static inline void tl_es1_set_box(tl_convex *shape, tl_rect box)
{
    tl_convex_set_box(shape, (tl_vec){TL_FIX(box.left), TL_FIX(box.top)},
                      (tl_vec){TL_FIX(box.right), TL_FIX(box.bottom)});
}

// These hide more of the light. Walls come first, since their shadows add up where the others multiply.
void tl_es1_meet_walls(tl_es1_beam *beam);
void tl_es1_meet_casters(tl_es1_beam *beam);
void tl_es1_meet_cone(tl_es1_beam *beam);

#endif
