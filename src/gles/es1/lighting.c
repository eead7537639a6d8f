// Sums the lights that reach a surface.
#include "gles/es1/beam.h"

enum {
    // Light that grazes a normal map is taken to come from no lower than 1 in 4, as on the CPU.
    FLATTEST_LIGHT = 4,
    // The length, out of 255, that a vertex's colour gives a vector of 1: room for FLATTEST_LIGHT either way.
    UNIT_VECTOR = 63,
};

typedef struct summing {
    tl_es1 *es1;
    const tl_frame_surface *surface;
    tl_es1_buffer buffer;
    bool bumped;
} summing;

// A beam, and the pixels that it is added to.
typedef struct adding {
    tl_es1_beam beam;
    tl_convex shape;
    tl_gles_piece cookie;
    tl_rgb color; // as the buffer takes it
} adding;

static tl_es1_coord falloff_coord(const adding *a, tl_vec away)
{
    const int64_t radius = a->beam.light->radius;
    return tl_es1_coord_in(tl_min(TL_ES1_FALLOFF_SIDE, a->beam.es1->gles->max_texture_size),
                           (away.x + radius) * TL_HALF / radius, (away.y + radius) * TL_HALF / radius,
                           TL_ONE);
}

static tl_es1_coord cookie_coord(const adding *a, tl_vec away)
{
    const tl_frame_light *light = a->beam.light;
    const tl_rect extent = a->cookie.extent;
    const int64_t s = (tl_vec_dot(away, light->direction) + light->radius) * TL_HALF / light->radius;
    const int64_t t =
        (tl_vec_dot(away, tl_vec_right(light->direction)) + light->radius) * TL_HALF / light->radius;
    return (tl_es1_coord){
        .s = tl_saturate((s * light->cookie->width - TL_COORD(extent.left)) / (extent.right - extent.left)),
        .t = tl_saturate((t * light->cookie->height - TL_COORD(extent.top)) / (extent.bottom - extent.top)),
        .q = TL_ONE};
}

// The first unit has the light's falloff, or else a buffer's texels. The second has its cookie.
static void draw_shape(const adding *a, const tl_es1_pen *pen, bool falloff, tl_es1_color color)
{
    tl_es1 *es1 = a->beam.es1;
    tl_es1_begin(es1, pen);
    for (int32_t i = 0; i < a->shape.count; i++) {
        tl_es1_vertex v = {.at = tl_convex_zigzag(&a->shape, i), .color = color};
        if (!a->beam.light->sun) {
            const tl_vec away = tl_vec_sub(tl_es1_ground_at(a->beam.sheet, v.at), a->beam.light->position);
            v.coords[0] = falloff_coord(a, away);
            v.coords[1] = pen->textures[1] ? cookie_coord(a, away) : v.coords[1];
        }
        v.coords[0] = falloff ? v.coords[0] : tl_es1_pane_coord(es1, v.at);
        tl_es1_add(es1, &v);
    }
}

// Toward the light, for each unit toward the viewer. An upright sheet sees height as up the screen.
static tl_vec toward_light(const tl_es1_beam *beam, tl_vec at)
{
    const tl_frame_light *light = beam->light;
    const bool upright = beam->sheet->upright;
    if (light->sun) {
        const tl_vec way =
            tl_vec_scale(light->direction, -tl_min(tl_fix_div(TL_ONE, light->slope), TL_FIX(FLATTEST_LIGHT)));
        return (tl_vec){way.x, upright ? -TL_HALF : way.y};
    }
    const tl_fix distance = tl_max(tl_max(light->height, light->radius / FLATTEST_LIGHT), TL_FIX(4));
    const int64_t down = upright ? (int64_t)tl_es1_ground_at(beam->sheet, at).y - at.y - light->height
                                 : light->position.y - at.y;
    return (tl_vec){tl_fix_div(light->position.x - at.x, distance), tl_fix_div(tl_saturate(down), distance)};
}

static uint8_t vector_byte(int64_t part)
{
    return tl_es1_byte(TL_HALF + part * UNIT_VECTOR / 510);
}

// Leaves about half of N . L in the alpha, times what was not hidden.
static void weigh_by_normals(const adding *a, bool hidden)
{
    tl_es1 *es1 = a->beam.es1;
    tl_es1_begin(es1, &(tl_es1_pen){.textures[0] = es1->buffers.textures[TL_ES1_NORMALS],
                                    .stages[0] = TL_ES1_DOT_TWICE,
                                    .blend = hidden ? TL_ES1_INVERT : TL_ES1_SET,
                                    .channels = TL_ES1_ALPHA});
    for (int32_t i = 0; i < a->shape.count; i++) {
        const tl_vec at = tl_convex_zigzag(&a->shape, i);
        const tl_vec way = toward_light(&a->beam, at);
        tl_es1_add(es1, &(tl_es1_vertex){.at = at,
                                         .coords[0] = tl_es1_pane_coord(es1, at),
                                         .color = {vector_byte(way.x), vector_byte(-(int64_t)way.y),
                                                   vector_byte(TL_ONE), 255}});
    }
}

