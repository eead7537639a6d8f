// An ES 2.0 device in a context with no display, and its pictures beside the CPU renderer's.
#ifndef TL_TESTS_ES2_RIG_H
#define TL_TESTS_ES2_RIG_H

#include <stdio.h>
#include <string.h>

#define GL_GLES_PROTOTYPES 0
#include <GLES2/gl2.h>

#include "app/gl/context.h"
#include "support/picture.h"
#include "tallow/frame.h"

#define GL(type, name) ((PFNGL##type##PROC)rig.context->get_proc_address("gl" #name, rig.context))

static struct {
    tl_gl_context *context;
    tl_gles *gles;
    tl_frame *frame;
    tl_raster *raster;
    size_t stride; // of a vertex, in floats
    uint32_t *gl, *cpu;
} rig;

static inline void GL_APIENTRY note_stride(GLuint index, GLint size, GLenum type, GLboolean normalized,
                                           GLsizei stride, const void *pointer)
{
    rig.stride = (size_t)stride / sizeof(float);
    GL(VERTEXATTRIBPOINTER, VertexAttribPointer)(index, size, type, normalized, stride, pointer);
}

// Everything after a vertex's position becomes a varying, which the weakest GPUs store with 11 bits.
static inline void GL_APIENTRY round_varyings(GLenum target, GLsizeiptr size, const void *data, GLenum usage)
{
    float *copy = malloc((size_t)size);
    memcpy(copy, data, (size_t)size);
    for (size_t i = 0; target == GL_ARRAY_BUFFER && i < (size_t)size / sizeof *copy; i++) {
        if (i % rig.stride >= 3) {
            int exponent = 0;
            const float fraction = frexpf(copy[i], &exponent);
            copy[i] = exponent > 16 ? copy[i] * INFINITY : ldexpf(rintf(fraction * 2048), exponent - 11);
        }
    }
    GL(BUFFERDATA, BufferData)(target, size, copy, usage);
    free(copy);
}

static inline tl_gles_function driver_function(const char *name, void *user)
{
    (void)user;
    return rig.context->get_proc_address(name, rig.context);
}

static inline tl_gles_function weakest_function(const char *name, void *user)
{
    if (strcmp(name, "glBufferData") == 0) {
        return (tl_gles_function)round_varyings;
    }
    return strcmp(name, "glVertexAttribPointer") == 0 ? (tl_gles_function)note_stride
                                                      : driver_function(name, user);
}

static inline void assert_no_gl_error(void)
{
    assert_int_equal(GL(GETERROR, GetError)(), GL_NO_ERROR);
}

static inline void open_context(bool rgb565)
{
    tl_error error;
    rig.context = tl_gl_open_headless(TL_GLES_2, rgb565, &error);
    if (!rig.context) {
        fail_msg("%s", error.message);
    }
}

/// Replaces the device.
static inline void use_device(tl_gles_desc desc)
{
    tl_error error;
    tl_gles_destroy(rig.gles);
    desc.get_proc_address = desc.get_proc_address ? desc.get_proc_address : driver_function;
    rig.gles = tl_gles_create(&desc, &error);
    if (!rig.gles) {
        fail_msg("%s", error.message);
    }
    assert_no_gl_error();
}

static inline int open_rig(void **state)
{
    (void)state;
    open_context(false);
    use_device((tl_gles_desc){0});
    rig.frame = tl_frame_create();
    rig.raster = tl_raster_create(NULL);
    return 0;
}

static inline int close_rig(void **state)
{
    (void)state;
    tl_gles_destroy(rig.gles);
    assert_no_gl_error();
    rig.context->destroy(rig.context);
    tl_frame_destroy(rig.frame);
    tl_raster_destroy(rig.raster);
    free(rig.gl);
    free(rig.cpu);
    memset(&rig, 0, sizeof rig);
    return 0;
}

static inline void size_surface(int32_t width, int32_t height)
{
    assert_int_equal(rig.context->begin(rig.context, &(tl_extent){width, height}, NULL), TL_OK);
    GL(VIEWPORT, Viewport)(0, 0, width, height);
}

/// Fills `rig.gl` with 0xAARRGGBB, from GL's row 0 on.
static inline void read_surface(int32_t width, int32_t height)
{
    free(rig.gl);
    rig.gl = malloc(sizeof *rig.gl * (size_t)(width * height));
    GL(READPIXELS, ReadPixels)(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, rig.gl);
    assert_no_gl_error();
    for (int32_t i = 0; i < width * height; i++) {
        const uint8_t *bytes = (const uint8_t *)&rig.gl[i];
        rig.gl[i] = (uint32_t)bytes[3] << 24 | (uint32_t)(bytes[0] << 16 | bytes[1] << 8 | bytes[2]);
    }
}

/// Builds the frame, and draws it into `rig.cpu`.
static inline void draw_on_cpu(const tl_world *world, const tl_view *view)
{
    free(rig.cpu);
    rig.cpu = malloc(sizeof *rig.cpu * (size_t)(view->width * view->height));
    assert_int_equal(tl_frame_build(rig.frame, world, view), TL_OK);
    assert_int_equal(tl_raster_draw(rig.raster, rig.frame, &(tl_target){.pixels = rig.cpu}), TL_OK);
}

static inline void draw_on_both(const tl_world *world, const tl_view *view)
{
    draw_on_cpu(world, view);
    size_surface(view->width, view->height);
    assert_int_equal(tl_gles_draw(rig.gles, rig.frame, &(tl_gles_target){.upside_down = true}, NULL), TL_OK);
    assert_int_equal(tl_gles_missing(rig.gles, rig.frame), 0);
    read_surface(view->width, view->height);
}

typedef struct difference {
    double mean; ///< in levels of 255
    int32_t worst;
    int32_t far; ///< pixels with a channel that is off by more than 8
} difference;

static inline difference difference_of(const uint32_t *a, const uint32_t *b, int32_t count)
{
    difference found = {0};
    for (int32_t i = 0; i < count; i++) {
        int32_t most = 0;
        for (int c = 0; c < 3; c++) {
            const int32_t error = abs(channel_of(a[i], c) - channel_of(b[i], c));
            found.mean += error / (3.0 * count);
            most = error > most ? error : most;
        }
        found.worst = most > found.worst ? most : found.worst;
        found.far += most > 8;
    }
    return found;
}

/// Draws a view both ways. The mean error and the share of pixels that are far off must be within limits.
static inline void assert_like_cpu(const tl_world *world, const tl_view *view, double mean, double far,
                                   const char *what)
{
    draw_on_both(world, view);
    const int32_t count = view->width * view->height;
    const difference found = difference_of(rig.gl, rig.cpu, count);
    if (found.mean > mean || found.far > far * count) {
        fail_msg("%s: the mean error is %.2f, %d pixels are far off, and the worst by %d", what, found.mean,
                 found.far, found.worst);
    }
}

#endif
