// Joins the strips of a frame's shadows and fogs into one.
#include "strips/ribbon.h"
#include "strips/shine.h"

enum {
    BANDS_IN_A_RADIUS = 8,
};

static void put(tl_ribbon *ribbon, tl_vertex vertex)
{
    if (tl_ribbon_has_room(ribbon)) {
        ribbon->vertices[ribbon->count] = vertex;
    }
    ribbon->count++;
}

void tl_ribbon_add(tl_ribbon *ribbon, tl_vertex vertex)
{
    if (ribbon->broken && ribbon->count) {
        put(ribbon, tl_ribbon_has_room(ribbon) ? ribbon->vertices[ribbon->count - 1] : vertex);
        put(ribbon, vertex);
    }
    ribbon->broken = false;
    put(ribbon, vertex);
}

void tl_ribbon_add_shade(tl_ribbon *ribbon, const tl_frame_light *light, tl_vec at, tl_fix occlusion)
{
    if (occlusion && !ribbon->desc.plain && tl_ribbon_has_room(ribbon)) {
        occlusion = tl_fix_mul(occlusion, tl_shine_share(ribbon->frame, light, at));
    }
    tl_ribbon_add(ribbon, (tl_vertex){.x = at.x, .y = at.y, .a = (uint8_t)tl_mul64(occlusion, 255)});
}

int32_t tl_ribbon_bands(const tl_ribbon *ribbon, const tl_frame_light *light, int64_t length)
{
    if (ribbon->desc.plain || light->sun) {
        return 1;
    }
    return (int32_t)tl_clamp64(1 + length * BANDS_IN_A_RADIUS / light->radius, 1, BANDS_IN_A_RADIUS);
}

bool tl_ribbon_sees(const tl_ribbon *ribbon, tl_frame_box box)
{
    return tl_rect_overlaps(tl_rect_from_box(box),
                            (tl_rect){0, 0, ribbon->frame->width, ribbon->frame->height});
}

static void add_shadows(tl_ribbon *ribbon, tl_strips_part part)
{
    for (uint32_t i = 0; i < ribbon->frame->light_count && ribbon->desc.parts & part; i++) {
        const tl_frame_light *light = &ribbon->frame->lights[i];
        const uint32_t count = part == TL_STRIPS_CASTERS ? light->cast_count : light->edge_count;
        for (uint32_t j = 0; j < count && light->mask & 1; j++) {
            if (part == TL_STRIPS_CASTERS) {
                tl_ribbon_add_cast(ribbon, light, &light->casts[j]);
            } else if (TL_WITH_WALLS) {
                tl_ribbon_add_wall(ribbon, light, &light->edges[j]);
            }
        }
    }
}

size_t tl_strips_write(const tl_frame *frame, const tl_strips_desc *desc, tl_vertex *vertices,
                       size_t capacity)
{
    if (!frame) {
        return 0;
    }
    tl_ribbon ribbon = {.frame = frame,
                        .desc = desc ? *desc : (tl_strips_desc){0},
                        .vertices = vertices,
                        .capacity = vertices ? capacity : 0};
    ribbon.desc.parts = ribbon.desc.parts ? ribbon.desc.parts : UINT32_MAX;
    add_shadows(&ribbon, TL_STRIPS_CASTERS);
    add_shadows(&ribbon, TL_STRIPS_WALLS);
    for (uint32_t i = 0; i < frame->fog_count && ribbon.desc.parts & TL_STRIPS_FOG; i++) {
        tl_ribbon_add_fog(&ribbon, &frame->fogs[i]);
    }
    return ribbon.count;
}

size_t tl_strips_count(const tl_frame *frame, const tl_strips_desc *desc)
{
    return tl_strips_write(frame, desc, NULL, 0);
}
