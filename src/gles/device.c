// A device's life: its GL functions, its renderer, and both again after a lost context.
#include "gles/device.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "tallow/hosted.h"

#define SMALLEST_TEXTURE_LIMIT 64

static const struct {
    const char *name;
    const tl_gles_renderer *renderer;
} versions[] = {
    [TL_GLES_2] = {"OpenGL ES 2.0", &tl_es2_renderer},

    [TL_GLES_1] = {"OpenGL ES 1.1", &tl_es1_renderer},
};

tl_status tl_gles_fail(tl_error *error, tl_status status, const char *format, ...)
{
    if (error) {
        va_list arguments;
        va_start(arguments, format);
        error->status = status;
        vsnprintf(error->message, sizeof error->message, format, arguments);
        va_end(arguments);
    }
    return status;
}

tl_status tl_gles_load(tl_gles *gles, void *table, const char *const *names, size_t count, const char *suffix,
                       tl_error *error)
{
    for (size_t i = 0; i < count; i++) {
        char name[64];
        snprintf(name, sizeof name, "%s%s", names[i], suffix);
        const tl_gles_function function = gles->desc.get_proc_address(name, gles->desc.user);
        if (!function) {
            return tl_gles_fail(error, TL_ERROR_UNSUPPORTED, "the GL driver has no %s, which %s needs", name,
                                versions[gles->desc.version].name);
        }
        memcpy((char *)table + i * sizeof function, &function, sizeof function);
    }
    return TL_OK;
}

bool tl_gles_has_extension(tl_gles *gles, const char *name)
{
    const char *list = (const char *)TL_GL(gles, GetString)(GL_EXTENSIONS);
    if (!list || gles->desc.without & TL_GLES_EXTENSIONS) {
        return false;
    }
    const size_t length = strlen(name);
    for (const char *at = strstr(list, name); at; at = strstr(at + length, name)) {
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || !at[length])) {
            return true;
        }
    }
    return false;
}

GLint tl_gles_integer(tl_gles *gles, GLenum name)
{
    GLint value = 0;
    TL_GL(gles, GetIntegerv)(name, &value);
    return value;
}

void tl_gles_bind_framebuffer(tl_gles *gles, GLuint framebuffer)
{
    TL_GL(gles, BindFramebuffer)(GL_FRAMEBUFFER, framebuffer);
    gles->counts.target_switches++;
}

// ES 1 calls itself "OpenGL ES-CM" or "OpenGL ES-CL".
static tl_status check_context(tl_gles *gles, tl_error *error)
{
    const char *wanted = versions[gles->desc.version].name;
    const char *found = (const char *)TL_GL(gles, GetString)(GL_VERSION);
    if (!found) {
        return tl_gles_fail(error, TL_ERROR_UNSUPPORTED, "no GL context is current; it must be %s", wanted);
    }
    if ((strstr(found, "OpenGL ES-C") != NULL) != (gles->desc.version == TL_GLES_1)) {
        return tl_gles_fail(error, TL_ERROR_UNSUPPORTED, "the context is %s; it must be %s", found, wanted);
    }
    return TL_OK;
}

static tl_status meet_driver(tl_gles *gles, tl_error *error)
{
    static const char *const shared[] = {TL_GL_SHARED(TL_GL_NAME)};
    static const char *const framebuffers[] = {TL_GL_FRAMEBUFFERS(TL_GL_NAME)};
    const bool old = gles->desc.version == TL_GLES_1;
    if (tl_gles_load(gles, &gles->gl, shared, sizeof shared / sizeof *shared, "", error) != TL_OK ||
        check_context(gles, error) != TL_OK) {
        return TL_ERROR_UNSUPPORTED;
    }
    const int32_t driver = tl_gles_integer(gles, GL_MAX_TEXTURE_SIZE), asked = gles->desc.max_texture_size;
    const int32_t limit = asked && asked < driver ? asked : driver;
    gles->max_texture_size = SMALLEST_TEXTURE_LIMIT;
    while (gles->max_texture_size <= limit / 2) {
        gles->max_texture_size *= 2;
    }
    gles->has_framebuffers = !old || tl_gles_has_extension(gles, "GL_OES_framebuffer_object");
    if (!gles->has_framebuffers) {
        return TL_OK;
    }
    return tl_gles_load(gles, (char *)&gles->gl + offsetof(tl_gl_shared, BindFramebuffer), framebuffers,
                        sizeof framebuffers / sizeof *framebuffers, old ? "OES" : "", error);
}

static tl_status wake(tl_gles *gles, tl_error *error)
{
    tl_status status = meet_driver(gles, error);
    if (status != TL_OK) {
        return status;
    }
    gles->lost = false;
    memset(gles->state, 0, gles->renderer->size);
    status = gles->renderer->open(gles, error);
    if (status != TL_OK) {
        gles->renderer->close(gles);
        gles->lost = true;
    }
    return status;
}

static const char *fault_of(const tl_gles_desc *desc)
{
    if (!desc || !desc->get_proc_address) {
        return "tl_gles_desc.get_proc_address is NULL; it must be a function";
    }
    if ((unsigned)desc->version > TL_GLES_1) {
        return "tl_gles_desc.version is not a tl_gles_version";
    }
    if (desc->max_texture_size && desc->max_texture_size < SMALLEST_TEXTURE_LIMIT) {
        return "tl_gles_desc.max_texture_size must be 0 or at least 64";
    }
    if (desc->allocator && (!desc->allocator->allocate || !desc->allocator->release)) {
        return "tl_gles_desc.allocator lacks a function";
    }
    return NULL;
}

