// A frame's memory, and the order in which a world fills it.
#include "fog/draw.h"
#include "light/draw.h"
#include "tilemap/draw.h"
#include "wall/survey.h"
#include "wall/walls.h"
#include "world/world.h"

enum {
    SMALLEST_BLOCK = 512,
    FIRST_ALLOCATION = 64 * 1024,
};

typedef struct frame_memory {
    tl_frame frame; // first, so that a frame's address is that of its memory
    void *block;
    size_t size, used;
    tl_allocator allocator; // zero for a frame in the caller's block
} frame_memory;

tl_frame *tl_frame_init(void *block, size_t size)
{
    if (!block || size < SMALLEST_BLOCK) {
        return NULL;
    }
    tl_arena arena = tl_arena_make(block, size);
    frame_memory *memory = TL_PUSH(&arena, frame_memory, 1);
    *memory = (frame_memory){.block = arena.low, .size = (size_t)(arena.high - arena.low)};
    return &memory->frame;
}

tl_frame *tl_frame_allocate(const tl_allocator *allocator)
{
    if (!allocator || !allocator->allocate || !allocator->release) {
        return NULL;
    }
    frame_memory *memory = allocator->allocate(allocator->user, sizeof *memory);
    if (!memory) {
        return NULL;
    }
    *memory = (frame_memory){.allocator = *allocator};
    return &memory->frame;
}

void tl_frame_destroy(tl_frame *frame)
{
    frame_memory *memory = (frame_memory *)frame;
    if (!memory || !memory->allocator.release) {
        return;
    }
    if (memory->block) {
        memory->allocator.release(memory->allocator.user, memory->block);
    }
    memory->allocator.release(memory->allocator.user, memory);
}

size_t tl_frame_used(const tl_frame *frame)
{
    // The padding at either end depends on where the block lies.
    const size_t slack = (size_t)8 * TL_ARENA_ALIGN;
    size_t used = frame ? sizeof(frame_memory) + ((const frame_memory *)frame)->used + slack : 0;
    return used < SMALLEST_BLOCK ? SMALLEST_BLOCK : used;
}

static tl_status grow(frame_memory *memory)
{
    if (!memory->allocator.allocate) {
        return TL_ERROR_FULL;
    }
    size_t size = memory->size ? memory->size * 4 : FIRST_ALLOCATION;
    void *block = size > memory->size ? memory->allocator.allocate(memory->allocator.user, size) : NULL;
    if (!block) {
        return TL_ERROR_MEMORY;
    }
    if (memory->block) {
        memory->allocator.release(memory->allocator.user, memory->block);
    }
    memory->block = block;
    memory->size = size;
    return TL_OK;
}

static bool fill(frame_memory *memory, const tl_world *world, const tl_view *view)
{
    tl_frame *frame = &memory->frame;
    *frame = (tl_frame){
        .x = view->x,
        .y = view->y,
        .width = view->width,
        .height = view->height,
        .background = world->look.background,
        .ambient = {TL_ONE, TL_ONE, TL_ONE},
        .shadow_style = world->look.shadow_style,
        .steps = world->look.steps,
        .dither = world->look.dither,
    };
    tl_builder builder = {
        .frame = frame,
        .arena = tl_arena_make(memory->block, memory->size),
        .view = view,
        .origin = tl_px(view->x, view->y),
        .area = {view->x, view->y, view->x + view->width, view->y + view->height},
    };
    tl_tilemap_add_to_frame(&builder, world);
    if (!view->unlit && !builder.arena.overflowed) {
        // Lights read walls well outside the view. The few that read beyond this survey for themselves.
        const int32_t margin = TL_WITH_WALLS && world->lights.count ? (view->width + view->height) / 2 : 0;
        world = margin ? tl_survey_ahead(world, tl_rect_grow(builder.area, margin), &builder.arena) : world;
        tl_lights_add_to_frame(&builder, world);
    }
    if (TL_WITH_WALLS && frame->light_count && !builder.arena.overflowed) {
        tl_walls_add_to_frame(&builder, world);
    }
    if (!view->unlit && !builder.arena.overflowed) {
        tl_fog_add_to_frame(&builder, world);
    }
    if (builder.arena.overflowed) {
        return false;
    }
    memory->used = memory->size - builder.arena.least_free;
    return true;
}

static bool view_is_valid(const tl_view *view)
{
    const int32_t limit = TL_WORLD_LIMIT + TL_VIEW_MAX;
    return view->width >= 1 && view->width <= TL_VIEW_MAX && view->height >= 1 &&
           view->height <= TL_VIEW_MAX && view->x >= -limit && view->x <= limit && view->y >= -limit &&
           view->y <= limit && tl_point_in_world(view->parallax_origin);
}

tl_status tl_frame_build(tl_frame *frame, const tl_world *world, const tl_view *view)
{
    if (!frame) {
        return TL_ERROR_INVALID;
    }
    frame_memory *memory = (frame_memory *)frame;
    tl_status status = world && view && view_is_valid(view) ? TL_OK : TL_ERROR_INVALID;
    while (status == TL_OK && !(memory->block && fill(memory, world, view))) {
        status = grow(memory);
    }
    if (status != TL_OK) {
        *frame = (tl_frame){0};
    }
    return status;
}
