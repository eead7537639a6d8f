// Drawing a world for a test, and comparing what comes out.
#ifndef TL_TESTS_PICTURE_H
#define TL_TESTS_PICTURE_H

#include <stdlib.h>

#include "support/test.h"

/// Draws a view into 0xAARRGGBB pixels.
static inline void draw_view(const tl_world *world, const tl_view *view, const tl_raster_desc *desc,
                             void *pixels)
{
    tl_frame *frame = tl_frame_create();
    tl_raster *raster = tl_raster_create(desc);
    assert_int_equal(tl_frame_build(frame, world, view), TL_OK);
    assert_int_equal(tl_raster_draw(raster, frame, &(tl_target){.pixels = pixels}), TL_OK);
    tl_raster_destroy(raster);
    tl_frame_destroy(frame);
}

/// Red is channel 0.
static inline int channel_of(uint32_t pixel, int channel)
{
    return (int)(pixel >> (16 - 8 * channel) & 0xFF);
}

static inline void assert_same_pixels(const uint32_t *found, const uint32_t *expected, int32_t width,
                                      int32_t height, uint32_t seed)
{
    for (int32_t i = 0; i < width * height; i++) {
        if (found[i] != expected[i]) {
            fail_msg("seed %u: pixel (%d, %d) is %08x, not %08x", seed, i % width, i / width, found[i],
                     expected[i]);
        }
    }
}

/// How many seeds a property test tries: `usual`, times TALLOW_TEST_ROUNDS if that is set.
static inline uint32_t test_rounds(uint32_t usual)
{
    const char *more = getenv("TALLOW_TEST_ROUNDS");
    return more ? usual * (uint32_t)strtoul(more, NULL, 10) : usual;
}

#endif
