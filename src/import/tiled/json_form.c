// Rearranges Tiled's JSON into the shape of TMX, so that one reader serves both.
#include <string.h>

#include "import/tiled/document.h"

static bool is(const tl_item *node, const char *name)
{
    return strcmp(node->name, name) == 0;
}

static tl_item *add_element(tl_load *load, tl_item *parent, const char *name, tl_place place)
{
    return parent ? tl_item_add(load, parent, TL_ITEM_ELEMENT, name, "", place) : NULL;
}

static void copy_field(tl_load *load, tl_item *to, const char *name, const tl_item *field)
{
    if (to && field) {
        tl_item_add(load, to, TL_ITEM_FIELD, name, field->text, field->place);
    }
}

// Empties a node, and returns the first of what it held.
static tl_item *take_children(tl_item *node)
{
    tl_item *first = node ? node->first : NULL;
    if (node) {
        node->first = node->last = NULL;
    }
    return first;
}

static void move_items(tl_load *load, tl_item *list, tl_item *to, const char *name)
{
    for (tl_item *item = take_children(list), *next = NULL; item && to; item = next) {
        next = item->next;
        if (item->kind != TL_ITEM_ELEMENT) {
            tl_load_fail(load, item->place, "everything in \"%s\" must be an object", list->name);
        }
        item->name = name ? name : tl_item_text(item, "type");
        item->name = is(item, "tilelayer") ? "layer" : item->name;
        tl_item_append(to, item);
    }
}

// TMX repeats an element where JSON has an array. Layers, with no `name`, are named by their type.
static void spread(tl_load *load, tl_item *node, const char *list_name, const char *name)
{
    const tl_item *other = tl_item_field(node, list_name);
    if (other) {
        tl_load_fail(load, other->place, "\"%s\" must be an array", list_name);
    }
    move_items(load, tl_item_find(node, TL_ITEM_LIST, list_name), node, name);
}

static void nest(tl_load *load, tl_item *node, const char *list_name, const char *name)
{
    tl_item *list = tl_item_find(node, TL_ITEM_LIST, list_name);
    if (list) {
        move_items(load, list, add_element(load, node, list_name, list->place), name);
    }
}

// {"name": value} is the form of properties before Tiled 1.2, and of the members of a class.
static void list_members(tl_load *load, tl_item *members, const tl_item *types)
{
    for (tl_item *member = take_children(members), *next = NULL; member; member = next) {
        next = member->next;
        tl_item *property = add_element(load, members, "property", member->place);
        if (!property) {
            return;
        }
        tl_item_add(load, property, TL_ITEM_FIELD, "name", member->name, member->place);
        if (types && strcmp(types->name, member->name) == 0) { // Tiled sorts both lists alike
            copy_field(load, property, "type", types);
            types = types->next;
        }
        member->name = "value";
        tl_item_append(property, member);
    }
}

static void reshape_properties(tl_load *load, tl_item *node)
{
    tl_item *members = tl_item_child(node, is(node, "property") ? "value" : "properties");
    if (members) {
        const tl_item *types = tl_item_child(node, "propertytypes");
        members->name = "properties";
        list_members(load, members, types ? types->first : NULL);
    }
    nest(load, node, "properties", "property");
}

static void reshape_image(tl_load *load, tl_item *node)
{
    const tl_item *source = tl_item_field(node, "image");
    if (source) {
        tl_item *image = add_element(load, node, "image", source->place);
        copy_field(load, image, "source", source);
        copy_field(load, image, "trans", tl_item_field(node, "transparentcolor"));
        copy_field(load, image, "width", tl_item_field(node, "imagewidth"));
    }
}

// The "data" of a layer or a chunk becomes the text of `to`.
static void move_cells(tl_load *load, const tl_item *from, tl_item *to)
{
    const tl_item *text = tl_item_field(from, "data");
    const tl_item *list = tl_item_find(from, TL_ITEM_LIST, "data");
    if (text) {
        to->text = text->text;
        to->place = text->place;
    }
    // Only an array with something other than whole numbers in it is still a list.
    for (const tl_item *item = list ? list->first : NULL; item; item = item->next) {
        copy_field(load, add_element(load, to, "tile", item->place), "gid", item);
    }
}

