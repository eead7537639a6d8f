// How much a column of fog hides: equations 6 and 7 of the lighting paper.
#ifndef TL_FOG_OPTICS_H
#define TL_FOG_OPTICS_H

#include "base/arith.h"
#include "tallow/frame.h"
#include "world/world.h"

enum {
    TL_FOG_FULL = 32767, ///< 1, in a sample or a kept normal
};

/// A direction in space. Its parts are within +-2^15. One shorter than about 2^14 loses precision, and a
/// normal must be at least 2^8 long.
typedef struct tl_fog_vector {
    int32_t x, y, z;
} tl_fog_vector;

typedef struct tl_fog_optics {
    tl_point eye;
    tl_fix eye_height;
    tl_fix height;        ///< where g is 1
    tl_fix full_depth;    ///< the optical depth where g is 1
    int32_t least_cosine; ///< a floor under |cos theta|, with 15 bits of fraction; 0 in the paper
    bool dark;
    tl_fix (*exp_neg)(tl_fix x);
} tl_fog_optics;

tl_fog_optics tl_fog_optics_make(const tl_world *world, const tl_fog_desc *desc, tl_point eye);

/// The direction of a vector of any length. Zero stays zero.
tl_fog_vector tl_fog_shorten(int64_t x, int64_t y, int64_t z);

/// The sample at a vertex whose height is `g`, from 0 to TL_ONE.
tl_frame_fog_sample tl_fog_see(const tl_fog_optics *optics, tl_point at, int32_t g, tl_fog_vector normal);

#endif
