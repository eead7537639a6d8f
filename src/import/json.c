// Reads JSON into a tree, with cJSON. That keeps no positions, so a cursor follows it through the text, and
// gives each value its line and each number its own spelling.
#include <errno.h>
#include <string.h>

#include <cJSON.h>

#include "import/text.h"
#include "import/tree.h"

typedef struct cursor {
    const char *at;
    tl_place place;
} cursor;

// The length of a string, a number or a word; 1 for anything else.
static size_t token_length(const char *at)
{
    size_t length = 1;
    if (*at == '"') {
        while (at[length] && at[length] != '"') {
            length += at[length] == '\\' && at[length + 1] ? 2 : 1;
        }
        return length + (at[length] == '"');
    }
    while (!strchr("[]{},:", *at) && (uint8_t)*at > ' ' && (uint8_t)at[length] > ' ' &&
           !strchr("[]{},:\"", at[length])) {
        length++;
    }
    return length;
}

static void advance(cursor *c, size_t length)
{
    for (; length; length--) {
        c->place.line += *c->at++ == '\n';
    }
}

// Moves to the next name or value, and returns its length.
static size_t seek_token(cursor *c)
{
    while (*c->at && ((uint8_t)*c->at <= ' ' || strchr(",:]}", *c->at))) {
        advance(c, 1);
    }
    return *c->at ? token_length(c->at) : 0;
}

// `after` follows a member's name. cJSON lets a string hold line breaks, so brackets can become quotes.
static void quote_numbers(char *after)
{
    char *open = after + strspn(after, " \t\r\n:");
    if (*open == '[') {
        char *close = open + 1 + strspn(open + 1, "0123456789,- \t\r\n");
        if (*close == ']') {
            *open = *close = '"';
        }
    }
}

// Applies the limits before cJSON spends memory, and turns bulk arrays into strings.
static bool prepare(tl_load *load, const char *path, char *text, const char *bulk)
{
    size_t bulk_length = bulk ? strlen(bulk) : 0;
    int depth = 0;
    int values = 0;
    char previous = 0;
    for (cursor c = {text, {path, 1}}; *c.at;) {
        if (tl_text_is_space(*c.at)) {
            advance(&c, 1);
            continue;
        }
        if (previous == ',' && (*c.at == ']' || *c.at == '}')) {
            tl_load_fail(load, c.place, "broken JSON: nothing follows the comma before this '%c'", *c.at);
            return false;
        }
        previous = *c.at;
        size_t length = token_length(c.at);
        depth += (*c.at == '[' || *c.at == '{') - (*c.at == ']' || *c.at == '}');
        values += *c.at == ',' || *c.at == '[' || *c.at == '{';
        if (depth > TL_LIMIT_DEPTH) {
            tl_load_fail(load, c.place, "values are nested beyond the limit of %d levels", TL_LIMIT_DEPTH);
            return false;
        }
        if (values > TL_LIMIT_NODES) {
            tl_load_fail(load, c.place, "the file has more than the limit of %d values", TL_LIMIT_NODES);
            return false;
        }
        if (bulk && *c.at == '"' && length == bulk_length + 2 && strncmp(c.at + 1, bulk, bulk_length) == 0) {
            quote_numbers(text + (c.at - text) + length);
        }
        advance(&c, length);
    }
    return true;
}

static tl_item *add_value(tl_load *load, cursor *c, const cJSON *value, tl_item *parent)
{
    const char *name = "";
    if (value->string) {
        advance(c, seek_token(c));
        name = tl_load_copy(load, &load->scratch, value->string, strlen(value->string));
    }
    size_t length = seek_token(c);
    cursor start = *c;
    advance(c, length);
    if (cJSON_IsObject(value) || cJSON_IsArray(value)) {
        tl_item_kind kind = cJSON_IsArray(value) ? TL_ITEM_LIST : TL_ITEM_ELEMENT;
        return tl_item_add(load, parent, kind, name, "", start.place);
    }
    if (cJSON_IsNull(value)) {
        bool in_list = parent && parent->kind == TL_ITEM_LIST;
        return in_list ? tl_item_add(load, parent, TL_ITEM_GAP, name, "", start.place) : NULL;
    }
    const char *text = cJSON_IsString(value) ? tl_load_copy(load, &load->scratch, value->valuestring,
                                                            strlen(value->valuestring))
                                             : tl_load_copy(load, &load->scratch, start.at, length);
    return tl_item_add(load, parent, TL_ITEM_FIELD, name, text, start.place);
}

// What has been copied is freed at once, so that the two trees are never whole together.
static tl_item *convert(tl_load *load, cursor c, cJSON *json)
{
    cJSON *open[TL_LIMIT_DEPTH + 1];
    int depth = 0;
    tl_item *root = add_value(load, &c, json, NULL);
    tl_item *parent = root;
    for (cJSON *value = json->child; (value || depth) && parent && tl_load_ok(load);) {
        if (!value) {
            cJSON *done = open[--depth];
            cJSON_Delete(done->child);
            done->child = NULL;
            value = done->next;
            parent = parent->parent;
            continue;
        }
        tl_item *node = add_value(load, &c, value, parent);
        if (value->child) {
            open[depth++] = value;
            parent = node;
        }
        value = value->child ? value->child : value->next;
    }
    return tl_load_ok(load) ? root : NULL;
}

tl_item *tl_json_parse(tl_load *load, const char *path, char *text, const char *bulk)
{
    if (!prepare(load, path, text, bulk)) {
        return NULL;
    }
    cursor c = {text, {path, 1}};
    const char *end = text;
    errno = 0;
    cJSON *json = cJSON_ParseWithOpts(text, &end, true);
    if (json) {
        tl_item *root = convert(load, c, json);
        cJSON_Delete(json);
        return root;
    }
    if (errno == ENOMEM) {
        tl_load_fail_memory(load);
    }
    advance(&c, (size_t)(end - text));
    if (*tl_text_skip_space(end)) {
        size_t shown = strcspn(end, "\r\n");
        tl_load_fail(load, c.place, "broken JSON at or just before '%.*s'", shown < 24 ? (int)shown : 24,
                     end);
    }
    tl_load_fail(load, c.place, "broken JSON: the file ends too soon");
    return NULL;
}
