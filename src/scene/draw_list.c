// Builds a draw list: culls, chooses lamps, sorts, and writes the draws in their order.
#include "scene/camera.h"
#include "scene/lamp.h"
#include "scene/order.h"
#include "scene/pose.h"
#include "tallow/hosted.h"

enum {
    LOOK_AHEAD = 8
};

/// A draw before it is sorted.
typedef struct item {
    const tl_piece *piece;
    tl_material_record *material;
    uint32_t node;  ///< 0 for a mesh that is only listed to be preloaded
    uint32_t lamps; ///< a place in `lamp_sets`
    uint32_t id,
        flags; ///< the node's, since items are read out of order and each other array costs a cache miss
} item;

typedef struct builder {
    tl_draw_list list;
    tl_account account;
    tl_blocks blocks;
    tl_room found, lamps, lamp_sets, items, keys, spare_keys, draws, palettes, morphed;
    tl_lamp_chooser chooser;

    // For the build in hand.
    uint32_t item_count, item_capacity;
    size_t palette_count, morphed_floats;
} builder;

tl_draw_list *tl_draw_list_create(const tl_allocator *allocator)
{
    tl_account account = {allocator ? *allocator : *tl_heap(), 0};
    tl_blocks blocks = {0};
    const bool usable = account.allocator.allocate && account.allocator.release;
    builder *b = usable ? tl_blocks_take(&account, &blocks, 1, sizeof *b) : NULL;
    if (!b) {
        return NULL;
    }
    b->account = account;
    b->blocks = blocks;
    return &b->list;
}

void tl_draw_list_destroy(tl_draw_list *list)
{
    builder *b = (builder *)list;
    if (!b) {
        return;
    }
    tl_room *const rooms[] = {&b->found,      &b->lamps, &b->lamp_sets, &b->items,   &b->keys,
                              &b->spare_keys, &b->draws, &b->palettes,  &b->morphed, NULL};
    for (int i = 0; rooms[i]; i++) {
        tl_blocks_free(&b->account, &rooms[i]->blocks);
    }
    tl_lamp_chooser_free(&b->chooser, &b->account);
    tl_blocks_free(&b->account, &b->blocks);
}

static bool reserve(builder *b, tl_room *room, size_t count, size_t size)
{
    return tl_room_reserve(&b->account, room, count, size);
}

// Lists the lamps among the nodes that were found, and leaves only the nodes whose meshes are to be drawn.
// A node that has both was found by a sphere around both, so each is tested again.
static bool sift(builder *b, const tl_scene *scene, const tl_frustum *frustum, uint32_t mask, uint32_t *count)
{
    uint32_t *found = b->found.data, kept = 0;
    for (uint32_t i = 0, end = *count; i < end; i++) {
        const uint32_t number = found[i];
        bool drawn = mask == UINT32_MAX || (scene->bodies[number].mask & mask);
        if (scene->nodes[number].flags & TL_NODE_LAMP) {
            const tl_sphere reach = {tl_mat34_column(&scene->worlds[number], 3),
                                     tl_lamp_reach(scene->extras[number].lamp)};
            if (b->list.lamp_count < UINT16_MAX && tl_frustum_touches(frustum, reach)) {
                if (!reserve(b, &b->lamps, b->list.lamp_count + 1, sizeof(tl_draw_lamp))) {
                    return false;
                }
                ((tl_draw_lamp *)b->lamps.data)[b->list.lamp_count++] =
                    tl_lamp_show(scene, number, b->list.eye);
            }
            drawn = drawn && scene->bodies[number].mesh &&
                    tl_frustum_touches(frustum, tl_pose_sphere(scene, number));
        }
        found[kept] = number;
        kept += drawn;
    }
    b->list.lamps = b->lamps.data;
    *count = kept;
    return true;
}

