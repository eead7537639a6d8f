// Binds clips to nodes, and poses those by the time. Each clip is a layer over the ones before it.
#include <string.h>

#include "scene/state.h"
#include "tallow/animation.h"

typedef struct layer {
    tl_clip_record *clip; ///< NULL is the rest pose
    tl_time start, fade;
    float speed;
    bool loop, over;
} layer;

/// One property of one node, or one of its morph weights.
typedef struct channel {
    uint32_t node; ///< an id
    uint16_t property, element;
    float rest[4];
    uint32_t tracks[TL_PLAYING_MAX]; ///< in each layer's clip, from 1
} channel;

struct tl_player {
    tl_chore chore;
    layer layers[TL_PLAYING_MAX]; ///< oldest first
    uint32_t layer_count, channel_count;
    channel channels[];
};

// Where a channel's value is kept, and how many bytes it has: none if its node or its morph has gone.
static size_t find_value(tl_scene *scene, const channel *c, void **value)
{
    const uint32_t number = tl_node_number(scene, c->node);
    tl_transform *local = &scene->nodes[number].local;
    if (c->property == TL_TRACK_MORPHS) {
        const tl_mesh_record *mesh = scene->bodies[number].mesh;
        *value =
            mesh && c->element < mesh->morph_count ? &scene->extras[number].morph_weights[c->element] : NULL;
        return *value ? sizeof(float) : 0;
    }
    void *const places[] = {&local->position, &local->rotation, &local->scale};
    *value = places[c->property];
    return number ? sizeof(float) * (c->property == TL_TRACK_ROTATION ? 4 : 3) : 0;
}

static tl_quat rotation_at(const float *v)
{
    return tl_quat_unit((tl_quat){v[0], v[1], v[2], v[3]});
}

static void write_channel(tl_scene *scene, const channel *c, const float *value)
{
    void *kept = NULL;
    const size_t size = find_value(scene, c, &kept);
    const tl_quat rotation = c->property == TL_TRACK_ROTATION ? rotation_at(value) : (tl_quat){0};
    const void *from = c->property == TL_TRACK_ROTATION ? (const void *)&rotation : value;
    if (size && memcmp(kept, from, size) != 0) {
        memcpy(kept, from, size);
        tl_node_touch(scene, c->node & scene->number_mask);
    }
}

static float share_at(const layer *l, tl_time time)
{
    if (time < l->start) {
        return 0;
    }
    return time - l->start >= l->fade ? 1 : (float)((double)(time - l->start) / (double)l->fade);
}

// In doubles until it is within the clip, so that a loop is as smooth after weeks as at first.
static float seconds_at(const layer *l, tl_time time)
{
    const double length = l->clip ? l->clip->seconds : 0;
    double seconds = (double)(time - l->start) / 1e6 * fabsf(l->speed);
    seconds = l->loop && length > 0 ? fmod(seconds, length) : fmin(seconds, length);
    return (float)(l->speed < 0 ? length - seconds : seconds);
}

static void blend(const channel *c, float *value, const float *toward, float share)
{
    if (share >= 1) {
        memcpy(value, toward, sizeof c->rest);
    } else if (c->property == TL_TRACK_ROTATION) {
        const tl_quat between = tl_quat_between(rotation_at(value), rotation_at(toward), share);
        memcpy(value, &between, sizeof between);
    } else {
        for (int i = 0; i < 3; i++) {
            value[i] += (toward[i] - value[i]) * share;
        }
    }
}

// The newest layer that hides all before it, or else the oldest.
static uint32_t first_showing(const layer *layers, uint32_t count, tl_time time)
{
    uint32_t first = count - 1;
    while (first && (layers[first].over || share_at(&layers[first], time) < 1)) {
        first--;
    }
    return first;
}

static void pose_player(tl_scene *scene, const tl_player *player)
{
    float shares[TL_PLAYING_MAX], seconds[TL_PLAYING_MAX];
    const uint32_t first = first_showing(player->layers, player->layer_count, scene->time);
    for (uint32_t i = first; i < player->layer_count; i++) {
        shares[i] = share_at(&player->layers[i], scene->time);
        seconds[i] = seconds_at(&player->layers[i], scene->time);
    }
    for (const channel *c = player->channels; c < player->channels + player->channel_count; c++) {
        float value[4];
        memcpy(value, c->rest, sizeof value);
        for (uint32_t i = first; i < player->layer_count; i++) {
            const layer *l = &player->layers[i];
            if (shares[i] > 0 && c->tracks[i]) {
                float sample[4] = {0};
                tl_track_sample(&l->clip->tracks[c->tracks[i] - 1], seconds[i], c->element, sample);
                blend(c, value, sample, shares[i]);
            } else if (shares[i] > 0 && !l->over) {
                blend(c, value, c->rest, shares[i]);
            }
        }
        write_channel(scene, c, value);
    }
}

