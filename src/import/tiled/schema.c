// The table of classes and properties.
#include "import/tiled/schema.h"

#include <math.h>

#include "import/text.h"
#include "tallow/caster.h"
#include "tallow/fog.h"
#include "tallow/light.h"

enum {
    LIGHT = TL_CLASS_LIGHT,
    SUN = TL_CLASS_SUN,
    CASTER = TL_CLASS_CASTER | TL_CLASS_PLAYER,
    WALL = TL_CLASS_WALL,
    FOG = TL_CLASS_FOG,
    ART = TL_CLASS_ART,
    MAP = TL_CLASS_MAP,
    TILESET = TL_CLASS_TILESET,
    FAR = 30000, // as much as a tl_fix holds
};

const char *const tl_tmx_class_names[] = {"light",  "sun", "caster", "wall",    "fog",
                                          "player", "art", "map",    "tileset", NULL};

// In the order of the core's enumerations.
static const char *const shadow_styles[] = {"fade", "penumbra", "hard", NULL};
static const char *const dithers[] = {"auto", "on", "off", NULL};
static const char *const falloffs[] = {"smooth", "linear", "inverse_square", "none", NULL};
static const char *const fog_styles[] = {"dark", "bright", NULL};

const tl_tmx_rule tl_tmx_rules[] = {
    {TL_PROP_AMBIENT, "ambient", MAP, TL_TYPE_COLOR, NAN, 0, 0, NULL},
    {TL_PROP_SHADOW_STYLE, "shadow_style", MAP, TL_TYPE_CHOICE, 0, 0, 0, shadow_styles},
    {TL_PROP_PENUMBRA, "penumbra", MAP, TL_TYPE_REAL, 0.25, 0, 1, NULL},
    {TL_PROP_EYE_HEIGHT, "eye_height", MAP, TL_TYPE_POSITIVE, NAN, 0, 16384, NULL},
    {TL_PROP_LONGEST_SHADOW, "longest_shadow", MAP, TL_TYPE_REAL, NAN, 0, 4096, NULL},
    {TL_PROP_WALL_GLOW, "wall_glow", MAP, TL_TYPE_REAL, NAN, 0, 256, NULL},
    {TL_PROP_STEPS, "steps", MAP, TL_TYPE_WHOLE, 0, 0, 64, NULL},
    {TL_PROP_DITHER, "dither", MAP, TL_TYPE_CHOICE, 0, 0, 0, dithers},
    {TL_PROP_PAPER_EXP, "paper_exp", MAP, TL_TYPE_BOOL, 0, 0, 0, NULL},

    {TL_PROP_COLOR, "color", LIGHT | SUN, TL_TYPE_COLOR, 0xFFFFFF, 0, 0, NULL},
    {TL_PROP_INTENSITY, "intensity", LIGHT | SUN, TL_TYPE_REAL, 1, 0, TL_INTENSITY_MAX, NULL},
    {TL_PROP_RADIUS, "radius", LIGHT, TL_TYPE_POSITIVE, NAN, 0, TL_RADIUS_MAX, NULL},
    {TL_PROP_HEIGHT, "height", LIGHT, TL_TYPE_REAL, NAN, 0, 8192, NULL},
    {TL_PROP_SIZE, "size", LIGHT, TL_TYPE_REAL, 0, 0, 256, NULL},
    {TL_PROP_FALLOFF, "falloff", LIGHT, TL_TYPE_CHOICE, 0, 0, 0, falloffs},
    {TL_PROP_DIRECTION, "direction", LIGHT | SUN, TL_TYPE_REAL, 0, -FAR, FAR, NULL},
    {TL_PROP_CONE, "cone", LIGHT, TL_TYPE_REAL, 0, 0, 180, NULL},
    {TL_PROP_FLICKER, "flicker", LIGHT, TL_TYPE_REAL, 0, 0, 1, NULL},
    {TL_PROP_COOKIE, "cookie", LIGHT, TL_TYPE_FILE, NAN, 0, 0, NULL},
    {TL_PROP_OFFSET_X, "offset_x", LIGHT, TL_TYPE_REAL, 0, -FAR, FAR, NULL},
    {TL_PROP_OFFSET_Y, "offset_y", LIGHT, TL_TYPE_REAL, 0, -FAR, FAR, NULL},
    {TL_PROP_MASK, "mask", LIGHT | SUN, TL_TYPE_MASK, -1, INT32_MIN, UINT32_MAX, NULL},
    {TL_PROP_SHADOWS, "shadows", LIGHT | SUN, TL_TYPE_BOOL, 1, 0, 0, NULL},
    {TL_PROP_ON, "on", LIGHT | SUN | FOG, TL_TYPE_BOOL, 1, 0, 0, NULL},
    {TL_PROP_ELEVATION, "elevation", SUN, TL_TYPE_REAL, 45, 0, 90, NULL},
    {TL_PROP_DAY_LENGTH, "day_length", SUN, TL_TYPE_REAL, 0, 0, 2592000, NULL},
    {TL_PROP_HOUR, "hour", SUN, TL_TYPE_REAL, 12, 0, 24, NULL},

    {TL_PROP_HEIGHT, "height", CASTER, TL_TYPE_REAL, NAN, 0, TL_CASTER_SIZE_MAX, NULL},
    {TL_PROP_CURVE_A, "curve_a", CASTER, TL_TYPE_LIST, NAN, 0, TL_CASTER_SIZE_MAX, NULL},
    {TL_PROP_CURVE_B, "curve_b", CASTER, TL_TYPE_LIST, NAN, 0, TL_CASTER_SIZE_MAX, NULL},
    {TL_PROP_LOWER_A, "lower_a", CASTER, TL_TYPE_LIST, NAN, 0, TL_CASTER_SIZE_MAX, NULL},
    {TL_PROP_LOWER_B, "lower_b", CASTER, TL_TYPE_LIST, NAN, 0, TL_CASTER_SIZE_MAX, NULL},
    {TL_PROP_WAKE, "wake", CASTER, TL_TYPE_REAL, 0, 0, 512, NULL},

    {TL_PROP_HEIGHT, "height", WALL, TL_TYPE_REAL, NAN, 0, 8000, NULL},
    {TL_PROP_FACE, "face", WALL, TL_TYPE_REAL, 0, 0, 1024, NULL},
    {TL_PROP_RAISED, "raised", WALL, TL_TYPE_BOOL, NAN, 0, 0, NULL},
    {TL_PROP_OPEN, "open", WALL, TL_TYPE_BOOL, 0, 0, 0, NULL},

    {TL_PROP_STYLE, "style", FOG, TL_TYPE_CHOICE, 0, 0, 0, fog_styles},
    {TL_PROP_COLOR, "color", FOG, TL_TYPE_COLOR, NAN, 0, 0, NULL},
    {TL_PROP_DENSITY, "density", FOG, TL_TYPE_REAL, 1, 0, FAR, NULL},
    {TL_PROP_HEIGHT, "height", FOG, TL_TYPE_REAL, NAN, 0, 8192, NULL},
    {TL_PROP_GRID, "grid", FOG, TL_TYPE_WHOLE, 16, 2, TL_FOG_GRID_MAX, NULL},
    {TL_PROP_HEIGHTS, "heights", FOG, TL_TYPE_LIST, NAN, 0, 1, NULL},
    {TL_PROP_SEED, "seed", FOG, TL_TYPE_WHOLE, 0, INT32_MIN, UINT32_MAX, NULL},
    {TL_PROP_WIND_X, "wind_x", FOG, TL_TYPE_REAL, 0, -FAR, FAR, NULL},
    {TL_PROP_WIND_Y, "wind_y", FOG, TL_TYPE_REAL, 0, -FAR, FAR, NULL},
    {TL_PROP_LIT, "lit", FOG, TL_TYPE_BOOL, 1, 0, 0, NULL},

    {TL_PROP_MASK, "mask", CASTER | ART, TL_TYPE_MASK, 1, INT32_MIN, UINT32_MAX, NULL},
    {TL_PROP_UPRIGHT, "upright", CASTER | ART, TL_TYPE_BOOL, 0, 0, 0, NULL},
    {TL_PROP_UNLIT, "unlit", ART, TL_TYPE_BOOL, 0, 0, 0, NULL},
    {TL_PROP_SMOOTH, "smooth", ART, TL_TYPE_BOOL, 0, 0, 0, NULL},
    {TL_PROP_EMISSION, "emission", ART, TL_TYPE_REAL, 0, 0, 1, NULL},
    {TL_PROP_PATH, "path", LIGHT | CASTER | ART, TL_TYPE_OBJECT, 0, 0, UINT32_MAX, NULL},
    {TL_PROP_SPEED, "speed", LIGHT | CASTER | ART, TL_TYPE_REAL, NAN, -FAR, FAR, NULL},
    {TL_PROP_FACING, "facing", TL_CLASS_PLAYER, TL_TYPE_REAL, 0, -360, 360, NULL},
    {TL_PROP_TURN, "turn", LIGHT | CASTER | ART, TL_TYPE_BOOL, 0, 0, 0, NULL},

    {TL_PROP_NORMAL_MAP, "normal_map", TILESET, TL_TYPE_FILE, NAN, 0, 0, NULL},
    {TL_PROP_EMISSIVE_MAP, "emissive_map", TILESET, TL_TYPE_FILE, NAN, 0, 0, NULL},
};

