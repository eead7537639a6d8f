// A world holds everything that is lit or gives light, in one block of memory that never grows.
//
// Things in it are named by handles. A handle of zero names nothing, and the handle of a removed thing is
// stale: a call with either returns TL_ERROR_STALE and changes nothing. An `add` that fails returns a zero
// handle. tl_world_error says why a call failed. Pointers in descriptors are borrowed: what they point at
// must stay until the thing is removed. Any number of threads may read a world while none changes it.
// A NULL world holds nothing, and calls with it return TL_ERROR_INVALID.
#ifndef TALLOW_WORLD_H
#define TALLOW_WORLD_H

#include "tallow/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tl_world tl_world;

/// A capacity of nothing, since zero asks for the default.
#define TL_NONE (-1)

/// The most of each kind that a world can hold.
#define TL_CAPACITY_MAX 1000000

/// How a caster's shadow thins toward its tip.
typedef enum tl_shadow_style {
    TL_SHADOW_FADE,     ///< one strip: full at the caster, a tenth at the tip
    TL_SHADOW_PENUMBRA, ///< two strips: three quarters, then falling to nothing
    TL_SHADOW_HARD,     ///< full throughout
} tl_shadow_style;

/// Ordered dithering, which hides the bands in smooth light.
typedef enum tl_dither {
    TL_DITHER_AUTO, ///< on for 16-bit targets
    TL_DITHER_ON,
    TL_DITHER_OFF,
} tl_dither;

/// How the whole world looks.
typedef struct tl_look {
    tl_color ambient;    ///< light that is everywhere (none)
    tl_color background; ///< the floor where there is no art; it is lit too (black)
    tl_shadow_style shadow_style;
    tl_fix penumbra;       ///< the two-strip shadow's constant c, up to 1 (0.25)
    tl_fix eye_height;     ///< how far above the floor fog is seen from, up to 16,384 (8 tiles)
    tl_fix longest_shadow; ///< the limit of shadows under a sun, up to 4,096 (8 tiles)
    tl_fix wall_glow;      ///< how far light fades into the top of a tall wall, up to 256 (half a tile)
    uint8_t steps;         ///< for pixel art: each light has only this many levels, up to 64 (smooth)
    tl_dither dither;
    bool paper_exp; ///< fog uses the lighting paper's coarse exp table
} tl_look;

typedef struct tl_world_desc {
    int32_t lights;       ///< capacity (64)
    int32_t casters;      ///< capacity (128)
    int32_t walls;        ///< capacity for tl_wall_add; the walls in layers need none (128)
    int32_t fogs;         ///< capacity (4)
    int32_t fog_vertices; ///< room for the kept normals of all fogs given `heights` (256 a fog)
    int32_t layers;       ///< capacity (8)
    int32_t sprites;      ///< capacity (128)
    int32_t tile_size;    ///< the pixels in "a tile" wherever a default is given in tiles, up to 1,024 (32)
    tl_look look;
} tl_world_desc;

/// Makes a thing move by itself, as a function of the world's time. At time zero it is at the first point.
typedef struct tl_path {
    const tl_point *points; ///< NULL stands still, at the thing's `position`
    uint32_t count;         ///< up to 65,535, on a line of up to 10,000,000 pixels
    tl_fix speed;           ///< pixels a second; a negative speed goes the other way (2 tiles)
    bool loop;              ///< return from the last point to the first, instead of going back and forth
    bool turn;              ///< add the direction of travel to the thing's rotation or direction
} tl_path;

/// Where something is now, and which way it faces.
typedef struct tl_pose {
    tl_point position;
    tl_fix rotation;
} tl_pose;

/// The bytes that a world needs, or 0 if `desc` makes no sense. NULL is all defaults, here and below.
size_t tl_world_size(const tl_world_desc *desc);

/// Makes a world in the caller's block, of any alignment. NULL if it is too small or `desc` makes no sense.
tl_world *tl_world_init(void *block, size_t size, const tl_world_desc *desc);

/// Makes a world in memory from `allocator`, or returns NULL. tallow/hosted.h has the short form.
tl_world *tl_world_allocate(const tl_world_desc *desc, const tl_allocator *allocator);

/// Returns an allocated world's memory. It does nothing for NULL, or a world in the caller's block.
void tl_world_destroy(tl_world *world);

/// Why the last failed change to this world failed, naming the field; "" if none has.
const char *tl_world_error(const tl_world *world);

/// The look, with its defaults filled in.
tl_look tl_world_look(const tl_world *world);
tl_status tl_world_set_look(tl_world *world, const tl_look *look);

/// The moment that paths, flicker, animation, wind and days show. Setting it costs nothing.
/// It is kept within 70,000 years of zero.
tl_time tl_world_time(const tl_world *world);
void tl_world_set_time(tl_world *world, tl_time time);

#ifdef __cplusplus
}
#endif

#endif
