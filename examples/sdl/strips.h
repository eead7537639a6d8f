// Draws the lighting paper's shadows and fog as triangles over an SDL_Renderer's picture, with no light map.
#ifndef STRIPS_H
#define STRIPS_H

#include <SDL.h>
#include <tallow/strips.h>

bool strips_draw(SDL_Renderer *renderer, const tl_frame *frame);

#endif
