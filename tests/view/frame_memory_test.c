// A frame's memory: in a fixed block, from an allocator that fails, and from one frame to the next.
#include <string.h>

#include "support/picture.h"
#include "support/random_scene.h"

static random_scene scene;
static uint32_t expected[SCENE_WIDTH * SCENE_HEIGHT];
static uint32_t found[SCENE_WIDTH * SCENE_HEIGHT];
static const tl_target target = {.pixels = found};

// The block ends where its allocation does, so that a sanitizer sees a write past it.
static tl_status build_in_block(tl_raster *raster, size_t offset, size_t size, uint32_t seed)
{
    uint8_t *block = malloc(offset + size);
    memset(block, 0xA5, offset + size);
    tl_frame *frame = tl_frame_init(block + offset, size);
    const tl_status status = tl_frame_build(frame, scene.world, &scene.view);
    assert_int_equal(tl_raster_draw(raster, frame, &target), status == TL_OK ? TL_OK : TL_ERROR_INVALID);
    if (status == TL_OK) {
        assert_same_pixels(found, expected, SCENE_WIDTH, SCENE_HEIGHT, seed);
    }
    free(block);
    return status;
}

static void a_block_of_the_size_used_is_enough_and_a_smaller_one_is_full(void **state)
{
    (void)state;
    tl_raster *raster = tl_raster_create(NULL);
    tl_frame *frame = tl_frame_create();
    for (uint32_t seed = 1; seed <= test_rounds(25); seed++) {
        dice d = {seed};
        assert_true(random_scene_make(&scene, seed, SCENE_ORDINARY, 0, 0));
        draw_view(scene.world, &scene.view, NULL, expected);
        assert_int_equal(tl_frame_build(frame, scene.world, &scene.view), TL_OK);
        const size_t used = tl_frame_used(frame);
        assert_int_equal(build_in_block(raster, seed % 16, used, seed), TL_OK);
        assert_true(used > 1024);
        assert_int_equal(build_in_block(raster, seed % 16, used - 512, seed), TL_ERROR_FULL);
        for (int i = 0; i < 8; i++) {
            const size_t size = (size_t)roll_int(&d, 512, (int32_t)used - 512);
            assert_int_equal(build_in_block(raster, seed % 16, size, seed), TL_ERROR_FULL);
        }
    }
    assert_null(tl_frame_init(found, 511));
    assert_null(tl_frame_init(NULL, 4096));
    tl_frame_destroy(frame);
    tl_raster_destroy(raster);
}

typedef struct lender {
    int left, held;
} lender;

static void *lend(void *user, size_t size)
{
    lender *l = user;
    if (l->left == 0) {
        return NULL;
    }
    l->left--;
    l->held++;
    return malloc(size);
}

static void take_back(void *user, void *block)
{
    ((lender *)user)->held--;
    free(block);
}

static void a_frame_that_cannot_grow_is_empty_and_recovers(void **state)
{
    (void)state;
    tl_world *world = tl_world_create(&(tl_world_desc){.look.background = {255, 255, 255}});
    for (int i = 0; i < 64; i++) {
        tl_light_add(world, &(tl_light_desc){.position = tl_px(i, 0)});
        tl_caster_add(world, &(tl_caster_desc){.position = tl_px(i, 40)});
    }
    const tl_view busy = {.width = 64, .height = 64};
    const tl_view quiet = {.x = 5000, .width = 64, .height = 64};
    lender l = {0, 0};
    const tl_allocator allocator = {lend, take_back, &l};
    assert_null(tl_frame_allocate(&allocator));
    l.left = 2;
    tl_frame *frame = tl_frame_allocate(&allocator);
    tl_raster *raster = tl_raster_create(NULL);
    assert_int_equal(tl_frame_build(frame, world, &busy), TL_ERROR_MEMORY);
    assert_int_equal(tl_raster_draw(raster, frame, &target), TL_ERROR_INVALID);
    assert_int_equal(tl_frame_build(frame, world, &quiet), TL_OK);
    l.left = 10;
    assert_int_equal(tl_frame_build(frame, world, &busy), TL_OK);
    assert_int_equal(tl_raster_draw(raster, frame, &target), TL_OK);
    assert_int_equal(found[0], 0xFFFFFFFF);
    tl_frame_destroy(frame);
    assert_int_equal(l.held, 0);
    tl_raster_destroy(raster);
    tl_world_destroy(world);
}

static void a_steady_frame_allocates_nothing(void **state)
{
    (void)state;
    for (uint32_t seed = 1; seed <= test_rounds(8); seed++) {
        assert_true(random_scene_make(&scene, seed, SCENE_ORDINARY, 0, 0));
        lender l = {100, 0};
        const tl_allocator allocator = {lend, take_back, &l};
        tl_frame *frame = tl_frame_allocate(&allocator);
        tl_raster *raster = tl_raster_allocate(&(tl_raster_desc){.cache_size = 100000}, &allocator);
        int left = 0;
        // The first time round may grow the frame.
        for (int i = 0; i < 20; i++) {
            tl_view view = scene.view;
            view.x += i % 10 * 3;
            tl_world_set_time(scene.world, TL_MILLISECONDS(i % 10 * 170));
            left = i == 10 ? l.left : left;
            assert_int_equal(tl_frame_build(frame, scene.world, &view), TL_OK);
            assert_int_equal(tl_raster_draw(raster, frame, &target), TL_OK);
        }
        assert_int_equal(l.left, left);
        tl_raster_destroy(raster);
        tl_frame_destroy(frame);
        assert_int_equal(l.held, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_block_of_the_size_used_is_enough_and_a_smaller_one_is_full),
        cmocka_unit_test(a_frame_that_cannot_grow_is_empty_and_recovers),
        cmocka_unit_test(a_steady_frame_allocates_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
