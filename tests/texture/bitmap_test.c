// Resizing bitmaps, in cases worked on paper.
#include "support/test.h"
#include "tallow/texture.h"

static void shrinking_averages_and_stretching_interpolates(void **state)
{
    (void)state;
    const uint8_t row[] = {0, 255, 90, 255, 180, 0};
    const tl_bitmap three = {row, 3, 1, TL_TEXELS_LA8};
    uint8_t out[8];
    assert_int_equal(tl_bitmap_resize(&three, 2, 2, out), TL_OK);
    assert_memory_equal(out, ((uint8_t[]){30, 255, 150, 85, 30, 255, 150, 85}), 8);
    assert_int_equal(tl_bitmap_resize(&three, 3, 1, out), TL_OK);
    assert_memory_equal(out, row, 6);
    assert_int_equal(tl_bitmap_resize(&(tl_bitmap){(uint8_t[]){0, 200}, 1, 2, TL_TEXELS_L8}, 1, 4, out),
                     TL_OK);
    assert_memory_equal(out, ((uint8_t[]){0, 50, 150, 200}), 4);
}

static void a_senseless_size_or_format_is_refused(void **state)
{
    (void)state;
    uint8_t texel[4] = {0};
    assert_int_equal(tl_bitmap_size(&(tl_bitmap){texel, 5, 3, TL_TEXELS_RGB8}), 45);
    assert_int_equal(tl_bitmap_size(&(tl_bitmap){texel, 5, -3, TL_TEXELS_RGB8}), 0);
    assert_int_equal(tl_bitmap_size(&(tl_bitmap){texel, 1, 1, (tl_texel_format)9}), 0);
    assert_int_equal(tl_bitmap_resize(&(tl_bitmap){texel, 1, 1, TL_TEXELS_L8}, 0, 1, texel),
                     TL_ERROR_INVALID);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shrinking_averages_and_stretching_interpolates),
        cmocka_unit_test(a_senseless_size_or_format_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
