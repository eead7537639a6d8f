// XML and JSON as one kind of tree, in which every node knows its line.
#ifndef TL_IMPORT_TREE_H
#define TL_IMPORT_TREE_H

#include "import/load.h"

typedef enum tl_node_kind {
    TL_NODE_ELEMENT, ///< an XML element or a JSON object
    TL_NODE_FIELD,   ///< an XML attribute, or a JSON string, number or boolean; nulls are left out
    TL_NODE_LIST,    ///< a JSON array, whose children have no names
} tl_node_kind;

typedef struct tl_node {
    const char *name, *text; ///< never NULL; an element with elements in it has no text
    struct tl_node *parent, *first, *last, *next;
    tl_place place;
    tl_node_kind kind;
} tl_node;

/// Reads XML. Entities are refused, since they can expand without bound.
tl_node *tl_xml_parse(tl_load *load, const char *path, const char *text);

/// Reads JSON, and spoils `text`. An array of whole numbers under the name `bulk` becomes one field of
/// comma-separated text, which costs a small part of the time and memory.
tl_node *tl_json_parse(tl_load *load, const char *path, char *text, const char *bulk);

/// Makes a node, as the last child of `parent` if there is one. It borrows `name` and `text`; a NULL for
/// either is a failure that has been reported.
tl_node *tl_node_add(tl_load *load, tl_node *parent, tl_node_kind kind, const char *name, const char *text,
                     tl_place place);

/// Puts a node at the end of `parent`. It must not be in any list that is still used.
void tl_node_append(tl_node *parent, tl_node *child);

/// The node after `node` in the file's order, skipping its children unless `descend`; NULL after `root`.
tl_node *tl_node_walk(const tl_node *node, const tl_node *root, bool descend);

// All that follows takes NULL as a node with nothing in it.

/// The first child of a kind and a name, or NULL.
tl_node *tl_node_find(const tl_node *node, tl_node_kind kind, const char *name);

static inline tl_node *tl_node_child(const tl_node *node, const char *name)
{
    return tl_node_find(node, TL_NODE_ELEMENT, name);
}

static inline tl_node *tl_node_field(const tl_node *node, const char *name)
{
    return tl_node_find(node, TL_NODE_FIELD, name);
}

/// The next sibling of the same kind and name, or NULL.
tl_node *tl_node_next(const tl_node *node);

/// How many child elements have a name.
uint32_t tl_node_count(const tl_node *node, const char *name);

/// A field's text, or "".
const char *tl_node_text(const tl_node *node, const char *name);

// These read a field. They give `fallback` if it is absent or empty, or after reporting that it is wrong.

double tl_node_real(tl_load *load, const tl_node *node, const char *name, double low, double high,
                    double fallback);
int32_t tl_node_int(tl_load *load, const tl_node *node, const char *name, int32_t low, int32_t high,
                    int32_t fallback);
uint32_t tl_node_unsigned(tl_load *load, const tl_node *node, const char *name, uint32_t fallback);
bool tl_node_bool(tl_load *load, const tl_node *node, const char *name, bool fallback);
uint32_t tl_node_color(tl_load *load, const tl_node *node, const char *name, uint32_t fallback);

/// The place of a field's text among `choices`, which ends with NULL. The fallback is 0.
int tl_node_choice(tl_load *load, const tl_node *node, const char *name, const char *const *choices);

/// A whole number that must be there. After a failure it is `low`.
int32_t tl_node_need_int(tl_load *load, const tl_node *node, const char *name, int32_t low, int32_t high);

#endif