// Part `part` of `parts`, rounded so that the parts add up to the whole.
static uint8_t share_of(tl_fix amount, int32_t part, int32_t parts)
{
    const int64_t whole = (int64_t)amount * 255;
    return (uint8_t)(tl_round_shift(whole * (part + 1) / parts, 16) -
                     tl_round_shift(whole * part / parts, 16));
}

// Puts the light's weight in the alpha, and then paints each step wherever the weight reaches it.
static GLuint cut_into_steps(const summing *sum, const adding *a, GLuint falloff)
{
    tl_es1 *es1 = sum->es1;
    const int32_t steps = es1->frame->steps;
    draw_shape(a,
               &(tl_es1_pen){.textures[0] = falloff,
                             .blend = a->beam.shaded ? TL_ES1_INVERT : TL_ES1_SET,
                             .channels = TL_ES1_ALPHA},
               true, TL_ES1_WHITE);
    tl_es1_aim(es1, TL_ES1_WEIGHT, a->beam.box);
    for (int32_t step = 0; step <= steps; step++) {
        const uint8_t level = tl_es1_byte(TL_FIX(step) / steps);
        const tl_es1_pen pen = {.textures[0] = es1->buffers.textures[sum->buffer],
                                .stages[0] = TL_ES1_MASK_ALPHA,
                                .channels = TL_ES1_RGB,
                                .least_alpha = tl_max(TL_FIX(step) - TL_HALF, 0) / steps};
        draw_shape(a, &pen, false, (tl_es1_color){level, level, level, 255});
    }
    tl_es1_aim(es1, sum->buffer, a->beam.box);
    return es1->buffers.textures[TL_ES1_WEIGHT];
}

static void add_beam(const summing *sum, adding *a)
{
    tl_es1 *es1 = sum->es1;
    const tl_frame_light *light = a->beam.light;
    const bool stepped = es1->frame->steps, hidden = a->beam.shaded && !stepped;
    const GLuint falloff =
        light->sun ? 0 : tl_es1_table_texture(es1, (tl_es1_table)(TL_ES1_FALLOFF + light->falloff));
    tl_es1_pen pen = {.textures[0] = stepped ? cut_into_steps(sum, a, falloff) : falloff,
                      .blend = hidden ? TL_ES1_ADD_OPEN : TL_ES1_ADD,
                      .channels = TL_ES1_RGB};
    if (sum->bumped) {
        weigh_by_normals(a, hidden);
        pen.blend = TL_ES1_ADD_WEIGHED;
    }
    if (light->cookie && !light->sun && tl_gles_whole_image(es1->gles, light->cookie, &a->cookie)) {
        pen.textures[1] = a->cookie.texture;
        pen.stages[1] = TL_ES1_TINT;
    }
    // A fragment's colour ends at 1, so a bright light takes several passes.
    const tl_rgb c = a->color;
    const int32_t passes = tl_ceil_px(tl_max(tl_max(c.r, c.g), c.b));
    for (int32_t i = 0; i < passes; i++) {
        draw_shape(a, &pen, !stepped,
                   (tl_es1_color){share_of(c.r, i, passes), share_of(c.g, i, passes),
                                  share_of(c.b, i, passes), 255});
    }
}

// False if the light does not reach the sheet.
static bool find_box(tl_es1_beam *beam)
{
    const tl_es1_sheet *sheet = beam->sheet;
    const tl_rect reach = tl_rect_from_box(beam->light->box);
    beam->box = beam->ground = tl_rect_intersect(sheet->box, reach);
    if (sheet->upright && beam->box.left < beam->box.right) {
        const int32_t left = tl_floor_px(tl_es1_ground_at(sheet, (tl_vec){TL_FIX(beam->box.left), 0}).y);
        const int32_t right = tl_floor_px(tl_es1_ground_at(sheet, (tl_vec){TL_FIX(beam->box.right), 0}).y);
        beam->box.top = sheet->box.top;
        beam->box.bottom = sheet->box.bottom;
        beam->ground.top = tl_min(left, right);
        beam->ground.bottom = tl_max(left, right) + 1;
    }
    return !tl_rect_is_empty(beam->box) && tl_rect_overlaps(beam->ground, reach);
}

static void add_light(const summing *sum, const tl_es1_sheet *sheet, const tl_frame_light *light)
{
    adding a = {.beam = {.es1 = sum->es1, .sheet = sheet, .light = light, .owner = sum->surface->owner},
                .shape = sheet->shape};
    if (!(light->mask & sum->surface->mask) || !find_box(&a.beam)) {
        return;
    }
    const tl_rect box = a.beam.box;
    tl_convex_cut(&a.shape, (tl_vec){TL_ONE, 0}, TL_COORD(box.left));
    tl_convex_cut(&a.shape, (tl_vec){-TL_ONE, 0}, -TL_COORD(box.right));
    tl_convex_cut(&a.shape, (tl_vec){0, TL_ONE}, TL_COORD(box.top));
    tl_convex_cut(&a.shape, (tl_vec){0, -TL_ONE}, -TL_COORD(box.bottom));
    const tl_fix scale = sum->bumped ? TL_FIX(255) / (4 * UNIT_VECTOR) : TL_HALF;
    a.color = (tl_rgb){tl_fix_mul(light->color.r, scale), tl_fix_mul(light->color.g, scale),
                       tl_fix_mul(light->color.b, scale)};
    tl_es1_aim(sum->es1, sum->buffer, box);
    if (light->shadows) {
        tl_es1_meet_walls(&a.beam);
        tl_es1_meet_casters(&a.beam);
    }
    if (light->cone && !light->sun) {
        tl_es1_meet_cone(&a.beam);
    }
    add_beam(sum, &a);
}