void tl_scene_pose(tl_scene *scene)
{
    if (!scene->needs_posing) {
        return;
    }
    scene->needs_posing = false;
    for (const tl_chore *chore = scene->players; chore; chore = chore->next) {
        pose_player(scene, (const tl_player *)chore);
    }
    tl_glides_pose(scene);
}

// With no name to go by, a track fits the nameless node in its place in any model.
static uint32_t find_node(const tl_scene *scene, uint32_t root, const tl_clip_record *clip,
                          const tl_track_desc *track)
{
    const tl_model_record *model = scene->extras[root].model;
    if (model && track->node.id && track->node.id <= model->node_count) {
        const uint32_t number = tl_node_number(scene, scene->extras[root].placed[track->node.id - 1]);
        if (model->origin == clip->origin || (!*track->node_name && !scene->extras[number].name)) {
            return number;
        }
    }
    // A model's root is named for its file, which one of its own nodes may be too.
    for (uint32_t at = tl_node_after(scene, root, root);; at = tl_node_after(scene, root, at)) {
        const char *name = scene->extras[at ? at : root].name;
        if (name && strcmp(name, track->node_name) == 0) {
            return at ? at : root;
        }
        if (!at) {
            return 0;
        }
    }
}

static uint32_t count_channels(const tl_scene *scene, uint32_t number, const tl_track_desc *track)
{
    const tl_mesh_record *mesh = scene->bodies[number].mesh;
    if (track->property == TL_TRACK_MORPHS) {
        return mesh ? mesh->morph_count : 0;
    }
    return number != 0;
}

static uint32_t *mark_of(tl_scene *scene, const channel *c)
{
    return &scene->extras[tl_node_number(scene, c->node)].channels[c->property];
}

// Keeps the channels that the layers from `first` on still move, and puts the others back to rest.
static void inherit(tl_scene *scene, tl_player *player, const tl_player *old, uint32_t first)
{
    player->layer_count = old->layer_count - first;
    for (uint32_t i = 0; i < player->layer_count; i++) {
        player->layers[i] = old->layers[first + i];
        tl_resource_hold(player->layers[i].clip);
    }
    for (const channel *c = old->channels; c < old->channels + old->channel_count; c++) {
        channel kept = {
            c->node, c->property, c->element, {c->rest[0], c->rest[1], c->rest[2], c->rest[3]}, {0}};
        uint32_t used = 0;
        for (uint32_t i = 0; i < player->layer_count; i++) {
            used |= kept.tracks[i] = c->tracks[first + i];
        }
        if (used && tl_node_number(scene, c->node)) {
            player->channels[player->channel_count++] = kept;
            *mark_of(scene, c) = c->element ? *mark_of(scene, c) : player->channel_count;
        } else {
            write_channel(scene, c, c->rest);
        }
    }
}

// A node's mark is where its first channel for a property is; any others are after that.
static channel *find_channel(tl_scene *scene, tl_player *player, channel wanted)
{
    uint32_t *mark = mark_of(scene, &wanted);
    for (uint32_t i = *mark + wanted.element; *mark && i <= player->channel_count; i++) {
        channel *c = &player->channels[i - 1];
        if (c->node == wanted.node && c->property == wanted.property && c->element == wanted.element) {
            return c;
        }
    }
    void *value = NULL;
    const size_t size = find_value(scene, &wanted, &value);
    if (size) {
        memcpy(wanted.rest, value, size);
    }
    player->channels[player->channel_count++] = wanted;
    *mark = *mark ? *mark : player->channel_count;
    return &player->channels[player->channel_count - 1];
}

