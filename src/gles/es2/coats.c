// Groups a panel's runs into coats that take the same light, and draws them an atlas at a time.
#include "gles/es2/es2.h"

// A coat takes in a run that lies apart only while this many pixels of its patch, or half, would be wasted.
#define SPARE_PIXELS 4096

typedef struct coat {
    uint32_t first, end; // its runs
    bool background, fog;
    tl_es2_patch wanted; // unlit if its mask is 0
    const tl_es2_patch *patch;
} coat;

// The atlas is filled in shelves, and each shelf in columns.
typedef struct packing {
    int32_t shelf_top, shelf_bottom;
    int32_t column_left, column_right, column_bottom;
} packing;

typedef struct atlas_round {
    tl_es2 *self;
    size_t coat_count;
    packing room;
    bool canvas_begun;
} atlas_round;

static const tl_frame_surface floor_surface = {.mask = 1};

static bool same_surface(const tl_frame_surface *a, const tl_frame_surface *b)
{
    return a->mask == b->mask && a->owner == b->owner && a->upright == b->upright &&
           (!a->upright || a->foot == b->foot);
}

static int64_t pixels_in(tl_rect rect)
{
    return tl_rect_is_empty(rect) ? 0 : (int64_t)(rect.right - rect.left) * (rect.bottom - rect.top);
}

static bool has_normals(const tl_frame_run *run)
{
    for (uint32_t i = 0; i < run->tile_count; i++) {
        if (run->tiles[i].tile->image->normals) {
            return true;
        }
    }
    return false;
}

static void gather_runs(const tl_es2 *self, coat *c)
{
    const tl_frame *frame = self->frame;
    tl_es2_patch *wanted = &c->wanted;
    int64_t covered = pixels_in(wanted->area);
    for (c->end = c->first; c->end < frame->run_count - frame->overlay_count; c->end++) {
        const tl_frame_run *run = &frame->runs[c->end];
        const tl_rect area = tl_rect_intersect(tl_es2_rect(run->box), self->panel);
        const tl_frame_surface surface = frame->lit ? run->surface : (tl_frame_surface){0};
        if (tl_rect_is_empty(area)) {
            continue;
        }
        const tl_rect both = covered ? tl_rect_union(wanted->area, area) : area;
        const bool apart = !tl_rect_overlaps(wanted->area, area) &&
                           pixels_in(both) > 2 * (covered + pixels_in(area)) + SPARE_PIXELS;
        if (covered &&
            (apart || surface.coat != wanted->surface.coat || !same_surface(&surface, &wanted->surface))) {
            return;
        }
        covered += pixels_in(area);
        *wanted = (tl_es2_patch){surface, both, {0}, wanted->bumped || (surface.mask && has_normals(run))};
    }
}

static bool find_room(packing *room, const tl_es2_target *atlas, int32_t width, int32_t height)
{
    if (room->column_bottom + height > room->shelf_bottom || room->column_left + width > atlas->width) {
        const bool beside =
            room->column_right + width <= atlas->width && room->shelf_top + height <= atlas->height;
        if (!beside) {
            room->shelf_top = room->shelf_bottom;
            room->column_right = 0;
        }
        room->column_left = room->column_right;
        room->column_bottom = room->shelf_top;
    }
    room->column_right = tl_max(room->column_right, room->column_left + width);
    room->column_bottom += height;
    room->shelf_bottom = tl_max(room->shelf_bottom, room->column_bottom);
    return room->shelf_bottom <= atlas->height;
}

// NULL if the atlas is full. Patches are moved by multiples of 4, which keeps the dither's phase.
static const tl_es2_patch *find_patch(atlas_round *r, const tl_es2_patch *wanted)
{
    tl_es2 *self = r->self;
    const tl_rect area = wanted->area;
    for (uint32_t i = 0; i < self->patch_count && !wanted->bumped; i++) {
        const tl_es2_patch *old = &self->patches[i];
        if (!old->bumped && same_surface(&old->surface, &wanted->surface) &&
            pixels_in(tl_rect_intersect(old->area, area)) == pixels_in(area)) {
            return old;
        }
    }
    const int32_t left = area.left & ~3, top = area.top & ~3;
    const int32_t width = (area.right - left + 3) & ~3, height = (area.bottom - top + 3) & ~3;
    if (self->patch_count == TL_ES2_PATCHES || !find_room(&r->room, &self->lights, width, height)) {
        return NULL;
    }
    tl_es2_patch *patch = &self->patches[self->patch_count++];
    *patch = *wanted;
    patch->place = (tl_es2_place){r->room.column_left - left, r->room.column_bottom - height - top, 0};
    self->bumped |= patch->bumped;
    return patch;
}

