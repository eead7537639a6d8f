// Fixed-point maths against libm.
#include "support/test.h"

#include "base/arith.h"

// A number of any size: each bit length is as likely as another.
static int32_t roll_any(dice *d)
{
    int32_t value = roll_int(d, INT32_MIN, INT32_MAX);
    return value >> roll_int(d, 0, 31);
}

static double saturated(double value)
{
    return fmax(fmin(value, INT32_MAX), INT32_MIN);
}

static void products_and_quotients_round_to_nearest_and_saturate(void **state)
{
    (void)state;
    dice d = {1};
    for (int i = 0; i < 200000; i++) {
        tl_fix a = roll_any(&d);
        tl_fix b = roll_any(&d);
        assert_near(tl_fix_mul(a, b), saturated(a * to_real(b)), 0.50001);
        if (b) {
            assert_near(tl_fix_div(a, b), saturated(a / to_real(b)), 0.50001);
        }
    }
    assert_int_equal(tl_fix_mul(-1, TL_HALF), -tl_fix_mul(1, TL_HALF));
    assert_int_equal(tl_fix_mul(INT32_MIN, INT32_MIN), INT32_MAX);
    assert_int_equal(tl_fix_div(INT32_MIN, -1), INT32_MAX);
    assert_int_equal(tl_fix_div(1, 0), INT32_MAX);
    assert_int_equal(tl_fix_div(-1, 0), -INT32_MAX);
    assert_int_equal(tl_fix_div(0, 0), 0);
}

static void check_roots_around(uint64_t root)
{
    assert_int_equal(tl_sqrt64(root * root), root);
    assert_int_equal(tl_sqrt64(root * root + root), root);
    assert_int_equal(tl_sqrt64(root * root + 2 * root), root);
}

static void the_integer_root_is_exact_on_both_sides_of_every_square(void **state)
{
    (void)state;
    dice d = {2};
    for (uint32_t i = 0; i < 200000; i++) {
        uint32_t any = roll(&d);
        check_roots_around(i);
        check_roots_around(UINT32_MAX - i);
        check_roots_around(any);
        check_roots_around(any >> (i % 32));
    }
}

static void the_fixed_root_is_nearest(void **state)
{
    (void)state;
    dice d = {3};
    for (int i = 0; i < 100000; i++) {
        tl_fix x = roll_any(&d);
        assert_near(tl_fix_sqrt(x), x > 0 ? sqrt(x * 65536.0) : 0, 0.50001);
    }
}

static void sine_and_cosine_follow_libm(void **state)
{
    (void)state;
    dice d = {4};
    for (int i = 0; i < 200000; i++) {
        tl_fix angle = i ? roll_int(&d, INT32_MIN, INT32_MAX) >> (i % 10) : INT32_MIN;
        assert_near(tl_fix_sin(angle), 65536 * sin(to_real(angle) * PI / 180), 1.2);
        assert_near(tl_fix_cos(angle), 65536 * cos(to_real(angle) * PI / 180), 1.2);
    }
}

static void quarter_turns_are_exact(void **state)
{
    (void)state;
    const tl_fix sines[] = {0, 1, 0, -1};
    const tl_vec v = {2000000001, -12345};
    const tl_vec turned[] = {v, {-v.y, v.x}, {-v.x, -v.y}, {v.y, -v.x}};
    for (int quarter = -364; quarter <= 364; quarter++) {
        tl_fix angle = TL_FIX(90 * quarter);
        assert_int_equal(tl_fix_sin(angle), TL_FIX(sines[quarter & 3]));
        assert_int_equal(tl_fix_cos(angle), TL_FIX(sines[(quarter + 1) & 3]));
        assert_int_equal(tl_vec_rotate(v, angle).x, turned[quarter & 3].x);
        assert_int_equal(tl_vec_rotate(v, angle).y, turned[quarter & 3].y);
    }
}

static void arc_cosine_follows_libm_right_to_its_ends(void **state)
{
    (void)state;
    for (tl_fix x = -TL_ONE; x <= TL_ONE; x++) {
        assert_near(to_real(tl_fix_acos(x)), acos(to_real(x)) * 180 / PI, 0.0001);
    }
    assert_int_equal(tl_fix_acos(INT32_MAX), 0);
    assert_int_equal(tl_fix_acos(0), TL_FIX(90));
    assert_int_equal(tl_fix_acos(INT32_MIN), TL_FIX(180));
}

static void arc_tangent_follows_libm_at_any_size(void **state)
{
    (void)state;
    dice d = {5};
    for (int i = 0; i < 200000; i++) {
        tl_fix x = roll_any(&d);
        tl_fix y = roll_any(&d);
        assert_near(to_real(tl_fix_atan2(y, x)), atan2(y, x) * 180 / PI, 0.0001);
        if (x > 0) {
            assert_int_equal(tl_fix_atan2(x, x), TL_FIX(45));
            assert_int_equal(tl_fix_atan2(-x, 0), TL_FIX(-90));
        }
    }
    assert_int_equal(tl_fix_atan2(0, 0), 0);
    assert_int_equal(tl_fix_atan2(INT32_MIN, INT32_MIN), TL_FIX(-135));
}

