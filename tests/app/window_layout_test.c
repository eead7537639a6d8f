// Where the view goes in a window.
#include "support/test.h"

#include "app/layout.h"

static void a_fixed_view_gets_even_bars(void **state)
{
    (void)state;
    tl_layout layout = tl_layout_fit((tl_extent){320, 240}, (tl_extent){1920, 1080}, true);
    assert_memory_equal(&layout.view, &((tl_extent){320, 240}), sizeof layout.view);
    assert_memory_equal(&layout.place, &((tl_rect){320, 60, 1600, 1020}), sizeof layout.place);
}

static void a_free_view_covers_any_window_with_square_pixels(void **state)
{
    (void)state;
    dice d = {2};
    for (int i = 0; i < 10000; i++) {
        tl_extent wanted = {roll_int(&d, 1, 700), roll_int(&d, 1, 700)};
        tl_extent window = {roll_int(&d, 1, 4000), roll_int(&d, 1, 4000)};
        tl_layout layout = tl_layout_fit(wanted, window, false);
        int32_t scale = 1;
        while ((scale + 1) * wanted.width <= window.width && (scale + 1) * wanted.height <= window.height) {
            scale++;
        }
        tl_rect place = layout.place;
        assert_int_equal(place.right - place.left, layout.view.width * scale);
        assert_int_equal(place.bottom - place.top, layout.view.height * scale);
        assert_true(place.left <= 0 && place.top <= 0);
        assert_in_range(place.right, window.width, window.width + scale - 1);
        assert_in_range(place.bottom, window.height, window.height + scale - 1);
    }
}

static void an_absurd_window_still_gives_a_view_that_can_be_drawn(void **state)
{
    (void)state;
    tl_layout layout = tl_layout_fit((tl_extent){320, 240}, (tl_extent){20000, 0}, false);
    assert_int_equal(layout.view.width, TL_VIEW_MAX);
    assert_int_equal(layout.view.height, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fixed_view_gets_even_bars),
        cmocka_unit_test(a_free_view_covers_any_window_with_square_pixels),
        cmocka_unit_test(an_absurd_window_still_gives_a_view_that_can_be_drawn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
