// The 3D renderer's life, and a list's way to the target.
#include <math.h>

#include "gles/3d/uniforms.h"
#include "gles/3d/uploads.h"

typedef struct tl_3d {
    tl_3d_state state;
    tl_3d_programs programs;
    tl_3d_uploads uploads;
    GLuint stream; // for morphed vertices
} tl_3d;

// One list being drawn or prepared.
typedef struct job {
    tl_3d *renderer;
    tl_3d_state *state;
    tl_3d_shelf *shelf;
    tl_3d_pass pass;
    tl_error *error;
} job;

static void close_renderer(tl_gles *gles)
{
    tl_3d *self = gles->three_d;
    tl_3d_forget(&self->state, &self->uploads, 0);
    tl_3d_drop_programs(&self->state, &self->programs);
    if (!gles->lost) {
        TL_GL(gles, DeleteBuffers)(1, &self->stream);
    }
    gles->allocator.release(gles->allocator.user, self);
    gles->three_d = NULL;
}

static tl_status open_renderer(tl_gles *gles, tl_error *error)
{
    static const char *const names[] = {TL_GL_3D(TL_GL_NAME)};
    tl_3d_state state = {.gles = gles, .has_npot = tl_gles_has_extension(gles, "GL_OES_texture_npot")};
    if (tl_gles_load(gles, &state.gl, names, sizeof names / sizeof *names, "", error) != TL_OK) {
        return TL_ERROR_UNSUPPORTED;
    }
    GLint exponents[2] = {0}, bits = 0;
    TL_3D(&state, GetShaderPrecisionFormat)(GL_FRAGMENT_SHADER, GL_HIGH_FLOAT, exponents, &bits);
    state.has_highp = bits > 0 && !(gles->desc.without & TL_GLES_HIGHP);
    tl_3d *self = gles->allocator.allocate(gles->allocator.user, sizeof *self);
    if (!self) {
        return tl_gles_fail(error, TL_ERROR_MEMORY, "no memory for the 3D renderer");
    }
    *self = (tl_3d){.state = state};
    TL_GL(gles, GenBuffers)(1, &self->stream);
    gles->three_d = self;
    gles->close_three_d = close_renderer;
    return TL_OK;
}

static tl_status out_of_memory(tl_error *error)
{
    return tl_gles_fail(error, TL_ERROR_MEMORY, "no memory to draw a scene with GL");
}

// On success, `finish` must follow.
static tl_status start(job *j, tl_gles *gles, const tl_draw_list *list, tl_gles_target *target)
{
    if (!gles || !list) {
        tl_gles_fail(j->error, TL_ERROR_INVALID, "cannot draw a scene: the %s is NULL",
                     gles ? "list" : "device");
        return TL_ERROR_INVALID;
    }
    if (gles->desc.version != TL_GLES_2) {
        tl_gles_fail(j->error, TL_ERROR_UNSUPPORTED, "3D needs OpenGL ES 2.0; this device is for ES 1.1");
        return TL_ERROR_UNSUPPORTED;
    }
    tl_status status = tl_gles_begin(gles, target, j->error);
    status = status == TL_OK && !gles->three_d ? open_renderer(gles, j->error) : status;
    if (status != TL_OK) {
        return status;
    }
    j->renderer = gles->three_d;
    j->state = &j->renderer->state;
    j->shelf = tl_3d_open_shelf(j->state, &j->renderer->uploads, list);
    if (!j->shelf) {
        out_of_memory(j->error);
        return TL_ERROR_MEMORY;
    }
    j->pass = tl_3d_pass_for(list, target);
    tl_3d_begin(j->state);
    return TL_OK;
}

static tl_status finish(job *j)
{
    tl_3d_end(j->state);
    const tl_status trouble = j->state->gles->trouble;
    return trouble == TL_ERROR_MEMORY ? out_of_memory(j->error) : trouble;
}

static void bind_maps(job *j, const tl_draw_material *material, const tl_3d_recipe *recipe)
{
    for (int kind = 0; kind < TL_MAP_KINDS; kind++) {
        if (recipe->maps[kind]) {
            tl_3d_bind_map(j->state, j->shelf, material, kind);
        }
    }
}

