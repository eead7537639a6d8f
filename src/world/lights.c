// A world's lights as records: their limits, their defaults and where they are placed.
#include "base/geometry.h"
#include "frame/image.h"
#include "world/path.h"
#include "world/records.h"

#define DAY_LENGTH_MAX TL_SECONDS(30 * 24 * 3600)

static const char *shape_fault(const tl_light_desc *desc)
{
    if (!tl_point_in_world(desc->position)) {
        return "tl_light_desc.position must be within 1000000000 pixels of the origin";
    }
    if (!tl_field_within(desc->radius, TL_RADIUS_MAX)) {
        return "tl_light_desc.radius must be from 0 to 8192";
    }
    if (!tl_field_within(desc->height, 8192)) {
        return "tl_light_desc.height must be from 0 to 8192";
    }
    if (!tl_field_within(desc->size, 256)) {
        return "tl_light_desc.size must be from 0 to 256";
    }
    if ((unsigned)desc->falloff > TL_FALLOFF_NONE) {
        return "tl_light_desc.falloff must be one of the TL_FALLOFF_ values";
    }
    if (!tl_field_within(desc->cone, 180)) {
        return "tl_light_desc.cone must be from 0 to 180";
    }
    return desc->cookie ? tl_image_fault(desc->cookie) : NULL;
}

static const char *light_fault(const tl_light_desc *desc)
{
    if (!tl_field_within(desc->intensity, TL_INTENSITY_MAX)) {
        return "tl_light_desc.intensity must be from 0 to 15";
    }
    if (!tl_field_within(desc->flicker, 1)) {
        return "tl_light_desc.flicker must be from 0 to 1";
    }
    if (!tl_field_within(desc->elevation, 90)) {
        return "tl_light_desc.elevation must be from 0 to 90";
    }
    if (desc->day_length < 0 || desc->day_length > DAY_LENGTH_MAX) {
        return "tl_light_desc.day_length must be from 0 to 30 days (2592000 seconds)";
    }
    if (!tl_field_within(desc->hour, 24)) {
        return "tl_light_desc.hour must be from 0 to 24";
    }
    return shape_fault(desc);
}

static const char *feature_fault(const tl_light_desc *desc)
{
    if (!TL_WITH_SUNS && desc->sun) {
        return TL_LEFT_OUT("tl_light_desc.sun", "suns");
    }
    if (!TL_WITH_CONES && desc->cone) {
        return TL_LEFT_OUT("tl_light_desc.cone", "cones");
    }
    if (!TL_WITH_FALLOFFS && desc->falloff != TL_FALLOFF_SMOOTH) {
        return TL_LEFT_OUT("tl_light_desc.falloff", "falloffs");
    }
    if (!TL_WITH_COOKIES && desc->cookie) {
        return TL_LEFT_OUT("tl_light_desc.cookie", "cookies");
    }
    return NULL;
}

static const char *prepare(const tl_world *world, void *draft)
{
    tl_light_record *light = draft;
    tl_light_desc *desc = &light->desc;
    if (!desc->color.r && !desc->color.g && !desc->color.b) {
        desc->color = (tl_color){255, 255, 255};
    }
    desc->intensity = tl_field_or(desc->intensity, TL_ONE);
    desc->radius = tl_field_or(desc->radius, 5 * world->tile_size);
    desc->height = tl_field_or(desc->height, 2 * world->tile_size);
    desc->mask = desc->mask ? desc->mask : UINT32_MAX;
    desc->elevation = tl_field_or(desc->elevation, TL_FIX(45));
    desc->hour = tl_field_or(desc->hour, TL_FIX(12));
    const char *fault = feature_fault(desc);
    fault = fault ? fault : light_fault(desc);
    return fault ? fault : tl_path_prepare(&desc->path, world->tile_size, &light->path_length);
}

static bool has_moved(const tl_light_desc *from, const tl_light_desc *to)
{
    if (to->sun) {
        return from->direction != to->direction || from->elevation != to->elevation;
    }
    return from->position.x != to->position.x || from->position.y != to->position.y ||
           tl_path_is_set(&from->path) != tl_path_is_set(&to->path);
}

static tl_rect accept(tl_world *world, void *draft, const void *old)
{
    tl_light_record *light = draft;
    const tl_light_desc *desc = &light->desc;
    if (old && has_moved(old, desc)) {
        light->moved_at = world->time;
    }
    if (desc->sun) {
        return TL_EVERYWHERE;
    }
    tl_fix reach = tl_max(desc->radius, TL_FIX(3)) + 2 * world->tile_size;
    return tl_path_bounds(&desc->path, desc->position, reach);
}

static const tl_record_kind lights = {
    .pool = offsetof(tl_world, lights),
    .desc_size = sizeof(tl_light_desc),
    .full = "there is no room for another light: raise tl_world_desc.lights",
    .stale = "the tl_light was removed, or never added",
    .length = offsetof(tl_light_desc, radius),
    .plain_length = "tl_light_desc.radius is under 1/64 of a pixel: write TL_FIX(pixels)",
    .prepare = prepare,
    .accept = accept,
};

tl_light tl_light_add(tl_world *world, const tl_light_desc *desc)
{
    tl_light_record draft = {.moved_at = INT64_MIN};
    return (tl_light){tl_record_add(world, &lights, &draft, desc)};
}

tl_status tl_light_remove(tl_world *world, tl_light light)
{
    return tl_record_remove(world, &lights, light.id);
}

tl_status tl_light_get(const tl_world *world, tl_light light, tl_light_desc *desc)
{
    return tl_record_get(world, &lights, light.id, desc);
}

tl_status tl_light_set(tl_world *world, tl_light light, const tl_light_desc *desc)
{
    tl_light_record draft;
    return tl_record_set(world, &lights, light.id, &draft, desc);
}

tl_status tl_light_move(tl_world *world, tl_light light, tl_point position)
{
    tl_light_record draft;
    tl_status status = tl_record_draft(world, &lights, light.id, &draft);
    draft.desc.position = position;
    draft.desc.path = (tl_path){0};
    return status == TL_OK ? tl_record_commit(world, &lights, light.id, &draft) : status;
}

tl_status tl_light_turn(tl_world *world, tl_light light, tl_fix direction)
{
    tl_light_record draft;
    tl_status status = tl_record_draft(world, &lights, light.id, &draft);
    draft.desc.direction = direction;
    return status == TL_OK ? tl_record_commit(world, &lights, light.id, &draft) : status;
}

tl_status tl_light_switch(tl_world *world, tl_light light, bool on)
{
    tl_light_record draft;
    tl_status status = tl_record_draft(world, &lights, light.id, &draft);
    draft.desc.off = !on;
    return status == TL_OK ? tl_record_commit(world, &lights, light.id, &draft) : status;
}

tl_status tl_light_pose(const tl_world *world, tl_light light, tl_pose *pose)
{
    const tl_light_record *record = tl_record_find(world, &lights, light.id);
    tl_status status = tl_record_readable(world, record, pose);
    if (status == TL_OK) {
        tl_pose rest = {record->desc.position, record->desc.direction};
        *pose = tl_path_pose(&record->desc.path, record->path_length, rest, world->time);
    }
    return status;
}

tl_light tl_light_next(const tl_world *world, tl_light light)
{
    return (tl_light){tl_record_next(world, &lights, light.id)};
}