static void exp_follows_libm_and_never_rises(void **state)
{
    (void)state;
    tl_fix before = TL_ONE;
    for (tl_fix x = 0; x < TL_FIX(14); x += 3) {
        tl_fix found = tl_fix_exp_neg(x);
        assert_near(found, 65536 * exp(-to_real(x)), 1);
        assert_true(found <= before);
        before = found;
    }
    assert_int_equal(tl_fix_exp_neg(INT32_MIN), TL_ONE);
    assert_int_equal(tl_fix_exp_neg(INT32_MAX), 0);
}

static void the_papers_exp_has_its_steps_its_line_and_its_error(void **state)
{
    (void)state;
    double worst = 0;
    for (tl_fix at = 0; at < TL_FIX(11); at += 3) {
        double x = to_real(at);
        double steps = 20 / pow(2, floor(x));
        double expected = x < 3 ? exp(-floor(x * steps) / steps) : exp(-3) * fmax(10 - x, 0) / 7;
        assert_near(tl_fix_exp_neg_paper(at), 65536 * expected, 0.51);
        worst = fmax(worst, fabs(to_real(tl_fix_exp_neg_paper(at)) - exp(-x)));
    }
    assert_near(worst * 255, 12.4, 0.05);
    assert_int_equal(tl_fix_exp_neg_paper(INT32_MIN), TL_ONE);
    assert_int_equal(tl_fix_exp_neg_paper(INT32_MAX), 0);
}

static void lengths_and_units_are_good_to_the_last_bit_at_any_size(void **state)
{
    (void)state;
    dice d = {6};
    for (int i = 0; i < 200000; i++) {
        tl_vec v = i ? (tl_vec){roll_any(&d), roll_any(&d)} : (tl_vec){INT32_MIN, INT32_MIN};
        double length = hypot(v.x, v.y);
        assert_near(tl_vec_length(v), saturated(length), 0.50001);
        assert_near(tl_vec_unit(v).x, 65536.0 * v.x / fmax(length, 1), 0.501);
        assert_near(tl_vec_unit(v).y, 65536.0 * v.y / fmax(length, 1), 0.501);
        assert_int_equal(tl_vec_unit((tl_vec){v.x, 0}).x, TL_FIX((v.x > 0) - (v.x < 0)));
    }
}

static void rotation_is_clockwise_and_saturates(void **state)
{
    (void)state;
    dice d = {7};
    for (int i = 0; i < 100000; i++) {
        tl_vec v = {roll_any(&d), roll_any(&d)};
        tl_fix degrees = roll_int(&d, TL_FIX(-720), TL_FIX(720));
        double angle = to_real(degrees) * PI / 180;
        double tolerance = 1 + 1e-5 * hypot(v.x, v.y);
        assert_near(tl_vec_rotate(v, degrees).x, saturated(v.x * cos(angle) - v.y * sin(angle)), tolerance);
        assert_near(tl_vec_rotate(v, degrees).y, saturated(v.x * sin(angle) + v.y * cos(angle)), tolerance);
    }
    assert_int_equal(tl_vec_rotate((tl_vec){INT32_MAX, INT32_MAX}, TL_FIX(45)).y, INT32_MAX);
}

static void every_status_has_words_of_its_own(void **state)
{
    (void)state;
    assert_string_equal(tl_status_text(TL_ERROR_STALE), "stale handle");
    for (int a = TL_OK; a <= TL_ERROR_UNSUPPORTED + 1; a++) {
        for (int b = TL_OK; b < a; b++) {
            assert_string_not_equal(tl_status_text((tl_status)a), tl_status_text((tl_status)b));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_and_quotients_round_to_nearest_and_saturate),
        cmocka_unit_test(the_integer_root_is_exact_on_both_sides_of_every_square),
        cmocka_unit_test(the_fixed_root_is_nearest),
        cmocka_unit_test(sine_and_cosine_follow_libm),
        cmocka_unit_test(quarter_turns_are_exact),
        cmocka_unit_test(arc_cosine_follows_libm_right_to_its_ends),
        cmocka_unit_test(arc_tangent_follows_libm_at_any_size),
        cmocka_unit_test(exp_follows_libm_and_never_rises),
        cmocka_unit_test(the_papers_exp_has_its_steps_its_line_and_its_error),
        cmocka_unit_test(lengths_and_units_are_good_to_the_last_bit_at_any_size),
        cmocka_unit_test(rotation_is_clockwise_and_saturates),
        cmocka_unit_test(every_status_has_words_of_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
