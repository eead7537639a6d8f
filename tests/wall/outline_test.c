// The edges of walls: where they are, how they merge, and that they close.
#include "wall/edge.h"
#include "wall/site.h"

typedef struct segments {
    tl_segment all[4096];
    int count;
} segments;

static void keep(void *context, const tl_segment *segment)
{
    segments *list = context;
    assert_true(segment->a.x != segment->b.x || segment->a.y != segment->b.y);
    assert_in_range(list->count, 0, 4095);
    list->all[list->count++] = *segment;
}

// All but the padding after the last field.
static int by_bytes(const void *a, const void *b)
{
    return memcmp(a, b, offsetof(tl_segment, raised) + sizeof(bool));
}

static const tl_rect everything = {-100, -100, 500, 500};

static void read_segments(const site *s, tl_rect area, segments *list)
{
    list->count = 0;
    tl_walls_visit(s->world, s->origin, site_rect(s, area), keep, list);
}

static tl_rect roll_area(dice *d, const site *s)
{
    tl_rect area = {roll_int(d, -9, (int)s->size.x), roll_int(d, -9, (int)s->size.y), 0, 0};
    area.right = area.left + roll_int(d, 1, 120);
    area.bottom = area.top + roll_int(d, 1, 120);
    return area;
}

static uint32_t count_text(const char *text)
{
    site *s = site_from_text(text, 0);
    uint32_t count = tl_world_count_edges(s->world, everything);
    site_destroy(s);
    return count;
}

static void neighbours_merge_into_few_edges(void **state)
{
    (void)state;
    assert_int_equal(count_text("###|###|"), 4);
    assert_int_equal(count_text("####|#..#|####|"), 8);
    assert_int_equal(count_text("#.|.#|"), 8);
    assert_int_equal(count_text("#B#|BB#|"), 4);
    assert_int_equal(count_text("H|"), 8);
    assert_int_equal(count_text("#H|"), 8);
    assert_int_equal(count_text("W..|#W.|##W|"), 3);
    assert_int_equal(count_text("F|F|"), 3);
}

static void a_lower_neighbour_hides_nothing(void **state)
{
    (void)state;
    assert_int_equal(count_text("#o|"), 4 + 3);
}

static void layers_on_one_grid_are_one_solid(void **state)
{
    (void)state;
    site *s = site_from_text("##|##|", 0);
    site_add_text(s, "##|o#|", (spot){16, 0});
    assert_int_equal(tl_world_count_edges(s->world, everything), 4);
    for (int i = 0; i < 4; i++) {
        site_add_text(s, "#|", (spot){64 + 32 * i, 0});
    }
    assert_int_equal(tl_world_count_edges(s->world, everything), 4 + 4 * 4);
    site_destroy(s);
}

static void doors_and_cells_are_read_at_each_call(void **state)
{
    (void)state;
    site *s = site_from_text("###|", 0);
    tl_wall door = tl_wall_add(s->world, &(tl_wall_desc){.position = tl_px(100, 100)});
    assert_int_equal(tl_world_count_edges(s->world, everything), 8);
    tl_wall_open(s->world, door, true);
    assert_int_equal(tl_world_count_edges(s->world, everything), 4);
    s->cells[1] = 0;
    assert_int_equal(tl_world_count_edges(s->world, everything), 8);
    site_destroy(s);
}

static void a_huge_map_counts_each_long_edge_once(void **state)
{
    (void)state;
    static uint8_t cells[1000 * 1000];
    for (int i = 0; i < 1000 * 1000; i++) {
        cells[i] = i % 10 == 0;
    }
    const tl_tile tile = {0};
    const tl_solid solid = {0};
    for (tl_orientation orientation = TL_ORTHOGONAL; orientation <= TL_ISOMETRIC; orientation++) {
        tl_world *world = tl_world_create(NULL);
        tl_layer_add(world, &(tl_layer_desc){.grid = {orientation, .cell_width = 255, .cell_height = 127},
                                             .columns = 1000,
                                             .rows = 1000,
                                             .byte_cells = cells,
                                             .tiles = &tile,
                                             .tile_count = 1,
                                             .solid = &solid});
        assert_int_equal(tl_world_count_edges(world, (tl_rect){INT32_MIN, INT32_MIN, INT32_MAX, INT32_MAX}),
                         400);
        assert_int_equal(tl_world_count_edges(world, (tl_rect){5, 5, 5, 9}), 0);
        tl_world_destroy(world);
    }
}

