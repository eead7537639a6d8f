// Base64, and the compressed streams that files carry inside it.
#ifndef TL_IMPORT_UNPACK_H
#define TL_IMPORT_UNPACK_H

#include "import/load.h"

/// The bytes that `text` stands for, in the scratch store. White space is skipped.
uint8_t *tl_unpack_base64(tl_load *load, tl_place place, const char *text, size_t *size);

/// Fills `out` with exactly `out_size` bytes or fails, so that no stream can expand beyond what was declared.
typedef bool tl_unpacker(tl_load *load, tl_place place, const uint8_t *in, size_t size, void *out,
                         size_t out_size);

tl_unpacker tl_unpack_plain;
tl_unpacker tl_unpack_deflate; ///< zlib or gzip
tl_unpacker tl_unpack_zstd;

#endif
