// A device as its renderers see it, and the interface behind which they sit.
#ifndef TL_GLES_DEVICE_H
#define TL_GLES_DEVICE_H

#include "gles/functions.h"
#include "gles/textures.h"
#include "tallow/frame.h"
#include "tallow/gles.h"

/// A renderer keeps its own state in `gles->state`, which is `size` bytes and zero before each `open`.
typedef struct tl_gles_renderer {
    size_t size;
    /// Loads its functions and makes its GL objects. It runs again after a lost context.
    tl_status (*open)(tl_gles *gles, tl_error *error);
    /// The target is complete (`framebuffer` and the viewport are filled in) and bound, with its viewport
    /// set, and must be left so. The frame is not empty.
    tl_status (*draw)(tl_gles *gles, const tl_frame *frame, const tl_gles_target *target, tl_error *error);
    /// For tl_gles_missing, which may come while the context is lost (nothing is missing).
    uint32_t (*missing)(const tl_gles *gles, const tl_frame *frame);
    /// Frees its memory, and deletes its GL objects unless `gles->lost`. It also follows a failed `open`.
    void (*close)(tl_gles *gles);
} tl_gles_renderer;

extern const tl_gles_renderer tl_es2_renderer;
extern const tl_gles_renderer tl_es1_renderer;

struct tl_gles {
    tl_gles_desc desc;
    tl_allocator allocator;
    const tl_gles_renderer *renderer;
    void *state;
    tl_gl_shared gl;
    bool lost;
    bool has_framebuffers;
    int32_t max_texture_size; ///< a power of two, and at least 64
    /// The first failure since this draw began, from tl_gles_reserve or a texture. tl_gles_draw reports it.
    tl_status trouble;
    tl_gles_textures textures;
    tl_gles_counts counts;
    /// Made by the first draw list, and closed through this pointer so that 2D programs link none of it.
    struct tl_3d *three_d;
    void (*close_three_d)(tl_gles *gles);
};

/// A counted call: TL_GL(gles, Enable)(GL_BLEND). The second form takes a renderer's own table.
#define TL_GL(gles, name) TL_GL_FROM(gles, (gles)->gl, name)
#define TL_GL_FROM(gles, table, name) ((gles)->counts.calls++, (table).name)

/// Fills a struct of `count` function pointers from their names, each with `suffix` added.
tl_status tl_gles_load(tl_gles *gles, void *table, const char *const *names, size_t count, const char *suffix,
                       tl_error *error);

/// Starts a draw: checks the target, rebuilds after a lost context, then completes the target and binds it.
tl_status tl_gles_begin(tl_gles *gles, tl_gles_target *target, tl_error *error);

bool tl_gles_has_extension(tl_gles *gles, const char *name);

GLint tl_gles_integer(tl_gles *gles, GLenum name);

/// Binds a framebuffer, and counts the switch.
void tl_gles_bind_framebuffer(tl_gles *gles, GLuint framebuffer);

/// Writes a status and a message to `error`, which may be NULL, and returns the status.
tl_status tl_gles_fail(tl_error *error, tl_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
