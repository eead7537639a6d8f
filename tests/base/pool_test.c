// The pool against a plain list of what it should hold.
#include "support/test.h"

#include <stdlib.h>

#include "base/geometry.h"
#include "base/pool.h"

enum {
    MOST = 3000
};

/// A pool whose records hold their own ids, and its model.
typedef struct fixture {
    tl_pool pool;
    uint8_t *block;
    uint32_t count;
    struct {
        uint32_t id;
        tl_rect bounds;
    } live[MOST];
} fixture;

typedef struct id_list {
    uint32_t count;
    uint32_t ids[MOST];
} id_list;

static fixture *open_pool(uint32_t capacity)
{
    fixture *f = calloc(1, sizeof *f);
    size_t size = tl_pool_size(capacity, sizeof(uint64_t));
    f->block = malloc(size + 1);
    tl_arena arena = tl_arena_make(f->block + 1, size);
    assert_true(tl_pool_init(&f->pool, &arena, capacity, sizeof(uint64_t)));
    return f;
}

static void close_pool(fixture *f)
{
    free(f->block);
    free(f);
}

static void add_one(fixture *f)
{
    uint32_t id = tl_pool_add(&f->pool);
    assert_int_equal(id == 0, f->count == f->pool.capacity);
    if (id) {
        uint64_t *record = tl_pool_get(&f->pool, id);
        assert_int_equal(*record, 0);
        *record = id;
        f->live[f->count].id = id;
        f->live[f->count++].bounds = (tl_rect){0};
    }
}

static void place_one(fixture *f, uint32_t which, tl_rect bounds)
{
    f->live[which].bounds = bounds;
    tl_pool_place(&f->pool, f->live[which].id, bounds);
}

static void remove_one(fixture *f, uint32_t which)
{
    uint32_t id = f->live[which].id;
    assert_true(tl_pool_remove(&f->pool, id));
    assert_false(tl_pool_remove(&f->pool, id));
    assert_null(tl_pool_get(&f->pool, id));
    tl_pool_place(&f->pool, id, TL_EVERYWHERE);
    f->live[which] = f->live[--f->count];
}

static void note(void *context, uint32_t id, const void *record)
{
    id_list *list = context;
    assert_int_equal(*(const uint64_t *)record, id);
    assert_true(list->count < MOST);
    list->ids[list->count++] = id;
}

static void check_area(const fixture *f, tl_rect area)
{
    static id_list found;
    found.count = 0;
    tl_pool_visit(&f->pool, area, note, &found);

    // What should be found, listed by where each record lies in memory.
    bool wanted[MOST] = {false};
    const uint64_t *records = (const uint64_t *)f->pool.records;
    for (uint32_t i = 0; i < f->count; i++) {
        wanted[(const uint64_t *)tl_pool_get(&f->pool, f->live[i].id) - records] =
            !tl_rect_is_empty(tl_rect_intersect(f->live[i].bounds, area));
    }
    uint32_t seen = 0;
    uint32_t listed = 0;
    for (uint32_t id = tl_pool_next(&f->pool, 0); id; id = tl_pool_next(&f->pool, id), listed++) {
        if (wanted[(const uint64_t *)tl_pool_get(&f->pool, id) - records]) {
            assert_int_equal(found.ids[seen++], id);
        }
    }
    assert_int_equal(found.count, seen);
    assert_int_equal(listed, f->count);
    assert_int_equal(f->pool.count, f->count);
}

// Sides are often next to a multiple of 64, where cells meet.
static int32_t roll_side(dice *d, int32_t low, int32_t high)
{
    int32_t value = roll_int(d, low, high);
    return roll(d) & 1 ? value : value / 64 * 64 + roll_int(d, -1, 1);
}

static tl_rect roll_rect(dice *d, int32_t center, int32_t spread)
{
    if (roll(d) % 200 == 0) {
        return TL_EVERYWHERE;
    }
    int32_t size = 1 << roll_int(d, 1, roll(d) % 20 ? 10 : 29);
    int32_t x = roll_side(d, center - spread, center + spread);
    int32_t y = roll_side(d, -center - spread, -center + spread);
    return (tl_rect){x, y, x + roll_side(d, 0, size), y + roll_side(d, 0, size)};
}

