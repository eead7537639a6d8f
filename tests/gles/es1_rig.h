// An ES 1.1 device on a headless context, and the comparison of its pictures with the CPU's.
#ifndef TL_TESTS_ES1_RIG_H
#define TL_TESTS_ES1_RIG_H

#include <stdio.h>
#include <string.h>

#include "app/gl/context.h"
#include "app/png.h"
#include "gles/es1/es1.h"
#include "support/test.h"

enum {
    WIDTH = 200,
    HEIGHT = 150,
    ART_SIDE = 24,
};

typedef struct rig {
    tl_gl_context *context;
    tl_gles *gles;
    tl_frame *frame;
    uint8_t drawn[HEIGHT][WIDTH][4], expected[HEIGHT][WIDTH][4];
} rig;

static inline void open_context(rig *r)
{
    tl_error error = {0};
    r->context = tl_gl_open_headless(TL_GLES_1, false, &error);
    if (!r->context || r->context->begin(r->context, &(tl_extent){WIDTH, HEIGHT}, &error) != TL_OK) {
        fail_msg("%s", error.message);
    }
}

static inline tl_gles *make_device(const rig *r, tl_gles_desc desc, tl_error *error)
{
    desc.version = TL_GLES_1;
    desc.get_proc_address = desc.get_proc_address ? desc.get_proc_address : r->context->get_proc_address;
    desc.user = r->context;
    return tl_gles_create(&desc, error);
}

static inline void replace_device(rig *r, tl_gles_desc desc)
{
    tl_gles_destroy(r->gles);
    r->gles = make_device(r, desc, NULL);
    assert_non_null(r->gles);
}

static inline int open_rig(void **state)
{
    static rig r;
    open_context(&r);
    replace_device(&r, (tl_gles_desc){0});
    r.frame = tl_frame_create();
    *state = &r;
    return 0;
}

static inline int close_rig(void **state)
{
    rig *r = *state;
    tl_frame_destroy(r->frame);
    tl_gles_destroy(r->gles);
    r->context->destroy(r->context);
    return 0;
}

static inline void draw_with_gl(rig *r, tl_gles_target target)
{
    tl_error error = {0};
    if (tl_gles_draw(r->gles, r->frame, &target, &error) != TL_OK) {
        fail_msg("%s", error.message);
    }
    r->gles->gl.ReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, r->drawn);
    assert_int_equal(r->gles->gl.GetError(), GL_NO_ERROR);
}

static inline void draw_both(rig *r, const tl_world *world)
{
    assert_int_equal(tl_frame_build(r->frame, world, &(tl_view){.width = WIDTH, .height = HEIGHT}), TL_OK);
    tl_raster *raster = tl_raster_create(NULL);
    assert_int_equal(
        tl_raster_draw(raster, r->frame, &(tl_target){.pixels = r->expected, .format = TL_FORMAT_ABGR8888}),
        TL_OK);
    tl_raster_destroy(raster);
    draw_with_gl(r, (tl_gles_target){.width = WIDTH, .height = HEIGHT, .upside_down = true});
}

// How far a channel is outside what the CPU has within a pixel of there: edges are smoothed differently.
static inline int stray_at(const rig *r, int x, int y, int c)
{
    int least = 255, most = 0;
    for (int i = 0; i < 9; i++) {
        const int value =
            r->expected[tl_clamp(y + i / 3 - 1, 0, HEIGHT - 1)][tl_clamp(x + i % 3 - 1, 0, WIDTH - 1)][c];
        least = tl_min(least, value);
        most = tl_max(most, value);
    }
    return tl_max(least - r->drawn[y][x][c], r->drawn[y][x][c] - most);
}

// Where the two differ on a bare floor, the light query decides.
static inline bool is_as_queried(const rig *r, const tl_world *world, int x, int y)
{
    const tl_rgb light = tl_world_light_at(world, &(tl_probe){.position = to_point(x + 0.5, y + 0.5)});
    const tl_color floor = r->frame->background;
    return fabs(r->drawn[y][x][0] - floor.r * to_real(light.r)) < 3 &&
           fabs(r->drawn[y][x][2] - floor.b * to_real(light.b)) < 3;
}

// Leaves a picture in the working folder, to look at.
static inline void keep_picture(const char *name, const char *kind, const void *pixels)
{
    char path[128];
    snprintf(path, sizeof path, "%s-%s.png", name, kind);
    tl_png_write(path,
                 &(tl_image){.pixels = pixels,
                             .width = WIDTH,
                             .height = HEIGHT,
                             .stride = WIDTH * 4,
                             .format = TL_FORMAT_ABGR8888},
                 NULL);
}

/// The mean error is within `mean`, and no more than `strays` pixels are off by over 10.
#define assert_like_cpu(r, world, mean, strays) check_like_cpu(r, world, mean, strays, __func__)

static inline void check_like_cpu(rig *r, const tl_world *world, double mean, int strays, const char *name)
{
    draw_both(r, world);
    assert_int_equal(tl_gles_missing(r->gles, r->frame), 0);
    double sum = 0;
    int count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const int x = i % WIDTH, y = i / WIDTH;
        int worst = 0;
        for (int c = 0; c < 3; c++) {
            const int error = abs(r->drawn[y][x][c] - r->expected[y][x][c]);
            sum += error;
            worst = error > 10 ? tl_max(worst, stray_at(r, x, y, c)) : worst;
        }
        count += worst > 10 && !is_as_queried(r, world, x, y);
    }
    if (sum / (3 * WIDTH * HEIGHT) > mean || count > strays) {
        keep_picture(name, "gl", r->drawn);
        keep_picture(name, "cpu", r->expected);
        fail_msg("the mean error is %.2f, and %d pixels stray", sum / (3 * WIDTH * HEIGHT), count);
    }
}

static inline tl_world *grey_world(tl_look look)
{
    look.background = (tl_color){150, 140, 130};
    look.ambient = (tl_color){30, 36, 50};
    return tl_world_create(&(tl_world_desc){.look = look});
}

/// A ball that fades out at its rim, in colours that tell its sides apart, with normals and a glowing spot.
static inline const tl_image *ball(void)
{
    static uint32_t pixels[3][ART_SIDE][ART_SIDE];
    static const tl_image normals = {.pixels = pixels[1], .width = ART_SIDE, .height = ART_SIDE};
    static const tl_image emissive = {.pixels = pixels[2], .width = ART_SIDE, .height = ART_SIDE};
    static const tl_image image = {.pixels = pixels[0],
                                   .width = ART_SIDE,
                                   .height = ART_SIDE,
                                   .normals = &normals,
                                   .emissive = &emissive};
    for (uint32_t i = 0; i < ART_SIDE * ART_SIDE; i++) {
        const uint32_t column = i % ART_SIDE, row = i / ART_SIDE;
        const double x = (column - 11.5) / 17, y = (row - 11.5) / 17;
        const uint32_t alpha = (uint32_t)(255 * fmin(fmax((0.68 - hypot(x, y)) * 12, 0), 1));
        pixels[0][row][column] = alpha << 24 | (40 + 4 * column) << 16 | (40 + 4 * row) << 8 | 90;
        pixels[1][row][column] = 0xFF000000 | (uint32_t)(128 + 127 * x) << 16 |
                                 (uint32_t)(128 - 127 * y) << 8 |
                                 (uint32_t)(128 + 127 * sqrt(1 - x * x - y * y));
        pixels[2][row][column] =
            column < 9 && row > 12 && (hypot(x, y) < 0.5 || hypot(x, y) > 0.8) ? 0xFF604000 : 0;
    }
    return &image;
}

#endif
