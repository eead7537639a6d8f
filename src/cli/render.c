// tallow render: draws a map or a model to a PNG, with no display.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/clock.h"
#include "app/failure.h"
#include "app/png.h"
#include "app/renderer.h"
#include "cli/command.h"
#include "tallow/hosted.h"

// The eye's place in any piece must fit a tl_fix, and the picture is kept in memory: 1 GiB at most.
#define SIDE_MAX 32767
#define AREA_MAX ((int64_t)1 << 28)
// Smaller than a view may be, so that a piece adds little to the memory of the whole.
#define PIECE_SIDE 2048

typedef struct job {
    const char *path;
    tl_app_options options;
    tl_renderer_desc setup;
    bool unlit;

    tl_map *map;
    tl_renderer *renderer;
    tl_frame *frame;
    uint8_t *mosaic; ///< the pixels of a picture that is drawn in pieces
    tl_image picture;
    tl_error error;
} job;

static const char *read_kernels(const char *text, void *value)
{
    if (strcmp(text, "best") == 0) {
        *(tl_kernels *)value = TL_KERNELS_BEST;
        return NULL;
    }
    for (tl_kernels kernels = TL_KERNELS_SCALAR; tl_kernels_name(kernels); kernels++) {
        if (strcmp(text, tl_kernels_name(kernels)) == 0) {
            *(tl_kernels *)value = kernels;
            return NULL;
        }
    }
    return "best, or a set that --help lists";
}

static const char *read_format(const char *text, void *value)
{
    *(bool *)value = strcmp(text, "rgb565") == 0;
    return *(bool *)value || strcmp(text, "argb8888") == 0 ? NULL : "argb8888 or rgb565";
}

