// Building and searching a tree, and reading its fields.
#include "import/tree.h"

#include <math.h>
#include <string.h>

#include "import/text.h"

void tl_item_append(tl_item *parent, tl_item *child)
{
    child->parent = parent;
    child->next = NULL;
    *(parent->first ? &parent->last->next : &parent->first) = child;
    parent->last = child;
}

tl_item *tl_item_add(tl_load *load, tl_item *parent, tl_item_kind kind, const char *name, const char *text,
                     tl_place place)
{
    tl_item *node = name && text ? tl_load_take(load, &load->scratch, 1, sizeof *node) : NULL;
    if (node) {
        *node = (tl_item){.name = name, .text = text, .place = place, .kind = kind};
        if (parent) {
            tl_item_append(parent, node);
        }
    }
    return node;
}

tl_item *tl_item_walk(const tl_item *node, const tl_item *root, bool descend)
{
    if (descend && node->first) {
        return node->first;
    }
    while (node != root && !node->next) {
        node = node->parent;
    }
    return node == root ? NULL : node->next;
}

static tl_item *find_from(tl_item *node, tl_item_kind kind, const char *name)
{
    while (node && (node->kind != kind || *node->name != *name || strcmp(node->name, name) != 0)) {
        node = node->next;
    }
    return node;
}

tl_item *tl_item_find(const tl_item *node, tl_item_kind kind, const char *name)
{
    return node ? find_from(node->first, kind, name) : NULL;
}

tl_item *tl_item_next(const tl_item *node)
{
    return node ? find_from(node->next, node->kind, node->name) : NULL;
}

uint32_t tl_item_count(const tl_item *node, const char *name)
{
    uint32_t count = 0;
    for (const tl_item *child = tl_item_child(node, name); child; child = tl_item_next(child)) {
        count++;
    }
    return count;
}

const char *tl_item_text(const tl_item *node, const char *name)
{
    const tl_item *field = tl_item_field(node, name);
    return field ? field->text : "";
}

static const tl_item *filled_field(const tl_item *node, const char *name)
{
    const tl_item *field = tl_item_field(node, name);
    return field && *field->text ? field : NULL;
}

static void reject(tl_load *load, const tl_item *field, const char *wanted)
{
    tl_load_fail(load, field->place, "%s is \"%.60s\"; it must be %s", field->name, field->text, wanted);
}

static double read_number(tl_load *load, const tl_item *field, double low, double high, bool whole,
                          double fallback)
{
    double number = fallback;
    if (!field) {
        return fallback;
    }
    if (!tl_text_number(field->text, &number) || (whole && number != floor(number))) {
        reject(load, field, whole ? "a whole number" : "a number, such as 1.5");
        return fallback;
    }
    if (number < low || number > high) {
        tl_load_fail(load, field->place, "%s is %.60s; it must be from %.0f to %.0f", field->name,
                     field->text, low, high);
        return fallback;
    }
    return number;
}

double tl_item_real(tl_load *load, const tl_item *node, const char *name, double low, double high,
                    double fallback)
{
    return read_number(load, filled_field(node, name), low, high, false, fallback);
}

int32_t tl_item_int(tl_load *load, const tl_item *node, const char *name, int32_t low, int32_t high,
                    int32_t fallback)
{
    return (int32_t)read_number(load, filled_field(node, name), low, high, true, fallback);
}

uint32_t tl_item_unsigned(tl_load *load, const tl_item *node, const char *name, uint32_t fallback)
{
    // Some writers save the top bit as a sign.
    return (uint32_t)(int64_t)read_number(load, filled_field(node, name), INT32_MIN, UINT32_MAX, true,
                                          fallback);
}

int32_t tl_item_need_int(tl_load *load, const tl_item *node, const char *name, int32_t low, int32_t high)
{
    if (node && !filled_field(node, name)) {
        tl_load_fail(load, node->place, "the %s has no %s", node->name, name);
    }
    return tl_item_int(load, node, name, low, high, low);
}

bool tl_item_bool(tl_load *load, const tl_item *node, const char *name, bool fallback)
{
    const tl_item *field = filled_field(node, name);
    if (field && !tl_text_bool(field->text, &fallback)) {
        reject(load, field, "true or false");
    }
    return fallback;
}

uint32_t tl_item_color(tl_load *load, const tl_item *node, const char *name, uint32_t fallback)
{
    const tl_item *field = filled_field(node, name);
    if (field && !tl_text_color(field->text, &fallback)) {
        reject(load, field, "a colour, such as #ffc080");
    }
    return fallback;
}

int tl_item_choice(tl_load *load, const tl_item *node, const char *name, const char *const *choices)
{
    const tl_item *field = filled_field(node, name);
    int choice = field ? tl_text_choice(field->text, choices) : 0;
    if (choice < 0) {
        char wanted[TL_CHOICES_SIZE];
        reject(load, field, tl_text_list_choices(choices, wanted));
        return 0;
    }
    return choice;
}
