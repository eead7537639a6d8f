// What each pixel of a patch shows: the floor, a wall's top, a face or an upright sprite.
#include <math.h>

#include "gles/es2/es2.h"

int32_t tl_es2_top_depth(tl_fix height)
{
    return tl_clamp(height / (TL_ONE / 4), 1, TL_ES2_FIRST_FACE - 1);
}

// The first pixel whose centre is at or after a coordinate.
static int32_t first_pixel(int64_t coordinate)
{
    return tl_ceil_px(coordinate - TL_HALF);
}

typedef struct crossings {
    int32_t *x; // in order
    uint32_t count;
    int32_t next_row; // the first in which they may differ
} crossings;

static void cross_edge(crossings *found, tl_vec high, tl_vec low, int32_t y)
{
    const int32_t top = first_pixel(high.y), bottom = first_pixel(low.y);
    if (y < top || y >= bottom) {
        found->next_row = y < top ? tl_min(found->next_row, top) : found->next_row;
        return;
    }
    const int64_t down = TL_COORD(y) + TL_HALF - high.y;
    const int32_t x = first_pixel(high.x + ((int64_t)low.x - high.x) * down / ((int64_t)low.y - high.y));
    found->next_row = tl_min(found->next_row, high.x == low.x ? bottom : y + 1);
    uint32_t at = found->count++;
    for (; at && found->x[at - 1] > x; at--) {
        found->x[at] = found->x[at - 1];
    }
    found->x[at] = x;
}

// Rectangles need no triangulation, whatever the polygon, and cover the very pixels that the CPU does.
static void scan(tl_es2 *self, const tl_vec *points, uint32_t count, tl_frame_box box, int32_t depth)
{
    const tl_rect area = tl_rect_intersect(tl_es2_rect(box), self->panel);
    int32_t *room =
        tl_rect_is_empty(area) ? NULL : tl_gles_reserve(self->gles, &self->scratch, count * sizeof *room);
    for (int32_t y = area.top; room && y < area.bottom;) {
        crossings found = {room, 0, area.bottom};
        for (uint32_t i = 0; i < count; i++) {
            const tl_vec a = points[i], b = points[i + 1 < count ? i + 1 : 0];
            cross_edge(&found, a.y < b.y ? a : b, a.y < b.y ? b : a, y);
        }
        tl_es2_span *spans =
            tl_gles_reserve(self->gles, &self->spans, (self->span_count + found.count) * sizeof *spans);
        for (uint32_t i = 1; spans && i < found.count; i += 2) {
            const tl_rect span = tl_rect_intersect(area, (tl_rect){room[i - 1], y, room[i], found.next_row});
            if (!tl_rect_is_empty(span)) {
                spans[self->span_count++] = (tl_es2_span){span, depth};
            }
        }
        y = found.next_row;
    }
}

static uint32_t face_count(const tl_frame *frame)
{
    return frame->face_count < INT16_MAX ? frame->face_count : INT16_MAX;
}

// One that is nearly edge on is left to the floor.
static bool is_drawn(const tl_frame_face *face)
{
    const int64_t width = (int64_t)face->right.x - face->left.x;
    return width > 0 && tl_abs64((int64_t)face->right.y - face->left.y) <= 4 * width;
}

void tl_es2_scan_walls(tl_es2 *self)
{
    const tl_frame *frame = self->frame;
    self->span_count = 0;
    for (uint32_t i = 0; i < frame->top_count && frame->light_count; i++) {
        const tl_frame_top *top = &frame->tops[i];
        scan(self, top->points, top->count, top->box, tl_es2_top_depth(top->height));
    }
    for (uint32_t i = 0; i < face_count(frame) && frame->light_count; i++) {
        const tl_frame_face *face = &frame->faces[i];
        const tl_vec corners[4] = {face->left,
                                   face->right,
                                   {face->right.x, face->right.y - face->height},
                                   {face->left.x, face->left.y - face->height}};
        if (is_drawn(face)) {
            scan(self, corners, 4, face->box, TL_ES2_FIRST_FACE + 1 + (int32_t)i);
        }
    }
}

