// Reads a glTF file stage by stage, and hands the model to a scene or to the caller.
#include <math.h>
#include <string.h>

#include "import/gltf/fields.h"
#include "tallow/hosted.h"

typedef struct kept_model {
    tl_model_desc desc; ///< first, so that its address is the whole's
    tl_store store;
} kept_model;

static bool begin(tl_load *load, const tl_gltf_desc *desc)
{
    if (!desc || !desc->path || !*desc->path) {
        tl_load_fail_as(load, TL_ERROR_INVALID, (tl_place){0}, "tl_gltf_desc.path is missing");
        return false;
    }
    if (!isfinite(desc->exposure) || desc->exposure < 0) {
        tl_load_fail_as(load, TL_ERROR_INVALID, (tl_place){0}, "tl_gltf_desc.exposure must be 0 or more");
        return false;
    }
    load->kept.allocator = load->scratch.allocator = desc->allocator ? *desc->allocator : *tl_heap();
    load->warn = desc->warn;
    load->read = desc->read;
    load->user = desc->user;
    load->folder = desc->folder;
    load->path = desc->path;
    return true;
}

// One file read in two ways is two models.
static const char *make_key(tl_load *load, const tl_gltf_desc *desc)
{
    const char *path = tl_file_resolve(load, "", desc->path);
    if (path && (desc->scene || desc->exposure > 0)) {
        uint32_t exposure = 0;
        memcpy(&exposure, &desc->exposure, sizeof exposure);
        return tl_load_print(load, &load->kept, "%s?%u,%x", path, (unsigned)desc->scene, (unsigned)exposure);
    }
    return path ? tl_load_keep(load, path) : NULL;
}

static kept_model *read_model(tl_load *load, const tl_gltf_desc *desc, const tl_scene *scene)
{
    static void (*const stages[])(tl_gltf_reader *) = {
        tl_gltf_read_buffers,   tl_gltf_read_accessors, tl_gltf_read_textures,
        tl_gltf_read_materials, tl_gltf_read_meshes,    tl_gltf_read_cameras,
        tl_gltf_read_lights,    tl_gltf_read_nodes,     tl_gltf_read_clips,
    };
    kept_model *model = TL_KEPT(load, kept_model, 1);
    if (!model) {
        return NULL;
    }
    model->desc.key = make_key(load, desc);
    model->desc.name = tl_load_keep(load, desc->path);
    // A confined model is read even so: the scene's copy may be made of files that it cannot have.
    if (tl_load_ok(load) && scene && !desc->folder &&
        tl_scene_has(scene, TL_RESOURCE_MODEL, model->desc.key)) {
        return model;
    }
    tl_gltf_reader reader = {.load = load, .desc = desc, .scene = scene, .model = &model->desc};
    tl_gltf_read_document(&reader);
    for (size_t i = 0; i < sizeof stages / sizeof *stages && tl_load_ok(load); i++) {
        stages[i](&reader);
    }
    return tl_load_ok(load) ? model : NULL;
}

static tl_model_desc *read_for(const tl_scene *scene, const tl_gltf_desc *desc, tl_error *error)
{
    tl_load load = {0};
    kept_model *model = begin(&load, desc) ? read_model(&load, desc, scene) : NULL;
    tl_store_free(&load.scratch);
    if (model) {
        model->store = load.kept;
    } else {
        tl_store_free(&load.kept);
    }
    if (error) {
        *error = load.error;
    }
    return model ? &model->desc : NULL;
}

tl_model_desc *tl_gltf_read(const tl_gltf_desc *desc, tl_error *error)
{
    return read_for(NULL, desc, error);
}

void tl_gltf_free(tl_model_desc *model)
{
    if (model) {
        tl_store store = ((kept_model *)model)->store;
        tl_store_free(&store);
    }
}

tl_model tl_gltf_load(tl_scene *scene, const tl_gltf_desc *desc, tl_error *error)
{
    if (!scene) {
        if (error) {
            *error = (tl_error){TL_ERROR_INVALID, "tl_gltf_load: scene is NULL"};
        }
        return (tl_model){0};
    }
    tl_model_desc *content = read_for(scene, desc, error);
    tl_model model = content ? tl_model_add(scene, content) : (tl_model){0};
    if (content && !model.id && error) {
        *error = *tl_scene_error(scene);
    }
    tl_gltf_free(content);
    return model;
}