static void draw_normals(const atlas_round *r)
{
    static const GLfloat flat[4] = {128.0F / 255, 128.0F / 255, 1, 1};
    tl_es2 *self = r->self;
    tl_es2_aim(self, &self->normals, flat);
    for (size_t i = 0; i < r->coat_count; i++) {
        const coat *c = (const coat *)self->coats.bytes + i;
        for (uint32_t run = c->first; run < c->end && c->wanted.bumped; run++) {
            tl_es2_draw_normals(self, &self->frame->runs[run], c->patch);
        }
    }
}

static void draw_coat(tl_es2 *self, const coat *c)
{
    const tl_frame *frame = self->frame;
    if (c->background) {
        tl_es2_draw_background(self, c->patch);
    }
    for (uint32_t i = c->first; i < c->end; i++) {
        tl_es2_draw_art(self, &frame->runs[i], c->patch);
    }
    for (uint32_t i = 0; i < frame->fog_count && c->fog; i++) {
        tl_es2_draw_fog(self, &frame->fogs[i], frame->fogs[i].lit ? c->patch : NULL);
    }
}

static void finish_round(atlas_round *r)
{
    static const GLfloat clear[4] = {0};
    tl_es2 *self = r->self;
    self->bumped = self->bumped && self->frame->light_count &&
                   tl_es2_fit_target(self, &self->normals, self->lights.width, self->lights.height, false);
    if (self->bumped) {
        draw_normals(r);
    }
    if (self->patch_count) {
        tl_es2_light_patches(self);
    }
    tl_es2_aim(self, &self->canvas, r->canvas_begun ? NULL : clear);
    for (size_t i = 0; i < r->coat_count; i++) {
        draw_coat(self, (const coat *)self->coats.bytes + i);
    }
    *r = (atlas_round){.self = self, .canvas_begun = true};
    self->patch_count = 0;
    self->bumped = false;
}

static void add_coat(atlas_round *r, coat c)
{
    if (c.wanted.surface.mask && !tl_rect_is_empty(c.wanted.area)) {
        c.patch = find_patch(r, &c.wanted);
        if (!c.patch) {
            finish_round(r);
            c.patch = find_patch(r, &c.wanted);
        }
    }
    coat *coats = tl_gles_reserve(r->self->gles, &r->self->coats, (r->coat_count + 1) * sizeof c);
    if (coats) {
        coats[r->coat_count++] = c;
    }
}

static coat fog_coat(const tl_es2 *self)
{
    const tl_frame *frame = self->frame;
    coat c = {.fog = true};
    for (uint32_t i = 0; i < frame->fog_count && frame->lit; i++) {
        const tl_rect area = tl_rect_intersect(tl_es2_rect(frame->fogs[i].box), self->panel);
        if (frame->fogs[i].lit && !tl_rect_is_empty(area)) {
            c.wanted.area = c.wanted.surface.mask ? tl_rect_union(c.wanted.area, area) : area;
            c.wanted.surface = floor_surface;
        }
    }
    return c;
}

void tl_es2_draw_panel(tl_es2 *self, bool background)
{
    const tl_frame *frame = self->frame;
    atlas_round r = {.self = self};
    coat c = {.background = background && !frame->covered};
    if (c.background) {
        c.wanted = (tl_es2_patch){.surface.mask = frame->lit, .area = self->panel};
    }
    tl_es2_scan_walls(self);
    do {
        gather_runs(self, &c);
        add_coat(&r, c);
        c = (coat){.first = c.end};
    } while (c.first < frame->run_count - frame->overlay_count);
    add_coat(&r, fog_coat(self));
    add_coat(&r, (coat){.first = c.first, .end = frame->run_count});
    finish_round(&r);
}
