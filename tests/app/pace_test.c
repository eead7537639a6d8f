// Steady steps, against a clock that the test holds.
#include "support/test.h"

#include "app/clock.h"

static void steps_do_not_drift_in_a_month(void **state)
{
    (void)state;
    assert_int_equal(tl_clock_span(1), 16667);
    assert_int_equal(tl_clock_span(2), 33333);
    assert_int_equal(tl_clock_span((int64_t)60 * 86400 * 30), TL_SECONDS(86400 * 30));
}

// Plays ten seconds on a display that lets a frame through at each refresh, a little early or late.
static int64_t play(double hertz, int *doubled)
{
    dice d = {1};
    tl_pace pace = {0};
    int64_t steps = 0;
    *doubled = 0;
    for (tl_time now = 0; now < TL_SECONDS(10);) {
        now = now > tl_pace_due(&pace) ? now : tl_pace_due(&pace);
        int32_t taken = tl_pace_take(&pace, now);
        steps += taken;
        *doubled += taken > 1;
        now = llround((floor((double)now * hertz / 1e6) + 1) * 1e6 / hertz) + roll_int(&d, 1, 500);
    }
    return steps;
}

static void any_display_gets_sixty_steps_a_second(void **state)
{
    (void)state;
    static const double rates[] = {24, 30, 59.94, 60, 75, 144, 240};
    for (size_t i = 0; i < sizeof rates / sizeof *rates; i++) {
        int doubled = 0;
        assert_in_range(play(rates[i], &doubled), 597, 601);
    }
}

static void a_display_near_sixty_hertz_does_not_stutter(void **state)
{
    (void)state;
    int doubled = 0;
    play(59.8, &doubled);
    assert_in_range(doubled, 1, 2); // it falls two frames behind in ten seconds
}

static void a_stall_is_not_made_up(void **state)
{
    (void)state;
    tl_pace pace = {0};
    assert_int_equal(tl_pace_take(&pace, TL_SECONDS(3600)), TL_CLOCK_STEPS_MAX);
    assert_int_equal(tl_pace_due(&pace), TL_SECONDS(3600) + 16667);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(steps_do_not_drift_in_a_month),
        cmocka_unit_test(any_display_gets_sixty_steps_a_second),
        cmocka_unit_test(a_display_near_sixty_hertz_does_not_stutter),
        cmocka_unit_test(a_stall_is_not_made_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
