// A world with walls, and the same walls as plain polygons in doubles, measured from the site's origin.
#ifndef TL_TESTS_WALL_SITE_H
#define TL_TESTS_WALL_SITE_H

#include <string.h>

#include "support/random_grid.h"
#include "tallow/hosted.h"
#include "wall/walls.h"
#include "world/grid.h"

#define ENDLESS 1e9

typedef struct spot {
    double x, y;
} spot;

typedef struct slab {
    spot corners[8];
    int count;
    bool open;
    double height;
} slab;

typedef struct site {
    tl_world *world;
    tl_point origin;
    spot size;
    slab slabs[1024];
    int slab_count;
    // What the world borrows.
    uint32_t cells[4096];
    int cells_used;
    tl_vec points[256];
    int points_used;
    tl_polygon shapes[64];
    int shapes_used;
    tl_solid solids[8];
    tl_tile tiles[9];
} site;

static inline site *site_create(tl_point origin)
{
    site *s = calloc(1, sizeof *s);
    s->world = tl_world_create(&(tl_world_desc){.tile_size = 16});
    s->origin = origin;
    return s;
}

static inline void site_destroy(site *s)
{
    tl_world_destroy(s->world);
    free(s);
}

static inline tl_point site_point(const site *s, spot p)
{
    tl_point step = to_point(p.x, p.y);
    return (tl_point){s->origin.x + step.x, s->origin.y + step.y};
}

static inline spot site_spot(const site *s, tl_point p)
{
    return (spot){to_real(p.x - s->origin.x), to_real(p.y - s->origin.y)};
}

static inline tl_rect site_rect(const site *s, tl_rect r)
{
    return tl_rect_shift(r, tl_floor_px(s->origin.x), tl_floor_px(s->origin.y));
}

static inline spot vec_spot(tl_vec v)
{
    return (spot){to_real(v.x), to_real(v.y)};
}

static inline double height_of(tl_fix height)
{
    return height == 0 || height == TL_ENDLESS ? ENDLESS : to_real(height);
}

