// Which layers hold walls in an area. Layers often share their tiles, so that any of them could.
#ifndef TL_WALL_SURVEY_H
#define TL_WALL_SURVEY_H

#include "base/arena.h"
#include "base/geometry.h"
#include "world/world.h"

/// The layers of a world, each looked through at most once for one area.
typedef struct tl_survey {
    const tl_world *world;
    tl_rect area;
    tl_layer_findings found;
    uint32_t done; ///< the layers whose findings are complete
} tl_survey;

tl_survey tl_survey_begin(const tl_world *world, tl_rect area);

/// How many pixels a layer's walls near the area stick out of their cells' boxes, or -1 if it has none there.
int32_t tl_survey_reach(tl_survey *survey, uint32_t id);

/// A world that gives the same walls as `world`, and gives them faster near `area`, for as long as no cell
/// changes. It is `world` itself, or a copy at the arena's high end.
const tl_world *tl_survey_ahead(const tl_world *world, tl_rect area, tl_arena *arena);

/// Columns and rows of a layer that include every cell whose box is within `reach` of `area`.
tl_rect tl_layer_cells_near(const tl_layer_desc *desc, tl_rect area, int32_t reach);

/// Walls take a layer's position to the nearest pixel.
static inline tl_vec tl_layer_pixel(const tl_layer_desc *desc)
{
    return (tl_vec){(int32_t)tl_round_shift(desc->position.x, 16),
                    (int32_t)tl_round_shift(desc->position.y, 16)};
}

/// The cell at an index that is inside the layer.
static inline uint32_t tl_layer_cell(const tl_layer_desc *desc, size_t index)
{
    return desc->cells ? desc->cells[index] : desc->byte_cells[index];
}

/// The wall that a cell's value stands for, or NULL.
static inline const tl_solid *tl_cell_solid(const tl_layer_desc *desc, uint32_t cell)
{
    const uint32_t tile = (cell & TL_CELL_TILE) - 1;
    if (tile >= desc->tile_count) {
        return NULL;
    }
    return desc->tiles[tile].solid ? desc->tiles[tile].solid : desc->solid;
}

#endif
