// Bands on a game's own threads give the bits of one call, while the game goes on changing its world.
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

#include "support/yard.h"

enum {
    WORKERS = 4
};

typedef struct queue {
    const tl_frame *frame;
    tl_output output;
    int32_t rows;
    atomic_int next_top, failures;
    uint32_t pixels[YARD_PIXELS];
} queue;

typedef struct worker {
    pthread_t thread;
    tl_raster *raster;
    queue *jobs;
} worker;

static void *work(void *user)
{
    const worker *self = user;
    queue *jobs = self->jobs;
    for (int32_t top = 0; (top = atomic_fetch_add(&jobs->next_top, jobs->rows)) < YARD_HEIGHT;) {
        const tl_target band = {.pixels = &jobs->pixels[(ptrdiff_t)top * YARD_WIDTH],
                                .top = top,
                                .rows = top + jobs->rows < YARD_HEIGHT ? jobs->rows : 0,
                                .output = jobs->output};
        jobs->failures += tl_raster_draw(self->raster, jobs->frame, &band) != TL_OK;
        sched_yield(); // so that the workers take turns on one core too
    }
    return NULL;
}

static void bands_on_threads_give_the_bits_of_one_call(void **state)
{
    (void)state;
    static queue jobs;
    static uint32_t whole[YARD_PIXELS];
    dice d = {2};
    tl_world *world = yard_create(&d, 1.5);
    tl_world_set_look(world, &(tl_look){.ambient = {40, 40, 60}, .background = {150, 140, 120}});
    tl_frame *frame = tl_frame_create();
    tl_raster *alone = tl_raster_create(NULL);
    worker workers[WORKERS];
    for (int i = 0; i < WORKERS; i++) {
        const tl_raster_desc desc = {.cache_size = (size_t)i * 50000};
        workers[i] = (worker){.raster = tl_raster_create(&desc), .jobs = &jobs};
    }
    for (int round = 0; round < 20; round++) {
        assert_int_equal(tl_frame_build(frame, world, &yard_view), TL_OK);
        jobs.frame = frame;
        jobs.output = (tl_output)(round % (TL_OUTPUT_FOG_MAP + 1));
        jobs.rows = roll_int(&d, 1, 24);
        jobs.next_top = 0;
        for (int32_t i = 0; i < YARD_PIXELS; i++) {
            whole[i] = jobs.pixels[i] = roll(&d);
        }
        assert_int_equal(tl_raster_draw(alone, frame, &(tl_target){.pixels = whole, .output = jobs.output}),
                         TL_OK);
        for (int i = 0; i < WORKERS; i++) {
            assert_int_equal(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
        }
        tl_light_move(world, tl_light_next(world, (tl_light){0}), yard_point(&d));
        tl_caster_move(world, tl_caster_next(world, (tl_caster){0}), yard_point(&d));
        for (int i = 0; i < WORKERS; i++) {
            pthread_join(workers[i].thread, NULL);
        }
        assert_int_equal(jobs.failures, 0);
        assert_memory_equal(whole, jobs.pixels, sizeof whole);
    }
    for (int i = 0; i < WORKERS; i++) {
        tl_raster_destroy(workers[i].raster);
    }
    tl_raster_destroy(alone);
    tl_frame_destroy(frame);
    tl_world_destroy(world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(bands_on_threads_give_the_bits_of_one_call)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