static int32_t smaller(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static tl_fix eye_offset(tl_coord eye, int32_t start, int32_t length)
{
    tl_coord offset = eye - TL_COORD(start) - TL_COORD(length) / 2;
    if (offset < -INT32_MAX) {
        return -INT32_MAX;
    }
    return offset > INT32_MAX ? INT32_MAX : (tl_fix)offset;
}

// The part of the whole map that starts at (x, y) from its corner, and is at most `side` square.
static tl_view piece_of_map(const job *self, int32_t x, int32_t y, int32_t side)
{
    const tl_map_info *info = tl_map_describe(self->map);
    tl_view view = {
        .x = info->bounds.left + x, .y = info->bounds.top + y, .no_parallax = true, .unlit = self->unlit};
    view.width = smaller(side, info->bounds.right - view.x);
    view.height = smaller(side, info->bounds.bottom - view.y);
    view.eye = (tl_vec){eye_offset(info->start.x, view.x, view.width),
                        eye_offset(info->start.y, view.y, view.height)};
    return view;
}

static tl_view view_of_player(const job *self)
{
    const tl_map_info *info = tl_map_describe(self->map);
    tl_view view = {
        .width = self->options.width,
        .height = self->options.height,
        .parallax_origin = info->parallax_origin,
        .unlit = self->unlit,
    };
    tl_view_follow(&view, info->start, &info->bounds);
    return view;
}

// Draws every frame of one view, and reads the last.
static tl_status draw_frames(job *self, tl_view view, tl_image *picture)
{
    tl_world *world = tl_map_world(self->map);
    int32_t frames = self->options.frames ? self->options.frames : 1;
    for (int32_t i = 0; i < frames; i++) {
        tl_world_set_time(world, self->options.time + tl_clock_span(i));
        tl_status status = tl_renderer_draw_view(self->renderer, self->frame, world, &view, &self->error);
        if (status != TL_OK) {
            return status;
        }
    }
    return self->renderer->read(self->renderer, picture, &self->error);
}

static void paste(job *self, const tl_image *piece, int32_t x, int32_t y)
{
    bool narrow = piece->format == TL_FORMAT_RGB565 || piece->format == TL_FORMAT_RGB565_SWAPPED;
    size_t pixel_size = narrow ? 2 : 4;
    self->picture.format = piece->format;
    for (ptrdiff_t row = 0; row < piece->height; row++) {
        memcpy(self->mosaic + (y + row) * self->picture.stride + (size_t)x * pixel_size,
               (const uint8_t *)piece->pixels + row * piece->stride, (size_t)piece->width * pixel_size);
    }
}

static tl_status draw_in_pieces(job *self, int32_t width, int32_t height)
{
    self->mosaic = malloc((size_t)width * (size_t)height * 4);
    if (!self->mosaic) {
        return tl_app_fail(&self->error, TL_ERROR_MEMORY, "no memory for a %dx%d picture", width, height);
    }
    self->picture = (tl_image){.pixels = self->mosaic, .width = width, .height = height, .stride = width * 4};
    for (int32_t y = 0; y < height; y += PIECE_SIDE) {
        for (int32_t x = 0; x < width; x += PIECE_SIDE) {
            tl_image piece;
            tl_status status = draw_frames(self, piece_of_map(self, x, y, PIECE_SIDE), &piece);
            if (status != TL_OK) {
                return status;
            }
            paste(self, &piece, x, y);
        }
    }
    return TL_OK;
}

static tl_status draw_whole_map(job *self)
{
    tl_rect bounds = tl_map_describe(self->map)->bounds;
    long long width = (long long)bounds.right - bounds.left, height = (long long)bounds.bottom - bounds.top;
    if (width < 1 || height < 1 || width > SIDE_MAX || height > SIDE_MAX || width * height > AREA_MAX) {
        return tl_app_fail(
            &self->error, TL_ERROR_INVALID,
            "%s: the map is %lldx%lld pixels, and a picture has 1 to %d a side and at most %lld "
            "in all; --size WxH draws a part",
            self->path, width, height, SIDE_MAX, (long long)AREA_MAX);
    }
    if (width > TL_VIEW_MAX || height > TL_VIEW_MAX) {
        return draw_in_pieces(self, (int32_t)width, (int32_t)height);
    }
    return draw_frames(self, piece_of_map(self, 0, 0, TL_VIEW_MAX), &self->picture);
}

static tl_status render(job *self)
{
    self->setup.backend = self->options.backend;
    self->setup.threads = self->options.threads;
    self->setup.warn = tl_command_warn;
    const tl_renderer_kind *kind = tl_renderer_find(self->setup.backend, &self->error);
    self->renderer = kind ? kind->open(&self->setup, &self->error) : NULL;
    if (!self->renderer) {
        return self->error.status;
    }
    self->frame = tl_frame_create();
    if (!self->frame) {
        return tl_app_fail(&self->error, TL_ERROR_MEMORY, "no memory for a frame");
    }
    tl_status status =
        self->options.width ? draw_frames(self, view_of_player(self), &self->picture) : draw_whole_map(self);
    return status == TL_OK ? tl_png_write(self->options.output, &self->picture, &self->error) : status;
}

static tl_exit run(tl_call *call)
{
    job self = {0};
    tl_model_options model = {0};
    const tl_option table[] = {
        {"--unlit", NULL, &self.unlit},
        {"--kernels", read_kernels, &self.setup.kernels},
        {"--format", read_format, &self.setup.rgb565},
        {"--clip", tl_model_read_clip, &model},
        {"--scene", tl_model_read_scene, &model},
        {"--orbit", tl_model_read_orbit, &model},
        {"--exposure", tl_model_read_exposure, &model},
        {0},
    };
    self.path = tl_command_read(call, table, &model, &self.options);
    if (!self.path) {
        return TL_EXIT_USAGE;
    }
    if (!self.options.output) {
        return tl_command_misused(call, "render needs -o OUT.png");
    }
    if (tl_model_is_file(self.path)) {
        model.unlit = self.unlit;
        return self.setup.rgb565 ? tl_command_misused(call, "--format rgb565 is for maps, not models")
                                 : tl_model_render(self.path, &model, &self.options);
    }
    self.map = tl_command_load(self.path);
    if (!self.map) {
        return TL_EXIT_FAILURE;
    }
    tl_exit status = render(&self) == TL_OK ? TL_EXIT_OK : tl_command_fail(&self.error);
    free(self.mosaic);
    tl_frame_destroy(self.frame);
    if (self.renderer) {
        self.renderer->destroy(self.renderer);
    }
    tl_map_destroy(self.map);
    return status;
}

static void print_help(void)
{
    fputs("Options:\n"
          "  -o OUT.png       the picture, which is written whole or not at all\n"
          "  --size WxH       a view centred on the player (the whole map; for a model, 800x600)\n"
          "  --time S         the moment to show, in seconds (0)\n"
          "  --frames N       draw N frames in full, 1/60 s apart, and write the last (1)\n"
          "  --threads N      how many threads draw (1)\n"
          "  --unlit          the art alone: no light, shadow or fog\n"
          "  --backend NAME   soft, gles2 or gles1 (soft; for a model, gles2)\n"
          "  --format NAME    the pixels to draw: argb8888, or rgb565 as on a small display (argb8888)\n"
          "  --kernels NAME   the CPU's inner loops: best",
          stdout);
    for (tl_kernels kernels = TL_KERNELS_SCALAR; tl_kernels_name(kernels); kernels++) {
        if (tl_kernels_available(kernels)) {
            printf(", %s", tl_kernels_name(kernels));
        }
    }
    puts(" (best)\n  -h, --help       show this");
    fputs(tl_model_help(), stdout);
}

const tl_command tl_render_command = {
    .name = "render",
    .arguments = "FILE -o OUT.png [OPTIONS]",
    .summary = "Draw a map or a model to a picture, with no display",
    .print_help = print_help,
    .run = run,
};
