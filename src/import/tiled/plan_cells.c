// Plans the cells that are more than art in a layer: lights, and tiles that are lifted out as sprites,
// because they cast shadows or take light in their own way.
//
// Sprites are drawn after their layer. So that the picture stays the same, a later tile that may overlap a
// lifted one is lifted too.
#include <math.h>

#include "base/arith.h"
#include "import/tiled/plan.h"
#include "import/tiled/tiles.h"

enum {
    COVERED = 1,
    COVERED_BY_OVERHANG = 2,
    WIDEST_IN_BINS = 64,
    MOST_FOLLOWERS = 200000,
};

typedef struct cell_walk {
    tl_tmx_plan *plan;
    const tl_tmx_layer *layer;
    const tl_layer_desc *desc;
    tl_map_tile_layer *kept;
    tl_xy corner; ///< of the box around all the cells
    /// What lifted art covers, in squares of a cell's size. Squares share bins, which only lifts a few more.
    uint8_t *bins;
    size_t bin_count, bins_across;
    uint32_t followers;
} cell_walk;

static tl_tmx_class class_in_layer(const tl_tmx_layer *layer, const tl_tmx_tile *tile)
{
    return tile->tile_class & ~(uint32_t)TL_CLASS_ART ? tile->tile_class : layer->content_class;
}

static bool needs_sprite(const tl_tmx_layer *layer, const tl_tmx_tile *tile)
{
    return class_in_layer(layer, tile) == TL_CLASS_CASTER || tile->own_paint;
}

static tl_tmx_box cell_box(const cell_walk *walk, int32_t column, int32_t row)
{
    const tl_grid *grid = &walk->desc->grid;
    tl_tmx_box box = tl_tmx_cells_box(grid, walk->desc->rows, (tl_rect){column, row, column + 1, row + 1});
    if (grid->orientation == TL_STAGGERED || grid->orientation == TL_HEXAGONAL) {
        box.width = grid->cell_width & ~1;
        box.height = grid->cell_height & ~1;
        bool shifted = ((grid->stagger_x ? column : row) & 1) != grid->stagger_even;
        box.left += shifted && !grid->stagger_x ? box.width / 2 : 0;
        box.top += shifted && grid->stagger_x ? box.height / 2 : 0;
    }
    box.left += walk->corner.x;
    box.top += walk->corner.y;
    return box;
}

static tl_tmx_spot cell_spot(const cell_walk *walk, tl_tmx_box box, const tl_tile *art, uint32_t cell)
{
    tl_tmx_spot spot = {.size = art->image ? tl_tmx_drawn_size(art) : (tl_xy){box.width, box.height}};
    spot.center = (tl_xy){box.left + spot.size.x / 2, box.top + box.height - spot.size.y / 2};
    if (art->image) {
        spot.center.x += art->offset_x * spot.size.x / art->width;
        spot.center.y += art->offset_y * spot.size.y / art->height;
    }
    tl_tmx_spot_flip(&spot, cell, walk->desc->grid.orientation == TL_HEXAGONAL);
    return spot;
}

// Returns the marks that were under `art`, and adds `mark` there.
static uint8_t touch_bins(const cell_walk *walk, tl_tmx_box art, uint8_t mark)
{
    const tl_grid *grid = &walk->desc->grid;
    int64_t left = (int64_t)floor((art.left - walk->corner.x + 0.25) / grid->cell_width);
    int64_t top = (int64_t)floor((art.top - walk->corner.y + 0.25) / grid->cell_height);
    int64_t right = (int64_t)ceil((art.left + art.width - walk->corner.x - 0.25) / grid->cell_width);
    int64_t bottom = (int64_t)ceil((art.top + art.height - walk->corner.y - 0.25) / grid->cell_height);
    uint8_t found = 0;
    for (int64_t y = tl_max64(top, bottom - WIDEST_IN_BINS); y < bottom; y++) {
        for (int64_t x = left; x < tl_min64(right, left + WIDEST_IN_BINS); x++) {
            uint8_t *bin = &walk->bins[((size_t)y * walk->bins_across + (size_t)x) & (walk->bin_count - 1)];
            found |= *bin;
            *bin |= mark;
        }
    }
    return found;
}

// Two tiles that each stay inside their cell are taken not to overlap.
static bool decide_lift(cell_walk *walk, tl_tmx_box box, const tl_tmx_spot *spot, bool needed)
{
    tl_tmx_box art = tl_tmx_spot_box(spot);
    bool overhangs = art.left < box.left - 0.25 || art.left + art.width > box.left + box.width + 0.25 ||
                     art.top < box.top - 0.25 || art.top + art.height > box.top + box.height + 0.25;
    if (!needed) {
        if (walk->followers == MOST_FOLLOWERS ||
            !(touch_bins(walk, art, 0) & (overhangs ? COVERED : COVERED_BY_OVERHANG))) {
            return false;
        }
        walk->followers++;
    }
    touch_bins(walk, art, overhangs ? COVERED | COVERED_BY_OVERHANG : COVERED);
    return true;
}

