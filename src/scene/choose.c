// Gives each node the lamps that matter most to it. A lamp that loses its place fades out, and only then does
// the winner fade in, so a node never has more than the limit and nothing jumps.
#include <string.h>

#include "scene/lamp.h"

// A lamp keeps its place until another beats it by this much, so that near ties do not flicker.
#define HOLDER_ADVANTAGE 1.1F

typedef struct memory {
    uint32_t node, build;
    uint32_t lamps[TL_DRAW_LAMPS]; ///< ids of nodes
    float shares[TL_DRAW_LAMPS];
    uint8_t count;
    bool crowded; ///< some lamp reached it and had no place
} memory;

typedef struct rating {
    float brightness, reach;
    float cone_cos, cone_sin;
    uint32_t mask;
} rating;

typedef struct contest {
    uint32_t entrants, winner_count;
    uint16_t winners[TL_DRAW_LAMPS]; ///< best first
    float scores[TL_DRAW_LAMPS];
    int32_t held[TL_DRAW_LAMPS]; ///< where the list has each remembered lamp; -1 if it no longer reaches
} contest;

static uint64_t *slab_bits(const tl_lamp_chooser *c, int axis, int ends, uint32_t slab)
{
    return (uint64_t *)c->slabs.data + ((size_t)(axis * 2 + ends) * TL_LAMP_SLABS + slab) * c->words;
}

static uint32_t slab_at(const tl_lamp_chooser *c, int axis, float place)
{
    return (uint32_t)tl_within((place - c->low[axis]) * c->slabs_per_unit[axis], 0, TL_LAMP_SLABS - 1);
}

static float along(tl_vec3 v, int axis)
{
    const float parts[] = {v.x, v.y, v.z};
    return parts[axis];
}

static void cut_axis(tl_lamp_chooser *c, int axis)
{
    const rating *ratings = c->ratings.data;
    float low = INFINITY, high = -INFINITY;
    for (uint32_t i = 0; i < c->lamp_count; i++) {
        low = tl_lesser(low, along(c->lamps[i].position, axis));
        high = tl_greater(high, along(c->lamps[i].position, axis));
    }
    c->low[axis] = low;
    c->slabs_per_unit[axis] = TL_LAMP_SLABS / tl_greater(high - low, 1e-6F);
    for (uint32_t i = 0; i < c->lamp_count; i++) {
        const float place = along(c->lamps[i].position, axis);
        slab_bits(c, axis, 0, slab_at(c, axis, place - ratings[i].reach))[i / 64] |= (uint64_t)1 << i % 64;
        slab_bits(c, axis, 1, slab_at(c, axis, place + ratings[i].reach))[i / 64] |= (uint64_t)1 << i % 64;
    }
    for (uint32_t slab = 1; slab < TL_LAMP_SLABS; slab++) {
        for (uint32_t w = 0; w < c->words; w++) {
            slab_bits(c, axis, 0, slab)[w] |= slab_bits(c, axis, 0, slab - 1)[w];
            slab_bits(c, axis, 1, TL_LAMP_SLABS - 1 - slab)[w] |=
                slab_bits(c, axis, 1, TL_LAMP_SLABS - slab)[w];
        }
    }
}

static bool all_suit_all(const tl_lamp_chooser *c, const tl_scene *scene)
{
    bool suit = c->lamp_count <= c->limit && (!c->fading || c->step >= 1);
    for (uint32_t i = 0; suit && i < c->lamp_count; i++) {
        const tl_lamp_desc *desc = scene->extras[c->lamps[i].node.id & scene->number_mask].lamp;
        suit = desc->kind == TL_LAMP_DIRECTIONAL && desc->mask == UINT32_MAX;
    }
    return suit;
}