static bool make_room_for_items(builder *b, size_t count)
{
    if (count > TL_ORDER_PLACES || !reserve(b, &b->items, count, sizeof(item)) ||
        !reserve(b, &b->keys, b->items.size / sizeof(item), sizeof(uint64_t))) {
        return false;
    }
    const size_t capacity = b->items.size / sizeof(item);
    b->item_capacity = capacity < TL_ORDER_PLACES ? (uint32_t)capacity : TL_ORDER_PLACES;
    return true;
}

static tl_sphere mesh_sphere(const tl_scene *scene, uint32_t number)
{
    return scene->nodes[number].flags & TL_NODE_LAMP ? tl_pose_sphere(scene, number)
                                                     : scene->index.entries[number].sphere;
}

// The pieces of a skinned mesh share one depth, and so keep their order.
static float depth_of(const builder *b, const tl_scene *scene, const item *it, bool skinned)
{
    const tl_vec3 center = skinned ? mesh_sphere(scene, it->node).center
                                   : tl_mat34_apply(&scene->worlds[it->node], it->piece->center);
    return -tl_vec3_dot(tl_vec3_at(b->list.view.rows[2], 0), tl_vec3_sub(center, b->list.eye));
}

static inline bool add_items(builder *b, const tl_scene *scene, const tl_node_body *body, uint32_t number,
                             uint32_t lamps)
{
    const tl_mesh_record *mesh = body->mesh;
    const uint32_t flags = scene->nodes[number].flags;
    const size_t needed = (size_t)b->item_count + mesh->piece_count;
    if (needed > b->item_capacity && !make_room_for_items(b, needed)) {
        return false;
    }
    for (uint32_t i = 0; i < mesh->piece_count; i++) {
        const tl_piece *piece = &mesh->pieces[i];
        const item it = {
            piece, body->material ? body->material : piece->material, number, lamps, scene->nodes[number].id,
            flags};
        const bool skinned = (flags & TL_NODE_SKINNED) && piece->geometry.joint_count;
        const uint64_t order = it.material->order;
        const uint64_t key =
            (order & TL_ORDER_BLENDED) || ((flags & TL_NODE_TINTED) && body->color_mask.a < 1)
                ? tl_order_blended(order, depth_of(b, scene, &it, skinned))
                : tl_order_solid(order, &piece->geometry, skinned, flags & TL_NODE_MIRRORED);
        ((uint64_t *)b->keys.data)[b->item_count] = key | b->item_count;
        ((item *)b->items.data)[b->item_count++] = it;
        if (skinned) {
            b->palette_count += piece->geometry.joint_count;
        }
        if (flags & TL_NODE_MORPHED && piece->morphs) {
            b->morphed_floats +=
                (size_t)piece->geometry.vertex_count * piece->geometry.stride / sizeof(float);
        }
    }
    return true;
}

// The first set of lamps is the one that all nodes have in common. If that is not all, each has its own.
static bool gather(builder *b, const tl_scene *scene, uint32_t count)
{
    tl_lamp_set common;
    if (!tl_lamp_chooser_begin(&b->chooser, &b->account, scene, b->list.lamps, b->list.lamp_count, &common)) {
        return false;
    }
    const bool each = common.count < b->list.lamp_count;
    if (!reserve(b, &b->lamp_sets, each ? count + 1 : 1, sizeof common)) {
        return false;
    }
    *(tl_lamp_set *)b->lamp_sets.data = common;
    const uint32_t *found = b->found.data;
    for (uint32_t i = 0; i < count; i++) {
        if (each) {
            tl_sphere sphere = mesh_sphere(scene, found[i]);
            sphere.center = tl_vec3_sub(sphere.center, b->list.eye);
            tl_lamp_choose(&b->chooser, scene, found[i], sphere, (tl_lamp_set *)b->lamp_sets.data + i + 1);
        }
        if (!add_items(b, scene, &scene->bodies[found[i]], found[i], each ? i + 1 : 0)) {
            return false;
        }
    }
    return true;
}

