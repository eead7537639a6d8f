// Reads custom properties as they were written.
#include "import/tiled/properties.h"

#include <string.h>

#include "import/text.h"

enum {
    MOST_PROPERTIES = 1000,
    LONGEST_NAME = 1000,
};

static bool is_element(const tl_item *node, const char *name)
{
    return node->kind == TL_ITEM_ELEMENT && strcmp(node->name, name) == 0;
}

static const char *full_name(tl_load *load, const tl_item *node, const tl_item *list)
{
    const char *name = tl_item_text(node, "name");
    for (const tl_item *outer = node->parent; outer != list && name; outer = outer->parent) {
        if (is_element(outer, "property")) {
            name = tl_load_print(load, &load->scratch, "%s.%s", tl_item_text(outer, "name"), name);
        }
    }
    if (name && strlen(name) > LONGEST_NAME) {
        tl_load_fail(load, node->place, "a property's name is longer than the limit of %d", LONGEST_NAME);
    }
    return tl_load_keep(load, name ? name : "");
}

tl_tmx_property *tl_tmx_read_properties(tl_load *load, const tl_item *owner)
{
    const tl_item *list = tl_item_child(owner, "properties");
    tl_tmx_property *first = NULL;
    int count = 0;
    for (const tl_item *node = list; node;) {
        bool is_property = is_element(node, "property");
        if (is_property && !tl_item_child(node, "properties")) {
            if (++count > MOST_PROPERTIES) {
                tl_load_fail(load, node->place, "there are more than the limit of %d properties here",
                             MOST_PROPERTIES);
            }
            tl_tmx_property *property = TL_KEPT(load, tl_tmx_property, 1);
            if (!property) {
                return NULL;
            }
            const tl_item *value = tl_item_field(node, "value");
            value = value ? value : node; // text of several lines is the element's content
            property->name = full_name(load, node, list);
            property->value = tl_load_keep(load, value->text);
            property->place = value->place;
            property->key = tl_tmx_find_key(property->name);
            property->is_reference = strcmp(tl_item_text(node, "type"), "object") == 0;
            property->next = first; // so that of two with one name, the later is found
            first = property;
        }
        node = tl_item_walk(node, list, is_property || is_element(node, "properties"));
    }
    return first;
}

const tl_tmx_property *tl_tmx_find_property(const tl_tmx_heritage *heritage, const char *name)
{
    const tl_tmx_property *found = NULL;
    for (int i = 0; i < TL_TMX_HERITAGE && !found; i++) {
        for (const tl_tmx_property *property = heritage->lists[i]; property; property = property->next) {
            if (strcmp(property->name, name) == 0) {
                return property;
            }
            found = !found && tl_text_same(property->name, name) ? property : found;
        }
    }
    return found;
}

static bool suits(const tl_tmx_property *properties, uint32_t meant)
{
    for (const tl_tmx_property *property = properties; property; property = property->next) {
        for (size_t i = 0; i < tl_tmx_rule_count; i++) {
            if (tl_tmx_rules[i].key == property->key && (tl_tmx_rules[i].classes & meant)) {
                return true;
            }
        }
    }
    return false;
}

// As in "palyer", "fogg" and "walls", but not "frog".
static bool has_no_other_letter(const char *written, const char *meant)
{
    for (; *written; written++) {
        const int letter = *written | ('a' - 'A');
        if (!strchr(meant, letter) && (letter != 's' || written[1])) {
            return false;
        }
    }
    return true;
}

void tl_tmx_review_class(tl_load *load, const char *class_name, const tl_tmx_property *properties,
                         tl_place place)
{
    for (uint32_t meant = 1; meant < TL_CLASS_ART && *class_name; meant *= 2) {
        const char *name = tl_tmx_class_name(meant);
        if (tl_text_is_slip(class_name, name) &&
            (has_no_other_letter(class_name, name) || suits(properties, meant))) {
            tl_load_warn(load, place, "there is no class \"%.60s\"; did you mean \"%s\"?", class_name, name);
            return;
        }
    }
}
