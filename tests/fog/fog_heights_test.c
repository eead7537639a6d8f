// Fog from given heights, against the lighting paper's equations in doubles.
#include "fog/fog_scene.h"

static uint8_t heights[64 * 64];

static tl_fog_desc random_fog(dice *d, tl_point position, tl_point across, tl_point down)
{
    for (size_t i = 0; i < sizeof heights; i++) {
        heights[i] = (uint8_t)roll_int(d, 30, 200);
    }
    return (tl_fog_desc){.position = position,
                         .across = across,
                         .down = down,
                         .style = roll(d) % 2 ? TL_FOG_DARK : TL_FOG_BRIGHT,
                         .density = to_fix(roll_real(d, 0.3, 2)),
                         .height = to_fix(roll_real(d, 10, 60)),
                         .columns = (uint16_t)roll_int(d, 2, 12),
                         .rows = (uint16_t)roll_int(d, 2, 12),
                         .heights = heights};
}

typedef struct place {
    double x, y, z;
} place;

static place vertex_of(const tl_fog_desc *fog, int column, int row)
{
    const double s = column / (fog->columns - 1.0);
    const double t = row / (fog->rows - 1.0);
    return (place){to_real(fog->position.x) + s * to_real(fog->across.x) + t * to_real(fog->down.x),
                   to_real(fog->position.y) + s * to_real(fog->across.y) + t * to_real(fog->down.y),
                   fog->heights[row * fog->columns + column] / 255.0 * to_real(fog->height)};
}

static place minus(place a, place b)
{
    return (place){a.x - b.x, a.y - b.y, a.z - b.z};
}

