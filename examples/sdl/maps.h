// Lights what an SDL_Renderer has drawn, by blending a light map and a fog map over it.
#ifndef MAPS_H
#define MAPS_H

#include <SDL.h>
#include <tallow/tallow.h>

typedef struct maps {
    SDL_Renderer *renderer;
    SDL_Texture *light, *fog;
    tl_raster *raster;
} maps;

maps maps_create(SDL_Renderer *renderer, int width, int height);
bool maps_draw(const maps *m, const tl_frame *frame);
void maps_destroy(const maps *m);

#endif
