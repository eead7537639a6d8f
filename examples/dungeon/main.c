// The window: keys go to the rules, and the world goes to the screen.
#include <stdio.h>

#include "hud.h"

typedef struct program {
    game state;
    hud display;
    bool unlit;
} program;

// By their masks, so that torches which the thief has put out stay out.
static void switch_lights(tl_world *world)
{
    const uint32_t nothing = 0x80000000U;
    for (tl_light light = tl_light_next(world, (tl_light){0}); light.id;
         light = tl_light_next(world, light)) {
        tl_light_desc desc;
        tl_light_get(world, light, &desc);
        desc.mask = desc.mask == nothing ? UINT32_MAX : nothing;
        tl_light_set(world, light, &desc);
    }
}

static void switch_fogs(tl_world *world)
{
    for (tl_fog fog = tl_fog_next(world, (tl_fog){0}); fog.id; fog = tl_fog_next(world, fog)) {
        tl_fog_desc desc;
        tl_fog_get(world, fog, &desc);
        tl_fog_switch(world, fog, desc.off);
    }
}

static void next_shadow_style(tl_world *world)
{
    tl_look look = tl_world_look(world);
    look.shadow_style = (tl_shadow_style)((look.shadow_style + 1) % (TL_SHADOW_HARD + 1));
    tl_world_set_look(world, &look);
}

static bool pressed(const tl_app *app, int key, int button)
{
    return tl_app_pressed(app, key) || tl_app_pressed(app, button);
}

static void step(tl_app *app, void *user)
{
    program *self = user;
    if (pressed(app, 'l', TL_PAD_BACK)) {
        switch_lights(self->state.world);
    }
    if (pressed(app, 'u', TL_PAD_Y)) {
        self->unlit = !self->unlit;
    }
    if (pressed(app, 'h', TL_PAD_B)) {
        next_shadow_style(self->state.world);
    }
    if (pressed(app, 'f', TL_PAD_X)) {
        switch_fogs(self->state.world);
    }
    if (pressed(app, 'r', TL_PAD_START)) {
        game_restart(&self->state);
    }
    game_step(&self->state, tl_app_time(app), tl_app_movement(app), pressed(app, TL_KEY_SPACE, TL_PAD_A));
}

static void draw(tl_app *app, void *user)
{
    program *self = user;
    tl_view view = tl_app_view(app);
    view.unlit = self->unlit;
    tl_view_follow(&view, self->state.thief.position, &tl_map_describe(self->state.map)->bounds);
    hud_show(&self->display, &self->state, &view);
    tl_app_draw(app, self->state.world, &view);
}

int main(int argc, char **argv)
{
    static program self;
    tl_error error;
    if (!game_load(&self.state, DUNGEON_MAP, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    const tl_app_desc desc = {
        .title = "Tallow: the dungeon",
        .help = "Steal the jewel and reach the stairs. Guards see you only in the light.\n\n"
                "  arrows, WASD, stick  walk\n"
                "  Space, A             put out a fire, open a door, break a wall, steal\n"
                "  L, Back              lights on or off\n"
                "  U, Y                 the art alone, unlit\n"
                "  H, B                 the next shadow style\n"
                "  F, X                 fog on or off\n"
                "  R, Start             start again\n",
        .fallback_output = "dungeon.png",
        .step = step,
        .draw = draw,
        .user = &self,
    };
    int status = tl_app_main(&desc, argc, argv);
    game_unload(&self.state);
    return status;
}
