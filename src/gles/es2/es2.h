// The ES 2.0 renderer's parts.
//
// A frame is drawn in panels that 16-bit floats can address. Each stretch of art that takes the same light
// gets a patch of one atlas, so that all of it is lit in one pass: normals into their atlas, light into its
// own, then art times light onto the canvas. Shadows gather in the light atlas's alpha, and its depth says
// which pixels show a wall's top or face.
#ifndef TL_GLES_ES2_ES2_H
#define TL_GLES_ES2_ES2_H

#include "gles/es2/batch.h"

#define TL_ES2_PATCHES 512
#define TL_ES2_CURVES 256
/// A top's depth is its height in quarter pixels. Faces follow, in their order.
#define TL_ES2_FIRST_FACE 32768

typedef struct tl_es2_target {
    GLuint framebuffer, texture, depth;
    int32_t width, height;
} tl_es2_target;

typedef struct tl_es2_patch {
    tl_frame_surface surface;
    tl_rect area;       ///< in the view
    tl_es2_place place; ///< in the atlases
    bool bumped;
} tl_es2_patch;

/// Pixels of a patch that show one plane of the world: the floor, an upright sprite or a face.
typedef struct tl_es2_sheet {
    tl_rect area;
    tl_es2_place place;
    uint32_t mask, owner;
    bool upright;
    tl_es2_field floor_y, height; ///< of the point that a pixel shows
} tl_es2_sheet;

/// Pixels of the panel that a top or a face covers.
typedef struct tl_es2_span {
    tl_rect area;
    int32_t depth;
} tl_es2_span;

/// One light on one sheet. Nothing of the light may be drawn outside `area`.
typedef struct tl_es2_beam {
    const tl_frame_light *light;
    const tl_es2_sheet *sheet;
    tl_rect area;
} tl_es2_beam;

/// Beams that are drawn together. If they have shadows, no two share a pixel.
typedef struct tl_es2_wave {
    const tl_es2_beam *beams;
    size_t count;
    GLenum depth_test; ///< that keeps each to its sheet
} tl_es2_wave;

typedef struct tl_es2 {
    tl_gles *gles;
    int32_t side; ///< the most that a target has
    tl_es2_target canvas, lights, normals;
    GLuint white, black, flat, curves, lattice;
    int32_t table_side; ///< of `curves` and `lattice`
    uint64_t curve_keys[TL_ES2_CURVES];
    int32_t curve_count;

    const tl_frame *frame;
    tl_rect panel;
    tl_es2_patch patches[TL_ES2_PATCHES];
    uint32_t patch_count;
    bool bumped; ///< some patch is
    tl_gles_block coats, spans, sheets, beams, waiting, scratch;
    size_t span_count, sheet_count;
    tl_es2_batch batch;
} tl_es2;

// targets.c

/// Makes a target at least this large. A failure sets the device's `trouble`.
bool tl_es2_fit_target(tl_es2 *self, tl_es2_target *target, int32_t width, int32_t height, bool depth);
void tl_es2_drop_target(tl_es2 *self, tl_es2_target *target);

/// Draws into a target from now on, after clearing it if there is a colour.
void tl_es2_aim(tl_es2 *self, const tl_es2_target *target, const GLfloat color[4]);

// coats.c, art.c and fog.c

/// Draws the panel's art and fog onto the canvas.
void tl_es2_draw_panel(tl_es2 *self, bool background);

/// `patch` holds the light, or is NULL for none.
void tl_es2_draw_background(tl_es2 *self, const tl_es2_patch *patch);
void tl_es2_draw_art(tl_es2 *self, const tl_frame_run *run, const tl_es2_patch *patch);
void tl_es2_draw_normals(tl_es2 *self, const tl_frame_run *run, const tl_es2_patch *patch);
void tl_es2_draw_fog(tl_es2 *self, const tl_frame_fog *fog, const tl_es2_patch *patch);

/// The place of a view's point in the atlases, as two fields.
void tl_es2_atlas_fields(const tl_es2 *self, tl_es2_place place, tl_es2_field fields[2]);

static inline tl_es2_place tl_es2_on_canvas(const tl_es2 *self)
{
    return (tl_es2_place){-self->panel.left, -self->panel.top, 0};
}

// ground.c

int32_t tl_es2_top_depth(tl_fix height);

/// Finds the panel's spans.
void tl_es2_scan_walls(tl_es2 *self);

/// Writes the spans to the depth of each patch that lies flat, and lists the patches' sheets.
void tl_es2_lay_ground(tl_es2 *self);

/// The part of `area` in which a sheet shows floor points that are inside `box`.
tl_rect tl_es2_shown(const tl_es2_sheet *sheet, tl_rect area, tl_rect box);

/// (P - from) . way, for the floor point P that a pixel shows.
tl_es2_field tl_es2_along(const tl_es2_sheet *sheet, tl_vec from, tl_vec way);

// lights.c, walls.c and casts.c

/// Fills the light atlas.
void tl_es2_light_patches(tl_es2 *self);
void tl_es2_meet_walls(tl_es2 *self, const tl_es2_wave *wave);
void tl_es2_meet_casters(tl_es2 *self, const tl_es2_wave *wave);

#endif
