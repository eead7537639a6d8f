// Reads the cells of a tile layer, in each of Tiled's encodings.
#include <string.h>

#include "base/geometry.h"
#include "import/text.h"
#include "import/tiled/model.h"
#include "import/unpack.h"

enum {
    CHUNK = 16 // Tiled crops an infinite map to blocks of this size, whatever size it saved
};

static size_t cells_in(tl_rect area)
{
    return (size_t)(area.right - area.left) * (size_t)(area.bottom - area.top);
}

bool tl_tmx_count_cells(tl_tmx *tmx, tl_place place, tl_rect area)
{
    int32_t columns = area.right - area.left;
    int32_t rows = area.bottom - area.top;
    uint64_t count = (uint64_t)columns * (uint64_t)rows;
    tmx->cell_count += count;
    if (count > TL_TMX_MOST_LAYER_CELLS) {
        tl_load_fail(tmx->load, place, "%dx%d tiles are more than the limit of %d in a layer", (int)columns,
                     (int)rows, TL_TMX_MOST_LAYER_CELLS);
    } else if (tmx->cell_count > TL_TMX_MOST_CELLS) {
        tl_load_fail(tmx->load, place, "the layers have more than the limit of %d tiles in all",
                     TL_TMX_MOST_CELLS);
    }
    return tl_load_ok(tmx->load);
}

// The readers of text return how many cells there are, and write no more than `room`.
static size_t read_csv(tl_load *load, const tl_item *node, uint32_t *cells, size_t room)
{
    tl_place place = node->place;
    size_t count = 0;
    bool after_comma = true;
    for (const char *at = node->text; *at;) {
        if (tl_text_is_space(*at) || (*at == ',' && !after_comma)) {
            after_comma |= *at == ',';
            place.line += *at++ == '\n';
            continue;
        }
        const char *start = at;
        const char *digits = at + (*at == '-'); // some writers save the top bit as a sign
        uint64_t value = 0;
        for (at = digits; tl_text_is_digit(*at) && value <= UINT32_MAX; at++) {
            value = value * 10 + (uint64_t)(*at - '0');
        }
        if (at == digits || value > UINT32_MAX || (*at && *at != ',' && !tl_text_is_space(*at))) {
            size_t shown = strcspn(start, ", \r\n");
            tl_load_fail(load, place, "\"%.*s\" is not the number of a tile", shown < 24 ? (int)shown : 24,
                         start);
            return 0;
        }
        if (count < room) {
            cells[count] = (uint32_t)(digits == start ? value : 0 - value);
        }
        count++;
        after_comma = false;
    }
    return count;
}

static size_t read_elements(tl_load *load, const tl_item *node, uint32_t *cells, size_t room)
{
    size_t count = 0;
    for (const tl_item *tile = tl_item_child(node, "tile"); tile; tile = tl_item_next(tile), count++) {
        if (count < room) {
            cells[count] = tl_item_unsigned(load, tile, "gid", 0);
        }
    }
    return count;
}

static void read_base64(tl_load *load, const tl_item *data, const tl_item *node, uint32_t *cells,
                        size_t count)
{
    static const char *const methods[] = {"none", "zlib", "gzip", "zstd", NULL};
    int method = tl_item_choice(load, data, "compression", methods);
    size_t size = 0;
    const uint8_t *packed = tl_unpack_base64(load, node->place, node->text, &size);
    tl_unpacker *unpackers[] = {tl_unpack_plain, tl_unpack_deflate, tl_unpack_deflate, tl_unpack_zstd};
    if (packed && unpackers[method](load, node->place, packed, size, cells, count * 4)) {
        for (size_t i = 0; i < count; i++) {
            const uint8_t *b = (const uint8_t *)&cells[i];
            cells[i] = b[0] | (uint32_t)b[1] << 8 | (uint32_t)b[2] << 16 | (uint32_t)b[3] << 24;
        }
    }
}

