// The ground that one piece of a wall stands on: a shape, scaled, flipped and turned into its place.
#include "wall/footprint.h"

#include "frame/image.h"

static tl_point ellipse_corner(const tl_footprint *footprint, uint32_t index)
{
    tl_vec unit = tl_vec_from_angle((tl_fix)((int64_t)TL_FIX(360) * index / footprint->shape.count));
    return (tl_point){tl_mul64(unit.x, footprint->radii.x), tl_mul64(unit.y, footprint->radii.y)};
}

tl_point tl_footprint_corner(const tl_footprint *footprint, uint32_t index)
{
    const tl_vec *points = footprint->shape.points;
    tl_point p = points ? (tl_point){points[index].x, points[index].y} : ellipse_corner(footprint, index);
    if (footprint->scaled) {
        p = (tl_point){p.x * footprint->drawn.x / footprint->own.x,
                       p.y * footprint->drawn.y / footprint->own.y};
    }
    p = (tl_point){p.x - footprint->pivot.x, p.y - footprint->pivot.y};
    if (footprint->flips) {
        p = footprint->flips & TL_FLIP_DIAGONAL ? (tl_point){p.y, p.x} : p;
        p.x = footprint->flips & TL_FLIP_X ? -p.x : p.x;
        p.y = footprint->flips & TL_FLIP_Y ? -p.y : p.y;
    }
    tl_vec turn = footprint->turn;
    if (turn.x || turn.y) {
        p = (tl_point){tl_round_shift(p.x * turn.x - p.y * turn.y, 16),
                       tl_round_shift(p.x * turn.y + p.y * turn.x, 16)};
    }
    return (tl_point){footprint->base.x + p.x, footprint->base.y + p.y};
}

tl_rect tl_footprint_bounds(const tl_footprint *footprint)
{
    tl_point low = {INT64_MAX, INT64_MAX};
    tl_point high = {INT64_MIN, INT64_MIN};
    if (!footprint->shape.points && !footprint->turn.x && !footprint->turn.y) {
        low = tl_point_add(footprint->base, tl_vec_negate(footprint->radii));
        high = tl_point_add(footprint->base, footprint->radii);
    } else {
        for (uint32_t i = 0; i < footprint->shape.count; i++) {
            tl_point p = tl_footprint_corner(footprint, i);
            low = (tl_point){tl_min64(low.x, p.x), tl_min64(low.y, p.y)};
            high = (tl_point){tl_max64(high.x, p.x), tl_max64(high.y, p.y)};
        }
    }
    const tl_vec spare = {TL_ONE / 256, TL_ONE / 256};
    return tl_span_pixels(tl_point_add(low, tl_vec_negate(spare)), tl_point_add(high, spare));
}

int tl_footprint_winding(const tl_footprint *footprint)
{
    const tl_polygon *shape = &footprint->shape;
    if (shape->open || !shape->points) {
        return !shape->open;
    }
    // Twice the area fits in 63 bits, though the sum may wrap on the way.
    uint64_t area = 0;
    for (uint32_t i = 0, before = shape->count - 1; i < shape->count; before = i++) {
        area += (uint64_t)tl_vec_cross(shape->points[before], shape->points[i]);
    }
    if (!area) {
        return 0;
    }
    unsigned flips = footprint->flips;
    unsigned mirrors = flips / TL_FLIP_DIAGONAL ^ flips / TL_FLIP_Y ^ flips / TL_FLIP_X;
    return (area >> 63 ^ mirrors) & 1 ? -1 : 1;
}

void tl_footprint_edges(const tl_footprint *footprint, tl_edge_visitor *visit, void *context)
{
    const tl_polygon *shape = &footprint->shape;
    int winding = tl_footprint_winding(footprint);
    tl_point from = tl_footprint_corner(footprint, shape->open ? 0 : shape->count - 1);
    for (uint32_t i = shape->open; i < shape->count; i++) {
        tl_point to = tl_footprint_corner(footprint, i);
        if (winding >= 0) {
            visit(context,
                  &(tl_edge){from, to, footprint->height, footprint->face, !winding, footprint->raised});
        }
        if (winding <= 0) {
            visit(context,
                  &(tl_edge){to, from, footprint->height, footprint->face, !winding, footprint->raised});
        }
        from = to;
    }
}

bool tl_footprint_holds(const tl_footprint *footprint, tl_point point)
{
    if (footprint->shape.open) {
        return false;
    }
    bool inside = false;
    tl_point from = tl_footprint_corner(footprint, footprint->shape.count - 1);
    for (uint32_t i = 0; i < footprint->shape.count; i++) {
        tl_point to = tl_footprint_corner(footprint, i);
        if ((from.y <= point.y) != (to.y <= point.y) && tl_line_x_at(from, to, point.y) <= point.x) {
            inside = !inside;
        }
        from = to;
    }
    return inside;
}

