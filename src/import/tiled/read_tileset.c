// Reads a tileset: a sheet that is cut up, or a collection of images.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "import/tiled/document.h"
#include "import/tiled/model.h"
#include "import/unpack.h"

const tl_image *tl_tmx_read_image(tl_load *load, const tl_item *image, tl_picture_request request)
{
    const char *source = tl_item_text(image, "source");
    const tl_item *data = tl_item_child(image, "data");
    if (!*source && !data) {
        return NULL;
    }
    tl_file embedded = {"the embedded image", NULL, 0};
    request.named_at = image->place;
    if (*tl_item_text(image, "trans")) {
        request.color_key = tl_item_color(load, image, "trans", 0) | 0xFF000000U;
    }
    if (*source) {
        request.path = tl_file_resolve(load, image->place.file, source);
    } else {
        embedded.bytes = tl_unpack_base64(load, data->place, data->text, &embedded.size);
        request.embedded = embedded.bytes ? &embedded : NULL;
    }
    return tl_picture_load(load, &request);
}

tl_tmx_tile *tl_tmx_find_tile(const tl_tmx_tileset *tileset, uint32_t id)
{
    if (id < tileset->count && tileset->tiles[id].id == id) {
        return &tileset->tiles[id];
    }
    uint32_t low = 0;
    for (uint32_t high = tileset->count; low < high;) {
        uint32_t middle = (low + high) / 2;
        *(tileset->tiles[middle].id < id ? &low : &high) = middle + (tileset->tiles[middle].id < id);
    }
    return low < tileset->count && tileset->tiles[low].id == id ? &tileset->tiles[low] : NULL;
}

tl_tmx_tile *tl_tmx_find_gid(const tl_tmx_gids *gids, uint32_t count, uint32_t gid)
{
    gid &= TL_CELL_TILE;
    while (count > 1) {
        uint32_t half = count / 2;
        bool later = gids[half].first <= gid;
        gids += later ? half : 0;
        count = later ? count - half : half;
    }
    return count && gids->first <= gid ? tl_tmx_find_tile(gids->tileset, gid - gids->first) : NULL;
}

static bool make_tiles(tl_tmx *tmx, tl_tmx_tileset *tileset, uint32_t count)
{
    if (count > TL_TMX_MOST_TILES - tmx->tile_count) {
        tl_load_fail(tmx->load, tileset->node->place,
                     "the map's tilesets have more than the limit of %d tiles", TL_TMX_MOST_TILES);
    }
    tileset->tiles = TL_SCRATCH(tmx->load, tl_tmx_tile, count);
    tileset->count = tileset->tiles ? count : 0;
    for (uint32_t i = 0; i < tileset->count; i++) {
        tileset->tiles[i] = (tl_tmx_tile){.tileset = tileset, .id = i, .class_name = ""};
    }
    return tileset->tiles;
}

// As in Tiled, the image decides how many tiles there are, and no gap is needed after the last.
static void cut_sheet(tl_tmx *tmx, tl_tmx_tileset *tileset, const tl_image *image)
{
    tl_load *load = tmx->load;
    const tl_item *node = tileset->node;
    int32_t width = tl_item_need_int(load, node, "tilewidth", 1, TL_LIMIT_IMAGE_SIDE);
    int32_t height = tl_item_need_int(load, node, "tileheight", 1, TL_LIMIT_IMAGE_SIDE);
    int32_t margin = tl_item_int(load, node, "margin", 0, TL_LIMIT_IMAGE_SIDE, 0);
    int32_t spacing = tl_item_int(load, node, "spacing", 0, TL_LIMIT_IMAGE_SIDE, 0);
    int32_t columns = tl_max(image->width - margin + spacing, 0) / (width + spacing);
    int32_t rows = tl_max(image->height - margin + spacing, 0) / (height + spacing);
    int32_t stated = tl_item_int(load, node, "columns", INT32_MIN, INT32_MAX, 0);
    if (stated > 0 && stated != columns) {
        tl_load_warn(load, node->place, "its image now has %d columns, not %d, so tiles may be out of place",
                     (int)columns, (int)stated);
    }
    make_tiles(tmx, tileset, (uint32_t)(columns * rows));
    for (int32_t i = 0; i < (int32_t)tileset->count; i++) {
        tileset->tiles[i].draft = (tl_tile){.image = image,
                                            .x = (uint16_t)(margin + i % columns * (width + spacing)),
                                            .y = (uint16_t)(margin + i / columns * (height + spacing)),
                                            .width = (uint16_t)width,
                                            .height = (uint16_t)height};
    }
}