// What a view of everything adds: hidden nodes, and every mesh by itself.
static bool gather_the_unseen(builder *b, const tl_scene *scene)
{
    for (uint32_t number = 1; number <= scene->used; number++) {
        const tl_node_body *body = &scene->bodies[number];
        if (body->mesh && (scene->nodes[number].flags & TL_NODE_UNSEEN) &&
            !add_items(b, scene, body, number, 0)) {
            return false;
        }
    }
    for (uint32_t slot = 0; slot < scene->library.shelves[TL_RESOURCE_MESH].used; slot++) {
        const tl_node_body alone = {.mesh = tl_resource_at(scene, TL_RESOURCE_MESH, slot)};
        if (alone.mesh && !add_items(b, scene, &alone, 0, 0)) {
            return false;
        }
    }
    b->palette_count += TL_DRAW_JOINTS;
    return true;
}

static void bend(builder *b, const tl_scene *scene, const item *it, tl_draw *draw)
{
    const tl_piece *piece = it->piece;
    if (scene->extras[it->node].rig && piece->geometry.joint_count) {
        tl_mat34 *palette = (tl_mat34 *)b->palettes.data + (b->palette_count -= piece->geometry.joint_count);
        tl_pose_palette(scene, it->node, piece, b->list.eye, palette);
        draw->model = TL_IDENTITY;
        draw->palette = palette;
        draw->mirrored = tl_mat34_determinant(palette) < 0;
    }
    if (tl_pose_is_morphed(scene, it->node, piece)) {
        b->morphed_floats -= (size_t)piece->geometry.vertex_count * piece->geometry.stride / sizeof(float);
        float *vertices = (float *)b->morphed.data + b->morphed_floats;
        tl_pose_morph(scene, it->node, piece, vertices);
        draw->morphed = vertices;
    }
}

// Palettes are handed out from the end of their room, which leaves its start for these.
static void stand_alone(builder *b, tl_draw *draw)
{
    tl_mat34 *palette = b->palettes.data;
    for (uint32_t i = 0; i < draw->geometry->joint_count; i++) {
        palette[i] = TL_IDENTITY;
        draw->palette = palette;
    }
}

static void write_draws(builder *b, const tl_scene *scene, const uint64_t *keys)
{
    const item *items = b->items.data;
    const tl_lamp_set *sets = b->lamp_sets.data;
    const tl_vec3 eye = b->list.eye;
    tl_draw *draw = b->draws.data;
    for (const uint64_t *key = keys, *end = keys + b->item_count; key < end; key++, draw++) {
        const item *it = &items[*key % TL_ORDER_PLACES];

        const tl_lamp_set *set = &sets[it->lamps];
        const tl_alpha alpha = it->material->shown.desc.alpha;
        const tl_mat34 *world = &scene->worlds[it->node];
        // Sorted draws come from all over the nodes' arrays, so without this the loop mostly waits for
        // memory.
        if (end - key > 2 * LOOK_AHEAD) {
            TL_PREFETCH(&items[key[2 * LOOK_AHEAD] % TL_ORDER_PLACES]);
            const tl_mat34 *coming = &scene->worlds[items[key[LOOK_AHEAD] % TL_ORDER_PLACES].node];
            TL_PREFETCH(coming);
            TL_PREFETCH(&coming->rows[2][3]);
        }
        draw->model = *world;
        draw->model.rows[0][3] = world->rows[0][3] - eye.x;
        draw->model.rows[1][3] = world->rows[1][3] - eye.y;
        draw->model.rows[2][3] = world->rows[2][3] - eye.z;
        draw->geometry = &it->piece->geometry;
        draw->material = &it->material->shown;
        draw->palette = NULL;
        draw->morphed = NULL;
        draw->color_mask =
            it->flags & TL_NODE_TINTED ? scene->bodies[it->node].color_mask : (tl_color4){1, 1, 1, 1};
        memcpy(draw->lamp_shares, set->shares, sizeof set->shares);
        memcpy(draw->lamps, set->lamps, sizeof set->lamps);
        draw->node.id = it->id;
        draw->lamp_count = set->count;
        draw->alpha = (uint8_t)((*key & TL_ORDER_BLENDED) && alpha != TL_ALPHA_ADD ? TL_ALPHA_BLEND : alpha);
        draw->mirrored = it->flags & TL_NODE_MIRRORED;
        if (it->material->scrolls) {
            tl_material_scroll(it->material, scene->time);
        }
        if (it->flags & (TL_NODE_SKINNED | TL_NODE_MORPHED)) {
            bend(b, scene, it, draw);
        } else if (!it->node) {
            stand_alone(b, draw);
        }
    }
}

