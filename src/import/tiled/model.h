// A map as Tiled describes it, checked and with its references followed. All of it is in the scratch store,
// but for what is marked as kept.
#ifndef TL_IMPORT_TILED_MODEL_H
#define TL_IMPORT_TILED_MODEL_H

#include "import/picture.h"
#include "import/tiled/geometry.h"
#include "import/tiled/properties.h"

enum {
    TL_TMX_MOST_TILES = 1000000,
    TL_TMX_MOST_LAYERS = 1000,
    TL_TMX_MOST_OBJECTS = 1000000,
    TL_TMX_MOST_POINTS = 65535,
    TL_TMX_MOST_SIDE = 1 << 20,        ///< cells
    TL_TMX_MOST_LAYER_CELLS = 1 << 25, ///< in one layer
    TL_TMX_MOST_CELLS = 1 << 27,       ///< in all
};

/// What a sprite needs of its tile's outline.
typedef enum tl_tmx_trace {
    TL_TRACE_NONE,
    TL_TRACE_FROM_ABOVE,
    TL_TRACE_UPRIGHT,
    TL_TRACE_COUNT,
} tl_tmx_trace;

typedef struct tl_tmx_tile {
    struct tl_tmx_tileset *tileset;
    uint32_t id;
    const tl_item *node; ///< or NULL
    const char *class_name;
    tl_tmx_class tile_class;
    tl_tmx_property *properties;
    tl_tile draft;
    // From tl_tmx_publish_tiles on:
    tl_tile *art;       ///< kept
    bool own_paint;     ///< it has properties that a layer cannot give to one cell
    tl_tmx_trace trace; ///< how the outline of `art` was made
    const tl_polygon *shapes;
    uint32_t shape_count;
    const tl_tile *for_sprites[TL_TRACE_COUNT];
} tl_tmx_tile;

typedef struct tl_tmx_tileset {
    const char *name; ///< kept
    const tl_item *node;
    tl_tmx_tile *tiles; ///< by rising id
    uint32_t count;
    uint32_t first; ///< the place of its first tile among all the map's
    tl_xy anchor;   ///< the point of a tile object that its x and y name, as shares of its size
    tl_xy offset;
    bool keeps_aspect;
    bool walks_traced;
    struct tl_tmx_tileset *next;
} tl_tmx_tileset;

/// The numbers by which one file names the tiles of a tileset.
typedef struct tl_tmx_gids {
    uint32_t first;
    tl_tmx_tileset *tileset;
} tl_tmx_gids;

typedef enum tl_tmx_shape {
    TL_SHAPE_RECTANGLE,
    TL_SHAPE_ELLIPSE,
    TL_SHAPE_CAPSULE,
    TL_SHAPE_POINT,
    TL_SHAPE_POLYGON,
    TL_SHAPE_POLYLINE,
    TL_SHAPE_TEXT,
} tl_tmx_shape;

typedef struct tl_tmx_object {
    tl_place place;
    uint32_t id;
    const char *name, *class_name;
    tl_tmx_shape shape;
    tl_xy position, size; ///< in object coordinates
    double rotation, opacity;
    bool visible;
    const tl_xy *points;
    uint32_t point_count;
    tl_tmx_tile *tile;        ///< or NULL
    uint32_t flips;           ///< TL_CELL_ bits
    tl_tmx_heritage heritage; ///< its own, its template's and its tile's
    const struct tl_tmx_layer *layer;
    const tl_point *route; ///< kept: its points on the screen, once something follows them
} tl_tmx_object;

/// Cells that hold TL_CELL_ bits and 1 + a place among all the map's tiles.
typedef struct tl_tmx_chunk {
    tl_rect area;
    uint32_t *cells; ///< kept, on a map that is not infinite
    struct tl_tmx_chunk *next;
} tl_tmx_chunk;

typedef enum tl_tmx_layer_kind {
    TL_LAYER_TILES,
    TL_LAYER_OBJECTS,
    TL_LAYER_IMAGE,
    TL_LAYER_GROUP,
} tl_tmx_layer_kind;

/// Its groups' offsets, colours and properties are already applied.
typedef struct tl_tmx_layer {
    tl_tmx_layer_kind kind;
    const tl_item *node;
    const char *name;
    int32_t order;
    tl_xy offset, parallax;
    double opacity, tint[3];
    tl_paint paint; ///< but for its tint, transparency and parallax
    bool upright;
    /// Wall or caster, which holds for whatever in it has no class; and the properties that go with that.
    tl_tmx_class content_class;
    tl_tmx_property *content_properties[2];
    tl_tmx_chunk *chunks;
    const tl_image *image;
    tl_tmx_object *objects;
    uint32_t object_count;
    struct tl_tmx_layer *group, *next;
} tl_tmx_layer;

typedef struct tl_tmx {
    tl_load *load;
    const tl_item *root;
    tl_grid grid;
    int32_t columns, rows;
    bool infinite;
    tl_tmx_projection projection;
    tl_tmx_property *properties;
    tl_tmx_tileset *tilesets, *last_tileset; ///< those of templates too
    tl_tmx_gids *gids;                       ///< by rising first id
    uint32_t gid_count;
    uint32_t tile_count;
    tl_tile *art;        ///< kept: all the tiles
    tl_tmx_tile **tiles; ///< in the same order
    tl_tmx_layer *layers;
    uint32_t object_count;
    uint64_t cell_count;
    tl_rect extent; ///< the cells that the map covers
} tl_tmx;

/// Reads a map and every file that it names, but for lights' cookies.
bool tl_tmx_read(tl_tmx *tmx, tl_load *load, const char *path);

/// The class of a map's element, which is its `type` in some versions of Tiled.
const char *tl_tmx_class_of(const tl_item *node);

/// The image that an <image> names or holds; NULL, and no failure, if it has none.
const tl_image *tl_tmx_read_image(tl_load *load, const tl_item *image, tl_picture_request request);

/// Reads a <tileset>, or the file that it names, which is read once.
tl_tmx_gids tl_tmx_read_tileset(tl_tmx *tmx, const tl_item *node);

/// A tile by its id, or NULL.
tl_tmx_tile *tl_tmx_find_tile(const tl_tmx_tileset *tileset, uint32_t id);

/// The tile of a gid, whose flip bits are ignored; NULL if there is none.
tl_tmx_tile *tl_tmx_find_gid(const tl_tmx_gids *gids, uint32_t count, uint32_t gid);

static inline uint32_t tl_tmx_tile_place(const tl_tmx_tile *tile)
{
    return tile->tileset->first + (uint32_t)(tile - tile->tileset->tiles);
}

void tl_tmx_read_cells(tl_tmx *tmx, tl_tmx_layer *layer);

/// Adds cells to the map's count, or fails if there are too many.
bool tl_tmx_count_cells(tl_tmx *tmx, tl_place place, tl_rect area);

/// Reads an <object> with its template. A tile's collision shape has no `layer`, and gets no tile.
void tl_tmx_read_object(tl_tmx *tmx, const tl_item *node, const tl_tmx_layer *layer, tl_tmx_object *object);

#endif
