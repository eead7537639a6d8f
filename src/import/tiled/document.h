// Tiled's files as trees in the shape of TMX, whichever format they were saved in.
#ifndef TL_IMPORT_TILED_DOCUMENT_H
#define TL_IMPORT_TILED_DOCUMENT_H

#include "import/tree.h"

/// Reads a file whose root must be `kind`: "map", "tileset" or "template".
tl_item *tl_tmx_read_document(tl_load *load, const char *path, tl_place named_at, const char *kind);

/// Rearranges a tree of Tiled's JSON, of any version, into what its TMX would have given.
void tl_tmx_reshape_json(tl_load *load, tl_item *root);

#endif
