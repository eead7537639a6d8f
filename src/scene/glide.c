// Gliding nodes from one place to another.
#include "scene/state.h"
#include "tallow/animation.h"

static void pose_glide(tl_scene *scene, const tl_glide *glide)
{
    const uint32_t number = glide->chore.node;
    tl_vec3 *position = &scene->nodes[number].local.position;
    tl_node_touch(scene, number);
    if (scene->time >= glide->end) {
        *position = glide->to;
        tl_glide_end(scene, number);
    } else if (scene->time <= glide->start) {
        *position = glide->from;
    } else {
        const double share = (double)(scene->time - glide->start) / (double)(glide->end - glide->start);
        *position =
            tl_vec3_add(glide->from, tl_vec3_scale(tl_vec3_sub(glide->to, glide->from), (float)share));
    }
}

void tl_glides_pose(tl_scene *scene)
{
    for (const tl_chore *chore = scene->glides, *next = NULL; chore; chore = next) {
        next = chore->next;
        pose_glide(scene, (const tl_glide *)chore);
    }
}

void tl_glide_end(tl_scene *scene, uint32_t number)
{
    tl_chore_end(scene, scene->extras[number].glide);
    scene->extras[number].glide = NULL;
    tl_node_flag(scene, number, TL_NODE_GLIDING, false);
}

tl_status tl_node_glide(tl_scene *scene, tl_node node, tl_vec3 from, tl_vec3 to, tl_time start, tl_time end)
{
    const uint32_t number = tl_node_need(scene, node, "node");
    if (!number || !tl_scene_check_finite(scene, "from", (float[]){from.x, from.y, from.z}, 3) ||
        !tl_scene_check_finite(scene, "to", (float[]){to.x, to.y, to.z}, 3)) {
        return tl_scene_failure(scene);
    }
    if (end < start) {
        return tl_scene_fail(scene, TL_ERROR_INVALID, "end is before start");
    }
    tl_glide **glide = &scene->extras[number].glide;
    *glide = *glide ? *glide : tl_chore_begin(scene, &scene->glides, number, sizeof **glide);
    if (!*glide) {
        return TL_ERROR_MEMORY;
    }
    **glide = (tl_glide){(*glide)->chore, from, to, tl_scene_limit_time(start), tl_scene_limit_time(end)};
    tl_node_flag(scene, number, TL_NODE_GLIDING, true);
    pose_glide(scene, *glide);
    return TL_OK;
}
