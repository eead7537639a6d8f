// Tiles as shapes: their colours onto the canvas, and their normals into the atlas.
#include <math.h>

#include "frame/image.h"
#include "gles/es2/es2.h"

// In texels. A pixel's centre on the line between two takes the later one, as on the CPU.
#define NUDGE (1.0 / 512)

// Texel (s, t) of the image lies at origin + s * across + t * down.
typedef struct mapping {
    double origin[2], across[2], down[2];
    tl_es2_field s, t;
} mapping;

// As much of a tile as one texture holds.
typedef struct stamp {
    const tl_frame_run *run;
    const tl_tile *tile;
    const tl_es2_patch *patch;
    mapping map;
    tl_es2_shape shape;
    tl_es2_field u, v;
    GLuint art, companion; // the second is 0 if there is none
} stamp;

static mapping map_tile(const tl_frame_tile *placed)
{
    const int diagonal = placed->flips & TL_FLIP_DIAGONAL ? 1 : 0;
    const int32_t sizes[2] = {tl_tile_width(placed->tile), tl_tile_height(placed->tile)};
    const bool flip_x = placed->flips & TL_FLIP_X, flip_y = placed->flips & TL_FLIP_Y;
    mapping m = {.origin = {placed->x + (flip_x ? sizes[diagonal] : 0),
                            placed->y + (flip_y ? sizes[1 - diagonal] : 0)}};
    (diagonal ? m.down : m.across)[0] = flip_x ? -1 : 1;
    (diagonal ? m.across : m.down)[1] = flip_y ? -1 : 1;
    return m;
}

static mapping map_quad(const tl_frame_quad *quad, const tl_tile *tile)
{
    const double width = tl_tile_width(tile), height = tl_tile_height(tile);
    return (mapping){.origin = {tl_real(quad->corner.x), tl_real(quad->corner.y)},
                     .across = {tl_real(quad->across.x) / width, tl_real(quad->across.y) / width},
                     .down = {tl_real(quad->down.x) / height, tl_real(quad->down.y) / height}};
}

// Moves the origin from the tile's corner to the image's, and inverts. False if the tile has no area.
static bool complete(mapping *m, const tl_tile *tile)
{
    const double area = m->across[0] * m->down[1] - m->across[1] * m->down[0];
    if (!(fabs(area) > 0)) {
        return false;
    }
    for (int i = 0; i < 2; i++) {
        m->origin[i] -= tile->x * m->across[i] + tile->y * m->down[i];
    }
    m->s = (tl_es2_field){m->down[1] / area, -m->down[0] / area, 0};
    m->t = (tl_es2_field){-m->across[1] / area, m->across[0] / area, 0};
    m->s.at = -tl_es2_value(m->s, m->origin[0], m->origin[1]);
    m->t.at = -tl_es2_value(m->t, m->origin[0], m->origin[1]);
    return true;
}

static void shape_piece(stamp *s, const tl_gles_piece *piece, tl_rect limit)
{
    const mapping *m = &s->map;
    s->shape = tl_es2_shape_of(piece->area);
    for (int i = 0; i < s->shape.count; i++) {
        const double across = s->shape.x[i], down = s->shape.y[i];
        s->shape.x[i] = m->origin[0] + across * m->across[0] + down * m->down[0];
        s->shape.y[i] = m->origin[1] + across * m->across[1] + down * m->down[1];
    }
    tl_es2_cut_to_rect(&s->shape, limit);
    const tl_rect extent = piece->extent;
    const double width = extent.right - extent.left, height = extent.bottom - extent.top;
    const double nudge = s->run->quad && !s->run->quad->smooth ? NUDGE : 0;
    s->u = tl_es2_scale(m->s, 1 / width, (nudge - extent.left) / width);
    s->v = tl_es2_scale(m->t, 1 / height, (nudge - extent.top) / height);
}

static double channel(uint32_t color, int shift)
{
    return (color >> shift & 0xFF) / 255.0;
}

void tl_es2_atlas_fields(const tl_es2 *self, tl_es2_place place, tl_es2_field fields[2])
{
    fields[0] = tl_es2_scale((tl_es2_field){1, 0, place.x}, 1.0 / self->lights.width, 0);
    fields[1] = tl_es2_scale((tl_es2_field){0, 1, place.y}, 1.0 / self->lights.height, 0);
}

