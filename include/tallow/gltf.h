// glTF 2.0 models, .gltf and .glb (tallow::import, when tallow::scene is built too). docs/gltf.md says what
// is read, and the limits.
#ifndef TALLOW_GLTF_H
#define TALLOW_GLTF_H

#include "tallow/scene.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tl_gltf_desc {
    const char *path; ///< it is also the model's key, less needless dots
    uint32_t scene;   ///< TL_NTH of the file's scene to show; the others' nodes are hidden (its default one)
    float exposure;   ///< times its lights; at 1, pi lux make a white surface white (1)
    /// Hears of each thing that is left out or is probably a mistake (nobody does).
    void (*warn)(void *user, const char *message);
    void *user;
    /// For nearly all that reading needs; the parsers' own state uses malloc (malloc).
    const tl_allocator *allocator;
    /// Gives a file's bytes, which must last until the next call, or NULL if there is no such file. It gets
    /// `user` too (the disk).
    const void *(*read)(void *user, const char *path, size_t *size);
    const char *folder; ///< files outside it are refused, as suits models from strangers (no limit)
} tl_gltf_desc;

/// Merges a file into a scene, ready for tl_model_place, and takes a hold that tl_model_release gives up.
/// A model or a picture file that the scene already has is shared, and not loaded again.
/// A failure gives a zero handle, leaves the scene as it was, and fills `error`, which may be NULL.
tl_model tl_gltf_load(tl_scene *scene, const tl_gltf_desc *desc, tl_error *error);

/// Reads a file with no scene, and so on any thread: to look at it, or to change it before tl_model_add.
/// Its nodes, meshes, materials, skeletons and clips are in the file's order. NULL after a failure.
tl_model_desc *tl_gltf_read(const tl_gltf_desc *desc, tl_error *error);

/// Frees what tl_gltf_read gave.
void tl_gltf_free(tl_model_desc *model);

#ifdef __cplusplus
}
#endif

#endif
