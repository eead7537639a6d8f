// The faces of walls, which stand on the edges that look down the screen.
#include <string.h>

#include "wall/edge.h"
#include "wall/surfaces.h"
#include "world/world.h"

static bool has_face(void *context, const tl_wall_desc *wall, tl_rect bounds)
{
    (void)context;
    (void)bounds;
    return wall->solid.face > 0;
}

// A thin wall's far side lies on the same line, and its shadow is smoothed over a pixel. The face stands
// clear of that: renderers add half a pixel, and this the rest.
static tl_edge base_of(const tl_edge *edge)
{
    tl_edge base = *edge;
    if (edge->thin) {
        const tl_fix slope = (tl_fix)(tl_abs64(edge->b.y - edge->a.y) * TL_ONE / (edge->a.x - edge->b.x));
        const tl_fix drop = tl_vec_length((tl_vec){TL_ONE, slope}) - TL_HALF;
        base.a.y += drop;
        base.b.y += drop;
        base.face += drop;
    }
    return base;
}

typedef struct face_list {
    tl_builder *builder;
    tl_frame_face *faces;
    uint32_t count;
} face_list;

static tl_fix farthest(const tl_frame_face *face)
{
    return tl_min(face->left.y, face->right.y);
}

static tl_fix nearest(const tl_frame_face *face)
{
    return tl_max(face->left.y, face->right.y);
}

static void add_face(void *context, const tl_edge *edge)
{
    face_list *list = context;
    tl_builder *builder = list->builder;
    tl_segment base;
    if (!tl_edge_has_face(edge)) {
        return;
    }
    const tl_edge whole = base_of(edge);
    if (!tl_edge_cut(&whole, tl_rect_grow(builder->area, TL_SURFACE_MARGIN), builder->origin, &base)) {
        return;
    }
    tl_frame_face face = {.left = base.b, .right = base.a, .height = base.face};
    tl_rect box = {tl_floor_px(face.left.x), tl_floor_px(farthest(&face) - face.height),
                   tl_ceil_px(face.right.x), tl_ceil_px(nearest(&face))};
    box = tl_rect_intersect(box, tl_rect_shift(builder->area, -builder->area.left, -builder->area.top));
    bool seen = face.left.x < face.right.x && !tl_rect_is_empty(box);
    tl_frame_face *added = seen ? TL_PUSH(&builder->arena, tl_frame_face, 1) : NULL;
    if (added) {
        face.box = tl_box_from_rect(box);
        *added = face;
        list->faces = list->count++ ? list->faces : added;
    }
}

// Shell's sort, by the far end of each base.
static void sort_by_far_end(tl_frame_face *faces, uint32_t count)
{
    for (uint32_t gap = count; gap > 1;) {
        gap = gap < 5 ? 1 : gap / 3 + 1;
        for (uint32_t i = gap; i < count; i++) {
            tl_frame_face face = faces[i];
            uint32_t j = i;
            for (; j >= gap && farthest(&faces[j - gap]) > farthest(&face); j -= gap) {
                faces[j] = faces[j - gap];
            }
            faces[j] = face;
        }
    }
}

static tl_coord base_at(const tl_frame_face *face, tl_coord x)
{
    return tl_line_y_at((tl_point){face->left.x, face->left.y}, (tl_point){face->right.x, face->right.y}, x);
}

static bool is_behind(const tl_frame_face *face, const tl_frame_face *other)
{
    tl_fix left = tl_max(face->left.x, other->left.x);
    tl_fix right = tl_min(face->right.x, other->right.x);
    return left < right && base_at(face, (left + right) / 2) < base_at(other, (left + right) / 2);
}

// No one key puts slanted faces in order. As in Newell's painter's algorithm, a face waits until those behind
// it have been moved ahead. Faces from `i` to `rest` are waiting, and the others are still sorted.
static void put_hidden_first(tl_frame_face *faces, uint32_t count)
{
    for (uint32_t i = 0, rest = 0; i < count; i++) {
        rest = rest > i ? rest : i + 1;
        for (uint32_t j = rest; j < count && farthest(&faces[j]) < nearest(&faces[i]);) {
            if (!is_behind(&faces[j], &faces[i])) {
                j++;
                continue;
            }
            tl_frame_face hidden = faces[j];
            memmove(&faces[i + 1], &faces[i], (j - i) * sizeof *faces);
            faces[i] = hidden;
            j = ++rest;
        }
    }
}

void tl_faces_add_to_frame(tl_builder *builder, const tl_world *world)
{
    face_list list = {.builder = builder};
    if (world->tallest_face > 0) {
        tl_exposed_edges_visit(world, tl_area_with_bases(world, builder->area), has_face, add_face, &list);
    }
    sort_by_far_end(list.faces, list.count);
    put_hidden_first(list.faces, list.count);
    builder->frame->faces = list.faces;
    builder->frame->face_count = list.count;
}

typedef struct plumb_line {
    tl_point point;
    tl_fix height;
    tl_coord foot; // of the nearest face so far, or the point's own y
} plumb_line;

static void try_face(void *context, const tl_edge *edge)
{
    plumb_line *line = context;
    if (tl_edge_has_face(edge) && edge->height >= line->height && edge->b.x <= line->point.x &&
        line->point.x < edge->a.x) {
        const tl_edge whole = base_of(edge);
        tl_coord base = tl_line_y_at(whole.a, whole.b, line->point.x);
        line->foot = base - whole.face <= line->point.y ? tl_max64(line->foot, base) : line->foot;
    }
}

bool tl_faces_foot_at(const tl_world *world, tl_point point, tl_fix height, tl_coord *foot)
{
    plumb_line line = {point, height, point.y};
    if (world->tallest_face > 0) {
        tl_exposed_edges_visit(world, tl_area_with_bases(world, tl_span_pixels(point, point)), has_face,
                               try_face, &line);
    }
    if (line.foot > point.y) {
        *foot = line.foot;
    }
    return line.foot > point.y;
}
