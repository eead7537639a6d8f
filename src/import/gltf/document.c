// Opens a .gltf or a .glb, telling them apart by content, and checks its version and its extensions.
#include <string.h>

#include "import/gltf/buffers.h"
#include "import/gltf/fields.h"
#include "import/text.h"

enum {
    HEADER_SIZE = 12,
    CHUNK_HEADER_SIZE = 8,
};

static const char *const known_extensions[] = {
    "KHR_lights_punctual",
    "KHR_materials_emissive_strength",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_unlit",
    "KHR_mesh_quantization",
    "KHR_texture_transform",
    NULL,
};

static bool check_header(tl_gltf_reader *g, const tl_file *file)
{
    tl_place whole = {file->path, 0};
    if (file->size < HEADER_SIZE + CHUNK_HEADER_SIZE) {
        tl_load_fail(g->load, whole, "the file ends too soon, inside its header");
        return false;
    }
    uint32_t version = tl_gltf_unsigned(file->bytes + 4, 4), length = tl_gltf_unsigned(file->bytes + 8, 4);
    if (version != 2) {
        tl_load_fail_as(g->load, TL_ERROR_UNSUPPORTED, whole,
                        "this is binary glTF %u; only version 2 is read", (unsigned)version);
    } else if (length > file->size) {
        tl_load_fail(g->load, whole, "the file ends too soon: it has %lu of its %lu bytes",
                     (unsigned long)file->size, (unsigned long)length);
    } else if (memcmp(file->bytes + HEADER_SIZE + 4, "JSON", 4) != 0) {
        tl_load_fail(g->load, whole, "its first chunk is not JSON");
    }
    return tl_gltf_ok(g);
}

// Finds the BIN chunk, and leaves `file` as a copy of the JSON one.
static bool split_chunks(tl_gltf_reader *g, tl_file *file)
{
    tl_file json = {.path = file->path};
    size_t end = tl_gltf_unsigned(file->bytes + 8, 4);
    for (size_t at = HEADER_SIZE; at + CHUNK_HEADER_SIZE <= end && !g->chunk.bytes;) {
        tl_file chunk = {file->path, file->bytes + at + CHUNK_HEADER_SIZE,
                         tl_gltf_unsigned(file->bytes + at, 4)};
        if (chunk.size > end - at - CHUNK_HEADER_SIZE) {
            tl_load_fail(g->load, (tl_place){file->path, 0},
                         "the chunk at byte %lu has %lu bytes, and runs past the file's end at %lu",
                         (unsigned long)at, (unsigned long)chunk.size, (unsigned long)end);
            return false;
        }
        if (at == HEADER_SIZE) {
            json = chunk;
        } else if (memcmp(file->bytes + at + 4, "BIN", 4) == 0) {
            g->chunk = chunk;
        }
        at += CHUNK_HEADER_SIZE + chunk.size;
    }
    // Some writers pad it with zeros instead of spaces.
    while (json.size && !json.bytes[json.size - 1]) {
        json.size--;
    }
    file->size = json.size;
    file->bytes =
        (uint8_t *)tl_load_copy(g->load, &g->load->scratch, json.size ? (char *)json.bytes : "", json.size);
    return file->bytes != NULL;
}

static const tl_item *parse(tl_gltf_reader *g, const tl_file *file)
{
    char *text = tl_file_text(g->load, file);
    if (!text) {
        return NULL;
    }
    const char *start = tl_text_skip_space(text);
    if (*start == '{') {
        return tl_json_parse(g->load, file->path, text, NULL);
    }
    tl_place whole = {file->path, 0};
    size_t shown = strcspn(start, "\r\n");
    if (!*start) {
        tl_load_fail(g->load, whole, "this is not a glTF model: it is empty");
    } else if (strncmp(text, "version ", 8) == 0 && strstr(text, "\noid sha256:")) {
        tl_load_fail(g->load, whole, "this is a Git LFS pointer; \"git lfs pull\" fetches the model itself");
    } else {
        tl_load_fail(g->load, whole,
                     "this is not a glTF model: it starts with '%.*s', not with '{' or 'glTF'",
                     shown < 24 ? (int)shown : 24, start);
    }
    return NULL;
}

static void check_version(tl_gltf_reader *g)
{
    const tl_item *asset = tl_gltf_object(g, g->root, "asset");
    if (!asset) {
        tl_gltf_fail(g, g->root, "this is not a glTF model: it has no \"asset\"");
    }
    const tl_item *version = tl_gltf_need(g, asset, "version"), *least = tl_gltf_member(asset, "minVersion");
    const char *text = tl_gltf_text(g, version);
    double number = 0;
    if (text && !(tl_text_scan_number(&text, &number) && number >= 2 && number < 3)) {
        tl_gltf_unsupported(g, version, "this is glTF %.20s; only version 2 is read", version->text);
    }
    if (tl_gltf_text(g, least) && !(tl_text_number(least->text, &number) && number <= 2)) {
        tl_gltf_unsupported(g, least, "it needs glTF %.20s; only 2.0 is read", least->text);
    }
}

static void check_extensions(tl_gltf_reader *g)
{
    const tl_item *entry = tl_gltf_first(g, tl_gltf_member(g->root, "extensionsRequired"));
    for (; tl_gltf_text(g, entry); entry = entry->next) {
        if (tl_text_choice(entry->text, known_extensions) < 0) {
            tl_gltf_unsupported(g, entry, "the extension %.80s is not supported; export the model without it",
                                entry->text);
        }
    }
    entry = tl_gltf_first(g, tl_gltf_member(g->root, "extensionsUsed"));
    for (; tl_gltf_text(g, entry); entry = entry->next) {
        if (tl_text_same(entry->text, "KHR_materials_transmission")) {
            tl_gltf_warn(g, entry, "the extension %s is drawn as plain transparency", entry->text);
        } else if (tl_text_choice(entry->text, known_extensions) < 0) {
            tl_gltf_warn(g, entry, "the extension %.80s is ignored", entry->text);
        }
    }
}

bool tl_gltf_read_document(tl_gltf_reader *g)
{
    tl_file file;
    if (!tl_file_read(g->load, g->desc->path, (tl_place){0}, &file)) {
        return false;
    }
    g->path = file.path;
    g->binary = file.size >= 4 && memcmp(file.bytes, "glTF", 4) == 0;
    if (g->binary && !(check_header(g, &file) && split_chunks(g, &file))) {
        return false;
    }
    g->root = parse(g, &file);
    if (g->root) {
        check_version(g);
        check_extensions(g);
    }
    return tl_gltf_ok(g);
}
