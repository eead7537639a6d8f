// Memory from both ends of a block.
#include "support/test.h"

#include <string.h>

#include "base/arena.h"

static void pushes_are_aligned_inside_the_block_and_never_overlap(void **state)
{
    (void)state;
    dice d = {1};
    for (int trial = 0; trial < 2000; trial++) {
        uint8_t block[300] = {0};
        uint8_t *start = block + roll_int(&d, 0, 15);
        size_t total = (size_t)roll_int(&d, 0, 256);
        tl_arena arena = tl_arena_make(start, total);
        for (int i = 0; i < 20; i++) {
            size_t size = (size_t)roll_int(&d, 0, 40);
            size_t align = (size_t)1 << roll_int(&d, 0, 4);
            size_t room = (size_t)(arena.high - arena.low);
            uint8_t *got = (roll(&d) & 1 ? tl_arena_push : tl_arena_push_high)(&arena, size, align);
            if (!got) {
                assert_true(arena.overflowed && size + align - 1 > room);
                assert_int_equal(arena.high - arena.low, room);
                continue;
            }
            assert_int_equal((uintptr_t)got % align, 0);
            assert_true(got >= start && got + size <= start + total);
            assert_null(memchr(got, 1, size));
            memset(got, 1, size);
        }
    }
}

static void pushes_of_one_type_form_an_array(void **state)
{
    (void)state;
    uint8_t block[100];
    tl_arena arena = tl_arena_make(block + 1, 99);
    tl_point *low = TL_PUSH(&arena, tl_point, 1);
    assert_ptr_equal(TL_PUSH(&arena, tl_point, 1), low + 1);
    tl_point *high = TL_PUSH_HIGH(&arena, tl_point, 1);
    assert_ptr_equal(TL_PUSH_HIGH(&arena, tl_point, 1), high - 1);
}

static void the_least_free_outlasts_memory_taken_back(void **state)
{
    (void)state;
    uint8_t block[100];
    tl_arena arena = tl_arena_make(block, 100);
    tl_arena_push_high(&arena, 70, 1);
    arena.high = block + 100;
    tl_arena_push(&arena, 10, 1);
    assert_int_equal(arena.least_free, 30);
    assert_non_null(tl_arena_push(&arena, 90, 1));
    assert_int_equal(arena.least_free, 0);
    assert_false(arena.overflowed);
}

static void huge_requests_and_missing_blocks_are_refused(void **state)
{
    (void)state;
    uint8_t block[16];
    tl_arena arena = tl_arena_make(block + 1, 15);
    assert_null(tl_arena_push(&arena, SIZE_MAX, 8));
    assert_null(tl_arena_push_high(&arena, SIZE_MAX, 8));
    arena = tl_arena_make(NULL, 0);
    assert_null(tl_arena_push(&arena, 0, 1));
    assert_true(arena.overflowed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pushes_are_aligned_inside_the_block_and_never_overlap),
        cmocka_unit_test(pushes_of_one_type_form_an_array),
        cmocka_unit_test(the_least_free_outlasts_memory_taken_back),
        cmocka_unit_test(huge_requests_and_missing_blocks_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
