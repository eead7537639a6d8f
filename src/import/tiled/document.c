// Reads one of Tiled's files, telling XML from JSON by its content.
#include "import/tiled/document.h"

#include <string.h>

#include "import/file.h"
#include "import/text.h"

static const char *kind_of_json(const tl_item *root, const char *expected)
{
    const char *type = tl_item_text(root, "type");
    if (tl_item_find(root, TL_ITEM_LIST, "layers")) {
        return "map";
    }
    if (*type) {
        return type;
    }
    // Old tilesets do not say what they are.
    return strcmp(expected, "map") != 0 ? expected : "JSON file with no layers";
}

static tl_item *parse(tl_load *load, const tl_file *file, const char *kind)
{
    tl_place whole = {file->path, 0};
    char *text = tl_file_text(load, file);
    if (!text) {
        return NULL;
    }
    char first = *tl_text_skip_space(text);
    if (first == '<') {
        return tl_xml_parse(load, file->path, text);
    }
    if (first != '{') {
        tl_load_fail(load, whole, "this is not a Tiled %s: it is %s", kind,
                     first ? "neither XML nor a JSON object" : "empty");
        return NULL;
    }
    tl_item *root = tl_json_parse(load, file->path, text, "data");
    if (root) {
        root->name = kind_of_json(root, kind);
        tl_tmx_reshape_json(load, root);
    }
    return root;
}

tl_item *tl_tmx_read_document(tl_load *load, const char *path, tl_place named_at, const char *kind)
{
    tl_file file;
    tl_item *root = tl_file_read(load, path, named_at, &file) ? parse(load, &file, kind) : NULL;
    if (root && strcmp(root->name, kind) != 0) {
        tl_load_fail(load, root->place, "this is not a Tiled %s, but a %.60s", kind, root->name);
    }
    return tl_load_ok(load) ? root : NULL;
}
