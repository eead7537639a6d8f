// Fixed-point maths. Results are rounded to nearest, saturate instead of overflowing, and are the same bits
// on every CPU.
#ifndef TALLOW_FIX_H
#define TALLOW_FIX_H

#include "tallow/base.h"

#ifdef __cplusplus
extern "C" {
#endif

tl_fix tl_fix_mul(tl_fix a, tl_fix b);

/// Dividing by zero gives the largest number of the sign of `a`, and 0 / 0 is 0.
tl_fix tl_fix_div(tl_fix a, tl_fix b);

/// Zero for a negative number.
tl_fix tl_fix_sqrt(tl_fix x);

tl_fix tl_fix_sin(tl_fix degrees);
tl_fix tl_fix_cos(tl_fix degrees);

/// Degrees from 0 to 180. The argument is clamped to -1..1.
tl_fix tl_fix_acos(tl_fix x);

/// The direction of (x, y), in degrees from -180 to 180. It is 0 for (0, 0).
tl_fix tl_fix_atan2(tl_fix y, tl_fix x);

/// e to the power of -x, well within 1/255. A negative argument counts as zero.
tl_fix tl_fix_exp_neg(tl_fix x);

/// The same from the lighting paper's table of 35 steps and a line. It errs by up to 12.4/255.
tl_fix tl_fix_exp_neg_paper(tl_fix x);

tl_fix tl_vec_length(tl_vec v);

/// `v` at length 1, or (0, 0) for (0, 0).
tl_vec tl_vec_unit(tl_vec v);

/// `v` turned clockwise on the screen.
tl_vec tl_vec_rotate(tl_vec v, tl_fix degrees);

#ifdef __cplusplus
}
#endif

#endif
