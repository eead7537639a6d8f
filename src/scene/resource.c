// Resources' slots, keys and holds.
#include <string.h>

#include "scene/state.h"

enum {
    NUMBER_MASK = (1 << 20) - 1
};

typedef struct slot {
    tl_resource *resource;
    uint32_t id, next_free;
} slot;

static slot *slot_at(const tl_shelf *shelf, uint32_t index)
{
    return (slot *)shelf->slots.data + index;
}

static const void **shown_at(const tl_shelf *shelf, uint32_t index)
{
    return (const void **)shelf->shown.data + index;
}

// The slot that has been free longest goes first, which keeps a stale id stale for longest. 0 on failure.
static uint32_t take_slot(tl_scene *scene, tl_shelf *shelf, tl_resource *resource)
{
    uint32_t number = shelf->oldest_free;
    if (number) {
        shelf->oldest_free = slot_at(shelf, number - 1)->next_free;
    } else if (shelf->used == NUMBER_MASK) {
        tl_scene_fail(scene, TL_ERROR_FULL, "a scene holds at most %d resources of one kind", NUMBER_MASK);
        return 0;
    } else if (tl_room_reserve(&scene->account, &shelf->slots, shelf->used + 1, sizeof(slot)) &&
               tl_room_reserve(&scene->account, &shelf->shown, shelf->used + 1, sizeof(void *))) {
        number = ++shelf->used;
    } else {
        tl_scene_got(scene, NULL);
        return 0;
    }
    slot *taken = slot_at(shelf, number - 1);
    *taken = (slot){resource, (taken->id | NUMBER_MASK) + 1 + number, 0};
    return taken->id;
}

static void give_slot(tl_shelf *shelf, uint32_t index)
{
    slot_at(shelf, index)->resource = NULL;
    *shown_at(shelf, index) = NULL;
    *(shelf->oldest_free ? &slot_at(shelf, shelf->newest_free - 1)->next_free : &shelf->oldest_free) =
        index + 1;
    shelf->newest_free = index + 1;
}

// FNV-1a.
uint64_t tl_key_hash(const char *key)
{
    uint64_t hash = 0xCBF29CE484222325U;
    for (; *key; key++) {
        hash = (hash ^ (uint8_t)*key) * 0x100000001B3U;
    }
    return hash;
}

static tl_resource *find_key(const tl_scene *scene, tl_resource_kind kind, const char *key)
{
    tl_resource *found = key ? scene->library.keyed[tl_key_hash(key) % TL_KEY_BUCKETS] : NULL;
    while (found && (found->kind != kind || strcmp(found->key, key) != 0)) {
        found = found->next;
    }
    return found;
}

bool tl_scene_has(const tl_scene *scene, tl_resource_kind kind, const char *key)
{
    return scene && find_key(scene, kind, key);
}

void *tl_resource_share(tl_scene *scene, tl_resource_kind kind, const char *key)
{
    return tl_resource_hold(find_key(scene, kind, key));
}

void *tl_resource_copy(tl_scene *scene, tl_resource *owner, const void *from, size_t count, size_t size)
{
    void *copy = tl_scene_got(scene, tl_blocks_take(&scene->account, &owner->blocks, count, size));
    return copy && from ? memcpy(copy, from, count * size) : copy;
}

char *tl_resource_copy_text(tl_scene *scene, tl_resource *owner, const char *text)
{
    return tl_resource_copy(scene, owner, text, text ? strlen(text) + 1 : 1, 1);
}

void *tl_resource_make(tl_scene *scene, tl_resource_kind kind, size_t size, const char *key, const char *name)
{
    tl_blocks blocks = {0};
    tl_resource *made = tl_scene_got(scene, tl_blocks_take(&scene->account, &blocks, 1, size));
    if (!made) {
        return NULL;
    }
    *made = (tl_resource){.blocks = blocks, .kind = kind, .holds = 1};
    made->name = tl_resource_copy_text(scene, made, name);
    made->key = key ? tl_resource_copy_text(scene, made, key) : NULL;
    made->id = made->name && (made->key || !key) ? take_slot(scene, &scene->library.shelves[kind], made) : 0;
    if (!made->id) {
        tl_blocks_free(&scene->account, &made->blocks);
        return NULL;
    }
    if (key) {
        tl_resource **bucket = &scene->library.keyed[tl_key_hash(key) % TL_KEY_BUCKETS];
        made->next = *bucket;
        *bucket = made;
    }
    return made;
}

static tl_draw_stamp show(tl_scene *scene, tl_shelf *shelf, uint32_t id, const void *shown)
{
    const uint32_t index = (id & NUMBER_MASK) - 1;
    *shown_at(shelf, index) = shown;
    return (tl_draw_stamp){(uint64_t)scene->id << 32 | ++scene->library.stamps, index, 1};
}

void tl_resource_show(tl_scene *scene, const tl_resource *resource, const void *shown, tl_draw_stamp *stamp)
{
    *stamp = show(scene, &scene->library.shelves[resource->kind], resource->id, shown);
}

bool tl_geometry_show(tl_scene *scene, tl_draw_geometry *geometry)
{
    const uint32_t id = take_slot(scene, &scene->library.geometries, NULL);
    if (id) {
        geometry->stamp = show(scene, &scene->library.geometries, id, geometry);
    }
    return id;
}

void *tl_resource_at(const tl_scene *scene, tl_resource_kind kind, uint32_t slot_index)
{
    const tl_shelf *shelf = &scene->library.shelves[kind];
    return slot_index < shelf->used ? slot_at(shelf, slot_index)->resource : NULL;
}

