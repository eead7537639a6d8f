// The ES 2.0 renderer's life, and a frame's way through its panels to the target.
#include "gles/es2/es2.h"

// A 16-bit float can name the centre of every texel of a texture up to this size.
#define LARGEST_SIDE 1024

static tl_status es2_open(tl_gles *gles, tl_error *error)
{
    static const char *const names[] = {TL_GL_ES2(TL_GL_NAME)};
    tl_es2 *self = gles->state;
    tl_es2_batch *batch = &self->batch;
    self->gles = batch->gles = gles;
    batch->has_max = tl_gles_has_extension(gles, "GL_EXT_blend_minmax");
    if (tl_gles_load(gles, &batch->gl, names, sizeof names / sizeof *names, "", error) != TL_OK) {
        return TL_ERROR_UNSUPPORTED;
    }
    GLint range[2] = {0}, bits = 0;
    TL_ES2(batch, GetShaderPrecisionFormat)(GL_FRAGMENT_SHADER, GL_HIGH_FLOAT, range, &bits);
    batch->has_highp = bits > 0 && !(gles->desc.without & TL_GLES_HIGHP);
    if (tl_es2_compile(batch, error) != TL_OK) {
        return TL_ERROR_UNSUPPORTED;
    }
    TL_GL(gles, GenBuffers)(2, batch->buffers);
    gles->textures.side_limit = LARGEST_SIDE;
    self->side = tl_min(gles->max_texture_size, LARGEST_SIDE);
    self->table_side = tl_min(self->side, TL_ES2_CURVES);
    self->white = tl_gles_make_texture(gles, 1, 1, false, (uint8_t[4]){255, 255, 255, 255});
    self->black = tl_gles_make_texture(gles, 1, 1, false, (uint8_t[4]){0, 0, 0, 255});
    self->flat = tl_gles_make_texture(gles, 1, 1, false, (uint8_t[4]){128, 128, 255, 255});
    self->curves = tl_gles_make_texture(gles, self->table_side, self->table_side, false, NULL);
    self->lattice = tl_gles_make_texture(gles, self->table_side, self->table_side, true, NULL);
    return TL_OK;
}

static void es2_close(tl_gles *gles)
{
    tl_es2 *self = gles->state;
    tl_gles_block *blocks[] = {&self->coats, &self->spans,   &self->sheets,
                               &self->beams, &self->waiting, &self->scratch};
    for (size_t i = 0; i < sizeof blocks / sizeof(tl_gles_block *); i++) {
        tl_gles_release(gles, blocks[i]);
    }
    if (gles->lost) {
        return;
    }
    tl_es2_drop_target(self, &self->canvas);
    tl_es2_drop_target(self, &self->lights);
    tl_es2_drop_target(self, &self->normals);
    tl_gles_delete_texture(gles, self->white, 1, 1);
    tl_gles_delete_texture(gles, self->black, 1, 1);
    tl_gles_delete_texture(gles, self->flat, 1, 1);
    tl_gles_delete_texture(gles, self->curves, self->table_side, self->table_side);
    tl_gles_delete_texture(gles, self->lattice, self->table_side, self->table_side);
    for (int i = 0; i < TL_ES2_SHADERS && self->batch.programs[i].name; i++) {
        TL_ES2(&self->batch, DeleteProgram)(self->batch.programs[i].name);
    }
    TL_GL(gles, DeleteBuffers)(2, self->batch.buffers);
}

typedef struct showing {
    const tl_gles_target *target;
    bool scissor;
    double levels[3];
    bool dither_early, dither_late; // only the last rounding is dithered
} showing;

static showing look_at(tl_es2 *self, const tl_gles_target *target)
{
    static const GLenum channels[3] = {GL_RED_BITS, GL_GREEN_BITS, GL_BLUE_BITS};
    showing s = {.target = target, .scissor = TL_ES2(&self->batch, IsEnabled)(GL_SCISSOR_TEST)};
    const tl_dither dither = self->frame->dither;
    bool narrow = false;
    for (int c = 0; c < 3 && dither != TL_DITHER_OFF; c++) {
        const GLint bits = tl_gles_integer(self->gles, channels[c]);
        const bool few = bits > 0 && bits < 8;
        s.levels[c] = few ? (1 << bits) - 1 : 255;
        narrow |= few;
    }
    s.dither_early = dither == TL_DITHER_ON && !narrow;
    s.dither_late = narrow;
    return s;
}

