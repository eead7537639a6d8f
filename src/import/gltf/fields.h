// The members of a glTF file's objects, checked as they are read, and messages that give their JSON paths.
// An `object` may be NULL, which has no members. After a failure these give the fallback, 0 or NULL.
#ifndef TL_IMPORT_GLTF_FIELDS_H
#define TL_IMPORT_GLTF_FIELDS_H

#include "import/gltf/reader.h"

#define TL_GLTF_NONE UINT32_MAX

static inline bool tl_gltf_ok(const tl_gltf_reader *g)
{
    return tl_load_ok(g->load);
}

/// As in: hero.gltf:41: meshes[2].primitives[0].indices: the cause.
void tl_gltf_fail(tl_gltf_reader *g, const tl_item *at, const char *format, ...) TL_PRINTF(3);
void tl_gltf_unsupported(tl_gltf_reader *g, const tl_item *at, const char *format, ...) TL_PRINTF(3);
void tl_gltf_warn(tl_gltf_reader *g, const tl_item *at, const char *format, ...) TL_PRINTF(3);

tl_place tl_gltf_place(const tl_gltf_reader *g, const tl_item *at);

/// A member of any kind, or NULL.
const tl_item *tl_gltf_member(const tl_item *object, const char *name);

/// The same, but its absence from an object is a failure.
const tl_item *tl_gltf_need(tl_gltf_reader *g, const tl_item *object, const char *name);

const tl_item *tl_gltf_object(tl_gltf_reader *g, const tl_item *object, const char *name);
const tl_item *tl_gltf_extension(tl_gltf_reader *g, const tl_item *object, const char *name);

/// The first entry of an array, from which `next` leads on; NULL if it is absent or empty.
const tl_item *tl_gltf_first(tl_gltf_reader *g, const tl_item *array);
uint32_t tl_gltf_length(tl_gltf_reader *g, const tl_item *array);

/// An array of objects, made ready for indexing.
tl_gltf_list tl_gltf_list_of(tl_gltf_reader *g, const tl_item *object, const char *name);

// These read a member or an array's entry. NULL gives the fallback.

const char *tl_gltf_text(tl_gltf_reader *g, const tl_item *value); ///< (NULL)
uint32_t tl_gltf_whole(tl_gltf_reader *g, const tl_item *value, uint32_t low, uint32_t high,
                       uint32_t fallback);
float tl_gltf_real(tl_gltf_reader *g, const tl_item *value, float fallback);
bool tl_gltf_flag(tl_gltf_reader *g, const tl_item *value); ///< (false)

/// A place in `list` (TL_GLTF_NONE, which TL_NTH makes no handle).
uint32_t tl_gltf_index(tl_gltf_reader *g, const tl_item *value, const tl_gltf_list *list);

/// A word's place among `choices`, which ends with NULL (0).
int tl_gltf_choice(tl_gltf_reader *g, const tl_item *value, const char *const *choices);

/// The same for one of GL's numbers, however it is spelt.
int tl_gltf_code(tl_gltf_reader *g, const tl_item *value, const char *const *codes);

/// An array of exactly `count` numbers (`numbers` is left as it is).
void tl_gltf_reals(tl_gltf_reader *g, const tl_item *array, float *numbers, uint32_t count);

/// The same in the kept store (NULL).
const float *tl_gltf_keep_reals(tl_gltf_reader *g, const tl_item *array, uint32_t count);

/// An object's name, in the kept store (NULL).
const char *tl_gltf_name(tl_gltf_reader *g, const tl_item *object);

#endif
