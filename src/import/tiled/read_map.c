// Reads a map's grid and its tree of layers.
#include <stdlib.h>
#include <string.h>

#include "base/geometry.h"
#include "import/text.h"
#include "import/tiled/document.h"
#include "import/tiled/model.h"

const char *tl_tmx_class_of(const tl_item *node)
{
    const char *name = tl_item_text(node, "class");
    return *name ? name : tl_item_text(node, "type");
}

static void read_grid(tl_tmx *tmx)
{
    static const char *const orientations[] = {"orthogonal", "isometric", "staggered", "hexagonal", NULL};
    static const char *const orders[] = {"right-down", "left-down", "right-up", "left-up", NULL};
    static const char *const axes[] = {"y", "x", NULL};
    static const char *const indices[] = {"odd", "even", NULL};
    tl_load *load = tmx->load;
    const tl_item *root = tmx->root;
    tl_grid *grid = &tmx->grid;
    grid->orientation = (tl_orientation)tl_item_choice(load, root, "orientation", orientations);
    int32_t smallest = grid->orientation == TL_ORTHOGONAL ? 1 : 2;
    grid->cell_width = tl_item_need_int(load, root, "tilewidth", smallest, TL_LIMIT_IMAGE_SIDE);
    grid->cell_height = tl_item_need_int(load, root, "tileheight", smallest, TL_LIMIT_IMAGE_SIDE);
    if (grid->orientation == TL_ORTHOGONAL) {
        int order = tl_item_choice(load, root, "renderorder", orders);
        grid->right_to_left = order & 1;
        grid->bottom_to_top = order & 2;
    } else if (grid->orientation != TL_ISOMETRIC) {
        grid->stagger_x = tl_item_choice(load, root, "staggeraxis", axes);
        grid->stagger_even = tl_item_choice(load, root, "staggerindex", indices);
    }
    if (grid->orientation == TL_HEXAGONAL) {
        grid->hex_side = tl_item_int(load, root, "hexsidelength", 0, TL_LIMIT_IMAGE_SIDE, 0);
    }
    tmx->infinite = tl_item_bool(load, root, "infinite", false);
    tmx->columns = tl_item_need_int(load, root, "width", !tmx->infinite, TL_TMX_MOST_SIDE);
    tmx->rows = tl_item_need_int(load, root, "height", !tmx->infinite, TL_TMX_MOST_SIDE);
    if (!tmx->infinite) {
        tmx->extent = (tl_rect){0, 0, tmx->columns, tmx->rows};
        tl_tmx_count_cells(tmx, root->place, tmx->extent);
        tmx->cell_count = 0;
    }
    tmx->projection = tl_tmx_project_grid(grid, tmx->rows);
}

static int compare_gids(const void *a, const void *b)
{
    const tl_tmx_gids *left = a;
    const tl_tmx_gids *right = b;
    // An empty tileset shares its first id with the next one.
    uint32_t x = left->first == right->first ? left->tileset->count : left->first;
    uint32_t y = left->first == right->first ? right->tileset->count : right->first;
    return (x > y) - (x < y);
}

static void read_tilesets(tl_tmx *tmx)
{
    tmx->gids = TL_SCRATCH(tmx->load, tl_tmx_gids, tl_item_count(tmx->root, "tileset"));
    for (const tl_item *node = tl_item_child(tmx->root, "tileset"); node && tl_load_ok(tmx->load);
         node = tl_item_next(node)) {
        tmx->gids[tmx->gid_count++] = tl_tmx_read_tileset(tmx, node);
    }
    if (tl_load_ok(tmx->load)) {
        qsort(tmx->gids, tmx->gid_count, sizeof *tmx->gids, compare_gids);
    }
}

static void read_layer_look(tl_load *load, tl_tmx_layer *layer)
{
    const tl_item *node = layer->node;
    const double far = TL_WORLD_LIMIT;
    tl_xy offset = {tl_item_real(load, node, "offsetx", -far, far, 0),
                    tl_item_real(load, node, "offsety", -far, far, 0)};
    if (layer->kind == TL_LAYER_IMAGE && !tl_item_field(node, "offsetx") && !tl_item_field(node, "type")) {
        // Old TMX, though not JSON, placed an image layer by x and y.
        offset =
            (tl_xy){tl_item_real(load, node, "x", -far, far, 0), tl_item_real(load, node, "y", -far, far, 0)};
    }
    layer->offset = tl_xy_add(layer->offset, offset);
    layer->parallax.x *= tl_item_real(load, node, "parallaxx", -1000, 1000, 1);
    layer->parallax.y *= tl_item_real(load, node, "parallaxy", -1000, 1000, 1);
    uint32_t tint = tl_item_color(load, node, "tintcolor", 0xFFFFFFFFU);
    for (int i = 0; i < 3; i++) {
        layer->tint[i] *= (tint >> (16 - 8 * i) & 255) / 255.0;
    }
    layer->opacity *= tl_item_real(load, node, "opacity", 0, 1, 1) * (tint >> 24) / 255;
    layer->paint.hidden |= !tl_item_bool(load, node, "visible", true);
    const char *mode = tl_item_text(node, "mode");
    if (*mode && strcmp(mode, "normal") != 0) {
        tl_load_warn(load, node->place, "the blend mode \"%.40s\" is drawn as \"normal\"", mode);
    }
}

