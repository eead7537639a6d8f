// A world's walls of any shape as records: their limits, their defaults and where they are placed.
#include "base/geometry.h"
#include "frame/image.h"
#include "world/records.h"

enum {
    SIZE_LIMIT = 32000
};

static const char *prepare(const tl_world *world, void *draft)
{
    if (!TL_WITH_WALLS) {
        return TL_LEFT_OUT("tl_wall_desc", "walls");
    }
    if (!TL_WITH_SHAPED_WALLS) {
        return TL_LEFT_OUT("tl_wall_desc", "shaped_walls");
    }
    tl_wall_desc *desc = draft;
    desc->width = tl_field_or(desc->width, world->tile_size);
    desc->depth = tl_field_or(desc->depth, desc->width);
    if (!tl_point_in_world(desc->position)) {
        return "tl_wall_desc.position must be within 1000000000 pixels of the origin";
    }
    if (!tl_field_within(desc->width, SIZE_LIMIT)) {
        return "tl_wall_desc.width must be from 0 to 32000";
    }
    if (!tl_field_within(desc->depth, SIZE_LIMIT)) {
        return "tl_wall_desc.depth must be from 0 to 32000";
    }
    return tl_solid_fault(&desc->solid);
}

// A pixel to spare on each side covers the rounding of the turn, and walls with no thickness.
static tl_rect cover_shape(tl_rect bounds, const tl_wall_desc *desc, const tl_polygon *shape)
{
    for (uint32_t i = 0; i < shape->count; i++) {
        tl_point at = tl_point_add(desc->position, tl_vec_rotate(shape->points[i], desc->rotation));
        tl_rect around = tl_rect_around(at.x, at.y, TL_ONE);
        bounds = tl_rect_is_empty(bounds) ? around : tl_rect_union(bounds, around);
    }
    return bounds;
}

static tl_rect accept(tl_world *world, void *draft, const void *old)
{
    (void)old;
    const tl_wall_desc *desc = draft;
    world->tallest_face = tl_max(world->tallest_face, desc->solid.face);

    tl_rect bounds = {0};
    if (!TL_WITH_SHAPED_WALLS) {
        return bounds;
    }
    if (desc->solid.shape_count == 0) {
        const tl_fix x = desc->width / 2;
        const tl_fix y = desc->depth / 2;
        const tl_vec corners[] = {{-x, -y}, {x, -y}, {x, y}, {-x, y}};
        return cover_shape(bounds, desc, &(tl_polygon){.points = corners, .count = 4});
    }
    for (uint32_t i = 0; i < desc->solid.shape_count; i++) {
        bounds = cover_shape(bounds, desc, &desc->solid.shapes[i]);
    }
    return bounds;
}

static const tl_record_kind walls = {
    .pool = offsetof(tl_world, walls),
    .desc_size = sizeof(tl_wall_desc),
    .full = "there is no room for another wall: raise tl_world_desc.walls",
    .stale = "the tl_wall was removed, or never added",
    .length = offsetof(tl_wall_desc, width),
    .plain_length = "tl_wall_desc.width is under 1/64 of a pixel: write TL_FIX(pixels)",
    .prepare = prepare,
    .accept = accept,
};

tl_wall tl_wall_add(tl_world *world, const tl_wall_desc *desc)
{
    tl_wall_record draft = {0};
    return (tl_wall){tl_record_add(world, &walls, &draft, desc)};
}

tl_status tl_wall_remove(tl_world *world, tl_wall wall)
{
    return tl_record_remove(world, &walls, wall.id);
}

tl_status tl_wall_get(const tl_world *world, tl_wall wall, tl_wall_desc *desc)
{
    return tl_record_get(world, &walls, wall.id, desc);
}

tl_status tl_wall_set(tl_world *world, tl_wall wall, const tl_wall_desc *desc)
{
    tl_wall_record draft;
    return tl_record_set(world, &walls, wall.id, &draft, desc);
}

tl_status tl_wall_open(tl_world *world, tl_wall wall, bool open)
{
    tl_wall_record draft;
    tl_status status = tl_record_draft(world, &walls, wall.id, &draft);
    draft.desc.open = open;
    return status == TL_OK ? tl_record_commit(world, &walls, wall.id, &draft) : status;
}

tl_wall tl_wall_next(const tl_world *world, tl_wall wall)
{
    return (tl_wall){tl_record_next(world, &walls, wall.id)};
}
