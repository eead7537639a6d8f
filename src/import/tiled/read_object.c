// Reads an object, over what its template and its tile give it.
#include <math.h>
#include <string.h>

#include "import/text.h"
#include "import/tiled/document.h"
#include "import/tiled/model.h"

static const double far = TL_WORLD_LIMIT;

typedef struct object_template {
    const tl_item *root, *node;
    tl_tmx_object object;
    tl_tmx_gids gids; ///< read when an object first needs it
} object_template;

static bool scan_point(const char **at, tl_xy *point)
{
    if (!tl_text_scan_number(at, &point->x) || **at != ',') {
        return false;
    }
    ++*at;
    return tl_text_scan_number(at, &point->y) && fabs(point->x) <= far && fabs(point->y) <= far;
}

static void read_points(tl_load *load, const tl_item *shape, tl_tmx_object *object)
{
    const char *text = tl_item_text(shape, "points");
    uint32_t commas = 0;
    for (const char *at = text; *at; at++) {
        commas += *at == ',';
    }
    if (commas > TL_TMX_MOST_POINTS) {
        tl_load_fail(load, shape->place, "it has more than the limit of %d points", TL_TMX_MOST_POINTS);
    }
    tl_xy *points = TL_SCRATCH(load, tl_xy, commas + 1);
    object->points = points;
    object->point_count = 0;
    for (const char *at = tl_text_skip_space(text); points && *at; at = tl_text_skip_space(at)) {
        if (!scan_point(&at, &points[object->point_count])) {
            tl_load_fail(load, shape->place,
                         "point %u is not two numbers of a sensible size, such as 16,-8.5",
                         (unsigned)object->point_count + 1);
            return;
        }
        object->point_count++;
    }
}

static void read_shape(tl_load *load, const tl_item *node, tl_tmx_object *object)
{
    static const char *const names[] = {"rectangle", "ellipse",  "capsule", "point",
                                        "polygon",   "polyline", "text",    NULL};
    for (const tl_item *child = node->first; child; child = child->next) {
        int shape = child->kind == TL_ITEM_ELEMENT ? tl_text_choice(child->name, names) : -1;
        if (shape >= 0) {
            object->shape = (tl_tmx_shape)shape;
            object->point_count = 0;
        }
        if (shape == TL_SHAPE_POLYGON || shape == TL_SHAPE_POLYLINE) {
            read_points(load, child, object);
        }
    }
}

static const char *either(const char *own, const char *inherited)
{
    return *own ? own : inherited;
}

// Changes what the element states, and leaves the rest.
static void read_fields(tl_load *load, const tl_item *node, tl_tmx_object *object)
{
    object->size.x = tl_item_real(load, node, "width", -far, far, object->size.x);
    object->size.y = tl_item_real(load, node, "height", -far, far, object->size.y);
    object->rotation = tl_item_real(load, node, "rotation", -far, far, object->rotation);
    object->opacity = tl_item_real(load, node, "opacity", 0, 1, object->opacity);
    object->visible = tl_item_bool(load, node, "visible", object->visible);
    read_shape(load, node, object);
    object->heritage.lists[1] = object->heritage.lists[0];
    object->heritage.lists[0] = tl_tmx_read_properties(load, node);
}

static const tl_tmx_object plain = {.name = "", .class_name = "", .opacity = 1, .visible = true};

static object_template *read_template(tl_load *load, const char *path, tl_place named_at)
{
    const tl_item *root = tl_tmx_read_document(load, path, named_at, "template");
    object_template *made = root ? TL_SCRATCH(load, object_template, 1) : NULL;
    if (!made) {
        return NULL;
    }
    *made = (object_template){root, tl_item_child(root, "object"), plain, {0}};
    if (!made->node) {
        tl_load_fail(load, root->place, "the template has no object");
        return NULL;
    }
    if (tl_item_field(made->node, "template")) {
        tl_load_fail(load, made->node->place, "a template cannot be made from a template");
    }
    made->object.name = tl_item_text(made->node, "name");
    made->object.class_name = tl_tmx_class_of(made->node);
    read_fields(load, made->node, &made->object);
    return made;
}

static object_template *find_template(tl_load *load, const tl_item *node)
{
    const tl_item *source = tl_item_field(node, "template");
    if (!source || !*source->text) {
        return NULL;
    }
    const char *path = tl_file_resolve(load, node->place.file, source->text);
    void **memo = tl_load_memo(load, "template", path);
    if (memo && !*memo) {
        *memo = read_template(load, path, source->place);
    }
    return memo ? *memo : NULL;
}

static void read_tile(tl_tmx *tmx, const tl_item *node, object_template *base, tl_tmx_object *object)
{
    tl_load *load = tmx->load;
    const tl_tmx_gids *gids = tmx->gids;
    uint32_t count = tmx->gid_count;
    uint32_t gid = tl_item_unsigned(load, node, "gid", 0);
    if (!gid && base) {
        node = base->node;
        gid = tl_item_unsigned(load, node, "gid", 0);
        const tl_item *tileset = tl_item_child(base->root, "tileset");
        if (gid && tileset && !base->gids.tileset) {
            base->gids = tl_tmx_read_tileset(tmx, tileset);
        }
        gids = &base->gids;
        count = gids->tileset != NULL;
    }
    object->flips = gid & ~TL_CELL_TILE;
    gid &= TL_CELL_TILE;
    object->tile = gid ? tl_tmx_find_gid(gids, count, gid) : NULL;
    if (object->tile) {
        const tl_tile *art = &object->tile->draft;
        object->shape = TL_SHAPE_RECTANGLE;
        object->point_count = 0;
        object->size.x = object->size.x != 0 ? object->size.x : art->width;
        object->size.y = object->size.y != 0 ? object->size.y : art->height;
        object->class_name = either(object->class_name, object->tile->class_name);
        object->heritage.lists[2] = object->tile->properties;
    } else if (gid) {
        (count && gid >= gids->first ? tl_load_warn : tl_load_fail)(
            load, node->place, "tile %u is in no tileset", (unsigned)gid);
    }
}

void tl_tmx_read_object(tl_tmx *tmx, const tl_item *node, const tl_tmx_layer *layer, tl_tmx_object *object)
{
    tl_load *load = tmx->load;
    tl_subject outer = load->subject;
    uint32_t id = tl_item_unsigned(load, node, "id", 0);
    if (layer) {
        load->subject = (tl_subject){"object", tl_item_text(node, "name"), "id", id};
    }
    object_template *base = find_template(load, node);
    *object = base ? base->object : plain;
    object->place = node->place;
    object->id = id;
    object->layer = layer;
    object->name = either(tl_item_text(node, "name"), object->name);
    object->class_name = either(tl_tmx_class_of(node), object->class_name);
    object->position.x = tl_item_real(load, node, "x", -far, far, 0);
    object->position.y = tl_item_real(load, node, "y", -far, far, 0);
    read_fields(load, node, object);
    if (layer) {
        read_tile(tmx, node, base, object);
    }
    load->subject = outer;
}
