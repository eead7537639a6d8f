// The classes and properties that describe light in a map. tiled/tallow-types.json and docs/tiled.md say the
// same, and tests hold them to it.
#ifndef TL_IMPORT_TILED_SCHEMA_H
#define TL_IMPORT_TILED_SCHEMA_H

#include "tallow/base.h"

/// Bits, since a property may belong to several.
typedef enum tl_tmx_class {
    TL_CLASS_NONE = 0,
    TL_CLASS_LIGHT = 1 << 0,
    TL_CLASS_SUN = 1 << 1,
    TL_CLASS_CASTER = 1 << 2,
    TL_CLASS_WALL = 1 << 3,
    TL_CLASS_FOG = 1 << 4,
    TL_CLASS_PLAYER = 1 << 5,
    TL_CLASS_ART = 1 << 6, ///< whatever is drawn has these properties, with this class or without
    TL_CLASS_MAP = 1 << 7,
    TL_CLASS_TILESET = 1 << 8,
} tl_tmx_class;

/// By the number of the class's bit, and ending with NULL.
extern const char *const tl_tmx_class_names[];

typedef enum tl_tmx_key {
    TL_PROP_AMBIENT,
    TL_PROP_COLOR,
    TL_PROP_CONE,
    TL_PROP_COOKIE,
    TL_PROP_CURVE_A,
    TL_PROP_CURVE_B,
    TL_PROP_DAY_LENGTH,
    TL_PROP_DENSITY,
    TL_PROP_DIRECTION,
    TL_PROP_DITHER,
    TL_PROP_ELEVATION,
    TL_PROP_EMISSION,
    TL_PROP_EMISSIVE_MAP,
    TL_PROP_EYE_HEIGHT,
    TL_PROP_FACE,
    TL_PROP_FALLOFF,
    TL_PROP_FLICKER,
    TL_PROP_GRID,
    TL_PROP_HEIGHT,
    TL_PROP_HEIGHTS,
    TL_PROP_HOUR,
    TL_PROP_INTENSITY,
    TL_PROP_LIT,
    TL_PROP_LONGEST_SHADOW,
    TL_PROP_LOWER_A,
    TL_PROP_LOWER_B,
    TL_PROP_MASK,
    TL_PROP_NORMAL_MAP,
    TL_PROP_OFFSET_X,
    TL_PROP_OFFSET_Y,
    TL_PROP_ON,
    TL_PROP_OPEN,
    TL_PROP_PAPER_EXP,
    TL_PROP_PATH,
    TL_PROP_PENUMBRA,
    TL_PROP_RADIUS,
    TL_PROP_RAISED,
    TL_PROP_SEED,
    TL_PROP_SHADOW_STYLE,
    TL_PROP_SHADOWS,
    TL_PROP_SIZE,
    TL_PROP_SMOOTH,
    TL_PROP_SPEED,
    TL_PROP_FACING,
    TL_PROP_STEPS,
    TL_PROP_STYLE,
    TL_PROP_TURN,
    TL_PROP_UNLIT,
    TL_PROP_UPRIGHT,
    TL_PROP_WAKE,
    TL_PROP_WALL_GLOW,
    TL_PROP_WIND_X,
    TL_PROP_WIND_Y,
    TL_PROP_COUNT,
} tl_tmx_key;

typedef enum tl_tmx_type {
    TL_TYPE_REAL,
    TL_TYPE_POSITIVE, ///< a real number above 0
    TL_TYPE_WHOLE,
    TL_TYPE_MASK,
    TL_TYPE_BOOL,
    TL_TYPE_COLOR,
    TL_TYPE_CHOICE,
    TL_TYPE_OBJECT,
    TL_TYPE_FILE,
    TL_TYPE_LIST, ///< of real numbers
} tl_tmx_type;

typedef struct tl_tmx_rule {
    tl_tmx_key key;
    const char *name;
    uint32_t classes;
    tl_tmx_type type;
    double fallback; ///< NAN where the default depends on the map, or there is none
    double low, high;
    const char *const *choices;
} tl_tmx_rule;

/// Where several rules have one key, the first that shares a class applies.
extern const tl_tmx_rule tl_tmx_rules[];
extern const size_t tl_tmx_rule_count;

tl_tmx_class tl_tmx_find_class(const char *name);

/// The name of the lowest class in a set that is not empty.
const char *tl_tmx_class_name(uint32_t classes);

/// TL_PROP_COUNT if no class has a property of that name.
tl_tmx_key tl_tmx_find_key(const char *name);

/// The property of `classes` that `name` was probably meant to be, or NULL.
const tl_tmx_rule *tl_tmx_suggest(const char *name, uint32_t classes);

#endif
