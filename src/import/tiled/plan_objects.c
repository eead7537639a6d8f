// Plans the objects of a map: what each becomes, the path that it follows and the order of drawing.
#include <stdlib.h>
#include <string.h>

#include "import/tiled/plan.h"
#include "import/tiled/shapes.h"

typedef struct drawn {
    tl_sprite_desc *sprite;
    double y;       ///< in object coordinates, by which Tiled sorts
    uint32_t place; ///< in the file
} drawn;

static int compare_ids(const void *a, const void *b)
{
    uint32_t x = (*(tl_tmx_object *const *)a)->id;
    uint32_t y = (*(tl_tmx_object *const *)b)->id;
    return (x > y) - (x < y);
}

static tl_tmx_object *find_route(tl_tmx_plan *plan, const tl_tmx_thing *thing)
{
    tl_tmx_object wanted = {.id = tl_tmx_bits(&thing->settings, TL_PROP_PATH)};
    const tl_tmx_object *key = &wanted;
    if (!wanted.id) {
        return NULL;
    }
    tl_tmx_object **found = bsearch(&key, plan->by_id, plan->tmx->object_count, sizeof(void *), compare_ids);
    if (!found || !(*found)->point_count) {
        (thing->thing_class ? tl_load_fail : tl_load_warn)(
            plan->load, thing->settings.of[TL_PROP_PATH].given->place, "path is object %u, which is %s",
            (unsigned)wanted.id, found ? "not a polygon or a polyline" : "not in the map");
        return NULL;
    }
    tl_tmx_object *line = *found;
    tl_point *points = line->route ? NULL : TL_KEPT(plan->load, tl_point, line->point_count);
    tl_tmx_shown shown = tl_tmx_show(plan->tmx, line);
    for (uint32_t i = 0; points && i < line->point_count; i++) {
        points[i] = tl_xy_to_point(tl_tmx_shown_point(&shown, line->points[i]));
        line->route = points;
    }
    return line->route ? line : NULL;
}

// Moves a thing to the start of its path.
static void follow_path(tl_tmx_plan *plan, tl_tmx_thing *thing)
{
    const tl_tmx_settings *s = &thing->settings;
    const tl_tmx_object *line = find_route(plan, thing);
    if (!line) {
        return;
    }
    tl_xy start = {(double)line->route->x / 65536, (double)line->route->y / 65536};
    thing->spot.center = tl_xy_add(thing->spot.center, tl_xy_sub(start, thing->anchor));
    thing->anchor = start;
    tl_fix speed = tl_tmx_fix(s, TL_PROP_SPEED);
    if (speed || !s->of[TL_PROP_SPEED].given) {
        thing->path = (tl_path){.points = line->route,
                                .count = line->point_count,
                                .speed = speed,
                                .loop = line->shape == TL_SHAPE_POLYGON,
                                .turn = tl_tmx_flag(s, TL_PROP_TURN)};
    }
}

static void plan_by_class(tl_tmx_plan *plan, const tl_tmx_thing *thing, const tl_tmx_object *object,
                          tl_map_object *made)
{
    tl_map_info *info = &plan->map->info;
    if (thing->thing_class & (TL_CLASS_LIGHT | TL_CLASS_SUN)) {
        tl_tmx_plan_light(plan, thing, &made->light);
    } else if (thing->thing_class == TL_CLASS_CASTER && !thing->tile) {
        tl_tmx_plan_caster(plan, thing, &made->caster);
    } else if (thing->thing_class == TL_CLASS_WALL) {
        tl_tmx_plan_wall(plan, thing, object, &made->wall);
    } else if (thing->thing_class == TL_CLASS_FOG) {
        tl_tmx_plan_fog(plan, thing, object, &made->fog);
    } else if (thing->thing_class == TL_CLASS_PLAYER && !info->player) {
        info->player = made;
        info->start = tl_xy_to_point(thing->anchor);
    } else if (thing->thing_class == TL_CLASS_PLAYER) {
        tl_load_warn(plan->load, object->place, "object %u is the player already",
                     (unsigned)info->player->id);
    }
}

