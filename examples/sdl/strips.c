// One triangle strip from Tallow, as the separate triangles that SDL_RenderGeometry takes.
#include "strips.h"

enum {
    CAPACITY = 16384 // tl_strips_count says how many a frame needs
};

bool strips_draw(SDL_Renderer *renderer, const tl_frame *frame)
{
    static tl_vertex strip[CAPACITY];
    static SDL_Vertex vertices[CAPACITY];
    static int corners[3 * CAPACITY];
    const size_t count = tl_strips_write(frame, &(tl_strips_desc){.straight_alpha = true}, strip, CAPACITY);
    if (count > CAPACITY) {
        SDL_SetError("The strips have too many vertices");
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const tl_vertex v = strip[i];
        vertices[i] = (SDL_Vertex){.position = {(float)v.x / TL_FIX(1), (float)v.y / TL_FIX(1)},
                                   .color = {v.r, v.g, v.b, v.a}};
    }
    const int corner_count = 3 * ((int)count - 2);
    for (int i = 0; i < corner_count; i++) {
        corners[i] = i / 3 + i % 3;
    }
    SDL_SetRenderDrawBlendMode(renderer, SDL_BLENDMODE_BLEND);
    return count < 3 || SDL_RenderGeometry(renderer, NULL, vertices, (int)count, corners, corner_count) == 0;
}
