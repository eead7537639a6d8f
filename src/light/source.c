// A light as it shines now: where it really is among the walls, and what it can reach.
#include "light/source.h"

enum {
    SMALLEST_RADIUS = 3 * TL_ONE,
    // No sun is lower than this tangent or higher than that one, which keeps shadow lengths in range.
    LOWEST_SLOPE = TL_ONE / 1024,
    HIGHEST_SLOPE = 1024 * TL_ONE,
};

tl_rgb tl_look_ambient(const tl_look *look)
{
    return (tl_rgb){(look->ambient.r * TL_ONE + 127) / 255, (look->ambient.g * TL_ONE + 127) / 255,
                    (look->ambient.b * TL_ONE + 127) / 255};
}

int32_t tl_light_drift(const tl_world *world)
{
    return 2 * tl_ceil_px(world->tile_size) + tl_ceil_px(world->tallest_face) + 2;
}

static void make_sun(tl_source *source, const tl_light_moment *now)
{
    tl_fix slope = tl_fix_div(tl_fix_sin(now->elevation), tl_fix_cos(now->elevation));
    source->light.slope = tl_clamp(slope, LOWEST_SLOPE, HIGHEST_SLOPE);
    source->light.height = TL_ENDLESS;
    source->light.box = tl_box_from_rect(TL_EVERYWHERE);
}

// The box around a cone: its apex, its two sides, and each axis that lies between them.
static tl_rect cone_bounds(const tl_frame_light *light)
{
    static const tl_vec axes[] = {{TL_ONE, 0}, {0, TL_ONE}, {-TL_ONE, 0}, {0, -TL_ONE}};
    const tl_fix cosine = tl_fix_cos(light->cone);
    tl_rect bounds = tl_rect_around(light->position.x, light->position.y, TL_ONE);
    for (int i = 0; i < 6; i++) {
        tl_vec way = i < 4 ? axes[i] : tl_vec_rotate(light->direction, i == 4 ? light->cone : -light->cone);
        if (i >= 4 || tl_vec_dot(way, light->direction) >= cosine) {
            tl_vec end = tl_vec_add(light->position, tl_vec_scale(way, light->radius));
            bounds = tl_rect_union(bounds, tl_rect_around(end.x, end.y, TL_ONE));
        }
    }
    return bounds;
}

static bool make_lamp(tl_source *source, const tl_world *world, const tl_light_desc *desc, tl_point position,
                      tl_rect area)
{
    tl_frame_light *light = &source->light;
    light->radius = tl_max(desc->radius, SMALLEST_RADIUS);
    light->height = desc->height;
    light->cone = desc->cone;
    light->falloff = desc->falloff;
    light->cookie = desc->cookie;
    if (light->shadows) {
        tl_coord furthest = light->radius + TL_COORD(tl_light_drift(world));
        if (!tl_rect_overlaps(tl_rect_around(position.x, position.y, furthest), area)) {
            return false;
        }
        tl_clearing clearing = tl_walls_find_clearing(world, position, desc->height, desc->size);
        if (clearing.buried) {
            return false;
        }
        position = clearing.position;
        source->size = tl_min(desc->size, clearing.room);
    }
    if (!tl_rect_overlaps(tl_rect_around(position.x, position.y, light->radius), area)) {
        return false;
    }
    light->position = tl_point_from(position, source->origin);
    tl_rect bounds = tl_rect_around(light->position.x, light->position.y, light->radius);
    light->box = tl_box_from_rect(TL_WITH_CONES && light->cone ? tl_rect_intersect(bounds, cone_bounds(light))
                                                               : bounds);
    return true;
}

bool tl_source_make(tl_source *source, const tl_world *world, uint32_t id, const tl_light_record *record,
                    tl_point origin, tl_rect area, tl_rgb *ambient)
{
    const tl_light_desc *desc = &record->desc;
    if (desc->off) {
        return false;
    }
    tl_light_moment now = tl_light_now(world, id, record);
    *ambient =
        (tl_rgb){tl_min(ambient->r + now.sky.r, 2 * TL_ONE), tl_min(ambient->g + now.sky.g, 2 * TL_ONE),
                 tl_min(ambient->b + now.sky.b, 2 * TL_ONE)};
    if (!now.color.r && !now.color.g && !now.color.b) {
        return false;
    }
    *source = (tl_source){
        .light = {.color = now.color,
                  .direction = tl_vec_from_angle(now.direction),
                  .mask = desc->mask ? desc->mask : UINT32_MAX,
                  .sun = desc->sun,
                  .shadows = !desc->no_shadows},
        .origin = origin,
        .sway = now.sway,
        .longest = world->look.longest_shadow,
        .still = now.still,
    };
    if (TL_WITH_SUNS && desc->sun) {
        make_sun(source, &now);
        return true;
    }
    return make_lamp(source, world, desc, now.position, area);
}

tl_rect tl_source_blockers(const tl_source *source, tl_rect area)
{
    const tl_frame_light *light = &source->light;
    if (TL_WITH_SUNS && light->sun) {
        tl_vec back = tl_vec_scale(light->direction, -source->longest);
        tl_rect sunward = tl_rect_shift(area, tl_floor_px(back.x), tl_floor_px(back.y));
        return tl_rect_grow(tl_rect_union(area, sunward), 4);
    }
    tl_point at = tl_point_add(source->origin, light->position);
    tl_rect reach = tl_rect_shift(tl_rect_from_box(light->box), tl_floor_px(source->origin.x),
                                  tl_floor_px(source->origin.y));
    tl_rect lit = tl_rect_intersect(reach, area);
    tl_rect flame = tl_rect_around(at.x, at.y, 0);
    return tl_rect_grow(tl_rect_is_empty(lit) ? flame : tl_rect_union(lit, flame),
                        tl_ceil_px(source->size) + 4);
}

tl_rect tl_source_wall_area(const tl_source *source, const tl_world *world, tl_rect area)
{
    tl_rect walls = tl_rect_grow(tl_source_blockers(source, area), tl_ceil_px(world->look.wall_glow));
    walls.bottom += tl_ceil_px(world->tallest_face);
    return walls;
}
