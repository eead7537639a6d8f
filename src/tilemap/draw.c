// Layers and sprites into a frame, in the order of drawing.
#include "tilemap/draw.h"

#include <string.h>

#include "tilemap/layer.h"
#include "tilemap/paint.h"
#include "tilemap/sprite.h"

// Values of `bottom` that come before those of all sprites that are sorted by y.
#define LAYER_BOTTOM INT64_MIN
#define UNSORTED_BOTTOM (INT64_MIN + 1)

// A layer or a sprite near the view.
typedef struct entry {
    tl_coord bottom;
    int32_t order, rank;
    uint32_t id;
} entry;

typedef struct entry_list {
    const tl_world *world;
    tl_arena *arena;
    entry *entries;
    size_t count;
} entry_list;

static void list_entry(entry_list *list, entry found)
{
    entry *added = TL_PUSH_HIGH(list->arena, entry, 1);
    if (added) {
        *added = found;
        list->entries = added;
        list->count++;
    }
}

static void list_layer(void *context, uint32_t id, const void *record)
{
    const tl_layer_desc *desc = &((const tl_layer_record *)record)->desc;
    if (tl_paint_shows(&desc->paint)) {
        list_entry(context, (entry){LAYER_BOTTOM, desc->order, 0, id});
    }
}

static void list_sprite(void *context, uint32_t id, const void *record)
{
    entry_list *list = context;
    const tl_sprite_record *sprite = record;
    if (tl_paint_shows(&sprite->desc.paint)) {
        tl_coord bottom = sprite->desc.sort_by_y ? tl_sprite_bottom(list->world, sprite) : UNSORTED_BOTTOM;
        list_entry(list, (entry){bottom, sprite->desc.order, sprite->desc.rank, id});
    }
}

static bool comes_before(const entry *a, const entry *b)
{
    if (a->order != b->order) {
        return a->order < b->order;
    }
    if (a->bottom != b->bottom) {
        return a->bottom < b->bottom;
    }
    return a->rank != b->rank ? a->rank < b->rank : a->id < b->id;
}

// Puts `sinking` in the heap at `at`, or below it.
static void sift_down(entry *heap, size_t count, size_t at, entry sinking)
{
    for (size_t child = 2 * at + 1; child < count; child = 2 * at + 1) {
        child += child + 1 < count && comes_before(&heap[child], &heap[child + 1]);
        if (!comes_before(&sinking, &heap[child])) {
            break;
        }
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = sinking;
}

static void heap_sort(entry *entries, size_t count)
{
    for (size_t at = count / 2; at-- > 0;) {
        sift_down(entries, count, at, entries[at]);
    }
    for (size_t end = count; end-- > 1;) {
        entry last = entries[end];
        entries[end] = entries[0];
        sift_down(entries, end, 0, last);
    }
}

// Drops the entries beneath the topmost layer that hides the whole view. False if no layer does.
static bool drop_hidden(const tl_builder *builder, entry_list *list)
{
    for (size_t i = list->count; i-- > 0;) {
        if (list->entries[i].bottom == LAYER_BOTTOM &&
            tl_layer_covers_view(builder, tl_pool_get(&list->world->layers, list->entries[i].id),
                                 list->world->time)) {
            list->entries += i;
            list->count -= i;
            return true;
        }
    }
    return false;
}

// Sprites in a row share a coat, unless their art is such that sharing would show.
static uint32_t coat_of(const tl_world *world, const entry *drawn, const tl_frame_run *run)
{
    enum {
        PLAIN_SPRITES = 1
    };
    if (drawn->bottom == LAYER_BOTTOM) {
        return drawn->order <= world->last_floor_order ? 0 : 2 * drawn->id;
    }
    const tl_tile *tile = run->tiles->tile;
    return tile->emission || tile->image->normals || tile->image->emissive ? 2 * drawn->id + 1
                                                                           : PLAIN_SPRITES;
}

static bool is_overlay(const tl_world *world, const entry *drawn)
{
    const tl_paint *paint =
        drawn->bottom == LAYER_BOTTOM
            ? &((const tl_layer_record *)tl_pool_get(&world->layers, drawn->id))->desc.paint
            : &((const tl_sprite_record *)tl_pool_get(&world->sprites, drawn->id))->desc.paint;
    return paint->unlit && paint->parallax.x == TL_ONE && paint->parallax.y == TL_ONE && drawn->order > 0;
}

static bool add_runs(tl_builder *builder, const entry_list *list)
{
    const tl_world *world = list->world;
    bool fits = true;
    for (size_t i = 0; i < list->count && fits; i++) {
        uint32_t id = list->entries[i].id;
        const tl_frame_run *earlier = (void *)builder->arena.high;
        fits = list->entries[i].bottom == LAYER_BOTTOM
                   ? tl_layer_add_runs(builder, tl_pool_get(&world->layers, id), world->time)
                   : tl_sprite_add_run(builder, world, tl_pool_get(&world->sprites, id));
        for (tl_frame_run *run = (void *)builder->arena.high; run < earlier; run++) {
            run->surface.coat = coat_of(world, &list->entries[i], run);
            builder->frame->overlay_count =
                is_overlay(world, &list->entries[i]) ? builder->frame->overlay_count + 1 : 0;
        }
    }
    return fits;
}

static void reverse(tl_frame_run *runs, size_t count)
{
    for (size_t i = 0; i < count / 2; i++) {
        tl_frame_run first = runs[i];
        runs[i] = runs[count - 1 - i];
        runs[count - 1 - i] = first;
    }
}

void tl_tilemap_add_to_frame(tl_builder *builder, const tl_world *world)
{
    tl_arena *arena = &builder->arena;
    uint8_t *above_entries = arena->high;
    entry_list list = {.world = world, .arena = arena};
    tl_pool_visit(&world->layers, builder->area, list_layer, &list);
    tl_pool_visit(&world->sprites, builder->area, list_sprite, &list);
    tl_frame_run *above_runs = TL_PUSH_HIGH(arena, tl_frame_run, 0);
    if (arena->overflowed) {
        return;
    }
    heap_sort(list.entries, list.count);
    bool covered = drop_hidden(builder, &list);
    if (!add_runs(builder, &list)) {
        return;
    }
    // The runs lie last first, below the entries. They move up over those, which gives their room back.
    tl_frame_run *collected = (void *)arena->high;
    size_t count = (size_t)(above_runs - collected);
    reverse(collected, count);
    arena->high = above_entries;
    tl_frame_run *runs = TL_PUSH_HIGH(arena, tl_frame_run, count);
    memmove(runs, collected, count * sizeof *runs);
    builder->frame->runs = runs;
    builder->frame->run_count = (uint32_t)count;
    builder->frame->covered = covered;
}