static tl_map_cell_extras *add_extras(cell_walk *walk, uint32_t index)
{
    tl_map_cell_extras *extras = TL_KEPT(walk->plan->load, tl_map_cell_extras, 1);
    if (extras) {
        *extras = (tl_map_cell_extras){.index = index, .next = walk->kept->extras};
        walk->kept->extras = extras;
    }
    return extras;
}

static void visit(cell_walk *walk, int32_t column, int32_t row)
{
    tl_tmx_plan *plan = walk->plan;
    uint32_t index = (uint32_t)row * (uint32_t)walk->desc->columns + (uint32_t)column;
    uint32_t cell = walk->kept->cells[index];
    tl_tmx_tile *tile = cell ? plan->tmx->tiles[(cell & TL_CELL_TILE) - 1] : NULL;
    if (!tile || (!walk->bins && tile->tile_class != TL_CLASS_LIGHT)) {
        return;
    }
    tl_tmx_box box = cell_box(walk, column, row);
    tl_tmx_spot spot = cell_spot(walk, box, tile->art, cell);
    bool lifted = walk->bins && decide_lift(walk, box, &spot, needs_sprite(walk->layer, tile));
    tl_map_cell_extras *extras =
        lifted || tile->tile_class == TL_CLASS_LIGHT ? add_extras(walk, index) : NULL;
    if (!extras) {
        return;
    }
    plan->load->subject = tl_tmx_tile_subject(tile);
    tl_tmx_thing thing = {
        .place = (tile->node ? tile->node : walk->layer->node)->place,
        .thing_class = tile->tile_class == TL_CLASS_PLAYER ? TL_CLASS_ART : tile->tile_class,
        .layer = walk->layer,
        .tile = tile,
        .spot = spot,
        .paint = walk->desc->paint,
        .upright = walk->layer->upright && class_in_layer(walk->layer, tile) == TL_CLASS_CASTER};
    tl_tmx_settle_thing(plan->load, &thing, (tl_tmx_heritage){{tile->properties}});
    if (tile->tile_class == TL_CLASS_LIGHT) {
        tl_tmx_plan_light(plan, &thing, &extras->light);
    }
    tl_sprite_desc *sprite = lifted ? tl_tmx_plan_sprite(plan, &thing, &extras->sprite, NULL) : NULL;
    if (sprite) {
        sprite->rank = (int32_t)plan->counts[TL_PART_SPRITE];
        // A wall must stay in the layer to block light, and is drawn there too, under its sprite.
        walk->kept->cells[index] =
            tile->art->solid || (walk->desc->solid && thing.thing_class != TL_CLASS_CASTER) ? cell : 0;
    }
}

static void visit_diagonals(cell_walk *walk)
{
    int32_t columns = walk->desc->columns;
    int32_t rows = walk->desc->rows;
    for (int32_t sum = 0; sum < columns + rows - 1 && tl_load_ok(walk->plan->load); sum++) {
        for (int32_t column = tl_max(0, sum - rows + 1); column <= tl_min(sum, columns - 1); column++) {
            visit(walk, column, sum - column);
        }
    }
}

static void visit_rows(cell_walk *walk)
{
    const tl_layer_desc *desc = walk->desc;
    const tl_grid *grid = &desc->grid;
    int32_t passes = grid->stagger_x ? 2 : 1; // the higher columns of a row come first
    for (int32_t i = 0; i < desc->rows && tl_load_ok(walk->plan->load); i++) {
        for (int32_t pass = 0; pass < passes; pass++) {
            for (int32_t j = grid->stagger_x ? pass ^ grid->stagger_even : 0; j < desc->columns;
                 j += passes) {
                visit(walk, grid->right_to_left ? desc->columns - 1 - j : j,
                      grid->bottom_to_top ? desc->rows - 1 - i : i);
            }
        }
    }
}

void tl_tmx_plan_cells(tl_tmx_plan *plan, const tl_tmx_layer *layer, const tl_layer_desc *desc,
                       tl_map_tile_layer *kept)
{
    size_t count = (size_t)desc->columns * (size_t)desc->rows;
    bool lifts = false;
    bool lights = false;
    for (size_t i = 0; i < count; i++) {
        const tl_tmx_tile *tile =
            desc->cells[i] ? plan->tmx->tiles[(desc->cells[i] & TL_CELL_TILE) - 1] : NULL;
        lifts |= tile && needs_sprite(layer, tile);
        lights |= tile && tile->tile_class == TL_CLASS_LIGHT;
    }
    if (!lifts && !lights) {
        return;
    }
    cell_walk walk = {.plan = plan,
                      .layer = layer,
                      .desc = desc,
                      .kept = kept,
                      .corner = {(double)desc->position.x / 65536, (double)desc->position.y / 65536},
                      .bin_count = (size_t)1 << tl_bit_length(4 * count),
                      .bins_across = (size_t)desc->columns + WIDEST_IN_BINS};
    walk.bins = lifts ? TL_SCRATCH(plan->load, uint8_t, walk.bin_count) : NULL;
    if (desc->grid.orientation == TL_ISOMETRIC) {
        visit_diagonals(&walk);
    } else {
        visit_rows(&walk);
    }
}