static void an_ellipse_is_round_and_turns(void **state)
{
    (void)state;
    static segments list;
    site *s = site_create(tl_px(0, 0));
    tl_wall_add(s->world, &(tl_wall_desc){.position = tl_px(200, 200),
                                          .rotation = TL_FIX(30),
                                          .width = TL_FIX(200),
                                          .depth = TL_FIX(80),
                                          .ellipse = true});
    read_segments(s, everything, &list);
    double area = 0;
    for (int i = 0; i < list.count; i++) {
        spot middle = between(vec_spot(list.all[i].a), vec_spot(list.all[i].b), 0.5);
        spot p = turned((spot){middle.x - 200, middle.y - 200}, -30);
        assert_near(hypot(p.x / 100, p.y / 40), 1, 0.15 / 100);
        area += to_real(tl_vec_cross(list.all[i].a, list.all[i].b)) / 65536 / 2;
    }
    assert_near(area, PI * 100 * 40, 30);
    site_destroy(s);
}

static void edges_stop_the_same_rays_as_the_solids(void **state)
{
    (void)state;
    static segments list;
    dice d = {1};
    int blocked = 0;
    for (int round = 0; round < 300; round++) {
        site *s = roll_site(&d, LAST_TILE, true, 0);
        tl_rect area = round % 2 ? everything : roll_area(&d, s);
        read_segments(s, area, &list);
        tl_rect inner = tl_rect_intersect(area, (tl_rect){-9, -9, (int)s->size.x + 9, (int)s->size.y + 9});
        for (int i = 0; i < 40; i++) {
            spot from = {roll_real(&d, inner.left, inner.right), roll_real(&d, inner.top, inner.bottom)};
            spot to = {roll_real(&d, inner.left, inner.right), roll_real(&d, inner.top, inner.bottom)};
            double height = roll_real(&d, 0, 50);
            if (model_room(s, from, height) < 0.01 || model_grazes(s, from, to)) {
                continue;
            }
            double first = INFINITY;
            for (const tl_segment *e = list.all; e < list.all + list.count; e++) {
                spot a = vec_spot(e->a);
                spot b = vec_spot(e->b);
                bool faces_us = (b.y - a.y) * (from.x - a.x) + (a.x - b.x) * (from.y - a.y) > 0;
                first = faces_us && height_of(e->height) >= height ? fmin(first, line_hit(a, b, from, to))
                                                                   : first;
            }
            assert_near(fmin(first, 1) * apart(from, to),
                        fmin(model_hit(s, from, to, height), 1) * apart(from, to), 0.05);
            blocked += first <= 1;
        }
        site_destroy(s);
    }
    assert_true(blocked > 2000);
}

static void no_edge_lies_between_walls_that_touch(void **state)
{
    (void)state;
    static segments list;
    dice d = {2};
    for (int round = 0; round < 200; round++) {
        site *s = roll_site(&d, WEDGE, false, 0);
        read_segments(s, everything, &list);
        for (const tl_segment *e = list.all; e < list.all + list.count; e++) {
            spot a = vec_spot(e->a);
            spot b = vec_spot(e->b);
            spot at = between(a, b, roll_real(&d, 0.05, 0.95));
            spot out = {(b.y - a.y) / apart(a, b) / 1000, (a.x - b.x) / apart(a, b) / 1000};
            assert_near(model_height(s, (spot){at.x - out.x, at.y - out.y}), height_of(e->height), 0);
            assert_true(model_height(s, (spot){at.x + out.x, at.y + out.y}) < height_of(e->height));
        }
        site_destroy(s);
    }
}

// Where a turned wall crosses another, each rounds the crossing on its own line.
static bool same_end(tl_vec a, tl_vec b, tl_fix rounding)
{
    return tl_abs(a.x - b.x) <= rounding && tl_abs(a.y - b.y) <= rounding;
}

static void outlines_close_except_at_the_cut(void **state)
{
    (void)state;
    static segments list;
    dice d = {3};
    for (int round = 0; round < 400; round++) {
        site *s = roll_site(&d, WEDGE, false, 0);
        s->solids[LOW - TALL].height = 0;
        const tl_fix rounding = round % 4 < 2 ? 0 : TL_ONE / 64;
        if (rounding) {
            roll_loose_walls(&d, s, 0);
        }
        for (tl_wall wall = tl_wall_next(s->world, (tl_wall){0}); wall.id;
             wall = tl_wall_next(s->world, wall)) {
            tl_wall_desc desc;
            tl_wall_get(s->world, wall, &desc);
            desc.solid.height = 0;
            tl_wall_set(s->world, wall, &desc);
        }
        tl_rect area = round % 2 ? everything : roll_area(&d, s);
        read_segments(s, area, &list);
        for (int i = 0; i < 2 * list.count; i++) {
            tl_vec end = i % 2 ? list.all[i / 2].a : list.all[i / 2].b;
            int32_t margin = tl_min(tl_min(end.x - TL_FIX(area.left), TL_FIX(area.right) - end.x),
                                    tl_min(end.y - TL_FIX(area.top), TL_FIX(area.bottom) - end.y));
            int balance = 0;
            for (const tl_segment *e = list.all; e < list.all + list.count; e++) {
                balance += same_end(e->a, end, rounding) - same_end(e->b, end, rounding);
            }
            assert_true(margin == 0 || (margin > 0 && balance == 0));
        }
        site_destroy(s);
    }
}