static double dot(place a, place b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/// With the default tile of 32 pixels, and the eye 8 tiles up.
static veil paper_vertex(const tl_fog_desc *fog, int column, int row, tl_point eye)
{
    const place q = vertex_of(fog, column, row);
    const place a = minus(vertex_of(fog, column + 1 < fog->columns ? column + 1 : column - 1, row), q);
    const place b = minus(vertex_of(fog, column, row + 1 < fog->rows ? row + 1 : row - 1), q);
    const place n = {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
    const place e = minus((place){to_real(eye.x), to_real(eye.y), 256}, q);
    const double cosine = fabs(dot(n, e)) / sqrt(dot(n, n) * dot(e, e));
    const double cover = q.z > 0 ? 1 - exp(-to_real(fog->density) / 32 * q.z / cosine) : 0;
    return (veil){cover, fog->style == TL_FOG_DARK ? q.z / to_real(fog->height) : cover, 1};
}

static veil paper_pixel(const tl_fog_desc *fog, int32_t x, int32_t y, tl_point eye, double *cells_inside)
{
    const double px = x + 0.5 - to_real(fog->position.x);
    const double py = y + 0.5 - to_real(fog->position.y);
    const double area =
        to_real(fog->across.x) * to_real(fog->down.y) - to_real(fog->across.y) * to_real(fog->down.x);
    const double u = (px * to_real(fog->down.y) - py * to_real(fog->down.x)) / area * (fog->columns - 1);
    const double v = (py * to_real(fog->across.x) - px * to_real(fog->across.y)) / area * (fog->rows - 1);
    *cells_inside = fmin(fmin(u, fog->columns - 1 - u), fmin(v, fog->rows - 1 - v));
    veil total = {0, 0, *cells_inside > 0};
    for (int corner = 0; total.boxes && corner < 4; corner++) {
        const int column = (int)u + corner % 2;
        const int row = (int)v + corner / 2;
        const double weight = (1 - fabs(u - column)) * (1 - fabs(v - row));
        const veil vertex = paper_vertex(fog, column, row, eye);
        total.cover += weight * vertex.cover;
        total.shade += weight * vertex.shade;
    }
    return total;
}

/// Compares random pixels of a view. Returns the mean error of the cover. Errors are in 255ths.
static double follows_the_paper(dice *d, const tl_fog_desc *fog, tl_view view, double tolerance)
{
    const tl_point eye = tl_px(view.x + roll_int(d, 0, view.width), view.y + roll_int(d, 0, view.height));
    tl_world *world = fresh_world(0, (tl_world_desc){.fog_vertices = 4096});
    assert_int_not_equal(tl_fog_add(world, fog).id, 0);
    const tl_frame frame = build_fog(0, world, view_from(view.x, view.y, view.width, view.height, eye));
    double total = 0;
    int inside = 0;
    for (int i = 0; i < 1500; i++) {
        const int32_t x = view.x + roll_int(d, 0, view.width - 1);
        const int32_t y = view.y + roll_int(d, 0, view.height - 1);
        double cells_inside = 0;
        const veil expected = paper_pixel(fog, x, y, eye, &cells_inside);
        if (fabs(cells_inside) > 0.002) {
            const veil found = veil_at(&frame, x, y);
            assert_int_equal(found.boxes, expected.boxes);
            assert_near(255 * found.cover, 255 * expected.cover, tolerance);
            assert_near(255 * found.shade, 255 * expected.shade, tolerance);
            total += 255 * fabs(found.cover - expected.cover);
            inside += found.boxes;
        }
    }
    assert_true(inside > 50);
    return total / inside;
}

static void square_fog_follows_the_paper_however_it_is_turned_or_mirrored(void **state)
{
    (void)state;
    dice d = {1};
    for (int i = 0; i < 64; i++) {
        const int32_t far = i < 32 ? 0 : -999000000;
        const double a = roll_real(&d, 150, 500) * (i & 1 ? -1 : 1);
        const double b = roll_real(&d, 150, 500) * (i & 2 ? -1 : 1);
        const tl_fog_desc fog =
            random_fog(&d, to_point(far + roll_real(&d, -9, 9), far + roll_real(&d, -9, 9)),
                       i & 4 ? to_point(0, a) : to_point(a, 0), i & 4 ? to_point(b, 0) : to_point(0, b));
        follows_the_paper(&d, &fog, (tl_view){.x = far - 320, .y = far - 240, .width = 640, .height = 480},
                          0.25);
    }
}

static void slanted_fog_follows_the_paper_and_is_cut_at_its_sides(void **state)
{
    (void)state;
    dice d = {2};
    for (int i = 0; i < 24; i++) {
        const int32_t far = i % 2 * 900000000;
        const double a = roll_real(&d, 0, 2 * PI);
        const double b = a + roll_real(&d, 0.9, 2.2) * (i & 2 ? -1 : 1);
        const tl_fog_desc fog = random_fog(&d, tl_px(far, -far), to_point(400 * cos(a), 400 * sin(a)),
                                           to_point(350 * cos(b), 350 * sin(b)));
        const tl_view view = {.x = far - 320, .y = -far - 240, .width = 640, .height = 480};
        assert_near(follows_the_paper(&d, &fog, view, 24), 0, 1.5);
    }
}

static void fog_a_million_pixels_wide_follows_the_paper_from_four_vertices(void **state)
{
    (void)state;
    dice d = {3};
    const tl_view view = {.x = 431000, .y = 287000, .width = 640, .height = 480};
    tl_fog_desc fog = random_fog(&d, tl_px(0, 0), tl_px(1000000, 0), tl_px(0, 1000000));
    fog.density = TL_ONE / 500;
    follows_the_paper(&d, &fog, view, 2);
    uint8_t block[256];
    tl_frame frame;
    tl_world *world = fresh_world(0, (tl_world_desc){0});
    tl_fog_add(world, &fog);
    assert_true(build_fog_in(block, sizeof block, world, view, &frame));
    assert_int_equal(frame.fogs[0].columns * frame.fogs[0].rows, 4);
}

static void cells_under_a_pixel_are_resampled(void **state)
{
    (void)state;
    dice d = {4};
    tl_fog_desc fog = random_fog(&d, tl_px(0, 0), tl_px(40, 0), tl_px(0, 40));
    fog.columns = fog.rows = 64;
    fog.height = TL_FIX(8);
    for (int i = 0; i < 64 * 64; i++) {
        heights[i] = (uint8_t)(20 + i % 64 + i / 64 * 2);
    }
    follows_the_paper(&d, &fog, (tl_view){.x = -10, .y = -10, .width = 60, .height = 60}, 1);
}

static tl_frame_fog_sample sample_under_the_eye(uint8_t g, tl_fix density, tl_look look)
{
    const uint8_t flat[4] = {g, g, g, g};
    tl_world *world = fresh_world(0, (tl_world_desc){.look = look});
    tl_fog_add(
        world,
        &(tl_fog_desc){
            .across = tl_px(64, 0), .down = tl_px(0, 64), .columns = 2, .density = density, .heights = flat});
    return build_fog(0, world, view_from(0, 0, 64, 64, tl_px(0, 0))).fogs[0].samples[0];
}

static void the_papers_exp_table_is_used_on_request(void **state)
{
    (void)state;
    const tl_fix depth = TL_FIX(4.95);
    assert_near(sample_under_the_eye(255, depth, (tl_look){0}).cover / 32767.0, 1 - exp(-4.95), 0.001);
    assert_near(sample_under_the_eye(255, depth, (tl_look){.paper_exp = true}).cover / 32767.0,
                1 - exp(-3) * (10 - 4.95) / 7, 0.001);
}

static void fog_of_no_height_is_clear_and_fog_seen_edge_on_is_opaque(void **state)
{
    (void)state;
    assert_int_equal(sample_under_the_eye(0, INT32_MAX, (tl_look){0}).cover, 0);
    const uint8_t flat[4] = {255, 255, 255, 255};
    tl_world *world = fresh_world(0, (tl_world_desc){.look.eye_height = TL_FIX(32)});
    tl_fog_add(world, &(tl_fog_desc){.across = tl_px(64, 0),
                                     .down = tl_px(0, 64),
                                     .columns = 2,
                                     .density = TL_FIX(0.01),
                                     .heights = flat});
    const tl_frame frame = build_fog(0, world, view_from(0, 0, 64, 64, tl_px(0, 0)));
    assert_int_equal(frame.fogs[0].samples[1].cover, 32767);
    assert_near(frame.fogs[0].samples[0].cover / 32767.0, 1 - exp(-0.01), 0.001);
}

static void wind_carries_the_pattern_as_moving_the_fog_would(void **state)
{
    (void)state;
    dice d = {5};
    for (int i = 0; i < 3; i++) {
        const tl_point sides[3][2] = {{tl_px(600, 0), tl_px(0, 500)},
                                      {tl_px(0, 500), tl_px(-600, 0)},
                                      {tl_px(600, 100), tl_px(-80, 500)}};
        tl_fog_desc fog = random_fog(&d, tl_px(i == 1 ? 600 : 0, 0), sides[i][0], sides[i][1]);
        tl_world *moved = fresh_world(0, (tl_world_desc){0});
        tl_fog_move(moved, tl_fog_add(moved, &fog), (tl_point){fog.position.x + TL_COORD(75), TL_COORD(-30)});
        fog.wind = (tl_vec){TL_FIX(30), TL_FIX(-12)};
        tl_world *blown = fresh_world(1, (tl_world_desc){0});
        tl_fog_add(blown, &fog);
        tl_world_set_time(blown, TL_SECONDS(2.5));
        const tl_view view = {.x = 150, .y = 150, .width = 300, .height = 250};
        const tl_frame a = build_fog(0, moved, view);
        const tl_frame b = build_fog(1, blown, view);
        assert_near(veil_difference(&a, &b, 0, 0, 5), 0, 0.25);
    }
}

// A ramp is the worst pattern to wrap: its two ends differ by all of its range.
static void a_blown_ramp_has_no_seam_and_stays_in_its_rectangle(void **state)
{
    (void)state;
    const uint8_t ramp[12] = {0, 51, 102, 153, 204, 255, 0, 51, 102, 153, 204, 255};
    tl_world *world = fresh_world(0, (tl_world_desc){0});
    tl_fog_add(world, &(tl_fog_desc){.across = tl_px(255, 0),
                                     .down = tl_px(0, 40),
                                     .columns = 6,
                                     .rows = 2,
                                     .heights = ramp,
                                     .wind = {TL_FIX(-37), 0}});
    for (int i = 0; i < 20; i++) {
        tl_world_set_time(world, TL_SECONDS(3000000) + TL_SECONDS(0.9) * i);
        const tl_frame frame = build_fog(0, world, (tl_view){.x = -20, .width = 300, .height = 40});
        assert_int_equal(frame.fogs[0].box.left, 20);
        assert_int_equal(frame.fogs[0].box.right, 275);
        for (int32_t x = 0; x < 255; x++) {
            const double along = fmod(x + 0.5 + 37 * (3000000 + 0.9 * i), 510);
            assert_near(255 * veil_at(&frame, x, 9).shade, fmin(along, 510 - along), 0.1);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(square_fog_follows_the_paper_however_it_is_turned_or_mirrored),
        cmocka_unit_test(slanted_fog_follows_the_paper_and_is_cut_at_its_sides),
        cmocka_unit_test(fog_a_million_pixels_wide_follows_the_paper_from_four_vertices),
        cmocka_unit_test(cells_under_a_pixel_are_resampled),
        cmocka_unit_test(the_papers_exp_table_is_used_on_request),
        cmocka_unit_test(fog_of_no_height_is_clear_and_fog_seen_edge_on_is_opaque),
        cmocka_unit_test(wind_carries_the_pattern_as_moving_the_fog_would),
        cmocka_unit_test(a_blown_ramp_has_no_seam_and_stays_in_its_rectangle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
