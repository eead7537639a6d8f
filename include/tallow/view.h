// The camera, and the step that turns what it sees of a world into a frame.
#ifndef TALLOW_VIEW_H
#define TALLOW_VIEW_H

#include "tallow/world.h"

#ifdef __cplusplus
extern "C" {
#endif

/// One picture as plain data. Only someone who writes a renderer needs its fields: see tallow/frame.h.
typedef struct tl_frame tl_frame;

#define TL_VIEW_MAX 8192

/// A rectangle of the world. Moving it moves the picture and changes no pixel, but for parallax and the eye.
typedef struct tl_view {
    int32_t x, y;             ///< the world pixel at its top left
    int32_t width, height;    ///< 1 to TL_VIEW_MAX
    tl_vec eye;               ///< where fog is seen from, measured from the view's centre
    tl_point parallax_origin; ///< with the view's centre here, parallax shifts nothing
    bool no_parallax;
    bool unlit; ///< the art alone: no light, shadow or fog
} tl_view;

/// Centres a view on `target` as far as it can while it stays inside `bounds`, and puts the eye above the
/// target. A view that is larger than `bounds` is centred on them. NULL is no bounds.
void tl_view_follow(tl_view *view, tl_point target, const tl_rect *bounds);

/// Makes an empty frame in the caller's block, of any alignment, or returns NULL if it is under 512 bytes.
/// What a view needs depends on what is in it: build one, and read tl_frame_used.
tl_frame *tl_frame_init(void *block, size_t size);

/// Makes a frame that takes memory from `allocator` whenever a view needs more than any before it, or
/// returns NULL. tallow/hosted.h has the short form.
tl_frame *tl_frame_allocate(const tl_allocator *allocator);

/// Returns an allocated frame's memory. It does nothing for NULL, or a frame in the caller's block.
void tl_frame_destroy(tl_frame *frame);

/// Fills a frame with what a view sees now. Its cost follows what is in view, not the size of the world.
/// The frame borrows the art and the curves, but not the world, which may change while it is drawn.
/// On TL_ERROR_FULL, TL_ERROR_MEMORY or TL_ERROR_INVALID (the view's size or place), the frame is empty.
tl_status tl_frame_build(tl_frame *frame, const tl_world *world, const tl_view *view);

/// The size of block that the last successful build would have needed.
size_t tl_frame_used(const tl_frame *frame);

#ifdef __cplusplus
}
#endif

#endif
