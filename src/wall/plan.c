// A floor plan: the layers with walls that lie on one grid, read as one.
#include "wall/plan.h"

#include <string.h>

#include "frame/image.h"
#include "wall/survey.h"
#include "world/grid.h"

static tl_plan_layer lone_layer(const tl_layer_desc *desc)
{
    return (tl_plan_layer){.desc = desc, .position = tl_layer_pixel(desc)};
}

tl_rect tl_plan_cells_in(const tl_plan *plan, tl_rect area)
{
    tl_rect all = {0};
    for (uint32_t i = 0; i < plan->layer_count; i++) {
        const tl_plan_layer *layer = &plan->layers[i];
        tl_rect cells = tl_layer_cells_near(layer->desc, area, plan->reach);
        if (!tl_rect_is_empty(cells)) {
            cells = tl_rect_shift(cells, layer->first.column, layer->first.row);
            all = tl_rect_is_empty(all) ? cells : tl_rect_union(all, cells);
        }
    }
    return all;
}

// The corners of a staggered or hexagonal cell, from the distances between cells, so that neighbours meet
// however their sizes were rounded.
static void shape_staggered_cell(tl_plan *plan, const tl_layer_desc *desc)
{
    tl_lattice lattice = tl_grid_lattice(desc);
    bool columns = desc->grid.stagger_x;
    tl_fix width = (columns ? lattice.v.size : lattice.u.size) * TL_ONE;
    tl_fix pitch = (columns ? lattice.u.pitch : lattice.v.pitch) * TL_HALF;
    tl_fix side =
        tl_grid_orientation(&desc->grid) == TL_HEXAGONAL ? tl_min(TL_FIX(desc->grid.hex_side), pitch) : 0;
    tl_fix tip = pitch - side;
    const tl_vec hexagon[] = {{width / 2, 0},           {width, tip}, {width, pitch},
                              {width / 2, pitch + tip}, {0, pitch},   {0, tip}};
    for (uint32_t i = 0; i < 6; i++) {
        if (side || i % 3 != 2) {
            // Exchanging x and y mirrors the cell, so the corners are then taken backward.
            tl_vec mirrored = hexagon[(6 - i) % 6];
            plan->corners[plan->corner_count++] = columns ? (tl_vec){mirrored.y, mirrored.x} : hexagon[i];
        }
    }
}

static void shape_cell(tl_plan *plan)
{
    const tl_layer_desc *desc = plan->layers[0].desc;
    tl_fix width = TL_FIX(desc->grid.cell_width);
    tl_fix height = TL_FIX(desc->grid.cell_height);
    if (tl_grid_orientation(&desc->grid) > TL_ISOMETRIC) {
        shape_staggered_cell(plan, desc);
        return;
    }
    const tl_vec rectangle[] = {{0, 0}, {width, 0}, {width, height}, {0, height}};
    const tl_vec diamond[] = {{width / 2, 0}, {width, height / 2}, {width / 2, height}, {0, height / 2}};
    for (; plan->corner_count < 4; plan->corner_count++) {
        plan->corners[plan->corner_count] =
            (tl_grid_orientation(&desc->grid) == TL_ORTHOGONAL ? rectangle : diamond)[plan->corner_count];
    }
}

static const tl_layer_desc *layer_of(const tl_world *world, uint32_t id)
{
    return &((const tl_layer_record *)tl_pool_get(&world->layers, id))->desc;
}

// Whether the cells of two layers coincide. If so, it says where `layer` lies in the cells of `first`.
static bool align(const tl_plan_layer *first, tl_plan_layer *layer)
{
    const tl_grid *a = &first->desc->grid;
    const tl_grid *b = &layer->desc->grid;
    if (a->orientation != b->orientation || a->cell_width != b->cell_width ||
        a->cell_height != b->cell_height) {
        return false;
    }
    tl_vec shift = tl_vec_sub(layer->position, first->position);
    if (a->orientation == TL_ORTHOGONAL) {
        layer->first = (tl_cell_place){shift.x / a->cell_width, shift.y / a->cell_height};
        return shift.x % a->cell_width == 0 && shift.y % a->cell_height == 0;
    }
    return !shift.x && !shift.y && a->hex_side == b->hex_side && a->stagger_x == b->stagger_x &&
           a->stagger_even == b->stagger_even && first->desc->columns == layer->desc->columns &&
           first->desc->rows == layer->desc->rows;
}

bool tl_plans_share_grid(const tl_plan *a, const tl_plan *b)
{
    tl_plan_layer layer = b->layers[0];
    return align(&a->layers[0], &layer);
}

