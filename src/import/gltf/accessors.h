// A glTF file's accessors, as plain arrays in the kept store. Each is decoded once, when it is first needed.
#ifndef TL_IMPORT_GLTF_ACCESSORS_H
#define TL_IMPORT_GLTF_ACCESSORS_H

#include "import/gltf/reader.h"

typedef enum tl_gltf_type {
    TL_GLTF_SCALAR,
    TL_GLTF_VEC2,
    TL_GLTF_VEC3,
    TL_GLTF_VEC4,
    TL_GLTF_MAT2,
    TL_GLTF_MAT3,
    TL_GLTF_MAT4,
} tl_gltf_type;

/// `count` elements with no gaps. `numbers` is NULL for no accessor, or after a failure.
typedef struct tl_gltf_floats {
    const float *numbers; ///< all finite
    uint32_t count;
} tl_gltf_floats;

// `reference` is the member that holds the accessor's index, or NULL.

/// Integers of any size are converted, and normalised if the accessor says so.
tl_gltf_floats tl_gltf_read_floats(tl_gltf_reader *g, const tl_item *reference, tl_gltf_type type);

/// Unsigned scalars, or NULL.
const uint32_t *tl_gltf_read_indices(tl_gltf_reader *g, const tl_item *reference, uint32_t *count);

bool tl_gltf_has_type(tl_gltf_reader *g, const tl_item *reference, tl_gltf_type type);

/// Counts numbers toward a limit. A scene copies an accessor for each use, which a small file can multiply.
bool tl_gltf_use(tl_gltf_reader *g, const tl_item *at, uint64_t numbers);

#endif