static void no_edge_is_buried_in_an_object_or_in_another_grid(void **state)
{
    (void)state;
    static segments list;
    dice d = {6};
    for (int round = 0; round < 200; round++) {
        site *s = roll_site(&d, LOW, false, 0);
        site_add_text(s, "##o|#..|", (spot){roll_int(&d, 0, 60), 1});
        roll_loose_walls(&d, s, 0);
        read_segments(s, everything, &list);
        for (const tl_segment *e = list.all; e < list.all + list.count; e++) {
            spot a = vec_spot(e->a);
            spot b = vec_spot(e->b);
            spot at = between(a, b, roll_real(&d, 0.05, 0.95));
            spot out = {at.x + (b.y - a.y) / apart(a, b) / 256, at.y + (a.x - b.x) / apart(a, b) / 256};
            assert_true(apart(a, b) < 1 || model_height(s, out) < height_of(e->height));
        }
        site_destroy(s);
    }
}

static void the_origin_only_shifts_the_edges(void **state)
{
    (void)state;
    static segments list;
    static segments shifted;
    dice d = {4};
    for (int round = 0; round < 100; round++) {
        site *s = roll_site(&d, LAST_TILE, true, 3);
        tl_rect area = roll_area(&d, s);
        read_segments(s, area, &list);
        tl_vec shift = {roll_int(&d, -TL_FIX(29000), TL_FIX(29000)), roll_int(&d, -TL_FIX(99), TL_FIX(99))};
        shifted.count = 0;
        tl_walls_visit(s->world, tl_point_add(s->origin, shift), site_rect(s, area), keep, &shifted);
        assert_int_equal(shifted.count, list.count);
        for (int i = 0; i < list.count; i++) {
            shifted.all[i].a = tl_vec_add(shifted.all[i].a, shift);
            shifted.all[i].b = tl_vec_add(shifted.all[i].b, shift);
            assert_int_equal(by_bytes(&shifted.all[i], &list.all[i]), 0);
        }
        site_destroy(s);
    }
}

// A narrow area is read row by row, and a wide one cell by cell.
static void narrow_and_wide_areas_give_the_same_edges(void **state)
{
    (void)state;
    static segments lists[2];
    dice d = {5};
    for (int round = 0; round < 100; round++) {
        site *s = site_from_text(".|", 4);
        for (int i = 0; i < 80 * 8; i++) {
            s->cells[s->cells_used + i] = i % 80 < 20 ? (uint32_t)roll_int(&d, 0, FULL_BOX) : 0;
        }
        site_add_layer(s, (tl_layer_desc){.columns = 80, .rows = 8}, (spot){0, 0});
        tl_rect area = {roll_int(&d, -9, 200), roll_int(&d, -9, 60), 0, roll_int(&d, 61, 140)};
        for (int i = 0; i < 2; i++) {
            area.right = i ? 2000 : 330;
            read_segments(s, area, &lists[i]);
            qsort(lists[i].all, (size_t)lists[i].count, sizeof(tl_segment), by_bytes);
        }
        assert_int_equal(lists[0].count, lists[1].count);
        for (int i = 0; i < lists[0].count; i++) {
            assert_int_equal(by_bytes(&lists[0].all[i], &lists[1].all[i]), 0);
        }
        site_destroy(s);
    }
}

static void a_line_is_measured_exactly_at_any_length(void **state)
{
    (void)state;
    tl_point a = {-((int64_t)3 << 44), (int64_t)5 << 43};
    tl_point b = {(int64_t)3 << 44, -((int64_t)5 << 43)};
    for (int64_t x = -13; x <= 13; x++) {
        assert_int_equal(tl_line_y_at(a, b, x), (int64_t)floor((double)x * -5 / 6));
        assert_int_equal(tl_line_y_at(b, a, x), (int64_t)floor((double)x * -5 / 6));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(neighbours_merge_into_few_edges),
        cmocka_unit_test(a_lower_neighbour_hides_nothing),
        cmocka_unit_test(layers_on_one_grid_are_one_solid),
        cmocka_unit_test(doors_and_cells_are_read_at_each_call),
        cmocka_unit_test(a_huge_map_counts_each_long_edge_once),
        cmocka_unit_test(an_ellipse_is_round_and_turns),
        cmocka_unit_test(edges_stop_the_same_rays_as_the_solids),
        cmocka_unit_test(no_edge_lies_between_walls_that_touch),
        cmocka_unit_test(outlines_close_except_at_the_cut),
        cmocka_unit_test(no_edge_is_buried_in_an_object_or_in_another_grid),
        cmocka_unit_test(the_origin_only_shifts_the_edges),
        cmocka_unit_test(narrow_and_wide_areas_give_the_same_edges),
        cmocka_unit_test(a_line_is_measured_exactly_at_any_length),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