bool tl_plan_has_rivals(const tl_world *world, const tl_plan *plan)
{
    for (uint32_t id = tl_pool_next(&world->layers, 0); id; id = tl_pool_next(&world->layers, id)) {
        const tl_layer_record *record = tl_pool_get(&world->layers, id);
        tl_plan_layer layer = lone_layer(&record->desc);
        if (record->has_walls && !align(&plan->layers[0], &layer)) {
            return true;
        }
    }
    return false;
}

// The layers on one grid are taken TL_PLAN_LAYERS at a time. False if this one is in an earlier one's plan.
static bool gather_plan(tl_survey *survey, uint32_t first_id, tl_plan *plan)
{
    const tl_world *world = survey->world;
    uint32_t earlier = 0;
    bool passed = false;
    for (uint32_t id = tl_pool_next(&world->layers, 0); id && plan->layer_count < TL_PLAN_LAYERS;
         id = tl_pool_next(&world->layers, id)) {
        if (id == first_id) {
            passed = true;
            continue;
        }
        const int32_t reach = tl_survey_reach(survey, id);
        if (reach < 0) {
            continue;
        }
        tl_plan_layer layer = lone_layer(layer_of(world, id));
        if (!align(&plan->layers[0], &layer)) {
            continue;
        }
        earlier += !passed;
        if (passed) {
            plan->layers[plan->layer_count++] = layer;
            plan->reach = tl_max(plan->reach, reach);
        }
    }
    return earlier % TL_PLAN_LAYERS == 0;
}

void tl_plans_visit(const tl_world *world, tl_rect area, tl_plan_visitor *visit, void *context)
{
    tl_survey survey = tl_survey_begin(world, area);
    for (uint32_t id = tl_pool_next(&world->layers, 0); id; id = tl_pool_next(&world->layers, id)) {
        const int32_t reach = tl_survey_reach(&survey, id);
        if (reach < 0) {
            continue;
        }
        tl_plan plan = {.layer_count = 1, .reach = reach};
        plan.layers[0] = lone_layer(layer_of(world, id));
        if (gather_plan(&survey, id, &plan)) {
            shape_cell(&plan);
            plan.cells = tl_plan_cells_in(&plan, area);
            visit(context, &plan);
        }
    }
}

// Whether a tile's shapes are just the rectangle of its cell, as collision shapes often are.
static bool shapes_fill_cell(const tl_layer_desc *desc, uint32_t cell, const tl_solid *solid)
{
    const tl_tile *tile = &desc->tiles[(cell & TL_CELL_TILE) - 1];
    const tl_polygon *shape = solid->shapes;
    int32_t width = desc->grid.cell_width;
    int32_t height = desc->grid.cell_height;
    if (solid->shape_count != 1 || shape->count != 4 || shape->open ||
        tl_grid_orientation(&desc->grid) != TL_ORTHOGONAL || tile->offset_x || tile->offset_y ||
        tile->draw_width || tile->draw_height || (cell & TL_CELL_FLIP_DIAGONAL && width != height) ||
        (tl_tile_width(tile) && tl_tile_width(tile) != width) ||
        (tl_tile_height(tile) && tl_tile_height(tile) != height)) {
        return false;
    }
    const tl_vec *p = shape->points;
    return tl_min(p[0].x, p[2].x) == 0 && tl_max(p[0].x, p[2].x) == TL_FIX(width) &&
           tl_min(p[0].y, p[2].y) == 0 && tl_max(p[0].y, p[2].y) == TL_FIX(height) &&
           ((p[1].x == p[0].x && p[1].y == p[2].y && p[3].x == p[2].x && p[3].y == p[0].y) ||
            (p[3].x == p[0].x && p[3].y == p[2].y && p[1].x == p[2].x && p[1].y == p[0].y));
}

static uint32_t layer_cell(const tl_plan_layer *layer, tl_cell_place place)
{
    return tl_grid_cell(layer->desc, place.column - layer->first.column, place.row - layer->first.row);
}

static void stack_on(tl_block *block, const tl_layer_desc *desc, uint32_t cell, const tl_solid *solid)
{
    tl_fix height = tl_solid_height(solid);
    if (TL_WITH_SHAPED_WALLS && solid->shape_count && !shapes_fill_cell(desc, cell, solid)) {
        block->shapes = true;
    } else if (height > block->height || (height == block->height && solid->face > block->face)) {
        block->height = height;
        block->face = solid->face & (INT32_MAX >> 2);
        block->raised = solid->raised;
    }
}

