// Making a scene; its look, its time and its memory.
#include <stdatomic.h>

#include "scene/state.h"
#include "tallow/hosted.h"

enum {
    USUAL_NODES = 4096,
    USUAL_SPARE_BYTES = 65536,
};

// A back end may outlive a scene, and must not take the next one's resources for those that it has uploaded.
static uint32_t new_scene_id(void)
{
    static atomic_uint made;
    return atomic_fetch_add(&made, 1) + 1;
}

static bool furnish(tl_scene *scene, const tl_scene_desc *desc)
{
    if (!tl_scene_check_range(scene, "tl_scene_desc.nodes", desc->nodes, 0, TL_NODES_MAX) ||
        tl_scene_set_look(scene, &desc->look) != TL_OK) {
        return false;
    }
    scene->id = new_scene_id();
    scene->capacity = desc->nodes ? (uint32_t)desc->nodes : USUAL_NODES;
    while (scene->number_mask < scene->capacity) {
        scene->number_mask = scene->number_mask * 2 + 1;
    }
    const uint32_t slots = scene->capacity + 1;
    tl_account *account = &scene->account;
    scene->nodes = tl_blocks_take(account, &scene->blocks, slots, sizeof *scene->nodes);
    scene->worlds = tl_blocks_take(account, &scene->blocks, slots, sizeof *scene->worlds);
    scene->bodies = tl_blocks_take(account, &scene->blocks, slots, sizeof *scene->bodies);
    scene->extras = tl_blocks_take(account, &scene->blocks, slots, sizeof *scene->extras);
    scene->dirty = tl_blocks_take(account, &scene->blocks, slots, sizeof *scene->dirty);
    if (!scene->nodes || !scene->worlds || !scene->bodies || !scene->extras || !scene->dirty ||
        !tl_index_init(&scene->index, account, &scene->blocks, slots) ||
        !tl_spares_grow(account, &scene->spares, desc->spare_bytes ? desc->spare_bytes : USUAL_SPARE_BYTES)) {
        return tl_scene_got(scene, NULL);
    }
    scene->worlds[0] = TL_IDENTITY;
    scene->plain = tl_material_make(scene, &(tl_material_desc){.name = "plain"}, NULL, NULL);
    return scene->plain;
}

tl_scene *tl_scene_create(const tl_scene_desc *desc, tl_error *error)
{
    static const tl_scene_desc defaults = {0};
    tl_error unheard;
    desc = desc ? desc : &defaults;
    error = error ? error : &unheard;
    tl_account account = {desc->allocator ? *desc->allocator : *tl_heap(), 0};
    if (!account.allocator.allocate || !account.allocator.release) {
        *error = (tl_error){TL_ERROR_INVALID, "tl_scene_desc.allocator lacks `allocate` or `release`"};
        return NULL;
    }
    tl_blocks blocks = {0};
    tl_scene *scene = tl_blocks_take(&account, &blocks, 1, sizeof *scene);
    if (!scene) {
        *error = (tl_error){TL_ERROR_MEMORY, "out of memory"};
        return NULL;
    }
    scene->account = account;
    scene->blocks = blocks;
    const bool made = furnish(scene, desc);
    *error = scene->error;
    if (!made) {
        tl_scene_destroy(scene);
        return NULL;
    }
    return scene;
}

void tl_scene_destroy(tl_scene *scene)
{
    if (scene) {
        tl_library_free(scene);
        tl_blocks_free(&scene->account, &scene->spares.chunks);
        tl_blocks_free(&scene->account, &scene->blocks);
    }
}

tl_scene_look tl_scene_get_look(const tl_scene *scene)
{
    return scene ? scene->look : (tl_scene_look){0};
}

tl_status tl_scene_set_look(tl_scene *scene, const tl_scene_look *look)
{
    tl_scene_look filled = look ? *look : (tl_scene_look){0};
    if (!scene || !tl_scene_check_color(scene, "look.background", filled.background) ||
        !tl_scene_check_color(scene, "look.ambient", filled.ambient) ||
        !tl_scene_check_color(scene, "look.ground", filled.ground) ||
        !tl_scene_check_color(scene, "look.fog_color", filled.fog_color) ||
        !tl_scene_check_range(scene, "look.fog_start", filled.fog_start, 0, TL_HUGE) ||
        !tl_scene_check_range(scene, "look.fog_end", filled.fog_end, 0, TL_HUGE) ||
        !tl_scene_check_range(scene, "look.lamps_per_node", filled.lamps_per_node, 0, TL_DRAW_LAMPS) ||
        !tl_scene_check_range(scene, "look.lamp_fade", (double)filled.lamp_fade, 0, TL_HUGE)) {
        return tl_scene_failure(scene);
    }
    if (filled.fog_end > 0 && filled.fog_end <= filled.fog_start) {
        return tl_scene_fail(scene, TL_ERROR_INVALID, "look.fog_end is %g; it must be beyond fog_start, %g",
                             filled.fog_end, filled.fog_start);
    }
    filled.ground = tl_color3_is_zero(filled.ground) ? filled.ambient : filled.ground;
    filled.lamps_per_node = filled.lamps_per_node ? filled.lamps_per_node : TL_DRAW_LAMPS;
    filled.lamp_fade = filled.lamp_fade ? filled.lamp_fade : TL_MILLISECONDS(250);
    scene->look = filled;
    return TL_OK;
}

tl_time tl_scene_limit_time(tl_time time)
{
    const tl_time limit = TL_SECONDS(70000) * 31557600;
    time = time < limit ? time : limit;
    return time > -limit ? time : -limit;
}

tl_time tl_scene_time(const tl_scene *scene)
{
    return scene ? scene->time : 0;
}

void tl_scene_set_time(tl_scene *scene, tl_time time)
{
    if (scene) {
        time = tl_scene_limit_time(time);
        scene->needs_posing |= time != scene->time;
        scene->time = time;
        scene->time_was_set = true;
    }
}

void *tl_scene_take_spare(tl_scene *scene, size_t size)
{
    return tl_scene_got(scene, tl_spares_take(&scene->account, &scene->spares, size));
}

void *tl_chore_begin(tl_scene *scene, tl_chore **list, uint32_t node, size_t size)
{
    tl_chore *chore = tl_scene_take_spare(scene, size);
    if (chore) {
        *chore = (tl_chore){*list, list, node};
        if (chore->next) {
            chore->next->from = &chore->next;
        }
        *list = chore;
    }
    return chore;
}

void tl_chore_end(tl_scene *scene, void *chore)
{
    const tl_chore *ended = chore;
    if (ended) {
        *ended->from = ended->next;
        if (ended->next) {
            ended->next->from = ended->from;
        }
        tl_spares_give(&scene->spares, chore);
    }
}
