// Which features this build has. CMake's TALLOW_WITHOUT sets some to 0, and docs/small-devices.md lists them.
//
// They are tested in plain C, so all the code is always compiled, and the compiler and the linker drop what
// cannot run. A descriptor that asks for what is left out is refused, so no record or frame ever holds it.
#ifndef TL_BASE_FEATURES_H
#define TL_BASE_FEATURES_H

#ifndef TL_WITH_WALLS
#define TL_WITH_WALLS 1
#endif
#ifndef TL_WITH_SHAPED_WALLS
#define TL_WITH_SHAPED_WALLS TL_WITH_WALLS
#endif
#ifndef TL_WITH_GRIDS
#define TL_WITH_GRIDS 1
#endif
#ifndef TL_WITH_SUNS
#define TL_WITH_SUNS 1
#endif
#ifndef TL_WITH_CONES
#define TL_WITH_CONES 1
#endif
#ifndef TL_WITH_FALLOFFS
#define TL_WITH_FALLOFFS 1
#endif
#ifndef TL_WITH_COOKIES
#define TL_WITH_COOKIES 1
#endif
#ifndef TL_WITH_NORMAL_MAPS
#define TL_WITH_NORMAL_MAPS 1
#endif
#ifndef TL_WITH_EMISSION
#define TL_WITH_EMISSION 1
#endif
#ifndef TL_WITH_SMOOTH
#define TL_WITH_SMOOTH 1
#endif
#ifndef TL_WITH_FOG_HEIGHTS
#define TL_WITH_FOG_HEIGHTS 1
#endif
#ifndef TL_WITH_SLANTED_FOG
#define TL_WITH_SLANTED_FOG 1
#endif
#ifndef TL_WITH_WAKES
#define TL_WITH_WAKES 1
#endif
#ifndef TL_WITH_INDEX
#define TL_WITH_INDEX 1
#endif

/// Whether a light can need more than the kernel that adds a plain lamp in one pass.
#define TL_WITH_WEIGHED_LIGHT (TL_WITH_SUNS || TL_WITH_FALLOFFS || TL_WITH_COOKIES || TL_WITH_NORMAL_MAPS)

/// Why a field is refused. Both arguments are literals.
#define TL_LEFT_OUT(field, option) (field " needs \"" option "\", which TALLOW_WITHOUT leaves out")

#endif