static void read_layer_properties(tl_load *load, tl_tmx_layer *layer)
{
    tl_tmx_heritage own = {{tl_tmx_read_properties(load, layer->node)}};
    const char *class_name = tl_item_text(layer->node, "class");
    const tl_tmx_property *stated = tl_tmx_find_property(&own, "class"); // layers have none before Tiled 1.9
    class_name = !*class_name && stated ? stated->value : class_name;
    tl_tmx_class own_class = tl_tmx_find_class(class_name);
    if (own_class == TL_CLASS_NONE) {
        tl_tmx_review_class(load, class_name, own.lists[0], layer->node->place);
    } else if (own_class & (TL_CLASS_WALL | TL_CLASS_CASTER)) {
        layer->content_properties[0] =
            own_class == layer->content_class ? layer->content_properties[0] : NULL;
        layer->content_properties[1] = NULL;
        layer->content_class = own_class;
    }
    if (own.lists[0] && layer->content_class) {
        tl_tmx_property *outer = layer->content_properties[0];
        layer->content_properties[1] = outer ? outer : layer->content_properties[1];
        layer->content_properties[0] = own.lists[0];
    }

    tl_tmx_settings s;
    bool sure = layer->content_class || own_class == TL_CLASS_ART;
    tl_tmx_read_settings(load, &own, TL_CLASS_ART | layer->content_class,
                         sure ? TL_CLAIM_SURE : TL_CLAIM_DOUBTFUL, &s);
    tl_tmx_apply_paint(&s, &layer->paint, &layer->upright);
}

static void read_objects(tl_tmx *tmx, tl_tmx_layer *layer)
{
    uint32_t count = tl_item_count(layer->node, "object");
    tmx->object_count += count;
    if (tmx->object_count > TL_TMX_MOST_OBJECTS) {
        tl_load_fail(tmx->load, layer->node->place, "the map has more than the limit of %d objects",
                     TL_TMX_MOST_OBJECTS);
    }
    layer->objects = TL_SCRATCH(tmx->load, tl_tmx_object, count);
    for (const tl_item *node = tl_item_child(layer->node, "object"); node && tl_load_ok(tmx->load);
         node = tl_item_next(node)) {
        tl_tmx_read_object(tmx, node, layer, &layer->objects[layer->object_count++]);
    }
}

static tl_tmx_layer *read_layer(tl_tmx *tmx, const tl_item *node, tl_tmx_layer_kind kind, tl_tmx_layer *group)
{
    tl_load *load = tmx->load;
    tl_tmx_layer *layer = TL_SCRATCH(load, tl_tmx_layer, 1);
    if (!layer) {
        return NULL;
    }
    *layer = *group;
    layer->kind = kind;
    layer->node = node;
    layer->name = tl_item_text(node, "name");
    layer->group = group;
    layer->next = NULL;
    load->subject = (tl_subject){.kind = kind == TL_LAYER_GROUP ? "group" : "layer", .name = layer->name};
    read_layer_look(load, layer);
    read_layer_properties(load, layer);
    if (kind == TL_LAYER_TILES) {
        tl_tmx_read_cells(tmx, layer);
    } else if (kind == TL_LAYER_OBJECTS) {
        read_objects(tmx, layer);
    } else if (kind == TL_LAYER_IMAGE) {
        layer->image = tl_tmx_read_image(load, tl_item_child(node, "image"), (tl_picture_request){0});
    }
    load->subject = (tl_subject){0};
    return tl_load_ok(load) ? layer : NULL;
}

static void read_layers(tl_tmx *tmx)
{
    static const char *const kinds[] = {"layer", "objectgroup", "imagelayer", "group", NULL};
    tl_tmx_layer *group = TL_SCRATCH(tmx->load, tl_tmx_layer, 1);
    if (!group) {
        return;
    }
    *group = (tl_tmx_layer){.node = tmx->root, .parallax = {1, 1}, .opacity = 1, .tint = {1, 1, 1}};
    tl_tmx_layer **end = &tmx->layers;
    int32_t count = 0;
    for (const tl_item *node = tmx->root->first; node;) {
        int kind = node->kind == TL_ITEM_ELEMENT ? tl_text_choice(node->name, kinds) : -1;
        while (group->group && group->node != node->parent) {
            group = group->group;
        }
        if (kind >= 0) {
            if (++count > TL_TMX_MOST_LAYERS) {
                tl_load_fail(tmx->load, node->place, "the map has more than the limit of %d layers",
                             TL_TMX_MOST_LAYERS);
            }
            tl_tmx_layer *layer = read_layer(tmx, node, (tl_tmx_layer_kind)kind, group);
            if (!layer) {
                return;
            }
            layer->order = count - 1;
            if (kind == TL_LAYER_GROUP) {
                group = layer;
            } else {
                *end = layer;
                end = &layer->next;
            }
        }
        node = tl_item_walk(node, tmx->root, kind == TL_LAYER_GROUP);
    }
}

bool tl_tmx_read(tl_tmx *tmx, tl_load *load, const char *path)
{
    *tmx = (tl_tmx){.load = load, .root = tl_tmx_read_document(load, path, (tl_place){0}, "map")};
    if (!tmx->root) {
        return false;
    }
    read_grid(tmx);
    tmx->properties = tl_tmx_read_properties(load, tmx->root);
    read_tilesets(tmx);
    read_layers(tmx);
    if (tl_rect_is_empty(tmx->extent)) {
        tmx->extent = (tl_rect){0, 0, 1, 1};
    }
    return tl_load_ok(load);
}