static void bind_vertices(job *j, const tl_draw *draw, const tl_3d_recipe *recipe)
{
    const tl_draw_geometry *geometry = draw->geometry;
    const tl_3d_mesh *mesh = tl_3d_find_mesh(j->state, j->shelf, geometry);
    if (draw->morphed) {
        const size_t size = (size_t)geometry->vertex_count * geometry->stride;
        tl_3d_bind_buffer(j->state, GL_ARRAY_BUFFER, j->renderer->stream);
        TL_GL(j->state->gles, BufferData)(GL_ARRAY_BUFFER, (GLsizeiptr)size, draw->morphed, GL_STREAM_DRAW);
    }
    tl_3d_feed(j->state, draw->morphed ? j->renderer->stream : mesh->buffers[0], geometry,
               recipe->attributes);
    tl_3d_bind_buffer(j->state, GL_ELEMENT_ARRAY_BUFFER, mesh->buffers[1]);
}

static void draw_side(job *j, tl_3d_program *program, const tl_draw *draw, GLenum culled, uint32_t indices)
{
    static const GLenum modes[] = {[TL_PRIMITIVE_TRIANGLES] = GL_TRIANGLES,
                                   [TL_PRIMITIVE_LINES] = GL_LINES,
                                   [TL_PRIMITIVE_POINTS] = GL_POINTS};
    tl_gles *gles = j->state->gles;
    tl_3d_cull(j->state, culled, draw->mirrored != j->pass.upside_down);
    tl_3d_set_uniforms(j->state, program, &j->pass, draw, culled == GL_FRONT);
    TL_GL(gles, DrawElements)(modes[draw->geometry->primitive], (GLsizei)indices, GL_UNSIGNED_SHORT, NULL);
    gles->counts.draw_calls++;
}

static void draw_with(job *j, tl_3d_program *program, const tl_draw *draw, uint32_t indices)
{
    const tl_material_desc *desc = &draw->material->desc;
    const bool blends = draw->alpha == TL_ALPHA_BLEND || draw->alpha == TL_ALPHA_ADD;
    tl_3d_use_program(j->state, program->name);
    bind_maps(j, draw->material, &program->recipe);
    bind_vertices(j, draw, &program->recipe);
    tl_3d_blend(j->state, draw->alpha);
    tl_3d_mask(j->state, desc->unwritten | (blends ? TL_CHANNEL_DEPTH : 0));
    // The back goes first and alone where the front must blend over it, or a vertex is lit for one side.
    const bool in_turn = desc->two_sided && draw->geometry->primitive == TL_PRIMITIVE_TRIANGLES &&
                         (draw->alpha == TL_ALPHA_BLEND || program->recipe.shading == TL_SHADING_PER_VERTEX);
    if (in_turn) {
        draw_side(j, program, draw, GL_FRONT, indices);
    }
    draw_side(j, program, draw, desc->two_sided && !in_turn ? GL_NONE : GL_BACK, indices);
}

typedef struct scissor {
    bool on;
    GLint box[4];
} scissor;

// Narrows the caller's scissor to a rectangle, and returns what it was.
static scissor confine(tl_3d_state *state, const tl_gles_target *to)
{
    scissor old = {.on = TL_3D(state, IsEnabled)(GL_SCISSOR_TEST)};
    TL_GL(state->gles, GetIntegerv)(GL_SCISSOR_BOX, old.box);
    GLint from[2] = {to->x, to->y}, size[2] = {to->width, to->height};
    for (int axis = 0; axis < 2 && old.on; axis++) {
        const int64_t own_end = (int64_t)from[axis] + size[axis];
        const int64_t old_end = (int64_t)old.box[axis] + old.box[axis + 2];
        const int64_t end = own_end < old_end ? own_end : old_end;
        from[axis] = from[axis] > old.box[axis] ? from[axis] : old.box[axis];
        size[axis] = end > from[axis] ? (GLint)(end - from[axis]) : 0;
    }
    TL_GL(state->gles, Scissor)(from[0], from[1], size[0], size[1]);
    if (!old.on) {
        TL_GL(state->gles, Enable)(GL_SCISSOR_TEST);
    }
    return old;
}

