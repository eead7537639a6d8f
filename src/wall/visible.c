// The polygon that a viewer sees. Its range is cut into wedges, one for each chord of the rim, and the walls
// are read for as many wedges at once as a small table will hold.
#include "wall/gaze.h"
#include "wall/sweep.h"
#include "world/world.h"

enum {
    TABLE_SIZE = 36,
    FIRST_REACH_TILES = 10,
};

typedef struct fan {
    const tl_world *world;
    tl_viewer gaze;
    int32_t wedge_count;
    // The wedges that the table is for: from `first` up to but not including `end`, out to `reach`.
    int32_t first, end;
    tl_fix reach;
    tl_rect area;
    tl_vec sides[2];
    uint32_t count; // above TABLE_SIZE, the walls are read from the world at each step
    tl_screen table[TABLE_SIZE];
} fan;

// Chords stray from a circle by r * (pi / count)^2 / 2, which 4.5 * sqrt(r) of them keep to 1/4 of a pixel.
static int32_t count_wedges(const tl_viewer *gaze)
{
    int32_t all_round = tl_max((int32_t)tl_sqrt64(21 * (uint64_t)tl_ceil_px(gaze->radius)) + 1, 16);
    return (int32_t)(((int64_t)all_round * gaze->cone + TL_FIX(180) - 1) / (int64_t)TL_FIX(180));
}

static tl_vec rim_point(const fan *f, int32_t index)
{
    const tl_viewer *gaze = &f->gaze;
    index = gaze->cone == TL_FIX(180) ? index % f->wedge_count : index;
    tl_fix turn = (tl_fix)((int64_t)2 * gaze->cone * index / f->wedge_count);
    return tl_vec_scale(tl_vec_from_angle(gaze->direction - gaze->cone + turn), gaze->radius);
}

static bool in_wedges(const fan *f, const tl_screen *screen)
{
    bool past_first =
        tl_vec_cross(f->sides[0], screen->from) > 0 || tl_vec_cross(f->sides[0], screen->to) > 0;
    bool short_of_end =
        tl_vec_cross(screen->from, f->sides[1]) > 0 || tl_vec_cross(screen->to, f->sides[1]) > 0;
    bool under_half_a_turn = tl_vec_cross(f->sides[0], f->sides[1]) > 0;
    return under_half_a_turn ? past_first && short_of_end : true;
}

typedef struct screen_reader {
    const fan *fan;
    tl_screen_visitor *visit;
    void *context;
} screen_reader;

static void read_edge(void *context, const tl_edge *edge)
{
    const screen_reader *reader = context;
    tl_segment segment;
    if (tl_gaze_meets(&reader->fan->gaze, edge, &segment) && tl_vec_cross(segment.b, segment.a) > 0) {
        tl_screen screen = {segment.b, segment.a};
        if (in_wedges(reader->fan, &screen)) {
            reader->visit(reader->context, &screen);
        }
    }
}

static void give_screens(const void *source, tl_screen_visitor *visit, void *context)
{
    const fan *f = source;
    if (f->count > TABLE_SIZE) {
        tl_edges_visit(f->world, f->area, read_edge, &(screen_reader){f, visit, context});
        return;
    }
    for (uint32_t i = 0; i < f->count; i++) {
        visit(context, &f->table[i]);
    }
}

static void keep_screen(void *context, const tl_screen *screen)
{
    fan *f = context;
    if (f->count < TABLE_SIZE) {
        f->table[f->count] = *screen;
    }
    f->count++;
}

static void fill_table(fan *f)
{
    tl_point eye = f->gaze.position;
    f->sides[0] = rim_point(f, f->first);
    f->sides[1] = rim_point(f, f->end);
    f->area = tl_rect_around(eye.x, eye.y, f->reach + TL_ONE);
    if (f->end - f->first < f->wedge_count || f->gaze.cone < TL_FIX(180)) {
        tl_rect wedges = tl_span_pixels(eye, eye);
        for (int32_t i = f->first; i <= f->end; i++) {
            wedges = tl_rect_union(wedges, tl_span_pixels(eye, tl_point_add(eye, rim_point(f, i))));
        }
        f->area = tl_rect_intersect(f->area, wedges);
    }
    f->count = 0;
    tl_edges_visit(f->world, f->area, read_edge, &(screen_reader){f, keep_screen, f});
}

// Sweeps the table's wedges, and stops at one in which sight goes beyond the reach.
static void sweep_table(fan *f, tl_sweep *sweep)
{
    for (tl_screen rim = {.to = f->sides[0]}; f->first < f->end; f->first++) {
        rim = (tl_screen){rim.to, rim_point(f, f->first + 1)};
        tl_sweep undo = *sweep;
        tl_sweep_wedge(sweep, rim, give_screens, f);
        if (sweep->extent > f->reach && f->reach < f->gaze.radius) {
            *sweep = undo;
            return;
        }
    }
}

uint32_t tl_world_visible_polygon(const tl_world *world, const tl_viewer *viewer, tl_point *corners,
                                  uint32_t capacity)
{
    fan f = {.world = world};
    if (!tl_gaze_of(world, viewer, &f.gaze)) {
        return 0;
    }
    tl_sweep sweep = {.eye = f.gaze.position,
                      .corners = corners,
                      .capacity = corners ? capacity : 0,
                      .all_round = f.gaze.cone == TL_FIX(180)};
    f.wedge_count = count_wedges(&f.gaze);
    // Near walls are tried first, so that a long range costs little indoors.
    const tl_fix first_reach = tl_min(FIRST_REACH_TILES * world->tile_size, f.gaze.radius);
    f.reach = first_reach;
    for (int32_t width = f.wedge_count; f.first < f.wedge_count;) {
        f.end = tl_min(f.first + width, f.wedge_count);
        width = f.end - f.first;
        fill_table(&f);
        if (f.count > TABLE_SIZE && width > 1) {
            width = tl_max((int32_t)((uint32_t)width * (TABLE_SIZE * 3 / 4) / f.count), 1);
            continue;
        }
        sweep_table(&f, &sweep);
        if (f.first < f.end) {
            f.reach = tl_min(2 * f.reach, f.gaze.radius);
        } else {
            f.reach = tl_max(f.reach / 2, first_reach);
            width *= f.count <= TABLE_SIZE / 2 ? 2 : 1;
        }
    }
    return tl_sweep_finish(&sweep);
}
