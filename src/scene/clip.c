// Clips: their tracks, and a track's value between keys.
#include "scene/state.h"
#include "tallow/animation.h"

static uint32_t width_of(const tl_track_desc *track)
{
    if (track->property == TL_TRACK_MORPHS) {
        return track->morph_count;
    }
    return track->property == TL_TRACK_ROTATION ? 4 : 3;
}

static size_t floats_in_key(const tl_track_desc *track)
{
    return (size_t)width_of(track) * (track->interpolation == TL_KEYS_CUBIC ? 3 : 1);
}

static bool check_track(tl_scene *scene, const tl_track_desc *t, const tl_model_record *model)
{
    if (!tl_scene_check_range(scene, "property", t->property, 0, TL_TRACK_MORPHS) ||
        !tl_scene_check_range(scene, "interpolation", t->interpolation, 0, TL_KEYS_CUBIC) ||
        !tl_scene_check_range(scene, "morph_count", t->morph_count, t->property == TL_TRACK_MORPHS,
                              TL_MORPHS_MAX) ||
        !tl_scene_check_range(scene, "key_count", t->key_count, 1, (double)(INT32_MAX / floats_in_key(t))) ||
        !tl_scene_check_given(scene, "times", t->times) ||
        !tl_scene_check_given(scene, "values", t->values) ||
        !tl_scene_check_finite(scene, "times", t->times, t->key_count) ||
        !tl_scene_check_finite(scene, "values", t->values, t->key_count * floats_in_key(t))) {
        return false;
    }
    for (uint32_t i = 1; i < t->key_count; i++) {
        if (t->times[i] < t->times[i - 1]) {
            return tl_scene_refuse(scene, "times[%u] is %g, which is before the key before it", i,
                                   t->times[i]);
        }
    }
    const uint32_t nodes = model ? model->node_count : 0;
    if (t->node.id > nodes) {
        return tl_scene_refuse(scene, "node has index %u, but the clip's model has %u", t->node.id - 1,
                               nodes);
    }
    return t->node.id || tl_scene_check_given(scene, "node_name", t->node_name);
}

static bool keep_track(tl_scene *scene, tl_clip_record *clip, tl_track_desc *track,
                       const tl_model_record *model)
{
    if (!check_track(scene, track, model)) {
        return false;
    }
    tl_resource *owner = &clip->resource;
    const char *name = track->node_name || !model ? track->node_name : model->nodes[track->node.id - 1].name;
    clip->seconds = tl_greater(clip->seconds, track->times[track->key_count - 1]);
    track->node_name = tl_resource_copy_text(scene, owner, name);
    track->times = tl_resource_copy(scene, owner, track->times, track->key_count, sizeof(float));
    track->values =
        tl_resource_copy(scene, owner, track->values, track->key_count, floats_in_key(track) * sizeof(float));
    return track->node_name && track->times && track->values;
}

static bool fill(tl_scene *scene, tl_clip_record *clip, const tl_clip_desc *desc,
                 const tl_model_record *model)
{
    if ((desc->track_count && !tl_scene_check_given(scene, "tracks", desc->tracks)) ||
        !tl_scene_check_range(scene, "seconds", desc->seconds, 0, TL_HUGE)) {
        return false;
    }
    clip->origin = model ? model->origin : 0;
    clip->track_count = desc->track_count;
    clip->tracks =
        tl_resource_copy(scene, &clip->resource, desc->tracks, desc->track_count, sizeof *clip->tracks);
    for (uint32_t i = 0; clip->tracks && i < clip->track_count; i++) {
        if (!keep_track(scene, clip, &clip->tracks[i], model)) {
            tl_scene_blame(scene, "tracks[%u]", i);
            return false;
        }
    }
    clip->seconds = desc->seconds > 0 ? desc->seconds : clip->seconds;
    return clip->tracks;
}

tl_clip_record *tl_clip_make(tl_scene *scene, const tl_clip_desc *desc, const char *key,
                             const tl_model_record *model)
{
    tl_clip_record *clip = tl_resource_make(scene, TL_RESOURCE_CLIP, sizeof *clip, key, desc->name);
    if (clip && !fill(scene, clip, desc, model)) {
        tl_resource_drop(scene, clip);
        return NULL;
    }
    return clip;
}

tl_clip tl_clip_add(tl_scene *scene, const tl_clip_desc *desc)
{
    if (!scene || !tl_scene_check_given(scene, "desc", desc)) {
        return (tl_clip){0};
    }
    void *shared = tl_resource_share(scene, TL_RESOURCE_CLIP, desc->key);
    return (tl_clip){tl_resource_hand_over(shared ? shared : tl_clip_make(scene, desc, desc->key, NULL))};
}

tl_status tl_clip_release(tl_scene *scene, tl_clip clip)
{
    return tl_resource_release(scene, TL_RESOURCE_CLIP, clip.id);
}

tl_time tl_clip_length(const tl_scene *scene, tl_clip clip)
{
    const tl_clip_record *record = tl_resource_find(scene, TL_RESOURCE_CLIP, clip.id);
    return record ? llround(fmin(record->seconds * 1e6, TL_HUGE)) : 0;
}

const char *tl_clip_name(const tl_scene *scene, tl_clip clip)
{
    const tl_clip_record *record = tl_resource_find(scene, TL_RESOURCE_CLIP, clip.id);
    return record ? record->resource.name : NULL;
}

// The last key that is not after `seconds`, or else the first.
static uint32_t find_key(const tl_track_desc *track, float seconds)
{
    uint32_t key = 0;
    for (uint32_t span = track->key_count; span > 1; span -= span / 2) {
        key += track->times[key + span / 2] <= seconds ? span / 2 : 0;
    }
    return key;
}

static tl_quat rotation_at(const float *v)
{
    return tl_quat_unit((tl_quat){v[0], v[1], v[2], v[3]});
}

void tl_track_sample(const tl_track_desc *track, float seconds, uint32_t element, float value[4])
{
    const uint32_t key = find_key(track, seconds), width = width_of(track);
    const uint32_t count = track->property == TL_TRACK_MORPHS ? 1 : width;
    const bool cubic = track->interpolation == TL_KEYS_CUBIC;
    const float *from = track->values + key * floats_in_key(track) + (cubic ? width : 0) + element;
    if (track->interpolation == TL_KEYS_STEP || key + 1 == track->key_count || seconds <= track->times[key]) {
        for (uint32_t i = 0; i < count; i++) {
            value[i] = from[i];
        }
        return;
    }
    const float *to = from + floats_in_key(track);
    const float span = track->times[key + 1] - track->times[key];
    const float t = (seconds - track->times[key]) / span, rest = 1 - t;
    if (cubic) {
        // Hermite's spline, as in appendix C of the glTF specification.
        const float *slope_out = from + width, *slope_in = to - width;
        for (uint32_t i = 0; i < count; i++) {
            value[i] = from[i] + (to[i] - from[i]) * t * t * (3 - 2 * t) +
                       span * t * rest * (rest * slope_out[i] - t * slope_in[i]);
        }
    } else if (track->property == TL_TRACK_ROTATION) {
        const tl_quat q = tl_quat_between(rotation_at(from), rotation_at(to), t);
        value[0] = q.x;
        value[1] = q.y;
        value[2] = q.z;
        value[3] = q.w;
    } else {
        for (uint32_t i = 0; i < count; i++) {
            value[i] = from[i] + (to[i] - from[i]) * t;
        }
    }
}