const size_t tl_tmx_rule_count = sizeof tl_tmx_rules / sizeof *tl_tmx_rules;

tl_tmx_class tl_tmx_find_class(const char *name)
{
    int bit = *name ? tl_text_choice(name, tl_tmx_class_names) : -1;
    return bit < 0 || 1 << bit > TL_CLASS_ART ? TL_CLASS_NONE : (tl_tmx_class)(1 << bit);
}

const char *tl_tmx_class_name(uint32_t classes)
{
    int bit = 0;
    while (tl_tmx_class_names[bit + 1] && !(classes >> bit & 1)) {
        bit++;
    }
    return tl_tmx_class_names[bit];
}

tl_tmx_key tl_tmx_find_key(const char *name)
{
    name = tl_text_skip_space(name);
    for (size_t i = 0; i < tl_tmx_rule_count; i++) {
        if ((*name | ' ') == *tl_tmx_rules[i].name && tl_text_same(name, tl_tmx_rules[i].name)) {
            return tl_tmx_rules[i].key;
        }
    }
    return TL_PROP_COUNT;
}

const tl_tmx_rule *tl_tmx_suggest(const char *name, uint32_t classes)
{
    // Words that games use for their own ends, and that are one letter from a name above.
    static const char *const innocent[] = {"mass", "mark",   "side",  "code", "core", "coin",  "wave", "fact",
                                           "oven", "patch",  "turns", "grip", "list", "loot",  "lift", "lid",
                                           "send", "speech", "fade",  "slit", "cove", "spend", NULL};
    if (tl_text_choice(name, innocent) >= 0) {
        return NULL;
    }
    for (size_t i = 0; i < tl_tmx_rule_count; i++) {
        if ((tl_tmx_rules[i].classes & classes) && tl_text_is_slip(name, tl_tmx_rules[i].name)) {
            return &tl_tmx_rules[i];
        }
    }
    return NULL;
}