static void reshape_tile_layer(tl_load *load, tl_item *layer)
{
    tl_item *data = add_element(load, layer, "data", layer->place);
    if (!data) {
        return;
    }
    const char *encoding = tl_item_text(layer, "encoding");
    tl_item_add(load, data, TL_ITEM_FIELD, "encoding", *encoding ? encoding : "csv", layer->place);
    copy_field(load, data, "compression", tl_item_field(layer, "compression"));
    move_cells(load, layer, data);
    move_items(load, tl_item_find(layer, TL_ITEM_LIST, "chunks"), data, "chunk");
}

static void reshape_points(tl_load *load, tl_item *object, const char *name)
{
    const tl_item *list = tl_item_find(object, TL_ITEM_LIST, name);
    if (!list) {
        return;
    }
    size_t size = 1;
    for (const tl_item *point = list->first; point; point = point->next) {
        size += strlen(tl_item_text(point, "x")) + strlen(tl_item_text(point, "y")) + 2;
    }
    char *text = TL_SCRATCH(load, char, size);
    tl_item *shape = add_element(load, object, name, list->place);
    if (!text || !shape) {
        return;
    }
    char *end = text;
    for (const tl_item *point = list->first; point; point = point->next) {
        for (int axis = 0; axis < 2; axis++) {
            for (const char *digit = tl_item_text(point, axis ? "y" : "x"); *digit; digit++) {
                *end++ = *digit;
            }
            *end++ = axis ? ' ' : ',';
        }
    }
    tl_item_add(load, shape, TL_ITEM_FIELD, "points", text, list->place);
}

static void reshape_object(tl_load *load, tl_item *object)
{
    static const char *const marks[] = {"ellipse", "capsule", "point"};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        if (tl_item_bool(load, object, marks[i], false)) {
            add_element(load, object, marks[i], object->place);
        }
    }
    reshape_points(load, object, "polygon");
    reshape_points(load, object, "polyline");
}

// Before Tiled 1.2, "tiles" and "tileproperties" were keyed by id. A tile may so come to have two elements.
static void list_keyed_tiles(tl_load *load, tl_item *tileset, const char *name, bool only_properties)
{
    for (tl_item *item = take_children(tl_item_child(tileset, name)), *next = NULL; item; item = next) {
        next = item->next;
        tl_item *tile =
            only_properties ? tl_item_add(load, NULL, TL_ITEM_ELEMENT, "tile", "", item->place) : item;
        if (!tile) {
            return;
        }
        tl_item_add(load, tile, TL_ITEM_FIELD, "id", item->name, item->place);
        item->name = only_properties ? "properties" : "tile";
        tl_item_append(tileset, tile);
        if (only_properties) {
            tl_item_append(tile, item);
        }
    }
}

static void reshape(tl_load *load, tl_item *node)
{
    if (!is(node, "properties")) {
        reshape_properties(load, node);
    }
    if (is(node, "map") || is(node, "group")) {
        spread(load, node, "tilesets", "tileset");
        spread(load, node, "layers", NULL);
    } else if (is(node, "layer")) {
        reshape_tile_layer(load, node);
    } else if (is(node, "chunk")) {
        move_cells(load, node, node);
    } else if (is(node, "objectgroup")) {
        spread(load, node, "objects", "object");
    } else if (is(node, "object")) {
        reshape_object(load, node);
    } else if (is(node, "imagelayer") || is(node, "tile")) {
        reshape_image(load, node);
        nest(load, node, "animation", "frame");
    } else if (is(node, "tileset")) {
        reshape_image(load, node);
        spread(load, node, "tiles", "tile");
        list_keyed_tiles(load, node, "tiles", false);
        list_keyed_tiles(load, node, "tileproperties", true);
    }
}

void tl_tmx_reshape_json(tl_load *load, tl_item *root)
{
    for (tl_item *node = root; node && tl_load_ok(load);) {
        bool element = node->kind == TL_ITEM_ELEMENT;
        if (element) {
            reshape(load, node);
        }
        node = tl_item_walk(node, root, element);
    }
}
