// The one-call way to draw: its picture, its memory and its messages.
#include <string.h>

#include "support/yard.h"

static uint32_t pixels[YARD_PIXELS];
static const tl_target target = {.pixels = pixels};

typedef struct budget {
    int left, held;
} budget;

static void *allocate(void *user, size_t size)
{
    budget *b = user;
    if (b->left == 0) {
        return NULL;
    }
    b->left--;
    b->held++;
    return malloc(size);
}

static void release(void *user, void *block)
{
    ((budget *)user)->held--;
    free(block);
}

static void painter_gives_up_cleanly_at_each_refusal_and_then_needs_no_more(void **state)
{
    (void)state;
    tl_world *world =
        tl_world_create(&(tl_world_desc){.look = {.ambient = {255, 51, 0}, .background = {200, 100, 50}}});
    tl_status status = TL_ERROR_MEMORY;
    for (int blocks = 0; status != TL_OK; blocks++) {
        assert_in_range(blocks, 0, 8);
        budget b = {blocks, 0};
        tl_painter *painter = tl_painter_allocate(NULL, &(tl_allocator){allocate, release, &b});
        status = tl_painter_draw(painter, world, &yard_view, &target);
        assert_int_equal(pixels[YARD_PIXELS - 1], status == TL_OK ? 0xFFC81400 : 0);
        assert_int_equal(*tl_painter_error(painter) == 0, status == TL_OK);
        assert_int_equal(tl_painter_draw(painter, world, &yard_view, &target), status);
        tl_painter_destroy(painter);
        assert_int_equal(b.held, 0);
    }
    tl_world_destroy(world);
}

static void check_refusal(const tl_world *world, const tl_view *view, const tl_target *to, const char *words)
{
    tl_painter *painter = tl_painter_create(NULL);
    assert_int_equal(tl_painter_draw(painter, world, view, to), TL_ERROR_INVALID);
    assert_non_null(strstr(tl_painter_error(painter), words));
    tl_painter_destroy(painter);
}

static void refusal_names_the_field(void **state)
{
    (void)state;
    tl_world *world = tl_world_create(NULL);
    check_refusal(NULL, &yard_view, &target, "world");
    check_refusal(world, NULL, &target, "view");
    check_refusal(world, &(tl_view){.width = 5}, &target, "height");
    check_refusal(world, &(tl_view){.x = INT32_MAX, .width = 5, .height = 5}, &target, "tl_view.x");
    check_refusal(world, &yard_view, NULL, "pixels");
    check_refusal(world, &yard_view, &(tl_target){.pixels = pixels, .output = TL_OUTPUT_FOG_MAP + 1},
                  "output");
    assert_null(tl_painter_create(&(tl_raster_desc){.patch_width = 7}));
    assert_null(tl_painter_allocate(NULL, NULL));
    tl_world_destroy(world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(painter_gives_up_cleanly_at_each_refusal_and_then_needs_no_more),
        cmocka_unit_test(refusal_names_the_field),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