static void set_dither(tl_es2 *self, bool on)
{
    const uint32_t x = (uint32_t)self->frame->x + (uint32_t)self->panel.left;
    const uint32_t y = (uint32_t)self->frame->y + (uint32_t)self->panel.top;
    tl_es2_set(&self->batch, TL_ES2_DITHER, on ? x % 4 : 0, on ? y % 4 : 0, on, 0);
}

static void return_to_target(tl_es2 *self, const showing *s)
{
    const tl_gles_target *target = s->target;
    tl_es2_flush(&self->batch);
    tl_gles_bind_framebuffer(self->gles, target->framebuffer);
    TL_GL(self->gles, Viewport)(target->x, target->y, target->width, target->height);
    if (s->scissor) {
        TL_GL(self->gles, Enable)(GL_SCISSOR_TEST);
    }
}

static void show_panel(tl_es2 *self, const showing *s)
{
    tl_es2_batch *batch = &self->batch;
    const double down = s->target->upside_down ? 1 : -1;
    const tl_es2_field x = {1, 0, -self->panel.left}, y = {0, 1, -self->panel.top};
    const tl_es2_field fields[4] = {tl_es2_scale(x, 1.0 / self->canvas.width, 0),
                                    tl_es2_scale(y, 1.0 / self->canvas.height, 0), x, y};
    const tl_es2_shape shape = tl_es2_shape_of(self->panel);
    set_dither(self, s->dither_late);
    tl_es2_set(batch, TL_ES2_PLACE, 2.0 / self->frame->width, down * 2 / self->frame->height, -1, -down);
    tl_es2_set(batch, TL_ES2_STYLE, s->levels[0], s->levels[1], s->levels[2], 0);
    tl_es2_use(batch,
               (tl_es2_brush){
                   TL_ES2_SHOW, s->target->over ? TL_ES2_OVER : TL_ES2_REPLACE, 0, {self->canvas.texture}});
    tl_es2_fill(batch, &shape, (tl_es2_place){.depth = TL_ES2_FIRST_FACE}, fields);
    tl_es2_flush(batch);
}

// The size of the fewest equal parts of at most `most`, in fours so that patches keep the dither's phase.
static int32_t share_out(int32_t size, int32_t most)
{
    const int32_t parts = (size + most - 1) / most;
    return ((size + parts - 1) / parts + 3) / 4 * 4;
}

static double ambient_part(tl_fix amount)
{
    return tl_real(tl_clamp(amount, 0, 2 * TL_ONE));
}

static tl_status es2_draw(tl_gles *gles, const tl_frame *frame, const tl_gles_target *target, tl_error *error)
{
    tl_es2 *self = gles->state;
    self->frame = frame;
    const showing s = look_at(self, target);
    // The floor leaves at least a quarter of the atlas to sprites.
    const int32_t width = share_out(frame->width, self->side),
                  height = share_out(frame->height, self->side * 3 / 4);
    tl_es2_begin(&self->batch);
    tl_es2_set(&self->batch, TL_ES2_AMBIENT, ambient_part(frame->ambient.r), ambient_part(frame->ambient.g),
               ambient_part(frame->ambient.b), 0);
    if (!tl_es2_fit_target(self, &self->canvas, width, height, false) ||
        (frame->lit && !tl_es2_fit_target(self, &self->lights, width, height * 4 / 3, true))) {
        return_to_target(self, &s);
    }
    for (int32_t y = 0; y < frame->height && gles->trouble == TL_OK; y += height) {
        for (int32_t x = 0; x < frame->width && gles->trouble == TL_OK; x += width) {
            self->panel = (tl_rect){x, y, tl_min(x + width, frame->width), tl_min(y + height, frame->height)};
            if (s.scissor) {
                TL_GL(gles, Disable)(GL_SCISSOR_TEST);
            }
            set_dither(self, s.dither_early);
            tl_es2_draw_panel(self, !target->over);
            return_to_target(self, &s);
            show_panel(self, &s);
        }
    }
    tl_es2_end(&self->batch);
    if (gles->trouble == TL_ERROR_UNSUPPORTED) {
        return tl_gles_fail(error, gles->trouble,
                            "the GL driver cannot draw into an RGBA8888 texture with a 16-bit depth buffer");
    }
    return TL_OK;
}

const tl_gles_renderer tl_es2_renderer = {sizeof(tl_es2), es2_open, es2_draw, NULL, es2_close};
