// XML and JSON as one kind of tree, in which every node knows its line.
#ifndef TL_IMPORT_TREE_H
#define TL_IMPORT_TREE_H

#include "import/load.h"

typedef enum tl_item_kind {
    TL_ITEM_ELEMENT, ///< an XML element or a JSON object
    TL_ITEM_FIELD,   ///< an XML attribute, or a JSON string, number or boolean; null members are left out
    TL_ITEM_LIST,    ///< a JSON array, whose children have no names
    TL_ITEM_GAP,     ///< a null in a JSON array, so that the others keep their places
} tl_item_kind;

typedef struct tl_item {
    const char *name, *text; ///< never NULL; an element with elements in it has no text
    struct tl_item *parent, *first, *last, *next;
    tl_place place;
    tl_item_kind kind;
} tl_item;

/// Reads XML. Entities are refused, since they can expand without bound.
tl_item *tl_xml_parse(tl_load *load, const char *path, const char *text);

/// Reads JSON, and spoils `text`. An array of whole numbers under the name `bulk` becomes one field of
/// comma-separated text, which costs a small part of the time and memory. It may be NULL.
tl_item *tl_json_parse(tl_load *load, const char *path, char *text, const char *bulk);

/// Makes a node, as the last child of `parent` if there is one. It borrows `name` and `text`; a NULL for
/// either is a failure that has been reported.
tl_item *tl_item_add(tl_load *load, tl_item *parent, tl_item_kind kind, const char *name, const char *text,
                     tl_place place);

/// Puts a node at the end of `parent`. It must not be in any list that is still used.
void tl_item_append(tl_item *parent, tl_item *child);

/// The node after `node` in the file's order, skipping its children unless `descend`; NULL after `root`.
tl_item *tl_item_walk(const tl_item *node, const tl_item *root, bool descend);

// All that follows takes NULL as a node with nothing in it.

/// The first child of a kind and a name, or NULL.
tl_item *tl_item_find(const tl_item *node, tl_item_kind kind, const char *name);

static inline tl_item *tl_item_child(const tl_item *node, const char *name)
{
    return tl_item_find(node, TL_ITEM_ELEMENT, name);
}

static inline tl_item *tl_item_field(const tl_item *node, const char *name)
{
    return tl_item_find(node, TL_ITEM_FIELD, name);
}

/// The next sibling of the same kind and name, or NULL.
tl_item *tl_item_next(const tl_item *node);

/// How many child elements have a name.
uint32_t tl_item_count(const tl_item *node, const char *name);

/// A field's text, or "".
const char *tl_item_text(const tl_item *node, const char *name);

// These read a field. They give `fallback` if it is absent or empty, or after reporting that it is wrong.

double tl_item_real(tl_load *load, const tl_item *node, const char *name, double low, double high,
                    double fallback);
int32_t tl_item_int(tl_load *load, const tl_item *node, const char *name, int32_t low, int32_t high,
                    int32_t fallback);
uint32_t tl_item_unsigned(tl_load *load, const tl_item *node, const char *name, uint32_t fallback);
bool tl_item_bool(tl_load *load, const tl_item *node, const char *name, bool fallback);
uint32_t tl_item_color(tl_load *load, const tl_item *node, const char *name, uint32_t fallback);

/// The place of a field's text among `choices`, which ends with NULL. The fallback is 0.
int tl_item_choice(tl_load *load, const tl_item *node, const char *name, const char *const *choices);

/// A whole number that must be there. After a failure it is `low`.
int32_t tl_item_need_int(tl_load *load, const tl_item *node, const char *name, int32_t low, int32_t high);

#endif
