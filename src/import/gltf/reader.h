// One reading of a glTF file, and its stages. Each fills its part of the model from the parts before it.
//
// As everywhere in the importer, the first failure is kept and a stage may run on after it. From then on no
// memory is given and no reference resolves, so nothing that is half made is ever followed.
#ifndef TL_IMPORT_GLTF_READER_H
#define TL_IMPORT_GLTF_READER_H

#include "import/file.h"
#include "import/tree.h"
#include "tallow/gltf.h"

#define TL_GLTF_PI 3.14159265358979323846

/// An array of objects that others name by index.
typedef struct tl_gltf_list {
    const char *name;
    const tl_item **items;
    uint32_t count;
} tl_gltf_list;

/// Which of the file's TEXCOORD_n become a part's two sets of coordinates.
typedef struct tl_gltf_uv_sets {
    uint32_t from[2];
} tl_gltf_uv_sets;

typedef struct tl_gltf_reader {
    tl_load *load;
    const tl_gltf_desc *desc;
    const tl_scene *scene; ///< whose textures need not be decoded again, or NULL
    tl_model_desc *model;

    const char *path;
    const tl_item *root;
    bool binary;   ///< a .glb, in which lines mean nothing
    tl_file chunk; ///< its BIN chunk

    tl_gltf_list buffers, views, accessors, images, textures, materials, meshes, skins, nodes, cameras,
        lights;
    struct tl_gltf_buffer *buffer_data;
    struct tl_gltf_view *view_data;
    struct tl_gltf_accessor *accessor_data;
    struct tl_gltf_texture *texture_data;
    tl_texture *image_textures; ///< for each image, none until a material uses it
    tl_texture_desc *texture_descs;
    tl_gltf_uv_sets *uv_sets; ///< for each material
    uint32_t *joints_needed;  ///< for each mesh, one more than its highest joint; 0 if it has no joints
    tl_camera_desc *camera_descs;
    tl_lamp_desc *lamp_descs;

    uint64_t buffer_bytes, numbers_decoded, numbers_used; ///< so far, for the limits
} tl_gltf_reader;

/// Sets `path`, `root` and `chunk`, and checks the version and the extensions.
bool tl_gltf_read_document(tl_gltf_reader *g);

void tl_gltf_read_buffers(tl_gltf_reader *g);
void tl_gltf_read_accessors(tl_gltf_reader *g);
void tl_gltf_read_textures(tl_gltf_reader *g);
void tl_gltf_read_materials(tl_gltf_reader *g);
void tl_gltf_read_meshes(tl_gltf_reader *g);
void tl_gltf_read_cameras(tl_gltf_reader *g);
void tl_gltf_read_lights(tl_gltf_reader *g);
void tl_gltf_read_nodes(tl_gltf_reader *g);
void tl_gltf_read_clips(tl_gltf_reader *g);

/// Reads a material's reference to a texture, which may be NULL. Its `uv_set` is the file's own number.
tl_material_map tl_gltf_read_map(tl_gltf_reader *g, const tl_item *reference);

/// For a descriptor's field in which zero would ask for a default.
static inline float tl_gltf_not_zero(float value)
{
    return value != 0 ? value : TL_TINY;
}

static inline float tl_gltf_degrees(float radians)
{
    return (float)(radians * (180 / TL_GLTF_PI));
}

#endif
