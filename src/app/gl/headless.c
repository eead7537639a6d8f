// A context with no display, on an EGL that is loaded at run time.
#include <stdlib.h>
#include <string.h>

#define EGL_NO_X11
#define EGL_EGL_PROTOTYPES 0
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>

#include "app/failure.h"
#include "app/gl/context.h"

#define LIBRARY "libEGL.so.1"
#define LARGEST_SURFACE 4096

typedef struct headless {
    tl_gl_context context;
    PFNEGLGETPROCADDRESSPROC GetProcAddress;
    PFNEGLQUERYSTRINGPROC QueryString;
    PFNEGLGETDISPLAYPROC GetDisplay;
    PFNEGLINITIALIZEPROC Initialize;
    PFNEGLCHOOSECONFIGPROC ChooseConfig;
    PFNEGLGETCONFIGATTRIBPROC GetConfigAttrib;
    PFNEGLCREATECONTEXTPROC CreateContext;
    PFNEGLCREATEPBUFFERSURFACEPROC CreatePbufferSurface;
    PFNEGLMAKECURRENTPROC MakeCurrent;
    PFNEGLDESTROYSURFACEPROC DestroySurface;
    PFNEGLDESTROYCONTEXTPROC DestroyContext;
    PFNEGLGETERRORPROC GetError;

    tl_gles_version version;
    EGLDisplay display;
    EGLConfig config;
    EGLContext handle;
    EGLSurface surface;
    tl_extent size;
} headless;

// The library stays loaded and its display open, since other contexts may share them.
static tl_status load(headless *self, tl_error *error)
{
    const char *chosen = getenv("TALLOW_EGL_LIBRARY");
    void *library = dlopen(chosen && *chosen ? chosen : LIBRARY, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        return tl_app_fail(error, TL_ERROR_UNSUPPORTED, "there is no EGL (%s)", dlerror());
    }
    const struct {
        const char *name;
        void *place;
    } wanted[] = {
        {"eglGetProcAddress", &self->GetProcAddress},
        {"eglQueryString", &self->QueryString},
        {"eglGetDisplay", &self->GetDisplay},
        {"eglInitialize", &self->Initialize},
        {"eglChooseConfig", &self->ChooseConfig},
        {"eglGetConfigAttrib", &self->GetConfigAttrib},
        {"eglCreateContext", &self->CreateContext},
        {"eglCreatePbufferSurface", &self->CreatePbufferSurface},
        {"eglMakeCurrent", &self->MakeCurrent},
        {"eglDestroySurface", &self->DestroySurface},
        {"eglDestroyContext", &self->DestroyContext},
        {"eglGetError", &self->GetError},
    };
    for (size_t i = 0; i < sizeof wanted / sizeof *wanted; i++) {
        void *function = dlsym(library, wanted[i].name);
        if (!function) {
            return tl_app_fail(error, TL_ERROR_UNSUPPORTED, "the EGL library has no %s", wanted[i].name);
        }
        memcpy(wanted[i].place, &function, sizeof function);
    }
    return TL_OK;
}

static tl_status open_display(headless *self, tl_error *error)
{
    const char *extensions = self->QueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    const bool surfaceless = extensions && strstr(extensions, "EGL_MESA_platform_surfaceless");
    PFNEGLGETPLATFORMDISPLAYEXTPROC get =
        surfaceless ? (PFNEGLGETPLATFORMDISPLAYEXTPROC)self->GetProcAddress("eglGetPlatformDisplayEXT")
                    : NULL;
    self->display =
        get ? get(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL) : self->GetDisplay(EGL_DEFAULT_DISPLAY);
    if (self->display == EGL_NO_DISPLAY || !self->Initialize(self->display, NULL, NULL)) {
        return tl_app_fail(error, TL_ERROR_UNSUPPORTED, "EGL has no driver that works without a display%s",
                           surfaceless ? "" : " (it lacks EGL_MESA_platform_surfaceless)");
    }
    return TL_OK;
}

static bool find_config(headless *self, bool rgb565, tl_gl_quality quality)
{
    const EGLint red = rgb565 ? 5 : 8;
    const EGLint api = self->version == TL_GLES_1 ? EGL_OPENGL_ES_BIT : EGL_OPENGL_ES2_BIT;
    const EGLint wanted[][2] = {{EGL_SURFACE_TYPE, EGL_PBUFFER_BIT},
                                {EGL_RENDERABLE_TYPE, api},
                                {EGL_RED_SIZE, red},
                                {EGL_ALPHA_SIZE, rgb565 ? 0 : 8},
                                {EGL_DEPTH_SIZE, quality.depth_bits},
                                {EGL_SAMPLES, quality.samples},
                                {EGL_STENCIL_SIZE, 8},
                                {EGL_NONE, 0}};
    EGLConfig configs[256];
    EGLint count = 0;
    self->ChooseConfig(self->display, (const EGLint *)wanted, configs, sizeof configs / sizeof(EGLConfig),
                       &count);
    // EGL lists the deepest colours first.
    for (EGLint i = 0; i < count; i++) {
        EGLint found = 0;
        if (self->GetConfigAttrib(self->display, configs[i], EGL_RED_SIZE, &found) && found == red) {
            self->config = configs[i];
            return true;
        }
    }
    return false;
}