bool tl_lamp_chooser_begin(tl_lamp_chooser *chooser, tl_account *account, const tl_scene *scene,
                           const tl_draw_lamp *lamps, uint32_t lamp_count, tl_lamp_set *common)
{
    const bool carries_on =
        chooser->scene_id == scene->id && scene->time_was_set && scene->time >= chooser->time;
    chooser->step = carries_on ? (float)(scene->time - chooser->time) / (float)scene->look.lamp_fade : 1;
    chooser->scene_id = scene->id;
    chooser->time = scene->time;
    chooser->builds++;
    chooser->lamps = lamps;
    chooser->lamp_count = lamp_count;
    chooser->limit = (uint32_t)scene->look.lamps_per_node;
    chooser->words = (lamp_count + 63) / 64;
    chooser->last_for_all = chooser->for_all;
    chooser->for_all.count = all_suit_all(chooser, scene) ? lamp_count : 0;
    chooser->fading = false;
    *common = (tl_lamp_set){.count = (uint8_t)chooser->for_all.count};
    for (uint16_t i = 0; i < common->count; i++) {
        chooser->for_all.ids[i] = lamps[i].node.id;
        common->lamps[i] = i;
        common->shares[i] = 1;
    }
    if (common->count == lamp_count) {
        return true;
    }
    const size_t words = (size_t)chooser->words * 6 * TL_LAMP_SLABS;
    if (!tl_room_reserve(account, &chooser->memories, scene->capacity + 1, sizeof(memory)) ||
        !tl_room_reserve(account, &chooser->ratings, lamp_count, sizeof(rating)) ||
        !tl_room_reserve(account, &chooser->slabs, words, sizeof(uint64_t))) {
        return false;
    }
    for (uint32_t i = 0; i < lamp_count; i++) {
        const tl_lamp_desc *desc = scene->extras[lamps[i].node.id & scene->number_mask].lamp;
        const tl_color3 c = lamps[i].color;
        const float cone = desc->outer_cone * TL_RADIANS_PER_DEGREE;
        // The weights are those of Rec. 709's luminance.
        ((rating *)chooser->ratings.data)[i] =
            (rating){0.2126F * c.r + 0.7152F * c.g + 0.0722F * c.b, tl_lamp_reach(desc), cosf(cone),
                     sinf(cone), desc->mask};
    }
    memset(chooser->slabs.data, 0, words * sizeof(uint64_t));
    for (int axis = 0; axis < 3; axis++) {
        cut_axis(chooser, axis);
    }
    return true;
}

// About how much light the sphere gets. It is negative only if none of the sphere gets any.
static float score(const tl_draw_lamp *lamp, const rating *r, tl_sphere sphere)
{
    if (lamp->kind == TL_LAMP_DIRECTIONAL) {
        return r->brightness;
    }
    const tl_vec3 way = tl_vec3_sub(sphere.center, lamp->position);
    const float distance = tl_vec3_length(way),
                gap = tl_greater(distance - sphere.radius, 0) * lamp->inverse_range;
    float share = 1 - gap * gap * gap * gap;
    if (share <= 0) {
        return -1;
    }
    if (lamp->kind == TL_LAMP_SPOT && distance > sphere.radius) {
        const float ahead = tl_vec3_dot(way, lamp->direction);
        const float aside = sqrtf(tl_greater(distance * distance - ahead * ahead, 0));
        const float outside = aside * r->cone_cos - ahead * r->cone_sin;
        if (outside > sphere.radius) {
            return -1;
        }
        share *= outside > 0 ? 1 - outside / sphere.radius : 1;
    }
    const float d = tl_greater(distance, sphere.radius / 4);
    return r->brightness * share / (lamp->constant + (lamp->linear + lamp->quadratic * d) * d + TL_TINY);
}

static void enter(const tl_lamp_chooser *c, contest *t, const memory *m, uint32_t lamp, float points)
{
    t->entrants++;
    for (uint32_t i = 0; i < m->count; i++) {
        if (m->lamps[i] == c->lamps[lamp].node.id) {
            t->held[i] = (int32_t)lamp;
            points *= HOLDER_ADVANTAGE;
        }
    }
    uint32_t at = t->winner_count;
    t->winner_count += at < c->limit;
    for (; at && points > t->scores[at - 1]; at--) {
        if (at < c->limit) {
            t->winners[at] = t->winners[at - 1];
            t->scores[at] = t->scores[at - 1];
        }
    }
    if (at < c->limit) {
        t->winners[at] = (uint16_t)lamp;
        t->scores[at] = points;
    }
}