static void paint_art(tl_es2 *self, const stamp *s, uint32_t tint, uint8_t emission)
{
    const double alpha = channel(tint, 24);
    tl_es2_field fields[12] = {s->u, s->v};
    for (int c = 0; c < 3; c++) {
        fields[4 + c].at = channel(tint, 16 - 8 * c) * alpha;
    }
    fields[7].at = alpha;
    if (s->patch) {
        tl_es2_atlas_fields(self, s->patch->place, &fields[2]);
        fields[8].at = emission / 255.0;
        fields[9].at = 1;
        fields[10].at = s->run && s->run->quad && s->run->quad->smooth;
    }
    const GLuint light = self->lights.texture ? self->lights.texture : self->black;
    tl_es2_use(&self->batch,
               (tl_es2_brush){
                   TL_ES2_ART, TL_ES2_OVER, 0, {s->art, s->companion ? s->companion : self->black, light}});
    tl_es2_fill(&self->batch, &s->shape, tl_es2_on_canvas(self), fields);
}

static void paint_normals(tl_es2 *self, const stamp *s)
{
    const mapping *m = &s->map;
    const double across = hypot(m->across[0], m->across[1]), down = hypot(m->down[0], m->down[1]);
    const tl_es2_field fields[8] = {s->u,
                                    s->v,
                                    {.at = channel(s->run->tint, 24)},
                                    {.at = 0},
                                    {.at = m->across[0] / across},
                                    {.at = m->across[1] / across},
                                    {.at = m->down[0] / down},
                                    {.at = m->down[1] / down}};
    tl_es2_use(
        &self->batch,
        (tl_es2_brush){TL_ES2_NORMALS, TL_ES2_OVER, 0, {s->art, s->companion ? s->companion : self->flat}});
    tl_es2_fill(&self->batch, &s->shape, s->patch->place, fields);
}

// A turned tile has a texture to itself, with a clear rim, so that its neighbours never bleed into it.
static void paint_tile(tl_es2 *self, stamp *s, tl_rect limit, bool normals)
{
    const tl_tile *tile = s->tile;
    const tl_frame_quad *quad = s->run->quad;
    const tl_gles_use turned = quad && quad->smooth ? TL_GLES_SMOOTH : TL_GLES_CUT_OUT;
    tl_gles_pieces art = {
        .image = tile->image,
        .use = quad ? turned : TL_GLES_CRISP,
        .area = {tile->x, tile->y, tile->x + tl_tile_width(tile), tile->y + tl_tile_height(tile)}};
    tl_gles_pieces companion = art;
    companion.image = s->patch ? tile->image->emissive : NULL;
    if (normals) {
        companion.image = tile->image->normals;
        companion.use = quad ? TL_GLES_SMOOTH_VECTORS : TL_GLES_VECTORS;
    }
    tl_gles_piece piece, other = {0};
    while (tl_gles_next_piece(self->gles, &art, &piece) &&
           (!companion.image || tl_gles_next_piece(self->gles, &companion, &other))) {
        shape_piece(s, &piece, limit);
        s->art = piece.texture;
        s->companion = other.texture;
        if (s->shape.count && normals) {
            paint_normals(self, s);
        } else if (s->shape.count) {
            paint_art(self, s, s->run->tint, tile->emission);
        }
    }
}

static void paint_run(tl_es2 *self, const tl_frame_run *run, const tl_es2_patch *patch, bool normals)
{
    const tl_rect limit = tl_rect_intersect(tl_es2_rect(run->box), self->panel);
    stamp s = {.run = run, .patch = patch};
    for (uint32_t i = 0; i < run->tile_count && !tl_rect_is_empty(limit); i++) {
        s.tile = run->tiles[i].tile;
        s.map = run->quad ? map_quad(run->quad, s.tile) : map_tile(&run->tiles[i]);
        if (complete(&s.map, s.tile)) {
            paint_tile(self, &s, limit, normals);
        }
    }
}

void tl_es2_draw_art(tl_es2 *self, const tl_frame_run *run, const tl_es2_patch *patch)
{
    paint_run(self, run, patch, false);
}

void tl_es2_draw_normals(tl_es2 *self, const tl_frame_run *run, const tl_es2_patch *patch)
{
    paint_run(self, run, patch, true);
}

void tl_es2_draw_background(tl_es2 *self, const tl_es2_patch *patch)
{
    const tl_color c = self->frame->background;
    const stamp s = {.patch = patch, .shape = tl_es2_shape_of(self->panel), .art = self->white};
    paint_art(self, &s, 0xFF000000 | (uint32_t)(c.r << 16 | c.g << 8 | c.b), 0);
}
