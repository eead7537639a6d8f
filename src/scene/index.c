// The tree of boxes and the list of moving spheres.
#include "scene/index.h"

#include <cglm/cglm.h>

enum {
    RESTING_TICKS = 32,
    TICKS_BETWEEN_SWEEPS = 16,
    // Sibling heights differ by at most 2, so four million leaves make fewer levels than this.
    DEEPEST = 96,
};

typedef struct tl_branch {
    tl_bounds box;
    uint32_t parent;      ///< or the next free branch
    uint32_t children[2]; ///< a leaf has its item in the first
    int32_t height;       ///< 0 for a leaf
} branch;

bool tl_index_init(tl_index *index, tl_account *account, tl_blocks *blocks, uint32_t capacity)
{
    *index = (tl_index){.entries = tl_blocks_take(account, blocks, capacity, sizeof *index->entries)};
    index->listed = tl_blocks_take(account, blocks, capacity, sizeof *index->listed);
    index->branches = tl_blocks_take(account, blocks, (size_t)capacity * 2, sizeof *index->branches);
    return index->entries && index->listed && index->branches;
}

static uint32_t take_branch(tl_index *index)
{
    const uint32_t taken = index->free_branch;
    if (!taken) {
        return ++index->used_branches;
    }
    index->free_branch = index->branches[taken].parent;
    return taken;
}

static void give_branch(tl_index *index, uint32_t at)
{
    index->branches[at].parent = index->free_branch;
    index->free_branch = at;
}

static float girth(tl_bounds box)
{
    return (box.max.x - box.min.x) + (box.max.y - box.min.y) + (box.max.z - box.min.z);
}

static void refit(branch *all, uint32_t at)
{
    const branch *a = &all[all[at].children[0]], *b = &all[all[at].children[1]];
    all[at].box = tl_bounds_union(a->box, b->box);
    all[at].height = 1 + (a->height > b->height ? a->height : b->height);
}

static void replace_child(tl_index *index, uint32_t parent, uint32_t old_child, uint32_t child)
{
    uint32_t *children = index->branches[parent].children;
    *(parent ? &children[children[1] == old_child] : &index->root) = child;
    index->branches[child].parent = parent;
}

// Exchanges a child with one of its sibling's children, if that evens the heights or shrinks the sibling.
static void rotate(branch *all, uint32_t at)
{
    const uint32_t *children = all[at].children;
    const int32_t lean = all[children[0]].height - all[children[1]].height;
    float best_gain = lean > 2 || lean < -2 ? -INFINITY : 0;
    int best = -1;
    for (int choice = 0; choice < 4; choice++) {
        const branch *sinks = &all[children[choice / 2]], *sibling = &all[children[1 - choice / 2]];
        if (!sibling->height) {
            continue;
        }
        const branch *rises = &all[sibling->children[choice % 2]];
        const branch *stays = &all[sibling->children[1 - choice % 2]];
        const int32_t lower = sinks->height - stays->height;
        const int32_t upper = 1 + (lower > 0 ? sinks->height : stays->height) - rises->height;
        const float gain = girth(sibling->box) - girth(tl_bounds_union(sinks->box, stays->box));
        if (lower >= -2 && lower <= 2 && upper >= -2 && upper <= 2 && gain > best_gain) {
            best_gain = gain;
            best = choice;
        }
    }
    if (best >= 0) {
        const uint32_t sinks = children[best / 2], sibling = children[1 - best / 2];
        const uint32_t rises = all[sibling].children[best % 2];
        all[at].children[best / 2] = rises;
        all[rises].parent = at;
        all[sibling].children[best % 2] = sinks;
        all[sinks].parent = sibling;
        refit(all, sibling);
    }
}

static void mend_upward(branch *all, uint32_t at)
{
    for (; at; at = all[at].parent) {
        rotate(all, at);
        refit(all, at);
    }
}

// Goes down by the child that would grow least. The new leaf pairs with a leaf, which keeps the heights in
// hand.
static uint32_t find_sibling(const tl_index *index, tl_bounds box)
{
    const branch *all = index->branches;
    uint32_t at = index->root;
    while (all[at].height) {
        float costs[2];
        for (int i = 0; i < 2; i++) {
            const tl_bounds child = all[all[at].children[i]].box;
            costs[i] = girth(tl_bounds_union(child, box)) - 0.99F * girth(child);
        }
        at = all[at].children[costs[1] < costs[0]];
    }
    return at;
}