// `foot` is NULL for the floor.
static void add_sheet(tl_es2 *self, const tl_es2_patch *patch, tl_rect area, int32_t depth,
                      const tl_es2_field *foot)
{
    const tl_es2_field y = {0, 1, 0};
    tl_es2_sheet *sheets =
        tl_gles_reserve(self->gles, &self->sheets, (self->sheet_count + 1) * sizeof *sheets);
    if (sheets) {
        sheets[self->sheet_count++] = (tl_es2_sheet){
            .area = area,
            .place = {patch->place.x, patch->place.y, depth},
            .mask = patch->surface.mask,
            .owner = patch->surface.owner,
            .upright = foot != NULL,
            .floor_y = foot ? *foot : y,
            .height = tl_es2_add(foot ? *foot : y, y, -1),
        };
    }
}

// A face stands half a pixel clear of its wall, so that the wall shadows it only from behind.
static void add_faces(tl_es2 *self, const tl_es2_patch *patch)
{
    for (uint32_t i = 0; i < face_count(self->frame); i++) {
        const tl_frame_face *face = &self->frame->faces[i];
        const tl_rect area = tl_rect_intersect(tl_es2_rect(face->box), patch->area);
        if (!tl_rect_is_empty(area) && is_drawn(face)) {
            const double slope =
                ((double)face->right.y - face->left.y) / ((double)face->right.x - face->left.x);
            const tl_es2_field foot = {slope, 0, tl_real(face->left.y) - slope * tl_real(face->left.x) + 0.5};
            add_sheet(self, patch, area, TL_ES2_FIRST_FACE + 1 + (int32_t)i, &foot);
        }
    }
}

void tl_es2_lay_ground(tl_es2 *self)
{
    const tl_es2_span *spans = self->spans.bytes;
    self->sheet_count = 0;
    tl_es2_use(&self->batch, (tl_es2_brush){TL_ES2_FLAT, TL_ES2_KEEP, GL_GREATER, {0}});
    for (const tl_es2_patch *patch = self->patches; patch < self->patches + self->patch_count; patch++) {
        const tl_es2_field foot = tl_es2_constant(tl_real(patch->surface.foot));
        add_sheet(self, patch, patch->area, TL_ES2_FIRST_FACE, patch->surface.upright ? &foot : NULL);
        if (patch->surface.upright) {
            continue;
        }
        add_faces(self, patch);
        for (size_t i = 0; i < self->span_count; i++) {
            if (tl_rect_overlaps(spans[i].area, patch->area)) {
                const tl_es2_place place = {patch->place.x, patch->place.y, spans[i].depth};
                tl_es2_fill_flat(&self->batch, tl_rect_intersect(spans[i].area, patch->area), place, 0);
            }
        }
    }
    tl_es2_flush(&self->batch);
    TL_GL(self->gles, DepthMask)(GL_FALSE);
}

// The first column whose centre is past the place where a slanted foot reaches `y`.
static int32_t column_at(tl_es2_field foot, int32_t y)
{
    return (int32_t)fmin(fmax(ceil((y - foot.at) / foot.across - 0.5), INT16_MIN), INT16_MAX);
}

tl_rect tl_es2_shown(const tl_es2_sheet *sheet, tl_rect area, tl_rect box)
{
    if (!sheet->upright) {
        return tl_rect_intersect(area, box);
    }
    const tl_es2_field foot = sheet->floor_y;
    area.left = tl_max(area.left, box.left);
    area.right = tl_min(area.right, box.right);
    if (foot.across != 0) {
        area.left = tl_max(area.left, column_at(foot, foot.across > 0 ? box.top : box.bottom));
        area.right = tl_min(area.right, column_at(foot, foot.across > 0 ? box.bottom : box.top));
    } else if (foot.at < box.top || foot.at >= box.bottom) {
        area.right = area.left;
    }
    return area;
}

tl_es2_field tl_es2_along(const tl_es2_sheet *sheet, tl_vec from, tl_vec way)
{
    const double x = tl_real(way.x), y = tl_real(way.y);
    return tl_es2_add((tl_es2_field){x, 0, -x * tl_real(from.x) - y * tl_real(from.y)}, sheet->floor_y, y);
}