static void light_sheet(const summing *sum, const tl_es1_sheet *sheet)
{
    const tl_frame *frame = sum->es1->frame;
    const tl_rgb ambient = frame->ambient;
    tl_es1_vertex v = {
        .color = {tl_es1_byte(ambient.r / 2), tl_es1_byte(ambient.g / 2), tl_es1_byte(ambient.b / 2), 0}};
    tl_es1_aim(sum->es1, sum->buffer, sheet->box);
    tl_es1_begin(sum->es1, &(tl_es1_pen){.channels = TL_ES1_RGBA});
    for (int32_t i = 0; i < sheet->shape.count; i++) {
        v.at = tl_convex_zigzag(&sheet->shape, i);
        tl_es1_add(sum->es1, &v);
    }
    for (uint32_t i = 0; i < frame->light_count && sheet->shape.count; i++) {
        add_light(sum, sheet, &frame->lights[i]);
    }
}

// As on the CPU, a face stands half a pixel clear of its wall, and one steeper than 4 in 1 is left out.
static void light_face(const summing *sum, const tl_frame_face *face, tl_rect box)
{
    const int64_t width = (int64_t)face->right.x - face->left.x, drop = (int64_t)face->right.y - face->left.y;
    tl_es1_sheet sheet = {.box = tl_rect_intersect(box, tl_rect_from_box(face->box)),
                          .upright = true,
                          .foot = {face->left.x, face->left.y + TL_HALF}};
    if (tl_rect_is_empty(sheet.box) || width <= 0 || tl_abs64(drop) > 4 * width) {
        return;
    }
    sheet.slope = (tl_fix)(drop * TL_ONE / width);
    const tl_vec up = {sheet.slope, -TL_ONE};
    tl_es1_set_box(&sheet.shape, sheet.box);
    tl_convex_cut(&sheet.shape, (tl_vec){TL_ONE, 0}, face->left.x);
    tl_convex_cut(&sheet.shape, (tl_vec){-TL_ONE, 0}, -(int64_t)face->right.x);
    tl_convex_cut(&sheet.shape, up, tl_vec_dot(face->left, up));
    tl_convex_cut(&sheet.shape, tl_vec_negate(up), -tl_vec_dot(face->left, up) - face->height);
    light_sheet(sum, &sheet);
}

static void light_box(const summing *sum, tl_rect box)
{
    tl_es1 *es1 = sum->es1;
    const tl_frame_surface *surface = sum->surface;
    tl_es1_sheet sheet = {.box = box, .upright = surface->upright, .foot.y = surface->foot};
    tl_es1_set_box(&sheet.shape, box);
    if (!surface->upright && es1->frame->top_count && !es1->has_tops) {
        tl_es1_aim(es1, sum->buffer, es1->pane);
        tl_es1_mark_tops(es1);
    }
    light_sheet(sum, &sheet);
    for (uint32_t i = 0; i < es1->frame->face_count && !surface->upright; i++) {
        light_face(sum, &es1->frame->faces[i], box);
    }
}

// Whether any of a caster's own shadows falls inside a box.
static bool is_self_shadowed(const tl_frame *frame, uint32_t owner, tl_rect box)
{
    for (uint32_t i = 0; i < frame->light_count && owner; i++) {
        for (uint32_t j = 0; j < frame->lights[i].cast_count; j++) {
            const tl_frame_shadow *shadow = &frame->lights[i].casts[j];
            // A face may show floor that is below the box.
            if (shadow->owner == owner && shadow->box.left < box.right && shadow->box.right > box.left) {
                return true;
            }
        }
    }
    return false;
}

GLuint tl_es1_light(tl_es1 *es1, const tl_frame_surface *surface, tl_rect box, bool bumped)
{
    const bool plain = !bumped && surface->mask == 1 && !surface->upright &&
                       !is_self_shadowed(es1->frame, surface->owner, box);
    const tl_rect known = es1->floor_lit;
    if (plain && box.left >= known.left && box.top >= known.top && box.right <= known.right &&
        box.bottom <= known.bottom) {
        return es1->buffers.textures[TL_ES1_FLOOR_LIGHT];
    }
    const summing sum = {es1, surface, plain ? TL_ES1_FLOOR_LIGHT : TL_ES1_COAT_LIGHT, bumped};
    light_box(&sum, box);
    if (plain && (box.right - box.left) * (box.bottom - box.top) >
                     (known.right - known.left) * (known.bottom - known.top)) {
        es1->floor_lit = box;
    }
    return es1->buffers.textures[sum.buffer];
}
