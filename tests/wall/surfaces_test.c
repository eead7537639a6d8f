// The tops and faces in a frame, and the ground at a point.
#include "wall/site.h"

typedef struct built {
    tl_frame frame;
    bool overflowed;
} built;

static built build_in(const site *s, tl_rect area, size_t size)
{
    static uint64_t block[16384];
    built result = {0};
    area = site_rect(s, area);
    tl_view view = {
        .x = area.left, .y = area.top, .width = area.right - area.left, .height = area.bottom - area.top};
    tl_builder builder = {&result.frame, tl_arena_make(block, size), &view, tl_px(area.left, area.top), area};
    tl_walls_add_to_frame(&builder, s->world);
    result.overflowed = builder.arena.overflowed;
    return result;
}

static tl_frame build(const site *s, tl_rect area)
{
    built result = build_in(s, area, 131072);
    assert_false(result.overflowed);
    return result.frame;
}

static bool box_holds(tl_frame_box box, spot p)
{
    return p.x >= box.left && p.x < box.right && p.y >= box.top && p.y < box.bottom;
}

static double drawn_height(const tl_frame *frame, spot p)
{
    double height = 0;
    for (uint32_t i = 0; i < frame->top_count; i++) {
        const tl_frame_top *top = &frame->tops[i];
        spot corners[64];
        assert_in_range(top->count, 3, 64);
        for (uint32_t j = 0; j < top->count; j++) {
            corners[j] = vec_spot(top->points[j]);
        }
        if (box_holds(top->box, p) && ring_holds(corners, (int)top->count, p)) {
            height = fmax(height, height_of(top->height));
        }
    }
    return height;
}

// The base of the last face that covers a point, or NAN.
static double drawn_foot(const tl_frame *frame, spot p)
{
    double foot = NAN;
    for (uint32_t i = 0; i < frame->face_count; i++) {
        const tl_frame_face *face = &frame->faces[i];
        spot left = vec_spot(face->left);
        spot right = vec_spot(face->right);
        double base = left.y + (right.y - left.y) * (p.x - left.x) / (right.x - left.x);
        if (box_holds(face->box, p) && p.x >= left.x && p.x < right.x && p.y < base &&
            p.y >= base - to_real(face->height)) {
            foot = base;
        }
    }
    return foot;
}

static tl_rect roll_view(dice *d, const site *s)
{
    int32_t left = roll_int(d, -20, (int)s->size.x / 2);
    int32_t top = roll_int(d, -20, (int)s->size.y / 2);
    return (tl_rect){left, top, left + 90, top + 70};
}

static void tops_and_the_ground_are_where_the_solids_are(void **state)
{
    (void)state;
    dice d = {1};
    int covered = 0;
    for (int round = 0; round < 200; round++) {
        site *s = roll_site(&d, LAST_TILE, true, 0);
        tl_rect view = roll_view(&d, s);
        tl_frame frame = build(s, view);
        for (int i = 0; i < 100; i++) {
            spot pixel = {roll_int(&d, 0, 89) + 0.5, roll_int(&d, 0, 69) + 0.5};
            spot p = {view.left + pixel.x, view.top + pixel.y};
            tl_fix ground = tl_walls_ground_at(s->world, site_point(s, p)).height;
            assert_near(ground ? height_of(ground) : 0, drawn_height(&frame, pixel), 0);
            if (model_distance(s, p, 0) > 0.01) {
                assert_near(drawn_height(&frame, pixel), model_height(s, p), 0);
                covered += ground > 0;
            }
        }
        site_destroy(s);
    }
    assert_true(covered > 2000);
}

static void the_nearest_face_is_drawn_last(void **state)
{
    (void)state;
    dice d = {2};
    int on_faces = 0;
    for (int round = 0; round < 200; round++) {
        site *s = roll_site(&d, WEDGE, false, roll_int(&d, 4, 60));
        tl_rect view = roll_view(&d, s);
        tl_frame frame = build(s, view);
        for (int i = 0; i < 100; i++) {
            spot pixel = {roll_int(&d, 0, 89) + 0.5, roll_int(&d, 0, 69) + 0.5};
            tl_ground ground =
                tl_walls_ground_at(s->world, site_point(s, (spot){view.left + pixel.x, view.top + pixel.y}));
            double foot = drawn_foot(&frame, pixel);
            assert_int_equal(ground.on_face, !isnan(foot));
            if (ground.on_face) {
                assert_near(to_real(ground.foot - s->origin.y), view.top + foot, 0.001);
                on_faces++;
            }
        }
        site_destroy(s);
    }
    assert_true(on_faces > 2000);
}

