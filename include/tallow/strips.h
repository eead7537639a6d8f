// The lighting paper's triangle strips, for a game that has no light buffer: black shadows and Gouraud fog to
// draw over its finished picture. docs/strips.md shows how.
#ifndef TALLOW_STRIPS_H
#define TALLOW_STRIPS_H

#include "tallow/view.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Twelve bytes, as GL_FIXED and GL_UNSIGNED_BYTE arrays take them.
typedef struct tl_vertex {
    tl_fix x, y; ///< from the view's top left corner; they may lie outside the view
    uint8_t r, g, b, a;
} tl_vertex;

/// What to make strips of. They come in this order.
typedef enum tl_strips_part {
    TL_STRIPS_CASTERS = 1, ///< casters' shadows, in the world's style
    TL_STRIPS_WALLS = 2,   ///< walls' shadows, with hard edges
    TL_STRIPS_FOG = 4,
} tl_strips_part;

typedef struct tl_strips_desc {
    uint32_t parts; ///< tl_strips_part bits (all)
    /// Shadows have the paper's own vertices and alphas, however weak the light. (A shadow's alpha is
    /// multiplied by its light's share: that light / the larger of 1 and all the light there.)
    bool plain;
    /// Colours suit the blend a * color + (1 - a) * picture, as SDL_BLENDMODE_BLEND; fog that gives more
    /// light than it hides then hides more. (They suit color + (1 - a) * picture: GL_ONE,
    /// GL_ONE_MINUS_SRC_ALPHA.)
    bool straight_alpha;
} tl_strips_desc;

/// How many vertices a built frame's strips have. A NULL `desc` is all defaults, here and below.
size_t tl_strips_count(const tl_frame *frame, const tl_strips_desc *desc);

/// Writes one triangle strip, in which triangles of no area join the parts: triangle i is vertices i, i + 1
/// and i + 2, and may wind either way. It returns what tl_strips_count would, and writes no more than
/// `capacity`, so a larger answer means that the end is missing.
size_t tl_strips_write(const tl_frame *frame, const tl_strips_desc *desc, tl_vertex *vertices,
                       size_t capacity);

#ifdef __cplusplus
}
#endif

#endif