static int compare_ids(const void *a, const void *b)
{
    uint32_t x = ((const tl_tmx_tile *)a)->id;
    uint32_t y = ((const tl_tmx_tile *)b)->id;
    return (x > y) - (x < y);
}

static uint32_t read_id(tl_load *load, const tl_item *tile)
{
    return (uint32_t)tl_item_need_int(load, tile, "id", 0, TL_CELL_TILE);
}

static void list_collection(tl_tmx *tmx, tl_tmx_tileset *tileset)
{
    if (!make_tiles(tmx, tileset, tl_item_count(tileset->node, "tile"))) {
        return;
    }
    tl_tmx_tile *tile = tileset->tiles;
    for (const tl_item *node = tl_item_child(tileset->node, "tile"); node; node = tl_item_next(node)) {
        tile++->id = read_id(tmx->load, node);
    }
    qsort(tileset->tiles, tileset->count, sizeof *tile, compare_ids);
    uint32_t distinct = 0;
    for (uint32_t i = 0; i < tileset->count; i++) {
        if (!distinct || tileset->tiles[distinct - 1].id != tileset->tiles[i].id) {
            tileset->tiles[distinct++].id = tileset->tiles[i].id;
        }
    }
    tileset->count = distinct;
}

static void read_own_image(tl_load *load, const tl_item *node, tl_tile *art)
{
    const tl_image *image = tl_tmx_read_image(load, tl_item_child(node, "image"), (tl_picture_request){0});
    if (image) {
        int32_t x = tl_item_int(load, node, "x", 0, image->width - 1, 0);
        int32_t y = tl_item_int(load, node, "y", 0, image->height - 1, 0);
        int32_t width = tl_item_int(load, node, "width", 0, INT32_MAX, 0);
        int32_t height = tl_item_int(load, node, "height", 0, INT32_MAX, 0);
        *art = (tl_tile){.image = image,
                         .x = (uint16_t)x,
                         .y = (uint16_t)y,
                         .width = (uint16_t)tl_min(width ? width : INT32_MAX, image->width - x),
                         .height = (uint16_t)tl_min(height ? height : INT32_MAX, image->height - y)};
    }
}

static void read_tiles(tl_load *load, tl_tmx_tileset *tileset)
{
    for (const tl_item *node = tl_item_child(tileset->node, "tile"); node && tl_load_ok(load);
         node = tl_item_next(node)) {
        tl_tmx_tile *tile = tl_tmx_find_tile(tileset, read_id(load, node));
        if (!tile) {
            continue; // left over from a sheet that was larger
        }
        tile->node = tile->node ? tile->node : node;
        tile->class_name = tl_tmx_class_of(tile->node);
        tile->tile_class = tl_tmx_find_class(tile->class_name);
        tile->properties = tile->properties ? tile->properties : tl_tmx_read_properties(load, node);
        read_own_image(load, node, &tile->draft);
    }
}

static void fit_to_grid(const tl_grid *grid, bool keeps_aspect, tl_tile *art, tl_xy *offset)
{
    tl_xy scale = {(double)grid->cell_width / art->width, (double)grid->cell_height / art->height};
    if (keeps_aspect) {
        scale.x = scale.y = fmin(scale.x, scale.y);
    }
    art->draw_width = (uint16_t)fmax(1, round(art->width * scale.x));
    art->draw_height = (uint16_t)fmax(1, round(art->height * scale.y));
    // The art is centred in its cell, by an offset that will be scaled with it.
    offset->x += (grid->cell_width - art->draw_width) / 2.0 / scale.x;
    offset->y -= (grid->cell_height - art->draw_height) / 2.0 / scale.y;
}

