// The OpenGL ES 2.0 and 1.1 renderers (tallow::gles). They link no GL library, and work in a context that
// the caller owns, which must be current in every call that may reach GL. docs/backends.md lists the state
// that they touch.
#ifndef TALLOW_GLES_H
#define TALLOW_GLES_H

#include "tallow/art.h"
#include "tallow/view.h"

#ifdef __cplusplus
extern "C" {
#endif

/// All that Tallow keeps in one GL context.
typedef struct tl_gles tl_gles;

typedef enum tl_gles_version {
    TL_GLES_2, ///< ES 2.0 or later, or WebGL
    TL_GLES_1, ///< ES 1.1, Common or Common-Lite
} tl_gles_version;

typedef void (*tl_gles_function)(void);

/// What a driver may lack. Switch these off to see how a weaker device would do.
typedef enum tl_gles_capability {
    TL_GLES_EXTENSIONS = 1, ///< every extension
    TL_GLES_HIGHP = 2,      ///< 32-bit floats in fragment shaders
    TL_GLES_STENCIL = 4,    ///< the target's stencil buffer
    TL_GLES_DEPTH = 8,      ///< the target's depth buffer
    TL_GLES_ALPHA = 16,     ///< the target's alpha channel
} tl_gles_capability;

typedef struct tl_gles_desc {
    tl_gles_version version; ///< (ES 2.0)
    /// Finds a GL function by name, core ones included, as SDL_GL_GetProcAddress does.
    tl_gles_function (*get_proc_address)(const char *name, void *user);
    void *user;
    const tl_allocator *allocator; ///< (malloc and free)
    uint32_t without;              ///< tl_gles_capability bits to leave unused (none)
    int32_t max_texture_size;      ///< at least 64 (the driver's)
} tl_gles_desc;

/// Makes a device and compiles its shaders, or returns NULL. `error` may be NULL, here and below.
tl_gles *tl_gles_create(const tl_gles_desc *desc, tl_error *error);

/// Deletes its GL objects and frees it. If the context is gone, call tl_gles_lose first. NULL is allowed.
void tl_gles_destroy(tl_gles *gles);

/// Where a frame goes. NULL is all defaults.
typedef struct tl_gles_target {
    bool use_framebuffer; ///< draw into `framebuffer`, and leave it bound (into the one that is bound)
    uint32_t framebuffer;
    /// As for glViewport. The frame is stretched over it, unsmoothed (if `width` is 0, the present viewport).
    int32_t x, y, width, height;
    bool upside_down; ///< put the frame's top row at `y`, as a texture or glReadPixels would have it
    bool over;        ///< leave out the background, and blend with what the target holds, as for a HUD
} tl_gles_target;

/// Draws a frame. Once it has met the frame's art and size, it allocates nothing and uploads no art.
tl_status tl_gles_draw(tl_gles *gles, const tl_frame *frame, const tl_gles_target *target, tl_error *error);

/// An image becomes a texture when it is first drawn, and is known by its address from then on. Call this
/// when its pixels or its palette have changed. It covers the image's normals and emissive colours too.
void tl_gles_refresh_image(tl_gles *gles, const tl_image *image);

/// Deletes the textures of an image and its companions. Call it before you free one. NULL forgets them all.
void tl_gles_forget_image(tl_gles *gles, const tl_image *image);

// 3D, on ES 2.0, in a build that has tallow::scene. A program that calls none of these three links none of
// it.

struct tl_draw_list;

/// Draws a list (tallow/draw_list.h) at the target's own resolution. The target needs a depth buffer, which
/// is cleared. What the list needs is compiled and uploaded when it is first met, and what its scene has
/// released is deleted. Otherwise it allocates nothing.
tl_status tl_gles_draw_list(tl_gles *gles, const struct tl_draw_list *list, const tl_gles_target *target,
                            tl_error *error);

/// Compiles and uploads all that a list's draws could need under any lamps, and draws nothing. Call it at
/// load, and after a lost context, with a view of `everything`, so that play never waits.
tl_status tl_gles_prepare_list(tl_gles *gles, const struct tl_draw_list *list, tl_error *error);

/// Deletes what was uploaded from the scene whose lists have this `scene_id`. 0 stands for every scene.
void tl_gles_forget_scene(tl_gles *gles, uint32_t scene_id);

/// Says that the context was lost, with all its objects. It makes no GL call. The next draw builds what it
/// needs in the context that is current then.
void tl_gles_lose(tl_gles *gles);

/// Parts of a frame that a renderer may be unable to draw as the CPU renderer does.
typedef enum tl_gles_feature {
    TL_GLES_NORMAL_MAPS = 1 << 0,
    TL_GLES_EMISSIVE = 1 << 1,
    TL_GLES_COOKIES = 1 << 2,
    TL_GLES_STEPS = 1 << 3,
    TL_GLES_DITHER = 1 << 4,
    TL_GLES_OVERBRIGHT = 1 << 5, ///< light above 1
    TL_GLES_LIGHT_MASKS = 1 << 6,
    TL_GLES_CASTER_SHADOWS = 1 << 7,
    TL_GLES_SPARED_SPRITES = 1 << 8, ///< sprites on which their own shadow does not fall
    TL_GLES_UPRIGHT_SPRITES = 1 << 9,
    TL_GLES_WALL_SHADOWS = 1 << 10,
    TL_GLES_WALL_GLOW = 1 << 11,
    TL_GLES_WALL_FACES = 1 << 12,
    TL_GLES_LIT_FOG = 1 << 13,
} tl_gles_feature;

/// The tl_gles_feature bits that `frame` uses and this device cannot draw. It is always 0 on ES 2.0.
uint32_t tl_gles_missing(const tl_gles *gles, const tl_frame *frame);

/// A few words for one feature, such as "normal maps", or NULL if there is no such bit.
const char *tl_gles_feature_name(uint32_t feature);

typedef struct tl_gles_counts {
    /// Since the device was made.
    uint64_t calls; ///< of any GL function
    uint64_t draw_calls;
    uint64_t target_switches;
    uint64_t image_uploads;   ///< 3D textures too
    uint64_t mesh_uploads;    ///< not counting morphed vertices, which are streamed
    uint64_t shader_compiles; ///< of programs for 3D materials
    /// Now.
    uint64_t texture_bytes;         ///< of art and render targets
    uint64_t map_bytes;             ///< of 3D textures, with their mipmaps
    uint64_t mesh_bytes;            ///< of 3D vertices and indices
    uint32_t maps, meshes, shaders; ///< how many 3D textures, pairs of buffers and programs
} tl_gles_counts;

tl_gles_counts tl_gles_count(const tl_gles *gles);

#ifdef __cplusplus
}
#endif

#endif
