// Tallow's frames as work: built, then drawn in bands by one thread or several.
#include "app/crew.h"
#include "scenes.h"

enum {
    MOST_THREADS = 2,
    BAND_ROWS = 16,
    CACHE_BYTES = 4 << 20,
};

typedef struct drawing {
    work base;
    scene scene;
    tl_frame *frame;
    tl_raster *rasters[MOST_THREADS];
    tl_crew *crew;
    tl_format format;
    int32_t band_rows;
    _Alignas(64) uint32_t pixels[BENCH_PIXELS];
} drawing;

static void draw_band(void *user, int32_t member, int32_t band)
{
    drawing *self = user;
    const ptrdiff_t stride = self->format == TL_FORMAT_RGB565 ? 2 * BENCH_WIDTH : 4 * BENCH_WIDTH;
    const int32_t top = band * self->band_rows;
    const tl_target target = {.pixels = (uint8_t *)self->pixels + top * stride,
                              .format = self->format,
                              .top = top,
                              .rows = self->band_rows};
    if (tl_raster_draw(self->rasters[member], self->frame, &target) != TL_OK) {
        bench_fail(tl_raster_error(self->rasters[member]));
    }
}

static void draw_frame(work *base, int32_t frame)
{
    drawing *self = (drawing *)base;
    scene_advance(&self->scene, frame);
    const tl_status status = tl_frame_build(self->frame, self->scene.world, &self->scene.view);
    if (status != TL_OK) {
        bench_fail(tl_status_text(status));
    }
    tl_crew_run(self->crew, draw_band, self, BENCH_HEIGHT / self->band_rows);
}

static void destroy_drawing(work *base)
{
    drawing *self = (drawing *)base;
    tl_crew_destroy(self->crew);
    for (int i = 0; i < MOST_THREADS; i++) {
        tl_raster_destroy(self->rasters[i]);
    }
    tl_frame_destroy(self->frame);
    scene_destroy(&self->scene);
    free(self);
}

work *drawing_work(const drawing_desc *desc)
{
    drawing *self = bench_allocate(sizeof *self);
    const int32_t threads = desc->threads > 1 ? MOST_THREADS : 1;
    self->base = (work){draw_frame, destroy_drawing};
    self->scene = scene_make(&desc->scene);
    self->format = desc->rgb565 ? TL_FORMAT_RGB565 : TL_FORMAT_ARGB8888;
    self->band_rows = threads > 1 ? BAND_ROWS : BENCH_HEIGHT;
    self->frame = tl_frame_create();
    self->crew = tl_crew_create(threads);
    for (int32_t i = 0; i < threads; i++) {
        self->rasters[i] = tl_raster_create(
            &(tl_raster_desc){.kernels = desc->kernels, .cache_size = desc->no_cache ? 0 : CACHE_BYTES});
        if (!self->rasters[i] || !self->frame || !self->crew) {
            bench_fail("cannot make a renderer");
        }
    }
    return &self->base;
}
