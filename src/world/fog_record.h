// How a world keeps its fogs.
#ifndef TL_WORLD_FOG_RECORD_H
#define TL_WORLD_FOG_RECORD_H

#include "tallow/fog.h"

typedef struct tl_fog_normal {
    int16_t x, y, z;
} tl_fog_normal;

/// Room for the kept normals of all fogs.
typedef struct tl_fog_store {
    tl_fog_normal *normals;
    uint32_t capacity, used;
} tl_fog_store;

typedef struct tl_fog_record {
    tl_fog_desc desc;
} tl_fog_record;

#endif
