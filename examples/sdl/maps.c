// picture * light map * 2 + fog map, in blend modes that every SDL renderer has. Copy this into your game.
#include "maps.h"

maps maps_create(SDL_Renderer *renderer, int width, int height)
{
    maps m = {.renderer = renderer, .raster = tl_raster_create(NULL)};
    m.light =
        SDL_CreateTexture(renderer, SDL_PIXELFORMAT_ARGB8888, SDL_TEXTUREACCESS_STREAMING, width, height);
    m.fog = SDL_CreateTexture(renderer, SDL_PIXELFORMAT_ARGB8888, SDL_TEXTUREACCESS_STREAMING, width, height);
    SDL_SetTextureBlendMode(m.light, SDL_BLENDMODE_MOD);
    SDL_SetTextureBlendMode(m.fog, SDL_BLENDMODE_ADD);
    return m;
}

static bool blend_map(const maps *m, const tl_frame *frame, SDL_Texture *texture, tl_output output)
{
    void *pixels = NULL;
    int pitch = 0;
    if (SDL_LockTexture(texture, NULL, &pixels, &pitch) != 0) {
        return false;
    }
    const tl_status status =
        tl_raster_draw(m->raster, frame, &(tl_target){.pixels = pixels, .stride = pitch, .output = output});
    SDL_UnlockTexture(texture);
    return status == TL_OK && SDL_RenderCopy(m->renderer, texture, NULL, NULL) == 0;
}

// MUL makes picture * colour + picture * (1 - alpha).
static bool double_picture(SDL_Renderer *renderer)
{
    return SDL_SetRenderDrawBlendMode(renderer, SDL_BLENDMODE_MUL) == 0 &&
           SDL_SetRenderDrawColor(renderer, 255, 255, 255, 0) == 0 && SDL_RenderFillRect(renderer, NULL) == 0;
}

bool maps_draw(const maps *m, const tl_frame *frame)
{
    return blend_map(m, frame, m->light, TL_OUTPUT_LIGHT_MAP_2X) && double_picture(m->renderer) &&
           blend_map(m, frame, m->fog, TL_OUTPUT_FOG_MAP);
}

void maps_destroy(const maps *m)
{
    SDL_DestroyTexture(m->light);
    SDL_DestroyTexture(m->fog);
    tl_raster_destroy(m->raster);
}
