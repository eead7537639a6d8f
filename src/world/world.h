// What a world holds. Descriptors in records are valid and have their defaults filled in.
#ifndef TL_WORLD_WORLD_H
#define TL_WORLD_WORLD_H

#include "base/pool.h"
#include "tallow/fog.h"
#include "tallow/light.h"
#include "tallow/tilemap.h"
#include "tallow/wall.h"

/// Placed by the floor that it can light anywhere on its path, even when moved two tiles to clear a wall.
/// A sun is everywhere.
typedef struct tl_light_record {
    tl_light_desc desc;
    tl_coord path_length;
    tl_time moved_at; ///< when its position or a sun's angle last changed; INT64_MIN if it never has
} tl_light_record;

/// Placed by all that it and its wake can cover anywhere on its path.
typedef struct tl_caster_record {
    tl_caster_desc desc;
    tl_coord path_length;
    tl_time moved_at;
    tl_vec trail;    ///< from its position to the end of its wake, at `moved_at`
    uint32_t sprite; ///< the id of the sprite that it follows, or 0
    bool mirror_a, mirror_b;
} tl_caster_record;

/// Placed by its outline, without its face, whether open or shut.
typedef struct tl_wall_record {
    tl_wall_desc desc;
} tl_wall_record;

#include "world/fog_record.h"
#include "world/tilemap_records.h"

/// A bit for each of the first 32 slots of the layers' pool.
typedef struct tl_layer_findings {
    uint32_t no_walls;
    uint32_t no_shapes; ///< no wall sticks out of its cell
} tl_layer_findings;

struct tl_world {
    tl_pool lights, casters, walls, fogs, layers, sprites;
    tl_fog_store fog_store;
    tl_look look;
    tl_fix tile_size;
    tl_time time;
    tl_fix tallest_face;      ///< no wall or layer has ever had a taller one
    int64_t last_floor_order; ///< nothing but plain layers has ever been drawn before a layer of this order
    /// Cells may be written at any time, so these are set only in the copy that a frame is built from.
    tl_rect surveyed;
    tl_layer_findings findings;
    const char *error;
    tl_allocator allocator; ///< zero for a world in the caller's block
    void *block;
};

/// Notes why a change failed, for tl_world_error, and returns `status`. `why` is a literal.
tl_status tl_world_fail(tl_world *world, tl_status status, const char *why);

#endif
