// Reads XML into a tree, with expat.
#include <string.h>

#include <expat.h>

#include "import/text.h"
#include "import/tree.h"

typedef struct reader {
    tl_load *load;
    XML_Parser parser;
    tl_place start; ///< the line before the first that expat sees
    tl_item *root, *open;
    char *text; ///< since the last tag; it cannot be longer than the file
    size_t text_length;
    uint32_t depth;
} reader;

static tl_place here(const reader *r)
{
    return (tl_place){r->start.file, r->start.line + (uint32_t)XML_GetCurrentLineNumber(r->parser)};
}

static char *copy(reader *r, const char *text)
{
    return tl_load_copy(r->load, &r->load->scratch, text, strlen(text));
}

static void XMLCALL open_element(void *user, const char *name, const char **attributes)
{
    reader *r = user;
    tl_place place = here(r);
    if (++r->depth > TL_LIMIT_DEPTH) {
        tl_load_fail(r->load, place, "elements are nested beyond the limit of %d levels", TL_LIMIT_DEPTH);
    }
    r->open = tl_item_add(r->load, r->open, TL_ITEM_ELEMENT, copy(r, name), "", place);
    r->root = r->root ? r->root : r->open;
    r->text_length = 0;
    for (; *attributes; attributes += 2) {
        tl_item_add(r->load, r->open, TL_ITEM_FIELD, copy(r, attributes[0]), copy(r, attributes[1]), place);
    }
    if (!tl_load_ok(r->load)) {
        XML_StopParser(r->parser, XML_FALSE);
    }
}

static void XMLCALL close_element(void *user, const char *name)
{
    reader *r = user;
    (void)name;
    if (!tl_load_ok(r->load)) {
        return;
    }
    if (r->text_length && !(r->open->last && r->open->last->kind == TL_ITEM_ELEMENT)) {
        const char *text = tl_load_copy(r->load, &r->load->scratch, r->text, r->text_length);
        r->open->text = text ? text : "";
    }
    r->text_length = 0;
    r->open = r->open->parent;
    r->depth--;
}

static void XMLCALL add_text(void *user, const char *text, int length)
{
    reader *r = user;
    memcpy(r->text + r->text_length, text, (size_t)length);
    r->text_length += (size_t)length;
}

static void XMLCALL check_doctype(void *user, const char *name, const char *system, const char *public_id,
                                  int has_declarations)
{
    reader *r = user;
    (void)name;
    (void)system;
    (void)public_id;
    if (has_declarations) {
        tl_load_fail(r->load, here(r), "a DOCTYPE that declares entities or defaults is not allowed");
        XML_StopParser(r->parser, XML_FALSE);
    }
}

static void report(reader *r)
{
    enum XML_Error code = XML_GetErrorCode(r->parser);
    bool cut_short = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN;
    if (code == XML_ERROR_NO_MEMORY) {
        tl_load_fail_memory(r->load);
    } else if (r->open && (cut_short || code == XML_ERROR_TAG_MISMATCH)) {
        tl_load_fail(r->load, here(r), "broken XML: %s, and <%.60s> of line %u is not closed",
                     cut_short ? "the file ends" : "this tag closes another element", r->open->name,
                     (unsigned)r->open->place.line);
    } else {
        tl_load_fail(r->load, here(r), "broken XML: %s", XML_ErrorString(code));
    }
}

// An upper bound, so that a file with too many is refused before it takes any memory.
static size_t count_nodes(const char *text)
{
    size_t count = 0;
    for (; *text; text++) {
        count += *text == '=' || (*text == '<' && text[1] != '/');
    }
    return count;
}

tl_item *tl_xml_parse(tl_load *load, const char *path, const char *text)
{
    reader r = {.load = load, .start = {path, 0}};
    if (count_nodes(text) > TL_LIMIT_NODES) {
        tl_load_fail(load, r.start, "it has more than the limit of %d elements and attributes",
                     TL_LIMIT_NODES);
    }
    for (; tl_text_is_space(*text); text++) {
        r.start.line += *text == '\n';
    }
    size_t length = strlen(text);
    r.text = tl_load_take(load, &load->scratch, length, 1);
    r.parser = r.text ? XML_ParserCreate("UTF-8") : NULL;
    if (!r.parser) {
        tl_load_fail_memory(load);
        return NULL;
    }
    XML_SetUserData(r.parser, &r);
    XML_SetElementHandler(r.parser, open_element, close_element);
    XML_SetCharacterDataHandler(r.parser, add_text);
    XML_SetStartDoctypeDeclHandler(r.parser, check_doctype);
    if (XML_Parse(r.parser, text, (int)length, XML_TRUE) != XML_STATUS_OK) {
        report(&r);
    }
    XML_ParserFree(r.parser);
    return tl_load_ok(load) ? r.root : NULL;
}
