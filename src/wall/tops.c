// The tops of walls: the ground that they cover, moved up the screen if they are raised.
#include "wall/plan.h"
#include "wall/surfaces.h"

// Tops collect at the arena's high end, and their points at its low end.
typedef struct top_list {
    tl_builder *builder;
    tl_rect limit; // no point lies outside it
    tl_frame_top *tops;
    uint32_t count;
    tl_vec *points; // of the top that is being made
    uint32_t point_count;
} top_list;

static tl_fix lift_of_footprint(const tl_footprint *footprint)
{
    return footprint->raised ? footprint->face : 0;
}

static tl_fix lift_of_block(tl_block block)
{
    return block.raised ? block.face : 0;
}

static void add_point(top_list *list, tl_point point)
{
    tl_vec p = tl_point_from(point, list->builder->origin);
    const tl_vec *last = list->point_count ? &list->points[list->point_count - 1] : NULL;
    if (last && last->x == p.x && last->y == p.y) {
        return;
    }
    tl_vec *added = TL_PUSH(&list->builder->arena, tl_vec, 1);
    if (added) {
        *added = p;
        list->points = list->point_count++ ? list->points : added;
    }
}

// The path from `a` to `b` with x held between two bounds: four points, of which some may be the same.
static void squeeze(tl_point a, tl_point b, tl_coord low, tl_coord high, tl_point path[4])
{
    path[0] = path[1] = (tl_point){tl_clamp64(a.x, low, high), a.y};
    path[2] = path[3] = (tl_point){tl_clamp64(b.x, low, high), b.y};
    if (path[0].x != path[3].x) {
        path[1].y = tl_line_y_at(a, b, path[1].x);
        path[2].y = tl_line_y_at(a, b, path[2].x);
    }
}

static tl_point transposed(tl_point point)
{
    return (tl_point){point.y, point.x};
}

// What lies outside the limit is pressed on to its border, which changes nothing inside it.
static void add_side(top_list *list, tl_point a, tl_point b, tl_fix lift)
{
    tl_rect limit = list->limit;
    a.y -= lift;
    b.y -= lift;
    if (tl_span_touches(a, a, limit) && tl_span_touches(b, b, limit)) {
        add_point(list, a);
        return;
    }
    tl_point path[4];
    squeeze(a, b, TL_COORD(limit.left), TL_COORD(limit.right), path);
    for (int i = 0; i < 3; i++) {
        tl_point part[4];
        squeeze(transposed(path[i]), transposed(path[i + 1]), TL_COORD(limit.top), TL_COORD(limit.bottom),
                part);
        for (int j = 0; j < 3; j++) {
            add_point(list, transposed(part[j]));
        }
    }
}

// Makes a top of the points that were added, or takes them back if it is out of view.
static void finish_top(top_list *list, tl_fix height, tl_fix lift)
{
    tl_builder *builder = list->builder;
    tl_rect box = {INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN};
    for (uint32_t i = 0; i < list->point_count; i++) {
        tl_vec p = list->points[i];
        box = tl_rect_union(box,
                            (tl_rect){tl_floor_px(p.x), tl_floor_px(p.y), tl_ceil_px(p.x), tl_ceil_px(p.y)});
    }
    box = tl_rect_intersect(box, tl_rect_shift(builder->area, -builder->area.left, -builder->area.top));
    bool seen = list->point_count >= 3 && !tl_rect_is_empty(box);
    tl_frame_top *top = seen ? TL_PUSH_HIGH(&builder->arena, tl_frame_top, 1) : NULL;
    if (top) {
        *top = (tl_frame_top){list->points, list->point_count, height, tl_box_from_rect(box), lift};
        list->tops = top;
        list->count++;
    } else if (list->point_count) {
        builder->arena.low = (uint8_t *)list->points;
    }
    list->point_count = 0;
}

static void add_footprint(void *context, const tl_footprint *footprint)
{
    top_list *list = context;
    if (footprint->shape.open || list->builder->arena.overflowed) {
        return;
    }
    tl_point from = tl_footprint_corner(footprint, 0);
    for (uint32_t i = 1; i <= footprint->shape.count; i++) {
        tl_point to = tl_footprint_corner(footprint, i < footprint->shape.count ? i : 0);
        add_side(list, from, to, lift_of_footprint(footprint));
        from = to;
    }
    finish_top(list, footprint->height, lift_of_footprint(footprint));
}

static bool same_top(tl_block a, tl_block b)
{
    return a.height == b.height && lift_of_block(a) == lift_of_block(b);
}