static void plant(tl_index *index, uint32_t item)
{
    branch *all = index->branches;
    const uint32_t leaf = take_branch(index);
    all[leaf] = (branch){tl_bounds_of_sphere(index->entries[item].sphere), .children = {item}};
    index->entries[item].place = leaf;
    if (!index->root) {
        index->root = leaf;
        return;
    }
    const uint32_t sibling = find_sibling(index, all[leaf].box), fork = take_branch(index);
    all[fork] = (branch){.children = {sibling, leaf}};
    replace_child(index, all[sibling].parent, sibling, fork);
    all[sibling].parent = all[leaf].parent = fork;
    mend_upward(all, fork);
}

static void uproot(tl_index *index, uint32_t leaf)
{
    branch *all = index->branches;
    const uint32_t fork = all[leaf].parent;
    if (fork) {
        const uint32_t above = all[fork].parent;
        replace_child(index, above, fork, all[fork].children[all[fork].children[0] == leaf]);
        give_branch(index, fork);
        mend_upward(all, above);
    } else {
        index->root = 0;
    }
    give_branch(index, leaf);
}

static void unlist(tl_index *index, uint32_t place)
{
    const uint32_t last = index->listed[--index->listed_count];
    index->listed[place & ~TL_INDEX_LISTED] = last;
    index->entries[last].place = place;
}

// An endless sphere would make every box above it endless.
static bool suits_tree(tl_sphere s)
{
    return fabsf(s.center.x) + fabsf(s.center.y) + fabsf(s.center.z) + s.radius < 1e15F;
}

void tl_index_remove(tl_index *index, uint32_t item)
{
    const uint32_t place = index->entries[item].place;
    if (place & TL_INDEX_LISTED) {
        unlist(index, place);
    } else if (place) {
        uproot(index, place);
    }
    index->count -= place != 0;
    index->entries[item].place = 0;
}

void tl_index_enter(tl_index *index, uint32_t item)
{
    tl_index_entry *entry = &index->entries[item];
    if (entry->place) {
        uproot(index, entry->place);
    } else {
        index->count++;
        if (suits_tree(entry->sphere)) {
            plant(index, item);
            return;
        }
    }
    entry->place = TL_INDEX_LISTED | index->listed_count;
    index->listed[index->listed_count++] = item;
}

void tl_index_tick(tl_index *index)
{
    if (++index->tick % TICKS_BETWEEN_SWEEPS) {
        return;
    }
    for (uint32_t i = index->listed_count; i-- > 0;) {
        const uint32_t item = index->listed[i];
        const tl_index_entry *entry = &index->entries[item];
        if (index->tick - entry->moved_at > RESTING_TICKS && suits_tree(entry->sphere)) {
            unlist(index, entry->place);
            plant(index, item);
        }
    }
}

typedef enum overlap {
    OUTSIDE,
    ACROSS,
    INSIDE
} overlap;

// How far inside four of the planes a point is. cglm does these four at once where the CPU can.
static inline void find_depths(tl_frustum *f, int first, tl_vec3 point, vec4 depths)
{
    glm_vec4_copy(f->offset + first, depths);
    glm_vec4_muladds(f->x + first, point.x, depths);
    glm_vec4_muladds(f->y + first, point.y, depths);
    glm_vec4_muladds(f->z + first, point.z, depths);
}

static inline float least(vec4 a, vec4 b)
{
    glm_vec4_minv(a, b, a);
    return tl_lesser(tl_lesser(a[0], a[2]), tl_lesser(a[1], a[3]));
}

static inline bool touches(tl_frustum *f, const tl_sphere *sphere)
{
    const tl_vec3 center = tl_vec3_sub(sphere->center, f->origin);
    vec4 sides, ends;
    find_depths(f, 0, center, sides);
    find_depths(f, 4, center, ends);
    return least(sides, ends) >= -sphere->radius;
}

bool tl_frustum_touches(const tl_frustum *frustum, tl_sphere sphere)
{
    tl_frustum copy = *frustum;
    return touches(&copy, &sphere);
}