void tl_plan_read_row(const tl_plan *plan, tl_cell_place first, int32_t count, tl_block *blocks)
{
    memset(blocks, 0, (size_t)count * sizeof *blocks);
    for (const tl_plan_layer *layer = plan->layers; layer < plan->layers + plan->layer_count; layer++) {
        const tl_layer_desc *desc = layer->desc;
        tl_cell_place own = {first.column - layer->first.column, first.row - layer->first.row};
        const int32_t end =
            own.row >= 0 && own.row < desc->rows ? tl_min(count, desc->columns - own.column) : 0;
        for (int32_t i = tl_max(-own.column, 0); i < end; i++) {
            uint32_t cell =
                tl_layer_cell(desc, (size_t)own.row * (size_t)desc->columns + (size_t)(own.column + i));
            const tl_solid *solid = tl_cell_solid(desc, cell);
            if (solid) {
                stack_on(&blocks[i], desc, cell, solid);
            }
        }
    }
}

tl_point tl_plan_anchor(const tl_plan *plan, tl_cell_place place)
{
    const tl_layer_desc *desc = plan->layers[0].desc;
    tl_point corner = tl_px(plan->layers[0].position.x, plan->layers[0].position.y);
    tl_coord width = TL_COORD(desc->grid.cell_width);
    tl_coord height = TL_COORD(desc->grid.cell_height);
    if (tl_grid_orientation(&desc->grid) == TL_ORTHOGONAL) {
        return (tl_point){corner.x + place.column * width, corner.y + place.row * height};
    }
    if (tl_grid_orientation(&desc->grid) == TL_ISOMETRIC) {
        // Boxes are rounded to whole pixels, which would make straight walls zigzag.
        tl_lattice lattice = tl_grid_lattice(desc);
        int64_t u = (int64_t)place.column - place.row + desc->rows - 1;
        int64_t v = (int64_t)place.column + place.row;
        return (tl_point){corner.x + (u * lattice.u.pitch + lattice.u.start) * TL_HALF,
                          corner.y + (v * lattice.v.pitch + lattice.v.start) * TL_HALF};
    }
    tl_rect box = tl_grid_cell_box(desc, place.column, place.row);
    return (tl_point){corner.x + TL_COORD(box.left), corner.y + TL_COORD(box.top)};
}

tl_cell_place tl_plan_neighbour(const tl_plan *plan, tl_cell_place place, uint32_t side)
{
    // Steps between lines of cells, and half steps along them, across each side of a hexagon.
    static const int8_t lines[] = {-1, 0, 1, 1, 0, -1};
    static const int8_t halves[] = {1, 2, 1, -1, -2, -1};
    const tl_grid *grid = &plan->layers[0].desc->grid;
    if (tl_grid_orientation(grid) <= TL_ISOMETRIC) {
        return (tl_cell_place){place.column + (side == 1) - (side == 3),
                               place.row + (side == 2) - (side == 0)};
    }
    side += plan->corner_count == 4 ? (side + 1) / 2 : 0;
    side = grid->stagger_x ? 5 - side : side;
    int32_t line = grid->stagger_x ? place.column : place.row;
    int32_t along = grid->stagger_x ? place.row : place.column;
    along += (((line & 1) ^ grid->stagger_even) + halves[side]) >> 1;
    line += lines[side];
    return grid->stagger_x ? (tl_cell_place){line, along} : (tl_cell_place){along, line};
}

void tl_plan_shapes(const tl_plan *plan, tl_cell_place place, tl_footprint_visitor *visit, void *context)
{
    for (uint32_t i = 0; TL_WITH_SHAPED_WALLS && i < plan->layer_count; i++) {
        const tl_plan_layer *layer = &plan->layers[i];
        uint32_t cell = layer_cell(layer, place);
        const tl_solid *solid = tl_cell_solid(layer->desc, cell);
        if (solid && solid->shape_count && !shapes_fill_cell(layer->desc, cell, solid)) {
            tl_rect box = tl_grid_cell_box(layer->desc, place.column - layer->first.column,
                                           place.row - layer->first.row);
            tl_point corner = tl_px(layer->position.x + box.left, layer->position.y + box.bottom);
            tl_footprints_of_cell(layer->desc, cell, corner, visit, context);
        }
    }
}

void tl_plan_footprints(const tl_plan *plan, tl_rect cells, tl_footprint_visitor *visit, void *context)
{
    for (int32_t row = cells.top; row < cells.bottom; row++) {
        for (int32_t column = cells.left; column < cells.right; column++) {
            tl_cell_place place = {column, row};
            tl_block block = tl_plan_block(plan, place);
            if (block.height) {
                visit(context, &(tl_footprint){.shape = {plan->corners, plan->corner_count, false},
                                               .base = tl_plan_anchor(plan, place),
                                               .height = block.height,
                                               .face = block.face,
                                               .raised = block.raised});
            }
            if (block.shapes) {
                tl_plan_shapes(plan, place, visit, context);
            }
        }
    }
}