static bool has_top(const tl_plan *plan, int32_t column, int32_t row, tl_block like)
{
    tl_cell_place place = {column, row};
    return tl_cells_hold(plan->cells, place) && same_top(tl_plan_block(plan, place), like);
}

// Whether a row has a run of one top in exactly the columns of `run`.
static bool repeats(const tl_plan *plan, tl_rect run, int32_t row, tl_block like)
{
    for (int32_t column = run.left; column < run.right; column++) {
        if (!has_top(plan, column, row, like)) {
            return false;
        }
    }
    return !has_top(plan, run.left - 1, row, like) && !has_top(plan, run.right, row, like);
}

// The first of several equal runs, one under another, gives them all.
static void add_run(top_list *list, const tl_plan *plan, tl_rect run, tl_block block)
{
    if (repeats(plan, run, run.top - 1, block)) {
        return;
    }
    while (repeats(plan, run, run.bottom, block)) {
        run.bottom++;
    }
    const tl_cell_place places[] = {
        {run.left, run.top}, {run.right, run.top}, {run.right, run.bottom}, {run.left, run.bottom}};
    for (int i = 0; i < 4; i++) {
        add_side(list, tl_point_add(tl_plan_anchor(plan, places[i]), plan->corners[0]),
                 tl_point_add(tl_plan_anchor(plan, places[(i + 1) % 4]), plan->corners[0]),
                 lift_of_block(block));
    }
    finish_top(list, block.height, lift_of_block(block));
}

static void add_plan(void *context, const tl_plan *plan)
{
    if (plan->layers[0].desc->grid.orientation > TL_ISOMETRIC) {
        tl_plan_footprints(plan, plan->cells, add_footprint, context);
        return;
    }
    for (int32_t row = plan->cells.top; row < plan->cells.bottom; row++) {
        int32_t start = plan->cells.left;
        tl_block first = {0};
        for (int32_t column = start; column <= plan->cells.right; column++) {
            tl_cell_place place = {column, row};
            tl_block block = column < plan->cells.right ? tl_plan_block(plan, place) : (tl_block){0};
            if (!same_top(block, first)) {
                if (first.height) {
                    add_run(context, plan, (tl_rect){start, row, column, row + 1}, first);
                }
                start = column;
                first = block;
            }
            if (block.shapes) {
                tl_plan_shapes(plan, place, add_footprint, context);
            }
        }
    }
}

void tl_tops_add_to_frame(tl_builder *builder, const tl_world *world)
{
    top_list list = {.builder = builder, .limit = tl_rect_grow(builder->area, TL_SURFACE_MARGIN)};
    const tl_rect area = tl_area_with_bases(world, builder->area);
    tl_plans_visit(world, area, add_plan, &list);
    tl_footprints_of_walls(world, area, NULL, add_footprint, &list);
    builder->frame->tops = list.tops;
    builder->frame->top_count = list.count;
}

typedef struct sounding {
    tl_point point;
    tl_fix standing, drawn, lift;
} sounding;

static void sound_footprint(void *context, const tl_footprint *footprint)
{
    sounding *s = context;
    const tl_fix lift = lift_of_footprint(footprint);
    if (footprint->height > (lift ? s->standing : tl_min(s->standing, s->drawn)) &&
        tl_footprint_holds(footprint, s->point)) {
        s->standing = tl_max(s->standing, footprint->height);
        s->drawn = lift ? s->drawn : tl_max(s->drawn, footprint->height);
    }
    if (lift && tl_footprint_holds(footprint, (tl_point){s->point.x, s->point.y + lift})) {
        s->drawn = tl_max(s->drawn, footprint->height);
        s->lift = tl_max(s->lift, lift);
    }
}

static void sound_plan(void *context, const tl_plan *plan)
{
    tl_plan_footprints(plan, plan->cells, sound_footprint, context);
}

static sounding sound(const tl_world *world, tl_point point, tl_rect area)
{
    sounding s = {.point = point};
    tl_plans_visit(world, area, sound_plan, &s);
    tl_footprints_of_walls(world, area, NULL, sound_footprint, &s);
    return s;
}

tl_ground tl_tops_drawn_at(const tl_world *world, tl_point point, tl_fix *lift)
{
    const sounding s = sound(world, point, tl_area_with_bases(world, tl_span_pixels(point, point)));
    *lift = s.lift;
    return (tl_ground){.height = s.drawn, .standing = s.standing};
}

tl_fix tl_tops_height_at(const tl_world *world, tl_point point)
{
    return sound(world, point, tl_span_pixels(point, point)).standing;
}
