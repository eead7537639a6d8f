// How a light meets a wall's edge. The edges through which it leaves a wall throw the shadow, so a wall
// never darkens itself; those through which it enters a tall wall glow.
#include "light/source.h"

enum {
    WIDEST_SPREAD = TL_HALF,
    // An edge glows fully once it is turned 1 in 8 toward the light, so that its glow never pops.
    GLOW_STEEPNESS = 8,
    END_ON = 8, // an edge is seen end on until it is turned 1 in this many toward the light
    STEEPEST_FALL = 4096 * TL_ONE,
};

// How far each end of the edge is from the light, and how far its shadow runs on from there.
typedef struct ray_lengths {
    tl_fix to_corner[2], beyond[2];
} ray_lengths;

tl_frame_corner tl_source_corner(const tl_source *source, tl_vec at, tl_fix *distance)
{
    if (source->light.sun) {
        *distance = 0;
        return (tl_frame_corner){.at = at, .ray = source->light.direction};
    }
    tl_vec away = tl_vec_sub(at, source->light.position);
    *distance = tl_vec_length(away);
    tl_fix spread = source->size ? tl_min(tl_fix_div(source->size, *distance), WIDEST_SPREAD) : 0;
    return (tl_frame_corner){.at = at, .ray = tl_vec_unit(away), .spread = spread};
}

static tl_rect shadow_bounds(const tl_frame_edge *edge, const tl_frame_light *light, const ray_lengths *rays)
{
    tl_rect bounds = tl_rect_around(edge->ends[0].at.x, edge->ends[0].at.y, 0);
    for (int end = 0; end < 2; end++) {
        const tl_frame_corner *corner = &edge->ends[end];
        int64_t run = (int64_t)rays->beyond[end] + edge->tip_blur;
        int64_t margin = TL_COORD(2) + tl_mul64(run, corner->spread);
        bounds = tl_rect_union(bounds, tl_rect_around(corner->at.x, corner->at.y, TL_COORD(2)));
        bounds = tl_rect_union(bounds, tl_rect_around(corner->at.x + tl_mul64(run, corner->ray.x),
                                                      corner->at.y + tl_mul64(run, corner->ray.y), margin));
    }
    tl_rect reach = tl_rect_from_box(light->box);
    if (edge->low) {
        return tl_rect_intersect(tl_rect_grow(bounds, tl_ceil_px(edge->tip_blur)), reach);
    }
    // An endless shadow ends in an arc, which touches the light's box wherever it crosses an axis.
    const tl_vec a = edge->ends[0].ray;
    const tl_vec b = edge->ends[1].ray;
    const tl_fix blur = tl_max(edge->ends[0].spread, edge->ends[1].spread);
    bounds.right = a.y <= blur && b.y >= -blur && tl_max(a.x, b.x) > 0 ? reach.right : bounds.right;
    bounds.left = a.y >= -blur && b.y <= blur && tl_min(a.x, b.x) < 0 ? reach.left : bounds.left;
    bounds.bottom = a.x >= -blur && b.x <= blur && tl_max(a.y, b.y) > 0 ? reach.bottom : bounds.bottom;
    bounds.top = a.x <= blur && b.x >= -blur && tl_min(a.y, b.y) < 0 ? reach.top : bounds.top;
    return tl_rect_intersect(bounds, reach);
}

static void block_sun(tl_frame_edge *edge, const tl_source *source, tl_fix facing, ray_lengths *rays)
{
    edge->crest = tl_min(edge->height, tl_fix_mul(source->longest, source->light.slope));
    edge->crest = tl_min(edge->crest, TL_FIX(TL_RADIUS_MAX));
    edge->fall = tl_min(tl_fix_div(source->light.slope, facing), STEEPEST_FALL);
    rays->beyond[0] = rays->beyond[1] = tl_fix_div(edge->crest, source->light.slope);
}

// Similar triangles: the top of the wall lands at t = hL / (hL - h).
static void block_lamp(tl_frame_edge *edge, const tl_source *source, tl_fix facing, ray_lengths *rays)
{
    const tl_frame_light *light = &source->light;
    edge->crest = facing > 0 ? edge->height : TL_ENDLESS;
    if (edge->crest != TL_ENDLESS) {
        edge->fall =
            tl_clamp(tl_fix_div(light->height - edge->height, facing), -STEEPEST_FALL, STEEPEST_FALL);
    }
    tl_fix stretch = edge->low ? tl_fix_div(edge->height, light->height - edge->height) : 0;
    for (int end = 0; end < 2; end++) {
        rays->beyond[end] = edge->low ? tl_fix_mul(rays->to_corner[end], stretch)
                                      : tl_max(light->radius - rays->to_corner[end], 0);
    }
    edge->tip_blur = tl_clamp(tl_fix_mul(tl_min(source->size, facing / 2), stretch), 0, light->radius);
}

static void glow(tl_frame_edge *edge, tl_fix facing, const ray_lengths *rays)
{
    tl_fix nearest = edge->oblique ? tl_min(rays->to_corner[0], rays->to_corner[1]) : -facing;
    edge->glow = tl_min(tl_fix_div(-facing, tl_max(nearest / GLOW_STEEPNESS, 1)), TL_ONE);
}

// Only the nearer end can be reached through a wall while the rest of the edge faces the light.
int tl_source_end_to_hide(const tl_source *source, const tl_frame_edge *edge)
{
    if (!edge->glow || !edge->oblique) {
        return -1;
    }
    return tl_vec_dot(tl_vec_sub(edge->ends[0].at, source->light.position), tl_vec_right(edge->normal)) < 0;
}

bool tl_source_meet(const tl_source *source, const tl_segment *segment, tl_frame_edge *edge)
{
    const tl_frame_light *light = &source->light;
    const tl_vec along = tl_vec_unit(tl_vec_sub(segment->b, segment->a));
    *edge = (tl_frame_edge){
        .normal = {along.y, -along.x},
        .height = segment->height,
        .face = segment->face,
        .low = tl_source_is_above(source, segment),
    };
    // Positive when the light is on the wall's side of the edge's line.
    tl_vec away = light->sun ? light->direction : tl_vec_sub(segment->a, light->position);
    tl_fix facing = (tl_fix)tl_vec_dot(away, edge->normal);
    if (facing <= 0 && edge->low) {
        return false;
    }
    ray_lengths rays = {{0}, {0}};
    edge->ends[0] = tl_source_corner(source, segment->a, &rays.to_corner[0]);
    edge->ends[1] = tl_source_corner(source, segment->b, &rays.to_corner[1]);
    edge->oblique =
        light->sun || tl_vec_dot(edge->ends[0].ray, along) > 0 || tl_vec_dot(edge->ends[1].ray, along) < 0;
    // Seen end on, an edge can hide the rim of a flame whose centre it faces, or the smoothing of a shadow.
    const tl_fix rim = source->size + tl_min(rays.to_corner[0], rays.to_corner[1]) / END_ON;
    edge->blocks = facing > (edge->oblique ? -rim : 0);
    // A raised top is drawn where its wall's own shadow falls, which would cut up a glow from the front.
    if (facing < 0 && !(segment->raised && segment->face && edge->normal.y > 0)) {
        glow(edge, facing, &rays);
    }
    if (edge->blocks) {
        if (light->sun) {
            block_sun(edge, source, facing, &rays);
        } else {
            block_lamp(edge, source, facing, &rays);
        }
        edge->length = tl_max(rays.beyond[0], rays.beyond[1]);
        edge->box = tl_box_from_rect(shadow_bounds(edge, light, &rays));
    }
    return edge->blocks || edge->glow;
}
