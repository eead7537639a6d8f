// What the keys of `tallow play` switch: the lights, the style of shadows, and the fog.
#include "cli/switches.h"

#include <stdio.h>
#include <stdlib.h>

static const char *const style_names[] = {
    [TL_SHADOW_FADE] = "fade",
    [TL_SHADOW_PENUMBRA] = "penumbra",
    [TL_SHADOW_HARD] = "hard",
};

// Counts them, and lists them too unless `lights` is NULL.
static size_t find_burning(const tl_world *world, tl_light *lights)
{
    size_t count = 0;
    for (tl_light light = tl_light_next(world, (tl_light){0}); light.id;
         light = tl_light_next(world, light)) {
        tl_light_desc desc;
        if (tl_light_get(world, light, &desc) == TL_OK && !desc.off) {
            if (lights) {
                lights[count] = light;
            }
            count++;
        }
    }
    return count;
}

bool tl_switches_init(tl_switches *switches, tl_world *world)
{
    tl_light *lights = calloc(find_burning(world, NULL) + 1, sizeof *lights);
    *switches = (tl_switches){.world = world, .lights = lights, .light_count = find_burning(world, lights)};
    return lights != NULL;
}

void tl_switches_release(tl_switches *switches)
{
    free(switches->lights);
}

static void switch_lights(tl_switches *switches)
{
    switches->lights_off = !switches->lights_off;
    for (size_t i = 0; i < switches->light_count; i++) {
        tl_light_switch(switches->world, switches->lights[i], !switches->lights_off);
    }
}

static void switch_style(tl_world *world)
{
    tl_look look = tl_world_look(world);
    look.shadow_style = look.shadow_style == TL_SHADOW_HARD ? TL_SHADOW_FADE : look.shadow_style + 1;
    tl_world_set_look(world, &look);
}

static void switch_fog(tl_switches *switches)
{
    tl_world *world = switches->world;
    switches->fog_off = !switches->fog_off;
    for (tl_fog fog = tl_fog_next(world, (tl_fog){0}); fog.id; fog = tl_fog_next(world, fog)) {
        tl_fog_switch(world, fog, !switches->fog_off);
    }
}

static bool either_pressed(const tl_app *app, int key, int button)
{
    return tl_app_pressed(app, key) || tl_app_pressed(app, button);
}

void tl_switches_step(tl_switches *switches, const tl_app *app)
{
    if (either_pressed(app, 'l', TL_PAD_A)) {
        switch_lights(switches);
    }
    if (either_pressed(app, 'h', TL_PAD_B)) {
        switch_style(switches->world);
    }
    if (either_pressed(app, 'f', TL_PAD_X)) {
        switch_fog(switches);
    }
    if (either_pressed(app, 'u', TL_PAD_Y)) {
        switches->unlit = !switches->unlit;
    }
}

void tl_switches_describe(const tl_switches *switches, char *text, size_t size)
{
    snprintf(text, size, "[L] lights %s  [H] shadows %s  [F] fog %s  [U] %s",
             switches->lights_off ? "off" : "on", style_names[tl_world_look(switches->world).shadow_style],
             switches->fog_off ? "off" : "on", switches->unlit ? "unlit" : "lit");
}
