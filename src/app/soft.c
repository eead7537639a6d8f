// The `soft` back end: the CPU renderer, on one thread or several, shown through an SDL texture.
#include <stdatomic.h>
#include <stdlib.h>

#include <SDL.h>

#include "app/crew.h"
#include "app/failure.h"
#include "app/renderer.h"
#include "tallow/frame.h"
#include "tallow/hosted.h"

#define CACHE_BYTES ((size_t)4 << 20)
#define BAND_UNIT 16
// Enough that threads finish close together, however unevenly the light is spread.
#define BANDS_PER_THREAD 8
// A cache line, so that two threads never write to the same one.
#define ROW_ALIGNMENT 64

typedef struct soft {
    tl_renderer renderer;
    int32_t threads;
    tl_crew *crew;
    tl_raster *rasters[TL_APP_THREADS_MAX];
    uint8_t *pixels;
    tl_image picture;

    const tl_frame *frame;
    int32_t band_rows;
    _Atomic(tl_raster *) refuser; ///< a raster that could not draw its band

    SDL_Renderer *screen;
    SDL_Texture *texture; ///< of the picture's size, or NULL
} soft;

static tl_status fit_picture(soft *self, int32_t width, int32_t height, tl_error *error)
{
    if (self->pixels && width == self->picture.width && height == self->picture.height) {
        return TL_OK;
    }
    int32_t row_bytes = width * (self->picture.format == TL_FORMAT_RGB565 ? 2 : 4);
    int32_t stride = (row_bytes + ROW_ALIGNMENT - 1) / ROW_ALIGNMENT * ROW_ALIGNMENT;
    uint8_t *pixels = aligned_alloc(ROW_ALIGNMENT, (size_t)stride * (size_t)height);
    if (!pixels) {
        return tl_app_fail(error, TL_ERROR_MEMORY, "no memory for a %dx%d picture", width, height);
    }
    free(self->pixels);
    self->pixels = pixels;
    self->picture = (tl_image){
        .pixels = pixels, .width = width, .height = height, .stride = stride, .format = self->picture.format};
    if (self->texture) {
        SDL_DestroyTexture(self->texture);
        self->texture = NULL;
    }
    return TL_OK;
}

static void draw_band(void *user, int32_t member, int32_t band)
{
    soft *self = user;
    int32_t top = band * self->band_rows;
    tl_target target = {
        .pixels = self->pixels + (ptrdiff_t)top * self->picture.stride,
        .stride = self->picture.stride,
        .format = self->picture.format,
        .top = top,
        .rows = SDL_min(self->band_rows, self->picture.height - top),
    };
    if (tl_raster_draw(self->rasters[member], self->frame, &target) != TL_OK) {
        atomic_store(&self->refuser, self->rasters[member]);
    }
}

static tl_status soft_draw(tl_renderer *renderer, const tl_frame *frame, tl_error *error)
{
    soft *self = (soft *)renderer;
    tl_status status = fit_picture(self, frame->width, frame->height, error);
    if (status != TL_OK) {
        return status;
    }
    self->frame = frame;
    if (self->threads == 1) {
        self->band_rows = frame->height;
        draw_band(self, 0, 0);
    } else {
        int32_t units = frame->height / (BAND_UNIT * BANDS_PER_THREAD * self->threads);
        self->band_rows = BAND_UNIT * SDL_max(units, 1);
        tl_crew_run(self->crew, draw_band, self, (frame->height + self->band_rows - 1) / self->band_rows);
    }
    const tl_raster *refuser = atomic_exchange(&self->refuser, NULL);
    return refuser ? tl_app_fail(error, TL_ERROR_INVALID, "cannot draw: %s", tl_raster_error(refuser))
                   : TL_OK;
}

static tl_status soft_read(tl_renderer *renderer, tl_image *picture, tl_error *error)
{
    (void)error;
    *picture = ((soft *)renderer)->picture;
    return TL_OK;
}