static void decode(tl_load *load, const tl_item *data, const tl_item *node, const tl_tmx_chunk *chunk)
{
    static const char *const encodings[] = {"xml", "csv", "base64", NULL};
    int encoding = tl_item_choice(load, data, "encoding", encodings);
    size_t expected = cells_in(chunk->area);
    if (encoding == 2) {
        read_base64(load, data, node, chunk->cells, expected);
        return;
    }
    size_t found = encoding == 0 || tl_item_child(node, "tile")
                       ? read_elements(load, node, chunk->cells, expected)
                       : read_csv(load, node, chunk->cells, expected);
    if (found != expected) {
        tl_load_fail(load, node->place, "the data has %lu tiles, but %dx%d calls for %lu",
                     (unsigned long)found, (int)(chunk->area.right - chunk->area.left),
                     (int)(chunk->area.bottom - chunk->area.top), (unsigned long)expected);
    }
}

static void grow_extent(tl_tmx *tmx, int32_t column, int32_t row)
{
    tl_rect block = tl_rect_shift((tl_rect){0, 0, CHUNK, CHUNK}, column & -CHUNK, row & -CHUNK);
    tmx->extent = tl_rect_is_empty(tmx->extent) ? block : tl_rect_union(tmx->extent, block);
}

// Turns gids into places among the map's tiles. A tile that has been deleted from its tileset is left empty.
static void renumber(tl_tmx *tmx, const tl_tmx_chunk *chunk, tl_place place, bool *warned)
{
    uint32_t kept_bits = ~TL_CELL_TILE & (tmx->grid.orientation == TL_HEXAGONAL ? ~0U : ~TL_CELL_TURN_120);
    uint32_t *cell = chunk->cells;
    for (int32_t row = chunk->area.top; row < chunk->area.bottom; row++) {
        for (int32_t column = chunk->area.left; column < chunk->area.right; column++, cell++) {
            uint32_t gid = *cell & TL_CELL_TILE;
            const tl_tmx_tile *tile = gid ? tl_tmx_find_gid(tmx->gids, tmx->gid_count, gid) : NULL;
            *cell = tile ? (*cell & kept_bits) | (tl_tmx_tile_place(tile) + 1) : 0;
            if (gid && !tile && !*warned) {
                *warned = true;
                (tmx->gid_count && gid >= tmx->gids->first ? tl_load_warn : tl_load_fail)(
                    tmx->load, place, "tile %u, at column %d and row %d, is in no tileset", (unsigned)gid,
                    (int)column, (int)row);
            }
            if (gid && tmx->infinite) {
                grow_extent(tmx, column, row);
            }
        }
    }
}

// `sized` has the place and the size; `node` has the cells.
static tl_tmx_chunk *read_chunk(tl_tmx *tmx, const tl_item *data, const tl_item *sized, const tl_item *node,
                                bool *warned)
{
    tl_load *load = tmx->load;
    const int32_t far = TL_TMX_MOST_SIDE * 16;
    tl_rect area = {0, 0, tl_item_int(load, sized, "width", 1, TL_TMX_MOST_SIDE, tmx->columns),
                    tl_item_int(load, sized, "height", 1, TL_TMX_MOST_SIDE, tmx->rows)};
    area = tl_rect_shift(area, tl_item_int(load, sized, "x", -far, far, 0),
                         tl_item_int(load, sized, "y", -far, far, 0));
    tl_tmx_chunk *chunk =
        tl_tmx_count_cells(tmx, sized->place, area) ? TL_SCRATCH(load, tl_tmx_chunk, 1) : NULL;
    if (!chunk) {
        return NULL;
    }
    chunk->area = area;
    chunk->cells = tl_load_take(load, tmx->infinite ? &load->scratch : &load->kept, cells_in(area), 4);
    if (!chunk->cells) {
        return NULL;
    }
    decode(load, data, node, chunk);
    if (tl_load_ok(load)) {
        renumber(tmx, chunk, node->place, warned);
    }
    return tl_load_ok(load) ? chunk : NULL;
}

void tl_tmx_read_cells(tl_tmx *tmx, tl_tmx_layer *layer)
{
    const tl_item *data = tl_item_child(layer->node, "data");
    bool warned = false;
    tl_tmx_chunk **end = &layer->chunks;
    for (const tl_item *node = tl_item_child(data, "chunk"); node && end; node = tl_item_next(node)) {
        *end = read_chunk(tmx, data, node, node, &warned);
        end = *end ? &(*end)->next : NULL;
    }
    if (data && !layer->chunks &&
        (!tmx->infinite || *tl_text_skip_space(data->text) || tl_item_child(data, "tile"))) {
        layer->chunks = read_chunk(tmx, data, layer->node, data, &warned);
    }
}
