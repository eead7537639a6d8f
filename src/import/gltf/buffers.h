// A glTF file's bytes: URIs, buffers and views of them. A buffer is read when something first needs it.
#ifndef TL_IMPORT_GLTF_BUFFERS_H
#define TL_IMPORT_GLTF_BUFFERS_H

#include "import/gltf/reader.h"

/// It lies inside its buffer.
typedef struct tl_gltf_view {
    uint32_t buffer, offset, size;
    uint32_t stride; ///< 0: no gaps
} tl_gltf_view;

/// A little-endian number of 1 to 4 bytes.
static inline uint32_t tl_gltf_unsigned(const uint8_t *bytes, uint32_t size)
{
    uint32_t value = 0;
    while (size-- > 0) {
        value = value << 8 | bytes[size];
    }
    return value;
}

/// NULL after a failure.
uint8_t *tl_gltf_view_bytes(tl_gltf_reader *g, uint32_t view);

/// The path of the file that a URI names. NULL for a data URI, or after a failure.
const char *tl_gltf_uri_path(tl_gltf_reader *g, const tl_item *uri);

/// Reads a URI of either kind. Messages are about the load's subject.
bool tl_gltf_uri_read(tl_gltf_reader *g, const tl_item *uri, tl_file *file);

#endif