static void visits_match_a_plain_list_in_one_order_through_any_changes(void **state)
{
    (void)state;
    const uint32_t capacities[] = {0, 1, 2, 32, 33, 64, 255, 1000};
    dice d = {1};
    for (int trial = 0; trial < 24; trial++) {
        fixture *f = open_pool(capacities[trial % 8]);
        int32_t center = (trial / 8 - 1) * TL_WORLD_LIMIT;
        int32_t spread = 300 << roll_int(&d, 0, 4);
        for (int step = 0; step < 4000; step++) {
            uint32_t choice = roll(&d) % 10;
            if (choice < 4 || f->count == 0) {
                add_one(f);
            } else if (choice < 8) {
                place_one(f, roll(&d) % f->count, roll_rect(&d, center, spread));
            } else if (choice == 8) {
                remove_one(f, roll(&d) % f->count);
            } else {
                check_area(f, roll_rect(&d, center, spread));
            }
        }
        close_pool(f);
    }
}

static void crowds_of_any_size_keep_their_order(void **state)
{
    (void)state;
    fixture *f = open_pool(MOST);
    dice d = {2};
    for (uint32_t i = 0; i < MOST; i++) {
        int32_t x = roll_int(&d, 0, 999);
        add_one(f);
        place_one(f, i, (tl_rect){x, 0, x + 1, 1});
    }
    for (int32_t width = 0; width <= 1000; width += width < 150 ? 1 : 50) {
        check_area(f, (tl_rect){0, 0, width, 1});
    }
    check_area(f, (tl_rect){INT32_MIN, INT32_MIN, INT32_MAX, INT32_MAX});
    close_pool(f);
}

static void the_slot_that_was_freed_first_is_used_first(void **state)
{
    (void)state;
    fixture *f = open_pool(4);
    uint32_t ids[3];
    void *records[3];
    for (int i = 0; i < 3; i++) {
        ids[i] = tl_pool_add(&f->pool);
        records[i] = tl_pool_get(&f->pool, ids[i]);
    }
    tl_pool_remove(&f->pool, ids[2]);
    tl_pool_remove(&f->pool, ids[0]);
    assert_ptr_equal(tl_pool_get(&f->pool, tl_pool_add(&f->pool)), (uint64_t *)records[2] + 1);
    assert_ptr_equal(tl_pool_get(&f->pool, tl_pool_add(&f->pool)), records[2]);
    assert_ptr_equal(tl_pool_get(&f->pool, tl_pool_add(&f->pool)), records[0]);
    close_pool(f);
}

static void a_stale_id_stays_stale_while_its_slot_is_reused(void **state)
{
    (void)state;
    fixture *f = open_pool(1);
    uint32_t first = tl_pool_add(&f->pool);
    uint32_t id = first;
    for (int i = 0; i < 200000; i++) {
        assert_true(tl_pool_remove(&f->pool, id));
        id = tl_pool_add(&f->pool);
        assert_null(tl_pool_get(&f->pool, first));
    }
    assert_null(tl_pool_get(&f->pool, 0));
    assert_null(tl_pool_get(&f->pool, UINT32_MAX));
    close_pool(f);
}

static void records_can_be_removed_while_they_are_listed(void **state)
{
    (void)state;
    fixture *f = open_pool(50);
    for (int i = 0; i < 50; i++) {
        add_one(f);
    }
    int removed = 0;
    for (uint32_t id = tl_pool_next(&f->pool, 0); id; id = tl_pool_next(&f->pool, id)) {
        removed += tl_pool_remove(&f->pool, id);
    }
    assert_int_equal(removed, 50);
    assert_int_equal(tl_pool_next(&f->pool, UINT32_MAX), 0);
    close_pool(f);
}

static void a_pool_without_its_memory_holds_nothing(void **state)
{
    (void)state;
    uint8_t block[64];
    tl_arena arena = tl_arena_make(block, sizeof block);
    tl_pool pool;
    assert_false(tl_pool_init(&pool, &arena, 4, 8));
    assert_int_equal(tl_pool_add(&pool), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(visits_match_a_plain_list_in_one_order_through_any_changes),
        cmocka_unit_test(crowds_of_any_size_keep_their_order),
        cmocka_unit_test(the_slot_that_was_freed_first_is_used_first),
        cmocka_unit_test(a_stale_id_stays_stale_while_its_slot_is_reused),
        cmocka_unit_test(records_can_be_removed_while_they_are_listed),
        cmocka_unit_test(a_pool_without_its_memory_holds_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
