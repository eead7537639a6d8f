// For the fog tests: a world, the fog step of a frame, and a frame's fog at a pixel in doubles.
#ifndef TL_TESTS_FOG_SCENE_H
#define TL_TESTS_FOG_SCENE_H

#include "fog/draw.h"
#include "support/test.h"

/// An empty world. Each of the two slots holds one at a time.
static inline tl_world *fresh_world(int slot, tl_world_desc desc)
{
    static uint8_t blocks[2][1 << 19];
    tl_world *world = tl_world_init(blocks[slot], sizeof blocks[slot], &desc);
    assert_non_null(world);
    return world;
}

/// A view whose eye is above a given world point.
static inline tl_view view_from(int32_t x, int32_t y, int32_t width, int32_t height, tl_point eye)
{
    const tl_vec from_centre = {(tl_fix)(eye.x - TL_COORD(x) - TL_COORD(width) / 2),
                                (tl_fix)(eye.y - TL_COORD(y) - TL_COORD(height) / 2)};
    return (tl_view){.x = x, .y = y, .width = width, .height = height, .eye = from_centre};
}

/// False if the block is too small.
static inline bool build_fog_in(void *block, size_t size, const tl_world *world, tl_view view,
                                tl_frame *frame)
{
    *frame = (tl_frame){.x = view.x, .y = view.y, .width = view.width, .height = view.height};
    tl_builder builder = {frame, tl_arena_make(block, size), &view, tl_px(view.x, view.y),
                          (tl_rect){view.x, view.y, view.x + view.width, view.y + view.height}};
    tl_fog_add_to_frame(&builder, world);
    return !builder.arena.overflowed;
}

/// Each of the two slots holds one frame at a time.
static inline tl_frame build_fog(int slot, const tl_world *world, tl_view view)
{
    static uint8_t blocks[2][1 << 22];
    tl_frame frame;
    assert_true(build_fog_in(blocks[slot], sizeof blocks[slot], world, view, &frame));
    return frame;
}

/// From 0 to 1.
typedef struct veil {
    double cover, shade;
    int boxes; ///< how many of the frame's fogs hold the pixel
} veil;

static inline bool fog_holds(const tl_frame_fog *fog, int32_t x, int32_t y)
{
    bool inside = x >= fog->box.left && x < fog->box.right && y >= fog->box.top && y < fog->box.bottom;
    for (uint32_t i = 0; inside && i < fog->side_count; i++) {
        const tl_frame_fog_side side = fog->sides[i];
        inside = (x + 0.5) * side.normal.x + (y + 0.5) * side.normal.y >= side.offset;
    }
    return inside;
}

/// The fog at a world pixel, with all of the frame's fogs blended in order.
static inline veil veil_at(const tl_frame *frame, int32_t x, int32_t y)
{
    veil total = {0, 0, 0};
    for (uint32_t i = 0; i < frame->fog_count; i++) {
        const tl_frame_fog *fog = &frame->fogs[i];
        if (!fog_holds(fog, x - frame->x, y - frame->y)) {
            continue;
        }
        const int64_t across = TL_COORD(x - frame->x) + TL_HALF - fog->origin.x;
        const int64_t down = TL_COORD(y - frame->y) + TL_HALF - fog->origin.y;
        if (across < 0 || down < 0 || across / fog->step.x > fog->columns - 2 ||
            down / fog->step.y > fog->rows - 2 || fog->step.x < TL_ONE || fog->step.y < TL_ONE) {
            fail_msg("pixel (%d, %d) is not inside a valid lattice", x, y);
        }
        const double s = (double)(across % fog->step.x) / (double)fog->step.x;
        const double t = (double)(down % fog->step.y) / (double)fog->step.y;
        const tl_frame_fog_sample *a =
            fog->samples + down / fog->step.y * fog->columns + across / fog->step.x;
        const tl_frame_fog_sample *b = a + fog->columns;
        const double cover = ((a[0].cover * (1 - s) + a[1].cover * s) * (1 - t) +
                              (b[0].cover * (1 - s) + b[1].cover * s) * t) /
                             32767;
        const double shade = ((a[0].shade * (1 - s) + a[1].shade * s) * (1 - t) +
                              (b[0].shade * (1 - s) + b[1].shade * s) * t) /
                             32767;
        total = (veil){cover + (1 - cover) * total.cover, shade + (1 - cover) * total.shade, total.boxes + 1};
    }
    return total;
}

/// The largest difference in cover or shade, in 255ths, at every `stride`th pixel of `a`. The same pixel of
/// `b` is (x, y) further on in the world.
static inline double veil_difference(const tl_frame *a, const tl_frame *b, int32_t x, int32_t y,
                                     int32_t stride)
{
    double most = 0;
    for (int32_t row = a->y; row < a->y + a->height; row += stride) {
        for (int32_t column = a->x; column < a->x + a->width; column += stride) {
            const veil one = veil_at(a, column, row);
            const veil other = veil_at(b, column + x, row + y);
            most = fmax(most, fmax(fabs(one.cover - other.cover), fabs(one.shade - other.shade)));
        }
    }
    return 255 * most;
}

#endif