static void a_short_face_behind_a_long_slanted_one_comes_first(void **state)
{
    (void)state;
    site *s = site_create(tl_px(0, 0));
    site_add_wall(s, (slab){{{0, 10}, {100, 110}}, 2, true, ENDLESS}, (spot){0, 0}, 0, 30);
    site_add_wall(s, (slab){{{90, 85}, {100, 85}}, 2, true, ENDLESS}, (spot){0, 0}, 0, 30);
    site_add_wall(s, (slab){{{0, 30}, {10, 30}}, 2, true, ENDLESS}, (spot){0, 0}, 0, 30);
    tl_frame frame = build(s, (tl_rect){0, 0, 128, 128});
    // With the renderer's half pixel down, a thin wall's face stands one pixel square from it.
    assert_near(drawn_foot(&frame, (spot){95, 80}), 105 + sqrt(2) - 0.5, 0.001);
    assert_near(drawn_foot(&frame, (spot){5, 10}), 30.5, 0);
    site_destroy(s);
}

static void a_block_of_cells_is_one_top_and_one_face(void **state)
{
    (void)state;
    site *s = site_from_text(".###|.#B#|", 10);
    tl_frame frame = build(s, (tl_rect){0, 0, 64, 25});
    assert_int_equal(frame.top_count, 1);
    assert_int_equal(frame.face_count, 1);
    const tl_frame_face face = {
        {TL_FIX(16), TL_FIX(32)}, {TL_FIX(64), TL_FIX(32)}, TL_FIX(10), {16, 22, 64, 25}};
    assert_memory_equal(frame.faces, &face, sizeof face);
    assert_true(tl_walls_ground_at(s->world, tl_px(16, 22)).on_face);
    assert_false(tl_walls_ground_at(s->world, tl_px(64, 22)).on_face);
    assert_false(tl_walls_ground_at(s->world, tl_px(16, 32)).on_face);
    site_destroy(s);
}

static void an_edge_steeper_than_four_in_one_has_no_face(void **state)
{
    (void)state;
    for (uint32_t drop = 40; drop <= 41; drop++) {
        site *s = site_create(tl_px(0, 0));
        site_add_wall(s, (slab){{{0, 0}, {10, 0}, {10, drop}}, 3, false, ENDLESS}, (spot){20, 20}, 0, 8);
        assert_int_equal(build(s, (tl_rect){0, 0, 64, 64}).face_count, drop == 40);
        assert_int_equal(tl_walls_ground_at(s->world, tl_px(25, 36)).on_face, drop == 40);
        site_destroy(s);
    }
}

static void a_buried_edge_has_no_face(void **state)
{
    (void)state;
    site *s = site_from_text("###|###|", 10);
    site_add_wall(s, box_slab(0, 0, 16, 12), (spot){16, 4}, 0, 10);
    assert_int_equal(build(s, (tl_rect){0, 0, 64, 64}).face_count, 1);
    assert_false(tl_walls_ground_at(s->world, tl_px(24, 12)).on_face);
    site_destroy(s);
}

static void a_vast_wall_is_cut_to_a_box_round_the_view(void **state)
{
    (void)state;
    dice d = {3};
    site *s = site_create(tl_px(0, 0));
    const slab vast = {
        {{-16000, -16000}, {16000, -15000}, {0, 0}, {16000, 16000}, {-16000, 9000}}, 5, false, 9};
    site_add_wall(s, vast, (spot){0, 0}, 40, 0);
    for (int i = 0; i < 500; i++) {
        const spot *corners = s->slabs[0].corners;
        spot p = between(corners[i % 5], corners[(i + 1) % 5], roll_real(&d, 0, 1));
        tl_rect view = {(int)p.x - 50, (int)p.y - 50, (int)p.x + 50, (int)p.y + 50};
        tl_frame frame = build(s, view);
        spot pixel = {roll_real(&d, 0, 100), roll_real(&d, 0, 100)};
        p = (spot){view.left + pixel.x, view.top + pixel.y};
        if (model_distance(s, p, 0) > 0.3) {
            assert_near(drawn_height(&frame, pixel), model_height(s, p), 0);
        }
    }
    site_destroy(s);
}

static void a_small_arena_overflows_or_holds_everything(void **state)
{
    (void)state;
    site *s = site_from_text("#.HW|.#.o|", 6);
    tl_rect view = {0, 0, 64, 32};
    tl_frame whole = build(s, view);
    assert_true(build_in(s, view, 64).overflowed);
    for (size_t size = 0; size < 1024; size += 4) {
        built part = build_in(s, view, size);
        assert_true(part.overflowed ||
                    (part.frame.top_count == whole.top_count && part.frame.face_count == whole.face_count));
    }
    site_destroy(s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tops_and_the_ground_are_where_the_solids_are),
        cmocka_unit_test(the_nearest_face_is_drawn_last),
        cmocka_unit_test(a_short_face_behind_a_long_slanted_one_comes_first),
        cmocka_unit_test(a_block_of_cells_is_one_top_and_one_face),
        cmocka_unit_test(an_edge_steeper_than_four_in_one_has_no_face),
        cmocka_unit_test(a_buried_edge_has_no_face),
        cmocka_unit_test(a_vast_wall_is_cut_to_a_box_round_the_view),
        cmocka_unit_test(a_small_arena_overflows_or_holds_everything),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
