// A glTF file's bytes: URIs, buffers and views of them.
#include "import/gltf/buffers.h"

#include <string.h>

#include "import/gltf/fields.h"
#include "import/text.h"
#include "import/unpack.h"

struct tl_gltf_buffer {
    uint32_t size;
    uint8_t *bytes; ///< NULL until they are needed
};

static int hex_digit(char c)
{
    static const char digits[] = "0123456789abcdef0123456789ABCDEF";
    const char *found = c ? strchr(digits, c) : NULL;
    return found ? (int)(found - digits) % 16 : -1;
}

// A percent sign that starts no escape stays, as in a file's name that was never encoded.
static char *decode_percents(tl_load *load, const char *text, size_t *size)
{
    char *decoded = tl_load_take(load, &load->scratch, strlen(text) + 1, 1);
    if (!decoded) {
        return NULL;
    }
    char *out = decoded;
    while (*text) {
        if (*text == '%' && hex_digit(text[1]) >= 0 && hex_digit(text[2]) >= 0) {
            *out++ = (char)(hex_digit(text[1]) * 16 + hex_digit(text[2]));
            text += 3;
        } else {
            *out++ = *text++;
        }
    }
    *out = '\0';
    *size = (size_t)(out - decoded);
    return decoded;
}

// `word` has at most 7 letters.
static bool starts_with(const char *text, const char *word)
{
    char start[8] = {0};
    for (size_t i = 0; word[i] && text[i]; i++) {
        start[i] = text[i];
    }
    return tl_text_same(start, word);
}

const char *tl_gltf_uri_path(tl_gltf_reader *g, const tl_item *uri)
{
    const char *text = tl_gltf_text(g, uri);
    if (!text || starts_with(text, "data:")) {
        return NULL;
    }
    if (strstr(text, "://")) {
        tl_gltf_unsupported(g, uri, "%.200s is not fetched; only paths and data URIs are read", text);
        return NULL;
    }
    size_t size = 0;
    const char *name = decode_percents(g->load, text, &size);
    if (name && (!size || strlen(name) != size)) {
        tl_gltf_fail(g, uri, "\"%.200s\" is not the name of a file", text);
        return NULL;
    }
    return name ? tl_file_resolve(g->load, g->path, name) : NULL;
}

static bool read_data(tl_gltf_reader *g, const tl_item *uri, tl_file *file)
{
    static const char mark[] = ";base64";
    const ptrdiff_t mark_length = sizeof mark - 1;
    const char *comma = strchr(uri->text, ',');
    if (!comma) {
        tl_gltf_fail(g, uri, "the data URI has no comma before its data");
        return false;
    }
    *file = (tl_file){.path = "its data"};
    char *data = decode_percents(g->load, comma + 1, &file->size);
    file->bytes = (uint8_t *)data;
    if (data && comma - uri->text >= mark_length && starts_with(comma - mark_length, mark)) {
        file->bytes = tl_unpack_base64(g->load, tl_gltf_place(g, uri), data, &file->size);
    }
    return file->bytes != NULL;
}

bool tl_gltf_uri_read(tl_gltf_reader *g, const tl_item *uri, tl_file *file)
{
    const char *path = tl_gltf_uri_path(g, uri);
    if (!path) {
        return tl_gltf_ok(g) && read_data(g, uri, file);
    }
    // Some writers do not encode names, so "a%20b.bin" may be just that.
    if (strchr(uri->text, '%') &&
        (tl_file_read_optional(g->load, path, file) ||
         tl_file_read_optional(g->load, tl_file_resolve(g->load, g->path, uri->text), file))) {
        return true;
    }
    return tl_file_read(g->load, path, tl_gltf_place(g, uri), file);
}

static void fetch_buffer(tl_gltf_reader *g, uint32_t index)
{
    const tl_item *item = g->buffers.items[index], *uri = tl_gltf_member(item, "uri");
    struct tl_gltf_buffer *buffer = &g->buffer_data[index];
    tl_file file = g->chunk;
    if (uri) {
        tl_subject outer = g->load->subject;
        g->load->subject.kind = tl_load_print(g->load, &g->load->scratch, "buffers[%u].uri", (unsigned)index);
        tl_gltf_uri_read(g, uri, &file);
        g->load->subject = outer;
    } else if (index > 0 || !file.bytes) {
        tl_gltf_fail(g, item, "it has no \"uri\", and no binary chunk belongs to it");
    }
    if (file.size < buffer->size) {
        tl_gltf_fail(g, item, "its byteLength is %u, but %.200s has only %lu bytes", (unsigned)buffer->size,
                     uri ? file.path : "the binary chunk", (unsigned long)file.size);
    }
    buffer->bytes = tl_gltf_ok(g) ? file.bytes : NULL;
    g->buffer_bytes += buffer->size;
}

uint8_t *tl_gltf_view_bytes(tl_gltf_reader *g, uint32_t view)
{
    if (!tl_gltf_ok(g)) {
        return NULL;
    }
    const tl_gltf_view *data = &g->view_data[view];
    const struct tl_gltf_buffer *buffer = &g->buffer_data[data->buffer];
    if (!buffer->bytes) {
        fetch_buffer(g, data->buffer);
    }
    return buffer->bytes ? buffer->bytes + data->offset : NULL;
}

static void read_view(tl_gltf_reader *g, const tl_item *item, tl_gltf_view *view)
{
    const uint32_t longest_stride = 252;
    view->buffer = tl_gltf_index(g, tl_gltf_need(g, item, "buffer"), &g->buffers);
    view->offset = tl_gltf_whole(g, tl_gltf_member(item, "byteOffset"), 0, UINT32_MAX, 0);
    view->size = tl_gltf_whole(g, tl_gltf_need(g, item, "byteLength"), 0, UINT32_MAX, 0);
    view->stride = tl_gltf_whole(g, tl_gltf_member(item, "byteStride"), 0, longest_stride, 0);
    unsigned long long end = (unsigned long long)view->offset + view->size;
    if (tl_gltf_ok(g) && end > g->buffer_data[view->buffer].size) {
        tl_gltf_fail(g, item, "it ends at byte %llu of buffers[%u], which has %u", end,
                     (unsigned)view->buffer, (unsigned)g->buffer_data[view->buffer].size);
    }
}

void tl_gltf_read_buffers(tl_gltf_reader *g)
{
    g->buffers = tl_gltf_list_of(g, g->root, "buffers");
    g->views = tl_gltf_list_of(g, g->root, "bufferViews");
    g->buffer_data = TL_SCRATCH(g->load, struct tl_gltf_buffer, g->buffers.count);
    g->view_data = TL_SCRATCH(g->load, tl_gltf_view, g->views.count);
    for (uint32_t i = 0; i < g->buffers.count && tl_gltf_ok(g); i++) {
        const tl_item *size = tl_gltf_need(g, g->buffers.items[i], "byteLength");
        g->buffer_data[i].size = tl_gltf_whole(g, size, 0, UINT32_MAX, 0);
    }
    for (uint32_t i = 0; i < g->views.count && tl_gltf_ok(g); i++) {
        read_view(g, g->views.items[i], &g->view_data[i]);
    }
}