static bool fill(builder *b, const tl_scene *scene, const tl_scene_view *view, const tl_lens *lens)
{
    const tl_frustum frustum = view->everything ? (tl_frustum){0} : tl_lens_frustum(lens);
    b->item_count = 0;
    b->palette_count = b->morphed_floats = 0;
    if (!reserve(b, &b->found, scene->capacity + 1, sizeof(uint32_t))) {
        return false;
    }
    uint32_t count = tl_index_cull(&scene->index, &frustum, b->found.data);
    if (!sift(b, scene, &frustum, view->mask ? view->mask : UINT32_MAX, &count) || !gather(b, scene, count) ||
        (view->everything && !gather_the_unseen(b, scene)) ||
        !reserve(b, &b->spare_keys, b->item_count, sizeof(uint64_t)) ||
        !reserve(b, &b->draws, b->item_count, sizeof(tl_draw)) ||
        !reserve(b, &b->palettes, b->palette_count, sizeof(tl_mat34)) ||
        !reserve(b, &b->morphed, b->morphed_floats, sizeof(float))) {
        return false;
    }
    if (b->item_count) {
        write_draws(b, scene, tl_order_sort(b->keys.data, b->spare_keys.data, b->item_count));
    }
    b->list.draws = b->draws.data;
    b->list.draw_count = b->item_count;
    return true;
}

static void describe_scene(tl_draw_list *list, const tl_scene *scene)
{
    const tl_library *library = &scene->library;
    list->look = scene->look;
    list->time = scene->time;
    list->scene_id = scene->id;
    list->releases = library->releases;
    list->geometries = library->geometries.shown.data;
    list->geometry_slots = library->geometries.used;
    list->textures = library->shelves[TL_RESOURCE_TEXTURE].shown.data;
    list->texture_slots = library->shelves[TL_RESOURCE_TEXTURE].used;
    list->materials = library->shelves[TL_RESOURCE_MATERIAL].shown.data;
    list->material_slots = library->shelves[TL_RESOURCE_MATERIAL].used;
}

tl_status tl_draw_list_build(tl_draw_list *list, tl_scene *scene, const tl_scene_view *view)
{
    if (list) {
        *list = (tl_draw_list){0};
    }
    if (!scene || !list || !view) {
        return scene ? tl_scene_fail(scene, TL_ERROR_INVALID, "%s is NULL", list ? "view" : "list")
                     : TL_ERROR_INVALID;
    }
    describe_scene(list, scene);
    tl_lens lens = tl_lens_default();
    if ((view->camera.id || !view->everything) &&
        !tl_lens_find(scene, view->camera, view->width, view->height, &lens)) {
        return tl_scene_failure(scene);
    }
    tl_scene_update(scene);
    tl_index_tick(&scene->index);
    tl_lens_show(&lens, list);
    list->width = view->width;
    list->height = view->height;
    if (!fill((builder *)list, scene, view, &lens)) {
        list->lamp_count = 0;
        return tl_scene_fail(scene, TL_ERROR_MEMORY, "out of memory for the draw list");
    }
    return TL_OK;
}