static void restore(tl_3d_state *state, const scissor *old)
{
    TL_GL(state->gles, Scissor)(old->box[0], old->box[1], old->box[2], old->box[3]);
    if (!old->on) {
        TL_GL(state->gles, Disable)(GL_SCISSOR_TEST);
    }
}

// The sRGB curve of IEC 61966-2-1.
static GLfloat encode(float light)
{
    return light <= 0.0031308F ? light * 12.92F : 1.055F * powf(light, 1 / 2.4F) - 0.055F;
}

static void clear(job *j, const tl_gles_target *target)
{
    const tl_color3 color = j->pass.list->look.background;
    const scissor old = confine(j->state, target);
    tl_3d_mask(j->state, 0);
    TL_3D(j->state, ClearColor)(encode(color.r), encode(color.g), encode(color.b), 1);
    TL_3D(j->state, ClearDepthf)(1);
    TL_GL(j->state->gles, Clear)(GL_DEPTH_BUFFER_BIT | (target->over ? 0 : GL_COLOR_BUFFER_BIT));
    restore(j->state, &old);
}

tl_status tl_gles_draw_list(tl_gles *gles, const tl_draw_list *list, const tl_gles_target *target,
                            tl_error *error)
{
    tl_gles_target whole = target ? *target : (tl_gles_target){0};
    job j = {.error = error};
    const tl_status status = start(&j, gles, list, &whole);
    if (status != TL_OK) {
        return status;
    }
    if (gles->desc.without & TL_GLES_DEPTH || tl_gles_integer(gles, GL_DEPTH_BITS) == 0) {
        gles->trouble =
            tl_gles_fail(error, TL_ERROR_UNSUPPORTED, "the target has no depth buffer; 3D needs one");
        return finish(&j);
    }
    clear(&j, &whole);
    for (uint32_t i = 0; i < list->draw_count && gles->trouble == TL_OK; i++) {
        const tl_draw *draw = &list->draws[i];
        const tl_3d_recipe recipe = tl_3d_recipe_for(draw, draw->lamp_count, j.pass.foggy);
        tl_3d_program *program = tl_3d_find_program(j.state, &j.renderer->programs, &recipe, error);
        if (program) {
            draw_with(&j, program, draw, draw->geometry->index_count);
        }
    }
    return finish(&j);
}

// Many drivers put off half of their compiling until a program first draws, so a new one draws a primitive.
static void prepare(job *j, const tl_draw *draw, uint32_t lamp_count, bool foggy, bool can_draw)
{
    const tl_3d_recipe recipe = tl_3d_recipe_for(draw, lamp_count, foggy);
    const uint32_t known = j->renderer->programs.count, indices = draw->geometry->index_count;
    tl_3d_program *program = tl_3d_find_program(j->state, &j->renderer->programs, &recipe, j->error);
    bind_maps(j, draw->material, &recipe);
    if (program && j->renderer->programs.count > known && can_draw) {
        draw_with(j, program, draw, indices < 3 ? indices : 3);
    }
}

tl_status tl_gles_prepare_list(tl_gles *gles, const tl_draw_list *list, tl_error *error)
{
    tl_gles_target target = {0};
    job j = {.error = error};
    const tl_status status = start(&j, gles, list, &target);
    if (status != TL_OK) {
        return status;
    }
    const bool can_draw = TL_GL(gles, CheckFramebufferStatus)(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
    const scissor old = confine(j.state, &(tl_gles_target){0});
    for (uint32_t i = 0; i < list->draw_count && gles->trouble == TL_OK; i++) {
        tl_3d_find_mesh(j.state, j.shelf, list->draws[i].geometry);
        for (uint32_t lamps = 1; lamps <= TL_DRAW_LAMPS; lamps *= 2) {
            prepare(&j, &list->draws[i], lamps, false, can_draw);
            prepare(&j, &list->draws[i], lamps, true, can_draw);
        }
    }
    restore(j.state, &old);
    return finish(&j);
}

void tl_gles_forget_scene(tl_gles *gles, uint32_t scene_id)
{
    if (gles && gles->three_d) {
        tl_3d_forget(&gles->three_d->state, &gles->three_d->uploads, scene_id);
    }
}