// The frustum whose depths, at a box's half size, are how far the box reaches toward each plane.
static tl_frustum reaches_of(const tl_frustum *f)
{
    tl_frustum reaches = {0};
    for (int i = 0; i < 8; i++) {
        reaches.x[i] = fabsf(f->x[i]);
        reaches.y[i] = fabsf(f->y[i]);
        reaches.z[i] = fabsf(f->z[i]);
    }
    return reaches;
}

static overlap classify(tl_frustum *f, tl_frustum *reaches, tl_bounds box)
{
    const tl_vec3 half = tl_vec3_scale(tl_vec3_sub(box.max, box.min), 0.5F);
    const tl_vec3 center = tl_vec3_add(tl_vec3_sub(box.min, f->origin), half);
    vec4 most[2], fewest[2];
    for (int i = 0; i < 2; i++) {
        vec4 depths, reach;
        find_depths(f, i * 4, center, depths);
        find_depths(reaches, i * 4, half, reach);
        glm_vec4_add(depths, reach, most[i]);
        glm_vec4_sub(depths, reach, fewest[i]);
    }
    return (overlap)((least(most[0], most[1]) >= 0) + (least(fewest[0], fewest[1]) >= 0));
}

uint32_t tl_index_cull(const tl_index *index, const tl_frustum *frustum, uint32_t *found)
{
    tl_frustum f = *frustum, reaches = reaches_of(frustum);
    uint32_t count = 0;
    for (uint32_t i = 0, end = index->listed_count; i < end; i++) {
        const uint32_t item = index->listed[i];
        found[count] = item;
        count += touches(&f, &index->entries[item].sphere);
    }
    // The low bit marks a branch that is known to be wholly inside.
    uint32_t stack[DEEPEST] = {index->root << 1};
    for (size_t depth = index->root != 0; depth;) {
        const uint32_t top = stack[--depth];
        const branch *b = &index->branches[top >> 1];
        if (!b->height) {
            found[count] = b->children[0];
            count += (top & 1) || touches(&f, &index->entries[b->children[0]].sphere);
            continue;
        }
        const overlap where = top & 1 ? INSIDE : classify(&f, &reaches, b->box);
        if (where != OUTSIDE) {
            stack[depth++] = b->children[1] << 1 | (where == INSIDE);
            stack[depth++] = b->children[0] << 1 | (where == INSIDE);
        }
    }
    return count;
}

static bool ray_touches(tl_bounds box, tl_vec3 origin, tl_vec3 direction, float length)
{
    const tl_vec3 low = tl_vec3_sub(box.min, origin), high = tl_vec3_sub(box.max, origin);
    const float slabs[3][3] = {
        {low.x, high.x, direction.x}, {low.y, high.y, direction.y}, {low.z, high.z, direction.z}};
    float enter = 0, leave = length;
    for (int i = 0; i < 3; i++) {
        const float *s = slabs[i];
        if (s[2] != 0) {
            enter = tl_greater(enter, tl_lesser(s[0] / s[2], s[1] / s[2]));
            leave = tl_lesser(leave, tl_greater(s[0] / s[2], s[1] / s[2]));
        } else if (s[0] > 0 || s[1] < 0) {
            return false;
        }
    }
    return enter <= leave * 1.00001F;
}

void tl_index_cast(const tl_index *index, tl_vec3 origin, tl_vec3 direction, float length,
                   tl_index_visitor *visit, void *context)
{
    for (uint32_t i = 0; i < index->listed_count; i++) {
        const uint32_t item = index->listed[i];
        if (ray_touches(tl_bounds_of_sphere(index->entries[item].sphere), origin, direction, length)) {
            length = visit(context, item);
        }
    }
    uint32_t stack[DEEPEST] = {index->root};
    for (size_t depth = index->root != 0; depth;) {
        const branch *b = &index->branches[stack[--depth]];
        if (!ray_touches(b->box, origin, direction, length)) {
            continue;
        }
        if (b->height) {
            stack[depth++] = b->children[1];
            stack[depth++] = b->children[0];
        } else {
            length = visit(context, b->children[0]);
        }
    }
}