static void add_layer(tl_scene *scene, tl_player *player, const layer *added, const uint32_t *numbers)
{
    const uint32_t at = player->layer_count++;
    player->layers[at] = *added;
    const tl_clip_record *clip = tl_resource_hold(added->clip);
    for (uint32_t i = 0; clip && i < clip->track_count; i++) {
        const tl_track_desc *track = &clip->tracks[i];
        const uint32_t count = count_channels(scene, numbers[i], track);
        for (uint32_t k = 0; k < count && (!k || k < track->morph_count); k++) {
            const channel wanted = {
                scene->nodes[numbers[i]].id, (uint16_t)track->property, (uint16_t)k, {0}, {0}};
            find_channel(scene, player, wanted)->tracks[at] = i + 1;
        }
    }
    for (uint32_t i = 0; i < player->channel_count; i++) {
        *mark_of(scene, &player->channels[i]) = 0;
    }
}

static tl_status bind(tl_scene *scene, uint32_t root, const layer *added, uint32_t *numbers)
{
    const tl_clip_record *clip = added->clip;
    size_t channels = 0;
    for (uint32_t i = 0; clip && i < clip->track_count; i++) {
        numbers[i] = find_node(scene, root, clip, &clip->tracks[i]);
        channels += count_channels(scene, numbers[i], &clip->tracks[i]);
    }
    if (clip && clip->track_count && !channels) {
        return tl_scene_fail(scene, TL_ERROR_INVALID,
                             "clip \"%.80s\" moves no node here; its first track is for \"%.80s\"",
                             clip->resource.name, clip->tracks[0].node_name);
    }
    const tl_player *old = scene->extras[root].player;
    channels += old ? old->channel_count : 0;
    tl_player *player =
        tl_chore_begin(scene, &scene->players, root, sizeof *player + channels * sizeof(channel));
    if (!player) {
        return TL_ERROR_MEMORY;
    }
    if (old) {
        const bool hides_all = !added->over && share_at(added, scene->time) >= 1;
        const uint32_t first =
            hides_all ? old->layer_count : first_showing(old->layers, old->layer_count, scene->time);
        inherit(scene, player, old, first + (old->layer_count - first == TL_PLAYING_MAX));
    }
    add_layer(scene, player, added, numbers);
    tl_player_end(scene, root);
    scene->extras[root].player = player;
    pose_player(scene, player);
    return TL_OK;
}

tl_status tl_node_play(tl_scene *scene, tl_node root, const tl_play_desc *desc)
{
    static const tl_play_desc defaults = {0};
    desc = desc ? desc : &defaults;
    const uint32_t number = tl_node_need(scene, root, "root");
    tl_resource *clip = NULL;
    if (!number || !tl_resource_resolve(scene, NULL, TL_RESOURCE_CLIP, desc->clip.id, "clip", &clip) ||
        !tl_scene_check_range(scene, "fade", (double)desc->fade, 0, TL_HUGE) ||
        !tl_scene_check_range(scene, "speed", desc->speed, -TL_HUGE, TL_HUGE)) {
        return tl_scene_failure(scene);
    }
    const layer added = {(tl_clip_record *)clip,
                         scene->time + tl_scene_limit_time(desc->delay),
                         desc->fade,
                         desc->speed != 0 ? desc->speed : 1,
                         desc->loop,
                         desc->over};
    uint32_t *numbers = tl_scene_take_spare(scene, (clip ? added.clip->track_count : 0) * sizeof *numbers);
    const tl_status status = numbers ? bind(scene, number, &added, numbers) : TL_ERROR_MEMORY;
    tl_spares_give(&scene->spares, numbers);
    return status;
}

void tl_player_end(tl_scene *scene, uint32_t number)
{
    tl_player *player = scene->extras[number].player;
    for (uint32_t i = 0; player && i < player->layer_count; i++) {
        tl_resource_drop(scene, player->layers[i].clip);
    }
    tl_chore_end(scene, player);
    scene->extras[number].player = NULL;
}

tl_status tl_node_stop(tl_scene *scene, tl_node root)
{
    const uint32_t number = tl_node_need(scene, root, "root");
    if (!number) {
        return tl_scene_failure(scene);
    }
    tl_scene_pose(scene);
    tl_player_end(scene, number);
    return TL_OK;
}

bool tl_node_is_playing(const tl_scene *scene, tl_node root)
{
    const tl_player *player = scene ? scene->extras[tl_node_number(scene, root.id)].player : NULL;
    const layer *l = player ? &player->layers[player->layer_count - 1] : NULL;
    return l && l->clip &&
           (l->loop || (double)(scene->time - l->start) / 1e6 * fabsf(l->speed) < l->clip->seconds);
}
