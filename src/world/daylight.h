// The day's light, in finer steps than tl_daylight_at's bytes can hold.
#ifndef TL_WORLD_DAYLIGHT_H
#define TL_WORLD_DAYLIGHT_H

#include "tallow/query.h"

typedef struct tl_fine_daylight {
    tl_fix direction, altitude;
    tl_rgb color, sky;
} tl_fine_daylight;

tl_fine_daylight tl_fine_daylight_at(tl_fix hour);

#endif