static void visit_shapes(tl_footprint *footprint, const tl_solid *solid, tl_footprint_visitor *visit,
                         void *context)
{
    for (uint32_t i = 0; i < solid->shape_count; i++) {
        footprint->shape = solid->shapes[i];
        footprint->part = i;
        visit(context, footprint);
    }
}

// As in Tiled, art flips and turns about its centre, and its offset grows with the size that it is drawn at.
static void place_in_cell(tl_footprint *footprint, const tl_tile *tile, uint32_t cell, bool hexagonal)
{
    footprint->flips = (uint8_t)(cell >> 28 & (TL_FLIP_X | TL_FLIP_Y | (hexagonal ? 0 : TL_FLIP_DIAGONAL)));
    int32_t degrees = (cell & TL_CELL_FLIP_DIAGONAL ? 60 : 0) + (cell & TL_CELL_TURN_120 ? 120 : 0);
    if (hexagonal && degrees) {
        footprint->turn = tl_vec_from_angle(TL_FIX(degrees));
    }
    tl_vec half = {footprint->drawn.x * TL_HALF, footprint->drawn.y * TL_HALF};
    bool swapped = footprint->flips & TL_FLIP_DIAGONAL;
    footprint->pivot = half;
    footprint->base.x += swapped ? half.y : half.x;
    footprint->base.y -= swapped ? half.x : half.y;
    if (tile->offset_x || tile->offset_y) {
        footprint->base.x += TL_COORD(tile->offset_x) * footprint->drawn.x / footprint->own.x;
        footprint->base.y += TL_COORD(tile->offset_y) * footprint->drawn.y / footprint->own.y;
    }
}

void tl_footprints_of_cell(const tl_layer_desc *layer, uint32_t cell, tl_point corner,
                           tl_footprint_visitor *visit, void *context)
{
    const tl_tile *tile = &layer->tiles[(cell & TL_CELL_TILE) - 1];
    const tl_solid *solid = tile->solid ? tile->solid : layer->solid;
    tl_vec own = {tl_tile_width(tile), tl_tile_height(tile)};
    own = (tl_vec){own.x ? own.x : layer->grid.cell_width, own.y ? own.y : layer->grid.cell_height};
    tl_vec drawn = {tile->draw_width ? tile->draw_width : own.x,
                    tile->draw_height ? tile->draw_height : own.y};
    tl_footprint footprint = {
        .scaled = own.x != drawn.x || own.y != drawn.y,
        .own = own,
        .drawn = drawn,
        .base = corner,
        .height = tl_solid_height(solid),
        .face = solid->face,
        .raised = solid->raised,
    };
    place_in_cell(&footprint, tile, cell, layer->grid.orientation == TL_HEXAGONAL);
    visit_shapes(&footprint, solid, visit, context);
}

typedef struct wall_visit {
    const tl_pool *walls;
    tl_wall_filter *wanted;
    tl_footprint_visitor *visit;
    void *context;
} wall_visit;

// A chord strays from a circle by r * (pi / count)^2 / 2, which 6 * sqrt(r) of them keep to 1/7 of a pixel.
static uint32_t ellipse_corner_count(tl_vec radii)
{
    uint32_t pixels = (uint32_t)tl_ceil_px(tl_max(radii.x, radii.y));
    return 4 * (tl_sqrt64(9 * (uint64_t)pixels) / 2 + 2);
}

static void visit_wall(void *context, uint32_t id, const void *record)
{
    const wall_visit *to = context;
    const tl_wall_desc *wall = &((const tl_wall_record *)record)->desc;
    if (wall->open || (to->wanted && !to->wanted(to->context, wall, tl_pool_bounds(to->walls, id)))) {
        return;
    }
    tl_footprint footprint = {
        .turn = wall->rotation ? tl_vec_from_angle(wall->rotation) : (tl_vec){0},
        .base = wall->position,
        .height = tl_solid_height(&wall->solid),
        .face = wall->solid.face,
        .raised = wall->solid.raised,
        .wall = id,
    };
    if (wall->solid.shape_count) {
        visit_shapes(&footprint, &wall->solid, to->visit, to->context);
        return;
    }
    tl_vec half = {wall->width / 2, wall->depth / 2};
    const tl_vec corners[] = {{-half.x, -half.y}, {half.x, -half.y}, {half.x, half.y}, {-half.x, half.y}};
    footprint.radii = half;
    footprint.shape = wall->ellipse ? (tl_polygon){.count = ellipse_corner_count(half)}
                                    : (tl_polygon){.points = corners, .count = 4};
    to->visit(to->context, &footprint);
}

void tl_footprints_of_walls(const tl_world *world, tl_rect area, tl_wall_filter *wanted,
                            tl_footprint_visitor *visit, void *context)
{
    if (TL_WITH_SHAPED_WALLS && world->walls.count) {
        tl_pool_visit(&world->walls, tl_rect_grow(area, 1), visit_wall,
                      &(wall_visit){&world->walls, wanted, visit, context});
    }
}