static void read_placement(tl_tmx *tmx, tl_tmx_tileset *tileset)
{
    static const char *const alignments[] = {"unspecified", "topleft",     "top",   "topright",
                                             "left",        "center",      "right", "bottomleft",
                                             "bottom",      "bottomright", NULL};
    static const char *const sizes[] = {"tile", "grid", NULL};
    static const char *const fills[] = {"stretch", "preserve-aspect-fit", NULL};
    tl_load *load = tmx->load;
    int alignment = tl_item_choice(load, tileset->node, "objectalignment", alignments) - 1;
    if (alignment < 0) {
        alignment = tmx->grid.orientation == TL_ISOMETRIC ? 7 : 6;
    }
    div_t place = div(alignment, 3);
    tileset->anchor = (tl_xy){place.rem / 2.0, place.quot / 2.0};
    tileset->keeps_aspect = tl_item_choice(load, tileset->node, "fillmode", fills);
    bool fills_cell = tl_item_choice(load, tileset->node, "tilerendersize", sizes);
    const tl_item *shift = tl_item_child(tileset->node, "tileoffset");
    tileset->offset = (tl_xy){tl_item_int(load, shift, "x", -16000, 16000, 0),
                              tl_item_int(load, shift, "y", -16000, 16000, 0)};
    for (uint32_t i = 0; i < tileset->count; i++) {
        tl_tile *art = &tileset->tiles[i].draft;
        tl_xy offset = tileset->offset;
        if (fills_cell && art->image) {
            fit_to_grid(&tmx->grid, tileset->keeps_aspect, art, &offset);
        }
        art->offset_x = (int16_t)tl_clamp64(llround(offset.x), -INT16_MAX, INT16_MAX);
        art->offset_y = (int16_t)tl_clamp64(llround(offset.y), -INT16_MAX, INT16_MAX);
    }
}

static tl_tmx_tileset *read_definition(tl_tmx *tmx, const tl_item *node)
{
    tl_load *load = tmx->load;
    tl_tmx_tileset *tileset = TL_SCRATCH(load, tl_tmx_tileset, 1);
    if (!tileset) {
        return NULL;
    }
    tileset->name = tl_load_keep(load, tl_item_text(node, "name"));
    tileset->node = node;
    tileset->first = tmx->tile_count;
    tl_subject outer = load->subject;
    load->subject = (tl_subject){.kind = "tileset", .name = tileset->name};

    tl_tmx_settings s;
    tl_tmx_read_settings(load, &(tl_tmx_heritage){{tl_tmx_read_properties(load, node)}}, TL_CLASS_TILESET,
                         TL_CLAIM_SURE, &s);
    tl_picture_request request = {.normals = tl_tmx_file(load, &s, TL_PROP_NORMAL_MAP),
                                  .emissive = tl_tmx_file(load, &s, TL_PROP_EMISSIVE_MAP)};
    const tl_image *sheet = tl_tmx_read_image(load, tl_item_child(node, "image"), request);
    if (sheet) {
        cut_sheet(tmx, tileset, sheet);
    } else {
        list_collection(tmx, tileset);
    }
    read_tiles(load, tileset);
    read_placement(tmx, tileset);

    load->subject = outer;
    tmx->tile_count += tileset->count;
    *(tmx->tilesets ? &tmx->last_tileset->next : &tmx->tilesets) = tileset;
    tmx->last_tileset = tileset;
    return tl_load_ok(load) ? tileset : NULL;
}

tl_tmx_gids tl_tmx_read_tileset(tl_tmx *tmx, const tl_item *node)
{
    tl_load *load = tmx->load;
    tl_tmx_gids gids = {(uint32_t)tl_item_need_int(load, node, "firstgid", 1, TL_CELL_TILE), NULL};
    const tl_item *source = tl_item_field(node, "source");
    if (!source) {
        gids.tileset = read_definition(tmx, node);
        return gids;
    }
    const char *path = tl_file_resolve(load, node->place.file, source->text);
    void **memo = tl_load_memo(load, "tileset", path);
    if (memo && !*memo) {
        const tl_item *root = tl_tmx_read_document(load, path, source->place, "tileset");
        *memo = root ? read_definition(tmx, root) : NULL;
    }
    gids.tileset = memo ? *memo : NULL;
    return gids;
}
