// Which layers hold walls in an area. Layers often share their tiles, so that any of them could.
#include "wall/survey.h"

#include "world/grid.h"

typedef enum holding {
    NO_WALLS,
    WHOLE_CELLS,
    SHAPES
} holding;

tl_rect tl_layer_cells_near(const tl_layer_desc *desc, tl_rect area, int32_t reach)
{
    const tl_vec at = tl_layer_pixel(desc);
    const tl_rect own = {
        tl_saturate((int64_t)area.left - at.x - reach), tl_saturate((int64_t)area.top - at.y - reach),
        tl_saturate((int64_t)area.right - at.x + reach), tl_saturate((int64_t)area.bottom - at.y + reach)};
    return tl_grid_cells_in(desc, own);
}

// The most that some cells hold, or `enough` as soon as that is found.
static holding look_through(const tl_layer_desc *desc, tl_rect cells, holding enough)
{
    holding most = NO_WALLS;
    for (int32_t row = cells.top; row < cells.bottom; row++) {
        const size_t first = (size_t)row * (size_t)desc->columns;
        for (size_t i = first + (size_t)cells.left; i < first + (size_t)cells.right; i++) {
            const tl_solid *solid = tl_cell_solid(desc, tl_layer_cell(desc, i));
            if (solid && (solid->shape_count || enough == WHOLE_CELLS)) {
                return enough;
            }
            most = solid ? WHOLE_CELLS : most;
        }
    }
    return most;
}

// A slanted cell can be half a pixel off its box, and a hexagon whose sides are too long outgrows it.
static int32_t cell_reach(const tl_grid *grid)
{
    int32_t size = grid->stagger_x ? grid->cell_width : grid->cell_height;
    int32_t excess = grid->orientation == TL_HEXAGONAL ? tl_max(grid->hex_side - size + 1, 0) : 0;
    return excess + (grid->orientation != TL_ORTHOGONAL);
}

// Layers past the 32nd have no bit, so they are looked through each time.
static uint32_t bit_of(const tl_world *world, uint32_t id)
{
    const uint32_t slot = (id & world->layers.number_mask) - 1;
    return slot < 32 ? (uint32_t)1 << slot : 0;
}

tl_survey tl_survey_begin(const tl_world *world, tl_rect area)
{
    const tl_rect known = world->surveyed;
    const bool inside = area.left >= known.left && area.top >= known.top && area.right <= known.right &&
                        area.bottom <= known.bottom;
    return (tl_survey){world, area, inside ? world->findings : (tl_layer_findings){0}, 0};
}

int32_t tl_survey_reach(tl_survey *survey, uint32_t id)
{
    const uint32_t bit = bit_of(survey->world, id);
    const tl_layer_record *record =
        survey->found.no_walls & bit ? NULL : tl_pool_get(&survey->world->layers, id);
    if (!record || !record->has_walls) {
        return -1;
    }
    const tl_layer_desc *desc = &record->desc;
    const int32_t reach = cell_reach(&desc->grid);
    const bool may_stick_out = record->wall_reach > reach && !(survey->found.no_shapes & bit);
    if (survey->done & bit) {
        return may_stick_out ? record->wall_reach : reach;
    }
    survey->done |= bit;
    const holding around =
        may_stick_out
            ? look_through(desc, tl_layer_cells_near(desc, survey->area, record->wall_reach), SHAPES)
            : WHOLE_CELLS;
    if (around == SHAPES) {
        return record->wall_reach;
    }
    survey->found.no_shapes |= bit;
    if (around && look_through(desc, tl_layer_cells_near(desc, survey->area, reach), WHOLE_CELLS)) {
        return reach;
    }
    survey->found.no_walls |= bit;
    return -1;
}

// With one layer of walls that keep to their cells, there is nothing to learn.
static bool is_worth_a_survey(const tl_world *world)
{
    uint32_t doubts = 0;
    for (uint32_t id = tl_pool_next(&world->layers, 0); id; id = tl_pool_next(&world->layers, id)) {
        const tl_layer_record *record = tl_pool_get(&world->layers, id);
        doubts += (uint32_t)record->has_walls + (record->wall_reach > 0);
    }
    return doubts > 1;
}

const tl_world *tl_survey_ahead(const tl_world *world, tl_rect area, tl_arena *arena)
{
    tl_world *copy = is_worth_a_survey(world) ? TL_PUSH_HIGH(arena, tl_world, 1) : NULL;
    if (!copy) {
        return world;
    }
    tl_survey survey = tl_survey_begin(world, area);
    for (uint32_t id = tl_pool_next(&world->layers, 0); id; id = tl_pool_next(&world->layers, id)) {
        tl_survey_reach(&survey, id);
    }
    *copy = *world;
    copy->surveyed = area;
    copy->findings = survey.found;
    return copy;
}
