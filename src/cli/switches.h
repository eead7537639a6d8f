// What the keys of `tallow play` switch: the lights, the style of shadows, and the fog.
#ifndef TL_CLI_SWITCHES_H
#define TL_CLI_SWITCHES_H

#include "tallow/app.h"
#include "tallow/map.h"

typedef struct tl_switches {
    tl_world *world;
    tl_light *lights; ///< those that the map leaves on; the others stay off
    size_t light_count;
    bool lights_off, fog_off, unlit;
} tl_switches;

/// False if there is no memory.
bool tl_switches_init(tl_switches *switches, tl_world *world);
void tl_switches_release(tl_switches *switches);

/// Acts on this step's presses.
void tl_switches_step(tl_switches *switches, const tl_app *app);

/// The keys and their states, for the window's title.
void tl_switches_describe(const tl_switches *switches, char *text, size_t size);

#endif
