// The CPU renderer. A frame gives the same bits on every CPU, with every kernel set, and in any bands.
#ifndef TALLOW_RASTER_H
#define TALLOW_RASTER_H

#include "tallow/art.h"
#include "tallow/view.h"

#ifdef __cplusplus
extern "C" {
#endif

/// A renderer's working memory. Threads may draw bands of one frame at once, each with its own.
typedef struct tl_raster tl_raster;

/// The inner loops, for one instruction set.
typedef enum tl_kernels {
    TL_KERNELS_BEST,   ///< the fastest that this CPU runs
    TL_KERNELS_SCALAR, ///< the specification of the others; a build for bare metal leaves it out
    TL_KERNELS_WORD,   ///< for a 32-bit CPU with no vectors
    TL_KERNELS_SSE2,
    TL_KERNELS_AVX2,
    TL_KERNELS_NEON,
} tl_kernels;

/// "scalar", "sse2" and so on; for TL_KERNELS_BEST, the set that it stands for. NULL past the last set.
const char *tl_kernels_name(tl_kernels kernels);

/// Whether this build and this CPU have a set.
bool tl_kernels_available(tl_kernels kernels);

typedef struct tl_raster_desc {
    tl_kernels kernels;
    /// It works on a patch of the picture at a time. A smaller one needs less memory and more time.
    int32_t patch_width;  ///< a multiple of 16, up to 512 (256)
    int32_t patch_height; ///< 2, 4, 8 or 16 (16)
    /// Bytes in which to keep the wall shadows of lights that stand still; about 40 KB a light (none).
    size_t cache_size;
} tl_raster_desc;

/// What to put in a target. The maps are for a game that draws its own art, and leave out the frame's:
///
///     its picture * light map + fog map = what TL_OUTPUT_OVER makes of its picture
///
/// to within rounding, wherever the light is no more than the map can hold and does not burn the art out.
typedef enum tl_output {
    TL_OUTPUT_PICTURE,      ///< the frame's art, lit, and its fog
    TL_OUTPUT_OVER,         ///< the same, with what the target already holds in place of the background
    TL_OUTPUT_LIGHT_MAP,    ///< the light on the floor, up to 1, times what the fog lets through: white is 1
    TL_OUTPUT_LIGHT_MAP_2X, ///< the same at half scale, for light that brightens art: 128 is 1, and white 2
    TL_OUTPUT_FOG_MAP,      ///< the colour that the fog adds; black where there is none
} tl_output;

/// Where pixels go: the whole frame, or a band of its rows.
typedef struct tl_target {
    void *pixels;     ///< the first pixel of row `top`, at any alignment; rows are as wide as the frame
    ptrdiff_t stride; ///< bytes from row to row, negative for a picture stored upside down (no gap)
    tl_format format;
    int32_t top;  ///< the first row of the frame to draw
    int32_t rows; ///< how many (the rest)
    tl_output output;
} tl_target;

/// The bytes that a renderer needs, or 0 if `desc` makes no sense or its kernels are not available.
/// NULL is all defaults, here and below.
size_t tl_raster_size(const tl_raster_desc *desc);

/// Makes a renderer in the caller's block, of any alignment. NULL if it is too small or `desc` is refused.
tl_raster *tl_raster_init(void *block, size_t size, const tl_raster_desc *desc);

/// Makes a renderer in memory from `allocator`, or returns NULL. tallow/hosted.h has the short form.
tl_raster *tl_raster_allocate(const tl_raster_desc *desc, const tl_allocator *allocator);

/// Returns an allocated renderer's memory. It does nothing for NULL, or one in the caller's block.
void tl_raster_destroy(tl_raster *raster);

/// Draws a frame, or a band of it. On TL_ERROR_INVALID it has written nothing.
tl_status tl_raster_draw(tl_raster *raster, const tl_frame *frame, const tl_target *target);

/// Why the last failed draw failed, naming the field; "" if none has.
const char *tl_raster_error(const tl_raster *raster);

/// How the cache of wall shadows has done since the renderer was made, in squares of 16 by 16 pixels.
typedef struct tl_cache_counts {
    uint64_t hits, misses;
} tl_cache_counts;

tl_cache_counts tl_raster_cache_counts(const tl_raster *raster);

#ifdef __cplusplus
}
#endif

#endif