static tl_status choose_config(headless *self, bool rgb565, bool three_d, tl_error *error)
{
    tl_gl_quality quality;
    for (int attempt = 0; tl_gl_choose_quality(three_d, attempt, &quality); attempt++) {
        if (find_config(self, rgb565, quality)) {
            return TL_OK;
        }
    }
    return tl_app_fail(error, TL_ERROR_UNSUPPORTED, "EGL has no %s surface with depth and stencil for %s",
                       rgb565 ? "RGB565" : "RGBA8888", tl_gl_version_name(self->version));
}

static tl_status make_context(headless *self, tl_error *error)
{
    const EGLint wanted[] = {EGL_CONTEXT_CLIENT_VERSION, self->version == TL_GLES_1 ? 1 : 2, EGL_NONE};
    self->handle = self->CreateContext(self->display, self->config, EGL_NO_CONTEXT, wanted);
    if (!self->handle) {
        return tl_app_fail(error, TL_ERROR_UNSUPPORTED, "EGL has no %s (error 0x%X)",
                           tl_gl_version_name(self->version), (unsigned)self->GetError());
    }
    return TL_OK;
}

static void drop_surface(headless *self)
{
    if (self->surface) {
        self->MakeCurrent(self->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        self->DestroySurface(self->display, self->surface);
        self->surface = EGL_NO_SURFACE;
    }
}

static bool make_current(headless *self)
{
    return self->surface && self->MakeCurrent(self->display, self->surface, self->surface, self->handle);
}

static tl_status headless_begin(tl_gl_context *context, tl_extent *size, tl_error *error)
{
    headless *self = (headless *)context;
    size->width = size->width < LARGEST_SURFACE ? size->width : LARGEST_SURFACE;
    size->height = size->height < LARGEST_SURFACE ? size->height : LARGEST_SURFACE;
    if (!self->surface || size->width != self->size.width || size->height != self->size.height) {
        const EGLint wanted[] = {EGL_WIDTH, size->width, EGL_HEIGHT, size->height, EGL_NONE};
        drop_surface(self);
        self->surface = self->CreatePbufferSurface(self->display, self->config, wanted);
        self->size = *size;
    }
    if (make_current(self)) {
        return TL_OK;
    }
    const EGLint cause = self->GetError();
    if (cause == EGL_CONTEXT_LOST) {
        self->DestroyContext(self->display, self->handle);
        context->replaced = true;
        if (make_context(self, error) == TL_OK && make_current(self)) {
            return TL_OK;
        }
    }
    return tl_app_fail(error, TL_ERROR_UNSUPPORTED, "EGL cannot draw on a %dx%d surface (error 0x%X)",
                       size->width, size->height, (unsigned)cause);
}

static tl_gles_function headless_get_proc_address(const char *name, void *user)
{
    return ((headless *)user)->GetProcAddress(name);
}

static void headless_swap(tl_gl_context *context)
{
    (void)context;
}

static void headless_destroy(tl_gl_context *context)
{
    headless *self = (headless *)context;
    drop_surface(self);
    if (self->handle) {
        self->DestroyContext(self->display, self->handle);
    }
    free(self);
}

static tl_gl_context *open_headless(tl_gles_version version, bool rgb565, bool three_d, tl_error *error)
{
    headless *self = calloc(1, sizeof *self);
    if (!self) {
        tl_app_fail(error, TL_ERROR_MEMORY, "no memory for a GL context");
        return NULL;
    }
    self->context =
        (tl_gl_context){headless_get_proc_address, headless_begin, headless_swap, headless_destroy, false};
    self->version = version;
    if (load(self, error) != TL_OK || open_display(self, error) != TL_OK ||
        choose_config(self, rgb565, three_d, error) != TL_OK || make_context(self, error) != TL_OK ||
        headless_begin(&self->context, &(tl_extent){1, 1}, error) != TL_OK) {
        headless_destroy(&self->context);
        return NULL;
    }
    return &self->context;
}

tl_gl_context *tl_gl_open_headless(tl_gles_version version, bool rgb565, tl_error *error)
{
    return open_headless(version, rgb565, false, error);
}

tl_gl_context *tl_gl_open_headless_3d(tl_error *error)
{
    return open_headless(TL_GLES_2, false, true, error);
}
