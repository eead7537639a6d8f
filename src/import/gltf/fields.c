// The members of a glTF file's objects, and messages that give their JSON paths.
#include "import/gltf/fields.h"

#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "import/text.h"

enum {
    PATH_SIZE = 200,
    CAUSE_SIZE = 400,
};

static void write_path(const tl_item *at, char path[PATH_SIZE])
{
    const tl_item *steps[TL_LIMIT_DEPTH + 1];
    int depth = 0;
    for (; at->parent; at = at->parent) {
        steps[depth++] = at;
    }
    path[0] = '\0';
    while (depth-- > 0) {
        const tl_item *step = steps[depth];
        size_t used = strlen(path);
        if (step->parent->kind == TL_ITEM_LIST) {
            unsigned index = 0;
            for (const tl_item *before = step->parent->first; before != step; before = before->next) {
                index++;
            }
            snprintf(path + used, PATH_SIZE - used, "[%u]", index);
        } else {
            snprintf(path + used, PATH_SIZE - used, "%s%s", used ? "." : "", step->name);
        }
    }
}

tl_place tl_gltf_place(const tl_gltf_reader *g, const tl_item *at)
{
    return (tl_place){g->path, g->binary ? 0 : at->place.line};
}

// TL_OK makes it a warning.
static void report(tl_gltf_reader *g, tl_status status, const tl_item *at, const char *format, va_list values)
{
    tl_load *load = g->load;
    if (!tl_load_ok(load) || (status == TL_OK && (!load->warn || load->warnings > TL_LIMIT_WARNINGS))) {
        return;
    }
    char path[PATH_SIZE], cause[CAUSE_SIZE];
    write_path(at, path);
    vsnprintf(cause, sizeof cause, format, values);
    tl_subject outer = load->subject;
    load->subject = (tl_subject){.kind = *path ? path : NULL};
    if (status == TL_OK) {
        tl_load_warn(load, tl_gltf_place(g, at), "%s", cause);
    } else {
        tl_load_fail_as(load, status, tl_gltf_place(g, at), "%s", cause);
    }
    load->subject = outer;
}

void tl_gltf_fail(tl_gltf_reader *g, const tl_item *at, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    report(g, TL_ERROR_FORMAT, at, format, values);
    va_end(values);
}

void tl_gltf_unsupported(tl_gltf_reader *g, const tl_item *at, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    report(g, TL_ERROR_UNSUPPORTED, at, format, values);
    va_end(values);
}

void tl_gltf_warn(tl_gltf_reader *g, const tl_item *at, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    report(g, TL_OK, at, format, values);
    va_end(values);
}

static void refuse(tl_gltf_reader *g, const tl_item *value, const char *wanted)
{
    static const char *const kinds[] = {
        [TL_ITEM_ELEMENT] = "an object", [TL_ITEM_LIST] = "an array", [TL_ITEM_GAP] = "null"};
    if (value->kind == TL_ITEM_FIELD) {
        tl_gltf_fail(g, value, "it is \"%.60s\"; it must be %s", value->text, wanted);
    } else {
        tl_gltf_fail(g, value, "it is %s; it must be %s", kinds[value->kind], wanted);
    }
}

static const tl_item *of_kind(tl_gltf_reader *g, const tl_item *value, tl_item_kind kind, const char *wanted)
{
    if (value && value->kind != kind) {
        refuse(g, value, wanted);
    }
    return tl_gltf_ok(g) ? value : NULL;
}

const tl_item *tl_gltf_member(const tl_item *object, const char *name)
{
    const tl_item *member = object ? object->first : NULL;
    while (member && strcmp(member->name, name) != 0) {
        member = member->next;
    }
    return member;
}

const tl_item *tl_gltf_need(tl_gltf_reader *g, const tl_item *object, const char *name)
{
    const tl_item *member = tl_gltf_member(object, name);
    if (object && !member) {
        tl_gltf_fail(g, object, "\"%s\" is missing", name);
    }
    return member;
}

const tl_item *tl_gltf_object(tl_gltf_reader *g, const tl_item *object, const char *name)
{
    return of_kind(g, tl_gltf_member(object, name), TL_ITEM_ELEMENT, "an object");
}

const tl_item *tl_gltf_extension(tl_gltf_reader *g, const tl_item *object, const char *name)
{
    return tl_gltf_object(g, tl_gltf_object(g, object, "extensions"), name);
}

const tl_item *tl_gltf_first(tl_gltf_reader *g, const tl_item *array)
{
    return of_kind(g, array, TL_ITEM_LIST, "an array") ? array->first : NULL;
}

uint32_t tl_gltf_length(tl_gltf_reader *g, const tl_item *array)
{
    uint32_t length = 0;
    for (const tl_item *entry = tl_gltf_first(g, array); entry; entry = entry->next) {
        length++;
    }
    return length;
}

