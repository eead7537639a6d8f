// Batches triangle strips, and sets the fixed-function state that they are drawn with.
#ifndef TL_GLES_ES1_PEN_H
#define TL_GLES_ES1_PEN_H

#include "frame/builder.h"

typedef struct tl_es1 tl_es1;

/// What a texture unit does with its texel T and the colour P so far, which starts as the vertex's, V.
typedef enum tl_es1_stage {
    TL_ES1_MULTIPLY,   ///< P T
    TL_ES1_TINT,       ///< the same, but P's alpha stays
    TL_ES1_TINT_TWICE, ///< "modulate 2x"
    TL_ES1_SUBTRACT,   ///< P - T
    TL_ES1_MASK_COLOR, ///< P's colour times T's alpha
    TL_ES1_MASK_ALPHA, ///< P's alpha times T's
    TL_ES1_TAKE_COLOR, ///< T's colour
    TL_ES1_FULL_BLUE,  ///< the same with its blue at 1, which gives the next stage's dot product a constant
    TL_ES1_DOT_MASK,   ///< the colour is P . V, and the alpha P's times T's
    TL_ES1_DOT_TWICE,  ///< 2 T . V in every channel
} tl_es1_stage;

/// What becomes of D in the target, for a fragment S.
typedef enum tl_es1_blend {
    TL_ES1_SET,         ///< S
    TL_ES1_ADD,         ///< S + D
    TL_ES1_OVER,        ///< S + (1 - S's alpha) D
    TL_ES1_MIX,         ///< the same, with S not yet multiplied by its alpha
    TL_ES1_INVERT,      ///< S (1 - D's alpha)
    TL_ES1_ADD_OPEN,    ///< S (1 - D's alpha) + D
    TL_ES1_ADD_WEIGHED, ///< S D's alpha + D
    TL_ES1_LARGER,      ///< max(S, D), or TL_ES1_OVER on a driver that cannot
} tl_es1_blend;

typedef enum tl_es1_channels {
    TL_ES1_RED = 1,
    TL_ES1_GREEN = 2,
    TL_ES1_BLUE = 4,
    TL_ES1_RGB = 7,
    TL_ES1_ALPHA = 8,
    TL_ES1_RGBA = 15,
} tl_es1_channels;

/// The depth buffer holds the heights of walls' tops.
typedef enum tl_es1_depth {
    TL_ES1_ANYWHERE,
    TL_ES1_LEVEL,    ///< sets the height
    TL_ES1_RAISE,    ///< raises it
    TL_ES1_ON_LOWER, ///< draws where it is below the vertex
    TL_ES1_ON_HIGHER,
} tl_es1_depth;

typedef struct tl_es1_pen {
    uint32_t textures[2]; ///< 0 switches a unit off
    tl_es1_stage stages[2];
    tl_es1_blend blend;
    tl_es1_channels channels;
    tl_es1_depth depth;
    tl_fix least_alpha; ///< fragments with less are dropped
} tl_es1_pen;

/// The texel at (s / q, t / q).
typedef struct tl_es1_coord {
    tl_fix s, t, r, q;
} tl_es1_coord;

typedef struct tl_es1_color {
    uint8_t r, g, b, a;
} tl_es1_color;

#define TL_ES1_WHITE ((tl_es1_color){255, 255, 255, 255})

typedef struct tl_es1_vertex {
    tl_vec at; ///< in the frame
    tl_fix z;
    tl_es1_coord coords[2];
    tl_es1_color color;
} tl_es1_vertex;

enum {
    TL_ES1_BATCH = 1024,
};

typedef struct tl_es1_batch {
    tl_es1_pen pen, applied;
    bool known;  ///< GL's state is `applied`
    bool broken; ///< the next vertex starts a new strip
    int32_t count;
    tl_es1_vertex vertices[TL_ES1_BATCH];
} tl_es1_batch;

static inline uint8_t tl_es1_byte(int64_t fraction)
{
    return (uint8_t)tl_mul64(tl_clamp64(fraction, 0, TL_ONE), 255);
}

/// Takes GL over from whatever the caller left in it.
void tl_es1_pen_begin(tl_es1 *es1);

/// Draws what is waiting, and leaves the pen's state at GL's defaults.
void tl_es1_pen_end(tl_es1 *es1);

/// Starts a strip.
void tl_es1_begin(tl_es1 *es1, const tl_es1_pen *pen);
void tl_es1_add(tl_es1 *es1, const tl_es1_vertex *vertex);

/// Draws what is waiting. It must come before any other change to GL's state or to a texture in use.
void tl_es1_flush(tl_es1 *es1);

/// A box in one colour, with the pane's own texels on both units.
void tl_es1_fill(tl_es1 *es1, const tl_es1_pen *pen, tl_rect box, tl_es1_color color, tl_fix z);

#endif
