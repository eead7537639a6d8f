// The peer for fog: pixman stretches the same 16 by 16 grid over the frame, with its own fastest path.
#include <pixman.h>

#include "scenes.h"
#include "tallow/frame.h"

// pixman filters with 7-bit weights from 8-bit vertices, so the pictures cannot be quite equal.
#define MOST_MEAN_ERROR 1.0

typedef struct pixman_fog {
    work base;
    pixman_image_t *grid, *picture;
    uint32_t vertices[16 * 16];
    _Alignas(64) uint32_t pixels[BENCH_PIXELS];
    uint32_t expected[BENCH_PIXELS];
} pixman_fog;

static void composite(work *base, int32_t frame)
{
    (void)frame;
    pixman_fog *self = (pixman_fog *)base;
    pixman_image_composite32(PIXMAN_OP_OVER, self->grid, NULL, self->picture, 0, 0, 0, 0, 0, 0, BENCH_WIDTH,
                             BENCH_HEIGHT);
}

static void destroy_fog(work *base)
{
    pixman_fog *self = (pixman_fog *)base;
    pixman_image_unref(self->grid);
    pixman_image_unref(self->picture);
    free(self);
}

static void take_grid(pixman_fog *self, const tl_frame *frame)
{
    const tl_frame_fog *fog = frame->fogs;
    if (frame->fog_count != 1 || fog->columns != 16 || fog->rows != 16) {
        bench_fail("the fog is not one grid of 16 by 16");
    }
    for (int i = 0; i < 16 * 16; i++) {
        const uint32_t grey = (uint32_t)(fog->samples[i].shade * fog->color.g + 16384) / 32767;
        self->vertices[i] = (uint32_t)(fog->samples[i].cover * 255 + 16384) / 32767 << 24 | grey * 0x010101;
    }
    // The first and last vertices lie on the frame's borders, and a texel's value is at its centre.
    const pixman_transform_t stretch = {
        {{(15 * pixman_fixed_1 + BENCH_WIDTH / 2) / BENCH_WIDTH, 0, pixman_fixed_1 / 2},
         {0, (15 * pixman_fixed_1 + BENCH_HEIGHT / 2) / BENCH_HEIGHT, pixman_fixed_1 / 2},
         {0, 0, pixman_fixed_1}}};
    self->grid = pixman_image_create_bits(PIXMAN_a8r8g8b8, 16, 16, self->vertices, 16 * 4);
    self->picture =
        pixman_image_create_bits(PIXMAN_x8r8g8b8, BENCH_WIDTH, BENCH_HEIGHT, self->pixels, BENCH_WIDTH * 4);
    if (!self->grid || !self->picture || !pixman_image_set_transform(self->grid, &stretch) ||
        !pixman_image_set_filter(self->grid, PIXMAN_FILTER_BILINEAR, NULL, 0)) {
        bench_fail("pixman cannot make its images");
    }
    pixman_image_set_repeat(self->grid, PIXMAN_REPEAT_PAD);
}

static void draw_scene(const scene *s, tl_frame *frame, tl_raster *raster, void *pixels)
{
    if (tl_frame_build(frame, s->world, &s->view) != TL_OK ||
        tl_raster_draw(raster, frame, &(tl_target){.pixels = pixels}) != TL_OK) {
        bench_fail("cannot draw the fog");
    }
}

work *pixman_fog_work(tl_kernels kernels)
{
    pixman_fog *self = bench_allocate(sizeof *self);
    self->base = (work){composite, destroy_fog};
    scene s = scene_make(&(scene_desc){.fog = HEIGHT_FOG});
    tl_frame *frame = tl_frame_create();
    tl_raster *raster = tl_raster_create(&(tl_raster_desc){.kernels = kernels});
    draw_scene(&s, frame, raster, self->expected);
    take_grid(self, frame);
    s.view.unlit = true;
    draw_scene(&s, frame, raster, self->pixels);
    tl_raster_destroy(raster);
    tl_frame_destroy(frame);
    scene_destroy(&s);

    composite(&self->base, 0);
    double error = 0;
    for (int i = 0; i < BENCH_PIXELS; i++) {
        error += abs((int)(self->pixels[i] >> 8 & 0xFF) - (int)(self->expected[i] >> 8 & 0xFF));
    }
    if (error / BENCH_PIXELS > MOST_MEAN_ERROR) {
        bench_fail("pixman and Tallow draw different fog");
    }
    return &self->base;
}