static inline double apart(spot a, spot b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static inline spot turned(spot p, double degrees)
{
    double angle = degrees * PI / 180;
    return (spot){p.x * cos(angle) - p.y * sin(angle), p.x * sin(angle) + p.y * cos(angle)};
}

static inline spot between(spot a, spot b, double t)
{
    return (spot){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}

static inline double line_distance(spot a, spot b, spot p)
{
    double square = (b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y);
    double t = square > 0 ? ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / square : 0;
    spot nearest = between(a, b, t < 0 ? 0 : fmin(t, 1));
    return sqrt((p.x - nearest.x) * (p.x - nearest.x) + (p.y - nearest.y) * (p.y - nearest.y));
}

/// How far along `from` to `to` it meets the line from `a` to `b`, or infinity.
static inline double line_hit(spot a, spot b, spot from, spot to)
{
    double cross = (to.x - from.x) * (b.y - a.y) - (to.y - from.y) * (b.x - a.x);
    double t = ((a.x - from.x) * (b.y - a.y) - (a.y - from.y) * (b.x - a.x)) / cross;
    double u = ((a.x - from.x) * (to.y - from.y) - (a.y - from.y) * (to.x - from.x)) / cross;
    return t >= 0 && t <= 1 && u >= 0 && u <= 1 ? t : INFINITY;
}

static inline bool ring_holds(const spot *corners, int count, spot p)
{
    bool inside = false;
    for (int i = 0; i < count; i++) {
        spot a = corners[i];
        spot b = corners[(i + 1) % count];
        inside ^= (a.y <= p.y) != (b.y <= p.y) && a.x + (b.x - a.x) * (p.y - a.y) / (b.y - a.y) <= p.x;
    }
    return inside;
}

static inline double model_height(const site *s, spot p)
{
    double height = 0;
    for (const slab *w = s->slabs; w < s->slabs + s->slab_count; w++) {
        height = !w->open && w->height > height && ring_holds(w->corners, w->count, p) ? w->height : height;
    }
    return height;
}

/// To the nearest side of a polygon at least `height` high, seams included.
static inline double model_distance(const site *s, spot p, double height)
{
    double least = INFINITY;
    for (const slab *w = s->slabs; w < s->slabs + s->slab_count; w++) {
        for (int i = 0; w->height >= height && i < w->count - w->open; i++) {
            least = fmin(least, line_distance(w->corners[i], w->corners[(i + 1) % w->count], p));
        }
    }
    return least;
}

static inline double model_room(const site *s, spot p, double height)
{
    return model_height(s, p) >= fmax(height, 1e-9) ? 0 : model_distance(s, p, height);
}

static inline double model_hit(const site *s, spot from, spot to, double height)
{
    double first = INFINITY;
    for (const slab *w = s->slabs; w < s->slabs + s->slab_count; w++) {
        for (int i = 0; w->height >= height && i < w->count - w->open; i++) {
            first = fmin(first, line_hit(w->corners[i], w->corners[(i + 1) % w->count], from, to));
        }
    }
    return first;
}

/// Whether a line passes so near a corner that rounding decides what it meets.
static inline bool model_grazes(const site *s, spot from, spot to)
{
    for (const slab *w = s->slabs; w < s->slabs + s->slab_count; w++) {
        for (int i = 0; i < w->count; i++) {
            if (line_distance(from, to, w->corners[i]) < 0.01) {
                return true;
            }
        }
    }
    return false;
}

static inline const tl_polygon *site_shape(site *s, const spot *corners, int count, bool open)
{
    s->shapes[s->shapes_used] = (tl_polygon){&s->points[s->points_used], (uint32_t)count, open};
    for (int i = 0; i < count; i++) {
        s->points[s->points_used++] = (tl_vec){to_fix(corners[i].x), to_fix(corners[i].y)};
    }
    return &s->shapes[s->shapes_used++];
}

/// Adds a wall of one shape, turned about `at`.
static inline tl_wall site_add_wall(site *s, slab wall, spot at, double degrees, double face)
{
    tl_solid solid = {wall.height == ENDLESS ? 0 : to_fix(wall.height), to_fix(face),
                      site_shape(s, wall.corners, wall.count, wall.open), 1, false};
    tl_wall added = tl_wall_add(
        s->world,
        &(tl_wall_desc){.position = site_point(s, at), .rotation = to_fix(degrees), .solid = solid});
    assert_int_not_equal(added.id, 0);
    for (int i = 0; i < wall.count; i++) {
        spot p = turned(wall.corners[i], degrees);
        wall.corners[i] = (spot){at.x + p.x, at.y + p.y};
    }
    s->slabs[s->slab_count++] = wall;
    return added;
}

static inline slab box_slab(double left, double top, double right, double bottom)
{
    return (slab){{{left, top}, {right, top}, {right, bottom}, {left, bottom}}, 4, false, ENDLESS};
}

static inline slab whole_cell(const tl_layer_desc *layer, int column, int row)
{
    const tl_grid *grid = &layer->grid;
    tl_rect box = tl_grid_cell_box(layer, column, row);
    if (grid->orientation == TL_ORTHOGONAL) {
        return box_slab(box.left, box.top, box.right, box.bottom);
    }
    double w = box.right - box.left;
    double h = box.bottom - box.top;
    spot at = {box.left, box.top};
    int side = grid->orientation == TL_HEXAGONAL ? grid->hex_side : 0;
    bool columns = grid->stagger_x && grid->orientation != TL_ISOMETRIC;
    double along = columns ? h : w;
    double tip = floor(((columns ? w : h) - side) / 2);
    if (grid->orientation == TL_ISOMETRIC) {
        tl_lattice lattice = tl_grid_lattice(layer);
        at = (spot){((column - row + layer->rows - 1) * w + lattice.u.start) / 2,
                    ((column + row) * h + lattice.v.start) / 2};
        tip = h / 2;
    }
    slab cell = {.corners = {{along / 2, 0},
                             {along, tip},
                             {along, tip + side},
                             {along / 2, 2 * tip + side},
                             {0, tip + side},
                             {0, tip}},
                 .count = 6};
    for (int i = 0; i < 6; i++) {
        spot p = cell.corners[i];
        cell.corners[i] = (spot){at.x + (columns ? p.y : p.x), at.y + (columns ? p.x : p.y)};
    }
    return cell;
}

static inline spot place_art_point(const tl_layer_desc *layer, uint32_t cell, tl_rect box, spot p)
{
    const tl_tile *tile = &layer->tiles[(cell & TL_CELL_TILE) - 1];
    spot own = {tile->width ? tile->width : layer->grid.cell_width,
                tile->height ? tile->height : layer->grid.cell_height};
    spot size = {tile->draw_width ? tile->draw_width : own.x, tile->draw_height ? tile->draw_height : own.y};
    spot offset = {tile->offset_x * size.x / own.x, tile->offset_y * size.y / own.y};
    p = (spot){p.x * size.x / own.x, p.y * size.y / own.y};
    bool hexagonal = layer->grid.orientation == TL_HEXAGONAL;
    if (cell & TL_CELL_FLIP_DIAGONAL && !hexagonal) {
        p = (spot){p.y, p.x};
        size = (spot){size.y, size.x};
    }
    p = (spot){cell & TL_CELL_FLIP_X ? size.x - p.x : p.x, cell & TL_CELL_FLIP_Y ? size.y - p.y : p.y};
    if (hexagonal) {
        p = turned((spot){p.x - size.x / 2, p.y - size.y / 2},
                   (cell & TL_CELL_FLIP_DIAGONAL ? 60 : 0) + (cell & TL_CELL_TURN_120 ? 120 : 0));
        p = (spot){p.x + size.x / 2, p.y + size.y / 2};
    }
    return (spot){box.left + offset.x + p.x, box.bottom - size.y + offset.y + p.y};
}

static inline void model_cell(site *s, const tl_layer_desc *layer, int column, int row, spot at)
{
    uint32_t cell = layer->cells[row * layer->columns + column];
    const tl_solid *solid = cell ? layer->tiles[(cell & TL_CELL_TILE) - 1].solid : NULL;
    solid = cell && !solid ? layer->solid : solid;
    for (uint32_t i = 0; solid && (i == 0 || i < solid->shape_count); i++) {
        slab wall = whole_cell(layer, column, row);
        if (solid->shape_count) {
            wall = (slab){.count = (int)solid->shapes[i].count, .open = solid->shapes[i].open};
            for (int j = 0; j < wall.count; j++) {
                wall.corners[j] = place_art_point(layer, cell, tl_grid_cell_box(layer, column, row),
                                                  vec_spot(solid->shapes[i].points[j]));
            }
        }
        for (int j = 0; j < wall.count; j++) {
            wall.corners[j] = (spot){wall.corners[j].x + at.x, wall.corners[j].y + at.y};
        }
        wall.height = height_of(solid->height);
        s->slabs[s->slab_count++] = wall;
    }
}

enum {
    FLOOR = 1,
    TALL,
    LOW,      // 8 high
    FULL_BOX, // the first with shapes
    HALVES,
    WEDGE,
    FENCE,
    STATUE, // scaled, shifted and larger than its cell
    LAST_TILE = STATUE,
};

static inline void site_make_tiles(site *s, double w, double h, double face)
{
    const slab whole = box_slab(0, 0, w, h);
    const slab halves[] = {box_slab(0, 0, w / 2, h), box_slab(w, h / 4, w / 2, h * 3 / 4)};
    const tl_polygon *pair = site_shape(s, halves[0].corners, 4, false);
    site_shape(s, halves[1].corners, 4, false);
    const spot wedge[] = {{0, 0}, {0, h}, {w, h}};
    const spot statue[] = {{1, 1}, {9, 2}, {4, 5}, {8, 13}, {-1, 11}};
    const tl_solid solids[] = {
        {0, to_fix(face), NULL, 0, false},
        {TL_FIX(8), to_fix(face / 2), NULL, 0, false},
        {0, to_fix(face), site_shape(s, whole.corners, 4, false), 1, false},
        {0, to_fix(face), pair, 2, false},
        {0, to_fix(face), site_shape(s, wedge, 3, false), 1, false},
        {0, 0, site_shape(s, wedge, 3, true), 1, false},
        {TL_FIX(40), 0, site_shape(s, statue, 5, false), 1, false},
    };
    s->tiles[STATUE - 1] = (tl_tile){
        .width = 10, .height = 12, .draw_width = 15, .draw_height = 24, .offset_x = 2, .offset_y = -3};
    for (int tile = TALL; tile <= LAST_TILE; tile++) {
        s->solids[tile - TALL] = solids[tile - TALL];
        s->tiles[tile - 1].solid = &s->solids[tile - TALL];
    }
}

/// Adds a layer of the site's tiles, whose cells are the next unused ones.
static inline void site_add_layer(site *s, tl_layer_desc layer, spot at)
{
    layer.position = site_point(s, at);
    layer.cells = &s->cells[s->cells_used];
    layer.tiles = s->tiles;
    layer.tile_count = LAST_TILE;
    s->cells_used += layer.columns * layer.rows;
    assert_int_not_equal(tl_layer_add(s->world, &layer).id, 0);
    at = (spot){floor(at.x + 0.5), floor(at.y + 0.5)};
    for (int i = 0; i < layer.columns * layer.rows; i++) {
        model_cell(s, &layer, i % layer.columns, i / layer.columns, at);
        tl_rect box = tl_grid_cell_box(&layer, i % layer.columns, i / layer.columns);
        s->size = (spot){fmax(s->size.x, at.x + box.right), fmax(s->size.y, at.y + box.bottom)};
    }
}

/// Adds 16-pixel cells from rows of text that each end in '|': '.' floor, '#' tall, 'o' low, 'B' a full box,
/// 'H' halves, 'W' a wedge and 'F' a fence.
static inline void site_add_text(site *s, const char *text, spot at)
{
    const char *const keys = ".#oBHWF";
    tl_layer_desc layer = {.grid = {.cell_width = 16, .cell_height = 16}, .columns = (int)strcspn(text, "|")};
    for (uint32_t *cell = &s->cells[s->cells_used]; *text; text++) {
        if (*text == '|') {
            layer.rows++;
        } else {
            *cell++ = (uint32_t)(strchr(keys, *text) - keys) + 1;
        }
    }
    site_add_layer(s, layer, at);
}

static inline site *site_from_text(const char *text, double face)
{
    site *s = site_create(tl_px(0, 0));
    site_make_tiles(s, 16, 16, face);
    site_add_text(s, text, (spot){0, 0});
    return s;
}

/// Near the site's walls. One in three is on a lattice of half pixels, where things line up exactly.
static inline spot roll_spot(dice *d, const site *s)
{
    double steps = roll(d) % 3 ? 65536 : 2;
    double x = roll_real(d, -8, s->size.x + 8);
    double y = roll_real(d, -8, s->size.y + 8);
    return (spot){round(x * steps) / steps, round(y * steps) / steps};
}

static inline void roll_loose_walls(dice *d, site *s, double face)
{
    const slab kinds[] = {
        box_slab(-14, -3, 14, 3),
        {{{0, 0}, {0, 20}, {18, 20}, {18, 14}, {6, 12}, {6, 0}}, 6, false, 20},
        {{{-20, 0}, {0, 0}, {9, 0}, {14, 17}}, 4, true, ENDLESS},
    };
    for (int i = roll_int(d, 0, 5); i > 0; i--) {
        slab kind = kinds[roll(d) % 3];
        double degrees = roll(d) % 2 ? 90 * roll_int(d, -2, 2) : roll_int(d, -400, 400);
        site_add_wall(s, kind, roll_spot(d, s), degrees, face);
    }
}

/// One or two layers on a random grid, of tiles up to `last_tile`. Every second site is a billion pixels out.
/// Without `overlaps`, there are no loose walls, and walls only touch.
static inline site *roll_site(dice *d, int last_tile, bool overlaps, double face)
{
    site *s = site_create(roll(d) % 2 ? tl_px(0, 0) : tl_px(999990000, -999990000));
    tl_layer_desc layer = roll_grid(d);
    layer.grid.cell_width += 6;
    layer.grid.cell_height += 6;
    bool square = layer.grid.orientation == TL_ORTHOGONAL;
    last_tile = overlaps || square || last_tile < LOW ? last_tile : LOW;
    site_make_tiles(s, layer.grid.cell_width, layer.grid.cell_height, face);
    uint32_t flips = overlaps ? ~TL_CELL_TILE : TL_CELL_FLIP_X | TL_CELL_FLIP_Y;
    int count = layer.columns * layer.rows;
    int layers = roll_int(d, 1, 2);
    int density = roll_int(d, 15, 70);
    for (int i = 0; i < count; i++) {
        for (int n = overlaps ? layers : 1; n > 0; n--) {
            uint32_t tile = (uint32_t)(roll(d) % 2 ? TALL : roll_int(d, FLOOR, last_tile));
            tile |= roll(d) & flips;
            s->cells[roll_int(d, 0, layers - 1) * count + i] = roll_int(d, 0, 99) < density ? tile : 0;
        }
    }
    for (int i = 0; i < layers; i++) {
        site_add_layer(s, layer,
                       i && overlaps && roll(d) % 2 ? (spot){layer.grid.cell_width, 0.7} : (spot){0});
    }
    if (overlaps) {
        roll_loose_walls(d, s, face);
    }
    return s;
}

#endif