tl_gles *tl_gles_create(const tl_gles_desc *desc, tl_error *error)
{
    const char *fault = fault_of(desc);
    if (fault) {
        tl_gles_fail(error, TL_ERROR_INVALID, "%s", fault);
        return NULL;
    }
    const tl_gles_renderer *renderer = versions[desc->version].renderer;
    if (!renderer) {
        tl_gles_fail(error, TL_ERROR_UNSUPPORTED, "this build has no renderer for %s",
                     versions[desc->version].name);
        return NULL;
    }
    const tl_allocator allocator = *(desc->allocator ? desc->allocator : tl_heap());
    const size_t head = (sizeof(tl_gles) | (_Alignof(max_align_t) - 1)) + 1;
    tl_gles *gles = allocator.allocate(allocator.user, head + renderer->size);
    if (!gles) {
        tl_gles_fail(error, TL_ERROR_MEMORY, "no memory for a GL device");
        return NULL;
    }
    *gles = (tl_gles){.desc = *desc,
                      .allocator = allocator,
                      .renderer = renderer,
                      .state = (char *)gles + head,
                      .lost = true};
    if (wake(gles, error) != TL_OK) {
        tl_gles_destroy(gles);
        return NULL;
    }
    return gles;
}

static void close_three_d(tl_gles *gles)
{
    if (gles->three_d) {
        gles->close_three_d(gles);
    }
}

void tl_gles_lose(tl_gles *gles)
{
    if (gles && !gles->lost) {
        gles->lost = true;
        gles->renderer->close(gles);
        close_three_d(gles);
        tl_gles_forget_image(gles, NULL);
        gles->counts.texture_bytes = 0;
    }
}

void tl_gles_destroy(tl_gles *gles)
{
    if (!gles) {
        return;
    }
    if (!gles->lost) {
        gles->renderer->close(gles);
    }
    close_three_d(gles);
    tl_gles_close_textures(gles);
    gles->allocator.release(gles->allocator.user, gles);
}

static tl_status bind_target(tl_gles *gles, tl_gles_target *target, tl_error *error)
{
    if (target->use_framebuffer && gles->has_framebuffers) {
        tl_gles_bind_framebuffer(gles, target->framebuffer);
    } else if (target->use_framebuffer && target->framebuffer) {
        return tl_gles_fail(error, TL_ERROR_UNSUPPORTED,
                            "tl_gles_target.framebuffer needs GL_OES_framebuffer_object");
    } else {
        target->framebuffer =
            gles->has_framebuffers ? (uint32_t)tl_gles_integer(gles, GL_FRAMEBUFFER_BINDING) : 0;
    }
    if (target->width) {
        TL_GL(gles, Viewport)(target->x, target->y, target->width, target->height);
        return TL_OK;
    }
    GLint viewport[4] = {0};
    TL_GL(gles, GetIntegerv)(GL_VIEWPORT, viewport);
    target->x = viewport[0];
    target->y = viewport[1];
    target->width = viewport[2];
    target->height = viewport[3];
    return TL_OK;
}

tl_status tl_gles_begin(tl_gles *gles, tl_gles_target *target, tl_error *error)
{
    if (target->width < 0 || target->height < 0) {
        return tl_gles_fail(error, TL_ERROR_INVALID, "tl_gles_target is %dx%d; neither may be below 0",
                            target->width, target->height);
    }
    gles->trouble = TL_OK;
    const tl_status status = gles->lost ? wake(gles, error) : TL_OK;
    return status == TL_OK ? bind_target(gles, target, error) : status;
}

tl_status tl_gles_draw(tl_gles *gles, const tl_frame *frame, const tl_gles_target *target, tl_error *error)
{
    tl_gles_target whole = target ? *target : (tl_gles_target){0};
    if (!gles) {
        return tl_gles_fail(error, TL_ERROR_INVALID, "tl_gles_draw: the device is NULL");
    }
    if (!frame || frame->width <= 0) {
        return tl_gles_fail(error, TL_ERROR_INVALID, "the frame is empty: tl_frame_build has not filled it");
    }
    tl_status status = tl_gles_begin(gles, &whole, error);
    if (status != TL_OK || !whole.width || !whole.height) {
        return status;
    }
    status = gles->renderer->draw(gles, frame, &whole, error);
    if (status == TL_OK && gles->trouble != TL_OK) {
        return tl_gles_fail(error, gles->trouble, "cannot draw a %dx%d frame with GL: %s", frame->width,
                            frame->height, tl_status_text(gles->trouble));
    }
    return status;
}

uint32_t tl_gles_missing(const tl_gles *gles, const tl_frame *frame)
{
    return gles && frame && gles->renderer->missing ? gles->renderer->missing(gles, frame) : 0;
}

const char *tl_gles_feature_name(uint32_t feature)
{
    static const char *const names[] = {
        "normal maps",     "emissive art",     "cookies",
        "steps of light",  "dithering",        "light above 1",
        "light masks",     "casters' shadows", "sprites spared by their own shadows",
        "upright sprites", "walls' shadows",   "the glow in walls' tops",
        "walls' faces",    "lit fog",
    };
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (feature == 1U << i) {
            return names[i];
        }
    }
    return NULL;
}

tl_gles_counts tl_gles_count(const tl_gles *gles)
{
    return gles ? gles->counts : (tl_gles_counts){0};
}
