// Each scene's uploads, their deletion once it releases them, and its meshes.
#include "gles/3d/uploads.h"

#include <string.h>

static void drop_mesh(tl_3d_state *state, tl_3d_mesh *mesh)
{
    tl_gles *gles = state->gles;
    if (!mesh->id) {
        return;
    }
    if (!gles->lost) {
        TL_GL(gles, DeleteBuffers)(2, mesh->buffers);
    }
    gles->counts.mesh_bytes -= mesh->bytes;
    gles->counts.meshes--;
    *mesh = (tl_3d_mesh){0};
    tl_3d_forget_bindings(state);
}

// Keeps what `list` still has in its slot.
static void sweep(tl_3d_state *state, tl_3d_shelf *shelf, const tl_draw_list *list)
{
    tl_3d_mesh *meshes = shelf->meshes.bytes;
    for (uint32_t i = 0; i < shelf->mesh_count; i++) {
        const tl_draw_geometry *kept = i < list->geometry_slots ? list->geometries[i] : NULL;
        if (!kept || kept->stamp.id != meshes[i].id) {
            drop_mesh(state, &meshes[i]);
        }
    }
    tl_3d_map *maps = shelf->maps.bytes;
    for (uint32_t i = 0; i < shelf->map_count; i++) {
        const uint32_t slot = i / TL_3D_COPIES;
        const tl_draw_texture *kept = slot < list->texture_slots ? list->textures[slot] : NULL;
        if (!kept || kept->stamp.id != maps[i].id) {
            tl_3d_drop_map(state, &maps[i]);
        }
    }
    shelf->releases = list->releases;
}

// New places are zero.
static bool grow(tl_gles *gles, tl_gles_block *block, uint32_t *count, uint32_t wanted, size_t size)
{
    if (wanted <= *count) {
        return true;
    }
    char *bytes = tl_gles_reserve(gles, block, wanted * size);
    if (bytes) {
        memset(bytes + *count * size, 0, (wanted - *count) * size);
        *count = wanted;
    }
    return bytes != NULL;
}

tl_3d_shelf *tl_3d_open_shelf(tl_3d_state *state, tl_3d_uploads *uploads, const tl_draw_list *list)
{
    tl_gles *gles = state->gles;
    uint32_t at = 0;
    while (at < uploads->count && ((tl_3d_shelf *)uploads->shelves.bytes)[at].scene_id != list->scene_id) {
        at++;
    }
    if (!grow(gles, &uploads->shelves, &uploads->count, at + 1, sizeof(tl_3d_shelf))) {
        return NULL;
    }
    tl_3d_shelf *shelf = (tl_3d_shelf *)uploads->shelves.bytes + at;
    shelf->scene_id = list->scene_id;
    if (shelf->releases != list->releases) {
        sweep(state, shelf, list);
    }
    const bool has_room =
        grow(gles, &shelf->meshes, &shelf->mesh_count, list->geometry_slots, sizeof(tl_3d_mesh)) &&
        grow(gles, &shelf->maps, &shelf->map_count, list->texture_slots * TL_3D_COPIES, sizeof(tl_3d_map));
    return has_room ? shelf : NULL;
}

void tl_3d_forget(tl_3d_state *state, tl_3d_uploads *uploads, uint32_t scene_id)
{
    tl_3d_shelf *shelves = uploads->shelves.bytes;
    for (uint32_t i = uploads->count; i-- > 0;) {
        if (!scene_id || shelves[i].scene_id == scene_id) {
            sweep(state, &shelves[i], &(tl_draw_list){0});
            tl_gles_release(state->gles, &shelves[i].meshes);
            tl_gles_release(state->gles, &shelves[i].maps);
            shelves[i] = shelves[--uploads->count];
        }
    }
    if (!uploads->count) {
        tl_gles_release(state->gles, &uploads->shelves);
    }
}

const tl_3d_mesh *tl_3d_find_mesh(tl_3d_state *state, tl_3d_shelf *shelf, const tl_draw_geometry *geometry)
{
    tl_gles *gles = state->gles;
    tl_3d_mesh *mesh = (tl_3d_mesh *)shelf->meshes.bytes + geometry->stamp.slot;
    if (mesh->id == geometry->stamp.id && mesh->version == geometry->stamp.version) {
        return mesh;
    }
    drop_mesh(state, mesh);
    const size_t vertex_bytes = (size_t)geometry->vertex_count * geometry->stride;
    const size_t index_bytes = geometry->index_count * sizeof *geometry->indices;
    *mesh = (tl_3d_mesh){geometry->stamp.id, geometry->stamp.version, {0}, vertex_bytes + index_bytes};
    TL_GL(gles, GenBuffers)(2, mesh->buffers);
    tl_3d_bind_buffer(state, GL_ARRAY_BUFFER, mesh->buffers[0]);
    TL_GL(gles, BufferData)(GL_ARRAY_BUFFER, (GLsizeiptr)vertex_bytes, geometry->vertices, GL_STATIC_DRAW);
    tl_3d_bind_buffer(state, GL_ELEMENT_ARRAY_BUFFER, mesh->buffers[1]);
    TL_GL(gles, BufferData)
    (GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)index_bytes, geometry->indices, GL_STATIC_DRAW);
    gles->counts.mesh_bytes += mesh->bytes;
    gles->counts.meshes++;
    gles->counts.mesh_uploads++;
    return mesh;
}