// Returns its sprite, if it has one.
static tl_sprite_desc *plan_object(tl_tmx_plan *plan, const tl_tmx_object *object)
{
    tl_load *load = plan->load;
    tl_tmx_shown shown = tl_tmx_show(plan->tmx, object);
    tl_tmx_thing thing = {.place = object->place,
                          .thing_class = tl_tmx_find_class(object->class_name),
                          .layer = object->layer,
                          .tile = object->tile,
                          .spot = tl_tmx_shown_spot(&shown),
                          .paint = tl_tmx_layer_paint(object->layer, object->opacity),
                          .upright = object->layer->upright};
    thing.paint.hidden |= !object->visible;
    load->subject = (tl_subject){"object", object->name, "id", object->id};
    if (thing.thing_class) {
        load->subject =
            (tl_subject){tl_tmx_class_name(thing.thing_class), object->name, "object", object->id};
    } else {
        tl_tmx_review_class(load, object->class_name, object->heritage.lists[0], object->place);
    }
    tl_tmx_settle_thing(load, &thing, object->heritage);
    follow_path(plan, &thing);

    uint32_t place = plan->map->info.object_count++;
    tl_map_object *made = &plan->map->objects[place];
    plan->map->heritages[place] = object->heritage;
    *made = (tl_map_object){.id = object->id,
                            .name = tl_load_keep(load, object->name),
                            .class_name = tl_load_keep(load, object->class_name),
                            .position = tl_xy_to_point(thing.spot.center),
                            .width = tl_tmx_to_fix(thing.spot.size.x),
                            .height = tl_tmx_to_fix(thing.spot.size.y)};
    plan_by_class(plan, &thing, object, made);
    return thing.tile ? tl_tmx_plan_sprite(plan, &thing, &made->sprite, &made->caster) : NULL;
}

static int compare_heights(const void *a, const void *b)
{
    const drawn *first = a;
    const drawn *second = b;
    if (first->y != second->y) {
        return first->y < second->y ? -1 : 1;
    }
    return (first->place > second->place) - (first->place < second->place);
}

static tl_coord bottom_of(const tl_sprite_desc *sprite)
{
    return sprite->position.y + (sprite->upright ? 0 : sprite->height / 2);
}

// Tiled sorts by an object's y, which need not be where its art ends. Its order is kept by rank, unless
// sorting by the art gives the same, or something here walks and must pass in front of things and behind
// them.
static void sort_top_down(drawn *sprites, uint32_t count, bool something_walks)
{
    qsort(sprites, count, sizeof *sprites, compare_heights);
    bool agrees = true;
    for (uint32_t i = 1; i < count; i++) {
        agrees &= bottom_of(sprites[i - 1].sprite) <= bottom_of(sprites[i].sprite);
    }
    for (uint32_t i = 0; i < count; i++) {
        sprites[i].sprite->sort_by_y = agrees || something_walks;
    }
}

static void plan_layer(tl_tmx_plan *plan, const tl_tmx_layer *layer)
{
    static const char *const orders[] = {"topdown", "index", NULL};
    tl_load *load = plan->load;
    load->subject = (tl_subject){.kind = "layer", .name = layer->name};
    bool top_down = tl_item_choice(load, layer->node, "draworder", orders) == 0;
    drawn *sprites = TL_SCRATCH(load, drawn, layer->object_count);
    uint32_t count = 0;
    bool something_walks = false;
    for (uint32_t i = 0; i < layer->object_count && sprites && tl_load_ok(load); i++) {
        const tl_tmx_object *object = &layer->objects[i];
        tl_sprite_desc *sprite = plan_object(plan, object);
        if (sprite) {
            something_walks |=
                sprite->path.points || tl_tmx_find_class(object->class_name) == TL_CLASS_PLAYER;
            sprites[count++] = (drawn){sprite, object->position.y, i};
        }
    }
    if (top_down && count) {
        sort_top_down(sprites, count, something_walks);
    }
    for (uint32_t i = 0; i < count; i++) {
        sprites[i].sprite->rank = (int32_t)i;
    }
}

void tl_tmx_plan_objects(tl_tmx_plan *plan)
{
    tl_load *load = plan->load;
    uint32_t count = plan->tmx->object_count;
    plan->map->info.objects = plan->map->objects = TL_KEPT(load, tl_map_object, count);
    plan->map->heritages = TL_KEPT(load, tl_tmx_heritage, count);
    plan->by_id = tl_load_take(load, &load->scratch, count, sizeof(void *));
    if (!plan->by_id) {
        return;
    }
    tl_tmx_object **next = plan->by_id;
    for (const tl_tmx_layer *layer = plan->tmx->layers; layer; layer = layer->next) {
        for (uint32_t i = 0; i < layer->object_count; i++) {
            *next++ = &layer->objects[i];
        }
    }
    qsort(plan->by_id, count, sizeof(void *), compare_ids);
    for (const tl_tmx_layer *layer = plan->tmx->layers; layer; layer = layer->next) {
        if (layer->kind == TL_LAYER_OBJECTS) {
            plan_layer(plan, layer);
        }
    }
}