// By a de Bruijn sequence.
static uint32_t lowest_bit(uint64_t bits)
{
    static const uint8_t places[64] = {0,  1,  48, 2,  57, 49, 28, 3,  61, 58, 50, 42, 38, 29, 17, 4,
                                       62, 55, 59, 36, 53, 51, 43, 22, 45, 39, 33, 30, 24, 18, 12, 5,
                                       63, 47, 56, 27, 60, 41, 37, 16, 54, 35, 52, 21, 44, 32, 23, 11,
                                       46, 26, 40, 15, 34, 20, 31, 10, 25, 14, 19, 9,  13, 8,  7,  6};
    return places[(bits & (~bits + 1)) * 0x03F79D71B4CB0A89U >> 58];
}

static void hold_contest(const tl_lamp_chooser *c, contest *t, const memory *m, tl_sphere sphere,
                         uint32_t mask)
{
    const rating *ratings = c->ratings.data;
    const uint64_t *rows[6];
    for (int axis = 0; axis < 3; axis++) {
        rows[axis] = slab_bits(c, axis, 0, slab_at(c, axis, along(sphere.center, axis) + sphere.radius));
        rows[axis + 3] = slab_bits(c, axis, 1, slab_at(c, axis, along(sphere.center, axis) - sphere.radius));
    }
    for (uint32_t w = 0; w < c->words; w++) {
        uint64_t near = rows[0][w] & rows[1][w] & rows[2][w] & rows[3][w] & rows[4][w] & rows[5][w];
        for (; near; near &= near - 1) {
            const uint32_t lamp = w * 64 + lowest_bit(near);
            const float points =
                ratings[lamp].mask & mask ? score(&c->lamps[lamp], &ratings[lamp], sphere) : -1;
            if (points >= 0) {
                enter(c, t, m, lamp, points);
            }
        }
    }
}

static bool has(const uint16_t *lamps, uint32_t count, uint16_t lamp)
{
    bool found = false;
    for (uint32_t i = 0; i < count; i++) {
        found |= lamps[i] == lamp;
    }
    return found;
}

void tl_lamp_choose(tl_lamp_chooser *chooser, const tl_scene *scene, uint32_t number, tl_sphere sphere,
                    tl_lamp_set *set)
{
    memory *m = (memory *)chooser->memories.data + number;
    const uint32_t id = scene->nodes[number].id;
    if (m->node != id || m->build != chooser->builds - 1 || chooser->step >= 1) {
        *m = (memory){id, .shares = {1, 1, 1, 1},
                      .count = chooser->step < 1 ? (uint8_t)chooser->last_for_all.count : 0};
        memcpy(m->lamps, chooser->last_for_all.ids, sizeof m->lamps);
    }
    contest t = {.held = {-1, -1, -1, -1}};
    hold_contest(chooser, &t, m, sphere, scene->bodies[number].mask);

    *set = (tl_lamp_set){0};
    for (uint32_t i = 0; i < m->count && set->count < chooser->limit; i++) {
        const bool wins = has(t.winners, t.winner_count, (uint16_t)t.held[i]);
        const float share = m->shares[i] + (wins ? chooser->step : -chooser->step);
        if (t.held[i] >= 0 && (wins || share > 0)) {
            set->lamps[set->count] = (uint16_t)t.held[i];
            set->shares[set->count++] = tl_lesser(share, 1);
        }
    }
    // A lamp that has not been kept waiting has just come into reach or been switched on, and needs no fade.
    for (uint32_t i = 0; i < t.winner_count && set->count < chooser->limit; i++) {
        if (!has(set->lamps, set->count, t.winners[i])) {
            set->lamps[set->count] = t.winners[i];
            set->shares[set->count++] = m->crowded ? 0 : 1;
        }
    }
    m->build = chooser->builds;
    m->count = set->count;
    m->crowded = t.entrants > set->count;
    for (uint32_t i = 0; i < set->count; i++) {
        m->lamps[i] = chooser->lamps[set->lamps[i]].node.id;
        m->shares[i] = set->shares[i];
        chooser->fading |= set->shares[i] < 1;
    }
    chooser->fading |= m->crowded;
}

void tl_lamp_chooser_free(tl_lamp_chooser *chooser, tl_account *account)
{
    tl_blocks_free(account, &chooser->memories.blocks);
    tl_blocks_free(account, &chooser->ratings.blocks);
    tl_blocks_free(account, &chooser->slabs.blocks);
}
