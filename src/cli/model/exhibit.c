// Loads one model into a scene of its own, and plays its clips.
#include "cli/model/exhibit.h"

#include <stdlib.h>
#include <string.h>

#include "app/failure.h"
#include "cli/command.h"
#include "tallow/gltf.h"

// For the model's root, the camera and the lights.
#define SPARE_NODES 16

bool tl_exhibit_fail(tl_exhibit *self)
{
    const tl_error *cause = tl_scene_error(self->scene);
    tl_app_fail(&self->error, cause->status, "%.400s: %.600s", self->path, cause->message);
    return false;
}

// The file is read first, since it decides how many nodes the scene must hold.
static bool place(tl_exhibit *self, const tl_model_desc *content)
{
    self->node_count = content->node_count;
    self->material_count = content->material_count;
    self->clip_count = self->clip = content->clip_count;
    for (uint32_t i = 0; i < content->skeleton_count; i++) {
        uint32_t joints = content->skeletons[i].joint_count;
        self->joint_count = joints > self->joint_count ? joints : self->joint_count;
    }
    self->scene =
        tl_scene_create(&(tl_scene_desc){.nodes = (int32_t)content->node_count + SPARE_NODES}, &self->error);
    if (!self->scene) {
        return false;
    }
    self->model = tl_model_add(self->scene, content);
    if (!self->model.id) {
        self->error = *tl_scene_error(self->scene);
        return false;
    }
    self->root = tl_model_place(self->scene, self->model, NULL);
    return self->root.id || tl_exhibit_fail(self);
}

tl_clip tl_exhibit_clip(const tl_exhibit *self, uint32_t index)
{
    return tl_model_clip(self->scene, self->model, index);
}

static bool find_clip(tl_exhibit *self, const char *wanted)
{
    bool numbered = !wanted[strspn(wanted, "0123456789")];
    unsigned long long number = strtoull(wanted, NULL, 10);
    for (self->clip = 0; self->clip < self->clip_count; self->clip++) {
        const char *name = tl_clip_name(self->scene, tl_exhibit_clip(self, self->clip));
        if (numbered ? number == self->clip : strcmp(name, wanted) == 0) {
            return true;
        }
    }
    tl_app_fail(&self->error, TL_ERROR_INVALID, "%.400s: there is no clip \"%.200s\": it has %u%s",
                self->path, wanted, self->clip_count,
                self->clip_count ? "; \"tallow info\" lists their numbers and names" : "");
    return false;
}

bool tl_exhibit_open(tl_exhibit *self, const char *path, const tl_model_options *options)
{
    *self = (tl_exhibit){.path = path};
    tl_gltf_desc desc = {.path = path,
                         .scene = options->scene,
                         .exposure = options->exposure,
                         .warn = tl_command_hear_warning};
    tl_model_desc *content = tl_gltf_read(&desc, &self->error);
    bool placed = content && place(self, content);
    tl_gltf_free(content);
    return placed && (!options->clip || find_clip(self, options->clip));
}

tl_exit tl_exhibit_close(tl_exhibit *self)
{
    tl_scene_destroy(self->scene);
    return self->error.status == TL_OK ? TL_EXIT_OK : tl_command_fail(&self->error);
}

void tl_exhibit_play(tl_exhibit *self, tl_time fade, bool loop)
{
    tl_play_desc desc = {.clip = tl_exhibit_clip(self, self->clip), .fade = fade, .loop = loop};
    tl_status status = tl_node_play(self->scene, self->root, &desc);
    // A clip may have nothing but channels that were left out.
    if (status == TL_ERROR_INVALID) {
        status = tl_node_play(self->scene, self->root, &(tl_play_desc){.fade = fade});
    }
    if (status != TL_OK) {
        tl_exhibit_fail(self);
    }
}

void tl_exhibit_pose(tl_exhibit *self, tl_time last)
{
    tl_exhibit_play(self, 0, last > tl_clip_length(self->scene, tl_exhibit_clip(self, self->clip)));
}
