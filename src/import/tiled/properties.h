// Custom properties: as they were written, and as checked values for a class.
#ifndef TL_IMPORT_TILED_PROPERTIES_H
#define TL_IMPORT_TILED_PROPERTIES_H

#include "import/tiled/schema.h"
#include "import/tree.h"
#include "tallow/tilemap.h"

/// It is in the kept store. A member of a class-typed property is named "property.member".
typedef struct tl_tmx_property {
    const char *name, *value;
    tl_place place;
    tl_tmx_key key;
    bool is_reference;    ///< its type is "object"
    bool warned;          ///< many objects may share it, and one warning is enough
    uint16_t checked_for; ///< the classes against whose names its spelling has been checked
    struct tl_tmx_property *next;
} tl_tmx_property;

/// The properties directly under a node, or NULL.
tl_tmx_property *tl_tmx_read_properties(tl_load *load, const tl_item *owner);

enum {
    TL_TMX_HERITAGE = 5
};

/// Lists of properties, in which earlier ones hide later ones. Any may be NULL.
typedef struct tl_tmx_heritage {
    tl_tmx_property *lists[TL_TMX_HERITAGE];
} tl_tmx_heritage;

/// A property in any letter case, the exact one first, or NULL.
const tl_tmx_property *tl_tmx_find_property(const tl_tmx_heritage *heritage, const char *name);

typedef struct tl_tmx_setting {
    const tl_tmx_property *given; ///< NULL if it was left at its default
    const tl_tmx_rule *rule;      ///< NULL if the class has no such property
    double number;                ///< also a bool, a colour, a choice's place or an id; NAN if there is none
} tl_tmx_setting;

typedef struct tl_tmx_settings {
    tl_tmx_setting of[TL_PROP_COUNT];
} tl_tmx_settings;

/// How sure it is that properties with Tallow's names are meant for Tallow.
typedef enum tl_tmx_claim {
    TL_CLAIM_SURE,     ///< a bad value is an error
    TL_CLAIM_LIKELY,   ///< it is left out, with a warning
    TL_CLAIM_DOUBTFUL, ///< the same, but one of another type altogether is the game's own, and gets none
} tl_tmx_claim;

/// Checks and converts the properties of `classes`, and warns of misspelt ones. An empty value is no value.
void tl_tmx_read_settings(tl_load *load, const tl_tmx_heritage *heritage, uint32_t classes,
                          tl_tmx_claim claim, tl_tmx_settings *settings);

/// Warns if a class of the game's own is probably a slip for one of Tallow's.
void tl_tmx_review_class(tl_load *load, const char *class_name, const tl_tmx_property *properties,
                         tl_place place);

/// For a descriptor field in which zero is zero.
tl_fix tl_tmx_fix(const tl_tmx_settings *settings, tl_tmx_key key);

/// For one in which zero asks for the default: a zero that was written becomes TL_FIX_TINY.
tl_fix tl_tmx_fix_or_default(const tl_tmx_settings *settings, tl_tmx_key key);

/// Likewise, black becomes {1, 1, 1}.
tl_color tl_tmx_color_or_default(const tl_tmx_settings *settings, tl_tmx_key key);

/// 0 if it was not given.
uint32_t tl_tmx_bits(const tl_tmx_settings *settings, tl_tmx_key key);

static inline bool tl_tmx_flag(const tl_tmx_settings *settings, tl_tmx_key key)
{
    return settings->of[key].number > 0;
}

static inline tl_color tl_tmx_rgb(uint32_t color)
{
    return (tl_color){(uint8_t)(color >> 16), (uint8_t)(color >> 8), (uint8_t)color};
}

/// Changes what the settings of the class `art` give, and leaves the rest as it was inherited.
void tl_tmx_apply_paint(const tl_tmx_settings *settings, tl_paint *paint, bool *upright);

/// A file's resolved path, or NULL if it was not given.
const char *tl_tmx_file(tl_load *load, const tl_tmx_settings *settings, tl_tmx_key key);

typedef struct tl_tmx_list {
    double *values;
    uint32_t count; ///< 0 if it was not given, or is wrong
} tl_tmx_list;

tl_tmx_list tl_tmx_read_list(tl_load *load, const tl_tmx_settings *settings, tl_tmx_key key);

#endif