void *tl_resource_find(const tl_scene *scene, tl_resource_kind kind, uint32_t id)
{
    tl_resource *found = scene ? tl_resource_at(scene, kind, (id & NUMBER_MASK) - 1) : NULL;
    return found && found->id == id ? found : NULL;
}

void *tl_resource_need(tl_scene *scene, tl_resource_kind kind, uint32_t id, const char *field)
{
    void *found = tl_resource_find(scene, kind, id);
    if (!found && scene) {
        tl_scene_fail(scene, TL_ERROR_STALE, "%s was freed, or never added", field);
    }
    return found;
}

bool tl_resource_resolve(tl_scene *scene, const tl_model_record *model, tl_resource_kind kind, uint32_t id,
                         const char *field, tl_resource **found)
{
    *found = NULL;
    if (id && model) {
        const uint32_t count = model->firsts[kind + 1] - model->firsts[kind];
        if (id > count) {
            return tl_scene_refuse(scene, "%s has index %u, but the model has %u", field, id - 1, count);
        }
        *found = model->resource.uses[model->firsts[kind] + id - 1];
    } else if (id) {
        *found = tl_resource_need(scene, kind, id, field);
    }
    return *found || !id;
}

void *tl_resource_hold(void *record)
{
    if (record) {
        ((tl_resource *)record)->holds++;
    }
    return record;
}

// What a texture or a mesh keeps apart from its other blocks, so that it can be replaced.
static tl_blocks *blocks_apart(tl_resource *resource)
{
    if (resource->kind == TL_RESOURCE_TEXTURE) {
        return &((tl_texture_record *)resource)->texels.blocks;
    }
    return resource->kind == TL_RESOURCE_MESH ? &((tl_mesh_record *)resource)->piece_room.blocks : NULL;
}

static void free_resource(tl_scene *scene, tl_resource *resource)
{
    const tl_mesh_record *mesh = resource->kind == TL_RESOURCE_MESH ? (tl_mesh_record *)resource : NULL;
    for (uint32_t i = 0; mesh && i < mesh->piece_count; i++) {
        if (mesh->pieces[i].geometry.stamp.id) {
            give_slot(&scene->library.geometries, mesh->pieces[i].geometry.stamp.slot);
        }
    }
    give_slot(&scene->library.shelves[resource->kind], (resource->id & NUMBER_MASK) - 1);
    scene->library.releases++;
    if (blocks_apart(resource)) {
        tl_blocks_free(&scene->account, blocks_apart(resource));
    }
    tl_blocks_free(&scene->account, &resource->blocks);
}

static void let_go(tl_scene *scene, tl_resource *resource, tl_resource **doomed)
{
    if (!resource || --resource->holds) {
        return;
    }
    if (resource->key) {
        tl_resource **link = &scene->library.keyed[tl_key_hash(resource->key) % TL_KEY_BUCKETS];
        while (*link != resource) {
            link = &(*link)->next;
        }
        *link = resource->next;
    }
    resource->next = *doomed;
    *doomed = resource;
}

void tl_resource_drop(tl_scene *scene, void *record)
{
    tl_resource *doomed = NULL;
    let_go(scene, record, &doomed);
    while (doomed) {
        tl_resource *resource = doomed;
        doomed = resource->next;
        for (uint32_t i = 0; i < resource->use_count; i++) {
            let_go(scene, resource->uses[i], &doomed);
        }
        free_resource(scene, resource);
    }
}

uint32_t tl_resource_hand_over(void *record)
{
    tl_resource *resource = record;
    if (!resource) {
        return 0;
    }
    resource->caller_holds++;
    return resource->id;
}

tl_status tl_resource_release(tl_scene *scene, tl_resource_kind kind, uint32_t id)
{
    static const char *const kinds[] = {"texture", "material", "mesh", "skeleton", "clip", "model"};
    tl_resource *resource = tl_resource_need(scene, kind, id, kinds[kind]);
    if (!resource) {
        return tl_scene_failure(scene);
    }
    if (!resource->caller_holds) {
        return tl_scene_fail(scene, TL_ERROR_INVALID, "%s \"%s\" was released more often than it was added",
                             kinds[kind], resource->name);
    }
    resource->caller_holds--;
    tl_resource_drop(scene, resource);
    return TL_OK;
}

static void free_shelf(tl_scene *scene, tl_shelf *shelf)
{
    for (uint32_t i = 0; i < shelf->used; i++) {
        if (slot_at(shelf, i)->resource) {
            free_resource(scene, slot_at(shelf, i)->resource);
        }
    }
    tl_blocks_free(&scene->account, &shelf->slots.blocks);
    tl_blocks_free(&scene->account, &shelf->shown.blocks);
}

void tl_library_free(tl_scene *scene)
{
    for (int kind = 0; kind < TL_RESOURCE_KINDS; kind++) {
        free_shelf(scene, &scene->library.shelves[kind]);
    }
    free_shelf(scene, &scene->library.geometries);
}

tl_scene_memory tl_scene_count_memory(const tl_scene *scene)
{
    tl_scene_memory memory = {0};
    if (!scene) {
        return memory;
    }
    for (int kind = 0; kind < TL_RESOURCE_KINDS; kind++) {
        const tl_shelf *shelf = &scene->library.shelves[kind];
        for (uint32_t i = 0; i < shelf->used; i++) {
            tl_resource *resource = slot_at(shelf, i)->resource;
            if (resource && resource != &scene->plain->resource) {
                const tl_blocks *apart = blocks_apart(resource);
                memory.bytes[kind] += resource->blocks.bytes + (apart ? apart->bytes : 0);
                memory.counts[kind]++;
            }
        }
    }
    memory.node_bytes = scene->blocks.bytes + scene->spares.chunks.bytes;
    memory.total_bytes = scene->account.bytes;
    memory.nodes = scene->count;
    return memory;
}
