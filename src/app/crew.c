// Threads that stay between frames and share out numbered tasks.
//
// A run waits for its tasks and not for its members, so one that wakes late holds nobody up. Whoever has a
// ticket knows that the run is unfinished, and so may read its fields.
#include "app/crew.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

#include "app/clock.h"

// Waking a thread can take as long as a band, so each stays awake for about the time between two runs.
#define WAKEFUL_MICROSECONDS 500

typedef struct member {
    tl_crew *crew;
    pthread_t thread;
    int32_t index;
} member;

struct tl_crew {
    tl_crew_task *task;
    void *user;
    int32_t count;
    atomic_int tickets;    ///< tasks that nobody has taken
    atomic_int unfinished; ///< tasks that are not done
    atomic_bool leaving;
    pthread_mutex_t lock;
    pthread_cond_t called, finished;
    int32_t helper_count;
    member helpers[];
};

static bool is_called(tl_crew *crew)
{
    return atomic_load(&crew->tickets) > 0 || atomic_load(&crew->leaving);
}

static bool is_finished(tl_crew *crew)
{
    return atomic_load(&crew->unfinished) == 0;
}

static void await(tl_crew *crew, bool (*ready)(tl_crew *), pthread_cond_t *signal)
{
    for (tl_time end = tl_clock_now() + WAKEFUL_MICROSECONDS; tl_clock_now() < end; sched_yield()) {
        if (ready(crew)) {
            return;
        }
    }
    pthread_mutex_lock(&crew->lock);
    while (!ready(crew)) {
        pthread_cond_wait(signal, &crew->lock);
    }
    pthread_mutex_unlock(&crew->lock);
}

// Passing through the lock means that a waiter has either seen the change or is already asleep.
static void announce(tl_crew *crew, pthread_cond_t *signal)
{
    pthread_mutex_lock(&crew->lock);
    pthread_mutex_unlock(&crew->lock);
    pthread_cond_broadcast(signal);
}

static void work(tl_crew *crew, int32_t index)
{
    int ticket = atomic_load(&crew->tickets);
    while (ticket > 0) {
        if (!atomic_compare_exchange_weak(&crew->tickets, &ticket, ticket - 1)) {
            continue;
        }
        crew->task(crew->user, index, crew->count - ticket);
        if (atomic_fetch_sub(&crew->unfinished, 1) == 1) {
            announce(crew, &crew->finished);
        }
        ticket = atomic_load(&crew->tickets);
    }
}

static void *help(void *argument)
{
    const member *self = argument;
    while (!atomic_load(&self->crew->leaving)) {
        await(self->crew, is_called, &self->crew->called);
        work(self->crew, self->index);
    }
    return NULL;
}

tl_crew *tl_crew_create(int32_t size)
{
    tl_crew *crew = calloc(1, sizeof *crew + (size_t)(size - 1) * sizeof(member));
    if (!crew) {
        return NULL;
    }
    pthread_mutex_init(&crew->lock, NULL);
    pthread_cond_init(&crew->called, NULL);
    pthread_cond_init(&crew->finished, NULL);
    for (; crew->helper_count < size - 1; crew->helper_count++) {
        member *helper = &crew->helpers[crew->helper_count];
        *helper = (member){.crew = crew, .index = crew->helper_count + 1};
        if (pthread_create(&helper->thread, NULL, help, helper) != 0) {
            tl_crew_destroy(crew);
            return NULL;
        }
    }
    return crew;
}

void tl_crew_destroy(tl_crew *crew)
{
    if (!crew) {
        return;
    }
    atomic_store(&crew->leaving, true);
    announce(crew, &crew->called);
    for (int32_t i = 0; i < crew->helper_count; i++) {
        pthread_join(crew->helpers[i].thread, NULL);
    }
    pthread_cond_destroy(&crew->finished);
    pthread_cond_destroy(&crew->called);
    pthread_mutex_destroy(&crew->lock);
    free(crew);
}

void tl_crew_run(tl_crew *crew, tl_crew_task *task, void *user, int32_t count)
{
    crew->task = task;
    crew->user = user;
    crew->count = count;
    atomic_store(&crew->unfinished, count);
    atomic_store(&crew->tickets, count);
    announce(crew, &crew->called);
    work(crew, 0);
    await(crew, is_finished, &crew->finished);
}
