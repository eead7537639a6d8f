// The clearings that casters leave in fog.
#include "fog/wake.h"

#include "base/geometry.h"
#include "world/moment.h"

enum {
    RADIUS = 1 << 12, ///< a wake's own unit of length
    BLOCK = 16,       ///< areas end on multiples of this, where the rasteriser is fastest
};

typedef struct search {
    tl_arena *arena;
    const tl_world *world;
    tl_rect box;
    tl_wakes found;
} search;

/// Where a fine sample lies in the whole fog's lattice.
typedef struct between {
    int32_t index, share;
} between;

static tl_rect whole_blocks(tl_rect r)
{
    return (tl_rect){r.left & -BLOCK, r.top & -BLOCK, (r.right + BLOCK - 1) & -BLOCK,
                     (r.bottom + BLOCK - 1) & -BLOCK};
}

static int32_t step_for(tl_fix radius)
{
    if (radius >= TL_FIX(48)) {
        return TL_WAKE_STEP_MAX;
    }
    return radius >= TL_FIX(16) ? 4 : 2;
}

static tl_wake wake_of(const tl_world *world, uint32_t id, const tl_caster_record *caster)
{
    const tl_fix radius = caster->desc.wake;
    const tl_point head = tl_caster_now(world, caster).pose.position;
    const tl_vec trail = tl_caster_trail(world, caster);
    const tl_fix length = tl_vec_length(trail);
    const tl_vec unit = length > TL_ONE / 16 ? tl_vec_unit(trail) : (tl_vec){TL_ONE, 0};
    const tl_rect reach = tl_rect_union(tl_rect_around(head.x, head.y, radius),
                                        tl_rect_around(head.x + trail.x, head.y + trail.y, radius));
    return (tl_wake){
        .head = head,
        .axis = {(tl_fix)((int64_t)unit.x * (1 << 24) / radius),
                 (tl_fix)((int64_t)unit.y * (1 << 24) / radius)},
        .length = (int32_t)tl_min64((int64_t)length * RADIUS / radius, (int64_t)4 * RADIUS),
        .area = whole_blocks(tl_rect_grow(reach, step_for(radius))),
        .step = step_for(radius),
        .caster = id,
    };
}

static void visit_caster(void *context, uint32_t id, const void *record)
{
    search *s = context;
    const tl_caster_record *caster = record;
    if (caster->desc.wake < TL_ONE) {
        return;
    }
    const tl_wake wake = wake_of(s->world, id, caster);
    if (!tl_rect_overlaps(wake.area, tl_rect_grow(s->box, TL_WAKE_STEP_MAX))) {
        return;
    }
    tl_wake *place = TL_PUSH_HIGH(s->arena, tl_wake, 1);
    if (!place) {
        return;
    }
    s->found.items = place;
    for (uint32_t i = 0; i < s->found.count && place[1].caster < id; i++, place++) {
        place[0] = place[1];
    }
    *place = wake;
    s->found.count++;
}

tl_wakes tl_wakes_near(tl_arena *arena, const tl_world *world, tl_rect box)
{
    search s = {arena, world, box, {NULL, 0}};
    tl_pool_visit(&world->casters, tl_rect_grow(box, BLOCK + 2 * TL_WAKE_STEP_MAX + 1), visit_caster, &s);
    return s.found;
}

/// The share of the fog that a wake leaves at a point near it, from 0 to 2^15. The clearing narrows and fills
/// in along the trail, by amounts that vanish with the trail's length, so that a caster can stop smoothly.
static int32_t share_left(const tl_wake *wake, tl_vec from_head)
{
    const int32_t aside = (int32_t)(tl_vec_cross(wake->axis, from_head) >> 28);
    const int32_t along = (int32_t)(tl_vec_dot(wake->axis, from_head) >> 12);
    const int32_t nearest = tl_clamp(along, 0, wake->length);
    const int32_t beyond = along - nearest;
    if (tl_abs(aside) >= RADIUS || tl_abs(beyond) >= RADIUS) {
        return 1 << 15;
    }
    const int32_t age = nearest > 0 ? tl_fog_ease(nearest * (1 << 15) / wake->length) : 0;
    const int32_t fading = age * tl_min(wake->length, 2 * RADIUS) / (2 * RADIUS);
    const int32_t radius = RADIUS - fading / 16;
    const int32_t square = (aside * aside + beyond * beyond) * 32 / ((radius * radius) >> 10);
    const int32_t clear = (1 << 15) - tl_fog_ease(tl_min(square, 1 << 15));
    return (1 << 15) - ((clear * ((1 << 15) - fading)) >> 15);
}