tl_gltf_list tl_gltf_list_of(tl_gltf_reader *g, const tl_item *object, const char *name)
{
    const tl_item *array = tl_gltf_member(object, name);
    tl_gltf_list list = {
        name, tl_load_take(g->load, &g->load->scratch, tl_gltf_length(g, array), sizeof(void *)), 0};
    for (const tl_item *entry = tl_gltf_first(g, array); entry; entry = entry->next) {
        list.items[list.count++] = of_kind(g, entry, TL_ITEM_ELEMENT, "an object");
    }
    list.count = tl_gltf_ok(g) ? list.count : 0;
    return list;
}

const char *tl_gltf_text(tl_gltf_reader *g, const tl_item *value)
{
    return of_kind(g, value, TL_ITEM_FIELD, "a string") ? value->text : NULL;
}

static bool is_whole(const tl_item *value, double low, double high, double *number)
{
    return tl_text_number(value->text, number) && *number == floor(*number) && *number >= low &&
           *number <= high;
}

uint32_t tl_gltf_whole(tl_gltf_reader *g, const tl_item *value, uint32_t low, uint32_t high,
                       uint32_t fallback)
{
    double number = fallback;
    if (value && !is_whole(value, low, high, &number)) {
        char wanted[64];
        snprintf(wanted, sizeof wanted, "a whole number from %u to %u", (unsigned)low, (unsigned)high);
        refuse(g, value, wanted);
    }
    return tl_gltf_ok(g) ? (uint32_t)number : fallback;
}

float tl_gltf_real(tl_gltf_reader *g, const tl_item *value, float fallback)
{
    // FLT_MAX, as it is usually printed, is a little more than itself.
    const double most = 3.403e38;
    double number = fallback;
    if (value && !(tl_text_number(value->text, &number) && fabs(number) <= most)) {
        refuse(g, value, "a number within 3.4e38 of zero");
    }
    return tl_gltf_ok(g) ? (float)fmax(-FLT_MAX, fmin(number, FLT_MAX)) : fallback;
}

bool tl_gltf_flag(tl_gltf_reader *g, const tl_item *value)
{
    bool flag = false;
    if (value && !tl_text_bool(value->text, &flag)) {
        refuse(g, value, "true or false");
    }
    return flag;
}

uint32_t tl_gltf_index(tl_gltf_reader *g, const tl_item *value, const tl_gltf_list *list)
{
    double number = TL_GLTF_NONE;
    if (value && !is_whole(value, 0, HUGE_VAL, &number)) {
        refuse(g, value, "an index: a whole number from 0");
    } else if (value && number >= list->count) {
        tl_gltf_fail(g, value, "there is no %s[%.20s]: there are %u", list->name, value->text,
                     (unsigned)list->count);
    }
    return tl_gltf_ok(g) ? (uint32_t)number : TL_GLTF_NONE;
}

int tl_gltf_choice(tl_gltf_reader *g, const tl_item *value, const char *const *choices)
{
    int choice = value ? tl_text_choice(value->text, choices) : 0;
    if (choice < 0) {
        char wanted[TL_CHOICES_SIZE];
        refuse(g, value, tl_text_list_choices(choices, wanted));
        return 0;
    }
    return choice;
}

int tl_gltf_code(tl_gltf_reader *g, const tl_item *value, const char *const *codes)
{
    double number = 0, code = 0;
    for (int i = 0; value && codes[i] && tl_text_number(value->text, &number); i++) {
        if (tl_text_number(codes[i], &code) && code == number) {
            return i;
        }
    }
    return tl_gltf_choice(g, value, codes);
}

void tl_gltf_reals(tl_gltf_reader *g, const tl_item *array, float *numbers, uint32_t count)
{
    uint32_t length = tl_gltf_length(g, array);
    if (array && length != count) {
        tl_gltf_fail(g, array, "it has %u numbers; it must have %u", (unsigned)length, (unsigned)count);
        return;
    }
    const tl_item *entry = tl_gltf_first(g, array);
    for (uint32_t i = 0; entry && i < count; i++, entry = entry->next) {
        numbers[i] = tl_gltf_real(g, entry, 0);
    }
}

const float *tl_gltf_keep_reals(tl_gltf_reader *g, const tl_item *array, uint32_t count)
{
    float *numbers = array ? TL_KEPT(g->load, float, count) : NULL;
    if (numbers) {
        tl_gltf_reals(g, array, numbers, count);
    }
    return numbers;
}

const char *tl_gltf_name(tl_gltf_reader *g, const tl_item *object)
{
    const char *name = tl_gltf_text(g, tl_gltf_member(object, "name"));
    return name ? tl_load_keep(g->load, name) : NULL;
}