static SDL_Texture *make_texture(const soft *self)
{
    uint32_t format =
        self->picture.format == TL_FORMAT_RGB565 ? SDL_PIXELFORMAT_RGB565 : SDL_PIXELFORMAT_RGB888;
    SDL_Texture *texture = SDL_CreateTexture(self->screen, format, SDL_TEXTUREACCESS_STREAMING,
                                             self->picture.width, self->picture.height);
    if (texture) {
        SDL_SetTextureScaleMode(texture, SDL_ScaleModeNearest);
    }
    return texture;
}

static tl_status soft_present(tl_renderer *renderer, tl_rect place, tl_error *error)
{
    soft *self = (soft *)renderer;
    if (!self->texture) {
        self->texture = make_texture(self);
    }
    SDL_Rect area = {place.left, place.top, place.right - place.left, place.bottom - place.top};
    if (!self->texture || SDL_UpdateTexture(self->texture, NULL, self->pixels, self->picture.stride) != 0 ||
        SDL_RenderClear(self->screen) != 0 || SDL_RenderCopy(self->screen, self->texture, NULL, &area) != 0) {
        return tl_app_fail(error, TL_ERROR_UNSUPPORTED, "cannot show a %dx%d picture: %s",
                           self->picture.width, self->picture.height, SDL_GetError());
    }
    SDL_RenderPresent(self->screen);
    return TL_OK;
}

static void soft_destroy(tl_renderer *renderer)
{
    soft *self = (soft *)renderer;
    tl_crew_destroy(self->crew);
    for (int32_t i = 0; i < self->threads; i++) {
        tl_raster_destroy(self->rasters[i]);
    }
    if (self->screen) {
        SDL_DestroyRenderer(self->screen);
    }
    free(self->pixels);
    free(self);
}

static tl_status equip(soft *self, const tl_renderer_desc *desc, tl_error *error)
{
    if (!tl_kernels_available(desc->kernels)) {
        return tl_app_fail(error, TL_ERROR_UNSUPPORTED, "this CPU or this build has no %s kernels; %s works",
                           tl_kernels_name(desc->kernels), tl_kernels_name(TL_KERNELS_BEST));
    }
    for (int32_t i = 0; i < self->threads; i++) {
        self->rasters[i] =
            tl_raster_create(&(tl_raster_desc){.kernels = desc->kernels, .cache_size = CACHE_BYTES});
        if (!self->rasters[i]) {
            return tl_app_fail(error, TL_ERROR_MEMORY, "no memory for the renderer");
        }
    }
    self->crew = tl_crew_create(self->threads);
    if (!self->crew) {
        return tl_app_fail(error, TL_ERROR_MEMORY, "cannot start %d threads", self->threads);
    }
    if (desc->window) {
        self->screen = SDL_CreateRenderer(desc->window, -1, SDL_RENDERER_PRESENTVSYNC);
        if (!self->screen || SDL_SetRenderDrawColor(self->screen, 0, 0, 0, 255) != 0) {
            return tl_app_fail(error, TL_ERROR_UNSUPPORTED, "cannot draw in the window: %s", SDL_GetError());
        }
    }
    return TL_OK;
}

static tl_renderer *soft_open(const tl_renderer_desc *desc, tl_error *error)
{
    soft *self = calloc(1, sizeof *self);
    if (!self) {
        tl_app_fail(error, TL_ERROR_MEMORY, "no memory for the renderer");
        return NULL;
    }
    self->renderer =
        (tl_renderer){.draw = soft_draw, .read = soft_read, .present = soft_present, .destroy = soft_destroy};
    self->threads = SDL_max(desc->threads, 1);
    self->picture.format = desc->rgb565 ? TL_FORMAT_RGB565 : TL_FORMAT_ARGB8888;
    if (equip(self, desc, error) != TL_OK) {
        soft_destroy(&self->renderer);
        return NULL;
    }
    return &self->renderer;
}

const tl_renderer_kind tl_soft_renderer = {.open = soft_open};
