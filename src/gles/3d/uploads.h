// The buffers and textures that hold what scenes have loaded. Each is shared by every draw that uses it.
#ifndef TL_GLES_3D_UPLOADS_H
#define TL_GLES_3D_UPLOADS_H

#include "gles/3d/state.h"
#include "gles/block.h"

typedef struct tl_3d_mesh {
    uint64_t id; ///< of its stamp; 0 in a free slot
    uint32_t version;
    GLuint buffers[2]; ///< vertices and indices
    uint64_t bytes;
} tl_3d_mesh;

typedef struct tl_3d_map {
    uint64_t id;
    uint32_t version;
    GLuint texture;
    uint64_t bytes;
    bool restricted; ///< the device can neither repeat it nor give it mipmaps
    bool has_mipmaps;
    GLint parameters[4]; ///< as GL has them: both wraps, then both filters
} tl_3d_map;

/// GL keeps the sampling in the texture, so a material that samples one in two ways needs a second copy.
#define TL_3D_COPIES TL_MAP_KINDS

/// The uploads of one scene, by slot.
typedef struct tl_3d_shelf {
    uint32_t scene_id;
    uint64_t releases;
    tl_gles_block meshes;
    tl_gles_block maps; ///< TL_3D_COPIES for each slot
    uint32_t mesh_count, map_count;
} tl_3d_shelf;

typedef struct tl_3d_uploads {
    tl_gles_block shelves;
    uint32_t count;
} tl_3d_uploads;

/// The shelf of a list's scene, rid of what that has released. It lasts until the next call here. NULL, here
/// and below, sets the device's `trouble`.
tl_3d_shelf *tl_3d_open_shelf(tl_3d_state *state, tl_3d_uploads *uploads, const tl_draw_list *list);

/// Deletes a scene's uploads, or with 0, all of them and their memory.
void tl_3d_forget(tl_3d_state *state, tl_3d_uploads *uploads, uint32_t scene_id);

/// Uploads a geometry unless it is there.
const tl_3d_mesh *tl_3d_find_mesh(tl_3d_state *state, tl_3d_shelf *shelf, const tl_draw_geometry *geometry);

/// Binds one of a material's maps to the unit of its kind. It is fitted and uploaded unless it is there.
void tl_3d_bind_map(tl_3d_state *state, tl_3d_shelf *shelf, const tl_draw_material *material, int kind);

void tl_3d_drop_map(tl_3d_state *state, tl_3d_map *map);

#endif