/// The first sample of a span at or after a pixel's edge, or its count.
static int32_t first_sample_from(const tl_fog_span *span, int32_t pixel)
{
    const tl_coord ahead = TL_COORD(pixel) - tl_fog_span_at(span, 0);
    return (int32_t)tl_clamp64((ahead + span->step - 1) / span->step, 0, span->count);
}

static void clear_wake(const tl_wake *wake, const tl_fog_lattice *lattice)
{
    const int32_t left = first_sample_from(&lattice->x, wake->area.left);
    const int32_t right = first_sample_from(&lattice->x, wake->area.right);
    const int32_t bottom = left < right ? first_sample_from(&lattice->y, wake->area.bottom) : 0;
    for (int32_t row = first_sample_from(&lattice->y, wake->area.top); row < bottom; row++) {
        tl_frame_fog_sample *samples = lattice->samples + (ptrdiff_t)row * lattice->x.count;
        tl_vec from_head = {(tl_fix)(tl_fog_span_at(&lattice->x, left) - wake->head.x),
                            (tl_fix)(tl_fog_span_at(&lattice->y, row) - wake->head.y)};
        for (int32_t column = left; column < right; column++) {
            samples[column] = tl_fog_thin(samples[column], share_left(wake, from_head));
            from_head.x += (tl_fix)lattice->x.step;
        }
    }
}

static between locate(const tl_fog_span *whole, tl_coord place)
{
    const tl_coord from_first = tl_max64(place - tl_fog_span_at(whole, 0), 0);
    const int64_t index = tl_min64(from_first / whole->step, whole->count - 2);
    const tl_coord rest = tl_min64(from_first - index * whole->step, whole->step);
    return (between){(int32_t)index, (int32_t)(rest * (1 << 15) / whole->step)};
}

/// A whole fraction of the fog's own step, so that finer samples draw the same picture.
static tl_coord subdivide(tl_coord whole_step, int32_t pixels)
{
    return whole_step / ((whole_step + TL_COORD(pixels) - 1) / TL_COORD(pixels));
}

static void refine(const tl_fog_lattice *whole, const tl_fog_lattice *fine, between *columns)
{
    for (int32_t column = 0; column < fine->x.count; column++) {
        columns[column] = locate(&whole->x, tl_fog_span_at(&fine->x, column));
    }
    tl_frame_fog_sample *sample = fine->samples;
    for (int32_t row = 0; row < fine->y.count; row++) {
        const between y = locate(&whole->y, tl_fog_span_at(&fine->y, row));
        const tl_frame_fog_sample *above = whole->samples + (ptrdiff_t)y.index * whole->x.count;
        const tl_frame_fog_sample *below = above + whole->x.count;
        for (int32_t column = 0; column < fine->x.count; column++) {
            const between x = columns[column];
            *sample++ = tl_fog_mix(tl_fog_mix(above[x.index], below[x.index], y.share),
                                   tl_fog_mix(above[x.index + 1], below[x.index + 1], y.share), x.share);
        }
    }
}

tl_fog_lattice tl_wakes_part(tl_arena *arena, tl_wakes wakes, const tl_fog_lattice *whole, tl_rect box,
                             int32_t step)
{
    tl_fog_lattice fine =
        tl_fog_lattice_over(arena, box, (tl_point){whole->x.anchor, whole->y.anchor},
                            (tl_point){subdivide(whole->x.step, step), subdivide(whole->y.step, step)});
    uint8_t *const scratch = arena->high;
    between *columns = TL_PUSH_HIGH(arena, between, (size_t)fine.x.count);
    if (!fine.samples || !columns) {
        fine.samples = NULL;
        return fine;
    }
    refine(whole, &fine, columns);
    arena->high = scratch;
    const tl_rect near = tl_rect_grow(box, TL_WAKE_STEP_MAX);
    for (uint32_t i = 0; i < wakes.count; i++) {
        if (tl_rect_overlaps(wakes.items[i].area, near)) {
            clear_wake(&wakes.items[i], &fine);
        }
    }
    return fine;
}
