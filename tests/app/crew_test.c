// The pool of threads.
#include "support/test.h"

#include <stdatomic.h>

#include "app/clock.h"
#include "app/crew.h"

#define MEMBERS 4
#define TASKS 40

typedef struct ledger {
    int runs[TASKS];
    atomic_int busy[MEMBERS];
    atomic_int clashes, arrived;
} ledger;

static void note(void *user, int32_t member, int32_t task)
{
    ledger *book = user;
    book->clashes += atomic_fetch_add(&book->busy[member], 1);
    book->runs[task]++;
    book->busy[member]--;
}

static void every_task_runs_once_before_the_run_returns(void **state)
{
    (void)state;
    dice d = {3};
    for (int32_t size = 1; size <= MEMBERS; size++) {
        tl_crew *crew = tl_crew_create(size);
        assert_non_null(crew);
        for (int round = 0; round < 500; round++) {
            ledger book = {0};
            int32_t count = roll_int(&d, 0, TASKS);
            tl_crew_run(crew, note, &book, count);
            for (int32_t task = 0; task < TASKS; task++) {
                assert_int_equal(book.runs[task], task < count);
            }
            assert_int_equal(book.clashes, 0);
        }
        tl_crew_destroy(crew);
    }
}

// Nobody leaves until all have come, which takes as many threads as tasks.
static void meet(void *user, int32_t member, int32_t task)
{
    (void)task;
    ledger *book = user;
    book->arrived++;
    for (tl_time end = tl_clock_now() + TL_SECONDS(30); book->arrived < MEMBERS && tl_clock_now() < end;) {
        tl_clock_sleep_until(tl_clock_now() + 100);
    }
    book->runs[member]++;
}

static void members_that_fell_asleep_all_join_in(void **state)
{
    (void)state;
    tl_crew *crew = tl_crew_create(MEMBERS);
    for (int round = 0; round < 5; round++) {
        ledger book = {0};
        tl_clock_sleep_until(tl_clock_now() + TL_MILLISECONDS(5));
        tl_crew_run(crew, meet, &book, MEMBERS);
        for (int member = 0; member < MEMBERS; member++) {
            assert_int_equal(book.runs[member], 1);
        }
    }
    tl_crew_destroy(crew);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_task_runs_once_before_the_run_returns),
        cmocka_unit_test(members_that_fell_asleep_all_join_in),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
