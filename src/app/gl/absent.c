// The GL back ends of a build that has no tallow::gles.
#include "app/renderer.h"

const tl_renderer_kind tl_gl_renderer = {0};
