// A glTF file's animations, as clips.
#include "import/gltf/accessors.h"
#include "import/gltf/fields.h"
#include "import/text.h"

#define SECONDS_MAX 1e9F

// Its output is read for each channel, which says what the values are.
typedef struct sampler {
    const tl_item *output;
    tl_gltf_floats times;
    tl_interpolation interpolation;
} sampler;

static void check_times(tl_gltf_reader *g, const tl_item *input, tl_gltf_floats times)
{
    if (!times.count) {
        tl_gltf_fail(g, input, "it has no keys");
    }
    for (uint32_t i = 0; i < times.count && tl_gltf_ok(g); i++) {
        float time = times.numbers[i];
        if (time < -SECONDS_MAX || time > SECONDS_MAX) {
            tl_gltf_fail(g, input, "key %u is at %g s, and the limit is %g", (unsigned)i, time, SECONDS_MAX);
        } else if (i && time < times.numbers[i - 1]) {
            tl_gltf_fail(g, input, "key %u is at %g s, before key %u at %g s", (unsigned)i, time,
                         (unsigned)i - 1, times.numbers[i - 1]);
        }
    }
}

static void read_sampler(tl_gltf_reader *g, const tl_item *item, sampler *keys)
{
    static const char *const kinds[] = {
        [TL_KEYS_LINEAR] = "LINEAR", [TL_KEYS_STEP] = "STEP", [TL_KEYS_CUBIC] = "CUBICSPLINE", NULL};
    const tl_item *input = tl_gltf_need(g, item, "input");
    keys->output = tl_gltf_need(g, item, "output");
    tl_gltf_index(g, keys->output, &g->accessors);
    keys->interpolation = (tl_interpolation)tl_gltf_choice(g, tl_gltf_member(item, "interpolation"), kinds);
    keys->times = tl_gltf_read_floats(g, input, TL_GLTF_SCALAR);
    if (keys->times.numbers && tl_gltf_use(g, input, keys->times.count)) {
        check_times(g, input, keys->times);
    }
}

static void read_values(tl_gltf_reader *g, const sampler *keys, tl_track_desc *track)
{
    static const tl_gltf_type types[] = {
        [TL_TRACK_POSITION] = TL_GLTF_VEC3,
        [TL_TRACK_ROTATION] = TL_GLTF_VEC4,
        [TL_TRACK_SCALE] = TL_GLTF_VEC3,
        [TL_TRACK_MORPHS] = TL_GLTF_SCALAR,
    };
    tl_gltf_type type = types[track->property];
    tl_gltf_floats values = tl_gltf_read_floats(g, keys->output, type);
    unsigned long long wanted = keys->times.count;
    wanted *= keys->interpolation == TL_KEYS_CUBIC ? 3 : 1;
    wanted *= track->property == TL_TRACK_MORPHS ? track->morph_count : 1;
    if (values.count != wanted) {
        tl_gltf_fail(g, keys->output, "accessors[%.20s] has %u elements, but %u keys call for %llu",
                     keys->output->text, (unsigned)values.count, (unsigned)keys->times.count, wanted);
    }
    tl_gltf_use(g, keys->output, keys->times.count + wanted * (type - TL_GLTF_SCALAR + 1U));
    track->interpolation = keys->interpolation;
    track->key_count = keys->times.count;
    track->times = keys->times.numbers;
    track->values = values.numbers;
}

// False for a channel that moves nothing that a model has, such as one of an extension's.
static bool read_target(tl_gltf_reader *g, const tl_item *channel, tl_track_desc *track)
{
    static const char *const paths[] = {
        [TL_TRACK_POSITION] = "translation",
        [TL_TRACK_ROTATION] = "rotation",
        [TL_TRACK_SCALE] = "scale",
        [TL_TRACK_MORPHS] = "weights",
        NULL,
    };
    tl_gltf_need(g, channel, "target");
    const tl_item *target = tl_gltf_object(g, channel, "target");
    const char *path = tl_gltf_text(g, tl_gltf_need(g, target, "path"));
    uint32_t index = tl_gltf_index(g, tl_gltf_member(target, "node"), &g->nodes);
    if (!path || index == TL_GLTF_NONE) {
        return false;
    }
    int property = tl_text_choice(path, paths);
    const tl_node_desc *node = &g->model->nodes[index];
    uint32_t morphs = node->mesh.id ? g->model->meshes[node->mesh.id - 1].morph_count : 0;
    if (property < 0 || (property == TL_TRACK_MORPHS && !morphs)) {
        tl_gltf_warn(g, target, "nodes[%u] has no %.40s, so the channel is left out", (unsigned)index, path);
        return false;
    }
    *track = (tl_track_desc){
        .node = {TL_NTH(index)},
        .property = (tl_track_property)property,
        .morph_count = property == TL_TRACK_MORPHS ? morphs : 0,
    };
    return true;
}

static void read_clip(tl_gltf_reader *g, const tl_item *item, tl_clip_desc *clip)
{
    tl_gltf_list channels = tl_gltf_list_of(g, item, "channels");
    tl_gltf_list samplers = tl_gltf_list_of(g, item, "samplers");
    sampler *keys = TL_SCRATCH(g->load, sampler, samplers.count);
    tl_track_desc *tracks = TL_KEPT(g->load, tl_track_desc, channels.count);
    *clip = (tl_clip_desc){.name = tl_gltf_name(g, item), .tracks = tracks};
    for (uint32_t i = 0; i < samplers.count && tl_gltf_ok(g); i++) {
        read_sampler(g, samplers.items[i], &keys[i]);
    }
    for (uint32_t i = 0; i < channels.count && tl_gltf_ok(g); i++) {
        uint32_t index = tl_gltf_index(g, tl_gltf_need(g, channels.items[i], "sampler"), &samplers);
        if (index != TL_GLTF_NONE && read_target(g, channels.items[i], &tracks[clip->track_count])) {
            read_values(g, &keys[index], &tracks[clip->track_count++]);
        }
    }
}

void tl_gltf_read_clips(tl_gltf_reader *g)
{
    tl_gltf_list animations = tl_gltf_list_of(g, g->root, "animations");
    tl_clip_desc *clips = TL_KEPT(g->load, tl_clip_desc, animations.count);
    for (uint32_t i = 0; i < animations.count && tl_gltf_ok(g); i++) {
        read_clip(g, animations.items[i], &clips[i]);
    }
    g->model->clips = clips;
    g->model->clip_count = animations.count;
}
