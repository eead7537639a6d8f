// The standard options.
#include "support/test.h"

#include <string.h>

#include "tallow/app.h"

static void options_are_taken_and_the_rest_stays_in_order(void **state)
{
    (void)state;
    char *argv[] = {"game", "a",     "--size=320x200", "--time", "-1.25",     "--mine", "--frames", "7",
                    "-o",   "x.png", "--threads",      "3",      "--backend", "gles1",  "--",       "--size",
                    NULL};
    int argc = sizeof argv / sizeof *argv - 1;
    tl_app_options options = {0};
    assert_int_equal(tl_app_parse(&options, &argc, argv, NULL), TL_OK);
    assert_int_equal(options.width, 320);
    assert_int_equal(options.height, 200);
    assert_true(options.time == -1250000);
    assert_int_equal(options.frames, 7);
    assert_int_equal(options.threads, 3);
    assert_int_equal(options.backend, TL_BACKEND_GLES1);
    assert_string_equal(options.output, "x.png");
    assert_int_equal(argc, 5);
    assert_string_equal(argv[1], "a");
    assert_string_equal(argv[2], "--mine");
    assert_string_equal(argv[4], "--size");
    assert_null(argv[5]);
}

static void options_that_are_not_given_keep_their_values(void **state)
{
    (void)state;
    char *argv[] = {"game", "--time", "1814400.000001", NULL};
    int argc = 3;
    tl_app_options options = {.width = 100, .threads = 2};
    assert_int_equal(tl_app_parse(&options, &argc, argv, NULL), TL_OK);
    assert_true(options.time == 1814400000001);
    assert_int_equal(options.width, 100);
    assert_int_equal(options.threads, 2);
}

static void a_bad_value_names_its_option(void **state)
{
    (void)state;
    static char *const cases[][2] = {
        {"--size", "640"},   {"--size", "0x5"},   {"--size", "8193x1"},
        {"--size", "5x"},    {"--size", "5x5x5"}, {"--size", "4294967297x1"},
        {"--time", "nan"},   {"--time", "1e99"},  {"--time", "2s"},
        {"--time", ""},      {"--frames", "0"},   {"--frames", "99999999999999999999999"},
        {"--frames", "1.5"}, {"--threads", "65"}, {"--threads", "-1"},
        {"-o", ""},          {"-o", "--unlit"},   {"--backend", "vulkan"},
        {"--size", NULL},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char *argv[] = {"game", cases[i][0], cases[i][1], NULL};
        int argc = cases[i][1] ? 3 : 2;
        tl_error error = {0};
        assert_int_equal(tl_app_parse(&(tl_app_options){0}, &argc, argv, &error), TL_ERROR_INVALID);
        assert_ptr_equal(strstr(error.message, cases[i][0]), error.message);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(options_are_taken_and_the_rest_stays_in_order),
        cmocka_unit_test(options_that_are_not_given_keep_their_values),
        cmocka_unit_test(a_bad_value_names_its_option),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
